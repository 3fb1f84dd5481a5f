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
use crate::{Budget, Stop, parallel};

/// A smaller matrix is confirmed sooner than a thread starts.
const ENTRIES_FOR_A_THREAD: usize = 1 << 13;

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

/// A round that the witness has yet to follow.
struct Round {
    matrix: Matrix,
    /// The rows that gave something new, and what they gave.
    useful: Vec<usize>,
    made: Vec<Made>,
    /// The sources that later rounds do not need.
    released: Vec<usize>,
}

impl Round {
    fn confirm(mut self, witness: &mut Image, budget: &Budget) -> Result<Operation, Halt> {
        let system = System {
            matrix: &self.matrix,
            image: witness,
            budget,
        };
        let rows = system.echelon(&self.useful, usize::MAX, &|_| ())?;
        let spans = self.useful.len() == self.matrix.rows.len() || system.is_spanned_by(&rows)?;
        if !spans || !adopt(witness, rows, &self.made) {
            return Err(Halt::Unlucky);
        }
        for source in self.released {
            witness.tails[source] = Vec::new();
        }
        let (matrix, numbers) = self.matrix.restricted(&self.useful);
        for made in &mut self.made {
            for column in made.tail.iter_mut().chain([&mut made.lead]) {
                *column = numbers[*column as usize];
            }
        }
        Ok(Operation::Echelon(matrix, self.made))
    }
}

/// The numerical side of a first run. Without a witness it records nothing.
pub(crate) struct Recorder<'a> {
    pub(crate) image: Image,
    pub(crate) witness: Option<Image>,
    pub(crate) trace: Trace,
    pub(super) effort: Effort<'a>,
    unconfirmed: Option<Round>,
}

impl<'a> Recorder<'a> {
    pub(super) fn new(image: Image, witness: Option<Image>, effort: Effort<'a>) -> Self {
        Self {
            image,
            witness,
            trace: Trace::default(),
            effort,
            unconfirmed: None,
        }
    }

    /// The new polynomials that the rows of a matrix span, greatest lead first. There are known to
    /// be at most `rank`. A call of [`confirm_during`](Self::confirm_during) must follow.
    pub(super) fn echelon(
        &mut self,
        matrix: Matrix,
        rank: usize,
        report: &(dyn Fn(usize) + Sync),
    ) -> Result<Vec<Made>, Halt> {
        self.effort
            .spend((matrix.rows.len() / 32).saturating_mul(matrix.entries.len()))?;
        let budget = self.effort.budget;
        let all: Vec<_> = (0..matrix.rows.len()).collect();
        let rows = System {
            matrix: &matrix,
            image: &self.image,
            budget,
        }
        .echelon(&all, rank, report)?;
        let mut useful: Vec<_> = rows.iter().map(|row| row.origin).collect();
        useful.sort();
        let made = self.keep(rows);
        self.unconfirmed = self.witness.is_some().then(|| Round {
            matrix,
            useful,
            made: made.clone(),
            released: Vec::new(),
        });
        Ok(made)
    }

    /// Lets the witness follow the last round, beside symbolic `work` that takes one thread.
    pub(super) fn confirm_during<T>(
        &mut self,
        work: impl FnOnce(&mut Effort) -> Result<T, Halt>,
    ) -> Result<T, Halt> {
        let (Some(round), Some(witness)) = (self.unconfirmed.take(), &mut self.witness) else {
            return work(&mut self.effort);
        };
        let budget = self.effort.budget;
        let threads = budget
            .threads()
            .min(round.matrix.entries.len() / ENTRIES_FOR_A_THREAD);
        let others = budget.clone().with_threads(budget.threads() - 1);
        let (operation, result) = parallel::join(
            threads,
            || round.confirm(witness, &others),
            || work(&mut self.effort),
        );
        self.trace.0.push(operation?);
        result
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
        self.image.tails[source] = Vec::new();
        if let Some(round) = &mut self.unconfirmed {
            round.released.push(source);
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
