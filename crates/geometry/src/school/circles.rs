//! Circles and conics as school defines them, with their centres, polars, tangents and inverses.

use super::curves::{Conic, Curve, line};
use super::{Inputs, Place, Real, cross, dot};

impl Inputs<'_> {
    fn round(&self, position: usize) -> (Place, f64) {
        match self.curve(position) {
            Curve::Circle(centre, radius) => (centre, radius),
            _ => unreachable!("arguments are checked against their slots"),
        }
    }

    /// With `sign` −1, the excircle across from the first corner. Its radius is the area over s − a.
    pub(crate) fn incircle(&self, sign: f64) -> Real {
        let ([a, b, c], Real::Point(centre)) = (self.triple(0), self.incentre(sign)) else {
            unreachable!("a centre is a point")
        };
        let perimeter = sign * (c - b).norm() + (a - c).norm() + (b - a).norm();
        self.circle(centre, cross(b - a, c - a).abs() / perimeter)
    }

    pub(crate) fn radius_of(&self, circle: &Real) -> Real {
        match *circle {
            Real::Curve(Curve::Circle(_, radius)) => Real::Quantity(self.length(radius)),
            _ => unreachable!("only a circle has a radius"),
        }
    }

    /// The centre of a conic halves two chords through it, and so is on the diameter of each direction.
    pub(crate) fn middle(&self) -> Real {
        let conic = match self.curve(0) {
            Curve::Conic(conic) => conic,
            _ => return Real::Point(self.round(0).0),
        };
        let p = conic.points;
        let [(from, u), (to, v)] = [1, 2].map(|i| {
            let middle = (p[0] + p[i]) / 2.0;
            let other = (p[3] + conic.chord_end(p[3], p[i] - p[0])) / 2.0;
            let third = (p[4] + conic.chord_end(p[4], p[i] - p[0])) / 2.0;
            let far = if (other - middle).norm() > (third - middle).norm() {
                other
            } else {
                third
            };
            (middle, self.direction(middle, far))
        });
        self.needs(cross(u, v));
        Real::Point(from + u * cross(to - from, v) / cross(u, v))
    }

    fn inverse_of(&self, point: Place, (centre, radius): (Place, f64)) -> Place {
        centre + self.direction(centre, point) * radius * radius / (point - centre).norm()
    }

    /// The polar of a point, which for a point of the curve is the tangent there.
    pub(crate) fn polar_of(&self, point: Place) -> Real {
        let Curve::Conic(conic) = self.curve(1) else {
            let circle = self.round(1);
            return line(
                self.inverse_of(point, circle),
                self.direction(circle.0, point) * Place::I,
            );
        };
        // Along the gradient g, the polar is 2·q(P)/|g| behind the point.
        let (gradient, normal) = (conic.gradient(point), self.curve(1).normal(point));
        self.needs(gradient.norm() / (conic.bend() * self.size));
        line(
            point - normal * 2.0 * conic.at(point) / gradient.norm(),
            normal * Place::I,
        )
    }

    /// The tangent at a place, which must be on the curve, and pass through the first argument.
    pub(crate) fn tangent_at(&self, contact: Place) -> Real {
        self.expects_zero(self.curve(1).distance(contact));
        self.expects_zero(dot(self.curve(1).normal(contact), self.point(0) - contact));
        self.polar_of(contact)
    }

    pub(crate) fn point_of_contact(&self) -> Real {
        self.tangent_at(self.place);
        Real::Point(self.place)
    }

    pub(crate) fn radical_axis(&self) -> Real {
        let ((p, r), (q, s)) = (self.round(0), self.round(1));
        let (along, apart) = (self.direction(p, q), (q - p).norm());
        line(
            p + along * (apart * apart + r * r - s * s) / (2.0 * apart),
            along * Place::I,
        )
    }

    /// The image of a curve that misses the centre has the inverses of its nearest and farthest
    /// points as a diameter. The farthest point of a line goes to the centre.
    pub(crate) fn inversion(&self) -> Real {
        let mirror = self.round(1);
        let [near, far] = match *self.values[0] {
            Real::Point(point) => return Real::Point(self.inverse_of(point, mirror)),
            Real::Curve(Curve::Line(line)) => {
                [self.inverse_of(line.foot(mirror.0), mirror), mirror.0]
            }
            _ => {
                let (centre, radius) = self.round(0);
                let radius = Place::from_polar(radius, (centre - mirror.0).arg());
                [centre - radius, centre + radius].map(|end| self.inverse_of(end, mirror))
            }
        };
        self.circle((near + far) / 2.0, (far - near).norm() / 2.0)
    }

    pub(crate) fn inversion_through_centre(&self) -> Real {
        let ((centre, radius), mirror) = (self.round(0), self.round(1));
        self.expects_zero((self.point(2) - mirror.0).norm());
        self.expects_zero((centre - mirror.0).norm() - radius);
        let nearest = self.inverse_of(2.0 * centre - mirror.0, mirror);
        line(nearest, self.direction(mirror.0, centre) * Place::I)
    }

    /// From its polar equation about the focus, r = ℓ/(1 + cos θ).
    pub(crate) fn parabola(&self) -> Real {
        let (focus, foot) = (self.point(0), self.line(1).foot(self.point(0)));
        let (axis, latus) = (self.direction(focus, foot), (foot - focus).norm());
        let at = |angle: f64| focus + axis * Place::from_polar(latus / (1.0 + angle.cos()), angle);
        Real::Curve(Curve::Conic(Conic::new(
            self,
            [0.0, 1.4, -1.4, 2.1, -2.1].map(at),
        )))
    }

    /// With `sign` −1, the hyperbola. They are (a·cos t, b·sin t) and (±a·cosh t, b·sinh t).
    pub(crate) fn ellipse(&self, sign: f64) -> Real {
        let [f, g, p] = self.triple(0);
        let (a, c) = (
            ((p - f).norm() + sign * (p - g).norm()).abs() / 2.0,
            (g - f).norm() / 2.0,
        );
        let b = (a * a - c * c).abs().sqrt();
        self.needs(a.min(b) / self.size);
        let points = match sign > 0.0 {
            true => [0.0, 1.3, 2.5, 3.8, 5.0].map(|t: f64| Place::new(a * t.cos(), b * t.sin())),
            false => [(a, 0.0), (a, 1.0), (-a, 0.8), (a, -1.1), (-a, -0.7)]
                .map(|(a, t): (f64, f64)| Place::new(a * t.cosh(), b * t.sinh())),
        };
        let placed = points.map(|at| (f + g) / 2.0 + at * Place::cis((g - f).arg()));
        Real::Curve(Curve::Conic(Conic::new(self, placed)))
    }
}
