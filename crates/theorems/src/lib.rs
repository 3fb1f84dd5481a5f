//! What is true of a figure: verdicts, their conditions, and counterexamples.
//!
//! A [`Claim`] is decided once. All else is read off its [`Decision`].
//!
//! | Modules | Job |
//! |---|---|
//! | `claim`, `renaming` | A claim of either kind, and the statement that steps and exports show |
//! | `routes` | Shares a claim about a figure between `decide` and `order` |
//! | `order` | Puts statements to the real prover: inequalities, their cases of equality, and bounds |
//! | `decide` | Puts problems to the prover until every family is weighed, and reviews the verdict |
//! | `locus` | The curves that a figure draws as it moves |
//! | `discover`, `when` | Find what is true of a figure, and what would make a claim true |
//! | `term`, `screening` | The relations that such searches guess, and a quick verdict on each |
//! | `ring` | The same for polynomials that come with no figure |
//! | `posing`, `presumptions`, `inequations` | A figure as a problem for the prover |
//! | `conditions` | Names the conditions of a proof, and drops those that follow |
//! | `decision`, `undecided` | What comes of it |
//!
//! This crate is internal to Porism, and may change in any release.

mod claim;
mod conditions;
mod decide;
mod decision;
mod discover;
mod inequations;
mod locus;
mod order;
mod posing;
mod presumptions;
mod renaming;
mod ring;
mod routes;
mod screening;
mod term;
mod undecided;
mod when;

pub use claim::Claim;
pub use conditions::meaning::degenerate_figure;
pub use decision::{Condition, Counterexample, Decision, Equality, Example, Region, Side, Verdict};
pub use discover::{Discovered, Search, Topic};
pub use locus::{
    Component, CurveName, Locus, LocusIdeal, NoEquation, Reason, Trace, ideal, locus, trace, travel,
};
pub use order::bounds::{Extreme, Range, bounds};
pub use routes::decide_relation;
pub use undecided::Undecided;
pub use when::{Sufficient, when};
