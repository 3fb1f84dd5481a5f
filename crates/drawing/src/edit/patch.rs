//! Small changes to a sheet's text, which leave its comments and layout as they are.

use porism_syntax::{Sheet, Span, is_line_end};

/// Replacements that do not overlap, all in terms of the text as it was.
pub(super) struct Patch<'a> {
    text: &'a str,
    sheet: &'a Sheet,
    changes: Vec<(Span, String)>,
}

impl<'a> Patch<'a> {
    pub fn new(text: &'a str, sheet: &'a Sheet) -> Self {
        Patch {
            text,
            sheet,
            changes: Vec::new(),
        }
    }

    pub fn line_end(&self) -> &'static str {
        if self.text.contains("\r\n") {
            "\r\n"
        } else {
            "\n"
        }
    }

    pub fn replace(&mut self, span: Span, new: String) {
        self.changes.push((span, new));
    }

    pub fn insert(&mut self, at: usize, new: String) {
        self.replace(Span::new(at, at), new);
    }

    fn end_of_line(&self, from: usize) -> usize {
        self.text[from..]
            .find(is_line_end)
            .map_or(self.text.len(), |length| from + length)
    }

    /// Adds a line below the statement with this index, or at the very top.
    pub fn add_line(&mut self, after: Option<usize>, line: &str) {
        let line_end = self.line_end();
        let Some(after) = after else {
            let start = self.text.len() - self.text.trim_start_matches('\u{feff}').len();
            return self.insert(start, format!("{line}{line_end}"));
        };
        // A statement that starts on the same line may run on to further ones.
        let mut at = self.end_of_line(self.sheet.statements[after].span.end);
        for statement in &self.sheet.statements[after..] {
            if statement.span.start < at {
                at = at.max(self.end_of_line(statement.span.end));
            }
        }
        self.insert(at, format!("{line_end}{line}"));
    }

    /// Removes a statement, and its line unless a comment or another statement is left on it.
    pub fn remove(&mut self, index: usize) {
        let Span { start, end } = self.sheet.statements[index].span;
        let before = self.text[..start].trim_end_matches([' ', '\t']);
        let after = self.text[end..].trim_start_matches([' ', '\t', ';', ',', '.']);
        let alone = before.is_empty() || before.ends_with(is_line_end);
        let next_line = after
            .strip_prefix("\r\n")
            .or(after.strip_prefix(is_line_end));
        let (start, rest) = match next_line {
            Some(rest) if alone => (before.len(), rest),
            _ => (start, after),
        };
        self.replace(
            Span::new(start, self.text.len() - rest.len()),
            String::new(),
        );
    }

    pub fn apply(mut self) -> String {
        self.changes.sort_by_key(|(span, _)| span.start);
        let (mut result, mut done) = (String::new(), 0);
        for (span, new) in self.changes {
            result += &self.text[done..span.start.max(done)];
            result += &new;
            done = span.end.max(done);
        }
        result + &self.text[done..]
    }
}
