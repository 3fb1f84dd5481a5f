//! Exports for links, files and exported documents.

use porism_export::{Card, ExportFormat, card, export_from};
use porism_sheet::internal::View;
use tsify::Ts;
use wasm_bindgen::prelude::*;

use crate::convert::{Returned, to_js};
use crate::host::budget;
use crate::session;

/// What follows the `#` in a link to a view.
#[wasm_bindgen]
pub fn make_link(view: Ts<View>) -> Result<String, JsError> {
    Ok(view.to_rust()?.fragment()?)
}

/// The view that a link holds. The error says what is wrong with the link.
#[wasm_bindgen]
pub fn open_link(link: &str) -> Returned<View> {
    to_js(&View::open(link, &budget(10))?)
}

/// The text of a file, in whichever encoding it was saved.
#[wasm_bindgen]
pub fn decode_file(bytes: &[u8]) -> String {
    porism_sheet::decode(bytes)
}

/// A view as a file for another program, computed within so many seconds.
#[wasm_bindgen]
pub fn export_view(
    view: Ts<View>,
    format: Ts<ExportFormat>,
    seconds: u32,
) -> Result<String, JsError> {
    let (view, format): (View, _) = (view.to_rust()?, format.to_rust()?);
    let file = session::open(&view.text)
        .and_then(|session| export_from(session, &view, format, &budget(seconds)));
    file.map_err(|error| match error.quote.as_str() {
        "" => JsError::new(&error.message),
        _ => JsError::new(&format!("The sheet has an error on {error}")),
    })
}

/// What the gallery shows of a sheet.
#[wasm_bindgen]
pub fn gallery_card(text: &str) -> Returned<Card> {
    to_js(&card(text, &budget(2)))
}
