//! A straight-line program: each number of a figure, as one operation on earlier ones.
//!
//! The same program is run in floating point, to find real positions, and on rational functions, to
//! find equations. What does not move is worked out as it is added, exactly if it is rational.

use std::cell::RefCell;
use std::ops::{Add, Div, Mul, Neg, Sub};
use std::rc::Rc;

use num_rational::BigRational;
use num_traits::{One, ToPrimitive, Zero};
use porism_algebra::rational_square_root;
use rustc_hash::FxHashMap;

use super::ball::{Ball, real_roots};

/// The place of a number in its program.
pub(super) type Node = usize;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
}

impl Operator {
    pub fn apply<T>(self, a: T, b: T) -> T
    where
        T: Add<Output = T> + Sub<Output = T> + Mul<Output = T> + Div<Output = T>,
    {
        match self {
            Self::Add => a + b,
            Self::Subtract => a - b,
            Self::Multiply => a * b,
            Self::Divide => a / b,
        }
    }
}

/// Which root of a polynomial is meant while it moves. At rest, it is the one that is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Branch {
    Any,
    Greatest,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Operation {
    Constant(Rc<BigRational>),
    Parameter,
    /// Another node's value, under a name that a family can give another meaning.
    Same(Node),
    Binary(Operator, [Node; 2]),
    /// A real root of Σ cᵢ·xⁱ.
    Root(Rc<[Node]>, Branch),
}

impl Operation {
    pub fn operands(&self) -> &[Node] {
        match self {
            Self::Constant(_) | Self::Parameter => &[],
            Self::Same(node) => std::slice::from_ref(node),
            Self::Binary(_, nodes) => nodes,
            Self::Root(nodes, _) => nodes,
        }
    }
}

#[derive(Default)]
pub(super) struct Program {
    /// Each operation, with its value if that does not move.
    nodes: RefCell<Vec<(Operation, Option<Ball>)>>,
    known: RefCell<FxHashMap<Operation, Node>>,
}

/// A node with its program, so that formulas can be written with operators.
#[derive(Clone, Copy)]
pub(super) struct Number<'a> {
    pub program: &'a Program,
    pub node: Node,
}

impl Program {
    pub fn number(&self, node: Node) -> Number<'_> {
        Number {
            program: self,
            node,
        }
    }

    pub fn operation(&self, node: Node) -> Operation {
        self.nodes.borrow()[node].0.clone()
    }

    /// The node's value, unless it moves.
    pub fn at_rest(&self, node: Node) -> Option<Ball> {
        self.nodes.borrow()[node].1
    }

    /// A value for every node, which is undefined for those that move.
    pub fn values(&self) -> Vec<Ball> {
        let nodes = self.nodes.borrow();
        Vec::from_iter(nodes.iter().map(|it| it.1.unwrap_or(Ball::UNDEFINED)))
    }

    fn push(&self, operation: Operation, value: Option<Ball>) -> Number<'_> {
        let mut nodes = self.nodes.borrow_mut();
        nodes.push((operation, value));
        self.number(nodes.len() - 1)
    }

    /// The same operation on the same nodes is the same node.
    fn shared(&self, operation: Operation, value: impl FnOnce() -> Option<Ball>) -> Number<'_> {
        let mut known = self.known.borrow_mut();
        let add = |operation: &Operation| self.push(operation.clone(), value()).node;
        self.number(*known.entry(operation).or_insert_with_key(add))
    }

    pub fn constant(&self, q: BigRational) -> Number<'_> {
        let q = Rc::new(q);
        self.shared(Operation::Constant(q.clone()), || {
            Some(Ball::rounded(q.to_f64().unwrap_or(f64::NAN), 0.0))
        })
    }

    pub fn whole(&self, n: i64) -> Number<'_> {
        self.constant(BigRational::from_integer(n.into()))
    }

    pub fn parameter(&self) -> Number<'_> {
        self.push(Operation::Parameter, None)
    }

    pub fn alias(&self, number: Number) -> Number<'_> {
        self.push(Operation::Same(number.node), None)
    }

    /// A root of the polynomial with these coefficients, which is drawn near `drawn`.
    pub fn root<'a>(&'a self, of: &[Number<'a>], branch: Branch, drawn: f64) -> Number<'a> {
        if let [constant, leading] = *of {
            return -constant / leading;
        }
        let operation = Operation::Root(of.iter().map(|it| it.node).collect(), branch);
        let values: Option<Vec<_>> = of.iter().map(|it| self.at_rest(it.node)).collect();
        let Some(values) = values else {
            return self.push(operation, None);
        };
        let away = |value: f64| (value - drawn).abs();
        if let [c, b, a] = *of
            && let Some(discriminant) = (b * b - a * c * 4).as_constant()
            && let Some(root) = rational_square_root(&discriminant)
        {
            let root = self.constant(root);
            let [p, q] = [root, -root].map(|root| (root - b) / (a * 2));
            return if away(p.value()) < away(q.value()) {
                p
            } else {
                q
            };
        }
        let roots = real_roots(&values).into_iter();
        let nearest = roots.min_by(|p, q| away(p.value).total_cmp(&away(q.value)));
        self.push(operation, Some(nearest.unwrap_or(Ball::UNDEFINED)))
    }
}

