//! A verdict, and all that comes with it.

use std::rc::Rc;

use num_complex::Complex64;
use porism_algebra::Polynomial;
use porism_geometry::{Formula, Id, Nondegeneracy, Positions};
use porism_prover::{Failure, Finding, Proof, Route, Triangular, Witness};

use crate::undecided::Undecided;

/// What became of a claim.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// True on every non-degenerate component.
    Proved,
    /// True on some such components and false on others.
    Partly,
    /// True on none.
    False,
    /// There is none.
    Contradictory,
    Unknown,
}

/// Why a condition is listed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Necessity {
    /// It is among the hypotheses.
    Stated,
    /// Without it, something that the sheet names might not exist.
    Existence,
    /// The proof uses it, and the theorem may not need it.
    Doubtful,
}

/// Something that a proof needs to be true of the figure.
#[derive(Clone, Debug)]
pub struct Condition {
    /// "A, B, C are not collinear", or "u1*u3 - 1 ≠ 0" where no name fits.
    pub words: String,
    /// For a claim in a ring, what must not vanish, in its ring.
    pub polynomial: Option<Polynomial>,
    /// Whether the drawn figure fits the hypotheses and breaks this.
    pub fails_as_drawn: bool,
    pub(crate) necessity: Necessity,
    pub(crate) meaning: Nondegeneracy,
    /// The same for an unnamed condition of a figure, in the variables of the proof.
    pub(crate) formula: Option<Rc<Formula>>,
}

impl Condition {
    /// The objects of the figure that it speaks of.
    pub fn subjects(&self) -> Vec<Id> {
        self.meaning.subjects()
    }
}

/// A solution of the hypotheses at which the claim fails. That there is one is certain; the
/// numbers are rounded.
#[derive(Clone, Debug)]
pub struct Counterexample {
    pub failure: Failure,
    /// For a real failure of a figure, what to load into it.
    pub positions: Positions,
    /// Each named point with its two coordinates, or each variable with its value.
    pub values: Vec<(String, Vec<Complex64>)>,
}

/// A verdict, with its proof, counterexample or reason.
#[derive(Clone, Debug)]
pub struct Decision {
    pub verdict: Verdict,
    /// Whether the claim holds on the component through the drawn figure. `None` without a
    /// figure; where the verdict is unknown, it is only what the numbers suggest.
    pub drawn: Option<bool>,
    /// Whether no real figure was found that meets the assumptions.
    pub is_undrawn: bool,
    /// What the proof needs: the proof of `Proved`, or that of the true part of `Partly`.
    pub conditions: Vec<Condition>,
    /// For `False` and `Partly`.
    pub counterexample: Option<Counterexample>,
    /// For `Contradictory`: the hypotheses that clash, or the relation that they force, in words.
    pub clash: Vec<String>,
    /// What the verdict rests on and the certificate does not show, each as a phrase.
    pub unchecked: Vec<String>,
    /// Whether the verdict rests on families that no one choice of free variables describes.
    pub has_rival_families: bool,
    /// Whether it may rest on what equations cannot say: that coordinates are real, lengths not
    /// negative and angles within their ranges.
    pub is_about_real_figures: bool,
    /// For `Unknown`.
    pub obstacle: Option<Undecided>,
    /// For `Unknown`: whether the claim held in the examples tried. It is evidence, and no proof.
    pub evidence: Option<bool>,
    pub(crate) proof: Option<Proof>,
}

impl Decision {
    fn bare(verdict: Verdict) -> Self {
        Self {
            verdict,
            drawn: None,
            is_undrawn: false,
            conditions: Vec::new(),
            counterexample: None,
            clash: Vec::new(),
            unchecked: Vec::new(),
            has_rival_families: false,
            is_about_real_figures: false,
            obstacle: None,
            evidence: None,
            proof: None,
        }
    }

    pub(crate) fn unknown(obstacle: Undecided, evidence: Option<bool>) -> Self {
        Self {
            obstacle: Some(obstacle),
            evidence,
            ..Self::bare(Verdict::Unknown)
        }
    }

    /// All but the conditions. `names` are those of the variables.
    pub(crate) fn new(
        finding: Finding,
        names: &[String],
        show: &dyn Fn(&Witness) -> Counterexample,
    ) -> Self {
        match finding {
            Finding::Proved(proof) => Self {
                unchecked: proof.unchecked(),
                proof: Some(proof),
                ..Self::bare(Verdict::Proved)
            },
            Finding::Partly {
                proof,
                failure,
                drawn,
            } => Self {
                unchecked: proof.unchecked(),
                proof: Some(proof),
                counterexample: failure.as_ref().map(show),
                drawn,
                ..Self::bare(Verdict::Partly)
            },
            Finding::False(failure) => Self {
                counterexample: failure.as_ref().map(show),
                ..Self::bare(Verdict::False)
            },
            Finding::Contradictory(clash) => Self {
                clash: clash.lines(names),
                ..Self::bare(Verdict::Contradictory)
            },
            Finding::Unknown { obstacle, evidence } => Self::unknown(obstacle.into(), evidence),
        }
    }

    /// `None` if there is no proof.
    pub fn route(&self) -> Option<Route> {
        self.proof.as_ref().map(Proof::route)
    }

    /// The proof as JSON for `porism-check`. There is one for `Proved` and for `Partly`.
    pub fn certificate(&self) -> Option<String> {
        self.proof.as_ref().map(Proof::certificate)
    }

    /// The steps of the proof, if it took the triangular route.
    pub fn triangular(&self) -> Option<Triangular> {
        self.proof.as_ref()?.triangular()
    }
}
