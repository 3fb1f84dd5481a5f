//! Values across the boundary, keeping their types on both sides.

use serde::Serialize;
use serde_wasm_bindgen::Serializer;
use tsify::{Ts, Tsify};
use wasm_bindgen::JsError;

/// What an export returns: a typed value, or an error that rejects the page's promise.
pub type Returned<T> = Result<Ts<T>, JsError>;

/// Makes plain JavaScript objects, which a worker can post. `None` becomes `undefined`.
pub fn to_js<T: Tsify + Serialize>(value: &T) -> Returned<T> {
    let serializer = Serializer::new().serialize_maps_as_objects(true);
    Ok(Ts::new_unchecked(value.serialize(&serializer)?))
}
