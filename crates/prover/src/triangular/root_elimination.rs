//! Going round a root that a later point does not depend on.
//!
//! Two tangents may need a square root while the point where they cross does not. High in a tower
//! that cancellation is very costly. So it is done once with the earlier points left as letters,
//! and the short formula that results takes the place of the point's member.

use std::collections::BTreeSet;
use std::ops::ControlFlow;
use std::rc::Rc;

use porism_algebra::integral::IntPoly;
use porism_algebra::{Budget, Stop};

use super::elimination::choose;
use crate::derivation::Reason;
use crate::derivation::cases::{End, Node, Reduction};
use crate::derivation::chain::{Chain, Member};
use crate::derivation::solution::Solution;
use crate::problem::Problem;
use crate::sampling::Sample;

/// A formula that takes products of more pairs of terms than this is no shortcut.
const LARGEST_PRODUCT: usize = 200_000;
/// How far before a root the letters may start.
const LONGEST_RUN_UP: usize = 24;

/// Replaces the members for which a shortcut is found, and drops the roots that are then not needed.
pub(crate) fn shorten(
    problem: &mut Problem,
    members: &mut Vec<Member>,
    budget: &Budget,
) -> Result<(), Stop> {
    let before = needed(problem, members);
    let roots = Vec::from_iter((0..members.len()).filter(|&i| !members[i].is_linear()));
    for (k, &root) in roots.iter().enumerate().skip(1) {
        let (earliest, end) = (
            (roots[k - 1] + 1).max(root.saturating_sub(LONGEST_RUN_UP)),
            roots.get(k + 1).copied().unwrap_or(members.len()),
        );
        let mut best = None;
        for start in (earliest..=root).rev() {
            let chain = Chain::new(
                &problem.derivation,
                problem.unknowns.len(),
                members[start..end].to_vec(),
            );
            let variables = unaffected(problem, &chain, members[root].variable, budget)?;
            if variables.len()
                > best
                    .as_ref()
                    .map_or(0, |(_, found): &(_, Vec<_>)| found.len())
            {
                best = Some((chain, variables));
            }
        }
        let Some((chain, variables)) = best else {
            continue;
        };
        match formulas(
            problem,
            Rc::new(chain),
            members[root].variable,
            &variables,
            budget,
        ) {
            Err(Stop::Memory) => budget.check()?,
            found => {
                for member in found? {
                    let position = members
                        .iter()
                        .position(|old| old.variable == member.variable);
                    members[position.expect("the variable came from these members")] = member;
                }
            }
        }
    }
    let now = needed(problem, members);
    members.retain(|member| {
        member.is_linear() || now.contains(&member.variable) || !before.contains(&member.variable)
    });
    Ok(())
}

fn needed(problem: &Problem, members: &[Member]) -> BTreeSet<usize> {
    let chain = Chain::new(
        &problem.derivation,
        problem.unknowns.len(),
        members.to_vec(),
    );
    problem
        .claims
        .iter()
        .flat_map(|claim| chain.needs(&problem.derivation, &claim.polynomial, &|_| false))
        .collect()
}

/// The variables that are built from a root, and yet seem the same for each of its values.
fn unaffected(
    problem: &Problem,
    chain: &Chain,
    root: usize,
    budget: &Budget,
) -> Result<Vec<usize>, Stop> {
    let (mut random, mut samples) = (fastrand::Rng::with_seed(4), Vec::new());
    let doubt = Sample::new(problem, chain, &mut |_| 1.0 + random.f64()).walk(
        budget,
        &mut |sample, complete| {
            samples.push(sample.clone());
            if complete {
                ControlFlow::Continue(())
            } else {
                ControlFlow::Break(())
            }
        },
    )?;
    let is_built_from_root = |&variable: &usize| {
        chain
            .needs(&problem.derivation, &IntPoly::variable(variable), &|_| {
                false
            })
            .contains(&root)
    };
    let is_same = |&variable: &usize| {
        samples.iter().all(|sample| {
            sample
                .variable(variable)
                .sub(&samples[0].variable(variable))
                .may_be_zero()
        })
    };
    let linear = chain
        .members
        .iter()
        .filter(|member| doubt.is_none() && member.is_linear())
        .map(|member| member.variable);
    Ok(linear.filter(is_same).filter(is_built_from_root).collect())
}

/// Members for the variables that mention only what is free in this part of the chain.
fn formulas(
    problem: &mut Problem,
    chain: Rc<Chain>,
    root: usize,
    variables: &[usize],
    budget: &Budget,
) -> Result<Vec<Member>, Stop> {
    let (derivation, mut before) = (
        &mut problem.derivation,
        Solution::new(chain.clone(), budget),
    );
    before.tower.largest = LARGEST_PRODUCT;
    let cases = before.cases(
        derivation,
        chain.member_for(root).expect("the root is in the chain"),
    )?;
    let Ok([case]) = <[_; 1]>::try_from(cases) else {
        return Ok(Vec::new());
    };
    let (mut after, mut lemmas) = (before.clone(), Vec::new());
    after.enter(&case)?;
    for &variable in variables {
        let value = after.evaluate(derivation, &Rc::new(IntPoly::variable(variable)))?;
        if value
            .factors()
            .all(|(factor, _)| after.tower.height(factor) == 0)
        {
            let expand = |value| Ok(after.in_variables(&after.tower.expand(&value)?, 0));
            lemmas.push((
                variable,
                expand(value.denominator())? * IntPoly::variable(variable)
                    - expand(value.numerator())?,
            ));
        }
    }
    let tree = Node {
        solution: before,
        end: End::Split(
            root,
            vec![(
                case,
                Node {
                    solution: after,
                    end: End::Holds,
                },
            )],
        ),
    };
    let reduction = Rc::new(Reduction {
        chain,
        facts: derivation.facts.len()..derivation.facts.len() + lemmas.len(),
        tree,
    });
    let facts = Vec::from_iter(lemmas.into_iter().map(|(variable, lemma)| {
        (
            variable,
            derivation.record(lemma, Reason::Reduced(reduction.clone())),
        )
    }));
    let member = |(variable, fact)| {
        Member::new(derivation, variable, fact, 1, &mut |derivation, initial| {
            choose(derivation, initial, budget)
        })
    };
    facts.into_iter().map(member).collect()
}
