//! Reads a Porism sheet, runs it and reports the results.

mod error;
pub mod figure;
mod limits;
pub mod player;
pub mod syntax;

pub use error::{Diagnostic, Error, Note, Problem, Span};
pub use limits::Limit;
