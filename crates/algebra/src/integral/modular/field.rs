//! Finite fields with fewer than 2³¹ elements.
//!
//! An element of GF(pᵏ) is a polynomial modulo an irreducible one, written as a number in base p,
//! so the numbers below p are the prime field. Only small characteristics need k > 1.

use std::collections::BTreeMap;

use super::Dense;
use crate::Stop;
use crate::integral::{Context, IntPoly, Integer};

pub(crate) struct Field<'a> {
    pub(crate) context: &'a Context<'a>,
    pub(crate) characteristic: u32,
    pub(crate) order: u32,
    /// The bit length b of p, and 2²ᵇ/p, for Barrett's reduction.
    bits: u32,
    reciprocal: u64,
    /// The digits of tᵏ, where t generates the field; empty for a prime field.
    overflow: Dense,
}

impl<'a> Field<'a> {
    pub(crate) fn prime(context: &'a Context<'a>, p: u32) -> Self {
        let bits = 32 - p.leading_zeros();
        let reciprocal = (1 << (2 * bits)) / u64::from(p);
        Self {
            context,
            characteristic: p,
            order: p,
            bits,
            reciprocal,
            overflow: Vec::new(),
        }
    }

    /// The least extension of GF(p) with `size` elements, or else the largest there is room for.
    pub(super) fn extension(context: &'a Context<'a>, p: u32, size: u32) -> Result<Self, Stop> {
        let prime = Self::prime(context, p);
        let (mut order, mut degree) = (p, 1);
        while order < size && u64::from(order) * u64::from(p) < 1 << 31 {
            (order, degree) = (order * p, degree + 1);
        }
        if degree == 1 {
            return Ok(prime);
        }
        // The first irreducible polynomial, so that asking twice gives the same field.
        for tail in 1.. {
            let overflow = prime.digits(tail)[..degree].to_vec();
            let modulus: Dense = overflow.iter().map(|&c| prime.neg(c)).chain([1]).collect();
            if prime
                .factor_degrees(&modulus)?
                .is_some_and(|degrees| degrees.len() == 1)
            {
                return Ok(Self {
                    order,
                    overflow,
                    ..prime
                });
            }
        }
        unreachable!("there are irreducible polynomials of every degree")
    }

    /// The image of an integer. In an extension, it must already be an element.
    #[inline]
    pub(crate) fn element(&self, c: &Integer) -> u32 {
        match c.to_i64() {
            Some(c) if c.unsigned_abs() < u64::from(self.order) => {
                (c + (c >> 63 & i64::from(self.order))) as u32
            }
            _ => c.residue(self.order),
        }
    }

    /// A random element other than 0.
    pub(crate) fn random(&self) -> u32 {
        1 + self.context.random(self.order - 1)
    }

    pub(crate) fn random_point(&self, width: usize) -> Vec<u32> {
        (0..width).map(|_| self.random()).collect()
    }

    #[inline]
    pub(crate) fn add(&self, a: u32, b: u32) -> u32 {
        if !self.overflow.is_empty() {
            return self.extended_mul_add(1, a, b);
        }
        (a + b).min((a + b).wrapping_sub(self.order))
    }

    #[inline]
    pub(crate) fn neg(&self, a: u32) -> u32 {
        self.mul(self.characteristic - 1, a)
    }

    #[inline]
    pub(crate) fn mul(&self, a: u32, b: u32) -> u32 {
        self.mul_add(a, b, 0)
    }

    /// a·b + c.
    #[inline]
    pub(crate) fn mul_add(&self, a: u32, b: u32, c: u32) -> u32 {
        if !self.overflow.is_empty() {
            return self.extended_mul_add(a, b, c);
        }
        let (x, p) = (
            u64::from(a) * u64::from(b) + u64::from(c),
            u64::from(self.order),
        );
        let r = x - (((x >> (self.bits - 1)) * self.reciprocal) >> (self.bits + 1)) * p;
        let r = r.min(r.wrapping_sub(p));
        r.min(r.wrapping_sub(p)) as u32
    }

    fn digits(&self, mut a: u32) -> [u32; 32] {
        let mut digits = [0; 32];
        for digit in &mut digits {
            if a == 0 {
                break;
            }
            (*digit, a) = (a % self.characteristic, a / self.characteristic);
        }
        digits
    }

