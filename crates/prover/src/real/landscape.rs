//! Looks in floating point for simple fractions that meet some conditions. It decides nothing.

use num_rational::BigRational;
use num_traits::ToPrimitive;
use porism_algebra::Signs;

use super::evidence::is_indefinite;
use super::numeric::{Numeric, convergent, solve};

/// So many points with small coordinates are tried first.
const SAMPLES: usize = 40;
const SIZES: [f64; 10] = [1.0, 2.0, 3.0, 0.5, 1.5, 1.0, 4.0, 0.25, 0.75, 2.5];
/// The steps of one descent, for each variable that moves.
const STEPS: usize = 70;
/// A point that is found is rounded to within these shares of its coordinates, until it fits.
const TOLERANCES: [f64; 9] = [0.3, 0.1, 0.03, 0.01, 1e-3, 1e-4, 1e-6, 1e-9, 1e-12];
/// A condition that is missed by less than this may be met exactly.
const SLACK: f64 = 1e-13;

pub(super) struct Landscape {
    /// A value and the possible signs of every variable.
    pub start: Vec<f64>,
    pub signs: Vec<Signs>,
    pub free: Vec<usize>,
    /// The free variables that can be scaled to 1.
    pub units: Vec<usize>,
    /// The other variables, each with the coefficients of its equation.
    pub steps: Vec<(usize, Vec<Numeric>)>,
    pub conditions: Vec<(Numeric, Signs)>,
    /// How many terms have been evaluated, and how many may be.
    pub work: u64,
    pub limit: u64,
}

impl Landscape {
    /// Values for the free variables that seem to meet the conditions, the most promising first.
    pub(super) fn proposals(&mut self, descents: usize) -> Vec<Vec<BigRational>> {
        let mut random = fastrand::Rng::with_seed(descents as u64);
        let samples = Vec::from_iter((0..SAMPLES).map(|number| self.sample(number, &mut random)));
        let mut samples =
            Vec::from_iter(samples.into_iter().map(|point| (self.room(&point), point)));
        samples.sort_by(|(p, _), (q, _)| q.total_cmp(p));
        let mut proposals = Vec::new();
        // Without a formula for some variable, only exact arithmetic can tell.
        if self
            .steps
            .iter()
            .any(|(_, c)| c.len() > 3 || c.len() == 3 && c[1].len() > 0)
        {
            return samples
                .iter()
                .take(4 + descents)
                .map(|(_, point)| self.fractions(point, 0.01))
                .collect();
        }
        for (_, point) in samples
            .iter()
            .take(3)
            .take_while(|(room, _)| *room >= -SLACK)
        {
            proposals.extend(self.rounded(point));
        }
        // Some descents start from the best samples, and some from anywhere.
        for number in 0..descents {
            if proposals.is_empty() && self.work < self.limit {
                let start = if number % 2 == 0 {
                    number / 2
                } else {
                    random.usize(..SAMPLES)
                };
                let bottom = self.descend(&samples[start % SAMPLES].1);
                proposals.extend(self.rounded(&bottom));
            }
        }
        proposals
    }

    /// The first sample is the start, and the second has every size 1.
    fn sample(&self, number: usize, random: &mut fastrand::Rng) -> Vec<f64> {
        let mut point = self.start.clone();
        for (variable, value) in point.iter_mut().enumerate() {
            let is_free = self.free.contains(&variable);
            if !is_free && self.steps.iter().all(|(own, _)| *own != variable) {
                continue;
            }
            let size = match number {
                0 => value.abs().max(0.25),
                1 => 1.0,
                _ => SIZES[random.usize(..SIZES.len())],
            };
            let is_negative = match self.signs[variable] {
                signs if !is_indefinite(signs) => signs.meets(Signs::NEGATIVE),
                _ if number == 0 => *value < 0.0,
                _ => random.bool(),
            };
            *value = if is_negative { -size } else { size };
        }
        self.units.iter().for_each(|&unit| point[unit] = 1.0);
        point
    }

