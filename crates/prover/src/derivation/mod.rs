//! The record of a proof: its names, its conditions, and each polynomial known to vanish, with why.
//!
//! Nothing enters without a reason that the certificate can state.

pub(crate) mod cases;
pub(crate) mod chain;
pub(crate) mod label;
pub(crate) mod solution;

use std::collections::BTreeSet;
use std::ops::Range;
use std::rc::Rc;

use porism_algebra::integral::{IntPoly, Integer};
use porism_algebra::{Budget, Stop};
use rustc_hash::FxHashMap;

use cases::Reduction;
use label::Label;

pub(crate) type FactId = usize;
pub type ConditionId = usize;

/// What a variable of the derivation's polynomials stands for.
#[derive(Clone, Debug)]
pub enum Name {
    Variable,
    /// Short for a polynomial in earlier names.
    Defined(Rc<IntPoly>),
    /// The reciprocal of something, within a refutation.
    Inverse,
}

/// Σ cofactor·fact = constant · Π conditionᵏ · (the new fact)^power.
#[derive(Clone, Debug)]
pub struct Identity {
    pub terms: Vec<(IntPoly, FactId)>,
    pub constant: Integer,
    pub cancelled: Vec<(ConditionId, u32)>,
    pub power: u32,
}

#[derive(Clone, Debug)]
pub enum Reason {
    Given(String),
    Identity(Identity),
    Reduced(Rc<Reduction>),
    /// The name times the condition is 1. Without a condition, it inverts what is being refuted.
    Inverse(usize, Option<ConditionId>),
    /// These facts follow if it is not zero, and the last of them is a constant.
    Refuted(Range<FactId>),
}

#[derive(Clone, Debug)]
pub struct Fact {
    pub polynomial: Rc<IntPoly>,
    pub reason: Reason,
}

/// What it means if a condition vanishes on a whole component.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum ConditionOrigin {
    /// The user excluded that component.
    Stated,
    /// A construction fails there.
    Needed,
    /// The figures there are degenerate to the eye, as when two placed points coincide.
    Presumed,
    /// Nothing: the prover chose to divide by it, and must choose again.
    Chosen,
    /// The claim is false there.
    Proviso,
}

#[derive(Clone, Debug)]
pub struct Inequation {
    pub polynomial: Rc<IntPoly>,
    /// The polynomial is the sum of their squares, or the only one.
    pub parts: Vec<Rc<IntPoly>>,
    pub origin: ConditionOrigin,
    pub label: Label,
    /// Its place in the construction: the index of the object that needs it.
    pub stage: usize,
}

impl Inequation {
    /// The stages of what the prover adds: factors of the construction's conditions, then
    /// conditions of its own.
    pub(crate) const FACTOR: usize = usize::MAX - 1;
    pub const CHOSEN: usize = usize::MAX;

