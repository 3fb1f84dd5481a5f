//! The division algorithm, one step at a time (Cox, Little and O'Shea, chapter 2, §3).

use crate::geobucket::Geobucket;
use crate::{Budget, Polynomial, Ring, Stop, Term};

/// What happened to the leading term of what was left of the dividend.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum DivisionStep {
    /// `factor` times the divisor of this index was subtracted, which cancels `term`. Over Z it
    /// may only shrink the coefficient.
    Subtract {
        term: Term,
        divisor: usize,
        factor: Term,
    },
    /// No divisor fits `term`, so it went to the remainder.
    SetAside { term: Term },
}

/// A long division in progress. At all times, dividend = Σ quotientᵢ · divisorᵢ + remainder + rest.
#[derive(Clone, Debug)]
pub struct Division {
    /// One for each divisor.
    pub quotients: Vec<Polynomial>,
    pub remainder: Polynomial,
    rest: Geobucket,
}

impl Division {
    /// Begins to divide `dividend` by this many divisors.
    pub fn new(ring: &Ring, dividend: Polynomial, divisors: usize) -> Self {
        let mut rest = Geobucket::default();
        rest.add(ring, dividend);
        Self {
            quotients: vec![Polynomial::zero(); divisors],
            remainder: Polynomial::zero(),
            rest,
        }
    }

    /// What is still to be divided.
    pub fn rest(&self, ring: &Ring) -> Polynomial {
        self.rest.clone().into_polynomial(ring)
    }

    /// Deals with one term, by the first divisor that fits. It is `None` when nothing is left.
    pub fn step(
        &mut self,
        ring: &Ring,
        divisors: &[Polynomial],
    ) -> Result<Option<DivisionStep>, Stop> {
        self.step_among(ring, &mut divisors.iter().enumerate())
    }

    /// The same, for divisors that come with their indices.
    pub(crate) fn step_among(
        &mut self,
        ring: &Ring,
        divisors: &mut dyn Iterator<Item = (usize, &Polynomial)>,
    ) -> Result<Option<DivisionStep>, Stop> {
        let Some(term) = self.rest.pop_leading_term(ring) else {
            return Ok(None);
        };
        for (divisor, g) in divisors {
            let Some(factor) = g
                .leading_term()
                .and_then(|lead| ring.term_quotient(&term, lead))
            else {
                continue;
            };
            let negated = Term::new(
                ring.domain().neg(&factor.coefficient),
                factor.monomial.clone(),
            );
            // In a field the leading terms cancel exactly, and need not be formed.
            let exact = ring.domain().is_field();
            let multiple = ring.mul_terms(&g.terms[usize::from(exact)..], &negated);
            if !exact || multiple.is_err() {
                self.rest.add(ring, term.clone().into());
            }
            self.rest.add(ring, multiple?);
            append(ring, &mut self.quotients[divisor], factor.clone());
            return Ok(Some(DivisionStep::Subtract {
                term,
                divisor,
                factor,
            }));
        }
        self.remainder.terms.push(term.clone());
        Ok(Some(DivisionStep::SetAside { term }))
    }
}

/// Adds a term that is no greater than the last one. Only over Z can it be a like term.
fn append(ring: &Ring, quotient: &mut Polynomial, mut term: Term) {
    if let Some(like) = quotient.terms.pop_if(|last| last.monomial == term.monomial) {
        term.coefficient = ring.domain().add(&term.coefficient, &like.coefficient);
    }
    if !term.coefficient.is_zero() {
        quotient.terms.push(term);
    }
}

impl Ring {
    /// Divides `f` by `divisors`, always by the first that fits. Zero divisors never fit.
    ///
    /// ```
    /// use porism_algebra::{Budget, Domain, Order, Ring};
    ///
    /// let ring = Ring::new(Domain::Rationals, ["x"], Order::Lex);
    /// let x = ring.variable(0);
    /// let division = ring.divide(&ring.pow(&x, 2), &[ring.sub(&x, &ring.one())], &Budget::unlimited())?;
    /// assert_eq!(ring.text(&division.quotients[0]), "x + 1");
    /// assert_eq!(ring.text(&division.remainder), "1");
    /// # Ok::<(), porism_algebra::Stop>(())
    /// ```
    pub fn divide(
        &self,
        f: &Polynomial,
        divisors: &[Polynomial],
        budget: &Budget,
    ) -> Result<Division, Stop> {
        let mut division = Division::new(self, f.clone(), divisors.len());
        while division.step(self, divisors)?.is_some() {
            budget.check()?;
        }
        Ok(division)
    }

    /// The remainder of `f` on division by `basis`. It is unique if that is a Gröbner basis.
    pub fn normal_form(
        &self,
        f: &Polynomial,
        basis: &[Polynomial],
        budget: &Budget,
    ) -> Result<Polynomial, Stop> {
        Ok(self.divide(f, basis, budget)?.remainder)
    }

    /// How many times `divisor` goes into `term`, unless it does not fit at all.
    pub(crate) fn term_quotient(&self, term: &Term, divisor: &Term) -> Option<Term> {
        let monomial = term.monomial.checked_div(&divisor.monomial)?;
        let coefficient = self
            .domain()
            .quotient(&term.coefficient, &divisor.coefficient);
        (!coefficient.is_zero()).then(|| Term::new(coefficient, monomial))
    }
}
