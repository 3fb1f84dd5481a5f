//! What is shown beside the value of an answer: remarks, the method, exact forms and pictures.

use std::fmt;

use porism_syntax::{Typeset, decimal};
use serde::Serialize;

use crate::computation::Computation;
use crate::plot_source::PlotSource;

/// What is shown beside an answer's value. It displays as plain text, a line for each item.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Details {
    /// Sentences about the answer.
    pub remarks: Vec<String>,
    /// For Porism's page only: how it was found.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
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
    /// For Porism's page only: what there is to plot.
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
