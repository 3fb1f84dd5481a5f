//! The one budget that every long loop polls, and the reasons for which it stops.

use std::fmt;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering};
use std::sync::{Arc, LazyLock};
use std::time::Duration;

/// Why a computation ended without its answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Stop {
    /// The deadline of [`Budget::at_most`] has passed.
    #[error("the time limit was reached")]
    Time,
    /// It would need more than [`Budget::with_memory_limit`] allows, or an enormous coefficient.
    #[error("the memory limit was reached")]
    Memory,
    /// [`Budget::cancel`] was called.
    #[error("the computation was stopped")]
    Cancelled,
    /// An exponent would pass [`Monomial::MAX_EXPONENT`](crate::Monomial::MAX_EXPONENT).
    #[error("an exponent grew past {}", i32::MAX)]
    ExponentOverflow,
}

/// What a long computation is busy with. It displays as a short phrase.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[doc(hidden)]
pub enum Phase {
    /// Reducing pairs, now those of this degree.
    Pairs { degree: u64 },
    /// Recovering rational coefficients, with this many primes so far.
    Lifting { primes: usize },
    /// Converting a basis to another order.
    Converting,
    /// Checking a lifted basis in exact arithmetic.
    Verifying,
}

impl fmt::Display for Phase {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Pairs { degree } => write!(f, "reducing pairs of degree {degree}"),
            Self::Lifting { primes: 1 } => f.write_str("lifting from 1 prime"),
            Self::Lifting { primes } => write!(f, "lifting from {primes} primes"),
            Self::Converting => f.write_str("changing the order"),
            Self::Verifying => f.write_str("verifying exactly"),
        }
    }
}

/// `done` of `total` units of a phase are finished. The total may grow as work is discovered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub struct Progress {
    pub phase: Phase,
    pub done: u64,
    pub total: u64,
}

type Observer = Arc<dyn Fn(Progress) + Send + Sync>;

/// Limits on time, memory and threads, with a switch to cancel.
///
/// Clones share the switch, so any thread can cancel the work of all.
///
/// ```
/// use porism_algebra::{Budget, Stop};
///
/// let budget = Budget::unlimited();
/// assert_eq!(budget.check(), Ok(()));
/// budget.clone().cancel();
/// assert_eq!(budget.check(), Err(Stop::Cancelled));
/// ```
#[derive(Clone)]
pub struct Budget {
    clock: fn() -> Duration,
    deadline: Option<Duration>,
    memory: Option<(usize, fn() -> usize)>,
    threads: usize,
    /// How many more times it may be polled.
    polls: Option<Arc<AtomicU32>>,
    cancelled: Arc<AtomicBool>,
    observer: Option<Observer>,
}

#[cfg(not(target_arch = "wasm32"))]
fn system_clock() -> Duration {
    use std::time::Instant;
    static START: LazyLock<Instant> = LazyLock::new(Instant::now);
    START.elapsed()
}

/// WebAssembly has no clock of its own; the host supplies one through [`Budget::with_clock`].
#[cfg(target_arch = "wasm32")]
fn system_clock() -> Duration {
    Duration::ZERO
}

impl Budget {
    /// No limit on time or memory, and one thread.
    pub fn unlimited() -> Self {
        Self {
            clock: system_clock,
            deadline: None,
            memory: None,
            threads: 1,
            polls: None,
            cancelled: Arc::default(),
            observer: None,
        }
    }

    /// Reads the time from `clock`, which counts from any fixed moment. Time left is kept.
    pub fn with_clock(self, clock: fn() -> Duration) -> Self {
        let deadline = self.remaining().map(|left| clock().saturating_add(left));
        Self {
            clock,
            deadline,
            ..self
        }
    }

    /// Stops once `gauge`, which must be cheap, reports more than `bytes` in use.
    pub fn with_memory_limit(self, bytes: usize, gauge: fn() -> usize) -> Self {
        Self {
            memory: Some((bytes, gauge)),
            ..self
        }
    }

    /// Allows this many threads. Results do not depend on the number.
    pub fn with_threads(self, threads: usize) -> Self {
        Self {
            threads: threads.max(1),
            ..self
        }
    }

    /// Calls `observer` as work advances, perhaps thousands of times a second.
    #[doc(hidden)]
    pub fn with_progress(self, observer: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        Self {
            observer: Some(Arc::new(observer)),
            ..self
        }
    }

