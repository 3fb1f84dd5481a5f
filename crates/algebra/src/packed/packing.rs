//! Exponent vectors packed into 64-bit words, so that a word operation acts on many at once.
//!
//! Fields are laid out in the order in which the monomial order consults them, with one for the
//! degree of each graded block. So a product is a sum of words, and a comparison is one of words.
//! The top bit of each field is a guard: it is 0 in every stored monomial, and shows an overflow.

use std::cmp::Ordering;
use std::ops::Range;

use smallvec::SmallVec;

use crate::{Monomial, Order, Stop};

/// A packed monomial outside any table.
pub(crate) type Words = SmallVec<[u64; 4]>;

/// Runs `work` with fields of 8 bits, and again with wider ones for as long as they overflow.
pub(crate) fn widening<T, E: From<Stop> + PartialEq>(
    mut work: impl FnMut(u32) -> Result<T, E>,
) -> Result<T, E> {
    let mut bits = 8;
    loop {
        match work(bits) {
            Err(error) if bits < 32 && error == Stop::ExponentOverflow.into() => bits *= 2,
            result => return result,
        }
    }
}

#[derive(Clone, Copy, Default)]
struct Place {
    word: usize,
    shift: u32,
}

#[derive(Clone)]
pub(crate) struct Packing {
    bits: u32,
    /// The guard bits of one word.
    guards: u64,
    exponents: Vec<Place>,
    degrees: Vec<(Place, Range<usize>)>,
    /// For each word, the fields in which a smaller value makes the greater monomial.
    reversed: Vec<u64>,
    /// For each word, the fields that hold an exponent and not a degree.
    proper: Vec<u64>,
}

impl Packing {
    pub(crate) fn new(order: &Order, variables: usize, bits: u32) -> Self {
        let per_word = (64 / bits) as usize;
        let mut places = (0..).map(|field: usize| Place {
            word: field / per_word,
            shift: 64 - bits * (1 + (field % per_word) as u32),
        });
        let blocks = order.blocks(variables);
        let fields = variables
            + blocks
                .iter()
                .filter(|(kind, _)| *kind != Order::Lex)
                .count();
        let (field, words) = ((1 << bits) - 1, fields.div_ceil(per_word).max(1));
        let mut packing = Self {
            bits,
            guards: (u64::MAX / field) << (bits - 1),
            exponents: Vec::new(),
            degrees: Vec::new(),
            reversed: vec![0; words],
            proper: vec![0; words],
        };
        for (kind, size) in blocks {
            let start = packing.exponents.len();
            if kind != Order::Lex {
                packing
                    .degrees
                    .extend(places.next().map(|place| (place, start..start + size)));
            }
            for place in places.by_ref().take(size) {
                packing.exponents.push(place);
                packing.proper[place.word] |= field << place.shift;
                packing.reversed[place.word] |=
                    (field * u64::from(kind == Order::Grevlex)) << place.shift;
            }
            if kind == Order::Grevlex {
                packing.exponents[start..].reverse();
            }
        }
        packing
    }

    pub(crate) fn variables(&self) -> usize {
        self.exponents.len()
    }

    /// How many words a monomial takes.
    pub(crate) fn stride(&self) -> usize {
        self.proper.len()
    }

    /// Whether the order compares total degrees first.
    pub(crate) fn is_graded(&self) -> bool {
        self.degrees
            .first()
            .is_some_and(|(_, block)| block.len() == self.variables())
    }

    pub(crate) fn pack(&self, exponents: &[u32]) -> Result<Words, Stop> {
        let mut words = Words::from_elem(0, self.stride());
        let sum =
            |block: &Range<usize>| exponents[block.clone()].iter().map(|&e| u64::from(e)).sum();
        let degrees = self
            .degrees
            .iter()
            .map(|(place, block)| (place, sum(block)));
        for (place, value) in self
            .exponents
            .iter()
            .zip(exponents.iter().map(|&e| u64::from(e)))
            .chain(degrees)
        {
            if value >> (self.bits - 1) != 0 {
                return Err(Stop::ExponentOverflow);
            }
            words[place.word] |= value << place.shift;
        }
        Ok(words)
    }

    pub(crate) fn exponents<'a>(&'a self, words: &'a [u64]) -> impl Iterator<Item = u32> + 'a {
        let field = u32::MAX >> (32 - self.bits);
        self.exponents
            .iter()
            .map(move |place| (words[place.word] >> place.shift) as u32 & field)
    }

    pub(crate) fn unpack(&self, words: &[u64]) -> Monomial {
        self.exponents(words).collect()
    }

    pub(crate) fn degree(&self, words: &[u64]) -> u64 {
        self.exponents(words).map(u64::from).sum()
    }

    pub(crate) fn compare(&self, a: &[u64], b: &[u64]) -> Ordering {
        let differing = a
            .iter()
            .zip(b)
            .zip(&self.reversed)
            .find(|((a, b), _)| a != b);
        differing.map_or(Ordering::Equal, |((a, b), reversed)| {
            (a ^ reversed).cmp(&(b ^ reversed))
        })
    }

    /// Words whose own order is that of the monomials.
    pub(crate) fn sort_words(&self, words: &[u64]) -> Words {
        words
            .iter()
            .zip(&self.reversed)
            .map(|(word, reversed)| word ^ reversed)
            .collect()
    }

    /// A number that orders monomials rightly whenever it differs.
    pub(crate) fn sort_key(&self, words: &[u64]) -> u128 {
        let word = |i: usize| {
            words
                .get(i)
                .map_or(0, |word| u128::from(word ^ self.reversed[i]))
        };
        word(0) << 64 | word(1)
    }

    /// Whether a sum of words, or several of them joined by `|`, has overflowed.
    pub(super) fn overflows(&self, word: u64) -> bool {
        word & self.guards != 0
    }

    /// A field of `b − a` borrows its guard bit exactly when it is greater in `a`.
    pub(crate) fn divides(&self, a: &[u64], b: &[u64]) -> bool {
        a.iter()
            .zip(b)
            .all(|(a, b)| ((b | self.guards) - a) & self.guards == self.guards)
    }

    /// `a / b`, where `b` divides `a`.
    pub(crate) fn quotient(&self, a: &[u64], b: &[u64]) -> Words {
        a.iter().zip(b).map(|(a, b)| a - b).collect()
    }

    /// The words of lcm(a, b) / b, with their degree fields left 0.
    pub(super) fn colon<'a>(
        &'a self,
        a: &'a [u64],
        b: &'a [u64],
    ) -> impl Iterator<Item = u64> + 'a {
        a.iter().zip(b).zip(&self.proper).map(|((a, b), proper)| {
            let difference = (a | self.guards) - b;
            let unborrowed = difference & self.guards;
            difference & (unborrowed - (unborrowed >> (self.bits - 1))) & proper
        })
    }

    pub(super) fn are_coprime(&self, a: &[u64], b: &[u64]) -> bool {
        self.colon(a, b)
            .eq(a.iter().zip(&self.proper).map(|(a, proper)| a & proper))
    }
}
