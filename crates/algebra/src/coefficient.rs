//! Coefficients. Each value has one representation, so `==` and hashing need no domain.

use std::borrow::Cow;
use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;

use crate::fraction::Fraction;
use crate::integral::{IntPoly, Integer, RationalFunction};

/// An element of some [`Domain`](crate::Domain), which does its arithmetic.
///
/// `From` makes elements of characteristic zero; a residue comes from [`Domain::integer`].
///
/// [`Domain::integer`]: crate::Domain::integer
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Coefficient(pub(crate) Value);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Value {
    /// Numerator and positive denominator in lowest terms. A residue lies in `0..p`, over 1.
    Small(i64, i32),
    /// A rational number that does not fit `Small`.
    Big(Arc<Fraction>),
    /// An element of Q(u) that is not a number.
    Function(Arc<RationalFunction>),
}

impl Coefficient {
    #[doc(hidden)]
    pub const ZERO: Self = Self(Value::Small(0, 1));
    #[doc(hidden)]
    pub const ONE: Self = Self(Value::Small(1, 1));

    #[doc(hidden)]
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Value::Small(0, _))
    }

    #[doc(hidden)]
    pub fn is_one(&self) -> bool {
        matches!(self.0, Value::Small(1, 1))
    }

    /// Whether this is a number below zero, or its numerator leads with one. Residues never are.
    #[doc(hidden)]
    pub fn is_negative(&self) -> bool {
        match &self.0 {
            Value::Small(numerator, _) => *numerator < 0,
            Value::Big(q) => q.numerator.is_negative(),
            Value::Function(q) => q.numerator().leading_coefficient().is_negative(),
        }
    }

    /// The value as a number, unless it depends on a parameter. A residue lies in `0..p`.
    pub fn to_rational(&self) -> Option<BigRational> {
        let Fraction {
            numerator,
            denominator,
        } = self.fraction()?.into_owned();
        Some(BigRational::new_raw(numerator.into(), denominator.into()))
    }

    /// The value, if it is an integer that fits.
    #[doc(hidden)]
    pub fn to_i64(&self) -> Option<i64> {
        match self.0 {
            Value::Small(n, 1) => Some(n),
            _ => None,
        }
    }

    /// The value as an element of Q(u), in which parameter `i` is variable `i`.
    #[doc(hidden)]
    pub fn to_function(&self) -> Cow<'_, RationalFunction> {
        if let Value::Function(q) = &self.0 {
            return Cow::Borrowed(q);
        }
        let Fraction {
            numerator,
            denominator,
        } = self.number().into_owned();
        let q = RationalFunction::new(IntPoly::constant(numerator), IntPoly::constant(denominator));
        Cow::Owned(q.expect("a denominator is not zero"))
    }

    /// Roughly how many bits it takes to write this down.
    #[doc(hidden)]
    pub fn bits(&self) -> u64 {
        let size = |f: &IntPoly| {
            let height = f.terms().map(|(_, c)| c.bits()).max().unwrap_or(0);
            let degree: u64 = f.degrees().iter().map(|&d| u64::from(d)).sum();
            height + 8 * f.len() as u64 + 64 * degree
        };
        match &self.0 {
            Value::Small(n, d) => {
                u64::from(95 - n.unsigned_abs().leading_zeros() - d.leading_zeros())
            }
            Value::Big(q) => q.numerator.bits() + q.denominator.bits(),
            Value::Function(q) => size(q.numerator()) + size(q.denominator()),
        }
    }

    pub(crate) fn fraction(&self) -> Option<Cow<'_, Fraction>> {
        match &self.0 {
            &Value::Small(n, d) => Some(Cow::Owned(Fraction {
                numerator: n.into(),
                denominator: d.into(),
            })),
            Value::Big(q) => Some(Cow::Borrowed(q)),
            Value::Function(_) => None,
        }
    }

    /// The value of a coefficient that is known to be a number.
    pub(crate) fn number(&self) -> Cow<'_, Fraction> {
        self.fraction().expect("the domain has no parameters")
    }

    /// The value of a coefficient that is known to be an integer.
    pub(crate) fn numerator(&self) -> Integer {
        self.number().numerator.clone()
    }
}

impl From<i64> for Coefficient {
    fn from(n: i64) -> Self {
        Self(Value::Small(n, 1))
    }
}

impl From<Integer> for Coefficient {
    fn from(numerator: Integer) -> Self {
        Fraction {
            numerator,
            denominator: Integer::ONE,
        }
        .into()
    }
}

impl From<BigInt> for Coefficient {
    fn from(n: BigInt) -> Self {
        Integer::from(n).into()
    }
}

impl From<BigRational> for Coefficient {
    fn from(q: BigRational) -> Self {
        let (numerator, denominator) = q.into_raw();
        Fraction {
            numerator: numerator.into(),
            denominator: denominator.into(),
        }
        .into()
    }
}

impl From<Fraction> for Coefficient {
    fn from(q: Fraction) -> Self {
        match (
            q.numerator.to_i64(),
            q.denominator.to_i64().and_then(|d| d.try_into().ok()),
        ) {
            (Some(n), Some(d)) => Self(Value::Small(n, d)),
            _ => Self(Value::Big(Arc::new(q))),
        }
    }
}

impl From<RationalFunction> for Coefficient {
    fn from(q: RationalFunction) -> Self {
        match (q.numerator().as_constant(), q.denominator().as_constant()) {
            (Some(n), Some(d)) => Fraction::new(n, d).into(),
            _ => Self(Value::Function(Arc::new(q))),
        }
    }
}
