//! Recording a computation modulo one prime, and replaying it modulo others (Traverso's trace).
//!
//! A trace keeps only the rows that gave something new, so a replay does no symbolic work and no
//! reduction to zero. A prime for which a replay comes out in another shape is refused.
//!
//! A replay cannot notice a row that vanished only because the recording prime was unlucky. So a
//! *witness* prime follows the recording round by round, while the whole matrix is at hand, and
//! confirms that the rows left out vanish for it too.

use super::block::Reduced;
use super::fglm::Conversion;
use super::linear::System;
use super::matrix::Matrix;
use super::{Halt, Image};
use crate::effort::Effort;
use crate::sort::sort_by;
use crate::{Budget, Stop};

/// A polynomial that a round made: its source, and the columns of its lead and its tail.
#[derive(Clone)]
pub(super) struct Made {
    pub(super) source: usize,
    pub(super) lead: u32,
    pub(super) tail: Vec<u32>,
}

enum Operation {
    Echelon(Matrix, Vec<Made>),
    Remainders(Matrix, Vec<Made>),
    Conversion(Conversion),
}

#[derive(Default)]
pub(crate) struct Trace(Vec<Operation>);

impl Trace {
    /// Extends an image of the generators by all that the recording made. It is false if the
    /// prime is unlucky.
    pub(crate) fn replay(&self, image: &mut Image, budget: &Budget) -> Result<bool, Stop> {
        for operation in &self.0 {
            let fits = match operation {
                Operation::Echelon(matrix, made) => {
                    let all: Vec<_> = (0..matrix.rows.len()).collect();
                    let rows = System {
                        matrix,
                        image,
                        budget,
                    }
                    .echelon(&all, usize::MAX, &|_| ())?;
                    adopt(image, rows, made)
                }
                Operation::Remainders(matrix, made) => {
                    let rows = System {
                        matrix,
                        image,
                        budget,
                    }
                    .remainders()?;
                    adopt(image, rows, made)
                }
                Operation::Conversion(conversion) => conversion.replay(image, budget)?,
            };
            if !fits {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// Adds the tails of `rows` to an image, laid out as recorded, unless they have another shape.
fn adopt(image: &mut Image, rows: Vec<Reduced>, recorded: &[Made]) -> bool {
    if rows.len() != recorded.len() {
        return false;
    }
    for (row, made) in rows.into_iter().zip(recorded) {
        let mut tail = row.coefficients;
        if row.columns != made.tail {
            // Some coefficient may just happen to vanish modulo this prime.
            let mut terms = row.columns.iter().zip(tail).peekable();
            let coefficient = |column| {
                terms
                    .next_if(|&(own, _)| own == column)
                    .map_or(0, |term| term.1)
            };
            tail = made.tail.iter().map(coefficient).collect();
            if terms.next().is_some() {
                return false;
            }
        }
        if row.lead != made.lead {
            return false;
        }
        image.push(tail);
    }
    true
}

/// The numerical side of a first run. Without a witness it records nothing.
pub(crate) struct Recorder<'a> {
    pub(crate) image: Image,
    pub(crate) witness: Option<Image>,
    pub(crate) trace: Trace,
    pub(super) effort: Effort<'a>,
}

impl<'a> Recorder<'a> {
    pub(super) fn new(image: Image, witness: Option<Image>, effort: Effort<'a>) -> Self {
        Self {
            image,
            witness,
            trace: Trace::default(),
            effort,
        }
    }

    /// The new polynomials that the rows of a matrix span, greatest lead first. There are known to
    /// be at most `rank`.
    pub(super) fn echelon(
        &mut self,
        matrix: &Matrix,
        rank: usize,
        report: &(dyn Fn(usize) + Sync),
    ) -> Result<Vec<Made>, Halt> {
        self.effort
            .spend((matrix.rows.len() / 32).saturating_mul(matrix.entries.len()))?;
        let budget = self.effort.budget;
        let all: Vec<_> = (0..matrix.rows.len()).collect();
        let rows = System {
            matrix,
            image: &self.image,
            budget,
        }
        .echelon(&all, rank, report)?;
        let mut useful: Vec<_> = rows.iter().map(|row| row.origin).collect();
        sort_by(&mut useful, Ord::cmp);
        let made = self.keep(rows);
        if let Some(witness) = &mut self.witness {
            let system = System {
                matrix,
                image: witness,
                budget,
            };
            let rows = system.echelon(&useful, usize::MAX, &|_| ())?;
            let spans = useful.len() == all.len() || system.is_spanned_by(&rows)?;
            if !spans || !adopt(witness, rows, &made) {
                return Err(Halt::Unlucky);
            }
            let (matrix, numbers) = matrix.restricted(&useful);
            let renumbered = made.iter().map(|made| Made {
                source: made.source,
                lead: numbers[made.lead as usize],
                tail: made
                    .tail
                    .iter()
                    .map(|&column| numbers[column as usize])
                    .collect(),
            });
            self.trace
                .0
                .push(Operation::Echelon(matrix, renumbered.collect()));
        }
        Ok(made)
    }

    /// The normal form of each row of a matrix of tails.
    pub(super) fn remainders(&mut self, mut matrix: Matrix) -> Result<Vec<Made>, Halt> {
        let budget = self.effort.budget;
        let rows = System {
            matrix: &matrix,
            image: &self.image,
            budget,
        }
        .remainders()?;
        let made = self.keep(rows);
        if let Some(witness) = &mut self.witness {
            let rows = System {
                matrix: &matrix,
                image: witness,
                budget,
            }
            .remainders()?;
            if !adopt(witness, rows, &made) {
                return Err(Halt::Unlucky);
            }
            matrix.entries.shrink_to_fit();
            self.trace
                .0
                .push(Operation::Remainders(matrix, made.clone()));
        }
        Ok(made)
    }

    /// Notes a change of order that has been done in the image.
    pub(super) fn record_conversion(&mut self, conversion: Conversion) -> Result<(), Halt> {
        if let Some(witness) = &mut self.witness {
            if !conversion.replay(witness, self.effort.budget)? {
                return Err(Halt::Unlucky);
            }
            self.trace.0.push(Operation::Conversion(conversion));
        }
        Ok(())
    }

    /// Frees the coefficients of a polynomial that will not be used again.
    pub(super) fn release(&mut self, source: usize) {
        for image in [&mut self.image].into_iter().chain(&mut self.witness) {
            image.tails[source] = Vec::new();
        }
    }

    fn keep(&mut self, rows: Vec<Reduced>) -> Vec<Made> {
        let keep = |row: Reduced| Made {
            source: self.image.push(row.coefficients),
            lead: row.lead,
            tail: row.columns,
        };
        rows.into_iter().map(keep).collect()
    }
}
