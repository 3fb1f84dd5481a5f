//! The primes of an ideal that has finitely many zeros over the field k(u) of some of its variables.
//!
//! The quotient is then an algebra of finite dimension over k(u). If the minimal polynomial of one
//! of its elements factors, so does the ideal; if it is irreducible and of full degree, the algebra
//! is a field. A random element does one or the other. All bases are computed in k[x, u], with the
//! variables x in a block before u.

use super::context::{Ideal, is_unit};
use super::rings::Rings;
use super::{IdealContext, Purpose};
use porism_algebra::Staircase;
use porism_algebra::integral::Integer;
use porism_algebra::{Budget, Monomial, Polynomial, Ring, Stop, Term};

/// A Gröbner basis over k(u).
pub(super) struct Fibre {
    independent: Vec<usize>,
    /// The other variables and then the independent ones, as two blocks.
    pub(super) ring: Ring,
    /// The elements that are needed over k(u).
    pub(super) basis: Ideal,
    pub(super) staircase: Staircase,
}

impl Fibre {
    pub(super) fn unknowns(&self) -> usize {
        self.ring.variables().len() - self.independent.len()
    }
}

/// The factored minimal polynomial of an element.
pub(super) struct Eliminant {
    element: Polynomial,
    /// The ring with one more variable, last, which stands for the element.
    ring: Ring,
    factors: Vec<(Polynomial, u32)>,
}

impl Eliminant {
    pub(super) fn is_square_free_of_degree(&self, degree: &Option<Integer>) -> bool {
        let own = self
            .factors
            .iter()
            .map(|(f, _)| f.degree(self.ring.variables().len() - 1));
        self.factors.iter().all(|(_, k)| *k == 1) && Some(own.sum::<u32>().into()) == *degree
    }

    /// A polynomial of the wider ring, at the element.
    fn at_element(&self, ring: &Ring, f: &Polynomial, budget: &Budget) -> Result<Polynomial, Stop> {
        let variables = (0..ring.variables().len()).map(|v| ring.variable(v));
        let images: Vec<_> = variables.chain([self.element.clone()]).collect();
        ring.substitute(f, &images, budget)
    }

    /// The product of the distinct factors, at the element.
    pub(super) fn square_free(&self, ring: &Ring, budget: &Budget) -> Result<Polynomial, Stop> {
        let times = |product, (f, _): &(Polynomial, u32)| self.ring.mul_within(&product, f, budget);
        self.at_element(
            ring,
            &self.factors.iter().try_fold(self.ring.one(), times)?,
            budget,
        )
    }
}

/// The coefficient of the leading monomial of `f` in its first `count` variables.
pub(super) fn leading_coefficient(ring: &Ring, f: &Polynomial, count: usize) -> Polynomial {
    let head = &f.terms()[0].monomial.exponents()[..count];
    let terms = f
        .terms()
        .iter()
        .take_while(|term| term.monomial.exponents().starts_with(head));
    ring.polynomial(terms.map(|term| {
        let exponents = [&vec![0; count], &term.monomial.exponents()[count..]].concat();
        Term::new(term.coefficient.clone(), Monomial::new(&exponents))
    }))
}

/// The elements of a basis, least first, that are needed when only `count` variables are unknowns.
pub(super) fn minimal_over_coefficients(basis: Ideal, count: usize) -> Ideal {
    let mut kept = Ideal::new();
    for f in basis {
        let lead = &f.terms()[0].monomial.exponents()[..count];
        if !kept.iter().any(|g| {
            g.terms()[0]
                .monomial
                .exponents()
                .iter()
                .zip(lead)
                .all(|(a, b)| a <= b)
        }) {
            kept.push(f);
        }
    }
    kept
}

