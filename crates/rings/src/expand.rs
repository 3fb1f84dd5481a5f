//! Arithmetic on what a user wrote. Each operation is priced before it is done, so that a sheet
//! past the limits is refused at once, and the same way on every machine.

use std::cell::Cell;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::ToPrimitive;
use porism_algebra::{Coefficient, Domain, Monomial, Polynomial, Ring, Term};
use porism_syntax::{Error, Factor, Limit, Sign, Span};
use rustc_hash::FxHashMap;

/// A ring, and the work that has been done in it.
pub(super) struct Expander {
    pub ring: Ring,
    work: Cell<u64>,
}

fn height(f: &Polynomial) -> u64 {
    let sizes = f.terms().iter().map(|term| term.coefficient.bits());
    sizes.max().unwrap_or(0)
}

/// A bound on the terms of a power, by the ways to choose them and by the degrees that they can
/// have. It lets a hopeless power be refused before any work is done on it.
fn most_terms_of_power(f: &Polynomial, exponent: u32) -> usize {
    let n = f64::from(exponent);
    let multisets = |size: f64, kinds: usize| {
        (1..kinds)
            .map(|i| (size + i as f64) / i as f64)
            .product::<f64>()
    };
    let variables = f.variables();
    let choices = multisets(n, f.terms().len());
    let in_simplex = multisets(n * f.total_degree() as f64, variables.len() + 1);
    let in_box: f64 = variables
        .iter()
        .map(|&v| n * f64::from(f.degree(v)) + 1.0)
        .product();
    choices.min(in_simplex).min(in_box) as usize
}

impl Expander {
    pub fn new(ring: Ring) -> Expander {
        let work = Cell::new(0);
        Expander { ring, work }
    }

    /// Forgets the work done so far.
    pub fn reset(&self) {
        self.work.set(0);
    }

    /// Pays for operations on this many terms, with coefficients of this many bits. Terms cost
    /// more in a wide ring, and big numbers as much more as their gcds do.
    pub fn charge(&self, terms: u64, bits: u64, span: Span) -> Result<(), Error> {
        let words = bits / 64;
        if self.ring.domain().parameters().is_empty() {
            // A fraction has two numbers, and a digit is 10/3 bits.
            Limit::Digits.check((words * 64 * 3 / 20) as usize, span)?;
        }
        let each = 1
            + self.ring.variables().len() as u64 / 12
            + 2 * words
            + words.saturating_mul(words) / 32;
        let work = self.work.get().saturating_add(terms.saturating_mul(each));
        self.work.set(work);
        Limit::Expansion.check(usize::try_from(work).unwrap_or(usize::MAX), span)
    }

    pub fn copy(&self, f: &Polynomial, span: Span) -> Result<Polynomial, Error> {
        self.charge(f.terms().len() as u64, 0, span)?;
        Ok(f.clone())
    }

    /// `c` times or over a number that was written at `span`.
    pub fn scale(
        &self,
        c: &Coefficient,
        operation: Factor,
        number: &BigRational,
        span: Span,
    ) -> Result<Coefficient, Error> {
        let domain = self.ring.domain();
        let number = match number.numer().to_i64() {
            Some(small) if number.is_integer() => domain.integer(small),
            _ => domain
                .rational(number)
                .ok_or_else(|| self.no_inverse(false, span))?,
        };
        if c.is_one() && operation == Factor::Times {
            return Ok(number);
        }
        self.charge(1, c.bits() + number.bits(), span)?;
        match operation {
            Factor::Times => Ok(domain.mul(c, &number)),
            Factor::Over => {
                (domain.div(c, &number)).ok_or_else(|| self.no_inverse(number.is_zero(), span))
            }
        }
    }

