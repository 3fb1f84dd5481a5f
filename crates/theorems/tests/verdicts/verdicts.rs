//! Statements chosen because a careless translation gets them wrong.

use std::time::Duration;

use porism_algebra::{Budget, Stop};
use porism_prover::{Failure, TriangularStep};
use porism_theorems::Verdict::{Contradictory, False, Partly, Proved, Unknown};
use porism_theorems::{Verdict, decide_relation};

use super::{TRIANGLE, claims, decide, model};

const CIRCLE: &str = "O = point(0, 0); A = point(3, 0); k = circle(O, A); B = on(k) near (1, 2.8); C = on(k) near (-2.5, 1.6); D = on(k) near (-1, -2.8);";
const CONIC: &str = "A = point(4, 0); B = point(-1, 2); C = point(-2, -2); D = point(2, 2); E = point(-4, 0.5); q = conic(A, B, C, D, E);";

fn expect(start: &str, cases: &[(Verdict, &str)]) {
    let found = cases
        .iter()
        .map(|&(wanted, rest)| (wanted, decide(&format!("{start}{rest}")), rest));
    let wrong: Vec<_> = found
        .filter(|(wanted, got, _)| got.verdict != *wanted)
        .map(|(_, got, rest)| format!("{:?} {:?}: {rest}", got.verdict, got.obstacle))
        .collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
#[rustfmt::skip]
fn lengths_and_areas_are_never_negative() {
    expect(TRIANGLE, &[
        (Proved, "M = midpoint(A, C); prove distance(A, M) + distance(M, C) = distance(A, C)"),
        (False, "M = midpoint(A, C); prove distance(A, C) + distance(M, C) = distance(A, M)"),
        (False, "prove distance(A, C) = -distance(A, C)"),
        (False, "prove area(A, B, C) = -area(A, C, B)"),
        (Partly, "P = on(line(A, C)) near (1, 2); prove distance(A, P) + distance(P, C) = distance(A, C)"),
        (Partly, "P = point(2, 1); prove area(A, B, P) + area(B, C, P) + area(C, A, P) = area(A, B, C)"),
        (Proved, "G = centroid(A, B, C); prove area(A, B, G) + area(B, C, G) + area(C, A, G) = area(A, B, C)"),
        (Proved, "I = incenter(A, B, C); prove 2*distance(A, foot(I, line(A, B))) = distance(A, B) + distance(A, C) - distance(B, C)"),
        (Proved, "I = incenter(A, B, C); prove 2*area(A, B, C) = distance(I, foot(I, line(A, B)))*(distance(A, B) + distance(A, C) + distance(B, C))"),
        (Proved, "prove distance(A, rotate(A, C, 90°)) = sqrt(2)*distance(A, C)"),
        (False, "prove distance(A, B) = 6"),
        (Proved, "assume distance(A, B) = 3; assume distance(A, C) = 4; assume perpendicular(line(A, B), line(A, C)); prove distance(B, C) = 5"),
        (Proved, "D = intersect(angle_bisector(B, A, C), line(B, C)); prove ratio(B, D, C) = distance(A, B)/distance(A, C)"),
        (False, "D = intersect(angle_bisector(B, A, C), line(B, C)); prove ratio(B, D, C) = distance(A, C)/distance(A, B)"),
        (Proved, "assume distance(A, C) + distance(C, B) = distance(A, B); prove collinear(A, B, C)"),
    ]);
}

#[test]
#[rustfmt::skip]
fn ordinary_angles_keep_their_half_turns() {
    expect(TRIANGLE, &[
        (Proved, "prove angle(A, B, C) + angle(B, C, A) + angle(C, A, B) = 180°"),
        (False, "prove angle(A, B, C) + angle(B, C, A) + angle(C, A, B) = 360°"),
        (False, "prove angle(A, B, C) + angle(B, C, A) + angle(C, A, B) = 0°"),
        (False, "prove angle(A, B, C) + angle(B, C, A) + angle(C, A, B) = 540°"),
        (False, "prove angle(A, B, C) + 360° = angle(A, B, C)"),
        (Proved, "prove angle(C, B, reflect(A, B)) = angle(B, A, C) + angle(A, C, B)"),
        (Proved, "prove angle(A, midpoint(A, C), C) = 180°"),
        (False, "prove angle(A, midpoint(A, C), C) = 0°"),
        (False, "M = midpoint(A, C); prove angle(A, M, C) = angle(M, A, C)"),
        (Proved, "prove angle(A, C, rotate(A, C, 40°)) = 40°"),
        (False, "prove angle(A, C, rotate(A, C, 40°)) = 140°"),
        (Proved, "prove angle(C, A, rotate(A, C, 36°)) = 72°"),
        (Proved, "prove rotate(rotate(A, C, 15°), C, 45°) = rotate(A, C, 60°)"),
        (Proved, "prove 2*angle(B, incenter(A, B, C), C) = 180° + angle(B, A, C)"),
        (Proved, "assume angle(C, A, B) = angle(C, B, A); prove distance(C, A) = distance(C, B)"),
        (Proved, "assume angle(B, A, C) = 60°; prove distance(B, C)^2 = distance(A, B)^2 + distance(A, C)^2 - distance(A, B)*distance(A, C)"),
        (Proved, "assume ∠ABC = ∠BCA; assume ∠BCA = ∠CAB; prove |AB| = |BC|"),
        (Proved, "assume |CA| = |CB|; assume ∠ACB = 36°; prove |CA|^2 = |AB|^2 + |AB|*|CA|"),
        (Proved, "assume ∠ACB = 120°; D = intersect(angle_bisector(A, C, B), AB); prove 1/|CD| = 1/|CA| + 1/|CB|"),
        (False, "assume ∠ACB = 60°; D = intersect(angle_bisector(A, C, B), AB); prove 1/|CD| = 1/|CA| + 1/|CB|"),
        (Proved, "D = on(BC); assume ratio(B, D, C) = |AB|/|AC|; prove ∠BAD = ∠DAC"),
        (Proved, "assume angle(A, C, B) = 90°; prove 2*distance(C, midpoint(A, B)) = distance(A, B)"),
        (Proved, "assume distance(A, B) = distance(B, C); assume distance(B, C) = distance(C, A); prove angle(A, B, C) = 60°"),
        (Proved, "P = intersect(rotate(line(A, B), A, 80°), rotate(line(B, A), B, -80°)); prove angle(A, P, B) = 20°"),
        (Proved, "D = point(9, 0); E = point(14, 1); F = point(10, 4); assume angle(A, B, C) = angle(D, E, F); assume angle(B, A, C) = angle(E, D, F); prove similar(A, B, C, D, E, F)"),
        (Proved, "prove 3*angle(line(B, A), angle_trisector(A, B, C)) = angle(line(B, A), line(B, C))"),
    ]);
}

#[test]
#[rustfmt::skip]
fn a_relation_means_more_than_its_equation() {
    expect(TRIANGLE, &[
        (False, "prove concyclic(A, B, midpoint(A, B), reflect(A, B))"),
        (False, "prove concurrent(line(A, B), parallel_line(C, line(A, B)), parallel_line(midpoint(A, C), line(A, B)))"),
        (False, "prove collinear(A, reflect(reflect(A, B), B), B, C)"),
        (False, "prove tangent(circle(A, B), circle(A, reflect(B, A)))"),
        (Proved, "prove distinct(A, B, C)"),
        (False, "prove distinct(A, reflect(reflect(A, C), C))"),
        (Partly, "prove strictly distinct(A, B, C)"),
        (Partly, "M = midpoint(A, B); P = intersect(CM, circle(C, M)) near (3, 0); prove ratio(A, P, B) = 1"),
        // The conic is two lines, and a point slides on just one of them in any drawing.
        (Unknown, "D = point(5, 5); P = on(conic(A, B, midpoint(A, B), C, D)) near (3.5, 4.5); prove collinear(C, D, P)"),
        (Proved, "P = point(1, 1); assume |PA| = 0; prove P = A"),
        (Proved, "prove similar(A, B, C, midpoint(B, C), midpoint(C, A), midpoint(A, B))"),
        (False, "prove congruent(A, B, C, midpoint(B, C), midpoint(C, A), midpoint(A, B))"),
        (Contradictory, "P = intersect(line(A, B), parallel_line(C, line(A, B))); prove collinear(A, B, C)"),
        (Contradictory, "P = other_intersection(line(A, B), circle(A, B), C); prove collinear(A, B, P)"),
        (Contradictory, "prove ratio(A, C, B) = 1"),
        (Contradictory, "assume distance(A, C) = 2; assume distance(A, C) = 3; prove collinear(A, B, C)"),
        (Proved, "assume A = B; prove distance(A, C) = distance(B, C)"),
    ]);
}

#[test]
#[rustfmt::skip]
fn assumptions_are_solved_for() {
    expect(TRIANGLE, &[
        (Proved, "H = point(2, 2); assume perpendicular(line(A, H), line(B, C)); assume perpendicular(line(B, H), line(C, A)); assume perpendicular(line(C, H), line(A, B)); prove H = orthocenter(A, B, C)"),
        (Proved, "assume distance(A, midpoint(B, C)) = distance(B, midpoint(A, C)); prove distance(C, A) = distance(C, B)"),
        (Proved, "assume distance(C, A) = distance(C, B); prove collinear(C, incenter(A, B, C), midpoint(A, B))"),
        (Proved, "D = on(line(B, C)); E = on(line(C, A)); F = on(line(A, B)); assume ratio(A, F, B)*ratio(B, D, C)*ratio(C, E, A) = 1; prove concurrent(line(A, D), line(B, E), line(C, F))"),
        (Proved, "D = on(line(B, C)); E = on(line(C, A)); F = on(line(A, B)); assume collinear(D, E, F); prove ratio(A, F, B)*ratio(B, D, C)*ratio(C, E, A) = -1"),
        (Partly, "D = point(8, 4); assume distance(A, B) = distance(C, D); assume distance(A, C) = distance(B, D); prove parallel(line(A, B), line(C, D))"),
        (Proved, "D = point(6, 3); assume concyclic(A, B, C, D); prove angle(line(C, A), line(C, B)) = angle(line(D, A), line(D, B))"),
        (Partly, "D = on(BC) near (3, 3); E = on(CA) near (1, 2); assume ∠CAB = 80°; assume ∠CBA = 80°; assume ∠DAB = 60°; assume ∠EBA = 50°; prove ∠ADE = 30°"),
        // Where its two lines are one, P has a family as large as the general one.
        (Partly, "P = (0.1, 0.1); assume collinear(A, C, P); assume lies_on(P, perpendicular_line(A, AB)); prove P = A"),
        (Proved, "assume tangent(line(A, B), circle(C, A)); prove perpendicular(line(C, A), line(A, B))"),
        (Proved, "D = point(5, 5); assume tangent(circle(A, B), circle(C, D)); P = intersect(circle(A, B), circle(C, D)); prove collinear(A, P, C)"),
        (Proved, "D = point(9, 1); E = point(12, 1); F = point(10, 3); assume similar(A, B, C, D, E, F); prove angle(A, B, C) = angle(D, E, F)"),
        (Partly, "D = on(circle(A, distance(B, C))) near (-4, 4); assume parallel(line(A, D), line(B, C)); prove parallel(line(A, B), line(C, D))"),
        (Proved, "H = point(2, 2); assume perpendicular(line(A, H), line(B, C)); assume perpendicular(line(B, H), line(C, A)); prove strictly perpendicular(line(C, H), line(A, B))"),
        (Partly, "G = point(2, 1); assume collinear(A, G, midpoint(B, C)); assume collinear(B, G, midpoint(A, C)); prove strictly G = centroid(A, B, C)"),
        (Proved, "G = point(2, 1); assume not collinear(A, B, C); assume collinear(A, G, midpoint(B, C)); assume collinear(B, G, midpoint(A, C)); prove strictly G = centroid(A, B, C)"),
    ]);
}

#[test]
#[rustfmt::skip]
fn curves_are_mapped_and_met() {
    expect(CIRCLE, &[
        (Proved, "prove tangent(k, perpendicular_line(B, line(O, B)))"),
        (Proved, "prove tangent(k, dilate(k, B, 1/3))"),
        (Proved, "prove lies_on(orthocenter(A, B, C), reflect(k, line(A, B)))"),
        (Proved, "prove lies_on(rotate(C, B, 30°), rotate(k, B, 30°))"),
        (Proved, "prove lies_on(translate(D, A, B), translate(circle(O, distance(O, C)), A, B))"),
        (Proved, "P = on(circle(B, 2)); prove distance(B, P) = 2"),
        (Partly, "P = intersect(line(A, B), k) near (1, 2.8); prove P = B"),
        (Proved, "prove parallel(reflect(reflect(line(A, B), line(O, C)), perpendicular_line(D, line(O, C))), line(A, B))"),
    ]);
    expect(CONIC, &[
        (Proved, "F = other_intersection(parallel_line(C, line(A, B)), q, C); G = other_intersection(parallel_line(D, line(A, B)), q, D); prove collinear(midpoint(A, B), midpoint(C, F), midpoint(D, G))"),
        (Proved, "P = intersect(line(A, midpoint(B, C)), q); prove lies_on(reflect(P, D), reflect(q, D))"),
        (Proved, "prove tangent(q, reflect(q, A))"),
        (False, "prove tangent(q, line(A, B))"),
        (Proved, "P = other_intersection(q, circle(A, B, C), A); prove lies_on(P, q)"),
    ]);
}

#[test]
#[rustfmt::skip]
fn a_sign_is_read_only_from_the_root_that_is_meant() {
    expect("A = point(0, 0); B = point(2, 0);", &[
        (Partly, "P = intersect(perpendicular_line(A, AB), circle(A, 2*|AB|)) near (0, 4); T = intersect(angle_trisector(A, B, P), AP); R = rotate(B, A, 90°); prove |AT| + |TR| = |AR|"),
        (Partly, "C = point(2, 4.8); assume |AC|^2 + |AB|^2 = 3*|AB|*|AC|; D = dilate(C, A, |AB|/|AC|); prove |AD| + |DC| = |AC|"),
        (Proved, "C = point(1, 2); prove angle(centroid(A, B, rotate(A, B, 60°)), centroid(B, C, rotate(B, C, 60°)), centroid(C, A, rotate(C, A, 60°))) = 60°"),
    ]);
}

#[test]
#[rustfmt::skip]
fn the_diagonals_of_regular_polygons_are_found_in_their_fields() {
    expect("O = point(0, 0); A = point(3, 0);", &[
        (Proved, "B = rotate(A, O, 360°/7); C = rotate(B, O, 360°/7); D = rotate(C, O, 360°/7); prove 1/|AB| = 1/|AC| + 1/|AD|"),
        (False, "B = rotate(A, O, 360°/7); C = rotate(B, O, 360°/7); D = rotate(C, O, 360°/7); prove 1/|AC| = 1/|AB| + 1/|AD|"),
        (Proved, "B = rotate(A, O, 40°); C = rotate(A, O, 80°); E = rotate(A, O, 160°); prove |AE| = |AB| + |AC|"),
        (False, "B = rotate(A, O, 40°); C = rotate(A, O, 80°); E = rotate(A, O, 160°); prove |AC| = |AB| + |AE|"),
    ]);
}

#[test]
fn ring_statements_that_do_not_solve_step_by_step() {
    for (wanted, script) in [
        (Proved, "ring QQ[x, y]; assume x^2 = 0; prove x*y = 0"),
        (Partly, "ring QQ[x, y]; assume x*y = 0; prove x = 0"),
        (False, "ring QQ[x, y]; assume x*y = 0; prove x + y = 0"),
        (
            Proved,
            "ring QQ[x, y]; assume x*y = 0; assume y != 0; prove x = 0",
        ),
        (
            Contradictory,
            "ring QQ[x, y]; assume x*y = 1; assume x = 0; prove x = 5",
        ),
        (Contradictory, "ring QQ[x]; assume x != x; prove x = 5"),
        (False, "ring QQ[x, y]; assume x^2 + y^2 = 0; prove x = 0"),
        (
            Partly,
            "ring QQ[x, y]; assume x^2 = 2; assume y^2 = 2; prove x = y",
        ),
        (
            Partly,
            "ring QQ[x, y]; assume x^3 = 2; assume y^3 = 2; prove x = y",
        ),
        (Proved, "ring QQ[x]; prove x = x"),
        (Proved, "ring QQ[x]; assume x^100 = 1; prove x^300 = 1"),
        (Partly, "ring QQ[x]; assume x^100 = 1; prove x^50 = 1"),
        (False, "ring QQ[x]; prove 1 = 0"),
        (
            Proved,
            "ring QQ[u, x, y, z]; free u; assume u*x = y; assume u*z = y; prove x = z",
        ),
        (
            Partly,
            "ring QQ[u, x, y]; free u; assume (x - u)*y = 0; prove x = u",
        ),
        (
            Partly,
            "ring QQ[u, x, y]; free u; assume x^2 = u^2; assume (x - u)*y = 0; prove y = 0",
        ),
        (
            Contradictory,
            "ring QQ[u, x]; free u; assume x = u; assume x = 1; prove x = 1",
        ),
    ] {
        assert_eq!(decide(script).verdict, wanted, "{script}");
    }
}

#[test]
fn a_counterexample_fits_the_hypotheses_and_breaks_the_claim() {
    for rest in [
        "assume distance(C, A) = distance(C, B); prove perpendicular(line(C, A), line(C, B))",
        "P = on(line(A, C)) near (1, 2); prove distance(A, P) + distance(P, C) = distance(A, C)",
        "P = intersect(circle(A, B), circle(B, A)) near (3, 5); prove P = rotate(B, A, 60°)",
    ] {
        let sheet = format!("{TRIANGLE}{rest}");
        let scene = model(&sheet);
        let found = decide(&sheet).counterexample.unwrap();
        let drawing = scene.figure.draw_at(&found.example.positions);
        assert_eq!(
            (found.failure, &drawing.broken[..]),
            (Failure::Real, &[][..]),
            "{rest}"
        );
        assert_eq!(
            drawing.shape(claims(&scene)[0]),
            Some(porism_geometry::Shape::Relation(false)),
            "{rest}"
        );
    }
    let complex = decide("ring QQ[x]; assume x^3 + x = 0; prove x = 0")
        .counterexample
        .unwrap();
    assert_eq!(
        (complex.failure, complex.example.values[0].1[0].im.abs()),
        (Failure::Complex, 1.0)
    );
}

#[test]
fn a_spent_budget_leaves_the_claim_undecided() {
    let scene = model(&format!(
        "{TRIANGLE} prove collinear(orthocenter(A, B, C), centroid(A, B, C), circumcenter(A, B, C))"
    ));
    let budget = Budget::unlimited().at_most(Duration::from_secs(60));
    budget.cancel();
    let decision = decide_relation(&scene.figure, claims(&scene)[0], false, &budget);
    assert_eq!(
        (decision.verdict, decision.obstacle, decision.evidence),
        (Unknown, Some(Stop::Cancelled.into()), Some(true))
    );
}

/// The external tangents of two incircles need a third root, and the point where they cross does not.
#[test]
fn a_root_that_cancels_is_gone_round() {
    let script = "D = point(1, -3); I = incenter(A, B, C); J = incenter(A, B, D); F = foot(I, line(A, B));
        E = dilate(J, I, distance(I, F)/(distance(I, F) - distance(J, foot(J, line(A, B)))));
        Q = intersect(circle(midpoint(E, I), I), circle(I, F)); T = foot(J, perpendicular_line(Q, line(Q, I)));
        K = intersect(line(Q, T), line(reflect(Q, line(I, J)), reflect(T, line(I, J)))); prove K = E";
    let decision = decide(&format!("{TRIANGLE}{script}"));
    assert_eq!(decision.verdict, Proved);
    assert_eq!(
        decision
            .certificate()
            .unwrap()
            .matches(r#""rule":"reduce""#)
            .count(),
        2
    );
}

#[test]
fn the_values_shown_solve_the_equations_shown() {
    let shown = decide(&format!("{TRIANGLE} M = midpoint(A, C); H = foot(M, line(A, B)); prove H = midpoint(A, foot(C, line(A, B)))")).triangular().unwrap();
    let (ring, budget) = (&shown.ring, Budget::unlimited());
    let (mut basis, mut checks) = (Vec::new(), Vec::new());
    for step in &shown.steps {
        match step {
            TriangularStep::Solve {
                variable,
                equations,
                value,
                ..
            } => {
                let product = value
                    .factors
                    .iter()
                    .fold(ring.constant(value.constant.clone().into()), |p, (f, n)| {
                        ring.mul(&p, &ring.pow(f, *n as u32))
                    });
                basis.push(ring.sub(&ring.variable(*variable), &product));
                checks.extend(equations.clone());
            }
            TriangularStep::Reduce { claim, .. } => checks.push(claim.clone().unwrap()),
            _ => {}
        }
    }
    let basis = ring.groebner_exact(&basis, &budget).unwrap();
    assert!(checks.len() > 8 && basis.iter().all(|g| !g.is_constant()));
    assert!(
        checks
            .iter()
            .all(|f| ring.normal_form(f, &basis, &budget).unwrap().is_zero())
    );
}

#[test]
fn complex_figures_beside_the_real_ones_refute_nothing() {
    let sheet = "B = (-0.744, 4.235); A = (0.074, -4.914); C = (0.519, -2.9)
                 assume |AC| + |CB| = |AB|; prove ∠CAB = ∠ABC";
    assert!(matches!(decide(sheet).verdict, Proved | Unknown));
}

#[test]
fn a_family_on_which_the_claim_holds_is_found_from_any_drawing() {
    let statement = "assume BA = BC; assume ∠ACB = ∠CAD; prove collinear(D, A, B)";
    for points in [
        "triangle A(-0.627, -1.752) C(0.674, -2.56) B(4.433, 4.94); D = (2.732, 2.691);",
        "triangle B(-1.669, -2.2) C(-3.432, 1.078) A(-2.262, 4.762); D = (-2.577, 4.402);",
    ] {
        expect(points, &[(Partly, statement)]);
    }
    let points =
        "B = (-3.974, -1.377); C = (3.081, 2.747); D = (-3.429, -1.611); A = (3.835, 2.763);";
    expect(
        points,
        &[(
            Proved,
            "assume collinear(C, A, B); assume collinear(A, B, D); prove CA ∥ CD",
        )],
    );
}

#[test]
#[rustfmt::skip]
fn school_words_mean_what_the_book_says() {
    expect("triangle A B C;", &[
        (Proved, "prove BC = 2*circumradius(A, B, C)*sin A"),
        (Proved, "prove BC^2 = AB^2 + AC^2 - 2*AB*AC*cos(∠A)"),
        (False, "prove cos(∠A + ∠B) = cos(∠C)"),
        (Proved, "prove cos A + cos B + cos C = 1 + 4*sin(∠A/2)*sin(∠B/2)*sin(∠C/2)"),
        (Proved, "prove tan(∠A/2)*(AB + AC - BC) = 2*inradius(A, B, C)"),
        (Proved, "prove tangent(excircle(A, B, C), AC)"),
        (Proved, "parallelogram A B C D; prove area(A, B, C, D) = 2*area(A, B, C)"),
        (False, "parallelogram A B C D; prove area(A, B, D, C) = area(A, B, C, D)"),
        (Proved, "regular A B D E F; prove regular(F, E, D, B, A)"),
        (False, "regular A B D E F; prove regular(A, D, F, B, E)"),
        (Proved, "square A D C E; prove AC ⊥ DE"),
        (Proved, "k = circle(A, B); prove lies_on(invert(C, k), invert(circle(A, B, C), k))"),
        (Proved, "e = ellipse(A, B, C); Q = on(e); prove QA + QB = CA + CB"),
        (Partly, "e = hyperbola(A, B, C); Q = on(e); prove QA - QB = CA - CB"),
        (Proved, "e = hyperbola(A, B, C); Q = on(e); prove (QA - QB)^2 = (CA - CB)^2"),
        (Proved, "p = parabola(C, AB); P = on(AB); prove line(C, P) ⊥ line(C, point_of_contact(P, p))"),
    ]);
}
