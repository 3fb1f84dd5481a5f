//! Verifies Porism's certificates, with addition and multiplication only.
//!
//! A certificate lists polynomials that are zero (hypotheses), polynomials that are not
//! (conditions) and claims. Each step shows that one more polynomial vanishes at every complex
//! point where the hypotheses and conditions hold, and every claim must be among those.
//!
//! A certificate over the reals lists conditions on signs instead, and has rules of its own.
//!
//! The checker shares no code with the prover. It vouches for the algebra, and not for the
//! translation from the figure.
//!
//! | Module | Job |
//! |---|---|
//! | `format` | The certificate as it is written |
//! | `symbols` | Names, and reading polynomials written with them |
//! | `polynomial` | Addition and multiplication |
//! | `scope` | What is known between two steps |
//! | `rules` | One function for each rule, with the reason why it is sound. Start here. |
//! | `reduce` | The longest rule: reduction by a triangular chain |
//! | `real`, `signs` | Certificates over the reals |
//! | `allowance` | How much work a file may ask for |
//! | `sample` | A random point, at which a false identity is refuted without multiplying it out |
//! | `report`, `printing` | What the checker says, and how it shows text from the file |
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

mod allowance;
mod format;
mod polynomial;
mod printing;
mod real;
mod reduce;
mod report;
mod rules;
mod sample;
mod scope;
mod signs;
mod symbols;
#[cfg(test)]
mod tests;

use allowance::Allowance;
use format::{Certificate, Header};
pub use report::{Refusal, Summary};
use sample::Sample;
use scope::Scope;

type Outcome<T> = Result<T, Refusal>;

fn refuse<T>(reason: impl Into<String>) -> Outcome<T> {
    Err(Refusal::invalid(reason.into()))
}

/// What the certificate proves, or why it proves nothing.
///
/// A valid certificate may leave cases out: see [`Summary::exclusions`] and
/// [`Summary::general_position`].
pub fn check(json: &str) -> Result<Summary, Refusal> {
    let json = json.trim_start_matches('\u{feff}');
    let header: Header = serde_json::from_str(json).map_err(Refusal::unreadable)?;
    match (&*header.format, header.version, header.over.as_deref()) {
        ("porism-certificate", 1 | 2, None) => check_equations(json),
        ("porism-certificate", 2, Some("reals")) => real::check(json),
        _ => Err(Refusal::unreadable(
            "it is not a Porism certificate of version 1 or 2",
        )),
    }
}

fn check_equations(json: &str) -> Outcome<Summary> {
    let certificate = read(json)?;
    // The first pass can only refuse. It finds damage before any long product is multiplied out.
    let sample = Sample::new(json);
    verify(&certificate, &Allowance::sampled(json.len()), Some(sample))?;
    verify(&certificate, &Allowance::exact(json.len()), None)
}

fn read(json: &str) -> Outcome<Certificate> {
    let certificate: Certificate = serde_json::from_str(json).map_err(Refusal::unreadable)?;
    match certificate.signs.is_some() == (certificate.version == 2) {
        true => Ok(certificate),
        false => Err(Refusal::unreadable(
            "`signs` belongs in version 2, and only there",
        )),
    }
}

/// Follows the steps, and finds every claim among the facts. With no sample, it is exact.
fn verify(
    certificate: &Certificate,
    allowance: &Allowance,
    sample: Option<Sample>,
) -> Outcome<Summary> {
    let mut scope = Scope::new(certificate, allowance, sample)?;
    let mut summary = Summary::new(certificate);
    // Claims are read first, so that they cannot mention a variable that a step brings in.
    let claims = certificate.claims.iter();
    let polynomials = claims
        .clone()
        .map(|claim| scope.symbols.polynomial(&claim.zero));
    let polynomials = polynomials.collect::<Outcome<Vec<_>>>()?;
    rules::follow(&certificate.steps, &mut scope, &mut summary)?;
    for (claim, polynomial) in claims.zip(polynomials) {
        if !scope.facts.values().any(|fact| **fact == polynomial) {
            return refuse(format!("no step proves the claim `{}`", claim.zero));
        }
    }
    Ok(summary)
}
