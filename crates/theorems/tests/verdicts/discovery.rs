//! What `discover` finds, and that all of it is true.

use std::collections::BTreeMap;

use porism_algebra::Budget;
use porism_sheet::{Discovery, Outcome, Settings, run};
use porism_theorems::Verdict;

use crate::decide;
use crate::oracle::{Point, Real, between, circumcentre, cosine, foot, meet, midpoint};

const TRIANGLE: &str = "triangle A(0, 0) B(6, 0) C(2, 4);";
const MIDPOINTS: &str = "D = midpoint(B, C); E = midpoint(C, A); F = midpoint(A, B);";

fn ask(sheet: &str) -> Discovery {
    let mut report = run(sheet, Settings::default(), &Budget::unlimited()).unwrap();
    match report.results.remove(0).outcome {
        Outcome::Discovery(discovery) => *discovery,
        other => panic!("{sheet}: {other:?}"),
    }
}

/// The words of the findings. Each of their relations has been read back, and proved as a claim.
fn discover(figure: &str, point: &str) -> Vec<String> {
    let discovery = ask(&format!("{figure} discover({point})"));
    for relation in &discovery.value {
        let sheet = format!("{figure} prove {relation}");
        assert_eq!(decide(&sheet).verdict, Verdict::Proved, "{sheet}");
    }
    discovery.findings.into_iter().map(|it| it.words).collect()
}

#[test]
fn the_nine_point_circle_is_one_finding_and_the_first() {
    let figure = format!(
        "{TRIANGLE} {MIDPOINTS} P = foot(A, BC); Q = foot(B, CA); R = foot(C, AB);
        H = orthocenter(A, B, C); X = midpoint(A, H); Y = midpoint(B, H); Z = midpoint(C, H);"
    );
    let value = ask(&format!("{figure} discover()")).value;
    assert_eq!(value[0], "concyclic(D, E, F, P, Q, R, X, Y, Z)");
    let is_part = |it: &&String| it.starts_with("concyclic") && !it.contains(['A', 'B', 'C', 'H']);
    assert_eq!(value.iter().filter(is_part).count(), 1);
}

#[test]
fn each_kind_of_fact_is_found() {
    let centres = "G = centroid(A, B, C); H = orthocenter(A, B, C); O = circumcenter(A, B, C);";
    for (more, wanted) in [
        (MIDPOINTS, "AD, BE, CF are concurrent"),
        (MIDPOINTS, "AB ∥ DE"),
        (centres, "G, H, O are collinear"),
        (centres, "GH = 2·GO"),
        ("M = midpoint(A, B); D = foot(A, BC);", "AM = BM = MD"),
        (
            "M = midpoint(A, B); D = reflect(C, M); E = translate(A, C, B);",
            "D, E are the same point",
        ),
        (
            "k = circle(A, B, C); H = orthocenter(A, B, C); P = reflect(H, AB);",
            "A, B, C, P are concyclic",
        ),
        (
            "O = circumcenter(A, B, C); k = circle(O, A); P = reflect(A, O);",
            "AB ⊥ BP",
        ),
        ("equilateral B A D; equilateral A C E;", "= 60°"),
        (
            "M = midpoint(A, B); k = circle(M, A); m = circle(midpoint(A, M), A);",
            "k touches m",
        ),
        ("P = on(circle(A, B, C));", "∠(AB, AC) = ∠(BP, CP)"),
    ] {
        let found = discover(&format!("{TRIANGLE} {more}"), "");
        assert!(
            found.iter().any(|it| it.contains(wanted)),
            "{wanted} is not in {found:?}"
        );
    }
}

#[test]
fn what_one_statement_says_is_no_finding() {
    for more in [
        "M = midpoint(A, B);",
        "D = foot(C, AB);",
        "H = orthocenter(A, B, C);",
        "parallelogram A B C D;",
        "assume |CA| = |CB|;",
        "P = on(AB); Q = on(AB);",
        "l = parallel_line(C, AB); k = incircle(A, B, C);",
    ] {
        assert_eq!(
            discover(&format!("{TRIANGLE} {more}"), ""),
            [""; 0],
            "{more}"
        );
    }
}

#[test]
fn an_accident_of_the_drawing_is_no_finding_and_a_hypothesis_is_used() {
    let figure = "triangle A(3, 4) B(0, 0) C(6, 0); M = midpoint(B, C);";
    assert_eq!(discover(figure, ""), [""; 0]);
    assert!(discover(&format!("{figure} assume |AB| = |AC|;"), "").contains(&"AM ⊥ BC".to_owned()));
}

#[test]
fn a_point_s_findings_all_mention_it() {
    let value = ask(&format!("{TRIANGLE} {MIDPOINTS} discover(D)")).value;
    assert!(
        value.contains(&"parallel(line(A, B), line(D, E))".to_owned()),
        "{value:?}"
    );
    assert!(
        value.iter().all(|relation| relation.contains('D')),
        "{value:?}"
    );
}

#[test]
fn what_holds_only_of_the_drawn_family_is_listed_apart() {
    let discovery = ask(&format!(
        "{TRIANGLE} D = intersect(circle(A, B), circle(B, A)) near (3, -5);
        E = intersect(circle(A, C), circle(C, A)) near (-3, 4); discover()"
    ));
    let is_it = |words: &str| words == "BE = CD" || words == "CD = BE";
    assert!(
        discovery.as_drawn.iter().any(|it| is_it(&it.words)),
        "{discovery}"
    );
    assert!(
        discovery.value.iter().all(|it| !it.contains("distance")),
        "{discovery}"
    );
}

