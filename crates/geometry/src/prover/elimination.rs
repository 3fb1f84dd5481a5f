//! Bringing equations into triangular form by pseudo-division, after Wu.
//!
//! Every new equation follows from the old ones, and the old from the new where the initials do
//! not vanish. They are assumed not to; visiting the components then shows whether that was right.

use std::collections::BTreeSet;

use porism_algebra::integral::IntPoly;
use porism_algebra::{Budget, Stop};

use super::chain::{Member, initial};
use super::ledger::{ConditionId, FactId, Identity, Inequation, Ledger, Reason, Standing};
use super::residue::Residue;
use crate::wording::Wording;

pub(crate) enum Elimination {
    /// Lowest first. An unknown may be left without a member.
    Members(Vec<Member>),
    /// This fact has no unknown in it but in factors that are not zero. The others are given.
    Clash(FactId, Vec<IntPoly>),
}

struct Eliminator<'a> {
    ledger: &'a mut Ledger,
    unknowns: &'a BTreeSet<usize>,
    given: &'a Residue,
    equations: Vec<FactId>,
    budget: &'a Budget,
}

pub(crate) fn eliminate(
    ledger: &mut Ledger,
    given: &Residue,
    unknowns: &BTreeSet<usize>,
    budget: &Budget,
) -> Result<Elimination, Stop> {
    let mut eliminator = Eliminator {
        ledger,
        unknowns,
        given,
        equations: Vec::new(),
        budget,
    };
    let (mut new, mut members) = (given.equations.clone(), Vec::new());
    loop {
        for fact in new.drain(..) {
            if let Some(clash) = eliminator.admit(fact)? {
                return Ok(clash);
            }
        }
        let Some((variable, pivot)) = eliminator.best_pivot() else {
            members.reverse();
            return Ok(Elimination::Members(members));
        };
        let others = Vec::from_iter(
            eliminator
                .mentioning(variable)
                .into_iter()
                .filter(|&fact| fact != pivot),
        );
        let Eliminator {
            ledger, equations, ..
        } = &mut eliminator;
        if others.is_empty() {
            let degree = ledger.polynomial(pivot).degree(variable) as usize;
            members.push(Member::new(
                ledger,
                variable,
                pivot,
                degree,
                &mut |ledger, initial| choose(ledger, initial, budget),
            )?);
            equations.retain(|&fact| fact != pivot);
        } else if let Some((variables, facts)) = eliminator.linear_pair() {
            members.extend(Member::pair(
                eliminator.ledger,
                variables,
                facts,
                &mut |ledger, initial| choose(ledger, initial, budget),
                budget,
            )?);
            eliminator.equations.retain(|fact| !facts.contains(fact));
        } else {
            let Eliminator {
                ledger, equations, ..
            } = &mut eliminator;
            let lead = initial(ledger.polynomial(pivot), variable);
            if !lead.is_constant() {
                choose(ledger, &lead, budget)?;
            }
            equations.retain(|fact| !others.contains(fact));
            for fact in others {
                new.push(ledger.pseudo_remainder(fact, pivot, variable, budget)?);
            }
        }
    }
}

/// Makes conditions of an initial and of its factors.
pub(crate) fn choose(
    ledger: &mut Ledger,
    initial: &IntPoly,
    budget: &Budget,
) -> Result<ConditionId, Stop> {
    let factors = initial
        .factor(budget)?
        .factors
        .iter()
        .map(|(factor, _)| ledger.choose_nonzero(factor))
        .collect();
    let product = Inequation::new(
        initial.clone(),
        Standing::Chosen,
        Wording::Product(factors),
        Inequation::CHOSEN,
    );
    Ok(ledger
        .condition_for(initial)
        .unwrap_or_else(|| ledger.require(product)))
}

