//! Coefficient domains, and the arithmetic that each does on its elements.

use std::fmt;

use num_integer::Integer as _;
use num_rational::BigRational;

use crate::budget::without_limit;
use crate::coefficient::{Coefficient, Value};
use crate::fraction::Fraction;
use crate::integral::{IntPoly, RationalFunction};
use crate::{Budget, Stop};

/// Where coefficients live. It displays as a sheet spells it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Domain {
    /// Q.
    Rationals,
    /// Z.
    Integers,
    /// GF(p), for a prime below 2³¹. [`Domain::prime_field`] checks that.
    Prime(u32),
    /// Q(u₁, …, uₖ), with the names of the parameters.
    Parameters(Vec<String>),
}

impl Domain {
    /// GF(p), if `p` is a prime below 2³¹.
    pub fn prime_field(p: u64) -> Option<Self> {
        let p = u32::try_from(p).ok().filter(|&p| p < 1 << 31)?;
        crate::primality::is_prime(p).then_some(Self::Prime(p))
    }

    #[doc(hidden)]
    pub fn is_field(&self) -> bool {
        *self != Self::Integers
    }

    #[doc(hidden)]
    pub fn characteristic(&self) -> u32 {
        if let Self::Prime(p) = self { *p } else { 0 }
    }

    /// The names of the parameters; empty in the other domains.
    #[doc(hidden)]
    pub fn parameters(&self) -> &[String] {
        if let Self::Parameters(names) = self {
            names
        } else {
            &[]
        }
    }

    /// The image of an integer.
    pub fn integer(&self, n: i64) -> Coefficient {
        match self {
            Self::Prime(p) => n.rem_euclid(i64::from(*p)).into(),
            _ => n.into(),
        }
    }

    /// The image of a rational number, unless its denominator has no inverse here.
    pub fn rational(&self, q: &BigRational) -> Option<Coefficient> {
        self.number(&Coefficient::from(q.clone()).number())
    }

    pub(crate) fn number(&self, q: &Fraction) -> Option<Coefficient> {
        match *self {
            Self::Prime(p) => {
                let [n, d] = [&q.numerator, &q.denominator].map(|n| i64::from(n.residue(p)));
                self.div(&n.into(), &d.into())
            }
            Self::Integers if !q.denominator.is_one() => None,
            _ => Some(q.clone().into()),
        }
    }

    /// The parameter of this index.
    pub fn parameter(&self, index: usize) -> Coefficient {
        debug_assert!(index < self.parameters().len());
        RationalFunction::from(IntPoly::variable(index)).into()
    }

    #[doc(hidden)]
    pub fn add(&self, a: &Coefficient, b: &Coefficient) -> Coefficient {
        without_limit(|budget| self.add_within(a, b, budget))
    }

    /// Rational functions and very long numbers poll the budget.
    pub(crate) fn add_within(
        &self,
        a: &Coefficient,
        b: &Coefficient,
        budget: &Budget,
    ) -> Result<Coefficient, Stop> {
        Ok(match (&a.0, &b.0) {
            (&Value::Small(m, 1), &Value::Small(n, 1)) if m.checked_add(n).is_some() => {
                self.integer(m + n)
            }
            (Value::Function(_), _) | (_, Value::Function(_)) => {
                a.to_function().add_within(&b.to_function(), budget)?.into()
            }
            _ => {
                poll_if_big(a, b, budget)?;
                a.number().add(&b.number()).into()
            }
        })
    }

    #[doc(hidden)]
    pub fn sub(&self, a: &Coefficient, b: &Coefficient) -> Coefficient {
        self.add(a, &self.neg(b))
    }

    #[doc(hidden)]
    pub fn neg(&self, a: &Coefficient) -> Coefficient {
        match &a.0 {
            &Value::Small(n, 1) if n != i64::MIN => self.integer(-n),
            Value::Function(q) => (-q.as_ref()).into(),
            _ => a.number().neg().into(),
        }
    }

