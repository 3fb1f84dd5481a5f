//! What the prover answers.

use std::collections::BTreeSet;

use porism_algebra::integral::IntPoly;
use porism_algebra::{Budget, Stop};

use crate::derivation::{ConditionId, FactId, Inequation, Reason};
use crate::families::Coincidences;
use crate::obstacle::Obstacle;
use crate::problem::Problem;
use crate::proof::Proof;
use crate::sampling::Witness;

pub enum Finding {
    Proved(Proof),
    Partly {
        proof: Proof,
        failure: Option<Witness>,
        drawn: Option<bool>,
    },
    False(Option<Witness>),
    Contradictory(Clash),
    Unknown {
        obstacle: Obstacle,
        evidence: Option<bool>,
    },
}

impl Finding {
    pub fn proof(&self) -> Option<&Proof> {
        match self {
            Self::Proved(proof) | Self::Partly { proof, .. } => Some(proof),
            _ => None,
        }
    }

    pub fn failure(&self) -> Option<&Witness> {
        match self {
            Self::Partly { failure, .. } | Self::False(failure) => failure.as_ref(),
            _ => None,
        }
    }
}

/// What the triangular route learns beside its finding.
#[derive(Default)]
pub struct Notes {
    /// Whether the claim held in the first example.
    pub evidence: Option<bool>,
    /// How many variables are free.
    pub dimension: usize,
    /// Those of the least degenerate family.
    pub coincidences: Coincidences,
    /// Polynomials that it took not to vanish, and where further families as large may lie.
    pub borders: BTreeSet<IntPoly>,
    /// Real figures in which the claim fails, if they have been looked for.
    pub failures: Option<Vec<Witness>>,
    /// Real figures to try a proof on.
    pub figures: Vec<Witness>,
}

/// Why there is no figure.
#[derive(Clone, Debug, Default)]
pub struct Clash {
    pub hypotheses: Vec<String>,
    /// The conditions that they break, in words.
    pub conditions: Vec<String>,
    /// The factors of a relation that they force on the free variables.
    pub relation: Vec<IntPoly>,
    /// What a construction wrongly takes for granted.
    pub granted: Option<String>,
    /// The prover's own conditions that the argument rests on. There may be figures that break one.
    pub unless: Vec<Inequation>,
}

impl Clash {
    pub(crate) fn new(problem: &Problem, facts: Vec<FactId>, broken: Vec<ConditionId>) -> Self {
        let mut clash = Self::default();
        for fact in problem
            .derivation
            .support(facts)
            .0
            .into_iter()
            .filter(|fact| problem.constraints.contains(fact))
        {
            if let Reason::Given(says) = &problem.derivation.facts[fact].reason {
                clash.hypotheses.push(says.clone());
            }
        }
        clash.hypotheses.dedup();
        for sentence in broken
            .into_iter()
            .filter_map(|condition| problem.sentence(condition))
        {
            clash.conditions.extend(
                (clash.conditions.iter().all(|known| known != sentence))
                    .then(|| sentence.to_owned()),
            );
        }
        clash
    }

    /// What cannot all be true at once.
    pub fn lines(self, names: &[String]) -> Vec<String> {
        let factors = Vec::from_iter(self.relation.iter().map(|factor| match factor.text(names) {
            sum if factor.len() > 1 && self.relation.len() > 1 => format!("({sum})"),
            text => text,
        }));
        let relation = (!factors.is_empty())
            .then(|| format!("they force {} = 0 on the free variables", factors.join("*")));
        self.hypotheses
            .into_iter()
            .chain(self.conditions)
            .chain(self.granted)
            .chain(relation)
            .collect()
    }

    /// From a fact that has no factor but conditions and the `relation`.
    pub(crate) fn of_fact(
        problem: &Problem,
        fact: FactId,
        relation: Vec<IntPoly>,
        budget: &Budget,
    ) -> Result<Self, Stop> {
        let factors = problem.derivation.polynomial(fact).factor(budget)?.factors;
        let broken = factors
            .iter()
            .filter_map(|(factor, _)| problem.derivation.condition_for(factor));
        let cancelled = problem.derivation.support([fact]).1;
        Ok(Self {
            relation,
            unless: problem.own_conditions(broken.clone().chain(cancelled.clone()).collect()),
            ..Self::new(problem, vec![fact], broken.chain(cancelled).collect())
        })
    }
}
