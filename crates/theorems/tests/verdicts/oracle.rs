//! Real figures at 320 binary places, by school formulas that share nothing with the crate.

use std::ops::{Add, Mul, Sub};

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

const PLACES: usize = 320;

#[derive(Clone, Debug, PartialEq, PartialOrd)]
pub struct Real(BigInt);

impl Real {
    pub fn thousandths(n: i32) -> Self {
        Self((BigInt::from(n) << PLACES) / 1000)
    }

    pub fn float(&self) -> f64 {
        self.0.to_f64().unwrap() / 2f64.powi(PLACES as i32)
    }

    pub fn is_zero(&self) -> bool {
        self.0.bits() < PLACES as u64 / 2
    }

    /// `None` if the divisor is so small that the figure is as good as degenerate.
    pub fn over(&self, divisor: &Self) -> Option<Self> {
        (divisor.float().abs() > 1e-3).then(|| Self((&self.0 << PLACES) / &divisor.0))
    }

    pub fn sqrt(&self) -> Option<Self> {
        (!self.0.is_negative()).then(|| Self((&self.0 << PLACES).sqrt()))
    }
}

#[derive(Clone, Debug)]
pub struct Point(pub Real, pub Real);

macro_rules! operators {
    ($($Trait:ident $method:ident($a:ident: $A:ty, $b:ident: $B:ty) $body:expr;)*) => {$(
        impl $Trait<&$B> for &$A {
            type Output = $A;
            fn $method(self, $b: &$B) -> $A {
                let $a = self;
                $body
            }
        }
    )*};
}

operators! {
    Add add(a: Real, b: Real) Real(&a.0 + &b.0);
    Sub sub(a: Real, b: Real) Real(&a.0 - &b.0);
    Mul mul(a: Real, b: Real) Real((&a.0 * &b.0) >> PLACES);
    Add add(p: Point, q: Point) Point(&p.0 + &q.0, &p.1 + &q.1);
    Sub sub(p: Point, q: Point) Point(&p.0 - &q.0, &p.1 - &q.1);
    Mul mul(p: Point, k: Real) Point(&p.0 * k, &p.1 * k);
}

impl Point {
    pub fn dot(&self, other: &Self) -> Real {
        &(&self.0 * &other.0) + &(&self.1 * &other.1)
    }

    pub fn cross(&self, other: &Self) -> Real {
        self.left().dot(other)
    }

    pub fn left(&self) -> Self {
        Self(Real(-&self.1.0), self.0.clone())
    }

    pub fn length(&self) -> Real {
        self.dot(self).sqrt().unwrap()
    }

    pub fn unit(&self) -> Option<Self> {
        Some(self * &Real::thousandths(1000).over(&self.length())?)
    }
}

pub fn between(a: &Point, b: &Point, share: &Real) -> Point {
    a + &(&(b - a) * share)
}

pub fn midpoint(a: &Point, b: &Point) -> Point {
    between(a, b, &Real::thousandths(500))
}

/// Where the line through `p` along `u` meets that through `q` along `v`.
pub fn meet(p: &Point, u: &Point, q: &Point, v: &Point) -> Option<Point> {
    Some(p + &(u * &(q - p).cross(v).over(&u.cross(v))?))
}

pub fn foot(p: &Point, a: &Point, b: &Point) -> Option<Point> {
    meet(a, &(b - a), p, &(b - a).left())
}

pub fn circumcentre(a: &Point, b: &Point, c: &Point) -> Option<Point> {
    meet(
        &midpoint(a, b),
        &(b - a).left(),
        &midpoint(a, c),
        &(c - a).left(),
    )
}

/// The direction of the inner bisector at `b`.
pub fn bisector(a: &Point, b: &Point, c: &Point) -> Option<Point> {
    Some(&(a - b).unit()? + &(c - b).unit()?)
}

pub fn cosine(a: &Point, b: &Point, c: &Point) -> Option<Real> {
    Some((a - b).unit()?.dot(&(c - b).unit()?))
}
