//! Places in a sheet: as ranges of bytes, and as the lines and columns that a reader is shown.

use serde::Serialize;

/// A range of bytes in the sheet's text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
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
pub fn is_line_end(c: char) -> bool {
    matches!(c, '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// Finds the line, the column and the UTF-16 offset of a byte offset.
pub struct Lines<'a> {
    text: &'a str,
    /// Where each line starts, in bytes and in UTF-16 units.
    starts: Vec<(usize, usize)>,
}

impl<'a> Lines<'a> {
    pub fn new(text: &'a str) -> Lines<'a> {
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
    pub fn line(&self, offset: usize) -> usize {
        self.starts.partition_point(|&(start, _)| start <= offset)
    }

    pub fn diagnostic(&self, span: Span, message: String) -> Diagnostic {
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
pub fn excerpt(text: &str) -> String {
    let shown = text.chars().take_while(|&c| !is_line_end(c)).take(40);
    let mut shown: String = shown.collect();
    if shown.len() < text.len() {
        shown.push('…');
    }
    shown
}
