//! Complex numbers with a guaranteed bound on their error.
//!
//! A ball that leaves out zero is an exact proof that the number is not zero. One that holds zero
//! proves nothing, and only tells the prover what is worth trying.

use num_bigint::BigInt;
use num_complex::Complex64;
use num_traits::{FromPrimitive, Signed, Zero};
use porism_algebra::integral::Integer;
use porism_algebra::{Budget, Stop};

/// Binary places.
const PLACES: usize = 384;
/// The highest degree of a polynomial whose roots are worth finding.
pub(crate) const MOST_ROOTS: usize = 32;
/// Makes up for rounding in the bounds themselves.
const SLACK: f64 = 1.0 + 1e-12;

/// The value of the last place.
const UNIT: f64 = f64::from_bits((1023 - PLACES as u64) << 52);

/// A fixed-point number as a float, from its two leading words.
fn float(n: &BigInt) -> f64 {
    let mut words = n.iter_u64_digits().rev();
    let leading = words
        .by_ref()
        .take(2)
        .fold(0.0, |sum, word| sum * 2f64.powi(64) + word as f64);
    let size = words.fold(leading * UNIT, |size, _| size * 2f64.powi(64));
    if n.is_negative() { -size } else { size }
}

#[derive(Clone, Debug)]
pub(crate) struct Ball {
    re: BigInt,
    im: BigInt,
    /// The distance of the centre from zero, as nearly as a float can tell.
    size: f64,
    radius: f64,
}

impl Ball {
    fn new(re: BigInt, im: BigInt, radius: f64) -> Self {
        let mut ball = Self {
            re,
            im,
            size: 0.0,
            radius: radius * SLACK + 2.0 * UNIT,
        };
        ball.size = ball.centre().norm();
        if ball.size.is_finite() && ball.radius.is_finite() {
            ball
        } else {
            Self::anything()
        }
    }

    fn anything() -> Self {
        Self {
            re: BigInt::zero(),
            im: BigInt::zero(),
            size: 0.0,
            radius: f64::INFINITY,
        }
    }

    pub(crate) fn whole(n: impl Into<BigInt>) -> Self {
        Self::new(n.into() << PLACES, BigInt::zero(), 0.0)
    }

    pub(crate) fn around(z: Complex64) -> Self {
        let fixed = |x: f64| BigInt::from_f64(x / UNIT).unwrap_or_default();
        Self::new(fixed(z.re), fixed(z.im), 0.0)
    }

    pub(crate) fn centre(&self) -> Complex64 {
        Complex64::new(float(&self.re), float(&self.im))
    }

    pub(crate) fn radius(&self) -> f64 {
        self.radius
    }

    pub(crate) fn may_be_zero(&self) -> bool {
        self.size <= self.radius * SLACK
    }

    pub(crate) fn may_be_real(&self) -> bool {
        self.centre().im.abs() <= self.radius * SLACK
    }

    /// The sign of the real part, if it is certain.
    pub(crate) fn sign(&self) -> Option<i32> {
        let re = self.centre().re;
        (re.abs() > self.radius * SLACK).then_some(if re < 0.0 { -1 } else { 1 })
    }

    fn with_radius(&self, radius: f64) -> Self {
        Self::new(self.re.clone(), self.im.clone(), radius)
    }

    pub(crate) fn add(&self, other: &Self) -> Self {
        Self::new(
            &self.re + &other.re,
            &self.im + &other.im,
            self.radius + other.radius,
        )
    }

    pub(crate) fn sub(&self, other: &Self) -> Self {
        Self::new(
            &self.re - &other.re,
            &self.im - &other.im,
            self.radius + other.radius,
        )
    }

    pub(crate) fn neg(&self) -> Self {
        Self {
            re: -&self.re,
            im: -&self.im,
            ..*self
        }
    }

    pub(crate) fn mul(&self, other: &Self) -> Self {
        let re = (&self.re * &other.re - &self.im * &other.im) >> PLACES;
        let im = (&self.re * &other.im + &self.im * &other.re) >> PLACES;
        Self::new(
            re,
            im,
            self.size * other.radius + other.size * self.radius + self.radius * other.radius,
        )
    }

    pub(crate) fn scaled(self, factor: &Integer) -> Self {
        if factor.is_one() {
            return self;
        }
        let radius = self.radius * factor.to_f64().abs();
        Self::new(
            self.re * &*factor.as_big(),
            self.im * &*factor.as_big(),
            radius,
        )
    }

    pub(crate) fn pow(&self, exponent: u32) -> Self {
        match exponent {
            0 => Self::whole(1),
            1 => self.clone(),
            n if n % 2 == 0 => self.mul(self).pow(n / 2),
            n => self.pow(n - 1).mul(self),
        }
    }

    pub(crate) fn div(&self, other: &Self) -> Self {
        let least = other.size / SLACK - other.radius * SLACK;
        if least <= 0.0 {
            return Self::anything();
        }
        let radius = (self.radius + self.size / other.size * other.radius) / least;
        if other.im.is_zero() {
            return Self::new(
                (&self.re << PLACES) / &other.re,
                (&self.im << PLACES) / &other.re,
                radius,
            );
        }
        let norm = &other.re * &other.re + &other.im * &other.im;
        let re = ((&self.re * &other.re + &self.im * &other.im) << PLACES) / &norm;
        let im = ((&self.im * &other.re - &self.re * &other.im) << PLACES) / &norm;
        Self::new(re, im, radius)
    }

