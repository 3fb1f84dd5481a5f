//! Rational numbers of any size. Unlike num-rational's, their arithmetic takes gcds of the
//! smallest possible operands, by Lehmer's method.

use crate::integral::Integer;

/// In lowest terms, with a positive denominator.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Fraction {
    pub(crate) numerator: Integer,
    pub(crate) denominator: Integer,
}

impl Fraction {
    /// Cancels a fraction whose denominator is not zero.
    pub(crate) fn new(numerator: &Integer, denominator: &Integer) -> Self {
        let common = numerator.gcd(denominator) * Integer::from(denominator.signum());
        Self {
            numerator: numerator / &common,
            denominator: denominator / &common,
        }
    }

    /// Only the common part of the denominators can cancel (Knuth, volume 2, §4.5.1).
    pub(crate) fn add(&self, other: &Self) -> Self {
        let common = self.denominator.gcd(&other.denominator);
        let (left, right) = (&self.denominator / &common, &other.denominator / &common);
        let sum = Self::new(
            &(&self.numerator * &right + &other.numerator * &left),
            &common,
        );
        if sum.numerator.is_zero() {
            return sum;
        }
        Self {
            numerator: sum.numerator,
            denominator: sum.denominator * left * right,
        }
    }

    pub(crate) fn mul(&self, other: &Self) -> Self {
        let left = Self::new(&self.numerator, &other.denominator);
        let right = Self::new(&other.numerator, &self.denominator);
        Self {
            numerator: left.numerator * right.numerator,
            denominator: left.denominator * right.denominator,
        }
    }

    pub(crate) fn neg(&self) -> Self {
        Self {
            numerator: -&self.numerator,
            denominator: self.denominator.clone(),
        }
    }

    /// The reciprocal of a nonzero fraction.
    pub(crate) fn inverse(&self) -> Self {
        Self {
            numerator: &self.denominator * Integer::from(self.numerator.signum()),
            denominator: self.numerator.abs(),
        }
    }
}
