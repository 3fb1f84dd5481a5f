//! The table for a figure that speaks of order: each line beside its conditions on signs.

use porism_algebra::integral::IntPoly;
use porism_algebra::{
    Budget, Connective, Domain, Folded, Order, Predicate, Ring, Signs, Stop, latex_name,
};
use porism_drawing::Model;
use porism_geometry::{Goal, Id};

use super::{ShownPolynomial, Translation};
use crate::session::Session;

/// A distinction of cases that takes more bytes of LaTeX than this is only mentioned.
const LONGEST: usize = 600;

/// What follows a polynomial that has these signs.
pub(super) fn against_zero(signs: Signs) -> &'static str {
    match signs {
        Signs::POSITIVE => " > 0",
        Signs::NEGATIVE => " < 0",
        Signs::NOT_NEGATIVE => " \\ge 0",
        Signs::NOT_POSITIVE => " \\le 0",
        Signs::NONZERO => " \\ne 0",
        _ => " = 0",
    }
}

/// One formula for each part of a conjunction.
fn shown(line: usize, ring: &Ring, predicate: &Predicate<IntPoly>) -> Vec<ShownPolynomial> {
    let sign = |f: &IntPoly, signs| {
        ShownPolynomial::new(line, ring, &ring.from_integral(f), against_zero(signs))
    };
    match predicate.connective() {
        Connective::Sign(f, signs) => return vec![sign(f, *signs)],
        Connective::All(parts) if !parts.is_empty() => {
            return parts.iter().flat_map(|it| shown(line, ring, it)).collect();
        }
        _ => {}
    }
    let joined = |parts: Vec<Option<String>>, word: &str, if_empty: &str| {
        let parts = parts.into_iter().collect::<Option<Vec<_>>>()?;
        Some(match parts.is_empty() {
            true => format!("\\text{{{if_empty}}}"),
            false => format!(
                "({})",
                parts.join(&format!("\\allowbreak\\text{{ {word} }}"))
            ),
        })
    };
    let latex = predicate.fold(&mut |folded: Folded<_, Option<String>>| {
        let latex = match folded {
            Folded::Sign(f, signs) => Some(sign(f, signs).latex),
            Folded::All(parts) => joined(parts, "and", "true"),
            Folded::Any(parts) => joined(parts, "or", "false"),
            Folded::Not(part) => part.map(|part| format!("\\text{{not }}{part}")),
        };
        latex.filter(|latex| latex.len() <= LONGEST)
    });
    let latex = latex.unwrap_or_else(|| "\\text{signs in several cases}".to_owned());
    vec![ShownPolynomial::written(line, latex)]
}

/// `claim` is the index of a statement, with its relation.
pub(super) fn of_figure(
    session: &Session,
    model: &Model,
    claim: Option<(usize, Id)>,
    objects: &[Id],
    budget: &Budget,
) -> Result<Translation, Stop> {
    let (figure, owners) = (&model.figure, model.owners());
    let goal = claim.map_or(Goal::NoFigure, |(_, relation)| Goal::Claim(relation));
    let translation = figure.real_translation(objects, goal, budget)?;
    let statement = &translation.statement;
    let names = statement.unknowns.iter().map(|unknown| &unknown.name);
    let ring = &Ring::new(Domain::Rationals, names, Order::Grevlex);
    let mut formulas = Vec::new();
    for hypothesis in &statement.hypotheses {
        let Some(source) = hypothesis.source else {
            continue;
        };
        let is_assumed = figure.assumptions.iter().any(|(id, _)| id.0 == source);
        let own = shown(session.line(owners[source]), ring, &hypothesis.predicate);
        formulas.extend(own.into_iter().map(|formula| ShownPolynomial {
            remark: (!is_assumed || hypothesis.defines.is_some()).then(|| hypothesis.words.clone()),
            ..formula
        }));
    }
    if let Some((index, _)) = claim {
        formulas.extend(shown(session.line(index), ring, &statement.claim));
    }
    let point = |(id, at): &(Id, [_; 2])| {
        let written = |f| ShownPolynomial::new(0, ring, &ring.from_scaled(f), "");
        let [x, y] = (at.each_ref().map(written)).map(|it| it.start.unwrap_or(it.latex));
        Some(format!("{} = ({x},\\, {y})", latex_name(figure.name(*id)?)))
    };
    Ok(Translation {
        coordinates: translation.points.iter().filter_map(point).collect(),
        formulas,
    })
}
