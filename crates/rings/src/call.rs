//! What a question of the table is given, in order to answer.

use std::cell::RefMut;

use porism_algebra::{Basis, Budget, Polynomial, Ring, Stop};
use porism_syntax::{Error, Expr, Span};

use crate::computation::{Computation, Goal};
use crate::details::Details;
use crate::evaluate::Environment;
use crate::task::Task;
use crate::value::{Failure, Ideal, Kind, Value};

pub(super) enum Argument<'a> {
    Polynomial(Polynomial),
    Ideal(Ideal),
    Variables(Vec<usize>),
    Written(&'a [Expr]),
}

/// A question's arguments, by their place in its `takes`, and what it needs to answer.
///
/// Asking for an argument as another kind than `takes` gives is a mistake in the table, and panics.
pub struct Call<'a> {
    pub ring: &'a Ring,
    pub budget: &'a Budget,
    pub task: &'a Task<'a>,
    /// The question's name.
    pub name: &'static str,
    pub(super) environment: &'a Environment,
    pub(super) arguments: Vec<Argument<'a>>,
    pub(super) span: Span,
}

impl<'a> Call<'a> {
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

impl Environment {
    pub(super) fn needed_variable(&self, expr: &Expr) -> Result<usize, Error> {
        let index = self.variable(expr);
        index.ok_or_else(|| Error::new(expr.span, "One of the ring's variables is needed here."))
    }
}
