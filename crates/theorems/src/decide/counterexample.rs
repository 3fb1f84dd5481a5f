//! A figure to show for a claim that has been found not to hold.

use num_complex::Complex64;
use porism_geometry::{Id, Kind, Layout, Motion, extent};
use porism_prover::Failure;

use super::Inquiry;
use crate::decision::{Counterexample, Example, Side};

/// How far from true the claim must be for the eye to see it, and for rounding not to explain it.
const VISIBLE: f64 = 8e-3;
const CERTAIN: f64 = 1e-5;
/// The rounds of Newton's method that may go into the search.
const ROUNDS: u32 = 1_000;

impl Inquiry<'_> {
    /// How plainly a figure meets the hypotheses and breaks the claim, if it does.
    pub(crate) fn refutes(&self, layout: &Layout) -> Option<f64> {
        let appraisal = self.appraise(layout);
        // Newton's method can meet some hypotheses by shrinking the figure, or only nearly, where
        // two curves touch.
        let is_sound = appraisal.misfit < 1e-12 && extent(layout) >= 1e-4 * extent(self.drawing);
        (is_sound && appraisal.fits() && appraisal.error > CERTAIN)
            .then(|| appraisal.error.min(appraisal.clearance))
    }

    pub(super) fn is_visible(&self, layout: &Layout) -> bool {
        self.refutes(layout)
            .is_some_and(|plainness| plainness > VISIBLE)
    }

    /// A real figure in which the claim fails, as plainly and as near to the drawn one as is found.
    pub(super) fn visible_failure(&self) -> Option<Layout> {
        let (figure, share) = (self.figure, self.budget.with_polls(ROUNDS));
        let (motion, whole) = (
            Motion::new(figure).within(&share),
            figure.scope(&[self.claim], true),
        );
        let tries = if figure.picked().next().is_some() {
            40
        } else {
            160
        };
        let mut best = (0.0, None);
        for seed in (0..tries).take_while(|_| share.check().is_ok()) {
            let Some(moved) = motion.mend(&self.shaken(seed), &|_| true) else {
                continue;
            };
            let Some(mut plainness) = self.refutes(&moved) else {
                continue;
            };
            // Better that the objects which the claim does not need are there too.
            if !figure.sketch(&whole, &moved).undefined.is_empty() {
                plainness = plainness.min(VISIBLE / 2.0);
            }
            if plainness > best.0 {
                best = (plainness, Some(moved));
            }
            if plainness > VISIBLE {
                break;
            }
        }
        best.1
    }

    /// The drawing itself, then ever further from it, and with other choices of intersections.
    pub(crate) fn shaken(&self, seed: u64) -> Layout {
        let first = [0.0, 0.1, 0.1, 0.2, 0.2].get(seed as usize).copied();
        let share = first.unwrap_or([0.1, 0.4, 0.8][seed as usize % 3]);
        let mut moved = self.figure.jiggled(self.drawing, share, seed);
        let (mut random, reach) = (fastrand::Rng::with_seed(seed), 20.0 * extent(self.drawing));
        let centre = self
            .drawing
            .iter()
            .flatten()
            .next()
            .copied()
            .unwrap_or_default();
        for &id in self.objects {
            if first.is_none() && self.figure.is_chosen(id) {
                moved[id.0] = Some(centre.map(|x| x + reach * (random.f64() - 0.5)));
            }
        }
        moved
    }

    pub(crate) fn counterexample(&self, layout: &Layout) -> Counterexample {
        let side = |id: Id| {
            let is_number = self.figure.construction(id).is_none();
            Some(Side {
                words: (!is_number).then(|| self.figure.words(id)),
                value: self.figure.size(id, self.objects, layout)?,
                is_angle: self.figure.kind(id) == Kind::Angle,
            })
        };
        let sides = self.figure.sides(self.claim);
        Counterexample {
            failure: Failure::Real,
            example: self.shown_figure(layout),
            sides: sides.and_then(|[left, right]| Some([side(left)?, side(right)?])),
        }
    }

    /// A real figure, with all the points that the sheet names.
    pub(crate) fn shown_figure(&self, layout: &Layout) -> Example {
        let (figure, whole) = (self.figure, self.figure.scope(&[self.claim], true));
        let evaluation = figure.sketch(&whole, layout);
        let points = whole.into_iter();
        let points = points
            .filter(|id| figure.kind(*id) == Kind::Point && !evaluation.undefined.contains(id));
        let values = points.filter_map(|id| {
            let at = evaluation.point(id).at.drawn().map(Complex64::from);
            Some((figure.name(id)?.to_owned(), at.to_vec()))
        });
        Example {
            positions: figure.positions(&evaluation, layout),
            values: values.collect(),
        }
    }
}
