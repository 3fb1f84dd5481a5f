//! Runs a problem to see whether a class could follow it.

use std::rc::Rc;

use porism_algebra::{Budget, Polynomial, Step};

use crate::checkpoints::StepSource;
use crate::options::Options;
use crate::problem::Problem;
use crate::run::{Event, Run};

/// A trial is given up after so many polls of its budget.
const POLLS: u32 = 20_000;

pub(super) struct Limits {
    pub(super) steps: usize,
    /// Whether the steps are those that the page shows unfolded, or else those of the algorithm.
    as_shown: bool,
    /// The characters in one polynomial.
    length: usize,
    division_steps: usize,
}

/// For a figure, where a long polynomial is still one curve.
pub(super) const CLASS: Limits = Limits {
    steps: 50,
    as_shown: true,
    length: 4000,
    division_steps: 600,
};

/// For polynomials that have to be read.
pub(super) const PLAIN: Limits = Limits {
    steps: 70,
    as_shown: false,
    length: 400,
    division_steps: 280,
};

/// The length of the run and whether it proves the claim, if it keeps to the limits.
pub(super) fn run(problem: Problem, limits: &Limits, budget: &Budget) -> Option<(usize, bool)> {
    let (problem, budget) = (Rc::new(problem), budget.with_polls(POLLS));
    let is_small = |f: &Polynomial| problem.ring.text(f).len() <= limits.length;
    let mut given = problem.generators.iter().chain(&problem.targets);
    if !given.all(|named| is_small(&named.polynomial)) {
        return None;
    }
    let mut run = Run::new(problem.clone(), Options::default().strategy()).without_reason();
    let mut steps = usize::from(limits.as_shown);
    while !run.is_finished() {
        if !run.work(&budget).ok()? {
            (run.counts().division_steps <= limits.division_steps).then_some(())?;
            continue;
        }
        steps += usize::from(match limits.as_shown {
            true => run.chore().is_none(),
            false => !matches!(run.event, Event::Lesson(_)),
        });
        let changed = match run.event {
            Event::Machine(
                Step::Added { index, .. }
                | Step::Scaled { index, .. }
                | Step::Reduced { index, .. },
            ) => Some(run.machine.element(index)),
            _ => None,
        };
        (steps <= limits.steps && changed.is_none_or(is_small)).then_some(())?;
    }
    Some((steps, run.proves()))
}
