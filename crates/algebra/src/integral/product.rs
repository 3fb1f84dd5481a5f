//! Products, powers and exact quotients of polynomials.

use std::collections::BinaryHeap;
use std::ops::{Mul, Range};
use std::sync::LazyLock;

use smallvec::SmallVec;

use super::packed::{Key, Table};
use super::polynomial::{Builder, at};
use super::{Context, IntPoly, Integer};
use crate::{Budget, Stop};

/// The budget of the operators, which take none.
pub(super) static UNLIMITED: LazyLock<Budget> = LazyLock::new(Budget::unlimited);

type Row = SmallVec<[u32; 24]>;

impl IntPoly {
    /// The product. The operator `*` does the same without a limit, and panics if an exponent
    /// passes 2³².
    pub fn mul_within(&self, other: &Self, budget: &Budget) -> Result<Self, Stop> {
        Context::new(None, budget).mul(self, other)
    }

    /// A power, as by repeated `*`.
    pub fn pow(&self, exponent: u32) -> Self {
        self.pow_within(exponent, &UNLIMITED)
            .expect("exponents stay below 2³²")
    }

    /// A power.
    pub fn pow_within(&self, exponent: u32, budget: &Budget) -> Result<Self, Stop> {
        Context::new(None, budget).pow(self, exponent)
    }

    /// The quotient, if `divisor` is not zero and divides this over Z.
    pub fn div_exact(&self, divisor: &Self, budget: &Budget) -> Result<Option<Self>, Stop> {
        Context::new(None, budget).div_exact(self, divisor)
    }
}

impl Mul for &IntPoly {
    type Output = IntPoly;
    fn mul(self, other: Self) -> IntPoly {
        self.mul_within(other, &UNLIMITED)
            .expect("exponents stay below 2³²")
    }
}
by_value!(IntPoly, Mul mul);

