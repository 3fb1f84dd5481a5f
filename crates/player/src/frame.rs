//! What one step looks like: the words and formulas, and the state of the run beside them.

use std::fmt;

use porism_algebra::{Monomial, Polynomial};
use porism_drawing::{CurveRole, Lit, Overlay};
use porism_syntax::{Typeset, counted};
use serde::Serialize;

use crate::region::RegionPicture;
use crate::sentence::{Phrase, plain};
use crate::stage::Stage;
use crate::typesetter::{Medium, Name, Typesetter};

/// A step as a book would print it. It displays as plain text.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Passage {
    /// A few words on the kind of step.
    pub title: String,
    /// What happens, and why.
    pub sentence: Vec<Phrase>,
    /// The formulas that the sentence speaks of.
    pub lines: Vec<DisplayedLine>,
    /// The working of a division, if the step makes one.
    pub division: Option<LongDivision>,
}

/// A formula on a line of its own.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct DisplayedLine {
    /// Words that go with the formula; often none.
    pub label: Vec<Phrase>,
    pub formula: Typeset,
}

/// A division, line by line.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct LongDivision {
    pub lines: Vec<DisplayedLine>,
    /// How many terms were dealt with.
    pub steps: usize,
    /// How many of those the lines leave out.
    pub omitted: usize,
}

/// A step, with the state of the run after it.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Frame {
    pub passage: Passage,
    /// The front of the queue. Routes that form no pairs have none.
    pub pairs: Option<Vec<QueuedPair>>,
    /// How many more wait behind those.
    pub more_pairs: usize,
    /// What the elements are at this point, such as "Reduced basis".
    pub basis_title: String,
    pub basis: Vec<BasisEntry>,
    /// How many elements are not listed.
    pub more_basis: usize,
    /// The leading monomials, when there are two variables.
    pub staircase: Option<Staircase>,
    /// In a proof by signs, the cases, when there are two parameters.
    pub region: Option<RegionPicture>,
    /// What the step draws over the figure.
    pub overlay: Overlay,
}

/// The part that a pair or an element plays in a step.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum StepRole {
    Idle,
    Used,
    New,
    Dropped,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct QueuedPair {
    /// The indices of the two elements.
    pub indices: (usize, usize),
    pub names: Typeset,
    pub lcm: Typeset,
    pub role: StepRole,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct BasisEntry {
    /// Its curve has the same.
    pub name: String,
    /// `name = polynomial`.
    pub formula: Typeset,
    pub role: StepRole,
    /// What it says about the figure, if that is plain.
    pub fact: Vec<Phrase>,
    /// What pointing at it lights up.
    pub lit: Lit,
    /// The names of its variables.
    pub variables: Vec<String>,
}

/// Leading monomials as points of the plane of exponents.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Staircase {
    /// The two variables.
    pub axes: (String, String),
    pub corners: Vec<StairCorner>,
    /// The lcm of the pair in hand.
    pub lcm: Option<(u32, u32)>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct StairCorner {
    pub at: (u32, u32),
    pub name: String,
    pub hue: usize,
    pub role: StepRole,
}

/// The screen lists at most this many elements, besides those that its step touches.
const LISTED_ELEMENTS: usize = 40;
/// A frame lists at most this many waiting pairs.
pub(super) const LISTED_PAIRS: usize = 24;

impl StepRole {
    pub(super) fn of_curve(self) -> CurveRole {
        match self {
            Self::Idle | Self::Dropped => CurveRole::Idle,
            Self::Used => CurveRole::Used,
            Self::New => CurveRole::New,
        }
    }
}

impl Passage {
    pub(super) fn new(title: &str, sentence: Vec<Phrase>) -> Self {
        Self {
            title: title.to_owned(),
            sentence,
            ..Self::default()
        }
    }

    pub(super) fn with(self, formula: Typeset) -> Self {
        self.with_labelled(Vec::new(), formula)
    }

    pub(super) fn with_labelled(mut self, label: Vec<Phrase>, formula: Typeset) -> Self {
        self.lines.push(DisplayedLine { label, formula });
        self
    }
}

impl fmt::Display for Passage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}. {}", self.title, plain(&self.sentence))?;
        if let Some(division) = &self.division {
            for line in &division.lines {
                write!(f, "\n    | {}: {}", plain(&line.label), line.formula.text)?;
            }
            if division.omitted > 0 {
                write!(f, "\n    | and {}", counted(division.omitted, "more step"))?;
            }
        }
        for line in &self.lines {
            write!(f, "\n    {}", line.formula.text)?;
            if !line.label.is_empty() {
                write!(f, "    ({})", plain(&line.label))?;
            }
        }
        Ok(())
    }
}

impl Frame {
    /// A frame with these elements beside it, and their curves and staircase if they have any.
    pub(super) fn new(
        typesetter: Typesetter,
        stage: &Stage,
        passage: Passage,
        title: &str,
        elements: &[(Name, &Polynomial, StepRole)],
    ) -> Self {
        let first_listed = match typesetter.medium {
            Medium::Screen => elements.len().saturating_sub(LISTED_ELEMENTS),
            Medium::Paper => 0,
        };
        let touched = (elements[..first_listed].iter())
            .filter(|(.., role)| *role != StepRole::Idle)
            .take(LISTED_ELEMENTS);
        let (mut basis, mut overlay) = (Vec::new(), stage.empty_overlay());
        for (name, f, role) in touched.chain(&elements[first_listed..]) {
            let portrait = stage.portrait(typesetter.ring, &name.text, f);
            portrait.draw(name, role.of_curve(), &mut overlay);
            basis.push(BasisEntry {
                name: name.text.clone(),
                formula: typesetter.definition(name, f),
                role: *role,
                fact: portrait.fact,
                lit: portrait.lit,
                variables: portrait.variables,
            });
        }
        Self {
            passage,
            basis_title: title.to_owned(),
            more_basis: elements.len() - basis.len(),
            basis,
            overlay,
            staircase: Staircase::new(typesetter, elements),
            ..Self::default()
        }
    }

    /// Adds a pair to the queue. One that is in hand has its lcm marked on the staircase.
    pub(super) fn queue(
        &mut self,
        typesetter: Typesetter,
        [(i, f), (j, g)]: [(usize, Name); 2],
        lcm: &Monomial,
        role: StepRole,
    ) {
        self.pairs.get_or_insert_default().push(QueuedPair {
            indices: (i, j),
            names: Typeset::of("({}, {})", &[&typesetter.name(&f), &typesetter.name(&g)]),
            lcm: typesetter.monomial(lcm),
            role,
        });
        if let (Some(staircase), StepRole::Used | StepRole::Dropped) = (&mut self.staircase, role) {
            staircase.lcm = point(lcm);
        }
    }
}

fn point(monomial: &Monomial) -> Option<(u32, u32)> {
    match *monomial.exponents() {
        [x, y] => Some((x, y)),
        _ => None,
    }
}

impl Staircase {
    fn new(typesetter: Typesetter, elements: &[(Name, &Polynomial, StepRole)]) -> Option<Self> {
        let [x, y] = typesetter.ring.variables() else {
            return None;
        };
        let corner = |(name, f, role): &(Name, &Polynomial, StepRole)| {
            Some(StairCorner {
                at: point(f.leading_monomial()?)?,
                name: name.text.clone(),
                hue: name.hue?,
                role: *role,
            })
        };
        // Over Z a leading monomial alone does not say which terms can be cancelled.
        typesetter.ring.domain().is_field().then(|| Self {
            axes: (x.clone(), y.clone()),
            corners: elements.iter().filter_map(corner).collect(),
            lcm: None,
        })
    }
}
