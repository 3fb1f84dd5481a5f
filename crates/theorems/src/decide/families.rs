//! The families of figures that one chain of equations misses.
//!
//! A chain describes the families on which its free variables are independent. That they are
//! dependent on another family is a fact about our choice, and no reason to drop it. So wherever
//! the prover took a polynomial not to vanish and a family as large may lie, we look there too.

use porism_algebra::Stop;
use porism_geometry::{Layout, Nondegeneracy, Placement, margin};
use porism_prover::{Coincidences, Finding, Rival, flaw};

use super::attempt::{Aim, Attempt};
use super::example::looks_degenerate;
use super::{DEEPEST, Draft, Inquiry};
use crate::decision::{Condition, Decision, Necessity, Verdict};
use crate::inequations::meaning_of;
use crate::undecided::Undecided;

/// The work, in polls of the budget, that may go into looking for one further family.
const RIVAL_POLLS: u32 = 40_000;
/// How many special cases are looked into before hypotheses are called contradictory.
const MOST_CASES: usize = 120;
/// How many kinds of degenerate family may be set aside, one after another.
const MOST_FLAWS: usize = 4;

/// Why the families were not weighed to the end.
enum Setback {
    Stop(Stop),
    /// One of them is degenerate beside another, as it breaks this. It must go before any is weighed.
    Flaw(Nondegeneracy),
}

impl From<Stop> for Setback {
    fn from(stop: Stop) -> Self {
        Self::Stop(stop)
    }
}

impl Attempt {
    /// Passes unless its family is degenerate beside one with these coincidences.
    fn compare_with(&self, other: &Coincidences) -> Result<(), Setback> {
        match flaw(&self.presumptions, &self.notes.coincidences, other) {
            Some(i) => Err(Setback::Flaw(meaning_of(&self.presumptions[i].inequation))),
            None => Ok(()),
        }
    }
}

impl Inquiry<'_> {
    /// The verdict on the figures in general position, and the coordinates in which it was found.
    pub(super) fn in_general(&self) -> (Placement, Draft) {
        let (placement, first) = self.on_all_families(self.placement());
        let is_picked = self.figure.picked().next().is_some();
        if first.decision.verdict != Verdict::False || !is_picked {
            return (placement, first);
        }
        let is_proper = |layout: &Layout| !looks_degenerate(self.figure, self.objects, layout);
        let counts = first.failures.iter().any(is_proper);
        let Some(example) = &self.holding_figure(&|layout| !counts || is_proper(layout)) else {
            return (placement, first);
        };
        // The claim seems to hold on a whole family, which these free variables do not describe.
        let inquiry = Inquiry { example, ..*self };
        let (fitted, second) = inquiry.on_all_families(self.figure.fitted(&placement, example));
        match second.decision.verdict {
            Verdict::False | Verdict::Contradictory => (placement, first),
            Verdict::Unknown => (fitted, second),
            _ if !counts => (fitted, second),
            _ if second.dimension < first.dimension => (placement, first),
            _ => (fitted, partly(second, first)),
        }
    }

    /// The same from given coordinates, which it may change.
    fn on_all_families(&self, mut placement: Placement) -> (Placement, Draft) {
        let mut flaws = Vec::new();
        let mut draft: Draft = loop {
            match self.weigh(&mut placement, &flaws) {
                Ok(draft) => break draft,
                Err(Setback::Stop(stop)) => break Decision::unknown(stop.into(), None).into(),
                Err(Setback::Flaw(flaw)) if flaws.len() < MOST_FLAWS => flaws.push(flaw),
                Err(Setback::Flaw(_)) => {
                    break Decision::unknown(Undecided::TooSpecial, None).into();
                }
            }
        };
        let decision = &mut draft.decision;
        for flaw in flaws.into_iter().filter(|_| decision.proof.is_some()) {
            let condition = Condition::worded(self.figure, flaw, Necessity::Doubtful);
            if !decision.conditions.iter().any(|c| c.is_same(&condition)) {
                decision.conditions.push(condition);
            }
        }
        (placement, draft)
    }

    /// The verdict on the families that have none of these flaws.
    fn weigh(&self, placement: &mut Placement, flaws: &[Nondegeneracy]) -> Result<Draft, Setback> {
        let attempt = |p: &Placement| self.attempt(p.avoiding(flaws), Aim::Verdict, self.budget);
        let is_empty = |attempt: &Attempt| matches!(&attempt.finding, Finding::Contradictory(clash) if clash.granted.is_none());
        let (mut first, has_example) = (attempt(placement)?, self.appraise(self.example).fits());
        if is_empty(&first) && has_example {
            let fitted = self.figure.fitted(placement, self.example);
            if fitted.setting.constrained != placement.setting.constrained {
                (first, *placement) = (attempt(&fitted)?, fitted);
            }
        }
        if is_empty(&first) {
            return self.on_special_families(first);
        }
        if has_example {
            first.compare_with(&self.coincidences_of_example(&first))?;
        }
        self.with_rivals(first)
    }

    fn coincidences_of_example(&self, attempt: &Attempt) -> Coincidences {
        let sketch = self.figure.sketch(self.objects, self.example);
        let is_broken = |&i: &usize| {
            let parts = meaning_of(&attempt.presumptions[i].inequation).parts(&sketch);
            // Newton's method nears a double root slowly, so what is small may well be zero.
            parts.is_none_or(|parts| margin(&parts) < 1e-5)
        };
        (0..attempt.presumptions.len()).filter(is_broken).collect()
    }

    /// The attempt's verdict, unless a family that it missed counts and differs.
    fn with_rivals(&self, first: Attempt) -> Result<Draft, Setback> {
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
                    first.compare_with(&other.notes.coincidences)?;
                    return Ok(partly(self.draft(first), self.draft(other)));
                }
                Ok(other) if !holds && other.finding.proof().is_some() => {
                    first.compare_with(&other.notes.coincidences)?;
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
    fn on_special_families(&self, first: Attempt) -> Result<Draft, Setback> {
        let (mut pending, mut found) = (vec![first.placement.as_stated()], Vec::new());
        let too_special = || Ok(Decision::unknown(Undecided::TooSpecial, None).into());
        for _ in 0..MOST_CASES {
            let Some(placement) = pending.pop() else {
                break;
            };
            let attempt = self.attempt(placement, Aim::Verdict, self.budget)?;
            match &attempt.finding {
                Finding::Contradictory(_) if attempt.placement.cases.len() > DEEPEST => {
                    return too_special();
                }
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
        for (attempt, other) in found.iter().flat_map(|a| found.iter().map(move |b| (a, b))) {
            attempt.compare_with(&other.notes.coincidences)?;
        }
        // Where the frame had to change, the first two points coincide.
        let frame = first.placement.setting.frame;
        let size = |a: &Attempt| (a.placement.setting.frame == frame, a.notes.dimension);
        let Some(greatest) = found.iter().map(size).max() else {
            return Ok(self.draft(first));
        };
        let (large, small): (Vec<_>, Vec<_>) = found.into_iter().partition(|a| size(a) == greatest);
        let large = large.into_iter().map(|attempt| self.with_rivals(attempt));
        let large = large.collect::<Result<Vec<_>, Setback>>()?;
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
        has_rival_families: true,
        is_about_real_figures: holding.decision.is_about_real_figures
            || failing.decision.is_about_real_figures,
        ..holding.decision
    };
    Draft {
        decision,
        dimension: holding.dimension,
        failures: failing.failures,
        is_near_miss: failing.is_near_miss,
        others: holding.others,
    }
}
