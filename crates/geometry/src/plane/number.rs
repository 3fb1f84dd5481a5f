//! Numbers that know both their formula and their value in the drawing.
//!
//! Every construction is written once, in terms of [`Num`]. The formula goes to the prover, and
//! the floating-point value only to the screen.

use std::ops::{Add, Mul, Neg, Sub};
use std::rc::Rc;

use num_rational::BigRational;
use num_traits::{One, ToPrimitive, Zero};

/// A polynomial, kept as it was written so that its factors and shared parts are not lost.
#[derive(Debug)]
pub enum Expr {
    Constant(BigRational),
    Variable(usize),
    Sum(Rc<Expr>, Rc<Expr>),
    Difference(Rc<Expr>, Rc<Expr>),
    Product(Rc<Expr>, Rc<Expr>),
    /// A part that is worth working out once, such as a point's coordinate.
    Shared(Rc<Expr>),
}

/// A value in the drawing, and how far it would move if the whole figure were redrawn.
#[derive(Clone, Copy, Debug)]
pub struct Approximation {
    pub value: f64,
    pub scale: f64,
}

impl Approximation {
    /// Below this share of its scale, a value is taken for rounding error.
    pub(crate) const ROUNDING: f64 = 1e-9;

    /// Roughly the distance to a figure where the value is zero, as a share of the figure's size.
    pub(crate) fn relative(self) -> f64 {
        if self.value == 0.0 {
            0.0
        } else {
            self.value.abs() / self.scale.max(self.value.abs())
        }
    }

    pub fn looks_zero(self) -> bool {
        self.relative() <= Self::ROUNDING
    }
}

#[derive(Clone, Debug)]
pub struct Num {
    pub expr: Rc<Expr>,
    pub drawn: Approximation,
    pub depth: u32,
}

impl Num {
    pub(crate) fn constant(q: BigRational) -> Self {
        let drawn = Approximation {
            value: q.to_f64().unwrap_or(f64::NAN),
            scale: 0.0,
        };
        Self {
            expr: Rc::new(Expr::Constant(q)),
            drawn,
            depth: 0,
        }
    }

    pub fn whole(n: i64) -> Self {
        Self::constant(BigRational::from_integer(n.into()))
    }

    pub(crate) fn fraction(numerator: i64, denominator: i64) -> Self {
        Self::constant(BigRational::new(numerator.into(), denominator.into()))
    }

    pub fn variable(index: usize, drawn: Approximation) -> Self {
        Self {
            expr: Rc::new(Expr::Variable(index)),
            drawn,
            depth: 0,
        }
    }

    pub(crate) fn value(&self) -> f64 {
        self.drawn.value
    }

    pub fn as_constant(&self) -> Option<&BigRational> {
        match &*self.expr {
            Expr::Constant(q) => Some(q),
            _ => None,
        }
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.as_constant().is_some_and(Zero::is_zero)
    }

    fn is_one(&self) -> bool {
        self.as_constant().is_some_and(One::is_one)
    }

    pub(crate) fn shared(&self) -> Self {
        match self.depth {
            0 => self.clone(),
            depth => Self {
                expr: Rc::new(Expr::Shared(self.expr.clone())),
                drawn: self.drawn,
                depth,
            },
        }
    }

    pub(crate) fn square(&self) -> Self {
        self * self
    }

    pub(crate) fn pow(&self, exponent: u32) -> Self {
        match exponent {
            0 => Self::whole(1),
            n if n % 2 == 0 => self.pow(n / 2).square(),
            n => self.pow(n - 1) * self,
        }
    }

    fn join(
        &self,
        other: &Self,
        node: fn(Rc<Expr>, Rc<Expr>) -> Expr,
        drawn: Approximation,
    ) -> Self {
        let expr = Rc::new(node(self.expr.clone(), other.expr.clone()));
        Self {
            expr,
            drawn,
            depth: self.depth.max(other.depth) + 1,
        }
    }

    fn plus(&self, other: &Self) -> Self {
        match (self.as_constant(), other.as_constant()) {
            (_, Some(b)) if b.is_zero() => self.clone(),
            (Some(a), _) if a.is_zero() => other.clone(),
            (Some(a), Some(b)) => Self::constant(a + b),
            _ => {
                let scale = self.drawn.scale + other.drawn.scale;
                self.join(
                    other,
                    Expr::Sum,
                    Approximation {
                        value: self.value() + other.value(),
                        scale,
                    },
                )
            }
        }
    }

    fn minus(&self, other: &Self) -> Self {
        match (self.as_constant(), other.as_constant()) {
            (_, Some(b)) if b.is_zero() => self.clone(),
            (Some(a), Some(b)) => Self::constant(a - b),
            _ if Rc::ptr_eq(&self.expr, &other.expr) => Self::whole(0),
            _ => {
                let scale = self.drawn.scale + other.drawn.scale;
                self.join(
                    other,
                    Expr::Difference,
                    Approximation {
                        value: self.value() - other.value(),
                        scale,
                    },
                )
            }
        }
    }

