//! The real prover on seeded random statements, judged by z3, by exact sampling and by the checker.

#[path = "../../../ideals/tests/cells/random.rs"]
mod random;
mod smt;
#[path = "../../../ideals/tests/cells/z3.rs"]
mod z3;

use fastrand::Rng;
use porism_algebra::integral::{IntPoly, Integer};
use porism_algebra::{Budget, Predicate, RealHypothesis, RealStatement, RealUnknown, Signs};
use porism_prover::{RealFinding, decide_real};
use random::{polynomial, read, squares};

type Hypothesis = (Predicate<IntPoly>, Option<usize>);

fn statement(
    variables: usize,
    hypotheses: Vec<Hypothesis>,
    claim: Predicate<IntPoly>,
) -> RealStatement {
    let unknown = |v| RealUnknown {
        name: format!("x{v}"),
        about: format!("x{v}"),
        drawn: None,
    };
    let hypothesis = |(predicate, defines)| RealHypothesis {
        predicate,
        words: "a hypothesis".to_owned(),
        source: None,
        defines,
    };
    RealStatement {
        unknowns: (0..variables).map(unknown).collect(),
        hypotheses: hypotheses.into_iter().map(hypothesis).collect(),
        claim,
        words: "the claim".to_owned(),
        lemmas: Vec::new(),
    }
}

fn given(f: IntPoly, signs: Signs) -> Hypothesis {
    (Predicate::sign(f, signs), None)
}

/// That a variable is the square root of a polynomial.
fn square_root(variable: usize, square: IntPoly) -> [Hypothesis; 2] {
    let root = IntPoly::variable(variable);
    let equation = Predicate::sign(root.pow(2) - square, Signs::ZERO);
    [(equation, Some(variable)), given(root, Signs::NOT_NEGATIVE)]
}

/// How many statements met each end.
#[derive(Debug, Default)]
struct Tally {
    certified: usize,
    by_cells: usize,
    refuted: usize,
    undecided: usize,
}

impl Tally {
    /// Whether the statement is true, if that is decided. A certificate must pass the checker.
    fn decide(&mut self, statement: &RealStatement) -> Option<bool> {
        let (count, truth) = match decide_real(statement, &Budget::unlimited().with_polls(20_000)) {
            RealFinding::Proved(proof) => match proof.certificate() {
                Some(certificate) => {
                    if let Err(refusal) = porism_check::check(&certificate) {
                        panic!("{refusal}\n{certificate}");
                    }
                    (&mut self.certified, Some(true))
                }
                None => (&mut self.by_cells, Some(true)),
            },
            RealFinding::Fails(_) => (&mut self.refuted, Some(false)),
            RealFinding::Unknown(_) => (&mut self.undecided, None),
        };
        *count += 1;
        truth
    }
}

/// Whether the statement fails at a point with small whole coordinates.
fn fails_on_a_grid(statement: &RealStatement) -> bool {
    let variables = statement.unknowns.len() as u32;
    (0..5i32.pow(variables)).any(|number| {
        let point =
            Vec::from_iter((0..variables).map(|v| Integer::from(number / 5i32.pow(v) % 5 - 2)));
        let sign = |f: &IntPoly| Signs::of(f.evaluate(&point).signum().cmp(&0));
        let holds = |predicate: &Predicate<IntPoly>| predicate.truth(sign) == Some(true);
        statement.hypotheses.iter().all(|h| holds(&h.predicate)) && !holds(&statement.claim)
    })
}

/// Decides the statements, and lets neither judge disagree. z3 must settle most of them.
fn judged(seed: u64, count: usize, make: impl Fn(&mut Rng) -> RealStatement) -> Tally {
    let (mut random, mut tally) = (Rng::with_seed(seed), Tally::default());
    let statements = Vec::from_iter((0..count).map(|_| make(&mut random)));
    let fails = z3::are_satisfiable(&Vec::from_iter(statements.iter().map(smt::counterexamples)));
    assert!(fails.iter().flatten().count() * 10 >= count * 8);
    for (statement, fails) in statements.iter().zip(fails) {
        if let Some(truth) = tally.decide(statement) {
            assert_ne!(Some(truth), fails, "z3 disagrees: {statement:?}");
            assert!(!truth || !fails_on_a_grid(statement), "{statement:?}");
        }
    }
    assert!(tally.undecided * 10 <= count, "{tally:?}");
    tally
}

fn relation(random: &mut Rng) -> Signs {
    let (weak, strict) = (Signs::NOT_NEGATIVE, Signs::POSITIVE);
    [
        weak,
        weak,
        -weak,
        strict,
        strict,
        -strict,
        Signs::ZERO,
        Signs::NONZERO,
    ][random.u32(..8) as usize]
}

fn condition(random: &mut Rng, variables: usize, degree: u32) -> Predicate<IntPoly> {
    let f = match random.u32(..6) {
        0 => squares(random, variables, 1),
        1 => polynomial(random, variables, 2, 1) * polynomial(random, variables, 2, degree - 1),
        2 => polynomial(random, variables, 2, 1),
        _ => polynomial(random, variables, 3, degree),
    };
    Predicate::sign(f, relation(random))
}

fn some_variables(random: &mut Rng, most: u32) -> usize {
    random.u32(1..=most) as usize
}

#[test]
fn statements_with_equations_inequalities_and_connectives() {
    let tally = judged(1, 300, |random| {
        let variables = some_variables(random, 3);
        let mut part = || {
            let parts = [0, 1].map(|_| condition(random, variables, 5 - variables as u32));
            match random.u32(..8) {
                0 => Predicate::any(parts),
                1 => !Predicate::all(parts),
                2 => Predicate::all(parts),
                _ => parts[0].clone(),
            }
        };
        let hypotheses = (0..2).map(|_| (part(), None)).collect();
        statement(variables, hypotheses, part())
    });
    assert!(tally.certified > 50 && tally.refuted > 80, "{tally:?}");
}

