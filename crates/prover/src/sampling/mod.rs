//! A chain solved at one value of its free variables, in ball arithmetic.
//!
//! Each way of choosing the roots is a point on some component, and every component has such a
//! point. So a claim that is certainly nonzero at all of them is false on every component.

pub(crate) mod ball;
pub(crate) mod reality;

use std::ops::ControlFlow;
use std::rc::Rc;

use num_complex::Complex64;
use porism_algebra::integral::{IntPoly, Integer};
use porism_algebra::{Budget, Stop};

use crate::derivation::chain::{Chain, Member};
use crate::derivation::{ConditionId, ConditionOrigin};
use crate::problem::Problem;
use ball::{Ball, roots};

/// A survey of a chain's solutions looks at no more branches than this.
pub(crate) const MOST_BRANCHES: usize = 1024;

/// What sort of solution of the hypotheses a counterexample is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Failure {
    /// A real one, which refutes the statement.
    Real,
    /// One with complex coordinates. It does not refute the statement about real figures.
    Complex,
    /// A real one that takes a length as negative, or another root than the figure means.
    /// It does not refute the statement about real figures either.
    OtherRoot,
}

/// A solution of the hypotheses, rounded.
#[derive(Clone, Debug)]
pub struct Witness {
    pub failure: Failure,
    /// Those of the variables, and then of the abbreviations that were needed.
    pub values: Vec<Complex64>,
}

impl Witness {
    /// Whether a polynomial's value is at most this share of the size of its terms.
    pub fn looks_zero(&self, polynomial: &IntPoly, share: f64) -> bool {
        let sizes = Vec::from_iter(self.values.iter().map(|z| z.norm()));
        self.value(polynomial).norm() <= share * polynomial.size_of_terms(&sizes)
    }

    /// The value of a polynomial in the variables alone.
    pub fn value(&self, polynomial: &IntPoly) -> Complex64 {
        let term = |(exponents, c): (&[u32], &Integer)| {
            let powers = exponents.iter().zip(&self.values).filter(|(n, _)| **n > 0);
            c.to_f64() * powers.map(|(&n, z)| z.powu(n)).product::<Complex64>()
        };
        polynomial.terms().map(term).sum()
    }
}

pub(crate) enum Stage<'a> {
    /// This condition may be zero.
    Doubt(ConditionId),
    /// The next member has these roots, the nearest to the drawing first.
    Fork(&'a Member, Vec<Ball>),
    End,
}

#[derive(Clone)]
pub(crate) struct Sample<'a> {
    pub problem: &'a Problem,
    chain: &'a Chain,
    /// The conditions, each with its rank, in the order in which to test them.
    conditions: Rc<[(usize, ConditionOrigin, ConditionId)]>,
    values: Vec<Option<Rc<Ball>>>,
    /// How many members have been solved.
    pub solved: usize,
    tested: usize,
}

pub(crate) fn evaluate(polynomial: &IntPoly, value: &dyn Fn(usize) -> Rc<Ball>) -> Ball {
    let variables: Vec<(usize, Rc<Ball>)> = polynomial
        .variables()
        .into_iter()
        .map(|v| (v, value(v)))
        .collect();
    polynomial
        .terms()
        .fold(Ball::whole(0), |sum, (exponents, coefficient)| {
            let occurring = variables.iter().filter(|(v, _)| exponents[*v] > 0);
            let monomial = occurring
                .map(|(v, ball)| ball.pow(exponents[*v]))
                .reduce(|product, power| product.mul(&power));
            sum.add(
                &monomial
                    .unwrap_or_else(|| Ball::whole(1))
                    .scaled(coefficient),
            )
        })
}

impl<'a> Sample<'a> {
    pub(crate) fn new(
        problem: &'a Problem,
        chain: &'a Chain,
        free: &mut dyn FnMut(usize) -> f64,
    ) -> Self {
        let derivation = &problem.derivation;
        let rank = |origin, polynomial| {
            if origin == ConditionOrigin::Proviso {
                chain.members.len()
            } else {
                chain.rank(derivation, polynomial)
            }
        };
        let mut conditions: Vec<_> = derivation
            .conditions
            .iter()
            .enumerate()
            .map(|(id, c)| (rank(c.origin, &c.polynomial), c.origin, id))
            .collect();
        conditions.sort_unstable();
        let mut values = vec![None; derivation.names.len()];
        for &variable in &chain.free {
            values[variable] = Some(Rc::new(Ball::around(free(variable).into())));
        }
        Self {
            problem,
            chain,
            conditions: conditions.into(),
            values,
            solved: 0,
            tested: 0,
        }
    }