    #[doc(hidden)]
    pub fn mul(&self, a: &Coefficient, b: &Coefficient) -> Coefficient {
        without_limit(|budget| self.mul_within(a, b, budget))
    }

    pub(crate) fn mul_within(
        &self,
        a: &Coefficient,
        b: &Coefficient,
        budget: &Budget,
    ) -> Result<Coefficient, Stop> {
        Ok(match (&a.0, &b.0) {
            (Value::Small(1, 1), _) => b.clone(),
            (_, Value::Small(1, 1)) => a.clone(),
            (&Value::Small(m, 1), &Value::Small(n, 1)) if m.checked_mul(n).is_some() => {
                self.integer(m * n)
            }
            (Value::Function(_), _) | (_, Value::Function(_)) => {
                a.to_function().mul_within(&b.to_function(), budget)?.into()
            }
            _ => {
                poll_if_big(a, b, budget)?;
                a.number().mul(&b.number()).into()
            }
        })
    }

    /// The quotient, if it exists in this domain.
    #[doc(hidden)]
    pub fn div(&self, a: &Coefficient, b: &Coefficient) -> Option<Coefficient> {
        match self {
            Self::Integers => a.numerator().div_exact(&b.numerator()).map(Into::into),
            _ => Some(self.mul(a, &self.inverse(b)?)),
        }
    }

    #[doc(hidden)]
    pub fn inverse(&self, a: &Coefficient) -> Option<Coefficient> {
        match (self, &a.0) {
            (_, Value::Small(0, _)) => None,
            (Self::Integers, _) => matches!(a.to_i64(), Some(1 | -1)).then(|| a.clone()),
            (Self::Prime(p), Value::Small(n, _)) => {
                Some(self.integer(n.extended_gcd(&i64::from(*p)).x))
            }
            (_, Value::Function(q)) => q.inverse().map(Into::into),
            _ => Some(a.number().inverse().into()),
        }
    }

    /// How many times nonzero `b` goes into `a`: the quotient in a field, and over Z the one that
    /// leaves a remainder in `0..|b|`.
    pub(crate) fn quotient(
        &self,
        a: &Coefficient,
        b: &Coefficient,
        budget: &Budget,
    ) -> Result<Coefficient, Stop> {
        match self.inverse(b) {
            Some(inverse) => self.mul_within(a, &inverse, budget),
            None => Ok(a.numerator().div_rem_euclid(&b.numerator()).0.into()),
        }
    }

    /// Whether that quotient is nonzero, for nonzero `a`.
    pub(crate) fn goes_into(&self, b: &Coefficient, a: &Coefficient) -> bool {
        self.is_field() || a.is_negative() || a.numerator() >= b.numerator().abs()
    }

    /// Whether nonzero `a` divides `b`.
    pub(crate) fn divides(&self, a: &Coefficient, b: &Coefficient) -> bool {
        self.is_field() || self.div(b, a).is_some()
    }

    /// The greatest common divisor of nonzero elements: 1 in a field.
    pub(crate) fn gcd(&self, a: &Coefficient, b: &Coefficient) -> Coefficient {
        if self.is_field() {
            Coefficient::ONE
        } else {
            a.numerator().gcd(&b.numerator()).into()
        }
    }

    /// The least common multiple of nonzero elements: 1 in a field.
    pub(crate) fn lcm(&self, a: &Coefficient, b: &Coefficient) -> Coefficient {
        if self.is_field() {
            Coefficient::ONE
        } else {
            a.numerator().lcm(&b.numerator()).into()
        }
    }
}

fn poll_if_big(a: &Coefficient, b: &Coefficient, budget: &Budget) -> Result<(), Stop> {
    if a.bits() + b.bits() > 2048 {
        budget.check()
    } else {
        Ok(())
    }
}

impl fmt::Display for Domain {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Rationals => f.write_str("QQ"),
            Self::Integers => f.write_str("ZZ"),
            Self::Prime(p) => write!(f, "GF({p})"),
            Self::Parameters(names) => write!(f, "QQ({})", names.join(", ")),
        }
    }
}
