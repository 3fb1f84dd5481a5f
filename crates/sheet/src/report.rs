//! What running a sheet gives. `porism run --json` prints these types, and the page receives them.

use std::fmt;

use porism_algebra::Stop;
use serde::Serialize;

use crate::error::Diagnostic;
use crate::figure::{Measure, Verdict};
use crate::ring::Details;

/// Choices about a run that are not part of the sheet.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Settings {
    /// Verify every basis in exact arithmetic, not only modulo further primes.
    pub exact: bool,
    /// Give each answer in LaTeX as well.
    pub typeset: bool,
    /// Make a certificate for each proof.
    pub certificates: bool,
}

/// The answers to all the questions of a sheet.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Report {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub title: Option<String>,
    /// The ring of a ring sheet, as a `ring` line would declare it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ring: Option<String>,
    /// How input that could be taken in two ways was read.
    pub notes: Vec<Diagnostic>,
    pub results: Vec<Answer>,
}

/// The answer to one question.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Answer {
    pub line: usize,
    /// The question as it was read, shortened if it is long.
    pub question: String,
    #[serde(flatten)]
    pub outcome: Outcome,
    /// The player's steps as text, if the caller has added them.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub steps: Option<Vec<String>>,
    /// Where the caller has stored the certificate, if it has.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub certificate: Option<String>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[serde(tag = "kind", rename_all = "lowercase")]
#[non_exhaustive]
pub enum Outcome {
    Computed(Box<Computed>),
    Verdict(Verdict),
    /// A line of a figure that is only an expression.
    Measured(Measure),
    /// A limit was reached in a question that is not a claim.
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
    pub value: Datum,
    /// The value again, with each polynomial in LaTeX, if that was asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub latex: Option<Datum>,
    /// The function that the question calls, if it is a call.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub function: Option<String>,
    /// Whether the value is an ideal, given by its reduced basis.
    pub is_basis: bool,
    pub verified: Verified,
    #[serde(flatten)]
    pub details: Details,
}

/// How sure an answer is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Verified {
    Exact,
    /// It rests on a basis that was lifted from primes and checked only modulo further primes.
    Modular,
}

/// A value as JSON holds it. Polynomials are text.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[serde(untagged)]
pub enum Datum {
    Boolean(bool),
    Integer(i32),
    Real(f64),
    Text(String),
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
    /// The sheet in the language's own notation.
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
