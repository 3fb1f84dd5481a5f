//! A run of Buchberger's algorithm as the player's steps.
//!
//! The machine's steps are finer than a class needs. Choosing a pair and forming its S-polynomial
//! are one step here, and a whole long division is another, with its lines kept to unfold.

pub(crate) mod narrate;

use std::rc::Rc;

use porism_algebra::{Buchberger, Budget, Division, Pair, Polynomial, Step, Stop, Strategy};
use porism_theorems::Verdict;

use crate::checkpoints::{RunCounts, StepSource};
use crate::frame::{Frame, LISTED_PAIRS, Passage, StepRole};
use crate::long_division::Record;
use crate::problem::{Goal, Problem};
use crate::typesetter::Medium;
use narrate::Narrator;

/// What a step is about.
#[derive(Clone)]
pub(crate) enum Event {
    Opening,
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
}

impl Run {
    pub(crate) fn new(problem: Rc<Problem>, strategy: Strategy) -> Self {
        Self {
            machine: Buchberger::new(&problem.ring, &problem.polynomials(), strategy),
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
        self.remainders.push(division.remainder.clone());
        self.dividing = None;
        Ok(Some(Event::Target(index)))
    }

    /// The pair that the step is about, which has left the machine's queue.
    fn pair_in_hand(&self) -> Option<(&Pair, StepRole)> {
        match &self.event {
            Event::Machine(Step::Skipped { pair, .. }) => Some((pair, StepRole::Dropped)),
            Event::Machine(Step::Combined { pair, .. }) => Some((pair, StepRole::Used)),
            Event::Machine(Step::Vanished(reduction) | Step::Added { reduction, .. }) => {
                Some((&reduction.pair, StepRole::Used))
            }
            _ => None,
        }
    }

    fn role(&self, element: usize) -> StepRole {
        let is_used = match self.event {
            Event::Machine(Step::Dropped { index, .. }) if index == element => {
                return StepRole::Dropped;
            }
            Event::Machine(
                Step::Added { index, .. }
                | Step::Scaled { index, .. }
                | Step::Reduced { index, .. },
            ) if index == element => return StepRole::New,
            Event::Machine(Step::Dropped { by: index, .. } | Step::UnitFound { index, .. }) => {
                index == element
            }
            Event::Machine(Step::Skipped { ref pair, .. } | Step::Combined { ref pair, .. }) => {
                [pair.first, pair.second].contains(&element)
            }
            Event::Machine(Step::Vanished(_) | Step::Added { .. } | Step::Reduced { .. })
            | Event::Target(_) => self.record.used.contains(&element),
            _ => false,
        };
        if is_used {
            StepRole::Used
        } else {
            StepRole::Idle
        }
    }
}

impl StepSource for Run {
    fn work(&mut self, budget: &Budget) -> Result<bool, Stop> {
        let event = match self.is_reduced {
            false => self.step_machine(budget)?,
            true => self.step_target()?,
        };
        Ok(event.map(|event| self.event = event).is_some())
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
        let typesetter = self.problem.typesetter(medium);
        let mut indices: Vec<_> = self.machine.elements().map(|(index, _)| index).collect();
        if let Event::Machine(Step::Dropped { index, .. }) = self.event {
            indices.insert(indices.partition_point(|&other| other < index), index);
        }
        let elements: Vec<_> = (indices.into_iter())
            .map(|i| (self.problem.name(i), self.machine.element(i), self.role(i)))
            .collect();
        let title = match self.event {
            Event::Opening => "Generators",
            _ if self.is_reduced => "Reduced basis",
            _ if self.is_groebner => "Gröbner basis",
            _ => "Basis so far",
        };
        let mut frame = Frame::new(typesetter, self.passage(medium), title, &elements);

        let waiting = self
            .machine
            .pairs()
            .take(LISTED_PAIRS)
            .map(|pair| match self.event {
                Event::Machine(Step::Added { index, .. }) if index == pair.second => {
                    (pair, StepRole::New)
                }
                _ => (pair, StepRole::Idle),
            });
        frame.pairs = Some(Vec::new());
        for (pair, role) in self.pair_in_hand().into_iter().chain(waiting) {
            let named = [pair.first, pair.second].map(|index| (index, self.problem.name(index)));
            frame.queue(typesetter, named, &pair.lcm, role);
        }
        frame.more_pairs = self.machine.pairs().len().saturating_sub(LISTED_PAIRS);
        frame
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