    /// The same budget, ending no later than `time` from now.
    pub fn at_most(&self, time: Duration) -> Self {
        let end = self.now().saturating_add(time);
        Self {
            deadline: Some(self.deadline.map_or(end, |own| own.min(end))),
            ..self.clone()
        }
    }

    /// The same budget, also spent after so many polls by it and its clones. Unlike a deadline,
    /// that ends the work of one thread at the same place on every machine.
    #[doc(hidden)]
    pub fn with_polls(&self, polls: u32) -> Self {
        Self {
            polls: Some(Arc::new(AtomicU32::new(polls))),
            ..self.clone()
        }
    }

    /// The reading of this budget's clock.
    #[doc(hidden)]
    pub fn now(&self) -> Duration {
        (self.clock)()
    }

    /// The time left, if there is a limit.
    #[doc(hidden)]
    pub fn remaining(&self) -> Option<Duration> {
        self.deadline.map(|end| end.saturating_sub(self.now()))
    }

    /// Makes this budget, its clones and its children refuse all further work.
    pub fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }

    /// Whether work may go on. This costs one reading of the clock and one of the gauge.
    pub fn check(&self) -> Result<(), Stop> {
        if self.cancelled.load(Ordering::Relaxed) {
            return Err(Stop::Cancelled);
        }
        let is_spent = |polls: &Arc<AtomicU32>| {
            let take = |left: u32| left.checked_sub(1);
            (polls.fetch_update(Ordering::Relaxed, Ordering::Relaxed, take)).is_err()
        };
        if self.polls.as_ref().is_some_and(is_spent)
            || self.deadline.is_some_and(|end| self.now() >= end)
        {
            return Err(Stop::Time);
        }
        self.reserve(0)
    }

    /// Whether `bytes` more would still fit. Ask before a large allocation.
    pub fn reserve(&self, bytes: usize) -> Result<(), Stop> {
        match self.memory {
            _ if bytes > isize::MAX as usize => Err(Stop::Memory),
            Some((limit, gauge)) if gauge().saturating_add(bytes) > limit => Err(Stop::Memory),
            _ => Ok(()),
        }
    }

    /// Tells the observer, if there is one, how far the work has come.
    #[doc(hidden)]
    pub fn report(&self, phase: Phase, done: usize, total: usize) {
        if let Some(observer) = &self.observer {
            observer(Progress {
                phase,
                done: done as u64,
                total: total as u64,
            });
        }
    }

    /// How many threads may work at once.
    #[doc(hidden)]
    pub fn threads(&self) -> usize {
        if cfg!(target_arch = "wasm32") {
            1
        } else {
            self.threads
        }
    }
}

/// Does work that is known to be small, and so is refused nothing.
pub(crate) fn without_limit<T>(work: impl FnOnce(&Budget) -> Result<T, Stop>) -> T {
    work(unlimited()).expect("the operands are small")
}

pub(crate) fn unlimited() -> &'static Budget {
    static UNLIMITED: LazyLock<Budget> = LazyLock::new(Budget::unlimited);
    &UNLIMITED
}

impl fmt::Debug for Budget {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Budget")
            .field("remaining", &self.remaining())
            .finish_non_exhaustive()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_child_ends_no_later_than_its_parent() {
        let second = Duration::from_secs(1);
        let parent = Budget::unlimited()
            .with_clock(|| Duration::from_secs(7))
            .at_most(second);
        assert_eq!(parent.at_most(second * 5).remaining(), Some(second));
        assert_eq!(parent.at_most(Duration::ZERO).check(), Err(Stop::Time));
        assert_eq!(parent.check(), Ok(()));
    }

    #[test]
    fn clones_share_their_polls_and_the_parent_goes_on() {
        let parent = Budget::unlimited();
        let child = parent.with_polls(2);
        assert_eq!((child.check(), child.clone().check()), (Ok(()), Ok(())));
        assert_eq!((child.check(), parent.check()), (Err(Stop::Time), Ok(())));
    }

    #[test]
    fn memory_is_refused_before_it_is_taken() {
        let budget = Budget::unlimited().with_memory_limit(100, || 60);
        assert_eq!(budget.reserve(40), Ok(()));
        assert_eq!(budget.reserve(41), Err(Stop::Memory));
    }
}
