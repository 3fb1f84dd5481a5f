//! What running a sheet gives. `porism run --json` prints these types, and the page receives them.

use std::fmt;

use porism_algebra::Stop;
use serde::Serialize;

use crate::error::Diagnostic;
use crate::figure::{Measure, Verdict};
use crate::ring::Details;
use crate::steps::Step;

/// Choices about a run that are not part of the sheet.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Settings {
    /// Verify every basis in exact arithmetic, not only modulo further primes.
    pub exact: bool,
    /// Give each answer in LaTeX as well, with its method and its plot.
    #[doc(hidden)]
    pub typeset: bool,
    /// Give each proof its [`Verdict::certificate`].
    pub certificates: bool,
}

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
    /// A line of a figure that is only an expression.
    Measured(Measure),
    /// A limit was reached in a question that is not a claim.
    #[non_exhaustive]
    Stopped {
        /// Always `"unknown"`.
        value: String,
        /// Which limit, as a phrase.
        limit: String,
    },
}

impl From<Stop> for Outcome {
    fn from(stop: Stop) -> Outcome {
        Outcome::Stopped {
            value: "unknown".to_owned(),
            limit: stop.to_string(),
        }
    }
}

/// The value of a question in a ring.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Computed {
    /// A polynomial, a basis, a number or the like, as the manual gives for each question.
    pub value: Datum,
    /// For Porism's page only: the value again, with each polynomial in LaTeX.
    #[doc(hidden)]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub latex: Option<Datum>,
    /// The function that the question calls, if it is a call.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub function: Option<String>,
    /// Whether the value is an ideal, given by its reduced basis.
    pub is_basis: bool,
    /// How sure the value is.
    pub verified: Verified,
    #[doc(hidden)]
    #[serde(flatten)]
    pub details: Details,
}

/// How sure an answer is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Verified {
    /// It was computed or verified in exact arithmetic.
    Exact,
    /// It rests on a basis that was lifted from primes and checked only modulo further primes.
    Modular,
}

/// A value as JSON holds it. Polynomials are text.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[serde(untagged)]
#[non_exhaustive]
pub enum Datum {
    /// The answer to a question such as `member`.
    Boolean(bool),
    /// A dimension, a multiplicity or a small whole coordinate.
    Integer(i32),
    /// A rounded coordinate of a solution.
    Real(f64),
    /// A polynomial, as a sheet would read it back.
    Text(String),
    /// A basis, a point, or a list of such.
    List(Vec<Datum>),
}

impl fmt::Display for Datum {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Datum::Boolean(truth) => truth.fmt(f),
            Datum::Integer(n) => n.fmt(f),
            Datum::Real(x) => x.fmt(f),
            Datum::Text(text) => text.fmt(f),
            Datum::List(items) => {
                let items: Vec<String> = items.iter().map(Datum::to_string).collect();
                write!(f, "[{}]", items.join(", "))
            }
        }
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
