//! Lines, circles and conics, and their equations.

use super::conics::Conic;
use super::number::{Num, Vector};
use super::quantities::Quantity;
use super::{Plane, Point};
use crate::id::Id;
use crate::nondegeneracy::Nondegeneracy;

/// a·x + b·y + c, where (a, b) is the normal.
#[derive(Clone, Debug)]
pub struct Linear {
    pub normal: Vector,
    pub constant: Num,
}

impl Linear {
    pub(crate) fn through(point: &Vector, normal: Vector) -> Self {
        Self {
            constant: -&normal.dot(point),
            normal,
        }
    }

    pub(crate) fn at(&self, point: &Vector) -> Num {
        self.normal.dot(point) + &self.constant
    }

    pub fn shared(&self) -> Self {
        Self {
            normal: Vector::new(self.normal.x.shared(), self.normal.y.shared()),
            constant: self.constant.shared(),
        }
    }

    pub(super) fn times(&self, other: &Self) -> Quadric {
        let ([a, b, c], [d, e, f]) = (self.coefficients(), other.coefficients());
        Quadric([
            a * d,
            a * e + b * d,
            b * e,
            a * f + c * d,
            b * f + c * e,
            c * f,
        ])
    }

    pub(crate) fn coefficients(&self) -> [&Num; 3] {
        [&self.normal.x, &self.normal.y, &self.constant]
    }
}

/// The coefficients of x², xy, y², x, y and 1.
#[derive(Clone, Debug)]
pub struct Quadric(pub [Num; 6]);

impl Quadric {
    pub(crate) fn shared(&self) -> Self {
        Self(self.0.each_ref().map(Num::shared))
    }

    /// The terms of degree two.
    pub(crate) fn leading(&self, v: &Vector) -> Num {
        let [a, b, c, ..] = &self.0;
        a * v.x.square() + b * (&v.x * &v.y) + c * v.y.square()
    }

    pub(crate) fn at(&self, p: &Vector) -> Num {
        let [.., d, e, f] = &self.0;
        self.leading(p) + d * &p.x + e * &p.y + f
    }

    pub(crate) fn gradient(&self, p: &Vector) -> Vector {
        let [.., d, e, _] = &self.0;
        self.stretch(p) + Vector::new(d.clone(), e.clone())
    }

    /// The gradient of the terms of degree two.
    pub(crate) fn stretch(&self, v: &Vector) -> Vector {
        let [a, b, c, ..] = &self.0;
        let two = Num::whole(2);
        Vector::new(&two * a * &v.x + b * &v.y, b * &v.x + &two * c * &v.y)
    }
}

/// How much of a line a point that is on it may take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reach {
    Line,
    /// From its point on, in its direction.
    Ray,
    /// From its point to that plus its direction.
    Segment,
}

#[derive(Clone, Debug)]
pub struct Line {
    pub id: Id,
    pub point: Vector,
    pub direction: Vector,
    pub reach: Reach,
}

impl Line {
    pub(crate) fn linear(&self) -> Linear {
        Linear::through(&self.point, self.direction.normal())
    }
}

/// A radius of a circle: to a point on it, or only as long as a quantity.
#[derive(Clone, Debug)]
pub enum Radius {
    Arrow(Vector),
    Length(Box<Quantity>),
}

#[derive(Clone, Debug)]
pub struct Circle {
    pub id: Id,
    pub centre: Vector,
    pub radius: Radius,
    pub radius_squared: Num,
    /// The object that the radius reaches, if any does.
    pub through: Option<Id>,
    /// The object at the centre, if any is.
    pub middle: Option<Id>,
    /// The radius in the lengths and areas that other quantities use, if it is known in those.
    pub length: Option<Box<Quantity>>,
}

#[derive(Clone, Debug)]
pub enum Curve {
    Line(Line),
    Circle(Circle),
    Conic(Box<Conic>),
}

impl Curve {
    pub(crate) fn id(&self) -> Id {
        match self {
            Self::Line(line) => line.id,
            Self::Circle(circle) => circle.id,
            Self::Conic(conic) => conic.id,
        }
    }

    /// Zero just when the point is on the curve.
    pub(crate) fn equation(&self, p: &Vector) -> Num {
        match self {
            Self::Line(line) => line.direction.cross(&(p - &line.point)),
            Self::Circle(circle) => (p - &circle.centre).norm() - &circle.radius_squared,
            Self::Conic(conic) => conic.quadric.at(p),
        }
    }

    pub(crate) fn quadric(&self) -> Quadric {
        let [zero, one] = [0, 1].map(Num::whole);
        match self {
            Self::Line(line) => {
                let [a, b, c] = line.linear().coefficients().map(Num::clone);
                Quadric([zero.clone(), zero.clone(), zero, a, b, c])
            }
            Self::Circle(Circle {
                centre,
                radius_squared,
                ..
            }) => {
                let Vector { x, y } = centre.scaled(&Num::whole(-2));
                Quadric([one.clone(), zero, one, x, y, centre.norm() - radius_squared])
            }
            Self::Conic(conic) => conic.quadric.clone(),
        }
    }
}

