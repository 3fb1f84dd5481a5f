//! What a condition measures in a figure, and the degenerate figure in which it fails.

use porism_algebra::Budget;

use crate::decision::Condition;
use crate::drawing::Positions;
use crate::figure::{Figure, Id, Layout};
use crate::motion::Motion;
use crate::plane::curves::Curve;
use crate::plane::number::Num;
use crate::plane::{Value, margin};
use crate::trace::Trace;
use crate::translate::placement::Special;
use crate::wording::{Likeness, Wording};

/// From how many figures, ever further from the drawn one, a degenerate one is looked for.
const STARTS: u64 = 8;

impl Wording {
    /// Numbers that all vanish when it fails, if the trace has the objects that it speaks of.
    pub(crate) fn parts(&self, trace: &Trace) -> Option<Vec<Num>> {
        if !self.subjects().iter().all(|&id| trace.has(id)) {
            return None;
        }
        let arrow = |from, to| trace.point(from).to(trace.point(to));
        Some(match (self, self.pair()) {
            (_, Some([a, b])) => arrow(a, b).parts(),
            (&Self::Triangle([a, b, c]), _) => vec![arrow(b, a).cross(&arrow(b, c))],
            (&Self::Unlike(likeness, [a, b, c, d]), _) => {
                let (u, v) = (arrow(a, b), arrow(c, d));
                vec![match likeness {
                    Likeness::Parallel => u.cross(&v),
                    Likeness::Perpendicular => u.dot(&v),
                    Likeness::Equal => u.norm() - v.norm(),
                }]
            }
            (&Self::Proper(id), _) => match trace.value(id) {
                Value::Curve(Curve::Conic(conic)) => vec![conic.flatness()],
                _ => return None,
            },
            (&Self::Stated(relation), _) => trace.relation(relation).zero.clone(),
            (Self::Parametrised { .. } | Self::Unnamed, _) => return None,
            _ => {
                let required = trace
                    .plane
                    .requirements
                    .iter()
                    .map(|requirement| (&requirement.wording, &requirement.parts));
                let provisos = trace.values().flat_map(|value| match value {
                    Value::Relation(relation) => &relation.as_claim().provisos[..],
                    _ => &[],
                });
                let mut signs = trace.plane.nonnegative.iter();
                let radicand = || Some(vec![signs.find(|(_, wording)| wording == self)?.0.clone()]);
                let found = required
                    .chain(provisos.map(|(wording, parts)| (wording, parts)))
                    .find(|(wording, _)| *wording == self);
                found.map(|(_, parts)| parts.clone()).or_else(radicand)?
            }
        })
    }
}

impl Condition {
    pub(crate) fn worded(figure: &Figure, wording: Wording, necessity: super::Necessity) -> Self {
        Self {
            words: figure.sentence(&wording).unwrap_or_default(),
            polynomial: None,
            fails_as_drawn: false,
            necessity,
            wording,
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
            None => Special::Worded(self.wording.clone()),
        }
    }

    /// How far a figure is from breaking it, if that can be measured.
    pub(crate) fn margin(&self, figure: &Figure, layout: &Layout) -> Option<f64> {
        let sketch = figure.sketch(&Vec::from_iter(figure.ids()), layout);
        let margin = match &self.formula {
            Some(formula) => margin(&[Num::variable(0, formula.reading(figure, &sketch, layout))]),
            None => margin(&self.wording.parts(&sketch)?),
        };
        margin.is_finite().then_some(margin)
    }

    /// Numbers that all vanish when it fails, in the textbook's coordinates.
    pub(crate) fn parts(&self, trace: &Trace) -> Option<Vec<Num>> {
        match (&self.formula, &self.wording) {
            (Some(formula), _) => Some(vec![formula.in_trace(trace)?]),
            (_, Wording::Parametrised { .. } | Wording::Proper(_)) => None,
            (_, wording) => wording.parts(trace),
        }
    }
}

impl Figure {
    /// What goes without saying: that the lines and angles which a claim names exist. Only picked
    /// hypotheses can have whole families in which they do not.
    pub(crate) fn presuppositions(&self, claim: Id) -> Vec<Condition> {
        let sketch = self.sketch(&self.scope(&[claim], false), &self.layout);
        let needed = sketch.plane.requirements.into_iter();
        let needed = needed.filter(|r| !r.divides && self.picked().next().is_some());
        let condition = |wording| Condition::worded(self, wording, super::Necessity::Existence);
        needed.map(|r| condition(r.wording)).collect()
    }

    /// A figure near the drawn one in which the condition fails, if one is found. The assumptions
    /// are kept where they can be.
    pub fn degenerate(
        &self,
        claim: Id,
        condition: &Condition,
        budget: &Budget,
    ) -> Option<Positions> {
        let (settled, wording) = (self.settled(), &condition.wording);
        let objects = match &condition.formula {
            Some(formula) => formula.placement.objects.clone(),
            None => {
                let has_parts =
                    |objects: &Vec<Id>| wording.parts(&self.sketch(objects, &settled)).is_some();
                let same =
                    |requirement: &&crate::plane::Requirement| requirement.wording == *wording;
                let everything = self.scope(&[claim], true);
                let source = self
                    .sketch(&everything, &settled)
                    .plane
                    .requirements
                    .iter()
                    .find(same)
                    .map(|requirement| requirement.source);
                [
                    self.ancestry(wording.subjects()),
                    self.ancestry(source),
                    everything,
                ]
                .into_iter()
                .find(has_parts)?
            }
        };
        let measure = |trace: &Trace| match &condition.formula {
            Some(formula) => vec![formula.reading(self, trace, &settled)],
            None => wording
                .parts(trace)
                .unwrap_or_default()
                .iter()
                .map(|part| part.drawn)
                .collect(),
        };
        // A drawing moves to meet the assumptions, and must be degenerate even then.
        let stays = |layout: &Layout| {
            let drawn = self.sketch(&objects, &Motion::new(self).settle(layout));
            measure(&drawn).iter().all(|gap| gap.looks_zero())
        };
        let solve = |motion: Motion| {
            let motion = motion.and(objects.clone(), measure).within(budget);
            // Newton's method may slide off to infinity from the drawing, and not from elsewhere.
            (0..STARTS).find_map(|seed| {
                let start = self.jiggled(&settled, 0.1 * seed as f64, seed);
                motion.attempts(&start, &|_| true).find(stays)
            })
        };
        let layout = solve(Motion::new(self)).or_else(|| solve(Motion::unconstrained(self)))?;
        let trace = self.sketch(&Vec::from_iter(self.ids()), &layout);
        // A point that has become undefined still needs a place.
        let mut positions = self.positions(&trace, &layout);
        positions.extend(
            self.ids()
                .filter(|id| self.is_movable(*id) && trace.undefined.contains(id))
                .filter_map(|id| Some((id, layout[id.0]?))),
        );
        Some(positions)
    }
}
