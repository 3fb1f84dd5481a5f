//! The division algorithm, one step at a time (Cox, Little and O'Shea, chapter 2, §3).

use crate::budget::{unlimited, without_limit};
use crate::geobucket::Geobucket;
use crate::{Budget, Polynomial, Ring, Stop, Term};

/// What happened to the leading term of what was left of the dividend.
#[derive(Clone, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "each variant explains its fields")]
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

/// What [`Ring::divide`] gives: dividend = Σ quotientᵢ · divisorᵢ + remainder.
#[derive(Clone, Debug)]
pub struct Division {
    /// One for each divisor.
    pub quotients: Vec<Polynomial>,
    /// No leading term of a divisor divides any of its terms.
    pub remainder: Polynomial,
    /// What a division in progress has yet to deal with.
    rest: Geobucket,
}

impl Division {
    /// Begins to divide `dividend` by this many divisors.
    #[doc(hidden)]
    pub fn new(dividend: Polynomial, divisors: usize) -> Self {
        Self {
            quotients: vec![Polynomial::zero(); divisors],
            remainder: Polynomial::zero(),
            rest: dividend.into(),
        }
    }

    /// What is still to be divided.
    #[doc(hidden)]
    pub fn rest(&self, ring: &Ring) -> Polynomial {
        without_limit(|budget| self.rest.clone().into_polynomial(ring, budget))
    }

    /// Deals with one term, by the first divisor that fits. It is `None` when nothing is left.
    #[doc(hidden)]
    pub fn step(
        &mut self,
        ring: &Ring,
        divisors: &[Polynomial],
    ) -> Result<Option<DivisionStep>, Stop> {
        self.step_among(ring, &mut divisors.iter().enumerate(), unlimited())
    }

    /// The same, for divisors that come with their indices. After an error, the division is lost.
    pub(crate) fn step_among(
        &mut self,
        ring: &Ring,
        divisors: &mut dyn Iterator<Item = (usize, &Polynomial)>,
        budget: &Budget,
    ) -> Result<Option<DivisionStep>, Stop> {
        let Some(term) = self.rest.pop_leading_term(ring, budget)? else {
            return Ok(None);
        };
        let fits = |g: &Polynomial| {
            g.leading_term()
                .is_some_and(|lead| ring.term_goes_into(lead, &term))
        };
        let Some((divisor, g)) = Iterator::find(&mut &mut *divisors, |(_, g)| fits(g)) else {
            self.remainder.push(term.clone());
            return Ok(Some(DivisionStep::SetAside { term }));
        };
        let (domain, lead) = (ring.domain(), &g.terms()[0]);
        let coefficient = domain.quotient(&term.coefficient, &lead.coefficient, budget)?;
        let negated = Term::new(
            domain.neg(&coefficient),
            lead.monomial.complement(&term.monomial),
        );
        // In a field the leading terms cancel exactly, and need not be formed.
        let skipped = usize::from(domain.is_field());
        if skipped == 0 {
            self.rest.add(ring, term.clone().into(), budget)?;
        }
        self.rest.add(
            ring,
            ring.mul_terms(&g.terms()[skipped..], &negated, budget)?,
            budget,
        )?;
        let factor = Term::new(coefficient, negated.monomial);
        append(ring, &mut self.quotients[divisor], factor.clone());
        Ok(Some(DivisionStep::Subtract {
            term,
            divisor,
            factor,
        }))
    }
}

/// Adds a term that is no greater than the last one. Only over Z can it be a like term.
fn append(ring: &Ring, quotient: &mut Polynomial, term: Term) {
    if quotient
        .terms()
        .last()
        .is_some_and(|last| last.monomial == term.monomial)
    {
        *quotient = ring.add(quotient, &term.into());
    } else {
        quotient.push(term);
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
        let mut division = Division::new(f.clone(), divisors.len());
        while division
            .step_among(self, &mut divisors.iter().enumerate(), budget)?
            .is_some()
        {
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

    pub(crate) fn term_divides(&self, divisor: &Term, term: &Term) -> bool {
        divisor.monomial.divides(&term.monomial)
            && self
                .domain()
                .divides(&divisor.coefficient, &term.coefficient)
    }

    /// Whether division by `divisor` would change `term`. In a field, that is to divide it.
    pub(crate) fn term_goes_into(&self, divisor: &Term, term: &Term) -> bool {
        divisor.monomial.divides(&term.monomial)
            && self
                .domain()
                .goes_into(&divisor.coefficient, &term.coefficient)
    }
}
