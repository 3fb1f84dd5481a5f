//! What the eye expects of placed points: that they differ, and that no triangle of them is flat.

use porism_algebra::sort::sort_by_key;
use porism_algebra::{Budget, Stop};
use rustc_hash::FxHashSet;

use super::Flattener;
use crate::figure::{Figure, Id};
use crate::plane::{pairs, triples};
use crate::prover::census::{DEGENERATE, Presumption};
use crate::prover::ledger::{Inequation, Ledger, Standing};
use crate::trace::Trace;
use crate::wording::Wording;

/// Only so many of the placed points are compared.
const MOST_POINTS: usize = 14;

impl Figure {
    /// Three points in a line are a flat triangle only if the sheet joins each two of them. Any
    /// others are a coincidence, and it takes several of those to make a figure look flat.
    pub(crate) fn presumptions(
        &self,
        objects: &[Id],
        trace: &Trace,
        budget: &Budget,
    ) -> Result<Vec<Presumption>, Stop> {
        let placed = objects.iter().copied().filter(|&id| self.is_movable(id));
        let points = Vec::from_iter(placed.take(MOST_POINTS));
        let mut joined = FxHashSet::default();
        for ends in objects
            .iter()
            .map(|&id| self.arguments(id))
            .filter(|ends| ends.len() <= 3)
        {
            joined.extend(pairs(ends.len()).map(|(i, j)| Wording::apart(ends[i], ends[j])));
        }
        let apart = |(i, j): (usize, usize)| Wording::apart(points[i], points[j]);
        let triangle = |[i, j, k]: [usize; 3]| {
            let is_seen = [(i, j), (i, k), (j, k)]
                .map(apart)
                .iter()
                .all(|s| joined.contains(s));
            let weight = if is_seen || points.len() == 3 {
                DEGENERATE
            } else {
                1
            };
            (Wording::triangle([i, j, k].map(|i| points[i])), weight)
        };
        let apart = pairs(points.len()).map(|pair| (apart(pair), DEGENERATE));
        let mut flattener = Flattener::new(Ledger::default(), false, budget);
        let mut presumptions = Vec::new();
        for (wording, weight) in apart.chain(triples(points.len()).map(triangle)) {
            let parts = wording.parts(trace).unwrap_or_default();
            let stage = Id(Inequation::CHOSEN);
            let inequation = flattener.inequation(&parts, Standing::Presumed, &wording, stage)?;
            presumptions.push(Presumption { inequation, weight });
        }
        sort_by_key(&mut presumptions, |presumption| {
            presumption.weight < DEGENERATE
        });
        Ok(presumptions)
    }
}
