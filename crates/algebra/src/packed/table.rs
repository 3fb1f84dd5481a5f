//! An open-addressed table that gives each distinct monomial a 32-bit id.

use std::cmp::Ordering;

use super::{Packing, Words};
use crate::{Monomial, Stop};

/// A monomial of some [`Table`]. Ids count up from 0 in order of arrival.
pub(crate) type Id = u32;

const VACANT: Id = Id::MAX;

pub(crate) struct Table {
    packing: Packing,
    /// All the monomials, end to end.
    words: Vec<u64>,
    count: usize,
    /// A power of two in number, and at most a quarter full.
    slots: Vec<Id>,
}

impl Table {
    pub(crate) fn new(packing: Packing) -> Self {
        Self {
            packing,
            words: Vec::new(),
            count: 0,
            slots: vec![VACANT; 256],
        }
    }

    pub(crate) fn packing(&self) -> &Packing {
        &self.packing
    }

    pub(crate) fn len(&self) -> usize {
        self.count
    }

    #[inline(always)]
    pub(crate) fn get(&self, id: Id) -> &[u64] {
        let stride = self.packing.stride();
        &self.words[id as usize * stride..][..stride]
    }

    pub(crate) fn monomial(&self, id: Id) -> Monomial {
        self.packing.unpack(self.get(id))
    }

    pub(crate) fn degree(&self, id: Id) -> u64 {
        self.packing.degree(self.get(id))
    }

    pub(crate) fn compare(&self, a: Id, b: Id) -> Ordering {
        self.packing.compare(self.get(a), self.get(b))
    }

    pub(crate) fn divides(&self, a: Id, b: Id) -> bool {
        self.packing.divides(self.get(a), self.get(b))
    }

    pub(crate) fn quotient(&self, a: Id, b: Id) -> Words {
        self.packing.quotient(self.get(a), self.get(b))
    }

    pub(crate) fn intern_monomial(&mut self, monomial: &Monomial) -> Result<Id, Stop> {
        let words = self.packing.pack(monomial.exponents())?;
        Ok(self.intern(&words))
    }

    #[inline(always)]
    pub(crate) fn intern(&mut self, words: &[u64]) -> Id {
        let mut slot = self.home(words);
        loop {
            let id = self.slots[slot];
            if id == VACANT {
                return self.insert(slot, words);
            }
            let known = &self.words[id as usize * words.len()..][..words.len()];
            if known.iter().zip(words).all(|(a, b)| a == b) {
                return id;
            }
            slot = (slot + 1) & (self.slots.len() - 1);
        }
    }

    pub(crate) fn intern_product(&mut self, factor: &[u64], id: Id) -> Result<Id, Stop> {
        let product: Words = factor
            .iter()
            .zip(self.get(id))
            .map(|(a, b)| a + b)
            .collect();
        if product.iter().any(|&word| self.packing.overflows(word)) {
            return Err(Stop::ExponentOverflow);
        }
        Ok(self.intern(&product))
    }

    /// Appends to `products` the ids of `factor` times each of some monomials of `source`.
    pub(crate) fn intern_products(
        &mut self,
        factor: &[u64],
        source: &Table,
        monomials: &[Id],
        products: &mut Vec<Id>,
    ) -> Result<(), Stop> {
        // The commonest strides get a loop of their own, in which the words stay in registers.
        let union = match *factor {
            [a] => self.multiply(&[a], &mut [0], source, monomials, products),
            [a, b] => self.multiply(&[a, b], &mut [0; 2], source, monomials, products),
            _ => self.multiply(
                factor,
                &mut Words::from_slice(factor),
                source,
                monomials,
                products,
            ),
        };
        if self.packing.overflows(union) {
            Err(Stop::ExponentOverflow)
        } else {
            Ok(())
        }
    }

    /// Gives the union of the bits of all the products.
    #[inline(always)]
    fn multiply(
        &mut self,
        factor: &[u64],
        product: &mut [u64],
        source: &Table,
        monomials: &[Id],
        products: &mut Vec<Id>,
    ) -> u64 {
        let (stride, start, mut union) = (factor.len(), products.len(), 0);
        products.extend_from_slice(monomials);
        for id in &mut products[start..] {
            let words = &source.words[*id as usize * stride..][..stride];
            for i in 0..stride {
                product[i] = words[i] + factor[i];
                union |= product[i];
            }
            *id = self.intern(product);
        }
        union
    }

    #[inline(always)]
    fn home(&self, words: &[u64]) -> usize {
        let mix = |hash: u64, &word: &u64| {
            (hash ^ word ^ (word >> 29)).wrapping_mul(0x9e37_79b9_7f4a_7c15)
        };
        (words.iter().fold(0, mix) >> (64 - self.slots.len().trailing_zeros())) as usize
    }

    #[cold]
    fn insert(&mut self, slot: usize, words: &[u64]) -> Id {
        let id = self.count as Id;
        self.slots[slot] = id;
        self.words.extend_from_slice(words);
        self.count += 1;
        if self.count * 4 > self.slots.len() {
            self.slots = vec![VACANT; self.slots.len() * 2];
            for id in 0..=id {
                let mut slot = self.home(self.get(id));
                while self.slots[slot] != VACANT {
                    slot = (slot + 1) & (self.slots.len() - 1);
                }
                self.slots[slot] = id;
            }
        }
        id
    }
}
