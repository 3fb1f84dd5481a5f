//! What running a sheet gives. `porism run --json` prints these types, and the page receives them.

use porism_algebra::Stop;
use porism_drawing::Measure;
use porism_rings::{Computed, Settings};
use porism_syntax::{Diagnostic, Typeset};
use porism_theorems::{Decision, Range};
use serde::Serialize;

use crate::bounds::Bounds;
use crate::discovery::Discovery;
use crate::loci::Locus;
use crate::missing::Missing;
use crate::verdict::Verdict;

/// The answers to all the questions of a sheet.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Report {
    /// The sheet's `title` line.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub title: Option<String>,
    /// The ring of a ring sheet, as a `ring` line would declare it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ring: Option<String>,
    /// How input that could be taken in two ways was read.
    pub notes: Vec<Diagnostic>,
    /// One for each question, in order.
    pub results: Vec<Answer>,
}

/// The answer to one question.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Answer {
    /// The line on which the question starts, counting from 1.
    pub line: usize,
    /// The question as it was read, shortened if it is long.
    pub question: String,
    /// What came of it.
    #[serde(flatten)]
    pub outcome: Outcome,
    /// The steps, if the command line was asked for them.
    #[doc(hidden)]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub steps: Option<Vec<Step>>,
    /// Where the command line has stored the certificate, if it has.
    #[doc(hidden)]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub certificate: Option<String>,
}

/// One step of a computation, as the page's player tells it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Step {
    /// The line of the question.
    pub line: usize,
    /// The computation that it belongs to, such as "Buchberger’s algorithm".
    pub route: String,
    /// Its place in that computation. Step 0 is the plan.
    pub number: usize,
    /// A few words on the kind of step.
    pub title: String,
    /// The title, what happens and why, and then a line for each formula.
    pub text: String,
    /// Whether it is bookkeeping, which the page folds into the next step.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    #[cfg_attr(feature = "ts", tsify(optional))]
    pub minor: bool,
    /// What it draws or lights up in the figure.
    pub shows: Vec<Shown>,
    /// If a limit ended the question's steps, the last of them says which.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub limit: Option<String>,
}

/// Something that a step draws or lights up.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[serde(tag = "kind", rename_all = "lowercase")]
#[non_exhaustive]
pub enum Shown {
    /// The curve on which a polynomial is zero.
    #[non_exhaustive]
    Curve {
        /// The name of the polynomial.
        name: String,
        /// In a figure, the point that it passes through.
        #[serde(skip_serializing_if = "Option::is_none")]
        through: Option<String>,
    },
    /// A point of the figure.
    #[non_exhaustive]
    Point {
        /// Its name in the sheet.
        name: String,
    },
    /// The lines and marks that stand for a statement.
    #[non_exhaustive]
    Statement {
        /// Its line in the sheet.
        line: usize,
    },
}

/// The kinds of answer.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[serde(tag = "kind", rename_all = "lowercase")]
#[non_exhaustive]
pub enum Outcome {
    /// A question in a ring.
    Computed(Box<Computed>),
    /// A claim.
    Verdict(Verdict),
    /// What is always true of a figure.
    Discovery(Box<Discovery>),
    /// The further hypotheses that would make a relation true.
    When(Box<Missing>),
    /// A line of a figure that is only an expression.
    Measured(Measure),
    /// The values that a quantity of a figure takes.
    Bounds(Box<Bounds>),
    /// A locus or an envelope.
    Locus(Box<Locus>),
    /// A limit was reached in a question that is not a claim.
    #[non_exhaustive]
    Stopped {
        /// Always `"unknown"`.
        value: String,
        /// Which limit, as a phrase.
        limit: String,
    },
}

impl Outcome {
    pub(crate) fn stopped(why: &dyn ToString) -> Outcome {
        Outcome::Stopped {
            value: "unknown".to_owned(),
            limit: why.to_string(),
        }
    }

    /// The answer to `bounds`. That no figure fits is a verdict, as it is for a claim.
    pub(crate) fn of_range(
        quantity: &Typeset,
        range: Result<Range, Box<Decision>>,
        settings: Settings,
    ) -> Outcome {
        match range {
            Ok(range) => Outcome::Bounds(Box::new(Bounds::new(quantity, &range))),
            Err(decision) => Outcome::of_no_figure(&decision, settings),
        }
    }

    /// The answer to a question on a figure whose hypotheses clash, or which was not decided.
    pub(crate) fn of_no_figure(decision: &Decision, settings: Settings) -> Outcome {
        match &decision.obstacle {
            Some(obstacle) => Outcome::stopped(obstacle),
            None => Outcome::Verdict(Verdict::new(decision, true, settings)),
        }
    }
}

impl From<Stop> for Outcome {
    fn from(stop: Stop) -> Outcome {
        Outcome::stopped(&stop)
    }
}

/// How a sheet was read. Making one answers nothing, so it is quick enough for every keystroke.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[non_exhaustive]
#[doc(hidden)]
pub struct Reading {
    pub title: Option<String>,
    /// Whether it is a ring sheet and not a figure.
    pub is_ring: bool,
    /// If there is an error, the other fields hold what could be read all the same.
    pub error: Option<Diagnostic>,
    pub notes: Vec<Diagnostic>,
    /// Each statement, typeset.
    pub lines: Vec<ReadLine>,
    pub questions: Vec<ReadQuestion>,
    /// The comments that stand before the first statement, as one paragraph.
    pub introduction: String,
    /// The sheet in the language's own notation, unless it has an error.
    pub plain: String,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct ReadLine {
    pub line: usize,
    pub latex: String,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct ReadQuestion {
    pub line: usize,
    pub text: String,
    pub latex: String,
    /// Whether it is a `prove` line.
    pub is_claim: bool,
}
