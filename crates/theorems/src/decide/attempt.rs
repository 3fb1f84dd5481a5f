//! One problem for the prover, and what came of it in the figure's terms.

use std::rc::Rc;

use num_complex::Complex64;
use porism_algebra::integral::{IntPoly, Scaled};
use porism_algebra::{Budget, Stop};
use porism_geometry::{Evaluation, Formula, Frame, Id, Layout, Nondegeneracy, Placement, Special};
use porism_prover::{
    Clash, Difficulty, Failure, Finding, Notes, Obstacle, Points, Presumption, Problem, Proof,
    Rival, Witness, decide_strictly, decide_with_notes,
};

use super::{Draft, Inquiry};
use crate::conditions::conditions_of;
use crate::decision::{Counterexample, Decision, Example, Verdict};
use crate::inequations::meaning_of;
use crate::posing::pose;
use crate::presumptions::presumptions;

pub(super) struct Attempt {
    pub placement: Placement,
    pub evaluation: Evaluation,
    pub finding: Finding,
    pub notes: Notes,
    pub presumptions: Vec<Presumption>,
    /// Whether the problem said anything of signs or of the ranges of angles.
    pub has_order: bool,
    claims: Vec<Rc<IntPoly>>,
    points: Points,
    names: Vec<String>,
}

/// What an attempt is for.
pub(super) enum Aim {
    /// A verdict on the families that it finds.
    Verdict,
    /// A family that counts beside this one, and differs from it.
    Rival(Rival),
    /// Whether the claim holds in all its figures, degenerate or not.
    Everywhere,
    /// The same by Gröbner bases alone, given a proof for the figures in general position.
    Refutation(Option<Box<Proof>>),
}

impl Attempt {
    fn is_near_miss(&self) -> bool {
        let is_tiny = |witness: &Witness| self.claims.iter().all(|g| witness.looks_zero(g, 1e-7));
        self.finding.failure().is_some_and(is_tiny)
    }

    /// The special case in which a polynomial in its variables is zero.
    pub(super) fn special(&self, polynomial: &IntPoly) -> Special {
        let formula = Formula::new(polynomial.clone(), &self.placement, &self.evaluation);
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
        let (mut problem, evaluation) =
            pose(self.figure, self.claim, &placement, self.example, budget)?;
        let is_picked = !problem.constraints.is_empty();
        if is_picked && matches!(aim, Aim::Verdict | Aim::Rival(_)) {
            problem.presumptions = presumptions(
                self.figure,
                self.claim,
                &placement.objects,
                &evaluation,
                budget,
            )?;
        }
        let names = Vec::from_iter(problem.unknowns.iter().map(|unknown| unknown.name.clone()));
        let points = problem.points.clone();
        let claims = Vec::from_iter(problem.claims.iter().map(|claim| claim.polynomial.clone()));
        let presumptions = problem.presumptions.clone();
        let has_order = !problem.nonnegative.is_empty() || !problem.angle_sums.is_empty();
        let (mut finding, notes) = match aim {
            Aim::Verdict => {
                problem.wants_figures = is_picked || !evaluation.undefined.is_empty();
                decide_with_notes(problem, placement.cases.is_empty(), budget)
            }
            Aim::Rival(rival) => {
                let rival = Some(rival);
                decide_with_notes(Problem { rival, ..problem }, false, budget)
            }
            Aim::Everywhere => decide_with_notes(problem, false, budget),
            Aim::Refutation(part) => (
                decide_strictly(problem, part.map(|p| *p), budget),
                Notes::default(),
            ),
        };
        if finding.proof().is_some()
            && evaluation.has(self.claim)
            && !evaluation.relation(self.claim).exact
        {
            finding = Finding::Unknown {
                obstacle: Obstacle::Method(Difficulty::WholeTurns),
                evidence: None,
            };
        }
        Ok(Attempt {
            placement,
            evaluation,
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
        let requirements = &attempt.evaluation.plane.requirements;
        let (choices, facts): (Vec<_>, Vec<_>) = (requirements.iter())
            .partition(|r| self.figure.is_movable(r.source) && r.parts[0].as_constant().is_some());
        let is_open = |choice: &Nondegeneracy| {
            let implies = |known: &Nondegeneracy| {
                let apart = || self.figure.pairs_apart(known);
                known == choice || choice.pair().is_some_and(|pair| apart().contains(&pair))
            };
            !facts.iter().any(|fact| implies(&fact.meaning))
        };
        let choices = choices.into_iter().map(|choice| choice.meaning.clone());
        let divisors = clash
            .unless
            .iter()
            .map(|divisor| match meaning_of(divisor) {
                meaning @ (Nondegeneracy::Apart(_) | Nondegeneracy::Triangle(_)) => {
                    Special::Worded(meaning)
                }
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
        let (placement, evaluation) = (&attempt.placement, &attempt.evaluation);
        let conditions = (attempt.finding.proof()).map(|proof| {
            conditions_of(self.figure, proof, placement, evaluation, true, self.budget)
        });
        let (failures, others) = (self.failures(&attempt), &attempt.notes.figures);
        let others = others.iter().map(|w| self.layout(&attempt, w)).collect();
        let shown = attempt.finding.failure().map(|w| self.shown(&attempt, w));
        let show = |_: &Witness| shown.clone().expect("it is asked only about the failure");
        let is_near_miss = attempt.is_near_miss();
        let leaves_out = (attempt.finding.proof()).is_some_and(|it| it.leaves_out_solutions());
        let mut decision = Decision::new(attempt.finding, &attempt.names, &show);
        decision.conditions = conditions.unwrap_or_default();
        decision.is_about_real_figures = match decision.verdict {
            Verdict::Proved => leaves_out,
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
        let place = |(id, _, at): &(usize, _, [Scaled; 2])| {
            (Id(*id), axes.outward(at.each_ref().map(value)))
        };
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
        let places = self.places(attempt, witness).into_iter();
        Counterexample {
            failure: witness.failure,
            example: Example {
                positions: Vec::new(),
                values: places.filter_map(named).collect(),
            },
            sides: None,
        }
    }
}
