//! What stands beside a step of a run: the basis, the queue, and the curves in the figure.

use porism_algebra::{Pair, Polynomial, Step};
use porism_drawing::{CurveRole, Lit, Overlay};

use super::{Event, Run};
use crate::frame::{Frame, LISTED_PAIRS, Passage, StepRole};
use crate::lessons::Lesson;
use crate::typesetter::{Medium, Name};

/// One step brings at most so many curves forward.
const HIGHLIGHTED: usize = 40;
/// A conclusion brings so many hypotheses forward, and half as many claims.
const FEW: usize = 4;

impl Run {
    pub(super) fn picture(&self, passage: Passage, medium: Medium) -> Frame {
        let (problem, typesetter) = (&self.problem, self.problem.typesetter(medium));
        let title = match self.event {
            Event::Opening | Event::Lesson(_) => "Generators",
            _ if self.is_reduced => "Reduced basis",
            _ if self.is_groebner => "Gröbner basis",
            _ => "Basis so far",
        };
        let elements: Vec<_> = (self.listed().into_iter())
            .map(|i| (problem.name(i), self.machine.element(i), self.role(i)))
            .collect();
        let mut frame = Frame::new(typesetter, &problem.stage, passage, title, &elements);
        let mut overlay = self.highlights();
        for curve in std::mem::take(&mut frame.overlay.curves).into_iter().rev() {
            if overlay.curves.iter().all(|other| other.name != curve.name) {
                overlay.curves.insert(0, curve);
            }
        }
        frame.overlay = overlay;

        frame.pairs = Some(Vec::new());
        if self.number < self.lessons.len() {
            return frame;
        }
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
        for (pair, role) in self.pair_in_hand().into_iter().chain(waiting) {
            let named = [pair.first, pair.second].map(|index| (index, problem.name(index)));
            frame.queue(typesetter, named, &pair.lcm, role);
        }
        frame.more_pairs = self.machine.pairs().len().saturating_sub(LISTED_PAIRS);
        frame
    }

    /// The curves that take part in the step, and what it lights up.
    pub(super) fn highlights(&self) -> Overlay {
        let problem = &self.problem;
        if matches!(self.event, Event::Opening) && !self.lessons.is_empty() {
            return Overlay::default();
        }
        let mut overlay = problem.stage.empty_overlay();
        let mut draw = |name: Name, f: &Polynomial, role: CurveRole| {
            let portrait = problem.stage.portrait(&problem.ring, &name.text, f);
            portrait.draw(&name, role, &mut overlay);
        };
        let role = |index: usize| match self.event {
            Event::Opening | Event::Machine(Step::Finished) => CurveRole::New,
            Event::Machine(Step::Complete) => CurveRole::Used,
            _ => self.role(index).of_curve(),
        };
        let touched = self
            .listed()
            .into_iter()
            .filter(|&index| role(index) != CurveRole::Idle);
        for index in touched.take(HIGHLIGHTED) {
            draw(
                problem.name(index),
                self.machine.element(index),
                role(index),
            );
        }
        let targets = match &self.event {
            Event::Machine(Step::Combined { polynomial, .. }) => {
                draw(Name::plain("S"), polynomial, CurveRole::New);
                &[]
            }
            Event::Target(index) => &problem.targets[*index..=*index],
            Event::Lesson(index) if self.lessons[*index] == Lesson::Claim => &problem.targets[..],
            Event::Conclusion => &problem.targets[..],
            _ => &[],
        };
        // Many strong curves at once would bury the figure.
        let among = |count: usize, role| if count <= FEW { role } else { CurveRole::Idle };
        for target in targets {
            let role = among(2 * targets.len(), CurveRole::New);
            draw(Name::plain(&target.name), &target.polynomial, role);
        }
        if let Some(reason) = &self.reason {
            // The identity speaks of the generators as they were given.
            let used = Vec::from_iter((0..problem.generators.len()).filter(|&i| reason.uses(i)));
            for &index in &used {
                let role = among(used.len(), CurveRole::Used);
                draw(
                    problem.name(index),
                    &problem.generators[index].polynomial,
                    role,
                );
            }
            overlay.lit.add(&reason.lit);
            if let Some(book) = &problem.textbook {
                overlay.lit.add(&book.claim_lit());
                used.iter()
                    .for_each(|&index| overlay.lit.add(&book.generator_lit(index)));
            }
        }
        match self.event {
            Event::Lesson(index) => overlay.lit.add(&self.lessons[index].lit(problem)),
            // To light nearly everything would say nothing.
            Event::Machine(Step::Finished) => overlay.lit = Lit::default(),
            _ => {}
        }
        overlay
    }

    /// The elements that the student has met, and that are in the basis or have just left it.
    fn listed(&self) -> Vec<usize> {
        let mut indices: Vec<_> = self.machine.elements().map(|(index, _)| index).collect();
        if self.number < self.lessons.len() {
            let taught = self.lessons[..self.number].iter();
            let met = taught
                .map(|lesson| lesson.generators(&self.problem).end)
                .max();
            indices.retain(|&index| Some(index) < met);
        }
        if let Event::Machine(Step::Dropped { index, .. }) = self.event {
            indices.insert(indices.partition_point(|&other| other < index), index);
        }
        indices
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
            Event::Machine(Step::Vanished(ref reduction) | Step::Added { ref reduction, .. }) => {
                [reduction.pair.first, reduction.pair.second].contains(&element)
                    || self.record.used.contains(&element)
            }
            Event::Machine(Step::Reduced { .. }) | Event::Target(_) => {
                self.record.used.contains(&element)
            }
            Event::Lesson(index)
                if self.lessons[index]
                    .generators(&self.problem)
                    .contains(&element) =>
            {
                return StepRole::New;
            }
            _ => false,
        };
        if is_used {
            StepRole::Used
        } else {
            StepRole::Idle
        }
    }
}
