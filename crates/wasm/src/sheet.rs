//! Exports that read a sheet and answer its questions.

use porism_sheet::internal::{Reading, Split};
use porism_sheet::{Diagnostic, Report, Settings};
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use crate::convert::{Returned, to_js};
use crate::host::budget;
use crate::{player, session};

#[derive(Serialize, Tsify)]
#[serde(rename_all = "lowercase")]
pub enum RunResult {
    Report(Report),
    Error(Diagnostic),
}

/// How the sheet is read. This answers no question, so it is quick.
#[wasm_bindgen]
pub fn read(text: &str) -> Returned<Reading> {
    to_js(&porism_sheet::internal::read(text))
}

/// Answers every question. Those not answered within `seconds` come back undecided.
#[wasm_bindgen]
pub fn run(text: &str, seconds: u32) -> Returned<RunResult> {
    let settings = Settings::typeset();
    if session::claims(text).retry() {
        player::forget();
    }
    let report = session::open(text).and_then(|mut sheet| sheet.run(settings, &budget(seconds)));
    to_js(&match report {
        Ok(report) => RunResult::Report(report),
        Err(error) => RunResult::Error(error),
    })
}

/// The components of the hypotheses of the claim on `line`, or else of the first claim.
#[wasm_bindgen]
pub fn split(text: &str, line: Option<usize>) -> Returned<Split> {
    let split = porism_sheet::internal::split(text, line, &budget(30));
    to_js(&split?)
}

/// Whether the module's vector kernel agrees with the scalar one, which only a browser can test.
#[wasm_bindgen]
pub fn kernels_agree() -> Option<bool> {
    porism_sheet::internal::kernels_agree()
}
