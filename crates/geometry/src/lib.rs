//! Figures: their constructions, their motion, and their translation into polynomials.
//!
//! A [`Figure`] is built from the entries of [`CONSTRUCTIONS`]. This crate knows no text and no prover.
//!
//! | Modules | Job |
//! |---|---|
//! | `table`, `strokes` | One entry for each construction and relation |
//! | `plane` | Carries one out, in numbers that hold both a formula and a drawn value |
//! | `figure`, `id`, `evaluation` | A figure as it was stated, and carried out in order |
//! | `school`, `appraisal` | The same in floating point by other formulas, as a second opinion |
//! | `motion`, `drawing` | Moves points until the hypotheses hold |
//! | `mechanism` | What moves and what is held, when a locus is asked for |
//! | `isolation` | One definition with its inputs set free |
//! | `translate` | Chooses coordinates, and writes the polynomials, or an exact statement about real numbers |
//! | `nondegeneracy`, `margins` | The ways of not being degenerate, and how far a figure is from each |
//! | `notation`, `variables`, `misuse` | All the words |
//!
//! This crate is internal to Porism, and may change in any release.

mod appraisal;
mod drawing;
mod evaluation;
mod figure;
mod id;
mod isolation;
mod margins;
mod mechanism;
mod misuse;
mod motion;
mod nondegeneracy;
mod notation;
mod plane;
mod school;
mod strokes;
mod table;
mod translate;
mod variables;

pub use appraisal::Appraisal;
pub use drawing::{Drawing, Positions, Shape};
pub use evaluation::Evaluation;
pub use figure::{Figure, FigureError};
pub use id::{Id, Layout, extent};
pub use mechanism::{Mechanism, Tracer};
pub use motion::Motion;
pub use motion::confinement::Confinement;
pub use nondegeneracy::{Likeness, Nondegeneracy};
pub use plane::number::{Expr, Num, Vector};
pub use plane::relations::Relation;
pub use plane::{Equations, Frame, Plane, Purpose, Requirement, Step, Value, Variable, margin};
pub use strokes::{Straight, Stroke};
pub use table::CONSTRUCTIONS;
pub use table::entry::{Construction, Group, Kind, Slot};
pub use translate::flatten::Flattener;
pub use translate::formula::Formula;
pub use translate::gloss::{Gloss, Meaning, Note, Summand};
pub use translate::placement::{Placement, Special};
pub use translate::real::{Goal, RealTranslation};
pub use translate::textbook::{Coordinates, Textbook};
pub use translate::{textbook_names, unknown};
