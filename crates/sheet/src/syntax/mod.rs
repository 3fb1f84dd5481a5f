//! The reader: from the text of a sheet to its syntax tree, and back.
//!
//! Every way of typing is settled here, so that the rest of the crate sees one notation. The
//! parser keeps the declared names as it goes, since only they tell whether `xy` is one name or a
//! product, and whether `AB` is a segment.

mod calls;
pub(crate) mod characters;
mod decode;
mod definition;
mod expression;
mod foreign;
mod juxtaposition;
mod latex;
mod lexer;
mod number;
mod parser;
mod print;
mod ring_line;
mod sage;
mod school;
mod scope;
mod singular;
mod statement;
mod survey;
#[cfg(test)]
mod tests;
mod token;
mod tree;
mod vocabulary;
mod words;

pub use decode::decode;
pub(crate) use tree::*;

use crate::error::{Error, Span};
use crate::limits::Limit;

/// Reads a sheet.
pub(crate) fn parse(text: &str) -> Result<Sheet, Error> {
    Limit::SheetSize.check(text.len(), Span::default())?;
    let survey = survey::survey(text);
    let mut parser = parser::Parser::new(text, survey.lexer, survey.kind);
    if survey.kind == SheetKind::Ring && !survey.has_ring_line {
        parser.letters = Some(Vec::new());
    }
    parser.statements()?;
    parser.ask_for_basis();
    let letters = parser.finish_letters()?;
    Ok(Sheet {
        kind: survey.kind,
        statements: parser.statements.into(),
        letters,
        notes: parser.notes,
    })
}

/// Reads a text that is one expression in these variables.
pub(crate) fn parse_expression<'a>(
    text: &str,
    variables: impl Iterator<Item = &'a str> + Clone,
) -> Result<Expr, Error> {
    Limit::SheetSize.check(text.len(), Span::default())?;
    let mut parser = parser::Parser::new(text, lexer::Lexer::new(text), SheetKind::Ring);
    for name in variables.clone() {
        parser.scope.declare(name, scope::Meaning::Variable, name);
    }
    variables.for_each(|name| parser.scope.declare_other_spelling(name));
    parser.lone_expression()
}
