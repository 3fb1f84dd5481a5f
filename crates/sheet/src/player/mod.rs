//! The player: a computation as steps that a class can follow.

mod options;

pub use options::{Method, MonomialOrder, Options, Selection};
