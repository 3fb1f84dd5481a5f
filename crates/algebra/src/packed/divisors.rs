//! Divisibility masks: the search for a divisor among many monomials, 64 at a time.

use smallvec::SmallVec;

use super::{Id, Table};

/// Masks tell exponents apart up to this one. Beyond it they only rule monomials out.
const RESOLUTION: u32 = 63;

/// A list of monomials, with a mask for each variable and exponent of those that do not exceed it.
pub(crate) struct Divisors {
    monomials: Vec<Id>,
    /// For each variable, where its masks begin and how many it has. Its next would be full.
    levels: Vec<(usize, u32)>,
    /// The masks of the first 64 monomials, then those of the next 64, and so on.
    masks: Vec<Vec<u64>>,
}

impl Divisors {
    pub(crate) fn new(table: &Table, monomials: Vec<Id>) -> Self {
        let exponents = |id: Id| table.packing().exponents(table.get(id));
        let mut levels = vec![(0, 0); table.packing().variables()];
        for &id in &monomials {
            for ((_, count), exponent) in levels.iter_mut().zip(exponents(id)) {
                *count = exponent.min(RESOLUTION).max(*count);
            }
        }
        let mut total = 0;
        for (start, count) in &mut levels {
            *start = total;
            total += *count as usize;
        }
        let masks_of = |group: &[Id]| {
            let mut masks = vec![u64::MAX; total];
            for (bit, &id) in group.iter().enumerate() {
                for (&(start, count), exponent) in levels.iter().zip(exponents(id)) {
                    let exceeded = &mut masks[start..][..exponent.min(count) as usize];
                    exceeded.iter_mut().for_each(|mask| *mask &= !(1 << bit));
                }
            }
            masks
        };
        Self {
            masks: monomials.chunks(64).map(masks_of).collect(),
            levels,
            monomials,
        }
    }

    /// The position of the first monomial of the list that divides `words`.
    pub(crate) fn find(&self, table: &Table, words: &[u64]) -> Option<usize> {
        let packing = table.packing();
        let mut tests = SmallVec::<[usize; 16]>::new();
        for (&(start, count), exponent) in self.levels.iter().zip(packing.exponents(words)) {
            if exponent < count {
                tests.push(start + exponent as usize);
            }
        }
        for (group, masks) in self.masks.iter().enumerate() {
            let mut candidates = tests
                .iter()
                .fold(u64::MAX, |left, &test| left & masks[test]);
            while candidates != 0 {
                let position = 64 * group + candidates.trailing_zeros() as usize;
                if packing.divides(table.get(*self.monomials.get(position)?), words) {
                    return Some(position);
                }
                candidates &= candidates - 1;
            }
        }
        None
    }
}
