//! The record of one division, and its working as it is written on a blackboard.

use std::collections::BTreeSet;

use porism_algebra::{DivisionStep, Polynomial, Ring};
use porism_syntax::Typeset;

use crate::frame::{DisplayedLine, LongDivision};
use crate::problem::free_stem;
use crate::sentence::say;
use crate::typesetter::{Mark, Medium, Name, Typesetter};

/// A division keeps this many of its steps to show, and counts the others.
const KEPT_STEPS: usize = 60;
/// In a sum of more characters than this, letters stand for the quotients.
const SUM_LENGTH: usize = 140;

/// Finds the name and the polynomial of a divisor from its index.
pub(super) type Divisors<'a> = &'a dyn Fn(usize) -> (Name, Polynomial);

#[derive(Clone, Default)]
pub(super) struct Record {
    pub(super) dividend: Polynomial,
    kept: Vec<DivisionStep>,
    pub(super) steps: usize,
    /// The divisors that were subtracted.
    pub(super) used: BTreeSet<usize>,
}

impl Record {
    pub(super) fn new(dividend: Polynomial) -> Self {
        Self {
            dividend,
            ..Self::default()
        }
    }

    pub(super) fn push(&mut self, step: DivisionStep) {
        if let DivisionStep::Subtract { divisor, .. } = step {
            self.used.insert(divisor);
        }
        if self.kept.len() < KEPT_STEPS {
            self.kept.push(step);
        }
        self.steps += 1;
    }

    /// The working, unless nothing was subtracted.
    pub(super) fn working(
        &self,
        typesetter: Typesetter,
        divisors: Divisors,
    ) -> Option<LongDivision> {
        if self.used.is_empty() {
            return None;
        }
        let mut lines = Vec::new();
        let mut rest = self.dividend.clone();
        let mut label = say("divide", &[]);
        for step in &self.kept {
            let (taken, after) = apply(typesetter.ring, &rest, step, divisors);
            let mut line = |label, f, mark| {
                let formula = typesetter.polynomial(f, mark);
                lines.push(DisplayedLine { label, formula });
            };
            if let DivisionStep::Subtract {
                divisor, factor, ..
            } = step
            {
                let name = typesetter.name(&divisors(*divisor).0);
                let multiple = typesetter.multiple(&factor.clone().into(), &name);
                line(label, &rest, Mark::SharedWith(&taken));
                let label = say("subtract ${}$", &[&multiple]);
                line(label, &taken, Mark::SharedWith(&rest));
            } else {
                line(label, &rest, Mark::Leading);
                line(say("to the remainder", &[]), &taken, Mark::None);
            }
            label = say("leaves", &[]);
            rest = after;
        }
        let formula = typesetter.polynomial(&rest, Mark::None);
        lines.push(DisplayedLine { label, formula });
        Some(LongDivision {
            lines,
            steps: self.steps,
            omitted: self.steps - self.kept.len(),
        })
    }

    /// `Σ quotient · divisor + remainder`, if the record is whole.
    pub(super) fn sum(
        &self,
        typesetter: Typesetter,
        divisors: Divisors,
        remainder: &Typeset,
    ) -> Option<Typeset> {
        if self.steps > self.kept.len() || self.used.is_empty() {
            return None;
        }
        let (mut full, mut short) = (Vec::new(), Vec::new());
        let stem = free_stem(typesetter.ring, &["q", "k"]);
        for &index in &self.used {
            let factors = self.kept.iter().filter_map(|step| match step {
                DivisionStep::Subtract {
                    divisor, factor, ..
                } if *divisor == index => Some(factor.clone()),
                _ => None,
            });
            let name = typesetter.name(&divisors(index).0);
            full.push(typesetter.multiple(&typesetter.ring.polynomial(factors), &name));
            let quotient = Typeset::name(&format!("{stem}{}", index + 1));
            short.push(Typeset::of("{}·{}", &[&quotient, &name]));
        }
        let [full, short] = [full, short].map(|mut parts| {
            parts.push(remainder.clone());
            Typeset::listed(&parts, " + ")
        });
        if full.text.len() <= SUM_LENGTH {
            return Some(full);
        }
        Some(match typesetter.medium {
            Medium::Paper => Typeset {
                text: full.text,
                ..short
            },
            Medium::Screen => Typeset {
                unfolded: Some(full.unfolded.unwrap_or(full.latex)),
                ..short
            },
        })
    }
}

/// What a step takes from `rest`, and what that leaves.
pub(super) fn apply(
    ring: &Ring,
    rest: &Polynomial,
    step: &DivisionStep,
    divisors: Divisors,
) -> (Polynomial, Polynomial) {
    let taken = match step {
        DivisionStep::Subtract {
            divisor, factor, ..
        } => (ring.mul_term(&divisors(*divisor).1, factor))
            .expect("the division formed this product"),
        DivisionStep::SetAside { term } => term.clone().into(),
    };
    let after = ring.sub(rest, &taken);
    (taken, after)
}
