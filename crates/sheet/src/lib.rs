//! Reads a Porism sheet, runs it and reports the results.
//!
//! [`run`] answers a sheet's questions, and [`steps`] tells how. A [`Report`] serialises to what
//! `porism run --json` prints.
//!
//! Only what these pages show is promised. The hidden items serve Porism's own page and command
//! line, and may change in any release.
//!
//! | Modules | Job |
//! |---|---|
//! | `session` | Opens a sheet of either kind, and answers its questions |
//! | `report`, `verdict`, `bounds`, `loci`, `example` | The answers, and their words |
//! | `discovery`, `missing` | The answers to `discover` and `when` |
//! | `hypotheses`, `traces` | The hypotheses that a claim lacks or can spare, and loci in the page's scene |
//! | `playing`, `steps` | Hands a question to the player, and gives its steps as text |
//! | `translation`, `support`, `split` | What the page shows beside a verdict |
//! | `completion` | The words that the editor offers |
//! | `link` | A sheet in the fragment of an address |

#![warn(missing_docs)]

mod bounds;
#[doc(hidden)]
mod completion;
mod discovery;
#[doc(hidden)]
mod example;
mod hypotheses;
#[doc(hidden)]
mod link;
mod loci;
mod missing;
mod playing;
mod report;
#[cfg(test)]
mod round_trips;
mod session;
#[doc(hidden)]
mod split;
mod steps;
#[doc(hidden)]
mod support;
mod traces;
#[doc(hidden)]
mod translation;
mod verdict;

pub use bounds::{Bound, Bounds};
pub use discovery::{Discovery, Finding};
pub use loci::{Locus, LocusComponent};
pub use missing::{Alternative, Missing};
pub use porism_algebra::Budget;
pub use porism_drawing::Measure;
pub use porism_rings::{Computed, Datum, Settings, Verified};
pub use porism_syntax::{Diagnostic, decode};
pub use report::{Answer, Outcome, Report, Shown, Step};
pub use session::run;
pub use steps::steps;
pub use verdict::{Verdict, VerdictValue};

#[doc(hidden)]
pub mod internal {
    pub use porism_algebra::{Progress, kernels_agree};

    pub use crate::completion::{Completions, completions};
    pub use crate::discovery::Discoverer;
    pub use crate::hypotheses::{Assumed, Omission};
    pub use crate::link::{LinkError, SAFE_LENGTH, View};
    pub use crate::report::Reading;
    pub use crate::session::{Claims, Model, Session, read};
    pub use crate::split::{NoSplit, Split, split};
    pub use crate::support::{Support, degenerate, support};
    pub use crate::traces::Journey;
    pub use crate::translation::{Translation, translation};
}