impl<'a> Number<'a> {
    pub fn as_constant(self) -> Option<Rc<BigRational>> {
        match &self.program.nodes.borrow()[self.node].0 {
            Operation::Constant(q) => Some(q.clone()),
            _ => None,
        }
    }

    pub fn moves(self) -> bool {
        self.program.at_rest(self.node).is_none()
    }

    /// It is not a number if it moves.
    pub fn value(self) -> f64 {
        (self.program.at_rest(self.node)).map_or(f64::NAN, |it| it.value)
    }

    fn combined(self, operator: Operator, other: Self) -> Self {
        use Operator::{Add, Divide, Multiply, Subtract};
        let program = self.program;
        match (operator, self.as_constant(), other.as_constant()) {
            (Divide, _, Some(b)) if b.is_zero() => {}
            (Add | Subtract, _, Some(b)) if b.is_zero() => return self,
            (Multiply | Divide, _, Some(b)) if b.is_one() => return self,
            (Multiply, _, Some(b)) if b.is_zero() => return other,
            (Multiply, Some(a), _) if a.is_zero() => return self,
            (Multiply, Some(a), _) if a.is_one() => return other,
            (Add, Some(a), _) if a.is_zero() => return other,
            (_, Some(a), Some(b)) => {
                return program.constant(operator.apply((*a).clone(), (*b).clone()));
            }
            (Subtract, ..) if self.node == other.node => return program.whole(0),
            _ => {}
        }
        let operation = Operation::Binary(operator, [self.node, other.node]);
        let value = || {
            let (a, b) = program
                .at_rest(self.node)
                .zip(program.at_rest(other.node))?;
            Some(operator.apply(a, b))
        };
        match operator {
            // Where it is 0/0, a family may give a quotient a meaning of its own.
            Divide => program.push(operation, value()),
            _ => program.shared(operation, value),
        }
    }
}

macro_rules! operators {
    ($($Trait:ident $method:ident $operator:ident),*) => {$(
        impl $Trait for Number<'_> {
            type Output = Self;
            fn $method(self, other: Self) -> Self {
                self.combined(Operator::$operator, other)
            }
        }
    )*};
}

operators!(Add add Add, Sub sub Subtract, Mul mul Multiply, Div div Divide);

impl Mul<i64> for Number<'_> {
    type Output = Self;
    fn mul(self, n: i64) -> Self {
        self * self.program.whole(n)
    }
}

impl Neg for Number<'_> {
    type Output = Self;
    fn neg(self) -> Self {
        self * -1
    }
}

/// Where two lines meet, by Cramer's rule, and the determinant. A line is a·x + b·y + c.
pub(super) fn crossing<'a>(
    [a, b, c]: [Number<'a>; 3],
    [d, e, f]: [Number<'a>; 3],
) -> ([Number<'a>; 2], Number<'a>) {
    let determinant = a * e - b * d;
    let point = [b * f - c * e, c * d - a * f].map(|minor| minor / determinant);
    (point, determinant)
}

/// Where a line meets a conic, and what that is divided by. The point is found from its place
/// along the line, b·x − a·y, which is drawn as `along`.
pub(super) fn secant<'a>(
    [a, b, c]: [Number<'a>; 3],
    [xx, xy, yy, x, y, one]: [Number<'a>; 6],
    along: f64,
) -> ([Number<'a>; 2], Number<'a>) {
    // The point is (s·(b, −a) − c·(a, b)) / norm.
    let norm = a * a + b * b;
    let (ahead, across) = (xx * b * b + yy * a * a, xx * a * a + yy * b * b);
    let twist = (xx - yy) * a * b * 2 + xy * (b * b - a * a);
    let quadratic = [
        c * c * (across + xy * a * b) + norm * (norm * one - c * (x * a + y * b)),
        norm * (x * b - y * a) - c * twist,
        ahead - xy * a * b,
    ];
    let s = a.program.root(&quadratic, Branch::Any, along);
    let point = [s * b - c * a, -(s * a + c * b)].map(|it| it / norm);
    (point, norm)
}

/// The value of a conic's polynomial at a point.
pub(super) fn conic_at<'a>(
    [a, b, c, d, e, f]: [Number<'a>; 6],
    [x, y]: [Number<'a>; 2],
) -> Number<'a> {
    (a * x + b * y + d) * x + (c * y + e) * y + f
}
