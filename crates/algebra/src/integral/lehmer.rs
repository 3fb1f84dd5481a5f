//! Greatest common divisors of natural numbers. Lehmer's method takes some thirty of Euclid's
//! steps at once from the leading digits, where num-bigint's binary method takes one bit a pass.

use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};

/// The gcd of two words: one division to even out their sizes, then Stein's binary method.
pub(super) fn word_gcd(a: u64, b: u64) -> u64 {
    let (mut a, b) = (a.min(b), a.max(b));
    if a <= 1 {
        return if a == 0 { b } else { 1 };
    }
    let mut b = b % a;
    let twos = (a | b).trailing_zeros();
    a >>= a.trailing_zeros();
    while b != 0 {
        b >>= b.trailing_zeros();
        (a, b) = (a.min(b), a.abs_diff(b));
    }
    a << twos
}

pub(super) fn gcd(a: &BigUint, b: &BigUint) -> BigUint {
    let (mut a, mut b) = (a.max(b).to_u32_digits(), a.min(b).to_u32_digits());
    while b.len() > 2 {
        b.resize(a.len(), 0);
        if let Some(matrix) = leading_steps(&a, &b) {
            apply(matrix, &mut a, &mut b);
        } else {
            let remainder = BigUint::from_slice(&a) % BigUint::from_slice(&b);
            (a, b) = (b, remainder.to_u32_digits());
        }
        for digits in [&mut a, &mut b] {
            while digits.last() == Some(&0) {
                digits.pop();
            }
        }
    }
    let (a, b) = (BigUint::new(a), BigUint::new(b));
    if b.is_zero() {
        return a;
    }
    let word = |n: &BigUint| n.to_u64().expect("two digits fit a word");
    word_gcd(word(&(a % &b)), word(&b)).into()
}

/// The product of those steps of Euclid's algorithm that the leading 60 bits determine.
/// Its entries stay below 2³⁰, so that applying it to 32-bit digits cannot overflow.
fn leading_steps(a: &[u32], b: &[u32]) -> Option<[i64; 4]> {
    let n = a.len();
    let shift = 36 - a[n - 1].leading_zeros();
    let top = |digits: &[u32]| {
        let word = digits[n - 3..]
            .iter()
            .rev()
            .fold(0, |w, &d| w << 32 | u128::from(d));
        (word >> shift) as i64
    };
    let (mut x, mut y) = (top(a), top(b));
    let [mut p, mut q, mut r, mut s] = [1, 0, 0, 1];
    while y + r > 0 && y + s > 0 {
        let quotient = (x + p) / (y + r);
        if quotient >= 1 << 30 || quotient != (x + q) / (y + s) {
            break;
        }
        let (next_r, next_s) = (p - quotient * r, q - quotient * s);
        if next_s.abs().max(next_r.abs()) >= 1 << 30 {
            break;
        }
        [p, q, r, s] = [r, s, next_r, next_s];
        (x, y) = (y, x - quotient * y);
    }
    (q != 0).then_some([p, q, r, s])
}

fn apply([p, q, r, s]: [i64; 4], a: &mut [u32], b: &mut [u32]) {
    let (mut carry_a, mut carry_b) = (0, 0);
    for (a, b) in a.iter_mut().zip(b) {
        let (x, y) = (i64::from(*a), i64::from(*b));
        carry_a += p * x + q * y;
        carry_b += r * x + s * y;
        (*a, *b) = (carry_a as u32, carry_b as u32);
        carry_a >>= 32;
        carry_b >>= 32;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use num_integer::Integer as _;

    #[test]
    fn agrees_with_the_binary_method() {
        for i in 0..400u32 {
            let common = BigUint::from(i + 2).pow(i % 23);
            let a = (BigUint::from(3u32).pow(i) + i) * &common;
            let b = (BigUint::from(7u32).pow(i * 37 % 211) - 1u32) * &common;
            assert_eq!(gcd(&a, &b), a.gcd(&b));
        }
    }
}
