//! A chain of joints, drawn at each real solution of a system.

use porism_syntax::{Error, ExprKind};

use super::{Question, Takes};
use crate::call::Call;
use crate::computation::Goal;
use crate::plot_source::PlotSource;
use crate::value::{Failure, Kind, Value};

pub(super) const QUESTIONS: &[Question] = &[Question {
    plays: Some(|call| call.computation(0, Goal::Basis)),
    ..Question::new(
        "linkage(I, (x, y), (x, y), …)",
        "A chain of joints, drawn at each real solution",
        &[Takes::Ideal, Takes::Written],
        Kind::Ideal,
        linkage,
    )
}];

fn linkage(call: &Call) -> Result<Value, Failure> {
    call.needs_reals()?;
    let mut coordinates = Vec::new();
    for joint in call.written(1) {
        match &joint.kind {
            ExprKind::List(pair) if pair.len() == 2 => {
                coordinates.extend([call.polynomial_of(&pair[0])?, call.polynomial_of(&pair[1])?])
            }
            _ => {
                return Err(Error::new(
                    joint.span,
                    "A joint is two coordinates, such as `(a, b)`.",
                )
                .into());
            }
        }
    }
    call.draw(|_| PlotSource::of_linkage(call.ring, call.generators(0), &coordinates));
    Ok(Value::Ideal(call.ideal(0).clone()))
}
