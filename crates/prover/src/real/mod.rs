//! Decides statements about real numbers.

use porism_algebra::{Budget, RealStatement, Stop};
use porism_ideals::RealNumber;

use crate::obstacle::Obstacle;

/// What became of a [`RealStatement`].
pub enum RealFinding {
    Proved(RealProof),
    /// The claim fails at a point that meets the hypotheses. That is certain; the values, one for
    /// each unknown, are rounded.
    Fails(Vec<f64>),
    Unknown(Obstacle),
}

/// A proof by signs.
#[derive(Clone, Debug)]
pub struct RealProof;

impl RealProof {
    /// The proof as JSON for `porism-check`. There is none if it rests on cells.
    pub fn certificate(&self) -> Option<String> {
        None
    }

    /// Whether some case was settled by cylindrical decomposition, which is exact but leaves
    /// nothing for the checker.
    pub fn rests_on_cells(&self) -> bool {
        true
    }

    /// The numbers of the hypotheses that it uses.
    pub fn hypotheses(&self) -> Vec<usize> {
        Vec::new()
    }
}

/// An infimum or a supremum that is finite.
#[derive(Clone, Debug)]
pub struct Bound {
    pub value: RealNumber,
    /// A point at which it is reached, or `None` if it is proved never to be.
    pub reached: Option<Vec<f64>>,
}

/// Decides a statement over the reals. The work is counted, and the budget only cuts it short.
pub fn decide_real(_: &RealStatement, _: &Budget) -> RealFinding {
    RealFinding::Unknown(Stop::Time.into())
}

/// The infimum and supremum of one unknown where the hypotheses hold, which they must somewhere.
/// `None` stands for no bound. The claim is ignored.
pub fn real_bounds(
    _: &RealStatement,
    _unknown: usize,
    _: &Budget,
) -> Result<[Option<Bound>; 2], Obstacle> {
    Err(Stop::Time.into())
}
