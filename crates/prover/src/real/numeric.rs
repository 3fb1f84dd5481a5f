//! Polynomials in floating point, and their symmetries under scaling. These only guide the search.

use std::collections::BTreeSet;

use num_integer::Integer as _;
use num_rational::BigRational;
use porism_algebra::Signs;
use porism_algebra::integral::IntPoly;

/// Below this share of the size of its terms, a value may be rounding error.
const ROUNDING: f64 = 1e-10;

/// Each coefficient, with the powers in its monomial.
pub(super) struct Numeric(Vec<(f64, Vec<(usize, i32)>)>);

impl Numeric {
    pub(super) fn new(f: &IntPoly) -> Self {
        let term = |(exponents, c): (&[u32], &porism_algebra::integral::Integer)| {
            let powers = exponents.iter().map(|&n| n as i32).enumerate();
            (c.to_f64(), powers.filter(|&(_, n)| n > 0).collect())
        };
        Self(f.terms().map(term).collect())
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    fn terms(&self, point: &[f64]) -> impl Iterator<Item = f64> {
        (self.0.iter()).map(|(c, powers)| {
            (powers.iter()).fold(*c, |x, &(v, n)| {
                x * point.get(v).unwrap_or(&f64::NAN).powi(n)
            })
        })
    }

    pub(super) fn value(&self, point: &[f64]) -> f64 {
        self.terms(point).sum()
    }

    /// The value as a share of what it would be if no terms cancelled.
    pub(super) fn share(&self, point: &[f64]) -> f64 {
        let (sum, size) = (self.terms(point)).fold((0.0, 0.0), |(s, t), x| (s + x, t + x.abs()));
        if size == 0.0 { 0.0 } else { sum / size }
    }

    /// The sign at a point, or `unclear` where rounding hides it.
    pub(super) fn signs(&self, point: &[f64], unclear: Signs) -> Signs {
        match self.share(point) {
            share if share > ROUNDING => Signs::POSITIVE,
            share if share < -ROUNDING => Signs::NEGATIVE,
            _ => unclear,
        }
    }
}

/// The root of a linear polynomial, or one of a pure quadratic, and whether that is real.
pub(super) fn solve(coefficients: &[f64], is_negative: bool) -> (bool, f64) {
    match *coefficients {
        [constant, slope] => (true, -constant / slope),
        [constant, _, lead] => {
            let square = -constant / lead;
            let root = square.max(0.0).sqrt();
            (square >= 0.0, if is_negative { -root } else { root })
        }
        _ => (true, 1.0),
    }
}

/// The first convergent of a number's continued fraction that is this close to it.
pub(super) fn convergent(x: f64, error: f64) -> BigRational {
    let ([mut p, mut q], [mut r, mut s], mut rest) = ([1.0, 0.0], [0.0, 1.0], x);
    for _ in 0..30 {
        let whole = rest.round();
        ([p, q], [r, s]) = ([whole * p + r, whole * q + s], [p, q]);
        if (p / q - x).abs() <= error {
            break;
        }
        rest = (rest - whole).recip();
    }
    let exact = BigRational::from_float;
    let parts = exact(p).zip(exact(q).filter(|_| q != 0.0));
    parts.map(|(p, q)| p / q).unwrap_or_default()
}

/// A basis of the ways to weigh the variables so that each of some polynomials is homogeneous.
/// Scaling the variables by such weights changes no sign. Unlike the above, this is exact.
pub(super) struct Gradings(Vec<Vec<i64>>);

impl Gradings {
    pub(super) fn of<'a>(polynomials: impl Iterator<Item = &'a IntPoly> + Clone) -> Self {
        let variables = BTreeSet::from_iter(polynomials.clone().flat_map(IntPoly::variables));
        let width = variables.last().map_or(0, |last| last + 1);
        let unit = |&variable: &usize| Vec::from_iter((0..width).map(|v| i64::from(v == variable)));
        let mut gradings = Self(variables.iter().map(unit).collect());
        for f in polynomials {
            for ((first, _), (second, _)) in f.terms().zip(f.terms().skip(1)) {
                let gaps =
                    || (first.iter().zip(second)).map(|(&m, &n)| i64::from(m) - i64::from(n));
                gradings.restrict(|weights| weights.iter().zip(gaps()).map(|(w, n)| w * n).sum());
            }
        }
        gradings
    }

    /// Keeps those at which a linear form is zero, less any whose weights grow absurd.
    fn restrict(&mut self, form: impl Fn(&[i64]) -> i64) {
        let Some(place) = self.0.iter().position(|weights| form(weights) != 0) else {
            return;
        };
        let pivot = self.0.remove(place);
        for weights in &mut self.0 {
            let (p, q) = (form(&pivot), form(weights));
            (weights.iter_mut().zip(&pivot)).for_each(|(w, v)| *w = *w * p - v * q);
            let common = weights.iter().fold(0, |gcd, w| w.gcd(&gcd));
            weights.iter_mut().for_each(|w| *w /= common);
        }
        (self.0).retain(|weights| weights.iter().all(|w| w.abs() < 1 << 10));
    }

    /// The weight of a variable in each grading.
    pub(super) fn weights(&self, variable: usize) -> Vec<i64> {
        let weight = |weights: &Vec<i64>| weights.get(variable).copied().unwrap_or(0);
        self.0.iter().map(weight).collect()
    }

    /// Those of some positive variables that can all be scaled to 1 at once.
    pub(super) fn units(mut self, positive: impl Iterator<Item = usize>) -> Vec<usize> {
        let mut units = Vec::new();
        for variable in positive {
            if self.weights(variable).iter().any(|&weight| weight != 0) {
                self.restrict(|weights| weights[variable]);
                units.push(variable);
            }
        }
        units
    }
}