    #[inline(never)]
    fn extended_mul_add(&self, mut a: u32, b: u32, c: u32) -> u32 {
        let (p, k) = (self.characteristic, self.overflow.len());
        let mut sum = [0u64; 64];
        sum.iter_mut()
            .zip(self.digits(c))
            .for_each(|(s, c)| *s = c.into());
        let (b, mut used) = (self.digits(b), 0);
        while a > 0 {
            let digit = u64::from(a % p);
            sum[used..]
                .iter_mut()
                .zip(&b[..k])
                .for_each(|(s, &b)| *s += digit * u64::from(b));
            (a, used) = (a / p, used + 1);
        }
        for i in (0..used.saturating_sub(1)).rev() {
            let top = sum[i + k] % u64::from(p);
            sum[i..]
                .iter_mut()
                .zip(&self.overflow)
                .for_each(|(s, &c)| *s += top * u64::from(c));
        }
        sum[..k]
            .iter()
            .rev()
            .fold(0, |n, s| n * p + (s % u64::from(p)) as u32)
    }

    pub(crate) fn pow(&self, a: u32, exponent: u32) -> u32 {
        (0..32 - exponent.leading_zeros())
            .rev()
            .fold(1, |power, bit| {
                let square = self.mul(power, power);
                if exponent >> bit & 1 == 1 {
                    self.mul(square, a)
                } else {
                    square
                }
            })
    }

    pub(crate) fn inverse(&self, a: u32) -> u32 {
        match a {
            1 => 1,
            _ if self.overflow.is_empty() => super::inverse(a, self.order),
            _ => self.pow(a, self.order - 2),
        }
    }

    /// The powers of `a` from 0 to `degree`.
    pub(crate) fn powers(&self, a: u32, degree: u32) -> impl Iterator<Item = u32> {
        std::iter::successors(Some(1), move |&power| Some(self.mul(power, a)))
            .take(degree as usize + 1)
    }

    /// Multiplies each of `values` by its monomial at `point`. `exponents` gives the monomials, which
    /// `degrees` bounds.
    pub(super) fn scale_by_monomials<'e>(
        &self,
        values: &mut [u32],
        exponents: impl Fn(usize) -> &'e [u32],
        degrees: &[u32],
        point: &[u32],
    ) -> Result<(), Stop> {
        let mut powers = Vec::new();
        for (v, (&degree, &x)) in degrees.iter().zip(point).enumerate() {
            if degree > 0 && x != 1 {
                self.context.reserve(degree as usize, 4)?;
                self.context.spend(values.len() + degree as usize)?;
                powers.clear();
                powers.extend(self.powers(x, degree));
                for (i, value) in values.iter_mut().enumerate() {
                    *value = self.mul(*value, powers[exponents(i)[v] as usize]);
                }
            }
        }
        Ok(())
    }

    /// The value of each term of `f` at `point`.
    pub(crate) fn term_values(&self, f: &IntPoly, point: &[u32]) -> Result<Vec<u32>, Stop> {
        let mut values: Vec<_> = f.values.iter().map(|c| self.element(c)).collect();
        self.scale_by_monomials(&mut values, |i| f.exponents(i), f.degrees(), point)?;
        Ok(values)
    }

    /// From the values of its terms at a point a, the image f(a₀, …, aᵥ·x, …) of `f` on an axis.
    pub(crate) fn axis_image(&self, f: &IntPoly, values: &[u32], v: usize) -> Dense {
        let mut image = vec![0; f.degree(v) as usize + 1];
        for (i, &value) in values.iter().enumerate() {
            let cell = &mut image[f.exponents(i)[v] as usize];
            *cell = self.add(*cell, value);
        }
        super::trimmed(image)
    }

    /// The least monic multiple of `f` with coefficients in the prime field: the product of its
    /// distinct conjugates, if `f` is irreducible or is its own conjugate.
    pub(super) fn norm(&self, f: &IntPoly) -> Result<IntPoly, Stop> {
        let scale = self.inverse(self.element(f.leading_coefficient()));
        let f = f.map(|c| self.mul(self.element(c), scale).into());
        let (mut norm, mut conjugate) = (f.clone(), f.clone());
        loop {
            conjugate = conjugate.map(|c| self.pow(self.element(c), self.characteristic).into());
            if conjugate == f {
                return Ok(norm);
            }
            let mut product = BTreeMap::<Vec<u32>, u32>::new();
            for (a, c) in norm.terms() {
                self.context.spend(256 * f.len())?;
                for (b, d) in conjugate.terms() {
                    let sum = product
                        .entry(a.iter().zip(b).map(|(a, b)| a + b).collect())
                        .or_default();
                    *sum = self.mul_add(self.element(c), self.element(d), *sum);
                }
            }
            norm = IntPoly::from_terms(product.into_iter().map(|(e, c)| (e, c.into())));
        }
    }
}
