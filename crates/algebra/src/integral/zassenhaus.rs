//! Factoring in one variable over Z: factor modulo p, lift to a power of p, and recombine.

use super::factor::FactorDegrees;
use super::modular::{Field, symmetric};
use super::{Context, IntPoly, Integer};
use crate::Stop;

/// Steps through the subsets with at most half of `0..count`, smaller ones first, from the empty set.
pub(super) fn next_subset(subset: &mut Vec<usize>, count: usize) -> bool {
    let size = subset.len();
    if let Some(i) = (0..size).rfind(|&i| subset[i] + size - i < count) {
        let first = subset[i] + 1;
        subset[i..]
            .iter_mut()
            .zip(first..)
            .for_each(|(member, next)| *member = next);
    } else {
        *subset = (0..=size).collect();
    }
    2 * subset.len() <= count
}

impl Context<'_> {
    /// The irreducible factors of a primitive, square-free polynomial in variable 0.
    pub(super) fn zassenhaus(&self, f: &IntPoly) -> Result<Vec<IntPoly>, Stop> {
        // A polynomial in xᵏ has many factors modulo p, so find those that are in xᵏ first.
        let stride = f.terms().fold(0, |k, (e, _)| num_integer::gcd(k, e[0]));
        let Some(k) = (2..=stride).find(|k| stride % k == 0) else {
            return self.factor_by_lifting(f);
        };
        let mut factors = Vec::new();
        for g in self.zassenhaus(&f.rewrite(1, &|old, new| new[0] = old[0] / k))? {
            factors.extend(self.factor_by_lifting(&g.rewrite(1, &|old, new| new[0] = old[0] * k))?);
        }
        Ok(factors)
    }

    fn factor_by_lifting(&self, f: &IntPoly) -> Result<Vec<IntPoly>, Stop> {
        let degree = f.degree(0) as usize;
        let mut degrees = FactorDegrees::new(degree);
        let mut best: Option<(usize, Field)> = None;
        let mut tried = 0;
        for attempt in 0.. {
            if degrees.are_trivial() {
                return Ok(vec![f.clone()]);
            }
            // The more factors there are to recombine, the more a better prime is worth.
            if best
                .as_ref()
                .is_some_and(|(count, _)| 3 * tried + 3 >= *count || tried > 6)
            {
                break;
            }
            let field = self.field(attempt)?;
            let image = field.dense(f);
            if image.len() > degree
                && let Some(found) = field.factor_degrees(&image)?
            {
                degrees.restrict(&found);
                tried += 1;
                if best.as_ref().is_none_or(|(count, _)| found.len() < *count) {
                    best = Some((found.len(), field));
                }
            }
        }
        let (_, field) = best.expect("the loop ends with a prime");
        // By Mignotte's bound this covers the coefficients of a factor g, and of f·g′/g.
        let bits = f.height() + degree as u64 + 3 * u64::from(degree.ilog2() + 1);
        let (pieces, modulus) = self.lift_factors(&field, f, bits + FINGERPRINT_BITS + 10)?;
        self.recombine(f, pieces, &modulus, &degrees)
    }

    /// The monic factors of `f` modulo a power of p with more than `bits` bits, and that power.
    fn lift_factors(
        &self,
        field: &Field,
        f: &IntPoly,
        bits: u64,
    ) -> Result<(Vec<IntPoly>, Integer), Stop> {
        let image = field.dense(f);
        let bases = field.irreducibles(&image)?;
        let mut inverses = Vec::new();
        for base in &bases {
            let cofactor = field.div_rem(image.clone(), base)?.0;
            inverses.push(
                field
                    .inverse_mod(&cofactor, base)?
                    .expect("the image is square-free"),
            );
        }
        let mut pieces: Vec<_> = bases.iter().map(|base| IntPoly::from_dense(base)).collect();
        let mut modulus = Integer::from(field.order);
        while modulus.bits() <= bits {
            let next = &modulus * Integer::from(field.order);
            let error =
                f - self.product_modulo(f.leading_coefficient(), &mut pieces.iter(), &next)?;
            let error = field.dense(&error.map(|c| c / &modulus));
            for ((piece, base), inverse) in pieces.iter_mut().zip(&bases).zip(&inverses) {
                let step = field.mul_mod(&error, inverse, base)?;
                *piece = &*piece + IntPoly::from_dense(&step).scale(&modulus);
            }
            modulus = next;
        }
        Ok((pieces, modulus))
    }

    fn product_modulo(
        &self,
        lead: &Integer,
        pieces: &mut dyn Iterator<Item = &IntPoly>,
        modulus: &Integer,
    ) -> Result<IntPoly, Stop> {
        let mut product = IntPoly::constant(lead.clone());
        for piece in pieces {
            product = self.mul(&product, piece)?.map(|c| c % modulus);
        }
        Ok(product)
    }

    /// Finds the products of `pieces` that are factors over Z.
    fn recombine(
        &self,
        f: &IntPoly,
        mut pieces: Vec<IntPoly>,
        modulus: &Integer,
        degrees: &FactorDegrees,
    ) -> Result<Vec<IntPoly>, Stop> {
        let mut prints = vec![0; pieces.len()];
        if pieces.len() > 5 {
            let weights: Vec<Integer> = (0..f.degree(0)).map(|_| self.random(256).into()).collect();
            for (print, piece) in prints.iter_mut().zip(&pieces) {
                *print = self.fingerprint(f, piece, modulus, &weights)?;
            }
        }
        let (mut rest, mut factors) = (f.clone(), Vec::new());
        // Splits the product of these pieces from the rest, if it is a factor.
        let mut split_off = |chosen: Vec<&IntPoly>| {
            if !degrees.possible[chosen
                .iter()
                .map(|piece| piece.degree(0) as usize)
                .sum::<usize>()]
            {
                return Ok(false);
            }
            let product =
                self.product_modulo(rest.leading_coefficient(), &mut chosen.into_iter(), modulus)?;
            let factor = product.map(|c| symmetric(c, modulus)).primitive().1;
            let Some(quotient) = self.div_exact(&rest, &factor)? else {
                return Ok(false);
            };
            factors.push(factor);
            rest = quotient;
            Ok::<_, Stop>(true)
        };
        let mut subset = Vec::new();
        while next_subset(&mut subset, pieces.len()) {
            self.spend(subset.len())?;
            if subset.len() > 3 && (12..=42).contains(&pieces.len()) {
                let mut taken = 0;
                for mask in self.cancelling_subsets(&prints)? {
                    let chosen = (0..pieces.len())
                        .filter(|i| mask >> i & 1 == 1)
                        .map(|i| &pieces[i]);
                    if mask & taken == 0 && split_off(chosen.collect())? {
                        taken |= mask;
                    }
                }
                break;
            }
            let print = subset
                .iter()
                .fold(0i64, |sum, &i| sum.wrapping_add(prints[i]));
            if print.unsigned_abs() < TOLERANCE
                && split_off(subset.iter().map(|&i| &pieces[i]).collect())?
            {
                for &i in subset.iter().rev() {
                    pieces.remove(i);
                    prints.remove(i);
                }
                // The last subset of the next smaller size, so that this size starts afresh.
                subset = (pieces.len() + 1 - subset.len()..pieces.len()).collect();
            }
        }
        factors.extend(Some(rest).filter(|rest| !rest.is_constant()));
        Ok(factors)
    }

    /// The nonempty subsets whose fingerprints cancel, as masks, smallest first. Sums over the two
    /// halves meet in the middle, which takes the square root of the time for trying every subset.
    fn cancelling_subsets(&self, prints: &[i64]) -> Result<Vec<u64>, Stop> {
        let (low, high) = prints.split_at(prints.len() / 2);
        self.reserve(1 << high.len(), 8)?;
        let sums = |half: &[i64]| {
            let mut sums = vec![(0u64, 0u32)];
            for (bit, &print) in half.iter().enumerate() {
                for i in 0..sums.len() {
                    sums.push((sums[i].0.wrapping_add_signed(print), sums[i].1 | 1 << bit));
                }
            }
            sums
        };
        let (mut table, mut masks) = (sums(low), Vec::new());
        table.sort_unstable();
        for (sum, upper) in sums(high) {
            self.spend(64)?;
            let least = sum.wrapping_add(TOLERANCE).wrapping_neg();
            let (before, after) = table.split_at(table.partition_point(|entry| entry.0 < least));
            let near = after
                .iter()
                .chain(before)
                .take_while(|entry| entry.0.wrapping_sub(least) <= 2 * TOLERANCE);
            masks.extend(near.map(|entry| u64::from(upper) << low.len() | u64::from(entry.1)));
        }
        masks.retain(|&mask| mask != 0);
        masks.sort_by_key(|mask| mask.count_ones());
        Ok(masks)
    }

    /// A combination of the coefficients of f·g′/g for the piece g, as a fraction of the modulus.
    /// Over the pieces of a true factor these add up to nearly a whole number, since the sum of the
    /// polynomials has small integer coefficients.
    fn fingerprint(
        &self,
        f: &IntPoly,
        piece: &IntPoly,
        modulus: &Integer,
        weights: &[Integer],
    ) -> Result<i64, Stop> {
        let degree = piece.degree(0);
        let mut rest = vec![Integer::ZERO; (f.degree(0) + degree) as usize];
        for (exponents, c) in self.mul(f, &piece.derivative(0))?.terms() {
            rest[exponents[0] as usize] = c.clone();
        }
        let mut sum = Integer::ZERO;
        for (shift, weight) in weights.iter().enumerate().rev() {
            self.spend(piece.len() * modulus.bits() as usize)?;
            let c = &rest[shift + degree as usize] % modulus;
            for (exponents, d) in piece.terms().skip(1) {
                rest[shift + exponents[0] as usize] -= &(&c * d);
            }
            sum += &(c * weight);
        }
        let fraction = symmetric(&sum, modulus).shifted_left(63) / modulus;
        Ok(fraction.to_i64().unwrap_or(0).wrapping_mul(2))
    }
}

/// A product that is no factor passes the test of fingerprints once in about 2 to this power.
const FINGERPRINT_BITS: u64 = 48;
/// How far from 0 the fingerprints of a factor can add up, in units of 2⁻⁶⁴.
const TOLERANCE: u64 = 1 << (64 - FINGERPRINT_BITS);
