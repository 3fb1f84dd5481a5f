//! Monomials, as exponent vectors with one entry for each variable of their ring.

use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

use smallvec::SmallVec;

use crate::Stop;

/// So many exponents fit in a monomial of 32 bytes.
const INLINE: usize = 7;

/// A product of powers of variables. Its own `Ord` is lex; rings compare by their [`Order`].
///
/// [`Order`]: crate::Order
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Monomial(Exponents);

#[derive(Clone, PartialEq, Eq, Hash)]
enum Exponents {
    /// Their number, and the exponents followed by zeros.
    Inline(u8, [u32; INLINE]),
    /// The polynomials of a large basis have the same few monomials over and over.
    Shared(Arc<[u32]>),
}

impl Ord for Monomial {
    fn cmp(&self, other: &Self) -> Ordering {
        self.exponents().cmp(other.exponents())
    }
}

impl PartialOrd for Monomial {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Debug for Monomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Monomial({:?})", self.exponents())
    }
}

impl FromIterator<u32> for Monomial {
    fn from_iter<I: IntoIterator<Item = u32>>(exponents: I) -> Self {
        Self::new(&SmallVec::<[u32; 32]>::from_iter(exponents))
    }
}

impl Monomial {
    /// The greatest exponent that arithmetic will produce.
    pub const MAX_EXPONENT: u32 = i32::MAX as u32;

    /// From an exponent for each variable, each at most [`Monomial::MAX_EXPONENT`].
    pub fn new(exponents: &[u32]) -> Self {
        if exponents.len() > INLINE {
            return Self(Exponents::Shared(exponents.into()));
        }
        let mut padded = [0; INLINE];
        padded[..exponents.len()].copy_from_slice(exponents);
        Self(Exponents::Inline(exponents.len() as u8, padded))
    }

    /// The monomial 1 among this many variables.
    #[doc(hidden)]
    pub fn one(variables: usize) -> Self {
        std::iter::repeat_n(0, variables).collect()
    }

    /// The exponent of each variable.
    #[inline]
    pub fn exponents(&self) -> &[u32] {
        match &self.0 {
            Exponents::Inline(count, padded) => &padded[..usize::from(*count)],
            Exponents::Shared(exponents) => exponents,
        }
    }

    /// This monomial with the exponent of one variable replaced.
    pub fn with_exponent(&self, variable: usize, exponent: u32) -> Self {
        let mut changed = SmallVec::<[u32; 32]>::from_slice(self.exponents());
        changed[variable] = exponent;
        Self::new(&changed)
    }

    /// The total degree.
    pub fn degree(&self) -> u64 {
        self.exponents().iter().map(|&e| u64::from(e)).sum()
    }

    #[doc(hidden)]
    pub fn is_one(&self) -> bool {
        self.exponents().iter().all(|&e| e == 0)
    }

    /// The variables that occur, in order.
    #[doc(hidden)]
    pub fn variables(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.exponents().len()).filter(|&variable| self.exponents()[variable] > 0)
    }

    /// Whether no exponent exceeds the other's.
    pub fn divides(&self, other: &Self) -> bool {
        self.exponents()
            .iter()
            .zip(other.exponents())
            .all(|(a, b)| a <= b)
    }

    /// Whether the two have no variable in common.
    #[doc(hidden)]
    pub fn is_coprime_to(&self, other: &Self) -> bool {
        self.exponents()
            .iter()
            .zip(other.exponents())
            .all(|(&a, &b)| a == 0 || b == 0)
    }

    #[doc(hidden)]
    pub fn checked_mul(&self, other: &Self) -> Result<Self, Stop> {
        let product = self.combine(other, u32::saturating_add);
        let fits = product.exponents().iter().all(|&e| e <= Self::MAX_EXPONENT);
        fits.then_some(product).ok_or(Stop::ExponentOverflow)
    }

    /// The quotient, if `divisor` divides this monomial.
    #[doc(hidden)]
    pub fn checked_div(&self, divisor: &Self) -> Option<Self> {
        divisor
            .divides(self)
            .then(|| self.combine(divisor, |a, b| a - b))
    }

    /// The least common multiple.
    pub fn lcm(&self, other: &Self) -> Self {
        self.combine(other, u32::max)
    }

    #[doc(hidden)]
    pub fn gcd(&self, other: &Self) -> Self {
        self.combine(other, u32::min)
    }

    /// What this monomial must be multiplied by to become a multiple of `other`.
    pub(crate) fn complement(&self, other: &Self) -> Self {
        other.combine(self, u32::saturating_sub)
    }

    /// `operation` must take two zeros to zero.
    fn combine(&self, other: &Self, operation: impl Fn(u32, u32) -> u32) -> Self {
        debug_assert_eq!(
            self.exponents().len(),
            other.exponents().len(),
            "different rings"
        );
        Self(match (&self.0, &other.0) {
            (Exponents::Inline(count, a), Exponents::Inline(_, b)) => {
                Exponents::Inline(*count, std::array::from_fn(|i| operation(a[i], b[i])))
            }
            _ => {
                let pairs = self.exponents().iter().zip(other.exponents());
                Exponents::Shared(pairs.map(|(&a, &b)| operation(a, b)).collect())
            }
        })
    }
}
