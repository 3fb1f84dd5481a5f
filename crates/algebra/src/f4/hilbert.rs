//! Hilbert series of monomial ideals, which tell a change of order what it has still to find.
//!
//! A homogeneous ideal has the series of its leading monomials, in every order. The series is kept
//! as its numerator over (1 − t)ⁿ.

use std::collections::BTreeMap;

use crate::{Budget, Monomial, Stop};

/// The Hilbert numerator of the leading monomials found so far, less that of the whole ideal.
pub(super) struct Shortfall {
    found: Vec<Monomial>,
    /// The nonzero coefficients by degree, modulo 2⁶⁴. Only the lowest is read, and it is small.
    numerator: BTreeMap<u64, i64>,
}

impl Shortfall {
    /// With nothing found yet, for an ideal that has these leading monomials in some order.
    pub(super) fn new(leads: Vec<Monomial>, budget: &Budget) -> Result<Self, Stop> {
        let mut shortfall = Self {
            found: Vec::new(),
            numerator: BTreeMap::from([(0, 1)]),
        };
        shortfall.subtract(leads, 0, budget)?;
        Ok(shortfall)
    }

    pub(super) fn is_zero(&self) -> bool {
        self.numerator.is_empty()
    }

    /// How many leading monomials of this degree are missing, given that none of lower degree is.
    pub(super) fn in_degree(&self, degree: u64) -> usize {
        self.numerator
            .get(&degree)
            .map_or(0, |&count| count as usize)
    }

    /// N(I + m) = N(I) − t^deg m · N(I : m).
    pub(super) fn add(&mut self, lead: Monomial, budget: &Budget) -> Result<(), Stop> {
        self.subtract(colon(&self.found, &lead), lead.degree(), budget)?;
        self.found.push(lead);
        Ok(())
    }

    /// Subtracts t^`shift` times the numerator of an ideal, by Bigatti's pivots:
    /// N(I) = N(I + p) + t^deg p · N(I : p).
    fn subtract(&mut self, ideal: Vec<Monomial>, shift: u64, budget: &Budget) -> Result<(), Stop> {
        let mut tasks = vec![(ideal, shift)];
        while let Some((ideal, shift)) = tasks.pop() {
            budget.check()?;
            let mut ideal = minimal(ideal);
            if let Some(pivot) = pivot(&ideal) {
                tasks.push((colon(&ideal, &pivot), shift + pivot.degree()));
                ideal.push(pivot);
                tasks.push((ideal, shift));
                continue;
            }
            // The generators are coprime, and the numerator is the product of the 1 − t^deg m.
            let mut product = BTreeMap::from([(shift, 1i64)]);
            for m in &ideal {
                budget.check()?;
                for (degree, coefficient) in product.clone() {
                    subtract_term(&mut product, degree + m.degree(), coefficient);
                }
            }
            for (degree, coefficient) in product {
                subtract_term(&mut self.numerator, degree, coefficient);
            }
        }
        Ok(())
    }
}

fn subtract_term(polynomial: &mut BTreeMap<u64, i64>, degree: u64, coefficient: i64) {
    let difference = polynomial
        .remove(&degree)
        .unwrap_or(0)
        .wrapping_sub(coefficient);
    if difference != 0 {
        polynomial.insert(degree, difference);
    }
}

fn colon(ideal: &[Monomial], divisor: &Monomial) -> Vec<Monomial> {
    ideal.iter().map(|m| divisor.complement(m)).collect()
}

fn minimal(ideal: Vec<Monomial>) -> Vec<Monomial> {
    let mut kept: Vec<Monomial> = Vec::new();
    for m in ideal {
        if !kept.iter().any(|divisor| divisor.divides(&m)) {
            kept.retain(|multiple| !m.divides(multiple));
            kept.push(m);
        }
    }
    kept
}

/// A middling power of the variable that most of these minimal generators share, if any do.
fn pivot(ideal: &[Monomial]) -> Option<Monomial> {
    let variables = ideal.first()?.exponents().len();
    let powers = |variable: usize| {
        ideal
            .iter()
            .map(move |m| m.exponents()[variable])
            .filter(|&e| e > 0)
    };
    let variable = (0..variables).max_by_key(|&variable| powers(variable).count())?;
    let mut exponents: Vec<_> = powers(variable).collect();
    exponents.sort();
    // A pure power among the generators has the greatest exponent, which is never the one chosen.
    let exponent = exponents[exponents.len().checked_sub(2)? / 2];
    Some(Monomial::one(variables).with_exponent(variable, exponent))
}
