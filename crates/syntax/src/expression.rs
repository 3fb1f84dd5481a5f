//! The grammar of expressions, from the loosest binding to the tightest:
//! relation, ratio, intersection, sum, product, power, primary.

use crate::error::Error;
use crate::error::place::Span;
use crate::parser::{Parsed, Parser};
use crate::token::{Bracket, Symbol, TokenKind};
use crate::tree::{Comparison, Expr, ExprKind, Factor, Sign};

impl Parser<'_> {
    pub fn expression(&mut self) -> Parsed<Expr> {
        let left = self.side()?;
        let relation = match self.token.kind {
            TokenKind::Compare(comparison) if !self.at_close() => {
                self.advance();
                let right = self.side()?;
                Expr::relation(left, comparison, right)
            }
            _ if self.in_figure() => self.school_relation(left)?,
            _ if self.at(Symbol::In) || self.at_keyword(&["in"]) => {
                self.advance();
                let ideal = self.side()?;
                let span = self.since(left.span);
                Expr::call("member", vec![left, ideal], span)
            }
            _ => return Ok(left),
        };
        if matches!(self.token.kind, TokenKind::Compare(_)) && !self.at_close() {
            let message = "Relations cannot be chained. Write each on its own.";
            return Err(Error::new(self.token.span, message));
        }
        Ok(relation)
    }

    /// One side of a relation. A colon makes a ratio in a figure, and a quotient of ideals in a ring.
    pub fn side(&mut self) -> Parsed<Expr> {
        let left = self.intersection()?;
        if !self.at(Symbol::Colon) || !(self.in_figure() || self.is_ideal(&left)) {
            return Ok(left);
        }
        self.advance();
        let right = self.intersection()?;
        let span = self.since(left.span);
        Ok(match self.in_figure() {
            true => left.over(right, span),
            false => Expr::call("quotient", vec![left, right], span),
        })
    }

    fn intersection(&mut self) -> Parsed<Expr> {
        let left = self.sum()?;
        if !self.eat(Symbol::Cap) {
            return Ok(left);
        }
        let right = self.nested(Self::intersection)?;
        let span = self.since(left.span);
        Ok(Expr::call("intersect", vec![left, right], span))
    }

    fn sign(&mut self) -> Option<Sign> {
        let sign = match self.token.kind {
            TokenKind::Symbol(Symbol::Minus) => Sign::Minus,
            TokenKind::Symbol(Symbol::Plus) => Sign::Plus,
            _ => return None,
        };
        self.advance();
        Some(sign)
    }

    fn sum(&mut self) -> Parsed<Expr> {
        let start = self.token.span;
        let first = self.sign().unwrap_or(Sign::Plus);
        let term = self.product()?;
        if first == Sign::Plus && !self.at(Symbol::Plus) && !self.at(Symbol::Minus) {
            return Ok(term);
        }
        let mut terms = vec![(first, term)];
        while let Some(sign) = self.sign() {
            if self.after_line_end && sign == Sign::Minus && self.at(Symbol::Minus) {
                let message = "The minus that ends the line above is repeated here. \
                               Write it once, or put this one in brackets with its term.";
                return Err(Error::ambiguous(self.token.span, message));
            }
            terms.push((sign, self.product()?));
        }
        let (kind, span) = (ExprKind::Sum(terms), self.since(start));
        Ok(Expr { kind, span })
    }

    fn product(&mut self) -> Parsed<Expr> {
        let first = self.signed()?;
        let start = first.span;
        let goes_on = self.at(Symbol::Times) || self.at(Symbol::Over) || self.at_factor();
        if !goes_on && !self.is_ring(&first) {
            return Ok(first);
        }
        let mut factors = Vec::with_capacity(4);
        factors.push((Factor::Times, first));
        loop {
            if self.eat(Symbol::Times) {
                factors.push((Factor::Times, self.signed()?));
            } else if self.eat(Symbol::Over) {
                factors.push((Factor::Over, self.signed()?));
            } else if self.at_factor() && !self.after_line_end {
                let factor = self.juxtaposed(&factors)?;
                factors.push((Factor::Times, factor));
            } else {
                break;
            }
        }
        let span = self.since(start);
        if self.ring.is_some() && factors.iter().any(|(_, factor)| self.is_ring(factor)) {
            return self.multiple_of_ring(factors, span);
        }
        if factors.len() == 1 {
            return Ok(factors.remove(0).1);
        }
        let kind = ExprKind::Product(factors);
        Ok(Expr { kind, span })
    }

    /// A power with any signs before it, as in `x*-y` or `x^-1`.
    fn signed(&mut self) -> Parsed<Expr> {
        let start = self.token.span;
        match self.sign() {
            None => self.power(),
            Some(Sign::Plus) => self.nested(Self::signed),
            Some(Sign::Minus) => Ok(self.nested(Self::signed)?.negated(start)),
        }
    }

    pub fn power(&mut self) -> Parsed<Expr> {
        let mut base = self.nested(Self::primary)?;
        if self.at(Symbol::Dot) {
            base = self.method_calls(base)?;
        }
        if let TokenKind::Superscript(digits) = &self.token.kind {
            let digits = digits.clone();
            let span = self.advance().span;
            let exponent = match digits.strip_prefix('-') {
                Some(digits) => self.decimal(digits, 0, span)?.negated(span),
                None => self.decimal(&digits, 0, span)?,
            };
            base = base.raised(exponent);
        }
        if self.eat(Symbol::Caret) {
            base = base.raised(self.nested(Self::signed)?);
        }
        if self.eat(Symbol::Degree)
            || (self.in_figure() && self.eat_keyword(&["deg", "degree", "degrees"]))
        {
            let span = self.since(base.span);
            let kind = ExprKind::Degrees(Box::new(base));
            base = Expr { kind, span };
        }
        Ok(base)
    }

    pub fn primary(&mut self) -> Parsed<Expr> {
        match self.token.kind {
            TokenKind::Number(_) | TokenKind::Fraction(..) => self.number(),
            TokenKind::Word(_) | TokenKind::Declared(_) => self.named(),
            TokenKind::Symbol(Symbol::Frac) => self.latex_fraction(),
            TokenKind::Open(bracket) => self.bracketed(bracket),
            _ if self.in_figure() => self.school_primary(),
            TokenKind::Compare(Comparison::Less) => self.bracketed(Bracket::Angle),
            TokenKind::Symbol(Symbol::Root) => self.radical(),
            _ => Err(self.expected("a number, a name or a bracket")),
        }
    }

    /// `√I`.
    fn radical(&mut self) -> Parsed<Expr> {
        let start = self.advance().span;
        let radicand = self.nested(Self::primary)?;
        let span = self.since(start);
        if !self.is_ideal(&radicand) {
            let message = "A root is no polynomial. Give it a variable and an equation, \
                           such as `r^2 = 2`.";
            return Err(Error::new(span, message));
        }
        Ok(Expr::call("radical", vec![radicand], span))
    }

    fn latex_fraction(&mut self) -> Parsed<Expr> {
        let start = self.advance().span;
        let top = self.latex_argument()?;
        let bottom = self.latex_argument()?;
        Ok(top.over(bottom, self.since(start)))
    }

    /// What is in braces, or else one digit or name, as in `\frac12`.
    fn latex_argument(&mut self) -> Parsed<Expr> {
        let start = self.token.span.start;
        match (&self.token.kind, self.text[start..].chars().next()) {
            (TokenKind::Number(_), Some(digit @ '0'..='9')) => {
                self.resume_at(start + 1);
                self.decimal(&digit.to_string(), 0, self.previous)
            }
            _ => self.nested(Self::primary),
        }
    }

    /// A group, a list, or in a figure a pair of coordinates.
    fn bracketed(&mut self, bracket: Bracket) -> Parsed<Expr> {
        let start = self.token.span;
        let polynomials = !self.in_figure() && self.brackets.is_empty();
        let mut items = self.items(bracket, polynomials || bracket == Bracket::Angle)?;
        let span = self.since(start);
        if self.in_figure() {
            return self.bracketed_in_figure(bracket, items, span);
        }
        if items.len() == 1 && bracket != Bracket::Angle {
            return Ok(Expr {
                span,
                ..items.remove(0)
            });
        }
        let kind = ExprKind::List(items);
        Ok(Expr { kind, span })
    }

    /// Takes a comma, an `and`, or both.
    pub fn eat_separator(&mut self) -> bool {
        self.eat(Symbol::Comma) | self.eat_keyword(&["and"])
    }

    /// The expressions between a pair of brackets.
    pub fn items(&mut self, bracket: Bracket, polynomials: bool) -> Parsed<Vec<Expr>> {
        self.open(bracket);
        let (mut items, mut line_end) = (Vec::<Expr>::new(), None);
        while !self.at_close() {
            items.push(self.expression()?);
            // Equations may stand one under another. Anything else could be one long product.
            if let (Some(end), [.., above, below]) = (line_end.take(), items.as_slice())
                && !(above.is_equation() && below.is_equation())
            {
                let message = "A comma or an operator is missing at the end of this line.";
                return Err(Error::ambiguous(end, message));
            }
            if self.after_line_end && self.at_factor() {
                line_end = Some(self.previous);
            } else if !self.eat_separator() && !self.eat(Symbol::Semicolon) {
                break;
            }
        }
        self.close()?;
        self.check_commas(&items, polynomials)?;
        Ok(items)
    }
}

impl Expr {
    pub(super) fn is_equation(&self) -> bool {
        matches!(self.kind, ExprKind::Relation(_, Comparison::Equal, _))
    }

    pub(super) fn relation(left: Expr, comparison: Comparison, right: Expr) -> Expr {
        let span = left.span.to(right.span);
        let kind = ExprKind::Relation(Box::new(left), comparison, Box::new(right));
        Expr { kind, span }
    }

    pub(super) fn over(self, bottom: Expr, span: Span) -> Expr {
        let kind = ExprKind::Product(vec![(Factor::Times, self), (Factor::Over, bottom)]);
        Expr { kind, span }
    }

    fn negated(self, sign: Span) -> Expr {
        let span = sign.to(self.span);
        let kind = ExprKind::Sum(vec![(Sign::Minus, self)]);
        Expr { kind, span }
    }

    fn raised(self, exponent: Expr) -> Expr {
        let span = self.span.to(exponent.span);
        let kind = ExprKind::Power(Box::new(self), Box::new(exponent));
        Expr { kind, span }
    }
}
