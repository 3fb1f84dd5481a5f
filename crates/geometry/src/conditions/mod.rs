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
use porism_algebra::integral::IntPoly;

use crate::decision::Condition;
use crate::figure::{Figure, Id};
use crate::plane::{Purpose, Role, Variable, pairs, triples};
use crate::prover::Proof;
use crate::prover::ledger::{Inequation, Standing};
use crate::table::Kind;
use crate::trace::Trace;
use crate::translate::Flattener;
use crate::translate::placement::Placement;
use crate::wording::{Likeness, Wording};
use cover::{Cover, Entry, Grounds};
pub(crate) use meaning::Formula;

/// The most points among which names for factors are looked for.
const MOST_POINTS: usize = 9;
/// A condition that has no name is not multiplied out to more terms than this.
const MOST_TERMS: usize = 400;

impl Figure {
    pub(crate) fn conditions(
        &self,
        proof: &Proof,
        placement: &Placement,
        trace: &Trace,
        budget: &Budget,
    ) -> Vec<Condition> {
        let mut flattener = Flattener::new(proof.problem.ledger.clone(), true, budget);
        let mut cover = Cover::new(self, proof, budget);
        for entry in self.entries(proof, trace) {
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
        let (movable, all) = (points(&|id| self.is_movable(id)), points(&|_| true));
        offer(&mut cover, incidences(&movable));
        for wordings in [incidences(&all), corners(&all), segments(&all)] {
            if cover
                .shown()
                .iter()
                .all(|inequation| inequation.wording != Wording::Unnamed)
            {
                break;
            }
            offer(&mut cover, wordings);
        }

        let mut conditions: Vec<Condition> = Vec::new();
        for Inequation {
            wording,
            polynomial,
            ..
        } in cover.shown()
        {
            let unfold = || {
                proof
                    .problem
                    .ledger
                    .unfold(polynomial, polynomial.len().max(MOST_TERMS))
            };
            let formula = (*wording == Wording::Unnamed)
                .then(unfold)
                .flatten()
                .map(|polynomial| Rc::new(Formula::new(polynomial, placement, trace)));
            let words = formula
                .as_ref()
                .map(|formula| formula.words(self, &proof.problem))
                .or_else(|| self.sentence(wording))
                .unwrap_or_else(|| "the figure is in general position".to_owned());
            if conditions.iter().all(|known| known.words != words) {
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
    fn entries(&self, proof: &Proof, trace: &Trace) -> Vec<Entry> {
        let (problem, mut used) = (&proof.problem, proof.conditions_used());
        let conditions = &problem.ledger.conditions;
        used.extend(used.clone().into_iter().map(|id| problem.whole(id)));
        let decisive = proof.decisive();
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
            let Inequation {
                wording,
                standing,
                polynomial,
                stage,
                ..
            } = inequation;
            let source = Id(*stage);
            let is_stated = *standing == Standing::Stated;
            let made_by = |name| {
                self.construction(source)
                    .is_some_and(|entry| entry.name == name)
            };
            let is_distinct = is_stated && made_by("distinct");
            let is_denied = is_stated && self.assumptions.contains(&(source, false));
            // The user wrote these. A proviso of an assumption is ours.
            let is_given = is_distinct
                || is_denied
                    && match wording {
                        Wording::Triangle(_) => made_by("collinear"),
                        _ => *wording == Wording::Stated(source),
                    };
            let required = match (wording, standing) {
                (Wording::FactorOf(_) | Wording::Product(_), _) => return None,
                (Wording::Unnamed, _) if is_positive(polynomial, trace) => false,
                (Wording::Unnamed | Wording::Implied, _) => used.contains(&id),
                (_, Standing::Stated) => is_denied || !is_distinct && used.contains(&id),
                // To speak of a line or an angle is to say that its points differ.
                (Wording::Apart(_), Standing::Needed) => {
                    used.contains(&id)
                        || relied_on.contains(&source)
                        || !matches!(self.kind(source), Kind::Line | Kind::Angle)
                }
                _ => true,
            };
            let grounds = match standing {
                // The coordinates were chosen on the strength of these, and cannot show them.
                Standing::Needed if polynomial.is_constant() && self.is_movable(source) => {
                    Grounds::Words
                }
                Standing::Stated if proof.level(&problem.ledger, polynomial) > 0 => {
                    Grounds::Construction
                }
                _ if decisive.contains(&id) => Grounds::Construction,
                _ => Grounds::Cases,
            };
            let wording = measured(inequation, trace).unwrap_or_else(|| wording.clone());
            (required || is_given).then(|| {
                Entry::new(
                    Inequation {
                        wording,
                        ..inequation.clone()
                    },
                    required,
                    is_given,
                    grounds,
                )
            })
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

/// Whether it is a positive number plus terms that are never negative, like 1 + |AB|.
fn is_positive(polynomial: &IntPoly, trace: &Trace) -> bool {
    let is_length = |index| {
        trace
            .plane
            .variables
            .get(index)
            .is_some_and(|variable: &Variable| variable.role == Role::Radical)
    };
    let mut terms = polynomial.terms();
    terms.all(|(exponents, c)| {
        !c.is_negative() && (0..exponents.len()).all(|i| exponents[i] % 2 == 0 || is_length(i))
    }) && polynomial
        .terms()
        .any(|(exponents, _)| exponents.iter().all(|&n| n == 0))
}

/// The words for a condition that is just the variable for a length or an area.
fn measured(inequation: &Inequation, trace: &Trace) -> Option<Wording> {
    let polynomial = &inequation.polynomial;
    let is_variable = inequation.wording == Wording::Unnamed
        && polynomial.len() == 1
        && polynomial.total_degree() == 1;
    let variable = polynomial.variables().pop().filter(|_| is_variable)?;
    match &trace.plane.variables.get(variable)?.purpose {
        Purpose::Measure(points) => match points[..] {
            [a, b] => Some(Wording::apart(a, b)),
            [a, b, c] => Some(Wording::triangle([a, b, c])),
            _ => None,
        },
        _ => None,
    }
}

/// That three of the points are not collinear, or that two differ.
fn incidences(points: &[Id]) -> Vec<Wording> {
    let triangles =
        triples(points.len()).map(|triple| Wording::Triangle(triple.map(|i| points[i])));
    triangles
        .chain(pairs(points.len()).map(|(i, j)| Wording::Apart([points[i], points[j]])))
        .collect()
}

/// That two segments from one point are not perpendicular, or not equal.
fn corners(points: &[Id]) -> Vec<Wording> {
    let mut wordings = Vec::new();
    for likeness in [Likeness::Perpendicular, Likeness::Equal] {
        for [a, b, c] in triples(points.len()) {
            for ends in [[a, b, a, c], [b, a, b, c], [c, a, c, b]] {
                wordings.push(Wording::Unlike(likeness, ends.map(|i| points[i])));
            }
        }
    }
    wordings
}

/// That two segments with no end in common are not parallel, perpendicular or equal.
fn segments(points: &[Id]) -> Vec<Wording> {
    let mut wordings = Vec::new();
    for d in 0..points.len() {
        for [a, b, c] in triples(d) {
            for ends in [[a, b, c, d], [a, c, b, d], [a, d, b, c]] {
                for likeness in [Likeness::Parallel, Likeness::Perpendicular, Likeness::Equal] {
                    wordings.push(Wording::Unlike(likeness, ends.map(|i| points[i])));
                }
            }
        }
    }
    wordings
}
