//! The cosine and sine of a given number of degrees, exactly.
//!
//! A fraction of a full turn is a sum of fractions over prime powers. Each prime has its own
//! chain of roots, shared by all angles of the figure, and each equation in it is irreducible.

use std::f64::consts::TAU;

use num_integer::Integer;
use num_rational::BigRational;
use num_traits::ToPrimitive;
use porism_algebra::{Role, Signs};

use super::number::{Approximation, Num, Vector};
use super::{Auxiliary, Plane};
use crate::misuse::Misuse;
use crate::nondegeneracy::Nondegeneracy;

const PRIMES: [i64; 11] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31];

impl Plane {
    pub(super) fn fixed_angle(&mut self, degrees: &BigRational) -> Result<Vector, Misuse> {
        let turns = degrees / BigRational::from_integer(360.into());
        let denominator = turns
            .denom()
            .to_i64()
            .filter(|&n| n <= 1_000_000)
            .ok_or(Misuse::AwkwardAngle)?;
        let numerator = turns
            .numer()
            .mod_floor(turns.denom())
            .to_i64()
            .ok_or(Misuse::AwkwardAngle)?;
        let (mut product, mut rest) = (Vector::whole(1, 0), denominator);
        for prime in PRIMES {
            let mut power = 1;
            while rest % prime == 0 {
                (rest, power) = (rest / prime, power * prime);
            }
            let inverse = (denominator / power).extended_gcd(&power).x;
            let factor = self
                .part_of_a_turn(prime, power)
                .repeated((numerator * inverse).rem_euclid(power));
            product = self.settle_vector(&(product * factor));
        }
        if rest == 1 {
            Ok(product)
        } else {
            Err(Misuse::AwkwardAngle)
        }
    }

    /// The unit vector at a full turn divided by a power of a prime.
    fn part_of_a_turn(&mut self, prime: i64, power: i64) -> Vector {
        match power {
            1 => return Vector::whole(1, 0),
            2 => return Vector::whole(-1, 0),
            4 => return Vector::whole(0, 1),
            _ => {}
        }
        if let Some(known) = self.turns.get(&power) {
            return known.clone();
        }
        let unit = if power == prime {
            // The roots of unity add up to zero: 1 + 2·Σ cos kθ = 0.
            let mut sum = vec![0; prime as usize / 2 + 1];
            for k in 0..=prime / 2 {
                for (total, c) in sum.iter_mut().zip(chebyshev(k, 1)) {
                    *total += if k == 0 { c } else { 2 * c };
                }
            }
            let cosine = if prime == 3 {
                Num::fraction(-1, 2)
            } else {
                self.cosine(sum.into_iter().map(Num::whole).collect(), power)
            };
            let sine = self.square_root(&(Num::whole(1) - cosine.square()));
            self.explain(&sine, Auxiliary::Sine(power));
            Vector::new(cosine, sine)
        } else {
            // cos pθ = Tₚ(cos θ) and sin pθ = sin θ·Uₚ₋₁(cos θ).
            let multiple = self.part_of_a_turn(prime, power / prime);
            let mut equation: Vec<Num> = chebyshev(prime, 1).into_iter().map(Num::whole).collect();
            equation[0] = &equation[0] - &multiple.x;
            let cosine = self.cosine(equation, power);
            let factor = chebyshev(prime - 1, 2)
                .into_iter()
                .rev()
                .fold(Num::whole(0), |sum, c| sum * &cosine + Num::whole(c));
            Vector::new(
                cosine,
                self.quotient(&multiple.y, &factor, Auxiliary::Sine(power)),
            )
        };
        self.turns.insert(power, unit.clone());
        unit
    }

    fn cosine(&mut self, equation: Vec<Num>, parts: i64) -> Num {
        let drawn = Approximation {
            value: (TAU / parts as f64).cos(),
            scale: 1e-3,
        };
        let cosine = self.root(Role::Constant, equation, drawn, Nondegeneracy::Implied);
        self.explain(&cosine, Auxiliary::Cosine(parts));
        // It is the greatest root. Any number between it and the next tells the two apart.
        let between = BigRational::from_float((1.5 * TAU / parts as f64).cos()).unwrap_or_default();
        self.single_out(&cosine - separator(parts), Signs::POSITIVE);
        self.note_positive([cosine.clone(), &cosine - Num::constant(between)]);
        cosine
    }
}

/// A short number between the cosine of a full turn over `parts` and the next root of its equation,
/// which is at most the cosine of twice that angle, and for a power of 2 is negative.
fn separator(parts: i64) -> Num {
    if parts % 2 == 0 {
        return Num::whole(0);
    }
    let [low, high] = [1.9, 1.1].map(|times| (times * TAU / parts as f64).cos());
    let below = |scale: i64| (high * scale as f64).floor();
    let mut scales = (0..62).map(|bits| 1 << bits);
    let scale = scales
        .find(|&scale| below(scale) > low * scale as f64)
        .unwrap_or(1 << 62);
    Num::fraction(below(scale) as i64, scale)
}

/// The coefficients of the `n`th Chebyshev polynomial of the first or second `kind`.
fn chebyshev(n: i64, kind: i64) -> Vec<i64> {
    let (mut this, mut next) = (vec![1], vec![0, kind]);
    for _ in 0..n {
        let mut after: Vec<i64> = [0].iter().chain(&next).map(|c| 2 * c).collect();
        after.iter_mut().zip(&this).for_each(|(a, c)| *a -= c);
        (this, next) = (next, after);
    }
    this
}
