//! The triangular route: solve the hypotheses one unknown at a time, and reduce the claim.

use std::collections::BTreeSet;
use std::ops::ControlFlow;
use std::rc::Rc;

use porism_algebra::integral::IntPoly;
use porism_algebra::{Budget, Stop};

use super::ball::MOST_ROOTS;
use super::cases::{Reduction, explore};
use super::chain::{Chain, Member};
use super::elimination::{Elimination, eliminate};
use super::ledger::Reason;
use super::residue::Residue;
use super::sample::{Sample, Witness, simple_witness};
use super::shortcut::shorten;
use super::{Clash, Finding, Problem, Proof};
use crate::decision::Obstacle;
use crate::plane::Role;

/// A multiplication of more pairs of terms than this is worth looking for a way round.
const ORDINARY_PRODUCT: usize = 100_000;

const UNDERDETERMINED: Obstacle =
    Obstacle::Method("the hypotheses leave more free than the free variables");
const TOO_MANY_ROOTS: Obstacle = Obstacle::Method("an equation has too many roots to follow");
const UNSURE: Obstacle = Obstacle::Method("the components could not be told apart");

/// `problem` is left with the roles that its variables turned out to have.
pub(crate) fn decide(
    problem: &mut Problem,
    evidence: &mut Option<bool>,
    budget: &Budget,
) -> Result<Finding, Obstacle> {
    let (mut problem, mut members) = match triangulate(problem, budget)? {
        Ok(found) => found,
        Err(clash) => return Ok(Finding::Contradictory(clash)),
    };
    if members
        .iter()
        .any(|member| member.coefficients.len() > MOST_ROOTS + 1)
    {
        return Err(TOO_MANY_ROOTS);
    }
    match reduce(
        problem.clone(),
        members.clone(),
        ORDINARY_PRODUCT,
        evidence,
        budget,
    ) {
        Err(Obstacle::Limit(Stop::Memory)) => budget.check()?,
        finding => return finding,
    }
    shorten(&mut problem, &mut members, budget)?;
    reduce(problem, members, usize::MAX, evidence, budget)
}

fn reduce(
    mut problem: Problem,
    members: Vec<Member>,
    largest: usize,
    evidence: &mut Option<bool>,
    budget: &Budget,
) -> Result<Finding, Obstacle> {
    let chain = Rc::new(Chain::new(&problem.ledger, problem.unknowns.len(), members));
    let simplest = |problem: &Problem, found: Witness| -> Result<Witness, Obstacle> {
        let is_drawn = problem
            .unknowns
            .iter()
            .any(|unknown| unknown.drawn.is_some());
        Ok(if is_drawn {
            found
        } else {
            simple_witness(problem, &chain, &|sample| sample.fails(), budget)?.unwrap_or(found)
        })
    };

    *evidence = Sample::near_drawing(&problem, &chain).walk(budget, &mut |sample, complete| {
        if complete {
            ControlFlow::Break(!sample.fails())
        } else {
            ControlFlow::Continue(())
        }
    })?;

    let (tree, found) = explore(&problem, &chain, largest, budget)?;
    if let Some(claim) = found.misplaced {
        return Ok(Finding::Contradictory(Clash {
            granted: Some(problem.claims[claim].says.clone()),
            ..Clash::default()
        }));
    }
    let failure = found
        .failure
        .map(|failure| simplest(&problem, failure))
        .transpose()?;
    if !found.holds {
        return match failure {
            Some(_) if found.unsure => Err(UNSURE),
            Some(failure) => Ok(Finding::False(Some(failure))),
            None => Ok(Finding::Contradictory(Clash::new(
                &problem,
                problem.constraints.clone(),
                tree.broken(),
            ))),
        };
    }
    let first = problem.ledger.facts.len();
    let reduction = Rc::new(Reduction {
        chain: chain.clone(),
        facts: first..first + problem.claims.len(),
        tree,
    });
    let facts = problem
        .claims
        .iter()
        .map(|claim| {
            problem
                .ledger
                .record(claim.polynomial.clone(), Reason::Reduced(reduction.clone()))
        })
        .collect();
    let premises = found
        .premises
        .iter()
        .map(|&position| {
            problem
                .ledger
                .require(problem.nonnegative[position].clone())
        })
        .collect();
    let proof = Proof {
        problem,
        premises,
        facts,
        reduction: Some(reduction),
    };
    Ok(match failure {
        None => Finding::Proved(proof),
        failure => Finding::Partly {
            proof,
            failure,
            drawn: found.drawn,
        },
    })
}

/// The problem with what elimination added to its ledger, and a member for each dependent variable.
///
/// Which coordinates of a figure are free is our choice, not the student's. So one that the
/// hypotheses turn out to fix becomes dependent, and one that they leave open becomes free.
fn triangulate(
    original: &mut Problem,
    budget: &Budget,
) -> Result<Result<(Problem, Vec<Member>), Clash>, Obstacle> {
    for _ in 0..=2 * original.unknowns.len() {
        let mut problem = original.clone();
        let constrained = (0..problem.unknowns.len())
            .filter(|&variable| problem.unknowns[variable].role == Role::Constrained);
        let mut unknowns: BTreeSet<usize> = constrained.collect();
        if unknowns.is_empty() && problem.constraints.is_empty() {
            let members = problem.members.clone();
            return Ok(Ok((problem, members)));
        }
        let residue = match Residue::new(&mut problem, false, budget)? {
            Ok(residue) => residue,
            Err(condition) => return Ok(Err(Clash::new(&problem, Vec::new(), vec![condition]))),
        };
        unknowns.extend(&residue.roots);
        let (variable, role) = match eliminate(&mut problem.ledger, &residue, &unknowns, budget)? {
            Elimination::Members(mut members) => match unknowns
                .iter()
                .find(|&&v| members.iter().all(|member| member.variable != v))
            {
                None => {
                    members.extend(residue.members);
                    return Ok(Ok((problem, members)));
                }
                Some(&open) if problem.is_figure && !residue.roots.contains(&open) => {
                    (open, Role::Free)
                }
                Some(_) => break,
            },
            Elimination::Clash(fact, relation) => {
                match nearest_to_zero(&problem, &relation).filter(|_| problem.is_figure) {
                    Some(factor) => (factor.degrees().len() - 1, Role::Constrained),
                    None => return Ok(Err(Clash::of_fact(&problem, fact, relation, budget)?)),
                }
            }
        };
        original.unknowns[variable].role = role;
    }
    Err(UNDERDETERMINED)
}

/// The factor that comes nearest to vanishing in the drawing.
fn nearest_to_zero<'a>(problem: &Problem, factors: &'a [IntPoly]) -> Option<&'a IntPoly> {
    factors
        .iter()
        .min_by(|f, g| problem.drawn_size(f).total_cmp(&problem.drawn_size(g)))
}