#[test]
fn a_wrong_argument_is_refused() {
    for question in [
        "discover(A, B)",
        "discover(AB)",
        "discover((1, 2))",
        "when()",
        "when(A)",
        "x = when(A = B)",
    ] {
        let sheet = format!("{TRIANGLE}\n{question}");
        let refusal = run(&sheet, Settings::default(), &Budget::unlimited()).unwrap_err();
        assert_eq!(refusal.line, 2, "{question}");
    }
}

type Places = BTreeMap<char, Point>;

/// A random construction on a triangle, as a sheet and by the oracle. The seed `plan` chooses the
/// construction, and `position` where its free and sliding points are.
fn random_figure(plan: u64, position: u64) -> Option<(String, Places)> {
    let [mut plan, mut position] = [plan, position].map(fastrand::Rng::with_seed);
    let mut number = || Real::thousandths(position.i32(-4000..4000));
    let mut places =
        Places::from_iter(['A', 'B', 'C'].map(|name| (name, Point(number(), number()))));
    let mut sheet = "triangle A(0, 0) B(6, 0.3) C(1.7, 4.1);".to_owned();
    for name in 'D'..='H' {
        let mut names = Vec::from_iter(places.keys().copied());
        plan.shuffle(&mut names);
        let [a, b, c, d] = [0, 1, 2, names.len() - 1].map(|i| names[i]);
        let [p, q, r, s] = [a, b, c, d].map(|name| &places[&name]);
        let (text, place) = match plan.u8(0..7) {
            0 | 1 => (format!("midpoint({a}, {b})"), midpoint(p, q)),
            2 => (format!("foot({a}, {b}{c})"), foot(p, q, r)?),
            3 => (
                format!("circumcenter({a}, {b}, {c})"),
                circumcentre(p, q, r)?,
            ),
            4 => (format!("reflect({a}, {b})"), &(q + q) - p),
            5 => (format!("on({a}{b})"), between(p, q, &number())),
            _ => (
                format!("intersect({a}{b}, {c}{d})"),
                meet(p, &(q - p), r, &(s - r))?,
            ),
        };
        sheet += &format!("{name} = {text};");
        places.insert(name, place);
    }
    Some((sheet, places))
}

/// What is zero if a relation holds, or `None` in a figure that is too nearly degenerate to tell.
fn residues(relation: &str, places: &Places) -> Option<Vec<Real>> {
    let points = Vec::from_iter(relation.chars().filter_map(|name| places.get(&name)));
    let arrow = |i: usize| points[2 * i + 1] - points[2 * i];
    let factor = |side: &str| {
        let whole = side
            .split_once(" * ")
            .map_or(1, |(n, _)| n.parse().unwrap());
        Real::thousandths(1000 * whole)
    };
    Some(match relation.split('(').next().unwrap() {
        "collinear" => points
            .iter()
            .map(|&p| arrow(0).cross(&(p - points[0])))
            .collect(),
        "concyclic" => {
            let centre = circumcentre(points[0], points[1], points[2])?;
            let radius = (points[0] - &centre).length();
            points
                .iter()
                .map(|&p| &(p - &centre).length() - &radius)
                .collect()
        }
        "parallel" => vec![arrow(0).cross(&arrow(1))],
        "perpendicular" => vec![arrow(0).dot(&arrow(1))],
        "concurrent" => {
            let common = meet(points[0], &arrow(0), points[2], &arrow(1))?;
            (0..points.len() / 2)
                .map(|i| arrow(i).cross(&(&common - points[2 * i])))
                .collect()
        }
        "tangent" => tangency(relation, &points)?,
        "angle" => angles(relation, &points)?,
        _ if relation.contains("distance") => {
            let (left, right) = relation.split_once(" = ").unwrap();
            vec![&(&factor(left) * &arrow(0).length()) - &(&factor(right) * &arrow(1).length())]
        }
        _ => vec![arrow(0).length()],
    })
}

/// The circles of these figures are all given by three points.
fn tangency(relation: &str, points: &[&Point]) -> Option<Vec<Real>> {
    let circle = |from: usize| {
        let centre = circumcentre(points[from], points[from + 1], points[from + 2])?;
        Some(((points[from] - &centre).length(), centre))
    };
    let (radius, centre) = circle(points.len() - 3)?;
    if relation.contains("line") {
        return Some(vec![
            &(&foot(&centre, points[0], points[1])? - &centre).length() - &radius,
        ]);
    }
    let (other, middle) = circle(0)?;
    let apart = (&centre - &middle).length();
    let miss = |reach: Real| &(&apart * &apart) - &(&reach * &reach);
    Some(vec![&miss(&radius + &other) * &miss(&radius - &other)])
}

/// These figures have no fixed angles but right ones.
fn angles(relation: &str, points: &[&Point]) -> Option<Vec<Real>> {
    if let [a, b, c, d, e, f] = *points {
        return Some(vec![&cosine(a, b, c)? - &cosine(d, e, f)?]);
    }
    assert_eq!(points.len(), 8, "{relation}");
    let [u, v, w, x] = [0, 2, 4, 6].map(|i| points[i + 1] - points[i]);
    Some(vec![
        &(&u.cross(&v) * &w.dot(&x)) - &(&w.cross(&x) * &u.dot(&v)),
    ])
}

#[test]
fn no_finding_fails_on_independent_random_figures() {
    let mut checked = 0;
    for plan in 0..30 {
        let Some((sheet, _)) = random_figure(plan, 0) else {
            continue;
        };
        for relation in ask(&format!("{sheet} discover()")).value {
            let figures = (1..5).filter_map(|position| random_figure(plan, position));
            for residues in figures.filter_map(|(_, places)| residues(&relation, &places)) {
                assert!(residues.iter().all(Real::is_zero), "{sheet} {relation}");
                checked += 1;
            }
        }
    }
    assert!(checked > 200, "{checked}");
}
