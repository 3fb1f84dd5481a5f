//! Visiting the components of a chain, the drawn one first, and reducing the claim on each.
//!
//! A numerical sample travels with the exact solution. It says which case is the drawn one, and
//! where the claim is certainly false, so that only true claims are ever multiplied out.

use std::rc::Rc;

use porism_algebra::Budget;
use porism_algebra::integral::IntPoly;

use super::signs;
use super::signs::Premises;
use crate::derivation::ConditionOrigin;
use crate::derivation::cases::{End, Exclusion, Node};
use crate::derivation::chain::{Chain, Member};
use crate::derivation::solution::Solution;
use crate::field::factored::Factored;
use crate::field::roots::Case;
use crate::field::tower::Root;
use crate::obstacle::{Difficulty, Obstacle};
use crate::problem::Problem;
use crate::sampling::ball::Ball;
use crate::sampling::reality::are_unreal;
use crate::sampling::{Failure, Sample, Stage, Witness, evaluate, is_real};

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
    /// The most members that were solved in any case.
    pub deepest: usize,
    /// Which of the things that are never negative may be zero in a whole case that holds.
    pub vanishing: Premises,
    /// The premises by which cases that hold were shown to have no real figure.
    vacuous: Premises,
    /// Why some case could not be decided.
    obstacle: Option<Obstacle>,
}

struct Explorer<'a> {
    problem: &'a Problem,
    budget: &'a Budget,
    findings: Findings,
}

/// The numbers that travel with a case.
#[derive(Clone)]
struct Guide<'a> {
    sample: Sample<'a>,
    /// Whether it is the case of the drawn figure.
    drawn: bool,
    /// Where nothing is free, the hypotheses have finitely many solutions, and these samples lead to
    /// all the real ones of this case.
    all: Option<Vec<Sample<'a>>>,
}

/// `largest` bounds the pairs of terms in one multiplication.
pub(crate) fn explore(
    problem: &Problem,
    chain: &Rc<Chain>,
    drawn: bool,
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
    let sample = Sample::near_drawing(problem, chain);
    let all = (problem.is_figure && chain.free.is_empty()).then(|| vec![sample.clone()]);
    let mut tree = explorer.visit(solution, Guide { sample, drawn, all })?;
    let mut findings = explorer.findings;
    if !findings.holds {
        findings.premises.append(&mut findings.vacuous);
    }
    // With no assumptions, a special figure is a limit of general ones, and so of a case that is
    // kept. Not so where what is under a square root is zero, as it may be negative all around.
    if problem.constraints.is_empty() && !findings.premises.is_empty() {
        findings.premises = &problem.radicands - &findings.vanishing;
    }
    if findings.holds && findings.failure.is_some() {
        tree.keep_first_proof();
        findings.premises.clear();
    } else if let Some(obstacle) = findings.obstacle {
        return Err(obstacle);
    } else if findings.holds && !findings.premises.is_disjoint(&findings.vanishing) {
        return Err(Obstacle::Method(Difficulty::Inseparable));
    }
    Ok((tree, findings))
}

impl<'a> Explorer<'a> {
    fn visit(&mut self, mut solution: Solution, mut guide: Guide<'a>) -> Result<Node, Obstacle> {
        // A failure that is not drawn and not real may be on a component that does not count.
        if let Some(failure) = guide.sample.fails_everywhere(self.budget)? {
            let counts = guide.drawn || self.findings.failure.is_some() || is_real(Some(&failure));
            if counts {
                let end = self.note_failure(failure);
                return Ok(Node { solution, end });
            } else if self.has_no_real_solution(&solution, &guide)? {
                let end = End::Excluded(Exclusion::Signs);
                return Ok(Node { solution, end });
            }
        }
        let stage = guide.sample.advance(self.budget)?;
        self.findings.deepest = self.findings.deepest.max(guide.sample.solved);
        let end = match stage {
            Stage::Doubt(id) => {
                let condition = &self.problem.derivation.conditions[id];
                if !solution
                    .evaluate(&self.problem.derivation, &condition.polynomial)?
                    .is_zero()
                {
                    return Err(Obstacle::Method(Difficulty::Imprecise));
                }
                match condition.origin {
                    // For a figure, whoever asked goes on to the case in which it is zero.
                    ConditionOrigin::Chosen if !self.problem.is_figure => {
                        return Err(Obstacle::Method(Difficulty::Irregular));
                    }
                    ConditionOrigin::Proviso => self.fail(&mut solution, &mut guide)?,
                    _ => End::Degenerate(id),
                }
            }
            Stage::Fork(member, roots) => self.split(&mut solution, &guide, member, &roots)?,
            Stage::End => self.conclude(&mut solution, &mut guide)?,
        };
        Ok(Node { solution, end })
    }

