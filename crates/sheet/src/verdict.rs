//! A decision in words, and as JSON.

use std::fmt;

use porism_rings::Settings;
use porism_theorems::Decision;
use serde::Serialize;

use crate::example::{Counterexample, Example};

/// A headline names its conditions while they take so many characters. Beyond that it counts them.
const HEADLINE_ROOM: usize = 80;

/// On which of the hypotheses' non-degenerate components a claim holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum VerdictValue {
    /// On all.
    Proved,
    /// On some, and not on others.
    Partly,
    /// On none.
    False,
    /// There are none.
    Contradictory,
    /// A limit was reached.
    Unknown,
}

/// The verdict on a claim.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Verdict {
    /// Whether the claim holds.
    pub value: VerdictValue,
    /// One sentence that starts with "Proved", "Partly true", "False", "Contradictory" or "Undecided".
    pub headline: String,
    /// For Porism's page only: the headline again, in pieces.
    #[doc(hidden)]
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(feature = "ts", tsify(optional))]
    pub pieces: Vec<HeadlinePiece>,
    /// Whether the headline names all the conditions.
    #[serde(skip)]
    names_conditions: bool,
    /// What the proof needs, or for `partly`, the proof of the true part.
    pub conditions: Vec<String>,
    /// Whether the claim holds on the component through the drawn figure.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub drawn: Option<bool>,
    /// What the verdict rests on and its certificate does not show, each as a phrase.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(feature = "ts", tsify(optional))]
    pub unchecked: Vec<String>,
    /// Further sentences.
    pub explanation: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[doc(hidden)]
    pub counterexample: Option<Box<Counterexample>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[doc(hidden)]
    pub equality: Option<Box<Equality>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[doc(hidden)]
    pub true_when: Option<Region>,
    /// Whether the proof rests on a cylindrical decomposition, which is exact but has no certificate.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    #[cfg_attr(feature = "ts", tsify(optional))]
    pub rests_on_cells: bool,
    /// The proof for `porism check`, if it was asked for and there is one.
    #[serde(skip)]
    pub certificate: Option<String>,
}

