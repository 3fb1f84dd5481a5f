//! Geometric words for a degenerate component.

use porism_algebra::{Budget, Polynomial, Statement, Stop};
use porism_ideals::IdealContext;

/// Only so many of a figure's first points are tried in every combination.
const POINTS: usize = 12;

/// The first simple fact about the figure's points that holds on all of `prime`, and on none of the
/// `sound` components.
pub(super) fn name(
    statement: &Statement,
    prime: &[Polynomial],
    sound: &[Vec<Polynomial>],
    budget: &Budget,
) -> Result<Option<String>, Stop> {
    let (ring, context) = (&statement.ring, IdealContext::new(budget));
    let points = &statement.points[..statement.points.len().min(POINTS)];
    let singles_out = |fact: &[Polynomial]| {
        if fact.iter().all(Polynomial::is_zero) || !context.contains(ring, prime, fact)? {
            return Ok(false);
        }
        sound.iter().try_fold(true, |only, other| {
            Ok(only && !context.contains(ring, other, fact)?)
        })
    };
    let vector = |from: usize, to: usize| {
        [0, 1].map(|axis| ring.sub(&points[to].1[axis], &points[from].1[axis]))
    };
    let dot = |u: &[Polynomial], v: &[Polynomial]| ring.combination(u, v, budget);
    let letter = |i: usize| points[i].0.as_str();
    // A fact about earlier points comes first, since later points depend on them.
    for c in 0..points.len() {
        for b in 0..c {
            if singles_out(&vector(b, c))? {
                return Ok(Some(format!("{} and {} coincide", letter(b), letter(c))));
            }
        }
        for (a, b) in (0..c).flat_map(|b| (0..b).map(move |a| (a, b))) {
            let [x, y] = vector(a, c);
            if singles_out(&[dot(&vector(a, b), &[y, ring.neg(&x)])?])? {
                return Ok(Some(format!(
                    "{}, {}, {} are collinear",
                    letter(a),
                    letter(b),
                    letter(c)
                )));
            }
        }
    }
    let pairs = || (0..points.len()).flat_map(|b| (0..b).map(move |a| (a, b)));
    for (a, b) in pairs() {
        if singles_out(&[dot(&vector(a, b), &vector(a, b))?])? {
            let segment = [letter(a), letter(b)].concat();
            return Ok(Some(format!(
                "{segment} has length 0, which for distinct points takes complex coordinates"
            )));
        }
    }
    for (i, (c, d)) in pairs().enumerate() {
        for (a, b) in pairs().take(i) {
            let (u, [x, y]) = (vector(a, b), vector(c, d));
            for (sign, v) in [("∥", [y.clone(), ring.neg(&x)]), ("⊥", [x, y])] {
                if singles_out(&[dot(&u, &v)?])? {
                    return Ok(Some(format!(
                        "{}{} {sign} {}{}",
                        letter(a),
                        letter(b),
                        letter(c),
                        letter(d)
                    )));
                }
            }
        }
    }
    Ok(None)
}
