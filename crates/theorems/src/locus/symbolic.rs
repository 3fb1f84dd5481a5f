//! Runs a program on rational functions.
//!
//! Variables 0 and 1 are the x and y of the answer. Each parameter and each root gets another, and a
//! root's equation has only earlier ones. Fractions are kept in lowest terms, which cancels the
//! figures in which a construction is 0/0 before anything is eliminated.

use num_rational::BigRational;
use porism_algebra::integral::{IntPoly, Integer, RationalFunction};
use porism_algebra::{Budget, Stop};
use rustc_hash::FxHashMap;

use super::family::Family;
use super::program::{Node, Number, Operation, Operator};

/// The first variable that stands for a node.
pub(super) const FIRST: usize = 2;

#[derive(Clone)]
pub(super) struct Symbol {
    pub variable: usize,
    pub node: Node,
    /// `None` for a parameter.
    pub equation: Option<IntPoly>,
    pub moves: bool,
}

pub(super) struct Symbolic<'a> {
    pub family: &'a Family<'a>,
    pub symbols: Vec<Symbol>,
    values: FxHashMap<Node, RationalFunction>,
    pub budget: Budget,
}

/// The distinct irreducible factors, of which a constant has none.
pub(super) fn factors(f: &IntPoly, budget: &Budget) -> Result<Vec<IntPoly>, Stop> {
    let has_constant_slope = |v: &usize| f.degree(*v) == 1 && f.derivative(*v).is_constant();
    Ok(match f.variables() {
        variables if variables.is_empty() => Vec::new(),
        variables if variables.iter().any(has_constant_slope) => vec![f.primitive().1],
        _ => Vec::from_iter(f.factor(budget)?.factors.into_iter().map(|it| it.0)),
    })
}

impl<'a> Symbolic<'a> {
    /// The family's drivers get the first variables, in order.
    pub fn new(family: &'a Family<'a>, budget: &Budget) -> Self {
        let mut symbolic = Self {
            family,
            symbols: Vec::new(),
            values: FxHashMap::default(),
            budget: budget.clone(),
        };
        for driver in &family.drivers {
            let value = symbolic.symbol(driver.node, None);
            symbolic.values.insert(driver.node, value);
        }
        symbolic
    }

    fn symbol(&mut self, node: Node, equation: Option<IntPoly>) -> RationalFunction {
        let variable = FIRST + self.symbols.len();
        self.symbols.push(Symbol {
            variable,
            node,
            equation,
            moves: self.family.program.at_rest(node).is_none(),
        });
        IntPoly::variable(variable).into()
    }

    /// Whether a variable stands for a number that is the same in every position.
    pub fn is_constant(&self, variable: usize) -> bool {
        variable >= FIRST && !self.symbols[variable - FIRST].moves
    }

    /// The values of the variables, given those of x, y and the nodes that move.
    pub fn point(&self, at: [f64; 2], moving: &dyn Fn(Node) -> f64) -> Vec<f64> {
        let value = |it: &Symbol| match it.moves {
            true => moving(it.node),
            false => self.family.program.number(it.node).value(),
        };
        Vec::from_iter(at.into_iter().chain(self.symbols.iter().map(value)))
    }

