//! Reads a Porism sheet, runs it and reports the results.
//!
//! [`run`] answers a sheet's questions, and [`steps`] tells how. A [`Report`] serialises to what
//! `porism run --json` prints.
//!
//! Only what these pages show is promised. The hidden items serve Porism's own page and command
//! line, and may change in any release.

#![warn(missing_docs)]

mod error;
mod limits;
mod report;
#[doc(hidden)]
mod ring;
#[cfg(test)]
mod round_trips;
mod session;
#[doc(hidden)]
mod split;
mod steps;
mod syntax;

pub use error::Diagnostic;
pub use figure::{Measure, Verdict, VerdictValue};
pub use porism_algebra::Budget;
pub use report::{Answer, Computed, Datum, Outcome, Report, Settings, Verified};
pub use session::run;
pub use steps::{Step, steps};
pub use syntax::decode;

#[doc(hidden)]
pub mod export;
#[doc(hidden)]
pub mod figure;
#[doc(hidden)]
pub mod link;
#[doc(hidden)]
pub mod player;

#[doc(hidden)]
pub mod internal {
    pub use porism_algebra::{Progress, kernels_agree};

    pub use crate::limits::Limit;
    pub use crate::report::Reading;
    pub use crate::ring::{Plot, PlotRequest, PlotSource, plot};
    pub use crate::session::{Claims, Session, read};
    pub use crate::split::{Split, split};
}
