//! The statements that declare names: definitions and `triangle`.

use super::lexer::Dialect;
use super::parser::{Parsed, Parser};
use super::scope::{self, Meaning};
use super::token::{Bracket, Symbol, TokenKind};
use super::tree::{Comparison, Expr, ExprKind, Name, Position, StatementKind, Vertex};
use super::vocabulary::Sort;
use crate::error::Error;

const EQUALS: TokenKind = TokenKind::Compare(Comparison::Equal);

impl Parser<'_> {
    /// Whether `name =` comes next, or `f(x, y) =` in a ring, or `A(1, 2)` in a figure.
    pub fn at_definition(&self) -> bool {
        let Some(word) = self.word() else {
            return false;
        };
        let mut ahead = self.ahead();
        let next = ahead.next();
        if next != Some(TokenKind::Open(Bracket::Round)) {
            return next == Some(EQUALS);
        }
        if self.scope.meaning(word).is_some() || scope::letters(word).len() > 1 {
            return false;
        }
        let listed = |kind: &TokenKind| {
            matches!(kind, TokenKind::Word(_) | TokenKind::Symbol(Symbol::Comma))
        };
        self.in_figure()
            || (ahead.find(|kind| !listed(kind)) == Some(TokenKind::Close(Bracket::Round))
                && ahead.next() == Some(EQUALS))
    }

    pub fn definition(&mut self) -> Parsed<StatementKind> {
        let mut name = self.name("a name")?;
        let mut meaning = None;
        if !self.in_figure() && self.at_open(Bracket::Round) {
            let variables = self.items(Bracket::Round, false)?;
            meaning = Some(Meaning::Function(
                variables.iter().map(Expr::to_string).collect(),
            ));
        }
        self.eat_equals();
        let value = if self.in_figure() {
            self.expression()?
        } else {
            self.generators()?
        };
        let near = if self.eat_keyword(&["near"]) {
            Some(Box::new(self.position()?))
        } else {
            None
        };
        if near.is_some() && !self.in_figure() {
            return Err(Error::new(self.previous, "`near` belongs in a figure."));
        }
        let sort = if self.in_figure() {
            self.sort(&value)
        } else {
            self.sort_in_ring(&value)
        };
        self.declare(&mut name, meaning.unwrap_or(Meaning::Defined(sort)))?;
        Ok(StatementKind::Define { name, value, near })
    }

    /// One expression, or several with commas and no brackets, as in Singular's `ideal I = f, g;`.
    fn generators(&mut self) -> Parsed<Expr> {
        let mut items = vec![self.expression()?];
        while self.at(Symbol::Comma) && !self.comma_ends_statement() {
            self.advance();
            items.push(self.expression()?);
        }
        if let [only] = items.as_slice() {
            let (span, wrap) = (
                only.span,
                self.declared_ideal && self.sort_in_ring(only) != Sort::Ideal,
            );
            return Ok(if wrap {
                Expr::call("ideal", items, span)
            } else {
                items.remove(0)
            });
        }
        if self.lexer.dialect == Dialect::Porism {
            items
                .windows(2)
                .try_for_each(|pair| self.refuse_decimal_comma(&pair[0], pair[1].span))?;
        }
        let span = self.since(items[0].span);
        Ok(Expr {
            kind: ExprKind::List(items),
            span,
        })
    }

    fn comma_ends_statement(&self) -> bool {
        let mut ahead = self.ahead();
        match ahead.next() {
            None | Some(TokenKind::LineEnd | TokenKind::Symbol(Symbol::Semicolon)) => {
                self.lexer.dialect != Dialect::Singular
            }
            Some(TokenKind::Word(word)) => {
                ahead.next() == Some(EQUALS) && self.scope.meaning(&word.text).is_none()
            }
            _ => false,
        }
    }

    /// Explains a comma outside all brackets.
    pub fn check_comma_after(&self, statement: &StatementKind) -> Parsed<()> {
        let (StatementKind::Define { value: last, .. }
        | StatementKind::Assume { relation: last, .. }
        | StatementKind::Prove { claim: last, .. }
        | StatementKind::Question(last)) = statement
        else {
            return Ok(());
        };
        if self.comma_ends_statement() {
            return Ok(());
        }
        self.refuse_decimal_comma(last, self.lexer.clone().token().span)?;
        let message = "A line holds one statement. Put a list in brackets, as in `ideal(f, g)`, \
                       and each hypothesis on a line of its own.";
        Err(Error::new(self.token.span, message))
    }

    fn position(&mut self) -> Parsed<Position> {
        let start = self.token.span;
        if !self.at_open(Bracket::Round) {
            return Err(self.expected("a position such as `(1, 2)`"));
        }
        let items = self.items(Bracket::Round, false)?;
        let span = self.since(start);
        let kind = items
            .try_into()
            .map_err(|_| Error::new(span, "A position has two coordinates."))?;
        Ok(Position { kind, span })
    }

    pub fn triangle(&mut self) -> Parsed<StatementKind> {
        let start = self.previous;
        if !self.in_figure() {
            return Err(Error::new(
                start,
                "A sheet has either a ring or a figure, not both.",
            ));
        }
        let bracketed = self.at_open(Bracket::Round);
        if bracketed {
            self.open(Bracket::Round);
        }
        let mut vertices = Vec::new();
        while let TokenKind::Word(word) = self.token.kind.clone() {
            let name = self.name("a point")?;
            let at = if self.at_open(Bracket::Round) {
                Some(self.position()?)
            } else {
                None
            };
            let letters = scope::letters(&name.text);
            if vertices.is_empty()
                && at.is_none()
                && letters.len() == 3
                && self.word().is_none()
                && !self.at(Symbol::Comma)
            {
                vertices.extend(letters.into_iter().map(|piece| {
                    let span = word.span(piece.range, name.span);
                    Vertex {
                        name: Name {
                            text: piece.name,
                            span,
                        },
                        at: None,
                    }
                }));
            } else {
                vertices.push(Vertex { name, at });
            }
            if vertices.len() < 3 {
                self.eat(Symbol::Comma);
            }
        }
        if bracketed {
            self.close()?;
        }
        if vertices.len() != 3 {
            let message = "A triangle needs three points, as in `triangle A B C`.";
            return Err(Error::new(self.since(start), message));
        }
        for vertex in &mut vertices {
            self.declare(&mut vertex.name, Meaning::Defined(Sort::Point))?;
        }
        Ok(StatementKind::Triangle(vertices))
    }
}
