//! A place for a point.

use porism_geometry::Id;
use serde::{Deserialize, Serialize};

use crate::plane::Xy;

/// A place for one of a figure's points.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
pub struct Spot {
    /// Which object of the figure it is, counting in the order in which the sheet builds them.
    pub object: usize,
    pub at: [f64; 2],
}

impl Spot {
    pub fn list(positions: &[(Id, Xy)]) -> Vec<Spot> {
        positions
            .iter()
            .map(|&(id, at)| Spot {
                object: id.index(),
                at,
            })
            .collect()
    }
}
