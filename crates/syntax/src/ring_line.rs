//! The `ring` line: coefficients, variables and monomial order.

use crate::error::Error;
use crate::error::place::Span;
use crate::lexer::Dialect;
use crate::limits::Limit;
use crate::parser::{Parsed, Parser};
use crate::scope::Meaning;
use crate::token::{Bracket, Symbol, TokenKind};
use crate::tree::{Coefficients, Comparison, Name, OrderName, RingLine, StatementKind};
use crate::vocabulary;

const GREATER: TokenKind = TokenKind::Compare(Comparison::Greater);

/// Blocks of an order as they are written. One block alone needs no size.
pub(super) type Blocks = Vec<(OrderName, Option<usize>)>;

/// The dialect of the ring declaration that these tokens start, if they start one.
pub(super) fn declaration(tokens: &mut dyn Iterator<Item = TokenKind>) -> Option<Dialect> {
    use TokenKind::{Close, Compare, Number, Open, Symbol as S, Word};
    let ring = |word: &str| word.eq_ignore_ascii_case("ring");
    let exact = |word: &str| matches!(word, "Q" | "QQ" | "Z" | "ZZ");
    let of_sage = |word: &str| {
        matches!(
            word,
            "QQ" | "ZZ" | "RR" | "CC" | "GF" | "PolynomialRing" | "FiniteField"
        )
    };
    let start: Vec<TokenKind> = tokens.take(5).collect();
    Some(match start.as_slice() {
        [Word(first), Word(_), Compare(_), Number(_), ..]
        | [Word(first), Word(_), Compare(_), Open(_), Number(_)]
        | [Word(first), Word(_), Compare(_), Word(_), S(Symbol::Comma)]
            if ring(&first.text) =>
        {
            Dialect::Singular
        }
        [Word(first), Word(_), Compare(_), Open(_), Word(field)]
            if ring(&first.text) && !field.text.starts_with('Z') =>
        {
            Dialect::Singular
        }
        [Word(first), ..] if ring(&first.text) => Dialect::Porism,
        [Word(_), S(Symbol::Dot), Compare(Comparison::Less), ..] => Dialect::Sage,
        [Word(_), Compare(_), Word(field), Open(_), ..] if of_sage(&field.text) => Dialect::Sage,
        [
            Word(field),
            Open(Bracket::Square),
            Word(_),
            S(Symbol::Comma) | Close(_),
            ..,
        ]
        | [Word(_), Compare(_), Word(field), Open(Bracket::Square), ..]
            if exact(&field.text) =>
        {
            Dialect::Porism
        }
        [Word(_), S(Symbol::Comma), ..] => {
            let mut rest = start.iter().cloned().chain(tokens);
            match (
                rest.find(|kind| !matches!(kind, Word(_) | S(Symbol::Comma)))?,
                rest.next()?,
            ) {
                (Compare(_), Word(field)) if of_sage(&field.text) => Dialect::Sage,
                _ => return None,
            }
        }
        _ => return None,
    })
}

