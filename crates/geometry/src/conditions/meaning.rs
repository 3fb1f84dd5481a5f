//! What a condition measures in a figure, and the degenerate figure in which it fails.

use porism_algebra::Budget;
use porism_algebra::integral::IntPoly;

use crate::decision::Condition;
use crate::drawing::Positions;
use crate::figure::{Figure, Id, Layout};
use crate::motion::Motion;
use crate::plane::curves::Curve;
use crate::plane::number::{Num, Reading};
use crate::plane::{Frame, Value};
use crate::prover::Problem;
use crate::trace::Trace;
use crate::translate::placement::Placement;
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
                    Value::Relation(relation) => &relation.provisos[..],
                    _ => &[],
                });
                required
                    .chain(provisos.map(|(wording, parts)| (wording, parts)))
                    .find(|(wording, _)| *wording == self)?
                    .1
                    .clone()
            }
        })
    }
}

/// A condition that has no name: a polynomial in the variables of a proof.
#[derive(Debug)]
pub(crate) struct Formula {
    polynomial: IntPoly,
    placement: Placement,
    /// For each variable that is a coordinate, of which point and axis.
    coordinates: Vec<Option<(Id, usize)>>,
}

impl Formula {
    pub(crate) fn new(polynomial: IntPoly, placement: &Placement, trace: &Trace) -> Self {
        let coordinates = (0..trace.plane.variables.len())
            .map(|variable| trace.coordinate(variable))
            .collect();
        Self {
            polynomial,
            placement: placement.clone(),
            coordinates,
        }
    }

    /// The polynomial, with what its variables and axes are.
    pub(crate) fn words(&self, figure: &Figure, problem: &Problem) -> String {
        let own =
            |&(id, axis): &(Id, usize)| Some(format!("{}_{}", ['x', 'y'][axis], figure.name(id)?));
        let names = Vec::from_iter(
            self.coordinates
                .iter()
                .map(|coordinate| coordinate.as_ref().and_then(own)),
        );
        let second = if self.placement.setting.frame == Frame::Unit {
            "is (1, 0)"
        } else {
            "is on the x-axis"
        };
        let axes = self
            .placement
            .base
            .iter()
            .copied()
            .zip(["is (0, 0)", second])
            .map(|(id, place)| format!("{} {place}", figure.point_words(id)));
        let unnamed = self
            .polynomial
            .variables()
            .into_iter()
            .filter(|&variable| names[variable].is_none());
        let legend = Vec::from_iter(axes.chain(unnamed.map(|variable| {
            format!(
                "{} is {}",
                problem.unknowns[variable].name, problem.unknowns[variable].about
            )
        })));
        let names = Vec::from_iter(
            names
                .iter()
                .zip(&problem.unknowns)
                .map(|(own, unknown)| own.as_ref().unwrap_or(&unknown.name)),
        );
        format!(
            "{} ≠ 0 (where {})",
            self.polynomial.text(&names),
            legend.join(", ")
        )
    }

    /// The same polynomial in a trace whose second point is (u₁, 0), if it is in coordinates
    /// alone and the axes are the same.
    fn in_trace(&self, trace: &Trace) -> Option<Num> {
        if !trace.plane.free_points.starts_with(&self.placement.base) {
            return None;
        }
        let unit = match (self.placement.setting.frame, &self.placement.base[..]) {
            (Frame::Unit, &[_, second]) => trace.point(second).at.x.clone(),
            _ => Num::whole(1),
        };
        let mut terms = Vec::new();
        for (exponents, c) in self.polynomial.terms() {
            let mut term = Num::constant(num_bigint::BigInt::from(c.clone()).into())
                * unit.pow(self.polynomial.total_degree() - exponents.iter().sum::<u32>());
            for (variable, &n) in exponents.iter().enumerate().filter(|(_, n)| **n > 0) {
                let (id, axis) = self.coordinates[variable].filter(|&(id, _)| trace.has(id))?;
                term = term * trace.point(id).at.parts()[axis].pow(n);
            }
            terms.push(term);
        }
        // In pairs, so that the formula stays shallow.
        while terms.len() > 1 {
            terms = terms
                .chunks(2)
                .map(|pair| {
                    pair[1..]
                        .iter()
                        .fold(pair[0].clone(), |sum, term| sum + term)
                })
                .collect();
        }
        terms.pop()
    }

    fn reading(&self, figure: &Figure, sketch: &Trace, start: &Layout) -> Reading {
        let mut layout = start.clone();
        for &id in self
            .placement
            .objects
            .iter()
            .filter(|&&id| figure.is_movable(id))
        {
            layout[id.0] = Some(sketch.point(id).at.drawn());
        }
        let mut drawn = Vec::from_iter(
            figure
                .trace_placed(&self.placement, &layout)
                .plane
                .variables
                .iter()
                .map(|variable| variable.drawn),
        );
        drawn.resize(self.coordinates.len(), f64::NAN);
        Reading {
            value: self.polynomial.evaluate_f64(&drawn),
            scale: crate::prover::size_of_terms(&self.polynomial, &drawn),
        }
    }
}

impl Condition {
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
