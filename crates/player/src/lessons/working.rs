//! An equation before it is multiplied out, such as the two halves of a determinant.

use porism_algebra::Polynomial;
use porism_geometry::Summand;
use porism_syntax::Typeset;

use crate::typesetter::{Mark, Typesetter};

/// A longer formula is only shown multiplied out.
const MOST_TERMS: usize = 40;

/// The equation, if it shows more than its polynomial `f` does. Where `f` is zero, each product
/// follows multiplied out, with its terms struck through.
pub(super) fn lines(typesetter: Typesetter, working: &[Summand], f: &Polynomial) -> Vec<Typeset> {
    let ring = typesetter.ring;
    let is_there = |summand: &&Summand| !summand.factors.iter().any(Polynomial::is_zero);
    let working = Vec::from_iter(working.iter().filter(is_there));
    let factors = || working.iter().flat_map(|summand| &summand.factors);
    let is_plain = !f.is_zero() && factors().all(|factor| factor.terms().len() == 1);
    if working.len() < 2
        || is_plain
        || factors().map(|f| f.terms().len()).sum::<usize>() > MOST_TERMS
    {
        return Vec::new();
    }
    let (mut sum, mut cancelled) = (Typeset::default(), Vec::new());
    for (index, summand) in working.iter().enumerate() {
        // A factor that starts with a minus sign gives it to the whole product.
        let (mut is_subtracted, mut factors) = (summand.is_subtracted, summand.factors.clone());
        for factor in &mut factors {
            if factor
                .leading_coefficient()
                .is_some_and(|c| c.is_negative())
            {
                (*factor, is_subtracted) = (ring.neg(factor), !is_subtracted);
            }
        }
        let written = product(typesetter, &factors);
        let template = match (index, is_subtracted) {
            (0, false) => "{}",
            (0, true) => "−{}",
            (_, false) => " + {}",
            (_, true) => " − {}",
        };
        sum.push(&Typeset::of(template, &[&written]));
        if f.is_zero()
            && factors.len() > 1
            && (working.len() == 2 || factors.iter().all(|f| f.terms().len() > 1))
        {
            let value = factors
                .iter()
                .fold(ring.one(), |value, f| ring.mul(&value, f));
            let struck = typesetter.polynomial(&value, Mark::SharedWith(&value));
            cancelled.push(Typeset::of("{} = {}", &[&written, &struck]));
        }
    }
    [vec![Typeset::of("{} = 0", &[&sum])], cancelled].concat()
}

fn product(typesetter: Typesetter, factors: &[Polynomial]) -> Typeset {
    let bracketed = |f: &Polynomial| {
        let written = typesetter.polynomial(f, Mark::None);
        let is_bare = f.terms().len() == 1 && (factors.len() == 1 || !written.text.contains('/'));
        Typeset::of(if is_bare { "{}" } else { "({})" }, &[&written])
    };
    match factors {
        [f, g] if f == g => typesetter.product(&[(f, 2)]),
        [one, f] | [f, one] if one.is_one() => bracketed(f),
        _ => Typeset::listed(&Vec::from_iter(factors.iter().map(bracketed)), "·"),
    }
}
