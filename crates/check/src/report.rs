//! What the checker says.

use std::fmt;

use crate::format::{Certificate, Variable};
use crate::printing::{formula, quoted, words};

/// A heading, and the lines under it.
type Section = (&'static str, Vec<String>);

/// What a valid certificate proves.
///
/// It prints as a report. Each line of that has a polynomial, which is what was checked, and then
/// in quotes the certificate's own words for it, which nothing checks.
#[derive(Clone, Debug)]
pub struct Summary {
    sections: Vec<Section>,
    /// The number of steps, if the certificate is over the reals.
    real_steps: Option<usize>,
    /// The variables in general position, if it has conditions on signs besides its equations.
    free: Option<Vec<String>>,
    /// The report's line for each case that is left out.
    left_out: Vec<String>,
    exclusions: Vec<String>,
    /// How many polynomial identities were verified.
    pub(crate) identities: usize,
}

impl Summary {
    pub(crate) fn new(certificate: &Certificate) -> Self {
        let Certificate {
            variables,
            definitions,
            hypotheses,
            conditions,
            signs,
            claims,
            ..
        } = certificate;
        let definitions = definitions
            .iter()
            .map(|d| format!("{} = {}", formula(&d.name), formula(&d.is)));
        let hypotheses = hypotheses
            .iter()
            .map(|h| labelled(&h.zero, " = 0", &h.says));
        let conditions = conditions
            .iter()
            .map(|c| labelled(&c.nonzero, " ≠ 0", &c.says));
        let positive = signs.iter().flat_map(|signs| &signs.conditions);
        let conditions = conditions.chain(positive.map(|s| labelled(&s.positive, " > 0", &s.says)));
        let claims = claims.iter().map(|g| labelled(&g.zero, " = 0", &g.says));
        Self {
            sections: vec![
                ("Variables", variable_lines(variables)),
                ("Abbreviations", definitions.collect()),
                ("Hypotheses", hypotheses.collect()),
                ("Conditions", conditions.collect()),
                ("Claims", claims.collect()),
            ],
            real_steps: None,
            free: signs.as_ref().map(|signs| signs.free.clone()),
            ..Self::over_reals(Vec::new(), 0)
        }
    }

    pub(crate) fn over_reals(sections: Vec<Section>, steps: usize) -> Self {
        Self {
            sections,
            real_steps: Some(steps),
            free: None,
            left_out: Vec::new(),
            exclusions: Vec::new(),
            identities: 0,
        }
    }

    /// Notes that nothing is proved of a case.
    pub(crate) fn leave_out(&mut self, case: &str, why: &str) {
        self.left_out.push(labelled(case, "", why));
        self.exclusions
            .push(format!("{}: {}", formula(case), words(why)));
    }

    /// The cases of which nothing is proved, each with the reason that the certificate gives.
    /// Only if there are none, and no variable is in [general position](Self::general_position),
    /// do the claims hold wherever the hypotheses and conditions do.
    pub fn exclusions(&self) -> &[String] {
        &self.exclusions
    }

    /// The variables that are taken to be in general position: nothing is proved where a certain
    /// nonzero polynomial in them vanishes. There are none unless a root is ruled out by its sign.
    pub fn general_position(&self) -> &[String] {
        self.free.as_deref().unwrap_or_default()
    }
}

pub(crate) fn variable_lines(variables: &[Variable]) -> Vec<String> {
    let described = variables.iter().filter(|v| v.name != v.says);
    described.map(|v| labelled(&v.name, "", &v.says)).collect()
}

/// What was checked comes first, so that no label can pass for it or push it out of sight.
fn labelled(checked: &str, relation: &str, label: &str) -> String {
    format!("{}{relation}, labelled {}", formula(checked), quoted(label))
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let scope = if self.exclusions.is_empty() {
            ""
        } else {
            ", except in the cases left out"
        };
        let reals = if self.free.is_some() {
            "for real numbers, "
        } else {
            ""
        };
        match self.real_steps {
            Some(steps) => writeln!(
                f,
                "Checked {steps} steps: the claim holds for all real numbers that meet the hypotheses."
            )?,
            None => writeln!(
                f,
                "Checked {} identities: {reals}the claims follow from the hypotheses and conditions{scope}.",
                self.identities
            )?,
        }
        if !self.general_position().is_empty() {
            writeln!(
                f,
                "That is in general position: nothing is proved where a certain nonzero polynomial in {} vanishes.",
                formula(&self.general_position().join(", "))
            )?;
        }
        let sections = self
            .sections
            .iter()
            .map(|(heading, lines)| (*heading, lines));
        let sections = sections.chain([("Left out", &self.left_out)]);
        for (heading, lines) in sections.filter(|(_, lines)| !lines.is_empty()) {
            writeln!(f, "{heading}:")?;
            lines.iter().try_for_each(|line| writeln!(f, "  {line}"))?;
        }
        write!(
            f,
            "This vouches for the algebra, and not for the labels or the translation of a figure into these polynomials."
        )
    }
}

/// Why a certificate was not accepted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Refusal {
    unreadable: bool,
    reason: String,
}

impl Refusal {
    pub(crate) fn unreadable(reason: impl ToString) -> Self {
        Self {
            unreadable: true,
            reason: reason.to_string(),
        }
    }

    pub(crate) fn invalid(reason: String) -> Self {
        Self {
            unreadable: false,
            reason,
        }
    }

    pub(crate) fn in_step(self, name: &str) -> Self {
        Self {
            reason: format!("in step `{name}`, {}", self.reason),
            ..self
        }
    }

    /// Whether the file is no certificate at all, and not merely a wrong one.
    pub fn is_unreadable(&self) -> bool {
        self.unreadable
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let reason: String = words(&self.reason).chars().take(300).collect();
        write!(
            f,
            "The certificate {}: {reason}.",
            if self.unreadable {
                "cannot be read"
            } else {
                "is refused"
            }
        )
    }
}

impl std::error::Error for Refusal {}
