//! Deciding a claim that is given as polynomials, with no figure.

use std::rc::Rc;

use porism_algebra::integral::IntPoly;
use porism_algebra::{Budget, Connective, Predicate, RealStatement, Signs, Statement};
use porism_geometry::Nondegeneracy;
use porism_prover::{Failure, Problem, RealFinding, Witness, decide_in_general, decide_real};

use crate::decision::{
    Condition, Counterexample, Decision, Equality, Example, Necessity, RealRecord, Verdict,
};
use crate::undecided::Undecided;

/// The work, in polls of the budget, that may go into a question which the verdict does not hang on.
const SIDE_POLLS: u32 = 2_000;
/// The real prover lists the coefficients of every power of a variable.
const HIGHEST_DEGREE: u32 = 1_000;

/// Whether the claim is anything but an equation.
pub(crate) fn is_inequality(real: &RealStatement) -> bool {
    !matches!(real.claim.connective(), Connective::Sign(_, Signs::ZERO))
}

/// Whether a hypothesis compares sizes, which only real numbers have.
fn assumes_order(real: &RealStatement) -> bool {
    let mut said = real.hypotheses.iter().map(|h| h.predicate.connective());
    said.any(|says| !matches!(says, Connective::Sign(_, Signs::ZERO | Signs::NONZERO)))
}

/// An equation is about complex numbers, unless a hypothesis compares sizes. A spent budget gives
/// the verdict `Unknown`.
pub(crate) fn decide_statement(
    statement: &Statement,
    real: &RealStatement,
    budget: &Budget,
) -> Decision {
    if is_inequality(real) {
        return over_the_reals(real, budget);
    }
    let mut decision = by_equations(statement, budget);
    if matches!(decision.verdict, Verdict::Proved | Verdict::Contradictory)
        || decision.fails_really()
    {
        return decision;
    }
    if assumes_order(real) {
        let by_signs = over_the_reals(real, budget);
        // A real failure may be on a degenerate component, which does not count against an equation.
        if matches!(by_signs.verdict, Verdict::Proved | Verdict::Contradictory) {
            return by_signs;
        }
    } else if decision.counterexample.is_some() {
        let by_signs = over_the_reals(real, &budget.with_polls(SIDE_POLLS));
        decision.holds_if_real = by_signs.verdict == Verdict::Proved;
    }
    decision
}

fn over_the_reals(real: &RealStatement, budget: &Budget) -> Decision {
    let is_huge = |predicate: &Predicate<IntPoly>| matches!(predicate.connective(), Connective::Sign(f, _) if f.total_degree() > HIGHEST_DEGREE);
    if is_huge(&real.claim) || real.hypotheses.iter().any(|h| is_huge(&h.predicate)) {
        return Decision::unknown(Undecided::HighDegree(HIGHEST_DEGREE), None);
    }
    let record = |statement: &RealStatement, proof| {
        Rc::new(RealRecord {
            statement: statement.clone(),
            points: Vec::new(),
            proof,
        })
    };
    let nothing_fits = RealStatement {
        claim: Predicate::constant(false),
        words: "no real numbers meet the hypotheses".to_owned(),
        ..real.clone()
    };
    let proof = match decide_real(real, budget) {
        RealFinding::Proved(proof) => proof,
        RealFinding::Fails(values) => {
            let counterexample = Counterexample {
                failure: Failure::Real,
                example: real_example(real, &values),
                sides: None,
            };
            return Decision {
                counterexample: Some(counterexample),
                ..Decision::by_signs(Verdict::False, record(real, None))
            };
        }
        RealFinding::Unknown(obstacle) => {
            return Decision {
                real: Some(record(real, None)),
                ..Decision::unknown(obstacle.into(), None)
            };
        }
    };
    match (!real.hypotheses.is_empty()).then(|| decide_real(&nothing_fits, budget)) {
        Some(RealFinding::Proved(clash)) => {
            Decision::by_signs(Verdict::Contradictory, record(&nothing_fits, Some(clash)))
        }
        Some(RealFinding::Unknown(_)) => {
            let obstacle = budget.check().err().map(Undecided::from);
            Decision::unknown(obstacle.unwrap_or(Undecided::NoSolution), None)
        }
        Some(RealFinding::Fails(_)) | None => Decision {
            equality: equality(real, &budget.with_polls(SIDE_POLLS)),
            ..Decision::by_signs(Verdict::Proved, record(real, Some(proof)))
        },
    }
}

/// Whether the sides of a weak inequality can be equal.
fn equality(real: &RealStatement, budget: &Budget) -> Option<Equality> {
    let Connective::Sign(f, Signs::NOT_NEGATIVE) = real.claim.connective() else {
        return None;
    };
    if f.is_zero() {
        return Some(Equality::Always);
    }
    let strict = RealStatement {
        claim: Predicate::sign(f.clone(), Signs::POSITIVE),
        ..real.clone()
    };
    match decide_real(&strict, budget) {
        RealFinding::Proved(_) => Some(Equality::Never),
        RealFinding::Fails(values) => Some(Equality::Sometimes {
            example: real_example(real, &values),
            when: None,
        }),
        RealFinding::Unknown(_) => None,
    }
}

fn real_example(real: &RealStatement, values: &[f64]) -> Example {
    let named = real.unknowns.iter().zip(values);
    Example {
        positions: Vec::new(),
        values: Vec::from_iter(named.map(|(unknown, &x)| (unknown.name.clone(), vec![x.into()]))),
    }
}

fn by_equations(statement: &Statement, budget: &Budget) -> Decision {
    let problem = match Problem::of(statement, budget) {
        Ok(problem) => problem,
        Err(obstacle) => return Decision::unknown(obstacle.into(), None),
    };
    let names = Vec::from_iter(problem.unknowns.iter().map(|unknown| unknown.name.clone()));
    let counterexample = |witness: &Witness| {
        let values = witness.values.iter().map(|&value| vec![value]);
        Counterexample {
            failure: witness.failure,
            example: Example {
                positions: Vec::new(),
                values: names.iter().cloned().zip(values).collect(),
            },
            sides: None,
        }
    };
    let condition = |polynomial: IntPoly| Condition {
        words: format!("{} ≠ 0", polynomial.text(&names)),
        polynomial: Some(statement.ring.from_integral(&polynomial)),
        fails_as_drawn: false,
        necessity: Necessity::Doubtful,
        meaning: Nondegeneracy::Unnamed,
        formula: None,
    };
    let decision = Decision::new(decide_in_general(problem, budget), &names, &counterexample);
    let nonzero = decision
        .proof
        .iter()
        .flat_map(|proof| proof.nonzero(budget));
    Decision {
        conditions: nonzero.map(condition).collect(),
        drawn: None,
        ..decision
    }
}
