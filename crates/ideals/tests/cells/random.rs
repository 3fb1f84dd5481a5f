//! Small polynomials, written out or drawn at random.

use fastrand::Rng;
use porism_algebra::integral::{IntPoly, Integer};

/// Reads terms such as `3xy2 - z`, which is 3·x·y² − z. The variables are x, y, z, w, u and v.
pub fn read(text: &str) -> IntPoly {
    let term = |text: &str| {
        let mut numbers = text.split(char::is_alphabetic);
        let coefficient = match numbers.next().unwrap() {
            "" => Integer::ONE,
            "-" => -Integer::ONE,
            digits => digits.parse().unwrap(),
        };
        let mut exponents = [0; 6];
        for (name, exponent) in text.matches(char::is_alphabetic).zip(numbers) {
            exponents["xyzwuv".find(name).unwrap()] += exponent.parse().unwrap_or(1);
        }
        (exponents, coefficient)
    };
    IntPoly::from_terms(text.replace(" - ", " + -").split(" + ").map(term))
}

pub fn polynomial(random: &mut Rng, variables: usize, terms: usize, degree: u32) -> IntPoly {
    IntPoly::from_terms((0..terms).map(|_| {
        let mut exponents = vec![0; variables];
        for _ in 0..random.u32(..=degree) {
            exponents[random.usize(..variables)] += 1;
        }
        let coefficient = [-3, -2, -1, -1, 1, 1, 2, 3][random.u32(..8) as usize];
        (exponents, Integer::from(coefficient))
    }))
}

/// A sum of one or two squares, whose zeros are few and hard to hit.
pub fn squares(random: &mut Rng, variables: usize, degree: u32) -> IntPoly {
    let count = random.u32(1..=2);
    let squares = (0..count).map(|_| polynomial(random, variables, 3, degree).pow(2));
    squares.fold(IntPoly::zero(), |sum, square| sum + square)
}
