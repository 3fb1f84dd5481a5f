//! Marks a student's answer: is it right up to a constant, and if not, where does it first go wrong?

use std::collections::{HashMap, HashSet};

use porism_algebra::{Budget, Coefficient, Monomial, Polynomial, Ring, Stop, Term};

/// The first place, from the greatest term down, where an answer departs from the right one.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum Slip {
    /// The right answer has no term with this monomial.
    Extra(Term),
    Sign(Term),
    Coefficient(Term),
    /// A term is missing after this one, or at the front.
    Missing(Option<Term>),
}

/// The first slip in `answer`, or `None` if it is a nonzero multiple of `right`.
///
/// The answer is compared with the multiple of `right` that it agrees with in most terms, so a slip
/// in the first term is not blamed on all the others.
pub(super) fn first_slip(ring: &Ring, answer: &Polynomial, right: &Polynomial) -> Option<Slip> {
    let right = ring.scale(right, &likeliest_factor(ring, answer, right));
    let (mine, theirs) = (answer.terms(), right.terms());
    let agreed = mine.iter().zip(theirs).take_while(|(a, b)| a == b).count();
    let missing = || Slip::Missing(agreed.checked_sub(1).map(|last| mine[last].clone()));
    Some(match (mine.get(agreed), theirs.get(agreed)) {
        (None, None) => return None,
        (None, Some(_)) => missing(),
        (Some(a), Some(b)) if ring.compare(&a.monomial, &b.monomial).is_lt() => {
            // A term with a mistaken exponent is both extra and missing; pointing at it helps more.
            match coefficient(&right, &a.monomial) {
                Some(_) => missing(),
                None => Slip::Extra(a.clone()),
            }
        }
        (Some(a), Some(b)) if a.monomial == b.monomial => {
            match ring.domain().neg(&a.coefficient) == b.coefficient {
                true => Slip::Sign(a.clone()),
                false => Slip::Coefficient(a.clone()),
            }
        }
        (Some(a), _) => Slip::Extra(a.clone()),
    })
}

fn coefficient<'a>(f: &'a Polynomial, monomial: &Monomial) -> Option<&'a Coefficient> {
    let like = f.terms().iter().find(|term| term.monomial == *monomial);
    like.map(|term| &term.coefficient)
}

fn likeliest_factor(ring: &Ring, answer: &Polynomial, right: &Polynomial) -> Coefficient {
    let ratio = |a: &Term| {
        ring.domain()
            .div(&a.coefficient, coefficient(right, &a.monomial)?)
    };
    let ratios: Vec<_> = answer.terms().iter().take(100).filter_map(ratio).collect();
    let support = |c: &&Coefficient| (ratios.iter().filter(|other| other == c).count(), c.is_one());
    let likeliest = ratios.iter().rev().max_by_key(support);
    likeliest.cloned().unwrap_or(Coefficient::ONE)
}

/// The first term of `f` that a leading monomial of `basis` divides, with that element's index.
pub(super) fn reducible_term<'a>(
    f: &'a Polynomial,
    basis: &[Polynomial],
) -> Option<(&'a Term, usize)> {
    f.terms().iter().find_map(|term| {
        let fits = |g: &Polynomial| {
            g.leading_monomial()
                .is_some_and(|m| m.divides(&term.monomial))
        };
        Some((term, basis.iter().position(fits)?))
    })
}

/// Whether `answer` is a nonzero multiple of a remainder of `f` on division by `basis`.
///
/// Until the basis is a Gröbner basis, the remainder depends on the divisor chosen at each term.
/// Whatever the choices, what is subtracted lies in the span of the multiples m·g that some
/// division could use, and all of that span has a standard representation below `f`. So it is
/// enough to compare `answer` and `f` modulo the span.
pub(super) fn is_remainder(
    ring: &Ring,
    answer: &Polynomial,
    f: &Polynomial,
    basis: &[Polynomial],
    budget: &Budget,
) -> Result<bool, Stop> {
    if reducible_term(answer, basis).is_some() {
        return Ok(false);
    }
    if ring.monic(answer) == ring.monic(&ring.normal_form(f, basis, budget)?) {
        return Ok(true);
    }
    let span = Span::of_usable_multiples(ring, f, basis, budget)?;
    let residue = |f: &Polynomial| Ok(ring.monic(&span.reduce(f.clone(), budget)?));
    Ok(residue(answer)? == residue(f)?)
}

/// A vector space of polynomials, as monic rows with distinct leading monomials.
struct Span<'a> {
    ring: &'a Ring,
    rows: HashMap<Monomial, Polynomial>,
}

impl<'a> Span<'a> {
    fn of_usable_multiples(
        ring: &'a Ring,
        f: &Polynomial,
        basis: &[Polynomial],
        budget: &Budget,
    ) -> Result<Self, Stop> {
        let rows = HashMap::new();
        let mut span = Self { ring, rows };
        let mut waiting: Vec<_> = f.terms().iter().map(|term| term.monomial.clone()).collect();
        let mut seen = HashSet::new();
        while let Some(monomial) = waiting.pop() {
            if !seen.insert(monomial.clone()) {
                continue;
            }
            for g in basis {
                let Some(factor) = g.leading_monomial().and_then(|m| monomial.checked_div(m))
                else {
                    continue;
                };
                let multiple = ring.mul_term(g, &Term::new(Coefficient::ONE, factor))?;
                waiting.extend(multiple.terms().iter().map(|term| term.monomial.clone()));
                let row = ring.monic(&span.reduce(multiple, budget)?);
                if let Some(lead) = row.leading_monomial() {
                    span.rows.insert(lead.clone(), row);
                }
            }
        }
        Ok(span)
    }

    fn reduce(&self, mut f: Polynomial, budget: &Budget) -> Result<Polynomial, Stop> {
        loop {
            budget.check()?;
            let pivot = |term: &Term| {
                Some(
                    self.ring
                        .scale(self.rows.get(&term.monomial)?, &term.coefficient),
                )
            };
            match f.terms().iter().find_map(pivot) {
                Some(multiple) => f = self.ring.sub(&f, &multiple),
                None => return Ok(f),
            }
        }
    }
}
