//! Conditions are readable, sufficient on degenerate figures, and can be shown failing.

use porism_algebra::Budget;
use porism_geometry::{Drawing, Figure, Id, Kind, Shape};
use porism_theorems::{Condition, Verdict, degenerate_figure};

use super::{TRIANGLE, claims, decide, model, random};

const THEOREMS: &[&str] = &[
    "G = point(2, 1); assume collinear(A, G, midpoint(B, C)); assume collinear(B, G, midpoint(A, C)); prove G = centroid(A, B, C)",
    "D = point(8, 4); assume parallel(line(A, B), line(C, D)); assume parallel(line(A, C), line(B, D)); prove midpoint(A, D) = midpoint(B, C)",
    "O = point(3, 1); assume distance(O, A) = distance(O, C); assume distance(O, B) = distance(O, C); prove O = circumcenter(A, B, C)",
    "P = point(6, 2); assume collinear(foot(P, line(A, B)), foot(P, line(B, C)), foot(P, line(C, A))); prove concyclic(A, B, C, P)",
    "P = point(2, 1); assume collinear(A, B, P); assume perpendicular(line(C, P), line(A, C)); prove distance(A, C)^2 = distance(A, P)*distance(A, foot(C, line(A, B)))",
    "P = point(2.5, 1.2); D = intersect(line(A, P), line(B, C)); E = intersect(line(B, P), line(C, A)); F = intersect(line(C, P), line(A, B)); prove ratio(A, F, B)*ratio(B, D, C)*ratio(C, E, A) = 1",
    "D = on(circle(A, B, C)); prove collinear(foot(D, line(A, B)), foot(D, line(B, C)), foot(D, line(C, A)))",
    "prove concurrent(angle_bisector(C, A, B), angle_bisector(A, B, C), angle_bisector(B, C, A))",
    "assume distance(A, midpoint(B, C)) = distance(B, midpoint(A, C)); prove angle(C, A, B) = angle(C, B, A)",
    "assume angle(C, A, B) = angle(C, B, A); prove distance(C, A) = distance(C, B)",
    "D = point(9, 0); E = point(14, 1); F = point(10, 4); assume congruent(A, B, C, D, E, F); prove area(A, B, C) = area(D, E, F)",
    "D = point(8, 4); assume AB ∥ CD; assume AC ∥ BD; assume |AD| = |BC|; prove AB ⊥ AC",
    "M = midpoint(A, B); assume ∠ACM = ∠BCM; prove |CA| = |CB|",
    "D = point(5, 5); P = point(3, 2); assume |PA| = |PB|; assume |PC| = |PD|; assume |PA| = |PC|; prove concyclic(A, B, C, D)",
];

/// No degenerate figure meets the assumptions of these, so their conditions have little to rule out.
const GUARDED: &[&str] = &[
    "D = point(4, 4); assume AB ∥ CD; assume concyclic(A, B, C, D); prove |AC| = |BD|",
    "assume ∠ACB = 90°; prove angle(A, C, foot(C, AB)) = angle(B, C, midpoint(A, B))",
];

/// Whether a condition holds in a drawing, going by its words. `None` if they are not understood here.
fn holds(condition: &Condition, drawing: &Drawing) -> Option<bool> {
    let Some(shapes) = condition
        .subjects()
        .into_iter()
        .map(|id| drawing.shape(id))
        .collect::<Option<Vec<_>>>()
    else {
        return Some(false);
    };
    let (minus, cross) = (
        |a: [f64; 2], b: [f64; 2]| [a[0] - b[0], a[1] - b[1]],
        |a: [f64; 2], b: [f64; 2]| a[0] * b[1] - a[1] * b[0],
    );
    let says = |words| condition.words.contains(words);
    let size = match shapes[..] {
        [Shape::Point(a), Shape::Point(b)] if says(" ≠ ") => minus(a, b)[0].hypot(minus(a, b)[1]),
        [Shape::Point(a), Shape::Point(b), Shape::Point(c)] if says("not collinear") => {
            cross(minus(b, a), minus(c, a))
        }
        [
            Shape::Point(a),
            Shape::Point(b),
            Shape::Point(c),
            Shape::Point(d),
        ] => {
            let (u, v) = (minus(a, b), minus(c, d));
            match () {
                _ if says("not parallel") => cross(u, v),
                _ if says("| ≠ |") => u[0].hypot(u[1]) - v[0].hypot(v[1]),
                _ => cross(u, [-v[1], v[0]]),
            }
        }
        [
            Shape::Line { direction: u, .. },
            Shape::Line { direction: v, .. },
        ] if says("not parallel") => cross(u, v),
        _ => return None,
    };
    Some(size.abs() > 1e-5)
}