    /// A polynomial that is free of x and y, as a number of the program.
    pub fn number(&self, f: &IntPoly) -> Number<'a> {
        let program = self.family.program;
        let Some(&variable) = f.variables().last() else {
            let n = f.leading_coefficient().clone();
            return program.constant(BigRational::from_integer(n.into()));
        };
        let x = program.number(self.symbols[variable - FIRST].node);
        let coefficients = f.coefficients(variable).into_iter().rev();
        coefficients.fold(program.whole(0), |sum, c| sum * x + self.number(&c))
    }

    pub fn value(&mut self, node: Node) -> Result<RationalFunction, Stop> {
        let order = (self.family).order(&[node], &|it| self.values.contains_key(&it));
        for (node, operation) in order {
            let value = match operation {
                Operation::Constant(q) => {
                    let [p, q] = [q.numer(), q.denom()].map(|n| IntPoly::constant(n.clone()));
                    self.fraction(&p, &q)?
                }
                Operation::Parameter => self.symbol(node, None),
                Operation::Same(other) => self.values[&other].clone(),
                Operation::Binary(operator, [a, b]) => {
                    self.combined(operator, &self.values[&a], &self.values[&b])?
                }
                Operation::Root(coefficients, _) => {
                    let equation = self.equation(&coefficients)?;
                    self.symbol(node, Some(equation))
                }
            };
            self.values.insert(node, value);
        }
        Ok(self.values[&node].clone())
    }

    /// What is divided by zero in every position has no position, so any value will do for it.
    fn fraction(&self, p: &IntPoly, q: &IntPoly) -> Result<RationalFunction, Stop> {
        let fraction = RationalFunction::new_within(p, q, &self.budget)?;
        Ok(fraction.unwrap_or_else(RationalFunction::zero))
    }

    fn combined(
        &self,
        operator: Operator,
        a: &RationalFunction,
        b: &RationalFunction,
    ) -> Result<RationalFunction, Stop> {
        let budget = &self.budget;
        budget.check()?;
        let value = match operator {
            Operator::Add => a.add_within(b, budget)?,
            Operator::Subtract => a.add_within(&-b, budget)?,
            Operator::Multiply => a.mul_within(b, budget)?,
            Operator::Divide => match b.inverse() {
                Some(inverse) => a.mul_within(&inverse, budget)?,
                None => RationalFunction::zero(),
            },
        };
        let parts = [value.numerator(), value.denominator()];
        let is_high = |it: &Symbol| parts.iter().any(|f| excess(f, it) > 0);
        if !self.symbols.iter().any(is_high) {
            return Ok(value);
        }
        let [p, q] = self.reduced(parts.map(IntPoly::clone), &|_| true)?;
        self.fraction(&p, &q)
    }

    /// The pseudo-remainders by the equations of some roots, all with the same multiplier.
    pub fn reduced<const N: usize>(
        &self,
        mut all: [IntPoly; N],
        by: &dyn Fn(&Symbol) -> bool,
    ) -> Result<[IntPoly; N], Stop> {
        for symbol in self.symbols.iter().rev().filter(|it| by(it)) {
            let rounds = all.iter().map(|f| excess(f, symbol)).max().unwrap_or(0);
            let (Some(equation), 1..) = (&symbol.equation, rounds) else {
                continue;
            };
            let divisor = equation.coefficients(symbol.variable);
            for f in &mut all {
                let rest = remainder(
                    f.coefficients(symbol.variable),
                    &divisor,
                    rounds,
                    &self.budget,
                )?;
                *f = IntPoly::from_coefficients(symbol.variable, &rest);
            }
        }
        Ok(all)
    }

    /// The equation of the next variable, with no denominators and no common factor.
    fn equation(&self, coefficients: &[Node]) -> Result<IntPoly, Stop> {
        let budget = &self.budget;
        let x = RationalFunction::from(IntPoly::variable(FIRST + self.symbols.len()));
        let mut sum = RationalFunction::zero();
        for c in coefficients.iter().rev() {
            sum = sum
                .mul_within(&x, budget)?
                .add_within(&self.values[c], budget)?;
        }
        let [equation] = self.reduced([sum.numerator().clone()], &|_| true)?;
        let mut content = IntPoly::zero();
        for c in equation.coefficients(FIRST + self.symbols.len()) {
            content = content.gcd(&c, budget)?;
        }
        Ok(equation.div_exact(&content, budget)?.unwrap_or(equation))
    }
}

/// How many steps of division by a root's equation a polynomial takes.
fn excess(f: &IntPoly, symbol: &Symbol) -> usize {
    match symbol
        .equation
        .as_ref()
        .map(|it| it.degree(symbol.variable))
    {
        Some(degree @ 1..) => (f.degree(symbol.variable) + 1).saturating_sub(degree) as usize,
        _ => 0,
    }
}

/// So many rounds of pseudo-division, on lists of coefficients.
fn remainder(
    mut f: Vec<IntPoly>,
    divisor: &[IntPoly],
    rounds: usize,
    budget: &Budget,
) -> Result<Vec<IntPoly>, Stop> {
    let (lead, tail) = divisor.split_last().expect("an equation is not zero");
    f.resize(tail.len() + rounds, IntPoly::constant(Integer::ZERO));
    for _ in 0..rounds {
        let top = f.pop().unwrap_or_else(IntPoly::zero);
        for c in &mut f {
            *c = c.mul_within(lead, budget)?;
        }
        for (c, d) in f.iter_mut().rev().zip(tail.iter().rev()) {
            *c = &*c - top.mul_within(d, budget)?;
        }
    }
    Ok(f)
}
