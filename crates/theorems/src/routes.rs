//! Which prover a claim about a figure goes to.
//!
//! One that speaks of order is about the real plane, and goes to the real prover. Any other goes
//! by its equations first, and reaches the real prover only if they leave something open.

use porism_algebra::Budget;
use porism_geometry::{Figure, Id, Kind};

use crate::decide::Outset;
use crate::decision::{Decision, Verdict};
use crate::order;
use crate::order::equations::BySigns;

/// With more placed points than this, the real prover seldom succeeds. It is then asked only about
/// a claim that is undecided, and given only so many polls of the budget.
const FEW_POINTS: usize = 6;
const GLANCE: u32 = 3_000;
/// The work that the equations of a small figure get before the real prover has its turn.
const HEAD_START: u32 = 15_000;
/// The work that they get once the real prover has given up on a claim that speaks of order.
const LAST_RESORT: u32 = 60_000;

/// Decides a relation of a figure, in the figures where all that it names exists. Under
/// `strictly`, only the stated inequations exclude any of those.
///
/// # Panics
/// If `claim` is not a relation.
pub fn decide_relation(figure: &Figure, claim: Id, strictly: bool, budget: &Budget) -> Decision {
    let outset = Outset::new(figure, claim, budget);
    let decision = match figure.speaks_of_order(&outset.needed) {
        true => with_order(&outset, budget),
        false => without_order(&outset, strictly, budget),
    };
    (outset.inquiry(&outset.needed, budget)).relate_to_drawing(decision)
}

/// The same budget with so many quarters of the time that is left.
fn quarters(budget: &Budget, count: u32) -> Budget {
    let share = |left| budget.at_most(left / 4 * count);
    budget.remaining().map_or_else(|| budget.clone(), share)
}

fn with_order(outset: &Outset, budget: &Budget) -> Decision {
    let figure = outset.figure;
    if figure.speaks_of_order(&[outset.claim]) {
        return order::decide(outset, budget);
    }
    // A point that was merely put on a side seldom needs to stay between its ends.
    let is_assumed = |&id: &Id| figure.kind(id) == Kind::Relation && figure.speaks_of_order(&[id]);
    if !outset.needed.iter().any(is_assumed)
        && let Some(proved) = forgetting_order(outset, GLANCE, budget)
    {
        return proved;
    }
    let decision = order::decide(outset, &quarters(budget, 3));
    match decision.verdict {
        Verdict::Unknown => forgetting_order(outset, LAST_RESORT, budget).unwrap_or(decision),
        _ => decision,
    }
}

/// The equations forget order, so what they prove with no condition is true of more figures.
fn forgetting_order(outset: &Outset, polls: u32, budget: &Budget) -> Option<Decision> {
    let share = budget.with_polls(polls);
    let stronger = outset.by_equations(true, &share);
    let is_proved = stronger.verdict == Verdict::Proved && share.check().is_ok();
    let inquiry = outset.inquiry(&outset.needed, budget);
    (is_proved && inquiry.surely_has_figure()).then(|| Decision {
        conditions: Vec::new(),
        is_over_the_reals: true,
        ..stronger
    })
}

fn without_order(outset: &Outset, strictly: bool, budget: &Budget) -> Decision {
    let figure = outset.figure;
    let placed = outset.needed.iter().filter(|&&id| figure.is_movable(id));
    let is_small = placed.count() <= FEW_POINTS;
    let by_signs = |budget: &Budget| order::equations::by_signs(outset, strictly, budget);
    let (mut early, mut finished) = (None, None);
    if is_small {
        // The equations of a plain construction nearly always end, so they are seldom interrupted.
        let is_picked = figure.picked().next().is_some();
        let share = match is_picked {
            true => budget.with_polls(HEAD_START),
            false => quarters(budget, 1),
        };
        finished = Some(outset.by_equations(strictly, &share)).filter(|_| share.check().is_ok());
        if finished.is_none() {
            let turn = match is_picked {
                true => quarters(budget, 2),
                false => quarters(budget, 1).with_polls(GLANCE),
            };
            match by_signs(&turn) {
                BySigns::Settled(decision) => return *decision,
                other => early = Some(other).filter(|_| is_picked),
            }
        }
    }
    let decision = finished.unwrap_or_else(|| outset.by_equations(strictly, budget));
    let inquiry = outset.inquiry(&outset.needed, budget);
    let is_partly = decision.verdict == Verdict::Partly && is_small;
    if decision.verdict == Verdict::Unknown || is_partly && !decision.fails_really() {
        let found = early.unwrap_or_else(|| match is_small {
            true => by_signs(budget),
            false => by_signs(&budget.with_polls(GLANCE)),
        });
        return match found {
            BySigns::Settled(decision) => *decision,
            BySigns::Fails(failure) => inquiry.with_real_failure(decision, &failure, strictly),
            BySigns::Open => decision,
        };
    }
    match is_partly {
        true => inquiry.with_region(decision),
        false => decision,
    }
}
