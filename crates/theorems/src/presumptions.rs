//! What the eye expects of placed points: that they differ, and that no triangle of them is flat.

use porism_algebra::{Budget, Stop, pairs, triples};
use porism_geometry::{Evaluation, Figure, Id, Nondegeneracy};
use porism_prover::{ConditionOrigin, DEGENERATE, Derivation, Inequation, Presumption};
use rustc_hash::FxHashSet;

use crate::inequations::{inequation_of, label_of, writer};

/// Only so many of the placed points are compared.
const MOST_POINTS: usize = 14;

/// Three points in a line are a flat triangle only if the sheet joins each two of them. Any
/// others are a coincidence, and it takes several of those to make a figure look flat. Two
/// points that are claimed to be one are not expected to differ.
pub(crate) fn presumptions(
    figure: &Figure,
    claim: Id,
    objects: &[Id],
    evaluation: &Evaluation,
    budget: &Budget,
) -> Result<Vec<Presumption>, Stop> {
    let placed = objects.iter().copied().filter(|&id| figure.is_movable(id));
    let points = Vec::from_iter(placed.take(MOST_POINTS));
    let mut joined = FxHashSet::default();
    for ends in objects
        .iter()
        .map(|&id| figure.arguments(id))
        .filter(|ends| ends.len() <= 3)
    {
        joined.extend(pairs(ends.len()).map(|(i, j)| Nondegeneracy::apart(ends[i], ends[j])));
    }
    let apart = |(i, j): (usize, usize)| Nondegeneracy::apart(points[i], points[j]);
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
        (
            Nondegeneracy::triangle([i, j, k].map(|i| points[i])),
            weight,
        )
    };
    let claimed = match (figure.construction(claim), figure.arguments(claim)) {
        (Some(entry), &[a, b]) if entry.name == "=" => Some(Nondegeneracy::apart(a, b)),
        _ => None,
    };
    let apart = pairs(points.len()).map(|pair| (apart(pair), DEGENERATE));
    let apart = apart.filter(|(meaning, _)| Some(meaning) != claimed.as_ref());
    let mut flattener = writer(Derivation::default(), false, budget);
    let mut presumptions = Vec::new();
    for (meaning, weight) in apart.chain(triples(points.len()).map(triangle)) {
        let parts = meaning.parts(evaluation).unwrap_or_default();
        let stage = Id(Inequation::CHOSEN);
        let inequation = inequation_of(
            &mut flattener,
            &parts,
            ConditionOrigin::Presumed,
            label_of(figure, &meaning),
            stage,
        )?;
        presumptions.push(Presumption { inequation, weight });
    }
    presumptions.sort_by_key(|presumption| presumption.weight < DEGENERATE);
    Ok(presumptions)
}
