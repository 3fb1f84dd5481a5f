//! A figure to show for a claim that has been found not to hold.

use num_complex::Complex64;
use porism_algebra::Budget;

use crate::decision::{Counterexample, Failure};
use crate::figure::{Figure, Id, Layout};
use crate::motion::Motion;
use crate::plane::margin;
use crate::plane::number::Reading;
use crate::prover::{Points, Scaled, Witness};
use crate::table::Kind;
use crate::trace::{Trace, extent};
use crate::translate::placement::Axes;

/// How far from true the claim must be for the eye to see it, and for rounding not to explain it.
const VISIBLE: f64 = 4e-3;
const CERTAIN: f64 = 1e-4;

impl Figure {
    /// How far the claim is from holding, if the layout is a sound figure that meets the assumptions.
    pub(crate) fn error_at(&self, claim: Id, objects: &[Id], layout: &Layout) -> Option<f64> {
        let trace = self.sketch(objects, layout);
        let assumed = self
            .assumptions
            .iter()
            .all(|&(id, holds)| trace.relation(id).holds_as_drawn() == holds);
        let relation = trace.relation(claim);
        let provisos = relation
            .provisos
            .iter()
            .map(|(_, parts)| f64::from(margin(parts) <= Reading::ROUNDING));
        let error = relation
            .gaps()
            .into_iter()
            .map(Reading::relative)
            .chain(provisos)
            .fold(0.0, f64::max);
        (assumed && trace.undefined.is_empty()).then_some(error)
    }

    /// Whether the claim looks true in a figure close to the drawn one, and so is no accident of it.
    pub(crate) fn looks_true(&self, claim: Id, layout: &Layout) -> Option<bool> {
        let nearby = Motion::new(self).mend(&self.jiggled(layout, 0.01, 1), &|_| true)?;
        self.error_at(claim, &self.scope(&[claim], false), &nearby)
            .map(|error| error < 1e-7)
    }

    /// A real figure in which the claim visibly fails, and as near to the drawn one as is found.
    pub(crate) fn visible_failure(
        &self,
        claim: Id,
        layout: &Layout,
        budget: &Budget,
    ) -> Option<Counterexample> {
        let (motion, objects, whole) = (
            Motion::new(self).within(budget),
            self.scope(&[claim], false),
            self.scope(&[claim], true),
        );
        let tries = if self.assumptions.iter().any(|&(_, holds)| holds) {
            40
        } else {
            160
        };
        let mut best = (CERTAIN, None);
        for seed in (0..tries).take_while(|_| budget.check().is_ok()) {
            let mut moved = self.jiggled(
                layout,
                [0.0, 0.1, 0.1, 0.2, 0.2]
                    .get(seed as usize)
                    .copied()
                    .unwrap_or([0.1, 0.4, 0.8][seed as usize % 3]),
                seed,
            );
            let mut random = fastrand::Rng::with_seed(seed);
            for &id in objects.iter().filter(|&&id| seed > 4 && self.is_chosen(id)) {
                let centre = layout.iter().flatten().next().copied().unwrap_or_default();
                moved[id.0] =
                    Some(centre.map(|x| x + 20.0 * extent(layout) * (random.f64() - 0.5)));
            }
            let Some(moved) = motion
                .mend(&moved, &|_| true)
                .filter(|moved| motion.faults(moved) == 0)
            else {
                continue;
            };
            // Better that the objects which the claim does not need are there too.
            let error = self
                .error_at(claim, &whole, &moved)
                .or_else(|| Some(self.error_at(claim, &objects, &moved)?.min(VISIBLE / 2.0)));
            if let Some(error) = error.filter(|&error| error > best.0) {
                best = (error, Some(moved));
                if error > VISIBLE {
                    break;
                }
            }
        }
        let layout = best.1?;
        let trace: Trace = self.sketch(&whole, &layout);
        let points = whole
            .iter()
            .copied()
            .filter(|id| self.kind(*id) == Kind::Point && !trace.undefined.contains(id));
        let values = points.filter_map(|id| {
            Some((
                self.name(id)?.to_owned(),
                trace.point(id).at.drawn().map(Complex64::from).to_vec(),
            ))
        });
        Some(Counterexample {
            failure: Failure::Real,
            positions: self.positions(&trace, &layout),
            values: values.collect(),
        })
    }

    /// The prover's own solution, in the drawing's coordinates.
    pub(crate) fn witnessed_failure(
        &self,
        points: &Points,
        witness: &Witness,
        axes: Axes,
    ) -> Counterexample {
        let value = |(numerator, denominator): &Scaled| {
            let term = |(exponents, c): (&[u32], &porism_algebra::integral::Integer)| {
                c.to_f64()
                    * exponents
                        .iter()
                        .zip(&witness.values)
                        .map(|(&n, z)| z.powu(n))
                        .product::<Complex64>()
            };
            numerator.terms().map(term).sum::<Complex64>() / denominator.to_f64()
        };
        let places = Vec::from_iter(
            points
                .iter()
                .map(|(id, name, at)| (*id, name, axes.outward(at.each_ref().map(value)))),
        );
        let placed = places.iter().filter(|(id, ..)| {
            witness.failure == Failure::Real && (self.is_movable(*id) || self.is_chosen(*id))
        });
        Counterexample {
            failure: witness.failure,
            positions: placed.map(|(id, _, at)| (*id, at.map(|z| z.re))).collect(),
            values: places
                .iter()
                .filter_map(|(_, name, at)| Some(((*name).clone()?, at.to_vec())))
                .collect(),
        }
    }
}
