//! A chain for the hypotheses: elimination, repeated until its choices prove good.
//!
//! Which coordinates of a figure are free is our choice, not the student's. So one that the
//! hypotheses turn out to fix becomes dependent, and one that they leave open becomes free. An
//! initial that turns out to vanish becomes a lemma, and is not divided by again.

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use porism_algebra::integral::IntPoly;
use porism_algebra::{Budget, Stop};

use super::ball::MOST_ROOTS;
use super::chain::{Chain, Member, pseudo_divide};
use super::elimination::{Elimination, Tiers, eliminate};
use super::ledger::{FactId, Identity, Reason, Standing};
use super::residue::Residue;
use super::sample::{MOST_BRANCHES, Sample};
use super::{Clash, Problem};
use crate::decision::Obstacle;
use crate::plane::Role;

const UNDERDETERMINED: Obstacle =
    Obstacle::Method("the hypotheses leave more free than the free variables");
const TOO_MANY_ROOTS: Obstacle = Obstacle::Method("an equation has too many roots to follow");

pub(super) struct Triangulation {
    /// The problem, with what elimination added to its ledger.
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
    let is_constrained = |unknown: &super::Unknown| unknown.role == Role::Constrained;
    if problem.constraints.is_empty() && !problem.unknowns.iter().any(is_constrained) {
        return Ok(Ok(Triangulation {
            members: problem.members.clone(),
            problem,
            contents: BTreeSet::new(),
        }));
    }
    let residue = match Residue::new(&mut problem, false, budget)? {
        Ok(residue) => residue,
        Err(condition) => return Ok(Err(Clash::new(&problem, Vec::new(), vec![condition]))),
    };
    let mut lemmas = Vec::new();
    for _ in 0..=3 * problem.unknowns.len() {
        problem.ledger.withdraw_choices(&lemmas);
        let tiers = tiers(&problem, &residue);
        let found = eliminate(&mut problem.ledger, &residue, &tiers, &lemmas, budget)?;
        let (variable, role) = match found {
            Elimination::Clash(fact, relation) => match last_variable(&problem, &relation) {
                Some(variable) if problem.is_figure => (variable, Role::Constrained),
                _ => return Ok(Err(Clash::of_fact(&problem, fact, relation, budget)?)),
            },
            Elimination::Members {
                mut members,
                contents,
            } => {
                members.extend(residue.members.iter().cloned());
                if (members.iter()).any(|member| member.coefficients.len() > MOST_ROOTS + 1) {
                    return Err(TOO_MANY_ROOTS);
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
                    Some(open) if problem.is_figure && !residue.roots.contains(&open) => {
                        (open, Role::Free)
                    }
                    Some(_) => break,
                }
            }
        };
        problem.unknowns[variable].role = role;
        original.unknowns[variable].role = role;
    }
    Err(UNDERDETERMINED)
}

/// The variables to solve for. A root goes with the latest variable that it depends on.
fn tiers(problem: &Problem, residue: &Residue) -> Tiers {
    let (ledger, unknowns) = (&problem.ledger, &problem.unknowns);
    let chain = Chain::new(ledger, unknowns.len(), problem.members.clone());
    let of_root = |&root: &usize| {
        let needs = chain.needs(ledger, &IntPoly::variable(root), &|_| false);
        let free = needs.into_iter().filter(|name| chain.free.contains(name));
        (root, free.map(|v| unknowns[v].tier).max().unwrap_or(0))
    };
    let constrained = (0..unknowns.len()).filter(|&v| unknowns[v].role == Role::Constrained);
    let constrained = constrained.map(|variable| (variable, unknowns[variable].tier));
    constrained
        .chain(residue.roots.iter().map(of_root))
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
    let chain = Chain::new(&problem.ledger, problem.unknowns.len(), members.to_vec());
    let (mut suspects, mut branches) = (BTreeSet::new(), 0);
    let walk = Sample::near_drawing(problem, &chain).walk(budget, &mut |sample, complete| {
        suspects.extend(sample.doubt().filter(|_| !complete));
        branches += 1;
        match complete || branches > MOST_BRANCHES {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        }
    })?;
    suspects.retain(|&id| problem.ledger.conditions[id].standing == Standing::Chosen);
    for id in suspects.into_iter().filter(|_| walk.is_none()) {
        let suspect = IntPoly::clone(&problem.ledger.conditions[id].polynomial);
        let below = &members[..chain.rank(&problem.ledger, &suspect)];
        let used = problem.ledger.support(below.iter().map(|m| m.fact)).1;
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
    let ledger = &mut problem.ledger;
    let (mut rest, mut multiplier) = (polynomial.clone(), IntPoly::one());
    let mut terms: Vec<(IntPoly, FactId)> = Vec::new();
    for member in members.iter().rev() {
        let divisor = ledger.polynomial(member.fact);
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
            .map(|(f, n)| (ledger.choose_nonzero(f), *n))
            .collect(),
        constant: multiplier.constant,
        power: 1,
    };
    Ok(Some(ledger.record(polynomial, Reason::Identity(identity))))
}
