//! Real figures in floating point. They guide the exact work and may withhold a verdict, but never
//! make one.

use porism_geometry::{Id, Layout, Motion};

use crate::decide::Inquiry;

/// The rounds of Newton's method that may go into each figure, on average, and into one search.
const ROUNDS_EACH: u32 = 8;
pub(super) const MOST_ROUNDS: u32 = 240;
/// How many figures a proof is tried on, beside those on a grid.
const REVIEWED: u64 = 16;

impl Inquiry<'_> {
    /// Up to so many figures that fit the hypotheses: the drawing, and then ever less like it.
    pub(super) fn samples(&self, count: u64) -> Vec<Layout> {
        let share = self
            .budget
            .with_polls(MOST_ROUNDS.min(ROUNDS_EACH * count as u32));
        let motion = Motion::new(self.figure).within(&share);
        let fits = |layout: &Layout| self.appraise(layout).clearly_fits();
        let sample = |seed: u64| {
            let start = match seed > 8 && seed.is_multiple_of(2) {
                true => self.figure.scattered(seed),
                false => self.shaken(seed),
            };
            match fits(&start) {
                true => Some(start),
                false => motion.mend(&start, &|_| true).filter(fits),
            }
        };
        let seeds = (0..count).take_while(|_| self.budget.check().is_ok());
        seeds.filter_map(sample).collect()
    }

    /// Whether a figure fits the hypotheses, and so do those all round it.
    pub(super) fn has_room(&self, layout: &Layout) -> bool {
        let fits = |seed| {
            self.appraise(&self.figure.jiggled(layout, 1e-4, seed))
                .clearly_fits()
        };
        // A hypothesis that allows equality cannot be told from one that is missed by a hair.
        let is_open = |&(id, holds): &(Id, bool)| {
            !self.figure.speaks_of_order(&[id]) || self.figure.is_weak_comparison(id) != holds
        };
        self.figure.picked().next().is_none()
            && self.figure.assumptions.iter().all(is_open)
            && (0..3).all(fits)
    }

    /// Whether all the objects exist in a figure.
    pub(super) fn has_all(&self, layout: &Layout) -> bool {
        self.figure
            .sketch(self.objects, layout)
            .undefined
            .is_empty()
    }

    /// How far a claim must be from holding for rounding not to explain it. A figure that meets
    /// equations to twelve places may be right to only six, or to three.
    pub(super) fn tolerance(&self) -> f64 {
        match self.figure.picked().next() {
            Some(_) => 1e-3,
            None => 1e-6,
        }
    }

    /// Whether the claim plainly fails in this figure or another, though it was proved.
    pub(super) fn overrules_proof(&self, known: Layout) -> bool {
        let fails = |layout: Layout| {
            let appraisal = self.appraise(&layout);
            // A strict claim looks false wherever it holds by very little, but a grid has figures
            // in which the sides are truly equal.
            let is_plain = |gap: f64| {
                let is_exact = gap < 1e-16 && appraisal.misfit == 0.0 && appraisal.clearance > 0.1;
                gap > self.tolerance() || is_exact && !self.figure.has_fine_number(self.objects)
            };
            appraisal.clearly_fits()
                && appraisal.error > self.tolerance()
                && self.gap(&layout).is_none_or(is_plain)
        };
        let others = [self.samples(REVIEWED), self.grid_figures()].concat();
        [known, self.example.clone()]
            .into_iter()
            .chain(others)
            .any(fails)
    }

    /// Whether a counterexample plainly is none. It may miss by a hair, or lie just on the border
    /// of a strict claim, so the claim must hold with room to spare to overrule it.
    pub(super) fn overrules_failure(&self, failure: &Layout) -> bool {
        let appraisal = self.appraise(failure);
        // In a very thin figure, rounding may have spoilt anything.
        let is_thin = appraisal.clearance < 1e-6;
        if is_thin || appraisal.misfit > 1e-5 {
            return !is_thin;
        }
        let has_room = match self.gap(failure) {
            Some(gap) => gap > 1e-9,
            // Only a number with many digits makes an equation miss by a hair.
            None => !self.figure.has_fine_number(self.objects),
        };
        appraisal.error < 1e-14 && appraisal.clearance > 2e-3 && has_room
    }

    /// If the claim is a comparison, how far its sides are from being equal.
    pub(super) fn gap(&self, layout: &Layout) -> Option<f64> {
        let sides = self.figure.sides(self.claim);
        let sides = sides.filter(|_| self.figure.speaks_of_order(&[self.claim]))?;
        Some(self.figure.gap(sides, self.objects, layout))
    }
}
