//! Claims about the real plane. Every figure that comes with a verdict is measured again here.

use porism_algebra::Budget;
use porism_theorems::{Decision, Equality, Example, Range, Verdict, bounds};

use crate::{decide, model};

const SIDES: &str = "triangle A(0, 0) B(6, 0) C(2, 4); a = |BC|; b = |CA|; c = |AB|;";

fn of_triangle(rest: &str) -> Decision {
    decide(&format!("{SIDES} {rest}"))
}

/// The sides a, b and c of an example's triangle.
fn sides(example: &Example) -> [f64; 3] {
    let at = |name: &str| {
        &example
            .values
            .iter()
            .find(|(own, _)| own == name)
            .unwrap()
            .1
    };
    let length = |p: &str, q: &str| (at(p)[0] - at(q)[0]).re.hypot((at(p)[1] - at(q)[1]).re);
    [length("B", "C"), length("C", "A"), length("A", "B")]
}

fn equality(decision: &Decision) -> &str {
    assert_eq!(decision.verdict, Verdict::Proved);
    match decision.equality.as_ref() {
        Some(Equality::Never) => "never",
        Some(Equality::Always) => "always",
        Some(Equality::Sometimes { when, .. }) => when.as_deref().unwrap_or("sometimes"),
        None => "unknown",
    }
}

#[test]
fn a_weak_inequality_says_when_it_is_an_equation() {
    for (claim, expected) in [
        ("a^2 + b^2 + c^2 >= a*b + b*c + c*a", "ABC is equilateral"),
        ("a + b >= c", "never"),
        ("(a + b)^2 >= a^2 + 2*a*b + b^2", "always"),
        ("a^2 + b^2 >= 2*a*b", "|CA| = |CB|"),
        ("2*area(A, B, C) <= a*b", "∠ACB = 90°"),
        ("4*area(A, B, C) <= a^2 + b^2", "|CA| = |CB| and ∠ACB = 90°"),
        ("(a - b)^2*(a - c)^2 >= 0", "|BA| = |BC| or |CA| = |CB|"),
        ("a^2 + 4*b^2 >= 4*a*b", "sometimes"),
    ] {
        assert_eq!(equality(&of_triangle(&format!("prove {claim}"))), expected);
    }
}

#[test]
fn a_description_covers_the_figures_in_which_its_own_words_mean_nothing() {
    // The sides are also equal when C is at A, where there is no angle at C.
    let sheet = "A = (0, 0); B = (6, 0); C = (2, 4); prove 2*area(A, B, C) <= |CA|*|CB|";
    assert_ne!(equality(&decide(sheet)), "∠ACB = 90°");
}

#[test]
fn a_figure_of_equality_has_its_points_apart_if_it_can() {
    let decision = decide("A = (0, 0); B = (6, 0); C = (2, 4); prove |AC| + |CB| > |AB|");
    let [a, b, c] = sides(&decision.counterexample.unwrap().example);
    assert!((a + b - c).abs() < 1e-9 && a.min(b) > 0.01 * c);
}

#[test]
fn no_hypothesis_excuses_a_case_of_equality() {
    let decision = of_triangle("prove circumradius(A, B, C) > 2*inradius(A, B, C)");
    assert_eq!(decision.verdict, Verdict::False);
    let [a, b, c] = sides(&decision.counterexample.unwrap().example);
    assert!((a - b).abs().max((b - c).abs()) < 1e-6 * a);
}

#[test]
fn a_strict_claim_is_shown_to_fail_where_its_sides_are_truly_equal() {
    let decision = of_triangle("prove a^2 + b^2 + c^2 > 4*sqrt(3)*area(A, B, C)");
    let sides = decision.counterexample.unwrap().sides.unwrap();
    assert!((sides[0].value / sides[1].value - 1.0).abs() < 1e-13);
}

#[test]
fn a_constant_that_is_wrong_in_the_ninth_place_is_refuted() {
    let claim = |k| format!("prove (a + b + c)^2 >= {k}*(a*b + b*c + c*a)");
    assert_eq!(of_triangle(&claim("3.000000001")).verdict, Verdict::False);
    assert_eq!(equality(&of_triangle(&claim("2.999999999"))), "never");
}

#[test]
fn a_counterexample_is_the_drawing_if_that_will_do_and_has_both_sides() {
    let found = of_triangle("prove a + b < c").counterexample.unwrap();
    let [a, b, c] = sides(&found.example);
    let [left, right] = found.sides.unwrap().map(|side| side.value);
    assert_eq!((c, right), (6.0, 6.0));
    assert!((left - a - b).abs() < 1e-12);
}

#[test]
fn a_counterexample_has_every_named_point() {
    let far = "X = intersect(circle(A, c/3), circle(B, c/3));";
    let found = of_triangle(&format!("{far} prove a < c")).counterexample;
    assert!(found.is_none(), "the two circles never meet");
    let near = "Y = intersect(circle(A, c/3), line(B, C));";
    let found = of_triangle(&format!("{near} prove a < c")).counterexample;
    assert_eq!(found.unwrap().example.values.len(), 4);
}

#[test]
fn hypotheses_that_nothing_meets_never_give_a_proof() {
    for hypotheses in [
        "assume a > b; assume b > a",
        "assume a >= 1.000000000001*b; assume b >= a",
        "assume (a + b + c)^2 = 2.9999999999*(a*b + b*c + c*a)",
        "assume acute(A, B, C); assume c^2 = a^2 + b^2",
    ] {
        let decision = of_triangle(&format!("{hypotheses}; prove a + b > c"));
        assert_eq!(decision.verdict, Verdict::Contradictory, "{hypotheses}");
        assert!(!decision.clash.is_empty(), "{hypotheses}");
    }
}

