//! The questions that a ring sheet can ask. Each is one entry of a table, from which the checking
//! of its arguments, its error messages and its place in the player follow.

mod bases;

use serde::Serialize;

use super::Computation;
use super::call::Call;
use super::value::{Failure, Kind, Value};

pub(super) const QUESTIONS: &[&[Question]] = &[bases::QUESTIONS];

pub(super) struct Question {
    /// How it is written, such as `member(f, I)`.
    pub usage: &'static str,
    pub takes: &'static [Takes],
    pub gives: Kind,
    pub answer: fn(&Call) -> Result<Value, Failure>,
    /// What the player shows, where that is known without the answer.
    pub plays: Option<fn(&Call) -> Computation>,
}

impl Question {
    pub fn name(&self) -> &'static str {
        self.usage.split('(').next().unwrap_or_default()
    }
}

/// What may stand in one place among a question's arguments.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Takes {
    Polynomial,
    /// An ideal, or a polynomial as the ideal that it generates.
    Ideal,
    Variable,
    /// All the remaining polynomials, lists and ideals, as one ideal.
    Generators,
    /// All the remaining arguments, each a variable.
    Variables,
    /// All the remaining arguments, not evaluated.
    Written,
}

impl Takes {
    /// Whether it stands for one or more arguments, and so comes last.
    pub fn is_several(self) -> bool {
        matches!(self, Takes::Generators | Takes::Variables | Takes::Written)
    }
}

/// What is shown beside an answer's value.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
pub struct Details {
    /// Sentences about the answer.
    pub remarks: Vec<String>,
    /// The auxiliary bases that it took, for the player.
    #[serde(skip)]
    pub(crate) computations: Vec<Computation>,
}