    /// Pays for the gcds of an operation on fractions in the parameters. Cancelling can fill every
    /// gap between the exponents of a sparse polynomial, as in (a⁹ − 1)/(a − 1).
    fn charge_cancelling(&self, operands: [&Coefficient; 2], span: Span) -> Result<(), Error> {
        if self.ring.domain().parameters().is_empty() {
            return Ok(());
        }
        let [a, b] = operands.map(Coefficient::to_function);
        let below = [a.denominator(), b.denominator()];
        if below.iter().all(|f| f.len() == 1) {
            return Ok(());
        }
        for f in [a.numerator(), b.numerator(), below[0], below[1]] {
            let mut terms = f.len() as f64;
            for v in f.variables().into_iter().filter(|_| f.len() > 1) {
                if below.iter().any(|g| g.len() > 1 && g.degree(v) > 0) {
                    let mut occurs = vec![false; f.degree(v) as usize + 1];
                    f.terms()
                        .for_each(|(exponents, _)| occurs[exponents[v] as usize] = true);
                    terms *= occurs.len() as f64
                        / occurs.iter().filter(|&&occurs| occurs).count() as f64;
                }
            }
            self.charge(20 + (4.0 * terms).min(1e9) as u64, 0, span)?;
        }
        Ok(())
    }

    pub fn sum(&self) -> Sum<'_> {
        let terms = FxHashMap::default();
        Sum {
            expander: self,
            terms,
        }
    }

    pub fn mul(&self, f: &Polynomial, g: &Polynomial, span: Span) -> Result<Polynomial, Error> {
        let products = f.terms().len() as u64 * g.terms().len() as u64;
        // Each of several products is also looked up among the others, and sorted.
        let operations = if products > 1 { 3 * products } else { products };
        self.charge(operations, height(f) + height(g), span)?;
        let greatest = |term: &Term| term.monomial.exponents().iter().copied().max().unwrap_or(0);
        let mut sum = self.sum();
        for (a, b) in f
            .terms()
            .iter()
            .flat_map(|a| g.terms().iter().map(move |b| (a, b)))
        {
            let monomial = a.monomial.checked_mul(&b.monomial);
            let monomial = monomial.map_err(|_| Error::limit(span, Limit::Exponent))?;
            self.charge_cancelling([&a.coefficient, &b.coefficient], span)?;
            let term = Term::new(
                self.ring.domain().mul(&a.coefficient, &b.coefficient),
                monomial,
            );
            Limit::Exponent.check(greatest(&term) as usize, span)?;
            if products == 1 {
                return Ok(term.into());
            }
            sum.add_term(term, span)?;
        }
        Ok(sum.total())
    }

    /// By the binomial theorem, on the leading term and the rest. That takes a few operations for
    /// each term of the result, where squaring would take one for each pair of terms of its root.
    pub fn pow(&self, f: &Polynomial, exponent: u32, span: Span) -> Result<Polynomial, Error> {
        let [lead, _, ..] = f.terms() else {
            return self.term_power(f, exponent, span);
        };
        Limit::Expansion.check(most_terms_of_power(f, exponent), span)?;
        let (lead, tail) = (Polynomial::from(lead.clone()), f.tail());
        let mut sum = self.sum();
        let (mut binomial, mut tail_power) = (BigInt::from(1), self.ring.one());
        for k in 0..=exponent {
            if k > 0 {
                self.charge(1, binomial.bits(), span)?;
                binomial = binomial * (exponent - k + 1) / k;
                tail_power = self.mul(&tail_power, &tail, span)?;
            }
            let count = self.scale(
                &Coefficient::ONE,
                Factor::Times,
                &binomial.clone().into(),
                span,
            )?;
            let count = self.ring.constant(count);
            let factor = self.mul(&count, &self.term_power(&lead, exponent - k, span)?, span)?;
            sum.add(Sign::Plus, &self.mul(&factor, &tail_power, span)?, span)?;
        }
        Ok(sum.total())
    }

    fn term_power(
        &self,
        term: &Polynomial,
        exponent: u32,
        span: Span,
    ) -> Result<Polynomial, Error> {
        match exponent {
            0 => Ok(self.ring.one()),
            1 => Ok(term.clone()),
            _ => {
                let root = self.term_power(term, exponent / 2, span)?;
                let square = self.mul(&root, &root, span)?;
                if exponent.is_multiple_of(2) {
                    Ok(square)
                } else {
                    self.mul(&square, term, span)
                }
            }
        }
    }

    /// `f` over a constant. `span` is the divisor's.
    pub fn div(
        &self,
        f: &Polynomial,
        divisor: &Polynomial,
        span: Span,
    ) -> Result<Polynomial, Error> {
        let Some(divisor) = divisor.as_constant() else {
            let message = "Dividing by a variable does not give a polynomial. Multiply both sides \
                           by it, or use `divide(f, g)` for division with a remainder.";
            return Err(Error::new(span, message));
        };
        let domain = self.ring.domain();
        let inverse = domain.inverse(&divisor).unwrap_or(Coefficient::ONE);
        let refused = || self.no_inverse(divisor.is_zero(), span);
        if divisor.is_zero() {
            return Err(refused());
        }
        self.charge(2 * f.terms().len() as u64, height(f) + divisor.bits(), span)?;
        let mut terms = Vec::new();
        for term in f.terms() {
            self.charge_cancelling([&term.coefficient, &inverse], span)?;
            let quotient = domain
                .div(&term.coefficient, &divisor)
                .ok_or_else(refused)?;
            terms.push(Term::new(quotient, term.monomial.clone()));
        }
        Ok(self.ring.polynomial(terms))
    }

    /// The error for a division that this domain does not have.
    fn no_inverse(&self, by_zero: bool, span: Span) -> Error {
        let message = match self.ring.domain() {
            Domain::Prime(p) => {
                format!("This is a division by zero: in GF({p}), every multiple of {p} is 0.")
            }
            _ if by_zero => "This is a division by zero.".to_owned(),
            _ => "There are no fractions in `ZZ`. Use `QQ` for the coefficients.".to_owned(),
        };
        Error::new(span, message)
    }
}

