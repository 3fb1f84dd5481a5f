//! Bringing equations into triangular form by pseudo-division, after Wu.
//!
//! Every new equation follows from the old ones, and the old from the new where the initials do
//! not vanish. They are assumed not to; visiting the components then shows whether that was right.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use porism_algebra::integral::IntPoly;
use porism_algebra::{Budget, Stop};
use rustc_hash::FxHashMap;

use crate::derivation::chain::{Member, initial};
use crate::derivation::label::Label;
use crate::derivation::{
    ConditionId, ConditionOrigin, Derivation, FactId, Identity, Inequation, Reason,
};
use crate::reduced_system::ReducedSystem;

/// Two unknowns, and the two equations that fix them.
type LinearPair = ([usize; 2], [FactId; 2]);

/// The variables to solve for, each with its [`Unknown::tier`](super::Unknown::tier).
pub(crate) type Tiers = BTreeMap<usize, usize>;

pub(crate) enum Elimination {
    Members {
        /// Lowest first. An unknown may be left without a member.
        members: Vec<Member>,
        /// Irreducible polynomials that were taken not to vanish, and that divide a whole equation.
        /// Where one does vanish that equation is lost, so a family as large may lie there.
        contents: BTreeSet<IntPoly>,
    },
    /// This fact has no unknown in it but in factors that are not zero. The others are given.
    Clash(FactId, Vec<IntPoly>),
}

struct Eliminator<'a> {
    derivation: &'a mut Derivation,
    unknowns: &'a Tiers,
    given: &'a ReducedSystem,
    equations: Vec<FactId>,
    /// Every polynomial that has been an equation, and the lemmas.
    vanishing: FxHashMap<Rc<IntPoly>, FactId>,
    /// Highest first.
    members: Vec<Member>,
    contents: BTreeSet<IntPoly>,
    budget: &'a Budget,
}

/// The `lemmas` follow from the given equations, and only keep it from dividing by them.
pub(crate) fn eliminate(
    derivation: &mut Derivation,
    given: &ReducedSystem,
    unknowns: &Tiers,
    lemmas: &[FactId],
    budget: &Budget,
) -> Result<Elimination, Stop> {
    let lemmas = lemmas
        .iter()
        .map(|&id| (derivation.polynomial(id).clone(), id));
    let mut eliminator = Eliminator {
        vanishing: lemmas.collect(),
        derivation,
        unknowns,
        given,
        equations: Vec::new(),
        members: Vec::new(),
        contents: BTreeSet::new(),
        budget,
    };
    let mut new = given.equations.clone();
    loop {
        for fact in new {
            if let Some(clash) = eliminator.admit(fact)? {
                return Ok(clash);
            }
        }
        let Some((variable, pivot)) = eliminator.best_pivot() else {
            return Ok(Elimination::Members {
                members: eliminator.members.into_iter().rev().collect(),
                contents: eliminator.contents,
            });
        };
        new = eliminator.pivot_on(variable, pivot)?;
    }
}

/// Makes conditions of an initial and of its factors.
pub(crate) fn choose(
    derivation: &mut Derivation,
    initial: &IntPoly,
    budget: &Budget,
) -> Result<ConditionId, Stop> {
    let factors = initial
        .factor(budget)?
        .factors
        .iter()
        .map(|(factor, _)| derivation.choose_nonzero(factor))
        .collect();
    let product = Inequation::new(
        initial.clone(),
        ConditionOrigin::Chosen,
        Label::Product(factors),
        Inequation::CHOSEN,
    );
    Ok(derivation
        .condition_for(initial)
        .unwrap_or_else(|| derivation.require(product)))
}

