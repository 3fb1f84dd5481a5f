//! Lines, circles and conics, and the images of things under maps.

use std::f64::consts::PI;

use super::{Inputs, Place, Real, cross, dot};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Line {
    pub through: Place,
    /// Of length 1.
    pub along: Place,
    /// For a segment or a ray, how far it goes from `through`.
    length: Option<f64>,
}

impl Line {
    pub(super) fn new(through: Place, along: Place) -> Self {
        Self {
            through,
            along,
            length: None,
        }
    }

    pub(super) fn foot(self, point: Place) -> Place {
        self.through + self.along * dot(self.along, point - self.through)
    }

    pub(super) fn mirror(self, point: Place) -> Place {
        2.0 * self.foot(point) - point
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Conic {
    pub points: [Place; 5],
    /// Those of x², xy, y², x and y, measured from the first point.
    coefficients: [f64; 5],
}

impl Conic {
    pub(super) fn new(inputs: &Inputs, points: [Place; 5]) -> Self {
        let unit = points
            .iter()
            .fold(0.0, |far, p| (p - points[0]).norm().max(far));
        let rows = [1, 2, 3, 4].map(|i| monomials((points[i] - points[0]) / unit));
        // Cramer's rule: each coefficient is the minor of the other four columns.
        let mut coefficients: [f64; 5] = std::array::from_fn(|j| {
            let minor = rows.map(|row| std::array::from_fn(|k| row[k + usize::from(k >= j)]));
            determinant(minor) * if j % 2 == 0 { 1.0 } else { -1.0 }
        });
        inputs.needs(coefficients[..3].iter().map(|c| c.abs()).sum());
        coefficients[..3].iter_mut().for_each(|c| *c /= unit);
        Self {
            points,
            coefficients,
        }
    }

    pub(super) fn at(&self, point: Place) -> f64 {
        let terms = monomials(point - self.points[0])
            .into_iter()
            .zip(self.coefficients);
        terms.map(|(monomial, c)| monomial * c).sum()
    }

    pub(super) fn gradient(&self, point: Place) -> Place {
        let ([a, b, c, d, e], Place { re: x, im: y }) = (self.coefficients, point - self.points[0]);
        Place::new(2.0 * a * x + b * y + d, b * x + 2.0 * c * y + e)
    }

    /// The size of its terms of degree two.
    pub(super) fn bend(&self) -> f64 {
        self.coefficients[..3].iter().map(|c| c.abs()).sum()
    }

    /// The other end of the chord that leaves a point of it in this direction.
    pub(super) fn chord_end(&self, from: Place, along: Place) -> Place {
        let ([a, b, c, ..], [xx, xy, yy, ..]) = (self.coefficients, monomials(along));
        from - along * dot(self.gradient(from), along) / (a * xx + b * xy + c * yy)
    }

    /// Goes once round it as `share` goes from 0 to 1.
    pub(super) fn trace(&self, share: f64) -> Place {
        let ([a, b, c, ..], (sine, cosine)) = (self.points, (PI * share).sin_cos());
        self.chord_end(a, (b - a) * cosine + (c - a) * sine)
    }
}

fn monomials(Place { re: x, im: y }: Place) -> [f64; 5] {
    [x * x, x * y, y * y, x, y]
}

/// By Laplace's expansion along the first two rows.
fn determinant([a, b, c, d]: [[f64; 4]; 4]) -> f64 {
    let even = [[0, 1, 2, 3], [0, 2, 3, 1], [0, 3, 1, 2]];
    let term = |[i, j, k, l]: [usize; 4]| (a[i] * b[j] - a[j] * b[i]) * (c[k] * d[l] - c[l] * d[k]);
    even.iter()
        .map(|&[i, j, k, l]| term([i, j, k, l]) + term([k, l, i, j]))
        .sum()
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Curve {
    Line(Line),
    Circle(Place, f64),
    Conic(Conic),
}

impl Curve {
    /// The distance from a point to it; for a conic, roughly.
    pub(super) fn distance(&self, point: Place) -> f64 {
        match *self {
            Self::Line(line) => cross(line.along, point - line.through).abs(),
            Self::Circle(centre, radius) => ((point - centre).norm() - radius).abs(),
            Self::Conic(conic) => {
                let bend = conic.bend();
                let value = conic.at(point).abs();
                value / (conic.gradient(point).norm() + (value * bend).sqrt() + f64::MIN_POSITIVE)
            }
        }
    }

    /// How far a point is beyond its ends, if it has any.
    pub(super) fn overshoot(&self, point: Place) -> f64 {
        let Self::Line(Line {
            through,
            along,
            length: Some(length),
        }) = *self
        else {
            return 0.0;
        };
        let gone = dot(along, point - through);
        (-gone).max(gone - length).max(0.0)
    }

    /// The direction across it, at a point on or near it.
    pub(super) fn normal(&self, point: Place) -> Place {
        let normal = match *self {
            Self::Line(line) => line.along * Place::I,
            Self::Circle(centre, _) => point - centre,
            Self::Conic(conic) => conic.gradient(point),
        };
        normal / normal.norm()
    }
}

pub(crate) fn line(through: Place, along: Place) -> Real {
    Real::Curve(Curve::Line(Line::new(through, along)))
}

impl Inputs<'_> {
    pub(crate) fn join(&self) -> Real {
        line(self.point(0), self.direction(self.point(0), self.point(1)))
    }

    /// The line from the first point, for so many times the way to the second.
    pub(crate) fn stretch(&self, times: f64) -> Real {
        let (a, b) = (self.point(0), self.point(1));
        Real::Curve(Curve::Line(Line {
            length: Some(times * (b - a).norm()),
            ..Line::new(a, self.direction(a, b))
        }))
    }

    pub(crate) fn perpendicular_bisector(&self) -> Real {
        let (a, b) = (self.point(0), self.point(1));
        line((a + b) / 2.0, self.direction(a, b) * Place::I)
    }

    /// The line that cuts one of so many equal parts off an angle, along its first arm.
    pub(crate) fn angle_divider(&self, parts: u8) -> Real {
        let [a, b, c] = self.triple(0);
        let (from, to) = (self.direction(b, a), self.direction(b, c));
        // A straight angle has no inside, and an angle of 0° has none to take a third of.
        self.needs(if parts == 2 {
            (from + to).norm()
        } else {
            cross(from, to)
        });
        line(b, from * Place::cis((to / from).arg() / f64::from(parts)))
    }

    pub(crate) fn circle(&self, centre: Place, radius: f64) -> Real {
        self.needs(radius / self.size);
        Real::Curve(Curve::Circle(centre, radius.abs()))
    }

    pub(crate) fn circumcircle(&self) -> Real {
        let centre = self.circumcentre();
        self.circle(centre, (self.point(0) - centre).norm())
    }

    pub(crate) fn conic(&self) -> Real {
        let points = std::array::from_fn(|i| self.point(i));
        Real::Curve(Curve::Conic(Conic::new(self, points)))
    }

    /// The image of the first argument under a similarity.
    pub(crate) fn image(&self, map: impl Fn(Place) -> Place) -> Real {
        let (from, step) = match *self.values[0] {
            Real::Point(point) => return Real::Point(map(point)),
            Real::Curve(Curve::Circle(centre, radius)) => {
                return self.circle(map(centre), (map(centre + radius) - map(centre)).norm());
            }
            Real::Curve(Curve::Conic(conic)) => {
                return Real::Curve(Curve::Conic(Conic::new(self, conic.points.map(map))));
            }
            _ => (self.line(0).through, self.line(0).along * self.size),
        };
        line(map(from), self.direction(map(from), map(from + step)))
    }

    /// The image under multiplication by a complex number, about the second argument.
    pub(crate) fn spiral(&self, factor: Place) -> Real {
        let centre = self.point(1);
        self.image(|point| centre + (point - centre) * factor)
    }

    pub(crate) fn reflection(&self) -> Real {
        self.image(|point| self.line(1).mirror(point))
    }

    pub(crate) fn rotation(&self) -> Real {
        let angle = self.angle(2);
        if angle.is_directed {
            self.expects_zero(self.curve(0).distance(self.point(1)));
        }
        self.spiral(Place::cis(angle.degrees.to_radians()))
    }
}
