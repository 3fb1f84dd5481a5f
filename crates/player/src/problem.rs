//! What Buchberger's algorithm is run on, and what is done with its basis.

use std::rc::Rc;

use porism_algebra::{Order, Polynomial, Ring, Statement};
use porism_theorems::Verdict;

use crate::frame::Passage;
use crate::sentence::{Phrase, say};
use crate::stage::Stage;
use crate::textbook::Textbook;
use crate::typesetter::{Medium, Name, Typesetter};

#[derive(Clone)]
pub(super) struct Named {
    pub(super) name: String,
    pub(super) polynomial: Polynomial,
    /// What it stands for, such as "AH ⊥ BC".
    pub(super) about: Vec<Phrase>,
}

impl Named {
    pub(super) fn new(name: impl Into<String>, polynomial: Polynomial, about: Vec<Phrase>) -> Self {
        let name = name.into();
        Self {
            name,
            polynomial,
            about,
        }
    }
}

pub(super) struct Problem {
    pub(super) ring: Ring,
    pub(super) generators: Vec<Named>,
    /// Polynomials to divide by the reduced basis.
    pub(super) targets: Vec<Named>,
    pub(super) goal: Goal,
    /// For a claim, what the prover found. The last step must not seem to say otherwise.
    pub(super) verdict: Option<Verdict>,
    /// For a claim about a figure, the statement that the polynomials come from.
    pub(super) textbook: Option<Rc<Textbook>>,
    pub(super) stage: Stage,
}

/// What the basis is for.
pub(super) enum Goal {
    Basis,
    /// Whether the generators are a Gröbner basis already. The first new element settles it.
    Criterion,
    /// The target's normal form, which also says whether it is in the ideal.
    Remainder,
    /// The last generator is 1 − y·f, and the question is whether the basis is {1}.
    RadicalMembership,
    /// A claim, by the method "divide".
    Divide {
        /// Whether the free variables were moved into the coefficients.
        generic: bool,
    },
    /// A claim, by the method "refute".
    Refute {
        /// The conditions among the generators, in words.
        conditions: Vec<String>,
        free: Vec<usize>,
    },
}

/// A stem for names that, bare or numbered, is no variable or parameter of `ring`: the first such
/// of `stems`, or else the first of them repeated.
pub(super) fn free_stem(ring: &Ring, stems: &[&str]) -> String {
    let names = || ring.variables().iter().chain(ring.domain().parameters());
    let is_free =
        |stem: &String| names().all(|name| name.trim_end_matches(char::is_numeric) != stem);
    let repeated = (2..).map(|times| stems[0].repeat(times));
    let mut candidates = stems.iter().map(|&stem| stem.to_owned()).chain(repeated);
    candidates.find(is_free).unwrap_or_default()
}

/// The name of a basis element that is not a hypothesis: f1, f2 and so on.
pub(super) fn element_name(ring: &Ring, index: usize) -> String {
    format!("{}{}", free_stem(ring, &["f", "p", "q"]), index + 1)
}

/// `stem` for one of a kind, and otherwise `stem` with the number of `index`.
pub(super) fn numbered(stem: &str, index: usize, count: usize) -> String {
    match count {
        1 => stem.to_owned(),
        _ => format!("{stem}{}", index + 1),
    }
}

/// g, or g1, g2 and so on for a claim of several equations.
pub(super) fn claim_name(statement: &Statement, index: usize) -> String {
    let stem = free_stem(&statement.ring, &["g", "c"]);
    numbered(&stem, index, statement.claims.len())
}

impl Problem {
    pub(super) fn in_order(mut self, order: Order) -> Self {
        self.ring = self.ring.with_order(order);
        for named in self.generators.iter_mut().chain(&mut self.targets) {
            named.polynomial = self
                .ring
                .polynomial(named.polynomial.terms().iter().cloned());
        }
        self
    }

    pub(super) fn typesetter(&self, medium: Medium) -> Typesetter<'_> {
        let ring = &self.ring;
        Typesetter { ring, medium }
    }

    pub(super) fn polynomials(&self) -> Vec<Polynomial> {
        let polynomials = self.generators.iter().map(|named| named.polynomial.clone());
        polynomials.collect()
    }

    /// Whether there is no hypothesis, and the claim's polynomials are zero as they stand.
    pub(super) fn is_settled_by_substitution(&self) -> bool {
        let are_zero = self.targets.iter().all(|g| g.polynomial.is_zero());
        self.textbook.is_some() && self.generators.is_empty() && are_zero
    }

    /// The name of the basis element of this index.
    pub(super) fn name(&self, index: usize) -> Name {
        let text = match self.generators.get(index) {
            Some(generator) => generator.name.clone(),
            None => element_name(&self.ring, index),
        };
        Name::element(text, index)
    }

    /// Step 0: the plan, and the polynomials whose meaning the list of generators does not give.
    pub(super) fn opening(&self, typesetter: Typesetter) -> Passage {
        let plan = match &self.goal {
            Goal::Basis => {
                "We look for the reduced Gröbner basis of the ideal of these generators."
            }
            Goal::Criterion => {
                "By Buchberger's criterion, these polynomials are a Gröbner basis of the ideal \
                 that they generate exactly when every S-polynomial reduces to $0$. We try each pair."
            }
            Goal::Remainder => {
                "Only on division by a Gröbner basis is the remainder unique, and $0$ for every \
                 member of the ideal. So we find one first."
            }
            Goal::RadicalMembership => {
                "Some power of the polynomial is in the ideal exactly when it vanishes at every \
                 complex solution. We add an equation which says that it does not, and see \
                 whether the basis becomes $[1]$."
            }
            Goal::Divide { generic: true } => {
                "We find a Gröbner basis of the hypotheses, treating the free variables as numbers \
                 that we may divide by, and divide the claim by it. Remainder $0$ proves it."
            }
            Goal::Divide { generic: false } => {
                "We find a Gröbner basis of the hypotheses, and divide the claim by it. \
                 Remainder $0$ proves it."
            }
            Goal::Refute { .. } => {
                "Suppose that the hypotheses hold and the claim fails. If the basis of these \
                 equations becomes $[1]$, that is impossible."
            }
        };
        let mut sentence = say(plan, &[]);
        if self.textbook.is_some() {
            let start = "We give the points coordinates, so that each hypothesis says that a \
                         polynomial is $0$, and so does the claim. ";
            return Passage::new("The plan", [say(start, &[]), sentence].concat());
        }
        if matches!(self.goal, Goal::Refute { .. }) {
            let remark = " To say that a number $g$ is not $0$, we say that it has an inverse: \
                          $1 − y·g = 0$ for some $y$.";
            sentence.extend(say(remark, &[]));
        }
        sentence.extend(setting(typesetter));
        let mut passage = Passage::new("The plan", sentence);
        let generators = (self.generators.iter().enumerate())
            .filter(|(_, named)| !named.about.is_empty())
            .map(|(index, named)| (self.name(index), named));
        let targets = (self.targets.iter()).map(|named| (Name::plain(&named.name), named));
        for (name, named) in generators.chain(targets).take(40) {
            let formula = typesetter.definition(&name, &named.polynomial);
            passage = passage.with_labelled(named.about.clone(), formula);
        }
        passage
    }
}

/// A sentence that names the ring and its order.
pub(super) fn setting(typesetter: Typesetter) -> Vec<Phrase> {
    let ring = typesetter.ring_name();
    let template = format!(" We work in ${{}}$, in {} order.", typesetter.ring.order());
    say(&template, &[&ring])
}
