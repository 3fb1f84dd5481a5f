//! The choices that a student can make about a run.

use porism_algebra::{Order, Strategy};
use serde::{Deserialize, Serialize};

/// How the player runs a question. Links and drafts store these.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
pub struct Options {
    /// How a claim is decided. Other questions ignore it.
    pub method: Method,
    /// The order on monomials.
    pub order: MonomialOrder,
    /// Which pair is taken next.
    pub selection: Selection,
    /// Skip pairs whose leading monomials are coprime.
    pub coprime: bool,
    /// Skip pairs by the chain criterion.
    pub chain: bool,
    /// Which basis is played, for a question that takes several.
    #[serde(default)]
    pub part: usize,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            method: Method::Auto,
            order: MonomialOrder::Auto,
            selection: Selection::Normal,
            coprime: true,
            chain: true,
            part: 0,
        }
    }
}

impl Options {
    pub(super) fn strategy(&self) -> Strategy {
        Strategy {
            selection: match self.selection {
                Selection::InOrder => porism_algebra::Selection::InOrder,
                Selection::Normal => porism_algebra::Selection::Normal,
                Selection::Sugar => porism_algebra::Selection::Sugar,
            },
            coprime: self.coprime,
            chain: self.chain,
        }
    }

    /// The order that replaces the question's own, if any does.
    pub(super) fn chosen_order(&self) -> Option<Order> {
        match self.order {
            MonomialOrder::Auto => None,
            MonomialOrder::Lex => Some(Order::Lex),
            MonomialOrder::Grlex => Some(Order::Grlex),
            MonomialOrder::Grevlex => Some(Order::Grevlex),
        }
    }
}

/// A way to decide a claim.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub enum Method {
    /// Buchberger's algorithm if it is short enough to follow, and otherwise the triangular route.
    Auto,
    /// Add 1 − y·g and reach the basis {1}.
    Refute,
    /// Find a basis of the hypotheses over Q(u), and reduce the claim to 0.
    Divide,
    /// Solve the construction step by step, splitting where a root can be taken.
    Triangular,
    /// Find the components of the hypotheses and test each. This has results but no steps, so
    /// where steps are wanted it acts as `Auto`.
    Split,
}

/// An order that can replace the sheet's own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub enum MonomialOrder {
    /// The order of the sheet's ring.
    Auto,
    /// Lexicographic.
    Lex,
    /// By degree, then lexicographic.
    Grlex,
    /// By degree, then reverse lexicographic.
    Grevlex,
}

/// A rule for choosing the next pair.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub enum Selection {
    /// The pair that has waited longest.
    InOrder,
    /// The pair with the least lcm.
    Normal,
    /// The pair with the least sugar degree.
    Sugar,
}
