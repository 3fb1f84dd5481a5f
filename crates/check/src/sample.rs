//! A random point, modulo a random number, at which to try identities.
//!
//! Substituting numbers and taking remainders both respect sums and products. So a true identity
//! holds at the sample, and a false one almost never does. Nothing is accepted on this evidence:
//! a mistake here could refuse a valid certificate, but could not pass a false one.

use std::hash::{DefaultHasher, Hash, Hasher};

use num_bigint::BigInt;

use crate::Outcome;
use crate::allowance::Allowance;
use crate::polynomial::{Monomial, Polynomial, Symbol};

/// The modulus also seeds the value of each symbol. It need not be prime, as nothing is divided.
#[derive(Clone, Copy)]
pub(crate) struct Sample {
    modulus: u64,
}

fn hash(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

impl Sample {
    /// It depends on the file alone, so a check can be repeated and a file cannot be fitted to it.
    pub(crate) fn new(file: &str) -> Self {
        let modulus = hash(file) | (1 << 63) | 1;
        Self { modulus }
    }

    /// Gives each symbol that is not kept its value. No exponent may be negative.
    pub(crate) fn substitute(
        self,
        polynomial: Polynomial,
        is_kept: impl Fn(Symbol) -> bool,
        allowance: &Allowance,
    ) -> Outcome<Polynomial> {
        let bits = polynomial.0.values().map(BigInt::bits).sum::<u64>();
        let powers = polynomial.powers().count();
        allowance.spend((polynomial.0.len() + powers / 2) as u64 + bits / 1024)?;
        let substitute = |(mut monomial, coefficient): (Monomial, BigInt)| {
            let valued = monomial.iter().filter(|&&(symbol, _)| !is_kept(symbol));
            let value = valued.fold(1, |product, &(symbol, exponent)| {
                self.times(product, self.power(symbol, exponent.unsigned_abs()))
            });
            monomial.retain(|&(symbol, _)| is_kept(symbol));
            (monomial, coefficient * value)
        };
        let mut sum = Polynomial::from_iter(polynomial.0.into_iter().map(substitute));
        sum.0.retain(|_, coefficient| {
            *coefficient %= self.modulus;
            *coefficient != BigInt::ZERO
        });
        Ok(sum)
    }

    /// A power of the symbol's value, by repeated squaring.
    fn power(self, symbol: Symbol, mut exponent: u32) -> u64 {
        let (mut square, mut power) = (hash((self.modulus, symbol as u64)), 1);
        while exponent > 0 {
            if exponent % 2 == 1 {
                power = self.times(power, square);
            }
            (square, exponent) = (self.times(square, square), exponent / 2);
        }
        power
    }

    fn times(self, a: u64, b: u64) -> u64 {
        (u128::from(a) * u128::from(b) % u128::from(self.modulus)) as u64
    }
}
