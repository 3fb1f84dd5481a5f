//! On random figures, each curve passes through its point and each named fact is true. Both are
//! measured in the scene, with ruler and compass, after the figure has been dragged.

use fastrand::Rng;
use porism_algebra::Budget;
use porism_drawing::{Ground, Outline, Scene, Spot, distance, preview};
use porism_player::{Method, Options, plain};

use super::{by, frame, player};

type Xy = [f64; 2];

/// A triangle, three more points, and a claim that is seldom true. Names are single letters.
fn random_sheet(rng: &mut Rng) -> String {
    let mut sheet = String::new();
    for (name, [x, y]) in [("A", [0.0, 0.0]), ("B", [6.0, 1.0]), ("C", [2.0, 5.0])] {
        sheet += &format!(
            "{name} = point({:.2}, {:.2})\n",
            x + rng.f64(),
            y + rng.f64()
        );
    }
    let mut names = vec!["A", "B", "C"];
    for new in ["D", "E", "F"] {
        rng.shuffle(&mut names);
        let [p, q, r, s] = [0, 1, 2, 3].map(|index| names[index % names.len()]);
        let placed = format!(
            "point({:.2}, {:.2})\nassume",
            6.0 * rng.f64(),
            5.0 * rng.f64()
        );
        let definition = match rng.usize(..8) {
            0 => format!("midpoint({p}, {q})"),
            1 => format!("foot({p}, line({q}, {r}))"),
            2 => format!("circumcenter({p}, {q}, {r})"),
            3 => format!("point_on(circle({p}, {q}))"),
            4 => format!("{placed} {new}{p} ⊥ {new}{q}"),
            5 => format!("{placed} {new}{p} ∥ {q}{r}\nassume {new}{q} ⊥ {r}{s}"),
            6 => format!("{placed} {new}{p} = {new}{q}"),
            _ => format!("point_on(circle({p}, {q}, {r}))"),
        };
        sheet += &format!("{new} = {definition}\n");
        names.push(new);
    }
    sheet + "prove DE ⊥ EF\n"
}

fn place(scene: &Scene, name: &str) -> Option<Xy> {
    scene.items.iter().find_map(|item| match item.outline {
        Some(Outline::Point { at }) if item.source == name => Some(at),
        _ => None,
    })
}

fn direction(from: Xy, to: Xy) -> Xy {
    [0, 1].map(|axis| (to[axis] - from[axis]) / distance(from, to))
}

fn sine([a, b]: Xy, [c, d]: Xy) -> f64 {
    (a * d - b * c).abs()
}

fn distance_to_segment(at: Xy, from: Xy, to: Xy) -> f64 {
    let [dx, dy] = direction(from, to);
    let along = (at[0] - from[0]) * dx + (at[1] - from[1]) * dy;
    let along = along.clamp(0.0, distance(from, to));
    distance(at, [from[0] + along * dx, from[1] + along * dy])
}

fn passes(outline: &Outline, at: Xy) -> bool {
    match outline {
        Outline::Line { from, to, .. } => {
            sine(direction(*from, *to), [at[0] - from[0], at[1] - from[1]]) < 1e-5
        }
        Outline::Circle { centre, radius } => (distance(*centre, at) - radius).abs() < 1e-5,
        // These are traced on a grid.
        Outline::Conic { branches } => {
            let mut pieces = branches.iter().flat_map(|branch| branch.windows(2));
            pieces.any(|ends| distance_to_segment(at, ends[0], ends[1]) < 0.1)
        }
        _ => false,
    }
}

/// Whether a curve is what these words say, such as "the parallel to CA through M".
fn is_true(words: &str, outline: &Outline, scene: &Scene) -> bool {
    let capitals = words.matches(char::is_uppercase);
    let points = Vec::from_iter(capitals.map(|name| place(scene, name).unwrap()));
    let middle = || [0, 1].map(|axis| (points[0][axis] + points[1][axis]) / 2.0);
    let through = |points: &[Xy]| points.iter().all(|&at| passes(outline, at));
    let has = |word: &str| words.contains(word);
    match (outline, &scene.curves[0].outline) {
        (
            &Outline::Line { from, to, .. },
            &Outline::Line {
                from: start,
                to: end,
                ..
            },
        ) => {
            let is_along = |other: Xy| sine(direction(from, to), other) < 1e-6;
            let is_across = |[x, y]: Xy| is_along([-y, x]);
            let named = || direction(points[0], points[1]);
            match () {
                _ if has("bisector") => is_across(named()) && through(&[middle()]),
                _ if has("perpendicular") => is_across(named()) && through(&points[2..]),
                _ if has("parallel") => is_along(named()) && through(&points[2..]),
                _ if has("vertical") => is_across(direction(start, end)) && through(&points),
                _ if has("horizontal") => is_along(direction(start, end)) && through(&points),
                _ => has("line") && through(&points),
            }
        }
        (&Outline::Circle { centre, .. }, _) => match () {
            _ if has("about") => distance(centre, points[0]) < 1e-5 && through(&points[1..]),
            _ if has("diameter") => distance(centre, middle()) < 1e-5 && through(&points),
            _ => has("circle") && through(&points),
        },
        _ => false,
    }
}

