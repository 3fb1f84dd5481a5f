//! What a circle or a conic gives rise to: its centre, polars, tangents, and inversion.

use super::curves::{Circle, Curve, Line, Linear};
use super::number::{Num, Vector};
use super::{Plane, Point};
use crate::id::Id;
use crate::nondegeneracy::Nondegeneracy;

impl Plane {
    /// The centre of a conic is where its gradient vanishes.
    pub(crate) fn centre(&mut self, curve: &Curve) -> Point {
        if let Curve::Circle(circle) = curve {
            return self.point(circle.centre.clone());
        }
        let [a, b, c, d, e, _] = curve.quadric().0;
        let halves = [(&a + &a, b.clone(), d), (b, &c + &c, e)].map(|(x, y, constant)| Linear {
            normal: Vector::new(x, y),
            constant,
        });
        self.meet(halves, Nondegeneracy::Defined(self.current))
    }

    /// The direction across the curve's level line through a point, which the centre does not have.
    fn gradient(&mut self, point: &Point, curve: &Curve) -> Vector {
        let gradient = match curve {
            Curve::Circle(circle) => (&point.at - &circle.centre).scaled(&Num::whole(2)),
            _ => curve.quadric().gradient(&point.at),
        };
        self.require(off_centre(point, curve), gradient.parts());
        gradient
    }

    /// For the curve q = 0, the polar of P is ∇q(P)·(X − P) + 2·q(P) = 0.
    fn polar_equation(&mut self, point: &Point, curve: &Curve) -> Linear {
        let mut polar = Linear::through(&point.at, self.gradient(point, curve));
        polar.constant = &polar.constant + Num::whole(2) * curve.equation(&point.at);
        polar
    }

    /// The line of an equation whose normal is known not to be zero, by its point nearest to `near`.
    fn line_of(&mut self, equation: Linear, near: &Vector) -> Line {
        let direction = equation.normal.normal();
        let lines = [equation, Linear::through(near, direction.clone())];
        let foot = self.meet(lines, Nondegeneracy::Implied);
        self.line(&foot.at, &direction)
    }

    pub(crate) fn polar(&mut self, point: &Point, curve: &Curve) -> Line {
        let polar = self.polar_equation(point, curve);
        self.line_of(polar, &point.at)
    }

    /// The tangents from a point touch the curve where its polar meets it.
    pub(crate) fn point_of_contact(&mut self, point: &Point, curve: &Curve) -> Point {
        let polar = self.polar_equation(point, curve);
        let meaning = match curve {
            Curve::Circle(_) => Nondegeneracy::Implied,
            _ => Nondegeneracy::Defined(self.current),
        };
        let contact = self.secant(polar, curve.quadric(), meaning, None);
        self.note_on(&contact, &[curve]);
        contact
    }

    pub(crate) fn tangent_at(&mut self, point: &Point, curve: &Curve) -> Line {
        self.oblige_on(point, curve);
        let across = match curve {
            // A circle's radius is not zero, so no point of it is its centre.
            Curve::Circle(circle) => &point.at - &circle.centre,
            Curve::Conic(conic) if conic.is_focal() => conic.quadric.gradient(&point.at),
            _ => self.gradient(point, curve),
        };
        self.note_through(&[point]);
        self.line(&point.at, &across.normal())
    }

    /// The tangent at `contact`, which must pass through `from`.
    pub(crate) fn tangent_from(&mut self, from: &Point, curve: &Curve, contact: &Point) -> Line {
        let tangent = self.tangent_at(contact, curve);
        self.oblige_on(from, &Curve::Line(tangent.clone()));
        self.note_through(&[from]);
        tangent
    }

    pub(crate) fn radical_axis(&mut self, k: &Circle, l: &Circle) -> Line {
        let axis = self.equal_powers(k, l);
        self.line_of(axis, &k.centre)
    }

    /// Where the ray from the centre to a point meets the point's polar. That is not the centre.
    fn inverse(&mut self, at: &Vector, mirror: &Circle) -> Point {
        let ray = at - &mirror.centre;
        let mut polar = Linear::through(&mirror.centre, ray.clone());
        polar.constant = &polar.constant - &mirror.radius_squared;
        let lines = [Linear::through(&mirror.centre, ray.normal()), polar];
        self.meet(lines, Nondegeneracy::Implied)
    }

    pub(crate) fn invert_point(&mut self, point: &Point, mirror: &Circle) -> Point {
        self.gradient(point, &Curve::Circle(mirror.clone()));
        self.inverse(&point.at, mirror)
    }

    /// The image of a line or a circle that misses the centre.
    pub(crate) fn invert_curve(&mut self, curve: &Curve, mirror: &Circle) -> Circle {
        let (centre, power) = (&mirror.centre, curve.equation(&mirror.centre));
        let meaning = Nondegeneracy::MissesCentre {
            curve: curve.id(),
            circle: mirror.id,
        };
        self.require(meaning.clone(), vec![power.clone()]);
        let (middle, radius) = match curve {
            // The inverse of its nearest point is across the image from the centre.
            Curve::Line(line) => {
                let nearest = self.foot(centre, line);
                let radius =
                    (centre - self.inverse(&nearest.at, mirror).at).scaled(&Num::fraction(1, 2));
                (centre - &radius, radius)
            }
            // As a whole, it is dilated by r² over the power of the centre.
            Curve::Circle(circle) => {
                let factor = self.quotient_if(&mirror.radius_squared, &power, meaning);
                let middle = centre + (&circle.centre - centre).scaled(&factor);
                (middle, self.radius(circle).scaled(&factor))
            }
            Curve::Conic(_) => unreachable!("the table lets no conic be inverted"),
        };
        self.circle_with_radius(&middle, &radius, None)
    }

    /// The image of a circle through the centre: the line through the inverse of the far point.
    pub(crate) fn invert_through_centre(
        &mut self,
        circle: &Circle,
        mirror: &Circle,
        centre: &Point,
    ) -> Line {
        self.oblige_on(centre, &Curve::Circle(circle.clone()));
        if mirror.middle != Some(centre.id) {
            (&centre.at - &mirror.centre)
                .parts()
                .into_iter()
                .for_each(|zero| self.oblige(zero));
        }
        let diameter = (&circle.centre - &centre.at).scaled(&Num::whole(2));
        let nearest = self.inverse(&(&centre.at + &diameter), mirror);
        self.line(&nearest.at, &diameter.normal())
    }
}

fn off_centre(point: &Point, curve: &Curve) -> Nondegeneracy {
    let middle: Option<Id> = match curve {
        Curve::Circle(circle) => circle.middle,
        _ => None,
    };
    match middle {
        Some(centre) => Nondegeneracy::apart(centre, point.id),
        None => Nondegeneracy::OffCentre {
            point: point.id,
            curve: curve.id(),
        },
    }
}