    fn times(&self, other: &Self) -> Self {
        if self.is_zero() || other.is_one() {
            return self.clone();
        }
        if other.is_zero() || self.is_one() {
            return other.clone();
        }
        if let (Some(a), Some(b)) = (self.as_constant(), other.as_constant()) {
            return Self::constant(a * b);
        }
        let (a, b) = (self.drawn, other.drawn);
        // The last term keeps the product of two rounding errors looking like one.
        let scale = a.value.abs() * b.scale
            + b.value.abs() * a.scale
            + Approximation::ROUNDING * a.scale * b.scale;
        self.join(
            other,
            Expr::Product,
            Approximation {
                value: a.value * b.value,
                scale,
            },
        )
    }
}

/// Gives an operator to every mix of owned and borrowed operands.
macro_rules! operator {
    ($Type:ty, $Trait:ident $method:ident $inherent:ident) => {
        operator!(@one $Type, $Type, $Type, $Trait $method $inherent);
        operator!(@one $Type, $Type, &$Type, $Trait $method $inherent);
        operator!(@one $Type, &$Type, $Type, $Trait $method $inherent);
        operator!(@one $Type, &$Type, &$Type, $Trait $method $inherent);
    };
    (@one $Type:ty, $Left:ty, $Right:ty, $Trait:ident $method:ident $inherent:ident) => {
        impl $Trait<$Right> for $Left {
            type Output = $Type;
            fn $method(self, other: $Right) -> $Type {
                self.$inherent(&other)
            }
        }
    };
}

operator!(Num, Add add plus);
operator!(Num, Sub sub minus);
operator!(Num, Mul mul times);
operator!(Vector, Add add plus);
operator!(Vector, Sub sub minus);
operator!(Vector, Mul mul times);

impl Neg for &Num {
    type Output = Num;
    fn neg(self) -> Num {
        Num::whole(-1) * self
    }
}

/// A vector. `*` is the product of complex numbers, which adds angles.
#[derive(Clone, Debug)]
pub struct Vector {
    pub x: Num,
    pub y: Num,
}

impl Vector {
    pub fn new(x: Num, y: Num) -> Self {
        Self { x, y }
    }

    pub(crate) fn whole(x: i64, y: i64) -> Self {
        Self::new(Num::whole(x), Num::whole(y))
    }

    pub fn drawn(&self) -> [f64; 2] {
        [self.x.value(), self.y.value()]
    }

    pub(crate) fn parts(&self) -> Vec<Num> {
        vec![self.x.clone(), self.y.clone()]
    }

    /// Which of its parts is just this variable, if one is.
    pub(crate) fn axis_of(&self, variable: usize) -> Option<usize> {
        let is_it = |part: &&Num| matches!(*part.expr, Expr::Variable(own) if own == variable);
        [&self.x, &self.y].iter().position(is_it)
    }

    pub(crate) fn dot(&self, other: &Self) -> Num {
        &self.x * &other.x + &self.y * &other.y
    }

    pub fn cross(&self, other: &Self) -> Num {
        &self.x * &other.y - &self.y * &other.x
    }

    pub(crate) fn norm(&self) -> Num {
        self.dot(self)
    }

    pub(crate) fn scaled(&self, factor: &Num) -> Self {
        Self::new(&self.x * factor, &self.y * factor)
    }

    /// Turned anticlockwise by a right angle.
    pub(crate) fn normal(&self) -> Self {
        Self::new(-&self.y, self.x.clone())
    }

    pub(crate) fn conjugate(&self) -> Self {
        Self::new(self.x.clone(), -&self.y)
    }

    /// The complex number whose argument is the turn from `self` to `other`.
    pub(crate) fn turn_to(&self, other: &Self) -> Self {
        Self::new(self.dot(other), self.cross(other))
    }

    /// The complex number whose argument is `times` times this one's.
    pub(crate) fn repeated(&self, times: i64) -> Self {
        match times {
            0 => Self::whole(1, 0),
            n if n < 0 => self.conjugate().repeated(-n),
            n if n % 2 == 0 => {
                let half = self.repeated(n / 2);
                &half * &half
            }
            n => self.repeated(n - 1) * self,
        }
    }

    fn plus(&self, other: &Self) -> Self {
        Self::new(&self.x + &other.x, &self.y + &other.y)
    }

    fn minus(&self, other: &Self) -> Self {
        Self::new(&self.x - &other.x, &self.y - &other.y)
    }

    fn times(&self, other: &Self) -> Self {
        self.conjugate().turn_to(other)
    }
}
