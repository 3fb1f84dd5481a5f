//! The pairs that wait, the order in which they are taken, and Buchberger's two criteria.

use std::cmp::Ordering;

use rustc_hash::FxHashSet;

use super::elements::Elements;
use super::{Criterion, Pair, PairKind, Selection, Strategy};
use crate::{Ring, Term};

#[derive(Clone, Debug)]
pub(super) struct Queue {
    strategy: Strategy,
    /// The next pair is the last.
    pairs: Vec<Pair>,
    /// The indices of the S-pairs among them, for the chain criterion to look up.
    waiting: FxHashSet<(usize, usize)>,
}

impl Queue {
    pub(super) fn new(strategy: Strategy) -> Self {
        Self {
            strategy,
            pairs: Vec::new(),
            waiting: FxHashSet::default(),
        }
    }

    /// Pairs each element from index `start` on with all earlier ones.
    pub(super) fn admit(&mut self, ring: &Ring, elements: &Elements, start: usize) {
        for second in elements.indices().filter(|&index| index >= start) {
            for first in elements.indices().take_while(|&index| index < second) {
                let (a, b) = (elements.lead(first), elements.lead(second));
                let lcm = a.monomial.lcm(&b.monomial);
                let sugar = u64::max(
                    elements.sugar(first) + lcm.degree() - a.monomial.degree(),
                    elements.sugar(second) + lcm.degree() - b.monomial.degree(),
                );
                let pair = Pair {
                    first,
                    second,
                    kind: PairKind::S,
                    lcm,
                    sugar,
                };
                let divides =
                    |s: &Term, t: &Term| ring.domain().divides(&s.coefficient, &t.coefficient);
                if !divides(a, b) && !divides(b, a) {
                    self.pairs.push(Pair {
                        kind: PairKind::Gcd,
                        ..pair.clone()
                    });
                }
                self.pairs.push(pair);
                self.waiting.insert((first, second));
            }
        }
        let selection = self.strategy.selection;
        self.pairs.sort_by(|p, q| precedence(ring, selection, q, p));
    }

    pub(super) fn pop(&mut self) -> Option<Pair> {
        let pair = self.pairs.pop()?;
        if pair.kind == PairKind::S {
            self.waiting.remove(&(pair.first, pair.second));
        }
        Some(pair)
    }

    pub(super) fn promote(&mut self, first: usize, second: usize) -> bool {
        let found = self
            .pairs
            .iter()
            .rposition(|p| (p.first, p.second) == (first, second));
        found
            .map(|place| self.pairs[place..].rotate_left(1))
            .is_some()
    }

    /// Removes the pairs of an element that has left the basis.
    pub(super) fn forget(&mut self, index: usize) {
        self.pairs
            .retain(|pair| pair.first != index && pair.second != index);
    }

    /// Empties the queue, and says how many pairs it held.
    pub(super) fn clear(&mut self) -> usize {
        self.waiting.clear();
        std::mem::take(&mut self.pairs).len()
    }

    pub(super) fn len(&self) -> usize {
        self.pairs.len()
    }

    pub(super) fn iter(&self) -> impl ExactSizeIterator<Item = &Pair> {
        self.pairs.iter().rev()
    }

    /// A criterion, among those switched on, by which a pair that has left the queue is needless.
    pub(super) fn criterion(
        &self,
        ring: &Ring,
        elements: &Elements,
        pair: &Pair,
    ) -> Option<Criterion> {
        let (i, j) = (pair.first, pair.second);
        let (a, b) = (elements.lead(i), elements.lead(j));
        let divisors = |coefficient| {
            let multiple = Term::new(coefficient, pair.lcm.clone());
            elements
                .indices()
                .filter(move |&k| ring.term_divides(elements.lead(k), &multiple))
        };
        let gcd = ring.domain().gcd(&a.coefficient, &b.coefficient);
        if pair.kind == PairKind::Gcd {
            return divisors(gcd).next().map(|by| Criterion::Covered { by });
        }
        if self.strategy.coprime && a.monomial.is_coprime_to(&b.monomial) && gcd.is_one() {
            return Some(Criterion::Coprime);
        }
        let settled = |k: usize, l: usize| k != l && !self.waiting.contains(&(k.min(l), k.max(l)));
        divisors(ring.domain().lcm(&a.coefficient, &b.coefficient))
            .find(|&k| self.strategy.chain && settled(i, k) && settled(j, k))
            .map(|through| Criterion::Chain { through })
    }
}

/// `Less` if `p` is to be taken before `q`.
fn precedence(ring: &Ring, selection: Selection, p: &Pair, q: &Pair) -> Ordering {
    let by_selection = match selection {
        Selection::InOrder => Ordering::Equal,
        Selection::Normal => ring.compare(&p.lcm, &q.lcm),
        Selection::Sugar => p
            .sugar
            .cmp(&q.sugar)
            .then_with(|| ring.compare(&p.lcm, &q.lcm)),
    };
    by_selection.then((p.second, p.first, p.kind).cmp(&(q.second, q.first, q.kind)))
}
