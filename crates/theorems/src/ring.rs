//! Deciding a claim that is given as polynomials, with no figure.

use porism_algebra::integral::IntPoly;
use porism_algebra::{Budget, Statement};
use porism_geometry::Nondegeneracy;
use porism_prover::{Problem, Witness, decide_in_general};

use crate::decision::{Condition, Counterexample, Decision, Necessity};

/// A spent budget gives the verdict `Unknown`.
pub(crate) fn decide_statement(statement: &Statement, budget: &Budget) -> Decision {
    let problem = match Problem::of(statement, budget) {
        Ok(problem) => problem,
        Err(obstacle) => return Decision::unknown(obstacle.into(), None),
    };
    let names = Vec::from_iter(problem.unknowns.iter().map(|unknown| unknown.name.clone()));
    let counterexample = |witness: &Witness| {
        let values = witness.values.iter().map(|&value| vec![value]);
        Counterexample {
            failure: witness.failure,
            positions: Vec::new(),
            values: names.iter().cloned().zip(values).collect(),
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
