//! A chain for the hypotheses: elimination, repeated until its choices prove good.
//!
//! Which coordinates of a figure are free is our choice, not the student's. So one that the
//! hypotheses turn out to fix becomes dependent, and one that they leave open becomes free. An
//! initial that turns out to vanish becomes a lemma, and is not divided by again.

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use porism_algebra::integral::IntPoly;
use porism_algebra::{Budget, Role, Stop};

use super::elimination::{Elimination, Tiers, eliminate};
use crate::derivation::chain::{Chain, Member, pseudo_divide};
use crate::derivation::{ConditionOrigin, FactId, Identity, Reason};
use crate::finding::Clash;
use crate::obstacle::{Difficulty, Obstacle};
use crate::problem::Problem;
use crate::reduced_system::ReducedSystem;
use crate::sampling::ball::MOST_ROOTS;
use crate::sampling::{MOST_BRANCHES, Sample};

pub(super) struct Triangulation {
    /// The problem, with what elimination added to its derivation.
    pub problem: Problem,
    /// One for each dependent variable.
    pub members: Vec<Member>,
    /// See [`Elimination::Members`].
    pub contents: BTreeSet<IntPoly>,
}

/// `original` is left with the roles that its variables turned out to have.
pub(super) fn triangulate(
    original: &mut Problem,
    budget: &Budget,
) -> Result<Result<Triangulation, Clash>, Obstacle> {
    let mut problem = original.clone();
    let is_constrained = |unknown: &crate::problem::Unknown| unknown.role == Role::Constrained;
    if problem.constraints.is_empty() && !problem.unknowns.iter().any(is_constrained) {
        return Ok(Ok(Triangulation {
            members: problem.members.clone(),
            problem,
            contents: BTreeSet::new(),
        }));
    }
    let reduced = match ReducedSystem::new(&mut problem, false, budget)? {
        Ok(reduced) => reduced,
        Err(condition) => return Ok(Err(Clash::new(&problem, Vec::new(), vec![condition]))),
    };
    let mut lemmas = Vec::new();
    for _ in 0..=3 * problem.unknowns.len() {
        problem.derivation.withdraw_choices(&lemmas);
        let tiers = tiers(&problem, &reduced);
        let found = eliminate(&mut problem.derivation, &reduced, &tiers, &lemmas, budget)?;
        let (variable, role) = match found {
            Elimination::Clash(fact, relation) => match last_variable(&problem, &relation) {
                Some(variable) if problem.is_figure => (variable, Role::Constrained),
                _ => return Ok(Err(Clash::of_fact(&problem, fact, relation, budget)?)),
            },
            Elimination::Members {
                mut members,
                contents,
            } => {
                members.extend(reduced.members.iter().cloned());
                if (members.iter()).any(|member| member.coefficients.len() > MOST_ROOTS + 1) {
                    return Err(Obstacle::Method(Difficulty::TooManyRoots));
                }
                if problem.is_figure
                    && let Some(lemma) = vanishing_initial(&mut problem, &members, budget)?
                {
                    lemmas.push(lemma);
                    continue;
                }
                let is_open = |v: &usize| members.iter().all(|member| member.variable != *v);
                match tiers.into_keys().find(is_open) {
                    None => {
                        return Ok(Ok(Triangulation {
                            problem,
                            members,
                            contents,
                        }));
                    }
                    Some(open) if problem.is_figure && !reduced.roots.contains(&open) => {
                        (open, Role::Free)
                    }
                    Some(_) => break,
                }
            }
        };
        problem.unknowns[variable].role = role;
        original.unknowns[variable].role = role;
    }
    Err(Obstacle::Method(Difficulty::Underdetermined))
}

/// The variables to solve for. A root goes with the latest variable that it depends on.
fn tiers(problem: &Problem, reduced: &ReducedSystem) -> Tiers {
    let (derivation, unknowns) = (&problem.derivation, &problem.unknowns);
    let chain = Chain::new(derivation, unknowns.len(), problem.members.clone());
    let of_root = |&root: &usize| {
        let needs = chain.needs(derivation, &IntPoly::variable(root), &|_| false);
        let free = needs.into_iter().filter(|name| chain.free.contains(name));
        (root, free.map(|v| unknowns[v].tier).max().unwrap_or(0))
    };
    let constrained = (0..unknowns.len()).filter(|&v| unknowns[v].role == Role::Constrained);
    let constrained = constrained.map(|variable| (variable, unknowns[variable].tier));
    constrained
        .chain(reduced.roots.iter().map(of_root))
        .collect()
}

/// The free variable that a relation is best solved for.
fn last_variable(problem: &Problem, relation: &[IntPoly]) -> Option<usize> {
    let variables = relation.iter().flat_map(IntPoly::variables);
    let free = variables.filter(|&variable| problem.unknowns[variable].role == Role::Free);
    free.max_by_key(|&variable| (problem.unknowns[variable].tier, variable))
}

/// The fact that a factor of an initial is zero, if the chain has no solution for that reason and
/// the members below it show as much.
fn vanishing_initial(
    problem: &mut Problem,
    members: &[Member],
    budget: &Budget,
) -> Result<Option<FactId>, Stop> {
    let chain = Chain::new(
        &problem.derivation,
        problem.unknowns.len(),
        members.to_vec(),
    );
    let (mut suspects, mut branches) = (BTreeSet::new(), 0);
    let walk = Sample::near_drawing(problem, &chain).walk(budget, &mut |sample, complete| {
        suspects.extend(sample.doubt().filter(|_| !complete));
        branches += 1;
        match complete || branches > MOST_BRANCHES {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        }
    })?;
    suspects.retain(|&id| problem.derivation.conditions[id].origin == ConditionOrigin::Chosen);
    for id in suspects.into_iter().filter(|_| walk.is_none()) {
        let suspect = IntPoly::clone(&problem.derivation.conditions[id].polynomial);
        let below = &members[..chain.rank(&problem.derivation, &suspect)];
        let used = problem.derivation.support(below.iter().map(|m| m.fact)).1;
        if !used.contains(&id)
            && let Some(lemma) = derive(problem, suspect, below, budget)?
        {
            return Ok(Some(lemma));
        }
    }
    Ok(None)
}

/// The fact that the polynomial is zero, if pseudo-division by the members leaves nothing of it.
fn derive(
    problem: &mut Problem,
    polynomial: IntPoly,
    members: &[Member],
    budget: &Budget,
) -> Result<Option<FactId>, Stop> {
    let derivation = &mut problem.derivation;
    let (mut rest, mut multiplier) = (polynomial.clone(), IntPoly::one());
    let mut terms: Vec<(IntPoly, FactId)> = Vec::new();
    for member in members.iter().rev() {
        let divisor = derivation.polynomial(member.fact);
        let division = pseudo_divide(&rest, divisor, member.variable, budget)?;
        if !division.quotient.is_zero() {
            for (cofactor, _) in &mut terms {
                *cofactor = cofactor.mul_within(&division.multiplier, budget)?;
            }
            multiplier = multiplier.mul_within(&division.multiplier, budget)?;
            terms.push((division.quotient, member.fact));
            rest = division.remainder;
        }
    }
    if !rest.is_zero() {
        return Ok(None);
    }
    let multiplier = multiplier.factor(budget)?;
    let factors = multiplier.factors.iter();
    let identity = Identity {
        terms,
        cancelled: factors
            .map(|(f, n)| (derivation.choose_nonzero(f), *n))
            .collect(),
        constant: multiplier.constant,
        power: 1,
    };
    Ok(Some(
        derivation.record(polynomial, Reason::Identity(identity)),
    ))
}
