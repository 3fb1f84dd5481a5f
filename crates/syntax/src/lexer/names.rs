//! Words: letters with their digits, accents, subscripts and primes, brought to one spelling.

use super::commands::Command;
use super::{Dialect, Lexer};
use crate::characters;
use crate::characters::{is_accent, is_invisible, is_letter};
use crate::error::place::Span;
use crate::limits::Limit;
use crate::token::{Token, TokenKind, Word};

/// A word of more bytes has too many characters for a name, so the rest of it does not matter.
const LONGEST: usize = 4 * Limit::NameLength.most();

impl<'a> Lexer<'a> {
    /// Takes a word, if one comes next. No digit does.
    pub(super) fn word(&mut self) -> Option<Word<'a>> {
        let start = self.at;
        let mut word = Word::new("", start);
        if self.rest().starts_with(|c: char| c.is_ascii_alphabetic()) {
            word = Word::new(self.take_ascii(u8::is_ascii_alphanumeric), start);
        } else if !self.letter(&mut word) {
            return None;
        }
        // After a braced subscript or a prime, a digit is no longer part of the name.
        let mut takes_digits = true;
        while let Some(c) = self.peek().filter(|_| word.text.len() <= LONGEST) {
            let start = self.at;
            match c {
                ' ' | '\n' | ')'..='/' => break,
                '0'..='9' if takes_digits => word.push(&self.digits(), start),
                '^' | '\'' | '″' if self.prime(&mut word) => takes_digits = false,
                _ if c == '^' || characters::superscript(c).is_some() => {
                    self.attempt(|lexer| lexer.exponent_before_subscript(&mut word));
                    break;
                }
                _ if is_invisible(c) => self.bump(),
                _ if is_accent(c) => {
                    word.accent(c, start);
                    self.bump();
                }
                _ if self.letter(&mut word) => takes_digits = true,
                _ if self.subscript(&mut word) => takes_digits = self.after_letter(),
                _ => break,
            }
        }
        Some(word)
    }

    fn after_letter(&self) -> bool {
        self.text[..self.at].ends_with(is_letter)
    }

    fn letter(&mut self, word: &mut Word) -> bool {
        let start = self.at;
        let letter = match self.peek() {
            Some('\\') => self.attempt(|lexer| match lexer.command()? {
                Command::Letter(letter) => Some(letter),
                _ => None,
            }),
            other => other.filter(|&c| is_letter(c)).inspect(|_| self.bump()),
        };
        if let Some(c) = letter {
            let mut buffer = [0; 4];
            let text = characters::ligature(c).unwrap_or(c.encode_utf8(&mut buffer));
            word.push(text, start);
        }
        letter.is_some()
    }

    fn prime(&mut self, word: &mut Word) -> bool {
        let start = self.at;
        // Sage quotes the names of variables, and has no primes.
        if self.dialect == Dialect::Sage {
            return false;
        }
        if self.eat_any(&["'", r"^\prime", r"^{\prime}"]) {
            word.push("'", start);
        } else if self.eat("″") {
            word.push("''", start);
        }
        self.at > start
    }

    /// `_1`, `₁`, `_{1}` and `[1]` add `1` to the word; `_a`, `ₐ` and `_{a}` add `_a`.
    pub(super) fn subscript(&mut self, word: &mut Word) -> bool {
        let start = self.at;
        let Some(index) = self.attempt(Self::index) else {
            return false;
        };
        let is_digit = |c: char| c.is_ascii_digit();
        // `A'_1` and `A_1'` are one name.
        let primes = word.text.len() - word.text.trim_end_matches('\'').len();
        word.truncate(word.text.len() - primes);
        if !index.starts_with(is_digit) || word.text.ends_with(is_digit) {
            word.push("_", start);
        }
        word.push(&index, start);
        while index.is_empty() && self.letter(word) {}
        word.push(&"'".repeat(primes), start);
        true
    }

    fn index(&mut self) -> Option<String> {
        let (index, close) = match self.peek()? {
            '_' | '\\' if self.eat_any(&["_", r"\_"]) => match self.peek()? {
                '{' => return self.braced_index(),
                '(' => self.bracketed_index(")"),
                // The letters of a subscript are read as those of a word are.
                c if is_letter(c) => return Some(String::new()),
                _ => (self.digits().into_owned(), ""),
            },
            '[' => self.bracketed_index("]"),
            '(' if self.dialect == Dialect::Singular => self.bracketed_index(")"),
            _ => (self.take(characters::subscript), ""),
        };
        (!index.is_empty() && self.eat(close)).then_some(index)
    }

    fn bracketed_index(&mut self, close: &'static str) -> (String, &'static str) {
        self.bump();
        (self.digits().into_owned(), close)
    }

    /// `{1, 2}` gives `1_2`.
    fn braced_index(&mut self) -> Option<String> {
        self.bump();
        let mut index = self.take(|c| match c {
            ',' => Some('_'),
            _ => (is_letter(c) || c.is_ascii_digit() || c == ' ').then_some(c),
        });
        index.retain(|c| c != ' ');
        (index.split('_').all(|part| !part.is_empty()) && self.eat("}")).then_some(index)
    }

    /// `x^2_1`, `x^{2}_{1}` or `x²₁`.
    fn exponent_before_subscript(&mut self, word: &mut Word) -> Option<()> {
        let start = self.at;
        let digits = if self.eat("^{") {
            Some(self.digits()).filter(|_| self.eat("}"))?
        } else if self.eat("^") {
            self.digits()
        } else {
            self.take(characters::superscript).into()
        };
        let next = self.peek()?;
        (!digits.is_empty() && (next == '_' || !next.is_ascii())).then_some(())?;
        self.clone().index().filter(|index| !index.is_empty())?;
        self.subscript(word);
        let (kind, span) = (TokenKind::Superscript(digits), Span::new(start, self.at));
        self.exponent = Some(Token { kind, span });
        Some(())
    }
}
