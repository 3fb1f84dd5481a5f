//! Interval arithmetic in whole numbers.

use porism_algebra::integral::Integer;
use porism_algebra::{Signs, Stop};

use crate::work::Work;

/// The numbers within `radius` of `middle`. Both count in units of 2^−precision, for a precision
/// that the caller keeps.
#[derive(Clone, Default)]
pub(super) struct Ball {
    pub middle: Integer,
    pub radius: Integer,
}

impl Ball {
    pub(super) fn exact(middle: Integer) -> Self {
        let radius = Integer::ZERO;
        Self { middle, radius }
    }

    /// A ball that holds the interval, whose ends count in units of 2^−`scale`.
    pub(super) fn around([low, high]: &[Integer; 2], scale: u64, precision: u64) -> Self {
        let convert = |n: Integer| n.shifted_left(precision).shifted_right(scale + 1);
        Self {
            middle: convert(low + high),
            radius: convert(high - low) + Integer::from(2),
        }
    }

    /// Adds a whole multiple of another.
    pub(super) fn add(&mut self, multiple: &Integer, other: &Self) {
        self.middle += &(multiple * &other.middle);
        self.radius += &(multiple.abs() * &other.radius);
    }

    pub(super) fn times(&self, other: &Self, precision: u64, work: &Work) -> Result<Self, Stop> {
        work.products(5, self.middle.bits(), other.middle.bits() / 2)?;
        let spread = self.size() * &other.radius + other.middle.abs() * &self.radius;
        Ok(Self {
            middle: (&self.middle * &other.middle).shifted_right(precision),
            // Each of the two roundings loses less than a unit.
            radius: spread.shifted_right(precision) + Integer::from(2),
        })
    }

    /// The greatest absolute value.
    pub(super) fn size(&self) -> Integer {
        self.middle.abs() + &self.radius
    }

    /// The sign of all its numbers, unless 0 is among them.
    pub(super) fn sign(&self) -> Option<Signs> {
        (self.middle.abs() > self.radius).then(|| Signs::of(self.middle.signum().cmp(&0)))
    }

    /// The value at `x` of the polynomial with these coefficients, by Horner's rule.
    pub(super) fn value(
        f: &[Self],
        x: &Integer,
        precision: u64,
        work: &Work,
    ) -> Result<Self, Stop> {
        let x = Self::exact(x.clone());
        f.iter().rev().try_fold(Self::default(), |sum, c| {
            let mut sum = sum.times(&x, precision, work)?;
            sum.middle += &c.middle;
            sum.radius += &c.radius;
            Ok(sum)
        })
    }
}
