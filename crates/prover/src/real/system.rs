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
    /// Whether a counterexample has been looked for.
    pub is_searched: bool,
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
        self.table
            .afford((20 + f.len() + system.pending.len()) as u64)?;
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
    pub(super) fn cancel(&mut self, poly: Poly, factors: &Powers) -> Outcome<(Vec<Poly>, Poly)> {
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
}
