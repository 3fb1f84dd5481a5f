//! A check of the algebra that only a browser can run.

use wasm_bindgen::prelude::*;

/// Whether the module's vector kernel agrees with the scalar one; undefined if it has none.
#[wasm_bindgen]
pub fn kernels_agree() -> Option<bool> {
    porism_algebra::kernels_agree()
}
