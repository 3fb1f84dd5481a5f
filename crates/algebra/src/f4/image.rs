//! The coefficients of a computation modulo one prime.

use super::Field;
use crate::coefficient::Value;
use crate::{Coefficient, Polynomial};

/// The tail coefficients of every monic polynomial met so far, in stored form. A polynomial's
/// position here is its *source*, which is the same for every prime. The generators come first.
#[derive(Clone)]
pub(crate) struct Image {
    pub(crate) field: Field,
    pub(crate) tails: Vec<Vec<u32>>,
}

impl Image {
    /// The image of nonzero generators, unless `p` divides a denominator or a leading coefficient.
    pub(crate) fn new(p: u32, generators: &[&Polynomial]) -> Option<Self> {
        let field = Field::new(p);
        let tail = |f: &&Polynomial| {
            let lead = residue(field, &f.terms()[0].coefficient).filter(|&lead| lead != 0)?;
            let factor = field.normaliser(lead);
            let scaled = |c| Some(field.mul(residue(field, c)?, factor));
            f.terms()[1..]
                .iter()
                .map(|term| scaled(&term.coefficient))
                .collect()
        };
        Some(Self {
            field,
            tails: generators.iter().map(tail).collect::<Option<_>>()?,
        })
    }

    /// Adds a tail, and gives its source.
    pub(super) fn push(&mut self, tail: Vec<u32>) -> usize {
        self.tails.push(tail);
        self.tails.len() - 1
    }
}

fn residue(field: Field, c: &Coefficient) -> Option<u32> {
    if let Value::Small(n, 1) = c.0 {
        return Some(n.rem_euclid(field.p.into()) as u32);
    }
    let q = c.number();
    let denominator = field.residue(&q.denominator);
    (denominator != 0)
        .then(|| field.mul(field.residue(&q.numerator), field.reciprocal(denominator)))
}
