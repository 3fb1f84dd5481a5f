//! What is shown beside the value of an answer: remarks, the method, exact forms and pictures.

use std::fmt;

use porism_algebra::{Polynomial, Ring, latex_name};
use serde::Serialize;

use crate::ring::Computation;
use crate::ring::plot::PlotSource;

/// What is shown beside an answer's value. It displays as plain text, a line for each item.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Details {
    /// Sentences about the answer.
    pub remarks: Vec<String>,
    /// How it was found. This is made only when answers are typeset.
    pub method: Vec<MethodStep>,
    /// A better way to show the value, such as a product for a list of factors.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub display: Option<Typeset>,
    /// The points of `solve` and `extrema`, with their exact forms.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub solutions: Option<SolutionTable>,
    /// The number of distinct solutions over the algebraic closure, if it is finite.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub complex_solutions: Option<u32>,
    /// The dimension, where an answer would have to list infinitely many things.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub dimension: Option<usize>,
    /// The constant that `factor` leaves.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub constant: Option<String>,
    /// The least power that lies in the ideal, for `radical_member`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub power: Option<u32>,
    /// The polynomials in the parameters that are assumed not to vanish.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub nonzero: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub colouring: Option<Colouring>,
    /// What [`plot`](crate::plot) can draw. This is made only when answers are typeset.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub plot: Option<PlotSource>,
    /// The auxiliary bases that it took, for the player.
    #[serde(skip)]
    pub(crate) computations: Vec<Computation>,
}

/// One step of a method.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct MethodStep {
    pub words: String,
    pub formulas: Vec<Typeset>,
    /// Which of the question's computations the player can show for it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub computation: Option<usize>,
}

/// Points, a row each.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct SolutionTable {
    pub names: Vec<Typeset>,
    pub rows: Vec<SolutionRow>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct SolutionRow {
    /// Empty if the coordinates depend on parameters.
    pub decimals: Vec<f64>,
    pub exact: Vec<Typeset>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub note: Option<String>,
}

/// A graph, and one way to colour it.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Colouring {
    pub vertices: Vec<String>,
    pub edges: Vec<[usize; 2]>,
    /// Counted from 0; empty if there is no colouring.
    pub colours: Vec<u32>,
    /// Where to draw each vertex in the unit square.
    pub positions: Vec<[f64; 2]>,
}

/// A piece of mathematics, as plain text and in LaTeX.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Typeset {
    pub text: String,
    pub latex: String,
}

/// How many terms, and how many polynomials of a list, a method shows.
const SHOWN: usize = 16;

impl Typeset {
    pub(crate) fn new(text: impl Into<String>, latex: impl Into<String>) -> Self {
        Self {
            text: text.into(),
            latex: latex.into(),
        }
    }

    /// Digits and signs, which read the same in both forms.
    pub(crate) fn plain(text: impl ToString) -> Self {
        Self::new(text.to_string(), text.to_string())
    }

    pub(crate) fn name(name: &str) -> Self {
        Self::new(name, latex_name(name))
    }

    pub(crate) fn polynomial(ring: &Ring, f: &Polynomial) -> Self {
        Self::new(ring.text(f), ring.latex(f))
    }

    /// A polynomial, cut short if it is long.
    pub(crate) fn abridged(ring: &Ring, f: &Polynomial) -> Self {
        let count = f.terms().len();
        let shown = f
            .terms()
            .iter()
            .take(SHOWN)
            .take_while(|term| term.coefficient.bits() < 2000);
        let head = ring.polynomial(shown.cloned());
        let whole = Self::new(
            format!("... ({count} terms)"),
            format!("\\dots\\ (\\text{{{count} terms}})"),
        );
        match head.terms().len() {
            shown if shown == count => Self::polynomial(ring, f),
            0 => whole,
            _ => Self::join([Self::polynomial(ring, &head), whole], " + ", " + "),
        }
    }

