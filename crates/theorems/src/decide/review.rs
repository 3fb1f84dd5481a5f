//! The last line of defence: every verdict is tried on real figures before it is shown.
//!
//! The figures are worked out by school formulas, which share no formula with
//! the prover. Floating point never makes a verdict here. It can only withhold one.

use porism_geometry::{Layout, Motion, extent};
use porism_prover::Failure;

use super::{Draft, Inquiry};
use crate::decision::{Decision, Verdict};
use crate::undecided::Undecided;

/// A proof is overruled by a figure that breaks the claim by this much, with as much room in its
/// conditions.
const PLAINLY: f64 = 1e-3;
/// How many figures on a small grid a proof is tried on, and the rounds of Newton's method that
/// may go into making them meet the hypotheses.
const GRID_FIGURES: u64 = 24;
const GRID_ROUNDS: u32 = 120;

/// Why a draft was not passed.
pub(super) struct Objection {
    /// What to say, if nothing better is found.
    pub decision: Decision,
    /// A real figure from which a second try might do better.
    pub better_example: Option<Layout>,
}

fn undecided(obstacle: Undecided, better_example: Option<Layout>) -> Box<Objection> {
    Box::new(Objection {
        decision: Decision::unknown(obstacle, None),
        better_example,
    })
}

impl Inquiry<'_> {
    pub(super) fn review(&self, draft: Draft) -> Result<Decision, Box<Objection>> {
        match draft.decision.verdict {
            Verdict::Proved => self.review_proof(draft),
            Verdict::Partly | Verdict::False => self.review_failure(draft),
            Verdict::Contradictory if self.appraise(self.example).clearly_fits() => {
                Err(undecided(Undecided::FitsAfterAll, None))
            }
            Verdict::Contradictory | Verdict::Unknown => Ok(draft.decision),
        }
    }

    /// Some real figure must fit the hypotheses, and none that meets the conditions may break the claim.
    fn review_proof(&self, draft: Draft) -> Result<Decision, Box<Objection>> {
        let known = [self.drawing.clone(), self.example.clone()].into_iter();
        let mut has_figure = false;
        for layout in known.chain(draft.others).chain(self.grid_figures()) {
            let appraisal = self.appraise(&layout);
            has_figure |= appraisal.fits();
            let mut margins = draft
                .decision
                .conditions
                .iter()
                .map(|c| c.margin(self.figure, &layout));
            if appraisal.clearly_fits()
                && appraisal.error > PLAINLY
                && margins.all(|margin| margin.is_some_and(|margin| margin > PLAINLY))
            {
                return Err(undecided(Undecided::FailsAfterAll, None));
            }
        }
        match has_figure {
            true => Ok(draft.decision),
            false => Err(undecided(Undecided::NoFigure, None)),
        }
    }

    /// Figures with their points on a small grid, where most are special in some way.
    pub(crate) fn grid_figures(&self) -> Vec<Layout> {
        let (figure, share) = (self.figure, self.budget.with_polls(GRID_ROUNDS));
        let (motion, step) = (
            Motion::new(figure).within(&share),
            extent(self.example) / 4.0,
        );
        let on_grid = |seed| {
            let (mut layout, mut random) = (self.example.clone(), fastrand::Rng::with_seed(seed));
            for id in figure
                .ids()
                .filter(|&id| figure.is_movable(id) || figure.is_chosen(id))
            {
                layout[id.0] = Some([0, 1].map(|_| step * f64::from(random.i8(-1..=2))));
            }
            let is_picked = figure.picked().next().is_some();
            let moved = is_picked.then(|| motion.attempts(&layout, &|_| true).next());
            moved.flatten().unwrap_or(layout)
        };
        let seeds = (0..GRID_FIGURES).take_while(|_| self.budget.check().is_ok());
        seeds.map(on_grid).collect()
    }

    /// A real counterexample must meet the hypotheses as they were stated, and "false" needs one.
    fn review_failure(&self, draft: Draft) -> Result<Decision, Box<Objection>> {
        let mut decision = draft.decision;
        // Only a number with many digits makes a claim miss by a hair. Otherwise the miss is that
        // of complex figures beside the real ones, as where |AC| + |CB| = |AB|.
        let is_near_miss = draft.is_near_miss
            && (self.figure.picked().next().is_none() || self.figure.has_fine_number(self.objects));
        let near_miss =
            |layout| (is_near_miss && self.appraise(layout).clearly_fits()).then_some(0.0);
        let confirmed = draft
            .failures
            .iter()
            .filter_map(|layout| Some((self.refutes(layout).or(near_miss(layout))?, layout)));
        let confirmed = confirmed.max_by(|a, b| a.0.total_cmp(&b.0));
        let seen = self.visible_failure();
        // Newton's method can end near a figure that fits with no such figure being there.
        let is_trusted = confirmed.is_some() || self.figure.picked().next().is_none();
        let seen_and_trusted = seen.as_ref().filter(|_| is_trusted);
        let best = (seen_and_trusted
            .into_iter()
            .chain(confirmed.map(|(_, layout)| layout)))
        .reduce(|seen, found| if self.is_visible(seen) { seen } else { found });
        if let Some(layout) = best {
            decision.counterexample = Some(self.counterexample(layout));
            return Ok(decision);
        }
        if let Err(stop) = self.budget.check() {
            return Err(undecided(stop.into(), None));
        }
        let sketch = self.figure.sketch(self.objects, self.example);
        // Where a construction is unsound the claim counts as failing, with no figure to show.
        let is_misread = !draft.failures.is_empty() && sketch.plane.obligations.is_empty();
        let has_lost_turns = self.figure.picked().any(|id| !sketch.relation(id).exact);
        let better_example = seen.or(draft.failures.into_iter().find(|l| self.appraise(l).fits()));
        if decision.verdict == Verdict::False || is_misread || has_lost_turns {
            return Err(undecided(Undecided::NoRealFailure, better_example));
        }
        (decision.counterexample).take_if(|example| example.failure == Failure::Real);
        Err(Box::new(Objection {
            decision,
            better_example,
        }))
    }
}

