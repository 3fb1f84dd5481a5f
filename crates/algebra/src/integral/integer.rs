//! Integers of any size, held inline while they fit a machine word.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, AddAssign, Div, Mul, MulAssign, Neg, Rem, Sub, SubAssign};
use std::str::FromStr;

use num_bigint::{BigInt, ParseBigIntError, Sign};
use num_integer::Integer as _;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::lehmer;
use Repr::{Big, Small};

/// An integer of any size. `/` and `%` truncate, as on machine integers.
///
/// ```
/// use porism_algebra::integral::Integer;
/// let n = Integer::from(6).pow(40);
/// assert_eq!(n.gcd(&Integer::from(-20)), Integer::from(4));
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Integer(Repr);

/// `Big` never holds a value that fits `Small`, so equal numbers have equal representations.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Repr {
    Small(i64),
    Big(Box<BigInt>),
}

impl Integer {
    /// The number 0.
    pub const ZERO: Self = Self(Small(0));
    /// The number 1.
    pub const ONE: Self = Self(Small(1));

    /// Whether this is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Small(0))
    }

    /// Whether this is 1.
    #[inline]
    pub fn is_one(&self) -> bool {
        matches!(self.0, Small(1))
    }

    /// Whether this is below 0.
    #[inline]
    pub fn is_negative(&self) -> bool {
        self.signum() < 0
    }

    /// The sign: −1, 0 or 1.
    #[inline]
    pub fn signum(&self) -> i32 {
        match &self.0 {
            Small(n) => n.signum() as i32,
            Big(n) if n.is_negative() => -1,
            Big(_) => 1,
        }
    }

    /// The absolute value.
    pub fn abs(&self) -> Self {
        if self.is_negative() {
            -self
        } else {
            self.clone()
        }
    }

    /// The value, if it fits a machine word.
    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        match self.0 {
            Small(n) => Some(n),
            Big(_) => None,
        }
    }

    /// The nearest floating-point number, which is infinite beyond that type's range.
    pub fn to_f64(&self) -> f64 {
        match &self.0 {
            Small(n) => *n as f64,
            Big(n) => n.to_f64().unwrap_or(f64::NAN),
        }
    }

    /// The value as a `BigInt`, borrowed if it is held as one.
    pub fn as_big(&self) -> Cow<'_, BigInt> {
        match &self.0 {
            Small(n) => Cow::Owned(BigInt::from(*n)),
            Big(n) => Cow::Borrowed(n),
        }
    }

    /// The number of binary digits of the absolute value.
    #[inline]
    pub fn bits(&self) -> u64 {
        match &self.0 {
            Small(n) => u64::from(64 - n.unsigned_abs().leading_zeros()),
            Big(n) => n.bits(),
        }
    }

    /// The remainder modulo `p`, from 0 to `p` − 1.
    #[inline]
    pub fn residue(&self, p: u32) -> u32 {
        match &self.0 {
            Small(n) => n.rem_euclid(i64::from(p)) as u32,
            Big(n) => {
                let digits = n.iter_u32_digits().rev();
                let r = digits.fold(0, |r, d| (r << 32 | u64::from(d)) % u64::from(p)) as u32;
                if n.sign() == Sign::Minus && r != 0 {
                    p - r
                } else {
                    r
                }
            }
        }
    }

    /// The power `self`^`exponent`.
    pub fn pow(&self, exponent: u32) -> Self {
        match self.to_i64().and_then(|n| n.checked_pow(exponent)) {
            Some(n) => Self(Small(n)),
            None => self.as_big().pow(exponent).into(),
        }
    }

    /// The product with 2^`bits`.
    pub fn shifted_left(&self, bits: u64) -> Self {
        (&*self.as_big() << bits).into()
    }

    /// The quotient by 2^`bits`, rounded down.
    pub fn shifted_right(&self, bits: u64) -> Self {
        (&*self.as_big() >> bits).into()
    }

    /// The square root, rounded down, of the absolute value.
    pub fn isqrt(&self) -> Self {
        BigInt::from(self.as_big().magnitude().sqrt()).into()
    }

    /// The square root, if it is an integer.
    pub fn sqrt_exact(&self) -> Option<Self> {
        Some(self.isqrt()).filter(|root| root * root == *self)
    }

    /// The truncated quotient and its remainder. Panics if `divisor` is 0.
    pub fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        if let (Small(a), Small(b)) = (&self.0, &divisor.0)
            && let Some(q) = a.checked_div(*b)
        {
            return (Self(Small(q)), Self(Small(a - q * b)));
        }
        let (q, r) = self.as_big().div_rem(&divisor.as_big());
        (q.into(), r.into())
    }

    /// The quotient and the remainder r with 0 ≤ r < |`divisor`|. Panics if `divisor` is 0.
    pub fn div_rem_euclid(&self, divisor: &Self) -> (Self, Self) {
        let (q, r) = self.div_rem(divisor);
        if r.is_negative() {
            (q - Self::from(divisor.signum()), r + divisor.abs())
        } else {
            (q, r)
        }
    }

    /// The quotient, if `divisor` is not 0 and leaves no remainder.
    pub fn div_exact(&self, divisor: &Self) -> Option<Self> {
        if divisor.is_zero() {
            return None;
        }
        let (q, r) = self.div_rem(divisor);
        r.is_zero().then_some(q)
    }

    /// The greatest common divisor, never negative.
    pub fn gcd(&self, other: &Self) -> Self {
        match (&self.0, &other.0) {
            (Small(a), Small(b)) => lehmer::word_gcd(a.unsigned_abs(), b.unsigned_abs()).into(),
            (Big(_), Small(0)) => self.abs(),
            (Big(_), Small(1 | -1)) => Self::ONE,
            (Big(_), Small(_)) => other.gcd(&(self % other)),
            (Small(_), Big(_)) => other.gcd(self),
            (Big(a), Big(b)) => BigInt::from(lehmer::gcd(a.magnitude(), b.magnitude())).into(),
        }
    }

    /// The least common multiple, never negative.
    pub fn lcm(&self, other: &Self) -> Self {
        if self.is_zero() {
            Self::ZERO
        } else {
            (self / self.gcd(other) * other).abs()
        }
    }

    /// Bézout's identity: `(g, s, t)` with g = gcd = s·`self` + t·`other`.
    pub fn extended_gcd(&self, other: &Self) -> (Self, Self, Self) {
        let (mut a, mut b) = (self.abs(), other.abs());
        let (mut s, mut next) = (Self::from(self.signum()), Self::ZERO);
        while !b.is_zero() {
            let (q, r) = a.div_rem(&b);
            (a, b) = (b, r);
            s -= &(q * &next);
            std::mem::swap(&mut s, &mut next);
        }
        let t = (&a - &s * self).div_exact(other).unwrap_or_default();
        (a, s, t)
    }

    /// Works on the heap value in place, where there is one to reuse.
    fn update(&mut self, change: impl FnOnce(&mut BigInt)) {
        match &mut self.0 {
            Big(n) => {
                change(n);
                if let Some(small) = n.to_i64() {
                    self.0 = Small(small);
                }
            }
            Small(n) => {
                let mut big = BigInt::from(*n);
                change(&mut big);
                *self = big.into();
            }
        }
    }
}

