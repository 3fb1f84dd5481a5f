//! What is known at a solution of a chain whose free variables are independent.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::One;

use crate::allowance::Allowance;
use crate::polynomial::{Monomial, Polynomial, Symbol, multiply};
use crate::scope::Scope;
use crate::symbols::Symbols;
use crate::{Outcome, refuse};

/// A sum of products of factors. Only a factor that is not zero has a negative exponent.
pub(super) type Products = Polynomial<BigRational>;

#[derive(Clone)]
pub(super) struct Point<'a> {
    scope: &'a Scope<'a>,
    /// The factors as written. Each is read when it is first used, as it may mention a root.
    written: &'a BTreeMap<String, String>,
    /// The scope's symbols, then factors and roots as they come.
    symbols: Symbols,
    /// Polynomials in variables and roots.
    factors: BTreeMap<Symbol, Rc<Polynomial>>,
    free: Rc<BTreeSet<Symbol>>,
    nonzero: BTreeSet<Symbol>,
    /// Each root with its degree d, and what rᵈ equals.
    roots: Vec<(Symbol, i32, Rc<Polynomial>)>,
    values: BTreeMap<Rc<Polynomial>, Rc<Products>>,
}

impl<'a> Point<'a> {
    pub(crate) fn new(
        scope: &'a Scope<'a>,
        written: &'a BTreeMap<String, String>,
        free: BTreeSet<Symbol>,
    ) -> Self {
        let (factors, roots, values) = Default::default();
        Self {
            scope,
            written,
            symbols: scope.symbols.clone(),
            factors,
            nonzero: free.clone(),
            free: Rc::new(free),
            roots,
            values,
        }
    }

    /// A copy, for one case.
    pub(crate) fn branch(&self) -> Outcome<Self> {
        self.scope
            .allowance
            .spend((self.symbols.count() + self.values.len()) as u64)?;
        Ok(self.clone())
    }

    /// A product, which may divide only by what is not zero.
    pub(crate) fn read(&mut self, text: &str) -> Outcome<Products> {
        for name in text
            .split(['*', '^'])
            .map(|name| name.trim_start_matches('-'))
        {
            let Some(written) = self
                .written
                .get(name)
                .filter(|_| self.symbols.find(name).is_err())
            else {
                continue;
            };
            self.scope.allowance.spend(written.len() as u64)?;
            let polynomial = self.symbols.polynomial(written)?;
            if polynomial
                .powers()
                .any(|(symbol, _)| self.factors.contains_key(&symbol))
            {
                return refuse(format!("the factor `{name}` mentions another"));
            }
            let symbol = self.symbols.declare(name)?;
            if !polynomial.is_zero()
                && polynomial
                    .powers()
                    .all(|(symbol, _)| self.free.contains(&symbol))
            {
                self.nonzero.insert(symbol);
            }
            let polynomial = self.specialise(polynomial)?;
            self.factors.insert(symbol, Rc::new(polynomial));
        }
        let product = self.symbols.product(text)?;
        if product
            .powers()
            .any(|(symbol, n)| n < 0 && !self.nonzero.contains(&symbol))
        {
            return refuse(format!("`{text}` divides by something that may be zero"));
        }
        Ok(product)
    }

    /// Takes note that a single product is not zero.
    pub(crate) fn note_nonzero(&mut self, product: &Products) -> Outcome<()> {
        if product.0.len() != 1 {
            return refuse("a leading coefficient has not been given a value, or is zero");
        }
        self.nonzero
            .extend(product.powers().map(|(symbol, _)| symbol));
        Ok(())
    }

    /// Whether a single product is known not to be zero.
    pub(crate) fn is_nonzero(&self, product: &Products) -> bool {
        product.0.len() == 1 && (product.powers()).all(|(symbol, _)| self.nonzero.contains(&symbol))
    }

    pub(crate) fn invert(&self, product: &Products) -> Outcome<Products> {
        match product.0.first_key_value() {
            Some((monomial, c)) if self.is_nonzero(product) => Ok(Products::term(
                c.recip(),
                monomial.iter().map(|&(symbol, n)| (symbol, -n)).collect(),
            )),
            _ => refuse("a scale may be zero"),
        }
    }

    /// A new symbol r with rᵈ + Σ minimalᵢ·rⁱ = 0.
    pub(crate) fn adjoin(&mut self, name: &str, minimal: &[Products]) -> Outcome<Symbol> {
        let (root, mut lower) = (self.symbols.declare(name)?, Polynomial::default());
        for (power, coefficient) in (0..).zip(minimal) {
            for (monomial, c) in &coefficient.0 {
                if !c.is_integer() || monomial.iter().any(|&(_, n)| n < 0) {
                    return refuse(format!("the equation of `{name}` has a denominator"));
                }
                let power = Polynomial::symbol(root).pow(power, self.scope.allowance)?;
                lower = lower.minus(
                    self.expand(c.to_integer(), monomial)?
                        .times(&power, self.scope.allowance)?,
                    self.scope.allowance,
                )?;
            }
        }
        if minimal.is_empty() {
            return refuse(format!("`{name}` has no equation"));
        }
        self.roots
            .push((root, minimal.len() as i32, Rc::new(lower)));
        Ok(root)
    }

