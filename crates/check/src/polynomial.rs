//! Sparse polynomials with addition and multiplication, and nothing else.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{NumAssignRef, NumRef, Zero};

use crate::allowance::Allowance;
use crate::{Outcome, refuse};

/// The number of a name.
pub(crate) type Symbol = usize;

/// Symbols in increasing order, with exponents that are not zero and may be negative.
pub(crate) type Monomial = Vec<(Symbol, i32)>;

pub(crate) trait Coefficient: Clone + Ord + NumRef + NumAssignRef {
    /// Its length in machine words.
    fn words(&self) -> u64;

    /// The work of bringing it to lowest terms, which every sum and product needs.
    fn cancelling_work(&self) -> u64;
}

impl Coefficient for BigInt {
    fn words(&self) -> u64 {
        1 + self.bits() / 64
    }

    fn cancelling_work(&self) -> u64 {
        0
    }
}

impl Coefficient for BigRational {
    fn words(&self) -> u64 {
        // Fractions are kept in lowest terms, which costs more than multiplying them.
        4 * (self.numer().words() + self.denom().words())
    }

    fn cancelling_work(&self) -> u64 {
        // A greatest common divisor takes time as the square of the longer number's length.
        (self.numer().words() + self.denom().words()).pow(2) / 8
    }
}

/// No coefficient is zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Polynomial<C = BigInt>(pub BTreeMap<Monomial, C>);

impl FromIterator<(Monomial, BigInt)> for Polynomial {
    /// The sum of the terms.
    fn from_iter<I: IntoIterator<Item = (Monomial, BigInt)>>(terms: I) -> Self {
        let mut sum = BTreeMap::<Monomial, BigInt>::new();
        for (monomial, coefficient) in terms {
            *sum.entry(monomial).or_default() += coefficient;
        }
        sum.retain(|_, coefficient| !coefficient.is_zero());
        Self(sum)
    }
}

pub(crate) fn multiply(a: &[(Symbol, i32)], b: &[(Symbol, i32)]) -> Outcome<Monomial> {
    let (mut product, mut rest) = (
        Vec::with_capacity(a.len() + b.len()),
        b.iter().copied().peekable(),
    );
    for &(symbol, mut exponent) in a {
        product.extend(std::iter::from_fn(|| {
            rest.next_if(|&(other, _)| other < symbol)
        }));
        exponent += rest
            .next_if(|&(other, _)| other == symbol)
            .map_or(0, |(_, n)| n);
        if exponent.abs() > 1 << 29 {
            return refuse("an exponent is too large");
        }
        product.extend((exponent != 0).then_some((symbol, exponent)));
    }
    product.extend(rest);
    Ok(product)
}

impl<C: Coefficient> Polynomial<C> {
    pub(crate) fn term(coefficient: C, monomial: Monomial) -> Self {
        Self(BTreeMap::from_iter(
            (!coefficient.is_zero()).then_some((monomial, coefficient)),
        ))
    }

    pub(crate) fn one() -> Self {
        Self::term(C::one(), Vec::new())
    }

    pub(crate) fn symbol(symbol: Symbol) -> Self {
        Self::term(C::one(), vec![(symbol, 1)])
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn is_nonzero_number(&self) -> bool {
        self.0.len() == 1 && self.powers().next().is_none()
    }

    /// Every symbol of every term, with its exponent.
    pub(crate) fn powers(&self) -> impl Iterator<Item = (Symbol, i32)> {
        self.0.keys().flatten().copied()
    }

    /// A measure of its length, in which a small term counts about 10.
    pub(crate) fn size(&self) -> u64 {
        let size = |(monomial, c): (&Monomial, &C)| 8 + monomial.len() as u64 / 2 + c.words();
        self.0.iter().map(size).sum()
    }

    fn add_term(
        &mut self,
        monomial: Monomial,
        coefficient: C,
        allowance: &Allowance,
    ) -> Outcome<()> {
        allowance.spend(coefficient.cancelling_work())?;
        match self.0.entry(monomial) {
            Entry::Vacant(entry) if !coefficient.is_zero() => drop(entry.insert(coefficient)),
            Entry::Vacant(_) => {}
            Entry::Occupied(mut entry) => {
                allowance.spend(entry.get().cancelling_work())?;
                *entry.get_mut() += coefficient;
                if entry.get().is_zero() {
                    entry.remove();
                }
            }
        }
        Ok(())
    }

    pub(crate) fn plus(mut self, other: Self, allowance: &Allowance) -> Outcome<Self> {
        for (monomial, coefficient) in other.0 {
            self.add_term(monomial, coefficient, allowance)?;
        }
        Ok(self)
    }

    pub(crate) fn minus(mut self, other: Self, allowance: &Allowance) -> Outcome<Self> {
        for (monomial, coefficient) in other.0 {
            self.add_term(monomial, C::zero() - coefficient, allowance)?;
        }
        Ok(self)
    }

    pub(crate) fn times(&self, other: &Self, allowance: &Allowance) -> Outcome<Self> {
        allowance.spend(1 + self.size().saturating_mul(other.size()) / 100)?;
        let mut product = Self(BTreeMap::new());
        for (a, c) in &self.0 {
            for (b, d) in &other.0 {
                product.add_term(multiply(a, b)?, c.clone() * d, allowance)?;
            }
        }
        Ok(product)
    }

    pub(crate) fn pow(&self, exponent: u32, allowance: &Allowance) -> Outcome<Self> {
        match exponent {
            0 => Ok(Self::one()),
            1 => Ok(self.clone()),
            n if n % 2 == 0 && self.0.len() == 1 => {
                self.times(self, allowance)?.pow(n / 2, allowance)
            }
            n if self.0.len() == 1 => self.pow(n - 1, allowance)?.times(self, allowance),
            n => (1..n).try_fold(self.clone(), |power, _| power.times(self, allowance)),
        }
    }

    /// The coefficient of each power of a symbol that occurs.
    pub(crate) fn collect(self, symbol: Symbol) -> BTreeMap<i32, Self> {
        let mut parts: BTreeMap<i32, Self> = BTreeMap::new();
        for (mut monomial, coefficient) in self.0 {
            let exponent = monomial
                .iter()
                .position(|&(own, _)| own == symbol)
                .map_or(0, |at| monomial.remove(at).1);
            parts
                .entry(exponent)
                .or_insert_with(|| Self(BTreeMap::new()))
                .0
                .insert(monomial, coefficient);
        }
        parts
    }
}
