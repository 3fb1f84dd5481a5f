//! Exports that read a sheet and answer its questions.

use porism_sheet::{Diagnostic, Reading, Report, Settings};
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use crate::convert::{Returned, to_js};
use crate::host::budget;

#[derive(Serialize, Tsify)]
#[serde(rename_all = "lowercase")]
pub enum RunResult {
    Report(Report),
    Error(Diagnostic),
}

/// How the sheet is read. This answers no question, so it is quick.
#[wasm_bindgen]
pub fn read(text: &str) -> Returned<Reading> {
    to_js(&porism_sheet::read(text))
}

/// Answers every question. Those not answered within `seconds` come back undecided.
#[wasm_bindgen]
pub fn run(text: &str, seconds: u32) -> Returned<RunResult> {
    let mut settings = Settings::default();
    settings.typeset = true;
    to_js(&match porism_sheet::run(text, settings, &budget(seconds)) {
        Ok(report) => RunResult::Report(report),
        Err(error) => RunResult::Error(error),
    })
}
