//! A second opinion on a claim: the figure worked out by the [school formulas](crate::school).

mod sizes;
#[cfg(test)]
mod tests;

use std::cell::Cell;

use num_traits::ToPrimitive;
use rustc_hash::FxHashMap;

use crate::figure::Figure;
use crate::id::{Id, Layout, extent};
use crate::school::measures::{Amount, Angle};
use crate::school::{Inputs, Place, Real};
use crate::table::entry::Origin;

/// What a real figure says of a claim. Each number is a share of the figure's size.
#[derive(Clone, Copy, Debug)]
pub struct Appraisal {
    /// How far the figure is from one in which something does not exist, or a denied relation holds.
    pub clearance: f64,
    /// How far it is from meeting the hypotheses.
    pub misfit: f64,
    /// How far the claim is from holding.
    pub error: f64,
}

impl Appraisal {
    /// Whether the figure meets the hypotheses, as far as rounding lets one tell.
    pub fn fits(self) -> bool {
        self.clearance > 1e-6 && self.misfit < 1e-8
    }

    /// Whether it does so with such room to spare that it may overrule the prover.
    pub fn clearly_fits(self) -> bool {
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
                Origin::Built(construction) => (construction.school)(&inputs),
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
    pub fn appraise(&self, claim: Id, objects: &[Id], layout: &Layout) -> Appraisal {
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
        Appraisal {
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
