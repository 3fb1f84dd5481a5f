//! Intersection, quotient, saturation and homogenisation, over any coefficients.

use super::context::{Ideal, is_unit};
use super::rings::Rings;
use super::{IdealContext, Purpose};
use porism_algebra::{Order, Polynomial, Ring, Stop, Term};

impl IdealContext<'_> {
    /// I ∩ J.
    pub fn intersect(
        &mut self,
        ring: &Ring,
        i: &[Polynomial],
        j: &[Polynomial],
    ) -> Result<Ideal, Stop> {
        let both = self.meet(ring, i, j)?;
        self.basis(Purpose::Result, ring, &both)
    }

    /// Generators of I ∩ J: what t·I + (1 − t)·J leaves without t.
    fn meet(&mut self, ring: &Ring, i: &[Polynomial], j: &[Polynomial]) -> Result<Ideal, Stop> {
        let wider = ring.with_variable("t", 0);
        let t = wider.variable(0);
        let mut system = Vec::new();
        for (weight, ideal) in [(&t, i), (&wider.sub(&wider.one(), &t), j)] {
            for f in wider.import_all(ring, ideal) {
                system.push(wider.mul_within(weight, &f, self.budget)?);
            }
        }
        self.project(Purpose::Intersection, &wider, &system, &[0], ring)
    }

    /// The intersection of any number of ideals.
    pub(super) fn intersect_all(
        &mut self,
        ring: &Ring,
        mut ideals: Vec<Ideal>,
    ) -> Result<Ideal, Stop> {
        ideals.retain(|ideal| !is_unit(ideal));
        let mut common = ideals.pop().unwrap_or_else(|| vec![ring.one()]);
        while let Some(ideal) = ideals.pop() {
            if ideal != common {
                common = self.meet(ring, &common, &ideal)?;
            }
        }
        self.basis(Purpose::Result, ring, &common)
    }

    /// I : J, the intersection over the generators g of J of (I ∩ ⟨g⟩)/g.
    pub fn quotient(
        &mut self,
        ring: &Ring,
        i: &[Polynomial],
        j: &[Polynomial],
    ) -> Result<Ideal, Stop> {
        let mut parts = Vec::new();
        for g in j.chunks(1).filter(|g| !g[0].is_zero()) {
            let mut part = Vec::new();
            for multiple in self.meet(ring, i, g)? {
                part.push(ring.divide(&multiple, g, self.budget)?.quotients.remove(0));
            }
            parts.push(part);
        }
        self.intersect_all(ring, parts)
    }

    /// I : J^∞, the intersection of the saturations by the generators of J.
    pub fn saturate(
        &mut self,
        ring: &Ring,
        i: &[Polynomial],
        j: &[Polynomial],
    ) -> Result<Ideal, Stop> {
        let parts = j
            .iter()
            .filter(|g| !g.is_zero())
            .map(|g| self.saturate_by(ring, i, g));
        let parts = parts.collect::<Result<_, _>>()?;
        self.intersect_all(ring, parts)
    }

    /// Generators of I : f^∞, which are the reduced basis if `ring` is in grevlex.
    pub(super) fn saturate_by(
        &mut self,
        ring: &Ring,
        i: &[Polynomial],
        f: &Polynomial,
    ) -> Result<Ideal, Stop> {
        let (wider, system) = self.inverting(ring, i, f)?;
        self.project(Purpose::Saturation, &wider, &system, &[0], ring)
    }

    /// I + ⟨1 − t·f⟩, in a ring with a new first variable t.
    pub(super) fn inverting(
        &self,
        ring: &Ring,
        i: &[Polynomial],
        f: &Polynomial,
    ) -> Result<(Ring, Ideal), Stop> {
        let wider = ring.with_variable("t", 0);
        let mut system = wider.import_all(ring, i);
        system.push(wider.not_all_zero(0, &[wider.import_one(ring, f)]));
        Ok((wider, system))
    }

    /// The least k for which fᵏ lies in the ideal, if there is one.
    pub fn least_power(
        &mut self,
        ring: &Ring,
        ideal: &[Polynomial],
        f: &Polynomial,
    ) -> Result<Option<u32>, Stop> {
        let (wider, system) = ring.rabinowitsch(f, ideal);
        if !is_unit(&self.basis(Purpose::RadicalMembership, &wider, &system)?) {
            return Ok(None);
        }
        // The first ring's order may be a slow one, and any order will do.
        let (ring, f) = (&wider, &wider.import_one(ring, f));
        let basis = &self.unrecorded_basis(ring, &system[..ideal.len()])?;
        let mut power = ring.one();
        for k in 0..u32::MAX {
            self.budget.check()?;
            power = ring.normal_form(&power, basis, self.budget)?;
            if power.is_zero() {
                return Ok(Some(k));
            }
            power = ring.mul_within(&power, f, self.budget)?;
        }
        Err(Stop::ExponentOverflow)
    }

    /// The homogenisation of an ideal that is free of the variable `w`: the ideal of its projective
    /// closure. Homogenising the generators is not enough, but a basis in a graded order is.
    pub fn homogenize(
        &mut self,
        ring: &Ring,
        ideal: &[Polynomial],
        w: usize,
    ) -> Result<Ideal, Stop> {
        let graded = ring.with_order(Order::Grevlex);
        let mut homogeneous = Vec::new();
        for f in self.basis_in(Purpose::Homogenization, &graded, ring, ideal)? {
            let degree =
                i32::try_from(f.total_degree()).map_err(|_| Stop::ExponentOverflow)? as u32;
            homogeneous.push(ring.polynomial(f.terms().iter().map(|term| {
                let monomial = term
                    .monomial
                    .with_exponent(w, degree - term.monomial.degree() as u32);
                Term::new(term.coefficient.clone(), monomial)
            })));
        }
        self.basis(Purpose::Result, ring, &homogeneous)
    }
}
