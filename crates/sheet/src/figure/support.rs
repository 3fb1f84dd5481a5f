//! What the page offers beside a verdict. Each decides the claim again, so that the verdict
//! itself never waits for it.

use porism_algebra::Budget;
use porism_geometry::Decision;
use serde::Serialize;

use super::Spot;
use crate::error::Diagnostic;
use crate::session::{Model, Session};

#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
pub struct Support {
    /// The proof as JSON for `porism check`.
    pub certificate: Option<String>,
    /// Why the checker refuses the certificate. It is checked whenever there is one.
    pub refusal: Option<String>,
}

fn decide(session: &Session, line: usize, budget: &Budget) -> Option<(usize, Decision)> {
    let index = session.question_on(Some(line))?;
    Some((index, session.decide(index, budget).ok()?))
}

/// The certificate of the claim on a line, checked.
pub fn support(text: &str, line: usize, budget: &Budget) -> Result<Support, Diagnostic> {
    let decided = decide(&Session::open(text)?, line, budget);
    let certificate = decided.and_then(|(_, decision)| decision.certificate());
    let refusal = certificate
        .as_deref()
        .and_then(|json| porism_check::check(json).err());
    Ok(Support {
        refusal: refusal.map(|refusal| refusal.to_string()),
        certificate,
    })
}

/// A figure in which one of a verdict's `conditions` fails, if one is found near the drawing.
pub fn degenerate(text: &str, line: usize, condition: &str, budget: &Budget) -> Option<Vec<Spot>> {
    let session = Session::open(text).ok()?;
    let Model::Figure(model) = &session.model else {
        return None;
    };
    let (index, decision) = decide(&session, line, budget)?;
    let mut conditions = decision.conditions.iter();
    let condition = conditions.find(|other| other.words == condition)?;
    let positions = model
        .figure
        .degenerate(model.claim(index)?.0, condition, budget)?;
    Some(Spot::list(&positions))
}
