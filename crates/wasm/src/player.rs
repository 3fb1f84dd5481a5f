//! Exports for the player.

use porism_sheet::player::Options;
use wasm_bindgen::prelude::*;

use crate::convert::{Returned, to_js};

/// The options that a sheet opens with.
#[wasm_bindgen]
pub fn default_options() -> Returned<Options> {
    to_js(&Options::default())
}