#[cfg(test)]
mod tests {
    use porism_algebra::Budget;

    use super::*;
    use porism_geometry::{Figure, Id};

    /// What becomes of a verdict on an isosceles triangle, for the claim that `ends` picks out.
    fn reviewed(verdict: Verdict, ends: [usize; 4]) -> Decision {
        let mut figure = Figure::new();
        let points = [(0.0, 0.0), (6.0, 0.0), (3.0, 4.0)].map(|(x, y)| figure.point(x, y));
        let mut equal = |ends: [usize; 4]| -> Id {
            let [a, b, c, d] = ends.map(|i| points[i]);
            let sides = [[a, b], [c, d]].map(|side| figure.apply("distance", &side, None).unwrap());
            figure.apply("=", &sides, None).unwrap()
        };
        let (hypothesis, claim) = (equal([2, 0, 2, 1]), equal(ends));
        figure.assume(hypothesis, true).unwrap();
        let layout = figure.settled();
        let inquiry = Inquiry {
            figure: &figure,
            claim,
            objects: &figure.scope(&[claim], false),
            drawing: &layout,
            example: &layout,
            budget: &Budget::unlimited(),
        };
        let mut draft = Draft::from(Decision::unknown(Undecided::NoFigure, None));
        (draft.decision.verdict, draft.decision.obstacle) = (verdict, None);
        // One figure that fits the hypothesis, and one that does not.
        draft.failures = vec![layout.clone(), figure.jiggled(&layout, 0.2, 1)];
        (inquiry.review(draft)).unwrap_or_else(|objection| objection.decision)
    }

    #[test]
    fn a_verdict_that_real_figures_do_not_bear_out_is_withheld() {
        let (true_claim, false_claim) = ([1, 2, 0, 2], [0, 1, 0, 2]);
        for (verdict, claim, obstacle) in [
            (Verdict::Proved, true_claim, None),
            (Verdict::False, false_claim, None),
            (Verdict::Proved, false_claim, Some(Undecided::FailsAfterAll)),
            (
                Verdict::Contradictory,
                true_claim,
                Some(Undecided::FitsAfterAll),
            ),
            (Verdict::False, true_claim, Some(Undecided::NoRealFailure)),
        ] {
            let decision = reviewed(verdict, claim);
            let expected = if obstacle.is_some() {
                Verdict::Unknown
            } else {
                verdict
            };
            assert_eq!((decision.verdict, decision.obstacle), (expected, obstacle));
        }
    }
}