impl Parser<'_> {
    fn ring_dialect(&self) -> Option<Dialect> {
        declaration(&mut std::iter::once(self.token.kind.clone()).chain(self.ahead()))
    }

    pub fn at_ring_line(&self) -> bool {
        let is_variable = |word| self.scope.is_variable(word);
        !self.in_figure() && !self.word().is_some_and(is_variable) && self.ring_dialect().is_some()
    }

    pub fn ring_line(&mut self) -> Parsed<Option<StatementKind>> {
        let start = self.token.span;
        if self.scope.len() > 0 {
            let message = "A sheet has one ring, which is declared before everything else.";
            return Err(Error::new(start, message));
        }
        self.letters = None;
        let (name, coefficients, mut variables, blocks) = match self.ring_dialect() {
            Some(Dialect::Sage) => self.sage_ring()?,
            Some(Dialect::Singular) => self.singular_ring()?,
            _ => self.plain_ring()?,
        };
        let span = self.since(start);
        if variables.is_empty() {
            return Err(Error::new(
                span,
                "The ring needs a variable, as in `ring QQ[x, y]`.",
            ));
        }
        let mut parameters = match &coefficients {
            Coefficients::Parameters(names) => names.clone(),
            _ => Vec::new(),
        };
        Limit::Variables.check(parameters.len() + variables.len(), span)?;
        for variable in parameters.iter_mut().chain(&mut variables) {
            self.declare(variable, Meaning::Variable)?;
        }
        for variable in parameters.iter().chain(&variables) {
            self.scope.declare_other_spelling(&variable.text);
        }
        if let Some(mut name) = name {
            self.declare(&mut name, Meaning::Ring)?;
            self.ring = Some(name.text);
        }
        let order = sized(blocks, variables.len(), span)?;
        Ok(Some(StatementKind::Ring(RingLine {
            coefficients,
            variables,
            order,
        })))
    }

    fn plain_ring(&mut self) -> Parsed<Declaration> {
        self.eat_keyword(&["ring"]);
        self.eat(Symbol::Colon);
        let mut name = None;
        if self.next_is(&TokenKind::Compare(Comparison::Equal)) {
            name = Some(self.name("the name of the ring")?);
        }
        self.eat_equals();
        let bracketed = self.at_open(Bracket::Round);
        if bracketed {
            self.open(Bracket::Round);
        }
        let coefficients = self.coefficients()?;
        if bracketed {
            self.close()?;
        }
        if !self.at_open(Bracket::Square) {
            return Err(self.expected("the variables in square brackets"));
        }
        let variables = self.variables_in(Bracket::Square)?;
        let blocks = self.blocks()?;
        Ok((name, coefficients, self.ranking(variables)?, blocks))
    }

    /// The variables as they are, or as `z > y > x` ranks them if that comes next.
    fn ranking(&mut self, variables: Vec<Name>) -> Parsed<Vec<Name>> {
        let start = self.token.span;
        if self.word().is_none() {
            return Ok(variables);
        }
        let ranked = self.variables()?;
        if ranked.len() != variables.len() || !variables.iter().all(|v| ranked.contains(v)) {
            let message = "This must rank each variable of the ring once.";
            return Err(Error::new(self.since(start), message));
        }
        Ok(ranked)
    }

    pub fn coefficients(&mut self) -> Parsed<Coefficients> {
        let field = self.name("coefficients such as `QQ`")?;
        let stem = field.text.trim_end_matches(|c: char| c.is_ascii_digit());
        let (key, index) = (vocabulary::key(stem), &field.text[stem.len()..]);
        let coefficients = match &*key {
            "gf" | "f" | "ff" | "z" | "zz" if !index.is_empty() => {
                modular(index.parse().ok(), field.span)?
            }
            "gf" | "f" | "ff" | "finitefield" | "zmod" => self.modulus()?,
            "integers"
                if self.at_open(Bracket::Round)
                    && !self.next_is(&TokenKind::Close(Bracket::Round)) =>
            {
                self.modulus()?
            }
            "z" | "zz" | "integer" | "integers" if self.eat(Symbol::Over) => {
                let field = self.modulus()?;
                self.eat_keyword(&["z", "zz"]);
                field
            }
            "z" | "zz" | "integer" | "integers" | "integerring" => Coefficients::Integers,
            "q" | "qq" | "rationals" | "rationalfield" if index.is_empty() => {
                Coefficients::Rationals
            }
            "r" | "rr" | "c" | "cc" | "real" | "complex" => {
                let message = format!(
                    "Sheets compute exactly, so `{}` is not available. Use `QQ`: a Gröbner basis \
                     over the rationals is also one over the real and the complex numbers.",
                    field.text
                );
                return Err(Error::new(field.span, message));
            }
            _ => {
                let message = format!(
                    "Unknown coefficients `{}`. Use `QQ`, `ZZ`, `GF(p)` or `QQ(a, b)`.",
                    field.text
                );
                return Err(Error::new(field.span, message));
            }
        };
        if !self.at_open(Bracket::Round) {
            return Ok(coefficients);
        }
        let parameters = self.variables_in(Bracket::Round)?;
        with_parameters(coefficients, parameters, self.since(field.span))
    }

    /// A prime, perhaps in brackets, perhaps written like `2^31 - 1`.
    pub fn modulus(&mut self) -> Parsed<Coefficients> {
        let start = self.token.span;
        if !self.at_open(Bracket::Round) {
            return modular(Some(self.whole_number()?), start);
        }
        self.open(Bracket::Round);
        let start = self.token.span;
        let mut value = Some(self.whole_number()?);
        if self.eat(Symbol::Caret) {
            let exponent = u32::try_from(self.whole_number()?).ok();
            value = value
                .zip(exponent)
                .and_then(|(base, exponent)| base.checked_pow(exponent));
        }
        if self.eat(Symbol::Minus) {
            value = value
                .zip(Some(self.whole_number()?))
                .and_then(|(a, b)| a.checked_sub(b));
        } else if self.eat(Symbol::Plus) {
            value = value
                .zip(Some(self.whole_number()?))
                .and_then(|(a, b)| a.checked_add(b));
        }
        let span = self.since(start);
        self.close()?;
        modular(value, span)
    }

    /// A whole number, or the largest `u64` if it is larger.
    pub fn whole_number(&mut self) -> Parsed<u64> {
        match &self.token.kind {
            TokenKind::Number(digits) if !digits.contains('.') => {
                let value = digits.parse().unwrap_or(u64::MAX);
                self.advance();
                Ok(value)
            }
            _ => Err(self.expected("a whole number")),
        }
    }

    pub fn variables_in(&mut self, bracket: Bracket) -> Parsed<Vec<Name>> {
        self.open(bracket);
        let names = self.variables()?;
        self.close()?;
        Ok(names)
    }

    /// Names with commas or spaces between them, and ranges: `x1, ..., x5` or `x(1..5)`.
    pub fn variables(&mut self) -> Parsed<Vec<Name>> {
        let mut names: Vec<Name> = Vec::new();
        loop {
            if self.word().is_some() {
                let quoted = self.previous.of(self.text) == "'";
                names.extend(self.variable()?);
                // The quote that closes `'x'` has been taken for a prime.
                if let Some(last) = names
                    .last_mut()
                    .filter(|last| quoted && last.text.ends_with('\''))
                {
                    last.text.pop();
                }
            } else if let Some(first) = names.last().filter(|_| self.at(Symbol::Ellipsis)).cloned()
            {
                self.advance();
                self.eat(Symbol::Comma);
                let last = self.name("the last variable of the range")?;
                names.extend(between(&first, &last)?.into_iter().skip(1));
            } else if !self.eat(Symbol::Comma) && !self.eat(Symbol::Quote) && !self.eat_rank() {
                return Ok(names);
            }
            Limit::Variables.check(names.len(), self.previous)?;
        }
    }

    /// Takes the `>` of `x > y`, but not that of Sage's `R.<x, y>`.
    fn eat_rank(&mut self) -> bool {
        self.lexer.dialect == Dialect::Porism && self.eat_kind(&GREATER)
    }

    /// One name, or the several of `x(1..5)`.
    pub fn variable(&mut self) -> Parsed<Vec<Name>> {
        let name = self.name("a variable")?;
        if !self.at_open(Bracket::Round) {
            return Ok(vec![name]);
        }
        self.open(Bracket::Round);
        let first = self.whole_number()?;
        let last = if self.eat(Symbol::Ellipsis) {
            self.whole_number()?
        } else {
            first
        };
        self.close()?;
        numbered(&name.text, first, last, self.since(name.span))
    }

    /// The order, with the words that people put around it: `with lex order`, `(dp(2), lp(1))`.
    pub fn blocks(&mut self) -> Parsed<Blocks> {
        let mut blocks = Vec::new();
        let outside = self.brackets.len();
        loop {
            if let Some(order) = self.word().and_then(vocabulary::order) {
                self.advance();
                let mut size = None;
                if self.at_open(Bracket::Round) {
                    self.open(Bracket::Round);
                    size = Some(usize::try_from(self.whole_number()?).unwrap_or(usize::MAX));
                    self.close()?;
                }
                blocks.push((order, size));
            } else if let Some(block) = self.word().and_then(numbered_block) {
                self.advance();
                blocks.push(block);
            } else if self.at_open(Bracket::Round) {
                self.open(Bracket::Round);
            } else if self.brackets.len() > outside && self.at_close() {
                self.close()?;
            } else if self.eat_keyword(&["with", "order", "ordering", "termorder", "c"]) {
                self.eat(Symbol::Colon);
                self.eat_equals();
            } else if self.brackets.len() > outside && self.at(Symbol::Quote) {
                self.advance();
            } else if let Some(word) = self.word() {
                if self.lexer.dialect == Dialect::Porism && self.next_is(&GREATER) {
                    return Ok(blocks);
                }
                let message =
                    format!("Unknown monomial order `{word}`. Use `lex`, `grlex` or `grevlex`.");
                return Err(Error::new(self.token.span, message));
            } else if self.brackets.len() > outside && !self.at(Symbol::Comma) {
                return Err(self.expected("a monomial order"));
            } else if !self.eat(Symbol::Comma) {
                return Ok(blocks);
            }
        }
    }
}

