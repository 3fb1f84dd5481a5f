//! Yan's geobuckets: a long sum to which short polynomials can be added without copying it.

use crate::{Budget, Polynomial, Ring, Stop, Term};

/// A polynomial held as a sum of buckets. Bucket `i` has at most 4^(i + 1) terms, least first.
/// After an error its value is meaningless.
#[derive(Clone, Debug, Default)]
pub(crate) struct Geobucket {
    buckets: Vec<Vec<Term>>,
}

impl From<Polynomial> for Geobucket {
    fn from(f: Polynomial) -> Self {
        let mut buckets = vec![Vec::new(); level_for(&f)];
        buckets.push(f.into_terms().into_iter().rev().collect());
        Self { buckets }
    }
}

fn level_for(f: &Polynomial) -> usize {
    (f.terms().len().max(2) - 1).ilog(4) as usize
}

impl Geobucket {
    pub(crate) fn add(&mut self, ring: &Ring, f: Polynomial, budget: &Budget) -> Result<(), Stop> {
        let mut level = level_for(&f);
        let mut terms = f.into_terms();
        terms.reverse();
        loop {
            if self.buckets.len() <= level {
                self.buckets.resize(level + 1, Vec::new());
            }
            terms = merge(
                ring,
                terms,
                std::mem::take(&mut self.buckets[level]),
                budget,
            )?;
            if terms.len() <= 4 << (2 * level) {
                self.buckets[level] = terms;
                return Ok(());
            }
            level += 1;
        }
    }

    pub(crate) fn pop_leading_term(
        &mut self,
        ring: &Ring,
        budget: &Budget,
    ) -> Result<Option<Term>, Stop> {
        loop {
            let greatest = (self.buckets.iter().enumerate())
                .filter_map(|(level, bucket)| Some((level, &bucket.last()?.monomial)))
                .max_by(|a, b| ring.compare(a.1, b.1))
                .map(|(level, _)| level);
            let Some(mut term) = greatest.and_then(|level| self.buckets[level].pop()) else {
                return Ok(None);
            };
            for bucket in &mut self.buckets {
                if let Some(like) = bucket.pop_if(|other| other.monomial == term.monomial) {
                    term.coefficient =
                        ring.domain()
                            .add_within(&term.coefficient, &like.coefficient, budget)?;
                }
            }
            if !term.coefficient.is_zero() {
                return Ok(Some(term));
            }
        }
    }

    pub(crate) fn into_polynomial(self, ring: &Ring, budget: &Budget) -> Result<Polynomial, Stop> {
        let mut buckets = self.buckets.into_iter();
        let mut terms =
            buckets.try_fold(Vec::new(), |sum, bucket| merge(ring, sum, bucket, budget))?;
        terms.reverse();
        Ok(Polynomial::from_sorted(terms))
    }
}

/// The sum of two increasing lists of terms.
fn merge(ring: &Ring, a: Vec<Term>, b: Vec<Term>, budget: &Budget) -> Result<Vec<Term>, Stop> {
    if a.is_empty() || b.is_empty() {
        return Ok(if a.is_empty() { b } else { a });
    }
    let mut sum = Vec::with_capacity(a.len() + b.len());
    let mut b = b.into_iter().peekable();
    for mut term in a {
        while let Some(less) = b.next_if(|t| ring.compare(&t.monomial, &term.monomial).is_lt()) {
            sum.push(less);
        }
        if let Some(like) = b.next_if(|t| t.monomial == term.monomial) {
            term.coefficient =
                ring.domain()
                    .add_within(&term.coefficient, &like.coefficient, budget)?;
        }
        if !term.coefficient.is_zero() {
            sum.push(term);
        }
    }
    sum.extend(b);
    Ok(sum)
}
