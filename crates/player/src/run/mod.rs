//! A run of Buchberger's algorithm as the player's steps.
//!
//! The machine's steps are finer than a class needs. Choosing a pair and forming its S-polynomial
//! are one step here, and a whole long division is another, with its lines kept to unfold.

mod conclusion;
pub(crate) mod narrate;
mod picture;

pub(crate) use conclusion::proviso;

use std::rc::Rc;

use porism_algebra::{Buchberger, Budget, Division, Polynomial, Step, Stop, Strategy};
use porism_drawing::Overlay;
use porism_theorems::Verdict;

use crate::checkpoints::{RunCounts, StepSource};
use crate::folds::Chore;
use crate::frame::{Frame, Passage};
use crate::lessons::{self, Lesson};
use crate::long_division::Record;
use crate::problem::{Goal, Problem};
use crate::reason::{History, Reason};
use crate::typesetter::Medium;
use narrate::Narrator;

/// What a step is about.
#[derive(Clone)]
pub(crate) enum Event {
    Opening,
    /// The lesson of this index.
    Lesson(usize),
    Machine(Step),
    /// The target of this index was divided by the reduced basis.
    Target(usize),
    Conclusion,
}

#[derive(Clone)]
pub(crate) struct Run {
    pub(crate) problem: Rc<Problem>,
    pub(crate) machine: Buchberger,
    pub(crate) event: Event,
    /// The latest division.
    pub(crate) record: Record,
    /// The remainders of the targets divided so far.
    pub(crate) remainders: Vec<Polynomial>,
    /// The division of a target, with the elements by index and zero for those dropped.
    dividing: Option<(Division, Rc<[Polynomial]>)>,
    is_groebner: bool,
    is_reduced: bool,
    target_steps: usize,
    /// The number of the step.
    number: usize,
    /// The steps between the plan and the first pair.
    pub(crate) lessons: Rc<[Lesson]>,
    history: History,
    /// Why the claim holds, once the run has shown that it does.
    reason: Option<Rc<Reason>>,
}

impl Run {
    pub(crate) fn new(problem: Rc<Problem>, strategy: Strategy) -> Self {
        Self {
            machine: Buchberger::new(&problem.ring, &problem.polynomials(), strategy),
            lessons: lessons::of(&problem).into(),
            history: History::new(problem.verdict.is_some()),
            reason: None,
            number: 0,
            problem,
            event: Event::Opening,
            record: Record::default(),
            remainders: Vec::new(),
            dividing: None,
            is_groebner: false,
            is_reduced: false,
            target_steps: 0,
        }
    }

    /// The same run, which saves itself the work of finding an identity at its end.
    pub(crate) fn without_reason(self) -> Self {
        let history = History::new(false);
        Self { history, ..self }
    }

    pub(crate) fn basis_is_one(&self) -> bool {
        self.machine.elements().any(|(_, g)| g.is_one())
    }

    /// Whether a finished run on a claim has proved it.
    pub(crate) fn proves(&self) -> bool {
        match self.problem.goal {
            Goal::Refute { .. } => {
                self.basis_is_one() && self.problem.verdict != Some(Verdict::Contradictory)
            }
            _ => !self.basis_is_one() && self.remainders.iter().all(Polynomial::is_zero),
        }
    }

    /// Whether some pair has left a remainder.
    pub(crate) fn has_grown(&self) -> bool {
        self.machine.counts().added > 0
    }

    /// How many indices the machine has given out.
    pub(crate) fn element_count(&self) -> usize {
        self.problem.generators.len() + self.machine.counts().added as usize
    }

    fn step_machine(&mut self, budget: &Budget) -> Result<Option<Event>, Stop> {
        let is_test = matches!(self.problem.goal, Goal::Criterion);
        if is_test && self.has_grown() {
            return Ok(Some(Event::Conclusion));
        }
        let step = self.machine.step(budget)?.unwrap_or(Step::Finished);
        match step {
            Step::Chosen { .. } => return Ok(None),
            Step::Divided(line) => {
                self.record.push(line);
                return Ok(None);
            }
            Step::Reducing { index } => {
                self.record = Record::new(self.machine.element(index).clone());
                return Ok(None);
            }
            Step::Combined { ref polynomial, .. } => self.record = Record::new(polynomial.clone()),
            Step::Complete if is_test => return Ok(Some(Event::Conclusion)),
            Step::Complete => self.is_groebner = true,
            Step::Finished => self.is_reduced = true,
            _ => {}
        }
        self.history.note(self.number + 1, &step);
        Ok(Some(Event::Machine(step)))
    }

