//! Why the prover may give up, and the words for that.

use porism_algebra::Stop;

/// Why a statement is undecided.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Obstacle {
    #[error(transparent)]
    Limit(#[from] Stop),
    #[error(transparent)]
    Method(Difficulty),
}

/// What a method cannot get past, however long it is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Difficulty {
    #[error("the numbers and the algebra could not be matched on one of the components")]
    Imprecise,
    #[error("the hypotheses do not solve one unknown at a time")]
    Irregular,
    #[error("no condition keeps real figures off the other roots")]
    Inseparable,
    #[error("the components could not be told apart")]
    Unsure,
    #[error("the hypotheses leave more free than the free variables")]
    Underdetermined,
    #[error("the hypotheses fix coordinates that were taken to be free")]
    Overdetermined,
    #[error("an equation has too many roots to follow")]
    TooManyRoots,
    #[error("a basis found modulo primes was not confirmed exactly")]
    Unconfirmed,
    #[error("the two sides agree up to whole turns, and the algebra cannot tell how many")]
    WholeTurns,
    #[error("no counterexample was found, and the signs could not be settled in every case")]
    Signs,
    #[error("claims are decided over the rationals only")]
    NotRational,
}
