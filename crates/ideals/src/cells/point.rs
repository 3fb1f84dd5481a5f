//! Points with real algebraic coordinates, and the signs of polynomials there.
//!
//! An irrational coordinate is a simple root of a polynomial in it and the coordinates before it.
//! That polynomial need not be minimal: a zero is recognised by a greatest common divisor.

use std::cell::RefCell;
use std::rc::Rc;

use num_rational::BigRational;
use num_traits::ToPrimitive;
use porism_algebra::integral::{IntPoly, Integer};
use porism_algebra::{Budget, Signs, Stop};

use super::ball::Ball;
use super::remainders::{at_rational, reduced, subresultants};
use crate::work::Work;

/// Exact real values for some variables. Clones share their coordinates.
#[derive(Clone, Default)]
pub struct AlgebraicPoint {
    pub(super) coordinates: Vec<(usize, Rc<Coordinate>)>,
}

pub(super) enum Coordinate {
    Rational(BigRational),
    Root(Root),
}

/// The only root of a polynomial in an interval. It is simple, and not at an end.
#[derive(Clone)]
pub(super) struct Root {
    /// No rational coordinate occurs in it, and its leading coefficient does not vanish.
    pub polynomial: IntPoly,
    /// Whether the polynomial has one variable and is irreducible.
    pub is_minimal: bool,
    /// The sign of the polynomial at the lower end.
    pub below: Signs,
    pub interval: RefCell<Interval>,
}

/// The ends count in units of 2^−`scale`.
#[derive(Clone)]
pub(super) struct Interval {
    pub ends: [Integer; 2],
    pub scale: u64,
}

impl Interval {
    pub(super) fn bounds(&self) -> [BigRational; 2] {
        let unit = Integer::ONE.shifted_left(self.scale);
        (self.ends.clone()).map(|end| BigRational::new(end.into(), unit.clone().into()))
    }

    /// The ends must be whole numbers over powers of 2.
    pub(super) fn between(bounds: [BigRational; 2]) -> Self {
        let scale_of = |end: &BigRational| end.denom().bits() - 1;
        let scale = scale_of(&bounds[0]).max(scale_of(&bounds[1]));
        let ends = bounds.map(|end| Integer::from(end.numer() << (scale - scale_of(&end))));
        Self { ends, scale }
    }

    pub(super) fn width(&self) -> Integer {
        &self.ends[1] - &self.ends[0]
    }

    pub(super) fn is_narrow(&self, precision: u64) -> bool {
        self.width().bits() + precision <= self.scale
    }
}

impl AlgebraicPoint {
    /// The point with a value for one more variable.
    pub fn with_rational(&self, variable: usize, value: BigRational) -> Self {
        self.with(variable, Coordinate::Rational(value))
    }

    /// The sign of `f` here: exactly one, unless a variable of `f` has no value.
    pub fn sign(&self, f: &IntPoly, budget: &Budget) -> Result<Signs, Stop> {
        self.sign_of(f, &Work::new(budget)?)
    }

    /// The value of a variable, rounded.
    pub fn to_f64(&self, variable: usize) -> Option<f64> {
        let index = self.position(variable)?;
        let root = match &*self.coordinates[index].1 {
            Coordinate::Rational(value) => return value.to_f64(),
            Coordinate::Root(root) => root,
        };
        let budget = Budget::unlimited();
        let work = Work::new(&budget).ok()?;
        // A small number takes more places, and beyond these it is rounded to 0.
        for precision in [64, 128, 512, 1200] {
            self.narrow(root, variable, precision, &work).ok()?;
            let interval = root.interval.borrow();
            if interval.ends[0].bits() > interval.width().bits() + 56 {
                return interval.bounds()[0].to_f64();
            }
        }
        Some(0.0)
    }

    pub(super) fn with(&self, variable: usize, coordinate: Coordinate) -> Self {
        let mut point = self.clone();
        point.coordinates.push((variable, Rc::new(coordinate)));
        point
    }

    fn position(&self, variable: usize) -> Option<usize> {
        (self.coordinates.iter()).rposition(|(own, _)| *own == variable)
    }

    pub(super) fn has(&self, variable: usize) -> bool {
        self.position(variable).is_some()
    }

    /// The coordinates that are given as roots, the last first.
    fn tower(&self) -> impl Iterator<Item = (usize, &Root)> {
        let coordinates = self.coordinates.iter().rev();
        coordinates.filter_map(|(variable, coordinate)| match &**coordinate {
            Coordinate::Rational(_) => None,
            Coordinate::Root(root) => Some((*variable, root)),
        })
    }

