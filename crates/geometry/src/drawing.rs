//! Where everything is drawn, at rest and while a point is dragged.

use crate::evaluation::Evaluation;
use crate::figure::Figure;
use crate::id::{Id, Layout};
use crate::motion::Motion;
use crate::plane::Value;
use crate::plane::curves::Curve;
use crate::plane::number::Num;
use crate::table::entry::Kind;

/// An object as it is drawn. These numbers are for the screen, and decide nothing.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shape {
    Point([f64; 2]),
    Line {
        point: [f64; 2],
        direction: [f64; 2],
    },
    Circle {
        centre: [f64; 2],
        radius: f64,
    },
    /// The coefficients of x², xy, y², x, y and 1.
    Conic([f64; 6]),
    Quantity(f64),
    /// In degrees.
    Angle(f64),
    /// Whether it looks true.
    Relation(bool),
}

/// New places for free points, sliding points and chosen intersections: the coordinates or the
/// `near` that their definitions should be given.
pub type Positions = Vec<(Id, [f64; 2])>;

/// A figure with its assumptions made to hold, as far as they can be.
#[derive(Clone, Debug)]
pub struct Drawing {
    shapes: Vec<Option<Shape>>,
    /// The assumed relations that no nearby figure was found to satisfy.
    pub broken: Vec<Id>,
    /// What to write back, so that the figure is drawn like this with nothing to mend.
    pub positions: Positions,
}

impl Drawing {
    /// `None` where the object is undefined, like the intersection of parallel lines.
    pub fn shape(&self, id: Id) -> Option<Shape> {
        self.shapes[id.0]
    }

    /// Where a point is, if it is one and is defined.
    pub fn point(&self, id: Id) -> Option<[f64; 2]> {
        match self.shape(id)? {
            Shape::Point(at) => Some(at),
            _ => None,
        }
    }
}

impl Figure {
    /// The figure at rest.
    pub fn draw(&self) -> Drawing {
        self.drawing(&self.settled())
    }

    /// The drawing after a movable point has followed the pointer as far as the assumptions let it.
    pub fn drag(&self, point: Id, to: [f64; 2]) -> Drawing {
        let settled = self.settled();
        if !self.is_movable(point) {
            return self.drawing(&settled);
        }
        self.drawing(&Motion::new(self).drag(&settled, point, to))
    }

    /// The drawing with some points put elsewhere, as for a counterexample.
    pub fn draw_at(&self, positions: &[(Id, [f64; 2])]) -> Drawing {
        let mut layout = self.layout.clone();
        for &(id, at) in positions {
            layout[id.0] = Some(at);
        }
        self.drawing(&Motion::new(self).settle(&layout))
    }

    pub fn settled(&self) -> Layout {
        Motion::new(self).settle(&self.layout)
    }

    /// How some objects lie in a layout, by id. They must include all that they are built from.
    pub fn shapes(&self, objects: &[Id], layout: &Layout) -> Vec<Option<Shape>> {
        let evaluation = self.sketch(objects, layout);
        let exists = |id: Id| evaluation.has(id) && !evaluation.undefined.contains(&id);
        let drawn = |id| exists(id).then(|| shape(evaluation.value(id)));
        self.ids().map(drawn).collect()
    }

    fn drawing(&self, layout: &Layout) -> Drawing {
        let evaluation = self.sketch(&Vec::from_iter(self.ids()), layout);
        let shapes: Vec<_> = self
            .ids()
            .map(|id| (!evaluation.undefined.contains(&id)).then(|| shape(evaluation.value(id))))
            .collect();
        let broken = self
            .assumptions
            .iter()
            .filter(|&&(id, holds)| shapes[id.0] != Some(Shape::Relation(holds)));
        Drawing {
            broken: broken.map(|&(id, _)| id).collect(),
            positions: self.positions(&evaluation, layout),
            shapes,
        }
    }

    /// Whether the object is one of several intersections.
    pub fn is_chosen(&self, id: Id) -> bool {
        let count = |kind| {
            self.arguments(id)
                .iter()
                .filter(|&&curve| self.kind(curve) == kind)
                .count()
        };
        match self.construction(id).map(|construction| construction.name) {
            Some("intersect") => count(Kind::Line) < 2,
            Some("point_of_contact") => true,
            Some("other_intersection") => count(Kind::Line) == 0 && count(Kind::Conic) > 0,
            _ => false,
        }
    }

    pub fn positions(&self, evaluation: &Evaluation, layout: &Layout) -> Positions {
        let placed = self
            .ids()
            .filter(|&id| self.is_movable(id) || self.is_chosen(id) && layout[id.0].is_some());
        placed
            .filter(|id| evaluation.has(*id) && !evaluation.undefined.contains(id))
            .map(|id| (id, evaluation.point(id).at.drawn()))
            .collect()
    }
}

fn shape(value: &Value) -> Shape {
    match value {
        Value::Point(point) => Shape::Point(point.at.drawn()),
        Value::Curve(Curve::Line(line)) => Shape::Line {
            point: line.point.drawn(),
            direction: line.direction.drawn(),
        },
        Value::Curve(Curve::Circle(circle)) => Shape::Circle {
            centre: circle.centre.drawn(),
            radius: circle.radius_squared.value().sqrt(),
        },
        Value::Curve(Curve::Conic(conic)) => {
            Shape::Conic(conic.quadric.0.each_ref().map(Num::value))
        }
        Value::Quantity(quantity) => Shape::Quantity(quantity.drawn()),
        Value::Angle(angle) => Shape::Angle(angle.drawn()),
        Value::Relation(relation) => Shape::Relation(relation.holds_as_drawn()),
    }
}
