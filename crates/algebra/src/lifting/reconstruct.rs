//! Rational reconstruction: the small fraction that a residue stands for.
//!
//! Each remainder r of Euclid's algorithm on M and x comes with a t for which x ≡ r/t, and |r·t|
//! is about M over the next quotient. So the fraction sought is the one before an unusually large
//! quotient (Monagan's method), however its size is split between numerator and denominator.

use crate::integral::Integer;
use crate::{Budget, Stop};

/// A quotient of this many bits is unusually large.
const MARGIN: u64 = 16;

/// A numerator and a positive denominator that stand for `x` modulo `modulus`, are much smaller
/// than chance would make them, and pass `confirm`.
pub(super) fn reconstruct(
    x: Integer,
    modulus: &Integer,
    confirm: &dyn Fn(&Integer, &Integer) -> bool,
    budget: &Budget,
) -> Result<Option<(Integer, Integer)>, Stop> {
    if x.bits() + MARGIN <= modulus.bits() && confirm(&x, &Integer::ONE) {
        return Ok(Some((x, Integer::ONE)));
    }
    let (mut r, mut t) = (
        [modulus.clone(), x.abs()],
        [Integer::ZERO, x.signum().into()],
    );
    while !r[1].is_zero() {
        budget.check()?;
        if r[1].bits() + MARGIN <= r[0].bits() {
            let (numerator, denominator) = (&r[1] * Integer::from(t[1].signum()), t[1].abs());
            if confirm(&numerator, &denominator) {
                return Ok(Some((numerator, denominator)));
            }
        }
        let steps = match ordinary_steps(&r) {
            Some(matrix) => matrix.map(Integer::from),
            None => [Integer::ZERO, Integer::ONE, Integer::ONE, -(&r[0] / &r[1])],
        };
        let apply =
            |[u, v]: &[Integer; 2]| [u * &steps[0] + v * &steps[1], u * &steps[2] + v * &steps[3]];
        (r, t) = (apply(&r), apply(&t));
    }
    Ok(None)
}

/// As in Lehmer's gcd, the product of the steps that the leading digits determine, but only up to
/// the next large quotient.
fn ordinary_steps(r: &[Integer; 2]) -> Option<[i64; 4]> {
    let shift = r[0].bits().saturating_sub(61);
    let (mut x, mut y) = (
        r[0].shifted_right(shift).to_i64()?,
        r[1].shifted_right(shift).to_i64()?,
    );
    let [mut a, mut b, mut c, mut d] = [1, 0, 0, 1];
    while y + c > 0 && y + d > 0 {
        let quotient = (x + a) / (y + c);
        if quotient >> (MARGIN - 1) != 0 || quotient != (x + b) / (y + d) {
            break;
        }
        [a, b, c, d] = [c, d, a - quotient * c, b - quotient * d];
        (x, y) = (y, x - quotient * y);
    }
    (b != 0).then_some([a, b, c, d])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_fractions_of_any_balance_and_no_others() {
        let modulus = Integer::from(1_000_003).pow(20);
        for (above, below, fits) in [
            (0, 0, true),
            (230, 1, true),
            (1, 130, true),
            (110, 70, true),
            (150, 90, false),
        ] {
            let fraction = (-Integer::from(3).pow(above), Integer::from(7).pow(below));
            let x = &fraction.0 * fraction.1.extended_gcd(&modulus).1 % &modulus;
            let found = reconstruct(x, &modulus, &|_, _| true, &Budget::unlimited()).unwrap();
            assert_eq!(found, fits.then_some(fraction));
        }
    }
}
