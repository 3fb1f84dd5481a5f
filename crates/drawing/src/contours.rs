//! Plane curves as polylines, by marching squares. This is floating point, and only draws.

use std::collections::BTreeMap;

use porism_algebra::integral::IntPoly;

pub type Point = [f64; 2];
pub type Path = Vec<Point>;
/// The least x and y, then the greatest.
pub type Bounds = [f64; 4];

/// A polynomial in two variables: for each power of x, the coefficients of the powers of y.
pub struct Implicit(pub Vec<Vec<f64>>);

fn horner(coefficients: &[f64], x: f64) -> f64 {
    coefficients.iter().rev().fold(0.0, |sum, c| sum * x + c)
}

impl Implicit {
    /// `f` in the variables `axes`, with the others as at `point`.
    pub fn new(f: &IntPoly, axes: [usize; 2], point: &[f64]) -> Self {
        let row = |part: &IntPoly| {
            part.coefficients(axes[1])
                .iter()
                .map(|c| c.evaluate_f64(point))
                .collect()
        };
        Self(f.coefficients(axes[0]).iter().map(row).collect())
    }

    /// The curve on which this has the same value as at `point`.
    pub fn through(mut self, [x, y]: Point) -> Self {
        let value = horner(&self.along(y), x);
        if let Some(row) = self.0.first_mut() {
            row.resize(row.len().max(1), 0.0);
            row[0] -= value;
        }
        self
    }

    /// The coefficient of xⁱ·yʲ.
    pub(crate) fn coefficient(&self, i: usize, j: usize) -> f64 {
        let found = self.0.get(i).and_then(|row| row.get(j));
        found.copied().unwrap_or_default()
    }

    pub(crate) fn degree(&self) -> usize {
        let highest = |(i, row): (usize, &Vec<f64>)| Some(i + row.iter().rposition(|&c| c != 0.0)?);
        self.0
            .iter()
            .enumerate()
            .filter_map(highest)
            .max()
            .unwrap_or(0)
    }

    fn along(&self, y: f64) -> Vec<f64> {
        self.0.iter().map(|row| horner(row, y)).collect()
    }

    /// The curve within `bounds`, on a grid with about `cells` cells along the longer side.
    pub fn trace(&self, bounds: Bounds, cells: usize) -> Vec<Path> {
        let step = (bounds[2] - bounds[0]).max(bounds[3] - bounds[1]) / cells as f64;
        // The grid holds both axes, along which textbook curves have their cusps.
        let ticks = |axis: usize| -> Vec<f64> {
            let (first, count) = (
                (bounds[axis] / step).floor(),
                ((bounds[axis + 2] - bounds[axis]) / step) as usize,
            );
            (0..count.min(cells) + 3)
                .map(|i| (first + i as f64) * step)
                .collect()
        };
        let (xs, ys) = (ticks(0), ticks(1));
        let row = |&y: &f64| {
            let along = self.along(y);
            xs.iter().map(|&x| horner(&along, x)).collect::<Vec<_>>()
        };
        let values: Vec<_> = ys.iter().map(row).collect();
        let mut crossings = Crossings::new();
        for (i, j) in (0..ys.len() - 1).flat_map(|j| (0..xs.len() - 1).map(move |i| (i, j))) {
            let corners = [(i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1)];
            let at = corners.map(|(i, j)| values[j][i]);
            if at.iter().all(|&v| v < 0.0)
                || at.iter().all(|&v| v >= 0.0)
                || at.iter().any(|v| !v.is_finite())
            {
                continue;
            }
            let crossing = |side: usize| {
                let (next, (i, j)) = ((side + 1) % 4, corners[side]);
                let ((k, l), t) = (corners[next], at[side] / (at[side] - at[next]));
                let edge = (j + l) * 2 * xs.len() + i + k;
                ((at[side] < 0.0) != (at[next] < 0.0)).then(|| {
                    (
                        edge,
                        [xs[i] + t * (xs[k] - xs[i]), ys[j] + t * (ys[l] - ys[j])],
                    )
                })
            };
            let mut found: Vec<_> = (0..4).filter_map(crossing).collect();
            // At a saddle, the sign in the middle tells which corners are cut off.
            if found.len() == 4 && (at.iter().sum::<f64>() < 0.0) != (at[0] < 0.0) {
                found.rotate_left(1);
            }
            for pair in found.chunks_exact(2) {
                for (own, other) in [(pair[0], pair[1]), (pair[1], pair[0])] {
                    crossings
                        .entry(own.0)
                        .or_insert((own.1, Vec::new()))
                        .1
                        .push(other.0);
                }
            }
        }
        chains(crossings)
    }

    /// A box around the curve; or around its part near the origin, if it runs off to infinity.
    pub fn extent(&self) -> Option<Bounds> {
        let mut nearest = None;
        for radius in [0.25, 1.0, 4.0, 16.0, 64.0, 1024.0] {
            let points = self.trace([-radius, -radius, radius, radius], 64).concat();
            let Some(bounds) = enclosing(&points) else {
                continue;
            };
            if radius >= 4.0 && bounds.iter().all(|side| side.abs() < radius) {
                return Some(bounds);
            }
            if radius >= 4.0 && nearest.is_none() {
                nearest = Some(bounds.map(|side| side.clamp(-0.75 * radius, 0.75 * radius)));
            }
        }
        nearest
    }
}

/// For each edge of the grid that the curve crosses: where, and the edges that it crosses next.
type Crossings = BTreeMap<usize, (Point, Vec<usize>)>;

fn chains(mut crossings: Crossings) -> Vec<Path> {
    let ends = crossings
        .iter()
        .filter(|(_, (_, next))| next.len() == 1)
        .map(|(edge, _)| edge);
    let starts: Vec<usize> = ends.chain(crossings.keys()).copied().collect();
    let mut paths = Vec::new();
    for start in starts {
        let (mut path, mut previous, mut edge) = (Path::new(), start, Some(start));
        while let Some((here, (point, next))) = edge.and_then(|edge| crossings.remove_entry(&edge))
        {
            path.push(point);
            (edge, previous) = (next.into_iter().find(|&next| next != previous), here);
        }
        if edge == Some(start) && !path.is_empty() {
            path.push(path[0]);
        }
        paths.extend(Some(straightened(path)).filter(|path| path.len() > 1));
    }
    paths
}

/// The path without the points that lie on its straight stretches.
fn straightened(path: Path) -> Path {
    let mut kept = Path::new();
    for c in path {
        if let [.., a, b] = kept[..] {
            let (u, v) = ([b[0] - a[0], b[1] - a[1]], [c[0] - b[0], c[1] - b[1]]);
            if (u[0] * v[1] - u[1] * v[0]).abs() <= 1e-6 * (u[0] * v[0] + u[1] * v[1]) {
                kept.pop();
            }
        }
        kept.push(c);
    }
    kept
}

pub fn enclosing(points: &[Point]) -> Option<Bounds> {
    let boxes = points
        .iter()
        .filter(|[x, y]| x.is_finite() && y.is_finite())
        .map(|&[x, y]| [x, y, x, y]);
    boxes.reduce(|a, b| {
        [
            a[0].min(b[0]),
            a[1].min(b[1]),
            a[2].max(b[2]),
            a[3].max(b[3]),
        ]
    })
}
