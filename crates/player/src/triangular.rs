//! Tells the prover's own proof: the hypotheses solved into a triangular basis, and the claim
//! reduced by it. These are not steps of Buchberger's algorithm, and the opening says so.

use porism_algebra::{Coefficient, Polynomial, latex_name};
use porism_drawing::{Lit, Overlay};
use porism_prover::{Product, Triangular, TriangularStep};
use porism_syntax::Typeset;
use porism_theorems::{Decision, Verdict};

use crate::checkpoints::StepSource;
use crate::frame::{BasisEntry, DisplayedLine, Frame, Passage, StepRole};
use crate::route::LegendEntry;
use crate::run::proviso;
use crate::sentence::{Phrase, say, words};
use crate::slides::Slides;
use crate::typesetter::{Mark, Medium, Name, Typesetter};

/// A step lists at most this many points, free variables or terms.
const LISTED: usize = 40;

struct Telling {
    proof: Triangular,
    /// The free variables come first and together, so these are the steps other than those.
    told: Vec<usize>,
    conditions: Vec<String>,
    /// Whether the claim holds on some families of figures only.
    partly: bool,
}

pub(super) fn source(proof: Triangular, decision: &Decision) -> Box<dyn StepSource> {
    let is_told = |&index: &usize| !matches!(proof.steps[index], TriangularStep::Free { .. });
    let telling = Telling {
        told: (0..proof.steps.len()).filter(is_told).collect(),
        proof,
        conditions: decision
            .conditions
            .iter()
            .map(|c| c.words.clone())
            .collect(),
        partly: decision.verdict == Verdict::Partly,
    };
    let last = telling.told.len() + 1;
    Slides::source(last, move |step, medium| telling.frame(step, medium))
}

/// The unknown that a step deals with, and what that stands for.
fn subject(step: &TriangularStep) -> Option<(usize, &str)> {
    match step {
        TriangularStep::Free { variable, about }
        | TriangularStep::Solve {
            variable, about, ..
        }
        | TriangularStep::Adjoin {
            variable, about, ..
        }
        | TriangularStep::Case {
            variable, about, ..
        } => Some((*variable, about)),
        _ => None,
    }
}

/// The first point whose coordinates have the unknown of this step.
fn lit_by(proof: &Triangular, step: &TriangularStep) -> Lit {
    let has_it = |f: &Polynomial| subject(step).is_some_and(|(v, _)| f.degree(v) > 0);
    let point = proof.points.iter().find(|(_, at)| at.iter().any(has_it));
    Lit {
        points: Vec::from_iter(point.map(|(name, _)| name.clone())),
        ..Lit::default()
    }
}

pub(super) fn legend(proof: &Triangular) -> Vec<LegendEntry> {
    let mut legend: Vec<LegendEntry> = Vec::new();
    for step in &proof.steps {
        if let Some((variable, about)) = subject(step)
            && let name = &proof.ring.variables()[variable]
            && legend.iter().all(|entry| entry.name != *name)
        {
            legend.push(LegendEntry {
                name: name.clone(),
                latex: latex_name(name),
                words: about.to_owned(),
                free: matches!(step, TriangularStep::Free { .. }),
                lit: lit_by(proof, step),
            });
        }
    }
    legend
}

impl Telling {
    fn frame(&self, step: usize, medium: Medium) -> Frame {
        let ring = &self.proof.ring;
        let typesetter = Typesetter { ring, medium };
        let (passage, done) = match step.checked_sub(1).map(|i| self.told.get(i)) {
            None => (self.opening(typesetter), 0),
            Some(Some(&index)) => (tell(typesetter, &self.proof.steps[index]), index + 1),
            Some(None) => (self.conclusion(), self.proof.steps.len()),
        };
        let is_fresh = step <= self.told.len();
        let latest = self.proof.steps[..done].last().filter(|_| is_fresh);
        Frame {
            passage,
            basis_title: "Triangular basis".to_owned(),
            basis: basis(typesetter, &self.proof, done, is_fresh),
            overlay: Overlay {
                lit: latest
                    .map(|step| lit_by(&self.proof, step))
                    .unwrap_or_default(),
                ..Overlay::default()
            },
            ..Frame::default()
        }
    }

