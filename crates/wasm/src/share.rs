//! Exports for links, files and exported documents.

use porism_sheet::link::View;
use tsify::Ts;
use wasm_bindgen::prelude::*;

use crate::convert::{Returned, to_js};

/// What follows the `#` in a link to a view.
#[wasm_bindgen]
pub fn make_link(view: Ts<View>) -> Result<String, JsError> {
    Ok(view.to_rust()?.fragment()?)
}

/// The view that a link holds. The error says what is wrong with the link.
#[wasm_bindgen]
pub fn open_link(link: &str) -> Returned<View> {
    to_js(&View::from_fragment(link)?)
}

/// The text of a file, in whichever encoding it was saved.
#[wasm_bindgen]
pub fn decode_file(bytes: &[u8]) -> String {
    porism_sheet::decode(bytes)
}
