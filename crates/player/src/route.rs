//! What is being played.

use porism_drawing::Lit;
use serde::Serialize;

use crate::options::Method;

/// What is being played, and which options bear on it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct RunRoute {
    /// Such as "Buchberger's algorithm".
    pub name: String,
    /// The line of the question.
    pub line: usize,
    /// For a claim, the method in use. It is never `Auto`.
    pub method: Option<Method>,
    /// The order that [`MonomialOrder::Auto`](super::MonomialOrder::Auto) stands for, if the
    /// order can be chosen.
    pub own_order: Option<String>,
    /// Whether the selection and the criteria bear on it.
    pub has_pairs: bool,
    pub can_practise: bool,
    /// How many computations the question takes.
    pub parts: usize,
    /// What the variables of a figure stand for.
    pub variables: Vec<LegendEntry>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
pub struct LegendEntry {
    pub name: String,
    pub latex: String,
    /// Such as "the x-coordinate of H".
    pub words: String,
    /// Whether it can take any value.
    pub free: bool,
    /// What pointing at it lights up.
    pub lit: Lit,
}
