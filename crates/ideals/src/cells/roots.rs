//! The real roots of a polynomial over an algebraic point: finding them, and narrowing them.

use std::cell::RefCell;

use num_rational::BigRational;
use porism_algebra::integral::{IntPoly, Integer};
use porism_algebra::{Budget, Signs, Stop};

use super::CellsError;
use super::ball::Ball;
use super::line::Line;
use super::point::{AlgebraicPoint, Coordinate, Interval, Root};
use crate::real_roots::{dense, isolate};
use crate::work::Work;

impl AlgebraicPoint {
    /// The point extended by each real root of `f` in a further variable, in increasing order.
    ///
    /// It is [`CellsError::Nullified`] if every number is a root, or if another variable of `f`
    /// has no value.
    pub fn roots(
        &self,
        f: &IntPoly,
        variable: usize,
        budget: &Budget,
    ) -> Result<Vec<Self>, CellsError> {
        let is_in_place = |other: usize| self.has(other) != (other == variable);
        if !f.variables().into_iter().chain([variable]).all(is_in_place) {
            return Err(CellsError::Nullified);
        }
        self.extensions(f, variable, &Work::new(budget)?)
    }

    pub(super) fn extensions(
        &self,
        f: &IntPoly,
        variable: usize,
        work: &Work,
    ) -> Result<Vec<Self>, CellsError> {
        let f = self.reduce(self.specialised(f, work)?, work)?;
        let f = self.trim(&f, variable, work)?.primitive().1;
        if f.is_zero() {
            return Err(CellsError::Nullified);
        }
        if f.variables().iter().any(|&other| other != variable) {
            return Ok(self.roots_by_rolle(&f, variable, work)?);
        }
        let mut line = Line::default();
        for (factor, _) in &work.factor(&f)?.factors {
            line.insert(self.roots_of_irreducible(factor, variable, work)?, 0, work)?;
        }
        Ok(line.sections.into_iter().map(|root| root.point).collect())
    }

    /// `f` has this variable only, and a positive leading coefficient.
    pub(super) fn roots_of_irreducible(
        &self,
        f: &IntPoly,
        variable: usize,
        work: &Work,
    ) -> Result<Vec<Self>, Stop> {
        work.admit(f)?;
        let coefficients = dense(&f.rename(|_| 0));
        if let [constant, slope] = &coefficients[..] {
            let root = BigRational::new((-constant).into(), slope.clone().into());
            return Ok(vec![self.with_rational(variable, root)]);
        }
        let isolated = isolate(&coefficients, work.budget)?;
        let root = |(index, interval): (usize, &crate::real_roots::Isolated)| Root {
            polynomial: f.clone(),
            is_minimal: true,
            below: Signs::NEGATIVE.pow((isolated.len() - index) as u32),
            interval: RefCell::new(Interval::between(interval.bounds())),
        };
        let roots = isolated.iter().enumerate().map(root);
        Ok(Vec::from_iter(
            roots.map(|root| self.with(variable, Coordinate::Root(root))),
        ))
    }

    /// Between two neighbouring roots of its derivative, `f` has a root just if it changes sign,
    /// and that root is simple. Its other roots are roots of the derivative.
    ///
    /// The leading coefficient must not vanish.
    fn roots_by_rolle(&self, f: &IntPoly, variable: usize, work: &Work) -> Result<Vec<Self>, Stop> {
        let mut derivatives = vec![f.clone()];
        for k in 1..f.degree(variable) as usize {
            work.sums(4 * f.len(), f.height())?;
            derivatives.push(derivatives[k - 1].derivative(variable).primitive().1);
        }
        let mut roots = Vec::new();
        for f in derivatives.iter().rev().filter(|f| f.degree(variable) > 0) {
            roots = self.roots_around(f, variable, roots, work)?;
        }
        Ok(roots)
    }

    fn roots_around(
        &self,
        f: &IntPoly,
        variable: usize,
        turns: Vec<Self>,
        work: &Work,
    ) -> Result<Vec<Self>, Stop> {
        let (reach, at_infinity) = self.far_out(f, variable, work)?;
        let mut last = (
            -&reach,
            at_infinity * Signs::NEGATIVE.pow(f.degree(variable)),
        );
        let mut roots = Vec::new();
        for turn in turns.into_iter().map(Some).chain([None]) {
            let (sign, [low, high]) = match &turn {
                Some(turn) => (turn.sign_of(f, work)?, turn.last_bounds()),
                None => (at_infinity, [reach.clone(), reach.clone()]),
            };
            let (start, below) = std::mem::replace(&mut last, (high, sign));
            if sign == Signs::ZERO {
                roots.extend(turn);
            } else if sign == -below {
                let root = Root {
                    polynomial: f.clone(),
                    is_minimal: false,
                    below,
                    interval: RefCell::new(Interval::between([start, low])),
                };
                roots.push(self.with(variable, Coordinate::Root(root)));
            }
        }
        Ok(roots)
    }

