//! The conditions of a proof, as few and as plain as they can be made while staying sufficient.
//!
//! Each condition is evaluated in the free variables and factored. Simple statements about the
//! figure's points are offered as names for the factors, and then every condition is dropped that
//! the rest imply.

mod cover;
mod meaning;

use std::collections::BTreeSet;
use std::rc::Rc;

use porism_algebra::Budget;

use crate::decision::Condition;
use crate::figure::{Figure, Id};
use crate::prover::Proof;
use crate::prover::ledger::{Inequation, Standing};
use crate::table::Kind;
use crate::trace::Trace;
use crate::translate::Flattener;
use crate::translate::placement::Placement;
use crate::wording::Wording;
use cover::{Cover, Entry};
pub(crate) use meaning::Formula;

/// The most points among which names for factors are looked for.
const MOST_POINTS: usize = 9;

impl Figure {
    pub(crate) fn conditions(
        &self,
        proof: &Proof,
        placement: &Placement,
        trace: &Trace,
        budget: &Budget,
    ) -> Vec<Condition> {
        let mut flattener = Flattener::new(proof.problem.ledger.clone(), true, budget);
        let mut cover = Cover::new(self, proof.solutions());
        for entry in self.entries(proof) {
            cover.add(entry, &flattener.ledger);
        }
        let points = |keep: &dyn Fn(Id) -> bool| {
            let named = placement
                .objects
                .iter()
                .copied()
                .filter(|&id| self.kind(id) == Kind::Point && self.name(id).is_some());
            Vec::from_iter(named.filter(|&id| keep(id)).take(MOST_POINTS))
        };
        let mut offer = |cover: &mut Cover, wordings: Vec<Wording>| {
            for wording in wordings {
                let parts = wording.parts(trace).unwrap_or_default();
                if let Ok(inequation) =
                    flattener.inequation(&parts, Standing::Chosen, &wording, Id::default())
                {
                    cover.offer(inequation, &flattener.ledger);
                }
            }
        };
        offer(
            &mut cover,
            simple_statements(&points(&|id| self.is_movable(id)), false),
        );
        if cover
            .shown()
            .iter()
            .any(|inequation| inequation.wording == Wording::Unnamed)
        {
            offer(&mut cover, simple_statements(&points(&|_| true), true));
        }

        let mut conditions: Vec<Condition> = Vec::new();
        for Inequation {
            wording,
            polynomial,
            ..
        } in cover.shown()
        {
            let formula = (*wording == Wording::Unnamed)
                .then(|| Rc::new(Formula::new(polynomial, placement, trace)));
            let words = formula
                .as_ref()
                .map(|formula| formula.words(self, &proof.problem))
                .or_else(|| self.sentence(wording));
            if let Some(words) =
                words.filter(|words| conditions.iter().all(|known| known.words != *words))
            {
                conditions.push(Condition {
                    words,
                    polynomial: None,
                    wording: wording.clone(),
                    formula,
                });
            }
        }
        conditions
    }

    /// The proof's conditions, each marked with whether the student must be told of it.
    fn entries(&self, proof: &Proof) -> Vec<Entry> {
        let (problem, mut used) = (&proof.problem, proof.conditions_used());
        let conditions = &problem.ledger.conditions;
        for id in used.clone() {
            if let Wording::FactorOf(whole) = conditions[id].wording {
                used.insert(whole);
            }
        }
        // A foot of a perpendicular or a sliding point exists because its line is defined.
        let implied = used
            .iter()
            .map(|&id| &conditions[id])
            .filter(|condition| condition.wording == Wording::Implied);
        let sliders = problem
            .points
            .iter()
            .map(|(id, ..)| *id)
            .filter(|&id| self.is_movable(id));
        let relied_on: BTreeSet<Id> = implied
            .map(|condition| Id(condition.stage))
            .chain(sliders)
            .flat_map(|id| self.support(id))
            .collect();
        let entry = |(id, inequation): (usize, &Inequation)| {
            // The user wrote these. The proviso of any other assumption is ours, and must be shown.
            let source =
                Some(Id(inequation.stage)).filter(|_| inequation.standing == Standing::Stated);
            let is_distinct = source
                .and_then(|id| self.construction(id))
                .is_some_and(|entry| entry.name == "distinct");
            let is_given =
                is_distinct || source.is_some_and(|id| self.assumptions.contains(&(id, false)));
            let required = match (&inequation.wording, inequation.standing) {
                (Wording::FactorOf(_) | Wording::Product(_), _) => return None,
                (Wording::Unnamed | Wording::Implied, _) => used.contains(&id),
                (_, Standing::Stated) => !is_distinct,
                // To speak of a line or an angle is to say that its points differ.
                (Wording::Apart(_), Standing::Needed) => {
                    used.contains(&id)
                        || relied_on.contains(&Id(inequation.stage))
                        || !matches!(self.kind(Id(inequation.stage)), Kind::Line | Kind::Angle)
                }
                _ => true,
            };

            (required || is_given || inequation.wording != Wording::Unnamed)
                .then(|| Entry::new(inequation.clone(), required, is_given))
        };
        conditions.iter().enumerate().filter_map(entry).collect()
    }

    /// The object, and the curves and quantities that it is built from with no point in between.
    pub(crate) fn support(&self, id: Id) -> BTreeSet<Id> {
        let (mut found, mut pending) = (BTreeSet::new(), vec![id]);
        while let Some(id) = pending.pop() {
            if found.insert(id) {
                pending.extend(
                    self.arguments(id)
                        .iter()
                        .filter(|&&argument| self.kind(argument) != Kind::Point),
                );
            }
        }
        found
    }
}

/// Statements about two or three of the points, the plainest first.
fn simple_statements(points: &[Id], metric: bool) -> Vec<Wording> {
    let pairs = || (0..points.len()).flat_map(|j| (0..j).map(move |i| (i, j)));
    let triples =
        || pairs().flat_map(|(j, k)| (0..j).map(move |i| [points[i], points[j], points[k]]));
    let mut statements = Vec::from_iter(
        triples()
            .map(Wording::Triangle)
            .chain(pairs().map(|(i, j)| Wording::Apart([points[i], points[j]]))),
    );
    if metric {
        let corners = || triples().flat_map(|[a, b, c]| [[b, a, c], [a, b, c], [a, c, b]]);
        statements.extend(
            corners()
                .map(Wording::NotRight)
                .chain(corners().map(Wording::NotIsosceles)),
        );
    }
    statements
}
