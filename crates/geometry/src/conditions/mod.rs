//! The conditions of a proof, as few and as plain as they can be made while staying sufficient.
//!
//! Each condition is evaluated in the free variables and factored. Simple statements about the
//! figure's points are offered as names for the factors, and then every condition is dropped that
//! the rest imply.

mod cover;
mod formula;
mod meaning;

use std::collections::BTreeSet;
use std::rc::Rc;

use porism_algebra::Budget;
use porism_algebra::integral::IntPoly;

use crate::decision::Condition;
use crate::figure::{Figure, Id};
use crate::plane::{Purpose, Role, Variable, pairs, triples};
use crate::prover::ledger::{ConditionId, Inequation, Standing};
use crate::prover::{LONGEST_CONDITION, Proof};
use crate::table::Kind;
use crate::trace::Trace;
use crate::translate::Flattener;
use crate::translate::placement::Placement;
use crate::wording::{Likeness, Wording};
use cover::{Cover, Entry, Grounds};
pub(crate) use formula::Formula;

/// The most points among which names for factors are looked for.
const MOST_POINTS: usize = 9;

/// Why a condition is listed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Necessity {
    /// It is among the hypotheses.
    Stated,
    /// Without it, something that the sheet names might not exist.
    Existence,
    /// The proof uses it, and the theorem may not need it.
    Doubtful,
}

/// How a proof uses its conditions.
struct Usage {
    used: BTreeSet<ConditionId>,
    /// See [`Proof::decisive`].
    decisive: BTreeSet<ConditionId>,
    /// The lines and the like that must be defined, for a point on them to exist.
    relied_on: BTreeSet<Id>,
}

impl Figure {
    /// Unless they are `for_reading`, no great effort goes into finding words for them.
    pub(crate) fn conditions(
        &self,
        proof: &Proof,
        placement: &Placement,
        trace: &Trace,
        for_reading: bool,
        budget: &Budget,
    ) -> Vec<Condition> {
        let mut flattener = Flattener::new(proof.problem.ledger.clone(), true, budget);
        let (mut cover, usage) = (Cover::new(self, proof, budget), self.usage(proof));
        for id in 0..proof.problem.ledger.conditions.len() {
            if let Some(entry) = self.entry(id, proof, &usage, trace) {
                cover.add(entry, &flattener.ledger);
            }
        }
        let points = |keep: &dyn Fn(Id) -> bool| {
            let named = (proof.problem.points.iter()).filter(|(_, name, _)| name.is_some());
            Vec::from_iter(
                named
                    .map(|(id, ..)| *id)
                    .filter(|&id| keep(id))
                    .take(MOST_POINTS),
            )
        };
        let (movable, all) = (points(&|id| self.is_movable(id)), points(&|_| true));
        let names: [(fn(&[Id]) -> Vec<Wording>, _); 4] = [
            (incidences, &movable),
            (incidences, &all),
            (corners, &all),
            (segments, &all),
        ];
        for (round, (wordings, points)) in names.iter().enumerate() {
            let is_worded =
                |(inequation, _): &(&Inequation, _)| inequation.wording != Wording::Unnamed;
            if round > 0 && (!for_reading || cover.shown().iter().all(is_worded)) {
                break;
            }
            for wording in wordings(points) {
                let parts = wording.parts(trace).unwrap_or_default();
                if let Ok(name) =
                    flattener.inequation(&parts, Standing::Chosen, &wording, Id::default())
                {
                    cover.offer(name, &flattener.ledger);
                }
            }
        }

        let mut conditions: Vec<Condition> = Vec::new();
        for (
            Inequation {
                wording,
                polynomial,
                ..
            },
            necessity,
        ) in cover.shown()
        {
            let most = polynomial.len().max(LONGEST_CONDITION);
            let formula = (*wording == Wording::Unnamed).then(|| {
                let unfolded = proof.problem.ledger.unfold(polynomial, most);
                let polynomial = unfolded.unwrap_or_else(|| IntPoly::clone(polynomial));
                Rc::new(Formula::new(polynomial, placement, trace))
            });
            let mut condition = Condition::worded(self, wording.clone(), necessity);
            if let Some(formula) = formula {
                condition.words = formula.words(self, trace);
                condition.formula = Some(formula);
            }
            if conditions.iter().all(|known| !known.is_same(&condition)) {
                conditions.push(condition);
            }
        }
        conditions
    }

