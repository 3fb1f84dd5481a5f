//! The prover, seen from outside and judged by things that share no code with it.

mod certificates;
mod conditions;
mod drawing;
mod oracle;
mod random;
mod script;
mod verdicts;

use porism_algebra::Budget;
use porism_geometry::{Decision, Verdict};

const TRIANGLE: &str = "A = point(0, 0); B = point(6, 0); C = point(2, 4);";

/// A decision whose certificate, if it should have one, has passed the checker.
fn checked(decision: Decision, what: &str) -> Decision {
    let certificate = decision.certificate();
    assert_eq!(
        certificate.is_some(),
        matches!(decision.verdict, Verdict::Proved | Verdict::Partly),
        "{what}"
    );
    if let Some(Err(refusal)) = certificate.as_deref().map(porism_check::check) {
        panic!("{what}: {refusal}");
    }
    decision
}

fn decide(script: &str) -> Decision {
    checked(
        script::Scene::new(script).decide(&Budget::unlimited()),
        script,
    )
}
