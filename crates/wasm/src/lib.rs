//! WebAssembly bindings for Porism.
