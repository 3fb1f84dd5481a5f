//! A verdict, and all that comes with it.

use std::rc::Rc;

use num_complex::Complex64;
use porism_algebra::integral::Scaled;
use porism_algebra::{Polynomial, RealHypothesis, RealStatement};
use porism_geometry::{Formula, Id, Nondegeneracy, Positions};
use porism_prover::{Failure, Finding, Proof, RealProof, Route, Triangular, Witness};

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

/// A solution of the hypotheses. That there is one is certain; the numbers are rounded.
#[derive(Clone, Debug)]
pub struct Example {
    /// For a real figure, what to load into the drawing.
    pub positions: Positions,
    /// Each named point with its two coordinates, or each variable with its value.
    pub values: Vec<(String, Vec<Complex64>)>,
}

/// A solution of the hypotheses at which the claim fails.
#[derive(Clone, Debug)]
pub struct Counterexample {
    pub failure: Failure,
    pub example: Example,
    /// For a real figure, and a claim that equates or compares two quantities or angles.
    pub sides: Option<[Side; 2]>,
}

/// One side of a claim, in one figure.
#[derive(Clone, Debug)]
pub struct Side {
    /// `None` if it is only a number.
    pub words: Option<String>,
    pub value: f64,
    /// If so, the value is in degrees.
    pub is_angle: bool,
}

/// Where the two sides of a weak inequality are equal. Each of these is proved.
#[derive(Clone, Debug)]
pub enum Equality {
    Never,
    Always,
    Sometimes {
        example: Example,
        /// What holds just when they are, such as "ABC is equilateral", if that was found.
        when: Option<String>,
    },
}

/// One further hypothesis, which some figure meets and under which the claim is proved.
#[derive(Clone, Debug)]
pub struct Region {
    /// "P is inside ABC".
    pub words: String,
    /// The same as a sheet would assume it: `inside(P, A, B, C)`.
    pub relation: String,
}

/// What was put to the real prover, with the proof if it found one.
#[derive(Debug)]
pub(crate) struct RealRecord {
    pub statement: RealStatement,
    pub points: Vec<(Id, [Scaled; 2])>,
    pub proof: Option<RealProof>,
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
    /// Whether the verdict speaks of every real figure or solution, and not of families.
    pub is_over_the_reals: bool,
    /// For a weak inequality that is `Proved`.
    pub equality: Option<Equality>,
    /// For `Partly`: where the claim is true, if that was found.
    pub region: Option<Region>,
    /// For an equation in a ring that fails: whether it is proved of all the real solutions.
    pub holds_if_real: bool,
    pub(crate) proof: Option<Proof>,
    pub(crate) real: Option<Rc<RealRecord>>,
}

impl Decision {
    pub(crate) fn bare(verdict: Verdict) -> Self {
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
            is_over_the_reals: false,
            equality: None,
            region: None,
            holds_if_real: false,
            proof: None,
            real: None,
        }
    }

    /// A verdict of the real prover. For `Contradictory`, the record is of a proof that nothing fits.
    pub(crate) fn by_signs(verdict: Verdict, record: Rc<RealRecord>) -> Self {
        let is_clash = verdict == Verdict::Contradictory;
        Self {
            clash: if is_clash { record.clash() } else { Vec::new() },
            is_about_real_figures: true,
            is_over_the_reals: true,
            real: Some(record),
            ..Self::bare(verdict)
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

    /// The proof as JSON for `porism-check`. There is one for `Proved` and for `Partly`, unless it
    /// rests on cells.
    pub fn certificate(&self) -> Option<String> {
        match (self.verdict, self.real_proof()) {
            (Verdict::Contradictory, _) => None,
            (_, Some(proof)) => proof.certificate(),
            (_, None) => self.proof.as_ref().map(Proof::certificate),
        }
    }

    /// The proof by signs: of the claim for `Proved`, of the claim within its region for `Partly`,
    /// and that nothing fits the hypotheses for `Contradictory`.
    pub fn real_proof(&self) -> Option<&RealProof> {
        self.real.as_ref()?.proof.as_ref()
    }

    /// What [`Self::real_proof`] proves, or else what the real prover refuted or left undecided.
    pub fn real_statement(&self) -> Option<&RealStatement> {
        self.real.as_ref().map(|record| &record.statement)
    }

    /// The figure's points, in the unknowns of [`Self::real_statement`]. A statement about angles
    /// alone has none.
    pub fn real_points(&self) -> &[(Id, [Scaled; 2])] {
        self.real.as_ref().map_or(&[], |record| &record.points)
    }

    /// Whether a counterexample refutes the statement about real figures or solutions.
    pub(crate) fn fails_really(&self) -> bool {
        (self.counterexample.as_ref()).is_some_and(|found| found.failure == Failure::Real)
    }

    /// The steps of the proof, if it took the triangular route.
    pub fn triangular(&self) -> Option<Triangular> {
        self.proof.as_ref()?.triangular()
    }
}

impl RealRecord {
    /// The hypotheses that the proof uses.
    pub(crate) fn used(&self) -> impl Iterator<Item = &RealHypothesis> {
        let mut used = Vec::from_iter(self.proof.iter().flat_map(RealProof::hypotheses));
        used.sort_unstable();
        used.into_iter().map(|i| &self.statement.hypotheses[i])
    }

    fn clash(&self) -> Vec<String> {
        let mut lines = Vec::from_iter(self.used().map(|hypothesis| hypothesis.words.clone()));
        lines.dedup();
        lines
    }
}
