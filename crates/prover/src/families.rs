//! When one family of solutions is degenerate beside another.

use std::collections::BTreeSet;

use crate::derivation::Inequation;

/// A family is degenerate beside another if its coincidences weigh this much more.
pub const DEGENERATE: u32 = 4;

/// Something that the eye expects of a figure, unless the hypotheses rule it out.
#[derive(Clone, Debug)]
pub struct Presumption {
    pub inequation: Inequation,
    /// [`DEGENERATE`] if it is enough to break this one.
    pub weight: u32,
}

/// The presumptions that a whole family breaks, by position.
pub type Coincidences = BTreeSet<usize>;

/// The family that another must match, if it is to count as well.
#[derive(Clone, Debug)]
pub struct Rival {
    pub dimension: usize,
    pub coincidences: Coincidences,
    /// Whether the claim holds on it. Only a family that differs in this is of interest.
    pub holds: bool,
}

pub(crate) fn weigh<'a>(all: &[Presumption], positions: impl Iterator<Item = &'a usize>) -> u32 {
    positions.map(|&i| all[i].weight).sum()
}

/// If one family is degenerate beside another, the weightiest presumption that it alone breaks.
pub fn flaw(all: &[Presumption], own: &Coincidences, other: &Coincidences) -> Option<usize> {
    let is_degenerate =
        weigh(all, own.difference(other)) >= DEGENERATE + weigh(all, other.difference(own));
    own.difference(other)
        .next()
        .copied()
        .filter(|_| is_degenerate)
}
