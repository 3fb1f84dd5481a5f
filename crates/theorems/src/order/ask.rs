//! One statement for the real prover, and what came of it in the figure's terms.

use std::rc::Rc;

use porism_algebra::Budget;
use porism_geometry::{Figure, Goal, Id, Layout};
use porism_prover::{Obstacle, RealFinding, decide_real};

use crate::decision::RealRecord;

/// The work, in polls of the budget, that may go into a question which the verdict does not hang
/// on. It is counted and not timed, so that a sheet has the same answer on every machine.
pub(super) const SIDE_POLLS: u32 = 2_000;

pub(super) enum Reply {
    Proved(Rc<RealRecord>),
    /// It certainly fails in a figure, of which this is the rounded layout.
    Fails(Layout, Rc<RealRecord>),
    /// There is no record if the figure could not even be translated.
    Unknown(Obstacle, Option<Rc<RealRecord>>),
}

/// Tries the arithmetic of angles first, which is linear. It leaves hypotheses out, so only its
/// proofs count.
pub(super) fn ask(figure: &Figure, objects: &[Id], goal: Goal, budget: &Budget) -> Reply {
    if let Err(stop) = budget.check() {
        return Reply::Unknown(stop.into(), None);
    }
    if let Some(statement) = figure.angle_statement(objects, goal)
        && let RealFinding::Proved(proof) = decide_real(&statement, &budget.with_polls(SIDE_POLLS))
    {
        return Reply::Proved(Rc::new(RealRecord {
            statement,
            points: Vec::new(),
            proof: Some(proof),
        }));
    }
    let translation = match figure.real_translation(objects, goal, budget) {
        Ok(translation) => translation,
        Err(stop) => return Reply::Unknown(stop.into(), None),
    };
    let record = |proof| {
        Rc::new(RealRecord {
            statement: translation.statement.clone(),
            points: translation.points.clone(),
            proof,
        })
    };
    match decide_real(&translation.statement, budget) {
        RealFinding::Proved(proof) => Reply::Proved(record(Some(proof))),
        RealFinding::Fails(values) => {
            Reply::Fails(translation.layout(figure, &values), record(None))
        }
        RealFinding::Unknown(obstacle) => Reply::Unknown(obstacle, Some(record(None))),
    }
}

/// The same about a figure that has gained relations and assumptions since `objects` were listed.
pub(super) fn ask_further(figure: &Figure, objects: &[Id], goal: Goal, budget: &Budget) -> Reply {
    let subject = match goal {
        Goal::Claim(id) | Goal::Measure(id) => Some(id),
        Goal::NoFigure => None,
    };
    ask(figure, &widened(figure, objects, subject), goal, budget)
}

/// The objects, with all that the figure's assumptions and one more object are built from.
pub(super) fn widened(figure: &Figure, objects: &[Id], more: Option<Id>) -> Vec<Id> {
    let assumed = figure.assumptions.iter().map(|&(id, _)| id);
    figure.ancestry(objects.iter().copied().chain(assumed).chain(more))
}

/// The figure with more relations asserted or denied, unless one of them cannot be.
pub(super) fn assuming(
    figure: &Figure,
    more: impl IntoIterator<Item = (Id, bool)>,
) -> Option<Figure> {
    let mut figure = figure.clone();
    for (relation, holds) in more {
        figure.assume(relation, holds).ok()?;
    }
    Some(figure)
}

/// The layout of a figure that has the same points as another, and more or fewer relations.
pub(super) fn layout_for(figure: &Figure, layout: &Layout) -> Layout {
    let mut layout = layout.clone();
    layout.resize(figure.ids().count(), None);
    layout
}
