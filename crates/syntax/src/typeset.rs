//! Mathematics and numbers in writing, for remarks, methods and pictures.

use std::fmt;

use porism_algebra::{Polynomial, Ring, latex_name};
use serde::Serialize;

use crate::error::place::excerpt;

/// A piece of mathematics, as plain text and in LaTeX.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
pub struct Typeset {
    /// As a sheet would spell it.
    pub text: String,
    /// For the player's screen, with long polynomials folded.
    pub latex: String,
    /// The longer form, if anything was folded.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unfolded: Option<String>,
}

/// How many terms, and how many polynomials of a list, a method shows.
const SHOWN: usize = 16;

impl Typeset {
    pub fn new(text: impl Into<String>, latex: impl Into<String>) -> Self {
        Self {
            text: text.into(),
            latex: latex.into(),
            unfolded: None,
        }
    }

    /// Digits and signs, which read the same in both forms.
    pub fn plain(text: impl ToString) -> Self {
        Self::new(text.to_string(), text.to_string())
    }

    pub fn name(name: &str) -> Self {
        Self::new(name, latex_name(name))
    }

    pub fn polynomial(ring: &Ring, f: &Polynomial) -> Self {
        Self::new(ring.text(f), ring.latex(f))
    }

    /// A polynomial, cut short if it is long.
    pub fn abridged(ring: &Ring, f: &Polynomial) -> Self {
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
    pub fn list(ring: &Ring, polynomials: &[Polynomial]) -> Self {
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

    pub fn ideal(ring: &Ring, generators: &[Polynomial]) -> Self {
        let inside = if generators.is_empty() {
            Self::plain(0)
        } else {
            Self::list(ring, generators)
        };
        inside.between(["<", ">"], ["\\langle ", " \\rangle"])
    }

    pub fn join(parts: impl IntoIterator<Item = Self>, text: &str, latex: &str) -> Self {
        let (texts, latexes): (Vec<_>, Vec<_>) = parts
            .into_iter()
            .map(|part| (part.text, part.latex))
            .unzip();
        Self::new(texts.join(text), latexes.join(latex))
    }

    pub fn between(self, text: [&str; 2], latex: [&str; 2]) -> Self {
        Self::new(
            [text[0], &self.text, text[1]].concat(),
            [latex[0], &self.latex, latex[1]].concat(),
        )
    }

    pub fn equals(self, other: Self) -> Self {
        Self::join([self, other], " = ", " = ")
    }
}

/// Such as "1 point" and "3 points".
pub fn counted(n: impl fmt::Display, noun: &str) -> String {
    let n = n.to_string();
    format!("{n} {noun}{}", if n == "1" { "" } else { "s" })
}

/// The names of some variables, with commas between them.
pub fn names(ring: &Ring, variables: impl IntoIterator<Item = usize>) -> String {
    let names: Vec<_> = variables
        .into_iter()
        .map(|v| ring.variables()[v].as_str())
        .collect();
    names.join(", ")
}

/// A number to ten significant digits.
pub fn decimal(x: f64) -> String {
    let rounded: f64 = format!("{x:.9e}").parse().unwrap_or(x);
    if x == 0.0 || (1e-6..1e15).contains(&x.abs()) {
        rounded.to_string()
    } else {
        format!("{rounded:e}")
    }
}

/// A polynomial's text at a length that suits a sentence.
pub fn shortened(text: &str) -> String {
    if text.len() > 200 {
        excerpt(text)
    } else {
        text.to_owned()
    }
}
