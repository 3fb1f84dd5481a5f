//! What a condition measures in a figure, and the degenerate figure in which it fails.

use porism_algebra::Budget;
use porism_geometry::{
    Evaluation, Figure, Id, Layout, Motion, Nondegeneracy, Num, Positions, Requirement, Special,
    margin,
};

use crate::decision::{Condition, Necessity};

/// From how many figures, ever further from the drawn one, a degenerate one is looked for.
const STARTS: u64 = 8;

impl Condition {
    pub(crate) fn worded(figure: &Figure, meaning: Nondegeneracy, necessity: Necessity) -> Self {
        Self {
            words: figure.sentence(&meaning).unwrap_or_default(),
            polynomial: None,
            fails_as_drawn: false,
            necessity,
            meaning,
            formula: None,
        }
    }

    pub(crate) fn is_same(&self, other: &Self) -> bool {
        let polynomials = [self, other].map(|c| c.formula.as_ref().map(|f| &f.polynomial));
        self.words == other.words && polynomials[0] == polynomials[1]
    }

    /// The figures in which it fails.
    pub(crate) fn special(&self) -> Special {
        match &self.formula {
            Some(formula) => Special::Formula(formula.clone()),
            None => Special::Worded(self.meaning.clone()),
        }
    }

    /// How far a figure is from breaking it, if that can be measured.
    pub(crate) fn margin(&self, figure: &Figure, layout: &Layout) -> Option<f64> {
        let sketch = figure.sketch(&Vec::from_iter(figure.ids()), layout);
        let margin = match &self.formula {
            Some(formula) => margin(&[Num::variable(0, formula.reading(figure, &sketch, layout))]),
            None => margin(&self.meaning.parts(&sketch)?),
        };
        margin.is_finite().then_some(margin)
    }
}

/// What goes without saying: that the lines and angles which a claim names exist. Only picked
/// hypotheses can have whole families in which they do not.
pub(crate) fn presuppositions(figure: &Figure, claim: Id) -> Vec<Condition> {
    let sketch = figure.sketch(&figure.scope(&[claim], false), &figure.settled());
    let needed = sketch.plane.requirements.into_iter();
    let needed = needed.filter(|r| !r.divides && figure.picked().next().is_some());
    let condition = |meaning| Condition::worded(figure, meaning, Necessity::Existence);
    needed.map(|r| condition(r.meaning)).collect()
}

/// A figure near the drawn one in which the condition fails, if one is found. The assumptions
/// are kept where they can be.
pub fn degenerate_figure(
    figure: &Figure,
    claim: Id,
    condition: &Condition,
    budget: &Budget,
) -> Option<Positions> {
    let (settled, meaning) = (figure.settled(), &condition.meaning);
    let objects = match &condition.formula {
        Some(formula) => formula.placement.objects.clone(),
        None => {
            let has_parts =
                |objects: &Vec<Id>| meaning.parts(&figure.sketch(objects, &settled)).is_some();
            let same = |requirement: &&Requirement| requirement.meaning == *meaning;
            let everything = figure.scope(&[claim], true);
            let source = figure
                .sketch(&everything, &settled)
                .plane
                .requirements
                .iter()
                .find(same)
                .map(|requirement| requirement.source);
            [
                figure.ancestry(meaning.subjects()),
                figure.ancestry(source),
                everything,
            ]
            .into_iter()
            .find(has_parts)?
        }
    };
    let measure = |evaluation: &Evaluation| match &condition.formula {
        Some(formula) => vec![formula.reading(figure, evaluation, &settled)],
        None => meaning
            .parts(evaluation)
            .unwrap_or_default()
            .iter()
            .map(|part| part.drawn)
            .collect(),
    };
    // A drawing moves to meet the assumptions, and must be degenerate even then.
    let stays = |layout: &Layout| {
        let drawn = figure.sketch(&objects, &Motion::new(figure).settle(layout));
        measure(&drawn).iter().all(|gap| gap.looks_zero())
    };
    let solve = |motion: Motion| {
        let motion = motion.and(objects.clone(), measure).within(budget);
        // Newton's method may slide off to infinity from the drawing, and not from elsewhere.
        (0..STARTS).find_map(|seed| {
            let start = figure.jiggled(&settled, 0.1 * seed as f64, seed);
            motion.attempts(&start, &|_| true).find(stays)
        })
    };
    let layout = solve(Motion::new(figure)).or_else(|| solve(Motion::unconstrained(figure)))?;
    let evaluation = figure.sketch(&Vec::from_iter(figure.ids()), &layout);
    // A point that has become undefined still needs a place.
    let mut positions = figure.positions(&evaluation, &layout);
    positions.extend(
        figure
            .ids()
            .filter(|id| figure.is_movable(*id) && evaluation.undefined.contains(id))
            .filter_map(|id| Some((id, layout[id.0]?))),
    );
    Some(positions)
}
