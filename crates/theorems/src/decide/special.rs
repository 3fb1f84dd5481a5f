//! Proving the special cases that a proof's conditions exclude.
//!
//! Many conditions belong to the method and not to the theorem: they keep a coordinate that was
//! divided by from being zero. Such a one can go if the claim is also proved where it fails. That
//! proof has conditions of its own, which must go in the same way, as in Wu's zero decomposition.

use std::time::Duration;

use porism_algebra::Budget;
use porism_geometry::{Frame, Id, Kind, Nondegeneracy, Placement, Special};
use porism_prover::Finding;

use super::attempt::Aim;
use super::families::partly;
use super::{DEEPEST, Draft, Inquiry};
use crate::conditions::conditions_of;
use crate::decision::{Condition, Decision, Necessity, Verdict};
use crate::undecided::Undecided;

/// The work, in polls of the budget, that may go into removing one condition, and all of them.
/// It is counted and not timed, so that a sheet has the same conditions on every machine.
const POLLS_FOR_ONE: u32 = 12_000;
const MOST_FAILURES: usize = 4;
/// Polls are far apart in huge products. So under a time limit, a verdict waits no longer than this.
const LONGEST_WAIT: Duration = Duration::from_secs(1);
/// The same for `strictly`, where the verdict hangs on it.
const STRICT_POLLS: u32 = 400_000;
/// What a refutation is given to replace a proof by cases, of which a certificate holds only one.
const REFUTATION_POLLS: u32 = 20_000;

/// A case that was not proved, with the failure in it, if that is why.
type Open = Option<Box<Draft>>;

