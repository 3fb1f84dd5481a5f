//! Attempts that are allowed only so much work before another method gets its turn.

use crate::{Budget, Stop};

/// Units of effort between two polls of the budget.
const POLL_INTERVAL: u64 = 1 << 14;

/// Why an attempt was given up.
#[derive(Debug, PartialEq)]
pub(crate) enum Halt {
    Stop(Stop),
    /// It has used the effort that it was allowed.
    Exhausted,
    /// Two primes disagree on the shape of the computation.
    Unlucky,
}

impl From<Stop> for Halt {
    fn from(stop: Stop) -> Self {
        Self::Stop(stop)
    }
}

/// The result of an attempt, or `None` if it was given up while the budget still holds.
pub(crate) fn attempted<T>(result: Result<T, Halt>) -> Result<Option<T>, Stop> {
    match result {
        Ok(value) => Ok(Some(value)),
        Err(Halt::Stop(stop)) => Err(stop),
        Err(Halt::Exhausted | Halt::Unlucky) => Ok(None),
    }
}

/// The work that is left to an attempt, in units of roughly one hashed monomial. Unlike time, it
/// runs out at the same point on every machine, so the method that answers is always the same.
pub(crate) struct Effort<'a> {
    left: u64,
    pub(crate) budget: &'a Budget,
}

impl<'a> Effort<'a> {
    pub(crate) const UNLIMITED: u64 = u64::MAX;

    pub(crate) fn new(units: u64, budget: &'a Budget) -> Self {
        Self {
            left: units,
            budget,
        }
    }

    /// Accounts for some work, and now and then polls the budget.
    pub(crate) fn spend(&mut self, units: usize) -> Result<(), Halt> {
        let left = self.left.checked_sub(units as u64).ok_or(Halt::Exhausted)?;
        if left / POLL_INTERVAL != self.left / POLL_INTERVAL {
            self.budget.check()?;
        }
        self.left = left;
        Ok(())
    }
}
