//! Deciding a claim that is given as polynomials, with no figure.

use std::rc::Rc;

use porism_algebra::integral::IntPoly;
use porism_algebra::{Budget, Polynomial, Ring, Stop};

use crate::decision::{Condition, Counterexample, Decision, Obstacle};
use crate::plane::Role;
use crate::prover::ledger::{Inequation, Ledger, Reason, Standing};
use crate::prover::{self, Claim, Problem, Proof, Unknown, Witness};
use crate::wording::Wording;

/// The prover lists the coefficients of every power of a variable.
const HIGHEST_DEGREE: u32 = 10_000;

/// Hypotheses and a claim about complex numbers.
#[derive(Clone, Debug)]
pub struct Statement {
    /// Over Q, or over Q with parameters, which count as free variables.
    pub ring: Ring,
    /// If given, a component on which these variables are dependent is degenerate.
    pub free: Option<Vec<usize>>,
    /// What is zero, each with a label by which to speak of it.
    pub equations: Vec<(String, Polynomial)>,
    /// What is not.
    pub inequations: Vec<(String, Polynomial)>,
    /// What is claimed to be zero.
    pub claim: Polynomial,
    /// Whether to pass over `free`.
    pub strictly: bool,
}

impl Statement {
    /// A spent budget gives the verdict `Unknown`.
    pub fn decide(&self, budget: &Budget) -> Decision {
        let domain = self.ring.domain();
        if domain.characteristic() != 0 || !domain.is_field() {
            return Decision::unknown(
                Obstacle::Method("claims are decided over the rationals only"),
                None,
            );
        }
        let problem = match self.problem(budget) {
            Ok(problem) => problem,
            Err(stop) => return Decision::unknown(stop.into(), None),
        };
        let names = Vec::from_iter(problem.unknowns.iter().map(|unknown| unknown.name.clone()));
        let counterexample = |witness: &Witness| {
            let values = names
                .iter()
                .cloned()
                .zip(witness.values.iter().map(|&value| vec![value]))
                .collect();
            Counterexample {
                failure: witness.failure,
                positions: Vec::new(),
                values,
            }
        };
        let decision = Decision::new(
            prover::decide_in_general(problem, budget),
            &names,
            &counterexample,
        );
        Decision {
            conditions: decision
                .proof
                .as_ref()
                .map(|proof| self.conditions(proof, budget))
                .unwrap_or_default(),
            drawn: None,
            ..decision
        }
    }

    fn problem(&self, budget: &Budget) -> Result<Problem, Stop> {
        let (variables, parameters) = (self.ring.variables(), self.ring.domain().parameters());
        let is_free = |index| {
            index >= variables.len()
                || !self.strictly && self.free.as_ref().is_some_and(|free| free.contains(&index))
        };
        let unknown = |(index, name): (usize, &String)| Unknown {
            name: name.clone(),
            about: name.clone(),
            role: if is_free(index) {
                Role::Free
            } else {
                Role::Constrained
            },
            drawn: None,
            tier: 0,
        };
        let unknowns = Vec::from_iter(variables.iter().chain(parameters).enumerate().map(unknown));
        let mut problem = Problem {
            ledger: Ledger::new(unknowns.len()),
            unknowns,
            ..Problem::default()
        };

        // Parameters in a denominator are taken not to make it zero.
        let mut denominators = Vec::new();
        let mut integral = |polynomial| {
            let (numerator, denominator) = self.ring.to_integral(polynomial, budget)?;
            if numerator.total_degree() > HIGHEST_DEGREE {
                return Err(Stop::ExponentOverflow);
            }
            denominators.push(denominator);
            Ok(numerator)
        };
        for (says, polynomial) in &self.equations {
            problem.constraints.push(
                problem
                    .ledger
                    .record(integral(polynomial)?, Reason::Given(says.clone())),
            );
        }
        problem.claims.push(Claim {
            says: "the claim".to_owned(),
            polynomial: Rc::new(integral(&self.claim)?),
            granted: false,
        });
        let mut nonzero = self
            .inequations
            .iter()
            .map(|(_, polynomial)| integral(polynomial))
            .collect::<Result<Vec<_>, Stop>>()?;
        nonzero.extend(
            denominators
                .into_iter()
                .filter(|denominator| !denominator.is_constant()),
        );
        for (number, polynomial) in nonzero.into_iter().enumerate() {
            problem.sentences.insert(
                Wording::Numbered(number),
                format!("{} ≠ 0", polynomial.text(&problem.variable_names())),
            );
            problem.ledger.require(Inequation::new(
                polynomial,
                Standing::Stated,
                Wording::Numbered(number),
                number,
            ));
        }
        Ok(problem)
    }

    /// The stated inequations, and the factors that the proof adds to them.
    fn conditions(&self, proof: &Proof, budget: &Budget) -> Vec<Condition> {
        let (problem, used) = (&proof.problem, proof.conditions_used());
        let shown =
            problem.ledger.conditions.iter().enumerate().filter(
                |(id, inequation)| match inequation.wording {
                    Wording::Numbered(_) => !inequation.polynomial.is_constant(),
                    Wording::Unnamed => used.contains(id),
                    _ => false,
                },
            );
        let mut polynomials: Vec<IntPoly> = Vec::new();
        let decisive = proof.decisive();
        for (id, inequation) in shown {
            let simpler = proof
                .in_free_variables(inequation)
                .filter(|_| inequation.wording == Wording::Unnamed && !decisive.contains(&id));
            for polynomial in
                simpler.unwrap_or_else(|| vec![IntPoly::clone(&inequation.polynomial)])
            {
                let is_factor =
                    |known: &IntPoly| matches!(known.div_exact(&polynomial, budget), Ok(Some(_)));
                if !polynomials.iter().any(is_factor) {
                    polynomials.push(polynomial);
                }
            }
        }
        let condition = |polynomial: &IntPoly| Condition {
            words: format!("{} ≠ 0", polynomial.text(&problem.variable_names())),
            polynomial: Some(self.ring.from_integral(polynomial)),
            fails_as_drawn: false,
            necessity: crate::conditions::Necessity::Doubtful,
            wording: Wording::Unnamed,
            formula: None,
        };
        polynomials.iter().map(condition).collect()
    }
}
