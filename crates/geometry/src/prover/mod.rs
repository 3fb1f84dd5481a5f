//! Deciding a polynomial statement. Nothing here knows what a triangle is.
//!
//! The hypotheses are solved step by step where they can be ([`stepwise`]), and otherwise handed
//! to Gröbner bases ([`general`]). Either way each inference goes into a [`ledger`], from which
//! the certificate is written.

mod ball;
mod cases;
pub(crate) mod census;
mod certificate;
pub(crate) mod chain;
mod elimination;
mod exploration;
mod general;
pub(crate) mod ledger;
mod nonsquares;
pub(crate) mod reality;
mod refutation;
mod replay;
mod residue;
mod roots;
mod sample;
mod search;
mod shortcut;
mod signs;
pub(crate) mod solution;
mod stepwise;
mod story;
mod tower;
mod triangulation;
pub(crate) mod value;

use std::collections::BTreeSet;
use std::rc::Rc;

use porism_algebra::integral::IntPoly;
use porism_algebra::{Budget, Stop};

use crate::decision::{Obstacle, Route};
use crate::plane::Role;
use crate::wording::Wording;
use cases::{End, Exclusion, Reduction};
use chain::{Chain, Member};
use ledger::{ConditionId, FactId, Inequation, Ledger, Reason, Standing};
pub(crate) use sample::Witness;
use solution::Solution;
pub(crate) use story::in_ring;
pub(crate) use value::rational_square_root;

/// A condition is not multiplied out to more terms than this.
pub(crate) const LONGEST_CONDITION: usize = 400;

#[derive(Clone, Debug)]
pub(crate) struct Unknown {
    pub name: String,
    /// What it stands for, in words.
    pub about: String,
    pub role: Role,
    pub drawn: Option<f64>,
    /// Its place in the construction. The unknowns of one tier are solved for in terms of the lower.
    pub tier: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct Claim {
    pub says: String,
    pub polynomial: Rc<IntPoly>,
    /// Whether a construction took it for granted, and the user did not claim it.
    pub granted: bool,
}

/// numerator / denominator, where the denominator is a number.
pub(crate) type Scaled = (IntPoly, porism_algebra::integral::Integer);

/// The points of a figure, with their names and coordinates.
pub(crate) type Points = Vec<(crate::figure::Id, Option<String>, [Scaled; 2])>;

#[derive(Clone, Debug, Default)]
pub(crate) struct Problem {
    pub ledger: Ledger,
    /// The ledger's variables.
    pub unknowns: Vec<Unknown>,
    /// The hypotheses that come solved for a variable, in order.
    pub members: Vec<Member>,
    /// Those that do not.
    pub constraints: Vec<FactId>,
    pub claims: Vec<Claim>,
    /// What no real figure makes negative, each as the condition that it is not zero either.
    pub nonnegative: Vec<Inequation>,
    pub points: Points,
    /// The words for each condition that has any.
    pub sentences: rustc_hash::FxHashMap<Wording, String>,
    /// Whether the prover may choose which variables are free.
    pub is_figure: bool,
    /// What the hypotheses say of angles beyond their equations.
    pub angle_sums: Vec<reality::AngleSum>,
    /// The weightiest first.
    pub presumptions: Vec<census::Presumption>,
    pub rival: Option<census::Rival>,
    /// Whether a proof is to come with [`Notes::figures`].
    pub wants_figures: bool,
    /// Whether a hypothesis was added, to single out a special family.
    pub is_special: bool,
}

/// How large a polynomial would be near a point if none of its terms cancelled.
pub(crate) fn size_of_terms(polynomial: &IntPoly, point: &[f64]) -> f64 {
    let positive = IntPoly::from_terms(
        polynomial
            .terms()
            .map(|(exponents, c)| (exponents, c.abs())),
    );
    positive.evaluate_f64(&Vec::from_iter(point.iter().map(|x| x.abs().max(0.5))))
}

impl Problem {
    /// The size in the drawing of a polynomial in the variables, beside the size of its terms.
    fn drawn_size(&self, polynomial: &IntPoly) -> f64 {
        let drawn = Vec::from_iter(
            self.unknowns
                .iter()
                .map(|unknown| unknown.drawn.unwrap_or(f64::NAN)),
        );
        polynomial.evaluate_f64(&drawn).abs() / size_of_terms(polynomial, &drawn)
    }