#[test]
fn each_curve_passes_through_its_point_and_each_fact_is_true() {
    let (mut rng, mut curves, mut facts) = (Rng::with_seed(7), 0, Vec::new());
    for _ in 0..40 {
        let sheet = random_sheet(&mut rng);
        let spots = [Spot {
            object: 0,
            at: [rng.f64() - 1.0, rng.f64()],
        }];
        let is_sound = |spots: &[Spot]| {
            preview(&sheet, spots, &Default::default()).is_ok_and(|scene| scene.warning.is_none())
        };
        if !is_sound(&[]) || !is_sound(&spots) {
            continue;
        }
        let mut player = player(&sheet, by(Method::Divide));
        for step in 1..24 {
            let frame = frame(&mut player, step);
            let scene = preview(&sheet, &spots, &frame.overlay).unwrap();
            for entry in &frame.basis {
                let drawn = scene.curves.iter().find(|curve| curve.name == entry.name);
                let is_offered = frame
                    .overlay
                    .curves
                    .iter()
                    .any(|curve| curve.name == entry.name);
                assert_eq!(
                    drawn.is_some(),
                    is_offered,
                    "{}\n{sheet}",
                    entry.formula.text
                );
                let Some(curve) = drawn else { continue };
                let point = curve.point.as_deref().unwrap();
                let context = format!("{} at step {step} of\n{sheet}", entry.formula.text);
                if let Some(at) = place(&scene, point) {
                    assert!(passes(&curve.outline, at), "{context}");
                    curves += 1;
                }
                let fact = plain(&entry.fact);
                if let Some(words) = fact.strip_prefix(&format!("{point} is on ")) {
                    assert!(is_true(words, &curve.outline, &scene), "{fact}: {context}");
                    facts.push(words.replace(char::is_uppercase, ""));
                }
            }
        }
    }
    facts.sort();
    facts.dedup();
    assert!(curves > 1000 && facts.len() >= 10, "{curves} {facts:?}");
}

#[test]
fn the_s_polynomial_of_two_altitudes_is_the_third() {
    let sheet = include_str!("../../../../examples/2-first-proofs/01-altitudes.porism");
    let mut player = player(sheet, Options::default());
    let budget = Budget::unlimited();
    let step = (player.printed(&budget)).find(|step| step.passage.title == "S-polynomial");
    let scene = preview(sheet, &[], &step.unwrap().overlay).unwrap();
    for (name, corner) in [("h1", "A"), ("h2", "B"), ("S", "C")] {
        let curve = scene
            .curves
            .iter()
            .find(|curve| curve.name == name)
            .unwrap();
        assert!(
            [corner, "H"]
                .iter()
                .all(|p| passes(&curve.outline, place(&scene, p).unwrap()))
        );
    }
}

#[test]
fn in_two_variables_each_curve_passes_through_the_common_zeros() {
    let sheet = "ring QQ[x, y] lex\ngroebner(x^2 + y^2 - 5, x*y - 2)";
    let (mut player, mut names) = (player(sheet, Options::default()), Vec::new());
    for step in 0..12 {
        let overlay = frame(&mut player, step).overlay;
        let Ground::Plane { zeros, .. } = &overlay.ground else {
            panic!("step {step} has no plane");
        };
        assert_eq!(zeros.len(), 4);
        for curve in preview(sheet, &[], &overlay)
            .unwrap()
            .curves
            .into_iter()
            .skip(2)
        {
            let on_it = [[1.0, 2.0], [2.0, 1.0], [-1.0, -2.0], [-2.0, -1.0]];
            assert!(
                on_it.iter().all(|&at| passes(&curve.outline, at)),
                "{}",
                curve.name
            );
            names.push(curve.name);
        }
    }
    assert!(
        ["f1", "f2", "S", "f3", "f4"]
            .iter()
            .all(|name| names.iter().any(|own| own == name))
    );
}
