//! Snippets of Sage and Singular, of the kind that lecture notes print, read as sheets.

use super::lexer::Dialect;
use super::parser::{Parsed, Parser};
use super::ring_line::{Declaration, modular, numbered, with_parameters};
use super::scope::{self, Meaning};
use super::token::{Bracket, Symbol, TokenKind};
use super::tree::{
    Coefficients, Comparison, Expr, ExprKind, Factor, Name, Statement, StatementKind,
};
use super::vocabulary;
use crate::error::{Error, Span};
use crate::limits::Limit;

/// Words that start a statement which only sets the program up.
const HOUSEKEEPING: [&str; 10] = [
    "lib", "option", "short", "setring", "quit", "exit", "from", "import", "reset", "var",
];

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

    /// Passes over a statement that only sets the program up, and says whether there was one.
    /// Otherwise it passes over the `print` that a statement starts with.
    pub fn skip_housekeeping(&mut self) -> bool {
        if self.at_keyword(&HOUSEKEEPING) || self.only_mentions_ring() {
            while !self.at_statement_end() {
                self.advance();
            }
            return true;
        }
        self.eat_keyword(&["print", "show", "prettyprint"]);
        if self.next_is(&TokenKind::Open(Bracket::Round)) {
            self.eat_keyword(&["list"]);
        }
        false
    }

    /// Passes over the type in `ideal I = …`.
    pub fn skip_type(&mut self) {
        let mut ahead = self.ahead();
        let typed = self.at_keyword(&["poly", "ideal", "def", "list", "int", "number"])
            && matches!(
                (ahead.next(), ahead.next()),
                (Some(TokenKind::Word(_)), Some(TokenKind::Compare(_)))
            );
        self.declared_ideal = typed && self.at_keyword(&["ideal"]);
        if typed {
            self.advance();
        }
    }

    /// `R`, `R.inject_variables()` or `x, y = R.gens()`.
    fn only_mentions_ring(&self) -> bool {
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
        if is_ring && rest.peek().is_none() {
            return true;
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
                TokenKind::Word(word) => given.push(word.text),
                _ => {}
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
            let Some(known) = vocabulary::function(&word.text, self.kind) else {
                let message = format!("Sage's `{}` has no counterpart in a sheet.", word.text);
                return Err(Error::new(function.span, message));
            };
            known.clone_into(&mut function.text);
            let start = receiver.span;
            let mut arguments = self.items(Bracket::Round, false)?;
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

    fn is_ideal(&self, expr: &Expr) -> bool {
        self.sort_in_ring(expr) == vocabulary::Sort::Ideal
    }

    /// Whether an expression in a ring is plainly an ideal.
    pub fn sort_in_ring(&self, expr: &Expr) -> vocabulary::Sort {
        let ideals = [
            "ideal",
            "groebner",
            "intersect",
            "quotient",
            "saturate",
            "radical",
            "eliminate",
        ];
        let ideal = match &expr.kind {
            ExprKind::Name(name) => {
                self.scope.meaning(name) == Some(&Meaning::Defined(vocabulary::Sort::Ideal))
            }
            ExprKind::Call { function, .. } => ideals.contains(&function.text.as_str()),
            ExprKind::List(_) => true,
            _ => expr
                .children()
                .into_iter()
                .any(|child| self.is_ideal(child)),
        };
        if ideal {
            vocabulary::Sort::Ideal
        } else {
            vocabulary::Sort::Other
        }
    }

    /// A call in a ring. The variables to eliminate come as a list in Sage, and as a product in
    /// Singular.
    pub fn ring_call(&self, function: Name, mut arguments: Vec<Expr>) -> Expr {
        if function.text == "eliminate"
            && let [_, variables] = arguments.as_slice()
            && matches!(variables.kind, ExprKind::List(_) | ExprKind::Product(_))
        {
            let variables: Vec<Expr> = variables.children().into_iter().cloned().collect();
            arguments.splice(1.., variables);
        }
        let span = self.since(function.span);
        Expr {
            kind: ExprKind::Call {
                function,
                arguments,
            },
            span,
        }
    }

    /// A snippet that only defines an ideal is taken to ask for its basis.
    pub fn ask_for_basis(&mut self) {
        let asks = |s: &Statement| {
            matches!(
                s.kind,
                StatementKind::Question(_) | StatementKind::Prove { .. }
            )
        };
        if self.lexer.dialect == Dialect::Porism || self.statements.iter().any(asks) {
            return;
        }
        let last = self
            .statements
            .iter()
            .rev()
            .find_map(|statement| match &statement.kind {
                StatementKind::Define { name, value, .. } if self.is_ideal(value) => {
                    Some((name.clone(), statement.span))
                }
                _ => None,
            });
        if let Some((name, span)) = last {
            self.note(
                span,
                format!("Nothing is asked, so `groebner({})` was added.", name.text),
            );
            let kind = StatementKind::Question(Expr::call("groebner", vec![name.into()], span));
            self.statements.push(Statement { kind, span });
        }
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
