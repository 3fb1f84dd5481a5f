//! Equations that follow only because coordinates are real, lengths not negative and angles within
//! their ranges, such as the Steiner–Lehmus theorem.
//!
//! They do not speak of order, so a degenerate figure does not refute them. It is excluded by a
//! condition, and the prover is asked again.

use porism_algebra::{Budget, pairs, triples};
use porism_geometry::{Id, Kind, Layout, Nondegeneracy, margin};

use super::ask::{layout_for, widened};
use super::region::SAMPLES;
use crate::decide::{Inquiry, Outset};
use crate::decision::{Condition, Decision, Necessity, Verdict};
use crate::term::call;

/// How many kinds of degenerate figure may be excluded, one after another.
const MOST_FLAWS: usize = 4;
/// Only so many of the placed points are compared.
const MOST_POINTS: usize = 10;
/// In a figure of more points than this, a region would take far longer to find than the verdict did.
const LARGEST: usize = 10;

pub(crate) enum BySigns {
    /// Proved, or contradictory.
    Settled(Box<Decision>),
    /// It fails in this figure, which is not degenerate.
    Fails(Layout),
    Open,
}

/// Under `strictly` no figure is degenerate.
pub(crate) fn by_signs(outset: &Outset, strictly: bool, budget: &Budget) -> BySigns {
    let objects = match outset.lacks_an_object() {
        true => &outset.whole,
        false => &outset.needed,
    };
    let first = outset.inquiry(objects, budget);
    let (mut figure, mut conditions) = (outset.figure.clone(), Vec::new());
    while conditions.len() <= MOST_FLAWS {
        let inquiry = Inquiry {
            figure: &figure,
            objects: &widened(&figure, objects, None),
            drawing: &layout_for(&figure, first.drawing),
            example: &layout_for(&figure, first.example),
            ..first
        };
        let failure = match inquiry.settle(conditions.clone()) {
            Ok(decision) => {
                return match decision.verdict {
                    Verdict::Proved => BySigns::Settled(Box::new(decision)),
                    Verdict::Contradictory if conditions.is_empty() => {
                        BySigns::Settled(Box::new(decision))
                    }
                    _ => BySigns::Open,
                };
            }
            Err((failure, _)) => layout_for(first.figure, &failure),
        };
        let Some(flaw) = first.flaw(&failure).filter(|_| !strictly) else {
            let whole = outset.inquiry(&outset.whole, budget);
            return match whole.has_all(&failure) && !first.overrules_failure(&failure) {
                true => BySigns::Fails(failure),
                false => BySigns::Open,
            };
        };
        let points = flaw.subjects();
        let name = if points.len() == 2 { "=" } else { "collinear" };
        let relation = call(name, &points).build(&mut figure);
        if relation.is_none_or(|id| figure.assume(id, false).is_err()) {
            break;
        }
        conditions.push(Condition::worded(&figure, flaw, Necessity::Doubtful));
    }
    BySigns::Open
}

impl Inquiry<'_> {
    /// Two placed points that coincide, or three in a line, that are not so in the example.
    fn flaw(&self, layout: &Layout) -> Option<Nondegeneracy> {
        let placed = self
            .objects
            .iter()
            .filter(|&&id| self.figure.is_movable(id));
        let points: Vec<Id> = placed.take(MOST_POINTS).copied().collect();
        let sketches = [layout, self.example].map(|it| self.figure.sketch(self.objects, it));
        let is_flaw = |meaning: &Nondegeneracy| {
            let fails = |sketch| meaning.parts(sketch).is_some_and(|p| margin(&p) < 1e-9);
            sketches.each_ref().map(fails) == [true, false]
        };
        let apart = pairs(points.len()).map(|(i, j)| Nondegeneracy::apart(points[i], points[j]));
        let triangle = |t: [usize; 3]| Nondegeneracy::triangle(t.map(|i| points[i]));
        apart
            .chain(triples(points.len()).map(triangle))
            .find(is_flaw)
    }

    /// Adds where a claim that is partly true, and has a real counterexample, holds.
    pub(crate) fn with_region(&self, decision: Decision) -> Decision {
        let is_point = |&&id: &&Id| self.figure.kind(id) == Kind::Point;
        let is_small = self.objects.iter().filter(is_point).count() <= LARGEST;
        let Some(found) = decision.counterexample.as_ref().filter(|_| is_small) else {
            return decision;
        };
        let mut failure = self.drawing.clone();
        for &(id, at) in &found.example.positions {
            failure[id.0] = Some(at);
        }
        let samples = self.samples(SAMPLES);
        let Some((region, _)) = self.region(&samples, &failure) else {
            return decision;
        };
        Decision {
            counterexample: (self.well_drawn(&failure, &samples)).or(decision.counterexample),
            region: Some(region),
            ..decision
        }
    }

    /// What a real failure adds to a decision that had none. An undecided claim becomes false or
    /// partly true only if it fails all round that figure, which a condition could not exclude.
    pub(crate) fn with_real_failure(
        &self,
        mut decision: Decision,
        failure: &Layout,
        strictly: bool,
    ) -> Decision {
        let samples = self.samples(SAMPLES);
        let Some(counterexample) = self.well_drawn(failure, &samples) else {
            return decision;
        };
        let region = self.region(&samples, failure);
        if decision.verdict == Verdict::Unknown {
            let counts = || strictly || self.looks_true(failure) == Some(false);
            let holds_elsewhere = || {
                let holds = |layout: &Layout| self.appraise(layout).error < 1e-9;
                samples.iter().any(holds) || self.holding_figure(&|_| true).is_some()
            };
            if let Some((_, proof)) = &region {
                decision = Decision::by_signs(Verdict::Partly, proof.clone());
            } else if counts() && !holds_elsewhere() {
                decision = Decision::bare(Verdict::False);
                decision.is_about_real_figures = true;
            }
        }
        Decision {
            counterexample: Some(counterexample),
            region: region.map(|(region, _)| region),
            ..decision
        }
    }
}