impl IdealContext<'_> {
    pub(super) fn generic_fibre(
        &mut self,
        ring: &Ring,
        ideal: &[Polynomial],
        independent: &[usize],
    ) -> Result<Fibre, Stop> {
        let unknowns = ring.others(independent);
        let blocks = ring.with_blocks(&[&unknowns, independent]);
        let basis = if blocks == *ring {
            ideal.to_vec()
        } else {
            self.basis_in(Purpose::GenericFibre, &blocks, ring, ideal)?
        };
        let basis = minimal_over_coefficients(basis, unknowns.len());
        let staircase = Staircase::within(&basis, 0..unknowns.len());
        Ok(Fibre {
            independent: independent.to_vec(),
            ring: blocks,
            basis,
            staircase,
        })
    }

    /// The part of an ideal that lives over k(u): its saturation by the fibre's leading coefficients.
    /// Ideals that cover the rest of its zeros go to `lost`.
    pub(super) fn contract(
        &mut self,
        ring: &Ring,
        mut ideal: Ideal,
        fibre: &Fibre,
        mut lost: Option<&mut Vec<Ideal>>,
    ) -> Result<Ideal, Stop> {
        let mut factors = Vec::new();
        for f in &fibre.basis {
            let lead = ring.import_one(
                &fibre.ring,
                &leading_coefficient(&fibre.ring, f, fibre.unknowns()),
            );
            for (factor, _) in ring.factor(&lead, self.budget)?.factors {
                factors.extend(Some(factor).filter(|factor| !factors.contains(factor)));
            }
        }
        factors.sort_by_key(|f| f.total_degree());
        for factor in factors {
            let saturated = self.saturate_by(ring, &ideal, &factor)?;
            if let Some(lost) = &mut lost {
                self.lost_components(ring, ideal, &saturated, lost)?;
            }
            ideal = saturated;
        }
        Ok(ideal)
    }

    /// Ideals whose zeros include the components of `ideal` that its saturation `saturated` lost.
    fn lost_components(
        &mut self,
        ring: &Ring,
        mut ideal: Ideal,
        saturated: &[Polynomial],
        lost: &mut Vec<Ideal>,
    ) -> Result<(), Stop> {
        for g in saturated.chunks(1) {
            if !self.contains(ring, &ideal, g)? {
                lost.extend(
                    Some(self.saturate_by(ring, &ideal, &g[0])?).filter(|part| !is_unit(part)),
                );
                ideal = self.basis(Purpose::Case, ring, &[&ideal, g].concat())?;
            }
        }
        Ok(())
    }

    /// The minimal primes of a contracted ideal with this fibre.
    pub(super) fn generic_primes(
        &mut self,
        ring: &Ring,
        ideal: Ideal,
        fibre: Fibre,
    ) -> Result<Vec<Ideal>, Stop> {
        let degree = fibre.staircase.count(self.budget)?;
        if ideal.len() == 1
            && ring
                .factor(&ideal[0], self.budget)?
                .factors
                .iter()
                .map(|(_, k)| k)
                .eq([&1])
            || fibre.is_prime_by_images(self.budget)?
        {
            return Ok(vec![ideal]);
        }
        let (unknowns, t) = (ring.others(&fibre.independent), ring.variables().len());
        let context = ring.context(self.budget);
        for trial in 0.. {
            let element = match unknowns.iter().rev().nth(trial) {
                Some(&v) => ring.variable(v),
                None => self.random_element(ring, &fibre, trial - unknowns.len(), &|bound| {
                    context.random(bound)
                })?,
            };
            let eliminant = self.eliminant(ring, &ideal, &element, &fibre.independent)?;
            let [(f, 1)] = &eliminant.factors[..] else {
                return self.split_fibre(ring, &ideal, &fibre, &eliminant);
            };
            if eliminant.is_square_free_of_degree(&degree) {
                break;
            }
            // In characteristic p an unknown may be inseparable, and then no element need have full
            // degree. Exchanging it for an independent variable lowers the degree of inseparability.
            let occurs = |v: usize| !eliminant.ring.derivative(f, v).is_zero();
            if trial < unknowns.len() && !occurs(t) {
                let mut independent = fibre.independent.clone();
                let place = independent.iter().position(|&u| occurs(u));
                independent[place.expect("an irreducible polynomial is no p-th power")] =
                    element.variables()[0];
                let fibre = self.generic_fibre(ring, &ideal, &independent)?;
                return self.generic_primes(ring, ideal, fibre);
            }
        }
        Ok(vec![ideal])
    }

    fn split_fibre(
        &mut self,
        ring: &Ring,
        ideal: &[Polynomial],
        fibre: &Fibre,
        eliminant: &Eliminant,
    ) -> Result<Vec<Ideal>, Stop> {
        let mut primes = Vec::new();
        // With a square-free minimal polynomial of full degree, each factor gives a field.
        let finished = eliminant.is_square_free_of_degree(&fibre.staircase.count(self.budget)?);
        for (factor, _) in &eliminant.factors {
            let factor = ring.normal_form(
                &eliminant.at_element(ring, factor, self.budget)?,
                ideal,
                self.budget,
            )?;
            let part = self.basis(Purpose::Case, ring, &[ideal, &[factor]].concat())?;
            let fibre = self.generic_fibre(ring, &part, &fibre.independent)?;
            let part = self.contract(ring, part, &fibre, None)?;
            if finished {
                primes.push(part);
            } else {
                primes.extend(self.generic_primes(ring, part, fibre)?);
            }
        }
        Ok(primes)
    }

    /// A combination of the unknowns. Over a small field, later trials need more than that.
    fn random_element(
        &self,
        ring: &Ring,
        fibre: &Fibre,
        trial: usize,
        random: &dyn Fn(u32) -> u32,
    ) -> Result<Polynomial, Stop> {
        let blocks = &fibre.ring;
        let small = ring.domain().characteristic() > 0 && trial > 1;
        let mut parts: Vec<_> = (0..fibre.unknowns()).map(|v| blocks.variable(v)).collect();
        if small {
            for monomial in fibre.staircase.monomials(1 << trial.min(20), self.budget)? {
                let extra = (0..fibre.independent.len()).map(|_| random(trial as u32 / 2));
                let exponents: Vec<_> = monomial.exponents().iter().copied().chain(extra).collect();
                parts.push(Term::new(1.into(), Monomial::new(&exponents)).into());
            }
        }
        let weight = || {
            ring.domain()
                .integer(i64::from(1 + random(3 << trial.min(20))))
        };
        Ok(ring.import_one(
            blocks,
            &blocks.sum(parts.iter().map(|f| blocks.scale(f, &weight()))),
        ))
    }

    /// The minimal polynomial over k(u) of an element, modulo a contracted ideal.
    pub(super) fn eliminant(
        &mut self,
        ring: &Ring,
        ideal: &[Polynomial],
        element: &Polynomial,
        independent: &[usize],
    ) -> Result<Eliminant, Stop> {
        let t = ring.variables().len();
        let wider = ring.with_variable("t", t);
        let mut system = wider.import_all(ring, ideal);
        system.push(wider.sub(&wider.variable(t), &wider.import_one(ring, element)));
        let least = self
            .project(
                Purpose::Eliminant,
                &wider,
                &system,
                &ring.others(independent),
                &wider,
            )?
            .remove(0);
        let factors = wider.factor(&least, self.budget)?.factors;
        Ok(Eliminant {
            element: element.clone(),
            ring: wider,
            factors,
        })
    }
}