/// Puts the points on a small grid, where most figures are degenerate in some way, and counts
/// the figures that the conditions rule out and those that they let through.
fn try_on_a_grid(script: &str, tries: usize) -> [usize; 2] {
    let decision = decide(script);
    // The same objects, with the assumptions only measured, so that nothing moves to meet them.
    let scene = model(&script.replace("assume ", "prove "));
    let (figure, mut assumed) = (&scene.figure, claims(&scene));
    let claim = assumed.pop().unwrap();
    let (mut random, mut counts) = (fastrand::Rng::with_seed(7), [0, 0]);
    for _ in (0..tries).filter(|_| decision.verdict == Verdict::Proved) {
        let positions: Vec<_> = figure
            .ids()
            .filter(|&id| figure.is_movable(id))
            .map(|id| (id, [0, 1].map(|_| f64::from(random.i32(-1..=2)))))
            .collect();
        let drawing = figure.draw_at(&positions);
        let Some(verdicts) = decision
            .conditions
            .iter()
            .map(|condition| holds(condition, &drawing))
            .collect::<Option<Vec<_>>>()
        else {
            continue;
        };
        if assumed
            .iter()
            .any(|&id| drawing.shape(id) != Some(Shape::Relation(true)))
        {
            continue;
        }
        let is_allowed = verdicts.iter().all(|&holds| holds);
        counts[usize::from(is_allowed)] += 1;
        // A line or an angle of the claim may be undefined, and a circle may be missed.
        let excused = |id| figure.kind(id) != Kind::Point || script.contains("), circle(");
        let is_built = figure
            .ids()
            .filter(|&id| reaches(figure, claim, id))
            .all(|id| drawing.shape(id).is_some() || excused(id));
        let words: Vec<_> = decision
            .conditions
            .iter()
            .map(|condition| &condition.words)
            .collect();
        assert!(
            !is_allowed || is_built && drawing.shape(claim) != Some(Shape::Relation(false)),
            "{script}\n{words:?}\n{positions:?}"
        );
    }
    counts
}

fn reaches(figure: &Figure, from: Id, to: Id) -> bool {
    from == to
        || figure
            .arguments(from)
            .iter()
            .any(|&argument| reaches(figure, argument, to))
}

#[test]
fn conditions_of_known_theorems_are_sufficient() {
    for theorem in THEOREMS.iter().chain(GUARDED) {
        let [excluded, allowed] = try_on_a_grid(&format!("{TRIANGLE}{theorem}"), 2500);
        assert!(
            (excluded > 0 || GUARDED.contains(theorem)) && allowed > 0,
            "{theorem}: {excluded}, {allowed}"
        );
    }
}

#[test]
fn conditions_of_random_theorems_are_sufficient() {
    let seeds = std::env::var("PORISM_SEEDS").map_or(40, |count| count.parse().unwrap());
    let counts = (0..seeds)
        .flat_map(random::examples)
        .map(|example| try_on_a_grid(&example.script, 150));
    let [excluded, allowed] = counts.fold([0, 0], |[a, b], [c, d]| [a + c, b + d]);
    assert!(excluded > 500 && allowed > 500, "{excluded}, {allowed}");
}

