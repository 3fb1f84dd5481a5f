//! Figures that meet one more hypothesis, in floating point. They sift the guesses, and show that
//! a hypothesis leaves room for a figure that is not degenerate.

use porism_algebra::Budget;
use porism_geometry::{Figure, Id, Layout, Motion};

use crate::decide::looks_degenerate;

/// The rounds of Newton's method that may go into one figure.
const ROUNDS: u32 = 60;
/// A guess is tried on so many figures, from at most so many starts.
const FIGURES: usize = 3;
const STARTS: u64 = 6;

pub(super) struct Trial<'a> {
    /// With the hypothesis assumed.
    pub figure: Figure,
    claim: Id,
    objects: Vec<Id>,
    budget: &'a Budget,
}

impl<'a> Trial<'a> {
    pub(super) fn new(
        figure: &Figure,
        claim: Id,
        hypothesis: Option<Id>,
        budget: &'a Budget,
    ) -> Self {
        let mut figure = figure.clone();
        figure.assumptions.extend(hypothesis.map(|id| (id, true)));
        Self {
            objects: figure.scope(&[claim], false),
            figure,
            claim,
            budget,
        }
    }

    /// A figure near `start` that fits the hypotheses and is not degenerate.
    fn settle(&self, start: &Layout) -> Option<Layout> {
        let (figure, share) = (&self.figure, self.budget.with_polls(ROUNDS));
        let mut start = start.clone();
        start.resize(figure.ids().count(), None);
        let layout = Motion::new(figure).within(&share).settle(&start);
        let appraisal = figure.appraise(self.claim, &self.objects, &layout);
        (appraisal.clearly_fits() && !looks_degenerate(figure, &self.objects, &layout))
            .then_some(layout)
    }

    pub(super) fn claim_holds(&self, layout: &Layout) -> bool {
        let appraisal = self.figure.appraise(self.claim, &self.objects, layout);
        appraisal.error < 1e-7
    }

    /// One figure, which is like the drawing if that can be.
    pub(super) fn figure(&self) -> Option<Layout> {
        let near = self.figure.jiggled(&self.figure.settled(), 0.03, 0);
        let mut starts = [near]
            .into_iter()
            .chain((0..4 * STARTS).map(|seed| self.figure.scattered(seed)));
        starts.find_map(|start| self.settle(&start))
    }

    /// The figures that so many random starts lead to.
    pub(super) fn scattered(&self, starts: u64) -> Vec<Layout> {
        (0..starts)
            .filter_map(|seed| self.settle(&self.figure.scattered(seed)))
            .collect()
    }

    /// Some figures, if there are any and the claim holds in all. The first is sought near `known`.
    pub(super) fn figures_that_bear_out(&self, known: &Layout) -> Option<Vec<Layout>> {
        let starts = [known.clone()]
            .into_iter()
            .chain((0..STARTS).map(|seed| self.figure.scattered(seed)));
        let figures = starts.filter_map(|start| self.settle(&start)).take(FIGURES);
        let figures: Vec<_> = figures
            .map(|it| self.claim_holds(&it).then_some(it))
            .collect::<Option<_>>()?;
        (!figures.is_empty()).then_some(figures)
    }
}
