//! Places in a sheet, and what can be said about them: errors and notes.

use std::mem;

use serde::Serialize;

use crate::limits::Limit;

/// A range of bytes in the sheet's text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Span {
        Span { start, end }
    }

    /// The least span that covers both.
    pub fn to(self, other: Span) -> Span {
        Span::new(self.start.min(other.start), self.end.max(other.end))
    }

    /// The text that the span covers.
    pub fn of(self, text: &str) -> &str {
        text.get(self.start..self.end).unwrap_or_default()
    }
}

/// Why a sheet was refused, and where.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{problem}")]
pub(crate) struct Error {
    pub span: Span,
    pub problem: Problem,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Problem {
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
    pub(crate) fn new(span: Span, message: impl Into<String>) -> Error {
        let problem = Problem::Invalid(message.into());
        Error { span, problem }
    }

    pub(crate) fn ambiguous(span: Span, message: impl Into<String>) -> Error {
        let problem = Problem::Ambiguous(message.into());
        Error { span, problem }
    }

    pub(crate) fn limit(span: Span, limit: Limit) -> Error {
        let problem = Problem::Limit(limit);
        Error { span, problem }
    }

    /// `name` is no known `what`; suggests the nearest of `known`.
    pub(crate) fn unknown<'a>(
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

/// A remark on how something was read. It does not stop the sheet from running.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Note {
    pub span: Span,
    pub message: String,
}

/// An error in a sheet, or a note on how it was read, with its place.
///
/// ```
/// use porism_sheet::{Budget, Settings, run};
///
/// let error = run("ring QQ[x]\nx + y", Settings::default(), &Budget::unlimited()).unwrap_err();
/// assert_eq!(error.to_string(), "line 2, column 5: Unknown variable `y`.");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize, thiserror::Error)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[error("line {line}, column {column}: {message}")]
#[non_exhaustive]
pub struct Diagnostic {
    /// Counted from 1.
    pub line: usize,
    /// Counted from 1, in characters.
    pub column: usize,
    /// One or more sentences, with text from the sheet in backticks.
    pub message: String,
    /// The text that is meant, shortened if it is long.
    pub quote: String,
    /// Where that text starts, in UTF-16 units from the start of the sheet, as editors count.
    pub from: usize,
    /// Where it ends, in the same units.
    pub to: usize,
}

/// Whether a character ends a line. `\r\n` ends one line, not two.
pub(crate) fn is_line_end(c: char) -> bool {
    matches!(c, '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// Finds the line, the column and the UTF-16 offset of a byte offset.
pub(crate) struct Lines<'a> {
    text: &'a str,
    /// Where each line starts, in bytes and in UTF-16 units.
    starts: Vec<(usize, usize)>,
}

impl<'a> Lines<'a> {
    pub(crate) fn new(text: &'a str) -> Lines<'a> {
        let mut starts = vec![(0, 0)];
        let mut units = 0;
        for (at, c) in text.char_indices() {
            units += c.len_utf16();
            if is_line_end(c) && !text[at..].starts_with("\r\n") {
                starts.push((at + c.len_utf8(), units));
            }
        }
        Lines { text, starts }
    }

    /// The number of the line that holds a byte, counted from 1.
    pub(crate) fn line(&self, offset: usize) -> usize {
        self.starts.partition_point(|&(start, _)| start <= offset)
    }

    pub(crate) fn diagnostic(&self, span: Span, message: String) -> Diagnostic {
        let line = self.line(span.start);
        let (start, units) = self.starts[line - 1];
        let (before, text) = (
            Span::new(start, span.start).of(self.text),
            span.of(self.text),
        );
        let from = units + utf16_length(before);
        Diagnostic {
            line,
            column: before.trim_start_matches('\u{feff}').chars().count() + 1,
            message,
            quote: excerpt(text),
            from,
            to: from + utf16_length(text),
        }
    }
}

/// Only a character of four bytes takes two units.
fn utf16_length(text: &str) -> usize {
    text.chars().count() + text.bytes().filter(|&byte| byte >= 0xf0).count()
}

/// The start of `text`, short enough to quote in a message.
pub(crate) fn excerpt(text: &str) -> String {
    let shown = text.chars().take_while(|&c| !is_line_end(c)).take(40);
    let mut shown: String = shown.collect();
    if shown.len() < text.len() {
        shown.push('…');
    }
    shown
}

/// The known name that is fewest slips of the finger from `name`, if one is close.
pub(crate) fn nearest<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let letters = |word: &str| -> Vec<char> { word.to_lowercase().chars().collect() };
    let name = letters(name);
    let allowed = (name.len() + 1) / 3;
    // Among thousands of long names, the search would take longer than reading the sheet.
    let most = 2_000_000 / (1 + name.len() * name.len());
    known
        .into_iter()
        .filter(|other| other.chars().count().abs_diff(name.len()) <= allowed)
        .take(most)
        .map(|other| (edit_distance(&name, &letters(other)), other))
        .filter(|&(distance, _)| distance <= allowed)
        .min()
        .map(|(_, other)| other)
}

/// The number of insertions, deletions, replacements and swaps of neighbours from `a` to `b`.
fn edit_distance(a: &[char], b: &[char]) -> usize {
    let mut row: Vec<usize> = (0..=b.len()).collect();
    let (mut above, mut two_above) = (row.clone(), row.clone());
    for i in 0..a.len() {
        mem::swap(&mut two_above, &mut above);
        mem::swap(&mut above, &mut row);
        row[0] = i + 1;
        for j in 0..b.len() {
            let replace = above[j] + usize::from(a[i] != b[j]);
            row[j + 1] = replace.min(above[j + 1] + 1).min(row[j] + 1);
            if i > 0 && j > 0 && a[i] == b[j - 1] && a[i - 1] == b[j] {
                row[j + 1] = row[j + 1].min(two_above[j - 1] + 1);
            }
        }
    }
    row[b.len()]
}