    pub(crate) fn learn(&mut self, polynomial: Polynomial, value: Products) {
        self.values.insert(Rc::new(polynomial), Rc::new(value));
    }

    /// Puts in the values that are known. A symbol that has none stands for itself.
    pub(crate) fn evaluate(&self, polynomial: &Polynomial) -> Outcome<Products> {
        if let Some(value) = self.values.get(polynomial) {
            return Ok(Products::clone(value));
        }
        let (allowance, mut sum) = (self.scope.allowance, Products::default());
        for (monomial, coefficient) in &polynomial.0 {
            let mut product = Products::term(coefficient.clone().into(), Vec::new());
            for &(symbol, exponent) in monomial {
                let (own, itself) = (Polynomial::symbol(symbol), Products::symbol(symbol));
                let value = self.values.get(
                    self.scope
                        .definitions
                        .get(&symbol)
                        .map_or(&own, |definition| definition),
                );
                product = product.times(
                    &value
                        .map_or(&itself, |value| value)
                        .pow(exponent.unsigned_abs(), allowance)?,
                    allowance,
                )?;
            }
            sum = sum.plus(product, allowance)?;
        }
        Ok(sum)
    }

    /// Whether the sum is zero once its common factors are set aside and the rest multiplied out.
    pub(crate) fn vanishes(&self, sum: Products) -> Outcome<bool> {
        let allowance = self.scope.allowance;
        let inverse = inverse_of_common_factor(&sum, allowance)?;
        let mut total = Polynomial::default();
        for (monomial, coefficient) in clear_denominators(&sum, allowance)?.0 {
            let term = self.expand(coefficient.to_integer(), &multiply(&monomial, &inverse)?)?;
            total = total.plus(term, allowance)?;
        }
        Ok(self.specialise(total)?.is_zero())
    }

    /// Multiplies out a product with no negative exponent, the short factors first.
    fn expand(&self, coefficient: BigInt, monomial: &Monomial) -> Outcome<Polynomial> {
        let (mut factors, plain): (Monomial, Monomial) = monomial
            .iter()
            .partition(|(symbol, _)| self.factors.contains_key(symbol));
        factors.sort_by_key(|(symbol, _)| self.factors[symbol].0.len());
        let mut product = self.lower(Polynomial::term(coefficient, plain))?;
        for (symbol, exponent) in factors {
            for _ in 0..exponent {
                product =
                    self.lower(product.times(&self.factors[&symbol], self.scope.allowance)?)?;
            }
        }
        Ok(product)
    }

    /// See [`Scope::specialise`]. A root must meet its equation, so it cannot take a random value.
    fn specialise(&self, polynomial: Polynomial) -> Outcome<Polynomial> {
        let is_root = |symbol| self.roots.iter().any(|&(root, ..)| root == symbol);
        self.scope.specialise(polynomial, is_root)
    }

    /// Replaces each rᵈ by what it equals, the last root first.
    fn lower(&self, mut polynomial: Polynomial) -> Outcome<Polynomial> {
        for &(root, degree, ref equal) in self.roots.iter().rev() {
            loop {
                self.scope
                    .allowance
                    .spend(1 + polynomial.0.len() as u64 / 8)?;
                let is_high = |monomial: &Monomial| {
                    monomial
                        .iter()
                        .any(|&(symbol, n)| symbol == root && n >= degree)
                };
                if !polynomial.0.keys().any(is_high) {
                    break;
                }
                let (high, low) = polynomial
                    .0
                    .into_iter()
                    .partition(|(monomial, _)| is_high(monomial));
                let shifted = Polynomial(high).times(
                    &Polynomial::term(BigInt::one(), vec![(root, -degree)]),
                    self.scope.allowance,
                )?;
                polynomial = Polynomial(low).plus(
                    shifted.times(equal, self.scope.allowance)?,
                    self.scope.allowance,
                )?;
            }
        }
        self.specialise(polynomial)
    }
}

/// The monomial that brings the least exponent of each symbol in the sum to zero.
fn inverse_of_common_factor(sum: &Products, allowance: &Allowance) -> Outcome<Monomial> {
    let symbols: BTreeSet<Symbol> = sum.powers().map(|(symbol, _)| symbol).collect();
    allowance.spend((symbols.len() * sum.0.len()) as u64)?;
    let exponent = |monomial: &Monomial, symbol| {
        let power = monomial.iter().find(|&&(own, _)| own == symbol);
        power.map_or(0, |&(_, n)| n)
    };
    let least = |symbol| {
        let exponents = sum.0.keys().map(|monomial| exponent(monomial, symbol));
        exponents.min().unwrap_or(0)
    };
    let inverse = symbols.into_iter().map(|symbol| (symbol, -least(symbol)));
    Ok(inverse.filter(|&(_, n)| n != 0).collect())
}

/// A multiple of the sum, by a number that is not zero, with whole coefficients.
fn clear_denominators(sum: &Products, allowance: &Allowance) -> Outcome<Products> {
    let denominators = BTreeSet::from_iter(sum.0.values().map(BigRational::denom));
    let mut scale = Products::one();
    for denominator in denominators.into_iter().filter(|d| !d.is_one()) {
        let number = Products::term(denominator.clone().into(), Vec::new());
        scale = scale.times(&number, allowance)?;
    }
    sum.times(&scale, allowance)
}
