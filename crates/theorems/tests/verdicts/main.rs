//! The prover, seen from outside and judged by things that share no code with it.

mod certificates;
mod conditions;
mod discovery;
mod drawing;
mod loci;
mod missing;
mod oracle;
mod order;
mod random;
mod random_order;
mod verdicts;

use porism_algebra::Budget;
use porism_drawing::{Model, elaborate, parse_sheet};
use porism_geometry::Id;
use porism_sheet::internal::Session;
use porism_theorems::{Decision, Verdict};

const TRIANGLE: &str = "A = point(0, 0); B = point(6, 0); C = point(2, 4);";

fn model(sheet: &str) -> Model {
    elaborate(&parse_sheet(sheet).unwrap()).unwrap()
}

/// The claims of a figure, in order.
fn claims(model: &Model) -> Vec<Id> {
    (0..model.entries.len())
        .filter_map(|index| Some(model.claim(index)?.0))
        .collect()
}

/// The decision on a sheet's one claim. Its certificate, if it should have one, has passed the checker.
fn decide(sheet: &str) -> Decision {
    let session = Session::open(sheet).unwrap();
    let Ok(claim) = session.claim(session.questions()[0], &Budget::unlimited()) else {
        panic!("{sheet}: it makes no claim");
    };
    let decision = claim.decision(&Budget::unlimited()).clone();
    let certificate = decision.certificate();
    assert_eq!(
        certificate.is_some(),
        matches!(decision.verdict, Verdict::Proved | Verdict::Partly)
            && !(decision.real_proof()).is_some_and(|proof| proof.rests_on_cells()),
        "{sheet}"
    );
    if let Some(Err(refusal)) = certificate.as_deref().map(porism_check::check) {
        panic!("{sheet}: {refusal}");
    }
    decision
}
