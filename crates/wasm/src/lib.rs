//! WebAssembly bindings for Porism.
//!
//! Outside `api`, every export is a plain function that the page calls, by name, in a worker.
//! Arguments and results are the types of `porism-sheet`, whose TypeScript is generated from their
//! Rust. None of this is promised to other programs.

mod api;
mod convert;
mod figure;
mod host;
mod player;
mod searches;
mod session;
mod share;
mod sheet;