    /// In general position, and so close to the drawing that its choices of roots can be followed.
    pub(crate) fn near_drawing(problem: &'a Problem, chain: &'a Chain) -> Self {
        let mut random = fastrand::Rng::with_seed(1);
        Self::new(
            problem,
            chain,
            &mut |variable| match problem.unknowns[variable].drawn {
                Some(drawn) => drawn + 1e-6 * (random.f64() - 0.5),
                None => 4.0 * random.f64() - 2.0,
            },
        )
    }

    /// The value of a free variable, or of one that has been solved for.
    pub(crate) fn variable(&self, name: usize) -> Rc<Ball> {
        self.values[name]
            .clone()
            .expect("names are evaluated in the order of the chain")
    }

    pub(crate) fn value(&mut self, polynomial: &IntPoly) -> Ball {
        let derivation = &self.problem.derivation;
        for name in self
            .chain
            .needs(derivation, polynomial, &|name| self.values[name].is_some())
        {
            let definition = derivation
                .definition(name)
                .expect("variables are solved for before they are used");
            self.values[name] = Some(Rc::new(evaluate(definition, &|name| self.variable(name))));
        }
        evaluate(polynomial, &|name| self.variable(name))
    }

    /// Solves linear members until something needs a decision.
    pub(crate) fn advance(&mut self, budget: &Budget) -> Result<Stage<'a>, Stop> {
        loop {
            budget.check()?;
            while let Some(&(_, _, id)) = self
                .conditions
                .get(self.tested)
                .filter(|(rank, ..)| *rank <= self.solved)
            {
                self.tested += 1;
                if self
                    .value(&self.problem.derivation.conditions[id].polynomial)
                    .may_be_zero()
                {
                    return Ok(Stage::Doubt(id));
                }
            }
            let Some(member) = self.chain.members.get(self.solved) else {
                return Ok(Stage::End);
            };
            let coefficients: Vec<Ball> =
                member.coefficients.iter().map(|c| self.value(c)).collect();
            let mut roots = roots(&coefficients, budget)?;
            if member.is_linear() {
                self.choose(roots.remove(0));
                continue;
            }
            // The bias makes a length that is drawn as zero choose the positive root.
            let drawn = self.problem.unknowns[member.variable].drawn.unwrap_or(0.0) + 1e-9;
            roots.sort_by(|a, b| {
                (a.centre() - drawn)
                    .norm()
                    .total_cmp(&(b.centre() - drawn).norm())
            });
            return Ok(Stage::Fork(member, roots));
        }
    }

    pub(crate) fn choose(&mut self, root: Ball) {
        self.values[self.chain.members[self.solved].variable] = Some(Rc::new(root));
        self.solved += 1;
    }

    /// A copy that has chosen this root.
    pub(crate) fn with(&self, root: Ball) -> Self {
        let mut copy = self.clone();
        copy.choose(root);
        copy
    }

    /// The condition that was tested last, which after [`Stage::Doubt`] is the one in doubt.
    pub(crate) fn doubt(&self) -> Option<ConditionId> {
        Some(self.conditions[self.tested.checked_sub(1)?].2)
    }

    /// Whether a complete sample is the drawn figure, or all but.
    pub(crate) fn is_as_drawn(&self) -> bool {
        (0..)
            .zip(&self.problem.unknowns)
            .all(|(variable, unknown)| {
                let value = self.variable(variable).centre();
                (unknown.drawn)
                    .is_some_and(|drawn| (value - drawn).norm() < 1e-2 * (1.0 + drawn.abs()))
            })
    }

    /// Follows every choice of roots to its end, or to a doubt, until `visit` breaks off.
    pub(crate) fn walk<T>(
        self,
        budget: &Budget,
        visit: &mut dyn FnMut(&mut Self, bool) -> ControlFlow<T>,
    ) -> Result<Option<T>, Stop> {
        let mut pending = vec![self];
        while let Some(mut sample) = pending.pop() {
            let complete = match sample.advance(budget)? {
                Stage::Fork(_, roots) => {
                    pending.extend(roots.into_iter().rev().map(|root| sample.with(root)));
                    continue;
                }
                stage => matches!(stage, Stage::End),
            };
            if let ControlFlow::Break(found) = visit(&mut sample, complete) {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    /// A solution at which the claim fails, if it certainly does however the roots are chosen from
    /// here on. It is a real one if there is any, and otherwise the nearest to the drawing.
    pub(crate) fn fails_everywhere(&self, budget: &Budget) -> Result<Option<Witness>, Stop> {
        let mut failure = None;
        let may_hold = self.clone().walk(budget, &mut |sample, complete| {
            if !(complete && sample.fails()) {
                return ControlFlow::Break(());
            }
            keep_better(&mut failure, sample);
            ControlFlow::Continue(())
        })?;
        Ok(failure.filter(|_| may_hold.is_none()))
    }

    /// Whether the claim is certainly false here, and the constructions may be sound.
    pub(crate) fn fails(&mut self) -> bool {
        self.failing(true).is_none() && self.failing(false).is_some()
    }

    /// The first equation that is certainly not zero, among those of the claim or those that the
    /// constructions took for granted.
    pub(crate) fn failing(&mut self, granted: bool) -> Option<usize> {
        let claims = &self.problem.claims;
        (0..claims.len()).find(|&i| {
            claims[i].granted == granted && !self.value(&claims[i].polynomial).may_be_zero()
        })
    }

    pub(crate) fn witness(&mut self) -> Witness {
        let problem = self.problem;
        let balls: Vec<Rc<Ball>> = (0..problem.unknowns.len())
            .map(|variable| self.variable(variable))
            .collect();
        let failure = if !balls.iter().all(|ball| ball.may_be_real()) {
            Failure::Complex
        } else if problem
            .nonnegative
            .iter()
            .any(|number| self.value(&number.polynomial).sign() == Some(-1))
            || problem.angle_sums.iter().any(|sum| sum.is_missed(self))
        {
            Failure::OtherRoot
        } else {
            Failure::Real
        };
        let rounded = |ball: &Rc<Ball>| match ball.centre() {
            _ if ball.may_be_zero() => Complex64::default(),
            z if ball.may_be_real() => z.re.into(),
            z => z,
        };
        Witness {
            failure,
            values: (self.values.iter())
                .map(|ball| ball.as_ref().map(rounded).unwrap_or_default())
                .collect(),
        }
    }
}

/// A solution with simple free coordinates at which `wanted` says yes; a real one if any is met.
/// Where one in general position does not do, none is looked for.
pub(crate) fn simple_witness(
    problem: &Problem,
    chain: &Chain,
    wanted: &dyn Fn(&mut Sample) -> bool,
    budget: &Budget,
) -> Result<Option<Witness>, Stop> {
    const TRIES: i32 = 48;
    const BRANCHES: usize = 16;
    let (mut random, mut best) = (fastrand::Rng::with_seed(2), None);
    let mut visited = 0;
    let is_wanted =
        Sample::near_drawing(problem, chain).walk(budget, &mut |sample, complete| {
            visited += 1;
            let found = complete && wanted(sample);
            if found || visited == 16 * BRANCHES {
                ControlFlow::Break(found.then(|| sample.witness()))
            } else {
                ControlFlow::Continue(())
            }
        })?;
    let Some(general) = is_wanted.flatten() else {
        return Ok(None);
    };
    for attempt in 0..TRIES {
        // Small whole numbers first, then numbers of mixed sizes.
        let reach = 2 + attempt.min(8);
        let mut free = |_| {
            f64::from(random.i32(-reach..=reach))
                * if attempt < 8 {
                    1.0
                } else {
                    [0.125, 0.125, 0.25, 4.0][random.usize(..4)]
                }
        };
        let mut visited = 0;
        Sample::new(problem, chain, &mut free).walk(budget, &mut |sample, complete| {
            if complete && wanted(sample) {
                keep_better(&mut best, sample);
            }
            visited += 1;
            if visited == BRANCHES || is_real(best.as_ref()) {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        })?;
        if is_real(best.as_ref()) || chain.free.is_empty() {
            break;
        }
    }
    Ok(best
        .filter(|best| best.failure == Failure::Real || general.failure != Failure::Real)
        .or(Some(general)))
}

fn keep_better(best: &mut Option<Witness>, sample: &mut Sample) {
    if !is_real(best.as_ref()) {
        let witness = sample.witness();
        if best.is_none() || witness.failure == Failure::Real {
            *best = Some(witness);
        }
    }
}

pub(crate) fn is_real(witness: Option<&Witness>) -> bool {
    witness.is_some_and(|witness| witness.failure == Failure::Real)
}
