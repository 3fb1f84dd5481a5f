//! A proof, and what it rests on.

use std::collections::BTreeSet;
use std::rc::Rc;

use porism_algebra::Budget;
use porism_algebra::integral::IntPoly;

use crate::derivation::cases::{End, Exclusion, Node, Reduction};
use crate::derivation::chain::{Chain, Member};
use crate::derivation::label::Label;
use crate::derivation::solution::Solution;
use crate::derivation::{ConditionId, ConditionOrigin, Derivation, FactId, Inequation, Reason};
use crate::problem::Problem;

/// How a proof was found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Route {
    /// The hypotheses were solved one unknown at a time, and the claim reduced by the result.
    Triangular,
    /// Buchberger's algorithm refuted the opposite of the claim.
    Refutation,
}

#[derive(Clone, Debug)]
pub struct Proof {
    pub problem: Problem,
    /// One for each claim.
    pub facts: Vec<FactId>,
    /// The conditions that keep real figures out of the cases that were left out for their signs.
    pub(crate) premises: Vec<ConditionId>,
    pub(crate) reduction: Option<Rc<Reduction>>,
    /// The reduction's tree for the certificate, with an argument for each case that is left out.
    pub(crate) argued: Option<Rc<Node>>,
}

impl Proof {
    pub fn route(&self) -> Route {
        if self.reduction.is_some() {
            Route::Triangular
        } else {
            Route::Refutation
        }
    }

    /// Whether it leaves out solutions of the hypotheses, as it may those that are no real figure.
    pub fn leaves_out_solutions(&self) -> bool {
        self.argued.is_some() || !self.unchecked().is_empty()
    }

    /// The cases that the certificate names and does not prove, a phrase for each kind.
    pub fn unchecked(&self) -> Vec<String> {
        let unargued = self.reduction.iter().filter(|_| self.argued.is_none());
        let leaves = Vec::from_iter(unargued.flat_map(|r| r.tree.leaves()));
        let phrase = |kind: Exclusion| {
            let is_of_kind = |leaf: &&&Node| matches!(leaf.end, End::Excluded(e) if e == kind);
            let count = leaves.iter().filter(is_of_kind).count();
            let cases = if count == 1 { "case" } else { "cases" };
            (count > 0).then(|| format!("{count} {cases} {}", kind.summary()))
        };
        Vec::from_iter(
            [Exclusion::Signs, Exclusion::OtherPart]
                .into_iter()
                .filter_map(phrase),
        )
    }

    /// The exact solution on each component where the triangular route reduced the claim to zero.
    pub fn solutions(&self) -> Vec<Solution> {
        let leaves = self
            .reduction
            .iter()
            .flat_map(|reduction| reduction.tree.leaves());
        leaves
            .filter(|leaf| matches!(leaf.end, End::Holds))
            .map(|leaf| leaf.solution.clone())
            .collect()
    }

    /// The constructed points in terms of the free points and the roots. That rests on no
    /// assumption, so unlike the [`solutions`](Self::solutions) it holds in every figure.
    pub fn construction(&self, budget: &Budget) -> Solution {
        let Problem {
            derivation,
            unknowns,
            members,
            ..
        } = &self.problem;
        let linear = members.iter().filter(|member| member.is_linear()).cloned();
        Solution::new(
            Rc::new(Chain::new(derivation, unknowns.len(), linear.collect())),
            budget,
        )
    }

    /// The position, from 1, of the last member that the prover derived and that the polynomial's
    /// value in the solutions rests on; or 0. Such a member holds only where earlier conditions do.
    pub fn level(&self, derivation: &Derivation, polynomial: &IntPoly) -> usize {
        let Some(Reduction { chain, .. }) = self.reduction.as_deref() else {
            return 0;
        };
        let needs = chain.needs(derivation, polynomial, &|_| false);
        let is_derived = |member: &Member| {
            needs.contains(&member.variable)
                && self
                    .problem
                    .members
                    .iter()
                    .all(|given| given.fact != member.fact)
        };
        chain
            .members
            .iter()
            .rposition(is_derived)
            .map_or(0, |position| position + 1)
    }

    /// The conditions by which the proof rules out solutions of the hypotheses. Their values in
    /// the solutions that are left cannot show that they hold.
    pub fn decisive(&self) -> BTreeSet<ConditionId> {
        let derivation = &self.problem.derivation;
        let mut found = BTreeSet::from_iter(self.premises.iter().copied());
        for fact in self.support().0 {
            match &derivation.facts[fact].reason {
                Reason::Reduced(reduction) => found.extend(reduction.tree.broken()),
                Reason::Identity(identity) => {
                    found.extend(identity.cancelled.iter().map(|&(id, _)| id).filter(|&id| {
                        let Inequation {
                            origin, polynomial, ..
                        } = &derivation.conditions[id];
                        *origin == ConditionOrigin::Chosen && self.level(derivation, polynomial) > 0
                    }))
                }
                _ => {}
            }
        }
        found.into_iter().map(|id| self.problem.whole(id)).collect()
    }

    /// Polynomials in the free variables alone whose not vanishing implies the condition, if the
    /// triangular route has found such, and none longer than the condition itself.
    pub(crate) fn in_free_variables(&self, condition: &Inequation) -> Option<Vec<IntPoly>> {
        let mut found = Vec::new();
        let solutions = Some(self.solutions()).filter(|solutions| {
            solutions.len() == self.reduction.as_ref().map_or(1, |r| r.tree.leaves().len())
        })?;
        for mut solution in solutions {
            let value = solution
                .evaluate(&self.problem.derivation, &condition.polynomial)
                .ok()?;
            let tower = &solution.tower;
            for (factor, _) in value
                .factors()
                .filter(|&(factor, _)| !(tower.is_field && tower.is_constant(factor)))
            {
                let is_plain = tower.height(factor) == 0
                    && tower.polynomial(factor).len() <= condition.polynomial.len();
                found.push(is_plain.then(|| solution.in_variables(&tower.polynomial(factor), 0))?);
            }
        }
        Some(found)
    }

    /// The facts and conditions that the proof rests on. Signs may have been read off any member.
    fn support(&self) -> (BTreeSet<FactId>, BTreeSet<ConditionId>) {
        let has_signs = |reduction: &&Rc<Reduction>| {
            reduction
                .tree
                .leaves()
                .iter()
                .any(|leaf| matches!(leaf.end, End::Excluded(Exclusion::Signs)))
        };
        let reductions = self
            .reduction
            .iter()
            .filter(|_| !self.problem.constraints.is_empty())
            .filter(has_signs);
        let members = reductions.flat_map(|reduction| &reduction.chain.members);
        let facts = members
            .clone()
            .map(|member| member.fact)
            .chain(self.facts.iter().copied());
        let (facts, mut conditions) = self.problem.derivation.support(facts);
        conditions.extend(members.filter_map(|member| member.condition));
        conditions.extend(&self.premises);
        (facts, conditions)
    }

    /// The conditions that the proof divides by or argues from. Of a product that the prover
    /// chose, the factors are given too.
    pub fn conditions_used(&self) -> BTreeSet<ConditionId> {
        let derivation = &self.problem.derivation;
        let mut used = self.support().1;
        for product in used.clone() {
            if let Label::Product(factors) = &derivation.conditions[product].label {
                used.extend(factors);
            }
        }
        used
    }
}
