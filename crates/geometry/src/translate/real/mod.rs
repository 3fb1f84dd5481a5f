//! A figure as a statement about real numbers.
//!
//! The translation is exact. Its solutions are just the real figures in which every object exists
//! and the assumptions hold, special positions included, up to a motion of the plane. The drawing
//! gives it nothing but a place from which to look for counterexamples.

mod angles;
mod definitions;
mod hypotheses;
mod names;
#[cfg(test)]
mod tests;

use num_traits::ToPrimitive;
use porism_algebra::integral::Scaled;
use porism_algebra::{Budget, RealStatement, Stop, pairs};

use super::placement::Axes;
use crate::evaluation::Evaluation;
use crate::figure::Figure;
use crate::plane::number::Num;

use crate::id::{Id, Layout, extent};
use crate::plane::curves::{Curve, Reach};
use crate::plane::{Frame, Setting, Value};
use crate::table::entry::Kind;
use hypotheses::Translator;

/// What is asked of a figure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// That a relation holds.
    Claim(Id),
    /// That no figure meets the assumptions.
    NoFigure,
    /// Which values a quantity takes. Nothing is claimed.
    Measure(Id),
}

/// A statement about real numbers, and the way back from those to a figure.
#[derive(Clone, Debug)]
pub struct RealTranslation {
    pub statement: RealStatement,
    /// For [`Goal::Measure`], the last unknown, which equals the quantity.
    pub measured: Option<usize>,
    /// The coordinates of every point that moves or is chosen, and of those others that the
    /// statement has the unknowns for.
    pub points: Vec<(Id, [Scaled; 2])>,
    frame: View,
    /// Whether enlarging the figure could change the answer.
    has_unit: bool,
}

/// How the statement's coordinates lie in the drawing.
#[derive(Clone, Debug)]
struct View {
    drawing: Layout,
    axes: Axes,
    /// −1 if the y-axis is turned over, and otherwise 1.
    upward: f64,
}

impl View {
    fn layout(&self) -> Layout {
        let inward = |at| {
            let [x, y] = self.axes.inward(at);
            [x, self.upward * y]
        };
        self.drawing.iter().map(|at| at.map(inward)).collect()
    }
}

impl RealTranslation {
    /// The figure in which the unknowns have these values. It lies where the drawing does, and
    /// has its size unless that matters.
    pub fn layout(&self, figure: &Figure, values: &[f64]) -> Layout {
        let View {
            drawing,
            axes,
            upward,
        } = &self.frame;
        let value = |(numerator, denominator): &Scaled| {
            let denominator = num_bigint::BigInt::from(denominator.clone());
            numerator.evaluate_f64(values) / denominator.to_f64().unwrap_or(f64::NAN)
        };
        let is_placed = |(id, _): &&(Id, _)| figure.is_movable(*id) || figure.is_chosen(*id);
        let placed = Vec::from_iter(self.points.iter().filter(is_placed));
        let place = |scale: f64, [x, y]: &[Scaled; 2]| {
            let at = [scale * value(x), scale * upward * value(y)];
            Some(axes.outward(at.map(Into::into)).map(|it| it.re))
        };
        let movable = placed.iter().filter(|(id, _)| figure.is_movable(*id));
        let (drawn, found) = movable
            .map(|(id, at)| (drawing[id.0], place(1.0, at)))
            .unzip();
        let scale = if self.has_unit {
            1.0
        } else {
            extent(&drawn) / extent(&found)
        };
        let mut layout = drawing.clone();
        for (id, at) in placed {
            layout[id.0] = place(scale, at);
        }
        layout
    }
}

impl Figure {
    fn is_made_by(&self, id: Id, names: &[&str]) -> bool {
        self.construction(id)
            .is_some_and(|entry| names.contains(&entry.name))
    }

    /// Whether one of the objects is a comparison, a relation of order, or a point that is kept to
    /// a segment or a ray.
    pub fn speaks_of_order(&self, objects: &[Id]) -> bool {
        let ends = |&id: &Id| matches!(self.tried(id), Value::Curve(Curve::Line(line)) if line.reach != Reach::Line);
        objects.iter().any(|&id| {
            self.is_order(id)
                || self.is_made_by(id, &["on", "intersect", "other_intersection"])
                    && self.arguments(id).iter().any(ends)
        })
    }

    /// The two sides of an equation or a comparison of quantities or angles.
    pub fn sides(&self, relation: Id) -> Option<[Id; 2]> {
        let sides: [Id; 2] = self.arguments(relation).try_into().ok()?;
        let is_measured = matches!(self.kind(sides[0]), Kind::Quantity | Kind::Angle);
        (self.kind(relation) == Kind::Relation && is_measured).then_some(sides)
    }

