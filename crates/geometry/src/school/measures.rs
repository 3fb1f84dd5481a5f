//! Lengths, areas, ratios and angles, and arithmetic on them.

use super::{Inputs, Place, Real, cross, dot};

/// A quantity, and how much it would change if the figure were redrawn.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Amount {
    pub value: f64,
    pub spread: f64,
}

impl Amount {
    pub(crate) fn exactly(value: f64) -> Self {
        let spread = 1e-3 * value.abs();
        Self { value, spread }
    }

    /// How far the figure is from making it zero.
    pub(super) fn share(self) -> f64 {
        self.value.abs() / (self.spread + self.value.abs() + f64::MIN_POSITIVE)
    }

    /// With `sign` −1, the difference.
    pub(super) fn plus(self, sign: f64, other: Self) -> Self {
        Self {
            value: self.value + sign * other.value,
            spread: self.spread + other.spread,
        }
    }

    fn times(self, other: Self) -> Self {
        // The last term keeps a product of two rounding errors looking like one.
        let spread = self.value.abs() * other.spread
            + other.value.abs() * self.spread
            + 1e-7 * self.spread * other.spread;
        let value = self.value * other.value;
        Self { value, spread }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Angle {
    pub degrees: f64,
    /// Whether it is known modulo 180° only.
    pub is_directed: bool,
}

impl Angle {
    pub(crate) fn ordinary(degrees: f64) -> Self {
        Self {
            degrees,
            is_directed: false,
        }
    }

    pub(crate) fn times(self, factor: f64) -> Real {
        let degrees = self.degrees * factor;
        Real::Angle(Self { degrees, ..self })
    }

    /// With `sign` −1, the difference.
    pub(crate) fn plus(self, sign: f64, other: Self) -> Self {
        Self {
            degrees: self.degrees + sign * other.degrees,
            is_directed: self.is_directed || other.is_directed,
        }
    }
}

impl Inputs<'_> {
    pub(super) fn length(&self, value: f64) -> Amount {
        let spread = self.size;
        Amount { value, spread }
    }

    pub(crate) fn distance(&self) -> Real {
        Real::Quantity(self.length((self.point(1) - self.point(0)).norm()))
    }

    /// Each side of the polygon of the arguments, from its first corner.
    fn sides(&self) -> impl Iterator<Item = (Place, Place)> {
        let (count, corner) = (self.values.len(), |i| self.point(i) - self.point(0));
        (0..count).map(move |i| (corner(i), corner((i + 1) % count)))
    }

    /// By the trapezium under each side.
    pub(crate) fn area(&self) -> Real {
        let doubled: f64 = self
            .sides()
            .map(|(p, q)| (q.re - p.re) * (p.im + q.im))
            .sum();
        Real::Quantity(Amount {
            value: doubled.abs() / 2.0,
            spread: self.size * self.size,
        })
    }

    pub(crate) fn perimeter(&self) -> Real {
        Real::Quantity(self.length(self.sides().map(|(p, q)| (q - p).norm()).sum()))
    }

    fn of_angle(&self, function: fn(f64) -> f64) -> Amount {
        let value = function(self.angle(0).degrees.to_radians());
        Amount { value, spread: 1.0 }
    }

    pub(crate) fn trigonometric(&self, function: fn(f64) -> f64) -> Real {
        Real::Quantity(self.of_angle(function))
    }

    pub(crate) fn tangent_of_angle(&self) -> Real {
        Real::Quantity(
            self.of_angle(f64::sin)
                .times(self.reciprocal(self.of_angle(f64::cos))),
        )
    }

    pub(crate) fn ratio(&self) -> Real {
        let [a, p, b] = self.triple(0);
        let along = self.direction(a, b);
        self.expects_zero(cross(along, p - a));
        let [first, second] = [p - a, b - p].map(|part| self.length(dot(along, part)));
        Real::Quantity(first.times(self.reciprocal(second)))
    }

    pub(crate) fn corner(&self) -> Real {
        let [a, b, c] = self.triple(0);
        let turn = self.direction(b, c) / self.direction(b, a);
        Real::Angle(Angle::ordinary(turn.arg().abs().to_degrees()))
    }

    pub(crate) fn turn(&self) -> Real {
        Real::Angle(Angle {
            degrees: (self.line(1).along / self.line(0).along).arg().to_degrees(),
            is_directed: true,
        })
    }

    /// With `sign` −1, the difference. Of one argument, it is the sum with zero.
    pub(crate) fn sum(&self, sign: f64) -> Real {
        let last = self.values.len() - 1;
        let first = if last == 0 {
            Amount::exactly(0.0)
        } else {
            self.quantity(0)
        };
        Real::Quantity(first.plus(sign, self.quantity(last)))
    }

    pub(crate) fn product(&self) -> Real {
        Real::Quantity(self.quantity(0).times(self.quantity(1)))
    }

    pub(crate) fn quotient(&self) -> Real {
        Real::Quantity(self.quantity(0).times(self.reciprocal(self.quantity(1))))
    }

    fn reciprocal(&self, amount: Amount) -> Amount {
        self.needs(amount.share());
        Amount {
            value: amount.value.recip(),
            spread: amount.spread / (amount.value * amount.value),
        }
    }

    pub(crate) fn power(&self) -> Real {
        let (base, exponent) = (self.quantity(0), self.quantity(1).value);
        if (exponent - 0.5).abs() < 0.1 {
            return self.square_root();
        }
        let base = if exponent < 0.0 {
            self.reciprocal(base)
        } else {
            base
        };
        let factors = 0..exponent.abs().round() as u32;
        Real::Quantity(factors.fold(Amount::exactly(1.0), |power, _| power.times(base)))
    }

    pub(crate) fn square_root(&self) -> Real {
        let square = self.quantity(0);
        let is_zero = square.share() < 1e-14;
        self.needs(f64::from(is_zero || square.value > 0.0));
        let value = if is_zero { 0.0 } else { square.value.sqrt() };
        let spread = (square.spread / (2.0 * value)).min(square.spread.sqrt());
        Real::Quantity(Amount { value, spread })
    }
}
