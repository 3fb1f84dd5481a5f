//! Yan's geobuckets: a long sum to which short polynomials can be added without copying it.

use crate::{Polynomial, Ring, Term};

/// A polynomial held as a sum of buckets. Bucket `i` has at most 4^(i + 1) terms, least first.
#[derive(Clone, Debug, Default)]
pub(crate) struct Geobucket {
    buckets: Vec<Vec<Term>>,
}

impl Geobucket {
    pub(crate) fn add(&mut self, ring: &Ring, f: Polynomial) {
        let mut terms = f.terms;
        terms.reverse();
        let mut level = (terms.len().max(2) - 1).ilog(4) as usize;
        loop {
            if self.buckets.len() <= level {
                self.buckets.resize(level + 1, Vec::new());
            }
            terms = merge(ring, terms, std::mem::take(&mut self.buckets[level]));
            if terms.len() <= 4 << (2 * level) {
                self.buckets[level] = terms;
                return;
            }
            level += 1;
        }
    }

    pub(crate) fn pop_leading_term(&mut self, ring: &Ring) -> Option<Term> {
        loop {
            let greatest = (self.buckets.iter().enumerate())
                .filter_map(|(level, bucket)| Some((level, &bucket.last()?.monomial)))
                .max_by(|a, b| ring.compare(a.1, b.1))?
                .0;
            let mut term = self.buckets[greatest].pop()?;
            for bucket in &mut self.buckets {
                if let Some(like) = bucket.pop_if(|other| other.monomial == term.monomial) {
                    term.coefficient = ring.domain().add(&term.coefficient, &like.coefficient);
                }
            }
            if !term.coefficient.is_zero() {
                return Some(term);
            }
        }
    }

    pub(crate) fn into_polynomial(self, ring: &Ring) -> Polynomial {
        let buckets = self.buckets.into_iter();
        let mut terms = buckets.fold(Vec::new(), |sum, bucket| merge(ring, sum, bucket));
        terms.reverse();
        Polynomial { terms }
    }
}

/// The sum of two increasing lists of terms.
fn merge(ring: &Ring, a: Vec<Term>, b: Vec<Term>) -> Vec<Term> {
    if a.is_empty() || b.is_empty() {
        return if a.is_empty() { b } else { a };
    }
    let mut sum = Vec::with_capacity(a.len() + b.len());
    let mut b = b.into_iter().peekable();
    for mut term in a {
        while let Some(less) = b.next_if(|t| ring.compare(&t.monomial, &term.monomial).is_lt()) {
            sum.push(less);
        }
        if let Some(like) = b.next_if(|t| t.monomial == term.monomial) {
            term.coefficient = ring.domain().add(&term.coefficient, &like.coefficient);
        }
        if !term.coefficient.is_zero() {
            sum.push(term);
        }
    }
    sum.extend(b);
    sum
}