    pub(crate) fn variable_names(&self) -> Vec<&str> {
        self.unknowns
            .iter()
            .map(|unknown| unknown.name.as_str())
            .collect()
    }

    /// The condition, or the one of which it is a factor.
    pub(crate) fn whole(&self, condition: ConditionId) -> ConditionId {
        match self.ledger.conditions[condition].wording {
            Wording::FactorOf(whole) => whole,
            _ => condition,
        }
    }

    /// Those among the conditions that the prover chose, with products taken apart.
    fn own_conditions(&self, among: BTreeSet<ConditionId>) -> Vec<Inequation> {
        let conditions = &self.ledger.conditions;
        let factors = among
            .into_iter()
            .flat_map(|id| match &conditions[id].wording {
                Wording::Product(factors) => factors.clone(),
                _ => vec![id],
            });
        let own = BTreeSet::from_iter(factors)
            .into_iter()
            .map(|id| &conditions[id]);
        let own = own.filter(|condition| {
            matches!(condition.standing, Standing::Chosen | Standing::Presumed)
                && !condition.polynomial.is_constant()
        });
        let unfolded = |condition: &Inequation| Inequation {
            polynomial: (self.ledger.unfold(&condition.polynomial, LONGEST_CONDITION))
                .map_or_else(|| condition.polynomial.clone(), Rc::new),
            ..condition.clone()
        };
        own.map(unfolded).collect()
    }

