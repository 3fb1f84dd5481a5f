//! Writes the places of points back into the text.

use std::collections::BTreeMap;

use porism_geometry::{Drawing, Id, Shape};
use porism_syntax::{ExprKind, StatementKind, Vertex};

use super::snap::{self, Offer};
use super::{Document, Edited, Refused};
use crate::Spot;
use crate::model::{Corners, Entry, FARTHEST, Model, Value};
use crate::plane;
use crate::plane::{Xy, rounded};

const MOST_DECIMALS: usize = 12;

fn is_drawable(at: Xy) -> bool {
    at.iter().all(|x| x.abs() <= FARTHEST)
}

impl Model {
    pub(crate) fn positions(&self, spots: &[Spot]) -> Vec<(Id, Xy)> {
        let ids: Vec<Id> = self.figure.ids().collect();
        let spots = spots.iter().filter(|spot| is_drawable(spot.at));
        spots
            .filter_map(|spot| Some((*ids.get(spot.object)?, spot.at)))
            .collect()
    }
}

pub(super) fn pair([x, y]: Xy, decimals: usize) -> String {
    let decimals = decimals.min(MOST_DECIMALS);
    format!("({}, {})", rounded(x, decimals), rounded(y, decimals))
}

/// Enough decimals to place a point to within a thousandth of the drawing's size.
pub(super) fn decimals_for(drawing: &Drawing) -> usize {
    let [left, bottom, right, top] =
        plane::bounds(drawing.positions.iter().map(|&(_, at)| at)).unwrap_or_default();
    let size = (right - left).max(top - bottom);
    if size > 0.0 {
        (3.0 - size.log10()).ceil().max(0.0) as usize
    } else {
        2
    }
}

/// Whether two curves cross at `at` so flatly that their other crossing is close by. A `near`
/// there would forget which of the two was meant, so the older one is kept.
fn is_grazing(curves: &[Id], at: Xy, drawing: &Drawing) -> bool {
    let [x, y] = at;
    let normal = |&id: &Id| match drawing.shape(id)? {
        Shape::Line { direction, .. } => Some([-direction[1], direction[0]]),
        Shape::Circle { centre, .. } => Some(plane::to(centre, at)),
        Shape::Conic([a, b, c, d, e, _]) => {
            Some([2.0 * a * x + b * y + d, b * x + 2.0 * c * y + e])
        }
        _ => None,
    };
    let bearings: Vec<f64> = curves
        .iter()
        .filter_map(normal)
        .map(plane::bearing)
        .collect();
    matches!(bearings[..], [first, second] if (first - second).sin().abs() < 0.2)
}

impl Document {
    /// Within `snap` of a special position the point goes there, and its hypothesis is offered.
    pub(super) fn drag(
        &self,
        name: &str,
        to: Xy,
        decimals: usize,
        snap: f64,
    ) -> Result<Edited, Refused> {
        let figure = &self.model.figure;
        let id = self.model.named(name).filter(|&id| figure.is_movable(id));
        let id = id.ok_or("That point follows from others, so drag one of those.")?;
        let scale = 10f64.powi(decimals.min(MOST_DECIMALS) as i32);
        let to = to.map(|x| (x.clamp(-FARTHEST, FARTHEST) * scale).round() / scale);
        let (mut drawing, mut offer) = (figure.drag(id, to), None);
        if let Some((snapped, hypothesis)) = self.snapped(id, to, &drawing, snap) {
            (drawing, offer) = (snapped, Some(hypothesis));
        }
        let mut positions = drawing.positions.clone();
        positions.retain(|&(id, at)| !is_grazing(self.model.figure.arguments(id), at, &drawing));
        // One more decimal for the points that follow, whose errors would add up over a long drag.
        Ok(Edited {
            offer,
            ..self.write(&positions, decimals + 1).into()
        })
    }

    /// The drawing at the nearest special position, if the point can go there and leave all else.
    fn snapped(&self, id: Id, to: Xy, drawing: &Drawing, reach: f64) -> Option<(Drawing, Offer)> {
        let (figure, at) = (
            &self.model.figure,
            drawing.point(id).filter(|_| reach > 0.0)?,
        );
        let is_same = |p: Xy, q: Xy| plane::distance(p, q) < 1e-6 * reach;
        // A point that does not follow the pointer is held by a hypothesis or a curve already.
        if !figure.is_free(id) || !is_same(at, to) {
            return None;
        }
        let candidates = snap::candidates(&self.model, drawing, id, to, reach);
        let (place, offer) = candidates.into_iter().next()?;
        let snapped = figure.drag(id, place);
        let stays = |&(other, at): &(Id, Xy)| {
            !figure.is_free(other)
                || is_same(
                    at,
                    if other == id {
                        place
                    } else {
                        drawing.point(other).unwrap_or(at)
                    },
                )
        };
        // A point that pulls others along is bound by a hypothesis, which may be this very one.
        let aside = figure.drag(id, plane::along(place, [0.6, 0.8], 3.0 * reach));
        let is_pulling = !aside
            .positions
            .iter()
            .filter(|(other, _)| *other != id)
            .all(stays);
        (!is_pulling && snapped.broken.is_empty() && snapped.positions.iter().all(stays))
            .then_some((snapped, offer))
    }

