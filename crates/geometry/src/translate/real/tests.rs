//! The real translation, tried against the school formulas on random and on special figures.

use fastrand::Rng;
use num_rational::BigRational;
use porism_algebra::integral::IntPoly;
use porism_algebra::{Budget, Connective, Predicate, RealStatement, Signs};

use super::Goal;
use crate::figure::Figure;
use crate::id::Id;
use crate::table::CONSTRUCTIONS;
use crate::table::entry::{Construction, Group, Kind};

const COMPARISONS: [&str; 5] = ["=", "<", "<=", ">", ">="];

fn whole(n: i32) -> BigRational {
    BigRational::from_integer(n.into())
}

fn drawn(statement: &RealStatement) -> Option<Vec<f64>> {
    statement.unknowns.iter().map(|it| it.drawn).collect()
}

/// `None` where rounding leaves a doubt.
fn truth(predicate: &Predicate<IntPoly>, values: &[f64]) -> Option<bool> {
    // A value that should be zero may be a rounding error, so none counts as less than 1.
    let sizes = Vec::from_iter(values.iter().map(|it| it.abs().max(1.0)));
    predicate.truth(|polynomial| {
        let value = polynomial.evaluate_f64(values);
        match value.abs() / polynomial.size_of_terms(&sizes) {
            share if share < 1e-14 => Signs::ZERO,
            share if share < 1e-9 => Signs::ANY,
            _ => Signs::of(value.total_cmp(&0.0)),
        }
    })
}

fn meets_hypotheses(statement: &RealStatement, values: &[f64]) -> Option<bool> {
    let all = Predicate::all(statement.hypotheses.iter().map(|it| it.predicate.clone()));
    truth(&all, values)
}

/// Free points: anywhere, or on a grid so small that many coincide, are in line or on a circle.
fn scatter(count: usize, random: &mut Rng) -> (Figure, Vec<Id>) {
    let (mut figure, is_special) = (Figure::new(), random.u8(..4) > 0);
    let mut coordinate = || match is_special {
        true => f64::from(random.i8(-1..=1)),
        false => 4.0 * random.f64() - 2.0,
    };
    let points = Vec::from_iter((0..count).map(|_| figure.point(coordinate(), coordinate())));
    (figure, points)
}

/// Applies an entry to arguments that are picked at random.
fn apply(figure: &mut Figure, entry: &Construction, random: &mut Rng) -> Option<Id> {
    let count = entry.slots.len() + if entry.repeats { random.usize(..3) } else { 0 };
    let mut arguments = Vec::new();
    for position in 0..count {
        let fits = |&id: &Id| {
            entry
                .slot(position)
                .is_some_and(|it| it.accepts(figure.kind(id)))
                && !(entry.distinct && arguments.contains(&id))
        };
        arguments.push(random.choice(Vec::from_iter(figure.ids().filter(fits)))?);
    }
    figure.apply(entry.name, &arguments, None).ok()
}

/// Points, and a few objects of the other kinds.
fn material(random: &mut Rng) -> Figure {
    let (mut figure, _) = scatter(5, random);
    figure.number(whole(random.i32(-2..=2)));
    figure.degrees(whole(45 * random.i32(0..=4)));
    let names = "line line segment ray circle circle distance distance area angle angle - /";
    for name in names.split(' ') {
        let entries = Vec::from_iter(CONSTRUCTIONS.iter().filter(|entry| entry.name == name));
        let entry = entries[random.usize(..entries.len())];
        apply(&mut figure, entry, random);
    }
    figure
}

/// Checks that the figure exists, and the claim holds, by both accounts or by neither. Returns
/// whether it holds, unless the figure does not exist or either account is in doubt.
#[track_caller]
fn check(figure: &Figure, claim: Id) -> Option<bool> {
    let objects = figure.scope(&[claim], true);
    let budget = Budget::unlimited();
    let translation = figure
        .real_translation(&objects, Goal::Claim(claim), &budget)
        .ok()?;
    let (statement, school) = (
        &translation.statement,
        figure.appraise(claim, &objects, &figure.settled()),
    );
    let case = || {
        format!(
            "{} at {:?}: {school:?}",
            figure.definition(claim),
            figure.layout
        )
    };
    check_definitions(statement);
    let exists = drawn(statement).map_or(Some(false), |it| meets_hypotheses(statement, &it))?;
    if school.clearance < 1e-12 {
        return None;
    }
    let values = drawn(statement).filter(|_| school.clearance > 1e-3)?;
    if !exists {
        assert!(school.misfit > 1e-9, "{}", case());
        return None;
    }
    let holds = truth(&statement.claim, &values)?;
    let error = school.error.max(school.misfit);
    assert!(
        if holds { error < 1e-5 } else { error > 1e-12 },
        "{}",
        case()
    );
    Some(holds)
}