impl Plane {
    /// A line whose direction is known not to be zero.
    pub(crate) fn line(&mut self, point: &Vector, direction: &Vector) -> Line {
        Line {
            id: self.current,
            point: self.settle_vector(point),
            direction: self.settle_vector(direction),
            reach: Reach::Line,
        }
    }

    pub(crate) fn join(&mut self, a: &Point, b: &Point) -> Line {
        let direction = self.arrow(a, b);
        self.note_through(&[a, b]);
        self.line(&a.at, &direction)
    }

    pub(crate) fn perpendicular_bisector(&mut self, a: &Point, b: &Point) -> Line {
        let (middle, across) = (self.mean(&[a, b]), self.arrow(a, b));
        self.line(&middle.at, &across.normal())
    }

    /// The diagonal of a rhombus on the two arms. Equal lengths share one root, and so three
    /// inner bisectors meet on every component.
    pub(crate) fn angle_bisector(&mut self, [a, b, c]: [&Point; 3]) -> Line {
        let (u, v) = (self.arrow(b, a), self.arrow(b, c));
        let direction = u.scaled(&self.length(b, c)) + v.scaled(&self.length(b, a));
        self.require(
            Nondegeneracy::NotStraight([a.id, b.id, c.id]),
            direction.parts(),
        );
        self.line(&b.at, &direction)
    }

    pub(crate) fn angle_trisector(&mut self, [a, b, c]: [&Point; 3]) -> Line {
        let third = self.third([a, b, c]);
        self.line(&b.at, &(b.to(a) * third))
    }

    pub(crate) fn circle_with_radius(
        &mut self,
        centre: &Vector,
        arrow: &Vector,
        through: Option<Id>,
    ) -> Circle {
        let (centre, arrow) = (self.settle_vector(centre), self.settle_vector(arrow));
        let radius_squared = arrow.norm().shared();
        Circle {
            id: self.current,
            centre,
            radius: Radius::Arrow(arrow),
            radius_squared,
            through,
            middle: None,
            length: None,
        }
    }

    pub(crate) fn circle_about(&mut self, centre: &Point, through: &Point) -> Circle {
        let arrow = self.arrow(centre, through);
        self.note_through(&[through]);
        Circle {
            middle: Some(centre.id),
            length: Some(Box::new(Quantity::distance(centre, through))),
            ..self.circle_with_radius(&centre.at, &arrow, Some(through.id))
        }
    }

    pub(crate) fn circle_of_length(&mut self, centre: &Point, length: &Quantity, id: Id) -> Circle {
        self.expect_degree(length, 1);
        self.require_nonzero(length, id);
        if let Some(arrow) = &length.arrow {
            return Circle {
                middle: Some(centre.id),
                length: Some(Box::new(length.clone())),
                ..self.circle_with_radius(&centre.at, arrow, None)
            };
        }
        let radius_squared = self.evaluate(&length.power(2));
        let radius = Radius::Length(Box::new(length.clone()));
        Circle {
            id: self.current,
            centre: centre.at.clone(),
            radius,
            radius_squared,
            through: None,
            middle: Some(centre.id),
            length: length.is_never_negative().then(|| Box::new(length.clone())),
        }
    }

    pub(crate) fn circumcircle(&mut self, points: [&Point; 3]) -> Circle {
        let centre = self.circumcentre(points);
        self.note_through(&points);
        Circle {
            length: Some(Box::new(Quantity::circumradius(points))),
            ..self.circle_with_radius(&centre.at, &centre.to(points[0]), Some(points[0].id))
        }
    }

    /// The vector from the centre to some point of the circle.
    pub(super) fn radius(&mut self, circle: &Circle) -> Vector {
        match &circle.radius {
            Radius::Arrow(arrow) => arrow.clone(),
            Radius::Length(length) => Vector::new(self.evaluate(length), Num::whole(0)),
        }
    }

    /// With a `sign` of −1, the excircle across from the first corner.
    pub(crate) fn incircle(&mut self, [a, b, c]: [&Point; 3], sign: i64) -> Circle {
        let centre = self.incentre([a, b, c], sign);
        let lines = [
            Linear::through(&a.at, a.to(b).normal()),
            Linear::through(&centre.at, a.to(b)),
        ];
        let contact = self.meet(lines, Nondegeneracy::Implied);
        Circle {
            length: Some(Box::new(self.inradius([a, b, c], sign))),
            ..self.circle_with_radius(&centre.at, &centre.to(&contact), None)
        }
    }
}
