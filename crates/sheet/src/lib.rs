//! Reads a Porism sheet, runs it and reports the results.

pub mod figure;
pub mod player;
