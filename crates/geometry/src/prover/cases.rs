//! Visiting the components of a chain, the drawn one first, and reducing the claim on each.
//!
//! A numerical sample travels with the exact solution. It says which case is the drawn one, and
//! where the claim is certainly false, so that only true claims are ever multiplied out.

use std::collections::BTreeSet;
use std::ops::Range;
use std::rc::Rc;

use porism_algebra::Budget;
use porism_algebra::integral::IntPoly;
use porism_algebra::sort::sort_by_key;

use super::Problem;
use super::ball::Ball;
use super::chain::{Chain, Member};
use super::ledger::{ConditionId, FactId, Ledger, Standing};
use super::roots::Case;
use super::sample::{Sample, Stage, Witness, evaluate, is_real};
use super::signs::{self, Premises};
use super::solution::Solution;
use super::tower::Root;
use super::value::Value;
use crate::decision::Obstacle;

const IMPRECISE: Obstacle =
    Obstacle::Method("the numbers and the algebra could not be matched on one of the components");
const IRREGULAR: Obstacle = Obstacle::Method("the hypotheses do not solve one unknown at a time");

const INSEPARABLE: Obstacle =
    Obstacle::Method("no condition keeps real figures off the other roots");

/// Why a case is left out of a proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Exclusion {
    Signs,
    /// The claim is true in part only, and this is another part.
    OtherPart,
}

impl Exclusion {
    /// What follows "3 cases".
    pub(crate) fn summary(self) -> &'static str {
        match self {
            Self::Signs => {
                "in which a length or an area would be negative, or an angle out of its range"
            }
            Self::OtherPart => "outside the family that is proved",
        }
    }

    pub(crate) fn words(self) -> &'static str {
        match self {
            Self::Signs => {
                "no real figure in general position takes this root: a length or an area would be negative, or an angle out of its range"
            }
            Self::OtherPart => {
                "this is another family of figures than the one that the proof is about"
            }
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) enum End {
    Holds,
    Degenerate(ConditionId),
    Excluded(Exclusion),
    /// The member for this variable factors.
    Split(usize, Vec<(Case, Node)>),
}

/// A case, with all that had been evaluated when it ended or split.
#[derive(Clone, Debug)]
pub(crate) struct Node {
    pub solution: Solution,
    pub end: End,
}

impl Node {
    /// The cases that split no further.
    pub(crate) fn leaves(&self) -> Vec<&Node> {
        match &self.end {
            End::Split(_, cases) => cases.iter().flat_map(|(_, node)| node.leaves()).collect(),
            _ => vec![self],
        }
    }

    /// The height of the highest tower in any case.
    pub(crate) fn most_roots(&self) -> usize {
        self.leaves()
            .iter()
            .map(|leaf| leaf.solution.tower.roots.len())
            .max()
            .unwrap_or(0)
    }

    /// The conditions that vanish in the degenerate cases.
    pub(crate) fn broken(&self) -> Vec<ConditionId> {
        let condition = |leaf: &Node| {
            if let End::Degenerate(condition) = leaf.end {
                Some(condition)
            } else {
                None
            }
        };
        self.leaves().into_iter().filter_map(condition).collect()
    }

    /// The polynomials whose values its end needs, in a proof of these facts.
    pub(crate) fn rests_on<'a>(
        &'a self,
        ledger: &'a Ledger,
        facts: Range<FactId>,
    ) -> Vec<&'a Rc<IntPoly>> {
        match &self.end {
            End::Holds => facts.map(|fact| ledger.polynomial(fact)).collect(),
            End::Degenerate(condition) => vec![&ledger.conditions[*condition].polynomial],
            End::Excluded(_) => Vec::new(),
            End::Split(variable, _) => self
                .solution
                .chain
                .member_for(*variable)
                .into_iter()
                .flat_map(|member| &member.coefficients)
                .collect(),
        }
    }

    fn has_proof(&self) -> bool {
        self.leaves()
            .iter()
            .any(|leaf| matches!(leaf.end, End::Holds))
    }

    /// Leaves out everything but the first case that holds.
    fn keep_first_proof(&mut self) {
        let End::Split(_, cases) = &mut self.end else {
            return;
        };
        let first = cases.iter().position(|(_, node)| node.has_proof());
        for (index, (_, node)) in cases.iter_mut().enumerate() {
            match node.end {
                _ if Some(index) == first => node.keep_first_proof(),
                End::Holds | End::Split(..) => node.end = End::Excluded(Exclusion::OtherPart),
                _ => {}
            }
        }
    }
}

/// A proof that some polynomials vanish wherever a chain does.
#[derive(Debug)]
pub(crate) struct Reduction {
    pub chain: Rc<Chain>,
    /// The facts that it proves.
    pub facts: Range<FactId>,
    pub tree: Node,
}