/// The name of a ring, if it has one, and its parts.
pub(super) type Declaration = (Option<Name>, Coefficients, Vec<Name>, Blocks);

/// Singular's `dp(2)`, which reaches the parser as the indexed name `dp2`.
fn numbered_block(word: &str) -> Option<(OrderName, Option<usize>)> {
    let (stem, size) = split_index(word)?;
    Some((vocabulary::order(stem)?, usize::try_from(size).ok()))
}

fn split_index(name: &str) -> Option<(&str, u64)> {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    Some((stem, name[stem.len()..].parse().ok()?))
}

fn between(first: &Name, last: &Name) -> Parsed<Vec<Name>> {
    let span = first.span.to(last.span);
    match (split_index(&first.text), split_index(&last.text)) {
        (Some((stem, from)), Some((other, to))) if stem == other => numbered(stem, from, to, span),
        _ => Err(Error::new(
            span,
            "A range of variables is written like `x1, ..., x5`.",
        )),
    }
}

pub(super) fn numbered(stem: &str, first: u64, last: u64, span: Span) -> Parsed<Vec<Name>> {
    Limit::Variables.check(
        usize::try_from(first.abs_diff(last)).unwrap_or(usize::MAX),
        span,
    )?;
    let name = |index| Name {
        text: format!("{stem}{index}"),
        span,
    };
    let mut names: Vec<Name> = (first.min(last)..=first.max(last)).map(name).collect();
    if first > last {
        names.reverse();
    }
    Ok(names)
}

