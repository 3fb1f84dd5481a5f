//! Points that differ only in their last coordinate: their order, and simple numbers between them.

use std::cmp::Ordering;

use num_rational::BigRational;
use num_traits::{One, Signed, Zero};
use porism_algebra::integral::IntPoly;
use porism_algebra::{Signs, Stop};

use super::point::{AlgebraicPoint, Coordinate, Root};
use crate::work::Work;

/// The roots of some polynomials over one point, in increasing order.
#[derive(Default)]
pub(super) struct Line {
    pub sections: Vec<Section>,
}

pub(super) struct Section {
    pub point: AlgebraicPoint,
    /// The numbers of the polynomials that have this root.
    pub vanishing: Vec<usize>,
}

impl Line {
    /// Adds the roots of the polynomial with this number, which are in increasing order.
    pub(super) fn insert(
        &mut self,
        roots: Vec<AlgebraicPoint>,
        number: usize,
        work: &Work,
    ) -> Result<(), Stop> {
        let mut low = 0;
        'roots: for point in roots {
            let mut high = self.sections.len();
            while low < high {
                let middle = (low + high) / 2;
                let section = &mut self.sections[middle];
                match point.compare(&section.point, work)? {
                    Ordering::Less => high = middle,
                    Ordering::Greater => low = middle + 1,
                    Ordering::Equal => {
                        if point.last_degree() < section.point.last_degree() {
                            section.point = point;
                        }
                        section.vanishing.push(number);
                        low = middle + 1;
                        continue 'roots;
                    }
                }
            }
            let vanishing = vec![number];
            self.sections.insert(low, Section { point, vanishing });
            low += 1;
        }
        Ok(())
    }

    /// A simple number just below the section with this index, or above them all.
    pub(super) fn sample(&self, index: usize, work: &Work) -> Result<BigRational, Stop> {
        let point = |index: usize| self.sections.get(index).map(|section| &section.point);
        let (below, above) = (index.checked_sub(1).and_then(point), point(index));
        let mut precision = 4;
        loop {
            for point in below.iter().chain(&above) {
                point.narrow_last(precision, work)?;
            }
            work.products(100, precision, precision)?;
            match (
                below.map(|p| p.last_bounds()),
                above.map(|p| p.last_bounds()),
            ) {
                (None, None) => return Ok(BigRational::zero()),
                (Some([_, low]), None) => return Ok(simplest(low, None)),
                (None, Some([high, _])) => return Ok(-simplest(-high, None)),
                // Most of the true gap is in view.
                (Some([a, low]), Some([high, b])) if &high - &low > (&low - &a) + (&b - &high) => {
                    return Ok(match high.is_positive() {
                        true => simplest(low, Some(high)),
                        false => -simplest(-high, Some(-low)),
                    });
                }
                _ => precision *= 2,
            }
        }
    }
}

/// The simplest fraction strictly between two numbers, by their continued fractions. The upper is
/// positive, or missing for infinity.
fn simplest(mut low: BigRational, mut high: Option<BigRational>) -> BigRational {
    if low.is_negative() {
        return BigRational::zero();
    }
    let mut quotients = Vec::new();
    while let Some(top) = high.filter(|top| *top <= low.floor() + BigRational::one()) {
        let whole = low.floor();
        high = (low != whole).then(|| (&low - &whole).recip());
        low = (top - &whole).recip();
        quotients.push(whole);
    }
    let last = low.floor() + BigRational::one();
    (quotients.into_iter().rev()).fold(last, |rest, whole| whole + rest.recip())
}

impl AlgebraicPoint {
    fn last(&self) -> (usize, &Coordinate) {
        let (variable, coordinate) = self.coordinates.last().expect("it lies on a line");
        (*variable, coordinate)
    }

    /// Bounds on the last coordinate, as they now stand.
    pub(super) fn last_bounds(&self) -> [BigRational; 2] {
        match self.last().1 {
            Coordinate::Rational(value) => [value.clone(), value.clone()],
            Coordinate::Root(root) => root.interval.borrow().bounds(),
        }
    }

    fn last_degree(&self) -> u32 {
        match self.last() {
            (_, Coordinate::Rational(_)) => 0,
            (variable, Coordinate::Root(root)) => root.polynomial.degree(variable),
        }
    }

    fn narrow_last(&self, precision: u64, work: &Work) -> Result<(), Stop> {
        match self.last() {
            (_, Coordinate::Rational(_)) => Ok(()),
            (variable, Coordinate::Root(root)) => self.narrow(root, variable, precision, work),
        }
    }

    /// Compares the last coordinates. If they differ, their bounds are left apart.
    fn compare(&self, other: &Self, work: &Work) -> Result<Ordering, Stop> {
        let mut precision = 4;
        loop {
            work.products(30, precision, precision)?;
            let ([a, b], [c, d]) = (self.last_bounds(), other.last_bounds());
            if b < c || d < a || (a == b && c == d) {
                return Ok(a.cmp(&c));
            }
            if precision == 256 && self.ends_like(other, work)? {
                return Ok(Ordering::Equal);
            }
            self.narrow_last(precision, work)?;
            other.narrow_last(precision, work)?;
            precision *= 4;
        }
    }

    /// Whether the last coordinates are equal. The other's is put in a spare variable.
    fn ends_like(&self, other: &Self, work: &Work) -> Result<bool, Stop> {
        let (variable, coordinate) = other.last();
        let spare = self.coordinates.iter().fold(0, |n, (v, _)| n.max(v + 1));
        let copy = match coordinate {
            Coordinate::Rational(value) => Coordinate::Rational(value.clone()),
            Coordinate::Root(root) => Coordinate::Root(Root {
                polynomial: (root.polynomial).rename(|v| if v == variable { spare } else { v }),
                ..root.clone()
            }),
        };
        let difference = IntPoly::variable(variable) - IntPoly::variable(spare);
        Ok(self.with(spare, copy).sign_of(&difference, work)? == Signs::ZERO)
    }
}
