//! Equations that give a variable, as a substitution or as a square root.

use porism_algebra::Signs;
use porism_algebra::integral::IntPoly;

use super::evidence::is_strict;
use super::halt::Outcome;
use super::inference::{Knowledge, Shape};
use super::system::{Condition, Definition, System, Weight};
use super::table::{Poly, Powers};

impl Knowledge<'_> {
    /// The roots that are built on a variable, directly or through other roots.
    fn users(&self, system: &System, variable: usize) -> Vec<usize> {
        let mut users = Vec::new();
        for root in system.roots.iter().filter(|root| root.variable != variable) {
            let mentions = |&other: &usize| self.table[root.equation].degree(other) > 0;
            if mentions(&variable) || users.iter().any(mentions) {
                users.push(root.variable);
            }
        }
        users
    }

    /// Whether an equation could give a variable, without that going round in a circle.
    pub(super) fn can_define(&self, system: &System, equation: Poly, variable: usize) -> bool {
        let is_absent = |user| self.table[equation].degree(user) == 0;
        !system.is_root(variable) && self.users(system, variable).into_iter().all(is_absent)
    }

    /// Whether the leading coefficient in a variable, and so each factor of it, is known not to be zero.
    pub(super) fn has_nonzero_lead(&mut self, poly: Poly, variable: usize) -> Outcome<bool> {
        let lead = self.lead(poly, variable).1;
        if self.assess(&self.table[lead].clone())?.meets(Signs::ZERO) {
            return Ok(false);
        }
        if lead != Poly::ONE {
            let factors = self.table.factors(lead, self.budget)?;
            self.cancel(lead, &factors)?;
        }
        Ok(true)
    }

    /// Rewrites a definition's leading coefficient beside it, one division at a time. Otherwise
    /// the factors by which it is known not to be zero are lost where roots are squared.
    fn follow_lead(&mut self, system: &System, definition: Definition) -> Outcome {
        let Definition {
            mut equation,
            variable,
            ..
        } = definition;
        for by in system.eliminated.iter().chain(system.roots.iter().rev()) {
            let degree = self.table[by.equation].degree(by.variable);
            if self.table[equation].degree(by.variable) < degree {
                continue;
            }
            if !self.has_nonzero_lead(equation, variable)? {
                break;
            }
            let mut lead = self.lead(equation, variable).1;
            if self.table[lead].degree(by.variable) >= degree {
                lead = self.divide(lead, by.equation, by.variable)?;
                let factors = self.table.factors(lead, self.budget)?;
                self.cancel(lead, &factors)?;
            }
            equation = self.divide(equation, by.equation, by.variable)?;
        }
        Ok(())
    }

    /// Takes in a definition as a substitution or a square root, or failing that as a condition.
    pub(super) fn define(&mut self, system: &mut System, definition: Definition) -> Outcome {
        let variable = definition.variable;
        let mut equation = self.rewrite(system, definition.equation)?;
        if !system.roots.is_empty() && !self.has_nonzero_lead(equation, variable)? {
            self.follow_lead(system, definition)?;
        }
        if self.table[equation].degree(variable) > 0 {
            // A square root keeps both its values until it is known which is meant.
            let mut factors = self.table.factors(equation, self.budget)?;
            let (own, others): (Powers, Powers) =
                (factors.iter()).partition(|&&(factor, _)| self.table[factor].degree(variable) > 0);
            factors = [others, vec![(self.table.product(&own, self.budget)?, 1)]].concat();
            equation = self.cancel(equation, &factors)?.1;
        }
        let definition = Definition {
            equation,
            ..definition
        };
        let coefficients = self.table[equation].coefficients(variable);
        let is_possible = self.can_define(system, equation, variable)
            && self.has_nonzero_lead(equation, variable)?;
        match &coefficients[..] {
            [rest, _] if is_possible => {
                // Where a length is just a coordinate, the length has the better name to keep.
                let f = &self.table[equation];
                let is_twin = f.len() == 2 && f.height() == 1 && f.total_degree() == 1;
                let twin = rest
                    .variables()
                    .pop()
                    .filter(|&twin| is_twin && self.can_define(system, equation, twin));
                self.substitute(system, equation, twin.unwrap_or(variable));
            }
            [_, middle, _] if is_possible && middle.is_zero() => {
                self.revisit(system, variable);
                let is_constant = self.table[equation].variables().len() == 1;
                system
                    .roots
                    .insert(if is_constant { 0 } else { system.roots.len() }, definition);
                self.relate_root(system, definition, Weight::Aside)?;
            }
            _ => system.add(equation, Weight::Hypothesis),
        }
        Ok(())
    }

    /// From l·r² = d: the product l·d is not negative, and is zero just when r is. That becomes a
    /// condition of at least this weight.
    pub(super) fn relate_root(
        &mut self,
        system: &mut System,
        root: Definition,
        weight: Weight,
    ) -> Outcome {
        let (f, r) = (
            self.table[root.equation].clone(),
            IntPoly::variable(root.variable),
        );
        let [rest, _, lead] = &f.coefficients(root.variable)[..] else {
            return Ok(());
        };
        self.assess(rest)?;
        let factor = match is_strict(self.assess(lead)?) {
            true => IntPoly::one(),
            false => lead.clone(),
        };
        let radicand = self.table.times(rest, &factor, self.budget)?;
        let identity = [
            self.product(1, &[&radicand]),
            self.product(1, &[lead, &factor, &r, &r]),
            self.product(-1, &[&f, &factor]),
        ];
        self.by_identity(Shape::Sum, &identity)?;
        let least = if root.is_total {
            Weight::Aside
        } else {
            Weight::Hypothesis
        };
        system.add(self.table.enter(&radicand).1, weight.max(least));
        system.add(self.table.enter(lead).1, Weight::Aside);
        Ok(())
    }

    /// Eliminates a variable by an equation that is linear in it, with a lead that is not zero.
    pub(super) fn substitute(&mut self, system: &mut System, equation: Poly, variable: usize) {
        system.eliminated.push(Definition {
            variable,
            equation,
            is_total: true,
        });
        self.revisit(system, variable);
        system.add(self.variables[variable].0, Weight::Hypothesis);
        system.add(self.lead(equation, variable).1, Weight::Aside);
    }

    /// Sends back what depends on a variable, to be normalised again.
    pub(super) fn revisit(&self, system: &mut System, variable: usize) {
        let mentions = |own: &mut Condition| self.table[own.poly].degree(variable) > 0;
        system
            .pending
            .extend(system.conditions.extract_if(.., mentions));
        for user in self.users(system, variable).into_iter().rev() {
            if let Some(root) = system.take_root(user) {
                system.definitions.push_front(root);
            }
        }
    }

    /// Solves one equation that is linear in some variable, if there is one.
    pub(super) fn solve_linear(&mut self, system: &mut System) -> Outcome<bool> {
        let is_zero =
            |&v: &usize| self.signs_of_variable(v) == Signs::ZERO && !system.is_eliminated(v);
        if let Some(variable) = (0..self.variables.len()).find(is_zero) {
            if let Some(root) = system.take_root(variable) {
                system.add(root.equation, Weight::Hypothesis);
            }
            self.substitute(system, self.variables[variable].0, variable);
            return Ok(true);
        }
        for (equation, variable) in self.solvable(system, 1)? {
            if self.has_nonzero_lead(equation, variable)? {
                system.retire(equation);
                self.substitute(system, equation, variable);
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The irreducible equations that have this degree in some variable which they could give,
    /// with that variable. The simplest leading coefficients come first, and then the latest variables.
    pub(super) fn solvable(&mut self, system: &System, degree: u32) -> Outcome<Vec<(Poly, usize)>> {
        let mut found = Vec::new();
        for Condition { poly, .. } in self.equations(system) {
            if self.table.factors(poly, self.budget)? != [(poly, 1)] {
                continue;
            }
            for variable in self.table[poly].variables() {
                if self.table[poly].degree(variable) == degree
                    && self.can_define(system, poly, variable)
                {
                    let lead = self.lead(poly, variable).1;
                    let size = (self.table[lead].len(), self.table[lead].total_degree());
                    found.push((size, std::cmp::Reverse(variable), poly));
                }
            }
        }
        found.sort_unstable();
        Ok(found
            .into_iter()
            .map(|(_, variable, poly)| (poly, variable.0))
            .collect())
    }
}
