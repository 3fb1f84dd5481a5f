//! How the objects of a figure are referred to.

/// An object of a figure. Later objects have greater ids.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Id(pub usize);

impl Id {
    /// Its position among the figure's objects.
    pub fn index(self) -> usize {
        self.0
    }
}

/// Where free points are drawn and which places others should be near, by id.
pub type Layout = Vec<Option<[f64; 2]>>;

/// The size of a drawing: the larger side of the box around its points.
pub fn extent(layout: &Layout) -> f64 {
    let side = |axis: usize| {
        let values = layout.iter().flatten().map(|at| at[axis]);
        values.clone().fold(f64::MIN, f64::max) - values.fold(f64::MAX, f64::min)
    };
    Some(side(0).max(side(1)))
        .filter(|size| size.is_normal() && *size > 0.0)
        .unwrap_or(1.0)
}
