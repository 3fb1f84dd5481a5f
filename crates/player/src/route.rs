//! What is being played.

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
}