    pub fn new(polynomial: IntPoly, origin: ConditionOrigin, label: Label, stage: usize) -> Self {
        let polynomial = Rc::new(polynomial);
        Self {
            parts: vec![polynomial.clone()],
            polynomial,
            origin,
            label,
            stage,
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Derivation {
    /// The variables come first.
    pub names: Vec<Name>,
    pub facts: Vec<Fact>,
    pub conditions: Vec<Inequation>,
    defined: FxHashMap<Rc<IntPoly>, usize>,
}

impl Derivation {
    pub fn new(variables: usize) -> Self {
        Self {
            names: vec![Name::Variable; variables],
            ..Self::default()
        }
    }

    pub(crate) fn definition(&self, name: usize) -> Option<&Rc<IntPoly>> {
        match &self.names[name] {
            Name::Defined(polynomial) => Some(polynomial),
            _ => None,
        }
    }

    /// The same polynomial as a single term, with a new name if need be.
    pub fn abbreviate(&mut self, polynomial: &IntPoly) -> IntPoly {
        if polynomial.len() <= 1 {
            return polynomial.clone();
        }
        let (content, primitive) = polynomial.primitive();
        let name = *self
            .defined
            .entry(Rc::new(primitive))
            .or_insert_with_key(|primitive| {
                self.names.push(Name::Defined(primitive.clone()));
                self.names.len() - 1
            });
        IntPoly::variable(name).scale(&content)
    }

    pub fn record(&mut self, polynomial: impl Into<Rc<IntPoly>>, reason: Reason) -> FactId {
        self.facts.push(Fact {
            polynomial: polynomial.into(),
            reason,
        });
        self.facts.len() - 1
    }

    pub(crate) fn polynomial(&self, fact: FactId) -> &Rc<IntPoly> {
        &self.facts[fact].polynomial
    }

    pub fn require(&mut self, new: Inequation) -> ConditionId {
        let same = |old: &Inequation| {
            (&old.label, old.origin, old.stage, &old.polynomial)
                == (&new.label, new.origin, new.stage, &new.polynomial)
        };
        self.conditions.iter().position(same).unwrap_or_else(|| {
            self.conditions.push(new);
            self.conditions.len() - 1
        })
    }

    /// The condition that is just this polynomial, other than a proviso of the claim.
    pub(crate) fn condition_for(&self, polynomial: &IntPoly) -> Option<ConditionId> {
        self.conditions.iter().position(|known| {
            known.origin != ConditionOrigin::Proviso && *known.polynomial == *polynomial
        })
    }

    /// Makes sure that a polynomial is among the conditions.
    pub(crate) fn choose_nonzero(&mut self, factor: &IntPoly) -> ConditionId {
        let new = || {
            Inequation::new(
                factor.clone(),
                ConditionOrigin::Chosen,
                Label::Unnamed,
                Inequation::CHOSEN,
            )
        };
        self.condition_for(factor)
            .unwrap_or_else(|| self.require(new()))
    }

    /// Takes back the prover's own conditions, but for those that the facts rest on. They become
    /// 1 ≠ 0, so that the others keep their numbers.
    pub(crate) fn withdraw_choices(&mut self, kept: &[FactId]) {
        let used = self.support(kept.iter().copied()).1;
        for (id, condition) in self.conditions.iter_mut().enumerate() {
            if condition.origin == ConditionOrigin::Chosen && !used.contains(&id) {
                let stage = Inequation::CHOSEN;
                *condition = Inequation::new(
                    IntPoly::one(),
                    ConditionOrigin::Chosen,
                    Label::Implied,
                    stage,
                );
            }
        }
    }

    pub(crate) fn sum(
        &self,
        terms: &[(IntPoly, FactId)],
        budget: &Budget,
    ) -> Result<IntPoly, Stop> {
        terms
            .iter()
            .try_fold(IntPoly::zero(), |sum, (cofactor, fact)| {
                Ok(sum + cofactor.mul_within(self.polynomial(*fact), budget)?)
            })
    }

    /// Σ cofactor·fact, as a new fact.
    pub(crate) fn combine(
        &mut self,
        mut terms: Vec<(IntPoly, FactId)>,
        budget: &Budget,
    ) -> Result<FactId, Stop> {
        terms.retain(|(cofactor, _)| !cofactor.is_zero());
        let sum = self.sum(&terms, budget)?;
        Ok(self.record(
            sum,
            Reason::Identity(Identity {
                terms,
                constant: Integer::ONE,
                cancelled: Vec::new(),
                power: 1,
            }),
        ))
    }

    /// The facts that the given ones rest on, themselves included, and the conditions used on the way.
    pub(crate) fn support(
        &self,
        facts: impl IntoIterator<Item = FactId>,
    ) -> (BTreeSet<FactId>, BTreeSet<ConditionId>) {
        let (mut found, mut conditions, mut pending) =
            (BTreeSet::new(), BTreeSet::new(), Vec::from_iter(facts));
        while let Some(fact) = pending.pop() {
            if !found.insert(fact) {
                continue;
            }
            match &self.facts[fact].reason {
                Reason::Given(_) => {}
                Reason::Identity(identity) => {
                    pending.extend(identity.terms.iter().map(|&(_, fact)| fact));
                    conditions.extend(identity.cancelled.iter().map(|&(condition, _)| condition));
                }
                Reason::Reduced(reduction) => {
                    let members = reduction.members(self);
                    pending.extend(members.iter().map(|member| member.fact));
                    conditions.extend(
                        members
                            .iter()
                            .filter_map(|member| member.condition)
                            .chain(reduction.tree.broken()),
                    );
                }
                Reason::Inverse(_, condition) => conditions.extend(*condition),
                Reason::Refuted(inner) => pending.push(inner.end - 1),
            }
        }
        (found, conditions)
    }

    /// The polynomial with its abbreviations written out, unless that takes more than `most` terms.
    pub fn unfold(&self, polynomial: &IntPoly, most: usize) -> Option<IntPoly> {
        let mut unfolded = polynomial.clone();
        while let Some(definition) = unfolded
            .degrees()
            .len()
            .checked_sub(1)
            .and_then(|last| self.definition(last))
        {
            let last = unfolded.degrees().len() - 1;
            if unfolded.len() > most
                || definition.len().saturating_pow(unfolded.degree(last)) > most
            {
                return None;
            }
            unfolded = unfolded.substitute(last, definition);
        }
        (unfolded.len() <= most).then_some(unfolded)
    }
}
