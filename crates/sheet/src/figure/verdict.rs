//! A decision in words, and as JSON.

use std::fmt;

use porism_geometry::{self as geometry, Decision, Obstacle};
use serde::Serialize;

use super::Spot;
use super::plane::rounded;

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
    pub counterexample: Option<Counterexample>,
    /// The proof for `porism check`, if it was asked for and there is one.
    #[serde(skip)]
    pub certificate: Option<String>,
}

/// A solution of the hypotheses at which the claim fails. Its numbers are rounded.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Counterexample {
    pub failing: Failing,
    /// `A = (0, 1.5)` for each point, or `x = 1 + 2i` for each variable.
    pub values: Vec<String>,
    /// What to load into the figure, if it can be drawn.
    pub spots: Vec<Spot>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
pub enum Failing {
    Real,
    /// Its coordinates are complex, so it does not refute the real statement.
    Complex,
    /// It takes a length as negative, or another root than the figure means.
    OtherRoot,
}

fn complex([re, im]: [f64; 2]) -> String {
    let decimals = |x: f64| {
        if x.abs() > 1e-9 {
            (2.0 - x.abs().log10()).ceil().max(3.0) as usize
        } else {
            0
        }
    };
    let [real, imaginary] = [re, im.abs()].map(|x| rounded(x, decimals(x)));
    let times = if imaginary == "1" { "" } else { &imaginary };
    match (&*real, &*imaginary, im < 0.0) {
        (_, "0", _) => real,
        ("0", _, negative) => format!("{}{times}i", if negative { "-" } else { "" }),
        (_, _, negative) => format!("{real} {} {times}i", if negative { '-' } else { '+' }),
    }
}

impl Counterexample {
    fn new(found: &geometry::Counterexample) -> Counterexample {
        let value = |(name, numbers): &(String, Vec<_>)| {
            let numbers: Vec<String> = numbers
                .iter()
                .map(|z: &num_complex::Complex64| complex([z.re, z.im]))
                .collect();
            match &numbers[..] {
                [only] => format!("{name} = {only}"),
                _ => format!("{name} = ({})", numbers.join(", ")),
            }
        };
        let failing = match found.failure {
            geometry::Failure::Real => Failing::Real,
            geometry::Failure::Complex => Failing::Complex,
            geometry::Failure::OtherRoot => Failing::OtherRoot,
        };
        Counterexample {
            failing,
            values: found.values.iter().map(value).collect(),
            spots: Spot::list(&found.positions),
        }
    }
}

impl Verdict {
    /// `of_figure` is false for a claim in a ring sheet. Writing a certificate takes time.
    pub(crate) fn new(decision: &Decision, of_figure: bool, certificate: bool) -> Verdict {
        let conditions: Vec<String> = decision
            .conditions
            .iter()
            .map(|condition| condition.words.clone())
            .collect();
        let counterexample = decision.counterexample.as_ref().map(Counterexample::new);
        let things = if of_figure { "figures" } else { "solutions" };
        let mut explanation = Vec::new();
        let (value, headline) = match decision.verdict {
            geometry::Verdict::Proved => (VerdictValue::Proved, proved(&conditions)),
            geometry::Verdict::Partly => {
                explanation.push(format!("The {things} that fit the hypotheses fall into families. The claim is true of some families and false of others."));
                let headline = match decision.drawn {
                    Some(true) => {
                        "Partly true: it holds for figures like the one drawn, but not for all."
                    }
                    Some(false) => {
                        "Partly true: it fails for figures like the one drawn, but holds for others."
                    }
                    None => "Partly true: it holds on some components and fails on others.",
                };
                (VerdictValue::Partly, headline.to_owned())
            }
            geometry::Verdict::False => (
                VerdictValue::False,
                "False: the claim does not follow from the hypotheses.".to_owned(),
            ),
            geometry::Verdict::Contradictory => {
                if !decision.clash.is_empty() {
                    explanation.push(format!(
                        "These cannot all be true at once: {}.",
                        decision.clash.join("; ").trim_end_matches('.')
                    ));
                }
                let thing = if of_figure { "figure" } else { "solution" };
                (
                    VerdictValue::Contradictory,
                    format!("Contradictory: no non-degenerate {thing} fits all the hypotheses."),
                )
            }
            geometry::Verdict::Unknown => {
                explanation.extend(decision.evidence.map(|held| {
                    let outcome = if held { "held in every example" } else { "failed in an example" };
                    format!("The claim {outcome} tried in floating point. That is evidence, not a proof.")
                }));
                let why = decision
                    .obstacle
                    .as_ref()
                    .map_or("a limit was reached".to_owned(), Obstacle::to_string);
                (VerdictValue::Unknown, format!("Undecided: {why}."))
            }
        };
        explanation.extend(match counterexample.as_ref().map(|example| example.failing) {
            Some(Failing::Complex) => Some(format!("The failure found has complex coordinates, so it does not refute the statement about real {things}. Gröbner bases cannot tell real solutions from complex ones.")),
            Some(Failing::OtherRoot) => Some("The failure found takes a length as negative, or another root than the figure means, which equations cannot rule out. It does not refute the statement about real figures.".to_owned()),
            _ => None,
        });
        let is_real = counterexample
            .as_ref()
            .is_some_and(|example| example.failing == Failing::Real);
        if decision.is_undrawn && !is_real && value != VerdictValue::Contradictory {
            explanation.push("The drawing does not fit all the hypotheses. The verdict is about the figures that do.".to_owned());
        }
        for broken in decision.conditions.iter().filter(|c| c.fails_as_drawn) {
            explanation.push(format!(
                "The drawing breaks the condition “{}”, so the proof does not cover this very figure.",
                broken.words
            ));
        }
        // Every figure's verdict has `drawn`. Where there is no figure to speak of, the claim holds on none.
        let drawn = decision
            .drawn
            .or((of_figure && value != VerdictValue::Unknown)
                .then_some(value == VerdictValue::Proved));
        let certificate = certificate.then(|| decision.certificate()).flatten();
        Verdict {
            value,
            headline,
            conditions,
            drawn,
            unchecked: decision.unchecked.clone(),
            explanation,
            counterexample,
            certificate,
        }
    }
}

/// The headline, then a line for each thing that it leaves unsaid.
impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.headline)?;
        for condition in self
            .conditions
            .iter()
            .filter(|condition| !self.headline.contains(*condition))
        {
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
        match &self.counterexample {
            Some(example) if !example.values.is_empty() => {
                write!(f, "\nIt fails near {}.", example.values.join(", "))
            }
            _ => Ok(()),
        }
    }
}

fn proved(conditions: &[String]) -> String {
    match conditions {
        [] => "Proved, with no conditions.".to_owned(),
        [only] => format!("Proved, provided {only}."),
        [first @ .., last] if conditions.concat().chars().count() <= HEADLINE_ROOM => {
            let comma = if first.len() > 1 { ';' } else { ',' };
            format!("Proved, provided {}{comma} and {last}.", first.join("; "))
        }
        _ => format!("Proved, under {} conditions.", conditions.len()),
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn complex_numbers_read_as_in_school() {
        let written = [
            [1.5, 0.0],
            [0.0, -1.0],
            [0.5, 0.866_025],
            [-2.0, -3.0],
            [1e-17, 1e-15],
            [1.234e-5, 0.0],
        ]
        .map(super::complex);
        assert_eq!(
            written,
            ["1.5", "-i", "0.5 + 0.866i", "-2 - 3i", "0", "0.0000123"]
        );
    }
}
