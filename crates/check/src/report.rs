//! What the checker says.

use std::fmt;

use crate::format::Certificate;

/// What a valid certificate proves.
///
/// It prints as a report. Each line of that has the certificate's own words, which nothing checks,
/// and then the polynomial, which is what was checked.
#[derive(Clone, Debug)]
pub struct Summary {
    sections: [(&'static str, Vec<String>); 5],
    pub(crate) exclusions: Vec<String>,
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
            claims,
            ..
        } = certificate;
        let variables = variables
            .iter()
            .filter(|v| v.name != v.says)
            .map(|v| format!("{} is {}", v.name, v.says));
        let definitions = definitions.iter().map(|d| format!("{} = {}", d.name, d.is));
        let hypotheses = hypotheses
            .iter()
            .map(|h| format!("{}: {} = 0", h.says, h.zero));
        let conditions = conditions
            .iter()
            .map(|c| format!("{}: {} ≠ 0", c.says, c.nonzero));
        let claims = claims.iter().map(|g| format!("{}: {} = 0", g.says, g.zero));
        Self {
            sections: [
                ("Variables", variables.collect()),
                ("Abbreviations", definitions.collect()),
                ("Hypotheses", hypotheses.collect()),
                ("Conditions", conditions.collect()),
                ("Claims", claims.collect()),
            ],
            exclusions: Vec::new(),
            identities: 0,
        }
    }

    /// The cases of which nothing is proved, each with the reason that the certificate gives.
    /// Only if there are none do the claims hold wherever the hypotheses and conditions do.
    pub fn exclusions(&self) -> &[String] {
        &self.exclusions
    }
}

/// Text from the file, made safe for a terminal.
fn printable(text: &str) -> String {
    text.chars()
        .map(|c| if c.is_control() { ' ' } else { c })
        .collect()
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let scope = if self.exclusions.is_empty() {
            ""
        } else {
            ", except in the cases left out"
        };
        writeln!(
            f,
            "Checked {} identities: the claims follow from the hypotheses and conditions{scope}.",
            self.identities
        )?;
        let sections = self
            .sections
            .iter()
            .map(|(heading, lines)| (*heading, lines));
        let sections = sections.chain([("Left out", &self.exclusions)]);
        for (heading, lines) in sections.filter(|(_, lines)| !lines.is_empty()) {
            writeln!(f, "{heading}:")?;
            lines
                .iter()
                .try_for_each(|line| writeln!(f, "  {}", printable(line)))?;
        }
        write!(
            f,
            "This vouches for the algebra, and not for the translation of a figure into these polynomials."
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
            reason: format!("in step {name}, {}", self.reason),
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
        let reason: String = printable(&self.reason).chars().take(300).collect();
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
