//! Equations that cannot be solved for a variable just as they stand.

use porism_algebra::Signs;
use porism_algebra::integral::IntPoly;

use super::halt::{Halt, Outcome};
use super::inference::Shape;
use super::search::{Ending, Search};
use super::system::{Condition, Definition, System, Weight};
use super::table::{Poly, lead};

impl Search<'_> {
    /// Solves an equation of degree one or two, taking apart the case that its leading coefficient
    /// is zero. Failing that, it divides one condition by another, as in Wu's method.
    pub(super) fn solve_further(&mut self, mut system: System) -> Ending {
        let mut candidates = self.known.solvable(&system, 1)?;
        candidates.extend(self.known.solvable(&system, 2)?);
        let Some(&(equation, variable)) = candidates.first() else {
            return match self.divide_by_equation(&mut system)? {
                true => self.refute(system),
                false => Err(Halt::Stuck),
            };
        };
        let leading = self.known.lead(equation, variable).1;
        let follow = |search: &mut Self| {
            let mut system = system.clone();
            system.add(leading, Weight::Hypothesis);
            match search.known.signs(leading) {
                Signs::ZERO => search.drop_leading_term(&mut system, equation, variable)?,
                _ => search.complete_square(&mut system, equation, variable)?,
            }
            search.refute(system)
        };
        match self.known.has_nonzero_lead(equation, variable)?
            || self.known.signs(leading) == Signs::ZERO
        {
            true => follow(self),
            false => self.either((leading, Signs::NONZERO), true, &follow),
        }
    }

    fn drop_leading_term(
        &mut self,
        system: &mut System,
        equation: Poly,
        variable: usize,
    ) -> Outcome {
        let (known, f) = (&self.known, self.known.table[equation].clone());
        let power = IntPoly::variable(variable).pow(known.table[equation].degree(variable));
        let (leading, known) = (lead(&f, variable), &mut self.known);
        let rest = &*f - &leading * &power;
        let identity = [
            known.product(1, &[&rest]),
            known.product(-1, &[&f]),
            known.product(1, &[&leading, &power]),
        ];
        known.by_identity(Shape::Sum, &identity)?;
        system.retire(equation);
        system.add(known.table.enter(&rest).1, Weight::Hypothesis);
        Ok(())
    }

    /// Makes a definition of an equation. For ax² + bx + c, it is that of the root r = 2ax + b.
    fn complete_square(
        &mut self,
        system: &mut System,
        equation: Poly,
        mut variable: usize,
    ) -> Outcome {
        let f = self.known.table[equation].clone();
        self.known.has_nonzero_lead(equation, variable)?;
        system.retire(equation);
        if f.degree(variable) == 2 && !f.coefficients(variable)[1].is_zero() {
            let (root, linear) =
                self.known
                    .introduce(&["k"], &f.derivative(variable), &IntPoly::one())?;
            self.known.has_nonzero_lead(linear, variable)?;
            self.known.substitute(system, linear, variable);
            variable = root;
        }
        system.definitions.push_front(Definition {
            variable,
            equation,
            is_total: false,
        });
        Ok(())
    }

    /// Lowers the degree of an equation or an inequation in the last variable of another equation.
    fn divide_by_equation(&mut self, system: &mut System) -> Outcome<bool> {
        for Condition { poly: by, .. } in self.known.equations(system) {
            let Some(variable) = self.known.table[by].variables().pop() else {
                continue;
            };
            for Condition { poly, weight } in self.known.active(system) {
                let (table, signs) = (&self.known.table, self.known.signs(poly));
                if poly != by
                    && signs == -signs
                    && table[poly].degree(variable) >= table[by].degree(variable)
                    && self.known.has_nonzero_lead(by, variable)?
                {
                    system.retire(poly);
                    system.add(self.known.divide(poly, by, variable)?, weight);
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }
}
