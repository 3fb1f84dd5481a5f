//! Newton's method for the targets of a motion.

use porism_algebra::Budget;

use super::{Coordinate, Motion};
use crate::id::{Id, Layout, extent};
use crate::plane::number::Approximation;

const MOST_ROUNDS: usize = 80;
/// A number that is this near above its floor is held where it is, so that no step undoes the last.
const RESTING: f64 = 1e-5;

impl Motion<'_> {
    /// The gradient of each gap, scaled to length 1, and the gap on the same scale.
    /// A gap that these coordinates do not change has a row of zeros.
    pub(super) fn linearise(
        &self,
        layout: &Layout,
        gaps: &[(usize, Approximation)],
        coordinates: &[Coordinate],
    ) -> Vec<(Vec<f64>, f64)> {
        let size = extent(layout);
        let (step, mut nudged) = (1e-7 * size, layout.clone());
        let mut rows = vec![vec![0.0; coordinates.len()]; gaps.len()];
        for (column, &(id, axis)) in coordinates.iter().enumerate() {
            nudged[id.0].get_or_insert_default()[axis] += step;
            let moved = self.read(&nudged, Some(id));
            nudged[id.0] = layout[id.0];
            for of_target in moved.chunk_by(|a, b| a.0 == b.0) {
                let first = gaps.partition_point(|(target, _)| *target < of_target[0].0);
                for (row, (_, after)) in (first..gaps.len()).zip(of_target) {
                    rows[row][column] = (after.value - gaps[row].1.value) / step;
                }
            }
        }
        let scaled = rows.into_iter().zip(gaps).map(|(row, (_, gap))| {
            let length = dot(&row, &row).sqrt();
            let factor = if length * size > 1e-7 * gap.scale {
                1.0 / length
            } else {
                0.0
            };
            (
                row.iter()
                    .map(|entry| if factor == 0.0 { 0.0 } else { entry * factor })
                    .collect(),
                gap.value * factor,
            )
        });
        scaled.collect()
    }

    /// Newton's method with the shortest step, damped so that repeated equations do no harm.
    pub(super) fn newton(&self, mut layout: Layout, movers: &[Id]) -> Option<Layout> {
        let coordinates: Vec<Coordinate> =
            movers.iter().flat_map(|&id| [(id, 0), (id, 1)]).collect();
        let size = extent(&layout);
        let (mut best, mut stalled) = (f64::INFINITY, 0);
        for _ in 0..MOST_ROUNDS {
            self.budget.map_or(Ok(()), Budget::check).ok()?;
            let gaps = self.read(&layout, None);
            if gaps.iter().any(|(_, gap)| !gap.value.is_finite()) {
                return None;
            }
            let is_above = |(target, gap): &(usize, Approximation)| {
                self.targets[*target].is_floor && gap.value > 0.0
            };
            let worst = gaps
                .iter()
                .filter(|gap| !is_above(gap))
                .map(|(_, gap)| gap.relative())
                .fold(0.0, f64::max);
            (best, stalled) = if worst < 0.8 * best {
                (worst, 0)
            } else {
                (best, stalled + 1)
            };
            if worst < 1e-14 || stalled > 0 && worst < 1e-3 * Approximation::ROUNDING {
                return Some(layout);
            }
            if stalled > 8 || coordinates.is_empty() {
                return (worst <= Approximation::ROUNDING).then_some(layout);
            }
            let rows = self
                .linearise(&layout, &gaps, &coordinates)
                .into_iter()
                .zip(&gaps);
            let rows = rows.filter_map(|((row, distance), gap)| match is_above(gap) {
                true => (gap.1.relative() < RESTING).then_some((row, 0.0)),
                false => Some((row, distance)),
            });
            let step = shortest_step(&Vec::from_iter(rows), (0.01 * worst).max(1e-12));
            let brake = (0.5 * size / dot(&step, &step).sqrt()).min(1.0);
            for (&(id, axis), change) in coordinates.iter().zip(step) {
                layout[id.0].get_or_insert_default()[axis] -= brake * change;
            }
        }
        None
    }
}

pub(super) fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(x, y)| x * y).sum()
}

/// Jᵀ·(J·Jᵀ + damping)⁻¹·gaps. The matrix is positive definite, so elimination needs no pivoting.
fn shortest_step(rows: &[(Vec<f64>, f64)], damping: f64) -> Vec<f64> {
    let n = rows.len();
    let mut system: Vec<Vec<f64>> = rows
        .iter()
        .map(|(a, gap)| rows.iter().map(|(b, _)| dot(a, b)).chain([*gap]).collect())
        .collect();
    (0..n).for_each(|i| system[i][i] += damping);
    for i in 0..n {
        let pivot = system[i].clone();
        for (_, row) in system
            .iter_mut()
            .enumerate()
            .filter(|(j, row)| *j != i && row[i] != 0.0)
        {
            let share = row[i] / pivot[i];
            row.iter_mut()
                .zip(&pivot)
                .for_each(|(entry, p)| *entry -= share * p);
        }
    }
    let mut step = vec![0.0; rows.first().map_or(0, |(row, _)| row.len())];
    for (i, (row, _)) in rows.iter().enumerate() {
        step.iter_mut()
            .zip(row)
            .for_each(|(entry, r)| *entry += r * system[i][n] / system[i][i]);
    }
    step
}
