//! Why a claim may stay undecided, and the words for that.

use porism_algebra::Stop;
use porism_prover::Obstacle;

/// Why a claim is undecided.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Undecided {
    #[error(transparent)]
    Prover(#[from] Obstacle),
    #[error("the claim's equations hold, but a figure may be too flat for them to mean it")]
    TooFlat,
    #[error(
        "no figure in general position fits the hypotheses, and the special ones could not all be tried"
    )]
    TooSpecial,
    #[error("no real figure was found that fits all the hypotheses")]
    NoFigure,
    #[error(
        "the equations alone do not imply the claim, but no real figure was found in which it fails"
    )]
    NoRealFailure,
    #[error(
        "the algebra and a real figure disagree, as the claim fails in one that the proof should cover"
    )]
    FailsAfterAll,
    #[error(
        "the algebra and a real figure disagree, as one fits hypotheses that were found to clash"
    )]
    FitsAfterAll,
    #[error(
        "the algebra and a real figure disagree, as the counterexample found is none when drawn"
    )]
    HoldsAfterAll,
    #[error("the algebra and a real figure disagree about the values that the quantity takes")]
    OutOfBounds,
    #[error("no real numbers were found that meet all the hypotheses")]
    NoSolution,
    #[error("inequalities are decided only up to degree {0}")]
    HighDegree(u32),
}

impl From<Stop> for Undecided {
    fn from(stop: Stop) -> Self {
        Self::Prover(stop.into())
    }
}
