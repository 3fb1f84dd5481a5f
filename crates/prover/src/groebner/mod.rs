//! The Gröbner route, for hypotheses that do not solve step by step.
//!
//! A claim is proved by [`refutation`], once a [`search`] has found no failure. Where it fails
//! somewhere, saturating by it shows whether a component is left on which it holds: the test for a
//! statement that is "true on parts", after Kovács, Recio and Vélez.

mod refutation;
mod search;

use std::collections::BTreeSet;
use std::rc::Rc;

use porism_algebra::integral::IntPoly;
use porism_algebra::{Budget, Order, Polynomial, Role, Stop};

use crate::derivation::{ConditionId, ConditionOrigin, FactId};
use crate::finding::{Clash, Finding};
use crate::obstacle::{Difficulty, Obstacle};
use crate::problem::Problem;
use crate::proof::Proof;
use crate::reduced_system::{Fraction, ReducedSystem};
use crate::sampling::Witness;
use refutation::{Attempt, View, inverting, refute};
use search::search;

/// How long a refutation that needs no new condition is given, before one that may need some.
const SHORT_RUN: u64 = 4_000;

struct System<'a> {
    problem: Problem,
    reduced: ReducedSystem,
    claims: Vec<Fraction>,
    free: Vec<usize>,
    unknowns: BTreeSet<usize>,
    budget: &'a Budget,
}

/// `part` is a proof on some component, if one is known.
pub(crate) fn decide(
    mut problem: Problem,
    part: Option<Proof>,
    evidence: &mut Option<bool>,
    budget: &Budget,
) -> Result<Finding, Obstacle> {
    let mut reduced = match ReducedSystem::new(&mut problem, true, budget)? {
        Ok(reduced) => reduced,
        Err(condition) => {
            return Ok(Finding::Contradictory(Clash::new(
                &problem,
                Vec::new(),
                vec![condition],
            )));
        }
    };
    let claims = problem
        .claims
        .iter()
        .map(|claim| reduced.fraction(&mut problem.derivation, &claim.polynomial))
        .collect::<Result<_, _>>()?;
    let with_role = |role| {
        Vec::from_iter((0..problem.unknowns.len()).filter(|&v| problem.unknowns[v].role == role))
    };
    let (free, unknowns) = (
        with_role(Role::Free),
        with_role(Role::Constrained)
            .into_iter()
            .chain(reduced.roots.clone())
            .collect(),
    );
    let mut system = System {
        problem,
        reduced,
        claims,
        free,
        unknowns,
        budget,
    };

    let failure = system.failure()?;
    evidence.get_or_insert(failure.is_none());
    if failure.is_none() {
        if system.search(&[], &[])?.is_none() && system.is_empty(&IntPoly::one())? {
            return system.clash().map(Finding::Contradictory);
        }
        if let Some(proof) = system.prove(None)? {
            return Ok(Finding::Proved(proof));
        }
    }
    let part = match part {
        Some(proof) => Some(proof),
        None => system
            .true_part()?
            .map(|case| {
                system
                    .prove(Some(&case))?
                    .ok_or(Obstacle::Method(Difficulty::Unconfirmed))
            })
            .transpose()?,
    };
    Ok(match part {
        Some(proof) => Finding::Partly {
            proof,
            failure,
            drawn: None,
        },
        None => Finding::False(failure),
    })
}

