//! Which solutions of a chain are real figures: looking for some, and showing that there are none.

use std::ops::ControlFlow;

use porism_algebra::{Budget, Role, Stop};

use super::ball::Ball;
use super::{Failure, MOST_BRANCHES, Sample, Stage, Witness};
use crate::derivation::chain::Chain;
use crate::problem::{AngleSum, Problem};

/// How many values of the free variables are tried.
pub(crate) const TRIES: usize = 160;

impl AngleSum {
    /// Whether a real solution makes the sum another multiple of 180° than zero. Between two such
    /// multiples there is room for any rounding.
    pub(super) fn is_missed(&self, sample: &mut Sample) -> bool {
        let mut sum = self.degrees;
        for (k, parts) in &self.angles {
            let [cosine, sine] = parts.each_ref().map(|(numerator, denominator)| {
                sample
                    .value(numerator)
                    .div(&Ball::whole(denominator.clone()))
            });
            let (x, y) = (cosine.centre().re, sine.centre().re.abs());
            if cosine.radius() + sine.radius() >= 1e-9 * x.hypot(y) {
                return false;
            }
            sum += k * y.atan2(x).to_degrees();
        }
        sum.abs() > 90.0
    }
}

/// Whether no way of going on from these samples gives a real figure.
pub(crate) fn are_unreal(samples: &[Sample], budget: &Budget) -> Result<bool, Stop> {
    for sample in samples {
        let may_be_real = walk_real(
            sample.clone(),
            budget,
            &mut |sample, complete| match complete && sample.witness().failure != Failure::Real {
                true => ControlFlow::Continue(()),
                false => ControlFlow::Break(()),
            },
        )?;
        if may_be_real {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Like [`Sample::walk`], but past no root that is certainly complex, or a negative length.
/// Whether it was broken off, by `visit` or for its length.
fn walk_real(
    start: Sample,
    budget: &Budget,
    visit: &mut dyn FnMut(&mut Sample, bool) -> ControlFlow<()>,
) -> Result<bool, Stop> {
    let mut pending = vec![start];
    for _ in 0..MOST_BRANCHES {
        let Some(mut sample) = pending.pop() else {
            return Ok(false);
        };
        let stage = sample.advance(budget)?;
        if let Stage::Fork(member, roots) = stage {
            let is_length = sample.problem.unknowns[member.variable].role == Role::Radical;
            let fits = |root: &Ball| root.may_be_real() && !(is_length && root.sign() == Some(-1));
            pending.extend(roots.into_iter().rev().filter(fits).map(|r| sample.with(r)));
        } else if visit(&mut sample, matches!(stage, Stage::End)).is_break() {
            break;
        }
    }
    Ok(true)
}

/// Up to `count` real figures in which the claim certainly fails, or with `fails` false, any.
/// Those near the drawing come first.
pub(crate) fn real_figures(
    problem: &Problem,
    chain: &Chain,
    fails: bool,
    count: usize,
    budget: &Budget,
) -> Result<Vec<Witness>, Stop> {
    let (mut random, mut found) = (fastrand::Rng::with_seed(6), Vec::new());
    let tries = if chain.free.is_empty() { 1 } else { TRIES };
    for attempt in 0..tries {
        let mut free = |variable: usize| {
            let drawn = problem.unknowns[variable].drawn.unwrap_or(0.0);
            let noise = 2.0 * random.f64() - 1.0;
            match attempt % 8 {
                0 => drawn + noise * (1.0 + drawn.abs()) * [0.05, 1e-3, 1e-6][attempt / 8 % 3],
                1 => drawn + noise * (1.0 + drawn.abs()) * 0.6,
                // Special figures try a proof harder than general ones do.
                2 | 3 if !fails => (2.4 * noise).round(),
                2..=5 => 1.5 * noise + 0.25,
                _ => noise * [0.2, 1.0, 5.0, 25.0][random.usize(..4)],
            }
        };
        let start = Sample::new(problem, chain, &mut free);
        walk_real(start, budget, &mut |sample, complete| {
            if complete && (!fails || sample.fails()) {
                found.extend(Some(sample.witness()).filter(|w| w.failure == Failure::Real));
            }
            match found.len() < count {
                true => ControlFlow::Continue(()),
                false => ControlFlow::Break(()),
            }
        })?;
        // Where real figures are rare, the first few must do.
        if found.len() >= count || !found.is_empty() && attempt >= 24 {
            break;
        }
    }
    Ok(found)
}
