//! The grammar of statements.

use super::lexer::Dialect;
use super::parser::{Parsed, Parser};
use super::scope::{self, Meaning};
use super::token::{Bracket, Symbol, TokenKind};
use super::tree::{Comparison, Expr, ExprKind, Name, Position, Statement, StatementKind, Vertex};
use super::vocabulary::{self, Sort};
use crate::error::{Error, Span, is_line_end};

const EQUALS: TokenKind = TokenKind::Compare(Comparison::Equal);

impl Parser<'_> {
    /// Reads statements to the end of the text.
    pub fn statements(&mut self) -> Parsed<()> {
        while self.token.kind != TokenKind::End {
            if self.at_statement_end() {
                self.advance();
                continue;
            }
            let start = self.token.span;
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
            self.refuse_decimal_comma(&expr, self.lexer.clone().token().span)?;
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
        if self.eat(Symbol::Comma) && self.at_definition() {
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
            || !(read.contains(is_line_end) || self.token.kind == TokenKind::End)
        {
            return error;
        }
        let mut lexer = self.lexer.clone();
        lexer.seek(start.start);
        let mut open = Vec::new();
        for token in lexer {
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
        if let TokenKind::Comment(text) = self.token.kind.clone() {
            self.advance();
            return Ok(Some(StatementKind::Comment(text)));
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
        let kind = if self.at_definition() {
            self.definition()?
        } else if self.eat_keyword(&["triangle"]) || self.eat(Symbol::Triangle) {
            self.triangle()?
        } else if self.eat_keyword(&["free"]) {
            self.free()?
        } else if self.at_keyword(&["assume", "off"]) {
            self.assumption()?
        } else if self.eat_keyword(&["prove", "provedetails"]) {
            let strictly = self.eat_keyword(&["strictly"]);
            self.eat(Symbol::Colon);
            let claim = self.expression()?;
            StatementKind::Prove { claim, strictly }
        } else {
            self.question()?
        };
        if self.at(Symbol::Comma) {
            self.check_comma_after(&kind)?;
        }
        Ok(Some(kind))
    }

    fn title(&mut self) -> StatementKind {
        let mut lexer = self.lexer.clone();
        lexer.seek(self.token.span.end);
        let line = lexer.until(&['#']).trim_end();
        self.resume_at(self.token.span.end + line.len());
        let title = line.strip_prefix(':').unwrap_or(line);
        StatementKind::Title(title.trim_start().to_owned())
    }

    /// Whether `name =` comes next, or `f(x, y) =` in a ring, or `A(1, 2)` in a figure.
    fn at_definition(&self) -> bool {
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

    fn definition(&mut self) -> Parsed<StatementKind> {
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
    fn check_comma_after(&self, statement: &StatementKind) -> Parsed<()> {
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

    fn triangle(&mut self) -> Parsed<StatementKind> {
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
                if self.scope.meaning(&piece.name) != Some(&Meaning::Variable) {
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
        }
        Ok(StatementKind::Free(names))
    }

    fn assumption(&mut self) -> Parsed<StatementKind> {
        let off = self.eat_keyword(&["off"]);
        if !self.eat_keyword(&["assume"]) {
            return Err(self.expected("`assume`"));
        }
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
        if self.at(Symbol::Plus) || self.at(Symbol::Times) {
            let message = "A line cannot start with an operator. To continue the line above, \
                           put the whole expression in brackets.";
            return Err(Error::ambiguous(self.token.span, message.to_owned()));
        }
        if let Some(word) = self
            .word()
            .filter(|word| self.scope.meaning(word).is_none())
            && word.len() > 3
            && matches!(
                self.ahead().next(),
                Some(TokenKind::Word(_) | TokenKind::Number(_))
            )
            && crate::error::nearest(word, vocabulary::KEYWORDS).is_some()
        {
            return Err(Error::unknown(
                self.token.span,
                "keyword",
                word,
                vocabulary::KEYWORDS,
            ));
        }
        Ok(StatementKind::Question(self.expression()?))
    }
}
