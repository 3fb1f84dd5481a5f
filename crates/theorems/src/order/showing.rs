//! The figure to show for a claim that is known to fail.
//!
//! The prover's own may be very thin, or nothing like the drawing.

use std::f64::consts::TAU;

use porism_algebra::pairs;
use porism_geometry::{Figure, Goal, Id, Layout, Motion, extent};

use super::ask::{Reply, SIDE_POLLS, ask_further, layout_for};
use super::figures::MOST_ROUNDS;
use super::guesses::truths;
use crate::decide::Inquiry;
use crate::decision::Counterexample;

/// A figure is well drawn if nothing in it is nearer than this to degenerate, as a share of its size.
const WELL_DRAWN: f64 = 0.06;
/// How many steps are tried in making a counterexample plainer.
const POLISHES: u64 = 150;
/// By what shares of the figure's size one point is moved, and in how many directions.
const MOVES: [f64; 4] = [0.25, 0.5, 0.8, 1.2];
const DIRECTIONS: u32 = 8;
/// Only so many of the last placed points are moved in that way.
const MOST_MOVED: usize = 2;

impl Inquiry<'_> {
    /// A figure in which the claim fails, given that it does in `failure`: the drawing if that will
    /// do, or else one near it, or else the plainest that is found. There is none if even that lacks
    /// an object, or breaks an `assume not`.
    pub(super) fn well_drawn(
        &self,
        failure: &Layout,
        samples: &[Layout],
    ) -> Option<Counterexample> {
        let layout = self.plainest(failure, samples);
        (self.appraise(&layout).clearance > 1e-12).then(|| self.counterexample(&layout))
    }

    fn plainest(&self, failure: &Layout, samples: &[Layout]) -> Layout {
        let is_plain = |layout: &Layout, bar: f64| self.plainness(layout).is_some_and(|p| p > bar);
        if is_plain(self.drawing, WELL_DRAWN / 4.0) {
            return self.drawing.clone();
        }
        let share = self.budget.with_polls(MOST_ROUNDS);
        let motion = Motion::new(self.figure).within(&share);
        let mended = |layout: Layout| match self.appraise(&layout).misfit < 1e-12 {
            true => Some(layout),
            false => motion.mend(&layout, &|_| true),
        };
        if let Some(sample) = samples.iter().find(|layout| is_plain(layout, WELL_DRAWN)) {
            let mut near = self.with_one_point_moved().into_iter().filter_map(mended);
            let near = near.find(|layout| is_plain(layout, WELL_DRAWN));
            return near.unwrap_or_else(|| sample.clone());
        }
        let rated = |layout: Layout| Some((self.plainness(&layout)?, layout));
        let towards = (1..=16).map(|k| blend(failure, self.drawing, 0.5f64.powi(k)));
        let starts = towards.filter_map(mended).chain(samples.iter().cloned());
        let starts = starts.chain([failure.clone()]).filter_map(rated);
        // There is none for a case of equality, which is as plain as it can be.
        let Some(mut best) = starts.max_by(|a, b| a.0.total_cmp(&b.0)) else {
            return self.with_points_apart(self.figure, self.claim, failure);
        };
        let placed = self.placed();
        for (seed, &id) in (0..POLISHES).zip(placed.iter().skip(1).cycle()) {
            if best.0 > WELL_DRAWN || self.budget.check().is_err() {
                break;
            }
            let stride = best.0 * [0.1, 0.3, 1.0, 3.0, 10.0][seed as usize % 5];
            let mut moved = best.1.clone();
            moved[id.0] = self.figure.jiggled(&moved, stride, seed)[id.0];
            let better = mended(moved).and_then(rated).filter(|it| it.0 > best.0);
            best = better.unwrap_or(best);
        }
        best.1
    }

    /// The prover may give a figure whose points coincide. This is one where they do not, and the
    /// claim fails as well, if it finds one. `figure` is ours, perhaps with more relations.
    pub(super) fn with_points_apart(&self, figure: &Figure, claim: Id, failure: &Layout) -> Layout {
        let apart = || {
            let mut figure = figure.clone();
            let distinct = figure.apply("distinct", &self.placed(), None).ok()?;
            figure.assume(distinct, true).ok()?;
            let share = self.budget.with_polls(SIDE_POLLS / 2);
            let is_needed = !truths(&figure, &[distinct], failure)[0];
            match is_needed
                .then(|| ask_further(&figure, self.objects, Goal::Claim(claim), &share))?
            {
                Reply::Fails(layout, _) => Some(layout_for(self.figure, &layout)),
                _ => None,
            }
        };
        let whole = self.figure.scope(&[self.claim], true);
        let has_all = |layout: &Layout| self.figure.sketch(&whole, layout).undefined.is_empty();
        (apart().filter(has_all)).unwrap_or_else(|| layout_for(self.figure, failure))
    }

    fn placed(&self) -> Vec<Id> {
        let objects = self.objects.iter().copied();
        objects.filter(|&id| self.figure.is_movable(id)).collect()
    }

    /// The drawing with one point at round coordinates, ever further from where it was.
    fn with_one_point_moved(&self) -> Vec<Layout> {
        let (size, placed) = (extent(self.drawing), self.placed());
        let grid = 10f64.powf((size / 4.0).log10().floor()) / 2.0;
        let mut layouts = Vec::new();
        for share in MOVES {
            for (&id, turn) in (placed.iter().rev().take(MOST_MOVED))
                .flat_map(|id| (0..DIRECTIONS).map(move |turn| (id, turn)))
            {
                let (sine, cosine) = (TAU * f64::from(turn) / f64::from(DIRECTIONS)).sin_cos();
                let shifted =
                    |[x, y]: [f64; 2]| [x + share * size * cosine, y + share * size * sine];
                let mut layout = self.drawing.clone();
                layout[id.0] =
                    layout[id.0].map(|at| shifted(at).map(|x| (x / grid).round() * grid));
                layouts.push(layout);
            }
        }
        layouts
    }

    /// How plainly a figure shows the claim to fail, if it does beyond rounding.
    fn plainness(&self, layout: &Layout) -> Option<f64> {
        let appraisal = self.appraise(layout);
        if !(appraisal.fits() && appraisal.misfit < 1e-12 && appraisal.error > 0.0) {
            return None;
        }
        // On the border of a strict claim, rounding would decide whether it fails.
        let is_border = |seed| {
            self.appraise(&self.figure.jiggled(layout, 1e-6, seed))
                .error
                == 0.0
        };
        if appraisal.error == 1.0 && (0..4).any(is_border) {
            return None;
        }
        let error = self.gap(layout).unwrap_or(appraisal.error);
        let is_certain = match self.figure.picked().next() {
            Some(_) => error > 1e-5 && self.refutes(layout).is_some(),
            // A strict claim looks false wherever it holds by very little.
            None if appraisal.error == 1.0 => error > 1e-9,
            None => error > 1e-11,
        };
        let whole = self.figure.scope(&[self.claim], true);
        let sketch = is_certain.then(|| self.figure.sketch(&whole, layout))?;
        let places = Vec::from_iter(self.placed().iter().map(|&id| sketch.point(id).at.drawn()));
        let gap = |(i, j): (usize, usize)| {
            let ([x, y], [u, v]) = (places[i], places[j]);
            (x - u).hypot(y - v) / extent(layout)
        };
        let least = appraisal.clearance.min(error.sqrt());
        (sketch.undefined.is_empty()).then(|| pairs(places.len()).map(gap).fold(least, f64::min))
    }
}

/// The layout that is a share of the way from one to another.
fn blend(from: &Layout, to: &Layout, share: f64) -> Layout {
    let place = |(from, to): (&Option<[f64; 2]>, &Option<[f64; 2]>)| match (from, to) {
        (Some(from), Some(to)) => Some([0, 1].map(|i| from[i] + share * (to[i] - from[i]))),
        _ => *from,
    };
    from.iter().zip(to).map(place).collect()
}
