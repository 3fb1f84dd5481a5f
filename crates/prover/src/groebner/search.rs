//! Looking for a solution of equations and inequations, by splitting into triangular sets.
//! This is the zero decomposition of Ritt and Wu, depth first.
//!
//! The search is cut off after a fixed amount of work, so only what it finds counts.

use std::collections::BTreeSet;

use porism_algebra::integral::IntPoly;
use porism_algebra::{Budget, Stop};

use crate::derivation::chain::{Chain, Member, initial, pseudo_divide};
use crate::derivation::label::Label;
use crate::derivation::{ConditionOrigin, Inequation, Reason};
use crate::problem::Problem;
use crate::sampling::ball::MOST_ROOTS;
use crate::sampling::{Witness, simple_witness};

/// How many terms may be factored in one search, and how many in one polynomial.
const WORK: usize = 200_000;
const LONGEST: usize = 4_000;

#[derive(Clone, Default)]
struct Branch {
    /// Each as its irreducible factors.
    equations: Vec<Vec<IntPoly>>,
    nonzero: BTreeSet<IntPoly>,
    /// Highest first.
    members: Vec<(usize, IntPoly)>,
    /// The variable that is being eliminated.
    pending: Option<usize>,
}

struct Search<'a> {
    problem: &'a Problem,
    unknowns: &'a BTreeSet<usize>,
    work: usize,
    budget: &'a Budget,
}

/// A point where the free variables are independent, the equations hold and the rest do not.
/// `linear` gives the variables that these polynomials no longer mention.
pub(crate) fn search(
    problem: &Problem,
    (equations, nonzero): (&[&IntPoly], &[&IntPoly]),
    unknowns: &BTreeSet<usize>,
    linear: &[Member],
    budget: &Budget,
) -> Result<Option<Witness>, Stop> {
    let mut search = Search {
        problem,
        unknowns,
        work: 0,
        budget,
    };
    let mut pending = Vec::from_iter(search.extended(Branch::default(), equations, nonzero)?);
    while let Some(mut branch) = pending.pop().filter(|_| search.work < WORK) {
        budget.check()?;
        search.work += 20;
        for factors in &mut branch.equations {
            factors.retain(|factor| !branch.nonzero.contains(factor));
        }
        branch.equations.sort_by_key(|factors| {
            factors.iter().map(IntPoly::len).product::<usize>() * factors.len()
        });
        branch.equations.dedup();
        if !branch.equations.is_empty() {
            pending.extend(search.divide(branch)?.into_iter().rev());
        } else if let Some(witness) = search.witness(&branch, nonzero, linear)? {
            return Ok(Some(witness));
        }
    }
    Ok(None)
}