impl Inquiry<'_> {
    /// Proves the claim in every figure of a placement, and counts the cases that this takes.
    fn prove_everywhere(&self, placement: Placement, budget: &Budget) -> Result<usize, Open> {
        if placement.cases.len() > DEEPEST {
            return Err(None);
        }
        let attempt = self
            .attempt(placement, Aim::Everywhere, budget)
            .map_err(|_| None)?;
        let cases = match &attempt.finding {
            Finding::Contradictory(clash) if clash.granted.is_none() => {
                self.loopholes(&attempt, clash)
            }
            Finding::Proved(proof) if attempt.evaluation.has(self.claim) => {
                let (placement, evaluation) = (&attempt.placement, &attempt.evaluation);
                let conditions =
                    conditions_of(self.figure, proof, placement, evaluation, false, budget);
                let open = conditions
                    .iter()
                    .filter(|c| c.necessity != Necessity::Stated);
                open.map(Condition::special).collect()
            }
            _ => {
                let failures = self.failures(&attempt);
                let mut decision = Decision::unknown(Undecided::TooFlat, None);
                decision.is_about_real_figures = attempt.has_order;
                let found = || {
                    Box::new(Draft {
                        failures,
                        ..decision.into()
                    })
                };
                return Err(attempt.finding.failure().is_some().then(found));
            }
        };
        (0..cases.len()).try_fold(1, |count, i| {
            let case = attempt.placement.within(cases[i].clone(), &cases[..i]);
            Ok(count + self.prove_everywhere(case.ok_or(None)?, budget)?)
        })
    }

    /// Removes each condition whose case can be proved with little work, the least plain first.
    pub(super) fn with_fewer_conditions(&self, placement: &Placement, mut draft: Draft) -> Draft {
        if draft.decision.verdict != Verdict::Proved {
            return draft;
        }
        let (conditions, whole) = (&mut draft.decision.conditions, placement.as_stated());
        let (mut removed, mut exhausted) = (Vec::new(), 0);
        let budget = match self.budget.remaining() {
            Some(_) => self.budget.at_most(LONGEST_WAIT),
            None => self.budget.clone(),
        };
        for position in (0..conditions.len()).rev() {
            if exhausted == MOST_FAILURES {
                break;
            }
            let condition = conditions.remove(position);
            let mut others: Vec<Special> = conditions.iter().map(Condition::special).collect();
            let share = budget.with_polls(POLLS_FOR_ONE);
            let case = match (condition.necessity, &condition.meaning) {
                (Necessity::Doubtful, _) => Some(whole.clone()),
                (Necessity::Existence, &Nondegeneracy::Apart(points)) => {
                    others.retain(|other| matches!(other, Special::Worded(_)));
                    self.before_the_claim(points, &whole)
                }
                _ => None,
            };
            let case = case.and_then(|case| case.within(condition.special(), &others));
            match case.map(|case| self.prove_everywhere(case, &share)) {
                Some(Ok(_)) if condition.necessity == Necessity::Doubtful => {
                    removed.push(condition)
                }
                Some(Ok(_)) => {}
                _ => conditions.insert(position, condition),
            }
            exhausted += usize::from(share.check().is_err());
        }
        removed.retain(|condition| {
            let kept = self.for_existence(condition, conditions);
            let is_back = kept.iter().any(|kept| kept.is_same(condition));
            conditions.extend(kept);
            !is_back
        });
        draft.decision.unchecked.extend(proved_apart(removed.len()));
        draft
    }

    /// What must stay of a removed condition. A case is proved as well when one of its points does
    /// not exist, and then the student is still to be told what that point needs.
    fn for_existence(&self, removed: &Condition, others: &[Condition]) -> Vec<Condition> {
        let figure = self.figure;
        let loses_a_point = |&[a, b]: &[Id; 2]| {
            let mut layout = self.example.clone();
            layout[b.0] = layout[a.0];
            let undefined = figure.sketch(self.objects, &layout).undefined;
            let holds = |other: &Condition| other.margin(figure, &layout).is_some_and(|m| m > 1e-9);
            undefined.iter().any(|&id| figure.kind(id) == Kind::Point) && others.iter().all(holds)
        };
        let pairs = figure.pairs_apart(&removed.meaning).into_iter();
        let placed = pairs.filter(|pair| pair.iter().all(|&id| figure.is_movable(id)));
        let apart = |[a, b]: [Id; 2]| {
            Condition::worded(figure, Nondegeneracy::apart(a, b), Necessity::Existence)
        };
        placed.filter(loses_a_point).map(apart).collect()
    }

    /// The figure as far as two points, of which one is constructed. That they differ goes without
    /// saying if no such figure has them together, and a case without the claim asks just that.
    fn before_the_claim(&self, points: [Id; 2], whole: &Placement) -> Option<Placement> {
        let (figure, frame) = (self.figure, whole.setting.frame);
        let is_constructed = !points.iter().all(|&id| figure.is_movable(id));
        let objects = is_constructed.then(|| figure.scope(&points, false))?;
        Some(figure.place(objects, self.example, frame, true).as_stated())
    }

    /// The verdict when no conditions are allowed but the stated ones.
    pub(super) fn strictly(&self, placement: &Placement, mut general: Draft) -> Draft {
        match general.decision.verdict {
            Verdict::Proved => {}
            Verdict::Unknown => return self.refuted_strictly(general, self.budget),
            _ => return general,
        }
        let share = self.budget.with_polls(STRICT_POLLS);
        let is_counterexample = |layout: &_| self.refutes(layout).is_some();
        match self.prove_everywhere(placement.as_stated(), &share) {
            Ok(cases) => {
                general
                    .decision
                    .conditions
                    .retain(|c| c.necessity == Necessity::Stated);
                general.decision.unchecked.extend(proved_apart(cases - 1));
                let share = self.budget.with_polls(REFUTATION_POLLS);
                let whole = (cases > 1).then(|| self.refuted_strictly(general.clone(), &share));
                (whole.filter(|draft| draft.decision.verdict == Verdict::Proved)).unwrap_or(general)
            }
            Err(Some(failing)) if failing.failures.iter().any(is_counterexample) => {
                partly(general, *failing)
            }
            Err(_) => self.refuted_strictly(general, self.budget),
        }
    }

    /// The same by Gröbner bases, which know nothing of signs and need no cases.
    fn refuted_strictly(&self, general: Draft, budget: &Budget) -> Draft {
        let placement =
            (self.figure).place(self.objects.to_vec(), self.example, Frame::OnAxis, false);
        let aim = Aim::Refutation(general.decision.proof.clone().map(Box::new));
        let mut attempt = match self.attempt(placement.as_stated(), aim, budget) {
            Ok(attempt) => attempt,
            Err(stop) => return Decision::unknown(stop.into(), None).into(),
        };
        let has_provisos = !attempt
            .evaluation
            .relation(self.claim)
            .as_claim()
            .provisos
            .is_empty();
        match &attempt.finding {
            Finding::Proved(_) if has_provisos => {
                Decision::unknown(Undecided::TooFlat, None).into()
            }
            Finding::Partly { failure, .. } if general.decision.proof.is_some() => {
                attempt.finding = Finding::False(failure.clone());
                partly(general, self.draft(attempt))
            }
            Finding::Proved(_) => {
                let mut draft = self.draft(attempt);
                draft
                    .decision
                    .conditions
                    .retain(|c| c.necessity == Necessity::Stated);
                Draft {
                    others: general.others,
                    ..draft
                }
            }
            _ => self.draft(attempt),
        }
    }
}

/// What a certificate says nothing of, when so many special cases have proofs of their own.
fn proved_apart(cases: usize) -> Option<String> {
    match cases {
        0 => None,
        1 => Some("1 special case, which was proved separately".to_owned()),
        _ => Some(format!(
            "{cases} special cases, which were proved separately"
        )),
    }
}
