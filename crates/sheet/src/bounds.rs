//! The answer to `bounds`, in words and as JSON.

use std::fmt;

use porism_algebra::{Domain, Notation, Order, Ring};
use porism_ideals::RealNumber;
use porism_syntax::{Typeset, decimal};
use porism_theorems::{Extreme, Range};
use serde::Serialize;

use crate::example::Example;

/// The infimum and supremum of a quantity over all real figures.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Bounds {
    /// The infimum and the supremum, rounded. `None` stands for no bound.
    #[cfg_attr(
        feature = "ts",
        tsify(type = "[number | undefined, number | undefined]")
    )]
    pub value: [Option<f64>; 2],
    /// The whole answer as one inequality, such as "1 < (a + b)/c ≤ sqrt(2)".
    pub headline: String,
    /// The same in LaTeX.
    pub latex: String,
    /// The infimum, if it is finite.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub low: Option<Bound>,
    /// The supremum, if it is finite.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub high: Option<Bound>,
    /// A sentence on each end.
    pub explanation: Vec<String>,
}

/// An infimum or a supremum that is finite.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Bound {
    /// Its exact form, as a sheet would spell it.
    pub exact: String,
    /// The same in LaTeX.
    pub latex: String,
    /// Whether the quantity has this value in some figure.
    pub reached: bool,
    /// What is true just when it has, if that was found: "ABC is equilateral".
    #[serde(skip_serializing_if = "Option::is_none")]
    pub when: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[doc(hidden)]
    pub example: Option<Example>,
}

/// By radicals, or else as a root of its minimal polynomial.
fn exact_form(number: &RealNumber, notation: Notation) -> String {
    let near = decimal(number.to_f64());
    match (&number.closed_form, &number.root_of) {
        (Some(form), _) => form.written(notation),
        (None, Some((minimal, _))) => {
            let ring = Ring::new(Domain::Rationals, ["x"], Order::Lex);
            let f = ring.from_integral(minimal);
            match notation {
                Notation::Latex => format!(
                    "(\\text{{the root of }}{}\\text{{ near }}{near})",
                    ring.latex(&f)
                ),
                _ => format!("(the root of {} near {near})", ring.text(&f)),
            }
        }
        (None, None) => format!("{near}…"),
    }
}

impl Bound {
    fn new(extreme: &Extreme) -> Bound {
        Bound {
            exact: exact_form(&extreme.value, Notation::Text),
            latex: exact_form(&extreme.value, Notation::Latex),
            reached: extreme.reached.is_some(),
            when: extreme.when.clone(),
            example: extreme.reached.as_ref().map(Example::new),
        }
    }
}

/// The quantity between its bounds.
fn inequality(quantity: &Typeset, low: Option<&Bound>, high: Option<&Bound>) -> Typeset {
    let exact = |bound: &Bound| Typeset::new(&bound.exact, &bound.latex);
    let sign = |bound: &Bound, strict: &str, [text, latex]: [&str; 2]| match bound.reached {
        true => Typeset::new(text, latex),
        false => Typeset::plain(strict),
    };
    let (below, it) = (|bound| sign(bound, "<", ["≤", "\\le"]), quantity.clone());
    let parts = match (low, high) {
        (Some(low), Some(high)) if low.exact == high.exact => {
            vec![it, Typeset::plain("="), exact(low)]
        }
        (Some(low), Some(high)) => vec![exact(low), below(low), it, below(high), exact(high)],
        (Some(low), None) => vec![it, sign(low, ">", ["≥", "\\ge"]), exact(low)],
        (None, Some(high)) => vec![it, below(high), exact(high)],
        (None, None) => vec![
            Typeset::new("−∞ <", "-\\infty <"),
            it,
            Typeset::new("< ∞", "< \\infty"),
        ],
    };
    Typeset::join(parts, " ", " ")
}

/// `words` are "lower" and "least", or their opposites.
fn sentence(bound: Option<&Bound>, value: Option<f64>, words: [&str; 2]) -> String {
    let [side, extreme] = words;
    let (Some(bound), Some(value)) = (bound, value) else {
        return format!("There is no {side} bound.");
    };
    let near = porism_drawing::rounded(value, 4);
    let about = match near.parse() == Ok(value) {
        true => String::new(),
        false => format!(", about {near},"),
    };
    match &bound.when {
        _ if !bound.reached => format!("The {side} bound{about} is approached and never reached."),
        Some(when) => format!("The {extreme} value{about} is reached just when {when}."),
        None => format!("The {extreme} value{about} is reached."),
    }
}

impl Bounds {
    pub(crate) fn new(quantity: &Typeset, range: &Range) -> Bounds {
        let ends = range.ends.each_ref().map(Option::as_ref);
        let value = ends.map(|end| end.map(|end| end.value.to_f64()));
        let [low, high] = ends.map(|end| end.map(Bound::new));
        let explanation = match (&low, &high) {
            (Some(low), Some(high)) if low.exact == high.exact => {
                vec!["It is the same in every figure.".to_owned()]
            }
            _ => vec![
                sentence(low.as_ref(), value[0], ["lower", "least"]),
                sentence(high.as_ref(), value[1], ["upper", "greatest"]),
            ],
        };
        let Typeset { text, latex, .. } = inequality(quantity, low.as_ref(), high.as_ref());
        Bounds {
            value,
            headline: text,
            latex,
            low,
            high,
            explanation,
        }
    }
}

/// The inequality, then a line for each end.
impl fmt::Display for Bounds {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.headline)?;
        let is_constant = self.explanation.len() < 2;
        for (sentence, bound) in self.explanation.iter().zip([&self.low, &self.high]) {
            write!(f, "\n{sentence}")?;
            let undescribed = bound.as_ref().filter(|b| b.when.is_none() && !is_constant);
            if let Some(example) = undescribed.and_then(|bound| bound.example.as_ref()) {
                write!(f, " One such figure is near {}.", example.values.join(", "))?;
            }
        }
        Ok(())
    }
}