pub(super) fn with_parameters(
    field: Coefficients,
    names: Vec<Name>,
    span: Span,
) -> Parsed<Coefficients> {
    match field {
        _ if names.is_empty() => Ok(field),
        Coefficients::Rationals => Ok(Coefficients::Parameters(names)),
        _ => Err(Error::new(span, "Parameters are available only over `QQ`.")),
    }
}

pub(super) fn modular(modulus: Option<u64>, span: Span) -> Parsed<Coefficients> {
    let Some(p) = modulus.filter(|p| (2..1 << 31).contains(p)) else {
        return Err(Error::new(
            span,
            "The p of `GF(p)` must be a prime below 2^31.",
        ));
    };
    match (2..=p.isqrt()).find(|divisor| p % divisor == 0) {
        Some(divisor) => {
            let message =
                format!("The p of `GF(p)` must be a prime, but {p} is divisible by {divisor}.");
            Err(Error::new(span, message))
        }
        None => Ok(Coefficients::Modular(p as u32)),
    }
}

/// Gives the last block the variables that are left, if it has no size of its own.
fn sized(blocks: Blocks, variables: usize, span: Span) -> Parsed<Vec<(OrderName, usize)>> {
    let mut left = Some(variables);
    let mut order = Vec::new();
    for (name, size) in blocks {
        let size = size.or(left).unwrap_or(0);
        left = left
            .and_then(|left| left.checked_sub(size))
            .filter(|_| size > 0);
        order.push((name, size));
    }
    if order.is_empty() {
        return Ok(vec![(OrderName::Grevlex, variables)]);
    }
    if left != Some(0) {
        let message = format!(
            "The sizes of the order's blocks must add up to {variables}, the number of variables."
        );
        return Err(Error::new(span, message));
    }
    Ok(order)
}
