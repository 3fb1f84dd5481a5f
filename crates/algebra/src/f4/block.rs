//! Eight dense rows that are reduced together, so that each sparse row is read once for all.

use super::kernel::{Kernel, LANES, Lanes};
use super::matrix::{Matrix, Row};
use super::{Field, Image};
use crate::{Budget, Stop};

/// How many matrix entries may pass between two polls of the budget.
const POLL_INTERVAL: usize = 1 << 18;

/// A reduced row. The columns of its tail increase.
#[derive(Default)]
pub(super) struct Reduced {
    /// Which row of the matrix it came from.
    pub(super) origin: usize,
    /// The column of its leading coefficient 1, if it is more than a tail.
    pub(super) lead: u32,
    pub(super) columns: Vec<u32>,
    pub(super) coefficients: Vec<u32>,
}

/// Between two uses, all of its sums are zero.
pub(super) struct Block<'a> {
    matrix: &'a Matrix,
    image: &'a Image,
    field: Field,
    kernel: Kernel,
    budget: &'a Budget,
    unpolled: usize,
    sums: Vec<Lanes>,
    /// The columns that may be nonzero once the reducers have been applied.
    live: Vec<u32>,
}

impl<'a> Block<'a> {
    pub(super) fn new(
        matrix: &'a Matrix,
        image: &'a Image,
        budget: &'a Budget,
    ) -> Result<Self, Stop> {
        budget.reserve(matrix.width.saturating_mul(size_of::<Lanes>()))?;
        let (field, kernel, sums) = (
            image.field,
            Kernel::best(),
            vec![Lanes::default(); matrix.width],
        );
        Ok(Self {
            matrix,
            image,
            field,
            kernel,
            budget,
            unpolled: 0,
            sums,
            live: Vec::new(),
        })
    }

    /// Puts a row of the matrix in an empty lane.
    pub(super) fn load_row(&mut self, lane: usize, row: &Row) {
        self.load(lane, self.matrix.tail(row), &self.image.tails[row.source]);
        self.load(lane, row.lead.as_slice(), &[self.field.one]);
    }

    pub(super) fn load(&mut self, lane: usize, columns: &[u32], coefficients: &[u32]) {
        for (&column, &coefficient) in columns.iter().zip(coefficients) {
            self.sums[column as usize].0[lane] = coefficient.into();
        }
    }

    /// Fills each lane with a random combination of all rows of the matrix.
    pub(super) fn load_mixture(&mut self) -> Result<(), Stop> {
        let mut random = fastrand::Rng::with_seed(self.field.p.into());
        for row in &self.matrix.rows {
            let factors = Lanes([0; LANES].map(|_| random.u32(..self.field.p).into()));
            self.subtract(
                &factors,
                self.matrix.tail(row),
                &self.image.tails[row.source],
            )?;
            self.subtract(&factors, row.lead.as_slice(), &[self.field.one])?;
        }
        Ok(())
    }

    /// Clears every column that a reducer of the matrix leads in.
    pub(super) fn apply_reducers(&mut self) -> Result<(), Stop> {
        self.budget.check()?;
        for (column, reducer) in self.matrix.reducers.iter().enumerate() {
            if !self.sums[column].is_zero() {
                let factors = std::mem::take(&mut self.sums[column]);
                self.subtract(
                    &factors,
                    self.matrix.tail(reducer),
                    &self.image.tails[reducer.source],
                )?;
            }
        }
        Ok(())
    }

    /// Clears the leading columns of `pivots`, none of which may occur in a later one.
    pub(super) fn apply(&mut self, pivots: &[Reduced]) -> Result<(), Stop> {
        for pivot in pivots {
            let factors = std::mem::take(&mut self.sums[pivot.lead as usize]);
            self.subtract(&factors, &pivot.columns, &pivot.coefficients)?;
        }
        Ok(())
    }

    #[inline(always)]
    fn subtract(
        &mut self,
        factors: &Lanes,
        columns: &[u32],
        coefficients: &[u32],
    ) -> Result<(), Stop> {
        (self.kernel.subtract_sparse)(self.field, &mut self.sums, factors, columns, coefficients);
        self.unpolled += columns.len() + 1;
        if self.unpolled > POLL_INTERVAL {
            self.unpolled = 0;
            self.budget.check()?;
        }
        Ok(())
    }

    /// Empties the block into new pivots, one for each lane that is independent of those before.
    pub(super) fn drain_pivots(&mut self, origins: &[usize]) -> Result<Vec<Reduced>, Stop> {
        let mut pivots = Vec::new();
        self.find_live_columns();
        for (lane, &origin) in origins.iter().enumerate() {
            let value = |column: u32| self.field.plain(self.sums[column as usize].0[lane]);
            let Some(first) = self.live.iter().position(|&column| value(column) != 0) else {
                continue;
            };
            let lead = self.live[first];
            let tail = self.read(lane, first + 1, self.field.normaliser(value(lead)));
            pivots.push(Reduced {
                origin,
                lead,
                ..tail
            });
            if lane + 1 < origins.len() {
                self.apply(&pivots[pivots.len() - 1..])?;
            }
        }
        self.clear();
        Ok(pivots)
    }

    /// Empties the block, and gives the first `count` lanes as they are.
    pub(super) fn drain_tails(&mut self, count: usize) -> Vec<Reduced> {
        self.find_live_columns();
        let tails = (0..count)
            .map(|lane| self.read(lane, 0, self.field.radix))
            .collect();
        self.clear();
        tails
    }

    fn find_live_columns(&mut self) {
        for column in self.matrix.reducers.len()..self.matrix.width {
            let lanes = &mut self.sums[column];
            if lanes.is_zero() {
                continue;
            }
            if lanes.0.iter().any(|&sum| self.field.plain(sum) != 0) {
                self.live.push(column as u32);
            } else {
                *lanes = Lanes::default();
            }
        }
    }

    /// One lane from the live column of position `start` on, times `factor` over R.
    fn read(&self, lane: usize, start: usize, factor: u32) -> Reduced {
        let live = &self.live[start..];
        let (mut columns, mut coefficients, mut length) =
            (vec![0; live.len()], vec![0; live.len()], 0);
        for &column in live {
            let value = self.field.plain(self.sums[column as usize].0[lane]);
            (columns[length], coefficients[length]) = (column, self.field.mul(value, factor));
            length += usize::from(value != 0);
        }
        for list in [&mut columns, &mut coefficients] {
            list.truncate(length);
            list.shrink_to_fit();
        }
        Reduced {
            columns,
            coefficients,
            ..Reduced::default()
        }
    }

    fn clear(&mut self) {
        for column in self.live.drain(..) {
            self.sums[column as usize] = Lanes::default();
        }
    }
}
