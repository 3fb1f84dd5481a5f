//! The place of loci in a scene. Finding them takes algebra, so a layer above fills them in.

use porism_geometry::{Shape, Tracer};
use serde::Serialize;

use super::{Outline, Scene, curves};
use crate::contours::{Bounds, Implicit, Path, enclosing};
use crate::model::Model;
use crate::plane::{Xy, along, between, distance};

/// What `locus` or `envelope` draws.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
pub struct SceneLocus {
    /// The index of the question in the sheet.
    pub statement: usize,
    pub line: usize,
    /// The arcs that are really traced.
    pub arcs: Vec<Vec<[f64; 2]>>,
    /// The whole of each exact curve.
    pub curves: Vec<Outline>,
    /// Some positions of the moving line or circle.
    pub members: Vec<Outline>,
    /// The places that are reached, and are on no curve.
    pub points: Vec<[f64; 2]>,
    /// Whether the exact curves were found in time.
    pub is_exact: bool,
    /// Whether the arcs only hatch a region.
    pub is_region: bool,
    /// Whether it shows where a relation would hold, so that its point can be put there.
    pub is_condition: bool,
}

/// One for each such question, with nothing drawn yet.
pub(super) fn blanks(model: &Model, lines: &[usize]) -> Vec<SceneLocus> {
    let blank = |(statement, &line): (usize, &usize)| {
        let Tracer { relation, .. } = model.tracer(statement)?;
        Some(SceneLocus {
            statement,
            line,
            is_condition: relation.is_some(),
            ..SceneLocus::default()
        })
    };
    lines.iter().enumerate().filter_map(blank).collect()
}

impl Scene {
    /// The middle of the box worth showing, and the length of its diagonal.
    fn reach(&self) -> (Xy, f64) {
        let [left, bottom, right, top] = self.bounds;
        let (low, high) = ([left, bottom], [right, top]);
        (between(low, high, 0.5), distance(low, high))
    }

    /// The box in which to trace, which reaches so many diagonals from the middle, and a step that
    /// looks smooth.
    pub fn window(&self, diagonals: f64) -> (Bounds, f64) {
        let ([x, y], size) = self.reach();
        let reach = diagonals * size;
        ([x - reach, y - reach, x + reach, y + reach], size / 70.0)
    }

    /// Widens the box to hold each arc that stays near, and the near part of any other.
    pub fn make_room_for_loci(&mut self) {
        let ((middle, size), [left, bottom, right, top]) = (self.reach(), self.bounds);
        let mut points = vec![[left, bottom], [right, top]];
        for arc in self.loci.iter().flat_map(|it| &it.arcs) {
            let stays = arc.iter().all(|&at| distance(at, middle) < 1.8 * size);
            points.extend(
                arc.iter()
                    .filter(|&&at| stays || distance(at, middle) < 0.55 * size),
            );
        }
        self.bounds = enclosing(&points).unwrap_or(self.bounds);
    }

    /// It is `None` for a curve with no real arc near the box.
    pub fn outline_of_curve(&self, curve: &Implicit) -> Option<Outline> {
        curves::outline(self.bounds, curve)
    }

    /// A line from side to side of the box and beyond, or a circle.
    pub fn outline_of_shape(&self, shape: Shape) -> Option<Outline> {
        let (middle, size) = self.reach();
        match shape {
            Shape::Line { point, direction } => {
                let reach = distance(point, middle) + size;
                Some(Outline::Line {
                    from: along(point, direction, -reach),
                    to: along(point, direction, reach),
                    endless: true,
                    starts: false,
                })
            }
            Shape::Circle { centre, radius } => Some(Outline::Circle { centre, radius }),
            _ => None,
        }
    }
}

/// The path that passes nearest to a place.
pub fn nearest_path(paths: Vec<Path>, at: Xy) -> Option<Path> {
    let away = |path: &Path| {
        path.iter()
            .map(|&it| distance(it, at))
            .fold(f64::MAX, f64::min)
    };
    paths.into_iter().min_by(|a, b| away(a).total_cmp(&away(b)))
}
