//! One problem for the prover, and what came of it in the figure's terms.

use std::rc::Rc;

use num_complex::Complex64;
use porism_algebra::integral::IntPoly;
use porism_algebra::{Budget, Stop};

use super::{Draft, Inquiry};
use crate::conditions::Formula;
use crate::decision::{Counterexample, Decision, Failure, Obstacle, Verdict};
use crate::figure::{Id, Layout};
use crate::plane::Frame;
use crate::prover::census::Presumption;
use crate::prover::{self, Clash, Finding, Notes, Points, Problem, Scaled, Witness};
use crate::trace::Trace;
use crate::translate::placement::{Placement, Special};
use crate::wording::Wording;

const WHOLE_TURNS: Obstacle =
    Obstacle::Method("the two sides agree up to whole turns, and the algebra cannot tell how many");

pub(super) struct Attempt {
    pub placement: Placement,
    pub trace: Trace,
    pub finding: Finding,
    pub notes: Notes,
    pub presumptions: Vec<Presumption>,
    /// Whether the problem said anything of signs or of the ranges of angles.
    has_order: bool,
    claims: Vec<Rc<IntPoly>>,
    points: Points,
    names: Vec<String>,
}

/// What an attempt is for.
pub(super) enum Aim {
    /// A verdict on the families that it finds.
    Verdict,
    /// A family that counts beside this one, and differs from it.
    Rival(prover::census::Rival),
    /// Whether the claim holds in all its figures, degenerate or not.
    Everywhere,
    /// The same by Gröbner bases alone, given a proof for the figures in general position.
    Refutation(Option<prover::Proof>),
}

impl Attempt {
    fn is_near_miss(&self) -> bool {
        let is_tiny = |witness: &Witness| self.claims.iter().all(|g| witness.looks_zero(g, 1e-7));
        self.finding.failure().is_some_and(is_tiny)
    }

    /// The special case in which a polynomial in its variables is zero.
    pub(super) fn special(&self, polynomial: &IntPoly) -> Special {
        let formula = Formula::new(polynomial.clone(), &self.placement, &self.trace);
        Special::Formula(Rc::new(formula))
    }
}

