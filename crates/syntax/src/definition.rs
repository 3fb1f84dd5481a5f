//! The statements that declare names: definitions and `triangle`.

use crate::error::Error;
use crate::error::place::Span;
use crate::lexer::Dialect;
use crate::parser::{Parsed, Parser};
use crate::scope;
use crate::scope::Meaning;
use crate::token::{Bracket, Symbol, TokenKind};
use crate::tree::{Comparison, Expr, ExprKind, Name, Position, StatementKind};
use crate::vocabulary::Sort;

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
        self.check_assignment(&name)?;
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
        let sort = match self.in_figure() {
            true => self.sort(&value),
            false if self.is_ideal(&value) => Sort::Ideal,
            false => Sort::Other,
        };
        self.check_definition(&name, &value, sort)?;
        self.declare(&mut name, meaning.unwrap_or(Meaning::Defined(sort)))?;
        Ok(StatementKind::Define { name, value, near })
    }

    /// An equation that lacks its `assume` looks like a definition, and so does a calculation.
    fn check_definition(&mut self, name: &Name, value: &Expr, sort: Sort) -> Parsed<()> {
        if let ExprKind::Relation(left, Comparison::Equal, right) = &value.kind
            && value.span.start == left.span.start
            && self.lexer.dialect == Dialect::Porism
            && right.span.of(self.text) != "0"
            && let sign = Span::new(left.span.end, right.span.start)
            && sign.of(self.text).matches('=').count() == 1
        {
            let message = format!(
                "A definition has one `=`. To give the name `{name}` to an equation, put \
                 that in brackets."
            );
            return Err(Error::ambiguous(sign, message));
        }
        if let Some(product) = self.as_product(&name.text)? {
            let message = format!(
                "This defines the name `{name}`. To state an equation, write `assume \
                 {product} = …`."
            );
            self.note(name.span, message);
        }
        if self.in_figure() && self.renames_segment(&name.text, value, sort) {
            let message = format!(
                "`{name}` is a segment, so it cannot be defined as something else. \
                 To state an equation, write `assume {name} = …` or `prove {name} = …`."
            );
            return Err(Error::ambiguous(name.span, message));
        }
        Ok(())
    }

    /// Whether `name` is two points, and `value` a length or a segment that is not plainly theirs.
    fn renames_segment(&self, name: &str, value: &Expr, sort: Sort) -> bool {
        let (given, segment): (Vec<String>, _) = match &value.kind {
            ExprKind::Segment(a, b) => (vec![a.text.clone(), b.text.clone()], true),
            ExprKind::Call {
                function,
                arguments,
            } if matches!(&*function.text, "distance" | "segment") => {
                (arguments.iter().map(Expr::to_string).collect(), true)
            }
            _ => (Vec::new(), sort == Sort::Quantity),
        };
        segment
            && self.scope.splits(name, false).iter().any(|ends| {
                ends.len() == 2
                    && ends.iter().all(|end| self.is_point(&end.name))
                    && !ends.iter().all(|end| given.contains(&end.name))
            })
    }

    /// One expression, or several with commas and no brackets, as in Singular's `ideal I = f, g;`.
    fn generators(&mut self) -> Parsed<Expr> {
        let mut items = vec![self.expression()?];
        while self.at(Symbol::Comma) && !self.comma_ends_statement(true) {
            self.advance();
            items.push(self.expression()?);
        }
        if let [only] = items.as_slice() {
            let (span, wrap) = (only.span, self.declared_ideal && !self.is_ideal(only));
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

    /// Whether the line ends after this comma or `and`, or a definition follows a definition.
    fn comma_ends_statement(&self, after_definition: bool) -> bool {
        let mut ahead = self
            .ahead()
            .skip_while(|kind| matches!(kind, TokenKind::Word(word) if word.text == "and"));
        match ahead.next() {
            None | Some(TokenKind::LineEnd | TokenKind::Symbol(Symbol::Semicolon)) => {
                self.lexer.dialect != Dialect::Singular
            }
            Some(TokenKind::Word(word)) => {
                let defines = match ahead.next() {
                    Some(TokenKind::Open(Bracket::Round)) => {
                        self.in_figure() && word.text.len() < 3
                    }
                    next => next == Some(EQUALS),
                };
                after_definition && defines && self.scope.meaning(&word.text).is_none()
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
        if self.comma_ends_statement(matches!(statement, StatementKind::Define { .. })) {
            return Ok(());
        }
        self.refuse_decimal_comma(last, self.next_token().span)?;
        let message = "A line holds one statement. Put a list in brackets, as in `ideal(f, g)`, \
                       and each hypothesis or claim on a line of its own.";
        Err(Error::new(self.token.span, message))
    }

    pub fn position(&mut self) -> Parsed<Position> {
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
}
