//! Order and size: what is read, and how the drawing keeps to it.

use porism_drawing::{FigureEdit, Outline, distance, edit, room, scene};

use super::{assert_near, item, place};

const TRIANGLE: &str = "triangle A(0, 0) B(6, 0) C(2, 4)\n";
const WINDOW: [f64; 4] = [-2.0, -3.0, 8.0, 7.0];

fn sheet(lines: &str) -> String {
    format!("{TRIANGLE}{lines}\n")
}

fn dragged(text: &str, point: &str, to: [f64; 2]) -> String {
    let (point, decimals, snap) = (point.to_owned(), 2, None);
    let text = edit(
        text,
        &FigureEdit::Drag {
            point,
            to,
            decimals,
            snap,
        },
    )
    .unwrap()
    .text;
    assert_eq!(scene(&text).unwrap().warning, None, "{text}");
    text
}

#[test]
fn each_relation_is_worded_and_judged_on_the_drawing() {
    for (relation, words, holds) in [
        ("AB < BC", "|AB| < |BC|", false),
        ("AB ≥ BC", "|AB| ≥ |BC|", true),
        ("AB <= AB", "|AB| ≤ |AB|", true),
        ("AB > AB", "|AB| > |AB|", false),
        ("1/(BC - AB) < 0", "1/(|BC| − |AB|) < 0", true),
        ("<ABC < <BAC", "∠ABC < ∠BAC", true),
        ("∠A + ∠B + ∠C > 180°", "∠CAB + ∠ABC + ∠BCA > 180°", false),
        ("between(A, M, B)", "M is between A and B", true),
        ("between(M, A, B)", "A is between M and B", false),
        ("inside(M, ABC)", "M is inside ABC", false),
        ("inside(M, (ABC))", "M is inside the circle ABC", true),
        (
            "same_side(M, A, BC)",
            "M and A are on the same side of BC",
            true,
        ),
        ("acute(ABC)", "ABC is acute", true),
        ("convex(A, M, B, C)", "AMBC is convex", false),
        ("lies_on(B, AM)", "B lies on AM", true),
        (
            "lies_on(B, segment(A, M))",
            "B lies on the segment AM",
            false,
        ),
        ("lies_on(B, ray(A, M))", "B lies on the ray AM", true),
        ("lies_on(B, ray(M, A))", "B lies on the ray MA", false),
    ] {
        let rows = scene(&sheet(&format!("M = midpoint(A, B)\nprove {relation}")))
            .unwrap()
            .rows;
        assert_eq!((&*rows[2].words, rows[2].remark.is_none()), (words, holds));
    }
}

#[test]
fn what_has_no_order_is_refused_where_it_stands() {
    for (line, column, words) in [
        ("prove angle(AB, AC) < 90°", 7, "modulo 180°"),
        ("prove ∠A < 90", 12, "as in `60°`"),
        ("prove A < B", 7, "is a point"),
        ("bounds(∠A)", 8, "takes no angle"),
        ("bounds(AB, BC)", 1, "one quantity"),
        ("q = bounds(AB)", 5, "a line of its own"),
        ("P = on(segment(A))", 8, "two ends"),
    ] {
        let error = scene(&sheet(line)).unwrap_err();
        assert_eq!((error.line, error.column), (2, column), "{line}");
        assert!(error.message.contains(words), "{}", error.message);
    }
}

#[test]
fn a_sheets_own_name_comes_before_a_word_of_order() {
    let rows = scene(&sheet(
        "ray = |AB|\ninside = 2\nprove inside*ray = ray + ray",
    ))
    .unwrap()
    .rows;
    assert_eq!(rows.last().unwrap().remark, None);
}

#[test]
fn a_drawing_that_breaks_a_hypothesis_of_order_is_mended() {
    for hypotheses in [
        "P = point(9, 7)\nassume inside(P, A, B, C)",
        "P = point(3, 0)\nassume inside(P, A, B, C)",
        "P = point(2, 1)\nassume not inside(P, A, B, C)",
        "P = point(9, 2)\nassume between(A, P, B)",
        "P = on(AB) near (9, 0)\nassume between(A, P, B)\nassume AP > 2 PB",
        "D = point(3, 1)\nassume convex(A, B, C, D)",
        "D = on(circle(A, B, C)) near (5, 4)\nassume convex(A, B, C, D)",
        "assume ∠C > 120°\nassume CA = CB",
        "assume not acute(A, B, C)",
        "assume AB <= AC\nassume AB >= AC",
        "assume ∠A > 30°\nassume ∠A < 30.1°",
    ] {
        assert_eq!(
            scene(&sheet(hypotheses)).unwrap().warning,
            None,
            "{hypotheses}"
        );
    }
    assert!(
        scene(&sheet("assume AB > AC + CB"))
            .unwrap()
            .warning
            .is_some()
    );
    // What holds, however narrowly, is left alone.
    let narrow = sheet("P = point(3, 0.00001)\nassume inside(P, A, B, C)");
    assert_eq!(place(&narrow, "P"), Some([3.0, 0.00001]));
}

