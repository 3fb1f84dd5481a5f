//! Hypotheses and a claim about real numbers.

use crate::integral::IntPoly;
use crate::signs::Predicate;

/// That the claim holds at every real point where the hypotheses do.
#[derive(Clone, Debug)]
pub struct RealStatement {
    /// The variables of its polynomials.
    pub unknowns: Vec<RealUnknown>,
    pub hypotheses: Vec<RealHypothesis>,
    /// If it is always false, the statement says that no point meets the hypotheses.
    pub claim: Predicate<IntPoly>,
    /// The claim in words.
    pub words: String,
    /// Polynomials that are thought never to be negative, each with words for that. These are only
    /// hints: none is used before it has been proved.
    pub lemmas: Vec<(IntPoly, String)>,
}

#[derive(Clone, Debug)]
pub struct RealUnknown {
    /// A plain name, such as `u1`.
    pub name: String,
    /// What it stands for, in words.
    pub about: String,
    /// A value from which to start looking for counterexamples.
    pub drawn: Option<f64>,
}

#[derive(Clone, Debug)]
pub struct RealHypothesis {
    pub predicate: Predicate<IntPoly>,
    /// Such as "P is inside ABC", or "line 3".
    pub words: String,
    /// Where it comes from, in the numbering of whoever made the statement.
    pub source: Option<usize>,
    /// If it is a single equation that gives one unknown in terms of those that are free or were
    /// given by earlier hypotheses, that unknown.
    pub defines: Option<usize>,
}
