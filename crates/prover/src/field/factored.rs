//! Values kept in factored form, where products and quotients cost nothing.

use std::collections::BTreeMap;
use std::rc::Rc;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};
use porism_algebra::integral::IntPoly;
use rustc_hash::FxHashMap;

/// The index of a polynomial in a [`Pool`].
pub type Factor = usize;

/// A number times powers of factors.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factored {
    pub constant: BigRational,
    /// No exponent is zero, and zero has no factors.
    pub powers: BTreeMap<Factor, i32>,
}

impl Factored {
    pub(crate) fn number(constant: impl Into<BigRational>) -> Self {
        Self {
            constant: constant.into(),
            powers: BTreeMap::new(),
        }
    }

    pub(crate) fn whole(n: impl Into<BigInt>) -> Self {
        Self::number(n.into())
    }

    pub(crate) fn of(powers: impl IntoIterator<Item = (Factor, i32)>) -> Self {
        Self {
            constant: BigRational::one(),
            powers: powers.into_iter().filter(|&(_, n)| n != 0).collect(),
        }
    }

    pub fn is_zero(&self) -> bool {
        self.constant.is_zero()
    }

    pub fn factors(&self) -> impl Iterator<Item = (Factor, i32)> + '_ {
        self.powers.iter().map(|(&factor, &n)| (factor, n))
    }

    pub(crate) fn exponent(&self, factor: Factor) -> i32 {
        self.powers.get(&factor).copied().unwrap_or(0)
    }

    /// The factors with the exponents that `change` gives them, and no number.
    pub(crate) fn select(&self, change: impl Fn(Factor, i32) -> i32) -> Self {
        Self::of(
            self.factors()
                .map(|(factor, n)| (factor, change(factor, n))),
        )
    }

    pub(crate) fn numerator(&self) -> Self {
        Self {
            constant: self.constant.numer().clone().into(),
            ..self.select(|_, n| n.max(0))
        }
    }

    pub(crate) fn denominator(&self) -> Self {
        Self {
            constant: self.constant.denom().clone().into(),
            ..self.select(|_, n| (-n).max(0))
        }
    }

    pub(crate) fn times(&self, other: &Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return Self::whole(0);
        }
        let mut powers = self.powers.clone();
        for (factor, n) in other.factors() {
            *powers.entry(factor).or_default() += n;
        }
        powers.retain(|_, n| *n != 0);
        let constant = match (&self.constant, &other.constant) {
            (one, q) | (q, one) if one.is_one() => q.clone(),
            (p, q) => p * q,
        };
        Self { constant, powers }
    }

    /// A negative power needs a value that is not zero.
    pub(crate) fn pow(&self, exponent: i32) -> Self {
        Self {
            constant: self.constant.pow(exponent),
            ..self.select(|_, n| n * exponent)
        }
    }

    pub(crate) fn over(&self, other: &Self) -> Self {
        self.times(&other.pow(-1))
    }

    pub(crate) fn negated(&self) -> Self {
        Self {
            constant: -&self.constant,
            powers: self.powers.clone(),
        }
    }
}

/// The factors met so far: irreducible polynomials with positive leading coefficients, in the
/// free variables and then the roots.
#[derive(Debug, Default)]
pub(crate) struct Pool {
    polynomials: Vec<Rc<IntPoly>>,
    index: FxHashMap<Rc<IntPoly>, Factor>,
}

impl Pool {
    pub(crate) fn get(&self, factor: Factor) -> Rc<IntPoly> {
        self.polynomials[factor].clone()
    }

    pub(crate) fn find(&self, polynomial: &IntPoly) -> Option<Factor> {
        self.index.get(polynomial).copied()
    }

    pub(crate) fn intern(&mut self, polynomial: IntPoly) -> Factor {
        *self
            .index
            .entry(Rc::new(polynomial))
            .or_insert_with_key(|polynomial| {
                self.polynomials.push(polynomial.clone());
                self.polynomials.len() - 1
            })
    }
}
