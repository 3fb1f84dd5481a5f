//! Putting the constructed points into the assumptions.
//!
//! What is left is a small system in the free points and the roots alone, for elimination to
//! work on. Nothing is rationalised, so every denominator is a factor of a condition.

use std::collections::BTreeSet;
use std::rc::Rc;

use porism_algebra::integral::{IntPoly, Integer};
use porism_algebra::{Budget, Stop};

use crate::derivation::cases::{End, Node, Reduction};
use crate::derivation::chain::{Chain, Member};
use crate::derivation::label::Label;
use crate::derivation::solution::Solution;
use crate::derivation::{
    ConditionId, ConditionOrigin, Derivation, FactId, Identity, Inequation, Reason,
};
use crate::field::factored::Factored;
use crate::problem::Problem;

pub(crate) struct ReducedSystem {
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
    pub denominator: Factored,
    fact: Option<FactId>,
}

impl ReducedSystem {
    /// With `whole`, every root and condition is taken, and otherwise those that the constraints
    /// depend on. The inner error is a condition that vanishes identically.
    pub(crate) fn new(
        problem: &mut Problem,
        whole: bool,
        budget: &Budget,
    ) -> Result<Result<Self, ConditionId>, Stop> {
        let full = Chain::new(
            &problem.derivation,
            problem.unknowns.len(),
            problem.members.clone(),
        );
        let derivation = &problem.derivation;
        let needs =
            |&fact: &FactId| full.needs(derivation, derivation.polynomial(fact), &|_| false);
        let reached = BTreeSet::from_iter(problem.constraints.iter().flat_map(needs));
        let is_taken = |variable: usize| whole || reached.contains(&variable);

        let (mut system, root_equations) = Self::of_members(problem, &full, &is_taken, budget);
        for id in conditions_within(&problem.derivation, &full, &is_taken) {
            if !system.factor_condition(problem, id)? {
                return Ok(Err(id));
            }
        }
        for &fact in problem.constraints.iter().chain(&root_equations) {
            system.add_equation(&mut problem.derivation, fact, budget)?;
        }
        Ok(Ok(system))
    }

    /// The linear members that are taken will be substituted. The other ones that are taken bring
    /// roots, whose equations are given too.
    fn of_members(
        problem: &Problem,
        full: &Chain,
        is_taken: &dyn Fn(usize) -> bool,
        budget: &Budget,
    ) -> (Self, Vec<FactId>) {
        let (variables, derivation) = (problem.unknowns.len(), &problem.derivation);
        let is_root = |member: &Member| !member.is_linear() && is_taken(member.variable);
        let (roots, members): (Vec<_>, Vec<_>) = problem.members.iter().cloned().partition(is_root);
        let linear =
            (members.iter()).filter(|member| member.is_linear() && is_taken(member.variable));
        let linear = Chain::new(derivation, variables, linear.cloned().collect());
        let is_number = |&variable: &usize| {
            let needs = full.needs(derivation, &IntPoly::variable(variable), &|_| false);
            needs.iter().all(|name| !full.free.contains(name))
        };
        let system = Self {
            equations: Vec::new(),
            roots: roots.iter().map(|m| m.variable).collect(),
            numbers: roots.iter().map(|m| m.variable).filter(is_number).collect(),
            nonzero: Vec::new(),
            is_special: problem.is_special,
            members,
            solution: Solution::new(Rc::new(linear), budget),
        };
        (system, roots.iter().map(|member| member.fact).collect())
    }

    /// Makes a condition of each factor of this one's numerator. False if that vanishes identically.
    fn factor_condition(&mut self, problem: &mut Problem, id: ConditionId) -> Result<bool, Stop> {
        let (variables, derivation) = (problem.unknowns.len(), &mut problem.derivation);
        let value = (self.solution).evaluate(derivation, &derivation.conditions[id].polynomial)?;
        for (factor, _) in value.factors().filter(|&(_, n)| n > 0 && !value.is_zero()) {
            let factor =
                (self.solution).in_variables(&self.solution.tower.polynomial(factor), variables);
            let new = Inequation::new(
                factor,
                ConditionOrigin::Needed,
                Label::FactorOf(id),
                Inequation::FACTOR,
            );
            let factor = (derivation.condition_for(&new.polynomial))
                .unwrap_or_else(|| derivation.require(new));
            if !self.nonzero.contains(&factor) {
                self.nonzero.push(factor);
            }
        }
        Ok(!value.is_zero())
    }

    /// Adds the numerator of a fact to the equations.
    fn add_equation(
        &mut self,
        derivation: &mut Derivation,
        fact: FactId,
        budget: &Budget,
    ) -> Result<(), Stop> {
        let fraction = self.fraction(derivation, &derivation.polynomial(fact).clone())?;
        self.equations.push(match fraction.fact {
            None => fact,
            Some(lemma) => {
                let denominator = self.expand(&fraction.denominator)?;
                derivation.combine(
                    vec![(denominator, fact), (IntPoly::constant(-1), lemma)],
                    budget,
                )?
            }
        });
        Ok(())
    }

    fn expand(&self, value: &Factored) -> Result<IntPoly, Stop> {
        Ok(self
            .solution
            .in_variables(&self.solution.tower.expand(value)?, 0))
    }

    pub(crate) fn fraction(
        &mut self,
        derivation: &mut Derivation,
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
                denominator: Factored::whole(1),
                fact: None,
            });
        }
        let value = self.solution.evaluate(derivation, polynomial)?;
        let (numerator, denominator) = (self.expand(&value.numerator())?, value.denominator());
        let lemma = self
            .expand(&denominator)?
            .mul_within(polynomial, &self.solution.tower.budget)?
            - &numerator;
        let (next, tree) = (
            derivation.facts.len(),
            Node {
                solution: self.solution.clone(),
                end: End::Holds,
            },
        );
        let fact = derivation.record(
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
        derivation: &mut Derivation,
        polynomial: &Rc<IntPoly>,
        fraction: &Fraction,
        numerator: FactId,
    ) -> FactId {
        let Some(lemma) = fraction.fact else {
            return numerator;
        };
        let factors = fraction.denominator.factors().map(|(factor, n)| {
            (
                derivation.choose_nonzero(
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
        derivation.record(polynomial.clone(), Reason::Identity(identity))
    }
}

/// The conditions that need no other members than those taken. They are in the order of the chain,
/// so that no initial is divided by before it is tested.
fn conditions_within(
    derivation: &Derivation,
    chain: &Chain,
    is_taken: &dyn Fn(usize) -> bool,
) -> Vec<ConditionId> {
    let is_within = |&id: &ConditionId| {
        let condition = &derivation.conditions[id];
        let needs = chain.needs(derivation, &condition.polynomial, &|_| false);
        condition.origin != ConditionOrigin::Proviso
            && needs
                .into_iter()
                .all(|v| chain.member_for(v).is_none() || is_taken(v))
    };
    let mut conditions = Vec::from_iter((0..derivation.conditions.len()).filter(is_within));
    conditions.sort_by_key(|&id| chain.rank(derivation, &derivation.conditions[id].polynomial));
    conditions
}