    fn step_target(&mut self) -> Result<Option<Event>, Stop> {
        let (ring, index) = (&self.problem.ring, self.remainders.len());
        let Some(target) = self.problem.targets.get(index) else {
            return Ok(Some(Event::Conclusion));
        };
        let Some((division, divisors)) = &mut self.dividing else {
            let mut divisors = vec![Polynomial::zero(); self.element_count()];
            for (index, g) in self.machine.elements() {
                divisors[index] = g.clone();
            }
            let division = Division::new(target.polynomial.clone(), divisors.len());
            self.dividing = Some((division, divisors.into()));
            self.record = Record::new(target.polynomial.clone());
            return Ok(None);
        };
        if let Some(line) = division.step(ring, divisors)? {
            self.record.push(line);
            self.target_steps += 1;
            return Ok(None);
        }
        self.history
            .note_target(self.number + 1, &division.quotients);
        self.remainders.push(division.remainder.clone());
        self.dividing = None;
        Ok(Some(Event::Target(index)))
    }
}

impl StepSource for Run {
    fn work(&mut self, budget: &Budget) -> Result<bool, Stop> {
        let event = match self.is_reduced {
            _ if self.number < self.lessons.len() => Some(Event::Lesson(self.number)),
            _ if self.problem.is_settled_by_substitution() => Some(Event::Conclusion),
            false => self.step_machine(budget)?,
            true => self.step_target()?,
        };
        let Some(event) = event else {
            return Ok(false);
        };
        (self.event, self.number) = (event, self.number + 1);
        if self.is_finished() && self.proves() {
            let one = self
                .machine
                .elements()
                .find(|(_, f)| f.is_one())
                .map(|(index, _)| index);
            self.reason = self.history.reason(&self.problem, one, budget).map(Rc::new);
        }
        Ok(true)
    }

    fn is_finished(&self) -> bool {
        match self.problem.goal {
            Goal::Basis => self.is_reduced,
            _ => matches!(self.event, Event::Conclusion),
        }
    }

    fn passage(&self, medium: Medium) -> Passage {
        let typesetter = self.problem.typesetter(medium);
        Narrator {
            run: self,
            typesetter,
        }
        .passage()
    }

    fn frame(&self, medium: Medium) -> Frame {
        self.picture(self.passage(medium), medium)
    }

    fn overlay(&self) -> Overlay {
        self.highlights()
    }

    fn chore(&self) -> Option<Chore> {
        match self.event {
            Event::Machine(Step::Skipped { .. }) => Some(Chore::Skipping),
            Event::Machine(Step::Dropped { .. }) => Some(Chore::Dropping),
            Event::Machine(Step::Scaled { .. }) => Some(Chore::Scaling),
            Event::Machine(Step::Reduced { .. }) => Some(Chore::Reducing),
            _ => None,
        }
    }

    fn mattered(&self) -> Option<Vec<usize>> {
        let reason = self.reason.as_ref()?;
        let is_needed = |lesson: &Lesson| {
            let mut generators = lesson.generators(&self.problem);
            generators.is_empty() || generators.any(|index| reason.uses(index))
        };
        let lessons = (1..)
            .zip(&*self.lessons)
            .filter(|(_, lesson)| is_needed(lesson));
        let start = std::iter::once(0).chain(lessons.map(|(number, _)| number));
        Some(
            start
                .chain(reason.steps.iter().copied())
                .chain([self.number])
                .collect(),
        )
    }

    fn weight(&self) -> usize {
        self.machine.pairs().len()
    }

    fn fork(&self) -> Box<dyn StepSource> {
        Box::new(self.clone())
    }

    fn counts(&self) -> RunCounts {
        let counts = self.machine.counts();
        RunCounts {
            pairs: counts.combined as usize,
            zeros: counts.vanished as usize,
            skipped: (counts.skipped_coprime + counts.skipped_chain) as usize,
            division_steps: counts.division_steps as usize + self.target_steps,
            elements: self.element_count(),
            reduced: self.is_reduced.then(|| self.machine.elements().count()),
        }
    }
}
