//! Splits a problem into cases that are cheaper to decompose.
//!
//! The problem has a solution just if some case has. If a variable is kept, that is so for each of
//! its values.

use std::collections::{BTreeMap, BTreeSet};

use porism_algebra::integral::IntPoly;
use porism_algebra::{Signs, Stop};

use super::CellsError;
use super::remainders::substituted;
use crate::work::Work;

/// Irreducible equations and inequalities. When it is visited, the inequalities are strict.
#[derive(Clone, Default)]
pub(super) struct Case {
    pub equations: BTreeSet<IntPoly>,
    pub inequalities: BTreeMap<IntPoly, Signs>,
    /// Irreducible polynomials that vanish at no solution.
    pub nonzero: BTreeSet<IntPoly>,
    /// Linear equations that have been used to remove a variable, in the order of their use.
    pub solved: Vec<(IntPoly, usize)>,
    /// The variables, in the order in which they get their values.
    pub order: Vec<usize>,
    /// Equations that have yet to be factored.
    pending: Vec<IntPoly>,
}

/// Says whether the search is over.
type Visitor<'a> = dyn FnMut(&Case) -> Result<bool, CellsError> + 'a;

pub(super) struct Cases<'a> {
    kept: Option<usize>,
    work: &'a Work<'a>,
    visitor: &'a mut Visitor<'a>,
}

impl<'a> Cases<'a> {
    /// Shows each case to the visitor, the open one first. A kept variable comes first in each.
    pub(super) fn visit(
        conditions: &[(IntPoly, Signs)],
        kept: Option<usize>,
        work: &'a Work<'a>,
        visitor: &'a mut Visitor<'a>,
    ) -> Result<bool, CellsError> {
        let mut cases = Self {
            kept,
            work,
            visitor,
        };
        cases.with(Case::default(), conditions.to_vec())
    }

    /// Goes on with further conditions.
    fn with(&mut self, mut case: Case, more: Vec<(IntPoly, Signs)>) -> Result<bool, CellsError> {
        for (f, signs) in more {
            if !case.require(&f, signs, self.work)? {
                return Ok(false);
            }
        }
        if let Some(equation) = case.pending.pop() {
            return self.split_equation(case, &equation);
        }
        if let Some((equation, variable)) = self.linear_equation(&case) {
            return self.substitute(case, equation, variable);
        }
        let is_weak = |(_, signs): &(&IntPoly, &Signs)| signs.meets(Signs::ZERO);
        let weak = case.inequalities.iter().filter(is_weak);
        if let Some((f, &signs)) = weak.min_by_key(|(f, _)| (f.total_degree(), f.len())) {
            return self.split_inequality(&case, f, signs);
        }
        case.order = case.choose_order(self.kept, self.work)?;
        let level = case.order.len();
        self.propagate(case, level)
    }

