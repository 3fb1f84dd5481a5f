//! Floating-point numbers with a running bound on their rounding error, and real roots in them.

use std::ops::{Add, Div, Mul, Sub};

use porism_algebra::Signs;

/// A number is taken for zero while it is within so many times its error.
const SLACK: f64 = 8.0;

#[derive(Clone, Copy, Debug)]
pub(super) struct Ball {
    pub value: f64,
    pub error: f64,
}

impl Ball {
    /// The value of what does not exist, such as a quotient by zero.
    pub const UNDEFINED: Self = Self::exact(f64::NAN);

    pub const fn exact(value: f64) -> Self {
        Self { value, error: 0.0 }
    }

    /// The result of one more rounded operation.
    pub fn rounded(value: f64, error: f64) -> Self {
        let error = error + f64::EPSILON * value.abs();
        Self { value, error }
    }

    pub fn is_defined(self) -> bool {
        self.value.is_finite()
    }

    pub fn looks_zero(self) -> bool {
        self.value.abs() <= SLACK * self.error
    }

    /// What is undefined may have any sign.
    pub fn sign(self) -> Signs {
        match self.value.partial_cmp(&0.0) {
            None => Signs::ANY,
            Some(_) if self.looks_zero() => Signs::ZERO,
            Some(ordering) => Signs::of(ordering),
        }
    }
}

impl Add for Ball {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self::rounded(self.value + other.value, self.error + other.error)
    }
}

impl Sub for Ball {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self::rounded(self.value - other.value, self.error + other.error)
    }
}

impl Mul for Ball {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        let error = self.value.abs() * other.error + (other.value.abs() + other.error) * self.error;
        Self::rounded(self.value * other.value, error)
    }
}

impl Div for Ball {
    type Output = Self;
    fn div(self, other: Self) -> Self {
        if other.looks_zero() {
            return Self::UNDEFINED;
        }
        let value = self.value / other.value;
        let error = (self.error + value.abs() * other.error) / other.value.abs();
        Self::rounded(value, error)
    }
}

fn horner(coefficients: &[Ball], x: Ball) -> Ball {
    (coefficients.iter().rev()).fold(Ball::exact(0.0), |sum, &c| sum * x + c)
}

/// The distinct real roots of Σ cᵢ·xⁱ, in increasing order. Undefined coefficients give one
/// undefined root.
pub(super) fn real_roots(coefficients: &[Ball]) -> Vec<Ball> {
    if !coefficients.iter().all(|c| c.is_defined()) {
        return vec![Ball::UNDEFINED];
    }
    let degree = coefficients.iter().rposition(|c| !c.looks_zero());
    match coefficients[..degree.map_or(0, |degree| degree + 1)] {
        [] | [_] => Vec::new(),
        [b, a] => vec![(Ball::exact(0.0) - b) / a],
        [c, b, a] => quadratic_roots(a, b, c),
        ref coefficients => roots_between_turns(coefficients),
    }
}

fn quadratic_roots(a: Ball, b: Ball, c: Ball) -> Vec<Ball> {
    let half = b * Ball::exact(-0.5);
    let discriminant = half * half - a * c;
    if discriminant.looks_zero() {
        return vec![half / a];
    }
    if discriminant.value < 0.0 {
        return Vec::new();
    }
    // The root takes the sign that avoids cancellation.
    let root = discriminant.value.sqrt();
    let sum = half + Ball::rounded(root.copysign(half.value), discriminant.error / root);
    let mut roots = vec![sum / a, c / sum];
    roots.sort_by(|p, q| p.value.total_cmp(&q.value));
    roots
}

/// Between two roots of its derivative, a polynomial has at most one root (Rolle).
fn roots_between_turns(coefficients: &[Ball]) -> Vec<Ball> {
    let degree = coefficients.len() - 1;
    let slope = Vec::from_iter((1..=degree).map(|i| coefficients[i] * Ball::exact(i as f64)));
    // Fujiwara's bound on the roots.
    let share = |i: usize| (coefficients[i].value / coefficients[degree].value).abs();
    let sizes = (0..degree).map(|i| share(i).powf(1.0 / (degree - i) as f64));
    let bound = 1.0 + 2.0 * sizes.fold(0.0, f64::max);
    let mut last = (-bound, horner(coefficients, Ball::exact(-bound)).sign());
    let mut roots = Vec::new();
    for turn in real_roots(&slope).into_iter().chain([Ball::exact(bound)]) {
        let sign = horner(coefficients, Ball::exact(turn.value)).sign();
        if sign == Signs::ZERO {
            roots.push(turn);
        } else if sign == -last.1 {
            let rises = sign == Signs::POSITIVE;
            roots.push(refined(coefficients, &slope, [last.0, turn.value], rises));
        }
        last = (turn.value, sign);
    }
    roots
}

/// The one root in an interval, by Newton's method where that halves the step, or else bisection.
fn refined(f: &[Ball], slope: &[Ball], [mut low, mut high]: [f64; 2], rises: bool) -> Ball {
    let (mut x, mut step) = ((low + high) / 2.0, high - low);
    let mut error = step;
    for _ in 0..200 {
        let [height, slope] = [f, slope].map(|it| horner(it, Ball::exact(x)));
        if height.value.abs() <= height.error {
            error = 2.0 * height.error / slope.value.abs();
            break;
        }
        match (height.value < 0.0) == rises {
            true => low = x,
            false => high = x,
        }
        let newton = x - height.value / slope.value;
        let is_quick = low < newton && newton < high && (newton - x).abs() < step / 2.0;
        let next = if is_quick { newton } else { (low + high) / 2.0 };
        (x, step, error) = (next, (next - x).abs(), high - low);
    }
    Ball::rounded(x, error)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_the_roots_that_a_product_was_made_of() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..200 {
            let mut roots = Vec::from_iter((0..random.usize(1..7)).map(|_| random.i32(-6..6)));
            // The factor x² + 1 has no real root.
            let mut f = [1.0, 0.0, 1.0].map(Ball::exact).to_vec();
            for &root in &roots {
                f.insert(0, Ball::exact(0.0));
                for i in 1..f.len() {
                    f[i - 1] = f[i - 1] - f[i] * Ball::exact(f64::from(root) / 3.0);
                }
            }
            roots.sort_unstable();
            roots.dedup();
            let found = real_roots(&f);
            assert_eq!(found.len(), roots.len(), "{roots:?} {found:?}");
            for (found, root) in found.iter().zip(roots) {
                assert!((found.value - f64::from(root) / 3.0).abs() < 1e-8);
            }
        }
    }
}
