//! The answer to a question in a ring, as JSON holds it.

use serde::Serialize;

use crate::datum::Datum;
use crate::details::Details;

/// The value of a question in a ring.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Computed {
    /// A polynomial, a basis, a number or the like, as the manual gives for each question.
    pub value: Datum,
    /// For Porism's page only: the value again, with each polynomial in LaTeX.
    #[doc(hidden)]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub latex: Option<Datum>,
    /// The function that the question calls, if it is a call.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub function: Option<String>,
    /// Whether the value is an ideal, given by its reduced basis.
    pub is_basis: bool,
    /// How sure the value is.
    pub verified: Verified,
    #[doc(hidden)]
    #[serde(flatten)]
    pub details: Details,
}

/// How sure an answer is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Verified {
    /// It was computed or verified in exact arithmetic.
    Exact,
    /// It rests on a basis that was lifted from primes and checked only modulo further primes.
    Modular,
}
