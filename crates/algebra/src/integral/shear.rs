//! A change of variables that makes a leading coefficient a single term.
//!
//! Putting y^±1 for one variable and xᵢ·y^wᵢ for the others is invertible, so it keeps divisors and
//! irreducibility, up to monomials. If one term of f has a greater weight than all others, the
//! coefficient of the top power of y is that term. Then so is each divisor's, which leaves no
//! content in y to compute and no leading coefficient to share among the factors.

use super::{Context, IntPoly};
use crate::Stop;

pub(super) struct Shear {
    weights: Vec<i64>,
    /// The variable that becomes y, whose weight is ±1, then the others in their new order.
    order: Vec<usize>,
}

impl Shear {
    /// A shear that isolates a term of `f`, which is not constant. Later attempts vary more.
    pub(super) fn new(context: &Context, f: &IntPoly, attempt: usize) -> Result<Self, Stop> {
        let variables = f.variables();
        let skipped = if attempt < 2 { 0 } else { variables.len() };
        // For a long polynomial it pays to compare several.
        let wanted = 1 + (f.len() / 64).min(variables.len() + 8);
        let mut found: Vec<(u64, Self)> = Vec::new();
        for trial in skipped.. {
            context.spend(f.len() * f.width())?;
            let (mut weights, mut order) = (vec![0; f.width()], variables.clone());
            if trial < variables.len() {
                order.swap(0, trial);
            } else {
                let range = 2 + (trial - variables.len() + attempt) as u32 / 3;
                let least = i64::from((range - 1) / 2);
                variables
                    .iter()
                    .for_each(|&v| weights[v] = i64::from(context.random(range)) - least);
                order.swap(0, context.random(variables.len() as u32) as usize);
            }
            weights[order[0]] = 1;
            found.extend(Self { weights, order }.assess(context, f)?);
            if found.len() >= wanted
                || (!found.is_empty() && trial > 2 * (variables.len() + wanted))
            {
                break;
            }
        }
        Ok(found
            .into_iter()
            .min_by_key(|(cost, _)| *cost)
            .expect("one was found")
            .1)
    }

    /// This shear or its opposite, if either isolates a term, with the likely cost of interpolating.
    fn assess(mut self, context: &Context, f: &IntPoly) -> Result<Option<(u64, Self)>, Stop> {
        let (least, span) = self.range(f);
        context.reserve(usize::try_from(span).unwrap_or(usize::MAX), 4)?;
        let mut counts = vec![0u64; span as usize + 1];
        f.terms()
            .for_each(|(e, _)| counts[(self.weight(e) - least) as usize] += 1);
        if counts[span as usize] > 1 {
            if counts[0] > 1 {
                return Ok(None);
            }
            self.weights.iter_mut().for_each(|w| *w = -*w);
        }
        let images = counts.iter().max().map_or(1, |most| most.isqrt() + 1);
        Ok(Some((
            images.saturating_mul(f.len() as u64 + 4 * span * span),
            self,
        )))
    }

    fn weight(&self, exponents: &[u32]) -> i64 {
        self.weights
            .iter()
            .zip(exponents)
            .map(|(w, &e)| w * i64::from(e))
            .sum()
    }

    /// The least weight of a term, and how far above it the greatest is.
    fn range(&self, f: &IntPoly) -> (i64, u64) {
        let weights = f.terms().map(|(e, _)| self.weight(e));
        let (least, most) = weights.fold((i64::MAX, i64::MIN), |(a, b), w| (a.min(w), b.max(w)));
        (least, most.abs_diff(least))
    }

    /// The original number of each variable after the change.
    pub(super) fn order(&self) -> &[usize] {
        &self.order
    }

    /// The image of `f`, which has the same variables as the polynomial that the shear was made for.
    pub(super) fn apply(&self, context: &Context, f: &IntPoly) -> Result<IntPoly, Stop> {
        let (least, span) = self.range(f);
        context.reserve(usize::try_from(span).unwrap_or(usize::MAX), 4)?;
        Ok(f.rewrite(self.order.len(), &|old, new| {
            new.iter_mut()
                .zip(&self.order)
                .for_each(|(e, &v)| *e = old[v]);
            new[0] = (self.weight(old) - least) as u32;
        }))
    }

    /// The polynomial without a monomial factor whose image is `f`.
    pub(super) fn undo(&self, f: &IntPoly) -> IntPoly {
        let main = |new: &[u32]| {
            let others = new
                .iter()
                .zip(&self.order)
                .skip(1)
                .map(|(&e, &v)| self.weights[v] * i64::from(e));
            (new.first().map_or(0, |&e| i64::from(e)) - others.sum::<i64>())
                * self.weights[self.order[0]]
        };
        let least = f.terms().map(|(e, _)| main(e)).min().unwrap_or(0);
        f.rewrite(self.weights.len(), &|new, old| {
            new.iter().zip(&self.order).for_each(|(&e, &v)| old[v] = e);
            old[self.order[0]] = (main(new) - least) as u32;
        })
    }
}
