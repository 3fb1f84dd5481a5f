//! Operators, relations, brackets and line ends, in all their spellings.

use super::Lexer;
use super::commands::Command;
use crate::characters;
use crate::error::place::is_line_end;
use crate::token::{Bracket, Symbol, TokenKind};
use crate::tree::Comparison;

impl<'a> Lexer<'a> {
    /// Takes the longest sign that comes next, or else a stray character or command.
    pub(super) fn sign(&mut self) -> TokenKind<'a> {
        use Comparison::{AtLeast, AtMost, Equal, Greater, Less, NotEqual};
        use TokenKind::{Close, Compare, Open, Symbol as S};
        let first = match self.peek() {
            Some('\\') => match self.command() {
                Some(Command::Sign(c)) => c,
                Some(Command::Fraction) => return S(Symbol::Frac),
                Some(Command::Fence) if self.eat(".") => return Close(Bracket::Curly),
                Some(Command::Break) => {
                    self.attempt(Self::height_of_break);
                    return TokenKind::LineEnd;
                }
                _ => return TokenKind::Stray,
            },
            other => {
                self.bump();
                other.unwrap_or_default()
            }
        };
        let second = self.peek().unwrap_or_default();
        let pair = match (first, second) {
            ('*', '*') => Some(S(Symbol::Caret)),
            ('/', '/') => Some(S(Symbol::Parallel)),
            ('^', '°') => Some(S(Symbol::Degree)),
            ('=' | ':', '=') => Some(Compare(Equal)),
            ('!', '=') | ('<', '>') | ('=', '\u{338}') => Some(Compare(NotEqual)),
            ('>', '=') => Some(Compare(AtLeast)),
            ('<', '=') => Some(Compare(AtMost)),
            ('\r', '\n') => Some(TokenKind::LineEnd),
            _ => None,
        };
        if let Some(kind) = pair {
            self.bump();
            return kind;
        }
        match first {
            '+' => S(Symbol::Plus),
            '-' => S(Symbol::Minus),
            '*' => S(Symbol::Times),
            '/' => S(Symbol::Over),
            '^' if matches!(second, '\\' | '{') && self.eat_any(&[r"\circ", r"{\circ}"]) => {
                S(Symbol::Degree)
            }
            '^' => S(Symbol::Caret),
            ',' => S(Symbol::Comma),
            ';' => S(Symbol::Semicolon),
            ':' => S(Symbol::Colon),
            '.' if self.eat_any(&["..", "."]) => S(Symbol::Ellipsis),
            '.' => S(Symbol::Dot),
            '…' | '⋯' => S(Symbol::Ellipsis),
            '\'' | '"' => S(Symbol::Quote),
            '|' => S(Symbol::Bar),
            '°' | '◦' => S(Symbol::Degree),
            '_' if self.eat("|_") => S(Symbol::Perpendicular),
            '⊥' | '⟂' => S(Symbol::Perpendicular),
            '∥' | '‖' | '⫽' => S(Symbol::Parallel),
            '~' | '∽' => S(Symbol::Similar),
            '≅' | '≡' => S(Symbol::Congruent),
            '∠' | '∢' => S(Symbol::Angle),
            '△' | '∆' | '▵' => S(Symbol::Triangle),
            '∈' => S(Symbol::In),
            '∩' => S(Symbol::Cap),
            '¬' | '!' => S(Symbol::Not),
            '√' => S(Symbol::Root),
            '(' => Open(Bracket::Round),
            ')' => Close(Bracket::Round),
            '[' => Open(Bracket::Square),
            ']' => Close(Bracket::Square),
            '{' => Open(Bracket::Curly),
            '}' => Close(Bracket::Curly),
            '⟨' => Open(Bracket::Angle),
            '⟩' => Close(Bracket::Angle),
            '=' if self.eat("/=") => Compare(NotEqual),
            '=' | '≔' | '≟' => Compare(Equal),
            '≠' => Compare(NotEqual),
            '≥' | '⩾' => Compare(AtLeast),
            '≤' | '⩽' => Compare(AtMost),
            '>' => Compare(Greater),
            '<' => Compare(Less),
            c if is_line_end(c) => TokenKind::LineEnd,
            c => match characters::fraction(c) {
                Some((top, bottom)) => TokenKind::Fraction(top, bottom),
                None => TokenKind::Stray,
            },
        }
    }
}
