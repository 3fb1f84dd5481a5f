//! The ways in which a line of reasoning ends.

use porism_algebra::Stop;

/// An inference, by its place among them.
pub(super) type Fact = usize;

/// Why a line of reasoning ends.
#[derive(Debug)]
pub(super) enum Halt {
    /// This inference leaves a polynomial no sign, so the case in hand is empty.
    Refuted(Fact),
    /// These values of the unknowns are a counterexample.
    Found(Vec<f64>),
    /// The method can go no further with the work that it is allowed.
    Stuck,
    Limit(Stop),
}

impl From<Stop> for Halt {
    fn from(stop: Stop) -> Self {
        Self::Limit(stop)
    }
}

pub(super) type Outcome<T = ()> = Result<T, Halt>;