macro_rules! operator {
    ($Trait:ident $method:ident $checked:ident $op:tt) => {
        impl $Trait<&Integer> for &Integer {
            type Output = Integer;
            #[inline]
            fn $method(self, other: &Integer) -> Integer {
                #[inline(never)]
                fn wide(a: &Integer, b: &Integer) -> Integer {
                    match (&a.0, &b.0) {
                        (Small(a), Small(b)) => (i128::from(*a) $op i128::from(*b)).into(),
                        (Small(a), Big(b)) => (*a $op &**b).into(),
                        (Big(a), Small(b)) => (&**a $op *b).into(),
                        (Big(a), Big(b)) => (&**a $op &**b).into(),
                    }
                }
                if let (Small(a), Small(b)) = (&self.0, &other.0)
                    && let Some(n) = a.$checked(*b)
                {
                    return Integer(Small(n));
                }
                wide(self, other)
            }
        }
        by_value!(Integer, $Trait $method);
    };
}
operator!(Add add checked_add +);
operator!(Sub sub checked_sub -);
operator!(Mul mul checked_mul *);
operator!(Div div checked_div /);
operator!(Rem rem checked_rem %);

macro_rules! assignment {
    ($Trait:ident $method:ident $checked:ident) => {
        impl $Trait<&Integer> for Integer {
            #[inline]
            fn $method(&mut self, other: &Integer) {
                if let (Small(a), Small(b)) = (&mut self.0, &other.0)
                    && let Some(n) = a.$checked(*b)
                {
                    *a = n;
                    return;
                }
                self.update(|a| match &other.0 {
                    Small(b) => a.$method(*b),
                    Big(b) => a.$method(&**b),
                });
            }
        }
    };
}
assignment!(AddAssign add_assign checked_add);
assignment!(SubAssign sub_assign checked_sub);
assignment!(MulAssign mul_assign checked_mul);

impl Neg for Integer {
    type Output = Self;
    #[inline]
    fn neg(mut self) -> Self {
        match self.to_i64().and_then(i64::checked_neg) {
            Some(n) => self.0 = Small(n),
            None => self.update(|n| *n = -std::mem::take(n)),
        }
        self
    }
}

impl Neg for &Integer {
    type Output = Integer;
    #[inline]
    fn neg(self) -> Integer {
        -self.clone()
    }
}

macro_rules! conversions {
    ($($Source:ty)*) => {$(
        impl From<$Source> for Integer {
            #[inline]
            fn from(n: $Source) -> Self {
                Self(n.to_i64().map_or_else(|| Big(Box::new(n.into())), Small))
            }
        }
    )*};
}
conversions!(i32 u32 i64 u64 usize i128 BigInt);

impl From<Integer> for BigInt {
    fn from(n: Integer) -> Self {
        match n.0 {
            Small(n) => n.into(),
            Big(n) => *n,
        }
    }
}

impl Ord for Integer {
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (Small(a), Small(b)) => a.cmp(b),
            (Big(a), Big(b)) => a.cmp(b),
            (Big(_), Small(_)) => self.signum().cmp(&0),
            (Small(_), Big(_)) => 0.cmp(&other.signum()),
        }
    }
}

impl PartialOrd for Integer {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Default for Integer {
    fn default() -> Self {
        Self::ZERO
    }
}

impl Zero for Integer {
    fn zero() -> Self {
        Self::ZERO
    }

    fn is_zero(&self) -> bool {
        self.is_zero()
    }
}

impl One for Integer {
    fn one() -> Self {
        Self::ONE
    }
}

impl FromStr for Integer {
    type Err = ParseBigIntError;
    fn from_str(text: &str) -> Result<Self, Self::Err> {
        text.parse::<BigInt>().map(Self::from)
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Small(n) => fmt::Display::fmt(n, f),
            Big(n) => fmt::Display::fmt(n, f),
        }
    }
}

impl fmt::Debug for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
