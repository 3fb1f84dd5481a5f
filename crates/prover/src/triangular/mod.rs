//! The triangular route: solve the hypotheses one unknown at a time, and reduce the claim.
//!
//! This is Wu's method, on the characteristic sets of Ritt, with Chou's splitting of a chain into
//! irreducible ones.
//!
//! | Phase | Module |
//! |---|---|
//! | Bring the hypotheses into a chain | [`triangulation`], by [`elimination`] |
//! | Look at every branch in numbers | [`census`] |
//! | Solve the chain exactly, case by case, and reduce the claim | [`exploration`] |
//! | Rule out the cases in which a length would be negative | [`signs`] |
//! | Give the checker an argument for that | [`sign_proof`] |
//! | If that grows too large, go round a root and try again | [`root_elimination`] |

mod census;
mod elimination;
mod exploration;
mod root_elimination;
mod sign_proof;
mod signs;
mod triangulation;

use std::ops::ControlFlow;
use std::rc::Rc;

use porism_algebra::{Budget, Stop};

use crate::derivation::cases::{Node, Reduction};
use crate::derivation::chain::{Chain, Member};
use crate::derivation::{ConditionId, Reason};
use crate::finding::{Clash, Finding, Notes};
use crate::obstacle::{Difficulty, Obstacle};
use crate::problem::Problem;
use crate::proof::Proof;
use crate::sampling::reality::real_figures;
use crate::sampling::{Sample, Witness, simple_witness};
use census::Census;
use exploration::{Findings, explore};
use root_elimination::shorten;
use triangulation::{Triangulation, triangulate};

/// A multiplication of more pairs of terms than this is worth looking for a way round.
const ORDINARY_PRODUCT: usize = 100_000;
/// How many real figures are gathered, to choose a counterexample from or to try a proof on.
const FIGURES: usize = 5;

/// `problem` is left with the roles that its variables turned out to have.
pub(crate) fn decide(
    problem: &mut Problem,
    notes: &mut Notes,
    budget: &Budget,
) -> Result<Finding, Obstacle> {
    let Triangulation {
        mut problem,
        members,
        contents,
    } = match triangulate(problem, budget)? {
        Ok(found) => found,
        Err(clash) => return Ok(Finding::Contradictory(clash)),
    };
    let chain = Chain::new(&problem.derivation, problem.unknowns.len(), members.clone());
    (notes.dimension, notes.borders) = (chain.free.len(), contents);
    if problem.is_figure
        && !problem.constraints.is_empty()
        && let Some(finding) = screen(&mut problem, &chain, notes, budget)?
    {
        return Ok(finding);
    }
    let mut finding = reduce_by_any_means(&problem, members, notes, budget)?;
    if let Finding::Partly { failure, .. } | Finding::False(failure) = &mut finding {
        *failure = better_failure(&problem, &chain, notes, budget)?.or(failure.take());
    } else if matches!(finding, Finding::Proved(_)) && problem.wants_figures {
        notes.figures = real_figures(&problem, &chain, false, FIGURES, budget)?;
    }
    Ok(finding)
}

/// What numbers alone can settle. A family that cannot match its rival is as good as empty.
fn screen(
    problem: &mut Problem,
    chain: &Chain,
    notes: &mut Notes,
    budget: &Budget,
) -> Result<Option<Finding>, Stop> {
    let nothing = || Some(Finding::Contradictory(Clash::default()));
    if (problem.rival.as_ref()).is_some_and(|rival| rival.dimension > notes.dimension) {
        return Ok(nothing());
    }
    let mut census = Census::take(problem, chain, budget)?;
    notes.borders.extend(census.lost(problem));
    notes.coincidences = census.coincidences(problem);
    census.set_aside(problem);
    let rival_holds = problem.rival.as_ref().map(|rival| rival.holds);
    if rival_holds.is_some_and(|holds| !census.has_branch(holds)) {
        return Ok(nothing());
    }
    if rival_holds == Some(true) || census.fails_throughout() {
        if let Some(failure) = better_failure(problem, chain, notes, budget)? {
            return Ok(Some(Finding::False(Some(failure))));
        }
        return Ok(nothing().filter(|_| rival_holds.is_some()));
    }
    if rival_holds.is_some() && real_figures(problem, chain, false, 1, budget)?.is_empty() {
        return Ok(nothing());
    }
    Ok(None)
}

