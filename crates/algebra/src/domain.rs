//! Coefficient domains, and the arithmetic that each does on its elements.

use std::borrow::Cow;
use std::fmt;

use num_bigint::BigInt;
use num_integer::Integer as _;
use num_rational::BigRational;
use num_traits::{Euclid, ToPrimitive};

use crate::coefficient::{Coefficient, Value};

/// Where coefficients live. It displays as a sheet spells it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Domain {
    Rationals,
    Integers,
    /// GF(p), for a prime below 2³¹. [`Domain::prime_field`] checks that.
    Prime(u32),
    /// Q(u₁, …, uₖ), with the names of the parameters.
    Parameters(Vec<String>),
}

impl Domain {
    /// GF(p), if `p` is a prime below 2³¹.
    pub fn prime_field(p: u64) -> Option<Self> {
        let is_prime = || {
            (2..)
                .take_while(|d| d * d <= p)
                .all(|d| !p.is_multiple_of(d))
        };
        ((2..1 << 31).contains(&p) && is_prime()).then_some(Self::Prime(p as u32))
    }

    pub fn is_field(&self) -> bool {
        *self != Self::Integers
    }

    pub fn characteristic(&self) -> u32 {
        if let Self::Prime(p) = self { *p } else { 0 }
    }

    /// The names of the parameters; empty in the other domains.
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
        match self {
            Self::Prime(p) => {
                let residue = |n: &BigInt| (n % p).to_i64().map(|r| self.integer(r));
                self.div(&residue(q.numer())?, &residue(q.denom())?)
            }
            Self::Integers if !q.is_integer() => None,
            _ => Some(q.clone().into()),
        }
    }

    pub fn add(&self, a: &Coefficient, b: &Coefficient) -> Coefficient {
        match (&a.0, &b.0) {
            (&Value::Small(m, 1), &Value::Small(n, 1)) if m.checked_add(n).is_some() => {
                self.integer(m + n)
            }
            (&Value::Small(m, c), &Value::Small(n, d)) => {
                fraction(wide(m, d) + wide(n, c), wide(c, d))
            }
            _ => (number(a).as_ref() + number(b).as_ref()).into(),
        }
    }

    pub fn sub(&self, a: &Coefficient, b: &Coefficient) -> Coefficient {
        self.add(a, &self.neg(b))
    }

    pub fn neg(&self, a: &Coefficient) -> Coefficient {
        match a.0 {
            Value::Small(n, 1) if n != i64::MIN => self.integer(-n),
            Value::Small(n, d) if n != i64::MIN => Coefficient(Value::Small(-n, d)),
            _ => (-number(a).into_owned()).into(),
        }
    }

    pub fn mul(&self, a: &Coefficient, b: &Coefficient) -> Coefficient {
        match (&a.0, &b.0) {
            (Value::Small(1, 1), _) => b.clone(),
            (_, Value::Small(1, 1)) => a.clone(),
            (&Value::Small(m, 1), &Value::Small(n, 1)) if m.checked_mul(n).is_some() => {
                self.integer(m * n)
            }
            (&Value::Small(m, c), &Value::Small(n, d)) => fraction(wide(m, n), wide(c, d)),
            _ => (number(a).as_ref() * number(b).as_ref()).into(),
        }
    }

    /// The quotient, if it exists in this domain.
    pub fn div(&self, a: &Coefficient, b: &Coefficient) -> Option<Coefficient> {
        match self {
            Self::Integers => Self::Rationals.div(a, b).filter(|q| number(q).is_integer()),
            _ => Some(self.mul(a, &self.inverse(b)?)),
        }
    }

    pub fn inverse(&self, a: &Coefficient) -> Option<Coefficient> {
        match (self, &a.0) {
            (_, Value::Small(0, _)) => None,
            (Self::Integers, _) => matches!(a.to_i64(), Some(1 | -1)).then(|| a.clone()),
            (Self::Prime(p), Value::Small(n, _)) => {
                Some(self.integer(n.extended_gcd(&i64::from(*p)).x))
            }
            (_, &Value::Small(n, d)) => Some(fraction(wide(d, n.signum()), wide(n, n.signum()))),
            (_, Value::Big(q)) => Some(q.recip().into()),
        }
    }

    /// How many times `b` goes into `a`: the quotient in a field, and over Z the one that leaves a
    /// remainder in `0..|b|`. It is zero if `b` is.
    pub(crate) fn quotient(&self, a: &Coefficient, b: &Coefficient) -> Coefficient {
        match self {
            Self::Integers if !b.is_zero() => {
                number(a).numer().div_euclid(number(b).numer()).into()
            }
            _ => self.div(a, b).unwrap_or(Coefficient::ZERO),
        }
    }

    /// The least common multiple of nonzero elements: 1 in a field.
    pub(crate) fn lcm(&self, a: &Coefficient, b: &Coefficient) -> Coefficient {
        match self {
            Self::Integers => number(a).numer().lcm(number(b).numer()).into(),
            _ => Coefficient::ONE,
        }
    }
}

fn wide(a: i64, b: i64) -> i128 {
    i128::from(a) * i128::from(b)
}

/// A fraction with a positive denominator, brought to lowest terms.
fn fraction(numerator: i128, denominator: i128) -> Coefficient {
    if let (Ok(n), Ok(d)) = (i64::try_from(numerator), i64::try_from(denominator)) {
        let common = n.gcd(&d);
        return Coefficient(Value::Small(n / common, d / common));
    }
    let common = numerator.gcd(&denominator);
    BigRational::new_raw((numerator / common).into(), (denominator / common).into()).into()
}

fn number(a: &Coefficient) -> Cow<'_, BigRational> {
    match &a.0 {
        Value::Big(q) => Cow::Borrowed(q),
        _ => Cow::Owned(a.to_rational().expect("the coefficient is a number")),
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
