//! A first look at a sheet, to settle what its grammar depends on: whether it is a figure or a
//! ring, and whether it was written for another program.

use super::lexer::Lexer;
use super::ring_line::declaration;
use super::token::{Bracket, Symbol, TokenKind};
use super::tree::SheetKind;
use super::vocabulary::{function, is_transcendental};
use crate::error::is_line_end;

const SAGE_PROMPTS: &[&str] = &["sage:", "....:", ">>>", "..."];
const SINGULAR_PROMPTS: &[&str] = &[">", ". "];

pub(super) struct Survey<'a> {
    /// A lexer at the start of the text, set for its dialect.
    pub lexer: Lexer<'a>,
    pub kind: SheetKind,
    pub has_ring_line: bool,
}

pub(super) fn survey(text: &str) -> Survey<'_> {
    let mut lexer = Lexer::new(text);
    let prompted = |starts: &[&str]| {
        let mut lines = text
            .split(is_line_end)
            .map(|line| line.trim_start_matches([' ', '\t', '\u{feff}']));
        lines.any(|line| starts.iter().any(|start| line.starts_with(start)))
    };
    if prompted(&["sage:", ">>> "]) {
        lexer.prompts = SAGE_PROMPTS;
    } else if prompted(&["> ring ", ">ring "]) {
        lexer.prompts = SINGULAR_PROMPTS;
    }
    let (mut tokens, mut figure, mut empty) = (lexer.clone(), false, true);
    while let Some(statement) = next_statement(&mut tokens) {
        match statement.first() {
            None | Some(TokenKind::Comment(_)) => continue,
            _ => empty = false,
        }
        if let Some(dialect) = declaration(statement.iter().cloned()) {
            lexer.dialect = dialect;
            return Survey {
                lexer,
                kind: SheetKind::Ring,
                has_ring_line: true,
            };
        }
        figure = figure || is_geometry(&statement);
    }
    let kind = if figure || empty {
        SheetKind::Figure
    } else {
        SheetKind::Ring
    };
    Survey {
        lexer,
        kind,
        has_ring_line: false,
    }
}

/// The tokens up to the next line end or semicolon. A title has none.
fn next_statement(lexer: &mut Lexer) -> Option<Vec<TokenKind>> {
    let mut statement = Vec::new();
    loop {
        match lexer.token().kind {
            TokenKind::End => return Some(statement).filter(|tokens| !tokens.is_empty()),
            TokenKind::LineEnd | TokenKind::Symbol(Symbol::Semicolon) => return Some(statement),
            TokenKind::Word(word)
                if statement.is_empty() && word.text.eq_ignore_ascii_case("title") =>
            {
                lexer.until(&[]);
            }
            kind => statement.push(kind),
        }
    }
}

fn is_geometry(statement: &[TokenKind]) -> bool {
    use TokenKind::{Close, Compare, Number, Open, Symbol as S, Word};
    let only_in_figures = |word: &str| {
        word.len() > 1
            && !is_transcendental(word)
            && function(word, SheetKind::Figure).is_some()
            && function(word, SheetKind::Ring).is_none()
    };
    let coordinates = |tokens: &[TokenKind]| {
        tokens.iter().any(|kind| matches!(kind, S(Symbol::Comma)))
            && tokens.iter().all(|kind| matches!(kind, Number(_) | S(_)))
    };
    match statement {
        [Word(first), ..] if first.text.eq_ignore_ascii_case("triangle") => true,
        [
            Word(_),
            Compare(_),
            Open(Bracket::Round),
            inside @ ..,
            Close(_),
        ] if coordinates(inside) => true,
        [Word(name), Open(Bracket::Round), inside @ .., Close(_)] if coordinates(inside) => {
            function(&name.text, SheetKind::Ring).is_none()
        }
        _ => {
            statement
                .windows(2)
                .any(|pair| matches!(pair, [Word(name), Open(_)] if only_in_figures(&name.text)))
                || statement.iter().any(|kind| {
                    matches!(
                        kind,
                        S(Symbol::Perpendicular | Symbol::Angle | Symbol::Triangle)
                    )
                })
        }
    }
}
