//! Sparse polynomials: sorted terms, and whatever can be read off them without a ring.

use std::sync::Arc;

use crate::{Coefficient, Monomial};

/// A coefficient times a monomial.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Term {
    /// An element of the ring's domain.
    pub coefficient: Coefficient,
    /// With one exponent for each of the ring's variables.
    pub monomial: Monomial,
}

impl Term {
    /// The product of the two.
    pub fn new(coefficient: Coefficient, monomial: Monomial) -> Self {
        Self {
            coefficient,
            monomial,
        }
    }
}

/// A polynomial of some [`Ring`](crate::Ring), which makes it and does its arithmetic.
///
/// Its terms are nonzero and strictly decrease in that ring's order. The default is zero.
/// Clones share their terms.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Polynomial {
    /// `None` for zero, which thus takes no allocation.
    terms: Option<Arc<Vec<Term>>>,
}

impl From<Term> for Polynomial {
    fn from(term: Term) -> Self {
        if term.coefficient.is_zero() {
            Self::zero()
        } else {
            Self::from_sorted(vec![term])
        }
    }
}

impl Polynomial {
    /// The zero of every ring.
    pub const fn zero() -> Self {
        Self { terms: None }
    }

    /// From nonzero terms that strictly decrease.
    pub(crate) fn from_sorted(terms: Vec<Term>) -> Self {
        Self {
            terms: (!terms.is_empty()).then(|| Arc::new(terms)),
        }
    }

    pub(crate) fn into_terms(self) -> Vec<Term> {
        self.terms.map(Arc::unwrap_or_clone).unwrap_or_default()
    }

    /// Adds a nonzero term that is less than all the others.
    pub(crate) fn push(&mut self, term: Term) {
        Arc::make_mut(self.terms.get_or_insert_default()).push(term);
    }

    /// The terms, greatest first.
    #[inline]
    pub fn terms(&self) -> &[Term] {
        self.terms.as_ref().map_or(&[], |terms| terms)
    }

    /// Whether it has no terms.
    pub fn is_zero(&self) -> bool {
        self.terms().is_empty()
    }

    #[doc(hidden)]
    pub fn is_one(&self) -> bool {
        self.as_constant().is_some_and(|c| c.is_one())
    }

    /// Whether no variable occurs. Zero is a constant.
    #[doc(hidden)]
    pub fn is_constant(&self) -> bool {
        self.leading_monomial().is_none_or(Monomial::is_one)
    }

    #[doc(hidden)]
    pub fn as_constant(&self) -> Option<Coefficient> {
        self.is_constant().then(|| {
            self.leading_coefficient()
                .cloned()
                .unwrap_or(Coefficient::ZERO)
        })
    }

    /// The greatest term, which zero lacks.
    pub fn leading_term(&self) -> Option<&Term> {
        self.terms().first()
    }

    /// The monomial of the greatest term.
    pub fn leading_monomial(&self) -> Option<&Monomial> {
        self.leading_term().map(|term| &term.monomial)
    }

    #[doc(hidden)]
    pub fn leading_coefficient(&self) -> Option<&Coefficient> {
        self.leading_term().map(|term| &term.coefficient)
    }

    /// All but the leading term.
    #[doc(hidden)]
    pub fn tail(&self) -> Self {
        Self::from_sorted(self.terms().get(1..).unwrap_or_default().to_vec())
    }

    /// The greatest degree of a term; 0 for the zero polynomial.
    pub fn total_degree(&self) -> u64 {
        self.terms()
            .iter()
            .map(|term| term.monomial.degree())
            .max()
            .unwrap_or(0)
    }

    /// The greatest exponent of one variable; 0 for the zero polynomial.
    #[doc(hidden)]
    pub fn degree(&self, variable: usize) -> u32 {
        self.terms()
            .iter()
            .map(|term| term.monomial.exponents()[variable])
            .max()
            .unwrap_or(0)
    }

    /// The variables that occur, in order.
    #[doc(hidden)]
    pub fn variables(&self) -> Vec<usize> {
        let count = self.leading_monomial().map_or(0, |m| m.exponents().len());
        (0..count)
            .filter(|&variable| self.degree(variable) > 0)
            .collect()
    }
}
