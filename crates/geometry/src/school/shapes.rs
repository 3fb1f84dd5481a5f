//! How far some points are from being the corners of a named shape.

use std::f64::consts::TAU;

use super::{Inputs, Place, Real, cross};

impl Inputs<'_> {
    pub(crate) fn quadrilateral(&self) -> Real {
        let p = self.points();
        let mut triples = porism_algebra::triples(4);
        Real::Relation(f64::from(
            triples.any(|triple| self.lacks(self.flatness(triple.map(|i| p[i])))),
        ))
    }

    /// A shape whose first three corners are not in line, and which is off by a length.
    fn unless_flat(&self, error: impl Fn([Place; 4]) -> f64) -> Real {
        match self.lacks(self.flatness(self.triple(0))) {
            true => Real::Relation(1.0),
            false => self.off_by(error(std::array::from_fn(|i| self.point(i)))),
        }
    }

    pub(crate) fn trapezium(&self) -> Real {
        self.unless_flat(
            |[a, b, c, d]| match self.lacks((d - c).norm() / self.size) {
                true => self.size,
                false => cross((b - a) / (b - a).norm(), d - c),
            },
        )
    }

    /// Its diagonals halve each other, and `more` of them is zero.
    pub(crate) fn parallelogram(&self, more: fn(Place, Place) -> f64) -> Real {
        self.unless_flat(|[a, b, c, d]| (a + c - b - d).norm().hypot(more(c - a, d - b)))
    }

    /// Each corner is the one before it, turned about their common centre.
    pub(crate) fn regular(&self) -> Real {
        let corners = self.points();
        if self.lacks((corners[1] - corners[0]).norm() / self.size) {
            return Real::Relation(1.0);
        }
        let count = corners.len() as f64;
        let centre = corners.iter().sum::<Place>() / count;
        let error = |sense: f64| {
            let turned = |p: Place| centre + (p - centre) * Place::cis(sense * TAU / count);
            corners
                .windows(2)
                .map(|pair| (pair[1] - turned(pair[0])).norm())
                .fold(0.0, f64::max)
        };
        self.off_by(error(1.0).min(error(-1.0)))
    }
}
