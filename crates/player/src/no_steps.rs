//! Why there may be nothing to play, and the words for that.

use porism_algebra::Stop;
use porism_syntax::Diagnostic;

/// Why there is nothing to play.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NoSteps {
    #[error("The sheet has an error on {0}")]
    Refused(Diagnostic),
    #[error("There is no claim or question yet, so there are no steps.")]
    NoQuestion,
    #[error("This answer takes no Gröbner basis and no division, so there are no steps.")]
    NoComputation,
    #[error(
        "Each thing that is found has a proof of its own. Make one the claim to see its steps."
    )]
    ManyProofs,
    #[error("The triangular route gave no proof of this claim. Choose another method.")]
    NoTriangularProof,
    #[error("Neither a proof nor a counterexample was found, so there are no steps.")]
    NoProofBySigns,
    #[error("Practice needs a run of Buchberger's algorithm over a field.")]
    NoPractice,
    #[error("The steps could not be worked out: {0}.")]
    Stopped(#[from] Stop),
}
