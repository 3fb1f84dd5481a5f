//! One way in which a machine can move: some parameters drive it, and the others follow.

use num_rational::BigRational;
use porism_algebra::{Folded, Signs, Stop};
use rustc_hash::{FxHashMap, FxHashSet};

use super::ball::{Ball, real_roots};
use super::compile::{Check, Parameter, Subject};
use super::program::{Branch, Node, Number, Operation, Operator, Program, crossing, secant};

/// The most positions that one set of parameters may have.
const MOST_BRANCHES: usize = 1024;

#[derive(Clone)]
pub(super) struct Family<'a> {
    pub program: &'a Program,
    /// The nodes that stand for other nodes here, whatever the program says.
    pub bound: FxHashMap<Node, Node>,
    pub drivers: Vec<Parameter>,
}

impl<'a> Family<'a> {
    pub fn bind(&mut self, node: Node, value: Number) {
        self.bound.insert(node, value.node);
        self.drivers.retain(|it| it.node != node);
    }

    pub fn operation(&self, node: Node) -> Operation {
        match self.bound.get(&node) {
            Some(&other) => Operation::Same(other),
            None => self.program.operation(node),
        }
    }

    /// The nodes that the `wanted` ones rest on, each after its operands, down to those `known`.
    pub fn order(&self, wanted: &[Node], known: &dyn Fn(Node) -> bool) -> Vec<(Node, Operation)> {
        let (mut order, mut seen) = (Vec::new(), FxHashSet::default());
        let mut pending = Vec::from_iter(wanted.iter().rev().map(|&node| (node, None)));
        while let Some((node, operation)) = pending.pop() {
            if let Some(operation) = operation {
                order.push((node, operation));
            } else if !known(node) && seen.insert(node) {
                let operation = self.operation(node);
                pending.push((node, Some(operation.clone())));
                pending.extend(operation.operands().iter().map(|&node| (node, None)));
            }
        }
        order
    }

    fn moving_order(&self, wanted: &[Node]) -> Vec<(Node, Operation)> {
        self.order(wanted, &|node| self.program.at_rest(node).is_some())
    }

    /// How fast some numbers change as the drivers move, by the chain rule.
    fn rates<const N: usize>(&self, wanted: [Node; N]) -> [Number<'a>; N] {
        let program = self.program;
        let mut rates = FxHashMap::default();
        for (driver, n) in self.drivers.iter().zip(1..) {
            let speed = BigRational::new(n.into(), (2 * n - 1).into());
            rates.insert(driver.node, program.constant(speed));
        }
        let zero = program.whole(0);
        for (node, operation) in self.moving_order(&wanted) {
            let own = program.number(node);
            let rate = |node: &Node| rates.get(node).copied().unwrap_or(zero);
            let rate = match operation {
                Operation::Constant(_) | Operation::Parameter => continue,
                Operation::Same(other) => rate(&other),
                Operation::Binary(operator, operands) => {
                    let [a, b] = operands.map(|it| program.number(it));
                    let [da, db] = operands.each_ref().map(rate);
                    match operator {
                        Operator::Add | Operator::Subtract => operator.apply(da, db),
                        Operator::Multiply => da * b + a * db,
                        Operator::Divide => (da - own * db) / b,
                    }
                }
                Operation::Root(coefficients, _) => {
                    let (mut drift, mut value, mut slope) = (zero, zero, zero);
                    for c in coefficients.iter().rev() {
                        drift = drift * own + rate(c);
                        slope = slope * own + value;
                        value = value * own + program.number(*c);
                    }
                    -drift / slope
                }
            };
            rates.insert(node, rate);
        }
        wanted.map(|node| rates.get(&node).copied().unwrap_or(zero))
    }