impl System<'_> {
    fn equations(&self) -> Vec<&IntPoly> {
        self.reduced
            .equations
            .iter()
            .map(|&fact| &**self.problem.derivation.polynomial(fact))
            .collect()
    }

    fn nonzero(&self) -> Vec<&IntPoly> {
        self.reduced
            .nonzero
            .iter()
            .map(|&id| &*self.problem.derivation.conditions[id].polynomial)
            .collect()
    }

    fn search(&self, zero: &[&IntPoly], nonzero: &[&IntPoly]) -> Result<Option<Witness>, Stop> {
        let (zero, nonzero) = (
            [&self.equations(), zero].concat(),
            [&self.nonzero(), nonzero].concat(),
        );
        // The bases decide without it, so it leaves them half of the time.
        let share = self
            .budget
            .remaining()
            .map_or_else(|| self.budget.clone(), |left| self.budget.at_most(left / 2));
        match search(
            &self.problem,
            (&zero, &nonzero),
            &self.unknowns,
            &self.reduced.members,
            &share,
        ) {
            Err(Stop::Time) => self.budget.check().map(|()| None),
            found => found,
        }
    }

    fn failure(&mut self) -> Result<Option<Witness>, Stop> {
        for claim in &self.claims {
            if let Some(witness) = self.search(&[], &[&claim.numerator])? {
                return Ok(Some(witness));
            }
        }
        // With no free variables to make it a condition, a claim fails where a proviso of it does.
        if self.free.is_empty() {
            for proviso in self
                .problem
                .derivation
                .conditions
                .iter()
                .filter(|condition| condition.origin == ConditionOrigin::Proviso)
            {
                if let Some(witness) =
                    self.search(&Vec::from_iter(proviso.parts.iter().map(Rc::as_ref)), &[])?
                {
                    return Ok(Some(witness));
                }
            }
        }
        Ok(None)
    }

    /// A basis of the equations with 1 − w·d for `last` and for each condition, over Q(u).
    fn saturated(
        &self,
        last: &IntPoly,
        eliminating: bool,
    ) -> Result<(View, Vec<Polynomial>), Stop> {
        let first = self.problem.derivation.names.len();
        let inverted = Vec::from_iter(
            self.nonzero()
                .into_iter()
                .filter(|d| self.has_unknown(d))
                .chain([last]),
        );
        let variables = Vec::from_iter(
            (first..first + inverted.len()).chain(self.unknowns.iter().rev().copied()),
        );
        let order = if eliminating {
            Order::elimination(inverted.len(), variables.len())
        } else {
            Order::Grevlex
        };
        let view = View::new(&variables, &self.free, order);
        let inverses = (first..)
            .zip(&inverted)
            .map(|(w, &d)| view.inward(&inverting(w, d)));
        let generators = Vec::from_iter(
            self.equations()
                .into_iter()
                .map(|f| view.inward(f))
                .chain(inverses),
        );
        let mut basis = view.ring.groebner(&generators, self.budget)?.polynomials;
        basis.retain(|g| !eliminating || g.variables().iter().all(|&v| v >= inverted.len()));
        Ok((view, basis))
    }

    fn has_unknown(&self, polynomial: &IntPoly) -> bool {
        polynomial
            .variables()
            .iter()
            .any(|variable| self.unknowns.contains(variable))
    }

    /// Whether `nonzero` vanishes on every component. It guides the search for a proof, and is none.
    fn is_empty(&self, nonzero: &IntPoly) -> Result<bool, Stop> {
        Ok(self
            .saturated(nonzero, false)?
            .1
            .iter()
            .any(Polynomial::is_constant))
    }

    /// A polynomial that vanishes wherever the claim fails, but not on every component.
    fn true_part(&self) -> Result<Option<IntPoly>, Stop> {
        // Where some equation of the claim fails, so does a combination in general position.
        let mut random = fastrand::Rng::with_seed(3);
        let combination = self.claims.iter().fold(IntPoly::zero(), |sum, claim| {
            sum + claim.numerator.scale(&random.i32(1..1000).into())
        });
        if combination.is_zero() || self.is_empty(&combination)? {
            return Ok(None);
        }
        let (view, basis) = self.saturated(&combination, true)?;
        let mut candidates = basis
            .iter()
            .map(|g| Ok(view.outward(g, self.budget)?.0))
            .collect::<Result<Vec<_>, Stop>>()?;
        candidates.sort_by_key(|f| (self.problem.drawn_size(f) < 1e-7, f.len()));
        for candidate in candidates {
            if !self.is_empty(&candidate)? {
                return Ok(Some(candidate));
            }
        }
        Ok(None)
    }

    /// The fact that `claim` is zero, under as few conditions as a short search can make do with.
    fn refute(
        &self,
        problem: &mut Problem,
        claim: &IntPoly,
        case: &[ConditionId],
    ) -> Result<Option<FactId>, Stop> {
        let (equations, all) = (
            &self.reduced.equations[..],
            [&self.reduced.nonzero, case].concat(),
        );
        for conditions in [case, &all] {
            let attempt = Attempt {
                equations,
                conditions,
                parameters: &[],
                most_steps: SHORT_RUN,
            };
            if let Some(fact) = refute(&mut problem.derivation, claim, &attempt, self.budget)? {
                return Ok(Some(fact));
            }
        }
        if case.is_empty() && !self.is_empty(claim)? {
            return Ok(None);
        }
        let conditions = Vec::from_iter(
            all.into_iter()
                .filter(|&id| self.has_unknown(&problem.derivation.conditions[id].polynomial)),
        );
        let attempt = Attempt {
            equations,
            conditions: &conditions,
            parameters: &self.free,
            most_steps: u64::MAX,
        };
        refute(&mut problem.derivation, claim, &attempt, self.budget)
    }

    /// A proof of the claim, everywhere or where `case` is not zero.
    fn prove(&self, case: Option<&IntPoly>) -> Result<Option<Proof>, Stop> {
        let mut problem = self.problem.clone();
        let factors = case
            .map(|case| case.factor(self.budget))
            .transpose()?
            .map(|found| found.factors)
            .unwrap_or_default();
        let case = Vec::from_iter(
            factors
                .iter()
                .map(|(factor, _)| problem.derivation.choose_nonzero(factor)),
        );
        let mut facts = Vec::new();
        for (claim, fraction) in self.problem.claims.iter().zip(&self.claims) {
            let Some(numerator) = self.refute(&mut problem, &fraction.numerator, &case)? else {
                return Ok(None);
            };
            facts.push(self.reduced.lift(
                &mut problem.derivation,
                &claim.polynomial,
                fraction,
                numerator,
            ));
        }
        Ok(Some(Proof {
            problem,
            facts,
            premises: Vec::new(),
            reduction: None,
            argued: None,
        }))
    }

    fn clash(&self) -> Result<Clash, Obstacle> {
        let mut problem = self.problem.clone();
        let fact = self
            .refute(&mut problem, &IntPoly::one(), &[])?
            .ok_or(Obstacle::Method(Difficulty::Unconfirmed))?;
        let (chosen, given): (Vec<_>, Vec<_>) = problem
            .derivation
            .support([fact])
            .1
            .into_iter()
            .partition(|&id| problem.derivation.conditions[id].origin == ConditionOrigin::Chosen);
        if problem.is_figure && !chosen.is_empty() {
            return Err(Obstacle::Method(Difficulty::Overdetermined));
        }
        let relation = chosen
            .into_iter()
            .map(|id| IntPoly::clone(&problem.derivation.conditions[id].polynomial))
            .collect();
        Ok(Clash {
            relation,
            ..Clash::new(&problem, vec![fact], given)
        })
    }
}
