//! The hypotheses that a claim lacks, which `when` asks for, and those that it can do without.

use porism_algebra::Budget;
use porism_drawing::{Entry, elaborate};
use porism_geometry::{Figure, Id};
use porism_rings::Settings;
use porism_syntax::StatementKind;
use porism_theorems::{Sufficient, Verdict, decide_relation};
use serde::Serialize;

use crate::report::Outcome;
use crate::session::{Model, Session};

/// The single further hypotheses that would make a relation true.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Missing {
    /// The relation of each alternative.
    pub value: Vec<String>,
    /// The whole answer as a sentence: "It would be true if AB = AC, or if ∠BAC = 90°."
    pub headline: String,
    /// Under each of these the relation has been proved.
    pub alternatives: Vec<Alternative>,
    /// Whether it is proved as it stands. Then there are no alternatives.
    pub already_true: bool,
    /// The limit that ended the search early, as a phrase.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub limit: Option<String>,
}

/// One further hypothesis.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Alternative {
    /// "P is on the circumcircle of ABC".
    pub words: String,
    /// The same as a sheet would assume it: `concyclic(A, B, C, P)`.
    pub relation: String,
}

impl From<Sufficient> for Missing {
    fn from(found: Sufficient) -> Self {
        let words = Vec::from_iter(found.alternatives.iter().map(|it| it.words.as_str()));
        let headline = match (&words[..], found.stop) {
            _ if found.is_proved => "It is true already, with no further hypothesis.".to_owned(),
            ([], Some(stop)) => format!("No hypothesis was found before the search ended: {stop}."),
            ([], None) => "No simple hypothesis was found that makes it true.".to_owned(),
            _ => format!("It would be true if {}.", words.join(", or if ")),
        };
        let alternatives = found.alternatives.into_iter().map(|it| Alternative {
            words: it.words,
            relation: it.relation,
        });
        let alternatives = Vec::from_iter(alternatives);
        Self {
            value: alternatives.iter().map(|it| it.relation.clone()).collect(),
            headline,
            alternatives,
            already_true: found.is_proved,
            limit: found.stop.map(|stop| stop.to_string()),
        }
    }
}

/// The answer to `when`. That no figure fits is a verdict, as it is for a claim.
pub(crate) fn when(figure: &Figure, relation: Id, settings: Settings, budget: &Budget) -> Outcome {
    match porism_theorems::when(figure, relation, budget) {
        Ok(found) => Outcome::When(Box::new(found.into())),
        Err(decision) => Outcome::of_no_figure(&decision, settings),
    }
}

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