    fn opening(&self, typesetter: Typesetter) -> Passage {
        let mut sentence = words(
            "This is the route that the prover took, and it is not Buchberger's algorithm. We \
             solve the hypotheses for one unknown at a time, which gives a triangular basis, and \
             then reduce the claim by it.",
        );
        let mut free = Vec::new();
        for step in &self.proof.steps {
            if let TriangularStep::Free { variable, about } = step
                && !free.contains(&(*variable, about))
            {
                free.push((*variable, about));
            }
        }
        if !free.is_empty() {
            let names: Vec<_> = free
                .iter()
                .map(|&(v, _)| typesetter.polynomial(&typesetter.ring.variable(v), Mark::None))
                .collect();
            sentence.extend(say(
                " Free to take any value: ${}$.",
                &[&Typeset::listed(&names, ", ")],
            ));
        }
        let point = |(name, [x, y]): &(String, [Polynomial; 2])| {
            let [x, y] = [x, y].map(|f| typesetter.polynomial(f, Mark::None));
            let place = Typeset::of(
                "{} = ({}, {})",
                &[&typesetter.name(&Name::plain(name)), &x, &y],
            );
            // Braces keep a line from breaking within a point.
            Typeset::new(place.text, format!("{{{}}}", place.latex))
        };
        let points: Vec<_> = self.proof.points.iter().take(LISTED).map(point).collect();
        if points.is_empty() {
            return Passage::new("The triangular route", sentence);
        }
        let coordinates = Vec::from_iter(self.proof.points.iter().flat_map(|(_, at)| at));
        for &(variable, about) in free.iter().take(LISTED) {
            if !coordinates.contains(&&typesetter.ring.variable(variable)) {
                sentence.extend(say(" ${}$ is ", &[&unknown(typesetter, variable)]));
                sentence.extend(words(&format!("{about}.")));
            }
        }
        sentence.extend(words(" This route gives the points these coordinates."));
        Passage::new("The triangular route", sentence).with(Typeset::listed(&points, "; "))
    }

    fn conclusion(&self) -> Passage {
        let mut sentence = words(match self.partly {
            true => {
                "The claim reduces to zero in the case shown, though it fails in another. So it is \
                 partly true: it holds in this family of figures"
            }
            false => {
                "The claim reduces to zero in every case that counts, so it follows from the hypotheses"
            }
        });
        sentence.extend(proviso(&self.conditions));
        Passage::new("What it means", sentence)
    }
}

/// The elements that the first `done` steps have made in the present case.
fn basis(
    typesetter: Typesetter,
    proof: &Triangular,
    done: usize,
    is_fresh: bool,
) -> Vec<BasisEntry> {
    let steps = &proof.steps[..done];
    let mut elements: Vec<usize> = Vec::new();
    // For each open split: its variable, and how many elements there were before it.
    let mut splits: Vec<(usize, usize)> = Vec::new();
    for (index, step) in steps.iter().enumerate() {
        match *step {
            TriangularStep::Solve { .. } | TriangularStep::Adjoin { .. } => elements.push(index),
            TriangularStep::Case { variable, case, .. } => {
                let open = splits.iter().rposition(|split| split.0 == variable);
                if let Some(open) = open.filter(|_| case > 1) {
                    elements.truncate(splits[open].1);
                    splits.truncate(open);
                }
                splits.push((variable, elements.len()));
            }
            _ => {}
        }
    }
    let entry = |index: usize| {
        let (variable, about) = subject(&steps[index])?;
        let name = &proof.ring.variables()[variable];
        Some(BasisEntry {
            name: name.clone(),
            fact: words(about),
            lit: lit_by(proof, &steps[index]),
            variables: vec![name.clone()],
            formula: element(typesetter, &steps[index])?,
            role: match is_fresh && index + 1 == steps.len() {
                true => StepRole::New,
                false => StepRole::Idle,
            },
        })
    };
    elements.into_iter().filter_map(entry).collect()
}

fn element(typesetter: Typesetter, step: &TriangularStep) -> Option<Typeset> {
    match step {
        TriangularStep::Solve {
            variable, value, ..
        } => Some(Typeset::of(
            "{} = {}",
            &[&unknown(typesetter, *variable), &product(typesetter, value)],
        )),
        TriangularStep::Adjoin { minimal, .. } => Some(equation(typesetter, minimal)),
        _ => None,
    }
}

