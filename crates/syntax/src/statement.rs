//! The grammar of statements.

use crate::error::place::{Span, is_line_end};
use crate::error::{Error, Problem, nearest};
use crate::lexer::Dialect;
use crate::limits::Limit;
use crate::parser::{Parsed, Parser};
use crate::token::{Bracket, Symbol, TokenKind};
use crate::tree::{Comparison, Expr, ExprKind, Name, Statement, StatementKind};
use crate::vocabulary;

impl Parser<'_> {
    /// Reads statements to the end of the text.
    pub fn statements(&mut self) -> Parsed<()> {
        let mut count = 0;
        while !matches!(self.token.kind, TokenKind::End) {
            if self.at_statement_end() {
                self.advance();
                continue;
            }
            let start = self.token.span;
            count += usize::from(!matches!(self.token.kind, TokenKind::Comment(_)));
            Limit::Statements.check(count, start)?;
            self.ended_statement()
                .map_err(|error| self.blame_bracket(start, error))?;
        }
        Ok(())
    }

    /// Reads an expression that is the whole text.
    pub fn lone_expression(&mut self) -> Parsed<Expr> {
        let start = self.token.span;
        let expr = self
            .expression()
            .map_err(|error| self.blame_bracket(start, error))?;
        if self.at(Symbol::Comma) {
            self.refuse_decimal_comma(&expr, self.next_token().span)?;
        }
        while self.token.kind != TokenKind::End {
            if !self.at_statement_end() {
                return Err(self.expected("the end of the polynomial"));
            }
            self.advance();
        }
        Ok(expr)
    }

    fn ended_statement(&mut self) -> Parsed<()> {
        let start = self.token.span;
        if let Some(kind) = self.statement()? {
            let span = self.since(start);
            self.statements.push(Statement { kind, span });
        }
        // A formula copied from a sentence brings its punctuation along.
        if self.eat_separator() && self.at_definition() {
            return Ok(());
        }
        self.eat(Symbol::Dot);
        if !self.at_statement_end() {
            return Err(self.expected("the end of the line"));
        }
        Ok(())
    }

    /// A bracket that is never closed swallows the lines after it, so it is the real mistake.
    fn blame_bracket(&self, start: Span, error: Error) -> Error {
        let read = Span::new(start.start, self.token.span.start).of(self.text);
        if self.brackets.is_empty()
            || matches!(error.problem, Problem::Limit(_))
            || !(read.contains(is_line_end) || self.token.kind == TokenKind::End)
        {
            return error;
        }
        let mut open = Vec::new();
        for token in self.lexer.starting_at(start.start) {
            match token.kind {
                TokenKind::Open(_) => open.push(token.span),
                TokenKind::Close(_) => _ = open.pop(),
                TokenKind::Compare(Comparison::Less) if self.brackets[0] == Bracket::Angle => {
                    open.push(token.span)
                }
                TokenKind::Compare(Comparison::Greater) if self.brackets[0] == Bracket::Angle => {
                    _ = open.pop()
                }
                _ => {}
            }
            if open.is_empty() && token.span.start >= self.token.span.start {
                return error;
            }
        }
        let unclosed = |&span| {
            Error::new(
                span,
                format!("This `{}` is never closed.", self.quote(span)),
            )
        };
        open.first().map_or(error, unclosed)
    }

    /// One statement, or nothing for a line of a pasted program that a sheet does not need.
    fn statement(&mut self) -> Parsed<Option<StatementKind>> {
        if let TokenKind::Comment(text) = self.token.kind {
            self.advance();
            return Ok(Some(StatementKind::Comment(text.to_owned())));
        }
        if self
            .word()
            .is_some_and(|word| word.eq_ignore_ascii_case("title"))
        {
            return Ok(Some(self.title()));
        }
        if self.at_ring_line() {
            return self.ring_line();
        }
        if self.lexer.dialect != Dialect::Porism && self.skip_housekeeping() {
            return Ok(None);
        }
        self.skip_type();
        let kind = if self.at_definition() {
            self.definition()?
        } else if let Some(form) = self.eat_form() {
            self.shape(form)?
        } else if self.in_figure()
            && self.scope.meaning("style").is_none()
            && self.eat_keyword(&["style"])
        {
            self.style()?
        } else if self.eat_keyword(&["free"]) {
            self.free()?
        } else if self.at_keyword(&["assume", "off"]) {
            self.assumption()?
        } else if self.eat_keyword(&["prove", "provedetails"]) {
            let strictly = self.eat_keyword(&["strictly"]);
            self.eat_keyword(&["that"]);
            self.eat(Symbol::Colon);
            let claim = self.expression()?;
            StatementKind::Prove { claim, strictly }
        } else {
            self.question()?
        };
        if self.at(Symbol::Comma) || self.at_keyword(&["and"]) {
            self.check_comma_after(&kind)?;
        }
        Ok(Some(kind))
    }

    fn title(&mut self) -> StatementKind {
        let mut lexer = self.lexer.starting_at(self.token.span.end);
        let line = lexer.until(&['#']).trim_end();
        self.resume_at(self.token.span.end + line.len());
        let title = line.strip_prefix(':').unwrap_or(line);
        StatementKind::Title(title.trim_start().to_owned())
    }

    fn free(&mut self) -> Parsed<StatementKind> {
        if self.in_figure() {
            let message = "`free` belongs in a ring sheet. In a figure, every `point` is free.";
            return Err(Error::new(self.previous, message));
        }
        let mut names = Vec::new();
        while names.is_empty() || self.word().is_some() {
            let word = self
                .word()
                .ok_or_else(|| self.expected("a variable"))?
                .to_owned();
            let pieces = self.pieces(&word)?;
            let span = self.advance().span;
            for piece in pieces {
                if !self.scope.is_variable(&piece.name) {
                    return Err(Error::new(
                        span,
                        format!("`{}` is not a variable.", piece.name),
                    ));
                }
                names.push(Name {
                    text: piece.name,
                    span,
                });
            }
            self.eat(Symbol::Comma);
            Limit::Variables.check(names.len(), span)?;
        }
        Ok(StatementKind::Free(names))
    }

    fn assumption(&mut self) -> Parsed<StatementKind> {
        let off = self.eat_keyword(&["off"]);
        if !self.eat_keyword(&["assume"]) {
            return Err(self.expected("`assume`"));
        }
        self.eat_keyword(&["that"]);
        self.eat(Symbol::Colon);
        let mut negated = self.eat_keyword(&["not"]) || self.eat(Symbol::Not);
        let mut relation = self.expression()?;
        if let ExprKind::Relation(_, comparison @ Comparison::NotEqual, _) = &mut relation.kind {
            *comparison = Comparison::Equal;
            negated = !negated;
        }
        Ok(StatementKind::Assume {
            relation,
            negated,
            off,
        })
    }

    fn question(&mut self) -> Parsed<StatementKind> {
        let above = self.statements.last().map(|statement| &statement.kind);
        let follows = matches!(
            above,
            Some(
                StatementKind::Define { .. }
                    | StatementKind::Assume { .. }
                    | StatementKind::Prove { .. }
                    | StatementKind::Question(_)
            )
        );
        if follows && self.at(Symbol::Minus) {
            let message =
                "This line was read as a question of its own, not as part of the line above.";
            self.note(self.token.span, message.to_owned());
        }
        if follows && (self.at(Symbol::Plus) || self.at(Symbol::Times)) {
            let message = "A line cannot start with an operator. To continue the line above, \
                           put the whole expression in brackets.";
            return Err(Error::ambiguous(self.token.span, message.to_owned()));
        }
        if let Some(word) = self
            .word()
            .filter(|word| self.scope.meaning(word).is_none())
            && (4..12).contains(&word.len())
            && matches!(
                self.ahead().next(),
                Some(TokenKind::Word(_) | TokenKind::Number(_))
            )
            && nearest(word, vocabulary::KEYWORDS).is_some()
        {
            return Err(Error::unknown(
                self.token.span,
                "keyword",
                word,
                vocabulary::KEYWORDS,
            ));
        }
        let is_polygon = self.in_figure() && self.at_keyword(&["polygon"]);
        let expr = self.expression()?;
        Ok(match &expr.kind {
            ExprKind::List(_) | ExprKind::Call { .. } if is_polygon => StatementKind::Polygon(expr),
            _ => StatementKind::Question(expr),
        })
    }
}
