//! Which of a solution's values a proof needs, in the order in which they were found.

use std::rc::Rc;

use porism_algebra::integral::IntPoly;
use rustc_hash::FxHashSet;

use crate::derivation::cases::{End, Node};
use crate::derivation::chain::Member;
use crate::derivation::{Derivation, FactId};
use crate::field::factored::Factored;

pub(crate) enum Event<'a> {
    Sum(&'a IntPoly, &'a Factored),
    Solved(&'a Member, &'a Factored),
}

/// What has been told so far on the way to a case.
#[derive(Clone, Default)]
pub(crate) struct Replay {
    names: FxHashSet<usize>,
    sums: FxHashSet<Rc<IntPoly>>,
}

impl Replay {
    /// What must be told before the node's end can be, in a proof of these facts.
    pub(crate) fn events<'a>(
        &mut self,
        derivation: &'a Derivation,
        node: &'a Node,
        facts: std::ops::Range<FactId>,
    ) -> Vec<Event<'a>> {
        let (solution, chain) = (&node.solution, &*node.solution.chain);
        let mut events = Vec::new();
        let mut tell = |polynomial: &'a Rc<IntPoly>, events: &mut Vec<Event<'a>>| {
            let value = solution
                .known(polynomial)
                .filter(|_| polynomial.len() > 1 && self.sums.insert(polynomial.clone()));
            events.extend(value.map(|value| Event::Sum(polynomial, value)));
        };
        for polynomial in node.rests_on(derivation, facts) {
            for name in chain.needs(derivation, polynomial, &|name| self.names.contains(&name)) {
                self.names.insert(name);
                if let Some(definition) = derivation.definition(name) {
                    tell(definition, &mut events);
                } else if let Some(member) = chain.member_for(name) {
                    member
                        .coefficients
                        .iter()
                        .for_each(|coefficient| tell(coefficient, &mut events));
                    events.push(Event::Solved(member, solution.name(name)));
                }
            }
            if matches!(node.end, End::Split(..)) {
                tell(polynomial, &mut events);
            }
        }
        events
    }

    /// A copy for one case of a split, in which the variable has been given its value.
    pub(crate) fn entering(&self, variable: usize) -> Self {
        let mut replay = self.clone();
        replay.names.insert(variable);
        replay
    }
}
