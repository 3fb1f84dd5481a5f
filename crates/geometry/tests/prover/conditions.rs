//! Conditions are readable, sufficient on degenerate figures, and can be shown failing.

use porism_algebra::Budget;
use porism_geometry::{Condition, Drawing, Figure, Id, Kind, Shape, Verdict};

use crate::script::Scene;
use crate::{TRIANGLE, decide, random};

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
        [Shape::Point(a), Shape::Point(b), Shape::Point(c)] if says("not a right angle") => {
            cross(minus(a, b), [b[1] - c[1], c[0] - b[0]])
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
    let decision = Scene::new(script).decide(&Budget::unlimited());
    // The same objects, with the assumptions only measured, so that nothing moves to meet them.
    let (mut scene, assumed) = (
        Scene::new(&script.replace("assume ", "prove ")),
        script
            .split(';')
            .filter_map(|line| line.trim().strip_prefix("assume ")),
    );
    let assumed: Vec<Id> = assumed.map(|relation| scene.object(relation)).collect();
    let (figure, mut random, mut counts): (&Figure, _, _) =
        (&scene.figure, fastrand::Rng::with_seed(7), [0, 0]);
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
            .filter(|&id| scene.needs(id))
            .all(|id| drawing.shape(id).is_some() || excused(id));
        let words: Vec<_> = decision
            .conditions
            .iter()
            .map(|condition| &condition.words)
            .collect();
        assert!(
            !is_allowed || is_built && drawing.shape(scene.claim) != Some(Shape::Relation(false)),
            "{script}\n{words:?}\n{positions:?}"
        );
    }
    counts
}

impl Scene {
    fn needs(&self, id: Id) -> bool {
        fn reaches(figure: &Figure, from: Id, to: Id) -> bool {
            from == to
                || figure
                    .arguments(from)
                    .iter()
                    .any(|&argument| reaches(figure, argument, to))
        }
        reaches(&self.figure, self.claim, id)
    }
}

#[test]
fn conditions_of_known_theorems_are_sufficient() {
    for theorem in THEOREMS {
        let [excluded, allowed] = try_on_a_grid(&format!("{TRIANGLE}{theorem}"), 2500);
        assert!(
            excluded > 0 && allowed > 0,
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
    assert!(
        words(THEOREMS[4]).contains(&"∠BAC is not a right angle".to_owned()),
        "{:?}",
        words(THEOREMS[4])
    );
    assert!(words(THEOREMS[5]).contains(&"lines AP and BC are not parallel".to_owned()));
}

#[test]
fn each_condition_has_a_figure_in_which_it_fails() {
    for theorem in THEOREMS {
        let scene = Scene::new(&format!("{TRIANGLE}{theorem}"));
        for condition in scene.decide(&Budget::unlimited()).conditions {
            let positions = scene
                .figure
                .degenerate(scene.claim, &condition)
                .unwrap_or_else(|| panic!("{theorem}: {}", condition.words));
            assert_eq!(
                holds(&condition, &scene.figure.draw_at(&positions)),
                Some(false),
                "{theorem}: {}",
                condition.words
            );
        }
    }
}