    /// A positive multiple of `f` with the rational coordinates put in.
    pub(super) fn specialised(&self, f: &IntPoly, work: &Work) -> Result<IntPoly, Stop> {
        let mut f = f.clone();
        for (variable, coordinate) in self.coordinates.iter().rev() {
            if let Coordinate::Rational(value) = &**coordinate
                && f.degree(*variable) > 0
            {
                f = at_rational(&f, *variable, value, work)?;
            }
        }
        Ok(f)
    }

    /// A polynomial of low degrees that is here a nonzero multiple of `f`.
    pub(super) fn reduce(&self, mut f: IntPoly, work: &Work) -> Result<IntPoly, Stop> {
        for (variable, root) in self.tower() {
            if f.degree(variable) >= root.polynomial.degree(variable) {
                f = reduced(&f, &root.polynomial, variable, work)?.primitive().1;
            }
        }
        Ok(f)
    }

    /// `f` without the leading terms in a variable that vanish here.
    pub(super) fn trim(&self, f: &IntPoly, variable: usize, work: &Work) -> Result<IntPoly, Stop> {
        let mut coefficients = work.coefficients(f, variable)?;
        while let Some(lead) = coefficients.last()
            && self.sign_of(lead, work)? == Signs::ZERO
        {
            coefficients.pop();
        }
        Ok(IntPoly::from_coefficients(variable, &coefficients))
    }

    /// If the sign is not 0, then `f` has it throughout the intervals of the coordinates.
    pub(super) fn sign_of(&self, f: &IntPoly, work: &Work) -> Result<Signs, Stop> {
        let f = self.specialised(f, work)?;
        if let Some(value) = f.as_constant() {
            return Ok(Signs::of(value.signum().cmp(&0)));
        }
        if !f.variables().into_iter().all(|variable| self.has(variable)) {
            return Ok(Signs::ANY);
        }
        let mut precision = 48;
        loop {
            if let Some(sign) = self.enclose(std::slice::from_ref(&f), precision, work)?[0].sign() {
                return Ok(sign);
            }
            if precision == 192 && self.vanishes(&f, work)? {
                return Ok(Signs::ZERO);
            }
            precision *= if precision < 192 { 4 } else { 2 };
        }
    }

    /// Whether `f`, in which no rational coordinate occurs, is 0 here.
    fn vanishes(&self, f: &IntPoly, work: &Work) -> Result<bool, Stop> {
        let f = self.reduce(f.clone(), work)?;
        let Some((variable, root)) = self.tower().find(|(v, _)| f.degree(*v) > 0) else {
            return Ok(f.is_zero());
        };
        if root.is_minimal && f.variables().len() == 1 {
            return Ok(false);
        }
        let f = self.trim(&f, variable, work)?;
        if f.degree(variable) == 0 {
            return Ok(f.is_zero());
        }
        for divisor in subresultants(&root.polynomial, &f, variable, work)?
            .iter()
            .rev()
        {
            if self.sign_of(&divisor[divisor.len() - 1], work)? == Signs::ZERO {
                continue;
            }
            // A divisor of the root's polynomial has that root just if it changes sign around it.
            let divisor = IntPoly::from_coefficients(variable, divisor);
            let ends = root.interval.borrow().bounds();
            let sign = |end| self.sign_of(&at_rational(&divisor, variable, end, work)?, work);
            return Ok(sign(&ends[0])? != sign(&ends[1])?);
        }
        unreachable!("the first subresultant is a multiple of f that does not vanish")
    }

    /// Balls around the values of polynomials in which no rational coordinate occurs.
    pub(super) fn enclose(
        &self,
        polynomials: &[IntPoly],
        precision: u64,
        work: &Work,
    ) -> Result<Vec<Ball>, Stop> {
        polynomials.iter().try_for_each(|f| work.admit(f))?;
        let one = Ball::exact(Integer::ONE.shifted_left(precision));
        let mut tables = Vec::new();
        for (variable, root) in self.tower() {
            let degree = polynomials.iter().map(|f| f.degree(variable)).max();
            let Some(degree @ 1..) = degree else { continue };
            self.narrow(root, variable, precision, work)?;
            let interval = root.interval.borrow();
            let mut powers = vec![Ball::around(&interval.ends, interval.scale, precision)];
            for k in 1..degree as usize {
                powers.push(powers[k - 1].times(&powers[0], precision, work)?);
            }
            tables.push((variable, powers));
        }
        let value = |f: &IntPoly| {
            let mut sum = Ball::default();
            for (exponents, c) in f.terms() {
                let mut powers = tables.iter().filter_map(|(variable, powers)| {
                    powers.get((*exponents.get(*variable)? as usize).checked_sub(1)?)
                });
                let first = powers.next().unwrap_or(&one).clone();
                let monomial = powers.try_fold(first, |m, x| m.times(x, precision, work))?;
                work.products(3, c.bits(), precision / 2)?;
                sum.add(c, &monomial);
            }
            Ok(sum)
        };
        polynomials.iter().map(value).collect()
    }
}
