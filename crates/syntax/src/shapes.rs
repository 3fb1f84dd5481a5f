//! The statements that declare a shape, and those that say how something is drawn.

use crate::error::Error;
use crate::parser::{Parsed, Parser};
use crate::scope::{self, Meaning};
use crate::token::{Bracket, Symbol, TokenKind};
use crate::tree::{Form, Name, StatementKind, Vertex};
use crate::vocabulary::Sort;

impl Parser<'_> {
    /// Takes the word that opens a shape statement. Before a bracket, any but `triangle` is a relation.
    pub fn eat_form(&mut self) -> Option<Form> {
        if self.eat_keyword(&["triangle"]) || self.eat(Symbol::Triangle) {
            return Some(Form::Triangle);
        }
        let word = self
            .word()
            .filter(|word| self.scope.meaning(word).is_none());
        let form = Form::named(word.filter(|_| self.in_figure())?)?;
        (!matches!(self.next_token().kind, TokenKind::Open(_))).then(|| {
            self.advance();
            form
        })
    }

    /// The corners of a shape. Those that are no points yet are declared.
    pub fn shape(&mut self, form: Form) -> Parsed<StatementKind> {
        let start = self.previous;
        if !self.in_figure() {
            let message = "A sheet has either a ring or a figure, not both.";
            return Err(Error::new(start, message));
        }
        self.eat(Symbol::Triangle);
        let bracketed = self.at_open(Bracket::Round);
        if bracketed {
            self.open(Bracket::Round);
        }
        let (mut vertices, counts) = (Vec::new(), form.corners());
        while let TokenKind::Word(word) = self.token.kind.clone() {
            let name = self.name("a point")?;
            let at = self
                .at_open(Bracket::Round)
                .then(|| self.position())
                .transpose()?;
            let letters = scope::letters(&name.text);
            let is_alone = vertices.is_empty() && self.word().is_none() && !self.at(Symbol::Comma);
            if is_alone && at.is_none() && counts.contains(&letters.len()) {
                vertices.extend(letters.into_iter().map(|piece| Vertex {
                    name: Name {
                        span: word.span(piece.range, name.span),
                        text: piece.name,
                    },
                    at: None,
                }));
            } else {
                vertices.push(Vertex { name, at });
            }
            if vertices.len() < *counts.end() {
                self.eat(Symbol::Comma);
            }
        }
        if bracketed {
            self.close()?;
        }
        if !counts.contains(&vertices.len()) {
            let (noun, word) = (form.noun(), form.word());
            let (count, example) = match counts.end() {
                3 => ("three".to_owned(), "A B C"),
                4 => ("four".to_owned(), "A B C D"),
                most => (format!("from 3 to {most}"), "A B C D E"),
            };
            let message = format!(
                "A{} needs {count} points, as in `{word} {example}`.",
                &noun[1..]
            );
            return Err(Error::new(self.since(start), message));
        }
        for index in 0..vertices.len() {
            let (earlier, rest) = vertices.split_at_mut(index);
            let Vertex { name, at } = &mut rest[0];
            // A point that is placed here, or comes twice, is meant as a new one.
            let is_repeated = earlier.iter().any(|other| other.name == *name);
            if at.is_some() || is_repeated || !self.is_point(&name.text) {
                self.declare(name, Meaning::Defined(Sort::Point))?;
            }
        }
        Ok(StatementKind::Shape { form, vertices })
    }

    /// What follows `style`, as in `style AB: red, dashed`.
    pub fn style(&mut self) -> Parsed<StatementKind> {
        let subject = self.primary()?;
        if !self.eat(Symbol::Colon) {
            return Err(self.expected("a colon, as in `style AB: red, dashed`"));
        }
        let mut words = Vec::new();
        while words.is_empty() || self.word().is_some() {
            words.push(self.name("a word such as `red`, `dashed` or `hidden`")?);
            self.eat(Symbol::Comma);
        }
        Ok(StatementKind::Style { subject, words })
    }
}