#[test]
fn statements_with_square_roots() {
    let tally = judged(2, 200, |random| {
        let (free, roots) = (some_variables(random, 2), some_variables(random, 2));
        let mut hypotheses = vec![(condition(random, free, 2), None)];
        for variable in free..free + roots {
            let square = match random.u32(..3) {
                0 => squares(random, free, 1),
                _ => polynomial(random, variable, 2, 2),
            };
            hypotheses.extend(square_root(variable, square));
        }
        statement(free + roots, hypotheses, condition(random, free + roots, 2))
    });
    assert!(tally.certified > 30 && tally.refuted > 50, "{tally:?}");
}

/// The prover may take the square of such a variable as a new one, which is then never negative.
#[test]
fn statements_that_are_even_in_a_variable() {
    let tally = judged(5, 150, |random| {
        let signs = [Signs::POSITIVE, Signs::NONZERO, Signs::ANY][random.u32(..3) as usize];
        let (f, y) = (polynomial(random, 2, 3, 2), IntPoly::variable(1));
        let f = (squares(random, 2, 2) + polynomial(random, 2, 2, 1).pow(2) * &y + f) * y;
        let doubled = f.terms().map(|(exponents, coefficient)| {
            let exponent = |v: usize| exponents.get(v).copied().unwrap_or(0);
            (vec![exponent(0), 2 * exponent(1)], coefficient.clone())
        });
        let claim = Predicate::sign(IntPoly::from_terms(doubled), Signs::NOT_NEGATIVE);
        statement(2, vec![given(IntPoly::variable(1), signs)], claim)
    });
    assert!(tally.certified > 20 && tally.refuted > 20, "{tally:?}");
}

/// A sum of squares and of multiples of the hypotheses is never negative, but may be 0. Some of
/// these claims are strict, and some are moved by 10⁻⁹.
#[test]
fn statements_on_the_edge_of_truth() {
    let tally = judged(3, 150, |random| {
        let variables = some_variables(random, 3);
        let (mut sum, mut hypotheses) = (
            squares(random, variables, 1 + u32::from(variables < 3)),
            Vec::new(),
        );
        for _ in 0..random.u32(..3) {
            let f = polynomial(random, variables, 2, 1);
            sum = sum + &f * polynomial(random, variables, 1, 1).pow(2);
            hypotheses.push(given(
                f,
                [Signs::POSITIVE, Signs::NOT_NEGATIVE][random.u32(..2) as usize],
            ));
        }
        let signs = [Signs::POSITIVE, Signs::NOT_NEGATIVE][random.u32(..2) as usize];
        let claim = moved(&sum, &IntPoly::one(), random.i32(-1..=1));
        statement(variables, hypotheses, Predicate::sign(claim, signs))
    });
    assert!(tally.certified > 30 && tally.refuted > 20, "{tally:?}");
}

/// A positive multiple of f + steps·10⁻⁹·g.
fn moved(f: &IntPoly, g: &IntPoly, steps: i32) -> IntPoly {
    f * IntPoly::constant(1_000_000_000) + g * IntPoly::constant(steps)
}

#[test]
fn a_sharp_constant_can_be_moved_only_one_way() {
    let positive =
        |count| Vec::from_iter((0..count).map(|v| given(IntPoly::variable(v), Signs::POSITIVE)));
    let with = |count, more: &[Hypothesis]| [&positive(count)[..], more].concat();
    let equation = |text| given(read(text), Signs::ZERO);
    // In each, f ≥ 0, with equality at some point where g > 0.
    let inequalities = [
        (1, positive(1), "x3 - 3x + 2", "x"),
        (1, Vec::new(), "x4 - 4x2 + 4", "1"),
        (2, Vec::new(), "x2 + y2 - 2xy", "x2 + y2"),
        (2, Vec::new(), "x4y2 + x2y4 - 3x2y2 + 1", "x2y2"),
        (2, vec![equation("x2 + y2 - 1")], "5 - 3x - 4y", "1"),
        (3, positive(3), "x3 + y3 + z3 - 3xyz", "xyz"),
        (
            3,
            positive(3),
            "x2y + x2z + y2x + y2z + z2x + z2y - 6xyz",
            "xyz",
        ),
        (3, with(3, &[equation("x + y + z - 1")]), "1 - 27xyz", "1"),
        (3, with(2, &square_root(2, read("xy"))), "x + y - 2z", "z"),
        (
            3,
            [square_root(1, read("x")), square_root(2, read("2 - x"))].concat(),
            "2 - y - z",
            "1",
        ),
    ];
    let mut tally = Tally::default();
    for (variables, hypotheses, f, g) in inequalities {
        for (steps, signs, expected) in [
            (1, Signs::NOT_NEGATIVE, true),
            (0, Signs::NOT_NEGATIVE, true),
            (0, Signs::POSITIVE, false),
            (-1, Signs::NOT_NEGATIVE, false),
        ] {
            let claim = Predicate::sign(moved(&read(f), &read(g), steps), signs);
            let truth = tally.decide(&statement(variables, hypotheses.clone(), claim));
            assert_eq!(
                truth,
                Some(expected),
                "{f}, moved by {steps}, {} 0",
                signs.symbol()
            );
        }
    }
    assert!(tally.certified > tally.by_cells, "{tally:?}");
}
