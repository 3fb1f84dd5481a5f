//! Triangular sets: each member brings in one new variable.

use std::collections::BTreeSet;
use std::rc::Rc;

use porism_algebra::integral::{IntPoly, Integer};
use porism_algebra::{Budget, Stop};

use super::{ConditionId, Derivation, FactId, Identity, Reason};

#[derive(Clone, Debug)]
pub struct Member {
    pub variable: usize,
    pub fact: FactId,
    /// Those of the fact in the variable, lowest power first. The last is the *initial*.
    pub coefficients: Vec<Rc<IntPoly>>,
    /// The condition that is the initial, unless that is a nonzero number.
    pub condition: Option<ConditionId>,
    /// The facts to show a student as its origin.
    pub origins: Vec<FactId>,
}

/// Enters an initial among the conditions.
pub(crate) type Require<'a> =
    dyn FnMut(&mut Derivation, &IntPoly) -> Result<ConditionId, Stop> + 'a;

impl Member {
    pub fn new(
        derivation: &mut Derivation,
        variable: usize,
        fact: FactId,
        degree: usize,
        require: &mut Require,
    ) -> Result<Self, Stop> {
        let mut coefficients = derivation.polynomial(fact).coefficients(variable);
        coefficients.resize(degree + 1, IntPoly::zero());
        let initial = &coefficients[degree];
        let condition = if initial.is_constant() && !initial.is_zero() {
            None
        } else {
            Some(require(derivation, initial)?)
        };
        Ok(Self {
            variable,
            fact,
            coefficients: coefficients.into_iter().map(Rc::new).collect(),
            condition,
            origins: vec![fact],
        })
    }

    pub(crate) fn is_linear(&self) -> bool {
        self.coefficients.len() == 2
    }

    /// Cramer's rule, for two facts that are linear in two variables.
    pub fn pair(
        derivation: &mut Derivation,
        [x, y]: [usize; 2],
        [f, g]: [FactId; 2],
        require: &mut Require,
        budget: &Budget,
    ) -> Result<[Self; 2], Stop> {
        let slopes = |variable| [f, g].map(|fact| derivation.polynomial(fact).derivative(variable));
        let ([fx, gx], [fy, gy]) = (slopes(x), slopes(y));
        let mut solve = |variable, terms| {
            let fact = derivation.combine(terms, budget)?;
            Ok(Self {
                origins: vec![f, g],
                ..Self::new(derivation, variable, fact, 1, require)?
            })
        };
        Ok([
            solve(x, vec![(gy, f), (-&fy, g)])?,
            solve(y, vec![(-&gx, f), (fx, g)])?,
        ])
    }
}

/// `multiplier`·f = `quotient`·g + `remainder`, where the multiplier divides a power of g's initial.
pub(crate) struct PseudoDivision {
    pub multiplier: IntPoly,
    pub quotient: IntPoly,
    pub remainder: IntPoly,
}

pub(crate) fn initial(f: &IntPoly, variable: usize) -> IntPoly {
    f.coefficients(variable).pop().unwrap_or_default()
}

pub(crate) fn pseudo_divide(
    f: &IntPoly,
    g: &IntPoly,
    variable: usize,
    budget: &Budget,
) -> Result<PseudoDivision, Stop> {
    let (degree, lead) = (g.degree(variable), initial(g, variable));
    let (mut multiplier, mut quotient, mut remainder) =
        (IntPoly::one(), IntPoly::zero(), f.clone());
    while remainder.degree(variable) >= degree.max(1) {
        let (top, shift) = (
            initial(&remainder, variable),
            IntPoly::variable(variable).pow(remainder.degree(variable) - degree),
        );
        let (factor, term) = match top.div_exact(&lead, budget)? {
            Some(exact) => (IntPoly::one(), exact * shift),
            None => (lead.clone(), top * shift),
        };
        remainder = remainder.mul_within(&factor, budget)? - term.mul_within(g, budget)?;
        quotient = quotient.mul_within(&factor, budget)? + term;
        multiplier = multiplier.mul_within(&factor, budget)?;
    }
    Ok(PseudoDivision {
        multiplier,
        quotient,
        remainder,
    })
}

