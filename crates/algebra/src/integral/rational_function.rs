//! Fractions of polynomials: the elements of Q(u).

use std::ops::{Add, Mul, Neg, Sub};

use super::product::UNLIMITED;
use super::{Context, IntPoly, Integer};
use crate::{Budget, Stop};

/// A quotient of polynomials that are coprime over Z, the denominator's leading coefficient positive.
///
/// The operators work without a limit, and panic on degrees in the millions; the methods that take
/// a budget stop instead.
///
/// ```
/// use porism_algebra::integral::{IntPoly, RationalFunction};
/// let (a, one) = (IntPoly::variable(0), IntPoly::one());
/// let q = RationalFunction::new(&a * &a - &one, &a - &one).unwrap();
/// assert_eq!(q, RationalFunction::from(a + one));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct RationalFunction {
    numerator: IntPoly,
    denominator: IntPoly,
}

const IN_RANGE: &str = "degrees stay small enough for a gcd";

/// The gcd of `f` and `g`, and each divided by it.
fn cancel(f: &IntPoly, g: &IntPoly, budget: &Budget) -> Result<[IntPoly; 3], Stop> {
    let (context, gcd) = (Context::new(None, budget), f.gcd(g, budget)?);
    Ok([context.quotient(f, &gcd)?, context.quotient(g, &gcd)?, gcd])
}

impl RationalFunction {
    /// The fraction 0.
    pub fn zero() -> Self {
        IntPoly::zero().into()
    }

    /// The fraction 1.
    pub fn one() -> Self {
        IntPoly::one().into()
    }

    /// The fraction in lowest terms, unless the denominator is 0.
    pub fn new(numerator: IntPoly, denominator: IntPoly) -> Option<Self> {
        Self::new_within(&numerator, &denominator, &UNLIMITED).expect(IN_RANGE)
    }

    /// The fraction in lowest terms, unless the denominator is 0.
    pub fn new_within(
        numerator: &IntPoly,
        denominator: &IntPoly,
        budget: &Budget,
    ) -> Result<Option<Self>, Stop> {
        if denominator.is_zero() {
            return Ok(None);
        }
        let [numerator, denominator, _] = cancel(numerator, denominator, budget)?;
        Ok(Some(Self::coprime(numerator, denominator)))
    }

    fn coprime(numerator: IntPoly, denominator: IntPoly) -> Self {
        if denominator.leading_coefficient().is_negative() {
            return Self::coprime(-numerator, -denominator);
        }
        Self {
            numerator,
            denominator,
        }
    }

    /// The numerator.
    pub fn numerator(&self) -> &IntPoly {
        &self.numerator
    }

    /// The denominator.
    pub fn denominator(&self) -> &IntPoly {
        &self.denominator
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    /// Whether this is 1.
    pub fn is_one(&self) -> bool {
        self.numerator.is_one() && self.denominator.is_one()
    }

    /// The reciprocal, unless this is 0.
    pub fn inverse(&self) -> Option<Self> {
        (!self.is_zero()).then(|| Self::coprime(self.denominator.clone(), self.numerator.clone()))
    }

    /// The sum. Only the common part of the denominators can cancel, as Henrici observed.
    pub fn add_within(&self, other: &Self, budget: &Budget) -> Result<Self, Stop> {
        if self.denominator.is_one() && other.denominator.is_one() {
            return Ok((&self.numerator + &other.numerator).into());
        }
        let context = Context::new(None, budget);
        let [left, right, common] = cancel(&self.denominator, &other.denominator, budget)?;
        let sum = context.mul(&self.numerator, &right)? + context.mul(&other.numerator, &left)?;
        if sum.is_zero() {
            return Ok(Self::zero());
        }
        let [numerator, common, _] = cancel(&sum, &common, budget)?;
        Ok(Self::coprime(
            numerator,
            context.mul(&context.mul(&left, &right)?, &common)?,
        ))
    }

    /// The product.
    pub fn mul_within(&self, other: &Self, budget: &Budget) -> Result<Self, Stop> {
        let context = Context::new(None, budget);
        if self.denominator.is_one() && other.denominator.is_one() {
            return Ok(context.mul(&self.numerator, &other.numerator)?.into());
        }
        let [a, d, _] = cancel(&self.numerator, &other.denominator, budget)?;
        let [c, b, _] = cancel(&other.numerator, &self.denominator, budget)?;
        Ok(Self::coprime(context.mul(&a, &c)?, context.mul(&b, &d)?))
    }
}

impl From<IntPoly> for RationalFunction {
    fn from(numerator: IntPoly) -> Self {
        Self {
            numerator,
            denominator: IntPoly::one(),
        }
    }
}

impl From<Integer> for RationalFunction {
    fn from(n: Integer) -> Self {
        IntPoly::constant(n).into()
    }
}

impl Add for &RationalFunction {
    type Output = RationalFunction;
    fn add(self, other: Self) -> RationalFunction {
        self.add_within(other, &UNLIMITED).expect(IN_RANGE)
    }
}
by_value!(RationalFunction, Add add);

impl Sub for &RationalFunction {
    type Output = RationalFunction;
    fn sub(self, other: Self) -> RationalFunction {
        self.add(&-other)
    }
}
by_value!(RationalFunction, Sub sub);

impl Mul for &RationalFunction {
    type Output = RationalFunction;
    fn mul(self, other: Self) -> RationalFunction {
        self.mul_within(other, &UNLIMITED).expect(IN_RANGE)
    }
}
by_value!(RationalFunction, Mul mul);

impl Neg for &RationalFunction {
    type Output = RationalFunction;
    fn neg(self) -> RationalFunction {
        RationalFunction {
            numerator: -&self.numerator,
            denominator: self.denominator.clone(),
        }
    }
}
