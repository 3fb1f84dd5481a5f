//! Proving a lifted basis over Q.
//!
//! That G is a Gröbner basis and that the generators of I reduce to 0 by it shows only I ⊆ ⟨G⟩:
//! G = {1} always passes. For a homogeneous ideal Arnold's argument closes the gap. In each degree,
//! I has at least the dimension of its image modulo p, which has every leading monomial of G, and
//! so at least the dimension of ⟨G⟩. Other ideals are made homogeneous first.

use super::{interreduced, run_out};
use crate::f4::Problem;
use crate::staircase::Staircase;
use crate::{Budget, Monomial, Order, Polynomial, Ring, Stop, Term, lifting};

/// The reduced basis over Q, lifted from primes and then proved.
pub(crate) fn verified_basis(
    ring: &Ring,
    generators: &[Polynomial],
    budget: &Budget,
) -> Result<Vec<Polynomial>, Stop> {
    let graded = ring.with_order(Order::Grevlex);
    let proved = grevlex_basis(&graded, generators, budget)?;
    if *ring == graded || proved.iter().all(Polynomial::is_one) {
        return Ok(proved);
    }
    // In another order, the proved basis settles the second inclusion. With finitely many
    // solutions it is enough that the two bases count as many.
    let count = |ring, basis: &[Polynomial]| Staircase::new(ring, basis).count(budget);
    let solutions = count(&graded, &proved)?;
    first_accepted(&Problem::new(ring, generators, budget), &|candidate| {
        if solutions.is_some() {
            return Ok(count(ring, candidate)? == solutions
                && is_basis_around(ring, candidate, generators, budget)?);
        }
        let moved: Vec<_> = candidate
            .iter()
            .map(|f| graded.polynomial(f.terms().to_vec()))
            .collect();
        let lies_within = run_out(&graded, budget, &|mut engine| {
            engine.adopt(&proved)?;
            engine.contains(&moved)
        })?;
        Ok(lies_within && is_basis_around(ring, candidate, generators, budget)?)
    })
}

/// The generators may be sorted in any order.
fn grevlex_basis(
    ring: &Ring,
    generators: &[Polynomial],
    budget: &Budget,
) -> Result<Vec<Polynomial>, Stop> {
    let names = ring
        .variables()
        .iter()
        .cloned()
        .chain([ring.fresh_name("h")]);
    let cone = Ring::new(ring.domain().clone(), names, Order::Grevlex);
    let homogenise = |f: &Polynomial| {
        let degree = u32::try_from(f.total_degree()).map_err(|_| Stop::ExponentOverflow)?;
        let pad = |m: &Monomial| {
            m.exponents()
                .iter()
                .copied()
                .chain([degree - m.degree() as u32])
                .collect()
        };
        Ok(remapped(&cone, f, &pad))
    };
    let homogeneous = generators
        .iter()
        .map(homogenise)
        .collect::<Result<Vec<_>, Stop>>()?;
    let basis = first_accepted(&Problem::new(&cone, &homogeneous, budget), &|candidate| {
        is_basis_around(&cone, candidate, &homogeneous, budget)
    })?;
    let cut = |m: &Monomial| Monomial::new(&m.exponents()[..ring.variables().len()]);
    interreduced(
        ring,
        basis.iter().map(|f| remapped(ring, f, &cut)).collect(),
        budget,
    )
}

fn remapped(ring: &Ring, f: &Polynomial, change: &dyn Fn(&Monomial) -> Monomial) -> Polynomial {
    ring.polynomial(
        f.terms()
            .iter()
            .map(|term| Term::new(term.coefficient.clone(), change(&term.monomial))),
    )
}

type Test<'a> = dyn Fn(&[Polynomial]) -> Result<bool, Stop> + 'a;

fn first_accepted(problem: &Problem, accepts: &Test) -> Result<Vec<Polynomial>, Stop> {
    let mut next = lifting::candidates(problem);
    loop {
        let candidate = next()?;
        if accepts(&candidate)? {
            return Ok(candidate);
        }
    }
}

/// Whether `basis`, which is reduced, is a Gröbner basis of an ideal that holds the generators.
fn is_basis_around(
    ring: &Ring,
    basis: &[Polynomial],
    generators: &[Polynomial],
    budget: &Budget,
) -> Result<bool, Stop> {
    run_out(ring, budget, &|mut engine| {
        engine.adopt(basis)?;
        Ok(engine.contains(generators)? && engine.is_complete()?)
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Domain;

    #[test]
    fn both_halves_of_the_check_can_fail() {
        let ring = Ring::new(Domain::Rationals, ["x", "y"], Order::Grevlex);
        let (x, y) = (ring.variable(0), ring.variable(1));
        let generators = [
            ring.mul(&x, &y),
            ring.sub(&ring.pow(&x, 2), &ring.pow(&y, 2)),
        ];
        let basis = [&generators[..], &[ring.pow(&y, 3)]].concat();
        let check =
            |basis, generators| is_basis_around(&ring, basis, generators, &Budget::unlimited());
        assert_eq!(check(&basis, &generators), Ok(true));
        assert_eq!(check(&generators, &generators), Ok(false));
        assert_eq!(check(&basis, &[y]), Ok(false));
    }
}
