//! Which question of a sheet the player is given.

use porism_algebra::Budget;
use porism_drawing::Entry;
use porism_player::{NoSteps, Question, Subject};
use porism_rings::{Computation, Failure, Goal};

use crate::session::{Model, Session};

/// When no line is named, this many questions are tried for one that has steps.
const QUESTIONS_TRIED: usize = 20;

impl Session<'_> {
    /// The question on `line`. Without one, the first claim, or else the first that has steps.
    pub fn playable(&mut self, line: Option<usize>, budget: &Budget) -> Result<Question, NoSteps> {
        let mut candidates = self.questions();
        if let Some(&named) = candidates.iter().find(|&&i| Some(self.line(i)) == line) {
            candidates = vec![named];
        }
        candidates.sort_by_key(|&index| !self.is_claim(index));
        for &index in candidates.iter().take(QUESTIONS_TRIED) {
            match self.playable_at(index, budget) {
                Err(NoSteps::NoComputation) => {}
                found => return found,
            }
        }
        let is_search = |&index: &usize| match &self.model {
            Model::Figure(model) => {
                matches!(model.entries[index], Entry::Discover(_) | Entry::When(_))
            }
            Model::Ring(_) => false,
        };
        Err(match candidates.is_empty() {
            true => NoSteps::NoQuestion,
            false if candidates.iter().any(is_search) => NoSteps::ManyProofs,
            false => NoSteps::NoComputation,
        })
    }

    /// The question that a statement asks.
    pub(crate) fn playable_at(
        &mut self,
        index: usize,
        budget: &Budget,
    ) -> Result<Question, NoSteps> {
        let subject = self
            .subject(index, budget)
            .map_err(|failure| match failure {
                Failure::Refused(error) => NoSteps::Refused(error.locate(self.text)),
                Failure::Stopped(stop) => stop.into(),
            })?;
        Ok(Question::new(
            self.line(index),
            subject.ok_or(NoSteps::NoComputation)?,
        ))
    }

    fn subject(&mut self, index: usize, budget: &Budget) -> Result<Option<Subject>, Failure> {
        if self.is_claim(index) {
            let owners = match &self.model {
                Model::Figure(model) => model.owners(),
                Model::Ring(_) => Vec::new(),
            };
            let lines = owners.into_iter().map(|owner| self.line(owner)).collect();
            return Ok(Some(Subject::Claim(self.claim(index, budget)?, lines)));
        }
        if let Model::Figure(model) = &self.model
            && let Some(tracer) = model.tracer(index)
        {
            let ideal = porism_theorems::ideal(&model.figure, tracer, budget)?;
            return Ok(ideal.map(|it| {
                Subject::Computations(vec![Computation {
                    ring: it.ring,
                    generators: it.generators,
                    goal: Goal::Basis,
                }])
            }));
        }
        let Model::Ring(sheet) = &mut self.model else {
            return Ok(None);
        };
        let all = sheet.computations(index, budget)?;
        Ok((!all.is_empty()).then_some(Subject::Computations(all)))
    }
}
