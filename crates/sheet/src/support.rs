//! What the page offers beside a verdict. The verdict itself never waits for these.

use std::rc::Rc;

use porism_algebra::Budget;
use porism_drawing::Spot;
use porism_theorems::Claim;
use serde::Serialize;

use crate::session::Session;

#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
pub struct Support {
    /// The proof as JSON for `porism check`.
    pub certificate: Option<String>,
    /// Why the checker refuses the certificate. It is checked whenever there is one.
    pub refusal: Option<String>,
}

fn claim(session: &Session, line: usize, budget: &Budget) -> Option<Rc<Claim>> {
    session.claim(session.question_on(Some(line))?, budget).ok()
}

/// The certificate of the claim on a line, checked.
pub fn support(session: &Session, line: usize, budget: &Budget) -> Support {
    let certificate = claim(session, line, budget).and_then(|c| c.decision(budget).certificate());
    let refusal = certificate
        .as_deref()
        .and_then(|json| porism_check::check(json).err());
    Support {
        refusal: refusal.map(|refusal| refusal.to_string()),
        certificate,
    }
}

/// A figure near the drawing that breaks a verdict's condition of this number, if one is found.
pub fn degenerate(
    session: &Session,
    line: usize,
    condition: usize,
    budget: &Budget,
) -> Option<Vec<Spot>> {
    let positions = claim(session, line, budget)?.degenerate(condition, budget)?;
    Some(Spot::list(&positions))
}
