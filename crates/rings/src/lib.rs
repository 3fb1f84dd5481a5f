//! Sheets that hold a ring, and the answers to their questions.
//!
//! A sheet is gone through twice. Reading multiplies out every polynomial and checks every call, but
//! defers whatever takes a computation, so that a mistake on the last line shows at once. Answering a
//! question then computes it, with just the definitions that it needs.
//!
//! | Modules | Job |
//! |---|---|
//! | `sheet`, `settings` | Reads a sheet, and answers one question |
//! | `evaluate`, `expand`, `fraction`, `value` | Expressions and their values |
//! | `questions` | One entry for each question |
//! | `dispatch`, `call`, `task` | Hands an entry its arguments |
//! | `hypotheses` | `assume` and `prove` lines as a statement |
//! | `answer`, `datum`, `details`, `computation`, `plot_source`, `plot` | An answer, and what is shown beside it |
//!
//! This crate is internal to Porism, and may change in any release.

mod answer;
mod call;
mod computation;
mod datum;
mod details;
mod dispatch;
mod evaluate;
mod expand;
mod fraction;
mod hypotheses;
mod plot;
mod plot_source;
mod questions;
mod settings;
mod sheet;
mod task;
mod value;

pub use answer::{Computed, Verified};
pub use computation::{Computation, Goal};
pub use datum::Datum;
pub use details::{Details, MethodStep};
pub use hypotheses::Says;
pub use plot::canvas::plot;
pub use plot::{Plot, PlotRequest, PlotRole};
pub use plot_source::PlotSource;
pub use questions::QUESTIONS;
pub use settings::Settings;
pub use sheet::{RingSheet, parse_polynomial};
pub use value::{Failure, Kind};
