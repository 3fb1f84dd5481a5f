//! Reduced Gröbner bases when nobody is watching the steps, and the questions that they settle.

use crate::buchberger::strong_basis;
use crate::f4::Problem;
use crate::{Budget, Domain, Order, Polynomial, Ring, Stop, exact, lifting};

/// The effort, about a millisecond, for which exact arithmetic is tried before primes. It is
/// enough for most textbook examples, which thus need no label.
const GLANCE: u64 = 1 << 17;

/// How far a result has been checked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verification {
    /// It was computed or verified in exact arithmetic.
    Exact,
    /// It was lifted from some primes and confirmed modulo further ones, which is not a proof.
    Modular,
}

/// A reduced Gröbner basis.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Basis {
    /// Least leading monomial first. The zero ideal has none.
    pub polynomials: Vec<Polynomial>,
    /// How far they have been checked.
    pub verification: Verification,
}

impl Ring {
    /// The reduced Gröbner basis in this ring's order, by the fastest route. Over Z it is the
    /// reduced strong basis.
    pub fn groebner(&self, generators: &[Polynomial], budget: &Budget) -> Result<Basis, Stop> {
        let (polynomials, verification) = match self.domain() {
            Domain::Rationals => match exact::basis(self, generators, GLANCE, budget)? {
                Some(basis) => (basis, Verification::Exact),
                None => (
                    lifting::candidates(&Problem::new(self, generators, budget))()?,
                    Verification::Modular,
                ),
            },
            _ => (
                self.groebner_exact(generators, budget)?,
                Verification::Exact,
            ),
        };
        Ok(Basis {
            polynomials,
            verification,
        })
    }

    /// The same basis, by a route that proves it. Over Q this can take much longer.
    pub fn groebner_exact(
        &self,
        generators: &[Polynomial],
        budget: &Budget,
    ) -> Result<Vec<Polynomial>, Stop> {
        budget.check()?;
        match *self.domain() {
            Domain::Prime(p) => Problem::new(self, generators, budget).solve_modulo(p),
            Domain::Rationals => match exact::basis(self, generators, 32 * GLANCE, budget)? {
                Some(basis) => Ok(basis),
                None => exact::verified_basis(self, generators, budget),
            },
            Domain::Parameters(_) => exact::parametric_basis(self, generators, budget),
            Domain::Integers => strong_basis(self, generators, budget),
        }
    }

    /// Whether these polynomials are a Gröbner basis of the ideal that they generate.
    pub fn is_groebner(&self, polynomials: &[Polynomial], budget: &Budget) -> Result<bool, Stop> {
        Ok(self.groebner_obstacle(polynomials, budget)?.is_none())
    }

    /// Whether some power of `f` lies in the ideal. The answer is exact.
    pub fn radical_member(
        &self,
        f: &Polynomial,
        generators: &[Polynomial],
        budget: &Budget,
    ) -> Result<bool, Stop> {
        let (ring, system) = self.rabinowitsch(f, generators);
        Ok(ring
            .groebner_exact(&system, budget)?
            .iter()
            .any(Polynomial::is_one))
    }

    /// The generators and 1 − y·f, in grevlex with a new last variable y. They generate the whole
    /// ring exactly when some power of `f` lies in the ideal.
    #[doc(hidden)]
    pub fn rabinowitsch(
        &self,
        f: &Polynomial,
        generators: &[Polynomial],
    ) -> (Ring, Vec<Polynomial>) {
        let names = self
            .variables()
            .iter()
            .cloned()
            .chain([self.fresh_name("y")]);
        let ring = Ring::new(self.domain().clone(), names, Order::Grevlex);
        let lift = |g| {
            ring.rename(g, &Some)
                .expect("the new ring has every variable")
        };
        let mut system: Vec<_> = generators.iter().map(lift).collect();
        system.push(ring.not_all_zero(self.variables().len(), &[lift(f)]));
        (ring, system)
    }

    pub(crate) fn sorted_by_lead(&self, mut basis: Vec<Polynomial>) -> Vec<Polynomial> {
        basis.sort_by(|f, g| self.compare(&f.terms()[0].monomial, &g.terms()[0].monomial));
        basis
    }
}

#[doc(hidden)]
impl Ring {
    /// 1 − Σ wᵢ·dᵢ, where the wᵢ are the variables from `first` on. For some value of them it
    /// vanishes just where not all the dᵢ do. This is Rabinowitsch's trick.
    pub fn not_all_zero(&self, first: usize, polynomials: &[Polynomial]) -> Polynomial {
        let products = (first..)
            .zip(polynomials)
            .map(|(w, d)| self.mul(&self.variable(w), d));
        self.sub(&self.one(), &self.sum(products))
    }
}