    fn split(
        &mut self,
        solution: &mut Solution,
        guide: &Guide<'a>,
        member: &Member,
        roots: &[Ball],
    ) -> Result<End, Obstacle> {
        self.findings.deepest = self.findings.deepest.max(guide.sample.solved + 1);
        let cases = solution.cases(&self.problem.derivation, member)?;
        let several = cases.len() > 1;
        let fits = |case: &Case, root: &Ball, sample: &Sample| {
            !several || solution.residual(&case.root, root, sample).may_be_zero()
        };
        let mut matched = Vec::new();
        for case in cases {
            let root = roots.iter().position(|r| fits(&case, r, &guide.sample));
            matched.push((root.ok_or(Obstacle::Method(Difficulty::Imprecise))?, case));
        }
        matched.sort_by_key(|&(root, _)| root);
        let mut nodes = Vec::new();
        for (root, case) in matched {
            let guide = Guide {
                sample: guide.sample.with(roots[root].clone()),
                drawn: guide.drawn && nodes.is_empty(),
                all: self.follow(guide, &|root, sample| fits(&case, root, sample))?,
            };
            let mut solution = solution.clone();
            solution.enter(&case)?;
            let node = match self.dismissal(&mut solution, &guide, member, &nodes, several)? {
                Some(exclusion) => Node {
                    solution,
                    end: End::Excluded(exclusion),
                },
                None => self.try_to_visit(solution, guide)?,
            };
            nodes.push((case, node));
        }
        Ok(End::Split(member.variable, nodes))
    }

