//! Factoring in one variable over a finite field, after Cantor and Zassenhaus.

use super::{Dense, Field, trimmed};
use crate::Stop;

/// The map g ↦ g^q modulo a polynomial, which is linear: the images of 1, x, x², ….
struct Frobenius(Vec<Dense>);

impl Frobenius {
    fn new(field: &Field, modulus: &[u32]) -> Result<Self, Stop> {
        field.context.reserve(modulus.len(), modulus.len())?;
        let mut images = vec![vec![1], field.pow_mod(&[0, 1], field.order, modulus)?];
        while images.len() + 1 < modulus.len() {
            images.push(field.mul_mod(&images[1], &images[images.len() - 1], modulus)?);
        }
        Ok(Self(images))
    }

    fn apply(&self, field: &Field, g: &[u32]) -> Result<Dense, Stop> {
        let mut image = vec![0; self.0.len()];
        for (&c, row) in g.iter().zip(&self.0) {
            field.context.spend(row.len())?;
            field.axpy(&mut image, c, row);
        }
        Ok(trimmed(image))
    }
}

impl Field<'_> {
    /// The degrees of the irreducible factors of `f`, if it is square-free.
    pub(crate) fn factor_degrees(&self, f: &[u32]) -> Result<Option<Vec<usize>>, Stop> {
        if !self.is_square_free(f)? {
            return Ok(None);
        }
        let parts = self.by_degree(f)?.into_iter();
        Ok(Some(
            parts
                .flat_map(|(d, part)| vec![d; (part.len() - 1) / d])
                .collect(),
        ))
    }

    /// The monic irreducible factors of a square-free polynomial, by increasing degree.
    pub(crate) fn irreducibles(&self, f: &[u32]) -> Result<Vec<Dense>, Stop> {
        let mut factors = Vec::new();
        for (degree, part) in self.by_degree(f)? {
            factors.extend(self.of_one_degree(part, degree)?);
        }
        Ok(factors)
    }

    /// For each d, the product of the factors of degree d: those that divide x^(qᵈ) − x.
    fn by_degree(&self, f: &[u32]) -> Result<Vec<(usize, Dense)>, Stop> {
        let mut rest = self.monic(f.to_vec());
        let frobenius = Frobenius::new(self, &rest)?;
        let (mut parts, mut power, mut degree) = (Vec::new(), vec![0, 1], 1);
        while 2 * degree < rest.len() {
            power = frobenius.apply(self, &power)?;
            let mut difference = power.clone();
            self.add_multiple(&mut difference, self.neg(1), &[0, 1]);
            let part = self.monic(self.gcd(rest.clone(), difference)?);
            if part.len() > 1 {
                rest = self.div_rem(rest, &part)?.0;
                parts.push((degree, part));
            }
            degree += 1;
        }
        if rest.len() > 1 {
            parts.push((rest.len() - 1, rest));
        }
        Ok(parts)
    }

    /// Separates factors of one degree by random polynomials that vanish on about half of them.
    fn of_one_degree(&self, f: Dense, degree: usize) -> Result<Vec<Dense>, Stop> {
        let count = (f.len() - 1) / degree;
        if count == 1 {
            return Ok(vec![f]);
        }
        let frobenius = Frobenius::new(self, &f)?;
        let mut factors = vec![f.clone()];
        while factors.len() < count {
            // The trace of a random polynomial is a random constant modulo each factor.
            let mut power = trimmed(
                (1..f.len())
                    .map(|_| self.context.random(self.order))
                    .collect(),
            );
            let mut trace = power.clone();
            for _ in 1..degree {
                power = frobenius.apply(self, &power)?;
                self.add_multiple(&mut trace, 1, &power);
            }
            for i in 0..factors.len() {
                if factors[i].len() > degree + 1 {
                    let test = self.halving(&trace, &factors[i])?;
                    let part = self.monic(self.gcd(factors[i].clone(), test)?);
                    if part.len() > 1 && part.len() < factors[i].len() {
                        factors[i] = self.div_rem(std::mem::take(&mut factors[i]), &part)?.0;
                        factors.push(part);
                    }
                }
            }
        }
        Ok(factors)
    }

    /// h(`g`) modulo `modulus`, where h vanishes on about half of the field.
    fn halving(&self, g: &[u32], modulus: &[u32]) -> Result<Dense, Stop> {
        let mut power = self.div_rem(g.to_vec(), modulus)?.1;
        if self.characteristic != 2 {
            power = self.pow_mod(&power, self.order / 2, modulus)?;
            self.add_multiple(&mut power, 1, &[1]);
            return Ok(power);
        }
        let mut trace = power.clone();
        for _ in 1..self.order.ilog2() {
            power = self.mul_mod(&power, &power, modulus)?;
            self.add_multiple(&mut trace, 1, &power);
        }
        Ok(trace)
    }
}