fn tell(typesetter: Typesetter, step: &TriangularStep) -> Passage {
    let about_variable = |variable: &usize, about: &str, rest: Vec<Phrase>| {
        let name = say("${}$ is ", &[&unknown(typesetter, *variable)]);
        [name, words(about), words(". "), rest].concat()
    };
    let (title, sentence, equations): (_, _, &[Polynomial]) = match step {
        TriangularStep::Free { variable, about } => (
            "A free variable",
            about_variable(variable, about, Vec::new()),
            &[],
        ),
        TriangularStep::Solve {
            variable,
            about,
            equations,
            ..
        } => {
            let rest = words("With the values so far, its equation is linear, so we solve it.");
            ("Solving", about_variable(variable, about, rest), equations)
        }
        TriangularStep::Adjoin {
            variable,
            about,
            equations,
            root,
            ..
        } => {
            let rest = say(
                "Its equation has no root among the values so far. We bring in a root ${}$, and \
                 keep the equation of ${}$ in the basis to reduce its powers by.",
                &[&unknown(typesetter, *root), &unknown(typesetter, *root)],
            );
            (
                "A new root",
                about_variable(variable, about, rest),
                equations,
            )
        }
        TriangularStep::Case {
            variable,
            about,
            case,
            cases,
        } => {
            let rest = words(&format!(
                "Its equation factors, so the solutions fall into {cases} families. We follow \
                 family {case}."
            ));
            (
                "Splitting into cases",
                about_variable(variable, about, rest),
                &[],
            )
        }
        TriangularStep::Dismiss { why } => ("A case dismissed", words(why), &[]),
        TriangularStep::Reduce {
            about,
            claim,
            terms,
        } => return reduction(typesetter, about, claim.as_ref(), terms),
    };
    let mut passage = Passage::new(title, sentence);
    for f in equations {
        passage = passage.with_labelled(words("from"), equation(typesetter, f));
    }
    let label = words(if equations.is_empty() { "" } else { "we get" });
    (passage.lines)
        .extend(element(typesetter, step).map(|formula| DisplayedLine { label, formula }));
    passage
}

fn reduction(
    typesetter: Typesetter,
    about: &str,
    claim: Option<&Polynomial>,
    terms: &[Product],
) -> Passage {
    let sentence = words(&format!(
        "We put the values into the equation for {about}, and reduce by the basis. Everything cancels."
    ));
    let mut passage = Passage::new("Reducing the claim", sentence);
    if let Some(claim) = claim {
        passage = passage.with_labelled(words("the claim"), equation(typesetter, claim));
    }
    for (index, term) in terms.iter().take(LISTED).enumerate() {
        let label = words(if index == 0 { "becomes" } else { "plus" });
        passage = passage.with_labelled(label, product(typesetter, term));
    }
    let label = match terms.len().saturating_sub(LISTED) {
        0 => words("which is"),
        more => words(&format!("which, with {more} more, is")),
    };
    passage.with_labelled(label, Typeset::plain(0))
}

fn unknown(typesetter: Typesetter, variable: usize) -> Typeset {
    typesetter.name(&Name::element(
        &typesetter.ring.variables()[variable],
        variable,
    ))
}

fn equation(typesetter: Typesetter, f: &Polynomial) -> Typeset {
    Typeset::of("{} = 0", &[&typesetter.polynomial(f, Mark::None)])
}

/// A product as a fraction, with its factors kept apart.
fn product(typesetter: Typesetter, product: &Product) -> Typeset {
    let side = |number: Coefficient, sign: i32| {
        let constant = typesetter.ring.constant(number);
        let powers = product
            .factors
            .iter()
            .filter(|(_, power)| power.signum() == sign);
        let mut factors: Vec<_> = powers.map(|(f, power)| (f, power.unsigned_abs())).collect();
        if factors.is_empty() || !constant.is_one() {
            factors.insert(0, (&constant, 1));
        }
        typesetter.product(&factors)
    };
    let above = side(product.constant.numer().clone().into(), 1);
    let below = side(product.constant.denom().clone().into(), -1);
    match below.text.as_str() {
        "1" => above,
        _ => Typeset::fraction(&above, &below),
    }
}
