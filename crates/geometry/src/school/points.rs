//! Points: on curves, where curves meet, and the centres of a triangle.

use super::curves::Curve;
use super::{Inputs, Place, Real, cross, dot};

impl Inputs<'_> {
    /// The place that was given, which must be on the first so many arguments.
    pub(crate) fn placed(&self, curves: usize) -> Real {
        (0..curves).for_each(|i| self.expects_zero(self.curve(i).distance(self.place)));
        Real::Point(self.place)
    }

    pub(crate) fn mean(&self) -> Real {
        Real::Point(self.points().iter().sum::<Place>() / self.values.len() as f64)
    }

    pub(crate) fn foot(&self) -> Real {
        Real::Point(self.line(1).foot(self.point(0)))
    }

    pub(crate) fn intersection(&self) -> Real {
        match (self.curve(0), self.curve(1)) {
            (Curve::Line(l), Curve::Line(m)) => {
                let sine = cross(l.along, m.along);
                self.needs(sine);
                Real::Point(l.through + l.along * cross(m.through - l.through, m.along) / sine)
            }
            (Curve::Circle(p, _), Curve::Circle(q, _)) => {
                self.direction(p, q);
                self.placed(2)
            }
            _ => self.placed(2),
        }
    }

    pub(crate) fn other_intersection(&self) -> Real {
        let known = self.point(2);
        (0..2).for_each(|i| self.expects_zero(self.curve(i).distance(known)));
        Real::Point(match (self.curve(0), self.curve(1)) {
            (Curve::Line(line), Curve::Circle(centre, _))
            | (Curve::Circle(centre, _), Curve::Line(line)) => 2.0 * line.foot(centre) - known,
            (Curve::Line(line), Curve::Conic(conic)) | (Curve::Conic(conic), Curve::Line(line)) => {
                conic.chord_end(known, line.along)
            }
            (Curve::Circle(through, _), Curve::Circle(other, _)) => {
                let along = self.direction(through, other);
                super::curves::Line::new(through, along).mirror(known)
            }
            _ => {
                self.direction(known, self.place);
                return self.placed(2);
            }
        })
    }

    /// The point with these barycentric weights. `weight` is given each corner first in turn.
    fn centre(&self, weight: impl Fn(usize, [Place; 3]) -> f64) -> Place {
        let corners = self.triple(0);
        self.needs(self.flatness(corners));
        let weights = [0, 1, 2].map(|i| weight(i, [0, 1, 2].map(|j| corners[(i + j) % 3])));
        let offset: Place = (1..3).map(|i| (corners[i] - corners[0]) * weights[i]).sum();
        corners[0] + offset / weights.iter().sum::<f64>()
    }

    pub(super) fn circumcentre(&self) -> Place {
        self.centre(|_, [a, b, c]| (c - b).norm_sqr() * dot(b - a, c - a))
    }

    pub(crate) fn circumcentre_point(&self) -> Real {
        Real::Point(self.circumcentre())
    }

    pub(crate) fn orthocentre(&self) -> Real {
        Real::Point(self.centre(|_, [a, b, c]| dot(a - b, c - b) * dot(a - c, b - c)))
    }

    /// With `sign` −1, the excentre that faces the first corner.
    pub(crate) fn incentre(&self, sign: f64) -> Real {
        Real::Point(self.centre(|i, [_, b, c]| (c - b).norm() * if i == 0 { sign } else { 1.0 }))
    }

    /// The least height of a triangle, as a share of the figure's size.
    pub(super) fn flatness(&self, [a, b, c]: [Place; 3]) -> f64 {
        let longest = (b - a).norm().max((c - b).norm()).max((a - c).norm());
        cross(b - a, c - a).abs() / (longest * self.size).max(f64::MIN_POSITIVE)
    }
}
