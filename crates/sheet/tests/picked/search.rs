//! Finds real figures that meet a statement's hypotheses, by the method of Levenberg and Marquardt.

use fastrand::Rng;

use crate::relation::{Kind, Relation, Xy};
use crate::statement::{Figure, Statement};

const MOST_ROUNDS: usize = 60;
/// Figures are drawn about this large.
const SIZE: f64 = 8.0;
/// The step for difference quotients.
const STEP: f64 = 1e-7;

pub(crate) fn scattered(count: usize, random: &mut Rng) -> Vec<Xy> {
    let mut coordinate = || f64::from(random.i32(-5000..=5000)) / 1000.0;
    Vec::from_iter((0..count).map(|_| Xy::new(coordinate(), coordinate())))
}

/// Points of a small grid of squares or of equilateral triangles, where most figures are special.
pub(crate) fn on_grid(count: usize, random: &mut Rng) -> Vec<Xy> {
    let up = match random.u8(0..3) {
        0 => Xy::new(0.5, 0.75f64.sqrt()),
        _ => Xy::I,
    };
    let reach = random.i8(1..=2);
    let mut coordinate = || 2.0 * f64::from(random.i8(-1..=reach));
    Vec::from_iter((0..count).map(|_| up * coordinate() + coordinate()))
}

fn inner(u: &[f64], v: &[f64]) -> f64 {
    u.iter().zip(v).map(|(x, y)| x * y).sum()
}

/// Solves (JᵀJ + damping·I)·x = −Jᵀr, given the columns of J. The matrix is positive definite, so
/// elimination needs no pivoting.
fn damped_step(columns: &[Vec<f64>], residuals: &[f64], damping: f64) -> Vec<f64> {
    let n = columns.len();
    let row = |u: &Vec<f64>| {
        Vec::from_iter((columns.iter().map(|v| inner(u, v))).chain([-inner(u, residuals)]))
    };
    let mut rows = Vec::from_iter(columns.iter().map(row));
    for i in 0..n {
        rows[i][i] += damping;
        let (done, rest) = rows.split_at_mut(i + 1);
        for row in rest {
            let factor = row[i] / done[i][i];
            for k in i..=n {
                row[k] -= factor * done[i][k];
            }
        }
    }
    let mut x = vec![0.0; n];
    for i in (0..n).rev() {
        x[i] = (rows[i][n] - inner(&rows[i][i + 1..n], &x[i + 1..])) / rows[i][i];
    }
    x
}

impl Statement {
    fn residuals(&self, at: &mut [Xy]) -> Vec<f64> {
        self.construct(at);
        let mut residuals = Vec::with_capacity(2 * self.hypotheses.len());
        for hypothesis in &self.hypotheses {
            let residual = hypothesis.residual(at, SIZE);
            residuals.extend([residual.re, residual.im]);
        }
        residuals
    }

    /// Moves the points towards meeting the hypotheses. Whether they arrive is for the caller to see.
    pub(crate) fn settle(&self, mut at: Vec<Xy>) -> Figure {
        let movable = (0..at.len()).filter(|&i| self.points[i].is_movable());
        let ways = Vec::from_iter(movable.flat_map(|i| [(i, Xy::ONE), (i, Xy::I)]));
        let (mut residuals, mut caution, mut slow_rounds) = (self.residuals(&mut at), 0.01, 0);
        for _ in 0..MOST_ROUNDS {
            let cost = inner(&residuals, &residuals);
            if !cost.is_finite() || cost < 1e-29 || slow_rounds > 5 {
                break;
            }
            let column = |&(i, direction): &(usize, Xy)| {
                let mut moved = at.clone();
                moved[i] += direction * STEP;
                let changed = self.residuals(&mut moved).into_iter().zip(&residuals);
                Vec::from_iter(changed.map(|(new, old)| (new - old) / STEP))
            };
            let columns = Vec::from_iter(ways.iter().map(column));
            let step = damped_step(&columns, &residuals, caution * cost.sqrt() + 1e-14);
            let mut moved = at.clone();
            for (&(i, direction), amount) in ways.iter().zip(step) {
                moved[i] += direction * amount;
            }
            let tried = self.residuals(&mut moved);
            let gain = cost / inner(&tried, &tried);
            slow_rounds = if gain > 1.2 { 0 } else { slow_rounds + 1 };
            if gain > 1.0 {
                (at, residuals, caution) = (moved, tried, caution / 2.0);
            } else {
                caution *= 10.0;
            }
        }
        self.figure(at)
    }

    /// A figure with no more coincidences than the hypotheses force, if this try finds one.
    pub(crate) fn general_figure(&self, random: &mut Rng) -> Option<Figure> {
        let figure = self.settle(scattered(self.points.len(), random));
        self.fits(&figure).then_some(figure)
    }

    /// A figure near a grid, or one that is also coincident, flat, right or isosceles.
    pub(crate) fn special_figure(&self, random: &mut Rng) -> Option<Figure> {
        use Kind::{Collinear, Equal, Parallel, Perpendicular, Same};
        let count = self.points.len();
        let figure = if random.u8(0..3) == 0 {
            self.settle(on_grid(count, random))
        } else {
            let kinds = [Same, Same, Collinear, Perpendicular, Equal, Parallel];
            let mut special = self.clone();
            for _ in 0..random.u8(1..=2) {
                let kind = kinds[random.usize(..kinds.len())];
                (special.hypotheses).extend(Relation::random(kind, count, random));
            }
            special.settle(scattered(count, random))
        };
        self.fits(&figure).then_some(figure)
    }
}
