//! A claim as polynomials, and deciding one that comes with no figure.

use std::rc::Rc;

use porism_algebra::integral::IntPoly;
use porism_algebra::{Budget, Order, Polynomial, Ring, Stop};

use crate::decision::{Condition, Counterexample, Decision, Obstacle};
use crate::plane::Role;
use crate::prover::ledger::{Inequation, Ledger, Reason, Standing};
use crate::prover::{self, Claim, Problem, Proof, Unknown, Witness};
use crate::wording::Wording;

/// The prover lists the coefficients of every power of a variable.
const HIGHEST_DEGREE: u32 = 10_000;

/// A polynomial, and what it stands for.
#[derive(Clone, Debug)]
pub struct Labelled {
    pub polynomial: Polynomial,
    /// Such as "AH ⊥ BC", or "line 3".
    pub words: String,
    /// Where it comes from, in the numbering of whoever made the statement.
    pub source: Option<usize>,
}

impl Labelled {
    pub fn new(polynomial: Polynomial, words: String) -> Self {
        Self {
            polynomial,
            words,
            source: None,
        }
    }
}

/// Hypotheses and a claim, as polynomials. The steps, the split and the exported scripts all read
/// this one form, whether the sheet holds a figure or a ring.
#[derive(Clone, Debug)]
pub struct Statement {
    /// Over Q, or over Q with parameters, which count as free variables.
    pub ring: Ring,
    /// A component on which these variables are dependent is degenerate.
    pub free: Vec<usize>,
    /// What is zero.
    pub equations: Vec<Labelled>,
    /// What is not.
    pub inequations: Vec<Labelled>,
    /// What is claimed to be zero.
    pub claims: Vec<Labelled>,
    /// The named points of a figure, with their coordinates.
    pub points: Vec<(String, [Polynomial; 2])>,
}

/// The polynomials without their labels.
pub fn unlabelled(list: &[Labelled]) -> Vec<Polynomial> {
    list.iter().map(|item| item.polynomial.clone()).collect()
}

impl Statement {
    /// The same statement under another monomial order.
    pub fn in_order(mut self, order: Order) -> Self {
        self.ring = self.ring.with_order(order);
        let lists = [&mut self.equations, &mut self.inequations, &mut self.claims];
        let labelled = lists.into_iter().flatten().map(|item| &mut item.polynomial);
        for f in labelled.chain(self.points.iter_mut().flat_map(|(_, at)| at)) {
            *f = self.ring.polynomial(f.terms().iter().cloned());
        }
        self
    }

    /// Adds that a polynomial is not zero, unless that is said already.
    pub fn require(&mut self, polynomial: Polynomial) {
        let ring = &self.ring;
        let is_same = |known: &Labelled| ring.monic(&known.polynomial) == ring.monic(&polynomial);
        if !self.inequations.iter().any(is_same) {
            let words = format!("{} ≠ 0", ring.text(&polynomial));
            self.inequations.push(Labelled::new(polynomial, words));
        }
    }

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
        let is_free = |index| index >= variables.len() || self.free.contains(&index);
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
        for equation in &self.equations {
            let given = Reason::Given(equation.words.clone());
            let fact = (problem.ledger).record(integral(&equation.polynomial)?, given);
            problem.constraints.push(fact);
        }
        for claim in &self.claims {
            problem.claims.push(Claim {
                says: claim.words.clone(),
                polynomial: Rc::new(integral(&claim.polynomial)?),
                granted: false,
            });
        }
        let mut nonzero = self
            .inequations
            .iter()
            .map(|inequation| integral(&inequation.polynomial))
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