#[test]
fn the_hypothesis_that_is_offered_makes_the_claim_proved() {
    for (figure, claim, expected) in [
        (
            "P = (2, 1)",
            "area(P, A, B) + area(P, B, C) + area(P, C, A) = area(A, B, C)",
            "inside(P, A, B, C)",
        ),
        (
            "P = on(AB) near (8, 0)",
            "|AP| + |PB| = c",
            "between(A, P, B)",
        ),
        (
            "H = orthocenter(A, B, C)",
            "inside(H, A, B, C)",
            "acute(A, B, C)",
        ),
        ("P = (2, 1)", "c^2 > a^2 + b^2", "angle(A, C, B) > 90°"),
    ] {
        let decision = of_triangle(&format!("{figure}; prove {claim}"));
        assert_eq!(decision.verdict, Verdict::Partly, "{claim}");
        assert_eq!(decision.region.unwrap().relation, expected);
        let narrowed = of_triangle(&format!("{figure}; assume {expected}; prove {claim}"));
        assert_eq!(narrowed.verdict, Verdict::Proved, "{claim}");
    }
}

#[test]
fn a_claim_is_not_offered_as_its_own_hypothesis() {
    for (claim, own) in [
        ("a > b", "distance(C, A) < distance(C, B)"),
        ("acute(C, A, B)", "acute(A, B, C)"),
        ("∠BCA < 90°", "angle(A, C, B) < 90°"),
    ] {
        let region = of_triangle(&format!("prove {claim}")).region;
        assert!(
            region.is_none_or(|region| region.relation != own),
            "{claim}"
        );
    }
}

#[test]
fn equations_reach_the_real_prover_only_if_they_need_signs() {
    for (rest, needs_signs) in [
        ("assume 3*∠BAC = 90°; prove ∠BAC = 30°", true),
        ("assume (a - b)^2 + (b - c)^2 = 0; prove a = c", true),
        ("assume CA ⊥ CB; prove a^2 + b^2 = c^2", false),
    ] {
        let decision = of_triangle(rest);
        assert_eq!(decision.verdict, Verdict::Proved, "{rest}");
        assert_eq!(decision.real_statement().is_some(), needs_signs, "{rest}");
    }
    assert!(of_triangle("prove a = b").real_statement().is_none());
}

#[test]
fn a_ring_has_inequalities_over_the_reals() {
    for (rest, expected) in [
        ("prove x^2 + y^2 >= 2*x*y", Verdict::Proved),
        ("prove x^2 + y^2 > 2*x*y", Verdict::False),
        ("prove x^2 + 1 != 0", Verdict::Proved),
        ("prove x/y + y/x >= 2", Verdict::False),
        ("assume x*y > 0; prove x/y + y/x >= 2", Verdict::Proved),
        ("prove 1/(1/x)^2 > 0", Verdict::Proved),
        (
            "assume x^2 + 1 <= 0; prove y^2 >= 0",
            Verdict::Contradictory,
        ),
        (
            "assume x >= 0; assume y >= 0; assume x + y = 0; prove x = 0",
            Verdict::Proved,
        ),
    ] {
        assert_eq!(
            decide(&format!("ring QQ[x, y]; {rest}")).verdict,
            expected,
            "{rest}"
        );
    }
    let found = decide("ring QQ[x, y]; assume x > y; prove x^2 > y^2").counterexample;
    let [x, y] = [0, 1].map(|i| found.as_ref().unwrap().example.values[i].1[0].re);
    assert!(x > y && x * x <= y * y);

    let complex = decide("ring QQ[x, y]; assume x^2 + y^2 = 0; prove x = 0");
    assert_eq!(
        (complex.verdict, complex.holds_if_real),
        (Verdict::False, true)
    );
}

fn range(rest: &str) -> Result<Range, Box<Decision>> {
    let model = model(&format!("{SIDES} {rest}"));
    let quantity = model.bounded(model.entries.len() - 1).unwrap();
    bounds(&model.figure, quantity, &Budget::unlimited())
}

#[test]
fn a_bound_comes_with_the_figure_that_reaches_it() {
    let [low, high] = range("assume CA ⊥ CB; bounds((a + b)/c)").unwrap().ends;
    let (low, high) = (low.unwrap(), high.unwrap());
    assert!(low.value.to_f64() == 1.0 && low.reached.is_none());
    let [a, b, c] = sides(&high.reached.unwrap());
    assert!(((a + b) / c - 2f64.sqrt()).abs() < 1e-9);
    assert_eq!(high.when.as_deref(), Some("|CA| = |CB|"));

    let nothing = range("assume a > b + c; bounds(a/b)").unwrap_err();
    assert_eq!(nothing.verdict, Verdict::Contradictory);
}

#[test]
fn a_point_on_a_side_keeps_the_proof_by_equations() {
    let on_side = "D = on(segment(B, C)); M = midpoint(A, B); N = midpoint(A, D);";
    let parallel = of_triangle(&format!("{on_side} prove |BD|^2 = 4*|MN|^2"));
    assert_eq!(parallel.verdict, Verdict::Proved);
    assert!(parallel.route().is_some() && parallel.conditions.is_empty());
    let additive = of_triangle(&format!("{on_side} prove |BD| + |DC| = a"));
    assert_eq!(additive.verdict, Verdict::Proved);
    assert!(additive.real_proof().is_some());
}
