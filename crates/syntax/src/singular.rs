//! What only Singular writes.

use crate::lexer::Dialect;
use crate::parser::{Parsed, Parser};
use crate::ring_line::{Declaration, modular, with_parameters};
use crate::token::{Bracket, Symbol, TokenKind};
use crate::tree::Coefficients;

impl Parser<'_> {
    /// `ring r = 0, (x, y), dp`, or with parameters, `ring r = (0, a, b), (x, y), dp`.
    pub fn singular_ring(&mut self) -> Parsed<Declaration> {
        self.advance();
        let name = self.name("the name of the ring")?;
        self.eat_equals();
        let start = self.token.span;
        let bracketed = self.at_open(Bracket::Round);
        if bracketed {
            self.open(Bracket::Round);
        }
        let mut coefficients = match self.word() {
            Some(_) => self.coefficients()?,
            None => match self.whole_number()? {
                0 => Coefficients::Rationals,
                p => modular(Some(p), self.previous)?,
            },
        };
        if bracketed {
            let parameters = self.variables()?;
            self.close()?;
            coefficients = with_parameters(coefficients, parameters, self.since(start))?;
        }
        self.eat(Symbol::Comma);
        let variables = match self.at_open(Bracket::Round) {
            true => self.variables_in(Bracket::Round)?,
            false => self.variable()?,
        };
        // Singular lets a variable hide the ring's name.
        let name = Some(name).filter(|name| !variables.contains(name));
        Ok((name, coefficients, variables, self.blocks()?))
    }

    /// Passes over the type in `ideal I = …`, or the "Let" of a book.
    pub fn skip_type(&mut self) {
        let typed = self.at_keyword(&["poly", "ideal", "def", "list", "int", "number", "let"]) && {
            let mut ahead = self.ahead();
            matches!(ahead.next(), Some(TokenKind::Word(_)))
                && matches!(
                    ahead.next(),
                    Some(TokenKind::Compare(_) | TokenKind::Open(_))
                )
        };
        self.declared_ideal = typed && self.at_keyword(&["ideal"]);
        if typed {
            self.advance();
        }
    }

    /// Singular reads `2xy^2` as (2xy)². The current word is made of this many `names`.
    pub fn note_singular_power(&mut self, names: usize) {
        let span = self.token.span;
        if self.lexer.dialect == Dialect::Singular
            && (names > 1 || self.text[..span.start].ends_with(|c: char| c.is_ascii_digit()))
            && self.next_is(&TokenKind::Symbol(Symbol::Caret))
        {
            let message = "The exponent was applied to the last variable only. \
                           Singular would apply it to the whole monomial.";
            self.note(span, message.to_owned());
        }
    }
}
