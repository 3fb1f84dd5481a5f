//! What only Sage writes.

use crate::error::Error;
use crate::error::place::Span;
use crate::limits::Limit;
use crate::parser::{Parsed, Parser};
use crate::ring_line::{Declaration, numbered};
use crate::scope::Meaning;
use crate::token::{Bracket, Symbol, TokenKind};
use crate::tree::{Comparison, Expr, ExprKind, Factor, Name, StatementKind};
use crate::{scope, vocabulary};

impl Parser<'_> {
    /// `R.<x, y> = PolynomialRing(QQ, order='lex')`, `R.<x, y> = QQ[]`, `x, y = QQ['x, y'].gens()` and
    /// the like.
    pub fn sage_ring(&mut self) -> Parsed<Declaration> {
        let (name, mut variables) = match self.next_is(&TokenKind::Symbol(Symbol::Comma)) {
            true => (None, self.variables()?),
            false => (Some(self.name("the name of the ring")?), Vec::new()),
        };
        if self.eat(Symbol::Dot) {
            self.advance();
            variables = self.variables()?;
            self.eat_kind(&TokenKind::Compare(Comparison::Greater));
        }
        if !self.eat_equals() && !self.eat_kind(&TokenKind::Compare(Comparison::AtLeast)) {
            return Err(self.expected("`=`"));
        }
        let call = self.eat_keyword(&["polynomialring"]) && self.at_open(Bracket::Round);
        if call {
            self.open(Bracket::Round);
        }
        let coefficients = self.coefficients()?;
        let (mut names, mut count, mut blocks) = (Vec::new(), None, Vec::new());
        while call && self.eat(Symbol::Comma) {
            if self.eat_keyword(&["order"]) {
                self.eat_equals();
                self.eat(Symbol::Quote);
                blocks = self.blocks()?;
                self.eat(Symbol::Quote);
            } else if matches!(self.token.kind, TokenKind::Number(_)) {
                count = Some(self.whole_number()?);
            } else if !self.at_close() {
                if self.eat_keyword(&["names"]) {
                    self.eat_equals();
                }
                names = self.sage_names()?;
                // Older versions took the order without its keyword.
                if let [only] = names.as_slice()
                    && let Some(order) =
                        vocabulary::order(&only.text).filter(|_| !variables.is_empty())
                {
                    blocks = vec![(order, None)];
                }
            }
        }
        if call {
            self.close()?;
        } else {
            names = self.sage_names()?;
            blocks = self.blocks()?;
        }
        if variables.is_empty() {
            variables = counted(names, count)?;
        }
        if name.is_none()
            && self.eat(Symbol::Dot)
            && self.eat_keyword(&["gens"])
            && self.at_open(Bracket::Round)
        {
            self.open(Bracket::Round);
            self.close()?;
        }
        Ok((name, coefficients, variables, blocks))
    }

    /// `'x, y'`, `['x', 'y']` or `('x', 'y')`.
    fn sage_names(&mut self) -> Parsed<Vec<Name>> {
        if let TokenKind::Open(bracket) = self.token.kind {
            return self.variables_in(bracket);
        }
        if !self.eat(Symbol::Quote) {
            return Err(self.expected("the names of the variables"));
        }
        let mut names = Vec::new();
        while !self.eat(Symbol::Quote) {
            names.push(self.name("a variable")?);
            self.eat(Symbol::Comma);
        }
        Ok(names)
    }

    /// `R`, `R.inject_variables()` or `x, y = R.gens()`.
    pub fn only_mentions_ring(&self) -> bool {
        let ends = |kind: &TokenKind| {
            matches!(
                kind,
                TokenKind::LineEnd | TokenKind::Symbol(Symbol::Semicolon)
            )
        };
        let mut rest = self
            .ahead()
            .take(2 * Limit::Variables.most() + 8)
            .take_while(|kind| !ends(kind))
            .peekable();
        let is_ring = self
            .word()
            .is_some_and(|word| self.scope.meaning(word) == Some(&Meaning::Ring));
        match rest.peek() {
            None => return is_ring,
            Some(TokenKind::Symbol(Symbol::Comma | Symbol::Dot) | TokenKind::Compare(_)) => {}
            Some(_) if self.at_open(Bracket::Round) => {}
            Some(_) => return false,
        }
        // Names given to the generators must be the ring's own, or they would be misread.
        let mut given: Vec<String> = self.word().map(str::to_owned).into_iter().collect();
        for kind in rest {
            match kind {
                TokenKind::Word(word) if word.text == "inject_variables" => return true,
                TokenKind::Word(word) if word.text == "gens" => {
                    given.pop();
                    return self
                        .statements
                        .iter()
                        .any(|statement| match &statement.kind {
                            StatementKind::Ring(ring) => {
                                ring.variables.iter().map(|name| &name.text).eq(&given)
                            }
                            _ => false,
                        });
                }
                TokenKind::Word(word) => given.push(word.text.into_owned()),
                TokenKind::Symbol(Symbol::Comma | Symbol::Dot) => {}
                TokenKind::Compare(_) | TokenKind::Close(_) => {}
                _ => return false,
            }
        }
        false
    }

    /// `I.groebner_basis()` is `groebner(I)`, and `R.ideal(f, g)` is `ideal(f, g)`.
    pub fn method_calls(&mut self, mut receiver: Expr) -> Parsed<Expr> {
        let mut calls = 0;
        while self.at(Symbol::Dot) && !self.in_figure() {
            let mut ahead = self.ahead();
            let (Some(TokenKind::Word(word)), Some(TokenKind::Open(Bracket::Round))) =
                (ahead.next(), ahead.next())
            else {
                break;
            };
            self.advance();
            let mut function = self.name("a method")?;
            calls += 1;
            Limit::Nesting.check(self.brackets.len() * calls + calls, function.span)?;
            let Some(known) = self.vocabulary.function(&word.text, self.kind) else {
                let message = format!("Sage's `{}` has no counterpart in a sheet.", word.text);
                return Err(Error::new(function.span, message));
            };
            known.clone_into(&mut function.text);
            let start = receiver.span;
            let mut arguments = match known {
                "groebner" => self.algorithm()?,
                _ => self.items(Bracket::Round, false)?,
            };
            if known == "normal_form" && self.is_ideal(&receiver) {
                arguments.push(receiver);
            } else if !self.is_ring(&receiver) {
                arguments.insert(0, receiver);
            }
            receiver = self.ring_call(function, arguments);
            receiver.span = self.since(start);
        }
        Ok(receiver)
    }

    /// Passes over the bracket of `groebner_basis('toy:buchberger')`. Every algorithm gives one basis.
    fn algorithm(&mut self) -> Parsed<Vec<Expr>> {
        self.open(Bracket::Round);
        if self.eat_keyword(&["algorithm"]) {
            self.eat_equals();
        }
        if self.eat(Symbol::Quote) {
            while self.word().is_some() || self.at(Symbol::Colon) {
                self.advance();
            }
            self.eat(Symbol::Quote);
        }
        self.close()?;
        Ok(Vec::new())
    }

    /// Sage writes an ideal as `(f, g)*R`. Nothing else can be done with the ring.
    pub fn multiple_of_ring(&self, mut factors: Vec<(Factor, Expr)>, span: Span) -> Parsed<Expr> {
        let divides = factors
            .iter()
            .any(|(operation, _)| *operation == Factor::Over);
        factors.retain(|(_, factor)| !self.is_ring(factor));
        match <[_; 1]>::try_from(factors) {
            Ok([(_, ideal)]) if !divides && self.is_ideal(&ideal) => Ok(ideal),
            Ok([(_, generator)]) if !divides => Ok(Expr::call("ideal", vec![generator], span)),
            _ => Err(Error::new(
                span,
                "The ring itself is not a polynomial or an ideal.",
            )),
        }
    }

    pub fn is_ring(&self, expr: &Expr) -> bool {
        matches!((&expr.kind, &self.ring), (ExprKind::Name(name), Some(ring)) if name == ring)
    }
}

/// With a count, Sage reads `'xyz'` as three letters and `'x'` as x0, x1, x2.
fn counted(names: Vec<Name>, count: Option<u64>) -> Parsed<Vec<Name>> {
    let ([name], Some(count @ 2..)) = (names.as_slice(), count) else {
        return Ok(names);
    };
    let letters = scope::letters(&name.text);
    if letters.len() as u64 == count {
        return Ok(letters
            .into_iter()
            .map(|piece| Name {
                text: piece.name,
                span: name.span,
            })
            .collect());
    }
    numbered(&name.text, 0, count - 1, name.span)
}
