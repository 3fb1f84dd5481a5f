//! The statement, as the checker prints it.
//!
//! A long polynomial or relation is written once and then called by its name. So the report is
//! never much longer than the file, however often the parts are shared.

use super::format::{Assertion, Certificate};
use super::relations::{Relation, Relations};
use crate::printing::{formula, quoted};
use crate::report::variable_lines;
use crate::{Outcome, Summary};

/// The most bytes of a formula that is written out wherever it is used.
const SHORT: usize = 200;

pub(super) fn summary(certificate: &Certificate, relations: &Relations) -> Outcome<Summary> {
    let mut abbreviations = Vec::new();
    let mut shorten = |text: String, name: String, is: &str| match text.len() <= SHORT {
        true => text,
        false => {
            abbreviations.push(format!("{name} {is} {text}"));
            name
        }
    };
    // In the order of their symbols.
    let mut polynomials = Vec::from_iter(certificate.variables.iter().map(|v| formula(&v.name)));
    for written in &certificate.polynomials {
        polynomials.push(shorten(formula(&written.is), formula(&written.name), "="));
    }
    let mut texts = Vec::new();
    for (relation, written) in relations.list.iter().zip(&certificate.relations) {
        let text = describe(relation, &polynomials, &texts);
        texts.push(shorten(
            text,
            format!("[{}]", formula(&written.name)),
            "means",
        ));
    }
    let line = |assertion: &Assertion| {
        let text = &texts[relations.names.find(&assertion.relation)?];
        Ok(format!("{text}, labelled {}", quoted(&assertion.says)))
    };
    let hypotheses = certificate.hypotheses.iter().map(line);
    let sections = vec![
        ("Variables", variable_lines(&certificate.variables)),
        ("Abbreviations", abbreviations),
        ("Hypotheses", hypotheses.collect::<Outcome<_>>()?),
        ("Claim", vec![line(&certificate.claim)?]),
    ];
    Ok(Summary::over_reals(sections, certificate.steps.len()))
}

fn describe(relation: &Relation, polynomials: &[String], earlier: &[String]) -> String {
    let joined = |parts: &[usize], word: &str, empty: &str| match parts {
        [] => empty.to_owned(),
        [part] => earlier[*part].clone(),
        _ => format!(
            "({})",
            Vec::from_iter(parts.iter().map(|&part| &*earlier[part])).join(word)
        ),
    };
    match relation {
        Relation::Sign(of, signs) => format!("{}{}", polynomials[*of], signs.relation()),
        Relation::All(parts) => joined(parts, " and ", "true"),
        Relation::Any(parts) => joined(parts, " or ", "false"),
        Relation::Not(part) => format!("not ({})", earlier[*part]),
    }
}
