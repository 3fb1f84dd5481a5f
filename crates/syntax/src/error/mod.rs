//! What can be said about a place in a sheet: errors and notes.

pub(crate) mod place;

use crate::limits::Limit;
use place::{Diagnostic, Lines, Span};

/// Why a sheet was refused, and where.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{problem}")]
pub struct Error {
    pub span: Span,
    pub problem: Problem,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Problem {
    /// The text breaks a rule of the language.
    #[error("{0}")]
    Invalid(String),
    /// The text could mean two things. The message gives a way to write each.
    #[error("{0}")]
    Ambiguous(String),
    #[error("Unknown {what} `{name}`.{}", suggestion(.nearest))]
    Unknown {
        what: &'static str,
        name: String,
        nearest: Option<String>,
    },
    #[error("{0}")]
    Limit(Limit),
}

fn suggestion(nearest: &Option<String>) -> String {
    let offer = |name| format!(" Did you mean `{name}`?");
    nearest.as_ref().map(offer).unwrap_or_default()
}

impl Error {
    /// The message is one or more whole sentences, with the user's text in backticks.
    pub fn new(span: Span, message: impl Into<String>) -> Error {
        let problem = Problem::Invalid(message.into());
        Error { span, problem }
    }

    pub(crate) fn ambiguous(span: Span, message: impl Into<String>) -> Error {
        let problem = Problem::Ambiguous(message.into());
        Error { span, problem }
    }

    pub fn limit(span: Span, limit: Limit) -> Error {
        let problem = Problem::Limit(limit);
        Error { span, problem }
    }

    /// `name` is no known `what`; suggests the nearest of `known`.
    pub fn unknown<'a>(
        span: Span,
        what: &'static str,
        name: &str,
        known: impl IntoIterator<Item = &'a str>,
    ) -> Error {
        let problem = Problem::Unknown {
            what,
            name: name.to_owned(),
            nearest: nearest(name, known).map(str::to_owned),
        };
        Error { span, problem }
    }

    /// The error with its line and column in `text`.
    pub fn locate(&self, text: &str) -> Diagnostic {
        Lines::new(text).diagnostic(self.span, self.to_string())
    }
}

impl Limit {
    /// Refuses an `amount` past this limit.
    pub fn check(self, amount: usize, span: Span) -> Result<(), Error> {
        if amount > self.most() {
            return Err(Error::limit(span, self));
        }
        Ok(())
    }
}

/// A remark on how something was read. It does not stop the sheet from running.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    pub span: Span,
    pub message: String,
}

/// The known name that is fewest slips of the finger from `name`, if one is close.
pub(crate) fn nearest<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let (name, length) = (name.to_lowercase(), name.chars().count());
    let allowed = (length + 1) / 3;
    known
        .into_iter()
        .filter(|other| other.chars().count().abs_diff(length) <= allowed)
        // Among thousands of long names, the search would take longer than reading the sheet.
        .take(2_000_000 / (1 + length * length))
        .map(|other| (strsim::osa_distance(&name, &other.to_lowercase()), other))
        .filter(|&(distance, _)| distance <= allowed)
        .min()
        .map(|(_, other)| other)
}