/// A part of a headline.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum HeadlinePiece {
    /// The words for the verdict's value, which come first.
    Value(&'static str),
    Text(String),
    /// The condition of this number, and the punctuation after it.
    Condition(usize, &'static str),
}

/// Where the two sides of a weak inequality are equal.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[serde(tag = "holds", rename_all = "lowercase")]
pub enum Equality {
    Never,
    Always,
    Sometimes {
        /// What is true just when they are, if that was found: "ABC is equilateral".
        #[serde(skip_serializing_if = "Option::is_none")]
        when: Option<String>,
        example: Example,
    },
}

/// One further hypothesis under which the claim is proved.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
pub struct Region {
    /// "P is inside ABC".
    pub words: String,
    /// What to write after `assume`.
    pub relation: String,
}

impl Equality {
    fn new(found: &porism_theorems::Equality) -> Equality {
        match found {
            porism_theorems::Equality::Never => Equality::Never,
            porism_theorems::Equality::Always => Equality::Always,
            porism_theorems::Equality::Sometimes { example, when } => Equality::Sometimes {
                when: when.clone(),
                example: Example::new(example),
            },
        }
    }
}

impl Verdict {
    /// `of_figure` is false for a claim in a ring sheet. Writing a certificate takes time.
    pub(crate) fn new(decision: &Decision, of_figure: bool, settings: Settings) -> Verdict {
        let conditions = Vec::from_iter(decision.conditions.iter().map(|c| c.words.clone()));
        let (value, pieces) = headline(decision, of_figure, &conditions);
        let text = |piece: &HeadlinePiece| match piece {
            HeadlinePiece::Value(words) => (*words).to_owned(),
            HeadlinePiece::Text(text) => text.clone(),
            HeadlinePiece::Condition(number, stop) => format!("{}{stop}", conditions[*number]),
        };
        Verdict {
            value,
            headline: pieces.iter().map(text).collect(),
            names_conditions: (pieces.iter()).any(|p| matches!(p, HeadlinePiece::Condition(..))),
            pieces: if settings.typeset { pieces } else { Vec::new() },
            conditions,
            drawn: decision.drawn,
            unchecked: decision.unchecked.clone(),
            explanation: explanation(decision, of_figure),
            counterexample: decision
                .counterexample
                .as_ref()
                .map(Counterexample::new)
                .map(Box::new),
            equality: decision.equality.as_ref().map(Equality::new).map(Box::new),
            true_when: decision.region.as_ref().map(|region| Region {
                words: region.words.clone(),
                relation: region.relation.clone(),
            }),
            rests_on_cells: rests_on_cells(decision),
            certificate: (settings.certificates.then(|| decision.certificate())).flatten(),
        }
    }
}

fn rests_on_cells(decision: &Decision) -> bool {
    (decision.real_proof()).is_some_and(porism_prover::RealProof::rests_on_cells)
}

fn headline(
    decision: &Decision,
    of_figure: bool,
    conditions: &[String],
) -> (VerdictValue, Vec<HeadlinePiece>) {
    use porism_theorems::Verdict as Found;
    let thing = if of_figure { "figure" } else { "solution" };
    let (value, words, rest) = match decision.verdict {
        Found::Proved if decision.is_over_the_reals && conditions.is_empty() => {
            return (VerdictValue::Proved, proved_outright(decision, of_figure));
        }
        Found::Proved => return (VerdictValue::Proved, proved(conditions)),
        Found::Partly => {
            let rest = match (&decision.region, decision.drawn) {
                (Some(region), _) => &format!("it is true when {}, but not always", region.words),
                (_, Some(true)) => "it holds for figures like the one drawn, but not for all",
                (_, Some(false)) => "it fails for figures like the one drawn, but holds for others",
                (_, None) => "it holds on some components and fails on others",
            };
            (VerdictValue::Partly, "Partly true", rest.to_owned())
        }
        Found::False => {
            let rest = "the claim does not follow from the hypotheses";
            (VerdictValue::False, "False", rest.to_owned())
        }
        Found::Contradictory => {
            let kind = match decision.is_over_the_reals {
                true => "real",
                false => "non-degenerate",
            };
            let rest = format!("no {kind} {thing} fits all the hypotheses");
            (VerdictValue::Contradictory, "Contradictory", rest)
        }
        Found::Unknown => {
            let why = decision.obstacle.map(|obstacle| obstacle.to_string());
            (
                VerdictValue::Unknown,
                "Undecided",
                why.unwrap_or("a limit was reached".to_owned()),
            )
        }
    };
    (
        value,
        vec![
            HeadlinePiece::Value(words),
            HeadlinePiece::Text(format!(": {rest}.")),
        ],
    )
}

fn explanation(decision: &Decision, of_figure: bool) -> Vec<String> {
    use porism_prover::Failure as Sort;
    use porism_theorems::Verdict as Found;
    let things = if of_figure { "figures" } else { "solutions" };
    let mut sentences = Vec::from_iter(match decision.verdict {
        Found::Partly if decision.region.is_none() => Some(format!(
            "The {things} that fit the hypotheses fall into families. The claim is true of some \
             families and false of others."
        )),
        Found::Contradictory if !decision.clash.is_empty() => Some(format!(
            "These cannot all be true at once: {}.",
            decision.clash.join("; ").trim_end_matches('.')
        )),
        Found::Unknown if decision.counterexample.is_some() => Some(
            "The claim fails in one real figure. It may still hold in general, or in others."
                .to_owned(),
        ),
        Found::Unknown => decision.evidence.map(|held| {
            let outcome = if held {
                "held in every example"
            } else {
                "failed in an example"
            };
            format!("The claim {outcome} tried in floating point. That is evidence, not a proof.")
        }),
        _ => None,
    });
    let failure = decision
        .counterexample
        .as_ref()
        .map(|example| example.failure);
    sentences.extend(match failure {
        Some(_) if decision.holds_if_real => Some(
            "The failure found is complex, so it does not refute the claim about real solutions. \
             That claim is proved."
                .to_owned(),
        ),
        Some(Sort::Complex) => Some(format!(
            "The failure found has complex coordinates, so it does not refute the statement about \
             real {things}. Gröbner bases cannot tell real solutions from complex ones."
        )),
        Some(Sort::OtherRoot) => Some(
            "The failure found takes a length as negative, or another root than the figure means, \
             which equations cannot rule out. It does not refute the statement about real figures."
                .to_owned(),
        ),
        _ => None,
    });
    if rests_on_cells(decision) && decision.verdict != Found::Contradictory {
        let sentence =
            "The proof is by cylindrical decomposition. It is exact, but has no certificate.";
        sentences.push(sentence.to_owned());
    }
    if decision.is_undrawn
        && failure != Some(Sort::Real)
        && decision.verdict != Found::Contradictory
    {
        let sentence = "The drawing does not fit all the hypotheses. The verdict is about the figures that do.";
        sentences.push(sentence.to_owned());
    }
    for broken in decision.conditions.iter().filter(|c| c.fails_as_drawn) {
        sentences.push(format!(
            "The drawing breaks the condition “{}”, so the proof does not cover this very figure.",
            broken.words
        ));
    }
    sentences
}

/// The headline, then a line for each thing that it leaves unsaid.
impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.headline)?;
        for condition in self.conditions.iter().filter(|_| !self.names_conditions) {
            write!(f, "\nCondition: {condition}.")?;
        }
        self.explanation
            .iter()
            .try_for_each(|sentence| write!(f, "\n{sentence}"))?;
        if !self.unchecked.is_empty() {
            write!(
                f,
                "\nThe certificate leaves out {}.",
                self.unchecked.join("; and ")
            )?;
        }
        if let Some(Equality::Sometimes {
            when: None,
            example,
        }) = self.equality.as_deref()
            && !example.values.is_empty()
        {
            write!(
                f,
                "\nThe sides are equal near {}.",
                example.values.join(", ")
            )?;
        }
        let Some(example) = &self.counterexample else {
            return Ok(());
        };
        if !example.values.is_empty() {
            write!(f, "\nIt fails near {}.", example.values.join(", "))?;
        }
        (example.comparison.iter()).try_for_each(|words| write!(f, "\nThere {words}."))
    }
}

