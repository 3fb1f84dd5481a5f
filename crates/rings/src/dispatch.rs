//! Calling a question of the table: its arguments are checked, evaluated and handed over.

use porism_syntax::{Error, Expr, Name, Span};

use crate::call::{Argument, Call};
use crate::computation::Computation;
use crate::evaluate::Environment;
use crate::questions::{QUESTIONS, Question, Takes};
use crate::task::Task;
use crate::value::{Failure, Kind, Value};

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
}

impl Call<'_> {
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
}
