//! A figure worked out in floating point, by school formulas.
//!
//! This is a second opinion on every verdict, so it shares no formula with [`plane`](crate::plane),
//! from which the prover's polynomials come. It takes each relation as it was stated: an angle has
//! its size, a length is not negative, and curves touch only where one can see it.
//!
//! Points that slide or are chosen are not found here. Their places are given, and checked.

pub(crate) mod curves;
pub(crate) mod measures;
pub(crate) mod points;
pub(crate) mod relations;
#[cfg(test)]
mod tests;

use std::cell::Cell;

use num_complex::Complex64;
use num_traits::ToPrimitive;
use rustc_hash::FxHashMap;

use crate::figure::{Figure, Id, Layout, Origin};
use crate::trace::extent;
use curves::{Curve, Line};
use measures::{Amount, Angle};

/// A point, or a vector.
pub(crate) type Place = Complex64;

/// An object of a real figure.
#[derive(Clone, Debug)]
pub(crate) enum Real {
    Point(Place),
    Curve(Curve),
    Quantity(Amount),
    Angle(Angle),
    /// How far it is from holding, as a share of the figure's size.
    Relation(f64),
}

/// The arguments of a construction, and the means to say what it needs of them.
pub(crate) struct Inputs<'a> {
    values: Vec<&'a Real>,
    /// Where the point that is being made was put, if it slides or is chosen.
    place: Place,
    /// The size of the figure.
    size: f64,
    clearance: &'a Cell<f64>,
    misfit: &'a Cell<f64>,
}

macro_rules! getter {
    ($name:ident: $Type:ty, $pattern:pat => $inner:ident) => {
        pub(crate) fn $name(&self, position: usize) -> $Type {
            match *self.values[position] {
                $pattern => $inner,
                _ => unreachable!("arguments are checked against their slots"),
            }
        }
    };
}

impl Inputs<'_> {
    getter!(point: Place, Real::Point(it) => it);
    getter!(line: Line, Real::Curve(Curve::Line(it)) => it);
    getter!(curve: Curve, Real::Curve(it) => it);
    getter!(quantity: Amount, Real::Quantity(it) => it);
    getter!(angle: Angle, Real::Angle(it) => it);

    fn points(&self) -> Vec<Place> {
        (0..self.values.len()).map(|i| self.point(i)).collect()
    }

    fn triple(&self, first: usize) -> [Place; 3] {
        [0, 1, 2].map(|i| self.point(first + i))
    }

    /// The object exists only if this number, of about the order of 1, is not zero.
    fn needs(&self, margin: f64) {
        let margin = if margin.is_nan() { 0.0 } else { margin.abs() };
        self.clearance.set(self.clearance.get().min(margin));
    }

    /// The object is what it should be only if this length is zero.
    fn expects_zero(&self, length: f64) {
        let error = (length / self.size).abs();
        let error = if error.is_nan() { 1.0 } else { error };
        self.misfit.set(self.misfit.get().max(error));
    }

    /// The direction from one point to another, which must differ.
    fn direction(&self, from: Place, to: Place) -> Place {
        let length = (to - from).norm();
        self.needs(length / self.size);
        (to - from) / length
    }
}

fn dot(u: Place, v: Place) -> f64 {
    (u.conj() * v).re
}

fn cross(u: Place, v: Place) -> f64 {
    (u.conj() * v).im
}

/// What a real figure says of a claim. Each number is a share of the figure's size.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Evaluation {
    /// How far the figure is from one in which something does not exist, or a denied relation holds.
    pub clearance: f64,
    /// How far it is from meeting the hypotheses.
    pub misfit: f64,
    /// How far the claim is from holding.
    pub error: f64,
}

impl Evaluation {
    /// Whether the figure meets the hypotheses, as far as rounding lets one tell.
    pub(crate) fn fits(self) -> bool {
        self.clearance > 1e-6 && self.misfit < 1e-8
    }

    /// Whether it does so with such room to spare that it may overrule the prover.
    pub(crate) fn clearly_fits(self) -> bool {
        self.clearance > 2e-3 && self.misfit < 1e-11
    }
}

impl Figure {
    /// Each object, with the clearance and the misfit of the constructions alone.
    fn work_out(&self, objects: &[Id], layout: &Layout) -> (FxHashMap<Id, Real>, f64, f64) {
        let (sketch, size) = (self.sketch(objects, layout), extent(layout));
        let (clearance, misfit) = (Cell::new(1.0), Cell::new(0.0));
        let mut values: FxHashMap<Id, Real> = FxHashMap::default();
        for &id in objects {
            let is_placed = self.is_movable(id) || self.is_chosen(id);
            let [x, y] = match is_placed {
                true => sketch.point(id).at.drawn(),
                false => [f64::NAN; 2],
            };
            let inputs = Inputs {
                values: self.arguments(id).iter().map(|id| &values[id]).collect(),
                place: Place::new(x, y),
                size,
                clearance: &clearance,
                misfit: &misfit,
            };
            let float = |q: &num_rational::BigRational| q.to_f64().unwrap_or(f64::NAN);
            let value = match &self.objects[id.0].origin {
                Origin::Free => Real::Point(inputs.place),
                Origin::Number(q) => Real::Quantity(Amount::exactly(float(q))),
                Origin::Degrees(q) => Real::Angle(Angle::ordinary(float(q))),
                Origin::Built(construction) => (construction.evaluate)(&inputs),
            };
            match value {
                // A point that far away is as good as one at infinity.
                Real::Point(at) if !is_placed => inputs.needs(size / distance_from(layout, at)),
                Real::Relation(error) if error.is_nan() => inputs.needs(0.0),
                _ => {}
            }
            values.insert(id, value);
        }
        (values, clearance.get(), misfit.get())
    }

    /// `objects` must include the claim, the assumptions and all that they are built from.
    pub(crate) fn evaluate(&self, claim: Id, objects: &[Id], layout: &Layout) -> Evaluation {
        let (values, mut clearance, mut misfit) = self.work_out(objects, layout);
        let error = |id: Id| match values[&id] {
            Real::Relation(error) => error,
            _ => unreachable!("only relations are assumed and claimed"),
        };
        for &(relation, holds) in &self.assumptions {
            match holds {
                true => misfit = misfit.max(error(relation)),
                false => clearance = clearance.min(error(relation)),
            }
        }
        Evaluation {
            clearance,
            misfit,
            error: error(claim),
        }
    }
}

fn distance_from(layout: &Layout, at: Place) -> f64 {
    let [x, y] = layout.iter().flatten().next().copied().unwrap_or_default();
    (at - Place::new(x, y)).norm()
}