    /// Polynomials with commas between them, cut short if they are many.
    pub(crate) fn list(ring: &Ring, polynomials: &[Polynomial]) -> Self {
        let shown = polynomials
            .iter()
            .take(SHOWN)
            .map(|f| Self::abridged(ring, f));
        let more = polynomials
            .len()
            .checked_sub(SHOWN)
            .filter(|&more| more > 0);
        let more =
            more.map(|n| Self::new(format!("and {n} more"), format!("\\text{{and {n} more}}")));
        Self::join(shown.chain(more), ", ", ",\\allowbreak\\; ")
    }

    pub(crate) fn ideal(ring: &Ring, generators: &[Polynomial]) -> Self {
        let inside = if generators.is_empty() {
            Self::plain(0)
        } else {
            Self::list(ring, generators)
        };
        inside.between(["<", ">"], ["\\langle ", " \\rangle"])
    }

    pub(crate) fn join(parts: impl IntoIterator<Item = Self>, text: &str, latex: &str) -> Self {
        let (texts, latexes): (Vec<_>, Vec<_>) = parts
            .into_iter()
            .map(|part| (part.text, part.latex))
            .unzip();
        Self::new(texts.join(text), latexes.join(latex))
    }

    pub(crate) fn between(self, text: [&str; 2], latex: [&str; 2]) -> Self {
        Self::new(
            [text[0], &self.text, text[1]].concat(),
            [latex[0], &self.latex, latex[1]].concat(),
        )
    }

    pub(crate) fn equals(self, other: Self) -> Self {
        Self::join([self, other], " = ", " = ")
    }
}

/// Such as "1 point" and "3 points".
pub(crate) fn counted(n: impl fmt::Display, noun: &str) -> String {
    let n = n.to_string();
    format!("{n} {noun}{}", if n == "1" { "" } else { "s" })
}

/// The names of some variables, with commas between them.
pub(crate) fn names(ring: &Ring, variables: impl IntoIterator<Item = usize>) -> String {
    let names: Vec<_> = variables
        .into_iter()
        .map(|v| ring.variables()[v].as_str())
        .collect();
    names.join(", ")
}

/// A number to ten significant digits.
pub(crate) fn decimal(x: f64) -> String {
    let rounded: f64 = format!("{x:.9e}").parse().unwrap_or(x);
    if x == 0.0 || (1e-6..1e15).contains(&x.abs()) {
        rounded.to_string()
    } else {
        format!("{rounded:e}")
    }
}

impl fmt::Display for SolutionTable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (number, row) in (1..).zip(&self.rows) {
            let note = row
                .note
                .as_ref()
                .map_or(String::new(), |note| format!(" ({note})"));
            writeln!(f, "point {number}{note}:")?;
            for (i, (name, exact)) in self.names.iter().zip(&row.exact).enumerate() {
                match row.decimals.get(i).map(|&x| decimal(x)) {
                    Some(rounded) if rounded != exact.text => {
                        writeln!(f, "  {} = {} ≈ {rounded}", name.text, exact.text)?
                    }
                    _ => writeln!(f, "  {} = {}", name.text, exact.text)?,
                }
            }
        }
        Ok(())
    }
}

impl fmt::Display for Details {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.display
            .iter()
            .try_for_each(|display| writeln!(f, "{}", display.text))?;
        self.solutions.iter().try_for_each(|table| table.fmt(f))?;
        self.remarks
            .iter()
            .try_for_each(|remark| writeln!(f, "{remark}"))?;
        for (number, step) in (1..).zip(&self.method) {
            writeln!(f, "{number}. {}", step.words)?;
            let mut lines = step
                .formulas
                .iter()
                .flat_map(|formula| formula.text.lines());
            lines.try_for_each(|line| writeln!(f, "     {line}"))?;
        }
        Ok(())
    }
}

impl Details {
    /// Whether these details show the value too, so that it need not be shown as it stands.
    pub fn show_the_value(&self) -> bool {
        self.display.is_some() || self.solutions.is_some()
    }
}
