//! One run, in which any step can be looked at.

use std::rc::Rc;
use std::time::Duration;

use porism_algebra::Budget;
use porism_drawing::{CurveRole, Overlay, OverlayCurve};
use porism_syntax::Typeset;
use serde::Serialize;

use crate::checkpoints::{Checkpoints, RunExtent, StepSource};
use crate::frame::{Frame, Passage};
use crate::no_steps::NoSteps;
use crate::practice;
use crate::practice::{PracticeMove, PracticeState};
use crate::problem::Problem;
use crate::route::RunRoute;
use crate::typesetter::Medium;

/// A handout has the first steps of a long run, and the last.
const HANDOUT_STEPS: (usize, usize) = (80, 3);

/// The steps to print.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Handout {
    /// The name of the route.
    pub name: String,
    /// Each step with its number.
    pub steps: Vec<(usize, Passage)>,
    /// What to draw over the figure beside some of them.
    pub pictures: Vec<(usize, Overlay)>,
    /// Whether the run goes on after the last of them.
    pub unfinished: bool,
}

/// A step on paper.
#[derive(Clone, Debug)]
pub struct Printed {
    pub passage: Passage,
    /// Whether it is bookkeeping, which the page folds into the next step.
    pub is_minor: bool,
    /// What it draws and lights up.
    pub overlay: Overlay,
}

impl Printed {
    /// Whether a picture would show something new: the axes as they are placed, or a new curve.
    pub fn merits_picture(&self) -> bool {
        let is_new = |curve: &OverlayCurve| curve.role == CurveRole::New;
        let Overlay { lit, curves, .. } = &self.overlay;
        !self.is_minor && (curves.iter().any(is_new) || curves.is_empty() && !lit.points.is_empty())
    }
}

/// One run, in which any step can be looked at. Its memory does not grow with the number of steps.
pub struct Player {
    route: RunRoute,
    checkpoints: Checkpoints,
    exercise: Option<Rc<Problem>>,
}

impl Player {
    pub(crate) fn new(
        route: RunRoute,
        source: Box<dyn StepSource>,
        exercise: Option<Rc<Problem>>,
    ) -> Self {
        let checkpoints = Checkpoints::new(source);
        Self {
            route,
            checkpoints,
            exercise,
        }
    }

    pub fn route(&self) -> &RunRoute {
        &self.route
    }

    /// How far the run has been followed so far.
    pub fn extent(&self) -> &RunExtent {
        self.checkpoints.extent()
    }

    /// Follows the run further for about `slice`. If the budget runs out, the run ends there.
    pub fn explore(&mut self, slice: Duration, budget: &Budget) {
        (self.checkpoints).explore(usize::MAX, budget.now().saturating_add(slice), budget);
    }

    /// The frame of `step`, or of the last step if there are fewer, with its number. It is `None`
    /// if that takes longer than `slice`; asking again goes on with the work.
    pub fn frame(
        &mut self,
        step: usize,
        slice: Duration,
        budget: &Budget,
    ) -> Option<(usize, Frame)> {
        let (step, source) =
            self.checkpoints
                .seek(step, budget.now().saturating_add(slice), budget)?;
        Some((step, source.frame(Medium::Screen)))
    }

    /// Every step from the first, for paper: the plain text is in full, and the LaTeX needs only
    /// amsmath and amssymb. If the budget ends them early, [`RunExtent::limit`] says why.
    pub fn printed<'a>(&'a mut self, budget: &'a Budget) -> impl Iterator<Item = Printed> + 'a {
        (0..).map_while(|step| self.on_paper(step, budget))
    }

    /// One of the steps of [`Player::printed`], if the run has that many.
    pub fn on_paper(&mut self, step: usize, budget: &Budget) -> Option<Printed> {
        self.step(step, Medium::Paper, Duration::MAX, budget)
    }

    /// The basis at the furthest step reached, for paper, with a title such as "Reduced basis".
    pub fn basis(&mut self, budget: &Budget) -> Option<(String, Vec<Typeset>)> {
        let (_, source) = self
            .checkpoints
            .seek(self.extent().steps, Duration::MAX, budget)?;
        let frame = source.frame(Medium::Paper);
        let formulas = frame.basis.into_iter().map(|entry| entry.formula);
        Some((frame.basis_title, formulas.collect()))
    }

    /// The steps reached so far, for printing from the page: those that `slice` has time for.
    pub fn handout(&mut self, slice: Duration, budget: &Budget) -> Handout {
        let (head, tail) = HANDOUT_STEPS;
        let pause = budget.now().saturating_add(slice);
        let last = self.extent().steps;
        let is_whole = self.extent().ended && self.extent().limit.is_none();
        let resume = (last + 1).saturating_sub(if is_whole { tail } else { 0 });
        let mut pictures = Vec::new();
        let numbered = |step| {
            let mut printed = self.step(step, Medium::Screen, pause, budget)?;
            if printed.merits_picture() {
                pictures.push((step, printed.overlay));
            }
            printed.passage.division = None;
            Some((step, printed.passage))
        };
        let wanted = (0..head.min(last + 1)).chain(resume.max(head)..=last);
        let steps: Vec<_> = wanted.map_while(numbered).collect();
        Handout {
            name: self.route.name.clone(),
            unfinished: !is_whole || steps.last().is_none_or(|(step, _)| *step < last),
            steps,
            pictures,
        }
    }

    /// Where a student stands who has made these moves on this run's generators.
    pub fn practise(
        &self,
        moves: &[PracticeMove],
        budget: &Budget,
    ) -> Result<PracticeState, NoSteps> {
        let problem = self.exercise.as_ref().ok_or(NoSteps::NoPractice)?;
        Ok(practice::replay(problem, moves, budget)?)
    }

    fn step(
        &mut self,
        step: usize,
        medium: Medium,
        pause: Duration,
        budget: &Budget,
    ) -> Option<Printed> {
        let (reached, source) = self.checkpoints.seek(step, pause, budget)?;
        (reached == step).then(|| Printed {
            passage: source.passage(medium),
            is_minor: source.chore().is_some(),
            overlay: source.overlay(),
        })
    }
}
