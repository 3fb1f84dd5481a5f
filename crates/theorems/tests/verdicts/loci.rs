//! Loci, judged by the drawing of the figure and by Singular.

use std::io::Write;
use std::process::{Command, Stdio};

use porism_algebra::Budget;
use porism_algebra::integral::IntPoly;
use porism_drawing::Model;
use porism_geometry::{Shape, Tracer};
use porism_sheet::{Locus, Outcome, Settings};
use porism_theorems::{LocusIdeal, ideal, locus, trace};

use crate::model;

const WHEEL: &str =
    "O = point(0, 0); A = point(2, 0); k = circle(O, A); M = on(k) near (1.2, 1.6);";
const RAIL: &str = "A = point(0, 0); B = point(4, 0); F = point(1, 2); M = on(AB) near (3, 0);";
const PAIR: &str = "A = point(0, 0); B = point(4, 0); P = point(1, 5);";

fn answer(sheet: &str) -> Locus {
    let report = porism_sheet::run(sheet, Settings::default(), &Budget::unlimited());
    match report.unwrap().results.remove(0).outcome {
        Outcome::Locus(locus) => *locus,
        other => panic!("{sheet}: {other:?}"),
    }
}

fn tracer(model: &Model) -> Tracer {
    model.tracer(model.entries.len() - 1).unwrap()
}

fn kept(model: &Model) -> Vec<IntPoly> {
    let found = locus(&model.figure, tracer(model), &Budget::unlimited()).unwrap();
    let kept = found
        .components
        .into_iter()
        .filter(|it| it.dropped.is_none());
    kept.map(|it| it.equation).collect()
}

/// Roughly how far a place is from the curve.
fn distance(f: &IntPoly, at: [f64; 2]) -> f64 {
    let [dx, dy] = [0, 1].map(|v| f.derivative(v).evaluate_f64(&at));
    (f.evaluate_f64(&at).abs() - 1e-13 * f.size_of_terms(&at)).max(0.0) / dx.hypot(dy).max(1e-300)
}

/// A sliding point M among random points, and a last line that asks about what depends on it.
fn random_sheet(seed: u64) -> String {
    let tracks = [
        "circle(A, B)",
        "line(A, B)",
        "circle(A, B, C)",
        "parabola(C, line(A, B))",
    ];
    let endings = [
        "P = orthocenter(C, D, M); locus(P)",
        "P = foot(C, line(D, M)); locus(P)",
        "P = circumcenter(A, D, M); locus(P)",
        "P = reflect(C, perpendicular_bisector(M, D)); locus(P)",
        "N = intersect(line(D, M), circle(M, distance(A, B))); P = midpoint(N, C); locus(P)",
        "P = rotate(midpoint(M, D), C, 60°); locus(P)",
        "P = invert(M, circle(D, C)); locus(P)",
        "envelope(perpendicular_line(M, line(D, M)))",
        "envelope(circle(M, D))",
    ];
    let mut random = fastrand::Rng::with_seed(seed);
    // Each is near a corner of its own, so no three are in line.
    let corners = [("A", 0, 0), ("B", 9, 0), ("C", 9, 9), ("D", 0, 9)];
    let points = corners.map(|(name, x, y)| {
        format!(
            "{name} = point({}, {}); ",
            x + random.i32(0..4),
            y + random.i32(0..4)
        )
    });
    let (track, ending) = (tracks[seed as usize % 4], endings[seed as usize % 9]);
    format!("{}M = on({track}) near (3, 3); {ending}", points.concat())
}

