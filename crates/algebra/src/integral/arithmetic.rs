//! Sums, multiples, derivatives and values of polynomials over Z.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::ops::{Add, Neg, Sub};

use super::polynomial::{Builder, at};
use super::{IntPoly, Integer};

impl IntPoly {
    /// The product with a number.
    pub fn scale(&self, factor: &Integer) -> Self {
        self.map(|c| c * factor)
    }

    /// The gcd of the coefficients, with the sign of the leading one.
    pub fn content(&self) -> Integer {
        let mut content = Integer::ZERO;
        for c in &self.values {
            content = content.gcd(c);
            if content.is_one() {
                break;
            }
        }
        if self.leading_coefficient().is_negative() {
            -content
        } else {
            content
        }
    }

    /// The content and the quotient by it, whose leading coefficient is positive.
    pub fn primitive(&self) -> (Integer, Self) {
        let content = self.content();
        let part = if content.is_one() {
            self.clone()
        } else {
            self.map(|c| c / &content)
        };
        (content, part)
    }

    /// The exponents of the greatest monomial that divides this, and the quotient by it.
    pub(super) fn without_monomial(&self) -> (Vec<u32>, Cow<'_, Self>) {
        let mut least = self.degrees().to_vec();
        for (exponents, _) in self.terms().rev() {
            least
                .iter_mut()
                .zip(exponents)
                .for_each(|(m, e)| *m = (*m).min(*e));
            if least.iter().all(|&m| m == 0) {
                return (least, Cow::Borrowed(self));
            }
        }
        let mut quotient = Builder::new(self.width(), self.len());
        for (exponents, c) in self.terms() {
            let row = quotient.push(exponents, c.clone());
            row.iter_mut().zip(&least).for_each(|(e, m)| *e -= m);
        }
        (least, Cow::Owned(quotient.finish()))
    }

    /// The partial derivative.
    pub fn derivative(&self, variable: usize) -> Self {
        let mut derivative = Builder::new(self.width(), self.len());
        for (exponents, c) in self.terms() {
            if let e @ 1.. = at(exponents, variable) {
                derivative.push(exponents, c * Integer::from(e))[variable] -= 1;
            }
        }
        derivative.finish()
    }

    /// Puts `value` in place of `variable`.
    pub fn substitute(&self, variable: usize, value: &Self) -> Self {
        let coefficients = self.coefficients(variable);
        coefficients
            .iter()
            .rev()
            .fold(Self::zero(), |sum, c| sum * value + c)
    }

    /// The value at `point`, which must have a coordinate for each variable that occurs.
    pub fn evaluate(&self, point: &[Integer]) -> Integer {
        self.horner(0..self.len(), 0, point)
    }

    /// The value of some terms that agree in the variables before `v`, leaving those out.
    fn horner(&self, terms: std::ops::Range<usize>, v: usize, point: &[Integer]) -> Integer {
        if v == self.width() {
            return self.values.get(terms.start).cloned().unwrap_or_default();
        }
        let exponent = |i: usize| {
            if i < terms.end {
                self.exponents(i)[v]
            } else {
                0
            }
        };
        let (mut sum, mut start) = (Integer::ZERO, terms.start);
        while start < terms.end {
            let end = (start..terms.end).find(|&i| exponent(i) != exponent(start));
            let end = end.unwrap_or(terms.end);
            sum += &self.horner(start..end, v + 1, point);
            if exponent(start) > 0 {
                sum *= &point[v].pow(exponent(start) - exponent(end));
            }
            start = end;
        }
        sum
    }

    /// The approximate value at `point`, as for [`Self::evaluate`].
    pub fn evaluate_f64(&self, point: &[f64]) -> f64 {
        let value = |(exponents, c): (&[u32], &Integer)| {
            let powers = exponents.iter().zip(point).map(|(&e, x)| x.powi(e as i32));
            c.to_f64() * powers.product::<f64>()
        };
        self.terms().map(value).sum()
    }

    /// The value at `point` modulo `p`, as for [`Self::evaluate`].
    pub fn residue_at(&self, point: &[u32], p: u32) -> u32 {
        let values = self.terms().map(|term| term_residue(term, 0, point, p));
        (values.sum::<u64>() % u64::from(p)) as u32
    }

    /// A polynomial congruent modulo `p` to this, with all but the first `kept` variables at `point`.
    pub fn specialized(&self, kept: usize, point: &[u32], p: u32) -> Self {
        let kept = kept.min(self.width());
        Self::from_terms(
            self.terms()
                .map(|term| (&term.0[..kept], term_residue(term, kept, point, p).into())),
        )
    }

    /// The sum or difference, by merging the terms.
    fn merge(&self, other: &Self, subtract: bool) -> Self {
        let shared = self.width().min(other.width());
        let mut sum = Builder::new(self.width().max(other.width()), self.len() + other.len());
        let signed = |c: &Integer| if subtract { -c } else { c.clone() };
        let beyond = |e: &[u32]| e[shared..].iter().any(|&e| e > 0);
        let (mut i, mut j) = (0, 0);
        while i < self.len() && j < other.len() {
            let (a, b) = (self.exponents(i), other.exponents(j));
            let (c, d) = (&self.values[i], &other.values[j]);
            let order = a[..shared]
                .cmp(&b[..shared])
                .then_with(|| beyond(a).cmp(&beyond(b)));
            match order {
                Ordering::Greater => sum.push(a, c.clone()),
                Ordering::Less => sum.push(b, signed(d)),
                Ordering::Equal => sum.push(a, if subtract { c - d } else { c + d }),
            };
            i += usize::from(order.is_ge());
            j += usize::from(order.is_le());
        }
        for i in i..self.len() {
            sum.push(self.exponents(i), self.values[i].clone());
        }
        for j in j..other.len() {
            sum.push(other.exponents(j), signed(&other.values[j]));
        }
        sum.finish()
    }
}

/// The value modulo `p` of a term at `point`, leaving out the first `skipped` variables.
fn term_residue((exponents, c): (&[u32], &Integer), skipped: usize, point: &[u32], p: u32) -> u64 {
    let powers = exponents
        .iter()
        .zip(point)
        .skip(skipped)
        .filter(|(e, _)| **e > 0);
    powers.fold(u64::from(c.residue(p)), |value, (&e, &x)| {
        value * u64::from(super::modular::power(x, e, p)) % u64::from(p)
    })
}

impl Add for &IntPoly {
    type Output = IntPoly;
    fn add(self, other: Self) -> IntPoly {
        self.merge(other, false)
    }
}
by_value!(IntPoly, Add add);

impl Sub for &IntPoly {
    type Output = IntPoly;
    fn sub(self, other: Self) -> IntPoly {
        self.merge(other, true)
    }
}
by_value!(IntPoly, Sub sub);

impl Neg for IntPoly {
    type Output = Self;
    fn neg(mut self) -> Self {
        self.values.iter_mut().for_each(|c| *c = -std::mem::take(c));
        self
    }
}

impl Neg for &IntPoly {
    type Output = IntPoly;
    fn neg(self) -> IntPoly {
        -self.clone()
    }
}
