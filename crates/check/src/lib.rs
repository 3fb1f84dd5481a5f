//! Verifies Porism's certificates, with addition and multiplication only.
//!
//! A certificate lists polynomials that are zero (hypotheses), polynomials that are not
//! (conditions) and claims. Each step shows that one more polynomial vanishes at every complex
//! point where the hypotheses and conditions hold, and every claim must be among those.
//!
//! The checker shares no code with the prover. It vouches for the algebra, and not for the
//! translation from the figure.
//!
//! ```
//! let certificate = r#"{
//!   "format": "porism-certificate", "version": 1,
//!   "variables": [{"name": "x", "says": "x"}, {"name": "y", "says": "y"}], "definitions": [],
//!   "hypotheses": [{"name": "h", "says": "xy² = 0", "zero": "x*y^2"}],
//!   "conditions": [{"name": "c", "says": "x ≠ 0", "nonzero": "x"}],
//!   "claims": [{"says": "y = 0", "zero": "y"}],
//!   "steps": [{"rule": "combine", "name": "p", "zero": "y",
//!              "sum": [["1", "h"]], "constant": "1", "cancel": [["c", 1]], "power": 2}]
//! }"#;
//! assert!(porism_check::check(certificate).is_ok());
//! assert!(porism_check::check(&certificate.replace("x*y^2", "x*y^2 + 1")).is_err());
//! ```

#![warn(missing_docs, unreachable_pub)]

mod format;
mod polynomial;
mod reduce;
mod report;
mod steps;
mod symbols;

use std::cell::Cell;

use format::{Certificate, Header};
use polynomial::Allowance;
pub use report::{Refusal, Summary};
use steps::Scope;

/// The work allowed for any certificate, and for each byte of it, in products of two small terms.
const BASE_ALLOWANCE: u64 = 10_000_000;
const ALLOWANCE_PER_BYTE: u64 = 2_000;

type Outcome<T> = Result<T, Refusal>;

fn refuse<T>(reason: impl Into<String>) -> Outcome<T> {
    Err(Refusal::invalid(reason.into()))
}

/// What the certificate proves, or why it proves nothing.
///
/// A valid certificate may leave cases out: see [`Summary::exclusions`].
pub fn check(json: &str) -> Result<Summary, Refusal> {
    let json = json.trim_start_matches('\u{feff}');
    let header: Header = serde_json::from_str(json).map_err(Refusal::unreadable)?;
    if header.format != "porism-certificate" || header.version != 1 {
        return Err(Refusal::unreadable(
            "it is not a Porism certificate of version 1",
        ));
    }
    let certificate: Certificate = serde_json::from_str(json).map_err(Refusal::unreadable)?;
    let allowance = Allowance(Cell::new(
        BASE_ALLOWANCE + ALLOWANCE_PER_BYTE * json.len() as u64,
    ));
    let (mut scope, mut summary) = (
        Scope::new(&certificate, &allowance)?,
        Summary::new(&certificate),
    );
    let claims = certificate
        .claims
        .iter()
        .map(|claim| scope.symbols.polynomial(&claim.zero))
        .collect::<Outcome<Vec<_>>>()?;
    for step in &certificate.steps {
        scope.step(step, &mut summary)?;
    }
    match claims
        .iter()
        .position(|claim| !scope.facts.values().any(|fact| **fact == *claim))
    {
        Some(open) => refuse(format!(
            "no step proves the claim `{}`",
            certificate.claims[open].zero
        )),
        None => Ok(summary),
    }
}
