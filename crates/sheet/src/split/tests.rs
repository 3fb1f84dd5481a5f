use porism_algebra::Budget;

use super::*;

fn summary(text: &str) -> Vec<(Option<String>, bool)> {
    let found = split(text, None, &Budget::unlimited()).unwrap();
    let mut summary: Vec<_> = found
        .components
        .into_iter()
        .map(|c| (c.degenerate, c.holds))
        .collect();
    summary.sort();
    summary
}

const PARALLELOGRAM: &str = "ring QQ[u1, u2, u3, x1, x2, x3, x4] lex
    assume x2 = u3
    assume x1 = u1 + u2
    assume x1*x4 = x2*x3
    assume x4*(u2 - u1) = u3*(x3 - u1)\n";
const BISECTS: &str = "2*x1*x3 + 2*x2*x4 = x1^2 + x2^2";

#[test]
fn the_parallelogram_has_three_components_and_two_are_flat() {
    let found = summary(&format!("{PARALLELOGRAM}free u1, u2, u3\nprove {BISECTS}"));
    assert_eq!(
        found,
        [
            (None, true),
            (Some("u1 = 0".into()), false),
            (Some("u3 = 0".into()), false)
        ]
    );
}

#[test]
fn a_strict_claim_excuses_only_what_was_excluded() {
    let found = summary(&format!(
        "{PARALLELOGRAM}free u1, u2, u3\nassume u3 != 0\nprove strictly {BISECTS}"
    ));
    assert_eq!(
        found,
        [(None, false), (None, true), (Some("u3 = 0".into()), false)]
    );
}

#[test]
fn the_degenerate_components_of_a_figure_are_named_in_its_terms() {
    let found = summary(
        "A = (0, 0)\nB = (6, 0)\nC = (2, 4)\nD = (8, 4)\nassume AB ∥ CD\nassume AC ∥ BD
        N = intersect(line(A, D), line(B, C))\nprove |AN| = |ND|",
    );
    assert_eq!(found[0], (None, true));
    let mut names: Vec<_> = found[1..]
        .iter()
        .map(|(name, _)| name.as_deref().unwrap())
        .collect();
    names.dedup();
    assert_eq!(
        names,
        [
            "A and B coincide",
            "A, B, C are collinear",
            "B and C coincide"
        ]
    );
}

#[test]
fn a_false_claim_and_clashing_hypotheses_are_told_apart() {
    let conclusion = |text| split(text, None, &Budget::unlimited()).map(|found| found.conclusion);
    assert_eq!(
        conclusion("assume x = 1\nprove x = 2").unwrap(),
        "The claim fails on the only component."
    );
    assert!(
        conclusion("assume x = 1\nassume x = 2\nprove x = 2")
            .unwrap()
            .contains("no solution")
    );
    assert!(conclusion("groebner(x)").is_err());
}

#[test]
fn a_claim_about_order_has_no_split() {
    for sheet in ["triangle A B C; prove AB + BC > AC", "prove x^2 >= 0"] {
        let refusal = super::split(sheet, None, &Budget::unlimited()).err();
        assert_eq!(refusal, Some(super::NoSplit::Real));
    }
}
