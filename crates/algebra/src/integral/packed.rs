//! The inner loop of multiplication and division: adding a term times a polynomial to a table.
//!
//! Exponents are packed into one key, as narrowly as the result's degrees allow, so that a product
//! of monomials is one addition. Coefficients are summed in the narrowest type that a running bound
//! proves safe.

use std::ops::Range;

use super::{IntPoly, Integer};

/// A monomial, packed with `bits[v]` bits for the variable v. Keys compare as lex does.
pub(super) trait Key: Clone + Ord {
    fn pack(exponents: &[u32], bits: &[u32]) -> Self;
    fn unpack(&self, bits: &[u32], exponents: &mut [u32]);
    fn times(&self, other: &Self) -> Self;
    /// The key, folded into one word for hashing.
    fn digest(&self) -> u64;
}

const GOLDEN: u64 = 0x9e37_79b9_7f4a_7c15;

macro_rules! word_key {
    ($($Word:ty)*) => {$(
        impl Key for $Word {
            #[inline]
            fn pack(exponents: &[u32], bits: &[u32]) -> Self {
                let key = exponents.iter().zip(bits).fold(0, |key, (&e, b)| key << b | Self::from(e));
                bits[exponents.len()..].iter().fold(key, |key, b| key << b)
            }

            #[inline]
            fn unpack(&self, bits: &[u32], exponents: &mut [u32]) {
                let mut key = *self;
                for (e, b) in exponents.iter_mut().zip(bits).rev() {
                    *e = (key as u64 & ((1 << b) - 1)) as u32;
                    key >>= b;
                }
            }

            #[inline]
            fn times(&self, other: &Self) -> Self {
                self + other
            }

            #[inline]
            fn digest(&self) -> u64 {
                *self as u64 ^ ((*self >> 32 >> 32) as u64).wrapping_mul(GOLDEN)
            }
        }
    )*};
}
word_key!(u64 u128);

/// Monomials too large for two words stay unpacked.
impl Key for Vec<u32> {
    fn pack(exponents: &[u32], bits: &[u32]) -> Self {
        let mut key = exponents.to_vec();
        key.resize(bits.len(), 0);
        key
    }

    fn unpack(&self, _: &[u32], exponents: &mut [u32]) {
        exponents.copy_from_slice(self);
    }

    fn times(&self, other: &Self) -> Self {
        self.iter().zip(other).map(|(a, b)| a + b).collect()
    }

    fn digest(&self) -> u64 {
        self.iter().fold(0, |h, &e| {
            (h.rotate_left(5) ^ u64::from(e)).wrapping_mul(GOLDEN)
        })
    }
}

/// A sum of multiples of one polynomial. Each monomial met has a slot, numbered in order of arrival.
pub(super) struct Table<'a, K> {
    /// The monomials of the polynomial that is multiplied.
    pub(super) operand: Vec<K>,
    /// The monomial in each slot.
    pub(super) keys: Vec<K>,
    /// An open-addressed index, at most a third full: 0 where empty, otherwise a slot plus 1.
    index: Vec<u32>,
    /// The slots that the current row goes to.
    row: Vec<u32>,
    pub(super) sums: Sums<'a>,
}

impl<'a, K: Key> Table<'a, K> {
    /// An empty sum of multiples of `f`, with room for `slots` monomials.
    pub(super) fn new(f: &'a IntPoly, bits: &[u32], slots: usize) -> Self {
        Self {
            operand: f.terms().map(|(e, _)| K::pack(e, bits)).collect(),
            keys: Vec::with_capacity(slots),
            index: vec![0; (3 * slots).next_power_of_two().max(2)],
            row: Vec::new(),
            sums: Sums::new(&f.values, slots),
        }
    }

    pub(super) fn clear(&mut self) {
        self.index
            .truncate((6 * self.keys.len()).next_power_of_two().max(2));
        self.index.fill(0);
        self.keys.clear();
        self.sums.clear();
    }

