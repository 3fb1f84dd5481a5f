//! The questions that a ring sheet can ask. Each is one entry of a table, from which the checking
//! of its arguments, its error messages and its place in the player follow.

mod bases;
mod colourings;
mod elimination;
mod exact;
mod linkage;
mod method;
mod operations;
mod polynomials;
mod solving;

use crate::call::Call;
use crate::computation::Computation;
use crate::value::{Failure, Kind, Value};

pub const QUESTIONS: &[&[Question]] = &[
    bases::QUESTIONS,
    polynomials::QUESTIONS,
    operations::QUESTIONS,
    elimination::QUESTIONS,
    solving::QUESTIONS,
    colourings::QUESTIONS,
    linkage::QUESTIONS,
];

pub struct Question {
    /// How it is written, such as `member(f, I)`.
    pub usage: &'static str,
    /// One line on what it gives.
    pub help: &'static str,
    pub takes: &'static [Takes],
    pub gives: Kind,
    pub answer: fn(&Call) -> Result<Value, Failure>,
    /// What the player shows, where that is known without the answer.
    pub plays: Option<fn(&Call) -> Computation>,
}

impl Question {
    /// A question whose steps are known only once it is answered.
    const fn new(
        usage: &'static str,
        help: &'static str,
        takes: &'static [Takes],
        gives: Kind,
        answer: fn(&Call) -> Result<Value, Failure>,
    ) -> Self {
        Self {
            usage,
            help,
            takes,
            gives,
            answer,
            plays: None,
        }
    }

    pub fn is_named(&self, name: &str) -> bool {
        self.usage.as_bytes().get(name.len()) == Some(&b'(') && self.usage.starts_with(name)
    }

    pub fn name(&self) -> &'static str {
        self.usage.split('(').next().unwrap_or_default()
    }
}

/// What may stand in one place among a question's arguments.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Takes {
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
