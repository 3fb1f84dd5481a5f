//! Figures, their equations and verdicts. This crate knows no text and no browser.
//!
//! **This crate is internal to Porism.** What is public is so for `porism-sheet` alone, and may
//! change in any release. Use that crate instead.
//!
//! A [`Figure`] is built from the entries of [`CONSTRUCTIONS`]. It can be drawn, translated into
//! a [`Textbook`]'s polynomials, and asked for a [`Decision`]. A [`Statement`] gets the same
//! decision for polynomials that come with no figure.

#![warn(unreachable_pub)]

mod claim;
mod conditions;
mod decide;
mod decision;
mod drawing;
mod evaluation;
mod figure;
mod motion;
mod plane;
mod prover;
mod renaming;
mod statement;
mod table;
mod trace;
mod translate;
mod wording;

pub use claim::Claim;
pub use decision::{
    Condition, Counterexample, Decision, Failure, Obstacle, Product, Route, Triangular,
    TriangularStep, Verdict,
};
pub use drawing::{Drawing, Positions, Shape};
pub use figure::{Figure, FigureError, Id};
pub use statement::{Labelled, Statement, unlabelled};
pub use table::{CONSTRUCTIONS, Construction, Group, Kind, Slot};
pub use translate::textbook::Textbook;
