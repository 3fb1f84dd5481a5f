//! Certificates over the real numbers, which argue by signs.
//!
//! The steps refute the supposition that every hypothesis holds and the claim does not. They keep,
//! for each named polynomial, the set of signs that it may still have, and end when one is empty.
//!
//! | Module | Job |
//! |---|---|
//! | `format` | The certificate as it is written |
//! | `state` | What is known between two steps |
//! | `rules` | One function for each rule, with the reason why it is sound. Start here. |
//! | `relations` | Conditions on signs, joined by *and*, *or* and *not* |
//! | `report` | The statement, as the checker prints it |
//!
//! There is no first pass at a random point. A polynomial that `remainder` computes depends on the
//! degrees of the ones before, which their values at a point do not show. Instead, a short file has
//! a small allowance.

mod format;
mod relations;
mod report;
mod rules;
mod state;

use crate::allowance::Allowance;
use crate::{Outcome, Refusal, Summary, refuse};
use format::Certificate;
use relations::Relations;
use state::State;

pub(crate) fn check(json: &str) -> Outcome<Summary> {
    let certificate: Certificate = serde_json::from_str(json).map_err(Refusal::unreadable)?;
    let allowance = Allowance::real(json.len());
    let mut state = State::new(&allowance);
    for variable in &certificate.variables {
        state.declare_variable(&variable.name)?;
    }
    for polynomial in &certificate.polynomials {
        state.declare(&polynomial.name, state.read(&polynomial.is)?)?;
    }
    // Relations are read first, so that they cannot mention what a step brings in.
    let relations = Relations::new(&certificate, &state)?;
    let summary = report::summary(&certificate, &relations)?;
    for (number, step) in (1u64..).zip(&certificate.steps) {
        let outcome = rules::follow(step, &relations, &mut state);
        outcome.map_err(|refusal| refusal.in_step(&number.to_string()))?;
    }
    match (state.has_open_case(), state.is_contradictory()) {
        (true, _) => refuse("a case is left open"),
        (_, false) => refuse("the steps reach no contradiction"),
        _ => Ok(summary),
    }
}
