//! Deciding a claim about a figure.

use porism_algebra::Budget;

use crate::decision::{Decision, Obstacle, Route, Verdict};
use crate::figure::{Figure, Id, Layout};
use crate::motion::Motion;
use crate::plane::{Frame, margin};
use crate::prover::{self, Finding, Proof};
use crate::translate::placement::Placement;

const WHOLE_TURNS: Obstacle =
    Obstacle::Method("the two sides agree up to whole turns, and the algebra cannot tell how many");
const PROVISO: Obstacle = Obstacle::Method(
    "the claim's equations hold, but the figure may be too flat for them to mean it",
);

impl Figure {
    /// Decides a relation of this figure. Under `strictly`, only the stated inequations exclude
    /// a figure; otherwise so does any degeneracy.
    ///
    /// # Panics
    /// If `claim` is not a relation.
    pub fn decide(&self, claim: Id, strictly: bool, budget: &Budget) -> Decision {
        let layout = self.sound_layout(claim);
        let mut decision = self.decide_in_general(claim, &layout, budget);
        if strictly && decision.verdict != Verdict::Partly {
            decision = self.decide_strictly(claim, decision, &layout, budget);
        }

        let objects = self.scope(&[claim], false);
        let sketch = self.sketch(&objects, &layout);
        let relation = sketch.relation(claim);
        let is_flat = || {
            relation
                .provisos
                .iter()
                .any(|(_, parts)| margin(parts) < 1e-9)
        };
        if decision.route() == Some(Route::Refutation)
            && decision.verdict == Verdict::Proved
            && is_flat()
        {
            decision = Decision::unknown(PROVISO, None);
        }
        if matches!(decision.verdict, Verdict::False | Verdict::Partly) {
            decision.counterexample = self
                .visible_failure(claim, &layout, budget)
                .or(decision.counterexample);
        }
        if decision.verdict == Verdict::Unknown {
            decision.evidence = self.looks_true(claim, &layout).or(decision.evidence);
        }
        decision.is_undrawn = self.error_at(claim, &objects, &layout).is_none();
        decision.drawn = Some(match decision.verdict {
            Verdict::Proved => true,
            Verdict::False | Verdict::Contradictory => false,
            Verdict::Partly => decision
                .drawn
                .or_else(|| self.looks_true(claim, &layout))
                .unwrap_or(false),
            Verdict::Unknown => decision.evidence.unwrap_or(false),
        });
        decision
    }

    /// The drawn figure, or a near one if the drawing happens to be degenerate.
    fn sound_layout(&self, claim: Id) -> Layout {
        let (settled, objects) = (self.settled(), self.scope(&[claim], false));
        let is_sound = |layout: &Layout| self.sketch(&objects, layout).undefined.is_empty();
        if is_sound(&settled) {
            return settled;
        }
        let nearby = [1e-3, 1e-2, 0.1, 0.3]
            .into_iter()
            .zip(0..)
            .map(|(share, seed)| Motion::new(self).settle(&self.jiggled(&settled, share, seed)));
        nearby
            .into_iter()
            .find(is_sound)
            .unwrap_or_else(|| settled.clone())
    }

    /// What the claim does not depend on can only rule components out, so it is left aside unless
    /// that could change the verdict.
    fn decide_in_general(&self, claim: Id, layout: &Layout, budget: &Budget) -> Decision {
        let within = |objects: &[Id]| {
            let with_frame = |frame| {
                self.attempt(
                    claim,
                    &self.place(objects.to_vec(), layout, frame, true),
                    None,
                    layout,
                    budget,
                )
            };
            if self.sketch(objects, layout).plane.has_unit {
                return with_frame(Frame::OnAxis);
            }
            match with_frame(Frame::Unit) {
                // The hypotheses may make the first two points one.
                scaled if scaled.verdict == Verdict::Contradictory => {
                    Some(with_frame(Frame::OnAxis))
                        .filter(|plain| {
                            !matches!(plain.verdict, Verdict::Contradictory | Verdict::Unknown)
                        })
                        .unwrap_or(scaled)
                }
                scaled => scaled,
            }
        };
        let (needed, whole) = (self.scope(&[claim], false), self.scope(&[claim], true));
        let decision = within(&needed);
        let matters = || match decision.verdict {
            Verdict::Partly => true,
            Verdict::Proved | Verdict::False => !self.sketch(&whole, layout).undefined.is_empty(),
            Verdict::Contradictory | Verdict::Unknown => false,
        };
        if whole != needed && matters() {
            Some(within(&whole))
                .filter(|full| full.verdict != Verdict::Unknown)
                .unwrap_or(decision)
        } else {
            decision
        }
    }

    /// A proof in general position is the true part, should the claim fail in a special one.
    fn decide_strictly(
        &self,
        claim: Id,
        general: Decision,
        layout: &Layout,
        budget: &Budget,
    ) -> Decision {
        let placement = self.place(self.scope(&[claim], false), layout, Frame::OnAxis, false);
        let strict = self.attempt(claim, &placement, general.proof.clone(), layout, budget);
        match (strict.verdict, general.verdict) {
            (Verdict::Partly, Verdict::Proved) => Decision {
                verdict: Verdict::Partly,
                counterexample: strict.counterexample,
                drawn: Some(true),
                ..general
            },
            (Verdict::Partly, Verdict::False) => Decision {
                drawn: Some(false),
                ..strict
            },
            _ => strict,
        }
    }

    fn attempt(
        &self,
        claim: Id,
        placement: &Placement,
        part: Option<Proof>,
        layout: &Layout,
        budget: &Budget,
    ) -> Decision {
        let (problem, trace) = match self.problem(claim, placement, layout, budget) {
            Ok(found) => found,
            Err(stop) => return Decision::unknown(stop.into(), None),
        };
        let (points, is_borrowed) = (problem.points.clone(), part.is_some());
        let names = Vec::from_iter(problem.unknowns.iter().map(|unknown| unknown.name.clone()));
        let finding = match placement.setting.parametric {
            true => prover::decide_in_general(problem, budget),
            false => prover::decide_strictly(problem, part, budget),
        };
        let conditions = match &finding {
            Finding::Proved(_) | Finding::Partly { .. } if !trace.relation(claim).exact => {
                return Decision::unknown(WHOLE_TURNS, None);
            }
            Finding::Partly { .. } if is_borrowed => Vec::new(),
            Finding::Proved(proof) | Finding::Partly { proof, .. } => {
                self.conditions(proof, placement, &trace, budget)
            }
            _ => Vec::new(),
        };
        let axes = placement.axes(layout);
        Decision {
            conditions,
            ..Decision::new(finding, &names, &|witness| {
                self.witnessed_failure(&points, witness, axes)
            })
        }
    }
}
