//! The verdict on one of many guesses, without the conditions and examples that a claim is given.

use porism_algebra::Budget;
use porism_geometry::{Figure, Id};

use crate::decide::Outset;
use crate::decision::Verdict;
use crate::order::equations::{BySigns, by_signs};
use crate::routes::decide_relation;

/// The work, in polls of the budget, that each prover may spend on one guess. It is counted and
/// not timed, so that a search finds the same on every machine.
const BY_EQUATIONS: u32 = 60_000;
const BY_SIGNS: u32 = 2_000;

/// In which figures a relation has been proved, from none to all.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Reach {
    Refuted,
    Undecided,
    /// It is partly true, and true on the family of the drawn figure.
    AsDrawn,
    /// As a claim, it is proved.
    Always,
}

pub(crate) fn screen(figure: &Figure, relation: Id, budget: &Budget) -> Reach {
    let outset = Outset::new(figure, relation, budget);
    let share = || budget.with_polls(BY_EQUATIONS);
    let decision = if figure.speaks_of_order(&outset.needed) {
        // The equations forget order, so what they prove with no condition is true of more figures.
        if !figure.speaks_of_order(&[relation])
            && outset.by_equations(true, &share()).verdict == Verdict::Proved
            && (outset.inquiry(&outset.needed, &share())).surely_has_figure()
        {
            return Reach::Always;
        }
        decide_relation(figure, relation, false, &budget.with_polls(BY_SIGNS))
    } else {
        let first = share();
        if outset.is_readily_proved(&first) {
            return Reach::Always;
        }
        if first.check().is_err() {
            return Reach::Undecided;
        }
        let decision = outset.by_equations(false, &share());
        if matches!(decision.verdict, Verdict::Partly | Verdict::Unknown)
            && !decision.fails_really()
            && let BySigns::Settled(settled) =
                by_signs(&outset, false, &budget.with_polls(BY_SIGNS))
        {
            *settled
        } else {
            (outset.inquiry(&outset.needed, budget)).relate_to_drawing(decision)
        }
    };
    match decision.verdict {
        Verdict::Proved => Reach::Always,
        Verdict::Partly if decision.drawn == Some(true) => Reach::AsDrawn,
        Verdict::Unknown => Reach::Undecided,
        _ => Reach::Refuted,
    }
}
