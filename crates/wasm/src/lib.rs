//! WebAssembly bindings for Porism.
//!
//! Every export is a plain function that the page calls, by name, in a worker. Arguments and
//! results are the types of `porism-sheet`, whose TypeScript is generated from their Rust.

pub mod convert;
pub mod engine;
pub mod figure;
pub mod host;
pub mod ideals;
pub mod player;
pub mod share;
pub mod sheet;
