//! The exports behind the npm package. They run in the caller's thread, so they post nothing.

use porism_sheet::{Diagnostic, Report, Settings, Step};
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::convert::{Returned, to_js};
use crate::host::quiet_budget;

/// What `porism run --json` prints.
#[derive(Serialize, Tsify)]
#[serde(untagged)]
pub enum Printed {
    Report(Report),
    Refusal { error: Diagnostic },
}

/// Answers every question, as the command line does.
#[wasm_bindgen]
pub fn run_plain(text: &str, seconds: f64, exact: bool) -> Returned<Printed> {
    let mut settings = Settings::default();
    settings.exact = exact;
    let report = porism_sheet::run(text, settings, &quiet_budget(seconds));
    to_js(&report.map_or_else(|error| Printed::Refusal { error }, Printed::Report))
}

/// The steps of a sheet that are still to come.
#[wasm_bindgen]
pub struct Steps(Box<dyn Iterator<Item = Step>>);

#[wasm_bindgen]
impl Steps {
    /// Throws the `Diagnostic` of a sheet that cannot be read.
    #[wasm_bindgen(constructor)]
    pub fn new(text: &str, seconds: f64) -> Result<Steps, JsValue> {
        match porism_sheet::steps(text, &quiet_budget(seconds)) {
            Ok(steps) => Ok(Steps(Box::new(steps))),
            Err(error) => Err(to_js(&error)?.into()),
        }
    }

    pub fn take(&mut self) -> Result<Option<Ts<Step>>, JsError> {
        self.0.next().as_ref().map(to_js).transpose()
    }
}
