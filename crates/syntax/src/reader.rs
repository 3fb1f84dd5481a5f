//! The two ways in: a whole sheet, or one expression.

use crate::dialect::detect_dialect;
use crate::error::Error;
use crate::error::place::Span;
use crate::lexer::Lexer;
use crate::limits::Limit;
use crate::parser::Parser;
use crate::scope::Meaning;
use crate::tree::{Expr, Sheet, SheetKind};
use crate::vocabulary::Vocabulary;

/// Reads a sheet.
pub fn parse(text: &str, vocabulary: &Vocabulary) -> Result<Sheet, Error> {
    Limit::SheetSize.check(text.len(), Span::default())?;
    let detected = detect_dialect(text, vocabulary);
    let mut parser = Parser::new(text, detected.lexer, detected.kind, vocabulary);
    if detected.kind == SheetKind::Ring && !detected.has_ring_line {
        parser.letters = Some(Vec::new());
    }
    parser.statements()?;
    parser.ask_for_basis();
    let letters = parser.finish_letters()?;
    Ok(Sheet {
        kind: detected.kind,
        statements: parser.statements.into(),
        letters,
        notes: parser.notes,
    })
}

/// Reads a text that is one expression in these variables.
pub fn parse_expression<'a>(
    text: &str,
    variables: impl Iterator<Item = &'a str> + Clone,
) -> Result<Expr, Error> {
    Limit::SheetSize.check(text.len(), Span::default())?;
    let vocabulary = Vocabulary::new([]);
    let mut parser = Parser::new(text, Lexer::new(text), SheetKind::Ring, &vocabulary);
    for name in variables.clone() {
        parser.scope.declare(name, Meaning::Variable, name);
    }
    variables.for_each(|name| parser.scope.declare_other_spelling(name));
    parser.lone_expression()
}
