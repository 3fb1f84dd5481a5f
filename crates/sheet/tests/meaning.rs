//! What figure sheets mean, and what is said about those that mean nothing.

use porism_algebra::Budget;
use porism_drawing::scene;
use porism_sheet::internal::{degenerate, support, translation};
use porism_sheet::{Outcome, Settings, Verdict, VerdictValue, run};

const ALTITUDES: &str =
    "triangle A B C\nH = point(2.2, 1.7)\nassume AH ⊥ BC\nassume BH ⊥ CA\nprove CH ⊥ AB\n";

fn outcome(text: &str) -> Outcome {
    run(text, Settings::default(), &Budget::unlimited())
        .unwrap()
        .results
        .remove(0)
        .outcome
}

fn verdict(text: &str) -> Verdict {
    match outcome(text) {
        Outcome::Verdict(verdict) => verdict,
        other => panic!("{other:?} is no verdict"),
    }
}

#[test]
fn a_segment_is_a_line_or_a_length_as_needed() {
    let midline = "triangle ABC\nM = midpoint(A, C)\nN = midpoint(B, C)\ns = Segment(M, N)\n";
    for claim in [
        "parallel(s, AB)",
        "2s = AB",
        "2*Length(s) = |AB|",
        "2*distance(C, s) = distance(AB, C)",
        "lies_on(midpoint(s), MN)",
    ] {
        assert_eq!(
            verdict(&format!("{midline}prove {claim}")).value,
            VerdictValue::Proved,
            "{claim}"
        );
    }
}

#[test]
fn an_expression_is_measured_on_the_drawing() {
    let corner = "r = 3\nA = (0, 0)\nB = (r + 1, 0)\nC = (0, sqrt(r^2))\nt = Polygon(A, B, C)\n";
    for (question, value) in [
        ("|BC|", "5"),
        ("Area(t)", "6"),
        ("∠BAC", "90°"),
        ("midpoint(B, C)", "(2, 1.5)"),
    ] {
        let Outcome::Measured(measure) = outcome(&format!("{corner}{question}")) else {
            panic!("{question}")
        };
        assert_eq!(measure.value, value);
    }
}

#[test]
fn errors_point_at_what_is_wrong() {
    for (line, quote, message) in [
        ("M = midpiont(A, B)", "midpiont", "Did you mean `midpoint`?"),
        (
            "M = midpoint(A, B, C)",
            "midpoint(A, B, C)",
            "Write `midpoint(point, point)`",
        ),
        (
            "prove parallel(A, BC)",
            "A",
            "needs a line here, but `A` is a point",
        ),
        ("l = line(B, B)", "B", "`B` comes twice"),
        ("P = rotate(A, B, 60)", "60", "as in `60°`"),
        ("prove ∠ABC = 60", "60", "as in `60°`"),
        (
            "M = midpoint(A, B) near (1, 1)",
            "(1, 1)",
            "`near` only applies",
        ),
        ("P = point(|AB|, 0)", "|AB|", "plain number"),
        ("prove |AB|/0 = 1", "|AB|/0", "divides by zero"),
        (
            "P = rotate(A, B, angle(AB, AC))",
            "rotate(A, B, angle(AB, AC))",
            "can only turn a line",
        ),
        ("P = point(1/0, 0)", "1/0", "real number"),
        ("prove |AB| != |BC|", "|AB| != |BC|", "can only be assumed"),
        (
            "assume midpoint(A, B)",
            "midpoint(A, B)",
            "needs a relation",
        ),
    ] {
        let error = scene(&format!("triangle A B C\n{line}")).unwrap_err();
        assert_eq!(
            (error.line, &*error.quote),
            (2, quote),
            "{line}: {}",
            error.message
        );
        assert!(error.message.contains(message), "{line}: {}", error.message);
    }
}

#[test]
fn an_endless_sum_is_refused() {
    let error = scene(&format!(
        "triangle ABC\nprove |AB| = 0{}",
        " + 1".repeat(100_000)
    ))
    .unwrap_err();
    assert!(error.message.contains("limit"), "{}", error.message);
}

#[test]
fn a_switched_off_hypothesis_is_not_used() {
    let failed = verdict(&ALTITUDES.replace("assume BH", "off assume BH"));
    assert!(failed.headline.starts_with("False"));
    let spots = failed.counterexample.unwrap().spots;
    let rows = porism_drawing::preview(
        &ALTITUDES.replace("assume BH", "off assume BH"),
        &spots,
        &Default::default(),
    )
    .unwrap()
    .rows;
    assert_eq!(
        rows.last().unwrap().remark.as_deref(),
        Some("fails in this drawing")
    );
}

#[test]
fn a_triangle_that_cannot_be_drawn_is_contradictory() {
    let value = |side| {
        let sheet = format!(
            "triangle ABC; assume |AB| = {side}; assume |AC| = 2; assume |BC| = 3; prove AC ⊥ BC"
        );
        verdict(&sheet).value
    };
    use porism_sheet::VerdictValue::{Contradictory, False};
    assert_eq!([4, 8].map(value), [False, Contradictory]);
}

#[test]
fn each_polynomial_stands_beside_its_line() {
    let table = translation(ALTITUDES, None, &Budget::unlimited()).unwrap();
    let mut names: Vec<_> = table
        .formulas
        .iter()
        .map(|formula| (formula.line, formula.name.as_deref().unwrap()))
        .collect();
    names.sort_unstable();
    assert_eq!(names, [(1, "d_{1}"), (3, "h_{1}"), (4, "h_{2}"), (5, "g")]);
    assert_eq!(table.coordinates.len(), 4);
}

#[test]
fn a_proof_comes_with_a_checked_certificate_and_degenerate_figures() {
    let text = "A = (0, 0)\nB = (6, 0)\nC = (2, 4)\nprove collinear(orthocenter(ABC), centroid(ABC), circumcenter(ABC))";
    let session = porism_sheet::internal::Session::open(text).unwrap();
    let found = support(&session, 4, &Budget::unlimited());
    assert!(found.certificate.is_some());
    assert_eq!(found.refusal, None);
    let spots = degenerate(&session, 4, 0, &Budget::unlimited()).unwrap();
    let flat = porism_drawing::preview(text, &spots, &Default::default()).unwrap();
    assert!(flat.items.iter().any(|item| item.outline.is_none()));
}