    /// A power of 2 that is larger than every root (Fujiwara's bound), and the sign of `f` there.
    fn far_out(
        &self,
        f: &IntPoly,
        variable: usize,
        work: &Work,
    ) -> Result<(BigRational, Signs), Stop> {
        let (coefficients, mut precision) = (work.coefficients(f, variable)?, 48);
        loop {
            let balls = self.enclose(&coefficients, precision, work)?;
            let (lead, tail) = balls.split_last().expect("f is not zero");
            if let Some(sign) = lead.sign() {
                let least = (lead.middle.abs() - &lead.radius).bits();
                let excess =
                    |(c, k): (&Ball, u64)| (c.size().bits() + 1).saturating_sub(least).div_ceil(k);
                let reach = 1 + tail.iter().rev().zip(1..).map(excess).max().unwrap_or(0);
                let reach = Integer::ONE.shifted_left(reach);
                return Ok((BigRational::from_integer(reach.into()), sign));
            }
            precision *= 2;
        }
    }

    /// Makes the interval of one of this point's roots narrower than 2^−`precision`.
    pub(super) fn narrow(
        &self,
        root: &Root,
        variable: usize,
        precision: u64,
        work: &Work,
    ) -> Result<(), Stop> {
        let mut scale = precision + 16;
        while !root.interval.borrow().is_narrow(precision) {
            let mut interval = root.interval.borrow().clone();
            scale = scale.max(interval.scale);
            interval.ends = (interval.ends).map(|end| end.shifted_left(scale - interval.scale));
            interval.scale = scale;
            let coefficients = work.coefficients(&root.polynomial, variable)?;
            let f = self.enclose(&coefficients, scale, work)?;
            interval.close_in(&f, root.below, precision, work)?;
            root.interval.replace(interval);
            scale += scale / 2;
        }
        Ok(())
    }
}

impl Interval {
    /// Narrows the interval around the root of `f`, as far as asked or as the balls allow.
    ///
    /// This is Abbott's quadratic interval refinement (2006). The secant guesses where the root is,
    /// and each good guess makes the next twice as bold.
    fn close_in(
        &mut self,
        f: &[Ball],
        below: Signs,
        precision: u64,
        work: &Work,
    ) -> Result<(), Stop> {
        let scale = self.scale;
        let value = |x: &Integer| Ball::value(f, x, scale, work);
        let mut sizes = [value(&self.ends[0])?.size(), value(&self.ends[1])?.size()];
        let cut = |ends: &mut [Integer; 2], sizes: &mut [Integer; 2], x: Integer| {
            if x <= ends[0] || x >= ends[1] {
                return Ok(false);
            }
            let value = value(&x)?;
            let side = value.sign().map(|sign| usize::from(sign != below));
            if let Some(side) = side {
                (ends[side], sizes[side]) = (x, value.size());
            }
            Ok::<_, Stop>(side.is_some())
        };
        let (finest, mut boldness) = (Integer::ONE.shifted_left(scale - precision - 3), 2);
        while !self.is_narrow(precision) {
            let width = self.width();
            let guess = &self.ends[0] + &width * &sizes[0] / (&sizes[0] + &sizes[1] + Integer::ONE);
            let reach = width.shifted_right(boldness).max(finest.clone());
            cut(&mut self.ends, &mut sizes, &guess - &reach)?;
            cut(&mut self.ends, &mut sizes, &guess + &reach)?;
            if self.width() <= &reach + &reach {
                boldness *= 2;
                continue;
            }
            boldness = (boldness / 2).max(2);
            // The middle may be the root itself, and then the first quarter is not.
            let [middle, quarter] = [1, 2].map(|k| &self.ends[0] + self.width().shifted_right(k));
            if !cut(&mut self.ends, &mut sizes, middle)?
                && !cut(&mut self.ends, &mut sizes, quarter)?
            {
                break;
            }
        }
        Ok(())
    }
}