impl Eliminator<'_> {
    /// One step of the elimination. It gives the equations that replace those it has used up.
    fn pivot_on(&mut self, variable: usize, pivot: FactId) -> Result<Vec<FactId>, Stop> {
        let budget = self.budget;
        let polynomial = self.derivation.polynomial(pivot).clone();
        let (lead, degree) = (initial(&polynomial, variable), polynomial.degree(variable));
        if let Some((cofactor, zero)) = self.as_multiple_of_zero(&lead)? {
            self.equations.retain(|&fact| fact != pivot);
            let top = cofactor * IntPoly::variable(variable).pow(degree);
            let terms = vec![(IntPoly::one(), pivot), (-&top, zero)];
            return Ok(vec![self.derivation.combine(terms, budget)?]);
        }
        let mut others = self.mentioning(variable);
        others.retain(|&fact| fact != pivot);
        let mut require =
            |derivation: &mut Derivation, initial: &IntPoly| choose(derivation, initial, budget);
        if others.is_empty() {
            self.note_contents(&lead, &[pivot])?;
            let member = Member::new(
                self.derivation,
                variable,
                pivot,
                degree as usize,
                &mut require,
            )?;
            self.members.push(member);
            self.equations.retain(|&fact| fact != pivot);
            return Ok(Vec::new());
        }
        if let Some((variables, facts)) = self.linear_pair()? {
            let pair = Member::pair(self.derivation, variables, facts, &mut require, budget)?;
            self.note_contents(&pair[0].coefficients[1], &[pair[0].fact, pair[1].fact])?;
            self.members.extend(pair);
            self.equations.retain(|fact| !facts.contains(fact));
            return Ok(Vec::new());
        }
        if !lead.is_constant() {
            choose(self.derivation, &lead, budget)?;
            self.note_contents(&lead, &[pivot])?;
        }
        self.equations.retain(|fact| !others.contains(fact));
        let remainder = |fact| {
            self.derivation
                .pseudo_remainder(fact, pivot, variable, budget)
        };
        others.into_iter().map(remainder).collect()
    }

    /// A cofactor and a fact whose product is the polynomial, if one of its factors is known to vanish.
    fn as_multiple_of_zero(&self, polynomial: &IntPoly) -> Result<Option<(IntPoly, FactId)>, Stop> {
        for (factor, _) in polynomial.factor(self.budget)?.factors {
            if let Some(&fact) = self.vanishing.get(&factor) {
                let cofactor = polynomial.div_exact(&factor, self.budget)?;
                return Ok(cofactor.map(|cofactor| (cofactor, fact)));
            }
        }
        Ok(None)
    }

    /// Keeps the factors of an initial that divide all these facts.
    fn note_contents(&mut self, initial: &IntPoly, facts: &[FactId]) -> Result<(), Stop> {
        for (factor, _) in initial.factor(self.budget)?.factors {
            let mut is_content = !self.is_excluded(&factor);
            for &fact in facts {
                let polynomial = self.derivation.polynomial(fact);
                is_content = is_content && polynomial.div_exact(&factor, self.budget)?.is_some();
            }
            self.contents.extend(is_content.then_some(factor));
        }
        Ok(())
    }

    fn unknowns_in(&self, polynomial: &IntPoly) -> Vec<usize> {
        polynomial
            .variables()
            .into_iter()
            .filter(|variable| self.unknowns.contains_key(variable))
            .collect()
    }

    fn mentioning(&self, variable: usize) -> Vec<FactId> {
        self.equations
            .iter()
            .copied()
            .filter(|&fact| self.derivation.polynomial(fact).degree(variable) > 0)
            .collect()
    }

    fn is_excluded(&self, factor: &IntPoly) -> bool {
        self.derivation
            .condition_for(factor)
            .is_some_and(|id| self.derivation.conditions[id].origin != ConditionOrigin::Chosen)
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
            .map(|&fact| self.derivation.polynomial(fact))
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
        let polynomial = self.derivation.polynomial(fact).clone();
        if polynomial.is_zero() {
            return Ok(None);
        }
        let found = polynomial.factor(self.budget)?;
        let (mut kept, mut dropped): (Vec<_>, Vec<_>) = found
            .factors
            .into_iter()
            .partition(|(f, _)| !self.unknowns_in(f).is_empty() && !self.is_excluded(f));
        for position in (0..kept.len()).rev() {
            if kept.len() > 1 && !self.given.is_special && self.is_unit(&kept[position].0)? {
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
            .any(|&known| **self.derivation.polynomial(known) == product)
        {
            return Ok(None);
        }
        for (factor, _) in &dropped {
            if !self.is_excluded(factor) {
                self.contents.insert(factor.clone());
            }
        }
        let cancelled = dropped
            .iter()
            .map(|(factor, n)| (self.derivation.choose_nonzero(factor), *n))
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
            self.derivation.record(product, Reason::Identity(identity))
        };
        self.equations.push(fact);
        let polynomial = self.derivation.polynomial(fact).clone();
        self.vanishing.insert(polynomial, fact);
        Ok(None)
    }

    /// A linear equation is put into the others at once. Then comes the highest tier, in which an
    /// unknown that is in one equation only costs nothing. Otherwise the pivot is of low degree, and
    /// with an initial that is safe to divide by. Numbers come last, and so are the base of the tower.
    fn best_pivot(&self) -> Option<(usize, FactId)> {
        let choices = self.unknowns.iter().rev().flat_map(|(&variable, &tier)| {
            let facts = self.mentioning(variable);
            let shared = facts.len() > 1;
            let least = facts
                .iter()
                .map(|&fact| self.derivation.polynomial(fact).degree(variable))
                .min();
            facts.into_iter().filter_map(move |fact| {
                let polynomial = self.derivation.polynomial(fact);
                let (degree, lead) = (polynomial.degree(variable), initial(polynomial, variable));
                let turn = (
                    self.given.numbers.contains(&variable),
                    polynomial.total_degree() > 1,
                    Reverse(tier),
                );
                let risk = (
                    !self.unknowns_in(&lead).is_empty(),
                    !lead.is_constant() && !self.is_excluded(&lead.primitive().1),
                );
                let cost = (turn, shared, degree, risk, polynomial.len());
                (Some(degree) == least).then_some((cost, variable, fact))
            })
        });
        choices
            .min_by_key(|&(cost, ..)| cost)
            .map(|(_, variable, fact)| (variable, fact))
    }

    /// Two unknowns that are in the same two equations and no other, and linearly.
    fn linear_pair(&self) -> Result<Option<LinearPair>, Stop> {
        let twice = Vec::from_iter(self.unknowns.iter().filter_map(|(&variable, &tier)| {
            let facts = <[FactId; 2]>::try_from(self.mentioning(variable)).ok()?;
            Some((variable, tier, facts))
        }));
        for &(x, tier, facts) in &twice {
            let [f, g] = facts.map(|fact| self.derivation.polynomial(fact));
            let mut unknowns = [f, g].into_iter().flat_map(|f| self.unknowns_in(f));
            if unknowns.any(|other| self.unknowns[&other] > tier) {
                continue;
            }
            for &(y, ..) in twice.iter().filter(|&&(y, _, same)| y < x && same == facts) {
                let is_linear = |f: &IntPoly| {
                    f.terms()
                        .all(|(exponents, _)| exponents[x] + exponents[y] <= 1)
                };
                if !(is_linear(f) && is_linear(g)) {
                    continue;
                }
                let determinant =
                    f.derivative(x) * g.derivative(y) - f.derivative(y) * g.derivative(x);
                if !determinant.is_zero() && self.as_multiple_of_zero(&determinant)?.is_none() {
                    return Ok(Some(([x, y], facts)));
                }
            }
        }
        Ok(None)
    }
}
