//! Word-sized primes, and the recovery of integer coefficients from their residues.

use std::cell::RefCell;

use super::Field;
use crate::Stop;
use crate::integral::{Context, IntPoly, Integer};
use crate::primality::is_prime;

/// The inverse of `a` modulo the prime `p`, and 0 for 0.
pub(crate) fn inverse(a: u32, p: u32) -> u32 {
    let (mut a, mut b, mut s, mut t) = (p, a, 0i64, 1i64);
    while b != 0 {
        (s, t) = (t, s - i64::from(a / b) * t);
        (a, b) = (b, a % b);
    }
    (if s < 0 { s + i64::from(p) } else { s }) as u32
}

/// The remainder of `c` that lies in (−`modulus`/2, `modulus`/2].
pub(crate) fn symmetric(c: &Integer, modulus: &Integer) -> Integer {
    let r = c.div_rem_euclid(modulus).1;
    if &r + &r > *modulus { r - modulus } else { r }
}

/// The primes below 2³¹, counted downwards from 0.
fn prime(index: usize) -> u32 {
    thread_local!(static KNOWN: RefCell<Vec<u32>> = RefCell::new(vec![(1 << 31) - 1]));
    KNOWN.with_borrow_mut(|known| {
        while known.len() <= index {
            known.extend(
                (3..known[known.len() - 1] - 1)
                    .rev()
                    .step_by(2)
                    .find(|&n| is_prime(n)),
            );
        }
        known[index]
    })
}

/// Something tried over a field, which an unlucky choice makes fail with `None`.
type Image<'a> = &'a dyn Fn(&Field) -> Result<Option<IntPoly>, Stop>;

impl Context<'_> {
    /// The field for the given attempt at a problem: a fresh prime over Z, and over GF(p) an
    /// extension that grows until it has enough points.
    pub(in crate::integral) fn field(&self, attempt: usize) -> Result<Field<'_>, Stop> {
        match self.modulus {
            Some(p) => Field::extension(self, p, 1 << (8 + 2 * attempt).min(30)),
            None => Ok(Field::prime(self, prime(attempt))),
        }
    }

    /// A divisor of `multiple` and its cofactor, from its images up to a constant factor.
    /// Its leading coefficient must divide `lead`.
    pub(in crate::integral) fn reconstruct(
        &self,
        multiple: &IntPoly,
        lead: &Integer,
        attempt: usize,
        image: Image,
    ) -> Result<Option<(IntPoly, IntPoly)>, Stop> {
        let divide = |divisor: IntPoly| {
            let cofactor = self.div_exact(multiple, &divisor)?;
            Ok(cofactor.map(|cofactor| (divisor, cofactor)))
        };
        if self.modulus.is_some() {
            let field = self.field(attempt)?;
            let Some(divisor) = image(&field)? else {
                return Ok(None);
            };
            return divide(field.norm(&divisor)?);
        }
        // Gelfond's bound on the coefficients of a divisor, with room to spare.
        let degrees: u64 = multiple.degrees().iter().map(|&d| u64::from(d)).sum();
        let enough = lead.bits() + multiple.height() + 2 * degrees + 8;
        let (mut known, mut modulus) = (IntPoly::zero(), Integer::ONE);
        for p in (attempt..).map(prime).filter(|&p| lead.residue(p) != 0) {
            let Some(image) = image(&Field::prime(self, p))? else {
                break;
            };
            let scale =
                Self::inverse(image.leading_coefficient(), p) * Integer::from(lead.residue(p));
            let (step, p) = (Self::inverse(&modulus, p), Integer::from(p));
            let error = image.scale(&scale) - known.map(|c| c % &p);
            known = known + error.map(|c| symmetric(&(c * &step), &p) * &modulus);
            modulus *= &p;
            self.spend(known.len() * (64 + modulus.bits() as usize / 8))?;
            if known.height() + 4 < modulus.bits()
                && let Some(found) = divide(known.primitive().1)?
            {
                return Ok(Some(found));
            }
            if modulus.bits() > enough {
                break;
            }
        }
        Ok(None)
    }
}