/// A real figure in which the claim fails, or for a ring, a solution with simple coordinates.
fn better_failure(
    problem: &Problem,
    chain: &Chain,
    notes: &mut Notes,
    budget: &Budget,
) -> Result<Option<Witness>, Stop> {
    if !problem.is_figure {
        return simple_witness(problem, chain, &|sample| sample.fails(), budget);
    }
    if notes.failures.is_none() {
        notes.failures = Some(real_figures(problem, chain, true, FIGURES, budget)?);
    }
    Ok(notes.failures.iter().flatten().next().cloned())
}

fn reduce_by_any_means(
    problem: &Problem,
    mut members: Vec<Member>,
    notes: &mut Notes,
    budget: &Budget,
) -> Result<Finding, Obstacle> {
    match reduce(
        problem.clone(),
        members.clone(),
        ORDINARY_PRODUCT,
        notes,
        budget,
    ) {
        Err(Obstacle::Limit(Stop::Memory)) => budget.check()?,
        finding => return finding,
    }
    let mut problem = problem.clone();
    shorten(&mut problem, &mut members, budget)?;
    reduce(problem, members, usize::MAX, notes, budget)
}

fn reduce(
    mut problem: Problem,
    members: Vec<Member>,
    largest: usize,
    notes: &mut Notes,
    budget: &Budget,
) -> Result<Finding, Obstacle> {
    let chain = Rc::new(Chain::new(
        &problem.derivation,
        problem.unknowns.len(),
        members,
    ));
    // The first branch is the drawn one, unless the drawing does not fit this chain.
    let mut is_drawn = None;
    let first = Sample::near_drawing(&problem, &chain);
    notes.evidence = first.walk(budget, &mut |sample, complete| {
        is_drawn.get_or_insert(complete && sample.is_as_drawn());
        match complete {
            true => ControlFlow::Break(!sample.fails()),
            false => ControlFlow::Continue(()),
        }
    })?;
    let is_drawn = is_drawn == Some(true) || !problem.is_figure;

    let (tree, found) = explore(&problem, &chain, is_drawn, largest, budget)?;
    if let Some(claim) = found.misplaced {
        return Ok(Finding::Contradictory(Clash {
            granted: Some(problem.claims[claim].says.clone()),
            ..Clash::default()
        }));
    }
    let premises = Vec::from_iter(found.premises.iter().map(|&position| {
        let premise = problem.nonnegative[position].clone();
        problem.derivation.require(premise)
    }));
    Ok(match (found.holds, found.failure.clone()) {
        (false, Some(_)) if found.unsure && !problem.is_figure => {
            return Err(Obstacle::Method(Difficulty::Unsure));
        }
        (false, Some(_)) if found.unsure && seems_to_hold(&problem, &chain, budget)? => {
            return Err(Obstacle::Method(Difficulty::Unsure));
        }
        (false, None) => Finding::Contradictory(clash(&problem, &chain, &tree, &found, premises)),
        (false, failure) => Finding::False(failure),
        (true, None) => {
            let argued = sign_proof::argued(&problem, &tree, &found.vanishing);
            Finding::Proved(Proof {
                argued: argued.map(Rc::new),
                ..proof(problem, chain, tree, premises)
            })
        }
        (true, failure) => Finding::Partly {
            proof: proof(problem, chain, tree, premises),
            failure,
            drawn: found.drawn.filter(|_| is_drawn),
        },
    })
}

/// Whether the claim may be true on some branch.
fn seems_to_hold(problem: &Problem, chain: &Chain, budget: &Budget) -> Result<bool, Stop> {
    Ok(!Census::take(problem, chain, budget)?.fails_throughout())
}

fn proof(mut problem: Problem, chain: Rc<Chain>, tree: Node, premises: Vec<ConditionId>) -> Proof {
    let first = problem.derivation.facts.len();
    let reduction = Rc::new(Reduction {
        chain,
        facts: first..first + problem.claims.len(),
        tree,
    });
    let record = |claim: &crate::problem::Claim| {
        let reason = Reason::Reduced(reduction.clone());
        problem.derivation.record(claim.polynomial.clone(), reason)
    };
    Proof {
        facts: problem.claims.iter().map(record).collect(),
        problem,
        premises,
        reduction: Some(reduction),
        argued: None,
    }
}

/// Why every case of the tree is empty.
fn clash(
    problem: &Problem,
    chain: &Chain,
    tree: &Node,
    found: &Findings,
    premises: Vec<ConditionId>,
) -> Clash {
    let members = &chain.members[..found.deepest];
    let mut used = problem.derivation.support(members.iter().map(|m| m.fact)).1;
    used.extend(members.iter().filter_map(|member| member.condition));
    used.extend(tree.broken().into_iter().chain(premises));
    Clash {
        unless: problem.own_conditions(used),
        ..Clash::new(problem, problem.constraints.clone(), tree.broken())
    }
}
