//! The tokens of a sheet. They borrow from its text, unless it spells them in an unusual way.

use std::borrow::Cow;
use std::ops::Range;

use crate::characters::compose;
use crate::error::place::Span;
use crate::tree::{Comparison, Spanned};

pub(super) type Token<'a> = Spanned<TokenKind<'a>>;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum TokenKind<'a> {
    /// Digits, perhaps with a decimal point, or with a comma for LaTeX's `{,}`. An exponent such
    /// as `e-3` is not part of it, since only the parser knows whether `e` is a variable.
    Number(Cow<'a, str>),
    /// A character such as `½`.
    Fraction(u32, u32),
    Superscript(Cow<'a, str>),
    Word(Word<'a>),
    /// A declared name, which the parser has split off a word such as `xy`.
    Declared(String),
    Comment(&'a str),
    Open(Bracket),
    Close(Bracket),
    Compare(Comparison),
    Symbol(Symbol),
    /// A character or LaTeX command that means nothing here.
    Stray,
    LineEnd,
    End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Bracket {
    Round,
    Square,
    Curly,
    Angle,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Symbol {
    Plus,
    Minus,
    Times,
    Over,
    Caret,
    Comma,
    Semicolon,
    Colon,
    Dot,
    Ellipsis,
    Quote,
    Bar,
    Degree,
    Perpendicular,
    Parallel,
    Similar,
    Congruent,
    Angle,
    Triangle,
    In,
    Cap,
    Not,
    Frac,
    Root,
}

/// A run of letters, digits, subscripts and primes, in its one spelling.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Word<'a> {
    pub text: Cow<'a, str>,
    start: usize,
    /// For each byte of `text`, where in the sheet the character that gave it starts. It is empty
    /// for as long as the sheet has `text` itself at `start`.
    origins: Vec<usize>,
}

impl<'a> Word<'a> {
    /// The word that the sheet has, letter for letter, at `start`.
    pub fn new(text: &'a str, start: usize) -> Word<'a> {
        Word {
            text: text.into(),
            start,
            origins: Vec::new(),
        }
    }

    fn origin(&self, at: usize) -> usize {
        self.origins.get(at).copied().unwrap_or(self.start + at)
    }

    pub fn push(&mut self, text: &str, origin: usize) {
        let unlisted = self.start + self.origins.len()..self.start + self.text.len();
        self.origins.extend(unlisted);
        self.text.to_mut().push_str(text);
        self.origins.resize(self.text.len(), origin);
    }

    pub fn truncate(&mut self, length: usize) {
        self.text.to_mut().truncate(length);
        self.origins.truncate(length);
    }

    /// Puts a combining accent on the last letter.
    pub fn accent(&mut self, accent: char, origin: usize) {
        let last = self.text.char_indices().next_back();
        match last.and_then(|(at, c)| Some((at, compose(c, accent)?))) {
            Some((at, accented)) => {
                let origin = self.origin(at);
                self.truncate(at);
                self.push(&accented.to_string(), origin);
            }
            None => self.push(&accent.to_string(), origin),
        }
    }

    /// Where a part of the word stands in the sheet, given where the `whole` does.
    pub fn span(&self, part: Range<usize>, whole: Span) -> Span {
        let place = |at| match at {
            0 => whole.start,
            _ if at == self.text.len() => whole.end,
            _ => self.origin(at),
        };
        Span::new(place(part.start), place(part.end))
    }
}
