//! Algebraic points and cylindrical decomposition, against known answers and z3.

mod random;
mod z3;

use fastrand::Rng;
use num_rational::BigRational;
use porism_algebra::integral::IntPoly;
use porism_algebra::{Budget, Signs, Stop};
use porism_ideals::{AlgebraicPoint, CellsError, critical_values, find_solution};
use random::{polynomial, read, squares};

type Conditions = Vec<(IntPoly, Signs)>;

/// Reads conditions such as `x2 - y >, y =`, which compare with 0.
fn conditions(text: &str) -> Conditions {
    let condition = |text: &str| {
        let (f, relation) = text.rsplit_once(' ').unwrap();
        let mut all = RELATIONS.into_iter();
        (read(f), all.find(|s| s.symbol() == relation).unwrap())
    };
    text.split(", ").map(condition).collect()
}

const RELATIONS: [Signs; 6] = [
    Signs::NEGATIVE,
    Signs::POSITIVE,
    Signs::ZERO,
    Signs::NOT_POSITIVE,
    Signs::NOT_NEGATIVE,
    Signs::NONZERO,
];

/// Whether there is a solution. One that is found is tried in each condition.
fn is_solvable(conditions: &Conditions, budget: &Budget) -> Result<bool, CellsError> {
    let Some(point) = find_solution(conditions, budget)? else {
        return Ok(false);
    };
    for (f, signs) in conditions {
        assert!(point.sign(f, budget)?.within(*signs), "{conditions:?}");
    }
    Ok(true)
}

/// The point at which each polynomial gives the next variable its greatest root.
fn greatest_roots(polynomials: &[&str]) -> AlgebraicPoint {
    let next = |point: AlgebraicPoint, (variable, f): (usize, &&str)| {
        let roots = point.roots(&read(f), variable, &Budget::unlimited());
        roots.unwrap().pop().unwrap()
    };
    (polynomials.iter().enumerate()).fold(AlgebraicPoint::default(), next)
}

#[test]
fn signs_are_exact_among_nested_and_dependent_square_roots() {
    // √2, √3, √6, √(5 + 2√6), √8 and √(3 + 2√2).
    let point = greatest_roots(&[
        "x2 - 2",
        "y2 - 3",
        "z2 - 6",
        "w2 - 5 - 2z",
        "u2 - 8",
        "v2 - 3 - u",
    ]);
    let budget = Budget::unlimited().with_polls(2000);
    let huge = IntPoly::constant(10).pow(200);
    for zero in [
        "xy - z",
        "w - x - y",
        "u - 2x",
        "v - 1 - x",
        "wv - x - y - 2 - z",
    ]
    .map(read)
    {
        let sign = |shift: i32| point.sign(&(&zero * &huge + IntPoly::constant(shift)), &budget);
        let expected = [Signs::NEGATIVE, Signs::ZERO, Signs::POSITIVE];
        assert_eq!([-1, 0, 1].map(sign), expected.map(Ok), "{zero:?}");
    }
    assert!((point.to_f64(3).unwrap() - 2f64.sqrt() - 3f64.sqrt()).abs() < 1e-15);
    assert_eq!(point.to_f64(6), None);
}

#[test]
fn roots_come_once_each_and_in_order() {
    let (point, budget) = (greatest_roots(&["x2 - 2", "y2 - 8"]), Budget::unlimited());
    let roots = |f: IntPoly| {
        let roots = point.roots(&f, 2, &budget)?;
        Ok(Vec::from_iter(
            roots.iter().map(|p| (p.to_f64(2).unwrap() * 1e3).round()),
        ))
    };
    let repeated = read("z - x").pow(2) * read("2z - y") * read("z + y").pow(2) * read("z3 + xz");
    assert_eq!(roots(repeated), Ok(vec![-2828.0, 0.0, 1414.0]));
    assert_eq!(roots(read("yz2 - 2xz2 + z - 1")), Ok(vec![1000.0]));
    assert_eq!(roots(read("z2 + y - x")), Ok(vec![]));
    assert_eq!(roots(read("yz - 2xz")), Err(CellsError::Nullified));
    assert_eq!(roots(read("z - w")), Err(CellsError::Nullified));
}

