//! The coefficients of one polynomial, on their way from residues to fractions.

use super::chinese::Remaindering;
use super::reconstruct::reconstruct;
use crate::f4::Field;
use crate::fraction::Fraction;
use crate::integral::Integer;
use crate::{Budget, Coefficient, Stop};

pub(super) struct Tail {
    /// The witness prime, which takes no part in the lifting, and the coefficients modulo it.
    witness: (Field, Vec<u32>),
    /// The coefficients modulo each lifting prime, until all are known.
    residues: Vec<Vec<u32>>,
    /// The first few coefficients.
    pub(super) known: Vec<Coefficient>,
    /// Their common denominator. The others tend to share it, and then need only be multiplied by
    /// it to become small integers.
    denominator: Integer,
}

impl Tail {
    pub(super) fn new(witness: Field, residues: Vec<u32>) -> Self {
        Self {
            witness: (witness, residues),
            residues: Vec::new(),
            known: Vec::new(),
            denominator: Integer::ONE,
        }
    }

    pub(super) fn is_lifted(&self) -> bool {
        self.known.len() == self.witness.1.len()
    }

    pub(super) fn add_residues(&mut self, residues: Vec<u32>) {
        if !self.is_lifted() {
            self.residues.push(residues);
        }
    }

    /// Lifts further coefficients, up to the first for which these primes are too few.
    pub(super) fn lift(&mut self, primes: &Remaindering, budget: &Budget) -> Result<(), Stop> {
        let (field, expected) = (self.witness.0, &self.witness.1);
        let mut weights = primes.weights(&self.denominator);
        let mut scale = field.residue(&self.denominator);
        self.known.reserve_exact(expected.len() - self.known.len());
        for index in self.known.len()..expected.len() {
            if index % 16 == 0 || weights.len() > 64 {
                budget.check()?;
            }
            let x = primes.combine(
                self.residues.iter().map(|residues| residues[index]),
                &weights,
            );
            let scaled = field.stored(field.mul(expected[index], scale));
            let confirm = |numerator: &Integer, denominator: &Integer| {
                let denominator = field.residue(denominator);
                denominator != 0 && field.residue(numerator) == field.mul(scaled, denominator)
            };
            let Some((numerator, factor)) = reconstruct(x, &primes.modulus, &confirm, budget)?
            else {
                return Ok(());
            };
            if !factor.is_one() {
                self.denominator *= &factor;
                (weights, scale) = (
                    primes.weights(&self.denominator),
                    field.residue(&self.denominator),
                );
            }
            self.known
                .push(Fraction::new(&numerator, &self.denominator).into());
        }
        self.residues = Vec::new();
        Ok(())
    }
}