#[test]
fn the_drawn_figure_keeps_to_its_locus_as_the_sliding_point_moves() {
    for seed in 0..36 {
        let sheet = random_sheet(seed);
        let model = model(&sheet);
        let (curves, slider) = (kept(&model), model.named("M").unwrap());
        let mut random = fastrand::Rng::with_seed(seed);
        let drawn = |at| model.figure.draw_at(&[(slider, at)]);
        for _ in 0..8 {
            let near = [0; 2].map(|_| 14.0 * random.f64() - 1.0);
            let shapes = [-1e-4, 1e-4]
                .map(|h| drawn([near[0] + h, near[1] + 0.7 * h]).shape(tracer(&model).subject));
            let (at, tolerance) = match shapes {
                [Some(Shape::Point(at)), _] => (at, 1e-6),
                // Two neighbouring lines cross next to the envelope.
                [
                    Some(Shape::Line {
                        point: p,
                        direction: u,
                    }),
                    Some(Shape::Line {
                        point: q,
                        direction: v,
                    }),
                ] => {
                    let t =
                        ((q[0] - p[0]) * v[1] - (q[1] - p[1]) * v[0]) / (u[0] * v[1] - u[1] * v[0]);
                    ([p[0] + t * u[0], p[1] + t * u[1]], 1e-3)
                }
                // Two circles through D meet again at its mirror image in their line of centres.
                [
                    Some(Shape::Circle { centre: p, .. }),
                    Some(Shape::Circle { centre: q, .. }),
                ] => {
                    let d = drawn(near).point(model.named("D").unwrap()).unwrap();
                    let u = [q[0] - p[0], q[1] - p[1]];
                    let t =
                        ((d[0] - p[0]) * u[0] + (d[1] - p[1]) * u[1]) / (u[0] * u[0] + u[1] * u[1]);
                    ([0, 1].map(|i| 2.0 * (p[i] + t * u[i]) - d[i]), 1e-3)
                }
                other => panic!("{sheet}: {other:?}"),
            };
            // Circles through D with their centres on a line touch only two points.
            if curves.is_empty() && sheet.contains("on(line") && sheet.contains("envelope(circle") {
                assert_eq!(answer(&sheet).points.len(), 2, "{sheet}");
                continue;
            }
            let is_on = |f| distance(f, at) < tolerance * (1.0 + at[0].hypot(at[1]));
            assert!(
                curves.iter().any(is_on),
                "{sheet}: {at:?} is not on {curves:?}"
            );
        }
    }
}