#[test]
fn a_point_that_is_inside_slides_along_the_border() {
    let text = sheet("P = point(2, 1)\nassume inside(P, A, B, C)");
    for (to, border) in [
        ([4.0, -3.0], [4.0, 0.0]),
        ([6.0, 4.0], [4.0, 2.0]),
        ([-3.0, -3.0], [0.0, 0.0]),
    ] {
        let moved = dragged(&text, "P", to);
        assert!(moved.starts_with(TRIANGLE), "{moved}");
        assert!(
            distance(place(&moved, "P").unwrap(), border) < 0.25,
            "{moved}"
        );
    }
    // A corner pushes it along.
    assert_near(
        place(&dragged(&text, "C", [5.0, 1.0]), "C").unwrap(),
        [5.0, 1.0],
    );
}

#[test]
fn a_point_stays_on_its_segment_or_ray_but_not_on_a_line() {
    for (curve, ends) in [
        ("AB", [-3.0, 9.0]),
        ("ray(A, B)", [0.0, 9.0]),
        ("segment(A, B)", [0.0, 6.0]),
        ("s", [0.0, 6.0]),
    ] {
        let text = sheet(&format!("s = segment(A, B)\nP = on({curve})"));
        for (to, end) in [-3.0, 9.0].into_iter().zip(ends) {
            assert_near(
                place(&dragged(&text, "P", [to, 1.0]), "P").unwrap(),
                [end, 0.0],
            );
        }
    }
}

#[test]
fn a_segment_or_ray_is_met_only_where_it_runs() {
    let meeting = |curves: &str| place(&sheet(&format!("P = intersect({curves})")), "P");
    assert_eq!(meeting("segment(A, C), perpendicular_bisector(A, B)"), None);
    assert_near(
        meeting("ray(A, C), perpendicular_bisector(A, B)").unwrap(),
        [3.0, 6.0],
    );
    assert_near(meeting("ray(A, B), circle(A, 1)").unwrap(), [1.0, 0.0]);
    assert_near(meeting("ray(B, A), circle(B, 1)").unwrap(), [5.0, 0.0]);
}

#[test]
fn a_ray_is_drawn_from_its_start() {
    let scene = scene(&sheet("r = ray(B, C)\nprove lies_on(reflect(C, B), r)")).unwrap();
    let Some(Outline::Line {
        from,
        to,
        endless: true,
        starts: true,
    }) = item(&scene, "r").outline
    else {
        panic!("it is no ray");
    };
    assert_near(from, [6.0, 0.0]);
    assert_near(to, [2.0, 4.0]);
}

#[test]
fn the_room_of_a_point_has_the_area_that_it_should() {
    let area = |tile: &Vec<[f64; 2]>| {
        let sides = tile.iter().zip(tile.iter().cycle().skip(1));
        sides
            .map(|(p, q)| (p[0] * q[1] - p[1] * q[0]) / 2.0)
            .sum::<f64>()
    };
    for (hypothesis, wanted, within) in [
        ("inside(P, A, B, C)", 12.0, 1e-9),
        ("not inside(P, A, B, C)", 88.0, 0.3),
        (
            "inside(P, circle(A, B, C))",
            10.0 * std::f64::consts::PI,
            0.1,
        ),
        ("PA < PB", 50.0, 0.1),
        ("PA = PB", 0.0, 1e-9),
    ] {
        let text = sheet(&format!("P = point(2, 1)\nassume {hypothesis}"));
        let found: f64 = room(&text, "P", WINDOW)
            .unwrap()
            .tiles
            .iter()
            .map(area)
            .sum();
        assert!((found - wanted).abs() < within, "{hypothesis}: {found}");
        assert!(room(&text, "A", WINDOW).unwrap().tiles.is_empty());
    }
    let text = sheet("P = on(AB)\nassume between(A, P, B)");
    let arcs = room(&text, "P", WINDOW).unwrap().arcs;
    assert_eq!(arcs.len(), 1);
    assert!((distance(arcs[0][0], *arcs[0].last().unwrap()) - 6.0).abs() < 0.05);
}

#[test]
fn bounds_are_asked_for_after_the_claims() {
    let quantity = "AB/BC".to_owned();
    let text = edit(&sheet("prove AB > 0"), &FigureEdit::Bounds { quantity })
        .unwrap()
        .text;
    assert_eq!(text, sheet("prove AB > 0\nbounds(AB/BC)"));
}