#[test]
fn known_problems_get_their_answers() {
    for (text, expected) in [
        // Motzkin's polynomial is no sum of squares, and is 0 at four points.
        ("x4y2 + x2y4 - 3x2y2 + 1 <", false),
        ("x4y2 + x2y4 - 3x2y2 + 1 ≤", true),
        ("x4y2 + x2y4 - 3x2y2 + 1 ≤, x2 - 1 ≠", false),
        // Schur's inequality.
        (
            "x ≥, y ≥, z ≥, x3 + y3 + z3 + 3xyz - x2y - x2z - y2x - y2z - z2x - z2y <",
            false,
        ),
        ("x2 + y2 - 1 =, x + y - z =, z2 - 2 >", false),
        ("x2 + y2 - 1 =, x + y - z =, z2 - 2 ≥", true),
        // The handle of Whitney's umbrella, over which its equation is nullified.
        ("x2 - y2z =, z <", true),
        ("x2 - y2z =, z <, x2 + y2 >", false),
        ("z2 - x =, w2 - y =, z ≥, w ≥, 2zw - x - y >", false),
        ("xw - yz =, x - y >, y >, z - w >, w >", true),
        ("xw - yz =, x >, y >, w >, z <", false),
        ("xy - 1 >, x2 + y2 - 2 ≤", false),
        ("0 =, 2 >", true),
    ] {
        let found = is_solvable(&conditions(text), &Budget::unlimited());
        assert_eq!(found, Ok(expected), "{text}");
    }
}

#[test]
fn the_budget_stops_a_long_search() {
    let mut random = Rng::with_seed(1);
    let hard = (0..3).map(|_| (polynomial(&mut random, 4, 30, 9), Signs::POSITIVE));
    let found = is_solvable(&hard.collect(), &Budget::unlimited().with_polls(200));
    assert_eq!(found, Err(CellsError::Limit(Stop::Time)));
}

fn random_conditions(random: &mut Rng, variables: usize) -> Conditions {
    let degree = [5, 3, 2, 2][variables - 1];
    let condition = |_| {
        let f = match random.u32(..5) {
            0 => squares(random, variables, degree / 2),
            1 => polynomial(random, variables, 2, 1) * polynomial(random, variables, 2, degree - 1),
            _ => polynomial(random, variables, 3, degree),
        };
        (f, RELATIONS[random.u32(..6) as usize])
    };
    (0..2 + variables.min(2)).map(condition).collect()
}

fn for_z3(conditions: &Conditions) -> String {
    z3::problem(4, conditions.iter().map(|(f, s)| z3::condition(f, *s)))
}

#[test]
fn random_problems_get_the_answers_that_z3_gives() {
    let mut random = Rng::with_seed(2);
    let all = Vec::from_iter((0..600).map(|n| random_conditions(&mut random, 1 + n % 4)));
    let theirs = z3::are_satisfiable(&Vec::from_iter(all.iter().map(for_z3)));
    let mut agreed = [0, 0];
    for (conditions, theirs) in all.iter().zip(theirs) {
        match (
            is_solvable(conditions, &Budget::unlimited().with_polls(3000)),
            theirs,
        ) {
            (Ok(ours), Some(theirs)) => {
                assert_eq!(ours, theirs, "{conditions:?}");
                agreed[usize::from(ours)] += 1;
            }
            (Err(CellsError::Nullified), _) => {
                assert!(conditions.iter().any(|(f, _)| f.degree(3) > 0))
            }
            _ => {}
        }
    }
    assert!(agreed[0] > 200 && agreed[1] > 200, "{agreed:?}");
}

#[test]
fn solvability_changes_only_at_critical_values() {
    let (mut random, mut problems, mut sides) = (Rng::with_seed(3), Vec::new(), Vec::new());
    for number in 0..90 {
        let conditions = random_conditions(&mut random, 2 + number % 3);
        let Ok(values) = critical_values(&conditions, 0, &Budget::unlimited().with_polls(3000))
        else {
            continue;
        };
        assert!(values.windows(2).all(|v| v[0].bounds[1] < v[1].bounds[0]));
        for sixths in -18..=18 {
            let x = BigRational::new(sixths.into(), 6.into());
            let below = values.iter().filter(|v| v.bounds[1] < x).count();
            if values.get(below).is_none_or(|v| x < v.bounds[0]) {
                let fixed = (read("6x") - IntPoly::constant(sixths), Signs::ZERO);
                problems.push(for_z3(&[&conditions[..], &[fixed]].concat()));
                sides.push((number, below));
            }
        }
    }
    let answers = z3::are_satisfiable(&problems).into_iter().zip(sides);
    let answers = Vec::from_iter(answers.filter(|(answer, _)| answer.is_some()));
    let mut changes = 0;
    for pair in answers.windows(2).filter(|pair| pair[0].0 != pair[1].0) {
        assert_ne!(pair[0].1, pair[1].1);
        changes += usize::from(pair[0].1.0 == pair[1].1.0);
    }
    assert!(changes > 30, "{changes}");
}

#[test]
fn critical_values_are_exact() {
    let disc = conditions("x2 + y2 - 1 ≤, x + y - z =");
    let values = critical_values(&disc, 2, &Budget::unlimited()).unwrap();
    assert_eq!(values.len(), 2);
    for value in values {
        assert_eq!(value.root_of.unwrap().0, read("x2 - 2"));
        assert!(value.closed_form.is_some());
    }
}
