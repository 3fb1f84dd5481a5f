//! Real solutions of polynomial equations and inequalities, by cylindrical algebraic decomposition.
//!
//! The method is Collins's (1975). The variables are eliminated one by one, leaving polynomials
//! whose roots cut space into cells on which no sign changes. One point of each cell is then tried.
//!
//! | Module | Job |
//! |---|---|
//! | `cases` | Splits a problem into cases with strict inequalities and irreducible equations |
//! | `projection` | Eliminates the variables of one case |
//! | `lifting` | Tries a point of each cell |
//! | `point`, `roots`, `line` | Points with algebraic coordinates: signs, roots, and their order |
//! | `ball`, `remainders` | The arithmetic beneath |

mod ball;
mod cases;
mod lifting;
mod line;
mod point;
mod projection;
mod remainders;
mod roots;

use std::collections::BTreeSet;

use num_rational::BigRational;
use num_traits::One;
use porism_algebra::integral::IntPoly;
use porism_algebra::{Budget, Signs, Stop};

use crate::real_roots::{RealNumber, real_roots};
use crate::work::Work;
use cases::{Case, Cases};
use lifting::Lifting;
pub use point::AlgebraicPoint;
use projection::Projection;

/// Why a question about cells went unanswered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CellsError {
    Limit(Stop),
    /// A polynomial vanishes for every value of a variable, where the method needs its roots.
    Nullified,
}

impl From<Stop> for CellsError {
    fn from(stop: Stop) -> Self {
        Self::Limit(stop)
    }
}

/// A real point at which each polynomial has one of its signs, or `None` if there is none.
///
/// The point has a value for each variable that occurs. [`CellsError::Nullified`] needs at least
/// four variables.
pub fn find_solution(
    conditions: &[(IntPoly, Signs)],
    budget: &Budget,
) -> Result<Option<AlgebraicPoint>, CellsError> {
    let work = Work::new(budget)?;
    let (mut found, mut is_complete) = (None, true);
    Cases::visit(conditions, None, &work, &mut |case| {
        for is_restricted in [true, false] {
            let projection = Projection::new(case, is_restricted, &work)?;
            let mut lifting = Lifting::new(&projection, &work);
            if let Some(point) = lifting.search()? {
                found = Some(completed(point, case, conditions, &work)?);
            }
            if found.is_some() || lifting.is_complete() {
                return Ok(found.is_some());
            }
        }
        is_complete = false;
        Ok(false)
    })?;
    match found {
        None if !is_complete => Err(CellsError::Nullified),
        found => Ok(found),
    }
}

/// Gives values to the variables that dropped out of the case, or were solved for.
fn completed(
    mut point: AlgebraicPoint,
    case: &Case,
    conditions: &[(IntPoly, Signs)],
    work: &Work,
) -> Result<AlgebraicPoint, CellsError> {
    for variable in conditions.iter().flat_map(|(f, _)| f.variables()) {
        if !point.has(variable) && case.solved.iter().all(|(_, own)| *own != variable) {
            point = point.with_rational(variable, BigRational::one());
        }
    }
    for (equation, variable) in case.solved.iter().rev() {
        let root = point.extensions(equation, *variable, work)?.pop();
        point = root.ok_or(CellsError::Nullified)?;
    }
    Ok(point)
}

/// Increasing numbers such that, between two neighbours and beyond the ends, either every value of
/// the variable extends to a solution or none does. The bounds of neighbours do not overlap.
pub fn critical_values(
    conditions: &[(IntPoly, Signs)],
    variable: usize,
    budget: &Budget,
) -> Result<Vec<RealNumber>, CellsError> {
    let work = Work::new(budget)?;
    let mut polynomials = BTreeSet::new();
    Cases::visit(conditions, Some(variable), &work, &mut |case| {
        let projection = Projection::new(case, true, &work)?;
        if !Lifting::new(&projection, &work).is_valid_over_intervals()? {
            return Err(CellsError::Nullified);
        }
        let first = projection.levels[0].cutting();
        polynomials.extend(first.iter().map(|f| f.rename(|_| 0)));
        Ok(false)
    })?;
    let (mut line, mut numbers) = (line::Line::default(), Vec::new());
    for (index, f) in polynomials.iter().enumerate() {
        let roots = AlgebraicPoint::default().roots_of_irreducible(f, 0, &work)?;
        line.insert(roots, index, &work)?;
        numbers.push(real_roots(f, budget)?.into_iter());
    }
    // Different irreducible polynomials share no root, and each gives its own in increasing order.
    let number = |section: &line::Section| {
        let mut number = numbers[section.vanishing[0]].next()?;
        let ([low, high], [a, b]) = (section.point.last_bounds(), number.bounds);
        number.bounds = [low.max(a), high.min(b)];
        Some(number)
    };
    Ok(line.sections.iter().filter_map(number).collect())
}
