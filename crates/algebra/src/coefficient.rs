//! Coefficients. Each value has one representation, so `==` and hashing need no domain.

use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};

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
    Small(i64, i64),
    /// A rational number that does not fit `Small`.
    Big(Arc<BigRational>),
}

impl Coefficient {
    pub const ZERO: Self = Self(Value::Small(0, 1));
    pub const ONE: Self = Self(Value::Small(1, 1));

    pub fn is_zero(&self) -> bool {
        matches!(self.0, Value::Small(0, _))
    }

    pub fn is_one(&self) -> bool {
        matches!(self.0, Value::Small(1, 1))
    }

    /// Whether this is a number below zero. Residues never are.
    pub fn is_negative(&self) -> bool {
        match &self.0 {
            Value::Small(numerator, _) => *numerator < 0,
            Value::Big(q) => q.is_negative(),
        }
    }

    /// The value as a number, unless it depends on a parameter. A residue lies in `0..p`.
    pub fn to_rational(&self) -> Option<BigRational> {
        match &self.0 {
            Value::Small(n, d) => Some(BigRational::new_raw((*n).into(), (*d).into())),
            Value::Big(q) => Some(BigRational::clone(q)),
        }
    }

    /// The value, if it is an integer that fits.
    pub fn to_i64(&self) -> Option<i64> {
        match self.0 {
            Value::Small(n, 1) => Some(n),
            _ => None,
        }
    }

    /// Roughly how many bits it takes to write this down.
    pub fn bits(&self) -> u64 {
        match &self.0 {
            Value::Small(n, d) => {
                u64::from(127 - n.unsigned_abs().leading_zeros() - d.leading_zeros())
            }
            Value::Big(q) => q.numer().bits() + q.denom().bits(),
        }
    }
}

impl From<i64> for Coefficient {
    fn from(n: i64) -> Self {
        Self(Value::Small(n, 1))
    }
}

impl From<BigInt> for Coefficient {
    fn from(n: BigInt) -> Self {
        BigRational::from_integer(n).into()
    }
}

impl From<BigRational> for Coefficient {
    fn from(q: BigRational) -> Self {
        match (q.numer().to_i64(), q.denom().to_i64()) {
            (Some(n), Some(d)) => Self(Value::Small(n, d)),
            _ => Self(Value::Big(Arc::new(q))),
        }
    }
}