impl Inquiry<'_> {
    /// Unless the sheet gives a length by number, the scale can be chosen as well as the axes.
    pub(super) fn placement(&self) -> Placement {
        let has_unit = self
            .figure
            .sketch(self.objects, self.example)
            .plane
            .has_unit;
        let frame = if has_unit { Frame::OnAxis } else { Frame::Unit };
        (self.figure).place(self.objects.to_vec(), self.example, frame, true)
    }

    pub(super) fn attempt(
        &self,
        placement: Placement,
        aim: Aim,
        budget: &Budget,
    ) -> Result<Attempt, Stop> {
        let (mut problem, trace) =
            (self.figure).problem(self.claim, &placement, self.example, budget)?;
        let is_picked = !problem.constraints.is_empty();
        if is_picked && matches!(aim, Aim::Verdict | Aim::Rival(_)) {
            problem.presumptions = self
                .figure
                .presumptions(&placement.objects, &trace, budget)?;
            let wordings = problem.presumptions.iter().map(|p| &p.inequation.wording);
            let sentence =
                |wording: &Wording| Some((wording.clone(), self.figure.sentence(wording)?));
            problem.sentences.extend(wordings.filter_map(sentence));
        }
        let names = Vec::from_iter(problem.unknowns.iter().map(|unknown| unknown.name.clone()));
        let points = problem.points.clone();
        let claims = Vec::from_iter(problem.claims.iter().map(|claim| claim.polynomial.clone()));
        let presumptions = problem.presumptions.clone();
        let has_order = !problem.nonnegative.is_empty() || !problem.angle_sums.is_empty();
        let (mut finding, notes) = match aim {
            Aim::Verdict => {
                problem.wants_figures = is_picked || !trace.undefined.is_empty();
                prover::decide_with_notes(problem, placement.cases.is_empty(), budget)
            }
            Aim::Rival(rival) => {
                let rival = Some(rival);
                prover::decide_with_notes(Problem { rival, ..problem }, false, budget)
            }
            Aim::Everywhere => prover::decide_with_notes(problem, false, budget),
            Aim::Refutation(part) => (
                prover::decide_strictly(problem, part, budget),
                Notes::default(),
            ),
        };
        if finding.proof().is_some() && trace.has(self.claim) && !trace.relation(self.claim).exact {
            finding = Finding::Unknown {
                obstacle: WHOLE_TURNS,
                evidence: None,
            };
        }
        Ok(Attempt {
            placement,
            trace,
            finding,
            notes,
            presumptions,
            has_order,
            claims,
            points,
            names,
        })
    }

    /// The cases in which an attempt that found no figure may have missed one: where something
    /// that it divided by is zero, and those that its coordinates cannot describe.
    pub(super) fn loopholes(&self, attempt: &Attempt, clash: &Clash) -> Vec<Special> {
        let requirements = &attempt.trace.plane.requirements;
        let (choices, facts): (Vec<_>, Vec<_>) = (requirements.iter())
            .partition(|r| self.figure.is_movable(r.source) && r.parts[0].as_constant().is_some());
        let is_open = |choice: &Wording| {
            let implies = |known: &Wording| {
                let apart = || self.figure.pairs_apart(known);
                known == choice || choice.pair().is_some_and(|pair| apart().contains(&pair))
            };
            !facts.iter().any(|fact| implies(&fact.wording))
        };
        let choices = choices.into_iter().map(|choice| choice.wording.clone());
        let divisors = clash.unless.iter().map(|divisor| match divisor.wording {
            Wording::Apart(_) | Wording::Triangle(_) => Special::Worded(divisor.wording.clone()),
            _ => attempt.special(&divisor.polynomial),
        });
        choices
            .filter(is_open)
            .map(Special::Worded)
            .chain(divisors)
            .collect()
    }

    /// The attempt as a decision, with its conditions in words.
    pub(super) fn draft(&self, attempt: Attempt) -> Draft {
        let (placement, trace) = (&attempt.placement, &attempt.trace);
        let conditions = (attempt.finding.proof()).map(|proof| {
            self.figure
                .conditions(proof, placement, trace, true, self.budget)
        });
        let (failures, others) = (self.failures(&attempt), &attempt.notes.figures);
        let others = others.iter().map(|w| self.layout(&attempt, w)).collect();
        let shown = attempt.finding.failure().map(|w| self.shown(&attempt, w));
        let show = |_: &Witness| shown.clone().expect("it is asked only about the failure");
        let is_near_miss = attempt.is_near_miss();
        let mut decision = Decision::new(attempt.finding, &attempt.names, &show);
        decision.conditions = conditions.unwrap_or_default();
        decision.is_about_real_figures = match decision.verdict {
            Verdict::Proved => !decision.unchecked.is_empty(),
            _ => attempt.has_order,
        };
        Draft {
            decision,
            dimension: attempt.notes.dimension,
            failures,
            is_near_miss,
            others,
        }
    }

    /// The real figures in which the attempt found the claim to fail.
    pub(super) fn failures(&self, attempt: &Attempt) -> Vec<Layout> {
        let witnesses = attempt
            .notes
            .failures
            .iter()
            .flatten()
            .chain(attempt.finding.failure());
        let real = witnesses.filter(|witness| witness.failure == Failure::Real);
        real.map(|witness| self.layout(attempt, witness)).collect()
    }

    /// Where a solution puts each point, in the drawing's coordinates.
    fn places(&self, attempt: &Attempt, witness: &Witness) -> Vec<(Id, [Complex64; 2])> {
        let axes = attempt.placement.axes(self.example);
        let value = |(above, below): &Scaled| witness.value(above) / below.to_f64();
        let place =
            |(id, _, at): &(Id, _, [Scaled; 2])| (*id, axes.outward(at.each_ref().map(value)));
        attempt.points.iter().map(place).collect()
    }

    fn layout(&self, attempt: &Attempt, witness: &Witness) -> Layout {
        let mut layout = self.example.clone();
        for (id, at) in self.places(attempt, witness) {
            if self.figure.is_movable(id) || self.figure.is_chosen(id) {
                layout[id.0] = Some(at.map(|z| z.re));
            }
        }
        layout
    }

    /// A failure by its numbers. One that is real is replaced in review by a figure.
    fn shown(&self, attempt: &Attempt, witness: &Witness) -> Counterexample {
        let named =
            |(id, at): (Id, [Complex64; 2])| Some((self.figure.name(id)?.to_owned(), at.to_vec()));
        Counterexample {
            failure: witness.failure,
            positions: Vec::new(),
            values: self
                .places(attempt, witness)
                .into_iter()
                .filter_map(named)
                .collect(),
        }
    }
}
