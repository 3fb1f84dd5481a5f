//! What the page offers beside a verdict, once the verdict itself is on show.

use porism_algebra::Budget;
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
    /// A figure in which a condition fails, for each condition that has one.
    pub degenerate: Vec<Degenerate>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
pub struct Degenerate {
    pub condition: String,
    pub spots: Vec<Spot>,
}

/// Decides the claim on a line again, checks its certificate, and finds its degenerate figures.
pub fn support(text: &str, line: usize, budget: &Budget) -> Result<Support, Diagnostic> {
    let session = Session::open(text)?;
    let index = session.question_on(Some(line));
    let Some((index, Ok(decision))) = index.map(|index| (index, session.decide(index, budget)))
    else {
        return Ok(Support::default());
    };
    let mut degenerate = Vec::new();
    if let Model::Figure(model) = &session.model
        && let Some((claim, _)) = model.claim(index)
    {
        for condition in decision
            .conditions
            .iter()
            .take_while(|_| budget.check().is_ok())
        {
            let spots = model
                .figure
                .degenerate(claim, condition)
                .map(|positions| Spot::list(&positions));
            degenerate.extend(spots.map(|spots| Degenerate {
                condition: condition.words.clone(),
                spots,
            }));
        }
    }
    let certificate = decision.certificate();
    let refusal = certificate
        .as_deref()
        .and_then(|json| porism_check::check(json).err());
    Ok(Support {
        certificate,
        refusal: refusal.map(|refusal| refusal.to_string()),
        degenerate,
    })
}
