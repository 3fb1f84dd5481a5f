//! Calling a question of the table: its arguments are checked, evaluated and handed over.

use std::cell::RefMut;

use porism_algebra::{Basis, Budget, Polynomial, Ring, Stop};

use super::computation::{Computation, Goal};
use super::details::Details;
use super::evaluate::Environment;
use super::questions::{QUESTIONS, Question, Takes};
use super::task::Task;
use super::value::{Failure, Ideal, Kind, Value};
use crate::error::{Error, Span};
use crate::syntax::{Expr, Name};

enum Argument<'a> {
    Polynomial(Polynomial),
    Ideal(Ideal),
    Variables(Vec<usize>),
    Written(&'a [Expr]),
}

/// A question's arguments, by their place in its `takes`, and what it needs to answer.
///
/// Asking for an argument as another kind than `takes` gives is a mistake in the table, and panics.
pub(crate) struct Call<'a> {
    pub ring: &'a Ring,
    pub budget: &'a Budget,
    pub task: &'a Task<'a>,
    /// The question's name.
    pub name: &'static str,
    environment: &'a Environment,
    arguments: Vec<Argument<'a>>,
    span: Span,
}

impl<'a> Call<'a> {
    fn answer(&self, question: &Question) -> Result<Value, Failure> {
        // The remarks of inner calls are about other answers than this one.
        self.details().remarks.clear();
        let inner = self.details().computations.len();
        let value = (question.answer)(self)?;
        if let Some(plays) = question
            .plays
            .filter(|_| self.details().computations.len() == inner)
        {
            self.details().computations.push(plays(self));
        }
        Ok(value)
    }

    pub fn polynomial(&self, place: usize) -> &Polynomial {
        let Argument::Polynomial(f) = &self.arguments[place] else {
            unreachable!("no polynomial")
        };
        f
    }

    pub fn ideal(&self, place: usize) -> &Ideal {
        let Argument::Ideal(ideal) = &self.arguments[place] else {
            unreachable!("no ideal")
        };
        ideal
    }

    /// The generators of an ideal, in the order in which they were written.
    pub fn generators(&self, place: usize) -> &[Polynomial] {
        self.ideal(place).generators()
    }

    /// The reduced basis of an ideal of the sheet's ring. It is computed once.
    pub fn basis<'i>(&self, ideal: &'i Ideal) -> Result<&'i Basis, Stop> {
        self.task.basis(self.ring, ideal)
    }

    pub fn variables(&self, place: usize) -> &[usize] {
        let Argument::Variables(variables) = &self.arguments[place] else {
            unreachable!("no variables")
        };
        variables
    }

    pub fn variable(&self, place: usize) -> usize {
        self.variables(place)[0]
    }

    pub fn written(&self, place: usize) -> &'a [Expr] {
        let Argument::Written(written) = self.arguments[place] else {
            unreachable!("no syntax")
        };
        written
    }

    /// What will be shown beside the answer.
    pub fn details(&self) -> RefMut<'_, Details> {
        self.task.details.borrow_mut()
    }

    /// An error that points at the whole call.
    pub fn refuse(&self, message: impl Into<String>) -> Failure {
        Error::new(self.span, message).into()
    }

    pub fn computation(&self, place: usize, goal: Goal) -> Computation {
        Computation {
            ring: self.ring.clone(),
            generators: self.generators(place).to_vec(),
            goal,
        }
    }

    /// A written argument as a polynomial. `f = g` is f − g.
    pub fn polynomial_of(&self, expr: &Expr) -> Result<Polynomial, Failure> {
        match self
            .environment
            .operand(expr, Some(Kind::Polynomial), Some(self.task))?
        {
            Value::Polynomial(f) => Ok(f),
            _ => Err(Error::new(expr.span, "This is not a polynomial.").into()),
        }
    }

    /// A written argument as an ideal: itself, or the one that it generates.
    pub fn ideal_of(&self, expr: &Expr) -> Result<Ideal, Failure> {
        match self
            .environment
            .ideal(std::slice::from_ref(expr), Some(self.task))?
        {
            Value::Ideal(ideal) => Ok(ideal),
            _ => Err(Error::new(expr.span, "This is not an ideal.").into()),
        }
    }

    /// A written argument as a variable of the ring.
    pub fn variable_of(&self, expr: &Expr) -> Result<usize, Error> {
        self.environment.needed_variable(expr)
    }

    /// A written argument as a numerator and a nonzero denominator, which may share a factor.
    pub fn fraction_of(&self, expr: &Expr) -> Result<[Polynomial; 2], Failure> {
        self.environment.fraction(expr, Some(self.task))
    }
}

