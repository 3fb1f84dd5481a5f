//! Draws a sheet's loci into its scene.

use porism_algebra::Budget;
use porism_drawing::{Implicit, Scene, nearest_path};
use porism_theorems::{locus, trace, travel};
use serde::Serialize;

use crate::session::{Model, Session};

/// So many diagonals from the middle of the figure, a trace ends.
const REACH: f64 = 2.5;

/// A point that can be set in motion, and the way that it goes.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
pub struct Journey {
    /// Its name.
    pub point: String,
    /// A loop ends where it starts. It is empty if nothing can move.
    pub path: Vec<[f64; 2]>,
}

impl Session<'_> {
    /// Fills in the loci of this sheet's scene: every trace, and then the exact curves, as far as
    /// the budget goes.
    pub fn draw_loci(&self, scene: &mut Scene, budget: &Budget) {
        let Model::Figure(model) = &self.model else {
            return;
        };
        let (figure, window) = (&model.figure, scene.window(REACH));
        let tracers = scene.loci.iter().enumerate();
        let tracers =
            Vec::from_iter(tracers.filter_map(|(i, it)| Some((i, model.tracer(it.statement)?))));
        for &(i, tracer) in &tracers {
            let trace = trace(figure, tracer, window, budget).unwrap_or_default();
            let members = trace
                .members
                .into_iter()
                .filter_map(|it| scene.outline_of_shape(it));
            (scene.loci[i].members, scene.loci[i].arcs) = (members.collect(), trace.arcs);
        }
        scene.make_room_for_loci();
        for (i, tracer) in tracers {
            let Ok(found) = locus(figure, tracer, budget) else {
                continue;
            };
            let kept = found.components.iter().filter(|it| it.dropped.is_none());
            let curves = kept.map(|it| Implicit::new(&it.shape.0, [0, 1], &it.shape.1));
            let curves = curves
                .filter_map(|it| scene.outline_of_curve(&it))
                .collect();
            let drawn = &mut scene.loci[i];
            (drawn.curves, drawn.points) = (curves, found.points);
            (drawn.is_exact, drawn.is_region) = (true, found.is_region);
        }
    }

    /// How the point that drives a locus can travel from where it is, without leaving the scene far.
    pub fn journey(&self, scene: &Scene, statement: usize, budget: &Budget) -> Option<Journey> {
        let Model::Figure(model) = &self.model else {
            return None;
        };
        let (figure, tracer) = (&model.figure, model.tracer(statement)?);
        let (point, paths) = travel(figure, tracer, scene.window(0.5), budget).ok()??;
        Some(Journey {
            point: figure.name(point)?.to_owned(),
            path: nearest_path(paths, figure.draw().point(point)?)?,
        })
    }
}
