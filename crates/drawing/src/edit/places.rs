//! Writes the places of points back into the text.

use std::collections::BTreeMap;

use porism_geometry::{Drawing, Id, Shape};
use porism_syntax::{ExprKind, StatementKind};

use super::{Document, Refused};
use crate::Spot;
use crate::model::{Entry, FARTHEST, Model, Value};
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
    pub(super) fn drag(&self, name: &str, to: Xy, decimals: usize) -> Result<String, Refused> {
        let id = self
            .model
            .named(name)
            .filter(|&id| self.model.figure.is_movable(id));
        let id = id.ok_or("That point follows from others, so drag one of those.")?;
        let scale = 10f64.powi(decimals.min(MOST_DECIMALS) as i32);
        let to = to.map(|x| (x.clamp(-FARTHEST, FARTHEST) * scale).round() / scale);
        let drawing = self.model.figure.drag(id, to);
        let mut positions = drawing.positions.clone();
        positions.retain(|&(id, at)| !is_grazing(self.model.figure.arguments(id), at, &drawing));
        // One more decimal for the points that follow, whose errors would add up over a long drag.
        Ok(self.write(&positions, decimals + 1))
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
        let mut in_statements = Vec::new();
        for (statement, entry) in self.sheet.statements.iter().zip(&model.entries) {
            match (&statement.kind, entry) {
                (StatementKind::Triangle(vertices), &Entry::Triangle(corners, _)) => {
                    in_statements.extend(corners);
                    if corners.iter().any(|&id| moved(id).is_some()) {
                        let place =
                            |id| pair(*places.get(&id).unwrap_or(&model.written[&id]), decimals);
                        let written = vertices
                            .iter()
                            .zip(corners)
                            .map(|(vertex, id)| format!(" {}{}", vertex.name, place(id)));
                        patch.replace(
                            statement.span,
                            format!("triangle{}", String::from_iter(written)),
                        );
                    }
                }
                (StatementKind::Define { value, near, .. }, &Entry::Define(Value::Object(id)))
                    if !model.figure.is_free(id) && matches!(value.kind, ExprKind::Call { .. }) =>
                {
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
