//! Factors with no `*` between them. They bind like `*`, so `1/2x` is (1/2)·x.
//!
//! Much else looks like that: a lost exponent, the number of an equation, a mixed number. Each is
//! explained here, since multiplying by it would go unnoticed.

use crate::error::Error;
use crate::error::place::{Span, is_line_end};
use crate::parser::{Parsed, Parser};
use crate::token::{Symbol, TokenKind};
use crate::tree::{Expr, ExprKind, Factor};

impl Parser<'_> {
    /// Whether the current token starts a factor that has no `*` before it.
    pub fn at_factor(&self) -> bool {
        match &self.token.kind {
            TokenKind::Word(_) if self.in_figure() => {
                !self.at_keyword(&["and", "near", "perp", "perpendicular", "parallel"])
            }
            TokenKind::Word(word) => {
                !matches!(&*word.text, "in" | "and") || !self.at_keyword(&["in", "and"])
            }
            TokenKind::Symbol(Symbol::Bar) => self.in_figure() && !self.at_double_bar(),
            TokenKind::Symbol(symbol) => {
                matches!(symbol, Symbol::Frac | Symbol::Root | Symbol::Angle)
            }
            TokenKind::Open(_) | TokenKind::Declared(_) => true,
            TokenKind::Number(_) | TokenKind::Fraction(..) => true,
            _ => false,
        }
    }

    /// The factor that follows those `before` it.
    pub fn juxtaposed(&mut self, before: &[(Factor, Expr)]) -> Parsed<Expr> {
        let (operation, last) = &before[before.len() - 1];
        let gap = Span::new(last.span.end, self.token.span.start);
        match self.token.kind {
            TokenKind::Number(_) | TokenKind::Fraction(..) => return Err(self.number_after(last)),
            _ if gap.start < gap.end => self.check_gap(last, gap)?,
            _ => {}
        }
        let (bracketed, fraction) = (
            matches!(self.token.kind, TokenKind::Open(_)),
            self.at(Symbol::Frac),
        );
        let factor = self.power()?;
        if bracketed {
            self.check_bracket(last, gap, &factor)?;
        }
        if fraction && is_number(last) && factor.children().into_iter().all(is_number) {
            let [whole, part] = [last.span, factor.span].map(|span| self.quote(span));
            let message = format!(
                "This could be a mixed number or a product. \
                 Write `({whole} + {part})` or `{whole}*{part}`."
            );
            return Err(Error::ambiguous(last.span.to(factor.span), message));
        }
        if *operation == Factor::Over && self.wants_notes() {
            let top = before[before.len() - 2].1.span;
            let span = top.to(factor.span);
            self.spend(20, span)?;
            let [whole, top, bottom, factor] =
                [span, top, last.span, factor.span].map(|span| self.quote(span));
            let message = format!(
                "`{whole}` was read as `({top}/{bottom})*{factor}`. \
                 To divide by both, write `{top}/({bottom}*{factor})`."
            );
            self.note(span, message);
        }
        Ok(factor)
    }

    /// A number after a factor is more often a lost exponent than a product.
    fn number_after(&self, last: &Expr) -> Error {
        let span = last.span.to(self.token.span);
        let [whole, left, number] = [span, last.span, self.token.span].map(|span| self.quote(span));
        let message = match last.kind {
            ExprKind::Number(_) | ExprKind::Power(..) | ExprKind::Degrees(_) => format!(
                "`{whole}` has two numbers in a row. Join them, or put an operator between them."
            ),
            _ => format!(
                "`{whole}` could be a power or a product. Write `{left}^{number}` or \
                 `{left}*{number}`."
            ),
        };
        Error::ambiguous(span, message)
    }

    /// A space may follow the number of an item, and a wide one may part two formulas.
    fn check_gap(&mut self, last: &Expr, gap: Span) -> Parsed<()> {
        if is_number(last) && last.span.of(self.text).ends_with(['.', ')']) {
            let above = self.text[..last.span.start].trim_end_matches([' ', '\t']);
            if above.is_empty() || above.ends_with(is_line_end) {
                return Err(self.label_or_factor(last.span));
            }
        }
        let space = gap.of(self.text);
        if space != " "
            && ["quad", "&", "\t", "   "]
                .iter()
                .any(|wide| space.contains(wide))
        {
            let message = "This space was read as a product. A comma would part two formulas.";
            self.note(last.span.to(self.token.span), message.to_owned());
        }
        Ok(())
    }

    /// A bracket after a factor may hold arguments, an index or the number of an equation.
    fn check_bracket(&self, last: &Expr, gap: Span, factor: &Expr) -> Parsed<()> {
        let inside = match &factor.kind {
            ExprKind::Power(base, _) if self.letters.is_some() => base,
            _ => factor,
        };
        let written = last.span.of(self.text);
        let span = last.span.to(inside.span);
        match (&last.kind, &inside.kind) {
            (ExprKind::Name(_), ExprKind::List(items))
                if items.len() > 1 && !self.is_ideal(last) =>
            {
                let message = format!("`{last}` is not a function, so it takes no arguments.");
                Err(Error::new(last.span, message))
            }
            _ if !is_number(inside) => Ok(()),
            _ if gap
                .of(self.text)
                .contains(|c: char| c.is_whitespace() || c == 'q') =>
            {
                match self.at_statement_end() || self.after_line_end || self.at(Symbol::Dot) {
                    true => Err(self.label_or_factor(inside.span)),
                    false => Ok(()),
                }
            }
            (ExprKind::Name(_), _) if self.letters.is_some() => {
                let message = format!(
                    "`{}` could be an indexed variable or a product. \
                     Write `{last}_{inside}` or `{last}*{inside}`.",
                    self.quote(span)
                );
                Err(Error::ambiguous(span, message))
            }
            (ExprKind::Number(_), _) if written.contains('.') && !written.ends_with(')') => {
                let message = format!(
                    "`{}` could be a recurring decimal or a product. Write a fraction, or put \
                     in a `*`.",
                    self.quote(span)
                );
                Err(Error::ambiguous(span, message))
            }
            _ => Ok(()),
        }
    }

    fn label_or_factor(&self, span: Span) -> Error {
        let message = format!(
            "`{}` could be the number of this line or a factor. Remove it, or put in a `*`.",
            self.quote(span)
        );
        Error::ambiguous(span, message)
    }
}

fn is_number(expr: &Expr) -> bool {
    matches!(expr.kind, ExprKind::Number(_))
}
