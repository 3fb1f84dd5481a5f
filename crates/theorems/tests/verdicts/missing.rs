//! The hypotheses that a claim lacks, and those that it can do without.

use porism_algebra::Budget;
use porism_drawing::{FigureEdit, edit};
use porism_sheet::internal::{Omission, Session};
use porism_sheet::{Missing, Outcome, Settings, run};
use porism_theorems::Verdict;

use crate::decide;

const MEDIAN: &str = "triangle A(1, 4) B(0, 0) C(6, 0); M = midpoint(B, C);";
const CENTRES: &str = "triangle A B C; O = circumcenter(A, B, C); H = orthocenter(A, B, C);";

fn outcome(sheet: &str) -> Outcome {
    let mut report = run(sheet, Settings::default(), &Budget::unlimited()).unwrap();
    report.results.remove(0).outcome
}

/// The answer to `when`. Each alternative has been assumed in a sheet, and the claim proved there.
fn when(figure: &str, claim: &str) -> Missing {
    let Outcome::When(missing) = outcome(&format!("{figure} when({claim})")) else {
        panic!("{claim}");
    };
    for relation in &missing.value {
        let sheet = format!("{figure} assume {relation}; prove {claim}");
        assert_eq!(decide(&sheet).verdict, Verdict::Proved, "{sheet}");
    }
    *missing
}

#[test]
fn a_median_is_an_altitude_in_an_isosceles_triangle() {
    let missing = when(MEDIAN, "AM ⊥ BC");
    assert_eq!(missing.value, ["distance(A, B) = distance(A, C)"]);
    assert_eq!(missing.headline, "It would be true if AB = AC.");
}

#[test]
fn varignons_parallelogram_takes_its_shape_from_the_diagonals() {
    let figure = "quadrilateral A B C D; P = midpoint(A, B); Q = midpoint(B, C);
        R = midpoint(C, D); S = midpoint(D, A);";
    for (claim, hypothesis) in [
        ("rhombus(P, Q, R, S)", "distance(A, C) = distance(B, D)"),
        ("|PQ| = |QR|", "distance(A, C) = distance(B, D)"),
        ("PQ ⊥ QR", "perpendicular(line(A, C), line(B, D))"),
    ] {
        assert_eq!(when(figure, claim).value, [hypothesis]);
    }
}

#[test]
fn the_feet_are_collinear_for_a_point_on_the_circumcircle() {
    let figure = "triangle A B C; P = (5, 3); D = foot(P, BC); E = foot(P, CA); F = foot(P, AB);";
    let missing = when(figure, "collinear(D, E, F)");
    assert_eq!(missing.value, ["concyclic(A, B, C, P)"]);
    assert!(missing.headline.contains("P is on the circumcircle of ABC"));
}

#[test]
fn each_family_on_which_the_claim_holds_is_an_alternative() {
    let headline = when(CENTRES, "collinear(A, O, H)").headline;
    assert_eq!(headline, "It would be true if AB = AC, or if ∠BAC = 90°.");
    assert_eq!(when(CENTRES, "O = H").value, ["equilateral(A, B, C)"]);
}

#[test]
fn an_inequality_lacks_a_hypothesis_of_order() {
    let missing = when(MEDIAN, "2|AM| < |BC|");
    assert_eq!(missing.value, ["angle(B, A, C) > 90°"]);
}

#[test]
fn the_claim_itself_is_no_answer_and_a_true_claim_needs_none() {
    for claim in ["|AB| = |AC|", "AB ⊥ AC", "collinear(A, B, M)"] {
        assert_eq!(when(MEDIAN, claim).value, [""; 0], "{claim}");
    }
    assert_eq!(when(CENTRES, "OH ∥ BC").value, [""; 0]);
    assert!(when(MEDIAN, "|MB| = |MC|").already_true);
}

#[test]
fn a_hypothesis_is_spare_only_if_the_claim_is_proved_without_it() {
    let sheet = format!("{MEDIAN}\nassume |AB| = |AC|\nassume AB ⊥ AC\nprove AM ⊥ BC");
    let session = Session::open(&sheet).unwrap();
    let omissions = session
        .assumed()
        .into_iter()
        .map(|it| session.omission(4, it.statement, &Budget::unlimited()));
    let spare = Omission::Spare {
        conditions: Vec::new(),
    };
    assert_eq!(
        Vec::from_iter(omissions.flatten()),
        [Omission::Needed, spare]
    );
}

#[test]
fn the_converse_swaps_the_claim_with_a_hypothesis() {
    let figure = "triangle A(3, 4) B(0, 0) C(6, 0)\nM = midpoint(B, C)\n";
    let sheet = format!("{figure}assume |AB| = |AC|\nprove AM ⊥ BC\n");
    let converse = |claim, hypothesis| edit(&sheet, &FigureEdit::Converse { claim, hypothesis });
    let text = converse(3, 2).unwrap().text;
    assert_eq!(text, format!("{figure}assume AM ⊥ BC\nprove |AB| = |AC|\n"));
    assert_eq!(decide(&text).verdict, Verdict::Proved);
    assert!(
        [converse(2, 3), converse(3, 1), converse(9, 2)]
            .iter()
            .all(Result::is_err)
    );
}