#[test]
fn conditions_are_few_and_in_the_figure_s_words() {
    let words = |theorem: &str| {
        decide(&format!("{TRIANGLE}{theorem}"))
            .conditions
            .into_iter()
            .map(|condition| condition.words)
            .collect::<Vec<_>>()
    };
    for theorem in [0, 1, 2, 3, 7, 9] {
        assert_eq!(
            words(THEOREMS[theorem]),
            ["A, B, C are not collinear"],
            "{}",
            THEOREMS[theorem]
        );
    }
    // The proof divides by cos ∠BAC, but no figure with a right angle there fits the hypotheses.
    assert_eq!(words(THEOREMS[4]), ["A ≠ B"]);
    let crossing = "D = (5, 5); P = (3, 2); Q = (0, 0); assume collinear(A, D, P); assume collinear(B, C, P); assume collinear(A, D, Q); assume collinear(B, C, Q); prove P = Q";
    assert!(
        words(crossing).contains(&"lines AD and BC are not parallel".to_owned()),
        "{:?}",
        words(crossing)
    );
    assert!(words(THEOREMS[5]).contains(&"lines AP and BC are not parallel".to_owned()));
}

/// Each sheet is drawn as a figure that meets its hypotheses and breaks its claim.
#[test]
fn a_special_figure_that_fails_is_ruled_out() {
    let line = "A = (0, 0); B = (6, 0); P = on(AB) near (9, 0); Q = on(AB) near (7, 0);";
    for (start, rest, moved) in [
        // The equations of four points on a line hold whenever the first two coincide.
        (
            TRIANGLE,
            "P = on(circle(A, B, C)) near (2, 4); assume collinear(A, P, C, midpoint(A, C)); prove P = C",
            &[("P", [0.0, 0.0])][..],
        ),
        // An angle that is not 0° may still be flat.
        (
            TRIANGLE,
            "G = (2, 1); assume not ∠ABC = 0°; assume collinear(A, G, midpoint(B, C)); assume collinear(B, G, midpoint(A, C)); prove G = centroid(A, B, C)",
            &[("C", [8.0, 0.0]), ("G", [1.0, 0.0])],
        ),
        // A sum of lengths is zero in no figure in general position, but in this one.
        (
            line,
            "assume |PA|^2 - |QB|^2 = |AB|*(|PA| + |QB|); prove |PA| = |QB| + |AB|",
            &[("P", [0.0, 0.0]), ("Q", [6.0, 0.0])],
        ),
    ] {
        let sheet = format!("{start}{rest}");
        let (scene, decision) = (model(&sheet), decide(&sheet));
        let moved = Vec::from_iter(
            moved
                .iter()
                .map(|&(name, at)| (scene.named(name).unwrap(), at)),
        );
        let drawing = scene.figure.draw_at(&moved);
        assert_eq!(decision.verdict, Verdict::Proved, "{rest}");
        assert_eq!(
            drawing.shape(claims(&scene)[0]),
            Some(Shape::Relation(false)),
            "{rest}"
        );
        let fails = |condition| holds(condition, &drawing) == Some(false);
        assert!(
            decision.conditions.iter().any(fails),
            "{rest}: {:?}",
            decision.conditions
        );
    }
}

#[test]
fn a_factor_that_was_cancelled_stays_a_condition() {
    let decision =
        decide("ring QQ[u, s]; free u; assume s^2 = u^2; assume (s - 1)*(s - u) = 0; prove s = u");
    // The claim fails at u = −1, s = 1.
    assert_eq!(decision.conditions[0].words, "u + s ≠ 0");
}

#[test]
fn each_condition_has_a_figure_in_which_it_fails() {
    for theorem in THEOREMS.iter().chain(GUARDED) {
        let sheet = format!("{TRIANGLE}{theorem}");
        let scene = model(&sheet);
        for condition in decide(&sheet).conditions {
            let found = degenerate_figure(
                &scene.figure,
                claims(&scene)[0],
                &condition,
                &Budget::unlimited(),
            );
            let Some(positions) = found else {
                assert!(GUARDED.contains(theorem), "{theorem}: {}", condition.words);
                continue;
            };
            assert_eq!(
                holds(&condition, &scene.figure.draw_at(&positions)),
                Some(false),
                "{theorem}: {}",
                condition.words
            );
        }
    }
}
