//! Proofs by signs.

use porism_algebra::Budget;
use porism_algebra::integral::IntPoly;
use porism_player::{NoSteps, Options};
use porism_prover::{Grounds, Shade, SignStep, SignStepKind, Summand};
use porism_sheet::internal::Session;

use super::{frame, passages, player};

const SIDES: &str = "triangle A B C\na = |BC|\nb = |CA|\nc = |AB|\n";
const PADOA: &str = "prove (a + b - c)*(b + c - a)*(c + a - b) <= a*b*c";
/// Schur's inequality is no sum of squares of this kind, so it takes cases.
const SCHUR: &str = "ring QQ[x, y, z]\nassume x > 0\nassume y > 0\nassume z > 0\n\
    prove x*(x - y)*(x - z) + y*(y - z)*(y - x) + z*(z - x)*(z - y) >= 0";

fn outline(text: &str) -> Vec<SignStep> {
    let (session, budget) = (Session::open(text).unwrap(), Budget::unlimited());
    let claim = session.claim(session.questions()[0], &budget).ok().unwrap();
    claim.decision(&budget).real_proof().unwrap().outline()
}

#[test]
fn an_inequality_in_the_sides_is_told_by_ravis_substitution_and_squares() {
    let budget = Budget::unlimited();
    let mut player = player(&format!("{SIDES}{PADOA}"), Options::default());
    assert_eq!(player.route().name, "Reasoning by signs");
    let major = player.printed(&budget).filter(|step| !step.is_minor);
    let major = Vec::from_iter(major.map(|step| step.passage.to_string()));
    assert!(major.len() <= 16, "{major:#?}");
    let mut rest = major.iter();
    for wanted in [
        "(-a + b + c)*(a - b + c)*(a + b - c)*(a + b + c) = 4*u3^2*c^2 > 0",
        "a = y + z",
        "= z*(x - y)^2 + y*(x - z)^2 + x*(y - z)^2 >= 0",
        "just when ABC is equilateral",
    ] {
        assert!(
            rest.any(|step| step.contains(wanted)),
            "{wanted} in {major:#?}"
        );
    }
}

#[test]
fn every_identity_that_is_shown_is_true_and_every_case_is_closed() {
    let expanded = |sum: &[Summand]| {
        sum.iter()
            .fold(IntPoly::zero(), |total, (number, factors)| {
                let start = IntPoly::constant(number.clone());
                total
                    + factors
                        .iter()
                        .fold(start, |product, (f, n)| product * f.pow(*n))
            })
    };
    let claims = [
        PADOA,
        "prove a^2 + b^2 + c^2 >= 4*sqrt(3)*area(A, B, C)",
        "prove sqrt(3)*(a + b + c)/2 <= 4*circumradius(A, B, C) + inradius(A, B, C)",
        "prove a^2*b*(a - b) + b^2*c*(b - c) + c^2*a*(c - a) >= 0",
    ];
    let mut identities = 0;
    for text in claims
        .map(|claim| format!("{SIDES}{claim}"))
        .into_iter()
        .chain([SCHUR.to_owned()])
    {
        let (mut opened, mut closed) = (1, 0);
        for step in outline(&text) {
            match step.kind {
                SignStepKind::Case(_) if step.cases.last().unwrap().0 == 1 => opened += 1,
                SignStepKind::Contradiction(last, _) => {
                    closed += 1;
                    if let Grounds::Identity {
                        left,
                        right,
                        has_squares: true,
                    } = last.grounds
                    {
                        assert_eq!(expanded(&left), expanded(&right), "{text}");
                        identities += 1;
                    }
                }
                _ => {}
            }
        }
        assert_eq!(opened, closed, "{text}");
    }
    assert!(identities >= 3);
}

#[test]
fn the_cells_of_two_parameters_tile_their_region() {
    let endings = outline(SCHUR)
        .into_iter()
        .filter(|step| matches!(step.kind, SignStepKind::Contradiction(..)));
    let pictures = Vec::from_iter(endings.map(|step| step.picture().unwrap().rows.concat()));
    assert!(pictures.len() > 1);
    let inside =
        Vec::from_iter((0..pictures[0].len()).filter(|&place| pictures[0][place].is_some()));
    for &place in &inside {
        let is_present = |picture: &&Vec<_>| matches!(picture[place], Some(Shade::Present(_)));
        assert!(pictures.iter().filter(is_present).count() >= 1);
    }
    let present = pictures
        .iter()
        .flatten()
        .filter(|shade| matches!(shade, Some(Shade::Present(_))));
    // Only the places on a cut are in two cells.
    assert!(present.count() < inside.len() * 21 / 20);

    let mut player = player(SCHUR, Options::default());
    let last = passages(SCHUR, Options::default()).len() - 2;
    assert_eq!(
        frame(&mut player, last).region.unwrap().labels,
        ["x", "y", "z"]
    );
}

#[test]
fn a_false_inequality_ends_with_its_counterexample() {
    let steps = passages(
        "ring QQ[x]\nassume x > 0\nprove x^2 >= x",
        Options::default(),
    );
    let last = steps.last().unwrap();
    assert_eq!(last.title, "A counterexample");
    let x: f64 = last.lines[0]
        .formula
        .text
        .strip_prefix("x = ")
        .unwrap()
        .parse()
        .unwrap();
    assert!(0.0 < x && x < 1.0);
}

#[test]
fn an_undecided_inequality_has_no_steps() {
    let budget = Budget::unlimited();
    let mut session = Session::open("ring QQ[x]\nprove x^5000 + x + 1 > 0").unwrap();
    let question = session.playable(None, &budget).unwrap();
    assert_eq!(
        question.player(&Options::default(), &budget).err(),
        Some(NoSteps::NoProofBySigns)
    );
}