    /// The point that draws the curve. A moving curve F = 0 touches its envelope where F′ = 0 too.
    pub fn pen(&self, subject: Subject) -> [Node; 2] {
        let number = |node| self.program.number(node);
        let (point, _) = match subject {
            Subject::Point(point) => return point,
            Subject::Line([.., a, b, c]) => crossing([a, b, c].map(number), self.rates([a, b, c])),
            Subject::Circle(all @ [.., a, b, c]) => {
                secant(self.rates([a, b, c]), all.map(number), 0.0)
            }
        };
        point.map(|it| it.node)
    }
}

/// The numbers that some checks look at, with the signs that are wanted of them.
pub(super) fn tested(checks: &[Check]) -> Vec<(Node, Signs)> {
    let mut found = Vec::new();
    for check in checks {
        check.predicate.fold(&mut |folded: Folded<_, ()>| {
            if let Folded::Sign(&node, signs) = folded {
                found.push((node, signs));
            }
        });
    }
    found
}

/// A real position of a family.
pub(super) struct Position<'a> {
    /// Tells which root was taken at each choice, and out of how many.
    pub branch: u64,
    /// By node.
    pub values: &'a [Ball],
    /// The first check that it fails.
    pub flaw: Option<usize>,
}

/// Runs a family's program in floating point.
pub(super) struct Runner<'a> {
    steps: Vec<(Node, Operation)>,
    checks: &'a [Check],
    values: Vec<Ball>,
}

type Visit<'a> = dyn FnMut(Position) + 'a;

impl<'a> Runner<'a> {
    pub fn new(family: &Family, wanted: &[Node], checks: &'a [Check]) -> Result<Self, Stop> {
        let mut wanted = wanted.to_vec();
        wanted.extend(tested(checks).into_iter().map(|it| it.0));
        let steps = family.moving_order(&wanted);
        let branches = steps.iter().map(|(_, operation)| match operation {
            Operation::Root(coefficients, Branch::Any) => coefficients.len() - 1,
            _ => 1,
        });
        if branches.fold(1, usize::saturating_mul) > MOST_BRANCHES {
            return Err(Stop::Memory);
        }
        Ok(Self {
            steps,
            checks,
            values: family.program.values(),
        })
    }

    /// The roots that move.
    pub fn roots(&self) -> impl Iterator<Item = Node> {
        let roots = (self.steps.iter()).filter(|it| matches!(it.1, Operation::Root(..)));
        roots.map(|it| it.0)
    }

    pub fn value(&self, node: Node) -> f64 {
        self.values[node].value
    }

    pub fn set(&mut self, driver: &Parameter, value: f64) {
        self.values[driver.node] = Ball::exact(value);
    }

    /// Visits every position that the drivers, as they are set, allow.
    pub fn run(&mut self, visit: &mut Visit) {
        self.run_from(0, 0, visit);
    }

    fn run_from(&mut self, start: usize, branch: u64, visit: &mut Visit) {
        for index in start..self.steps.len() {
            let (node, operation) = &self.steps[index];
            let (node, values) = (*node, &self.values);
            self.values[node] = match operation {
                Operation::Constant(_) | Operation::Parameter => continue,
                Operation::Same(other) => values[*other],
                Operation::Binary(operator, [a, b]) => operator.apply(values[*a], values[*b]),
                Operation::Root(coefficients, choice) => {
                    let roots =
                        real_roots(&Vec::from_iter(coefficients.iter().map(|&c| values[c])));
                    if let (Branch::Greatest, Some(&root)) = (choice, roots.last()) {
                        root
                    } else {
                        for (i, &root) in roots.iter().enumerate() {
                            self.values[node] = root;
                            let taken = (roots.len() * roots.len() + i) as u64;
                            let branch = branch.wrapping_mul(1_000_003).wrapping_add(taken);
                            self.run_from(index + 1, branch, visit);
                        }
                        return;
                    }
                }
            };
        }
        let values = &self.values[..];
        let fails = |check: &Check| check.predicate.truth(|&it| values[it].sign()) != Some(true);
        let flaw = self.checks.iter().position(fails);
        if flaw.is_none_or(|flaw| self.checks[flaw].reason.is_some()) {
            visit(Position {
                branch,
                values,
                flaw,
            });
        }
    }
}