/// What Singular prints, unless it is not installed.
fn singular(script: &str) -> Option<String> {
    let mut command = Command::new("Singular");
    command
        .args(["-q", "--no-rc"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped());
    let mut child = command.spawn().ok()?;
    child.stdin.take()?.write_all(script.as_bytes()).unwrap();
    Some(String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap())
}

#[test]
fn every_component_divides_what_singular_eliminates() {
    let cases = include_str!("../../../../tests/cases/loci.jsonl").lines();
    let cases = cases.map(|line| serde_json::from_str::<serde_json::Value>(line).unwrap());
    let mut sheets = Vec::from_iter(cases.map(|case| case["sheet"].as_str().unwrap().to_owned()));
    sheets.extend([0, 1, 2, 7, 9, 10, 12, 16].map(random_sheet));
    let mut script = String::new();
    for (i, sheet) in sheets.iter().enumerate() {
        let model = model(sheet);
        let found = ideal(&model.figure, tracer(&model), &Budget::unlimited());
        let LocusIdeal { ring, generators } = found.unwrap().expect(sheet);
        let names = ring.variables();
        let generators = Vec::from_iter(generators.iter().map(|f| ring.text(f)));
        let factors = Vec::from_iter(
            kept(&model)
                .iter()
                .map(|f| format!("({})", f.text(&["x", "y"]))),
        );
        script += &format!(
            "ring r{i} = 0, ({}), dp; ideal I = {}; I = eliminate(I, 1{});\n\
             size(I) > 0 && size(reduce(I, std({}))) == 0;\n",
            names.join(", "),
            generators.join(", "),
            String::from_iter(names[..names.len() - 2].iter().map(|it| format!("*{it}"))),
            factors.join("*"),
        );
    }
    let Some(printed) = singular(&format!("{script}quit;\n")) else {
        return eprintln!("skipped: Singular is not installed");
    };
    assert_eq!(printed.lines().count(), sheets.len(), "{printed}");
    for (said, sheet) in printed.lines().zip(&sheets) {
        assert_eq!(said, "1", "{sheet}");
    }
}

#[test]
fn components_are_named_and_the_claims_that_they_offer_are_proved() {
    let triangle = "triangle A(0, 0) B(6, 0) C(2, 4);";
    let cases = [
        (
            WHEEL,
            "P = midpoint(A, M); locus(P)",
            "the circle with diameter OA",
        ),
        (
            WHEEL,
            "P = reflect(M, O); locus(P)",
            "the circle about O through A",
        ),
        (
            WHEEL,
            "envelope(tangent_line(M, k))",
            "the circle about O through A",
        ),
        (
            WHEEL,
            "F = point(1, 0); P = intersect(OM, perpendicular_bisector(F, M)); locus(P)",
            "an ellipse with foci O and F",
        ),
        (
            WHEEL,
            "F = point(3, 0); envelope(perpendicular_bisector(F, M))",
            "a hyperbola with foci O and F",
        ),
        (
            WHEEL,
            "P = foot(A, tangent_line(M, k)); locus(P)",
            "a quartic",
        ),
        (
            WHEEL,
            "equilateral O A C; P = midpoint(C, M); locus(P)",
            "the circle with diameter OC",
        ),
        (
            RAIL,
            "P = circumcenter(A, F, M); locus(P)",
            "the perpendicular bisector of AF",
        ),
        (
            RAIL,
            "P = midpoint(F, M); locus(P)",
            "a line parallel to AB",
        ),
        (
            RAIL,
            "P = orthocenter(A, F, M); locus(P)",
            "the perpendicular to AB through F",
        ),
        (
            RAIL,
            "l = perpendicular_bisector(F, M); envelope(l)",
            "the parabola with focus F and directrix AB",
        ),
        (
            triangle,
            "M = on(circle(A, B, C)); P = reflect(orthocenter(A, B, M), AB); locus(P)",
            "the circle through A, B and C",
        ),
    ];
    let mut claims = 0;
    for (start, rest, name) in cases {
        let found = answer(&format!("{start} {rest}"));
        assert_eq!(
            Vec::from_iter(found.components.iter().map(|it| &it.name)),
            [name],
            "{rest}"
        );
        if let Some(claim) = &found.components[0].claim {
            let figure = &rest[..rest.rfind(';').unwrap_or(0)];
            let verdict = crate::decide(&format!("{start} {figure}; prove {claim}")).verdict;
            assert_eq!(verdict, porism_theorems::Verdict::Proved, "{claim}");
            claims += 1;
        }
    }
    assert_eq!(claims, 7);
}

#[test]
fn what_is_left_out_is_listed_with_its_reason() {
    let linkage = "O = point(0, 0); K = point(1, 0); M = on(circle(K, O)) near (1.8, 0.6);
        B = intersect(circle(O, 3), circle(M, 2)) near (1.7, 2.5);
        C = reflect(B, OM); P = intersect(circle(B, M), circle(C, M)) near (2.5, 0.8);";
    let cases = [
        (
            WHEEL,
            "F = point(0, 5); P = foot(F, AM); locus(P)",
            "the circle with diameter AF",
            None,
        ),
        (
            WHEEL,
            "B = point(-2, 0); P = intersect(AM, perpendicular_line(B, OA)); locus(P)",
            "the perpendicular to OA through B",
            None,
        ),
        (
            RAIL,
            "P = circumcenter(A, F, M); locus(P)",
            "the perpendicular bisector of AF",
            None,
        ),
        (
            WHEEL,
            "B = point(0, 2); P = orthocenter(A, B, M); locus(P)",
            "a circle through A and B",
            Some("A, B, M are not collinear"),
        ),
        (
            linkage,
            "locus(P)",
            "a line perpendicular to OK",
            Some("M = P"),
        ),
        (
            PAIR,
            "locus(P, ∠PAB = ∠PBA)",
            "the perpendicular bisector of AB",
            None,
        ),
        (
            PAIR,
            "assume not collinear(A, B, P); locus(P, area(A, B, P)*|PA|^2 = area(A, B, P)*|PB|^2)",
            "the perpendicular bisector of AB",
            Some("collinear"),
        ),
    ];
    for (start, rest, name, reason) in cases {
        let found = answer(&format!("{start} {rest}"));
        assert!(
            found.components.iter().any(|it| it.name == name),
            "{rest}: {found}"
        );
        if let Some(reason) = reason {
            assert_eq!(found.components.len(), 1, "{rest}: {found}");
            let has_it =
                |it: &porism_sheet::LocusComponent| it.reason.as_ref().unwrap().contains(reason);
            assert!(found.dropped.iter().any(has_it), "{rest}: {found}");
        }
    }
    // The square of this equation is an ellipse, on which the distances add up to 8.
    let found = answer(&format!("{PAIR} locus(P, |PA| - |PB| = 2*|AB|)"));
    assert!(found.value.is_empty() && found.dropped[0].name == "an ellipse with foci A and B");
}

#[test]
fn hypotheses_pass_the_motion_on() {
    let ladder = "O = point(0, 0); X = point(4, 0); Y = point(0, 1); M = on(OX) near (2.4, 0);
        N = on(OY) near (0, 3.2); assume |MN| = |OX|; P = midpoint(M, N); locus(P)";
    assert_eq!(answer(ladder).value, ["x^2 + y^2 - 4"]);
    let assumed = format!("{PAIR} assume PA ⊥ PB; locus(P)");
    assert_eq!(answer(&assumed).components[0].degree, 2);
}

#[test]
fn a_locus_may_be_a_point_or_a_region() {
    let still = answer(&format!("{WHEEL} P = midpoint(M, reflect(M, A)); locus(P)"));
    assert_eq!(still.headline, "The locus of P is only the point (2, 0).");
    assert_eq!(answer(&format!("{WHEEL} envelope(AM)")).points.len(), 1);
    for region in [
        format!("{WHEEL} N = on(k); P = midpoint(M, N); locus(P)"),
        format!("{PAIR} locus(P, |PA| < |PB|)"),
        format!(
            "{PAIR} C = point(2, 4); locus(P, area(P, A, B) + area(P, B, C) + area(P, C, A) = area(A, B, C))"
        ),
    ] {
        let found = answer(&region);
        assert!(found.region && found.value.is_empty(), "{region}: {found}");
    }
    // Two points slide, and still P keeps to one line.
    assert_eq!(
        answer(&format!(
            "{RAIL} N = on(AB); P = centroid(F, M, N); locus(P)"
        ))
        .value,
        ["3*y - 2"]
    );
}

#[test]
fn a_short_arc_counts_and_only_that_arc_is_traced() {
    let sheet = "A = point(0, 0); B = point(1, 0); F = point(900, 1); M = on(AB) near (900, 0);
        N = intersect(circle(F, 1/100), perpendicular_line(M, AB)); P = midpoint(M, N); locus(P)";
    assert_eq!(answer(sheet).components[0].name, "an ellipse");
    let model = model(&format!("{PAIR} locus(P, ∠APB = 45°)"));
    let arcs = trace(
        &model.figure,
        tracer(&model),
        ([-9.0, -9.0, 9.0, 9.0], 0.1),
        &Budget::unlimited(),
    );
    let places = arcs.unwrap().arcs.concat();
    assert!(places.len() > 100 && kept(&model).len() == 2);
    for [x, y] in places {
        assert!(
            ((x - 2.0).hypot(y.abs() - 2.0) - 8f64.sqrt()).abs() < 1e-6,
            "{x} {y}"
        );
    }
}

#[test]
fn what_cannot_move_is_refused_at_its_line() {
    for (question, said) in [
        ("locus(midpoint(A, B))", "Nothing moves"),
        ("envelope(AB)", "Nothing moves"),
        ("locus(P)", "can go anywhere"),
        ("locus(P, |AB| = 4)", "does not depend on P"),
        ("locus(midpoint(A, P), PA ⊥ PB)", "needs a free point"),
        ("locus(AB)", "takes a point"),
        ("envelope(P)", "line or circle"),
        ("Q = locus(P)", "a line of its own"),
    ] {
        let run = porism_sheet::run(
            &format!("{PAIR}\n{question}"),
            Settings::default(),
            &Budget::unlimited(),
        );
        let error = run.unwrap_err();
        assert!(
            error.line == 2 && error.message.contains(said),
            "{question}: {}",
            error.message
        );
    }
}
