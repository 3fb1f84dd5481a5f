//! Cuts a sheet into tokens, on demand. It never fails: what it does not know is a stray token.

mod commands;
mod names;
mod signs;

use std::borrow::Cow;

use crate::characters;
use crate::characters::{fold, is_invisible, is_letter};
use crate::error::place::{Span, is_line_end};
use crate::token::{Symbol, Token, TokenKind, Word};
use commands::Command;

/// How Singular, and books on it, start a line of output.
const SINGULAR_OUTPUT: &[&str] = &["_[", "==>", "↦"];

/// The program for which a sheet was written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Dialect {
    Porism,
    Sage,
    Singular,
}

/// A position in the text. Copy it to look ahead.
#[derive(Clone)]
pub(super) struct Lexer<'a> {
    text: &'a str,
    pub at: usize,
    pub dialect: Dialect,
    /// In a transcript, the prompts that start a line of input. The other lines are output.
    pub prompts: &'static [&'static str],
    /// Whether the current line has had no token yet.
    fresh: bool,
    /// The exponent of `x^2_1`, which is handed out after `x_1`.
    exponent: Option<Token<'a>>,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Lexer<'a> {
        Lexer {
            text,
            at: 0,
            dialect: Dialect::Porism,
            prompts: &[],
            fresh: true,
            exponent: None,
        }
    }

    /// A lexer that goes on from `offset`, which is in the middle of a line.
    pub fn starting_at(&self, offset: usize) -> Lexer<'a> {
        Lexer {
            at: offset,
            fresh: false,
            exponent: None,
            ..*self
        }
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    pub fn peek(&self) -> Option<char> {
        match *self.text.as_bytes().get(self.at)? {
            byte @ ..0x80 => Some(byte.into()),
            _ => self.rest().chars().next().map(fold),
        }
    }

    fn bump(&mut self) {
        self.at += match self.text.as_bytes().get(self.at) {
            Some(byte) => byte.leading_ones().max(1) as usize,
            None => 0,
        };
    }

    /// Takes characters for as long as `read` accepts them.
    fn take(&mut self, read: fn(char) -> Option<char>) -> String {
        let mut taken = String::new();
        while let Some(c) = self.peek().and_then(read) {
            taken.push(c);
            self.bump();
        }
        taken
    }

    /// Takes ASCII characters for as long as they `fit`.
    fn take_ascii(&mut self, fit: fn(&u8) -> bool) -> &'a str {
        let start = self.at;
        while self.text.as_bytes().get(self.at).is_some_and(fit) {
            self.at += 1;
        }
        &self.text[start..self.at]
    }

    pub fn digits(&mut self) -> Cow<'a, str> {
        let plain = self.take_ascii(u8::is_ascii_digit);
        if !matches!(self.peek(), Some('0'..='9')) {
            return plain.into();
        }
        (plain.to_owned() + &self.take(|c| c.is_ascii_digit().then_some(c))).into()
    }

    pub fn eat(&mut self, spelling: &str) -> bool {
        let start = self.at;
        for c in spelling.chars() {
            if self.peek() != Some(c) {
                self.at = start;
                return false;
            }
            self.bump();
        }
        true
    }

    fn eat_any(&mut self, spellings: &[&str]) -> bool {
        spellings.iter().any(|spelling| self.eat(spelling))
    }

    /// Runs `read`, and goes back if it finds nothing.
    fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let start = self.at;
        let found = read(self);
        if found.is_none() {
            self.at = start;
        }
        found
    }

    /// The text up to the end of the line or the first of `stops`.
    pub fn until(&mut self, stops: &[char]) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|c| is_line_end(c) || stops.contains(&c));
        let taken = &rest[..length.unwrap_or(rest.len())];
        self.at += taken.len();
        taken
    }

    /// Takes a comment, and gives its text.
    fn comment(&mut self) -> Option<&'a str> {
        let starts = match self.peek()? {
            '#' => self.eat("#"),
            '/' => self.dialect == Dialect::Singular && self.eat("//"),
            _ => false,
        };
        starts.then(|| self.until(&[]).trim())
    }

    fn at_block_comment(&self) -> bool {
        self.dialect == Dialect::Singular && self.rest().starts_with("/*")
    }

    /// Passes over spaces, and over the marks of LaTeX and Markdown that only affect the layout.
    fn skip_spaces(&mut self) {
        let blank = |c: char| (c.is_whitespace() && !is_line_end(c)) || is_invisible(c);
        while let Some(c) = self.peek() {
            match c {
                '`' if self.fresh && self.eat("```") => _ = self.until(&['`']),
                // The last is the mark with which DOS ended a file.
                ' ' | '$' | '&' | '`' | '\u{1a}' => self.bump(),
                '\\' if self.attempt(Self::layout).is_some() => {}
                '/' if self.at_block_comment() => {
                    let Some(length) = self.rest()[2..].find("*/") else {
                        return;
                    };
                    self.at += length + 4;
                }
                '!'..='~' => return,
                _ if blank(c) => self.bump(),
                _ => return,
            }
        }
    }

    /// At the start of a line of a pasted session, passes over its prompt, or over it all if it is output.
    fn skip_prompt(&mut self) {
        let is_output = match self.prompts {
            [] => self.dialect == Dialect::Singular && self.eat_any(SINGULAR_OUTPUT),
            prompts => !self.eat_any(prompts),
        };
        if is_output {
            self.until(&[]);
        }
        self.skip_spaces();
    }

    pub fn token(&mut self) -> Token<'a> {
        if let Some(exponent) = self.exponent.take() {
            return exponent;
        }
        self.skip_spaces();
        if self.fresh {
            self.skip_prompt();
        } else {
            self.comment();
        }
        let start = self.at;
        let kind = self.token_kind();
        self.fresh = matches!(kind, TokenKind::LineEnd);
        let span = Span::new(start, self.at);
        Token { kind, span }
    }

    fn token_kind(&mut self) -> TokenKind<'a> {
        let Some(c) = self.peek() else {
            return TokenKind::End;
        };
        let token = match c {
            '0'..='9' | '.' => self.attempt(Self::number).map(TokenKind::Number),
            // Spaces would have included this comment, if it ever ended.
            '/' if self.at_block_comment() => {
                self.at = self.text.len();
                return TokenKind::Stray;
            }
            '#' | '/' => self.comment().map(TokenKind::Comment),
            '\\' | 'Δ' if self.attempt(Self::delta_for_triangle).is_some() => {
                return TokenKind::Symbol(Symbol::Triangle);
            }
            '\\' => self.attempt(Self::latex_word).map(TokenKind::Word),
            _ if is_letter(c) => self.word().map(TokenKind::Word),
            _ if characters::superscript(c).is_some() => {
                return TokenKind::Superscript(self.take(characters::superscript).into());
            }
            _ => None,
        };
        token.unwrap_or_else(|| self.sign())
    }

    /// The Greek letter often stands in for the sign, as in ΔABC.
    fn delta_for_triangle(&mut self) -> Option<()> {
        self.eat_any(&["Δ", r"\Delta "]).then_some(())?;
        let name = self.rest().chars().take(8);
        let name = name.take_while(|&c| c.is_alphanumeric() || "_'′".contains(c));
        (name.filter(char::is_ascii_uppercase).count() >= 3).then_some(())
    }

    fn number(&mut self) -> Option<Cow<'a, str>> {
        let whole = self.digits();
        if !matches!(self.peek(), Some('.' | '{')) {
            return Some(whole);
        }
        let decimal = self.attempt(|lexer| {
            let point = match lexer.eat(".") {
                true => '.',
                false => lexer.eat("{,}").then_some(',')?,
            };
            let digits = lexer.digits();
            let bare = !whole.is_empty() && lexer.peek() != Some('.');
            (bare || !digits.is_empty()).then(|| format!("{whole}{point}{digits}").into())
        });
        decimal.or((!whole.is_empty()).then_some(whole))
    }

    /// A word that starts with a command: `\alpha`, `\mathbb{Q}`, `\mathbb Q` or `\overline{AB}`.
    fn latex_word(&mut self) -> Option<Word<'a>> {
        if let Some(word) = self.word() {
            return Some(word);
        }
        let style @ (Command::Font | Command::Bar) = self.command()? else {
            return None;
        };
        let braced = self.eat("{");
        self.skip_spaces();
        let mut word = self.word()?;
        if braced {
            self.skip_spaces();
            self.eat("}").then_some(())?;
            self.subscript(&mut word);
        }
        // Over anything but a segment, a bar makes another object.
        let capitals = word.text.chars().filter(|c| c.is_uppercase()).count();
        (style == Command::Font || capitals >= 2).then_some(word)
    }
}

impl<'a> Iterator for Lexer<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        let token = self.token();
        (!matches!(token.kind, TokenKind::End)).then_some(token)
    }
}