    /// One of the factors vanishes.
    fn split_equation(&mut self, case: Case, equation: &IntPoly) -> Result<bool, CellsError> {
        for case in case.by_factor(equation, self.work)? {
            if self.with(case, Vec::new())? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// An equation in which some variable occurs only as a term of its own.
    fn linear_equation(&self, case: &Case) -> Option<(IntPoly, usize)> {
        let pairs =
            (case.equations.iter()).flat_map(|f| f.variables().into_iter().map(move |v| (f, v)));
        let linear = pairs.filter(|&(f, v)| Some(v) != self.kept && f.derivative(v).is_constant());
        let (equation, variable) = linear.min_by_key(|(f, _)| (f.total_degree(), f.len()))?;
        Some((equation.clone(), variable))
    }

    fn substitute(&mut self, case: Case, equation: IntPoly, v: usize) -> Result<bool, CellsError> {
        let parts = equation.coefficients(v);
        let value = match parts[1].leading_coefficient().is_negative() {
            true => [&parts[0], &-&parts[1]],
            false => [&-&parts[0], &parts[1]],
        };
        let equations = case.equations.into_iter().map(|f| (f, Signs::ZERO));
        let conditions = equations.chain(case.inequalities);
        let conditions = conditions.map(|(f, s)| Ok((substituted(&f, v, value, self.work)?, s)));
        let conditions = conditions.collect::<Result<_, Stop>>()?;
        let mut rest = Case::default();
        rest.solved
            .extend(case.solved.into_iter().chain([(equation, v)]));
        self.with(rest, conditions)
    }

    /// f ≥ 0 is f > 0 or f = 0. If all else is strict, a zero of f matters only where its gradient
    /// vanishes: any other has points with f > 0 nearby, which the first case finds.
    fn split_inequality(
        &mut self,
        case: &Case,
        f: &IntPoly,
        signs: Signs,
    ) -> Result<bool, CellsError> {
        if self.with(case.clone(), vec![(f.clone(), signs & Signs::NONZERO)])? {
            return Ok(true);
        }
        let weak = (case.inequalities.values()).filter(|signs| signs.meets(Signs::ZERO));
        let mut zeros = Vec::new();
        if case.equations.is_empty() && weak.count() == 1 {
            let moving = f.variables().into_iter().filter(|&v| Some(v) != self.kept);
            zeros.extend(moving.map(|v| (f.derivative(v), Signs::ZERO)));
        }
        zeros.push((f.clone(), Signs::ZERO));
        self.with(case.clone(), zeros)
    }

    /// Where two equations have the same last variable, their resultant is a further equation.
    /// This has been done for all but the first `level` variables.
    fn propagate(&mut self, mut case: Case, level: usize) -> Result<bool, CellsError> {
        if let Some(equation) = case.pending.pop() {
            for case in case.by_factor(&equation, self.work)? {
                if self.propagate(case, level)? {
                    return Ok(true);
                }
            }
            return Ok(false);
        }
        let Some(level) = level.checked_sub(1) else {
            return (self.visitor)(&case);
        };
        let equations = case.equations_at(level);
        if level == 0 && equations.len() > 1 {
            return Ok(false);
        }
        let resultant = |f: &&IntPoly| self.work.resultant(equations[0], f, case.order[level]);
        let resultants = equations.iter().skip(1).map(resultant);
        case.pending = resultants.collect::<Result<_, _>>()?;
        self.propagate(case, level)
    }
}

impl Case {
    /// Adds a condition. Returns false if that plainly leaves no solution.
    fn require(&mut self, f: &IntPoly, signs: Signs, work: &Work) -> Result<bool, Stop> {
        work.admit(f)?;
        work.sums(10 * (1 + f.len()), f.height())?;
        if let Some(value) = f.as_constant() {
            return Ok(signs.meets(Signs::of(value.signum().cmp(&0))));
        }
        let (content, f) = f.primitive();
        let earlier = self.inequalities.remove(&f).unwrap_or(Signs::ANY);
        match earlier & (signs * Signs::of(content.signum().cmp(&0))) {
            Signs::NONE => return Ok(false),
            Signs::ANY => {}
            Signs::ZERO => self.pending.push(f),
            signs => {
                if !signs.meets(Signs::ZERO) {
                    let factors = work.factor(&f)?;
                    (self.nonzero).extend(factors.factors.iter().map(|(g, _)| g.clone()));
                }
                self.inequalities.insert(f, signs);
            }
        }
        Ok(self.nonzero.is_disjoint(&self.equations))
    }

    /// A case for each factor by which the equation may hold.
    fn by_factor(self, equation: &IntPoly, work: &Work) -> Result<Vec<Self>, Stop> {
        let factors = work.factor(equation)?;
        let factors = factors.factors.iter().map(|(f, _)| f);
        if equation.is_zero() || factors.clone().any(|f| self.equations.contains(f)) {
            return Ok(vec![self]);
        }
        let case = |f: &IntPoly| {
            let mut case = self.clone();
            case.equations.insert(f.clone());
            case
        };
        Ok(factors
            .filter(|f| !self.nonzero.contains(f))
            .map(case)
            .collect())
    }

    /// The place in the order of the last variable of `f`.
    pub(super) fn level(&self, f: &IntPoly) -> usize {
        (self.order.iter().rposition(|&v| f.degree(v) > 0)).unwrap_or(0)
    }

    /// The equations whose last variable has this place, the simplest first.
    pub(super) fn equations_at(&self, level: usize) -> Vec<&IntPoly> {
        let mut found = Vec::from_iter(self.equations.iter().filter(|f| self.level(f) == level));
        found.sort_by_key(|f| (f.degree(self.order[level]), f.total_degree(), f.len()));
        found
    }

    /// Whether the inequalities plainly keep `f` from vanishing.
    pub(super) fn is_nonzero(&self, f: &IntPoly, work: &Work) -> Result<bool, Stop> {
        let factors = work.factor(f)?;
        Ok(!f.is_zero() && (factors.factors.iter()).all(|(g, _)| self.nonzero.contains(g)))
    }

    /// Eliminates first a variable that an equation defines, then one that occurs in an equation.
    /// Ties go by Brown's heuristic (2004): the lowest degree, the lowest terms, the fewest terms.
    fn choose_order(&self, kept: Option<usize>, work: &Work) -> Result<Vec<usize>, Stop> {
        let all = || self.equations.iter().chain(&self.nonzero);
        let mut left = BTreeSet::from_iter(all().flat_map(IntPoly::variables));
        left.retain(|&v| Some(v) != kept);
        let (mut order, mut unused) = (Vec::new(), Vec::from_iter(&self.equations));
        loop {
            let mut ranks = Vec::new();
            for &v in &left {
                let equations = Vec::from_iter(unused.iter().filter(|f| f.degree(v) > 0));
                let is_defined = match equations[..] {
                    [f] => self.is_nonzero(&f.derivative(v), work)?,
                    _ => false,
                };
                let terms = all()
                    .flat_map(IntPoly::terms)
                    .map(|(exponents, _)| exponents);
                let terms = terms.filter(|exponents| exponents.get(v).is_some_and(|&e| e > 0));
                let degree = all().map(|f| f.degree(v)).max();
                let highest = terms.clone().map(|e| e.iter().sum::<u32>()).max();
                ranks.push((
                    !is_defined,
                    equations.is_empty(),
                    degree,
                    highest,
                    terms.count(),
                    v,
                ));
            }
            let Some((is_undefined, .., v)) = ranks.into_iter().min() else {
                return Ok(kept.into_iter().chain(order.into_iter().rev()).collect());
            };
            if !is_undefined || unused.iter().filter(|f| f.degree(v) > 0).count() == 1 {
                unused.retain(|f| f.degree(v) == 0);
            }
            left.remove(&v);
            order.push(v);
        }
    }
}