    pub(crate) fn sentence(&self, condition: ConditionId) -> Option<&String> {
        self.sentences
            .get(&self.ledger.conditions[self.whole(condition)].wording)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Proof {
    pub problem: Problem,
    /// One for each claim.
    pub facts: Vec<FactId>,
    /// The conditions that keep real figures out of the cases that were left out for their signs.
    premises: Vec<ConditionId>,
    reduction: Option<Rc<Reduction>>,
}

impl Proof {
    pub(crate) fn route(&self) -> Route {
        if self.reduction.is_some() {
            Route::Triangular
        } else {
            Route::Refutation
        }
    }

    /// The cases that the certificate names and does not prove, a phrase for each kind.
    pub(crate) fn unchecked(&self) -> Vec<String> {
        let leaves = Vec::from_iter(self.reduction.iter().flat_map(|r| r.tree.leaves()));
        let phrase = |kind: Exclusion| {
            let is_of_kind =
                |leaf: &&&cases::Node| matches!(leaf.end, End::Excluded(e) if e == kind);
            let count = leaves.iter().filter(is_of_kind).count();
            let cases = if count == 1 { "case" } else { "cases" };
            (count > 0).then(|| format!("{count} {cases} {}", kind.summary()))
        };
        Vec::from_iter(
            [Exclusion::Signs, Exclusion::OtherPart]
                .into_iter()
                .filter_map(phrase),
        )
    }

    /// The exact solution on each component where the triangular route reduced the claim to zero.
    pub(crate) fn solutions(&self) -> Vec<Solution> {
        let leaves = self
            .reduction
            .iter()
            .flat_map(|reduction| reduction.tree.leaves());
        leaves
            .filter(|leaf| matches!(leaf.end, End::Holds))
            .map(|leaf| leaf.solution.clone())
            .collect()
    }

    /// The constructed points in terms of the free points and the roots. That rests on no
    /// assumption, so unlike the [`solutions`](Self::solutions) it holds in every figure.
    pub(crate) fn construction(&self, budget: &Budget) -> Solution {
        let Problem {
            ledger,
            unknowns,
            members,
            ..
        } = &self.problem;
        let linear = members.iter().filter(|member| member.is_linear()).cloned();
        Solution::new(
            Rc::new(Chain::new(ledger, unknowns.len(), linear.collect())),
            budget,
        )
    }

    /// The position, from 1, of the last member that the prover derived and that the polynomial's
    /// value in the solutions rests on; or 0. Such a member holds only where earlier conditions do.
    pub(crate) fn level(&self, ledger: &Ledger, polynomial: &IntPoly) -> usize {
        let Some(Reduction { chain, .. }) = self.reduction.as_deref() else {
            return 0;
        };
        let needs = chain.needs(ledger, polynomial, &|_| false);
        let is_derived = |member: &Member| {
            needs.contains(&member.variable)
                && self
                    .problem
                    .members
                    .iter()
                    .all(|given| given.fact != member.fact)
        };
        chain
            .members
            .iter()
            .rposition(is_derived)
            .map_or(0, |position| position + 1)
    }

    /// The conditions by which the proof rules out solutions of the hypotheses. Their values in
    /// the solutions that are left cannot show that they hold.
    pub(crate) fn decisive(&self) -> BTreeSet<ConditionId> {
        let ledger = &self.problem.ledger;
        let mut found = BTreeSet::from_iter(self.premises.iter().copied());
        for fact in self.support().0 {
            match &ledger.facts[fact].reason {
                Reason::Reduced(reduction) => found.extend(reduction.tree.broken()),
                Reason::Identity(identity) => {
                    found.extend(identity.cancelled.iter().map(|&(id, _)| id).filter(|&id| {
                        let Inequation {
                            standing,
                            polynomial,
                            ..
                        } = &ledger.conditions[id];
                        *standing == Standing::Chosen && self.level(ledger, polynomial) > 0
                    }))
                }
                _ => {}
            }
        }
        found.into_iter().map(|id| self.problem.whole(id)).collect()
    }

    /// Polynomials in the free variables alone whose not vanishing implies the condition, if the
    /// triangular route has found such, and none longer than the condition itself.
    pub(crate) fn in_free_variables(&self, condition: &Inequation) -> Option<Vec<IntPoly>> {
        let mut found = Vec::new();
        let solutions = Some(self.solutions()).filter(|solutions| {
            solutions.len() == self.reduction.as_ref().map_or(1, |r| r.tree.leaves().len())
        })?;
        for mut solution in solutions {
            let value = solution
                .evaluate(&self.problem.ledger, &condition.polynomial)
                .ok()?;
            let tower = &solution.tower;
            for (factor, _) in value
                .factors()
                .filter(|&(factor, _)| !(tower.is_field && tower.is_constant(factor)))
            {
                let is_plain = tower.height(factor) == 0
                    && tower.polynomial(factor).len() <= condition.polynomial.len();
                found.push(is_plain.then(|| solution.in_variables(&tower.polynomial(factor), 0))?);
            }
        }
        Some(found)
    }

    /// The facts and conditions that the proof rests on. Signs may have been read off any member.
    fn support(&self) -> (BTreeSet<FactId>, BTreeSet<ConditionId>) {
        let has_signs = |reduction: &&Rc<Reduction>| {
            reduction
                .tree
                .leaves()
                .iter()
                .any(|leaf| matches!(leaf.end, End::Excluded(Exclusion::Signs)))
        };
        let reductions = self
            .reduction
            .iter()
            .filter(|_| !self.problem.constraints.is_empty())
            .filter(has_signs);
        let members = reductions.flat_map(|reduction| &reduction.chain.members);
        let facts = members
            .clone()
            .map(|member| member.fact)
            .chain(self.facts.iter().copied());
        let (facts, mut conditions) = self.problem.ledger.support(facts);
        conditions.extend(members.filter_map(|member| member.condition));
        conditions.extend(&self.premises);
        (facts, conditions)
    }

    /// The conditions that the proof divides by or argues from. Of a product that the prover
    /// chose, the factors are given too.
    pub(crate) fn conditions_used(&self) -> BTreeSet<ConditionId> {
        let ledger = &self.problem.ledger;
        let mut used = self.support().1;
        for product in used.clone() {
            if let Wording::Product(factors) = &ledger.conditions[product].wording {
                used.extend(factors);
            }
        }
        used
    }
}

/// Why there is no figure.
#[derive(Clone, Debug, Default)]
pub(crate) struct Clash {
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
    fn new(problem: &Problem, facts: Vec<FactId>, broken: Vec<ConditionId>) -> Self {
        let mut clash = Self::default();
        for fact in problem
            .ledger
            .support(facts)
            .0
            .into_iter()
            .filter(|fact| problem.constraints.contains(fact))
        {
            if let Reason::Given(says) = &problem.ledger.facts[fact].reason {
                clash.hypotheses.push(says.clone());
            }
        }
        clash.hypotheses.dedup();
        for sentence in broken
            .into_iter()
            .filter_map(|condition| problem.sentence(condition))
        {
            clash
                .conditions
                .extend((!clash.conditions.contains(sentence)).then(|| sentence.clone()));
        }
        clash
    }

    /// What cannot all be true at once.
    pub(crate) fn lines(self, names: &[String]) -> Vec<String> {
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
    fn of_fact(
        problem: &Problem,
        fact: FactId,
        relation: Vec<IntPoly>,
        budget: &Budget,
    ) -> Result<Self, Stop> {
        let factors = problem.ledger.polynomial(fact).factor(budget)?.factors;
        let broken = factors
            .iter()
            .filter_map(|(factor, _)| problem.ledger.condition_for(factor));
        let cancelled = problem.ledger.support([fact]).1;
        Ok(Self {
            relation,
            unless: problem.own_conditions(broken.clone().chain(cancelled.clone()).collect()),
            ..Self::new(problem, vec![fact], broken.chain(cancelled).collect())
        })
    }
}

pub(crate) enum Finding {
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
    pub(crate) fn proof(&self) -> Option<&Proof> {
        match self {
            Self::Proved(proof) | Self::Partly { proof, .. } => Some(proof),
            _ => None,
        }
    }

    pub(crate) fn failure(&self) -> Option<&Witness> {
        match self {
            Self::Partly { failure, .. } | Self::False(failure) => failure.as_ref(),
            _ => None,
        }
    }
}

/// What the triangular route learns beside its finding.
#[derive(Default)]
pub(crate) struct Notes {
    /// Whether the claim held in the first example.
    pub evidence: Option<bool>,
    /// How many variables are free.
    pub dimension: usize,
    /// Those of the least degenerate family.
    pub coincidences: census::Coincidences,
    /// Polynomials that it took not to vanish, and where further families as large may lie.
    pub borders: BTreeSet<IntPoly>,
    /// Real figures in which the claim fails, if they have been looked for.
    pub failures: Option<Vec<Witness>>,
    /// Real figures to try a proof on.
    pub figures: Vec<Witness>,
}

/// Decides the claim on the components where the free variables are independent.
pub(crate) fn decide_in_general(problem: Problem, budget: &Budget) -> Finding {
    decide_with_notes(problem, true, budget).0
}

/// The same with its notes. Unless `by_any_route`, it ends where the triangular route does.
pub(crate) fn decide_with_notes(
    mut problem: Problem,
    by_any_route: bool,
    budget: &Budget,
) -> (Finding, Notes) {
    let mut notes = Notes::default();
    let finding = match stepwise::decide(&mut problem, &mut notes, budget) {
        Err(Obstacle::Method(_)) if by_any_route => {
            notes.borders.clear();
            general::decide(problem, None, &mut notes.evidence, budget)
        }
        finding => finding,
    };
    let evidence = notes.evidence;
    let unknown = |obstacle| Finding::Unknown { obstacle, evidence };
    (finding.unwrap_or_else(unknown), notes)
}

/// Decides the claim on every component. `part` is a proof on one of them, if one is known.
pub(crate) fn decide_strictly(
    mut problem: Problem,
    part: Option<Proof>,
    budget: &Budget,
) -> Finding {
    problem
        .unknowns
        .iter_mut()
        .for_each(|unknown| unknown.role = Role::Constrained);
    let mut evidence = None;
    general::decide(problem, part, &mut evidence, budget)
        .unwrap_or_else(|obstacle| Finding::Unknown { obstacle, evidence })
}