impl Reduction {
    /// The members that the proof needs, in order.
    pub(crate) fn members(&self, ledger: &Ledger) -> Vec<&Member> {
        let (mut nodes, mut needed) = (vec![&self.tree], BTreeSet::new());
        while let Some(node) = nodes.pop() {
            for polynomial in node.rests_on(ledger, self.facts.clone()) {
                needed.extend(
                    self.chain
                        .needs(ledger, polynomial, &|name| needed.contains(&name)),
                );
            }
            if let End::Split(variable, cases) = &node.end {
                needed.insert(*variable);
                nodes.extend(cases.iter().map(|(_, node)| node));
            }
        }
        self.chain
            .members
            .iter()
            .filter(|member| needed.contains(&member.variable))
            .collect()
    }
}

/// What was found on the components.
#[derive(Default)]
pub(crate) struct Findings {
    pub holds: bool,
    pub failure: Option<Witness>,
    /// Whether the claim holds on the first component that is not degenerate.
    pub drawn: Option<bool>,
    /// An equation that a construction took for granted, and that is false for the drawn figure.
    pub misplaced: Option<usize>,
    /// Whether a component where the claim failed might in truth be several.
    pub unsure: bool,
    /// What must not be zero, if no real figure is to be in a case that was left out for its signs.
    pub premises: Premises,
    /// Which of the things that are never negative may be zero in a whole case that holds.
    vanishing: Premises,
    /// Why some case could not be decided.
    obstacle: Option<Obstacle>,
}

struct Explorer<'a> {
    problem: &'a Problem,
    budget: &'a Budget,
    findings: Findings,
}

/// `largest` bounds the pairs of terms in one multiplication.
pub(crate) fn explore(
    problem: &Problem,
    chain: &Rc<Chain>,
    largest: usize,
    budget: &Budget,
) -> Result<(Node, Findings), Obstacle> {
    let mut explorer = Explorer {
        problem,
        budget,
        findings: Findings::default(),
    };
    let mut solution = Solution::new(chain.clone(), budget);
    solution.tower.largest = largest;
    let mut tree = explorer.visit(solution, Sample::near_drawing(problem, chain), true)?;
    let mut findings = explorer.findings;
    // With no assumptions, a special figure is a limit of general ones, and so of a case that is kept.
    if problem.constraints.is_empty() {
        findings.premises.clear();
    }
    if findings.holds && findings.failure.is_some() {
        tree.keep_first_proof();
        findings.premises.clear();
    } else if let Some(obstacle) = findings.obstacle {
        return Err(obstacle);
    } else if !findings.premises.is_disjoint(&findings.vanishing) {
        return Err(INSEPARABLE);
    }
    Ok((tree, findings))
}