    /// Holds one of the two square roots.
    fn sqrt(&self) -> Self {
        let modulus = if self.im.is_zero() {
            self.re.abs()
        } else {
            (&self.re * &self.re + &self.im * &self.im).sqrt()
        };
        let large = ((modulus + self.re.abs()) << (PLACES - 1)).sqrt();
        let small = if large.is_zero() {
            BigInt::zero()
        } else {
            (&self.im << (PLACES - 1)) / &large
        };
        let guess = if self.re.is_negative() {
            Self::new(small, large, 0.0)
        } else {
            Self::new(large, small, 0.0)
        };
        // The distances from the guess to the two roots multiply to the error in its square.
        let error = guess.mul(&guess).sub(self);
        let error = error.size + error.radius;
        guess.with_radius((error / guess.size).min(error.sqrt()))
    }
}

/// Balls that hold the roots of a polynomial, given with its lowest coefficient first.
pub(crate) fn roots(coefficients: &[Ball], budget: &Budget) -> Result<Vec<Ball>, Stop> {
    match coefficients {
        [c, b] => Ok(vec![c.neg().div(b)]),
        [c, b, a] => {
            let twice = a.add(a);
            let root = b.mul(b).sub(&twice.mul(&c.add(c))).sqrt();
            Ok(vec![root.sub(b).div(&twice), root.neg().sub(b).div(&twice)])
        }
        _ => weierstrass(coefficients, budget),
    }
}

/// The Weierstrass (Durand–Kerner) iteration. Discs of n times the last corrections hold all the
/// roots, and k discs that overlap hold k of them.
fn weierstrass(coefficients: &[Ball], budget: &Budget) -> Result<Vec<Ball>, Stop> {
    let n = coefficients.len() - 1;
    let monic: Vec<Ball> = coefficients[..n]
        .iter()
        .map(|c| c.div(&coefficients[n]))
        .collect();
    let bound = (0..n)
        .map(|i| monic[i].size.powf(1.0 / (n - i) as f64))
        .fold(1e-3, f64::max);
    let start = |i: usize| {
        Ball::around(Complex64::from_polar(
            bound,
            0.4 + std::f64::consts::TAU * i as f64 / n as f64,
        ))
    };
    let mut guesses: Vec<Ball> = (0..n).map(start).collect();
    let correction = |guesses: &[Ball], i: usize| {
        let value = monic
            .iter()
            .rev()
            .fold(Ball::whole(1), |sum, c| sum.mul(&guesses[i]).add(c));
        let others = guesses.iter().enumerate().filter(|&(j, _)| j != i);
        value.div(&others.fold(Ball::whole(1), |product, (_, other)| {
            product.mul(&guesses[i].sub(other))
        }))
    };
    for _ in 0..200 + 4 * n {
        let mut settled = true;
        for i in 0..n {
            budget.check()?;
            let step = correction(&guesses, i);
            if !step.may_be_zero() {
                (guesses[i], settled) = (guesses[i].sub(&step).with_radius(0.0), false);
            }
        }
        if settled {
            break;
        }
    }
    let radii: Vec<f64> = (0..n)
        .map(|i| correction(&guesses, i))
        .map(|step| n as f64 * (step.size + step.radius))
        .collect();
    let alone = |i: usize| {
        (0..n).all(|j| j == i || guesses[i].sub(&guesses[j]).size > 2.0 * (radii[i] + radii[j]))
    };
    let across = 2.0 * radii.iter().sum::<f64>();
    Ok((0..n)
        .map(|i| guesses[i].with_radius(if alone(i) { radii[i] } else { across }))
        .collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn roots_satisfy_their_polynomial_and_miss_a_neighbour() {
        for coefficients in [
            &[-2, 0, 1][..],
            &[5, 2, 1],
            &[1, -2, 1],
            &[1, -3, 0, 1],
            &[7, 0, -3, 1, 0, 4],
            &[-1, 3, -3, 1],
        ] {
            let balls: Vec<Ball> = coefficients.iter().map(|&c| Ball::whole(c)).collect();
            let found = roots(&balls, &Budget::unlimited()).unwrap();
            assert_eq!(found.len(), coefficients.len() - 1);
            for root in found {
                let value = balls
                    .iter()
                    .rev()
                    .fold(Ball::whole(0), |sum, c| sum.mul(&root).add(c));
                assert!(value.may_be_zero());
                assert!(
                    !value.add(&Ball::around(1e-20.into())).may_be_zero(),
                    "{coefficients:?}"
                );
            }
        }
    }

    #[test]
    fn division_by_a_ball_about_zero_knows_nothing() {
        let third = Ball::whole(1).div(&Ball::whole(3));
        let nothing = third.mul(&Ball::whole(3)).sub(&Ball::whole(1));
        assert!(nothing.may_be_zero());
        assert!(
            Ball::whole(1)
                .div(&nothing)
                .mul(&Ball::whole(0))
                .add(&third)
                .may_be_zero()
        );
    }
}
