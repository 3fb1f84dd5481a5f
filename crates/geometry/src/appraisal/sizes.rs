//! The sizes of quantities and angles in a real figure, by the school formulas.

use crate::figure::Figure;
use crate::id::{Id, Layout};
use crate::school::Real;

impl Figure {
    /// The value of a quantity, or an angle in degrees. `objects` must include all it is built from.
    pub fn size(&self, id: Id, objects: &[Id], layout: &Layout) -> Option<f64> {
        let size = match self.work_out(objects, layout).0[&id] {
            Real::Quantity(amount) => amount.value,
            Real::Angle(angle) if angle.is_directed => angle.degrees.rem_euclid(180.0),
            Real::Angle(angle) => angle.degrees,
            _ => return None,
        };
        size.is_finite().then_some(size)
    }

    /// How far the figure is from making two quantities or ordinary angles equal, as a share of its size.
    pub fn gap(&self, sides: [Id; 2], objects: &[Id], layout: &Layout) -> f64 {
        let (values, ..) = self.work_out(objects, layout);
        match sides.map(|id| &values[&id]) {
            [Real::Quantity(left), Real::Quantity(right)] => {
                let gap = (left.value - right.value).abs();
                gap / (left.spread + right.spread + gap + f64::MIN_POSITIVE)
            }
            [Real::Angle(left), Real::Angle(right)] => (left.degrees - right.degrees).abs() / 180.0,
            _ => f64::NAN,
        }
    }
}
