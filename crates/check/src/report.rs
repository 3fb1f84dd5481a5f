//! What the checker says.

use std::fmt;

use serde::Serialize;

use crate::format::Certificate;

/// What a valid certificate proves. Each line is the certificate's own words, which nothing
/// checks, and then the polynomial, which is what was checked.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Summary {
    pub variables: Vec<String>,
    pub hypotheses: Vec<String>,
    pub conditions: Vec<String>,
    pub claims: Vec<String>,
    /// The cases of which nothing is proved, with the reasons given.
    pub exclusions: Vec<String>,
    /// How many polynomial identities were verified.
    pub identities: usize,
}

impl Summary {
    pub(crate) fn new(certificate: &Certificate) -> Self {
        let variables = certificate
            .variables
            .iter()
            .filter(|v| v.name != v.says)
            .map(|v| format!("{} is {}", v.name, v.says));
        Self {
            variables: variables.collect(),
            hypotheses: certificate
                .hypotheses
                .iter()
                .map(|h| format!("{}: {} = 0", h.says, h.zero))
                .collect(),
            conditions: certificate
                .conditions
                .iter()
                .map(|c| format!("{}: {} ≠ 0", c.says, c.nonzero))
                .collect(),
            claims: certificate
                .claims
                .iter()
                .map(|g| format!("{}: {} = 0", g.says, g.zero))
                .collect(),
            exclusions: Vec::new(),
            identities: 0,
        }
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
        let sections = [
            ("Hypotheses", &self.hypotheses),
            ("Conditions", &self.conditions),
            ("Claims", &self.claims),
            ("Left out", &self.exclusions),
        ];
        for (heading, lines) in sections.into_iter().filter(|(_, lines)| !lines.is_empty()) {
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