impl Explorer<'_> {
    fn visit(
        &mut self,
        mut solution: Solution,
        mut sample: Sample,
        drawn: bool,
    ) -> Result<Node, Obstacle> {
        // A failure that is not drawn and not real may be on a component that does not count.
        let counts =
            |failure: &Witness| drawn || self.findings.failure.is_some() || is_real(Some(failure));
        if let Some(failure) = sample.fails_everywhere(self.budget)?.filter(counts) {
            return Ok(Node {
                solution,
                end: self.note_failure(failure),
            });
        }
        let end = match sample.advance(self.budget)? {
            Stage::Doubt(id) => {
                let condition = &self.problem.ledger.conditions[id];
                if !solution
                    .evaluate(&self.problem.ledger, &condition.polynomial)?
                    .is_zero()
                {
                    return Err(IMPRECISE);
                }
                match condition.standing {
                    Standing::Stated | Standing::Needed => End::Degenerate(id),
                    Standing::Chosen => return Err(IRREGULAR),
                    Standing::Proviso => self.fail(&mut solution, &mut sample, drawn)?,
                }
            }
            Stage::Fork(member, roots) => {
                self.split(&mut solution, &sample, member, &roots, drawn)?
            }
            Stage::End => self.conclude(&mut solution, &mut sample, drawn)?,
        };
        Ok(Node { solution, end })
    }

    fn split(
        &mut self,
        solution: &mut Solution,
        sample: &Sample,
        member: &Member,
        roots: &[Ball],
        drawn: bool,
    ) -> Result<End, Obstacle> {
        let cases = solution.cases(&self.problem.ledger, member)?;
        let several = cases.len() > 1;
        let is_mirrored = matches!(&member.coefficients[..], [_, middle, _] if middle.is_zero());
        let mut matched = Vec::new();
        for case in cases {
            let fits =
                |root: &Ball| !several || solution.residual(&case.root, root, sample).may_be_zero();
            matched.push((roots.iter().position(fits).ok_or(IMPRECISE)?, case));
        }
        sort_by_key(&mut matched, |&(root, _)| root);
        let mut nodes = Vec::new();
        for (root, case) in matched {
            let (mut solution, mut sample, drawn) =
                (solution.clone(), sample.clone(), drawn && nodes.is_empty());
            solution.enter(&case)?;
            sample.choose(roots[root].clone());
            let Findings {
                holds,
                failure,
                misplaced,
                ..
            } = &self.findings;
            let node = if *holds && failure.is_some() || misplaced.is_some() {
                Node {
                    solution,
                    end: End::Excluded(Exclusion::OtherPart),
                }
            } else if several
                && !drawn
                && let Some(mut premises) =
                    signs::contradiction(self.problem, &mut solution, &sample)?
            {
                // Where x is zero, a figure with x = −f is also one with x = f, and that case was kept.
                if is_mirrored
                    && nodes
                        .iter()
                        .any(|(_, node): &(_, Node)| !matches!(node.end, End::Excluded(_)))
                {
                    premises.retain(|&position| {
                        *self.problem.nonnegative[position].polynomial
                            != IntPoly::variable(member.variable)
                    });
                }
                self.findings.premises.extend(premises);
                Node {
                    solution,
                    end: End::Excluded(Exclusion::Signs),
                }
            } else {
                match self.visit(solution.clone(), sample, drawn) {
                    // A proof in one case and a failure in another are a verdict without this one.
                    Err(obstacle @ Obstacle::Method(_)) if !drawn => {
                        self.findings.obstacle = Some(obstacle);
                        Node {
                            solution,
                            end: End::Excluded(Exclusion::OtherPart),
                        }
                    }
                    node => node?,
                }
            };
            nodes.push((case, node));
        }
        Ok(End::Split(member.variable, nodes))
    }

    fn conclude(
        &mut self,
        solution: &mut Solution,
        sample: &mut Sample,
        drawn: bool,
    ) -> Result<End, Obstacle> {
        let misplaced = sample.failing(true);
        if drawn && misplaced.is_some() {
            self.findings.misplaced = misplaced;
            return Ok(End::Excluded(Exclusion::OtherPart));
        }
        // No condition would keep a special figure off a component where a construction is unsound.
        if misplaced.or_else(|| sample.failing(false)).is_some() {
            return self.fail(solution, sample, drawn);
        }
        for claim in &self.problem.claims {
            match solution.evaluate(&self.problem.ledger, &claim.polynomial)? {
                value if value.is_zero() => {}
                _ if solution.tower.is_field && !claim.granted => {
                    return self.fail(solution, sample, drawn);
                }
                _ => return Err(IMPRECISE),
            }
        }
        for (position, number) in self.problem.nonnegative.iter().enumerate() {
            self.findings.vanishing.extend(
                sample
                    .value(&number.polynomial)
                    .may_be_zero()
                    .then_some(position),
            );
        }
        self.findings.holds = true;
        self.findings.drawn.get_or_insert(true);
        Ok(End::Holds)
    }

    fn fail(
        &mut self,
        solution: &mut Solution,
        sample: &mut Sample,
        drawn: bool,
    ) -> Result<End, Obstacle> {
        if !drawn && let Some(premises) = signs::contradiction(self.problem, solution, sample)? {
            self.findings.premises.extend(premises);
            return Ok(End::Excluded(Exclusion::Signs));
        }
        self.findings.unsure |= !solution.tower.is_field;
        Ok(self.note_failure(sample.witness()))
    }

    fn note_failure(&mut self, failure: Witness) -> End {
        self.findings.failure.get_or_insert(failure);
        self.findings.drawn.get_or_insert(false);
        End::Excluded(Exclusion::OtherPart)
    }
}

impl Solution {
    /// The number that a value is at the sample.
    pub(crate) fn at_sample(&self, value: &Value, sample: &Sample) -> Ball {
        self.at_point(value, &self.base_point(sample))
    }

    /// The free variables and the roots, at the sample.
    fn base_point(&self, sample: &Sample) -> Vec<Rc<Ball>> {
        let mut point: Vec<Rc<Ball>> = self
            .chain
            .free
            .iter()
            .map(|&variable| sample.variable(variable))
            .collect();
        for root in &self.tower.roots {
            point.push(Rc::new(self.root_at(
                root,
                &sample.variable(root.variable),
                &point,
            )));
        }
        point
    }

    fn root_at(&self, root: &Root, x: &Ball, point: &[Rc<Ball>]) -> Ball {
        self.at_point(&root.scale, point)
            .mul(x)
            .add(&self.at_point(&root.shift, point))
    }

    fn at_point(&self, value: &Value, point: &[Rc<Ball>]) -> Ball {
        let number = Ball::whole(value.constant.numer().clone())
            .div(&Ball::whole(value.constant.denom().clone()));
        value.factors().fold(number, |product, (factor, n)| {
            let polynomial: Rc<IntPoly> = self.tower.polynomial(factor);
            let power = evaluate(&polynomial, &|index| point[index].clone()).pow(n.unsigned_abs());
            if n < 0 {
                product.div(&power)
            } else {
                product.mul(&power)
            }
        })
    }

    /// A case's equation at a numerical root `x` of the member: zero if the root belongs to the case.
    fn residual(&self, root: &Root, x: &Ball, sample: &Sample) -> Ball {
        let point = self.base_point(sample);
        let r = self.root_at(root, x, &point);
        root.minimal.iter().rev().fold(Ball::whole(1), |sum, c| {
            sum.mul(&r).add(&self.at_point(c, &point))
        })
    }
}
