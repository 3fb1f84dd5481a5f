//! What the module needs from the worker that it runs in: a clock, a memory gauge, and a way to
//! reach the page in the middle of a call.

use std::alloc::System;
use std::cell::Cell;
use std::time::Duration;

use cap::Cap;
use porism_sheet::Budget;
use porism_sheet::internal::Progress;
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, Performance};

/// What a computation may hold. A browser allows a module four times as much, a phone perhaps less.
const MEMORY_LIMIT: usize = 1 << 30;
const REPORT_EVERY: Duration = Duration::from_millis(250);

/// Counts the bytes in use. The size of the module's memory would not do, as it never shrinks.
#[global_allocator]
static ALLOCATOR: Cap<System> = Cap::new(System, usize::MAX);

thread_local! {
    static CLOCK: Option<Performance> = worker().performance();
    static LAST_REPORT: Cell<Duration> = const { Cell::new(Duration::ZERO) };
    static PROGRESS: Cell<Option<Progress>> = const { Cell::new(None) };
}

/// A budget of this many seconds. Whoever polls it also tells the page that the call is alive.
pub fn budget(seconds: u32) -> Budget {
    LAST_REPORT.set(now());
    PROGRESS.set(None);
    quiet_budget(seconds.into())
        .with_clock(now_and_report)
        .with_progress(|progress| PROGRESS.set(Some(progress)))
}

/// A budget of this many seconds, or of infinitely many, that needs no worker.
pub fn quiet_budget(seconds: f64) -> Budget {
    let budget = Budget::unlimited()
        .with_clock(now)
        .with_memory_limit(MEMORY_LIMIT, || ALLOCATOR.allocated());
    match Duration::try_from_secs_f64(seconds) {
        Ok(time) => budget.at_most(time),
        Err(_) => budget,
    }
}

fn now() -> Duration {
    let milliseconds = CLOCK.with(|clock| clock.as_ref().map_or(0.0, Performance::now));
    Duration::from_micros((milliseconds * 1000.0) as u64)
}

fn now_and_report() -> Duration {
    let now = now();
    if now >= LAST_REPORT.get() + REPORT_EVERY {
        LAST_REPORT.set(now);
        let (phase, done, total) = match PROGRESS.get() {
            Some(progress) => (progress.phase.to_string(), progress.done, progress.total),
            None => (String::new(), 0, 0),
        };
        let (done, total) = (JsValue::from(done as f64), JsValue::from(total as f64));
        post(
            "progress",
            &js_sys::Array::of3(&phase.into(), &done, &total),
        );
    }
    now
}

fn worker() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

/// Posts `{kind: value}` to the page, without waiting for the current call to return.
fn post(kind: &str, value: &JsValue) {
    let message = js_sys::Object::new();
    // Neither can fail on a fresh object of plain data.
    let _ = js_sys::Reflect::set(&message, &kind.into(), value);
    let _ = worker().post_message(&message);
}

/// A panic reaches JavaScript as a bare trap, so its message is sent ahead.
#[wasm_bindgen]
pub fn report_panics() {
    std::panic::set_hook(Box::new(|panic| post("panic", &panic.to_string().into())));
}

/// What the small module calls in place of each function that it lacks: see docs/loading.md.
#[wasm_bindgen]
pub fn ask_for_rest() {
    post("needsRest", &JsValue::TRUE);
}