impl Eliminator<'_> {
    fn unknowns_in(&self, polynomial: &IntPoly) -> Vec<usize> {
        polynomial
            .variables()
            .into_iter()
            .filter(|variable| self.unknowns.contains(variable))
            .collect()
    }

    fn mentioning(&self, variable: usize) -> Vec<FactId> {
        self.equations
            .iter()
            .copied()
            .filter(|&fact| self.ledger.polynomial(fact).degree(variable) > 0)
            .collect()
    }

    fn is_excluded(&self, factor: &IntPoly) -> bool {
        self.ledger
            .condition_for(factor)
            .is_some_and(|id| self.ledger.conditions[id].standing != Standing::Chosen)
    }

    /// Whether an irreducible factor in one unknown is kept from zero by a given equation: like
    /// s − 1 by s² = u², or like s by s² = y² where y is not zero.
    fn is_unit(&self, factor: &IntPoly) -> Result<bool, Stop> {
        let [unknown] = self.unknowns_in(factor)[..] else {
            return Ok(false);
        };
        for equation in self
            .given
            .equations
            .iter()
            .map(|&fact| self.ledger.polynomial(fact))
        {
            if equation.degree(unknown) == 0 || equation.div_exact(factor, self.budget)?.is_some() {
                continue;
            }
            let is_nonzero = |(part, _): &(IntPoly, u32)| self.is_excluded(part);
            if self.unknowns_in(equation) == [unknown]
                || factor.len() == 1
                    && equation.coefficients(unknown)[0]
                        .factor(self.budget)?
                        .factors
                        .iter()
                        .all(is_nonzero)
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Takes in an equation, rid of repeated factors and of those that cannot vanish.
    fn admit(&mut self, fact: FactId) -> Result<Option<Elimination>, Stop> {
        let polynomial = self.ledger.polynomial(fact).clone();
        if polynomial.is_zero() {
            return Ok(None);
        }
        let found = polynomial.factor(self.budget)?;
        let (mut kept, mut dropped): (Vec<_>, Vec<_>) = found
            .factors
            .into_iter()
            .partition(|(f, _)| !self.unknowns_in(f).is_empty() && !self.is_excluded(f));
        for position in (0..kept.len()).rev() {
            if kept.len() > 1 && self.is_unit(&kept[position].0)? {
                dropped.push(kept.remove(position));
            }
        }
        let Some(power) = kept.iter().map(|&(_, n)| n).max() else {
            let relation = dropped
                .into_iter()
                .map(|(factor, _)| factor)
                .filter(|factor| !self.is_excluded(factor));
            return Ok(Some(Elimination::Clash(fact, relation.collect())));
        };
        let (mut product, mut cofactor) = (IntPoly::one(), IntPoly::one());
        for (factor, n) in &kept {
            product = product.mul_within(factor, self.budget)?;
            cofactor =
                cofactor.mul_within(&factor.pow_within(power - n, self.budget)?, self.budget)?;
        }
        if self
            .equations
            .iter()
            .any(|&known| **self.ledger.polynomial(known) == product)
        {
            return Ok(None);
        }
        let cancelled = dropped
            .iter()
            .map(|(factor, n)| (self.ledger.choose_nonzero(factor), *n))
            .collect();
        let identity = Identity {
            terms: vec![(cofactor, fact)],
            constant: found.constant,
            cancelled,
            power,
        };
        let fact = if product == *polynomial {
            fact
        } else {
            self.ledger.record(product, Reason::Identity(identity))
        };
        self.equations.push(fact);
        Ok(None)
    }

    /// An unknown that is in one equation only costs nothing. Otherwise the pivot is of low
    /// degree, and with an initial that is safe to divide by. Numbers come last, and so are the
    /// base of the tower.
    fn best_pivot(&self) -> Option<(usize, FactId)> {
        let choices = self.unknowns.iter().rev().flat_map(|&variable| {
            let facts = self.mentioning(variable);
            let shared = facts.len() > 1;
            let least = facts
                .iter()
                .map(|&fact| self.ledger.polynomial(fact).degree(variable))
                .min();
            facts.into_iter().filter_map(move |fact| {
                let polynomial = self.ledger.polynomial(fact);
                let (degree, lead) = (polynomial.degree(variable), initial(polynomial, variable));
                let risk = (
                    !self.unknowns_in(&lead).is_empty(),
                    !lead.is_constant() && !self.is_excluded(&lead.primitive().1),
                );
                (Some(degree) == least).then_some((
                    (
                        self.given.numbers.contains(&variable),
                        shared,
                        degree,
                        risk,
                        polynomial.len(),
                    ),
                    variable,
                    fact,
                ))
            })
        });
        choices
            .min_by_key(|&(cost, ..)| cost)
            .map(|(_, variable, fact)| (variable, fact))
    }

    /// Two unknowns that are in the same two equations and no other, and linearly.
    fn linear_pair(&self) -> Option<([usize; 2], [FactId; 2])> {
        let twice = Vec::from_iter(self.unknowns.iter().filter_map(|&variable| {
            Some((
                variable,
                <[FactId; 2]>::try_from(self.mentioning(variable)).ok()?,
            ))
        }));
        let mut pairs = twice.iter().flat_map(|&(x, facts)| {
            twice
                .iter()
                .filter(move |&&(y, same)| y < x && same == facts)
                .map(move |&(y, _)| ([x, y], facts))
        });
        pairs.find(|&([x, y], facts)| {
            let [f, g] = facts.map(|fact| self.ledger.polynomial(fact));
            let is_linear = |f: &IntPoly| {
                f.terms()
                    .all(|(exponents, _)| exponents[x] + exponents[y] <= 1)
            };
            is_linear(f)
                && is_linear(g)
                && f.derivative(x) * g.derivative(y) != f.derivative(y) * g.derivative(x)
        })
    }
}
