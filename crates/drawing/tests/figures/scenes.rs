//! What is drawn.

use porism_drawing::{ItemRole, MarkSign, Outline, scene};

use super::{ALTITUDES, assert_near, item, place};

fn marks(text: &str, sign: MarkSign) -> Vec<(usize, bool)> {
    let marks = scene(text)
        .unwrap()
        .marks
        .into_iter()
        .filter(|mark| mark.sign == sign);
    let mut found: Vec<_> = marks.map(|mark| (mark.count, mark.claimed)).collect();
    found.sort_unstable();
    found
}

#[test]
fn altitudes_reach_their_sides_and_carry_right_angles() {
    let drawn = scene(ALTITUDES).unwrap();
    assert_near(place(ALTITUDES, "H").unwrap(), [2.0, 2.0]);
    let Some(Outline::Line { to, .. }) = item(&drawn, "line(A, H)").outline else {
        panic!()
    };
    assert_near(to, [3.0, 3.0]);
    assert_eq!(item(&drawn, "line(C, H)").role, ItemRole::Claimed);
    assert_eq!(item(&drawn, "line(B, C)").lit_by, [1, 3]);
    assert_eq!(
        marks(ALTITUDES, MarkSign::Right),
        [(1, false), (1, false), (1, true)]
    );
}

#[test]
fn only_what_is_true_of_the_drawing_is_marked() {
    let short = ALTITUDES.replace("assume BH", "off assume BH");
    assert_eq!(marks(&short, MarkSign::Right), [(1, false)]);
}

#[test]
fn equal_things_have_equally_many_strokes() {
    let text = "triangle ABC\nO = (3, 1)\nassume OA = OC\nM = midpoint(A, B)\nassume OB = OC";
    let counts: Vec<usize> = marks(text, MarkSign::Ticks)
        .iter()
        .map(|mark| mark.0)
        .collect();
    assert_eq!(counts, [1, 1, 1, 2, 2]);
    let text = "triangle ABC\nD = (8, 4)\nassume AB ∥ CD\nassume AC ∥ BD\nprove ∠BAC = ∠BDC";
    assert_eq!(
        marks(text, MarkSign::Arrows),
        [(1, false), (1, false), (2, false), (2, false)]
    );
    assert_eq!(marks(text, MarkSign::Arcs), [(1, true), (1, true)]);
}

#[test]
fn what_is_undefined_is_hidden_and_named() {
    let text =
        "A = (0, 0)\nB = (4, 0)\nC = (0, 2)\nD = (4, 2)\nX = intersect(AB, CD)\nM = midpoint(A, X)";
    assert_eq!((place(text, "X"), place(text, "M")), (None, None));
    assert_eq!(
        scene(text).unwrap().warning.unwrap(),
        "X and 1 more are undefined in this position."
    );
    assert_near(
        place(&text.replace("(4, 2)", "(4, 1)"), "X").unwrap(),
        [8.0, 0.0],
    );
}

#[test]
fn names_stand_outside_a_triangle() {
    let drawn = scene("triangle ABC").unwrap();
    let direction = |name| item(&drawn, name).label.as_ref().unwrap().direction;
    assert!(direction("A").cos() < 0.0 && direction("B").cos() > 0.0 && direction("C").sin() > 0.0);
}

#[test]
fn every_case_draws_with_sources_that_can_be_used() {
    for case in include_str!("../../../../tests/cases/figures.jsonl").lines() {
        let case: serde_json::Value = serde_json::from_str(case).unwrap();
        let text = case["sheet"].as_str().unwrap();
        let drawn = scene(text).unwrap();
        assert!(
            drawn.items.iter().all(|item| item.outline.is_some()),
            "{}",
            case["name"]
        );
        let sources = drawn
            .items
            .iter()
            .filter(|item| item.pickable)
            .map(|item| item.source.as_str());
        let again = scene(&format!("{text}{}", Vec::from_iter(sources).join("\n")));
        assert!(again.is_ok(), "{}: {again:?}", case["name"]);
    }
}

#[test]
fn a_conic_is_traced_through_its_points() {
    let text = "A = (5, 0)\nB = (0, 2)\nC = (-5, 0)\nD = (3, 1.6)\nE = (4, -1.2)\nk = conic(ABCDE)";
    let drawn = scene(text).unwrap();
    let Some(Outline::Conic { branches }) = &item(&drawn, "k").outline else {
        panic!("the conic is not drawn");
    };
    assert_eq!(branches.len(), 1);
    let on_ellipse = |[x, y]: &[f64; 2]| (x * x / 25.0 + y * y / 4.0 - 1.0).abs() < 0.01;
    assert!(branches[0].iter().all(on_ellipse));
}
