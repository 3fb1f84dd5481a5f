//! The answer to `when`, in words and as JSON.

use porism_theorems::Sufficient;
use serde::Serialize;

/// The single further hypotheses that would make a relation true.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Missing {
    /// The relation of each alternative.
    pub value: Vec<String>,
    /// The whole answer as a sentence: "It would be true if AB = AC, or if ∠BAC = 90°."
    pub headline: String,
    /// Under each of these the relation has been proved.
    pub alternatives: Vec<Alternative>,
    /// Whether it is proved as it stands. Then there are no alternatives.
    pub already_true: bool,
    /// The limit that ended the search early, as a phrase.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub limit: Option<String>,
}

/// One further hypothesis.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Alternative {
    /// "P is on the circumcircle of ABC".
    pub words: String,
    /// The same as a sheet would assume it: `concyclic(A, B, C, P)`.
    pub relation: String,
}

impl From<Sufficient> for Missing {
    fn from(found: Sufficient) -> Self {
        let words = Vec::from_iter(found.alternatives.iter().map(|it| it.words.as_str()));
        let headline = match (&words[..], found.stop) {
            _ if found.is_proved => "It is true already, with no further hypothesis.".to_owned(),
            ([], Some(stop)) => format!("No hypothesis was found before the search ended: {stop}."),
            ([], None) => "No simple hypothesis was found that makes it true.".to_owned(),
            _ => format!("It would be true if {}.", words.join(", or if ")),
        };
        let alternatives = found.alternatives.into_iter().map(|it| Alternative {
            words: it.words,
            relation: it.relation,
        });
        let alternatives = Vec::from_iter(alternatives);
        Self {
            value: alternatives.iter().map(|it| it.relation.clone()).collect(),
            headline,
            alternatives,
            already_true: found.is_proved,
            limit: found.stop.map(|stop| stop.to_string()),
        }
    }
}
