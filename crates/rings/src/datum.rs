//! A value as JSON holds it.

use std::fmt;

use serde::Serialize;

/// A value as JSON holds it. Polynomials are text.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[serde(untagged)]
#[non_exhaustive]
pub enum Datum {
    /// The answer to a question such as `member`.
    Boolean(bool),
    /// A dimension, a multiplicity or a small whole coordinate.
    Integer(i32),
    /// A rounded coordinate of a solution.
    Real(f64),
    /// A polynomial, as a sheet would read it back.
    Text(String),
    /// A basis, a point, or a list of such.
    List(Vec<Datum>),
}

impl fmt::Display for Datum {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Datum::Boolean(truth) => truth.fmt(f),
            Datum::Integer(n) => n.fmt(f),
            Datum::Real(x) => x.fmt(f),
            Datum::Text(text) => text.fmt(f),
            Datum::List(items) => {
                let items: Vec<String> = items.iter().map(Datum::to_string).collect();
                write!(f, "[{}]", items.join(", "))
            }
        }
    }
}