    /// Adds `c`·`monomial` times the given terms of the operand.
    pub(super) fn add_row(&mut self, monomial: &K, c: &Integer, terms: Range<usize>) {
        let room = 3 * (self.keys.len() + terms.len());
        if self.index.len() < room {
            self.index = vec![0; room.next_power_of_two()];
            for (slot, key) in self.keys.iter().enumerate() {
                let place = Self::probe(&self.index, &self.keys, key);
                self.index[place] = slot as u32 + 1;
            }
        }
        self.row.resize(terms.len(), 0);
        let index = self.index.as_mut_slice();
        for (slot, term) in self.row.iter_mut().zip(&self.operand[terms.clone()]) {
            let key = monomial.times(term);
            let place = Self::probe(index, &self.keys, &key);
            if index[place] == 0 {
                self.keys.push(key);
                index[place] = self.keys.len() as u32;
            }
            *slot = index[place] - 1;
        }
        self.sums.add_row(c, terms, &self.row, self.keys.len());
    }

    /// The place in the index where `key` is, or belongs.
    #[inline]
    fn probe(index: &[u32], keys: &[K], key: &K) -> usize {
        let mut place =
            (key.digest().wrapping_mul(GOLDEN) >> (64 - index.len().trailing_zeros())) as usize;
        while index[place] != 0 && keys[index[place] as usize - 1] != *key {
            place = (place + 1) & (index.len() - 1);
        }
        place
    }
}

/// The coefficient in each slot.
pub(super) struct Sums<'a> {
    operand: &'a [Integer],
    /// The operand's coefficients as words; empty unless all fit.
    words: Vec<i64>,
    /// The largest of those in size, or infinity.
    largest: f64,
    /// No sum exceeds this in size, since a row meets each slot at most once.
    bound: f64,
    totals: Totals,
}

enum Totals {
    Single(Vec<i64>),
    Double(Vec<i128>),
    Any(Vec<Integer>),
}

impl<'a> Sums<'a> {
    fn new(operand: &'a [Integer], slots: usize) -> Self {
        let words: Option<Vec<_>> = operand.iter().map(Integer::to_i64).collect();
        let words = words.unwrap_or_default();
        let largest = words.iter().map(|w| w.unsigned_abs()).max();
        Self {
            operand,
            words,
            largest: largest.map_or(f64::INFINITY, |w| w as f64),
            bound: 0.0,
            totals: Totals::Single(Vec::with_capacity(slots)),
        }
    }

    fn clear(&mut self) {
        self.bound = 0.0;
        self.totals = Totals::Single(Vec::new());
    }

    /// Moves a finished sum out.
    #[inline]
    pub(super) fn take(&mut self, slot: usize) -> Integer {
        match &mut self.totals {
            Totals::Single(totals) => totals[slot].into(),
            Totals::Double(totals) => totals[slot].into(),
            Totals::Any(totals) => std::mem::take(&mut totals[slot]),
        }
    }

    /// Roughly how many word operations it takes to add one multiple of `c`.
    pub(super) fn cost(&self, c: &Integer) -> usize {
        match self.totals {
            Totals::Any(_) => (8 + c.bits() as usize / 64)
                .saturating_mul(4 + self.operand[0].bits() as usize / 64),
            _ => 2,
        }
    }

    fn add_row(&mut self, c: &Integer, terms: Range<usize>, row: &[u32], slots: usize) {
        let word = c.to_i64().unwrap_or(0);
        self.bound += c.to_i64().map_or(f64::INFINITY, |c| (c as f64).abs()) * self.largest;
        if let Totals::Single(totals) = &self.totals
            && self.bound > 9e18
        {
            self.totals = Totals::Double(totals.iter().map(|&t| t.into()).collect());
        }
        if let Totals::Double(totals) = &self.totals
            && self.bound > 1e38
        {
            self.totals = Totals::Any(totals.iter().map(|&t| t.into()).collect());
        }
        match &mut self.totals {
            Totals::Single(totals) => {
                totals.resize(slots, 0);
                for (&slot, w) in row.iter().zip(&self.words[terms]) {
                    totals[slot as usize] += word * w;
                }
            }
            Totals::Double(totals) => {
                totals.resize(slots, 0);
                for (&slot, &w) in row.iter().zip(&self.words[terms]) {
                    totals[slot as usize] += i128::from(word) * i128::from(w);
                }
            }
            Totals::Any(totals) => {
                totals.resize(slots, Integer::ZERO);
                for (&slot, d) in row.iter().zip(&self.operand[terms]) {
                    match &mut totals[slot as usize] {
                        total if total.is_zero() => *total = c * d,
                        total => *total += &(c * d),
                    }
                }
            }
        }
    }
}