    /// [`Guide::all`] after the next choice of a root that fits.
    fn follow(
        &self,
        guide: &Guide<'a>,
        fits: &dyn Fn(&Ball, &Sample) -> bool,
    ) -> Result<Option<Vec<Sample<'a>>>, Obstacle> {
        let Some(all) = &guide.all else {
            return Ok(None);
        };
        let mut next = Vec::new();
        for mut sample in all.iter().cloned() {
            let Stage::Fork(_, mut roots) = sample.advance(self.budget)? else {
                return Ok(None);
            };
            roots.retain(|root| root.may_be_real() && fits(root, &sample));
            next.extend(roots.into_iter().map(|root| sample.with(root)));
        }
        Ok(Some(next))
    }

    /// Why a case that has just been entered need not be visited, if there is a reason.
    fn dismissal(
        &mut self,
        solution: &mut Solution,
        guide: &Guide,
        member: &Member,
        earlier: &[(Case, Node)],
        several: bool,
    ) -> Result<Option<Exclusion>, Obstacle> {
        let findings = &self.findings;
        if findings.holds && findings.failure.is_some() || findings.misplaced.is_some() {
            return Ok(Some(Exclusion::OtherPart));
        }
        if !several || guide.drawn {
            return Ok(None);
        }
        let Some(mut premises) = signs::contradiction(self.problem, solution, &guide.sample)?
        else {
            return Ok(None);
        };
        // Where x is zero, a figure with x = −f is also one with x = f, and that case was kept.
        let is_mirrored = matches!(&member.coefficients[..], [_, middle, _] if middle.is_zero());
        if is_mirrored && (earlier.iter()).any(|(_, node)| !matches!(node.end, End::Excluded(_))) {
            let root = IntPoly::variable(member.variable);
            premises.retain(|&position| *self.problem.nonnegative[position].polynomial != root);
        }
        self.findings.premises.extend(premises);
        Ok(Some(Exclusion::Signs))
    }

    /// A proof in one case and a failure in another are a verdict, whatever becomes of the rest.
    fn try_to_visit(&mut self, solution: Solution, guide: Guide<'a>) -> Result<Node, Obstacle> {
        let drawn = guide.drawn;
        match self.visit(solution.clone(), guide) {
            Err(obstacle @ Obstacle::Method(_)) if !drawn => {
                self.findings.obstacle = Some(obstacle);
                let end = End::Excluded(Exclusion::OtherPart);
                Ok(Node { solution, end })
            }
            node => node,
        }
    }

    fn conclude(&mut self, solution: &mut Solution, guide: &mut Guide) -> Result<End, Obstacle> {
        let misplaced = guide.sample.failing(true);
        if guide.drawn && misplaced.is_some() {
            self.findings.misplaced = misplaced;
            return Ok(End::Excluded(Exclusion::OtherPart));
        }
        // No condition would keep a special figure off a component where a construction is unsound.
        if misplaced.or_else(|| guide.sample.failing(false)).is_some() {
            return self.fail(solution, guide);
        }
        for claim in &self.problem.claims {
            match solution.evaluate(&self.problem.derivation, &claim.polynomial)? {
                value if value.is_zero() => {}
                _ if solution.tower.is_field && !claim.granted => {
                    return self.fail(solution, guide);
                }
                _ => return Err(Obstacle::Method(Difficulty::Imprecise)),
            }
        }
        // What holds of no real figure is no reason to call the claim true.
        if !self.findings.holds
            && let Some(premises) = self.unreality(solution, guide)?
        {
            self.findings.vacuous.extend(premises);
            return Ok(End::Holds);
        }
        for (position, number) in self.problem.nonnegative.iter().enumerate() {
            let may_vanish = guide.sample.value(&number.polynomial).may_be_zero();
            (self.findings.vanishing).extend(may_vanish.then_some(position));
        }
        self.findings.holds = true;
        self.findings.drawn.get_or_insert(true);
        Ok(End::Holds)
    }

    fn fail(&mut self, solution: &mut Solution, guide: &mut Guide) -> Result<End, Obstacle> {
        if let Some(premises) = self.unreality(solution, guide)? {
            self.findings.premises.extend(premises);
            return Ok(End::Excluded(Exclusion::Signs));
        }
        self.findings.unsure |= !solution.tower.is_field;
        Ok(self.note_failure(guide.sample.witness()))
    }

    /// The premises under which a finished case has no real figure, if it can be shown to have none.
    fn unreality(
        &mut self,
        solution: &mut Solution,
        guide: &mut Guide,
    ) -> Result<Option<Premises>, Obstacle> {
        if guide.drawn || !self.problem.is_figure || guide.sample.witness().failure == Failure::Real
        {
            return Ok(None);
        }
        if self.has_no_real_solution(solution, guide)? {
            return Ok(Some(Premises::new()));
        }
        Ok(signs::contradiction(self.problem, solution, &guide.sample)?)
    }

    fn has_no_real_solution(
        &mut self,
        solution: &Solution,
        guide: &Guide,
    ) -> Result<bool, Obstacle> {
        let Some(all) = &guide.all else {
            return Ok(false);
        };
        self.findings.deepest = solution.chain.members.len();
        Ok(are_unreal(all, self.budget)?)
    }

    fn note_failure(&mut self, failure: Witness) -> End {
        self.findings.failure.get_or_insert(failure);
        self.findings.drawn.get_or_insert(false);
        End::Excluded(Exclusion::OtherPart)
    }
}

impl Solution {
    /// The number that a value is at the sample.
    pub(crate) fn at_sample(&self, value: &Factored, sample: &Sample) -> Ball {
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

    fn at_point(&self, value: &Factored, point: &[Rc<Ball>]) -> Ball {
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
