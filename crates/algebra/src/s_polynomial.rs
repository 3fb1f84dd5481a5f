//! The combinations of two polynomials that Buchberger's algorithm examines.

use crate::{Coefficient, Polynomial, Ring, Stop, Term};

impl Ring {
    /// S(f, g) = (L / LT f)·f − (L / LT g)·g, where L is the least common multiple of the leading
    /// monomials, or over Z of the leading terms. It is zero if `f` or `g` is.
    pub fn s_polynomial(&self, f: &Polynomial, g: &Polynomial) -> Result<Polynomial, Stop> {
        let (Some(a), Some(b)) = (f.leading_term(), g.leading_term()) else {
            return Ok(Polynomial::zero());
        };
        let [u, v] = self.s_multipliers(a, b);
        Ok(self.sub(&self.mul_term(f, &u)?, &self.mul_term(g, &v)?))
    }

    /// The terms L / a and L / b of an S-polynomial whose nonzero leading terms are `a` and `b`.
    #[doc(hidden)]
    pub fn s_multipliers(&self, a: &Term, b: &Term) -> [Term; 2] {
        let common = self.domain().lcm(&a.coefficient, &b.coefficient);
        let share = |c: &Coefficient| self.domain().div(&common, c).unwrap_or(Coefficient::ZERO);
        [
            Term::new(share(&a.coefficient), a.monomial.complement(&b.monomial)),
            Term::new(share(&b.coefficient), b.monomial.complement(&a.monomial)),
        ]
    }

    /// Over Z, terms u and v such that u·a − v·b has the gcd of the coefficients of `a` and `b`.
    pub(crate) fn gcd_multipliers(&self, a: &Term, b: &Term) -> [Term; 2] {
        let (_, s, t) = a
            .coefficient
            .numerator()
            .extended_gcd(&b.coefficient.numerator());
        [
            Term::new(s.into(), a.monomial.complement(&b.monomial)),
            Term::new((-t).into(), b.monomial.complement(&a.monomial)),
        ]
    }
}
