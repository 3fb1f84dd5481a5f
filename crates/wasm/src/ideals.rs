//! The export for the split method.

use porism_sheet::Split;
use wasm_bindgen::prelude::*;

use crate::convert::{Returned, to_js};
use crate::host::budget;

/// The components of the hypotheses of the claim on `line`, or else of the first claim.
#[wasm_bindgen]
pub fn split(text: &str, line: Option<usize>) -> Returned<Split> {
    let split = porism_sheet::split(text, line, &budget(30));
    to_js(&split.map_err(|why| JsError::new(&why))?)
}
