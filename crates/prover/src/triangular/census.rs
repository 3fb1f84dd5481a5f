//! A numerical look at every branch of a figure's chain, before any exact work.
//!
//! It tells the degenerate branches from the others, and settles most false claims. It proves no
//! claim: what it sets aside becomes a condition, which the exact route then confirms.

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use porism_algebra::integral::IntPoly;
use porism_algebra::{Budget, Stop};

use crate::derivation::chain::Chain;
use crate::derivation::{ConditionId, ConditionOrigin};
use crate::families::{Coincidences, flaw, weigh};
use crate::problem::Problem;
use crate::sampling::{Failure, MOST_BRANCHES, Sample, Witness};

struct Branch {
    /// Whether the claim is certainly false. Otherwise it seems to hold.
    fails: bool,
    has_wrong_sign: bool,
    coincidences: Coincidences,
}

#[derive(Default)]
pub(super) struct Census {
    branches: Vec<Branch>,
    /// The conditions at which the other branches end.
    doubts: BTreeSet<ConditionId>,
    /// Whether only exact work can tell what some branch means.
    is_unclear: bool,
}

impl Census {
    pub(super) fn take(problem: &Problem, chain: &Chain, budget: &Budget) -> Result<Self, Stop> {
        let (mut census, mut visited) = (Self::default(), 0);
        let walk = Sample::near_drawing(problem, chain).walk(budget, &mut |sample, complete| {
            if complete {
                let witness = sample.witness();
                census.is_unclear |= sample.failing(true).is_some();
                census.branches.push(Branch {
                    fails: sample.fails(),
                    has_wrong_sign: witness.failure == Failure::OtherRoot,
                    coincidences: coincidences(problem, &witness),
                });
            } else {
                census.doubts.extend(sample.doubt());
            }
            visited += 1;
            match visited > MOST_BRANCHES {
                true => ControlFlow::Break(()),
                false => ControlFlow::Continue(()),
            }
        })?;
        let is_proviso = |&id: &ConditionId| {
            problem.derivation.conditions[id].origin == ConditionOrigin::Proviso
        };
        census.is_unclear |= walk.is_some() || census.doubts.iter().any(is_proviso);
        Ok(census)
    }

    /// The initials that vanish on a whole branch. The chain says nothing of the figures there.
    pub(super) fn lost<'a>(&'a self, problem: &'a Problem) -> impl Iterator<Item = IntPoly> + 'a {
        let doubts = self
            .doubts
            .iter()
            .map(|&id| &problem.derivation.conditions[id]);
        let chosen = doubts.filter(|condition| condition.origin == ConditionOrigin::Chosen);
        chosen.map(|condition| IntPoly::clone(&condition.polynomial))
    }

    /// Those of the least degenerate branch, among the true ones if there are any.
    pub(super) fn coincidences(&self, problem: &Problem) -> Coincidences {
        let rank = |branch: &&Branch| {
            let weight = weigh(&problem.presumptions, branch.coincidences.iter());
            (branch.fails, branch.has_wrong_sign, weight)
        };
        let best = self.branches.iter().min_by_key(rank);
        best.map(|branch| branch.coincidences.clone())
            .unwrap_or_default()
    }

    /// Makes conditions that rule out degenerate branches, and forgets those branches. With no
    /// rival, only a failure is excused in this way, and only if the claim holds somewhere else.
    pub(super) fn set_aside(&mut self, problem: &mut Problem) {
        let reference = match &problem.rival {
            Some(rival) => rival.coincidences.clone(),
            None if self.has_branch(false) => self.coincidences(problem),
            None => return,
        };
        let mut required = Coincidences::new();
        for branch in &self.branches {
            let own = &branch.coincidences;
            if (branch.fails || problem.rival.is_some()) && own.is_disjoint(&required) {
                required.extend(flaw(&problem.presumptions, own, &reference));
            }
        }
        (self.branches).retain(|branch| branch.coincidences.is_disjoint(&required));
        for position in required {
            let inequation = problem.presumptions[position].inequation.clone();
            problem.derivation.require(inequation);
        }
    }

    /// Whether the claim fails on some branch, or with `fails` false, seems to hold on one.
    pub(super) fn has_branch(&self, fails: bool) -> bool {
        self.branches.iter().any(|branch| branch.fails == fails)
    }

    pub(super) fn fails_throughout(&self) -> bool {
        !self.is_unclear && self.has_branch(true) && !self.has_branch(false)
    }
}

fn coincidences(problem: &Problem, witness: &Witness) -> Coincidences {
    let vanishes = |f: &std::rc::Rc<IntPoly>| witness.looks_zero(f, 1e-13);
    let is_broken = |&i: &usize| {
        problem.presumptions[i]
            .inequation
            .parts
            .iter()
            .all(vanishes)
    };
    (0..problem.presumptions.len()).filter(is_broken).collect()
}