impl Context<'_> {
    pub fn mul(&self, f: &IntPoly, g: &IntPoly) -> Result<IntPoly, Stop> {
        let (f, g) = if f.len() <= g.len() { (f, g) } else { (g, f) };
        if f.is_zero() {
            return Ok(IntPoly::zero());
        }
        let mut bits = Row::new();
        for v in 0..f.width().max(g.width()) {
            let degree = f.degree(v).checked_add(g.degree(v));
            bits.push(bit_length(degree.ok_or(Stop::ExponentOverflow)?));
        }
        let product = match (f.len(), bits.iter().sum()) {
            _ if f.is_constant() => g.scale(&f.values[0]),
            (1, _) => {
                let mut product = Builder::new(bits.len(), g.len());
                for (exponents, c) in g.terms() {
                    let row = product.push(exponents, c * &f.values[0]);
                    row.iter_mut().zip(f.degrees()).for_each(|(e, d)| *e += d);
                }
                product.finish()
            }
            (_, ..=64u32) => self.mul_packed::<u64>(f, g, &bits)?,
            (_, ..=128) => self.mul_packed::<u128>(f, g, &bits)?,
            _ => self.mul_packed::<Vec<u32>>(f, g, &bits)?,
        };
        self.spend(product.len() * (bits.len() + 4))?;
        Ok(self.reduced(product))
    }

    fn mul_packed<K: Key>(&self, f: &IntPoly, g: &IntPoly, bits: &[u32]) -> Result<IntPoly, Stop> {
        let pairs = f.len().saturating_mul(g.len());
        let mut table = Table::<K>::new(g, bits, pairs.min(512));
        let mut product = Builder::new(bits.len(), pairs.min(2 * g.len() + 32));
        let monomials: Vec<K> = f.terms().map(|(e, _)| K::pack(e, bits)).collect();
        let mut terms: Vec<(K, u32)> = Vec::new();
        for blocks in slices(f, g).chunk_by(|a, b| a.0 == b.0) {
            if !table.keys.is_empty() {
                table.clear();
            }
            for (_, rows, columns) in blocks {
                for i in rows.clone() {
                    table.add_row(&monomials[i], &f.values[i], columns.clone());
                    self.spend(columns.len().saturating_mul(table.sums.cost(&f.values[i])))?;
                }
            }
            terms.clear();
            terms.extend(table.keys.iter().cloned().zip(0..));
            terms.sort_unstable_by(|a, b| b.0.cmp(&a.0));
            for (key, slot) in &terms {
                key.unpack(bits, product.push(&[], table.sums.take(*slot as usize)));
            }
        }
        Ok(product.finish())
    }

    pub(crate) fn pow(&self, f: &IntPoly, exponent: u32) -> Result<IntPoly, Stop> {
        // Squaring is slower than repeated multiplication unless the powers stay short.
        let mut power = IntPoly::one();
        if f.len() > 1 && self.modulus.is_none() {
            for _ in 0..exponent {
                power = self.mul(&power, f)?;
            }
            return Ok(power);
        }
        for bit in (0..bit_length(exponent)).rev() {
            self.spend((power.height() as usize).saturating_mul(8))?;
            power = self.mul(&power, &power)?;
            if exponent >> bit & 1 == 1 {
                power = self.mul(&power, f)?;
            }
        }
        Ok(power)
    }

    pub(crate) fn div_exact(&self, f: &IntPoly, g: &IntPoly) -> Result<Option<IntPoly>, Stop> {
        if g.is_zero() {
            return Ok(None);
        }
        if f.is_zero() || g.is_one() {
            return Ok(Some(f.clone()));
        }
        let fits = |small: &[u32], large: &[u32]| small.iter().zip(large).all(|(a, b)| a <= b);
        if g.width() > f.width()
            || (f.len() == 1 && g.len() > 1)
            || !fits(g.degrees(), f.degrees())
            || !fits(g.exponents(0), f.exponents(0))
            || !fits(g.exponents(g.len() - 1), f.exponents(f.len() - 1))
        {
            return Ok(None);
        }
        let bits: Row = f.degrees().iter().map(|&d| bit_length(d)).collect();
        match bits.iter().sum() {
            ..=64u32 => self.div_packed::<u64>(f, g, &bits),
            65..=128 => self.div_packed::<u128>(f, g, &bits),
            _ => self.div_packed::<Vec<u32>>(f, g, &bits),
        }
    }

    /// The quotient by a polynomial that is known to divide.
    pub fn quotient(&self, f: &IntPoly, g: &IntPoly) -> Result<IntPoly, Stop> {
        Ok(self.div_exact(f, g)?.expect("the division is exact"))
    }

    /// Long division. What has been subtracted lies in the table, and its monomials in a heap.
    fn div_packed<K: Key>(
        &self,
        f: &IntPoly,
        g: &IntPoly,
        bits: &[u32],
    ) -> Result<Option<IntPoly>, Stop> {
        let mut table = Table::<K>::new(g, bits, f.len().min(64));
        let mut pending: BinaryHeap<(K, usize)> = BinaryHeap::new();
        let mut dividend = f.terms().map(|(e, c)| (K::pack(e, bits), c)).peekable();
        let mut quotient = Builder::new(f.width(), (f.len() / g.len() + 4).min(64));
        let last = K::pack(f.exponents(f.len() - 1), bits);
        let inverse = self.modulus.map(|p| (p, Self::inverse(&g.values[0], p)));
        let mut exponents = Row::from_slice(bits);
        loop {
            let tops = [dividend.peek().map(|t| &t.0), pending.peek().map(|t| &t.0)];
            let Some(key) = tops[0].max(tops[1]).cloned() else {
                return Ok(Some(quotient.finish()));
            };
            let mut c = Integer::ZERO;
            if let Some(&(_, slot)) = pending.peek().filter(|top| top.0 == key) {
                c = table.sums.take(slot);
                pending.pop();
            }
            if let Some((_, d)) = dividend.next_if(|term| term.0 == key) {
                c += d;
            }
            let c = match &inverse {
                _ if c.is_zero() => continue,
                Some((p, inverse)) => Some((c * inverse).residue(*p).into()),
                None => c.div_exact(&g.values[0]),
            };
            let Some(c) = c else { return Ok(None) };
            if c.is_zero() {
                continue;
            }
            key.unpack(bits, &mut exponents);
            for (v, e) in exponents.iter_mut().enumerate() {
                // The bound on the quotient's degrees also keeps the keys from overflowing.
                match e.checked_sub(at(g.exponents(0), v)) {
                    Some(rest) if rest <= f.degree(v) - g.degree(v) => *e = rest,
                    _ => return Ok(None),
                }
            }
            let monomial = K::pack(&exponents, bits);
            if monomial.times(&table.operand[g.len() - 1]) < last {
                return Ok(None);
            }
            let known = table.keys.len();
            table.add_row(&monomial, &-&c, 1..g.len());
            pending.extend((known..table.keys.len()).map(|slot| (table.keys[slot].clone(), slot)));
            self.spend(g.len().saturating_mul(table.sums.cost(&c)) + 32)?;
            quotient.push(&exponents, c);
        }
    }
}

fn bit_length(n: u32) -> u32 {
    32 - n.leading_zeros()
}

/// Cuts a large product into blocks of terms of `f` times terms of `g`, each with the exponents
/// that it gives the first few variables, greatest first. Blocks with the same exponents make one
/// slice of the product, whose table is small enough to stay in the processor's cache.
fn slices(f: &IntPoly, g: &IntPoly) -> Vec<(Vec<u32>, Range<usize>, Range<usize>)> {
    if f.len().saturating_mul(g.len()) < 1 << 13 {
        return vec![(Vec::new(), 0..f.len(), 0..g.len())];
    }
    let runs = |f: &IntPoly, depth: usize| {
        let head = |i: usize| &f.exponents(i)[..depth.min(f.width())];
        let mut cuts = vec![0];
        cuts.extend((1..=f.len()).filter(|&i| i == f.len() || head(i) != head(i - 1)));
        cuts.windows(2)
            .map(|cut| cut[0]..cut[1])
            .collect::<Vec<_>>()
    };
    let coarse = |&depth: &usize| {
        runs(g, depth).len() <= (g.len() / 24).min(200) && runs(f, depth).len() <= 200
    };
    let depth = (1..=g.width()).take_while(coarse).count();
    let (mut blocks, all_columns) = (Vec::new(), runs(g, depth));
    for rows in runs(f, depth) {
        for columns in &all_columns {
            let (a, b) = (f.exponents(rows.start), g.exponents(columns.start));
            let head: Vec<_> = (0..depth).map(|v| at(a, v) + at(b, v)).collect();
            blocks.push((head, rows.clone(), columns.clone()));
        }
    }
    blocks.sort_by(|a, b| a.0.cmp(&b.0).reverse());
    blocks
}
