//! Independent tasks shared among threads.

use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use crate::Stop;

/// The results of `task` on `0..count`, in that order. Each thread has its own `workspace`.
pub(crate) fn map<W, T: Send>(
    threads: usize,
    count: usize,
    workspace: impl Fn() -> Result<W, Stop> + Sync,
    task: impl Fn(&mut W, usize) -> Result<T, Stop> + Sync,
) -> Result<Vec<T>, Stop> {
    if cfg!(target_arch = "wasm32") || threads.min(count) <= 1 {
        let mut own = workspace()?;
        return (0..count).map(|index| task(&mut own, index)).collect();
    }
    let next = AtomicUsize::new(0);
    let work = || -> Result<Vec<(usize, T)>, Stop> {
        let mut own = workspace()?;
        let claimed = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        let indices = claimed.take_while(|&index| index < count);
        indices
            .map(|index| Ok((index, task(&mut own, index)?)))
            .collect()
    };
    let mut results: Vec<Option<T>> = (0..count).map(|_| None).collect();
    thread::scope(|scope| {
        // If the system refuses a thread, the others take its share.
        let spawn = |_| thread::Builder::new().spawn_scoped(scope, work).ok();
        let helpers: Vec<_> = (1..threads.min(count)).filter_map(spawn).collect();
        let theirs = helpers
            .into_iter()
            .map(|helper| helper.join().expect("no task panics"));
        for share in std::iter::once(work()).chain(theirs) {
            share?
                .into_iter()
                .for_each(|(index, result)| results[index] = Some(result));
        }
        Ok(results.into_iter().flatten().collect())
    })
}

/// The same, for tasks that need no workspace.
pub(crate) fn each<T: Send>(
    threads: usize,
    count: usize,
    task: impl Fn(usize) -> Result<T, Stop> + Sync,
) -> Result<Vec<T>, Stop> {
    map(threads, count, || Ok(()), |(), index| task(index))
}

/// The results of two tasks, run side by side or else in this order.
pub(crate) fn join<A: Send, B>(
    threads: usize,
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B,
) -> (A, B) {
    if cfg!(target_arch = "wasm32") || threads <= 1 {
        return (first(), second());
    }
    // If the system refuses a thread, the task is still there for this one.
    let first = Mutex::new(Some(first));
    let run_first = || first.lock().ok()?.take().map(|task| task());
    thread::scope(|scope| {
        let helper = thread::Builder::new().spawn_scoped(scope, run_first);
        let second = second();
        let theirs = helper.ok().and_then(|helper| helper.join().ok()?);
        (theirs.or_else(run_first).expect("no task panics"), second)
    })
}
