//! The growing basis, and the questions that minimising and reducing ask of it.

use super::{Pair, PairKind};
use crate::{Budget, Coefficient, Polynomial, Ring, Stop, Term};

#[derive(Clone, Debug)]
struct Element {
    polynomial: Polynomial,
    sugar: u64,
    in_basis: bool,
}

/// Every element that a run has had, by index. Those in the basis are nonzero.
#[derive(Clone, Debug, Default)]
pub(super) struct Elements(Vec<Element>);

impl Elements {
    pub(super) fn push(&mut self, f: Polynomial, sugar: u64) -> usize {
        self.0.push(Element {
            in_basis: !f.is_zero(),
            polynomial: f,
            sugar,
        });
        self.0.len() - 1
    }

    pub(super) fn replace(&mut self, index: usize, f: Polynomial) {
        self.0[index].polynomial = f;
    }

    pub(super) fn remove(&mut self, index: usize) {
        self.0[index].in_basis = false;
    }

    /// How many indices are taken.
    pub(super) fn count(&self) -> usize {
        self.0.len()
    }

    pub(super) fn get(&self, index: usize) -> &Polynomial {
        &self.0[index].polynomial
    }

    pub(super) fn lead(&self, index: usize) -> &Term {
        &self.get(index).terms()[0]
    }

    pub(super) fn sugar(&self, index: usize) -> u64 {
        self.0[index].sugar
    }

    /// Those in the basis.
    pub(super) fn iter(&self) -> impl DoubleEndedIterator<Item = (usize, &Polynomial)> {
        self.indices().map(|index| (index, self.get(index)))
    }

    pub(super) fn indices(&self) -> impl DoubleEndedIterator<Item = usize> {
        (0..self.0.len()).filter(|&index| self.0[index].in_basis)
    }

    /// The multipliers u and v of a pair, and u·g_first − v·g_second.
    pub(super) fn combine(
        &self,
        ring: &Ring,
        pair: &Pair,
        budget: &Budget,
    ) -> Result<([Term; 2], Polynomial), Stop> {
        let (a, b) = (self.lead(pair.first), self.lead(pair.second));
        let [u, v] = match pair.kind {
            PairKind::S => ring.s_multipliers(a, b),
            PairKind::Gcd => ring.gcd_multipliers(a, b),
        };
        let multiple = |index, factor| ring.mul_terms(self.get(index).terms(), factor, budget);
        let both = [
            multiple(pair.first, &u),
            multiple(pair.second, &v).map(|g| ring.neg(&g)),
        ];
        Ok(([u, v], ring.sum_within(&mut both.into_iter(), budget)?))
    }

    /// An element that is an invertible constant.
    pub(super) fn unit(&self, ring: &Ring) -> Option<usize> {
        let is_unit = |f: &Polynomial| f.as_constant().and_then(|c| ring.domain().inverse(&c));
        self.indices()
            .find(|&index| is_unit(self.get(index)).is_some())
    }

    /// An element and another whose leading term divides its own. Of two with the same leading
    /// term, the older one stays.
    pub(super) fn redundant(&self, ring: &Ring) -> Option<(usize, usize)> {
        let divides = |i, j| ring.term_divides(self.lead(i), self.lead(j));
        self.indices().find_map(|index| {
            let mut others = self.indices().rev();
            let by =
                others.find(|&by| divides(by, index) && (by < index || !divides(index, by)))?;
            Some((index, by))
        })
    }

    /// An element that is not monic, and the factor that would make it so.
    pub(super) fn unscaled(&self, ring: &Ring) -> Option<(usize, Coefficient)> {
        let mut factors = self
            .iter()
            .map(|(index, g)| (index, ring.normalising_unit(g)));
        factors.find(|(_, factor)| !factor.is_one())
    }

    /// The first element from `start` on with a later term into which some leading term goes.
    pub(super) fn reducible(&self, ring: &Ring, start: usize) -> Option<usize> {
        let fits = |term| {
            self.indices()
                .any(|by| ring.term_goes_into(self.lead(by), term))
        };
        self.indices()
            .find(|&index| index >= start && self.get(index).terms()[1..].iter().any(fits))
    }
}
