//! Tells a proof by signs, which is how a claim about order or size is proved.

mod formulas;

mod wording;

use std::rc::Rc;

use porism_algebra::integral::Scaled;
use porism_algebra::{Budget, RealStatement, Signs, latex_name};
use porism_drawing::{Lit, Overlay};
use porism_prover::{Grounds, Origin, RealProof, SignStep, SignStepKind};
use porism_syntax::Typeset;
use porism_theorems::{Claim, Decision};

use crate::checkpoints::StepSource;
use crate::folds::Chore;
use crate::frame::{BasisEntry, Frame, StepRole};
use crate::no_steps::NoSteps;
use crate::region::RegionPicture;
use crate::route::LegendEntry;
use crate::slides::Slides;
use crate::typesetter::Medium;
use formulas::Formulas;

pub(super) struct Telling {
    decision: Decision,
    statement: RealStatement,
    /// The named points of a figure, with their coordinates.
    points: Vec<(String, [Scaled; 2])>,
    /// The line of the sheet that each object of a figure is written on, and that of the claim.
    lines: Rc<[usize]>,
    line: usize,
    steps: Vec<SignStep>,
}

impl Telling {
    pub(super) fn new(
        claim: &Claim,
        lines: Rc<[usize]>,
        line: usize,
        budget: &Budget,
    ) -> Result<Self, NoSteps> {
        let decision = claim.decision(budget).clone();
        let has_story = decision.real_proof().is_some() || decision.counterexample.is_some();
        let statement = decision.real_statement().filter(|_| has_story);
        Ok(Self {
            statement: statement.ok_or(NoSteps::NoProofBySigns)?.clone(),
            steps: decision
                .real_proof()
                .map(RealProof::outline)
                .unwrap_or_default(),
            points: claim.real_points(budget),
            decision,
            lines,
            line,
        })
    }

    pub(super) fn legend(&self) -> Vec<LegendEntry> {
        let used = self.decision.real_proof().map(RealProof::hypotheses);
        let unknowns = self.statement.unknowns.iter().enumerate();
        let entries = unknowns.filter_map(|(variable, unknown)| {
            let definition =
                (self.statement.hypotheses.iter()).position(|it| it.defines == Some(variable));
            let is_unused = definition
                .zip(used.as_ref())
                .is_some_and(|(number, used)| !used.contains(&number));
            let has_it =
                |(_, at): &&(String, [Scaled; 2])| at.iter().any(|(f, _)| f.degree(variable) > 0);
            (!is_unused).then(|| LegendEntry {
                name: unknown.name.clone(),
                latex: latex_name(&unknown.name),
                words: unknown.about.clone(),
                free: false,
                lit: Lit {
                    points: Vec::from_iter(
                        self.points
                            .iter()
                            .find(has_it)
                            .map(|(name, _)| name.clone()),
                    ),
                    ..Lit::default()
                },
            })
        });
        entries.collect()
    }

    /// The plan, the unknowns, the steps of the proof, and what it all means.
    pub(super) fn source(self) -> Box<dyn StepSource> {
        let asides = Vec::from_iter(self.steps.iter().map(|step| step.is_aside));
        let chore = move |step: usize| asides.get(step.checked_sub(2)?)?.then_some(Chore::Aside);
        Slides::with_chores(
            self.steps.len() + 2,
            move |step, medium| self.frame(step, medium),
            chore,
        )
    }

    fn frame(&self, number: usize, medium: Medium) -> Frame {
        let names = self.statement.unknowns.iter().map(|unknown| &unknown.name);
        let stated = Formulas::new(names, medium);
        let (passage, points) = match (number, self.steps.get(number.wrapping_sub(2))) {
            (_, Some(step)) => return self.frame_of(step, medium),
            (0, _) => (self.plan(), Vec::new()),
            (1, _) => (
                self.unknowns(&stated),
                self.points.iter().map(|(name, _)| name.clone()).collect(),
            ),
            _ => (self.conclusion(), Vec::new()),
        };
        let lit = Lit {
            points,
            ..Lit::default()
        };
        Frame {
            passage,
            overlay: Overlay {
                lit,
                ..Overlay::default()
            },
            ..Frame::default()
        }
    }

    fn frame_of(&self, step: &SignStep, medium: Medium) -> Frame {
        let formulas = Formulas::new(step.variables.iter().map(|(name, _)| name), medium);
        let is_on_screen = medium == Medium::Screen;
        let picture = is_on_screen.then(|| step.picture()).flatten();
        Frame {
            passage: self.passage(step, &formulas),
            basis_title: "Known here".to_owned(),
            basis: known(step, &formulas),
            region: picture.map(|picture| RegionPicture::new(&picture)),
            overlay: Overlay {
                lit: self.lit(step),
                ..Overlay::default()
            },
            ..Frame::default()
        }
    }

    /// The statements that a step takes up.
    fn lit(&self, step: &SignStep) -> Lit {
        let deductions = match &step.kind {
            SignStepKind::Given(all) | SignStepKind::Deductions(all) => &all[..],
            SignStepKind::Contradiction(last, _) => std::slice::from_ref(last),
            _ => &[],
        };
        let lines = deductions
            .iter()
            .filter_map(|deduction| match deduction.grounds {
                Grounds::Given(Origin::Hypothesis(number))
                | Grounds::Rewritten(Origin::Hypothesis(number)) => self
                    .lines
                    .get(self.statement.hypotheses[number].source?)
                    .copied(),
                _ => deduction.is_from_claim.then_some(self.line),
            });
        let mut lit = Lit::default();
        lit.add(&Lit {
            lines: lines.collect(),
            points: Vec::new(),
        });
        lit
    }
}

/// The signs of the variables, and what the open cases suppose.
fn known(step: &SignStep, formulas: &Formulas) -> Vec<BasisEntry> {
    let kinds = [
        Signs::POSITIVE,
        Signs::NOT_NEGATIVE,
        Signs::NEGATIVE,
        Signs::NOT_POSITIVE,
    ];
    let variables = kinds.into_iter().filter_map(|signs| {
        let alike = step.variables.iter().filter(|(_, own)| *own == signs);
        let names = Vec::from_iter(alike.map(|(name, _)| Typeset::name(name)));
        let formula = formulas.compared(&Typeset::listed(&names, ", "), signs);
        (!names.is_empty()).then_some((formula, Vec::new()))
    });
    let cases = (1..=step.cases.len()).map(|depth| {
        (
            formulas.sign(&step.cases[depth - 1].1),
            wording::supposed(step, depth),
        )
    });
    let entry = |(formula, fact): (Typeset, _)| BasisEntry {
        name: formula.text.clone(),
        formula,
        role: StepRole::Idle,
        fact,
        lit: Lit::default(),
        variables: Vec::new(),
    };
    variables.chain(cases).map(entry).collect()
}
