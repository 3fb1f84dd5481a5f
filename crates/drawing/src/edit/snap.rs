//! Special positions near a point that is being dragged, and the hypothesis that each one suggests.
//!
//! Only what is drawn is compared, so that the figure is not thick with such positions.

use porism_geometry::{Drawing, Id};
use serde::Serialize;

use crate::model::Model;
use crate::plane::{Xy, along, between, distance, dot, to};
use crate::scene::sketch::{Part, Sketch};

/// No more segments than this are compared.
const MOST_SEGMENTS: usize = 24;

/// A hypothesis that the dragged point has snapped to.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
pub struct Offer {
    /// As a sheet would state it.
    pub relation: String,
    /// In school notation, such as "AB = AC".
    pub words: String,
}

fn onto_line(at: Xy, through: Xy, direction: Xy) -> Xy {
    along(
        through,
        direction,
        dot(to(through, at), direction) / dot(direction, direction),
    )
}

fn onto_circle(at: Xy, centre: Xy, radius: f64) -> Xy {
    between(centre, at, radius / distance(centre, at))
}

/// The special positions of a free point within `reach` of `at`, the nearest first.
pub(super) fn candidates(
    model: &Model,
    drawing: &Drawing,
    point: Id,
    at: Xy,
    reach: f64,
) -> Vec<(Xy, Offer)> {
    let figure = &model.figure;
    let is_still = |id: Id| figure.name(id).is_some() && !figure.ancestry([id]).contains(&point);
    let sketch = Sketch::of(model, &vec![0; model.entries.len()]);
    let segments = sketch.parts.keys().filter_map(|part| match *part {
        Part::Join(ends) => Some(ends),
        _ => None,
    });
    let (mut arms, mut others) = (Vec::new(), Vec::new());
    let placed = |id: Id| Some((id, drawing.point(id).filter(|_| is_still(id))?));
    for [a, b] in segments.take(MOST_SEGMENTS) {
        match (placed(a), placed(b)) {
            (Some(a), Some(b)) => others.push([a, b]),
            (Some(end), None) | (None, Some(end)) if a == point || b == point => arms.push(end),
            _ => {}
        }
    }
    let mut found = Vec::new();
    let mut offer = |place: Xy, relation: &str, mut ends: [[Id; 2]; 2]| {
        // A shared end comes first in both, as in AB = AC.
        let shared = ends[0].into_iter().find(|end| ends[1].contains(end));
        ends.iter_mut()
            .for_each(|pair| pair.sort_by_key(|&end| (Some(end) != shared, end)));
        let [[a, b], [c, d]] = ends.map(|pair| pair.map(|end| figure.words(end)));
        let words = format!("{a}{b} {relation} {c}{d}");
        let relation = format!("{a} {b} {relation} {c} {d}");
        let is_plain = [a, b, c, d].iter().all(|name| name.chars().count() == 1);
        let is_free = |word: &str| !model.names.contains_key(word);
        let relation = if is_plain && words.split(' ').all(is_free) {
            words.clone()
        } else {
            relation
        };
        found.extend((distance(place, at) < reach).then_some((place, Offer { relation, words })));
    };
    let normal = |[x, y]: Xy| [-y, x];
    for (index, &(a, from)) in arms.iter().enumerate() {
        for &(b, other) in &arms[..index] {
            let (middle, ends) = (between(from, other, 0.5), [[point, b], [point, a]]);
            offer(onto_line(at, middle, normal(to(from, other))), "=", ends);
            offer(onto_circle(at, middle, distance(middle, from)), "⊥", ends);
        }
        for &[(b, start), (c, end)] in &others {
            let (side, ends) = (to(start, end), [[b, c], [a, point]]);
            offer(onto_circle(at, from, distance(start, end)), "=", ends);
            offer(onto_line(at, from, normal(side)), "⊥", ends);
            if a != b && a != c {
                offer(onto_line(at, from, side), "∥", ends);
            }
        }
    }
    found.sort_by(|(p, _), (q, _)| distance(*p, at).total_cmp(&distance(*q, at)));
    found
}
