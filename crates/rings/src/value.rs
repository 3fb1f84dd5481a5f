//! What an expression in a ring sheet gives, and how that is shown.

use std::cell::OnceCell;
use std::rc::Rc;

use porism_algebra::{Basis, Polynomial, Stop};
use porism_syntax::Error;

use crate::datum::Datum;

/// Why a question has no answer.
#[derive(Debug)]
pub enum Failure {
    /// The sheet is wrong.
    Refused(Error),
    /// The question is fine, but the budget ran out.
    Stopped(Stop),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Failure {
        Failure::Refused(error)
    }
}

impl From<Stop> for Failure {
    fn from(stop: Stop) -> Failure {
        Failure::Stopped(stop)
    }
}

/// What can be known about a value without computing it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Polynomial,
    Ideal,
    /// An answer that nothing can be done with, such as `true`.
    Final,
}

#[derive(Clone, Debug)]
pub enum Value {
    Polynomial(Polynomial),
    /// It is shown as its reduced basis.
    Ideal(Ideal),
    Boolean(bool),
    Number(f64),
    /// A sentence, or a number or formula that JSON has no other way to hold.
    Text(String),
    List(Vec<Value>),
    /// The sheet is only being read, and this would take a computation.
    Deferred(Kind),
}

/// Generators, and their reduced basis once it has been needed. Clones share both.
#[derive(Clone, Debug)]
pub struct Ideal(Rc<(Vec<Polynomial>, OnceCell<Basis>)>);

impl Ideal {
    pub fn new(generators: Vec<Polynomial>) -> Ideal {
        Ideal(Rc::new((generators, OnceCell::new())))
    }

    /// The ideal that a reduced basis, in the sheet's ring, generates.
    pub fn from_basis(basis: Basis) -> Ideal {
        Ideal(Rc::new((basis.polynomials.clone(), basis.into())))
    }

    pub fn generators(&self) -> &[Polynomial] {
        &self.0.0
    }

    pub(super) fn basis(
        &self,
        compute: impl FnOnce(&[Polynomial]) -> Result<Basis, Stop>,
    ) -> Result<&Basis, Stop> {
        if let Some(basis) = self.0.1.get() {
            return Ok(basis);
        }
        let basis = compute(self.generators())?;
        Ok(self.0.1.get_or_init(|| basis))
    }
}

impl Value {
    pub fn kind(&self) -> Kind {
        match self {
            Value::Polynomial(_) => Kind::Polynomial,
            Value::Ideal(_) => Kind::Ideal,
            Value::Deferred(kind) => *kind,
            _ => Kind::Final,
        }
    }

    pub fn polynomials(list: impl IntoIterator<Item = Polynomial>) -> Value {
        Value::List(list.into_iter().map(Value::Polynomial).collect())
    }

    /// Every polynomial that is shown in it.
    pub(super) fn all_polynomials(&self) -> Vec<Polynomial> {
        match self {
            Value::Polynomial(f) => vec![f.clone()],
            Value::Ideal(ideal) => ideal.generators().to_vec(),
            Value::List(items) => items.iter().flat_map(Value::all_polynomials).collect(),
            _ => Vec::new(),
        }
    }

    /// The value as JSON holds it, with each ideal as its generators. `written` gives the text of
    /// [`Self::all_polynomials`], in turn.
    pub(super) fn datum(&self, written: &mut dyn Iterator<Item = String>) -> Datum {
        match self {
            Value::Polynomial(_) => Datum::Text(written.next().unwrap_or_default()),
            Value::Ideal(ideal) => Datum::List(
                written
                    .take(ideal.generators().len())
                    .map(Datum::Text)
                    .collect(),
            ),
            Value::List(items) => {
                Datum::List(items.iter().map(|item| item.datum(written)).collect())
            }
            Value::Text(text) => Datum::Text(text.clone()),
            &Value::Boolean(truth) => Datum::Boolean(truth),
            &Value::Number(x) if f64::from(x as i32) == x => Datum::Integer(x as i32),
            &Value::Number(x) => Datum::Real(x),
            Value::Deferred(_) => Datum::List(Vec::new()),
        }
    }
}
