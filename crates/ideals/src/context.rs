//! The budget of a calculation with ideals, and the record of the bases that it took.

use super::rings::Rings;
use porism_algebra::{Budget, Polynomial, Ring, Stop, Verification};

/// An ideal, by its generators.
pub(super) type Ideal = Vec<Polynomial>;

/// Why a basis was computed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Purpose {
    /// To eliminate the variables of the first block.
    Elimination,
    /// To eliminate t from t·I + (1 − t)·J.
    Intersection,
    /// To eliminate t from I + ⟨1 − t·f⟩.
    Saturation,
    /// To see whether I + ⟨1 − y·f⟩ is the whole ring.
    RadicalMembership,
    /// To have a basis in a graded order, which can be homogenised.
    Homogenization,
    /// To read dimensions from the leading monomials, and to look for elements that factor.
    Survey,
    /// To follow the case in which one more polynomial, the last generator, vanishes.
    Case,
    /// To treat the variables of the last block as coefficients, which leaves finitely many points.
    GenericFibre,
    /// To find the polynomial that one variable satisfies.
    Eliminant,
    /// To have a triangular system.
    Triangular,
    /// To give a result in the order of its ring.
    Result,
}

/// A basis that was computed on the way to an answer.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Auxiliary {
    pub purpose: Purpose,
    pub ring: Ring,
    pub generators: Vec<Polynomial>,
    pub basis: Vec<Polynomial>,
}

/// Does the operations on ideals. Those that give an ideal give its reduced basis.
#[derive(Debug)]
pub struct IdealContext<'a> {
    pub(super) budget: &'a Budget,
    exact: bool,
    verification: Verification,
    record: Vec<Auxiliary>,
    unrecorded: usize,
}

/// A decomposition can take thousands of bases, of which nobody would read more than these.
const RECORD_LIMIT: usize = 40;

impl<'a> IdealContext<'a> {
    /// A context that takes the fastest route to each basis.
    pub fn new(budget: &'a Budget) -> Self {
        Self {
            budget,
            exact: false,
            verification: Verification::Exact,
            record: Vec::new(),
            unrecorded: 0,
        }
    }

    /// A context that uses only bases that are verified in exact arithmetic.
    pub fn exact(budget: &'a Budget) -> Self {
        Self {
            exact: true,
            ..Self::new(budget)
        }
    }

    /// How far the least certain basis so far was checked.
    pub fn verification(&self) -> Verification {
        self.verification
    }

    /// The first bases computed, in order.
    pub fn record(&self) -> &[Auxiliary] {
        &self.record
    }

    /// How many more there were.
    pub fn unrecorded(&self) -> usize {
        self.unrecorded
    }

    /// The reduced basis in the order of `ring`.
    pub fn basis(
        &mut self,
        purpose: Purpose,
        ring: &Ring,
        generators: &[Polynomial],
    ) -> Result<Vec<Polynomial>, Stop> {
        let basis = self.unrecorded_basis(ring, generators)?;
        // A change of order is often no work at all.
        let same = generators.len() == basis.len()
            && generators.iter().all(|f| basis.contains(&ring.monic(f)));
        if same && (purpose == Purpose::Result || !self.record.is_empty()) {
            return Ok(basis);
        }
        if self.record.len() < RECORD_LIMIT {
            let (ring, generators) = (ring.clone(), generators.to_vec());
            self.record.push(Auxiliary {
                purpose,
                ring,
                generators,
                basis: basis.clone(),
            });
        } else {
            self.unrecorded += 1;
        }
        Ok(basis)
    }

    pub(super) fn unrecorded_basis(
        &mut self,
        ring: &Ring,
        generators: &[Polynomial],
    ) -> Result<Vec<Polynomial>, Stop> {
        self.budget.check()?;
        if self.exact {
            return ring.groebner_exact(generators, self.budget);
        }
        let basis = ring.groebner(generators, self.budget)?;
        if basis.verification != Verification::Exact {
            self.verification = basis.verification;
        }
        Ok(basis.polynomials)
    }

    /// The reduced basis in `ring` of an ideal of `source`, whose variables `ring` has.
    pub(super) fn basis_in(
        &mut self,
        purpose: Purpose,
        ring: &Ring,
        source: &Ring,
        generators: &[Polynomial],
    ) -> Result<Vec<Polynomial>, Stop> {
        self.basis(purpose, ring, &ring.import_all(source, generators))
    }

    /// Whether the ideal with this Gröbner basis contains all of `polynomials`.
    pub fn contains(
        &self,
        ring: &Ring,
        basis: &[Polynomial],
        polynomials: &[Polynomial],
    ) -> Result<bool, Stop> {
        for f in polynomials {
            if !ring.normal_form(f, basis, self.budget)?.is_zero() {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// Whether a reduced basis is that of the whole ring.
pub(super) fn is_unit(basis: &[Polynomial]) -> bool {
    basis.first().is_some_and(Polynomial::is_one)
}
