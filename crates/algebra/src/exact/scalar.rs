//! The coefficients of fraction-free arithmetic: Z for the field Q, and Z[u] for Q(u).

use crate::conversion::clear_denominators;
use crate::fraction::Fraction;
use crate::integral::{IntPoly, Integer, RationalFunction};
use crate::{Budget, Coefficient, Polynomial, Stop};

pub(super) trait Scalar: Clone + PartialEq + Sized {
    fn zero() -> Self;
    fn is_zero(&self) -> bool;
    fn is_one(&self) -> bool;
    fn is_negative(&self) -> bool;
    /// A product of two scalars takes an effort of about the product of their sizes.
    fn size(&self) -> usize;
    fn negated(&self) -> Self;
    fn add(&mut self, other: Self);
    fn times(&self, other: &Self, budget: &Budget) -> Result<Self, Stop>;
    /// The quotient by a divisor.
    fn over(&self, divisor: &Self, budget: &Budget) -> Result<Self, Stop>;
    fn common_factor(&self, other: &Self, budget: &Budget) -> Result<Self, Stop>;
    /// The coefficients of a multiple of `f` that has no denominators.
    fn numerators(f: &Polynomial, budget: &Budget) -> Result<Vec<Self>, Stop>;
    fn fraction(&self, denominator: &Self, budget: &Budget) -> Result<Coefficient, Stop>;
}

impl Scalar for Integer {
    fn zero() -> Self {
        Self::ZERO
    }

    fn is_zero(&self) -> bool {
        self.is_zero()
    }

    fn is_one(&self) -> bool {
        self.is_one()
    }

    fn is_negative(&self) -> bool {
        self.is_negative()
    }

    fn size(&self) -> usize {
        if self.to_i64().is_some() {
            1
        } else {
            3 + self.bits() as usize / 192
        }
    }

    fn negated(&self) -> Self {
        -self
    }

    fn add(&mut self, other: Self) {
        *self += &other;
    }

    fn times(&self, other: &Self, _: &Budget) -> Result<Self, Stop> {
        Ok(self * other)
    }

    fn over(&self, divisor: &Self, _: &Budget) -> Result<Self, Stop> {
        Ok(self / divisor)
    }

    fn common_factor(&self, other: &Self, _: &Budget) -> Result<Self, Stop> {
        Ok(self.gcd(other))
    }

    fn numerators(f: &Polynomial, budget: &Budget) -> Result<Vec<Self>, Stop> {
        let fractions = || {
            f.terms()
                .iter()
                .map(|term| budget.check().map(|()| term.coefficient.number()))
        };
        let common =
            fractions().try_fold(Self::ONE, |common, q| Ok(common.lcm(&q?.denominator)))?;
        fractions()
            .map(|q| q.map(|q| &common / &q.denominator * &q.numerator))
            .collect()
    }

    fn fraction(&self, denominator: &Self, _: &Budget) -> Result<Coefficient, Stop> {
        Ok(Fraction::new(self, denominator).into())
    }
}

impl Scalar for IntPoly {
    fn zero() -> Self {
        Self::zero()
    }

    fn is_zero(&self) -> bool {
        self.is_zero()
    }

    fn is_one(&self) -> bool {
        self.is_one()
    }

    fn is_negative(&self) -> bool {
        self.leading_coefficient().is_negative()
    }

    fn size(&self) -> usize {
        4 + self.len() * self.leading_coefficient().size()
    }

    fn negated(&self) -> Self {
        -self
    }

    fn add(&mut self, other: Self) {
        *self = if self.is_zero() {
            other
        } else {
            &*self + &other
        };
    }

    fn times(&self, other: &Self, budget: &Budget) -> Result<Self, Stop> {
        self.mul_within(other, budget)
    }

    fn over(&self, divisor: &Self, budget: &Budget) -> Result<Self, Stop> {
        Ok(self
            .div_exact(divisor, budget)?
            .expect("a divisor leaves no remainder"))
    }

    fn common_factor(&self, other: &Self, budget: &Budget) -> Result<Self, Stop> {
        self.gcd(other, budget)
    }

    fn numerators(f: &Polynomial, budget: &Budget) -> Result<Vec<Self>, Stop> {
        Ok(clear_denominators(f, budget)?.0)
    }

    fn fraction(&self, denominator: &Self, budget: &Budget) -> Result<Coefficient, Stop> {
        let q = RationalFunction::new_within(self, denominator, budget)?;
        Ok(q.expect("a leading coefficient is not zero").into())
    }
}
