//! The conditions of one case, kept in a normal form: solved unknowns are substituted, square
//! roots occur to the first power at most, and factors of known sign are cancelled.
//!
//! The conditions are always equivalent to the case, so a point that meets them is a counterexample.

use std::collections::VecDeque;

use porism_algebra::Signs;
use porism_algebra::integral::IntPoly;

use super::evidence::is_strict;
use super::halt::Outcome;
use super::inference::{Knowledge, Shape};
use super::table::{Poly, Powers};

/// While a region is being subdivided, a longer inequality is not factored.
const LONGEST_FACTORED: usize = 24;

/// How much a condition is likely to matter to a refutation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Weight {
    /// It follows from the others, or only rules out special points. No case is taken on it.
    Aside,
    Hypothesis,
    /// It comes from supposing the claim false.
    Claim,
}

/// A polynomial has the signs that are known of it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Condition {
    pub poly: Poly,
    pub weight: Weight,
}

/// An equation that gives a variable.
#[derive(Clone, Copy, Debug)]
pub(super) struct Definition {
    pub variable: usize,
    pub equation: Poly,
    /// Whether it has a real root whatever the other variables are, as that of a length does.
    pub is_total: bool,
}

#[derive(Clone, Debug, Default)]
pub(super) struct System {
    /// The variables that are gone from the conditions, in the order in which they went.
    pub eliminated: Vec<Definition>,
    /// The square roots, l·r² = d, each in terms of earlier ones.
    pub roots: Vec<Definition>,
    pub conditions: Vec<Condition>,
    /// The relations that the known signs do not settle.
    pub open: Vec<usize>,
    /// What has yet to be brought into the normal form.
    pub definitions: VecDeque<Definition>,
    pub pending: Vec<Condition>,
    /// How often the region has been cut in two.
    pub cuts: u32,
    /// Whether the statement's lemmas are among the conditions.
    pub has_lemmas: bool,
    /// Whether two roots have been made free.
    pub has_lengths: bool,
}

impl System {
    pub(super) fn add(&mut self, poly: Poly, weight: Weight) {
        self.pending.push(Condition { poly, weight });
    }

    /// Drops a condition, which must follow from others.
    pub(super) fn retire(&mut self, poly: Poly) {
        self.conditions.retain(|condition| condition.poly != poly);
    }

    fn keep(&mut self, poly: Poly, weight: Weight) {
        match self.conditions.iter_mut().find(|own| own.poly == poly) {
            Some(own) => own.weight = own.weight.max(weight),
            None => self.conditions.push(Condition { poly, weight }),
        }
    }

    pub(super) fn is_root(&self, variable: usize) -> bool {
        self.roots.iter().any(|root| root.variable == variable)
    }

    pub(super) fn is_eliminated(&self, variable: usize) -> bool {
        self.eliminated.iter().any(|gone| gone.variable == variable)
    }

    pub(super) fn has_roots(&self, f: &IntPoly) -> bool {
        self.roots.iter().any(|root| f.degree(root.variable) > 0)
    }

    /// Makes a variable no longer a root, and gives its equation.
    pub(super) fn take_root(&mut self, variable: usize) -> Option<Definition> {
        let place = self
            .roots
            .iter()
            .position(|root| root.variable == variable)?;
        Some(self.roots.remove(place))
    }
}

