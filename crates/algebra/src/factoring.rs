//! Gcds, factors, resultants and discriminants in any ring, by way of polynomials over Z or GF(p).

use crate::integral::{Context, IntPoly};
use crate::{Budget, Coefficient, Domain, Polynomial, Ring, Stop};

/// A polynomial as a constant times powers of irreducible polynomials.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Factorization {
    pub constant: Coefficient,
    /// Monic over GF(p); otherwise free of fractions and of common factors in their coefficients.
    pub factors: Vec<(Polynomial, u32)>,
}

#[doc(hidden)]
impl Ring {
    pub fn context<'a>(&self, budget: &'a Budget) -> Context<'a> {
        Context::new(
            Some(self.domain().characteristic()).filter(|&p| p > 0),
            budget,
        )
    }

    /// `f` times its least denominator, in the variables and then the parameters.
    pub fn numerator(&self, f: &Polynomial, budget: &Budget) -> Result<IntPoly, Stop> {
        Ok(self.to_integral(f, budget)?.0)
    }

    /// The greatest common divisor: monic over a field, and with a positive lead over Z.
    pub fn gcd(&self, f: &Polynomial, g: &Polynomial, budget: &Budget) -> Result<Polynomial, Stop> {
        let (f, g) = (self.numerator(f, budget)?, self.numerator(g, budget)?);
        let gcd = match self.domain() {
            Domain::Integers => f.gcd(&g, budget)?,
            _ => self.context(budget).gcd(&f, &g)?,
        };
        Ok(self.monic(&self.from_integral(&gcd)))
    }

    /// The irreducible factors, the lowest degree first. Over Z the content is the constant.
    pub fn factor(&self, f: &Polynomial, budget: &Budget) -> Result<Factorization, Stop> {
        let domain = self.domain();
        let mut constant = f
            .leading_coefficient()
            .cloned()
            .unwrap_or(Coefficient::ZERO);
        let mut factors = Vec::new();
        for (factor, multiplicity) in self.context(budget).factor(&self.numerator(f, budget)?)? {
            let mut factor = self.from_integral(&factor);
            if factor.is_constant() {
                continue;
            }
            if domain.characteristic() > 0 {
                factor = self.monic(&factor);
            } else if factor.terms()[0].coefficient.is_negative() {
                factor = self.neg(&factor);
            }
            let lead = self.constant(factor.terms()[0].coefficient.clone());
            let lead = self.pow_within(&lead, multiplicity, budget)?;
            constant = domain
                .div(&constant, &lead.terms()[0].coefficient)
                .expect("leading coefficients multiply");
            factors.push((factor, multiplicity));
        }
        Ok(Factorization { constant, factors })
    }

    /// The Sylvester matrix by rows: shifted copies of the coefficients of `f`, then those of `g`.
    pub fn sylvester_matrix(
        &self,
        f: &Polynomial,
        g: &Polynomial,
        variable: usize,
    ) -> Vec<Vec<Polynomial>> {
        let (m, n) = (f.degree(variable), g.degree(variable));
        let row = |f: &Polynomial, top: u32| {
            let entry = |column| match top.checked_sub(column) {
                Some(exponent) => self.coefficient_of(f, variable, exponent),
                None => Polynomial::zero(),
            };
            (0..m + n).map(entry).collect()
        };
        (0..n)
            .map(|i| row(f, m + i))
            .chain((0..m).map(|i| row(g, n + i)))
            .collect()
    }

    /// The determinant of the Sylvester matrix; 0 if either polynomial is.
    pub fn resultant(
        &self,
        f: &Polynomial,
        g: &Polynomial,
        variable: usize,
        budget: &Budget,
    ) -> Result<Polynomial, Stop> {
        let ((a, c), (b, d)) = (self.to_integral(f, budget)?, self.to_integral(g, budget)?);
        let context = self.context(budget);
        let resultant = self.from_integral(&context.resultant(&a, &b, variable)?);
        let scale = context.mul(
            &context.pow(&c, g.degree(variable))?,
            &context.pow(&d, f.degree(variable))?,
        )?;
        let scale = self
            .domain()
            .inverse(&self.from_integral(&scale).terms()[0].coefficient);
        Ok(self.scale(&resultant, &scale.expect("a denominator is a unit")))
    }

    /// (−1)^(n(n−1)/2) · Res(f, f′) over the leading coefficient, where n is the degree in
    /// `variable`. It is `None` if n is 0.
    pub fn discriminant(
        &self,
        f: &Polynomial,
        variable: usize,
        budget: &Budget,
    ) -> Result<Option<Polynomial>, Stop> {
        let (n, derivative) = (f.degree(variable), self.derivative(f, variable));
        if n == 0 {
            return Ok(None);
        }
        let lead = self.coefficient_of(f, variable, n);
        // In characteristic p the derivative may fall short of the degree n − 1 that the formula expects.
        let missing = self.pow_within(&lead, n - 1 - derivative.degree(variable), budget)?;
        let resultant = self.mul_within(
            &self.resultant(f, &derivative, variable, budget)?,
            &missing,
            budget,
        )?;
        let quotient = self
            .divide(&resultant, &[lead], budget)?
            .quotients
            .remove(0);
        Ok(Some(if n % 4 >= 2 {
            self.neg(&quotient)
        } else {
            quotient
        }))
    }
}