    fn usage(&self, proof: &Proof) -> Usage {
        let (problem, mut used) = (&proof.problem, proof.conditions_used());
        used.extend(used.clone().into_iter().map(|id| problem.whole(id)));
        // A foot of a perpendicular or a sliding point exists because its line is defined.
        let conditions = used.iter().map(|&id| &problem.ledger.conditions[id]);
        let implied = conditions.filter(|condition| condition.wording == Wording::Implied);
        let points = problem.points.iter().map(|(id, ..)| *id);
        let built = (implied.map(|condition| Id(condition.stage)))
            .chain(points.filter(|&id| self.is_movable(id)));
        Usage {
            relied_on: built.flat_map(|id| self.support(id)).collect(),
            decisive: proof.decisive(),
            used,
        }
    }

    /// A condition of the proof, if the student must be told of it or has stated it.
    fn entry(&self, id: ConditionId, proof: &Proof, usage: &Usage, trace: &Trace) -> Option<Entry> {
        let inequation = &proof.problem.ledger.conditions[id];
        let (wording, polynomial) = (&inequation.wording, &inequation.polynomial);
        if matches!(wording, Wording::FactorOf(_) | Wording::Product(_)) {
            return None;
        }
        let (standing, source) = (inequation.standing, Id(inequation.stage));
        let (is_stated, is_used) = (standing == Standing::Stated, usage.used.contains(&id));
        let made_by = |name| (self.construction(source)).is_some_and(|entry| entry.name == name);
        let is_distinct = is_stated && made_by("distinct");
        let is_denied = is_stated && self.assumptions.contains(&(source, false));
        // The coordinates were chosen on the strength of these, and cannot show them.
        let is_choice =
            standing == Standing::Needed && polynomial.is_constant() && self.is_movable(source);
        // To speak of a line or an angle is to say that its points differ.
        let builds = |source: Id| {
            usage.relied_on.contains(&source)
                || !matches!(self.kind(source), Kind::Line | Kind::Angle)
        };
        let needs_it_too = |other: &Inequation| {
            let source = Id(other.stage);
            (other.standing, &other.wording) == (Standing::Needed, wording)
                && !self.is_movable(source)
                && builds(source)
        };
        let mut others = proof.problem.ledger.conditions.iter();
        let exists = standing == Standing::Needed && (!is_choice || others.any(needs_it_too));
        // The user wrote these. A proviso of an assumption is ours.
        let is_written = is_denied
            && match wording {
                Wording::Triangle(_) => made_by("collinear"),
                _ => *wording == Wording::Stated(source),
            };
        let is_granted = trace.plane.setting.as_stated && (is_stated || exists);
        let required = match (wording, standing) {
            _ if is_granted => is_denied,
            (Wording::Unnamed, _) if is_positive(polynomial, trace) => false,
            (Wording::Unnamed | Wording::Implied, _) | (_, Standing::Presumed) => is_used,
            (_, Standing::Stated) => is_denied || !is_distinct && is_used,
            (Wording::Apart(_), Standing::Needed) => is_used || builds(source),
            _ => true,
        };
        let is_derived = || proof.level(&proof.problem.ledger, polynomial) > 0;
        let grounds = match standing {
            _ if is_choice => Grounds::Words,
            Standing::Stated | Standing::Presumed if is_derived() => Grounds::Construction,
            _ if usage.decisive.contains(&id) => Grounds::Construction,
            _ => Grounds::Cases,
        };
        let necessity = match () {
            _ if is_distinct || is_written || is_granted => Necessity::Stated,
            _ if exists => Necessity::Existence,
            _ => Necessity::Doubtful,
        };
        let inequation = Inequation {
            wording: measured(inequation, trace).unwrap_or_else(|| wording.clone()),
            ..inequation.clone()
        };
        (required || necessity == Necessity::Stated)
            .then(|| Entry::new(inequation, required, necessity, grounds))
    }

    /// The pairs of points that a condition says, or takes for granted, to differ.
    pub(crate) fn pairs_apart(&self, wording: &Wording) -> Vec<[Id; 2]> {
        let through_two = |id: &Id| {
            self.construction(*id)
                .is_some_and(|entry| ["line", "perpendicular_bisector"].contains(&entry.name))
        };
        let ends = |line| Wording::apart(self.arguments(line)[0], self.arguments(line)[1]).pair();
        match *wording {
            Wording::Triangle([a, b, c]) => vec![[a, b], [a, c], [b, c]],
            Wording::Crossing(lines) => {
                let joins = lines.into_iter().flat_map(|line| self.support(line));
                joins.filter(through_two).filter_map(ends).collect()
            }
            _ => Vec::from_iter(wording.pair()),
        }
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
