//! Claims about the real plane.
//!
//! Here "proved" means true in every real figure in which all that the claim and the hypotheses
//! name exists, and one figure that fails is a counterexample, however special it is.
//!
//! | Module | Job |
//! |---|---|
//! | [`ask`] | Puts one statement to the real prover |
//! | [`equations`] | Equations that follow only because coordinates are real and lengths positive |
//! | [`equality`] | Says when the sides of a weak inequality are equal |
//! | [`region`] | Finds one more hypothesis under which a claim is true |
//! | [`guesses`] | The relations that those two choose from |
//! | [`bounds`] | The infimum and supremum of a quantity |
//! | [`figures`] | Real figures in floating point, on which a verdict is reviewed |
//! | [`showing`] | A counterexample that is well drawn |

mod ask;
pub(crate) mod bounds;
mod equality;
pub(crate) mod equations;
mod figures;
pub(crate) mod guesses;
mod region;
mod showing;

use std::collections::BTreeMap;
use std::rc::Rc;

use porism_algebra::{Budget, RealHypothesis};
use porism_geometry::{Goal, Id, Layout, Slot};

use crate::decide::{Inquiry, Outset};
use crate::decision::{Condition, Decision, RealRecord, Verdict};
use crate::undecided::Undecided;
use ask::{Reply, SIDE_POLLS, ask};

/// Whether some real figure fits the hypotheses.
enum Existence {
    Figure(Layout),
    /// The record is of the proof that none does.
    None(Rc<RealRecord>),
    Unknown(Undecided),
}

/// Decides a claim that speaks of order.
pub(crate) fn decide(outset: &Outset, budget: &Budget) -> Decision {
    let whole = outset.inquiry(&outset.whole, budget);
    let mut inquiry = match outset.lacks_an_object() {
        true => whole,
        false => outset.inquiry(&outset.needed, budget),
    };
    // What the claim does not depend on was left aside, but a counterexample must have it too.
    loop {
        match inquiry.settle(Vec::new()) {
            Err(failure) if inquiry.objects == whole.objects || whole.has_all(&failure.0) => {
                return inquiry.refuted(&failure.0, failure.1);
            }
            Err(_) => inquiry = whole,
            Ok(mut decision) => {
                if decision.verdict == Verdict::Proved {
                    decision.equality = inquiry.equality();
                }
                return decision;
            }
        }
    }
}

impl Inquiry<'_> {
    fn ask(&self, goal: Goal, budget: &Budget) -> Reply {
        ask(self.figure, self.objects, goal, budget)
    }

    /// The reviewed verdict, or else a figure in which the claim fails. The `conditions` are among
    /// the figure's assumptions already.
    fn settle(&self, conditions: Vec<Condition>) -> Result<Decision, (Layout, Rc<RealRecord>)> {
        // Where no figure is in sight, that there is none may be far easier to prove than the claim.
        let early = (!self.appraise(self.example).fits()).then(|| {
            let share = self.budget.with_polls(SIDE_POLLS);
            Inquiry {
                budget: &share,
                ..*self
            }
            .existence()
        });
        let early = match early {
            Some(Existence::None(record)) => return Ok(self.contradictory(record)),
            Some(Existence::Figure(layout)) => Some(Existence::Figure(layout)),
            _ => None,
        };
        let record = match self.ask(Goal::Claim(self.claim), self.budget) {
            Reply::Proved(record) => record,
            Reply::Fails(layout, record) => return Err((layout, record)),
            Reply::Unknown(obstacle, record) => {
                return Ok(Decision {
                    real: record,
                    ..Decision::unknown(obstacle.into(), None)
                });
            }
        };
        Ok(match early.unwrap_or_else(|| self.existence()) {
            Existence::None(record) => self.contradictory(record),
            Existence::Unknown(obstacle) => Decision::unknown(obstacle, None),
            Existence::Figure(layout) if self.overrules_proof(layout.clone()) => {
                Decision::unknown(Undecided::FailsAfterAll, None)
            }
            Existence::Figure(_) => Decision {
                conditions,
                ..Decision::by_signs(Verdict::Proved, record)
            },
        })
    }

    /// Floating point is believed where the hypotheses hold with room to spare on every side. An
    /// equation leaves no room, and may miss by less than rounding shows, so the prover is asked.
    fn existence(&self) -> Existence {
        if self.has_room(self.example) {
            return Existence::Figure(self.example.clone());
        }
        let is_seen = self.appraise(self.example).clearly_fits();
        let is_fine = self.figure.has_fine_number(&self.figure.scope(&[], false));
        let budget = match is_seen && !is_fine {
            true => self.budget.with_polls(SIDE_POLLS),
            false => self.budget.clone(),
        };
        match self.ask(Goal::NoFigure, &budget) {
            Reply::Fails(layout, _) => Existence::Figure(layout),
            Reply::Proved(_) if is_seen && !is_fine => Existence::Unknown(Undecided::FitsAfterAll),
            Reply::Proved(record) => Existence::None(record),
            Reply::Unknown(..) if is_seen && !is_fine => Existence::Figure(self.example.clone()),
            Reply::Unknown(..) => {
                let stop = self.budget.check().err();
                Existence::Unknown(stop.map_or(Undecided::NoFigure, Undecided::from))
            }
        }
    }

    /// Lists the assumptions that the proof uses, and the points and curves that it takes to exist.
    fn contradictory(&self, record: Rc<RealRecord>) -> Decision {
        let figure = self.figure;
        let line = |hypothesis: &RealHypothesis| {
            let id = Id(hypothesis.source?);
            let is_built = Slot::Shape.accepts(figure.kind(id)) && !figure.is_free(id);
            let may_be_missing = hypothesis.defines.is_none() || figure.is_chosen(id);
            let words = match figure.assumptions.iter().find(|(own, _)| *own == id) {
                Some((_, true)) => figure.definition(id),
                Some((_, false)) => figure.denial(id),
                None if is_built && may_be_missing => format!("{} exists", figure.words(id)),
                None => return None,
            };
            Some((id, words))
        };
        let lines = BTreeMap::from_iter(record.used().filter_map(line));
        let mut decision = Decision::by_signs(Verdict::Contradictory, record);
        if !lines.is_empty() {
            decision.clash = lines.into_values().collect();
        }
        decision
    }

    pub(crate) fn surely_has_figure(&self) -> bool {
        matches!(self.existence(), Existence::Figure(_))
    }

    /// The verdict on a claim that is known to fail in this figure.
    fn refuted(&self, failure: &Layout, record: Rc<RealRecord>) -> Decision {
        let samples = self.samples(region::SAMPLES);
        let counterexample = self.well_drawn(failure, &samples);
        if counterexample.is_none() || self.overrules_failure(failure) {
            return Decision::unknown(Undecided::HoldsAfterAll, None);
        }
        match self.region(&samples, failure) {
            Some((region, proof)) => Decision {
                counterexample,
                region: Some(region),
                ..Decision::by_signs(Verdict::Partly, proof)
            },
            None => Decision {
                counterexample,
                ..Decision::by_signs(Verdict::False, record)
            },
        }
    }
}
