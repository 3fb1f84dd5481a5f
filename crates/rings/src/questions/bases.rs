//! Division, Gröbner bases and membership.

use porism_algebra::Polynomial;

use super::{Question, Takes};
use crate::call::Call;
use crate::computation::{Computation, Goal};
use crate::plot_source::PlotSource;
use crate::value::{Failure, Ideal, Kind, Value};

pub(super) const QUESTIONS: &[Question] = &[
    Question {
        usage: "leading_term(f)",
        help: "The greatest term in the ring’s order",
        takes: &[Takes::Polynomial],
        gives: Kind::Polynomial,
        answer: |call| {
            let term = call.polynomial(0).leading_term().cloned();
            Ok(Value::Polynomial(
                term.map(Polynomial::from).unwrap_or_default(),
            ))
        },
        plays: None,
    },
    Question {
        usage: "diff(f, x)",
        help: "The partial derivative",
        takes: &[Takes::Polynomial, Takes::Variables],
        gives: Kind::Polynomial,
        answer: |call| {
            let f = call.polynomial(0).clone();
            Ok(Value::Polynomial(
                call.variables(1)
                    .iter()
                    .fold(f, |f, &x| call.ring.derivative(&f, x)),
            ))
        },
        plays: None,
    },
    Question {
        usage: "s_polynomial(f, g)",
        help: "The combination in which the leading terms cancel",
        takes: &[Takes::Polynomial, Takes::Polynomial],
        gives: Kind::Polynomial,
        answer: |call| {
            Ok(Value::Polynomial(
                call.ring
                    .s_polynomial(call.polynomial(0), call.polynomial(1))?,
            ))
        },
        plays: Some(|call| Computation {
            ring: call.ring.clone(),
            generators: vec![call.polynomial(0).clone(), call.polynomial(1).clone()],
            goal: Goal::SPolynomial,
        }),
    },
    Question {
        usage: "divide(f, f1, …, fs)",
        help: "The quotients and the remainder",
        takes: &[Takes::Polynomial, Takes::Generators],
        gives: Kind::Final,
        answer: |call| {
            let division = call
                .ring
                .divide(call.polynomial(0), call.generators(1), call.budget)?;
            Ok(Value::polynomials(
                division.quotients.into_iter().chain([division.remainder]),
            ))
        },
        plays: Some(|call| call.computation(1, Goal::Divide(call.polynomial(0).clone()))),
    },
    Question {
        usage: "groebner(I)",
        help: "The reduced Gröbner basis",
        takes: &[Takes::Generators],
        gives: Kind::Ideal,
        answer: |call| {
            let basis = call.basis(call.ideal(0))?;
            call.extension_theorem(&basis.polynomials, usize::MAX);
            call.draw(|inner| {
                inner.or_else(|| PlotSource::of_curves(call.ring, call.generators(0)))
            });
            Ok(Value::Ideal(Ideal::from_basis(basis.clone())))
        },
        plays: Some(|call| call.computation(0, Goal::Basis)),
    },
    Question {
        usage: "is_groebner(f1, …, fs)",
        help: "Whether these are a Gröbner basis already",
        takes: &[Takes::Generators],
        gives: Kind::Final,
        answer: |call| {
            Ok(Value::Boolean(
                call.ring.is_groebner(call.generators(0), call.budget)?,
            ))
        },
        plays: Some(|call| call.computation(0, Goal::Criterion)),
    },
    Question {
        usage: "normal_form(f, I)",
        help: "The remainder on division by the reduced basis",
        takes: &[Takes::Polynomial, Takes::Generators],
        gives: Kind::Polynomial,
        answer: |call| normal_form(call).map(Value::Polynomial),
        plays: Some(|call| call.computation(1, Goal::Reduce(call.polynomial(0).clone()))),
    },
    Question {
        usage: "member(f, I)",
        help: "Whether f is in I",
        takes: &[Takes::Polynomial, Takes::Generators],
        gives: Kind::Final,
        answer: |call| Ok(Value::Boolean(normal_form(call)?.is_zero())),
        plays: Some(|call| call.computation(1, Goal::Reduce(call.polynomial(0).clone()))),
    },
];

fn normal_form(call: &Call) -> Result<Polynomial, Failure> {
    let basis = &call.basis(call.ideal(1))?.polynomials;
    Ok(call
        .ring
        .normal_form(call.polynomial(0), basis, call.budget)?)
}
