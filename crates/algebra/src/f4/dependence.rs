//! The dense linear algebra of a change of order: is each new vector independent of those before?

use rustc_hash::FxHashMap;

use super::kernel::{Kernel, LANES, Lanes};
use super::{Field, Image};
use crate::{Budget, Stop};

/// A variable times an axis of the quotient ring.
pub(super) enum Product {
    Axis(u32),
    /// Minus the tail of this source, whose terms lie along these axes.
    Rewritten {
        source: usize,
        axes: Vec<u32>,
    },
}

/// The product of a variable and the independent vector of index `parent`.
#[derive(Clone, Copy)]
pub(super) struct Visit {
    pub(super) parent: usize,
    pub(super) variable: usize,
}

type Dense = Vec<[u32; LANES]>;

/// A row of the work has two halves: a vector, and its coefficients in the independent vectors.
pub(super) struct Dependence {
    field: Field,
    kernel: Kernel,
    /// The number of [`Lanes`] in the first half.
    half: usize,
    /// The independent vectors, in plain form.
    vectors: Vec<Vec<u32>>,
    /// Their echelon form: each pivot, and its row from the lanes that hold the pivot on.
    echelon: Vec<(usize, Dense)>,
    /// The tails that have been used, spread out along the axes, by source.
    tails: FxHashMap<usize, Dense>,
}

impl Dependence {
    /// Begins with the vector of the monomial 1, which is the first axis.
    pub(super) fn new(field: Field, dimension: usize, budget: &Budget) -> Result<Self, Stop> {
        budget.reserve(dimension * dimension * 8)?;
        let half = dimension.div_ceil(LANES);
        let (vectors, echelon, tails) = Default::default();
        let mut space = Self {
            field,
            kernel: Kernel::best(),
            half,
            vectors,
            echelon,
            tails,
        };
        let mut sums = space.empty_row();
        sums[0].0[0] = field.one.into();
        space.insert(sums);
        Ok(space)
    }

    /// Whether all the products that a visit needs are known.
    pub(super) fn can_multiply(&self, visit: Visit, products: &[Option<Product>]) -> bool {
        self.vectors[visit.parent]
            .iter()
            .zip(products)
            .all(|(&value, known)| value == 0 || known.is_some())
    }

    /// Forms a new vector v. If v + Σ cᵢ·vᵢ = 0, it gives the stored cᵢ, for the latest vᵢ first.
    pub(super) fn visit(
        &mut self,
        visit: Visit,
        products: &[Option<Product>],
        image: &Image,
    ) -> Option<Vec<u32>> {
        let (field, mut sums) = (self.field, self.empty_row());
        for (&value, product) in self.vectors[visit.parent].iter().zip(products) {
            match product.as_ref().filter(|_| value != 0) {
                Some(&Product::Axis(axis)) => {
                    let sum = &mut sums[axis as usize / LANES].0[axis as usize % LANES];
                    *sum = field.accumulate(*sum, value, field.one);
                }
                Some(Product::Rewritten { source, axes }) => {
                    let tail = self
                        .tails
                        .entry(*source)
                        .or_insert_with(|| spread(axes, &image.tails[*source]));
                    (self.kernel.subtract_dense)(field, &mut sums, value, tail);
                }
                None => {}
            }
        }
        self.insert(sums)
    }

    fn empty_row(&self) -> Vec<Lanes> {
        vec![Lanes::default(); self.half + self.vectors.len() / LANES + 1]
    }

    fn insert(&mut self, mut sums: Vec<Lanes>) -> Option<Vec<u32>> {
        let (field, count, half) = (self.field, self.vectors.len(), self.half);
        let plain = |sums: &[Lanes]| -> Dense {
            sums.iter()
                .map(|lanes| lanes.0.map(|sum| field.plain(sum)))
                .collect()
        };
        let vector = plain(&sums[..half]).into_flattened();
        sums[half + count / LANES].0[count % LANES] = field.one.into();
        for (pivot, row) in &self.echelon {
            let factor = field.plain(sums[pivot / LANES].0[pivot % LANES]);
            if factor != 0 {
                (self.kernel.subtract_dense)(field, &mut sums[pivot / LANES..], factor, row);
            }
        }
        let reduced = plain(&sums);
        let (rest, history) = reduced.as_flattened().split_at(half * LANES);
        let Some(pivot) = rest.iter().position(|&value| value != 0) else {
            return Some(
                history[..count]
                    .iter()
                    .rev()
                    .map(|&value| field.stored(value))
                    .collect(),
            );
        };
        let factor = field.normaliser(rest[pivot]);
        let row = reduced[pivot / LANES..]
            .iter()
            .map(|values| values.map(|value| field.mul(value, factor)));
        self.echelon.push((pivot, row.collect()));
        self.vectors.push(vector);
        None
    }
}

fn spread(axes: &[u32], coefficients: &[u32]) -> Dense {
    let mut dense = vec![
        [0; LANES];
        axes.iter()
            .max()
            .map_or(0, |&last| last as usize / LANES + 1)
    ];
    for (&axis, &coefficient) in axes.iter().zip(coefficients) {
        dense.as_flattened_mut()[axis as usize] = coefficient;
    }
    dense
}
