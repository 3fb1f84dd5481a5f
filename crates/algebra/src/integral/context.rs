//! What the algorithms of this module share while they run.

use std::cell::{Cell, RefCell};

use super::{IntPoly, Integer};
use crate::{Budget, Stop};

/// The coefficient ring, Z or GF(p), with a budget and a repeatable source of random numbers.
///
/// Over GF(p), polynomials have coefficients from 0 to p − 1.
pub struct Context<'a> {
    pub(super) modulus: Option<u32>,
    budget: &'a Budget,
    work: Cell<usize>,
    random: RefCell<fastrand::Rng>,
}

impl<'a> Context<'a> {
    /// Works modulo the prime `modulus` if there is one, and over Z otherwise.
    pub(crate) fn new(modulus: Option<u32>, budget: &'a Budget) -> Self {
        Self {
            modulus,
            budget,
            work: Cell::new(0),
            random: RefCell::new(fastrand::Rng::with_seed(0)),
        }
    }

    /// Works over Z, unless the budget is already spent.
    pub(super) fn integers(budget: &'a Budget) -> Result<Self, Stop> {
        budget.check().map(|()| Self::new(None, budget))
    }

    /// Counts about `work` word operations, and polls the budget when enough have gone by.
    #[inline]
    pub(crate) fn spend(&self, work: usize) -> Result<(), Stop> {
        self.work.set(self.work.get().saturating_add(work));
        if self.work.get() < 1 << 16 {
            return Ok(());
        }
        self.work.set(0);
        self.budget.check()
    }

    /// Refuses a dense table of `rows` × `columns` words that would not fit.
    pub(super) fn reserve(&self, rows: usize, columns: usize) -> Result<(), Stop> {
        match rows.saturating_mul(columns) {
            0..0x1_0000 => Ok(()),
            words @ ..0x400_0000 => self.budget.reserve(4 * words),
            _ => Err(Stop::Memory),
        }
    }

    /// A pseudo-random number below `bound`.
    pub fn random(&self, bound: u32) -> u32 {
        self.random.borrow_mut().u32(..bound)
    }

    /// The image of `f` over this ring.
    pub(crate) fn reduced(&self, f: IntPoly) -> IntPoly {
        match self.modulus {
            Some(p) => f.map(|c| c.residue(p).into()),
            None => f,
        }
    }

    /// The inverse of `c` modulo the prime `p`.
    pub(super) fn inverse(c: &Integer, p: u32) -> Integer {
        super::modular::inverse(c.residue(p), p).into()
    }

    /// The multiple of `f` that stands for all: primitive with a positive lead, or monic.
    pub(super) fn normalized(&self, f: &IntPoly) -> IntPoly {
        match self.modulus {
            Some(p) => self.reduced(f.scale(&Self::inverse(f.leading_coefficient(), p))),
            None => f.primitive().1,
        }
    }
}