    /// The text with each point where it is drawn.
    pub(super) fn settle(&self) -> String {
        let drawing = self.model.figure.draw();
        self.write(&drawing.positions, decimals_for(&drawing))
    }

    pub(super) fn arrange(&self, spots: &[Spot]) -> String {
        let positions = self.model.positions(spots);
        let drawing = self.model.figure.draw_at(&positions);
        let all: Vec<(Id, Xy)> = positions
            .into_iter()
            .chain(drawing.positions.iter().copied())
            .collect();
        self.write(&all, decimals_for(&drawing) + 1)
    }

    /// Definitions of these points as free ones, where they are drawn now.
    pub(super) fn free_points<'a>(&self, names: impl Iterator<Item = &'a str>) -> Vec<String> {
        let drawing = self.model.figure.draw();
        let define = |name| match drawing.shape(self.model.named(name)?)? {
            Shape::Point(at) => Some(format!(
                "{name} = point{}",
                pair(at, decimals_for(&drawing))
            )),
            _ => None,
        };
        names.filter_map(define).collect()
    }

    /// Rewrites only the coordinates that would read differently.
    fn write(&self, positions: &[(Id, Xy)], decimals: usize) -> String {
        let model = &self.model;
        let places: BTreeMap<Id, Xy> = positions
            .iter()
            .copied()
            .filter(|&(_, at)| is_drawable(at))
            .collect();
        let moved = |id: Id| {
            let new = pair(*places.get(&id)?, decimals);
            Some(new).filter(|new| {
                model
                    .written
                    .get(&id)
                    .is_none_or(|&old| pair(old, decimals) != *new)
            })
        };
        let mut patch = self.patch();
        let mut in_statements: Vec<Id> = Vec::new();
        for (statement, entry) in self.sheet.statements.iter().zip(&model.entries) {
            match (&statement.kind, entry) {
                (
                    StatementKind::Shape { form, vertices },
                    Entry::Shape(Corners { ids, made, .. }),
                ) => {
                    let own =
                        Vec::from_iter(made.iter().filter(|&&id| model.figure.is_movable(id)));
                    in_statements.extend(own.iter().copied());
                    if own.iter().any(|&&id| moved(id).is_some()) {
                        let corner = |(vertex, id): (&Vertex, &Id)| {
                            let at = places
                                .get(id)
                                .or(model.written.get(id))
                                .filter(|_| own.contains(&id));
                            format!(
                                " {}{}",
                                vertex.name,
                                at.map(|&at| pair(at, decimals)).unwrap_or_default()
                            )
                        };
                        let written = String::from_iter(vertices.iter().zip(ids).map(corner));
                        patch.replace(statement.span, format!("{}{written}", form.word()));
                    }
                }
                (StatementKind::Define { value, near, .. }, &Entry::Define(Value::Object(id)))
                    if !model.figure.is_free(id) && matches!(value.kind, ExprKind::Call { .. }) =>
                {
                    let id = model.placed_by(id);
                    match (moved(id), near) {
                        (Some(new), Some(old)) => patch.replace(old.span, new),
                        (Some(new), None)
                            if model
                                .figure
                                .construction(id)
                                .is_some_and(|entry| entry.takes_near) =>
                        {
                            patch.insert(statement.span.end, format!(" near {new}"));
                        }
                        _ => {}
                    }
                }
                _ => {}
            }
        }
        for &id in places
            .keys()
            .filter(|&&id| model.figure.is_free(id) && !in_statements.contains(&id))
        {
            let span = model.spans[id.index()];
            // `A = (1, 2)` and `A(1, 2)` keep their form.
            let function = if span.of(&self.text).starts_with('(') {
                ""
            } else {
                "point"
            };
            if let Some(new) = moved(id) {
                patch.replace(span, format!("{function}{new}"));
            }
        }
        patch.apply()
    }
}