impl Search<'_> {
    /// The factors that mention an unknown, or `None` if the polynomial is too long to go on with.
    fn factors(&mut self, polynomial: &IntPoly) -> Result<Option<Vec<IntPoly>>, Stop> {
        self.work += polynomial.len();
        if polynomial.len() > LONGEST {
            return Ok(None);
        }
        let factors = polynomial
            .factor(self.budget)?
            .factors
            .into_iter()
            .map(|(factor, _)| factor);
        Ok(Some(
            factors
                .filter(|factor| factor.variables().iter().any(|v| self.unknowns.contains(v)))
                .collect(),
        ))
    }

    fn extended(
        &mut self,
        mut branch: Branch,
        zero: &[&IntPoly],
        nonzero: &[&IntPoly],
    ) -> Result<Option<Branch>, Stop> {
        if nonzero.iter().any(|polynomial| polynomial.is_zero()) {
            return Ok(None);
        }
        for polynomial in zero.iter().filter(|polynomial| !polynomial.is_zero()) {
            let Some(factors) = self
                .factors(polynomial)?
                .filter(|factors| !factors.is_empty())
            else {
                return Ok(None);
            };
            branch.equations.push(factors);
        }
        for polynomial in nonzero {
            // One that is too long to keep is still tested at the end.
            branch
                .nonzero
                .extend(self.factors(polynomial)?.unwrap_or_default());
        }
        Ok(Some(branch))
    }

    /// Branches that together have the same solutions, the likeliest first.
    fn divide(&mut self, mut branch: Branch) -> Result<Vec<Branch>, Stop> {
        let degree = |factors: &[IntPoly], variable| {
            factors
                .iter()
                .map(|factor| factor.degree(variable))
                .sum::<u32>()
        };
        let chosen = match (branch.pending, &branch.equations[0][..]) {
            (Some(variable), _) => Some(variable),
            (None, [simplest]) => {
                let variables = simplest
                    .variables()
                    .into_iter()
                    .rev()
                    .filter(|v| self.unknowns.contains(v));
                variables.min_by_key(|&v| {
                    (
                        simplest.degree(v),
                        initial(simplest, v).total_degree(),
                        initial(simplest, v).len(),
                    )
                })
            }
            _ => None,
        };
        let lowest = |variable| {
            let mentioning =
                (0..branch.equations.len()).filter(|&i| degree(&branch.equations[i], variable) > 0);
            mentioning.min_by_key(|&i| degree(&branch.equations[i], variable))
        };
        let position = chosen
            .and_then(lowest)
            .filter(|_| !branch.equations[0].is_empty());
        if chosen.is_some() && position.is_none() && !branch.equations[0].is_empty() {
            return Ok(vec![Branch {
                pending: None,
                ..branch
            }]);
        }
        let factors = branch.equations.remove(position.unwrap_or(0));
        match (chosen, &factors[..]) {
            (Some(variable), [pivot]) => self.pivot(branch, pivot, variable),
            _ => Ok(Vec::from_iter((0..factors.len()).rev().map(|i| {
                let mut case = branch.clone();
                case.equations.push(vec![factors[i].clone()]);
                case.nonzero.extend(factors[i + 1..].iter().cloned());
                case
            }))),
        }
    }

    /// Either the pivot's initial is not zero and it divides the others, or it loses its leading term.
    fn pivot(
        &mut self,
        branch: Branch,
        pivot: &IntPoly,
        variable: usize,
    ) -> Result<Vec<Branch>, Stop> {
        let lead = initial(pivot, variable);
        let rest = pivot - &lead * IntPoly::variable(variable).pow(pivot.degree(variable));
        let special = self.extended(
            Branch {
                pending: None,
                ..branch.clone()
            },
            &[&lead, &rest],
            &[],
        )?;

        let mut general = branch;
        let mentions = |factor: &IntPoly| factor.degree(variable) > 0;
        let reduce = |f: &IntPoly| Ok(pseudo_divide(f, pivot, variable, self.budget)?.remainder);
        let product = |factors: Vec<IntPoly>| {
            factors.iter().try_fold(IntPoly::one(), |product, factor| {
                product.mul_within(&reduce(factor)?, self.budget)
            })
        };
        let zero = general
            .equations
            .extract_if(.., |factors| factors.iter().any(mentions))
            .map(|factors| reduce(&product(factors)?))
            .collect::<Result<Vec<_>, Stop>>()?;
        let mut nonzero = general
            .nonzero
            .iter()
            .filter(|factor| mentions(factor))
            .map(reduce)
            .collect::<Result<Vec<_>, Stop>>()?;
        general.nonzero.retain(|factor| !mentions(factor));
        nonzero.push(lead);
        general.pending = zero.iter().any(mentions).then_some(variable);
        match general.pending {
            Some(_) => general.equations.push(vec![pivot.clone()]),
            None => general.members.push((variable, pivot.clone())),
        }
        let general = self.extended(general, &Vec::from_iter(&zero), &Vec::from_iter(&nonzero))?;
        Ok(general.into_iter().chain(special).collect())
    }

    /// A point of a finished branch, confirmed in ball arithmetic.
    fn witness(
        &mut self,
        branch: &Branch,
        nonzero: &[&IntPoly],
        linear: &[Member],
    ) -> Result<Option<Witness>, Stop> {
        self.work += WORK / 50;
        if branch
            .members
            .iter()
            .any(|(variable, member)| member.degree(*variable) as usize > MOST_ROOTS)
        {
            return Ok(None);
        }
        let mut problem = self.problem.clone();
        let derivation = &mut problem.derivation;
        // `nonzero` has their factors. With it and the initials, the members imply the equations.
        derivation.conditions.clear();
        let inequation = |polynomial: &IntPoly| {
            Inequation::new(
                polynomial.clone(),
                ConditionOrigin::Chosen,
                Label::Unnamed,
                Inequation::CHOSEN,
            )
        };
        derivation
            .conditions
            .extend(nonzero.iter().copied().map(inequation));
        let mut members = Vec::new();
        for (variable, polynomial) in branch.members.iter().rev() {
            let fact = derivation.record(polynomial.clone(), Reason::Given(String::new()));
            let degree = polynomial.degree(*variable) as usize;
            members.push(Member::new(
                derivation,
                *variable,
                fact,
                degree,
                &mut |derivation, initial| Ok(derivation.require(inequation(initial))),
            )?);
        }
        members.extend_from_slice(linear);
        let chain = Chain::new(derivation, problem.unknowns.len(), members);
        // A member of the branch may mention a variable that `linear` solves for only later.
        if !chain.is_triangular(&problem.derivation) {
            return Ok(None);
        }
        simple_witness(&problem, &chain, &|_| true, self.budget)
    }
}
