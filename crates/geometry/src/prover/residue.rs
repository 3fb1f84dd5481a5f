//! Putting the constructed points into the assumptions.
//!
//! What is left is a small system in the free points and the roots alone, for elimination to
//! work on. Nothing is rationalised, so every denominator is a factor of a condition.

use std::collections::BTreeSet;
use std::rc::Rc;

use porism_algebra::integral::{IntPoly, Integer};
use porism_algebra::sort::sort_by_key;
use porism_algebra::{Budget, Stop};

use super::Problem;
use super::cases::{End, Node, Reduction};
use super::chain::{Chain, Member};
use super::ledger::{ConditionId, FactId, Identity, Inequation, Ledger, Reason, Standing};
use super::solution::Solution;
use super::value::Value;
use crate::wording::Wording;

pub(crate) struct Residue {
    /// The constraints, and the equations of the roots that they depend on.
    pub equations: Vec<FactId>,
    /// The variables of those roots.
    pub roots: Vec<usize>,
    /// Those among them that are numbers, like cos 20°.
    pub numbers: Vec<usize>,
    /// The irreducible factors of the conditions.
    pub nonzero: Vec<ConditionId>,
    /// Whether the equations single out a special case, which must not be cancelled away again.
    pub is_special: bool,
    /// The members that were not used up.
    pub members: Vec<Member>,
    solution: Solution,
}

/// `denominator`·polynomial = `numerator`, which the fact says unless they are the same.
pub(crate) struct Fraction {
    pub numerator: Rc<IntPoly>,
    pub denominator: Value,
    fact: Option<FactId>,
}

impl Residue {
    /// With `whole`, every root and condition is taken, and otherwise those that the constraints
    /// depend on. The inner error is a condition that vanishes identically.
    pub(crate) fn new(
        problem: &mut Problem,
        whole: bool,
        budget: &Budget,
    ) -> Result<Result<Self, ConditionId>, Stop> {
        let (variables, ledger) = (problem.unknowns.len(), &mut problem.ledger);
        let full = Chain::new(ledger, variables, problem.members.clone());
        let needs =
            |ledger: &Ledger, polynomial: &IntPoly| full.needs(ledger, polynomial, &|_| false);
        let reached: BTreeSet<usize> = problem
            .constraints
            .iter()
            .flat_map(|&fact| needs(ledger, ledger.polynomial(fact)))
            .collect();
        let is_taken = |variable: &usize| whole || reached.contains(variable);
        let (roots, members): (Vec<_>, Vec<_>) = problem
            .members
            .iter()
            .cloned()
            .partition(|m| !m.is_linear() && is_taken(&m.variable));
        let linear = members
            .iter()
            .filter(|member| member.is_linear() && is_taken(&member.variable))
            .cloned()
            .collect();
        let solution = Solution::new(Rc::new(Chain::new(ledger, variables, linear)), budget);
        let is_number = |&variable: &usize| {
            needs(ledger, &IntPoly::variable(variable))
                .iter()
                .all(|name| !full.free.contains(name))
        };
        let mut residue = Self {
            equations: Vec::new(),
            roots: roots.iter().map(|m| m.variable).collect(),
            numbers: roots.iter().map(|m| m.variable).filter(is_number).collect(),
            nonzero: Vec::new(),
            is_special: problem.is_special,
            members,
            solution,
        };

        // In the order of the chain, so that no initial is divided by before it is tested.
        let mut conditions = Vec::from_iter((0..ledger.conditions.len()).filter(|&id| {
            let Inequation {
                polynomial,
                standing,
                ..
            } = &ledger.conditions[id];
            *standing != Standing::Proviso
                && needs(ledger, polynomial)
                    .iter()
                    .all(|v| full.member_for(*v).is_none() || is_taken(v))
        }));
        sort_by_key(&mut conditions, |&id| {
            full.rank(ledger, &ledger.conditions[id].polynomial)
        });
        for id in conditions {
            let value = residue
                .solution
                .evaluate(ledger, &ledger.conditions[id].polynomial)?;
            if value.is_zero() {
                return Ok(Err(id));
            }
            for (factor, _) in value.factors().filter(|&(_, n)| n > 0) {
                let factor = residue
                    .solution
                    .in_variables(&residue.solution.tower.polynomial(factor), variables);
                let new = Inequation::new(
                    factor,
                    Standing::Needed,
                    Wording::FactorOf(id),
                    Inequation::FACTOR,
                );
                let id = ledger
                    .condition_for(&new.polynomial)
                    .unwrap_or_else(|| ledger.require(new));
                residue
                    .nonzero
                    .extend((!residue.nonzero.contains(&id)).then_some(id));
            }
        }
        for fact in problem
            .constraints
            .iter()
            .copied()
            .chain(roots.iter().map(|member| member.fact))
        {
            let fraction = residue.fraction(ledger, &ledger.polynomial(fact).clone())?;
            residue.equations.push(match fraction.fact {
                None => fact,
                Some(lemma) => ledger.combine(
                    vec![
                        (residue.expand(&fraction.denominator)?, fact),
                        (IntPoly::constant(-1), lemma),
                    ],
                    budget,
                )?,
            });
        }
        Ok(Ok(residue))
    }

    fn expand(&self, value: &Value) -> Result<IntPoly, Stop> {
        Ok(self
            .solution
            .in_variables(&self.solution.tower.expand(value)?, 0))
    }

    pub(crate) fn fraction(
        &mut self,
        ledger: &mut Ledger,
        polynomial: &Rc<IntPoly>,
    ) -> Result<Fraction, Stop> {
        let chain = self.solution.chain.clone();
        if polynomial
            .variables()
            .iter()
            .all(|name| chain.free.contains(name))
        {
            return Ok(Fraction {
                numerator: polynomial.clone(),
                denominator: Value::whole(1),
                fact: None,
            });
        }
        let value = self.solution.evaluate(ledger, polynomial)?;
        let (numerator, denominator) = (self.expand(&value.numerator())?, value.denominator());
        let lemma = self
            .expand(&denominator)?
            .mul_within(polynomial, &self.solution.tower.budget)?
            - &numerator;
        let (next, tree) = (
            ledger.facts.len(),
            Node {
                solution: self.solution.clone(),
                end: End::Holds,
            },
        );
        let fact = ledger.record(
            lemma,
            Reason::Reduced(Rc::new(Reduction {
                chain,
                facts: next..next + 1,
                tree,
            })),
        );
        Ok(Fraction {
            numerator: Rc::new(numerator),
            denominator,
            fact: Some(fact),
        })
    }

    /// From the fact that the numerator is zero, the fact that the polynomial is.
    pub(crate) fn lift(
        &self,
        ledger: &mut Ledger,
        polynomial: &Rc<IntPoly>,
        fraction: &Fraction,
        numerator: FactId,
    ) -> FactId {
        let Some(lemma) = fraction.fact else {
            return numerator;
        };
        let factors = fraction.denominator.factors().map(|(factor, n)| {
            (
                ledger.choose_nonzero(
                    &self
                        .solution
                        .in_variables(&self.solution.tower.polynomial(factor), 0),
                ),
                n as u32,
            )
        });
        let identity = Identity {
            cancelled: factors.collect(),
            terms: vec![(IntPoly::one(), lemma), (IntPoly::one(), numerator)],
            constant: Integer::from(fraction.denominator.constant.to_integer()),
            power: 1,
        };
        ledger.record(polynomial.clone(), Reason::Identity(identity))
    }
}
