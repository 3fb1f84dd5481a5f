//! Exports for what the page searches for on a click: findings, and missing or spare hypotheses.

use std::cell::RefCell;

use porism_sheet::internal::{Assumed, Discoverer, Model, Omission, Session};
use porism_sheet::{Discovery, Outcome};
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use crate::convert::{Returned, to_js};
use crate::host::budget;
use crate::session;

/// The seconds that one call may take.
const SECONDS: u32 = 30;

/// A search, with its text, its point and how many steps it has taken.
type Kept = (String, Option<String>, usize, Discoverer);

thread_local! {
    static LAST: RefCell<Option<Kept>> = const { RefCell::new(None) };
}

#[derive(Serialize, Tsify)]
pub struct AllAssumed {
    hypotheses: Vec<Assumed>,
}

fn no_claim() -> JsError {
    JsError::new("This line is no claim about a figure.")
}

fn start(text: &str, point: Option<&str>) -> Result<Discoverer, JsError> {
    let Model::Figure(model) = Session::open(text)?.model else {
        return Err(JsError::new("A ring sheet has no figure."));
    };
    let focus = point.map(|name| model.named(name).ok_or(JsError::new("That point is gone.")));
    Discoverer::new(&model, focus.transpose()?, &budget(SECONDS))
        .map_err(|why| JsError::new(&format!("Nothing can be discovered: {why}.")))
}

/// What a search has found after so many steps. It goes on from the last call, or if this worker
/// did not take that, comes to the same from the start.
#[wasm_bindgen]
pub fn discover(text: &str, point: Option<String>, steps: usize) -> Returned<Discovery> {
    let (taken, mut discoverer) = match LAST.take() {
        Some((old, of, taken, search)) if old == text && of == point && taken <= steps => {
            (taken, search)
        }
        _ => (0, start(text, point.as_deref())?),
    };
    for _ in taken..steps {
        discoverer.step(&budget(SECONDS));
    }
    let found = to_js(&discoverer.discovery());
    LAST.set(Some((text.to_owned(), point, steps, discoverer)));
    found
}

/// The answer to `when`, for the claim on a line.
#[wasm_bindgen]
pub fn missing(text: &str, line: usize) -> Returned<Outcome> {
    to_js(
        &Session::open(text)?
            .missing(line, &budget(SECONDS))
            .ok_or_else(no_claim)?,
    )
}

#[wasm_bindgen]
pub fn assumed(text: &str) -> Returned<AllAssumed> {
    let hypotheses = Session::open(text)?.assumed();
    to_js(&AllAssumed { hypotheses })
}

/// What becomes of the claim on a line without the hypothesis that is this statement.
#[wasm_bindgen]
pub fn omission(text: &str, line: usize, hypothesis: usize) -> Returned<Omission> {
    let omission = session::open(text)?.omission(line, hypothesis, &budget(SECONDS / 3));
    to_js(&omission.ok_or_else(no_claim)?)
}