impl Knowledge<'_> {
    /// The conditions on which cases are taken, the weightiest first.
    pub(super) fn active(&self, system: &System) -> Vec<Condition> {
        let mut active = system.conditions.clone();
        active.retain(|condition| match condition.weight {
            Weight::Aside => false,
            Weight::Hypothesis => self.signs(condition.poly) != Signs::NONZERO,
            Weight::Claim => true,
        });
        active.sort_by_key(|condition| std::cmp::Reverse(condition.weight));
        active
    }

    pub(super) fn equations(&self, system: &System) -> Vec<Condition> {
        let mut equations = self.active(system);
        equations.retain(|condition| self.signs(condition.poly) == Signs::ZERO);
        equations
    }

    /// Brings all that is waiting into the normal form, and solves the linear equations.
    pub(super) fn settle(&mut self, system: &mut System) -> Outcome {
        loop {
            self.budget.check()?;
            let before = self.inferences.len();
            self.propagate(system)?;
            system.pending.append(&mut system.conditions);
            loop {
                self.normalise_those_ready(system)?;
                let Some(definition) = system.definitions.pop_front() else {
                    break;
                };
                self.define(system, definition)?;
            }
            // What was learnt of one condition may simplify another that came before it.
            let may_simplify = system.cuts == 0 && self.inferences.len() > before;
            if !self.solve_linear(system)? && !may_simplify {
                return Ok(());
            }
        }
    }

    fn propagate(&mut self, system: &mut System) -> Outcome {
        for number in std::mem::take(&mut system.open) {
            let weight = self.weight_of(number);
            for poly in self.by_relation(number)? {
                system.add(poly, weight);
            }
            let truth = (self.relations[number].predicate).truth(|&poly| self.signs(poly));
            system.open.extend(truth.is_none().then_some(number));
        }
        Ok(())
    }

    pub(super) fn weight_of(&self, relation: usize) -> Weight {
        match self.relations[relation].holds {
            true => Weight::Hypothesis,
            false => Weight::Claim,
        }
    }

    /// A condition waits until its variables have been defined. One that is aside is not followed
    /// into the cells of a subdivision.
    fn normalise_those_ready(&mut self, system: &mut System) -> Outcome {
        loop {
            let is_ready = |condition: &Condition| {
                let f = &self.table[condition.poly];
                (system.cuts == 0 || condition.weight != Weight::Aside)
                    && (system.definitions.iter()).all(|next| f.degree(next.variable) == 0)
            };
            let Some(place) = system.pending.iter().position(is_ready) else {
                return Ok(());
            };
            let condition = system.pending.remove(place);
            self.normalise(system, condition)?;
        }
    }

    /// A polynomial without the eliminated variables and the squares of roots, which says the same.
    pub(super) fn rewrite(&mut self, system: &System, mut poly: Poly) -> Outcome<Poly> {
        for by in system.eliminated.iter().chain(system.roots.iter().rev()) {
            let degree = |poly: Poly| self.table[poly].degree(by.variable);
            if degree(poly) >= degree(by.equation) {
                poly = self.divide(poly, by.equation, by.variable)?;
            }
        }
        Ok(poly)
    }

    /// The remainder, without those factors of the leading coefficient that cannot affect its sign.
    pub(super) fn divide(&mut self, poly: Poly, by: Poly, variable: usize) -> Outcome<Poly> {
        let remainder = self.by_remainder(poly, by, variable)?;
        let lead = self.lead(by, variable).1;
        if lead == Poly::ONE || self.table[remainder].is_constant() {
            return Ok(remainder);
        }
        let (mut rest, mut powers) = (remainder, Powers::new());
        let is_unsigned = self.signs(remainder) == -self.signs(remainder);
        for (factor, _) in self.table.factors(lead, self.budget)? {
            let mut quotients = vec![rest];
            while !self.signs(factor).meets(Signs::ZERO)
                && let Some(next) = self.table.quotient(rest, factor, self.budget)?
            {
                quotients.push(next);
                rest = next;
            }
            let count = match quotients.len() - 1 {
                count if is_unsigned || is_strict(self.signs(factor)) => count,
                count => count - count % 2,
            };
            rest = quotients[count];
            powers.extend((count > 0).then_some((factor, count as u32)));
        }
        if !powers.is_empty() {
            powers.push((rest, 1));
            self.by_identity(Shape::Factors, &Self::factorisation(remainder, powers))?;
        }
        Ok(rest)
    }

    fn normalise(&mut self, system: &mut System, condition: Condition) -> Outcome {
        let Condition { poly, weight } = condition;
        let poly = self.rewrite(system, poly)?;
        let f = self.table[poly].clone();
        self.table.work += 20 + f.len() as u64;
        // The signs of a variable need no condition, until it is eliminated.
        let is_claimed_nonzero = weight == Weight::Claim && self.signs(poly) == Signs::NONZERO;
        let is_variable = f.len() == 1 && f.total_degree() == 1;
        if self.by_terms(poly)?.within(self.signs(poly)) && !(is_variable && is_claimed_nonzero) {
            return Ok(());
        }
        let is_long = system.cuts > 0 && f.len() > LONGEST_FACTORED;
        if is_long && self.signs(poly) != Signs::ZERO {
            system.keep(poly, weight);
            return Ok(());
        }
        let factors = self.table.factors(poly, self.budget)?;
        if factors == [(poly, 1)] {
            return self.keep_irreducible(system, poly, weight);
        }
        let (narrowed, rest) = self.cancel(poly, &factors)?;
        for &(factor, _) in &factors {
            let is_listed = system.conditions.iter().any(|own| own.poly == factor);
            if narrowed.contains(&factor) || rest == factor {
                system.add(factor, weight);
            } else if !is_listed && self.signs(factor) != Signs::ANY {
                system.add(factor, weight.min(Weight::Hypothesis));
            }
        }
        let is_product = factors.iter().all(|&(factor, _)| factor != rest);
        if is_product && !self.signs_of_product(&factors).within(self.signs(poly)) {
            system.keep(rest, weight);
        }
        Ok(())
    }

    /// Relates the signs of a polynomial to those of its factors. It gives the factors that were
    /// narrowed, and the product of those on which the polynomial's sign still depends.
    fn cancel(&mut self, poly: Poly, factors: &Powers) -> Outcome<(Vec<Poly>, Poly)> {
        if *factors == [(poly, 1)] {
            return Ok((Vec::new(), poly));
        }
        for &(factor, _) in factors {
            if !is_strict(self.signs(factor)) {
                self.evidence(factor)?;
            }
        }
        let identity = Self::factorisation(poly, factors.clone());
        let narrowed = self.by_identity(Shape::Factors, &identity)?;
        let is_unsigned = self.signs(poly) == -self.signs(poly);
        let (mut kept, mut cancelled) = (Powers::new(), Powers::new());
        for &(factor, exponent) in factors {
            let left = match self.signs(factor) {
                signs if signs.meets(Signs::ZERO) => exponent,
                Signs::NONZERO if !is_unsigned => exponent % 2,
                _ => 0,
            };
            kept.extend((left > 0).then_some((factor, left)));
            cancelled.extend((left < exponent).then_some((factor, exponent - left)));
        }
        if cancelled.is_empty() {
            return Ok((narrowed, poly));
        }
        let rest = self.table.product(&kept, self.budget)?;
        cancelled.push((rest, 1));
        self.by_identity(Shape::Factors, &Self::factorisation(poly, cancelled))?;
        Ok((narrowed, rest))
    }

    /// A sum of things of one sign is zero only if each of them is.
    fn keep_irreducible(&mut self, system: &mut System, poly: Poly, weight: Weight) -> Outcome {
        let f = self.table[poly].clone();
        if f.len() == 1 || weight == Weight::Aside && is_strict(self.signs(poly)) {
            system.keep(poly, weight);
            return Ok(());
        }
        let evident = self.evidence(poly)?;
        let parts = match self.signs(poly) {
            Signs::ZERO if self.by_terms(poly)? != Signs::ANY => {
                let first = IntPoly::from_terms(f.terms().take(1).map(|(m, c)| (m, c.clone())));
                let rest = &*f - &first;
                for part in [&first, &rest] {
                    let part = self.table.enter(part).1;
                    self.by_terms(part)?;
                }
                let parts = [(1, &*f), (-1, &first), (-1, &rest)];
                Some(
                    parts
                        .map(|(sign, part)| self.product(sign, &[part]))
                        .to_vec(),
                )
            }
            Signs::ZERO if evident != Signs::ANY => self.as_squares(poly)?,
            _ => None,
        };
        match parts {
            Some(identity) => {
                self.by_identity(Shape::Sum, &identity)?;
                let others = identity[1..].iter().flat_map(|product| &product.powers);
                others.for_each(|&(part, _)| system.add(part, weight));
            }
            None if evident.within(self.signs(poly)) => system.keep(poly, Weight::Aside),
            None => system.keep(poly, weight),
        }
        Ok(())
    }

    /// Where among the roots a variable could be given by an equation: after those that the
    /// equation mentions, and before those that mention the variable.
    pub(super) fn place_of(
        &self,
        system: &System,
        equation: Poly,
        variable: usize,
    ) -> Option<usize> {
        let mentions = |poly: Poly, variable| self.table[poly].degree(variable) > 0;
        let mut roots = system.roots.iter();
        let first_user = (roots.clone()).position(|root| mentions(root.equation, variable));
        let last_used = roots.rposition(|root| mentions(equation, root.variable));
        let is_constant = self.table[equation].variables().len() == 1;
        let place = first_user.unwrap_or(system.roots.len());
        let fits = !system.is_root(variable) && last_used.is_none_or(|used| used < place);
        fits.then_some(if is_constant { 0 } else { place })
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
    fn define(&mut self, system: &mut System, definition: Definition) -> Outcome {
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
        match (self.place_of(system, equation, variable), &coefficients[..]) {
            (Some(_), [_, _]) if self.has_nonzero_lead(equation, variable)? => {
                self.substitute(system, equation, variable)
            }
            (Some(place), [_, middle, _])
                if middle.is_zero() && self.has_nonzero_lead(equation, variable)? =>
            {
                system.roots.insert(place, definition);

                self.revisit(system, variable, place + 1);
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
        self.revisit(system, variable, 0);
        system.add(self.variables[variable].0, Weight::Hypothesis);
        system.add(self.lead(equation, variable).1, Weight::Aside);
    }

    /// Sends back what mentions a variable, to be normalised again. Roots before `first` stay.
    fn revisit(&self, system: &mut System, variable: usize, first: usize) {
        let mentions = |poly: Poly| self.table[poly].degree(variable) > 0;
        let stale = system.conditions.extract_if(.., |own| mentions(own.poly));
        system.pending.extend(stale);
        if let Some(skipped) = (system.roots[first..].iter()).position(|r| mentions(r.equation)) {
            for root in system.roots.drain(first + skipped..).rev() {
                system.definitions.push_front(root);
            }
        }
    }

    /// Solves one equation that is linear in some variable, if there is one.
    fn solve_linear(&mut self, system: &mut System) -> Outcome<bool> {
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
                    && self.place_of(system, poly, variable).is_some()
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
