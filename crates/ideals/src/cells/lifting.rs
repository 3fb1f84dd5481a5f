//! Tries a point of each cell, one variable at a time, and gives up on a cell as soon as a
//! condition fails there (Collins and Hong, 1991).

use std::collections::{BTreeMap, BTreeSet};

use porism_algebra::integral::IntPoly;
use porism_algebra::{Signs, Stop};

use super::CellsError;
use super::line::Line;
use super::point::AlgebraicPoint;
use super::projection::{Place, Projection};
use crate::work::Work;

pub(super) struct Lifting<'a> {
    projection: &'a Projection,
    work: &'a Work<'a>,
    is_complete: bool,
}

/// A point that stands for its cell.
#[derive(Clone, Default)]
struct Sample {
    point: AlgebraicPoint,
    /// Whether the cell is more than this point.
    has_extent: bool,
    /// The signs that have been found.
    signs: BTreeMap<Place, Signs>,
}

/// The roots over a sample.
struct Stack {
    line: Line,
    /// The polynomials that vanish along the whole line.
    nullified: Vec<usize>,
    /// Whether these are the roots of an equation, so that nothing lies between them.
    is_of_equation: bool,
}

impl<'a> Lifting<'a> {
    pub(super) fn new(projection: &'a Projection, work: &'a Work<'a>) -> Self {
        Self {
            projection,
            work,
            is_complete: true,
        }
    }

    /// Whether the projection was valid over every cell that has been visited.
    pub(super) fn is_complete(&self) -> bool {
        self.is_complete
    }

    pub(super) fn search(&mut self) -> Result<Option<AlgebraicPoint>, Stop> {
        self.above(&Sample::default(), 0)
    }

    /// Whether the sample of each interval of the first variable speaks for the whole interval.
    pub(super) fn is_valid_over_intervals(&mut self) -> Result<bool, Stop> {
        let levels = &self.projection.levels;
        // Nothing can go wrong in three variables, nor over open cells.
        let below_last = &levels[..levels.len() - 1];
        if levels.len() <= 3 || levels[0].has_equation || below_last.iter().all(|l| l.is_open) {
            return Ok(true);
        }
        let origin = Sample::default();
        let stack = self.stack(&origin, 0)?;
        for index in 0..=stack.line.sections.len() {
            let sector = self.sector(&origin, 0, &stack, index)?;
            self.enter(sector, 0)?;
        }
        Ok(self.is_complete)
    }

