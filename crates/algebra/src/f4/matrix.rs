//! The pattern of a Macaulay matrix. It names its coefficients but holds none, so one pattern
//! serves every prime.

use std::ops::Range;

/// A multiple of a monic polynomial, or of its tail alone.
#[derive(Clone)]
pub(super) struct Row {
    /// Which list of an [`Image`](super::Image) has the coefficients of the tail.
    pub(super) source: usize,
    /// The column of the coefficient 1, unless the row is a tail.
    pub(super) lead: Option<u32>,
    /// Where in [`Matrix::entries`] the columns of the tail are.
    pub(super) tail: Range<usize>,
}

/// Reducer `i` leads in column `i`. The columns that no reducer leads in come after those, and
/// within each of the two parts the monomials decrease.
pub(super) struct Matrix {
    pub(super) reducers: Vec<Row>,
    /// The rows to be reduced.
    pub(super) rows: Vec<Row>,
    pub(super) entries: Vec<u32>,
    pub(super) width: usize,
}

impl Matrix {
    #[inline(always)]
    pub(super) fn tail(&self, row: &Row) -> &[u32] {
        &self.entries[row.tail.clone()]
    }

    /// The chosen rows, with only the reducers and columns that they can reach, and the new number
    /// of each old column that is left.
    pub(super) fn restricted(&self, chosen: &[usize]) -> (Matrix, Vec<u32>) {
        let mut is_reached = vec![false; self.width];
        let (mut reducers, mut length) = (Vec::new(), 0);
        let mut reach = |is_reached: &mut [bool], row: &Row| {
            row.lead
                .iter()
                .chain(self.tail(row))
                .for_each(|&column| is_reached[column as usize] = true);
            length += row.tail.len();
        };
        chosen
            .iter()
            .for_each(|&row| reach(&mut is_reached, &self.rows[row]));
        for (column, reducer) in self.reducers.iter().enumerate() {
            if is_reached[column] {
                reach(&mut is_reached, reducer);
                reducers.push(reducer);
            }
        }
        let mut width = 0;
        let number = |&is_reached: &bool| {
            width += usize::from(is_reached);
            (width as u32).wrapping_sub(1)
        };
        let renumbered: Vec<u32> = is_reached.iter().map(number).collect();
        let mut entries = Vec::with_capacity(length);
        let mut copy = |row: &Row| {
            let start = entries.len();
            entries.extend(
                self.tail(row)
                    .iter()
                    .map(|&column| renumbered[column as usize]),
            );
            let lead = row.lead.map(|column| renumbered[column as usize]);
            Row {
                source: row.source,
                lead,
                tail: start..entries.len(),
            }
        };
        let reducers = reducers.into_iter().map(&mut copy).collect();
        let rows = chosen.iter().map(|&row| copy(&self.rows[row])).collect();
        (
            Matrix {
                reducers,
                rows,
                entries,
                width,
            },
            renumbered,
        )
    }
}
