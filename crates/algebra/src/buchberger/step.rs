//! What the machine can be asked to do, and what it says that it did.

use crate::{Coefficient, DivisionStep, Monomial, Polynomial, Term};

/// Which waiting pair is taken next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Selection {
    /// The one that has waited longest.
    InOrder,
    /// The one whose leading monomials have the least common multiple that is least.
    Normal,
    /// The one of least sugar, and among those as `Normal`.
    Sugar,
}

/// The choices that change the work done, but never the reduced basis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Strategy {
    /// Which pair comes next.
    pub selection: Selection,
    /// Whether to skip pairs by [`Criterion::Coprime`].
    pub coprime: bool,
    /// Whether to skip pairs by [`Criterion::Chain`].
    pub chain: bool,
}

impl Default for Strategy {
    fn default() -> Self {
        Self {
            selection: Selection::Sugar,
            coprime: true,
            chain: true,
        }
    }
}

/// What a pair's combination does to the two leading terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum PairKind {
    /// Over Z only: it leads with the greatest common divisor of their coefficients.
    Gcd,
    /// The S-polynomial: it cancels them.
    S,
}

/// Two elements to be combined, with `first < second`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pair {
    /// The index of the older element.
    pub first: usize,
    /// That of the newer.
    pub second: usize,
    /// Over a field, always [`PairKind::S`].
    pub kind: PairKind,
    /// The least common multiple of the two leading monomials.
    pub lcm: Monomial,
    /// The degree that the combination would have, had the generators been made homogeneous.
    pub sugar: u64,
}

/// Why a pair need not be divided.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "each variant explains its fields")]
pub enum Criterion {
    /// The leading terms have no common factor.
    Coprime,
    /// The leading term of a third element divides the least common multiple, and its pairs with
    /// both have been dealt with.
    Chain { through: usize },
    /// Over Z only: a leading term already divides the one that this gcd pair would give.
    Covered { by: usize },
}

/// The identity `multipliers[0]`·g_first − `multipliers[1]`·g_second = Σ quotient·gᵢ + remainder.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reduction {
    /// The pair that was combined.
    pub pair: Pair,
    /// What its two elements were multiplied by.
    pub multipliers: [Term; 2],
    /// The nonzero quotients, each with the index of its divisor.
    pub quotients: Vec<(usize, Polynomial)>,
    /// What no leading term of the basis divides any term of.
    pub remainder: Polynomial,
}

/// One step of the algorithm. The variants are listed in the order in which they can occur, and
/// gᵢ is the element of index i as it stands just before the step.
#[derive(Clone, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "each variant explains its fields")]
pub enum Step {
    /// A pair left the queue, and a criterion shows that it would add nothing.
    Skipped { pair: Pair, criterion: Criterion },
    /// A pair left the queue to be examined.
    Chosen { pair: Pair },
    /// `polynomial` = `multipliers[0]`·g_first − `multipliers[1]`·g_second. Its division begins.
    Combined {
        pair: Pair,
        multipliers: [Term; 2],
        polynomial: Polynomial,
    },
    /// One line of the current long division. Its `divisor` is an element's index.
    Divided(DivisionStep),
    /// The remainder is zero.
    Vanished(Reduction),
    /// The remainder became the element of this index, and its pairs joined the queue.
    Added { index: usize, reduction: Reduction },
    /// This element is an invertible constant and divides everything, so the queue was emptied.
    UnitFound { index: usize, discarded: usize },
    /// No pair is left: the elements are a Gröbner basis.
    Complete,
    /// An element left the basis, since the leading term of another divides its own.
    Dropped { index: usize, by: usize },
    /// An element was multiplied by `factor` to make it monic, or over Z to make it lead positive.
    Scaled { index: usize, factor: Coefficient },
    /// A leading term divides some term of this element. Its division by the others begins.
    Reducing { index: usize },
    /// The element was replaced by its remainder, g_index − Σ quotient·gᵢ.
    Reduced {
        index: usize,
        quotients: Vec<(usize, Polynomial)>,
    },
    /// The elements are the reduced Gröbner basis.
    Finished,
}

/// The work done so far, by which strategies can be compared.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// Steps of every kind.
    pub steps: u64,
    /// Pairs whose combination was formed.
    pub combined: u64,
    /// Pairs skipped since their leading terms have no common factor.
    pub skipped_coprime: u64,
    /// Pairs skipped thanks to a third element.
    pub skipped_chain: u64,
    /// Lines of long division.
    pub division_steps: u64,
    /// Pairs that left no remainder.
    pub vanished: u64,
    /// Pairs that left one.
    pub added: u64,
}

impl Counts {
    pub(super) fn record(&mut self, step: &Step) {
        self.steps += 1;
        match step {
            Step::Skipped {
                criterion: Criterion::Coprime,
                ..
            } => self.skipped_coprime += 1,
            Step::Skipped { .. } => self.skipped_chain += 1,
            Step::Combined { .. } => self.combined += 1,
            Step::Divided(_) => self.division_steps += 1,
            Step::Vanished(_) => self.vanished += 1,
            Step::Added { .. } => self.added += 1,
            _ => {}
        }
    }
}
