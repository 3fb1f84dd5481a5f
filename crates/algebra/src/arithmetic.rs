//! Sums, products, powers, derivatives and substitution.

use crate::budget::{unlimited, without_limit};
use crate::geobucket::Geobucket;
use crate::{Budget, Coefficient, Monomial, Polynomial, Ring, Stop, Term};

/// Coefficients beyond this size are refused, since one product of two cannot be interrupted.
const MAX_COEFFICIENT_BITS: u64 = 1 << 22;

impl Ring {
    /// f + g.
    pub fn add(&self, f: &Polynomial, g: &Polynomial) -> Polynomial {
        self.sum([f.clone(), g.clone()])
    }

    /// f − g.
    pub fn sub(&self, f: &Polynomial, g: &Polynomial) -> Polynomial {
        self.sum([f.clone(), self.neg(g)])
    }

    /// The sum of many polynomials, in less time than adding them one by one.
    #[doc(hidden)]
    pub fn sum(&self, summands: impl IntoIterator<Item = Polynomial>) -> Polynomial {
        without_limit(|budget| self.sum_within(&mut summands.into_iter().map(Ok), budget))
    }

    pub(crate) fn sum_within(
        &self,
        summands: &mut dyn Iterator<Item = Result<Polynomial, Stop>>,
        budget: &Budget,
    ) -> Result<Polynomial, Stop> {
        let mut sum = Geobucket::default();
        for f in summands {
            budget.check()?;
            sum.add(self, f?, budget)?;
        }
        sum.into_polynomial(self, budget)
    }

    /// −f.
    pub fn neg(&self, f: &Polynomial) -> Polynomial {
        map_coefficients(f, &|c| self.domain().neg(c))
    }

    /// The product with an element of the ring's domain.
    pub fn scale(&self, f: &Polynomial, factor: &Coefficient) -> Polynomial {
        map_coefficients(f, &|c| self.domain().mul(c, factor))
    }

    /// The multiple of `f` with leading coefficient 1; over Z, the one of ±f where it is positive.
    pub fn monic(&self, f: &Polynomial) -> Polynomial {
        self.scale(f, &self.normalising_unit(f))
    }

    /// The constant by which [`Ring::monic`] multiplies.
    pub(crate) fn normalising_unit(&self, f: &Polynomial) -> Coefficient {
        let lead = f.leading_coefficient().unwrap_or(&Coefficient::ONE);
        let sign = || if lead.is_negative() { -1 } else { 1 }.into();
        self.domain().inverse(lead).unwrap_or_else(sign)
    }

    #[doc(hidden)]
    pub fn mul_term(&self, f: &Polynomial, factor: &Term) -> Result<Polynomial, Stop> {
        self.mul_terms(f.terms(), factor, unlimited())
    }

    pub(crate) fn mul_terms(
        &self,
        terms: &[Term],
        factor: &Term,
        budget: &Budget,
    ) -> Result<Polynomial, Stop> {
        let mut product = Vec::with_capacity(terms.len());
        for term in terms.iter().filter(|_| !factor.coefficient.is_zero()) {
            let coefficient =
                self.domain()
                    .mul_within(&term.coefficient, &factor.coefficient, budget)?;
            product.push(Term::new(
                coefficient,
                term.monomial.checked_mul(&factor.monomial)?,
            ));
        }
        Ok(Polynomial::from_sorted(product))
    }

    /// f·g.
    ///
    /// # Panics
    /// If an exponent would pass [`Monomial::MAX_EXPONENT`], or a coefficient four million bits.
    pub fn mul(&self, f: &Polynomial, g: &Polynomial) -> Polynomial {
        without_limit(|budget| self.mul_within(f, g, budget))
    }

    /// The product of polynomials that may be large, such as a user's.
    #[doc(hidden)]
    pub fn mul_within(
        &self,
        f: &Polynomial,
        g: &Polynomial,
        budget: &Budget,
    ) -> Result<Polynomial, Stop> {
        let (short, long) = if f.terms().len() <= g.terms().len() {
            (f, g)
        } else {
            (g, f)
        };
        let height = |f: &Polynomial| f.terms().iter().map(|t| t.coefficient.bits()).max();
        if height(f).unwrap_or(0) + height(g).unwrap_or(0) > MAX_COEFFICIENT_BITS {
            return Err(Stop::Memory);
        }
        let mut rows = short
            .terms()
            .iter()
            .map(|term| self.mul_terms(long.terms(), term, budget));
        self.sum_within(&mut rows, budget)
    }