fn look_up(function: &Name) -> Result<&'static Question, Error> {
    let all = || QUESTIONS.iter().flat_map(|group| group.iter());
    let names = all().map(Question::name).chain(["ideal"]);
    let found = all().find(|question| question.is_named(&function.text));
    found.ok_or_else(|| Error::unknown(function.span, "function", &function.text, names))
}

impl Environment {
    pub(super) fn call(
        &self,
        function: &Name,
        written: &[Expr],
        span: Span,
        task: Option<&Task>,
    ) -> Result<Value, Failure> {
        if function.text == "ideal" {
            return self.ideal(written, task);
        }
        let question = look_up(function)?;
        match (self.arguments(question, written, span, task)?, task) {
            (Some(arguments), Some(task)) => {
                self.with(question, arguments, span, task).answer(question)
            }
            _ => Ok(Value::Deferred(question.gives)),
        }
    }

    /// What the player can show for a call, found without answering it.
    pub(super) fn plays(
        &self,
        function: &Name,
        written: &[Expr],
        span: Span,
        task: &Task,
    ) -> Result<Option<Computation>, Failure> {
        let Some((question, plays)) = look_up(function)
            .ok()
            .and_then(|found| Some((found, found.plays?)))
        else {
            return Ok(None);
        };
        let arguments = self.arguments(question, written, span, Some(task))?;
        // If an argument took computations of its own, they are numbered as the answer numbers them.
        let inner = task.details.take().computations;
        let arguments = arguments.filter(|_| inner.is_empty());
        Ok(arguments.map(|arguments| plays(&self.with(question, arguments, span, task))))
    }

    fn with<'a>(
        &'a self,
        question: &Question,
        arguments: Vec<Argument<'a>>,
        span: Span,
        task: &'a Task,
    ) -> Call<'a> {
        Call {
            ring: self.ring(),
            budget: task.budget,
            task,
            name: question.name(),
            environment: self,
            arguments,
            span,
        }
    }

    /// The arguments, unless one of them is deferred.
    fn arguments<'e>(
        &self,
        question: &Question,
        written: &'e [Expr],
        span: Span,
        task: Option<&Task>,
    ) -> Result<Option<Vec<Argument<'e>>>, Failure> {
        let fixed = question.takes.len();
        let open = question.takes.last().is_some_and(|last| last.is_several());
        if written.len() < fixed || (written.len() > fixed && !open) {
            let count = if written.len() < fixed { "few" } else { "many" };
            let message = format!(
                "There are too {count} arguments. Write `{}`.",
                question.usage
            );
            return Err(Error::new(span, message).into());
        }
        let mut arguments = Vec::new();
        for (place, &takes) in question.takes.iter().enumerate() {
            let items = if takes.is_several() {
                &written[place..]
            } else {
                &written[place..=place]
            };
            let value = match takes {
                Takes::Polynomial => self.operand(&items[0], Some(Kind::Polynomial), task)?,
                Takes::Ideal | Takes::Generators => self.ideal(items, task)?,
                Takes::Variable | Takes::Variables => {
                    let variables = items.iter().map(|item| self.needed_variable(item));
                    arguments.push(Argument::Variables(variables.collect::<Result<_, _>>()?));
                    continue;
                }
                Takes::Written => {
                    arguments.push(Argument::Written(items));
                    continue;
                }
            };
            match value {
                Value::Polynomial(f) => arguments.push(Argument::Polynomial(f)),
                Value::Ideal(ideal) => arguments.push(Argument::Ideal(ideal)),
                _ => {}
            }
        }
        Ok(Some(arguments).filter(|arguments| arguments.len() == fixed))
    }

    fn needed_variable(&self, expr: &Expr) -> Result<usize, Error> {
        let index = self.variable(expr);
        index.ok_or_else(|| Error::new(expr.span, "One of the ring's variables is needed here."))
    }
}
