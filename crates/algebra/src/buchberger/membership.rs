//! Ideal membership with a proof: cofactors in the original generators.

use super::{Buchberger, Reduction, Step, Strategy};
use crate::{Budget, Polynomial, Ring, Stop};

impl Ring {
    /// Polynomials hᵢ with f = Σ hᵢ·`generators[i]`, or `None` if `f` is not in the ideal.
    ///
    /// ```
    /// use porism_algebra::{Budget, Domain, Order, Ring};
    ///
    /// let (ring, budget) = (Ring::new(Domain::Rationals, ["x"], Order::Lex), Budget::unlimited());
    /// let x = ring.variable(0);
    /// let generators = [ring.pow(&x, 2), ring.sub(&x, &ring.one())];
    /// let cofactors = ring.cofactors(&ring.one(), &generators, &budget)?.unwrap();
    /// assert!(ring.combination(&cofactors, &generators, &budget)?.is_one());
    /// # Ok::<(), porism_algebra::Stop>(())
    /// ```
    pub fn cofactors(
        &self,
        f: &Polynomial,
        generators: &[Polynomial],
        budget: &Budget,
    ) -> Result<Option<Vec<Polynomial>>, Stop> {
        let mut run = Buchberger::new(self, generators, Strategy::default());
        let mut elements = generators.to_vec();
        let mut origins = Vec::new();
        // Throughout, f = Σ weights[i]·elements[i] + rest. The run ends as soon as the rest is 0.
        let mut weights = Vec::new();
        let mut rest = f.clone();
        loop {
            let division = self.divide(&rest, &elements, budget)?;
            weights.resize(elements.len(), Polynomial::zero());
            for (weight, quotient) in weights.iter_mut().zip(division.quotients) {
                *weight = self.sum([std::mem::take(weight), quotient]);
            }
            rest = division.remainder;
            if rest.is_zero() {
                return self.unwind(weights, origins, budget).map(Some);
            }
            let Some(origin) = next_addition(&mut run, budget)? else {
                return Ok(None);
            };
            elements.push(origin.remainder.clone());
            origins.push(origin);
        }
    }

    /// A pair with a nonzero remainder, which shows that these are not a Gröbner basis.
    pub(crate) fn groebner_obstacle(
        &self,
        polynomials: &[Polynomial],
        budget: &Budget,
    ) -> Result<Option<Reduction>, Stop> {
        next_addition(
            &mut Buchberger::new(self, polynomials, Strategy::default()),
            budget,
        )
    }

    /// Passes the weight of each added element, newest first, to those from which it came.
    fn unwind(
        &self,
        mut weights: Vec<Polynomial>,
        origins: Vec<Reduction>,
        budget: &Budget,
    ) -> Result<Vec<Polynomial>, Stop> {
        for Reduction {
            pair,
            multipliers: [u, v],
            mut quotients,
            ..
        } in origins.into_iter().rev()
        {
            let weight = weights.pop().expect("each added element has a weight");
            quotients.extend([(pair.first, self.neg(&u.into())), (pair.second, v.into())]);
            for (index, quotient) in quotients {
                let share = self.mul_within(&weight, &quotient, budget)?;
                weights[index] = self.sub(&weights[index], &share);
            }
        }
        Ok(weights)
    }
}

/// Runs on to the next new element, unless the basis is complete before that.
fn next_addition(run: &mut Buchberger, budget: &Budget) -> Result<Option<Reduction>, Stop> {
    loop {
        match run.step(budget)? {
            Some(Step::Added { reduction, .. }) => return Ok(Some(reduction)),
            Some(Step::Complete) | None => return Ok(None),
            Some(_) => {}
        }
    }
}