    /// Whether it is `<=` or `>=`.
    pub fn is_weak_comparison(&self, relation: Id) -> bool {
        self.is_made_by(relation, &["<=", ">="])
    }

    /// The corners of each triangle that is declared, or is assumed not to be flat.
    fn declared_triangles(&self) -> impl Iterator<Item = [Id; 3]> {
        let denied = self.assumptions.iter().filter(|(_, holds)| !holds);
        let flat = denied.filter(|(id, _)| self.is_made_by(*id, &["collinear"]));
        flat.filter_map(|&(id, _)| self.arguments(id).try_into().ok())
    }

    /// Where the measured lengths join four points, the other distances among those. No statement
    /// needs them, but with them the triangle inequality applies.
    fn diagonals(&self, objects: &[Id], evaluation: &mut Evaluation) -> Vec<Num> {
        let points = objects.iter().filter(|&&id| self.kind(id) == Kind::Point);
        let mut points = Vec::from_iter(points.map(|&id| evaluation.point(id).clone()));
        let (plane, all) = (&mut evaluation.plane, points.clone());
        points.retain(|a| all.iter().any(|b| plane.known_length(a, b).is_some()));
        let is_missing =
            |&(i, j): &(usize, usize)| plane.known_length(&points[i], &points[j]).is_none();
        let missing = Vec::from_iter(pairs(4).filter(|_| points.len() == 4).filter(is_missing));
        let wanted = missing.iter().filter(|_| missing.len() <= 3);
        wanted
            .map(|&(i, j)| plane.length(&points[i], &points[j]))
            .collect()
    }

    /// Whether the mirror image of a figure might not be one too.
    fn is_oriented(&self, objects: &[Id]) -> bool {
        objects.iter().any(|&id| {
            self.is_made_by(id, &["rotate"])
                || matches!(self.tried(id), Value::Angle(angle) if angle.is_turn())
        })
    }

    /// The exact statement of a goal. `objects` must be a [scope](Self::scope) that has the goal.
    ///
    /// What constructions take for granted is part of a claim, and otherwise a hypothesis. It stops
    /// for want of memory where the exact condition is too large to write, as for two conics to touch.
    pub fn real_translation(
        &self,
        objects: &[Id],
        goal: Goal,
        budget: &Budget,
    ) -> Result<RealTranslation, Stop> {
        let is_free = |id: &Id| self.is_free(*id) && objects.contains(id);
        let triangle = self.declared_triangles().find(|it| it.iter().all(is_free));
        let mut order = objects.to_vec();
        order.sort_by_key(|id| (!triangle.is_some_and(|it| it.contains(id)), *id));
        let free = Vec::from_iter(order.iter().copied().filter(|&id| self.is_free(id)));
        let above = free.get(2).copied().filter(|_| !self.is_oriented(objects));

        let mut drawing = self.settled();
        // A chosen point must be the same one after the figure is turned over.
        let sketch = self.sketch(objects, &drawing);
        for &id in objects
            .iter()
            .filter(|id| self.is_chosen(**id) && !sketch.undefined.contains(id))
        {
            drawing[id.0] = Some(sketch.point(id).at.drawn());
        }
        let axes = Axes::through(&free, &drawing, Frame::OnAxis);
        let height = above
            .and_then(|id| drawing[id.0])
            .map(|at| axes.inward(at)[1]);
        let upward = if height.is_some_and(|y| y < 0.0) {
            -1.0
        } else {
            1.0
        };
        let frame = View {
            drawing,
            axes,
            upward,
        };
        let setting = Setting {
            frame: Frame::OnAxis,
            parametric: true,
            real: true,
            ..Setting::default()
        };
        let mut evaluation = self.evaluate(&order, &frame.layout(), setting);
        let measured = match goal {
            Goal::Measure(id) => match evaluation.value(id).clone() {
                Value::Quantity(quantity) => Some(evaluation.plane.measure(&quantity, id)),
                _ => return Err(Stop::Memory),
            },
            _ => None,
        };

        // What is measured must stay the last unknown.
        let diagonals = match measured {
            Some(_) => Vec::new(),
            None => self.diagonals(&order, &mut evaluation),
        };

        let mut translator = Translator::new(self, &evaluation, budget);
        translator.mention(&diagonals)?;
        translator.assumptions()?;
        translator.axes(above)?;
        translator.existence()?;
        let (claim, words) = translator.goal(goal)?;
        let mut points = translator.points(&order)?;
        translator.definitions(measured)?;
        let statement = translator.finish(claim, words, &mut points, measured)?;
        Ok(RealTranslation {
            measured: measured.map(|_| statement.unknowns.len() - 1),
            statement,
            points,
            frame,
            has_unit: evaluation.plane.has_unit,
        })
    }
}
