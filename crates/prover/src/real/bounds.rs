//! The infimum and supremum of an unknown.
//!
//! Projecting the region onto the unknown's axis gives finitely many critical values, and between
//! two neighbours either every value is taken or none is. Each further question is then a claim
//! for the prover: that the unknown never passes some number.

use num_rational::BigRational;
use num_traits::One;
use porism_algebra::integral::{IntPoly, Integer};
use porism_algebra::{Budget, Predicate, RealHypothesis, RealStatement, RealUnknown, Signs};
use porism_ideals::{CellsError, RealNumber, critical_values};

use super::decide::{EFFORTS, RealFinding, decide_real, search};
use super::halt::{Halt, Outcome};

use super::search::{Opening, Search};
use super::system::{System, Weight};
use crate::obstacle::{Difficulty, Obstacle};

/// An infimum or a supremum that is finite.
#[derive(Clone, Debug)]
pub struct Bound {
    pub value: RealNumber,
    /// A point at which it is reached, or `None` if it is proved never to be.
    pub reached: Option<Vec<f64>>,
}

/// The infimum and supremum of one unknown where the hypotheses hold, which they must somewhere.
/// `None` stands for no bound. The claim is ignored.
pub fn real_bounds(
    statement: &RealStatement,
    unknown: usize,
    budget: &Budget,
) -> Result<[Option<Bound>; 2], Obstacle> {
    let mut statement = statement.clone();
    statement.claim = Predicate::constant(false);
    let values = all_critical_values(&statement, unknown, budget)?;
    let inquiry = Inquiry {
        statement,
        unknown,
        budget,
    };
    let reversed = Vec::from_iter(values.iter().rev().cloned());
    Ok([
        inquiry.bound(&values, Signs::NEGATIVE)?,
        inquiry.bound(&reversed, Signs::POSITIVE)?,
    ])
}

/// In increasing order, and without repeats.
fn all_critical_values(
    statement: &RealStatement,
    unknown: usize,
    budget: &Budget,
) -> Result<Vec<RealNumber>, Obstacle> {
    // The unknown's own equation waits, so that the unknown is not solved for and lost.
    let mut rest = statement.clone();
    let copy = rest.unknowns.len();
    rest.unknowns.push(rest.unknowns[unknown].clone());
    let mut search = search(&rest, budget);
    for effort in &EFFORTS[1..] {
        for opening in [Opening::Lengths, Opening::Coordinates] {
            (search.effort, search.opening, search.is_relaxed) = (*effort, opening, true);
            let (mark, mut values) = (search.known.mark(), Vec::new());
            let outcome = search
                .start()
                .and_then(|system| search.project(system, [unknown, copy], &mut values));
            search.known.abandon(mark);
            match outcome {
                Ok(()) | Err(Halt::Refuted(_)) => return sorted(values),
                Err(Halt::Limit(stop)) => return Err(stop.into()),
                Err(Halt::Stuck | Halt::Found(_)) => {}
            }
        }
    }
    Err(Obstacle::Method(Difficulty::Signs))
}

fn sorted(mut values: Vec<RealNumber>) -> Result<Vec<RealNumber>, Obstacle> {
    values.sort_by(|p, q| p.bounds[0].cmp(&q.bounds[0]));
    let meet = |p: &RealNumber, q: &RealNumber| p.bounds[1] >= q.bounds[0];
    // Two roots of one polynomial are the same if one lies where the other is the only root.
    values.dedup_by(|q, p| match (&p.root_of, &q.root_of) {
        (Some((f, [low, high])), Some((g, _))) => {
            f == g && *low <= q.bounds[0] && q.bounds[1] <= *high
        }
        _ => false,
    });
    match values.windows(2).any(|pair| meet(&pair[0], &pair[1])) {
        true => Err(Obstacle::Method(Difficulty::Signs)),
        false => Ok(values),
    }
}

impl Search<'_> {
    /// Adds the critical values of every case. The variable `copy` stands for the unknown.
    fn project(
        &mut self,
        mut system: System,
        [unknown, copy]: [usize; 2],
        values: &mut Vec<RealNumber>,
    ) -> Outcome {
        if let Some((on, signs)) = self.simplify(&mut system)? {
            for signs in [signs, !signs] {
                let (mark, mut system) = (self.known.suppose(on.poly, signs), system.clone());
                system.pending.push(on);
                match self.project(system, [unknown, copy], values) {
                    Ok(()) | Err(Halt::Refuted(_)) => self.known.abandon(mark),
                    Err(halt) => return Err(halt),
                }
            }
            return Ok(());
        }
        let gap = IntPoly::variable(unknown) - IntPoly::variable(copy);
        let gap = self.known.table.enter(&gap).1;
        self.known.suppose(gap, Signs::ZERO);
        let mut premises = vec![self.known.rewrite(&system, gap)?];
        // Without its special points a region has the same bounds, unless it is special itself.
        let is_open = self.known.equations(&system).is_empty();
        let matters =
            |weight, signs| weight != Weight::Aside && signs != Signs::NONZERO || !is_open;
        let conditions = system
            .conditions
            .iter()
            .filter(|own| matters(own.weight, self.known.signs(own.poly)));
        premises.extend(conditions.map(|own| own.poly));
        for root in system.roots.iter().rev() {
            if premises
                .iter()
                .any(|&poly| self.known.table[poly].degree(root.variable) > 0)
            {
                premises.push(root.equation);
            }
        }
        let conditions = self.scaled(premises, Some(copy)).conditions;
        match critical_values(
            &conditions,
            copy,
            &self.known.budget.with_polls(self.effort.cells),
        ) {
            Ok(found) => values.extend(found),
            Err(CellsError::Limit(_) | CellsError::Nullified) => {
                self.spend_polls(self.effort.cells)?;
                return Err(Halt::Stuck);
            }
        }
        Ok(())
    }
}