/// For a claim about real numbers, which takes no conditions.
fn proved_outright(decision: &Decision, of_figure: bool) -> Vec<HeadlinePiece> {
    use porism_theorems::Equality::{Always, Never, Sometimes};
    let scope = match of_figure {
        true => "whenever the figure exists",
        false => "over the real numbers",
    };
    let equality = match &decision.equality {
        Some(Never) => ", and equality never holds",
        Some(Always) => ", and the two sides are always equal",
        Some(Sometimes {
            when: Some(when), ..
        }) => &format!(", with equality just when {when}"),
        Some(Sometimes { when: None, .. }) => ", and equality can hold",
        None => "",
    };
    let rest = HeadlinePiece::Text(format!(" {scope}{equality}."));
    vec![HeadlinePiece::Value("Proved"), rest]
}

fn proved(conditions: &[String]) -> Vec<HeadlinePiece> {
    let (count, text) = (conditions.len(), |text: &str| {
        HeadlinePiece::Text(text.to_owned())
    });
    let mut pieces = vec![HeadlinePiece::Value("Proved")];
    if count == 0 {
        pieces.push(text(", with no conditions."));
    } else if count > 1 && conditions.concat().chars().count() > HEADLINE_ROOM {
        pieces.push(text(&format!(", under {count} conditions.")));
    } else {
        let between = if count > 2 { ";" } else { "," };
        for number in 0..count {
            let is_last = number + 1 == count;
            pieces.push(text(match number {
                0 => ", provided ",
                _ if is_last => " and ",
                _ => " ",
            }));
            pieces.push(HeadlinePiece::Condition(
                number,
                if is_last { "." } else { between },
            ));
        }
    }
    pieces
}
