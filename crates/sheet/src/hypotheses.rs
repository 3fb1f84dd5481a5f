//! What the page asks about a claim's hypotheses: those that it lacks, and those that it can spare.

use porism_algebra::Budget;
use porism_drawing::{Entry, elaborate};
use porism_rings::Settings;
use porism_syntax::StatementKind;
use porism_theorems::{Verdict, decide_relation};
use serde::Serialize;

use crate::report::Outcome;
use crate::session::{Model, Session, when};

/// An `assume` line that is switched on, and asserts something.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[doc(hidden)]
pub struct Assumed {
    /// Its index in the sheet, by which an edit finds it.
    pub statement: usize,
    pub words: String,
}

/// What becomes of a proved claim without one of its hypotheses.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[serde(tag = "kind", rename_all = "snake_case")]
#[doc(hidden)]
pub enum Omission {
    /// It is still proved, under these conditions beyond the ones that it had.
    Spare {
        conditions: Vec<String>,
    },
    /// It is false, or only partly true.
    Needed,
    Undecided,
}

impl Session<'_> {
    fn figure_claim(&self, line: usize) -> Option<(&porism_drawing::Model, usize)> {
        let Model::Figure(model) = &self.model else {
            return None;
        };
        Some((model, self.question_on(Some(line))?))
    }

    /// The answer to `when`, for the claim on a line.
    pub fn missing(&self, line: usize, budget: &Budget) -> Option<Outcome> {
        let (model, index) = self.figure_claim(line)?;
        Some(when(
            &model.figure,
            model.claim(index)?.0,
            Settings::default(),
            budget,
        ))
    }

    /// The hypotheses that a figure's claim could be swapped with, or might do without.
    pub fn assumed(&self) -> Vec<Assumed> {
        let Model::Figure(model) = &self.model else {
            return Vec::new();
        };
        let assumed = |(statement, entry): (usize, &Entry)| match *entry {
            Entry::Assume {
                relation,
                holds: true,
                off: false,
            } => Some(Assumed {
                statement,
                words: model.figure.definition(relation),
            }),
            _ => None,
        };
        model
            .entries
            .iter()
            .enumerate()
            .filter_map(assumed)
            .collect()
    }

    /// Decides the claim on a line again, with one hypothesis switched off.
    pub fn omission(&self, line: usize, hypothesis: usize, budget: &Budget) -> Option<Omission> {
        let (_, index) = self.figure_claim(line)?;
        let mut statements = self.sheet.statements.to_vec();
        let StatementKind::Assume { off, .. } = &mut statements.get_mut(hypothesis)?.kind else {
            return None;
        };
        *off = true;
        let mut sheet = self.sheet.clone();
        sheet.statements = statements.into();
        // The hypothesis may have a say in how a later line is read, as in whether a tangent is at P.
        let Ok(model) = elaborate(&sheet) else {
            return Some(Omission::Needed);
        };
        let (relation, strictly) = model.claim(index)?;
        let claim = self.claim(index, budget).ok()?;
        let old = &claim.decision(budget).conditions;
        let decision = decide_relation(&model.figure, relation, strictly, budget);
        let conditions = decision.conditions.into_iter().map(|it| it.words);
        Some(match decision.verdict {
            Verdict::Proved => Omission::Spare {
                conditions: conditions
                    .filter(|new| old.iter().all(|it| it.words != *new))
                    .collect(),
            },
            Verdict::Unknown => Omission::Undecided,
            _ => Omission::Needed,
        })
    }
}
