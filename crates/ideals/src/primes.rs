//! Minimal primes and radicals over a field, after Gianni, Trager and Zacharias.
//!
//! An ideal is first split along the factors of its basis elements. When none factors, a largest
//! independent set of variables is treated as coefficients, which leaves finitely many points;
//! `generic` decomposes those. The components on which the set is not independent are cut out and
//! taken up later. Ideals are taken in order of decreasing dimension, so a prime is minimal exactly
//! when it contains none of those found before it.

use super::context::Ideal;
use super::rings::Rings;
use super::{IdealContext, Purpose};
use porism_algebra::Staircase;
use porism_algebra::{Order, Polynomial, Ring, Stop};

/// A reduced basis in grevlex that waits to be decomposed, with a largest independent set.
struct Pending {
    basis: Ideal,
    independent: Vec<usize>,
}

impl IdealContext<'_> {
    /// The minimal primes of an ideal over a field, those of greatest dimension first.
    pub fn components(&mut self, ring: &Ring, ideal: &[Polynomial]) -> Result<Vec<Ideal>, Stop> {
        let graded = ring.with_order(Order::Grevlex);
        let generators = graded.import_all(ring, ideal);
        let basis = self.basis(Purpose::Survey, &graded, &generators)?;
        let primes = self.minimal_primes(&graded, basis, &generators)?;
        primes
            .iter()
            .map(|prime| self.basis_in(Purpose::Result, ring, &graded, prime))
            .collect()
    }

    /// The radical of an ideal over a field.
    pub fn radical(&mut self, ring: &Ring, ideal: &[Polynomial]) -> Result<Ideal, Stop> {
        let graded = ring.with_order(Order::Grevlex);
        let (mut generators, mut is_basis) = (graded.import_all(ring, ideal), false);
        // Dropping repeated factors is cheap, and often all that is needed.
        let basis = loop {
            let parts = generators
                .iter()
                .filter(|f| !f.is_zero())
                .map(|f| self.square_free(&graded, f));
            let parts = parts.collect::<Result<Vec<_>, _>>()?;
            if is_basis
                && parts
                    .iter()
                    .map(Polynomial::total_degree)
                    .eq(generators.iter().map(Polynomial::total_degree))
            {
                break generators;
            }
            generators = self.basis(Purpose::Survey, &graded, &parts)?;
            is_basis = true;
        };
        let radical = if basis.len() < 2 {
            basis
        } else if Staircase::new(&graded, &basis).is_finite() {
            self.finite_radical(&graded, basis)?
        } else {
            let primes = self.minimal_primes(&graded, basis, &graded.import_all(ring, ideal))?;
            self.intersect_all(&graded, primes)?
        };
        self.basis_in(Purpose::Result, ring, &graded, &radical)
    }

    /// Seidenberg's lemma: an ideal is radical once it holds a square-free polynomial in each variable.
    fn finite_radical(&mut self, ring: &Ring, mut basis: Ideal) -> Result<Ideal, Stop> {
        for v in (0..ring.variables().len()).rev() {
            if self
                .generic_fibre(ring, &basis, &[])?
                .is_radical_by_images(self.budget)?
            {
                break;
            }
            let eliminant = self.eliminant(ring, &basis, &ring.variable(v), &[])?;
            let part = ring.normal_form(
                &eliminant.square_free(ring, self.budget)?,
                &basis,
                self.budget,
            )?;
            if !part.is_zero() {
                basis.push(part);
                basis = self.basis(Purpose::Case, ring, &basis)?;
            }
        }
        Ok(basis)
    }

    fn square_free(&self, ring: &Ring, f: &Polynomial) -> Result<Polynomial, Stop> {
        let factors = ring.factor(f, self.budget)?.factors;
        factors.iter().try_fold(ring.one(), |product, (f, _)| {
            ring.mul_within(&product, f, self.budget)
        })
    }

    /// The minimal primes as reduced bases of `ring`, which is in grevlex, from the reduced basis.
    /// Some other `elements` of the ideal, such as its generators, may factor where the basis does not.
    pub(super) fn minimal_primes(
        &mut self,
        ring: &Ring,
        basis: Ideal,
        elements: &[Polynomial],
    ) -> Result<Vec<Ideal>, Stop> {
        let (mut found, mut pending) = (Vec::new(), Vec::new());
        let mut fresh = self
            .split_by_factors(ring, &basis, elements)?
            .unwrap_or_else(|| vec![basis]);
        loop {
            for basis in fresh.drain(..) {
                let independent = Staircase::new(ring, &basis).independent_set(self.budget)?;
                if !pending.iter().any(|other: &Pending| other.basis == basis) {
                    pending.extend(independent.map(|independent| Pending { basis, independent }));
                }
            }
            let Some(next) = (0..pending.len()).max_by_key(|&i| pending[i].independent.len())
            else {
                return Ok(found);
            };
            let Pending { basis, independent } = pending.remove(next);
            if self.contains_any(ring, &basis, &found)? {
                continue;
            }
            if basis.iter().all(|f| f.total_degree() == 1) {
                found.push(basis);
                continue;
            }
            if let Some(parts) = self.split_by_factors(ring, &basis, &basis)? {
                fresh = parts;
                continue;
            }
            let fibre = self.generic_fibre(ring, &basis, &independent)?;
            let unmixed = self.contract(ring, basis, &fibre, Some(&mut fresh))?;
            for prime in self.generic_primes(ring, unmixed, fibre)? {
                if !self.contains_any(ring, &prime, &found)? {
                    found.push(prime);
                }
            }
        }
    }

    fn contains_any(
        &self,
        ring: &Ring,
        basis: &[Polynomial],
        ideals: &[Ideal],
    ) -> Result<bool, Stop> {
        for ideal in ideals {
            if self.contains(ring, basis, ideal)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Larger ideals with the same zeros between them, if one of `elements` of the ideal factors.
    fn split_by_factors(
        &mut self,
        ring: &Ring,
        basis: &[Polynomial],
        elements: &[Polynomial],
    ) -> Result<Option<Vec<Ideal>>, Stop> {
        let mut elements = Vec::from_iter(elements.iter().filter(|f| f.total_degree() > 1));
        elements.sort_by_key(|f| f.terms().len());
        'elements: for f in elements {
            let factors = ring.factor(f, self.budget)?.factors;
            for (factor, _) in &factors {
                if self.contains(ring, basis, std::slice::from_ref(factor))? {
                    continue 'elements;
                }
            }
            let mut parts = Vec::new();
            for (i, (factor, _)) in factors.iter().enumerate() {
                let mut part = self.basis(
                    Purpose::Case,
                    ring,
                    &[basis, std::slice::from_ref(factor)].concat(),
                )?;
                // Whatever lies where an earlier factor vanishes belongs to that factor's part.
                for (earlier, _) in &factors[..i] {
                    if basis.len() > 1 && !Staircase::new(ring, &part).is_finite() {
                        part = self.saturate_by(ring, &part, earlier)?;
                    }
                }
                parts.push(part);
            }
            return Ok(Some(parts));
        }
        Ok(None)
    }
}
