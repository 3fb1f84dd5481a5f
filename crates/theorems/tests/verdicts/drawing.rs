//! Drawing, dragging, and the textbook's polynomials.

use porism_algebra::Budget;
use porism_drawing::Model;
use porism_geometry::{Drawing, Shape};

use super::{TRIANGLE, claims, model};

const ALTITUDES: &str = "H = point(2.2, 1.7); assume perpendicular(line(A, H), line(B, C)); assume perpendicular(line(B, H), line(C, A)); prove perpendicular(line(C, H), line(A, B))";

fn scene(rest: &str) -> Model {
    model(&format!("{TRIANGLE}{rest}"))
}

#[track_caller]
fn assert_at(scene: &Model, drawing: &Drawing, name: &str, [x, y]: [f64; 2]) {
    let shape = drawing.shape(scene.named(name).unwrap());
    assert!(
        matches!(shape, Some(Shape::Point([u, v])) if (x - u).hypot(y - v) < 1e-5),
        "{name} is {shape:?}"
    );
}

#[test]
fn later_points_move_first_and_no_further_than_they_must() {
    let altitudes = scene(ALTITUDES);
    let drawing = altitudes.figure.draw();
    assert_at(&altitudes, &drawing, "C", [2.0, 4.0]);
    assert_at(&altitudes, &drawing, "H", [2.0, 2.0]);
    let isosceles = scene("assume distance(C, A) = distance(C, B)");
    assert_at(&isosceles, &isosceles.figure.draw(), "C", [3.0, 4.0]);
}

#[test]
fn assumptions_keep_holding_under_a_drag() {
    let altitudes = scene(ALTITUDES);
    assert_at(
        &altitudes,
        &altitudes
            .figure
            .drag(altitudes.named("C").unwrap(), [3.0, 3.0]),
        "H",
        [3.0, 3.0],
    );
    let pulled = altitudes
        .figure
        .drag(altitudes.named("H").unwrap(), [2.5, 2.0]);
    assert_at(&altitudes, &pulled, "H", [2.5, 2.0]);
    assert!(pulled.broken.is_empty());
    let isosceles = scene("assume distance(C, A) = distance(C, B)");
    assert_at(
        &isosceles,
        &isosceles
            .figure
            .drag(isosceles.named("C").unwrap(), [5.0, 1.0]),
        "C",
        [3.0, 1.0],
    );
}

#[test]
fn what_is_undefined_hides_and_comes_back() {
    let scene = scene("O = circumcenter(A, B, C); M = midpoint(O, A)");
    assert_eq!(
        scene
            .figure
            .drag(scene.named("C").unwrap(), [3.0, 0.0])
            .shape(scene.named("M").unwrap()),
        None
    );
    assert_at(
        &scene,
        &scene.figure.drag(scene.named("C").unwrap(), [0.0, 8.0]),
        "M",
        [1.5, 2.0],
    );
}

#[test]
fn near_picks_the_nearest_spot() {
    let scene = model(
        "A = point(2, 0); B = point(0, 1); C = point(-2, 0); D = point(0, -1); E = point(1.2, 0.8); q = conic(A, B, C, D, E);
        P = on(q) near (0, -3); Q = intersect(q, circle(B, D)) near (-2, 0); R = intersect(q, line(A, C)) near (-1, 1); S = on(circle(B, D)) near (5, 1)",
    );
    let drawing = scene.figure.draw();
    for (name, at) in [
        ("P", [0.0, -1.0]),
        ("Q", [-32f64.sqrt() / 3.0, 1.0 / 3.0]),
        ("R", [-2.0, 0.0]),
        ("S", [2.0, 1.0]),
    ] {
        assert_at(&scene, &drawing, name, at);
    }
}

#[test]
fn the_altitudes_get_the_textbook_s_polynomials() {
    let scene = scene(ALTITUDES);
    let textbook = scene
        .figure
        .textbook(Some(claims(&scene)[0]), &[], &Budget::unlimited())
        .unwrap()
        .statement;
    let rows: Vec<_> = textbook
        .equations
        .iter()
        .map(|h| (h.words.clone(), textbook.ring.text(&h.polynomial)))
        .collect();
    assert_eq!(
        rows,
        [
            ("AH ⊥ BC".into(), "x2*u3 - x1*u1 + x1*u2".into()),
            ("BH ⊥ CA".into(), "x2*u3 + x1*u2 - u1*u2".into())
        ]
    );
    assert_eq!(
        textbook.ring.text(&textbook.claims[0].polynomial),
        "x1*u1 - u1*u2"
    );
}
