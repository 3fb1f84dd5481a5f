//! The budget of a command, with the gauge that watches its memory and the bar that shows progress.

use std::io::{self, IsTerminal};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;
use std::{fs, thread};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use porism_sheet::Budget;

const MEBIBYTE: usize = 1 << 20;

#[derive(clap::Args)]
pub struct Limits {
    /// Give up after this long, for the whole sheet [default: no limit]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
    /// Give up past this much memory [default: half of what the process may have]
    #[arg(long, value_name = "MIB")]
    memory: Option<usize>,
    /// Work on this many threads; the output is the same for any number [default: one a core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
}

fn seconds(text: &str) -> Result<Duration, String> {
    let duration = text
        .parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or_else(|| "expected a number of seconds, such as 10 or 0.5".to_owned())
}

/// The resident memory in bytes, sampled, so that polling the budget costs next to nothing.
static RESIDENT: AtomicUsize = AtomicUsize::new(0);

impl Limits {
    /// Starts the clock and the gauge.
    pub fn budget(&self) -> Budget {
        // Without the thread, the gauge stays at zero and single allocations are still refused.
        let _ = thread::Builder::new().stack_size(64 << 10).spawn(|| {
            loop {
                thread::sleep(Duration::from_millis(10));
                let resident = memory_stats::memory_stats().map_or(0, |stats| stats.physical_mem);
                RESIDENT.store(resident, Ordering::Relaxed);
            }
        });
        // A vector that grows may double, so half of the room is kept for that.
        let memory = self
            .memory
            .map_or_else(|| room() / 2, |size| size.saturating_mul(MEBIBYTE));
        let cores = || thread::available_parallelism().map_or(1, usize::from);
        let budget = Budget::unlimited()
            .with_memory_limit(memory, || RESIDENT.load(Ordering::Relaxed))
            .with_threads(self.threads.map_or_else(cores, usize::from));
        match self.timeout {
            Some(timeout) => budget.at_most(timeout),
            None => budget,
        }
    }
}

/// The least of the machine's memory and the limits on this process, where Linux tells them.
fn room() -> usize {
    let number = |file: &str, label: &str, unit: usize| {
        let text = fs::read_to_string(file).ok()?;
        let rest = text.lines().find_map(|line| line.strip_prefix(label))?;
        Some(
            rest.split_whitespace()
                .next()?
                .parse::<usize>()
                .ok()?
                .saturating_mul(unit),
        )
    };
    let known = [
        number("/proc/meminfo", "MemTotal:", 1024),
        number("/proc/self/limits", "Max data size", 1),
        number("/proc/self/limits", "Max address space", 1),
        number("/sys/fs/cgroup/memory.max", "", 1),
    ];
    known
        .into_iter()
        .flatten()
        .min()
        .unwrap_or(MEBIBYTE.saturating_mul(8192))
}

/// Runs `work`, with a progress bar if standard error is a terminal and the work takes a while.
pub fn with_bar<T>(line: usize, budget: &Budget, work: impl FnOnce(&Budget) -> T) -> T {
    if !io::stderr().is_terminal() {
        return work(budget);
    }
    let style = ProgressStyle::with_template("{prefix} {elapsed} [{bar:24}] {wide_msg}");
    let style = style.expect("the template is valid").progress_chars("=> ");
    let bar = ProgressBar::hidden()
        .with_style(style)
        .with_prefix(format!("line {line}"));
    let shown = bar.clone();
    let budget = budget.clone().with_progress(move |progress| {
        if shown.elapsed() < Duration::from_millis(300) {
            return;
        }
        if shown.is_hidden() {
            shown.set_draw_target(ProgressDrawTarget::stderr());
            shown.enable_steady_tick(Duration::from_millis(250));
        }
        shown.set_length(progress.total);
        shown.set_position(progress.done);
        shown.set_message(format!(
            "{}, {} MiB",
            progress.phase,
            RESIDENT.load(Ordering::Relaxed) / MEBIBYTE
        ));
    });
    let result = work(&budget);
    bar.finish_and_clear();
    result
}
