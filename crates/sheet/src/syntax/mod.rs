//! The reader: from the text of a sheet to its syntax tree, and back.
//!
//! Every way of typing is settled here, so that the rest of the crate sees one notation. The
//! parser keeps the declared names as it goes, since only they tell whether `xy` is one name or a
//! product, and whether `AB` is a segment.

pub(crate) mod characters;
mod decode;
mod definition;
mod expression;
mod foreign;
mod latex;
mod lexer;
mod number;
mod parser;
mod print;
mod ring_line;
mod school;
mod scope;
mod statement;
mod survey;
#[cfg(test)]
mod tests;
mod token;
mod tree;
mod vocabulary;
mod words;

pub use decode::decode;
pub use tree::*;

use crate::error::{Error, Span};
use crate::limits::Limit;

/// Reads a sheet.
///
/// ```
/// let sheet = porism_sheet::syntax::parse("ring ℚ[x, y] deglex\nGröbner(x³ − 2xy)").unwrap();
/// assert_eq!(sheet.to_string(), "ring QQ[x, y] grlex\ngroebner(x^3 - 2*x*y)\n");
/// ```
pub fn parse(text: &str) -> Result<Sheet, Error> {
    Limit::SheetSize.check(text.len(), Span::default())?;
    let survey = survey::survey(text);
    let mut parser = parser::Parser::new(text, survey.lexer, survey.kind);
    if survey.kind == SheetKind::Ring && !survey.has_ring_line {
        parser.letters = Some(Vec::new());
    }
    parser.statements()?;
    parser.ask_for_basis();
    let mut letters = parser.letters.take().unwrap_or_default();
    if let Some(span) = parser
        .scientific
        .filter(|_| letters.iter().any(|name| name == "e"))
    {
        return Err(parser.number_or_product(span, "e"));
    }
    scope::sort_alphabetically(&mut letters);
    Ok(Sheet {
        kind: survey.kind,
        statements: parser.statements,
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
