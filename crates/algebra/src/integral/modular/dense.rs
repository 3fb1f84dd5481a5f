//! Dense polynomials in one variable over a finite field.

use super::Field;
use crate::Stop;
use crate::integral::IntPoly;

/// Coefficients from the constant term up. The last is not zero.
pub(crate) type Dense = Vec<u32>;

pub(crate) fn trimmed(mut f: Dense) -> Dense {
    trim(&mut f);
    f
}

fn trim(f: &mut Dense) {
    while f.last() == Some(&0) {
        f.pop();
    }
}

impl IntPoly {
    /// The polynomial in variable 0 with these coefficients.
    pub(in crate::integral) fn from_dense(f: &[u32]) -> Self {
        Self::from_terms(
            f.iter()
                .enumerate()
                .rev()
                .map(|(e, &c)| ([e as u32], c.into())),
        )
    }
}

impl Field<'_> {
    /// The image of a polynomial in variable 0.
    pub(crate) fn dense(&self, f: &IntPoly) -> Dense {
        let mut image = vec![0; f.degree(0) as usize + 1];
        for (exponents, c) in f.terms() {
            image[exponents.first().map_or(0, |&e| e as usize)] = self.element(c);
        }
        trimmed(image)
    }

    /// Adds c·`g` to as much of `f` as it reaches.
    pub(super) fn axpy(&self, f: &mut [u32], c: u32, g: &[u32]) {
        if c != 0 {
            f.iter_mut()
                .zip(g)
                .for_each(|(f, &g)| *f = self.mul_add(c, g, *f));
        }
    }

    /// Adds c·`g` to `f`.
    pub(crate) fn add_multiple(&self, f: &mut Dense, c: u32, g: &[u32]) {
        f.resize(f.len().max(g.len()), 0);
        self.axpy(f, c, g);
        trim(f);
    }

    /// Adds `g`·`h` to `f`.
    pub(crate) fn add_product(&self, f: &mut Dense, g: &[u32], h: &[u32]) -> Result<(), Stop> {
        f.resize(f.len().max(g.len() + h.len()), 0);
        for (i, &c) in g.iter().enumerate().filter(|(_, c)| **c != 0) {
            self.context.spend(h.len())?;
            self.axpy(&mut f[i..], c, h);
        }
        trim(f);
        Ok(())
    }

    pub(crate) fn product(&self, f: &[u32], g: &[u32]) -> Result<Dense, Stop> {
        let mut product = Vec::new();
        self.add_product(&mut product, f, g).map(|()| product)
    }

    pub(crate) fn scaled(&self, mut f: Dense, c: u32) -> Dense {
        f.iter_mut().for_each(|f| *f = self.mul(*f, c));
        trimmed(f)
    }

    pub(crate) fn monic(&self, f: Dense) -> Dense {
        let scale = f.last().map_or(1, |&c| self.inverse(c));
        self.scaled(f, scale)
    }

    pub(crate) fn derivative(&self, f: &[u32]) -> Dense {
        let terms = f.iter().zip(0u32..).skip(1);
        trimmed(
            terms
                .map(|(&c, e)| self.mul(c, e % self.characteristic))
                .collect(),
        )
    }

    /// The quotient and remainder by `g`, which is not zero.
    pub(crate) fn div_rem(&self, mut f: Dense, g: &[u32]) -> Result<(Dense, Dense), Stop> {
        let degree = g.len() - 1;
        if f.len() <= degree {
            return Ok((Vec::new(), f));
        }
        let scale = self.inverse(g[degree]);
        for top in (degree..f.len()).rev() {
            if f[top] != 0 {
                self.context.spend(degree)?;
                let c = self.mul(f[top], scale);
                f[top] = c;
                self.axpy(&mut f[top - degree..top], self.neg(c), g);
            }
        }
        Ok((f.split_off(degree), trimmed(f)))
    }

    pub(crate) fn mul_mod(&self, f: &[u32], g: &[u32], modulus: &[u32]) -> Result<Dense, Stop> {
        Ok(self.div_rem(self.product(f, g)?, modulus)?.1)
    }

    pub(super) fn pow_mod(&self, f: &[u32], exponent: u32, modulus: &[u32]) -> Result<Dense, Stop> {
        let mut power = vec![1];
        for bit in (0..32 - exponent.leading_zeros()).rev() {
            power = self.mul_mod(&power, &power, modulus)?;
            if exponent >> bit & 1 == 1 {
                power = self.mul_mod(f, &power, modulus)?;
            }
        }
        Ok(power)
    }

    /// A gcd, not made monic.
    pub(crate) fn gcd(&self, mut f: Dense, mut g: Dense) -> Result<Dense, Stop> {
        while g.len() > 1 {
            if f.len() > 24 {
                f = self.div_rem(f, &g)?.1;
            }
            // Short polynomials are cheaper to scale than a coefficient is to invert.
            while f.len() >= g.len() {
                let (shift, lead, c) =
                    (f.len() - g.len(), g[g.len() - 1], self.neg(f[f.len() - 1]));
                f = self.scaled(f, lead);
                self.axpy(&mut f[shift..], c, &g);
                trim(&mut f);
            }
            (f, g) = (g, f);
        }
        Ok(if g.is_empty() { f } else { vec![1] })
    }

    pub(crate) fn is_square_free(&self, f: &[u32]) -> Result<bool, Stop> {
        Ok(self.gcd(f.to_vec(), self.derivative(f))?.len() == 1)
    }

    /// The inverse of `f` modulo `modulus`, if they are coprime.
    pub(crate) fn inverse_mod(&self, f: &[u32], modulus: &[u32]) -> Result<Option<Dense>, Stop> {
        let (mut a, mut b) = (modulus.to_vec(), self.div_rem(f.to_vec(), modulus)?.1);
        let (mut s, mut t) = (Vec::new(), vec![1]);
        while b.len() > 1 {
            let (quotient, remainder) = self.div_rem(a, &b)?;
            self.add_product(&mut s, &self.scaled(quotient, self.neg(1)), &t)?;
            (a, b, s, t) = (b, remainder, t, s);
        }
        Ok(b.first().map(|&c| self.scaled(t, self.inverse(c))))
    }
}
