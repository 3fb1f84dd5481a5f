//! Eliminates the variables of a case, by McCallum's projection (1988).
//!
//! Over a cell on which the coefficients, discriminants and resultants of some polynomials each
//! vanish to a constant order, their roots neither meet nor part, unless one of the polynomials
//! vanishes there altogether. `lifting` watches for that.

use porism_algebra::integral::IntPoly;
use porism_algebra::{Signs, Stop};

use super::cases::Case;
use crate::work::Work;

/// The place of an irreducible polynomial: its level, and its number there.
pub(super) type Place = (usize, usize);

pub(super) struct Projection {
    pub levels: Vec<Level>,
    pub conditions: Vec<Condition>,
    /// Whether the last level is projected as if its equation were never nullified.
    pub is_restricted: bool,
}

/// One variable, and the irreducible polynomials in which it is the last.
pub(super) struct Level {
    pub variable: usize,
    pub polynomials: Vec<IntPoly>,
    /// Whether the first polynomial vanishes at every solution.
    pub has_equation: bool,
    /// Whether each solution stays one when this variable moves a little, and later ones follow.
    /// The roots themselves then need not be tried.
    pub is_open: bool,
}

/// A product of powers that must have one of these signs.
pub(super) struct Condition {
    pub factors: Vec<(Place, u32)>,
    pub signs: Signs,
}

impl Level {
    /// The polynomials whose roots matter.
    pub(super) fn cutting(&self) -> &[IntPoly] {
        match self.has_equation {
            true => &self.polynomials[..1],
            false => &self.polynomials,
        }
    }
}

impl Projection {
    pub(super) fn new(case: &Case, is_restricted: bool, work: &Work) -> Result<Self, Stop> {
        let mut projection = Self {
            levels: levels(case, work)?,
            conditions: Vec::new(),
            is_restricted,
        };
        for f in &case.equations {
            let (factors, signs) = (vec![(projection.place(f, case), 1)], Signs::ZERO);
            projection.conditions.push(Condition { factors, signs });
        }
        for (f, &signs) in &case.inequalities {
            let factors = projection.add(f, case, work)?;
            projection.conditions.push(Condition { factors, signs });
        }
        // Over a single point there is nothing to keep constant. An equation in one of the first
        // two variables always leaves single points, since it is irreducible.
        let levels = projection.levels.iter().take(2);
        let pinned = levels.take_while(|level| level.has_equation).count();
        for level in (pinned + 1..case.order.len()).rev() {
            for f in projection.eliminate(level, case, work)? {
                projection.add(&f, case, work)?;
            }
        }
        Ok(projection)
    }

    fn place(&mut self, f: &IntPoly, case: &Case) -> Place {
        let level = case.level(f);
        let known = &mut self.levels[level].polynomials;
        let number = known.iter().position(|g| g == f).unwrap_or_else(|| {
            known.push(f.clone());
            known.len() - 1
        });
        (level, number)
    }

    fn add(&mut self, f: &IntPoly, case: &Case, work: &Work) -> Result<Vec<(Place, u32)>, Stop> {
        let factors = work.factor(f)?;
        let place = |(g, power): &(IntPoly, u32)| (self.place(g, case), *power);
        Ok(factors.factors.iter().map(place).collect())
    }

    /// With an equation, only its roots are followed, so the others' need not be kept apart from
    /// each other (McCallum, 2001). At the last level they need not be followed at all (1999).
    fn eliminate(&self, index: usize, case: &Case, work: &Work) -> Result<Vec<IntPoly>, Stop> {
        let level = &self.levels[index];
        let (v, all) = (level.variable, &level.polynomials[..]);
        let is_last = index + 1 == self.levels.len();
        // A leading coefficient can vanish on no open cell, and over a line only at points.
        let lead_suffices = index == 1 || self.levels[..index].iter().all(|level| level.is_open);
        let (followed, kept_apart) = match (is_last, self.is_restricted) {
            (true, true) => (level.cutting(), level.cutting()),
            (true, false) => (all, all),
            (false, _) => (all, level.cutting()),
        };
        let mut found = Vec::new();
        for f in followed {
            for c in work.coefficients(f, v)?.into_iter().rev() {
                let is_enough = lead_suffices || case.is_nonzero(&c, work)?;
                found.push(c);
                if is_enough {
                    break;
                }
            }
            if f.degree(v) > 1 {
                found.push(work.resultant(f, &f.derivative(v), v)?);
            }
        }
        for (number, f) in kept_apart.iter().enumerate() {
            for g in &all[number + 1..] {
                found.push(work.resultant(f, g, v)?);
            }
        }
        Ok(found)
    }
}

/// The levels, with their equations. A level is open if it has none, and each later equation can
/// be solved for its own variable, by the implicit function theorem.
fn levels(case: &Case, work: &Work) -> Result<Vec<Level>, Stop> {
    let (mut levels, mut can_follow) = (Vec::new(), true);
    for (index, &variable) in case.order.iter().enumerate().rev() {
        let equations = case.equations_at(index);
        can_follow = can_follow
            && match equations[..] {
                [] => true,
                [f] => case.is_nonzero(&f.derivative(variable), work)?,
                _ => false,
            };
        levels.push(Level {
            variable,
            has_equation: !equations.is_empty(),
            is_open: can_follow && equations.is_empty(),
            polynomials: equations.into_iter().cloned().collect(),
        });
    }
    levels.reverse();
    Ok(levels)
}
