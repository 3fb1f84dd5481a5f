//! What a basis over Q(a, b) takes for granted about its parameters.

use super::IdealContext;
use super::generic::{leading_coefficient, minimal_over_coefficients};
use porism_algebra::integral::IntPoly;
use porism_algebra::{Coefficient, Domain, Order, Polynomial, Ring, Stop};

impl IdealContext<'_> {
    /// Adds to `nonzero` the irreducible factors of the denominators in `polynomials`.
    pub fn denominators(
        &self,
        ring: &Ring,
        polynomials: &[Polynomial],
        nonzero: &mut Vec<Coefficient>,
    ) -> Result<(), Stop> {
        for f in polynomials {
            self.add_factors(ring, &ring.to_integral(f, self.budget)?.1, nonzero)?;
        }
        Ok(())
    }

    /// Adds to `nonzero` what else finding the basis of `ideal` divides by, as a − 1 in ⟨x + ay, x + y⟩.
    ///
    /// These are the leading coefficients of a basis that has the parameters as its last variables.
    /// By Kalkbrener's theorem, at values where none of them and no denominator vanishes, the basis
    /// of the ideal is the generic one at those values.
    pub fn hidden_denominators(
        &self,
        ring: &Ring,
        ideal: &[Polynomial],
        nonzero: &mut Vec<Coefficient>,
    ) -> Result<(), Stop> {
        let (count, parameters) = (ring.variables().len(), ring.domain().parameters());
        let order = Order::Blocks(vec![
            (ring.order().clone(), count),
            (Order::Grevlex, parameters.len()),
        ]);
        let whole = Ring::new(
            Domain::Rationals,
            ring.variables().iter().chain(parameters),
            order,
        );
        let cleared = ideal
            .iter()
            .map(|f| Ok(whole.from_integral(&ring.numerator(f, self.budget)?)));
        let basis = whole.groebner(&cleared.collect::<Result<Vec<_>, Stop>>()?, self.budget)?;
        for f in minimal_over_coefficients(basis.polynomials, count) {
            self.add_factors(
                ring,
                &whole.numerator(&leading_coefficient(&whole, &f, count), self.budget)?,
                nonzero,
            )?;
        }
        Ok(())
    }

    fn add_factors(
        &self,
        ring: &Ring,
        f: &IntPoly,
        nonzero: &mut Vec<Coefficient>,
    ) -> Result<(), Stop> {
        for (factor, _) in f.factor(self.budget)?.factors {
            nonzero.extend(
                ring.from_integral(&factor)
                    .as_constant()
                    .filter(|factor| !nonzero.contains(factor)),
            );
        }
        Ok(())
    }
}