impl Derivation {
    /// The pseudo-remainder of one fact by another, as a new fact.
    pub fn pseudo_remainder(
        &mut self,
        fact: FactId,
        by: FactId,
        variable: usize,
        budget: &Budget,
    ) -> Result<FactId, Stop> {
        let division = pseudo_divide(self.polynomial(fact), self.polynomial(by), variable, budget)?;
        if division.quotient.is_zero() {
            return Ok(fact);
        }
        let terms = vec![(division.multiplier, fact), (-&division.quotient, by)];
        let identity = Identity {
            terms,
            constant: Integer::ONE,
            cancelled: Vec::new(),
            power: 1,
        };
        Ok(self.record(division.remainder, Reason::Identity(identity)))
    }

    /// The fact divided by a condition, as often as that goes.
    pub fn cancel(
        &mut self,
        fact: FactId,
        condition: ConditionId,
        budget: &Budget,
    ) -> Result<FactId, Stop> {
        let (divisor, mut rest, mut times) = (
            &self.conditions[condition].polynomial,
            IntPoly::clone(self.polynomial(fact)),
            0,
        );
        while let Some(quotient) = rest
            .div_exact(divisor, budget)?
            .filter(|quotient| !quotient.is_zero())
        {
            (rest, times) = (quotient, times + 1);
        }
        let identity = Identity {
            terms: vec![(IntPoly::one(), fact)],
            constant: Integer::ONE,
            cancelled: vec![(condition, times)],
            power: 1,
        };
        Ok(if times == 0 {
            fact
        } else {
            self.record(rest, Reason::Identity(identity))
        })
    }
}

/// Each member mentions only free variables, the variables of earlier members, and its own.
#[derive(Debug)]
pub struct Chain {
    pub members: Vec<Member>,
    /// For each name, how many members must be solved before it has a value.
    ranks: Vec<usize>,
    /// The variables of no member.
    pub free: Vec<usize>,
}

impl Chain {
    pub(crate) fn new(derivation: &Derivation, variables: usize, members: Vec<Member>) -> Self {
        let mut ranks = vec![0; variables];
        for (position, member) in members.iter().enumerate() {
            ranks[member.variable] = position + 1;
        }
        let free = (0..variables)
            .filter(|&variable| ranks[variable] == 0)
            .collect();
        let mut chain = Self {
            members,
            ranks,
            free,
        };
        for name in variables..derivation.names.len() {
            let rank = derivation
                .definition(name)
                .map_or(0, |definition| chain.rank(derivation, definition));
            chain.ranks.push(rank);
        }
        chain
    }

    fn rank_of(&self, derivation: &Derivation, name: usize) -> usize {
        let newer = || {
            derivation
                .definition(name)
                .map_or(0, |definition| self.rank(derivation, definition))
        };
        self.ranks.get(name).copied().unwrap_or_else(newer)
    }

    /// How many members must be solved before the polynomial has a value.
    pub(crate) fn rank(&self, derivation: &Derivation, polynomial: &IntPoly) -> usize {
        polynomial
            .variables()
            .into_iter()
            .map(|name| self.rank_of(derivation, name))
            .max()
            .unwrap_or(0)
    }

    pub(crate) fn member_for(&self, variable: usize) -> Option<&Member> {
        let position = self.ranks.get(variable)?.checked_sub(1)?;
        Some(&self.members[position]).filter(|member| member.variable == variable)
    }

    /// The names that a polynomial depends on and that are not yet known, each after those it needs.
    pub(crate) fn needs(
        &self,
        derivation: &Derivation,
        polynomial: &IntPoly,
        known: &dyn Fn(usize) -> bool,
    ) -> Vec<usize> {
        let (mut found, mut pending) = (BTreeSet::new(), polynomial.variables());
        while let Some(name) = pending.pop() {
            if known(name) || !found.insert((self.rank_of(derivation, name), name)) {
                continue;
            }
            let own = self
                .member_for(name)
                .map(|member| derivation.polynomial(member.fact));
            pending.extend(
                own.or(derivation.definition(name))
                    .map(|source| source.variables())
                    .unwrap_or_default(),
            );
        }
        found.into_iter().map(|(_, name)| name).collect()
    }

    /// Whether each member can be solved once the earlier ones have been.
    pub(crate) fn is_triangular(&self, derivation: &Derivation) -> bool {
        self.members.iter().enumerate().all(|(index, member)| {
            let is_unsolved =
                |name: usize| self.members[index..].iter().any(|it| it.variable == name);
            let is_member = |name: usize| self.member_for(name).is_some() && !is_unsolved(name);
            let mut needed =
                (member.coefficients.iter()).flat_map(|c| self.needs(derivation, c, &is_member));
            !needed.any(is_unsolved)
        })
    }
}
