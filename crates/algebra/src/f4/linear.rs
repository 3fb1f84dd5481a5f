//! The linear algebra of one round, block by block. Every row is reduced in full, so a basis over
//! GF(p) is certain.

use std::sync::{Mutex, OnceLock};

use super::Image;
use super::block::{Block, Reduced};
use super::kernel::LANES;
use super::matrix::Matrix;
use crate::{Budget, Stop, parallel};

/// Below this many operations on lanes, a thread costs more than it saves.
const WORTH_A_THREAD: usize = 1 << 17;

/// A matrix with its coefficients modulo one prime.
pub(super) struct System<'a> {
    pub(super) matrix: &'a Matrix,
    pub(super) image: &'a Image,
    pub(super) budget: &'a Budget,
}

impl System<'_> {
    /// The reduced echelon form of the chosen rows modulo the reducers, greatest lead first. No
    /// more blocks are begun once `rank` rows are found. `report` hears how many rows were begun.
    pub(super) fn echelon(
        &self,
        chosen: &[usize],
        rank: usize,
        report: &(dyn Fn(usize) + Sync),
    ) -> Result<Vec<Reduced>, Stop> {
        // Pivots are only ever added, so a block needs the lock for just the latest and its own.
        let slots: Vec<OnceLock<Reduced>> = chosen.iter().map(|_| OnceLock::new()).collect();
        let adding = Mutex::new(());
        let apply_from = |block: &mut Block, mut next: usize| {
            while let Some(pivot) = slots.get(next).and_then(OnceLock::get) {
                block.apply(std::slice::from_ref(pivot))?;
                next += 1;
            }
            Ok(next)
        };
        self.in_blocks(
            chosen.len(),
            self.matrix.entries.len(),
            &|block, start, end| {
                if rank == 0 || slots.get(rank - 1).and_then(OnceLock::get).is_some() {
                    return Ok(Vec::new());
                }
                report(start);
                for (lane, &row) in chosen[start..end].iter().enumerate() {
                    block.load_row(lane, &self.matrix.rows[row]);
                }
                block.apply_reducers()?;
                let applied = apply_from(block, 0)?;
                let _turn = adding.lock().expect("no block panics");
                let vacant = &slots[apply_from(block, applied)?..];
                for (slot, pivot) in vacant.iter().zip(block.drain_pivots(&chosen[start..end])?) {
                    slot.get_or_init(|| pivot);
                }
                Ok(Vec::new())
            },
        )?;
        let pivots: Vec<_> = slots.into_iter().map_while(OnceLock::into_inner).collect();
        let mut reduced = self.substitute_back(&pivots)?;
        reduced.sort_by_key(|row| row.lead);
        Ok(reduced)
    }

    /// Reduces each pivot by those that were found after it.
    fn substitute_back(&self, pivots: &[Reduced]) -> Result<Vec<Reduced>, Stop> {
        let size = pivots.iter().map(|pivot| pivot.columns.len()).sum();
        let mut reduced = self.in_blocks(pivots.len(), size, &|block, start, end| {
            for (lane, pivot) in pivots[start..end].iter().enumerate() {
                block.load(lane, &pivot.columns, &pivot.coefficients);
            }
            block.apply(&pivots[start + 1..])?;
            Ok(block.drain_tails(end - start))
        })?;
        for (row, pivot) in reduced.iter_mut().zip(pivots) {
            (row.origin, row.lead) = (pivot.origin, pivot.lead);
        }
        Ok(reduced)
    }

    /// What the reducers leave of each row.
    pub(super) fn remainders(&self) -> Result<Vec<Reduced>, Stop> {
        self.in_blocks(
            self.matrix.rows.len(),
            self.matrix.entries.len(),
            &|block, start, end| {
                for (lane, row) in self.matrix.rows[start..end].iter().enumerate() {
                    block.load_row(lane, row);
                }
                block.apply_reducers()?;
                Ok(block.drain_tails(end - start))
            },
        )
    }

    /// Whether the reducers and `pivots` span all the rows, judged by eight random combinations.
    pub(super) fn is_spanned_by(&self, pivots: &[Reduced]) -> Result<bool, Stop> {
        let mut block = Block::new(self.matrix, self.image, self.budget)?;
        block.load_mixture()?;
        block.apply_reducers()?;
        block.apply(pivots)?;
        Ok(block
            .drain_tails(LANES)
            .iter()
            .all(|rest| rest.columns.is_empty()))
    }

    /// Joins the results of `task` on each block of `count` rows, which meets about `size` entries.
    fn in_blocks(&self, count: usize, size: usize, task: &BlockTask) -> Result<Vec<Reduced>, Stop> {
        let blocks = count.div_ceil(LANES);
        let threads = self
            .budget
            .threads()
            .min(blocks.saturating_mul(size) / WORTH_A_THREAD);
        let workspace = || Block::new(self.matrix, self.image, self.budget);
        let rows = parallel::map(threads, blocks, workspace, |block, index| {
            task(block, index * LANES, count.min((index + 1) * LANES))
        })?;
        Ok(rows.into_iter().flatten().collect())
    }
}

/// Work on the rows from a start to an end, in an empty block.
type BlockTask<'a> = dyn Fn(&mut Block, usize, usize) -> Result<Vec<Reduced>, Stop> + Sync + 'a;
