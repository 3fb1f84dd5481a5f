//! Monomials, as exponent vectors with one entry for each variable of their ring.

use smallvec::SmallVec;

use crate::Stop;

/// A product of powers of variables. Its derived `Ord` is lex; rings compare by their [`Order`].
///
/// [`Order`]: crate::Order
#[derive(Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Monomial(SmallVec<[u32; 10]>);

impl Clone for Monomial {
    fn clone(&self) -> Self {
        Self::new(&self.0)
    }
}

impl FromIterator<u32> for Monomial {
    fn from_iter<I: IntoIterator<Item = u32>>(exponents: I) -> Self {
        Self(exponents.into_iter().collect())
    }
}

impl Monomial {
    /// The greatest exponent that arithmetic will produce.
    pub const MAX_EXPONENT: u32 = i32::MAX as u32;

    pub fn new(exponents: &[u32]) -> Self {
        Self(SmallVec::from_slice(exponents))
    }

    /// The monomial 1 among this many variables.
    pub fn one(variables: usize) -> Self {
        Self(SmallVec::from_elem(0, variables))
    }

    pub fn exponents(&self) -> &[u32] {
        &self.0
    }

    /// This monomial with the exponent of one variable replaced.
    pub fn with_exponent(&self, variable: usize, exponent: u32) -> Self {
        let mut changed = self.clone();
        changed.0[variable] = exponent;
        changed
    }

    /// The total degree.
    pub fn degree(&self) -> u64 {
        self.0.iter().map(|&e| u64::from(e)).sum()
    }

    pub fn is_one(&self) -> bool {
        self.0.iter().all(|&e| e == 0)
    }

    /// The variables that occur, in order.
    pub fn variables(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.0.len()).filter(|&variable| self.0[variable] > 0)
    }

    pub fn divides(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).all(|(a, b)| a <= b)
    }

    /// Whether the two have no variable in common.
    pub fn is_coprime_to(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).all(|(&a, &b)| a == 0 || b == 0)
    }

    pub fn checked_mul(&self, other: &Self) -> Result<Self, Stop> {
        let product = self.combine(other, u32::saturating_add);
        let fits = product.0.iter().all(|&e| e <= Self::MAX_EXPONENT);
        fits.then_some(product).ok_or(Stop::ExponentOverflow)
    }

    /// The quotient, if `divisor` divides this monomial.
    pub fn checked_div(&self, divisor: &Self) -> Option<Self> {
        divisor
            .divides(self)
            .then(|| self.combine(divisor, |a, b| a - b))
    }

    pub fn lcm(&self, other: &Self) -> Self {
        self.combine(other, u32::max)
    }

    pub fn gcd(&self, other: &Self) -> Self {
        self.combine(other, u32::min)
    }

    /// What this monomial must be multiplied by to become a multiple of `other`.
    pub(crate) fn complement(&self, other: &Self) -> Self {
        other.combine(self, u32::saturating_sub)
    }

    fn combine(&self, other: &Self, operation: impl Fn(u32, u32) -> u32) -> Self {
        debug_assert_eq!(self.0.len(), other.0.len(), "monomials of different rings");
        let mut result = self.clone();
        for (a, &b) in result.0.iter_mut().zip(&other.0) {
            *a = operation(*a, b);
        }
        result
    }
}
