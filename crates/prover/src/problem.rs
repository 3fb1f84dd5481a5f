//! What the prover is asked.

use std::collections::BTreeSet;
use std::rc::Rc;

use porism_algebra::Role;
use porism_algebra::integral::{IntPoly, Scaled};

use crate::derivation::chain::Member;
use crate::derivation::label::Label;
use crate::derivation::{ConditionId, ConditionOrigin, Derivation, FactId, Inequation};
use crate::families::{Presumption, Rival};

/// A condition is not multiplied out to more terms than this.
pub const LONGEST_CONDITION: usize = 400;

#[derive(Clone, Debug)]
pub struct Unknown {
    pub name: String,
    /// What it stands for, in words.
    pub about: String,
    pub role: Role,
    pub drawn: Option<f64>,
    /// Its place in the construction. The unknowns of one tier are solved for in terms of the lower.
    pub tier: usize,
}

#[derive(Clone, Debug)]
pub struct Claim {
    pub says: String,
    pub polynomial: Rc<IntPoly>,
    /// Whether a construction took it for granted, and the user did not claim it.
    pub granted: bool,
}

/// The points of a figure, with their numbers, names and coordinates.
pub type Points = Vec<(usize, Option<String>, [Scaled; 2])>;

/// An assumed equation of ordinary angles: degrees + Σ k·angle = 0. Its polynomial holds when the
/// sum is any multiple of 180°, so a solution has this much more to meet.
#[derive(Clone, Debug)]
pub struct AngleSum {
    pub degrees: f64,
    /// Each k, with numbers that are to each other as the angle's cosine and sine, but for its sign.
    pub angles: Vec<(f64, [Scaled; 2])>,
}

#[derive(Clone, Debug, Default)]
pub struct Problem {
    pub derivation: Derivation,
    /// The derivation's variables.
    pub unknowns: Vec<Unknown>,
    /// The hypotheses that come solved for a variable, in order.
    pub members: Vec<Member>,
    /// Those that do not.
    pub constraints: Vec<FactId>,
    pub claims: Vec<Claim>,
    /// What no real figure makes negative, each as the condition that it is not zero either.
    pub nonnegative: Vec<Inequation>,
    pub points: Points,
    /// Which of those stand under a square root, and so may be negative all around a solution.
    pub radicands: BTreeSet<usize>,
    /// Whether the prover may choose which variables are free.
    pub is_figure: bool,
    /// What the hypotheses say of angles beyond their equations.
    pub angle_sums: Vec<AngleSum>,
    /// The weightiest first.
    pub presumptions: Vec<Presumption>,
    pub rival: Option<Rival>,
    /// Whether a proof is to come with [`Notes::figures`].
    pub wants_figures: bool,
    /// Whether a hypothesis was added, to single out a special family.
    pub is_special: bool,
}

impl Problem {
    /// The size in the drawing of a polynomial in the variables, beside the size of its terms.
    pub(crate) fn drawn_size(&self, polynomial: &IntPoly) -> f64 {
        let drawn = Vec::from_iter(
            self.unknowns
                .iter()
                .map(|unknown| unknown.drawn.unwrap_or(f64::NAN)),
        );
        polynomial.evaluate_f64(&drawn).abs() / polynomial.size_of_terms(&drawn)
    }

    pub(crate) fn variable_names(&self) -> Vec<&str> {
        self.unknowns
            .iter()
            .map(|unknown| unknown.name.as_str())
            .collect()
    }

    /// The condition, or the one of which it is a factor.
    pub fn whole(&self, condition: ConditionId) -> ConditionId {
        match self.derivation.conditions[condition].label {
            Label::FactorOf(whole) => whole,
            _ => condition,
        }
    }

    /// Those among the conditions that the prover chose, with products taken apart.
    pub(crate) fn own_conditions(&self, among: BTreeSet<ConditionId>) -> Vec<Inequation> {
        let conditions = &self.derivation.conditions;
        let factors = among
            .into_iter()
            .flat_map(|id| match &conditions[id].label {
                Label::Product(factors) => factors.clone(),
                _ => vec![id],
            });
        let own = BTreeSet::from_iter(factors)
            .into_iter()
            .map(|id| &conditions[id]);
        let own = own.filter(|condition| {
            matches!(
                condition.origin,
                ConditionOrigin::Chosen | ConditionOrigin::Presumed
            ) && !condition.polynomial.is_constant()
        });
        let unfolded = |condition: &Inequation| Inequation {
            polynomial: (self
                .derivation
                .unfold(&condition.polynomial, LONGEST_CONDITION))
            .map_or_else(|| condition.polynomial.clone(), Rc::new),
            ..condition.clone()
        };
        own.map(unfolded).collect()
    }

    pub(crate) fn sentence(&self, condition: ConditionId) -> Option<&str> {
        self.derivation.conditions[self.whole(condition)]
            .label
            .sentence()
    }
}
