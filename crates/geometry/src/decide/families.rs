//! The families of figures that one chain of equations misses.
//!
//! A chain describes the families on which its free variables are independent. That they are
//! dependent on another family is a fact about our choice, and no reason to drop it. So wherever
//! the prover took a polynomial not to vanish and a family as large may lie, we look there too.

use porism_algebra::Stop;

use super::attempt::{Aim, Attempt};
use super::{Draft, Inquiry};
use crate::decision::{Decision, Obstacle, Verdict};
use crate::prover::Finding;
use crate::prover::census::Rival;
use crate::translate::placement::Placement;

/// The work, in polls of the budget, that may go into looking for one further family.
const RIVAL_POLLS: u32 = 40_000;
/// How many special cases are looked into before hypotheses are called contradictory.
const MOST_CASES: usize = 120;

const TOO_SPECIAL: Obstacle = Obstacle::Method(
    "no figure in general position fits the hypotheses, and the special ones could not all be tried",
);

impl Inquiry<'_> {
    pub(super) fn on_all_families(&self, placement: &Placement) -> Draft {
        let draft = self
            .attempt(placement.clone(), Aim::Verdict, self.budget)
            .and_then(|first| match &first.finding {
                Finding::Contradictory(clash) if clash.granted.is_none() => {
                    self.on_special_families(first)
                }
                _ => self.with_rivals(first),
            });
        draft.unwrap_or_else(|stop| Decision::unknown(stop.into(), None).into())
    }

    /// The attempt's verdict, unless a family that it missed counts and differs.
    fn with_rivals(&self, first: Attempt) -> Result<Draft, Stop> {
        let holds = match first.finding {
            Finding::Proved(_) => true,
            Finding::False(_) => false,
            _ => return Ok(self.draft(first)),
        };
        let rival = Rival {
            dimension: first.notes.dimension,
            coincidences: first.notes.coincidences.clone(),
            holds,
        };
        let mut pending = self.borders(&first);
        for _ in 0..MOST_CASES {
            let Some(placement) = pending.pop() else {
                break;
            };
            let share = self.budget.with_polls(RIVAL_POLLS);
            let other = self.attempt(placement, Aim::Rival(rival.clone()), &share);
            self.budget.check()?;
            match other {
                Ok(other) if holds && other.finding.failure().is_some() => {
                    return Ok(partly(self.draft(first), self.draft(other)));
                }
                Ok(other) if !holds && other.finding.proof().is_some() => {
                    return Ok(partly(self.draft(other), self.draft(first)));
                }
                Ok(other) if other.notes.dimension >= rival.dimension => {
                    pending.extend(self.borders(&other))
                }
                _ => {}
            }
        }
        Ok(self.draft(first))
    }

    fn borders(&self, attempt: &Attempt) -> Vec<Placement> {
        let within = |border| attempt.placement.within(attempt.special(border), &[]);
        attempt.notes.borders.iter().filter_map(within).collect()
    }

    /// No figure in general position fits. The hypotheses are contradictory if no special one does.
    fn on_special_families(&self, first: Attempt) -> Result<Draft, Stop> {
        let (mut pending, mut found) = (vec![first.placement.as_stated()], Vec::new());
        let too_special = || Ok(Decision::unknown(TOO_SPECIAL, None).into());
        for _ in 0..MOST_CASES {
            let Some(placement) = pending.pop() else {
                break;
            };
            let attempt = self.attempt(placement, Aim::Verdict, self.budget)?;
            match &attempt.finding {
                Finding::Contradictory(clash) => {
                    let cases = self.loopholes(&attempt, clash);
                    for (i, case) in cases.iter().enumerate() {
                        match attempt.placement.within(case.clone(), &cases[..i]) {
                            Some(placement) => pending.push(placement),
                            None => return too_special(),
                        }
                    }
                }
                Finding::Unknown { .. } => return Ok(self.draft(attempt)),
                _ => found.push(attempt),
            }
        }
        if !pending.is_empty() {
            return too_special();
        }
        // Where the frame had to change, the first two points coincide.
        let frame = first.placement.setting.frame;
        let size = |a: &Attempt| (a.placement.setting.frame == frame, a.notes.dimension);
        let Some(greatest) = found.iter().map(size).max() else {
            return Ok(self.draft(first));
        };
        let (large, small): (Vec<_>, Vec<_>) = found.into_iter().partition(|a| size(a) == greatest);
        let large = large.into_iter().map(|attempt| self.with_rivals(attempt));
        let large = large.collect::<Result<Vec<_>, Stop>>()?;
        let mut draft = large
            .into_iter()
            .reduce(joined)
            .expect("the greatest is among them");
        if draft.decision.verdict == Verdict::Proved {
            // No condition names the smaller families, so they must be proved as well.
            if small
                .iter()
                .any(|attempt| !matches!(attempt.finding, Finding::Proved(_)))
            {
                return too_special();
            }
            draft = small.into_iter().map(|a| self.draft(a)).fold(draft, joined);
            if (draft.decision.proof.as_ref()).is_some_and(|proof| proof.problem.is_special) {
                let phrase = "every figure outside the special family that it assumes";
                draft.decision.unchecked.push(phrase.to_owned());
            }
        }
        Ok(draft)
    }
}

/// The verdict on two sets of families together.
fn joined(mut first: Draft, second: Draft) -> Draft {
    match (first.decision.verdict, second.decision.verdict) {
        (Verdict::Proved, Verdict::Proved) => {
            let known = first.decision.conditions.clone();
            let more = second.decision.conditions.into_iter();
            let more = more.filter(|new| known.iter().all(|old| !old.is_same(new)));
            first.decision.conditions.extend(more);
            first.others.extend(second.others);
            first
        }
        (Verdict::False, Verdict::False) => {
            first.failures.extend(second.failures);
            first
        }
        (Verdict::Proved, _) => partly(first, second),
        (Verdict::False, _) => partly(second, first),
        _ => first,
    }
}

pub(super) fn partly(holding: Draft, failing: Draft) -> Draft {
    let decision = Decision {
        verdict: Verdict::Partly,
        counterexample: failing.decision.counterexample,
        drawn: None,
        ..holding.decision
    };
    Draft {
        decision,
        failures: failing.failures,
        others: holding.others,
    }
}
