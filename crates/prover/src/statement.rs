//! A statement about complex numbers, as a problem.

use std::rc::Rc;

use porism_algebra::integral::IntPoly;
use porism_algebra::{Budget, Labelled, Role, Statement, Stop};

use crate::derivation::label::Label;
use crate::derivation::{ConditionOrigin, Derivation, Inequation, Reason};
use crate::obstacle::{Difficulty, Obstacle};
use crate::problem::{Claim, Problem, Unknown};
use crate::proof::Proof;

/// The prover lists the coefficients of every power of a variable.
const HIGHEST_DEGREE: u32 = 10_000;

impl Problem {
    /// Parameters count as free variables, and are taken not to make a denominator zero.
    pub fn of(statement: &Statement, budget: &Budget) -> Result<Self, Obstacle> {
        let domain = statement.ring.domain();
        if domain.characteristic() != 0 || !domain.is_field() {
            return Err(Obstacle::Method(Difficulty::NotRational));
        }
        let unknowns = unknowns(statement);
        let mut problem = Self {
            derivation: Derivation::new(unknowns.len()),
            unknowns,
            ..Self::default()
        };
        let mut denominators = Vec::new();
        let mut integral = |item: &Labelled| {
            let (numerator, denominator) = statement.ring.to_integral(&item.polynomial, budget)?;
            denominators.extend(Some(denominator).filter(|d| !d.is_constant()));
            let is_small = numerator.total_degree() <= HIGHEST_DEGREE;
            is_small.then_some(numerator).ok_or(Stop::ExponentOverflow)
        };
        for equation in &statement.equations {
            let given = Reason::Given(equation.words.clone());
            let fact = problem.derivation.record(integral(equation)?, given);
            problem.constraints.push(fact);
        }
        for claim in &statement.claims {
            problem.claims.push(Claim {
                says: claim.words.clone(),
                polynomial: Rc::new(integral(claim)?),
                granted: false,
            });
        }
        let nonzero = statement.inequations.iter().map(integral);
        let nonzero = nonzero.collect::<Result<Vec<_>, Stop>>()?;
        for (number, polynomial) in nonzero.into_iter().chain(denominators).enumerate() {
            let sentence = format!("{} ≠ 0", polynomial.text(&problem.variable_names()));
            let label = Label::new(number, &sentence);
            (problem.derivation).require(Inequation::new(
                polynomial,
                ConditionOrigin::Stated,
                label,
                number,
            ));
        }
        Ok(problem)
    }
}

fn unknowns(statement: &Statement) -> Vec<Unknown> {
    let (variables, parameters) = (
        statement.ring.variables(),
        statement.ring.domain().parameters(),
    );
    let unknown = |(index, name): (usize, &String)| Unknown {
        name: name.clone(),
        about: name.clone(),
        role: match index >= variables.len() || statement.free.contains(&index) {
            true => Role::Free,
            false => Role::Constrained,
        },
        drawn: None,
        tier: 0,
    };
    variables
        .iter()
        .chain(parameters)
        .enumerate()
        .map(unknown)
        .collect()
}

impl Proof {
    /// For a proof of a statement: its inequations, and the factors that the proof adds to them.
    pub fn nonzero(&self, budget: &Budget) -> Vec<IntPoly> {
        let (used, decisive) = (self.conditions_used(), self.decisive());
        let mut polynomials: Vec<IntPoly> = Vec::new();
        for (id, inequation) in self.problem.derivation.conditions.iter().enumerate() {
            let simpler = match inequation.label {
                Label::Given(_) if !inequation.polynomial.is_constant() => None,
                Label::Unnamed if used.contains(&id) => {
                    (self.in_free_variables(inequation)).filter(|_| !decisive.contains(&id))
                }
                _ => continue,
            };
            for f in simpler.unwrap_or_else(|| vec![IntPoly::clone(&inequation.polynomial)]) {
                let is_factor =
                    |known: &IntPoly| matches!(known.div_exact(&f, budget), Ok(Some(_)));
                if !polynomials.iter().any(is_factor) {
                    polynomials.push(f);
                }
            }
        }
        polynomials
    }
}
