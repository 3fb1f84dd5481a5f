//! How much work a file may ask for.
//!
//! Work is counted, in products of two small terms, and never timed. So a certificate gets the same
//! answer on every machine.

use std::cell::Cell;

use crate::{Outcome, refuse};

/// The work that is left.
pub(crate) struct Allowance(Cell<u64>);

impl Allowance {
    /// For the exact pass over a file of so many bytes.
    pub(crate) fn exact(bytes: usize) -> Self {
        Self(Cell::new(10_000_000 + 2_000 * bytes as u64))
    }

    /// For the first pass. It is small for a short file, which must be refused at once, and grows
    /// to that of the exact pass, as longer proofs have more roots and longer numbers.
    pub(crate) fn sampled(bytes: usize) -> Self {
        let work = 200_000 + (bytes as u64).saturating_pow(2) / 500;
        Self(Cell::new(work.min(Self::exact(bytes).0.get())))
    }

    /// For a certificate over the reals, which has only the exact pass. It is under a second's work
    /// for 10 KB, and grows to the allowance of any other exact pass.
    pub(crate) fn real(bytes: usize) -> Self {
        let work = 2_000_000 + (bytes as u64).saturating_pow(2) / 100;
        Self(Cell::new(work.min(Self::exact(bytes).0.get())))
    }

    pub(crate) fn spend(&self, work: u64) -> Outcome<()> {
        let Some(left) = self.0.get().checked_sub(work) else {
            return refuse("it takes more work to check than a certificate of its length may");
        };
        self.0.set(left);
        Ok(())
    }
}