    /// A solution that extends the sample, which has values for the levels below this one.
    fn above(&mut self, sample: &Sample, level: usize) -> Result<Option<AlgebraicPoint>, Stop> {
        let Some(own) = self.projection.levels.get(level) else {
            return Ok(Some(sample.point.clone()));
        };
        let stack = self.stack(sample, level)?;
        for index in (0..=stack.line.sections.len()).filter(|_| !stack.is_of_equation) {
            let sector = self.sector(sample, level, &stack, index)?;
            if let Some(found) = self.enter(sector, level)? {
                return Ok(Some(found));
            }
        }
        for section in stack.line.sections.iter().filter(|_| !own.is_open) {
            let mut next = sample.clone();
            next.point = section.point.clone();
            let zeros = section.vanishing.iter().chain(&stack.nullified);
            (next.signs).extend(zeros.map(|&number| ((level, number), Signs::ZERO)));
            if let Some(found) = self.enter(next, level)? {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    fn sector(
        &self,
        below: &Sample,
        level: usize,
        stack: &Stack,
        index: usize,
    ) -> Result<Sample, Stop> {
        let variable = self.projection.levels[level].variable;
        let value = stack.line.sample(index, self.work)?;
        let zeros = stack
            .nullified
            .iter()
            .map(|&number| ((level, number), Signs::ZERO));
        Ok(Sample {
            point: below.point.with_rational(variable, value),
            has_extent: true,
            signs: below.signs.clone().into_iter().chain(zeros).collect(),
        })
    }

    /// Goes on from a sample that has just got a value at this level, unless a condition fails.
    fn enter(&mut self, mut sample: Sample, level: usize) -> Result<Option<AlgebraicPoint>, Stop> {
        // Equations come first in the list. They are tried last, as a zero is the costliest sign.
        for condition in self.projection.conditions.iter().rev() {
            if condition.factors.iter().all(|((own, _), _)| *own != level) {
                continue;
            }
            let mut product = Signs::POSITIVE;
            for &(place, power) in &condition.factors {
                let sign = match sample.signs.get(&place) {
                    Some(&sign) => sign,
                    None if place.0 > level => Signs::ANY,
                    None => {
                        let f = &self.projection.levels[place.0].polynomials[place.1];
                        let sign = sample.point.sign_of(f, self.work)?;
                        *sample.signs.entry(place).or_insert(sign)
                    }
                };
                product = product * sign.pow(power);
            }
            if !product.meets(condition.signs) {
                return Ok(None);
            }
        }
        self.above(&sample, level + 1)
    }

    fn stack(&mut self, sample: &Sample, index: usize) -> Result<Stack, Stop> {
        let level = &self.projection.levels[index];
        let (v, is_last) = (level.variable, index + 1 == self.projection.levels.len());
        let mut stack = Stack {
            line: Line::default(),
            nullified: Vec::new(),
            is_of_equation: false,
        };
        for (number, f) in level.polynomials.iter().enumerate() {
            let is_equation = level.has_equation && number == 0;
            if let Some(roots) = self.roots(sample, f, v)? {
                stack.line.insert(roots, number, self.work)?;
                stack.is_of_equation = is_equation;
                if is_equation {
                    break;
                }
                continue;
            }
            stack.nullified.push(number);
            if sample.has_extent {
                self.is_complete &= is_last && !(is_equation && self.projection.is_restricted);
            } else if !is_last {
                let roots = self.delineating_roots(sample, f, v)?;
                stack.line.insert(roots, number, self.work)?;
            }
        }
        if stack.is_of_equation && sample.has_extent && !is_last {
            for f in &level.polynomials[1..] {
                self.is_complete &= !sample.point.trim(f, v, self.work)?.is_zero();
            }
        }
        Ok(stack)
    }

    /// The roots of an irreducible polynomial, unless it vanishes along the whole line.
    fn roots(
        &self,
        sample: &Sample,
        f: &IntPoly,
        v: usize,
    ) -> Result<Option<Vec<AlgebraicPoint>>, Stop> {
        if f.variables() == [v] {
            return sample.point.roots_of_irreducible(f, v, self.work).map(Some);
        }
        self.any_roots(sample, f, v)
    }

    fn any_roots(
        &self,
        sample: &Sample,
        f: &IntPoly,
        v: usize,
    ) -> Result<Option<Vec<AlgebraicPoint>>, Stop> {
        match sample.point.extensions(f, v, self.work) {
            Ok(roots) => Ok(Some(roots)),
            Err(CellsError::Nullified) => Ok(None),
            Err(CellsError::Limit(stop)) => Err(stop),
        }
    }

    /// Where `f` vanishes along the whole line over a point, it does so to a constant order except
    /// at the roots of its first partial derivative that does not.
    fn delineating_roots(
        &self,
        sample: &Sample,
        f: &IntPoly,
        v: usize,
    ) -> Result<Vec<AlgebraicPoint>, Stop> {
        let mut derivatives = BTreeSet::from([f.clone()]);
        loop {
            let gradient = |g: IntPoly| g.variables().into_iter().map(move |v| g.derivative(v));
            derivatives = derivatives.into_iter().flat_map(gradient).collect();
            for g in &derivatives {
                if let Some(roots) = self.any_roots(sample, g, v)? {
                    return Ok(roots);
                }
            }
        }
    }
}
