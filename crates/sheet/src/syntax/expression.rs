//! The grammar of expressions, from the loosest binding to the tightest:
//! relation, intersection, sum, product, power, primary.
//!
//! Juxtaposition binds like `*`, so `1/2x` is (1/2)·x, and a note says so.

use super::parser::{Parsed, Parser};
use super::token::{Bracket, Symbol, TokenKind};
use super::tree::{Comparison, Expr, ExprKind, Factor, Sign};
use crate::error::{Error, Span};

/// Words that end an expression in a figure instead of multiplying it.
const FOLLOWERS: [&str; 4] = ["near", "perp", "perpendicular", "parallel"];

impl Parser<'_> {
    pub fn expression(&mut self) -> Parsed<Expr> {
        let left = self.intersection()?;
        let relation = match self.token.kind {
            TokenKind::Compare(comparison) if !self.at_close() => {
                self.advance();
                let right = self.intersection()?;
                Expr::relation(left, comparison, right)
            }
            _ if self.in_figure() => self.school_relation(left)?,
            _ if self.at(Symbol::In) || self.at_keyword(&["in"]) => {
                self.advance();
                let ideal = self.intersection()?;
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

    pub fn intersection(&mut self) -> Parsed<Expr> {
        let left = self.sum()?;
        if !self.eat(Symbol::Cap) {
            return Ok(left);
        }
        let right = self.nested(Self::intersection)?;
        let span = self.since(left.span);
        Ok(Expr::call("intersect", vec![left, right], span))
    }

    fn sign(&mut self) -> Option<Sign> {
        if self.eat(Symbol::Minus) {
            return Some(Sign::Minus);
        }
        self.eat(Symbol::Plus).then_some(Sign::Plus)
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
            terms.push((sign, self.product()?));
        }
        let (kind, span) = (ExprKind::Sum(terms), self.since(start));
        Ok(Expr { kind, span })
    }

    fn product(&mut self) -> Parsed<Expr> {
        let first = self.signed()?;
        let start = first.span;
        let mut factors = vec![(Factor::Times, first)];
        loop {
            if self.eat(Symbol::Times) {
                factors.push((Factor::Times, self.signed()?));
            } else if self.eat(Symbol::Over) {
                factors.push((Factor::Over, self.signed()?));
            } else if self.at_factor() {
                let factor = self.juxtaposed(&factors)?;
                factors.push((Factor::Times, factor));
            } else {
                break;
            }
        }
        let span = self.since(start);
        if factors.iter().any(|(_, factor)| self.is_ring(factor)) {
            return self.multiple_of_ring(factors, span);
        }
        if factors.len() == 1 {
            return Ok(factors.remove(0).1);
        }
        let kind = ExprKind::Product(factors);
        Ok(Expr { kind, span })
    }

    /// Whether the current token starts a factor that has no `*` before it.
    fn at_factor(&self) -> bool {
        match &self.token.kind {
            TokenKind::Word(_) if self.in_figure() => !self.at_keyword(&FOLLOWERS),
            TokenKind::Word(word) => word.text != "in" || !self.at_keyword(&["in"]),
            TokenKind::Symbol(Symbol::Bar) => self.in_figure() && !self.at_double_bar(),
            TokenKind::Symbol(symbol) => {
                matches!(symbol, Symbol::Frac | Symbol::Root | Symbol::Angle)
            }
            TokenKind::Open(_) | TokenKind::Declared(_) => true,
            TokenKind::Number(_) | TokenKind::Fraction(..) => true,
            _ => false,
        }
    }

    fn juxtaposed(&mut self, before: &[(Factor, Expr)]) -> Parsed<Expr> {
        let (operation, last) = &before[before.len() - 1];
        if self.after_line_end {
            let message = "A comma or an operator is missing at the end of this line.";
            return Err(Error::ambiguous(self.previous, message.to_owned()));
        }
        if matches!(
            self.token.kind,
            TokenKind::Number(_) | TokenKind::Fraction(..)
        ) {
            return Err(self.number_after(last));
        }
        let factor = self.power()?;
        if let ExprKind::List(items) = &factor.kind
            && items.len() > 1
            && matches!(last.kind, ExprKind::Name(_))
        {
            let message = format!("`{last}` is not a function, so it takes no arguments.");
            return Err(Error::new(last.span, message));
        }
        if *operation == Factor::Over && self.wants_notes() {
            let top = before[before.len() - 2].1.span;
            let [whole, top, bottom, factor] =
                [top.to(factor.span), top, last.span, factor.span].map(|span| self.quote(span));
            let message = format!(
                "`{whole}` was read as `({top}/{bottom})*{factor}`. \
                 To divide by both, write `{top}/({bottom}*{factor})`."
            );
            self.note(self.since(before[before.len() - 2].1.span), message);
        }
        Ok(factor)
    }

    /// A number after a factor is more often a lost exponent than a product.
    fn number_after(&self, last: &Expr) -> Error {
        let span = last.span.to(self.token.span);
        let [whole, left, number] = [span, last.span, self.token.span].map(|span| self.quote(span));
        let message = if matches!(last.kind, ExprKind::Number(_)) {
            format!(
                "`{whole}` is two numbers in a row. Join them, or put an operator between them."
            )
        } else {
            format!(
                "`{whole}` could be a power or a product. Write `{left}^{number}` or `{left}*{number}`."
            )
        };
        Error::ambiguous(span, message)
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

    fn power(&mut self) -> Parsed<Expr> {
        let mut base = self.nested(Self::primary)?;
        if self.at(Symbol::Dot) {
            base = self.method_calls(base)?;
        }
        if let TokenKind::Superscript(digits) = self.token.kind.clone() {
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
            _ => Err(self.expected("a number, a name or a bracket")),
        }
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

    /// The expressions between a pair of brackets.
    pub fn items(&mut self, bracket: Bracket, polynomials: bool) -> Parsed<Vec<Expr>> {
        self.open(bracket);
        let mut items = Vec::new();
        while !self.at_close() {
            items.push(self.expression()?);
            if !self.eat(Symbol::Comma) && !self.eat(Symbol::Semicolon) {
                break;
            }
        }
        self.close()?;
        self.check_commas(&items, polynomials)?;
        Ok(items)
    }
}

impl Expr {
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