    /// A power of `f`.
    ///
    /// # Panics
    /// As [`Ring::mul`] does.
    pub fn pow(&self, f: &Polynomial, exponent: u32) -> Polynomial {
        without_limit(|budget| self.pow_within(f, exponent, budget))
    }

    /// A power that may be large, such as a user's.
    #[doc(hidden)]
    pub fn pow_within(
        &self,
        f: &Polynomial,
        exponent: u32,
        budget: &Budget,
    ) -> Result<Polynomial, Stop> {
        let greatest = f
            .terms()
            .iter()
            .flat_map(|t| t.monomial.exponents())
            .max()
            .unwrap_or(&0);
        if greatest.saturating_mul(exponent) > Monomial::MAX_EXPONENT {
            return Err(Stop::ExponentOverflow);
        }
        let mut power = self.one();
        for bit in (0..u32::BITS - exponent.leading_zeros()).rev() {
            power = self.mul_within(&power, &power, budget)?;
            if (exponent >> bit) & 1 == 1 {
                power = self.mul_within(&power, f, budget)?;
            }
        }
        Ok(power)
    }

    /// The partial derivative by the variable of this index.
    pub fn derivative(&self, f: &Polynomial, variable: usize) -> Polynomial {
        self.polynomial(f.terms().iter().filter_map(|term| {
            let exponent = term.monomial.exponents()[variable];
            let monomial = term
                .monomial
                .with_exponent(variable, exponent.checked_sub(1)?);
            let factor = self.domain().integer(exponent.into());
            Some(Term::new(
                self.domain().mul(&term.coefficient, &factor),
                monomial,
            ))
        }))
    }

    /// The polynomial in the other variables that multiplies this power of `variable` in `f`.
    #[doc(hidden)]
    pub fn coefficient_of(&self, f: &Polynomial, variable: usize, exponent: u32) -> Polynomial {
        let chosen = f
            .terms()
            .iter()
            .filter(|t| t.monomial.exponents()[variable] == exponent);
        let freed =
            |t: &Term| Term::new(t.coefficient.clone(), t.monomial.with_exponent(variable, 0));
        Polynomial::from_sorted(chosen.map(freed).collect())
    }

    /// `f`, of any ring over this domain, with its variable `i` replaced by `images[i]`.
    #[doc(hidden)]
    pub fn substitute(
        &self,
        f: &Polynomial,
        images: &[Polynomial],
        budget: &Budget,
    ) -> Result<Polynomial, Stop> {
        let image = |term: &Term| {
            let mut image = self.constant(term.coefficient.clone());
            for variable in term.monomial.variables() {
                let exponent = term.monomial.exponents()[variable];
                let power = self.pow_within(&images[variable], exponent, budget)?;
                image = self.mul_within(&image, &power, budget)?;
            }
            Ok(image)
        };
        self.sum_within(&mut f.terms().iter().map(image), budget)
    }

    /// Σ `cofactors[i]` · `polynomials[i]`.
    #[doc(hidden)]
    pub fn combination(
        &self,
        cofactors: &[Polynomial],
        polynomials: &[Polynomial],
        budget: &Budget,
    ) -> Result<Polynomial, Stop> {
        let pairs = cofactors.iter().zip(polynomials);
        self.sum_within(
            &mut pairs.map(|(h, f)| self.mul_within(h, f, budget)),
            budget,
        )
    }
}

fn map_coefficients(f: &Polynomial, map: &dyn Fn(&Coefficient) -> Coefficient) -> Polynomial {
    let terms = f
        .terms()
        .iter()
        .map(|term| Term::new(map(&term.coefficient), term.monomial.clone()));
    Polynomial::from_sorted(terms.filter(|term| !term.coefficient.is_zero()).collect())
}
