//! The infimum and supremum of an unknown.
//!
//! Projecting the region onto the unknown's axis gives finitely many critical values, and between
//! two neighbours either every value is taken or none is. Each further question is then a claim
//! for the prover: that the unknown never passes some number.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::One;
use porism_algebra::integral::{IntPoly, Integer};
use porism_algebra::{
    Budget, Connective, Predicate, RealHypothesis, RealStatement, RealUnknown, Signs, Stop, pairs,
};
use porism_ideals::{CellsError, RealNumber, critical_values};

use super::decide::{EFFORTS, RealFinding, decide_real, search};
use super::halt::{Halt, Outcome};

use super::search::{Effort, Opening, Search};
use super::system::{System, Weight};
use crate::obstacle::{Difficulty, Obstacle};

const UNSETTLED: Obstacle = Obstacle::Method(Difficulty::Signs);
/// The most families with a symmetry that are tried.
const MOST_FAMILIES: usize = 4;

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
    let whole = Inquiry {
        statement,
        unknown,
        budget,
    };
    let mut found = [None, None];
    // A family with a symmetry is easier to project. If its bound holds everywhere, it is the bound.
    let attempts = [(&whole, 1)].into_iter();
    let families = whole.symmetric_families();
    let attempts = attempts
        .chain(families.iter().map(|family| (family, 2)))
        .chain([(&whole, 2), (&whole, 3)]);
    for (family, effort) in attempts {
        let Some(mut values) = family.critical_values(EFFORTS[effort])? else {
            continue;
        };
        for (found, side) in found.iter_mut().zip([Signs::NEGATIVE, Signs::POSITIVE]) {
            if found.is_none() {
                *found = match family
                    .extreme(&values, side)
                    .and_then(|value| value.map(|value| whole.bound(value, side)).transpose())
                {
                    Ok(bound) => Some(bound),
                    Err(Obstacle::Method(_)) => None,
                    Err(limit) => return Err(limit),
                };
            }
            values.reverse();
        }
        if let [Some(low), Some(high)] = found {
            return Ok([low, high]);
        }
    }
    Err(UNSETTLED)
}

/// In increasing order and without repeats, unless two are too close to tell apart.
fn sorted(mut values: Vec<RealNumber>) -> Option<Vec<RealNumber>> {
    values.sort_by(|p, q| p.bounds[0].cmp(&q.bounds[0]));
    let meet = |p: &RealNumber, q: &RealNumber| p.bounds[1] >= q.bounds[0];
    // Two roots of one polynomial are the same if one lies where the other is the only root.
    values.dedup_by(|q, p| match (&p.root_of, &q.root_of) {
        (Some((f, [low, high])), Some((g, _))) => {
            f == g && *low <= q.bounds[0] && q.bounds[1] <= *high
        }
        _ => false,
    });
    (!values.windows(2).any(|pair| meet(&pair[0], &pair[1]))).then_some(values)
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

fn hypothesis(f: IntPoly, signs: Signs, defines: Option<usize>) -> RealHypothesis {
    RealHypothesis {
        predicate: Predicate::sign(f, signs),
        words: String::new(),
        source: None,
        defines,
    }
}

/// What has the sign of `variable` − `value`.
fn gap(variable: usize, value: &BigRational) -> IntPoly {
    let [above, below] = [value.numer(), value.denom()].map(|n| Integer::from(n.clone()));
    IntPoly::variable(variable).scale(&below) - IntPoly::constant(above)
}

impl Inquiry<'_> {
    /// The statement with two of its square roots made equal, as in an isosceles triangle.
    fn symmetric_families(&self) -> Vec<Self> {
        let is_length = |hypothesis: &RealHypothesis| match hypothesis.predicate.connective() {
            Connective::Sign(f, _) => hypothesis
                .defines
                .filter(|&v| f.degree(v) == 2 && f.total_degree() == 2 && f.variables().len() > 1),
            _ => None,
        };
        let lengths = Vec::from_iter(self.statement.hypotheses.iter().filter_map(is_length));
        let family = |(i, j)| {
            let mut statement = self.statement.clone();
            let gap = IntPoly::variable(lengths[i]) - IntPoly::variable(lengths[j]);
            statement
                .hypotheses
                .push(hypothesis(gap, Signs::ZERO, None));
            Self { statement, ..*self }
        };
        pairs(lengths.len())
            .take(MOST_FAMILIES)
            .map(family)
            .collect()
    }

    /// Those of every case, if they can be found with this much effort.
    fn critical_values(&self, effort: Effort) -> Result<Option<Vec<RealNumber>>, Stop> {
        // The unknown itself is solved for and lost, so a free copy of it is projected onto.
        let mut statement = self.statement.clone();
        let copy = statement.unknowns.len();
        statement
            .unknowns
            .push(statement.unknowns[self.unknown].clone());
        let mut search = search(&statement, self.budget);
        for opening in [Opening::Lengths, Opening::Coordinates] {
            (search.effort, search.opening, search.is_relaxed) = (effort, opening, true);
            let (mark, mut values) = (search.known.mark(), Vec::new());
            search.known.table.limit = search.known.table.work + effort.work;
            let outcome = search
                .start()
                .and_then(|system| search.project(system, [self.unknown, copy], &mut values));
            search.known.abandon(mark);
            match outcome {
                Ok(()) | Err(Halt::Refuted(_)) => return Ok(sorted(values)),
                Err(Halt::Limit(stop)) => return Err(stop),
                Err(Halt::Stuck | Halt::Found(_)) if !search.has_opened => break,
                Err(Halt::Stuck | Halt::Found(_)) => {}
            }
        }
        Ok(None)
    }

    /// The furthest number to one side that the unknown gets near, or `None` if it goes on without
    /// end. The critical values are in order from that side inwards.
    fn extreme<'a>(
        &self,
        values: &'a [RealNumber],
        side: Signs,
    ) -> Result<Option<&'a RealNumber>, Obstacle> {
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
        values.get(first).ok_or(UNSETTLED).map(Some)
    }

    /// Proves that the unknown never passes a number, and finds out whether it gets there.
    fn bound(&self, value: &RealNumber, side: Signs) -> Result<Bound, Obstacle> {
        let (statement, gap) = self.with_number(value)?;
        if self.passes(statement.clone(), gap.clone(), side)?.is_some() {
            return Err(UNSETTLED);
        }
        let reached = self.passes(statement, gap, side | Signs::ZERO)?;
        Ok(Bound {
            value: value.clone(),
            reached,
        })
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
        let (minimal, [low, high]) = value.root_of.as_ref().ok_or(UNSETTLED)?;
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
        let at = |x: &BigRational| {
            let term = |(m, c): (&[u32], &Integer)| {
                x.pow(m.iter().sum::<u32>() as i32) * BigInt::from(c.clone())
            };
            Signs::of(
                slope
                    .terms()
                    .map(term)
                    .sum::<BigRational>()
                    .cmp(&BigRational::default()),
            )
        };
        match (minimal.degree(0), value.bounds.each_ref().map(at)) {
            (2, [below, above]) if below == above => signs.push((slope.rename(|_| number), above)),
            _ => signs.extend([
                (gap(number, low), Signs::POSITIVE),
                (gap(number, high), Signs::NEGATIVE),
            ]),
        }
        statement.hypotheses.extend(
            signs
                .into_iter()
                .map(|(f, signs)| hypothesis(f, signs, (signs == Signs::ZERO).then_some(number))),
        );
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
