//! How far each relation of order and size is from holding.

use super::curves::Curve;
use super::{Inputs, Place, Real, cross, dot};

/// Not a number if any of them is.
fn least(margins: impl IntoIterator<Item = f64>) -> f64 {
    let lesser = |a: f64, b: f64| if b < a || b.is_nan() { b } else { a };
    margins.into_iter().fold(1.0, lesser)
}

impl Inputs<'_> {
    /// A relation that holds when the margin is positive. With none to spare, it fails outright.
    fn strictly(&self, margin: f64) -> Real {
        Real::Relation(f64::from(self.lacks(margin.max(0.0))))
    }

    /// By how much the first argument is the greater, as a share of the figure's size.
    fn excess(&self) -> f64 {
        if let Real::Angle(first) = self.values[0] {
            return (first.degrees - self.angle(1).degrees) / 180.0;
        }
        let gap = self.quantity(0).plus(-1.0, self.quantity(1));
        gap.share().copysign(gap.value)
    }

    /// With `sense` −1, that the first argument is the less.
    pub(crate) fn greater(&self, sense: f64) -> Real {
        match sense * self.excess() {
            excess if excess.is_nan() => Real::Relation(excess),
            excess => self.strictly(excess),
        }
    }

    /// With `sense` −1, that the first argument is at most the second.
    pub(crate) fn at_least(&self, sense: f64) -> Real {
        Real::Relation(least([0.0, sense * self.excess()]).abs())
    }

    /// How far a point is to the left of the line from `a` to `b`.
    fn leftward(&self, a: Place, b: Place, point: Place) -> f64 {
        cross(b - a, point - a) / ((b - a).norm() * self.size)
    }

    pub(crate) fn between(&self) -> Real {
        let [a, p, b] = self.triple(0);
        let length = (b - a).norm();
        let gone = dot(p - a, b - a) / length;
        match self.lacks((least([gone, length - gone].map(|it| it / self.size))).max(0.0)) {
            true => Real::Relation(1.0),
            false => Real::Relation(self.leftward(a, b, p).abs()),
        }
    }

    /// That these numbers are all positive, or all negative.
    fn of_one_sign(&self, numbers: &[f64]) -> Real {
        let margin = |sense: f64| least(numbers.iter().map(|it| sense * it));
        self.strictly(margin(1.0).max(margin(-1.0)))
    }

    pub(crate) fn inside_triangle(&self) -> Real {
        let [a, b, c] = self.triple(1);
        let sides = [(a, b), (b, c), (c, a)];
        self.of_one_sign(&sides.map(|(from, to)| self.leftward(from, to, self.point(0))))
    }

    pub(crate) fn inside_circle(&self) -> Real {
        let Curve::Circle(centre, radius) = self.curve(1) else {
            unreachable!("arguments are checked against their slots")
        };
        self.strictly((radius - (self.point(0) - centre).norm()) / self.size)
    }

    pub(crate) fn same_side(&self) -> Real {
        let line = self.line(2);
        let offset = |i| cross(line.along, self.point(i) - line.through) / self.size;
        self.of_one_sign(&[offset(0), offset(1)])
    }

    /// The two shorter sides are together longer than the legs of a right triangle would be.
    pub(crate) fn acute(&self) -> Real {
        let [a, b, c] = self.triple(0);
        let mut sides = [b - a, c - b, a - c].map(Place::norm);
        sides.sort_by(f64::total_cmp);
        self.strictly((sides[0].hypot(sides[1]) - sides[2]) / self.size)
    }

    pub(crate) fn convex(&self) -> Real {
        let corners = self.points();
        let corner = |i: usize| corners[i % corners.len()];
        let pairs = (0..corners.len()).flat_map(|i| (2..corners.len()).map(move |j| (i, i + j)));
        let offsets = pairs.map(|(i, j)| self.leftward(corner(i), corner(i + 1), corner(j)));
        self.of_one_sign(&Vec::from_iter(offsets))
    }

    /// The point, which must be on those of the arguments that are segments or rays.
    pub(crate) fn confined(&self, point: Real) -> Real {
        for value in &self.values {
            if let (Real::Point(at), Real::Curve(curve)) = (&point, value) {
                self.expects_zero(curve.overshoot(*at));
            }
        }
        point
    }
}
