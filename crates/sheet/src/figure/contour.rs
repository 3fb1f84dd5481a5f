//! Traces the curve f(x, y) = 0 by marching squares.

use std::collections::BTreeMap;

use super::plane::{Xy, between};

/// A side of a cell, as the indices of its two grid points.
type Side = (usize, usize);

/// The places in `[left, bottom, right, top]` where `f` changes sign, joined into branches.
pub(crate) fn contour(
    f: &dyn Fn(Xy) -> f64,
    [left, bottom, right, top]: [f64; 4],
    cells: usize,
) -> Vec<Vec<Xy>> {
    let width = cells + 1;
    // The grid is a little off centre, so that it misses the round numbers where curves are singular.
    let place = |index: usize| {
        let share = |step: usize, offset: f64| (step as f64 + offset) / cells as f64;
        [
            left + share(index % width, 0.0137) * (right - left),
            bottom + share(index / width, 0.0291) * (top - bottom),
        ]
    };
    let positive: Vec<bool> = (0..width * width)
        .map(|index| f(place(index)) > 0.0)
        .collect();
    let mut links: BTreeMap<Side, Vec<Side>> = BTreeMap::new();
    for corner in (0..cells * width).filter(|index| index % width < cells) {
        let (east, north) = (corner + 1, corner + width);
        let sides = [
            (corner, east),
            (east, north + 1),
            (north, north + 1),
            (corner, north),
        ];
        let mut crossed: Vec<Side> = sides
            .into_iter()
            .filter(|&(a, b)| positive[a] != positive[b])
            .collect();
        // At a saddle, the middle says which two corners are cut off.
        if crossed.len() == 4
            && (f(between(place(corner), place(north + 1), 0.5)) > 0.0) != positive[corner]
        {
            crossed.rotate_left(1);
        }
        for pair in crossed.chunks_exact(2) {
            links.entry(pair[0]).or_default().push(pair[1]);
            links.entry(pair[1]).or_default().push(pair[0]);
        }
    }
    let zero = |(a, b): Side| {
        let (mut from, mut end) = (place(a), place(b));
        for _ in 0..7 {
            let middle = between(from, end, 0.5);
            *if (f(middle) > 0.0) == positive[a] {
                &mut from
            } else {
                &mut end
            } = middle;
        }
        between(from, end, 0.5)
    };
    chains(links)
        .into_iter()
        .map(|chain| chain.into_iter().map(zero).collect())
        .collect()
}

/// Follows the links: first from the loose ends, then round the loops.
fn chains(mut links: BTreeMap<Side, Vec<Side>>) -> Vec<Vec<Side>> {
    let loose = links.iter().filter(|(_, next)| next.len() == 1);
    let starts: Vec<Side> = loose.chain(&links).map(|(&side, _)| side).collect();
    let mut chains = Vec::new();
    for mut side in starts {
        let mut chain = vec![side];
        while let Some(next) = links.get_mut(&side).and_then(Vec::pop) {
            links.entry(next).or_default().retain(|&back| back != side);
            chain.push(next);
            side = next;
        }
        if chain.len() > 1 {
            chains.push(chain);
        }
    }
    chains
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_circle_is_one_loop_and_a_hyperbola_two_arcs() {
        let window = [-2.0, -2.0, 2.0, 2.0];
        let circle = contour(&|[x, y]| x * x + y * y - 1.0, window, 40);
        assert_eq!(circle.len(), 1);
        assert_eq!(circle[0].first(), circle[0].last());
        assert!(
            circle[0]
                .iter()
                .all(|[x, y]| (x.hypot(*y) - 1.0).abs() < 1e-3)
        );
        let hyperbola = contour(&|[x, y]| x * y - 1e-5, window, 40);
        assert_eq!(hyperbola.len(), 2);
        assert!(hyperbola.iter().all(|arc| {
            arc.iter()
                .all(|p| (p[0] + p[1] > 0.0) == (arc[0][0] + arc[0][1] > 0.0))
        }));
    }
}