/// Each definition gives a new unknown in terms of earlier ones, and names differ.
fn check_definitions(statement: &RealStatement) {
    let mut last = None;
    for hypothesis in statement
        .hypotheses
        .iter()
        .filter(|it| it.defines.is_some())
    {
        let Connective::Sign(polynomial, Signs::ZERO) = hypothesis.predicate.connective() else {
            panic!("{} is no equation", hypothesis.words);
        };
        assert_eq!(polynomial.variables().last().copied(), hypothesis.defines);
        assert!(last < hypothesis.defines);
        last = hypothesis.defines;
    }
    let names = statement.unknowns.iter().map(|it| &it.name);
    assert_eq!(
        std::collections::BTreeSet::from_iter(names).len(),
        statement.unknowns.len()
    );
}

fn is_relation(entry: &Construction) -> bool {
    matches!(entry.group, Group::Relations | Group::Order | Group::Shapes)
}

#[test]
fn every_relation_says_what_the_school_formula_does() {
    let mut random = Rng::with_seed(1);
    for entry in CONSTRUCTIONS.iter().filter(|entry| is_relation(entry)) {
        let mut seen = [0, 0];
        for _ in 0..400 {
            let mut figure = material(&mut random);
            let claim = apply(&mut figure, entry, &mut random);
            if let Some(holds) = claim.and_then(|claim| check(&figure, claim)) {
                seen[usize::from(holds)] += 1;
            }
        }
        // Few shapes come about by chance.
        let least = usize::from(entry.group != Group::Shapes);
        assert!(
            seen[0] >= 5 && seen[1] >= least,
            "{}: {seen:?}",
            entry.title
        );
    }
}

#[test]
fn every_construction_is_defined_where_it_is_drawn_and_nowhere_else() {
    let mut random = Rng::with_seed(2);
    let budget = Budget::unlimited();
    for entry in CONSTRUCTIONS.iter().filter(|entry| !is_relation(entry)) {
        let mut tried = 0;
        for _ in 0..120 {
            let mut figure = material(&mut random);
            let Some(id) = apply(&mut figure, entry, &mut random) else {
                continue;
            };
            let claim = match figure.kind(id) {
                Kind::Point => figure.apply("collinear", &[Id(0), Id(1), id], None),
                Kind::Quantity | Kind::Angle => {
                    let zero = match figure.kind(id) {
                        Kind::Angle => figure.degrees(whole(90)),
                        _ => figure.number(whole(1)),
                    };
                    let directed = figure.apply("=", &[id, zero], None);
                    figure.apply("<", &[id, zero], None).or(directed)
                }
                _ => figure.apply("lies_on", &[Id(0), id], None),
            };
            let Ok(claim) = claim else { continue };
            tried += usize::from(check(&figure, claim).is_some());
            let objects = figure.scope(&[claim], true);
            let school = figure.appraise(claim, &objects, &figure.settled());
            let translation = figure
                .real_translation(&objects, Goal::NoFigure, &budget)
                .unwrap();
            let statement = &translation.statement;
            if school.clearance < 1e-12 || school.misfit > 1e-3 {
                let exists = drawn(statement).and_then(|it| meets_hypotheses(statement, &it));
                assert_ne!(
                    exists,
                    Some(true),
                    "{} at {:?}",
                    figure.definition(id),
                    figure.layout
                );
            }
        }
        assert!(tried >= 3, "{} was tried {tried} times", entry.title);
    }
}

#[test]
fn sums_of_angles_lose_no_half_turn() {
    let (mut random, mut seen) = (Rng::with_seed(3), [[0; 2]; 5]);
    for _ in 0..1500 {
        let (mut figure, mut points) = scatter(4, &mut random);
        let mut sum = figure.degrees(whole(0));
        for _ in 0..random.usize(1..=3) {
            random.shuffle(&mut points);
            let angle = figure.apply("angle", &points[..3], None).unwrap();
            let times = figure.number(whole([-2, -1, -1, 1, 1, 2][random.usize(..6)]));
            let term = figure.apply("*", &[times, angle], None).unwrap();
            sum = figure.apply("+", &[sum, term], None).unwrap();
        }
        // The other side is near the sum, or whole half turns from it.
        let Some(crate::Shape::Angle(size)) = figure.draw().shape(sum) else {
            continue;
        };
        let steps =
            (size / 45.0).round() as i32 + [0, 0, 0, 1, -1, 4, -4, 8, -8][random.usize(..9)];
        let (other, sign) = (figure.degrees(whole(45 * steps)), random.usize(..5));
        let claim = figure
            .apply(COMPARISONS[sign], &[sum, other], None)
            .unwrap();
        if let Some(holds) = check(&figure, claim) {
            seen[sign][usize::from(holds)] += 1;
        }
    }
    assert!(seen.iter().flatten().all(|&count| count > 20), "{seen:?}");
}

/// A triangle ABC, drawn clockwise and askew.
fn triangle() -> (Figure, [Id; 3]) {
    let mut figure = Figure::new();
    let corners = [(1.0, 1.0), (2.0, 5.0), (6.0, 0.5)].map(|(x, y)| figure.point(x, y));
    corners
        .iter()
        .zip(["A", "B", "C"])
        .for_each(|(&id, name)| figure.set_name(id, name));
    let flat = figure.apply("collinear", &corners, None).unwrap();
    figure.assume(flat, false).unwrap();
    (figure, corners)
}

