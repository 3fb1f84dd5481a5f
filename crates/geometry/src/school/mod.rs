//! A figure worked out in floating point, by school formulas.
//!
//! This is a second opinion on every verdict, so it shares no formula with [`plane`](crate::plane),
//! from which the prover's polynomials come. It takes each relation as it was stated: an angle has
//! its size, a length is not negative, and curves touch only where one can see it.
//!
//! Points that slide or are chosen are not found here. Their places are given, and checked.

mod circles;
pub(crate) mod curves;
pub(crate) mod measures;
mod order;
mod points;
mod relations;
mod shapes;

use std::cell::Cell;

use num_complex::Complex64;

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
    pub values: Vec<&'a Real>,
    /// Where the point that is being made was put, if it slides or is chosen.
    pub place: Place,
    /// The size of the figure.
    pub size: f64,
    pub clearance: &'a Cell<f64>,
    pub misfit: &'a Cell<f64>,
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
    pub(crate) fn needs(&self, margin: f64) {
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

pub(crate) fn cross(u: Place, v: Place) -> f64 {
    (u.conj() * v).im
}
