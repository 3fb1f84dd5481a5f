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
    length: 2500,
    division_steps: 600,
};

/// For polynomials that have to be read.
pub(super) const PLAIN: Limits = Limits {
    steps: 70,
    as_shown: false,
    length: 400,
    division_steps: 280,
};

/// A run that kept to its limits.
pub(super) struct Trial {
    pub(super) steps: usize,
    /// The characters in its longest element.
    longest: usize,
    pub(super) proves: bool,
}

impl Trial {
    /// How hard it is to follow, in steps. A line of polynomial counts as one.
    pub(super) fn effort(&self) -> usize {
        self.steps + self.longest / 80
    }
}

pub(super) fn run(problem: Problem, limits: &Limits, budget: &Budget) -> Option<Trial> {
    let (problem, budget) = (Rc::new(problem), budget.with_polls(POLLS));
    let length = |f: &Polynomial| problem.ring.text(f).len();
    let given = problem.generators.iter().chain(&problem.targets);
    let mut longest = given
        .map(|named| length(&named.polynomial))
        .max()
        .unwrap_or(0);
    let mut run = Run::new(problem.clone(), Options::default().strategy()).without_reason();
    let mut steps = usize::from(limits.as_shown);
    while steps <= limits.steps && longest <= limits.length {
        if run.is_finished() {
            let proves = run.proves();
            return Some(Trial {
                steps,
                longest,
                proves,
            });
        }
        if !run.work(&budget).ok()? {
            (run.counts().division_steps <= limits.division_steps).then_some(())?;
            continue;
        }
        steps += usize::from(match limits.as_shown {
            true => run.chore().is_none(),
            false => !matches!(run.event, Event::Lesson(_)),
        });
        if let Event::Machine(
            Step::Added { index, .. } | Step::Scaled { index, .. } | Step::Reduced { index, .. },
        ) = run.event
        {
            longest = longest.max(length(run.machine.element(index)));
        }
    }
    None
}