#[test]
fn a_measure_is_the_last_unknown_and_the_drawn_values_give_back_the_drawing() {
    let (mut figure, [a, b, c]) = triangle();
    let mut apply = |name, arguments: &[Id]| figure.apply(name, arguments, None).unwrap();
    let circle = apply("circle", &[a, b, c]);
    let slider = apply("on", &[circle]);
    let (perimeter, chord) = (
        apply("perimeter", &[a, b, c]),
        apply("distance", &[a, slider]),
    );
    let ratio = apply("/", &[perimeter, chord]);
    let objects = figure.scope(&[ratio], true);
    let translation = figure
        .real_translation(&objects, Goal::Measure(ratio), &Budget::unlimited())
        .unwrap();
    let (statement, values) = (
        &translation.statement,
        drawn(&translation.statement).unwrap(),
    );
    assert_eq!(meets_hypotheses(statement, &values), Some(true));
    assert_eq!(translation.measured, Some(values.len() - 1));
    assert_eq!(statement.lemmas[0].1, "|BA| + |AC| ≥ |BC|");
    for (found, wanted) in translation
        .layout(&figure, &values)
        .iter()
        .zip(figure.settled())
    {
        let [[x, y], [u, v]] = [*found, wanted].map(Option::unwrap_or_default);
        assert!((x - u).hypot(y - v) < 1e-9, "{found:?} is not {wanted:?}");
    }
}

#[test]
fn fixed_angles_and_thirds_have_one_root_left() {
    let (mut figure, corners) = triangle();
    let trisector = figure.apply("angle_trisector", &corners, None).unwrap();
    let degrees = figure.degrees(BigRational::new(1.into(), 7.into()) * whole(3));
    let turned = figure
        .apply("rotate", &[corners[0], corners[1], degrees], None)
        .unwrap();
    let claim = figure.apply("lies_on", &[turned, trisector], None).unwrap();
    let objects = figure.scope(&[claim], true);
    let translation = figure.real_translation(&objects, Goal::Claim(claim), &Budget::unlimited());
    let statement = translation.unwrap().statement;
    let values = drawn(&statement).unwrap();
    let mut curved = 0;
    for hypothesis in &statement.hypotheses {
        let (Some(unknown), Connective::Sign(equation, _)) =
            (hypothesis.defines, hypothesis.predicate.connective())
        else {
            continue;
        };
        let at = |step: i32| [&values[..unknown], &[f64::from(step) * 1e-3 + 1e-5]].concat();
        let is_negative = |step| equation.evaluate_f64(&at(step)) < 0.0;
        let is_allowed = |&step: &i32| {
            statement
                .hypotheses
                .iter()
                .all(|it| match it.predicate.connective() {
                    Connective::Sign(own, _)
                        if it.defines.is_none() && own.variables().last() == Some(&unknown) =>
                    {
                        truth(&it.predicate, &at(step)) == Some(true)
                    }
                    _ => true,
                })
        };
        if equation.degree(unknown) > 1 {
            let roots = (-9000..9000).filter(|&step| is_negative(step) != is_negative(step + 1));
            assert_eq!(roots.filter(is_allowed).count(), 1, "{}", hypothesis.words);
            curved += 1;
        }
    }
    assert!(curved >= 5);
}

#[test]
fn the_arithmetic_of_angles_is_true_of_the_figure() {
    let (mut random, mut stated) = (Rng::with_seed(4), 0);
    for _ in 0..1500 {
        let (mut figure, mut points) = scatter(4, &mut random);
        let mut relations = Vec::new();
        for measure in ["angle", "angle", "distance", "acute", "collinear"] {
            random.shuffle(&mut points);
            let sides = [&points[..3], &points[1..]].map(|it| {
                figure
                    .apply(
                        measure,
                        &it[..if measure == "distance" { 2 } else { 3 }],
                        None,
                    )
                    .unwrap()
            });
            let compared = figure.apply(COMPARISONS[random.usize(..5)], &sides, None);
            relations.push(compared.unwrap_or(sides[0]));
        }
        // Each relation but one is assumed or denied, whichever the drawing bears out.
        let drawing = figure.draw();
        let holds = |id| drawing.shape(id) == Some(crate::Shape::Relation(true));
        let claim = relations.swap_remove(random.usize(..4));
        relations
            .iter()
            .for_each(|&id| _ = figure.assume(id, holds(id)));
        let objects = figure.scope(&[claim], true);
        if objects.iter().all(|&id| drawing.shape(id).is_some())
            && let Some(statement) = figure.angle_statement(&objects, Goal::Claim(claim))
        {
            let values = drawn(&statement).unwrap();
            let is_undefined = |it: &[f64]| (it.iter().sum::<f64>() - 180.0).abs() > 179.0;
            if !values.chunks(3).any(is_undefined) {
                assert_eq!(
                    meets_hypotheses(&statement, &values),
                    Some(true),
                    "{statement:?}"
                );
                assert_eq!(truth(&statement.claim, &values), Some(holds(claim)));
                stated += 1;
            }
        }
    }
    assert!(stated > 200, "{stated}");
}
