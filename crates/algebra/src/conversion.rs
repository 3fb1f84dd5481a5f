//! Polynomials carried between domains, and to and from polynomials over the integers.

use crate::integral::{IntPoly, RationalFunction};
use crate::{Budget, Coefficient, Monomial, Polynomial, Ring, Stop, Term};

impl Ring {
    /// Reads an integer polynomial whose variables are this ring's, and then its parameters.
    ///
    /// # Panics
    /// If it has more variables than that.
    #[doc(hidden)]
    pub fn from_integral(&self, f: &IntPoly) -> Polynomial {
        let count = self.variables().len();
        assert!(f.degrees().len() <= count + self.domain().parameters().len());
        let monomial = |exponents: &[u32]| -> Monomial {
            (0..count)
                .map(|i| exponents.get(i).copied().unwrap_or(0))
                .collect()
        };
        // The terms come in lex order, so those that differ only in the parameters are adjacent.
        let terms: Vec<_> = f.terms().collect();
        let groups = terms.chunk_by(|a, b| a.0.iter().take(count).eq(b.0.iter().take(count)));
        self.polynomial(groups.map(|group| {
            let (exponents, integer) = group[0];
            let coefficient = match self.domain().characteristic() {
                0 if exponents.len() <= count => integer.clone().into(),
                0 => {
                    let terms = group.iter().map(|&(e, c)| (&e[count..], c.clone()));
                    RationalFunction::from(IntPoly::from_terms(terms)).into()
                }
                p => i64::from(integer.residue(p)).into(),
            };
            Term::new(coefficient, monomial(exponents))
        }))
    }

    /// `f` as a numerator and its least denominator, which is free of this ring's variables. Both
    /// are in this ring's variables, and then its parameters. Residues are taken in `0..p`.
    #[doc(hidden)]
    pub fn to_integral(&self, f: &Polynomial, budget: &Budget) -> Result<(IntPoly, IntPoly), Stop> {
        let (numerators, denominator) = clear_denominators(f, budget)?;
        let width = self.variables().len() + self.domain().parameters().len();
        let mut terms = Vec::new();
        for (term, numerator) in f.terms().iter().zip(&numerators) {
            for (exponents, integer) in numerator.terms() {
                let mut joined = [term.monomial.exponents(), exponents].concat();
                joined.resize(width, 0);
                terms.push((joined, integer.clone()));
            }
        }
        Ok((
            IntPoly::from_terms(terms),
            denominator.rename(|i| i + self.variables().len()),
        ))
    }

    /// Brings over a polynomial of `source`, matching variables and parameters by name; one may
    /// become the other. It is `None` if the polynomial does not exist here: a name is missing, or
    /// a denominator has no inverse.
    pub fn import(&self, source: &Ring, f: &Polynomial) -> Option<Polynomial> {
        let (from, to) = (source.domain(), self.domain());
        if from == to || from.parameters().len() + to.parameters().len() == 0 {
            let places: Vec<_> = source
                .variables()
                .iter()
                .map(|name| self.index_of(name))
                .collect();
            let moved = self.rename(f, &|variable| places[variable])?;
            if from == to {
                return Some(moved);
            }
            let image = |term: Term| {
                Some(Term::new(
                    to.number(&term.coefficient.number())?,
                    term.monomial,
                ))
            };
            let terms: Option<Vec<_>> = moved.into_terms().into_iter().map(image).collect();
            return Some(self.polynomial(terms?));
        }
        let place = |name| self.names().position(|own| own == name);
        let places: Vec<_> = source.names().map(place).collect();
        let moved = |g: &IntPoly| {
            let placed = g
                .variables()
                .iter()
                .all(|&variable| places[variable].is_some());
            placed.then(|| self.from_integral(&g.rename(|variable| places[variable].unwrap_or(0))))
        };
        let (numerator, denominator) = source.to_integral(f, &Budget::unlimited()).ok()?;
        let inverse = to.inverse(&moved(&denominator)?.as_constant()?)?;
        Some(self.scale(&moved(&numerator)?, &inverse))
    }

    fn names(&self) -> impl Iterator<Item = &String> {
        self.variables().iter().chain(self.domain().parameters())
    }
}

/// The coefficients of `f` times their least common denominator, and that denominator.
pub(crate) fn clear_denominators(
    f: &Polynomial,
    budget: &Budget,
) -> Result<(Vec<IntPoly>, IntPoly), Stop> {
    let fractions: Vec<_> = f
        .terms()
        .iter()
        .map(|t| &t.coefficient)
        .map(Coefficient::to_function)
        .collect();
    let exact = |f: &IntPoly, divisor: &IntPoly| {
        Ok(f.div_exact(divisor, budget)?
            .expect("a divisor leaves no remainder"))
    };
    let mut common = IntPoly::one();
    for denominator in fractions
        .iter()
        .map(|q| q.denominator())
        .filter(|d| !d.is_one())
    {
        let new = exact(denominator, &common.gcd(denominator, budget)?)?;
        common = common.mul_within(&new, budget)?;
    }
    let numerator = |q: &RationalFunction| {
        q.numerator()
            .mul_within(&exact(&common, q.denominator())?, budget)
    };
    Ok((
        fractions
            .iter()
            .map(|q| numerator(q))
            .collect::<Result<_, _>>()?,
        common,
    ))
}

#[doc(hidden)]
impl Ring {
    pub fn from_scaled(&self, (numerator, denominator): &crate::integral::Scaled) -> Polynomial {
        let reciprocal = num_rational::BigRational::new(1.into(), denominator.clone().into());
        self.scale(&self.from_integral(numerator), &reciprocal.into())
    }
}