/// A sum being collected. Like terms meet one at a time, since a sum of fractions can grow too.
pub(super) struct Sum<'a> {
    expander: &'a Expander,
    terms: FxHashMap<Monomial, Coefficient>,
}

impl Sum<'_> {
    pub fn add(&mut self, sign: Sign, f: &Polynomial, span: Span) -> Result<(), Error> {
        self.expander.charge(2 * f.terms().len() as u64, 0, span)?;
        let mut terms = f.terms().iter();
        terms.try_for_each(|term| self.add_signed(sign, term.clone(), span))
    }

    /// Adds a term that has been paid for.
    pub fn add_signed(&mut self, sign: Sign, mut term: Term, span: Span) -> Result<(), Error> {
        if sign == Sign::Minus {
            term.coefficient = self.expander.ring.domain().neg(&term.coefficient);
        }
        self.add_term(term, span)
    }

    fn add_term(&mut self, term: Term, span: Span) -> Result<(), Error> {
        let sum = self.terms.entry(term.monomial).or_insert(Coefficient::ZERO);
        if sum.is_zero() {
            *sum = term.coefficient;
            return Ok(());
        }
        let bits = sum.bits().max(term.coefficient.bits());
        if bits >= 64 {
            self.expander.charge(1, bits, span)?;
        }
        self.expander
            .charge_cancelling([sum, &term.coefficient], span)?;
        *sum = self.expander.ring.domain().add(sum, &term.coefficient);
        Ok(())
    }

    pub fn total(self) -> Polynomial {
        let terms = self
            .terms
            .into_iter()
            .map(|(monomial, c)| Term::new(c, monomial));
        self.expander.ring.polynomial(terms)
    }
}

#[cfg(test)]
mod tests {
    use porism_algebra::{Domain, Order, Ring};

    use crate::sheet::parse_polynomial;

    #[test]
    fn powers_agree_with_the_algebra_crate() {
        for domain in [Domain::Rationals, Domain::Integers, Domain::Prime(3)] {
            let ring = Ring::new(domain, ["x", "y"], Order::Grevlex);
            let read = |text: &str| parse_polynomial(text, &ring).unwrap();
            for base in ["0", "-2xy", "x - 1", "2x^2 - xy + 5y - 7"] {
                for exponent in [0, 1, 2, 9] {
                    assert_eq!(
                        read(&format!("({base})^{exponent}")),
                        ring.pow(&read(base), exponent)
                    );
                }
            }
        }
    }

    #[test]
    fn large_powers_of_short_polynomials_are_within_the_limit() {
        let ring = Ring::new(Domain::Rationals, ["x", "y", "z"], Order::Lex);
        let terms = |text| parse_polynomial(text, &ring).unwrap().terms().len();
        assert_eq!(terms("(x + 1)^1000"), 1001);
        assert_eq!(terms("(x + y + z + 1)^30"), 5456);
    }
}
