//! Conditions on signs, joined by *and*, *or* and *not*.

use std::collections::{BTreeMap, BTreeSet};

use super::format::{self, Certificate};
use super::state::State;
use crate::allowance::Allowance;
use crate::polynomial::Symbol;
use crate::signs::Signs;
use crate::symbols::Symbols;
use crate::{Outcome, refuse};

/// Its parts are earlier relations, by number.
pub(super) enum Relation {
    Sign(Symbol, Signs),
    All(Vec<usize>),
    Any(Vec<usize>),
    Not(usize),
}

#[derive(Default)]
pub(super) struct Relations {
    pub names: Symbols,
    pub list: Vec<Relation>,
    pub hypotheses: BTreeSet<usize>,
    pub claim: usize,
}

impl Relations {
    pub(super) fn new(certificate: &Certificate, state: &State) -> Outcome<Self> {
        let mut relations = Self::default();
        for written in &certificate.relations {
            relations.list.push(relations.read(written, state)?);
            relations.names.declare(&written.name)?;
        }
        for hypothesis in &certificate.hypotheses {
            let number = relations.names.find(&hypothesis.relation)?;
            relations.hypotheses.insert(number);
        }
        relations.claim = relations.names.find(&certificate.claim.relation)?;
        Ok(relations)
    }

    fn read(&self, r: &format::Relation, state: &State) -> Outcome<Relation> {
        let parts = |names: &[String]| {
            names
                .iter()
                .map(|name| self.names.find(name))
                .collect::<Outcome<_>>()
        };
        Ok(match (&r.of, r.signs, &r.all, &r.any, &r.not) {
            (Some(of), Some(signs), None, None, None) => {
                Relation::Sign(state.symbols.find(of)?, signs)
            }
            (None, None, Some(all), None, None) => Relation::All(parts(all)?),
            (None, None, None, Some(any), None) => Relation::Any(parts(any)?),
            (None, None, None, None, Some(not)) => Relation::Not(self.names.find(not)?),
            _ => return refuse(format!("the relation `{}` is not of one kind", r.name)),
        })
    }

    /// The relation and all that it is made of, each once, with the parts first.
    pub(super) fn beneath(
        &self,
        relation: usize,
        allowance: &Allowance,
    ) -> Outcome<BTreeSet<usize>> {
        let (mut found, mut pending) = (BTreeSet::new(), vec![relation]);
        while let Some(number) = pending.pop() {
            allowance.spend(1)?;
            match &self.list[number] {
                _ if !found.insert(number) => {}
                Relation::Sign(..) => {}
                Relation::All(parts) | Relation::Any(parts) => pending.extend(parts),
                Relation::Not(part) => pending.push(*part),
            }
        }
        Ok(found)
    }

    /// Whether the last of the relations from [`Self::beneath`] holds, if the sets of signs settle
    /// that (Kleene's logic).
    pub(super) fn truth(
        &self,
        numbers: &BTreeSet<usize>,
        signs: impl Fn(Symbol) -> Signs,
    ) -> Option<bool> {
        let mut truths = BTreeMap::<usize, Option<bool>>::new();
        for &number in numbers {
            // One part with this value settles the whole. Otherwise it takes them all.
            let settled_by = |parts: &[usize], value: bool| {
                let has = |truth| parts.iter().any(|part| truths[part] == truth);
                (has(Some(value)).then_some(value)).or((!has(None)).then_some(!value))
            };
            let truth = match &self.list[number] {
                Relation::Sign(of, wanted) if signs(*of).within(*wanted) => Some(true),
                Relation::Sign(of, wanted) => signs(*of).within(wanted.opposite()).then_some(false),
                Relation::All(parts) => settled_by(parts, false),
                Relation::Any(parts) => settled_by(parts, true),
                Relation::Not(part) => truths[part].map(|truth| !truth),
            };
            truths.insert(number, truth);
        }
        truths.pop_last()?.1
    }
}
