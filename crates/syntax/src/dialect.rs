//! A first look at a sheet, to settle what its grammar depends on: whether it is a figure or a
//! ring, and whether it was written for another program.

use crate::error::place::is_line_end;
use crate::lexer::Lexer;
use crate::ring_line::declaration;
use crate::token::{Bracket, Symbol, TokenKind};
use crate::tree::{Form, SheetKind};
use crate::vocabulary::{Vocabulary, is_transcendental};

const SAGE_PROMPTS: &[&str] = &["sage:", "....:", ">>>", "..."];
const SINGULAR_PROMPTS: &[&str] = &[">", ". "];

/// A ring line comes first and a figure starts with its points, so this many tokens always tell.
const MOST_TOKENS: usize = 5000;

pub(super) struct Detected<'a> {
    /// A lexer at the start of the text, set for its dialect.
    pub lexer: Lexer<'a>,
    pub kind: SheetKind,
    pub has_ring_line: bool,
}

pub(super) fn detect_dialect<'a>(text: &'a str, vocabulary: &Vocabulary) -> Detected<'a> {
    let mut lexer = Lexer::new(text);
    lexer.prompts = prompts(text);
    let mut left = MOST_TOKENS;
    let (mut tokens, mut figure, mut empty) = (lexer.clone(), false, true);
    while let Some(statement) = next_statement(&mut tokens, &mut left) {
        empty = false;
        if let Some(dialect) = declaration(&mut statement.iter().cloned()) {
            lexer.dialect = dialect;
            return Detected {
                lexer,
                kind: SheetKind::Ring,
                has_ring_line: true,
            };
        }
        figure = figure || is_geometry(&statement, vocabulary);
    }
    let kind = if figure || empty {
        SheetKind::Figure
    } else {
        SheetKind::Ring
    };
    Detected {
        lexer,
        kind,
        has_ring_line: false,
    }
}

/// The prompts of the session of which the text is a transcript, if it is one.
fn prompts(text: &str) -> &'static [&'static str] {
    for line in text.split(is_line_end).filter(|line| line.len() > 4) {
        let line = line.trim_start_matches([' ', '\t', '\u{feff}']);
        if line.starts_with("sage:") || line.starts_with(">>> ") {
            return SAGE_PROMPTS;
        } else if line.starts_with("> ring ") || line.starts_with(">ring ") {
            return SINGULAR_PROMPTS;
        }
    }
    &[]
}

/// The tokens of the next statement, up to as many as are `left`. A title has none.
fn next_statement<'a>(lexer: &mut Lexer<'a>, left: &mut usize) -> Option<Vec<TokenKind<'a>>> {
    let mut statement = Vec::new();
    while *left > 0 {
        match lexer.token().kind {
            TokenKind::End => break,
            TokenKind::LineEnd | TokenKind::Symbol(Symbol::Semicolon) if !statement.is_empty() => {
                break;
            }
            TokenKind::LineEnd | TokenKind::Symbol(Symbol::Semicolon) | TokenKind::Comment(_) => {}
            TokenKind::Word(word)
                if statement.is_empty() && word.text.eq_ignore_ascii_case("title") =>
            {
                lexer.until(&[]);
            }
            kind => {
                statement.push(kind);
                *left -= 1;
            }
        }
    }
    (!statement.is_empty()).then_some(statement)
}

fn is_geometry(statement: &[TokenKind], vocabulary: &Vocabulary) -> bool {
    use TokenKind::{Close, Compare, Number, Open, Symbol as S, Word};
    let only_in_figures = |word: &str| {
        word.len() > 1
            && !is_transcendental(word)
            && vocabulary.function(word, SheetKind::Figure).is_some()
            && vocabulary.function(word, SheetKind::Ring).is_none()
    };
    // Numbers up to a closing bracket, which ends the statement or the first of several.
    let coordinates = |tokens: &[TokenKind]| {
        let count = tokens
            .iter()
            .take_while(|kind| matches!(kind, Number(_) | S(_)))
            .count();
        tokens[..count].contains(&S(Symbol::Comma))
            && matches!(
                tokens[count..],
                [Close(_)] | [Close(_), S(Symbol::Comma), Word(_), ..]
            )
    };
    match statement {
        [Word(first), ..] if first.text.eq_ignore_ascii_case("triangle") => true,
        [Word(first), Word(_), ..] if Form::named(&first.text).is_some() => true,
        [Word(_), Compare(_), Open(Bracket::Round), rest @ ..] if coordinates(rest) => true,
        [Word(name), Open(Bracket::Round), rest @ ..] if coordinates(rest) => {
            vocabulary.function(&name.text, SheetKind::Ring).is_none()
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
