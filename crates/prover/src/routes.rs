//! The choice between the two routes.

use porism_algebra::{Budget, Role};

use crate::finding::{Finding, Notes};
use crate::obstacle::Obstacle;
use crate::problem::Problem;
use crate::proof::Proof;
use crate::{groebner, triangular};

/// Decides the claim on the components where the free variables are independent.
pub fn decide_in_general(problem: Problem, budget: &Budget) -> Finding {
    decide_with_notes(problem, true, budget).0
}

/// The same with its notes. Unless `by_any_route`, it ends where the triangular route does.
pub fn decide_with_notes(
    mut problem: Problem,
    by_any_route: bool,
    budget: &Budget,
) -> (Finding, Notes) {
    let mut notes = Notes::default();
    let finding = match triangular::decide(&mut problem, &mut notes, budget) {
        Err(Obstacle::Method(_)) if by_any_route => {
            notes.borders.clear();
            groebner::decide(problem, None, &mut notes.evidence, budget)
        }
        finding => finding,
    };
    let evidence = notes.evidence;
    let unknown = |obstacle| Finding::Unknown { obstacle, evidence };
    (finding.unwrap_or_else(unknown), notes)
}

/// Decides the claim on every component. `part` is a proof on one of them, if one is known.
pub fn decide_strictly(mut problem: Problem, part: Option<Proof>, budget: &Budget) -> Finding {
    problem
        .unknowns
        .iter_mut()
        .for_each(|unknown| unknown.role = Role::Constrained);
    let mut evidence = None;
    groebner::decide(problem, part, &mut evidence, budget)
        .unwrap_or_else(|obstacle| Finding::Unknown { obstacle, evidence })
}
