//! The conditions of a proof, as few and as plain as they can be made while staying sufficient.
//!
//! Each condition is evaluated in the free variables and factored. Simple statements about the
//! figure's points are offered as names for the factors, and then every condition is dropped that
//! the rest imply.

mod implications;
pub(crate) mod meaning;

use std::collections::BTreeSet;
use std::rc::Rc;

use porism_algebra::integral::IntPoly;
use porism_algebra::{Budget, Role, pairs, triples};
use porism_geometry::{
    Evaluation, Figure, Formula, Id, Kind, Likeness, Nondegeneracy, Placement, Purpose, Variable,
};
use porism_prover::{ConditionId, ConditionOrigin, Inequation, LONGEST_CONDITION, Label, Proof};

use crate::decision::{Condition, Necessity};
use crate::inequations::{inequation_of, meaning_of, writer};
use implications::{Entry, Evidence, Implications};

/// The most points among which names for factors are looked for.
const MOST_POINTS: usize = 9;

/// How a proof uses its conditions.
struct Usage {
    used: BTreeSet<ConditionId>,
    /// See [`Proof::decisive`].
    decisive: BTreeSet<ConditionId>,
    /// The lines and the like that must be defined, for a point on them to exist.
    relied_on: BTreeSet<Id>,
}

/// Unless they are `for_reading`, no great effort goes into finding words for them.
pub(crate) fn conditions_of(
    figure: &Figure,
    proof: &Proof,
    placement: &Placement,
    evaluation: &Evaluation,
    for_reading: bool,
    budget: &Budget,
) -> Vec<Condition> {
    let mut flattener = writer(proof.problem.derivation.clone(), true, budget);
    let (mut implications, usage) = (
        Implications::new(figure, proof, budget),
        usage_of(figure, proof),
    );
    for id in 0..proof.problem.derivation.conditions.len() {
        if let Some(entry) = entry_of(figure, id, proof, &usage, evaluation) {
            implications.add(entry, &flattener.names);
        }
    }
    let points = |keep: &dyn Fn(Id) -> bool| {
        let named = (proof.problem.points.iter()).filter(|(_, name, _)| name.is_some());
        Vec::from_iter(
            named
                .map(|(id, ..)| Id(*id))
                .filter(|&id| keep(id))
                .take(MOST_POINTS),
        )
    };
    let (movable, all) = (points(&|id| figure.is_movable(id)), points(&|_| true));
    type Meanings = fn(&[Id]) -> Vec<Nondegeneracy>;
    let names: [(Meanings, _); 4] = [
        (incidences, &movable),
        (incidences, &all),
        (corners, &all),
        (segments, &all),
    ];
    for (round, (meanings, points)) in names.iter().enumerate() {
        let is_worded = |(entry, _): &(&Entry, _)| entry.meaning != Nondegeneracy::Unnamed;
        if round > 0 && (!for_reading || implications.shown().iter().all(is_worded)) {
            break;
        }
        for meaning in meanings(points) {
            let parts = meaning.parts(evaluation).unwrap_or_default();
            if let Ok(name) = inequation_of(
                &mut flattener,
                &parts,
                ConditionOrigin::Chosen,
                Label::Unnamed,
                Id::default(),
            ) {
                implications.offer(name, meaning, &flattener.names);
            }
        }
    }

    let mut conditions: Vec<Condition> = Vec::new();
    for (entry, necessity) in implications.shown() {
        let (meaning, polynomial) = (&entry.meaning, &entry.inequation.polynomial);
        let most = polynomial.len().max(LONGEST_CONDITION);
        let formula = (*meaning == Nondegeneracy::Unnamed).then(|| {
            let unfolded = proof.problem.derivation.unfold(polynomial, most);
            let polynomial = unfolded.unwrap_or_else(|| IntPoly::clone(polynomial));
            Rc::new(Formula::new(polynomial, placement, evaluation))
        });
        let mut condition = Condition::worded(figure, meaning.clone(), necessity);
        if let Some(formula) = formula {
            condition.words = formula.words(figure, evaluation);
            condition.formula = Some(formula);
        }
        if conditions.iter().all(|known| !known.is_same(&condition)) {
            conditions.push(condition);
        }
    }
    conditions
}

fn usage_of(figure: &Figure, proof: &Proof) -> Usage {
    let (problem, mut used) = (&proof.problem, proof.conditions_used());
    used.extend(used.clone().into_iter().map(|id| problem.whole(id)));
    // A foot of a perpendicular or a sliding point exists because its line is defined.
    let conditions = used.iter().map(|&id| &problem.derivation.conditions[id]);
    let implied = conditions.filter(|condition| condition.label == Label::Implied);
    let points = problem.points.iter().map(|(id, ..)| Id(*id));
    let built = (implied.map(|condition| Id(condition.stage)))
        .chain(points.filter(|&id| figure.is_movable(id)));
    Usage {
        relied_on: built.flat_map(|id| figure.support(id)).collect(),
        decisive: proof.decisive(),
        used,
    }
}