    /// By how much the tightest condition is met, or else minus the sum of the misses.
    fn room(&mut self, point: &[f64]) -> f64 {
        let (mut point, mut least, mut missed) = (point.to_vec(), 1f64, 0.0);
        for (variable, coefficients) in &self.steps {
            let values = Vec::from_iter(coefficients.iter().map(|c| c.value(&point)));
            let is_real;
            (is_real, point[*variable]) = solve(&values, point[*variable] < 0.0);
            missed += f64::from(!is_real);
            self.work += coefficients.iter().map(|c| c.len() as u64).sum::<u64>();
        }
        for (f, signs) in &self.conditions {
            let margin = match f.share(&point) {
                share if is_indefinite(*signs) => share.abs(),
                share if signs.meets(Signs::POSITIVE) => share,
                share => -share,
            };
            // A strict condition is not met by a tie.
            let margin = margin
                - if signs.meets(Signs::ZERO) {
                    0.0
                } else {
                    2.0 * SLACK
                };
            least = least.min(margin);
            missed += if margin.is_nan() {
                1.0
            } else {
                (-margin).max(0.0)
            };
            self.work += f.len() as u64;
        }
        if missed > 0.0 { -missed } else { least }
    }

    /// Makes the most room that it can, by the simplex method of Nelder and Mead. A variable of
    /// known sign moves on a logarithmic scale.
    fn descend(&mut self, start: &[f64]) -> Vec<f64> {
        let moving = Vec::from_iter(
            self.free
                .iter()
                .copied()
                .filter(|v| !self.units.contains(v)),
        );
        let signs = self.signs.clone();
        let place = |shifts: &[f64]| {
            let mut point = start.to_vec();
            for (&v, shift) in moving.iter().zip(shifts) {
                point[v] = if is_indefinite(signs[v]) {
                    point[v] + shift
                } else {
                    point[v] * shift.clamp(-16.0, 16.0).exp()
                };
            }
            point
        };
        let (n, before) = (moving.len(), self.work);
        self.room(start);
        let affordable = self.limit.saturating_sub(self.work) / (2 * (self.work - before) + 1);
        let mut rate = |shifts: Vec<f64>| (self.room(&place(&shifts)), shifts);
        let corner = |i: usize| Vec::from_iter((0..n).map(|j| if i == j { 0.6 } else { 0.0 }));
        let mut simplex = Vec::from_iter((0..=n).map(|i| rate(corner(i))));
        for _ in 0..affordable.min((STEPS * n) as u64) {
            simplex.sort_by(|(p, _), (q, _)| q.total_cmp(p));
            if simplex[0].0 > 0.05 {
                break;
            }
            let middle = Vec::from_iter(
                (0..n).map(|j| simplex[..n].iter().map(|(_, x)| x[j]).sum::<f64>() / n as f64),
            );
            let beyond = |from: &[f64], to: &[f64], t: f64| {
                Vec::from_iter(from.iter().zip(to).map(|(a, b)| b + t * (b - a)))
            };
            let mut along = |t: f64| rate(beyond(&simplex[n].1, &middle, t));
            let reflected = along(1.0);
            let next = match reflected.0 {
                room if room > simplex[0].0 => Some(along(2.0))
                    .filter(|far| far.0 > room)
                    .unwrap_or(reflected),
                room if room > simplex[n - 1].0 => reflected,
                _ => along(-0.5),
            };
            if next.0 > simplex[n].0 {
                simplex[n] = next;
            } else {
                (1..=n).for_each(|i| simplex[i] = rate(beyond(&simplex[i].1, &simplex[0].1, -0.5)));
            }
        }
        let best = simplex.into_iter().max_by(|(p, _), (q, _)| p.total_cmp(q));
        place(&best.unwrap_or_default().1)
    }

    /// The simplest fractions near a point that still seem to meet the conditions.
    fn rounded(&mut self, point: &[f64]) -> Option<Vec<BigRational>> {
        let wanted = self.room(point) / 2.0;
        TOLERANCES.into_iter().find_map(|tolerance| {
            let (fractions, mut near) = (self.fractions(point, tolerance), point.to_vec());
            for (&variable, fraction) in self.free.iter().zip(&fractions) {
                near[variable] = fraction.to_f64()?;
            }
            (self.room(&near) >= wanted.max(0.0) - SLACK).then_some(fractions)
        })
    }

    fn fractions(&self, point: &[f64], tolerance: f64) -> Vec<BigRational> {
        let fraction = |&v: &usize| match self.signs[v].meets(Signs::ZERO) {
            true => convergent(point[v], tolerance * point[v].abs().max(0.25)),
            false => convergent(point[v], tolerance * point[v].abs()),
        };
        self.free.iter().map(fraction).collect()
    }
}