struct Inquiry<'a> {
    statement: RealStatement,
    unknown: usize,
    budget: &'a Budget,
}

/// The sign of `variable` − `value`.
fn gap(variable: usize, value: &BigRational) -> IntPoly {
    let [above, below] = [value.numer(), value.denom()].map(|n| Integer::from(n.clone()));
    IntPoly::variable(variable).scale(&below) - IntPoly::constant(above)
}

impl Inquiry<'_> {
    /// The bound on one side. The critical values are in order from that side inwards.
    fn bound(&self, values: &[RealNumber], side: Signs) -> Result<Option<Bound>, Obstacle> {
        // The first of them that the unknown gets near, from outside.
        let (mut first, mut last) = (0, values.len());
        while first < last {
            let middle = (first + last) / 2;
            let probe = between(values.get(middle), values.get(middle + 1), side);
            match self.passes(self.statement.clone(), gap(self.unknown, &probe), side)? {
                Some(_) => last = middle,
                None => first = middle + 1,
            }
        }
        let outside = between(None, values.first(), side);
        if first == 0
            && self
                .passes(self.statement.clone(), gap(self.unknown, &outside), side)?
                .is_some()
        {
            return Ok(None);
        }
        let value = values
            .get(first)
            .ok_or(Obstacle::Method(Difficulty::Signs))?;
        let (statement, gap) = self.with_number(value)?;
        if self.passes(statement.clone(), gap.clone(), side)?.is_some() {
            return Err(Obstacle::Method(Difficulty::Signs));
        }
        let reached = self.passes(statement, gap, side | Signs::ZERO)?;
        Ok(Some(Bound {
            value: value.clone(),
            reached,
        }))
    }

    /// A point at which a polynomial has one of these signs, or else a proof that there is none.
    fn passes(
        &self,
        mut statement: RealStatement,
        f: IntPoly,
        signs: Signs,
    ) -> Result<Option<Vec<f64>>, Obstacle> {
        statement.claim = Predicate::sign(f, !signs);
        match decide_real(&statement, self.budget) {
            RealFinding::Proved(_) => Ok(None),
            RealFinding::Fails(point) => Ok(Some(point[..self.statement.unknowns.len()].to_vec())),
            RealFinding::Unknown(obstacle) => Err(obstacle),
        }
    }

    /// The statement with an unknown for an algebraic number, and what has the sign of our unknown less that.
    fn with_number(&self, value: &RealNumber) -> Result<(RealStatement, IntPoly), Obstacle> {
        let mut statement = self.statement.clone();
        let (minimal, [low, high]) = value
            .root_of
            .as_ref()
            .ok_or(Obstacle::Method(Difficulty::Signs))?;
        if minimal.degree(0) == 1 {
            return Ok((statement, gap(self.unknown, &value.bounds[0])));
        }
        let number = statement.unknowns.len();
        let (name, about) = ("bound".to_owned(), "the bound".to_owned());
        statement.unknowns.push(RealUnknown {
            name,
            about,
            drawn: None,
        });
        let mut signs = vec![(minimal.rename(|_| number), Signs::ZERO)];
        // Of the two roots of a quadratic, the slope there tells which is meant.
        let slope = minimal.derivative(0);
        let at_root = slope.evaluate_f64(&[value.to_f64()]);
        match minimal.degree(0) {
            2 if at_root.abs() > 1e-6 * slope.size_of_terms(&[value.to_f64()]) => {
                signs.push((slope.rename(|_| number), Signs::of(at_root.total_cmp(&0.0))))
            }
            _ => signs.extend([
                (gap(number, low), Signs::POSITIVE),
                (gap(number, high), Signs::NEGATIVE),
            ]),
        }
        statement
            .hypotheses
            .extend(signs.into_iter().map(|(f, signs)| RealHypothesis {
                predicate: Predicate::sign(f, signs),
                words: String::new(),
                source: None,
                defines: (signs == Signs::ZERO).then_some(number),
            }));
        Ok((
            statement,
            IntPoly::variable(self.unknown) - IntPoly::variable(number),
        ))
    }
}

/// A simple fraction between two numbers, of which the `outer` is further to one side. Either may
/// be missing, and is then infinitely far.
fn between(outer: Option<&RealNumber>, inner: Option<&RealNumber>, side: Signs) -> BigRational {
    let (low, high) = if side == Signs::NEGATIVE {
        (outer, inner)
    } else {
        (inner, outer)
    };
    let one = BigRational::one();
    let (low, high) = match (low.map(|it| &it.bounds[1]), high.map(|it| &it.bounds[0])) {
        (Some(low), Some(high)) => (low, high),
        (Some(low), None) => return low.floor() + one,
        (None, Some(high)) => return high.ceil() - one,
        (None, None) => return one,
    };
    let (middle, mut scale) = ((low + high) / (&one + &one), one);
    loop {
        let near = (&middle * &scale).round() / &scale;
        if *low < near && near < *high {
            return near;
        }
        scale = &scale + &scale;
    }
}