/// A condition of the proof, if the student must be told of it or has stated it.
fn entry_of(
    figure: &Figure,
    id: ConditionId,
    proof: &Proof,
    usage: &Usage,
    evaluation: &Evaluation,
) -> Option<Entry> {
    let inequation = &proof.problem.derivation.conditions[id];
    let (meaning, polynomial) = (&meaning_of(inequation), &inequation.polynomial);
    if matches!(inequation.label, Label::FactorOf(_) | Label::Product(_)) {
        return None;
    }
    let (origin, source) = (inequation.origin, Id(inequation.stage));
    let (is_stated, is_used) = (origin == ConditionOrigin::Stated, usage.used.contains(&id));
    let made_by = |name| (figure.construction(source)).is_some_and(|entry| entry.name == name);
    let is_distinct = is_stated && made_by("distinct");
    let is_denied = is_stated && figure.assumptions.contains(&(source, false));
    // The coordinates were chosen on the strength of these, and cannot show them.
    let is_choice =
        origin == ConditionOrigin::Needed && polynomial.is_constant() && figure.is_movable(source);
    // To speak of a line or an angle is to say that its points differ.
    let builds = |source: Id| {
        let is_point_on_it = |id: Id| {
            figure.kind(id) == Kind::Point
                && figure.arguments(id).contains(&source)
                && evaluation.has(id)
                && !figure.is_movable(id)
        };
        usage.relied_on.contains(&source)
            || !matches!(figure.kind(source), Kind::Line | Kind::Angle)
            || figure.ids().any(is_point_on_it)
    };
    let needs_it_too = |other: &Inequation| {
        let source = Id(other.stage);
        (other.origin, &meaning_of(other)) == (ConditionOrigin::Needed, meaning)
            && !figure.is_movable(source)
            && builds(source)
    };
    let mut others = proof.problem.derivation.conditions.iter();
    let exists = origin == ConditionOrigin::Needed && (!is_choice || others.any(needs_it_too));
    // The user wrote these. A proviso of an assumption is ours.
    let is_written = is_denied
        && match meaning {
            Nondegeneracy::Triangle(_) => made_by("collinear"),
            _ => *meaning == Nondegeneracy::Stated(source),
        };
    let is_granted = evaluation.plane.setting.as_stated && (is_stated || exists);
    let required = match (meaning, origin) {
        _ if is_granted => is_denied,
        (Nondegeneracy::Unnamed, _) if is_positive(polynomial, evaluation) => false,
        (Nondegeneracy::Unnamed | Nondegeneracy::Implied, _) | (_, ConditionOrigin::Presumed) => {
            is_used
        }
        (_, ConditionOrigin::Stated) => is_denied || !is_distinct && is_used,
        (Nondegeneracy::Apart(_), ConditionOrigin::Needed) => is_used || builds(source),
        _ => true,
    };
    let is_derived = || proof.level(&proof.problem.derivation, polynomial) > 0;
    let evidence = match origin {
        _ if is_choice => Evidence::Words,
        ConditionOrigin::Stated | ConditionOrigin::Presumed if is_derived() => {
            Evidence::Construction
        }
        _ if usage.decisive.contains(&id) => Evidence::Construction,
        _ => Evidence::Cases,
    };
    let necessity = match () {
        _ if is_distinct || is_written || is_granted => Necessity::Stated,
        _ if exists => Necessity::Existence,
        _ => Necessity::Doubtful,
    };
    let meaning = measured(inequation, evaluation).unwrap_or_else(|| meaning.clone());
    (required || necessity == Necessity::Stated)
        .then(|| Entry::new(inequation.clone(), meaning, required, necessity, evidence))
}

/// Whether it is a positive number plus terms that are never negative, like 1 + |AB|.
fn is_positive(polynomial: &IntPoly, evaluation: &Evaluation) -> bool {
    let is_length = |index| {
        evaluation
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
fn measured(inequation: &Inequation, evaluation: &Evaluation) -> Option<Nondegeneracy> {
    let polynomial = &inequation.polynomial;
    let is_variable = inequation.label == Label::Unnamed
        && polynomial.len() == 1
        && polynomial.total_degree() == 1;
    let variable = polynomial.variables().pop().filter(|_| is_variable)?;
    match &evaluation.plane.variables.get(variable)?.purpose {
        Purpose::Measure(points) => match points[..] {
            [a, b] => Some(Nondegeneracy::apart(a, b)),
            [a, b, c] => Some(Nondegeneracy::triangle([a, b, c])),
            _ => None,
        },
        _ => None,
    }
}

/// That three of the points are not collinear, or that two differ.
fn incidences(points: &[Id]) -> Vec<Nondegeneracy> {
    let triangles =
        triples(points.len()).map(|triple| Nondegeneracy::Triangle(triple.map(|i| points[i])));
    triangles
        .chain(pairs(points.len()).map(|(i, j)| Nondegeneracy::Apart([points[i], points[j]])))
        .collect()
}

/// That two segments from one point are not perpendicular, or not equal.
fn corners(points: &[Id]) -> Vec<Nondegeneracy> {
    let mut meanings = Vec::new();
    for likeness in [Likeness::Perpendicular, Likeness::Equal] {
        for [a, b, c] in triples(points.len()) {
            for ends in [[a, b, a, c], [b, a, b, c], [c, a, c, b]] {
                meanings.push(Nondegeneracy::Unlike(likeness, ends.map(|i| points[i])));
            }
        }
    }
    meanings
}

/// That two segments with no end in common are not parallel, perpendicular or equal.
fn segments(points: &[Id]) -> Vec<Nondegeneracy> {
    let mut meanings = Vec::new();
    for d in 0..points.len() {
        for [a, b, c] in triples(d) {
            for ends in [[a, b, c, d], [a, c, b, d], [a, d, b, c]] {
                for likeness in [Likeness::Parallel, Likeness::Perpendicular, Likeness::Equal] {
                    meanings.push(Nondegeneracy::Unlike(likeness, ends.map(|i| points[i])));
                }
            }
        }
    }
    meanings
}
