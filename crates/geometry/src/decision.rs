//! A verdict, and all that comes with it.

use num_complex::Complex64;
use num_rational::BigRational;
use porism_algebra::{Polynomial, Ring, Stop};

use crate::drawing::Positions;
use crate::figure::Id;
use crate::prover::{Finding, Proof, Witness};
use crate::wording::Wording;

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

/// How a proof was found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Route {
    /// The hypotheses were solved one unknown at a time, and the claim reduced by the result.
    Triangular,
    /// Buchberger's algorithm refuted the opposite of the claim.
    Refutation,
}

/// Something that a proof needs to be true of the figure.
#[derive(Clone, Debug)]
pub struct Condition {
    /// "A, B, C are not collinear", or "u1*u3 - 1 ≠ 0" where no name fits.
    pub words: String,
    /// For a [`Statement`](crate::Statement), what must not vanish, in its ring.
    pub polynomial: Option<Polynomial>,
    /// Whether the drawn figure fits the hypotheses and breaks this.
    pub fails_as_drawn: bool,
    pub(crate) necessity: crate::conditions::Necessity,
    pub(crate) wording: Wording,
    /// The same for an unnamed condition of a figure, in the variables of the proof.
    pub(crate) formula: Option<std::rc::Rc<crate::conditions::Formula>>,
}

impl Condition {
    /// The objects of the figure that it speaks of.
    pub fn subjects(&self) -> Vec<Id> {
        self.wording.subjects()
    }
}

/// What sort of solution of the hypotheses a counterexample is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Failure {
    /// A real one, which refutes the statement.
    Real,
    /// One with complex coordinates. It does not refute the statement about real figures.
    Complex,
    /// A real one that takes a length as negative, or another root than the figure means.
    /// It does not refute the statement about real figures either.
    OtherRoot,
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

/// A number times powers of polynomials; negative powers divide.
#[derive(Clone, Debug)]
pub struct Product {
    pub constant: BigRational,
    pub factors: Vec<(Polynomial, i32)>,
}

/// A step of the triangular route, as it was computed. Variables are those of [`Triangular::ring`].
#[derive(Clone, Debug)]
pub enum TriangularStep {
    /// A variable is not solved for. `about` says what it is, as in "the x-coordinate of C".
    Free { variable: usize, about: String },
    /// An element of the triangular basis is linear in its variable, and gives it a value.
    /// `equations` are the hypotheses that it comes from, unless they are too long to write out.
    Solve {
        variable: usize,
        about: String,
        equations: Vec<Polynomial>,
        value: Product,
    },
    /// An element of higher degree needs a new root: the variable `root`, at which `minimal` vanishes.
    Adjoin {
        variable: usize,
        about: String,
        equations: Vec<Polynomial>,
        root: usize,
        minimal: Polynomial,
    },
    /// An element factors, so the figures fall into `cases` families. The steps that follow are
    /// those of family `case`, counting from 1, in which the variable is solved for next.
    Case {
        variable: usize,
        about: String,
        case: usize,
        cases: usize,
    },
    /// The present case holds no figure to speak of: `why` is a sentence.
    Dismiss { why: String },
    /// The values are put into an equation of the claim: its `terms`, so reduced, add up to zero.
    Reduce {
        about: String,
        claim: Option<Polynomial>,
        terms: Vec<Product>,
    },
}

/// The steps of a proof by the triangular route.
#[derive(Clone, Debug)]
pub struct Triangular {
    pub ring: Ring,
    /// Each named point's coordinates.
    pub points: Vec<(String, [Polynomial; 2])>,
    pub steps: Vec<TriangularStep>,
}

/// Why a statement is undecided.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Obstacle {
    #[error(transparent)]
    Limit(#[from] Stop),
    #[error("{0}")]
    Method(&'static str),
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
    pub obstacle: Option<Obstacle>,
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

    pub(crate) fn unknown(obstacle: Obstacle, evidence: Option<bool>) -> Self {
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
            Finding::Unknown { obstacle, evidence } => Self::unknown(obstacle, evidence),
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
