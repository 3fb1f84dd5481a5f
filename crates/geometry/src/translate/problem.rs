//! A claim about a figure, as a problem for the prover.

use std::rc::Rc;

use porism_algebra::integral::IntPoly;
use porism_algebra::sort::sort_by_key;
use porism_algebra::{Budget, Stop};
use rustc_hash::FxHashMap;

use super::placement::Placement;
use super::{Flattener, textbook_names, unknown};
use crate::figure::{Figure, Id, Layout};
use crate::plane::number::{Num, Vector};
use crate::plane::relations::Relation;
use crate::plane::{Equations, Plane, Purpose, Step};
use crate::prover::chain::Member;
use crate::prover::ledger::{ConditionId, Inequation, Ledger, Reason, Standing};
use crate::prover::reality::AngleSum;
use crate::prover::{Claim, Problem, Unknown};
use crate::table::Kind;
use crate::trace::Trace;
use crate::wording::Wording;

impl Flattener<'_> {
    pub(crate) fn inequation(
        &mut self,
        parts: &[Num],
        standing: Standing,
        wording: &Wording,
        source: Id,
    ) -> Result<Inequation, Stop> {
        let whole = Inequation::new(
            self.not_all_zero(parts)?,
            standing,
            wording.clone(),
            source.0,
        );
        Ok(Inequation {
            parts: parts
                .iter()
                .map(|part| self.polynomial(part).map(Rc::new))
                .collect::<Result<_, _>>()?,
            ..whole
        })
    }

    fn require(
        &mut self,
        parts: &[Num],
        standing: Standing,
        wording: &Wording,
        source: Id,
    ) -> Result<ConditionId, Stop> {
        let inequation = self.inequation(parts, standing, wording, source)?;
        Ok(self.ledger.require(inequation))
    }
}

impl Figure {
    /// With a parametric placement, constructions come solved. Otherwise they are bare equations.
    pub(crate) fn problem(
        &self,
        claim: Id,
        placement: &Placement,
        layout: &Layout,
        budget: &Budget,
    ) -> Result<(Problem, Trace), Stop> {
        let mut trace = self.trace_placed(placement, layout);
        // Without the claim, the question is whether there is any figure at all.
        let relation = match trace.has(claim) {
            true => trace.relation(claim).as_claim().clone(),
            false => Relation::of(vec![Num::whole(1)]),
        };
        trace.plane.current = claim;
        trace.specialise(placement);
        let zero = trace.plane.claim(&relation);
        let (plane, solved) = (&trace.plane, placement.setting.parametric);
        let mut flattener = Flattener::new(Ledger::new(plane.variables.len()), solved, budget);
        let mut problem = Problem {
            unknowns: self.unknowns(&trace, placement),
            is_figure: true,
            is_special: !placement.cases.is_empty(),
            ..Problem::default()
        };
        self.enter_hypotheses(plane, &mut problem, &mut flattener, budget)?;
        for (wording, parts) in &relation.provisos {
            flattener.require(parts, Standing::Proviso, wording, claim)?;
        }
        problem.claims = self.claims(claim, &zero, plane, &mut flattener)?;
        enter_signs(plane, &mut problem, &mut flattener)?;
        for id in self
            .ids()
            .filter(|&id| self.kind(id) == Kind::Point && trace.has(id))
        {
            let Vector { x, y } = &trace.point(id).at;
            let at = [flattener.scaled(x)?, flattener.scaled(y)?];
            problem
                .points
                .push((id, self.name(id).map(str::to_owned), at));
        }
        problem.ledger = flattener.ledger;
        let conditions = problem.ledger.conditions.iter().chain(&problem.nonnegative);
        problem.sentences = conditions
            .filter_map(|c| Some((c.wording.clone(), self.sentence(&c.wording)?)))
            .collect();
        Ok((problem, trace))
    }

    fn enter_hypotheses(
        &self,
        plane: &Plane,
        problem: &mut Problem,
        flattener: &mut Flattener,
        budget: &Budget,
    ) -> Result<(), Stop> {
        let solved = plane.setting.parametric;
        // A solved construction enters what it divides by as it is solved.
        for needed in plane.requirements.iter().filter(|r| !(r.divides && solved)) {
            let standing = match self.kind(needed.source) == Kind::Relation && !needed.divides {
                true => Standing::Stated,
                false => Standing::Needed,
            };
            flattener.require(&needed.parts, standing, &needed.wording, needed.source)?;
        }
        for step in &plane.steps {
            let says = match step.wording {
                Wording::Unnamed => "the figure is of the special family that is proved".to_owned(),
                _ => self.hypothesis(step.source),
            };
            let mut facts = Vec::new();
            for formula in step.equations.formulas() {
                let polynomial = flattener.polynomial(&formula)?;
                facts.push((flattener.ledger).record(polynomial, Reason::Given(says.clone())));
            }
            match &step.equations {
                Equations::Constraint(_) => problem.constraints.extend(facts),
                _ if !solved => problem.constraints.extend(facts),
                _ => (problem.members).extend(solve(step, &facts, &says, flattener, budget)?),
            }
        }
        Ok(())
    }

    /// The claim's own equations, and what the constructions take for granted.
    fn claims(
        &self,
        claim: Id,
        zero: &[Num],
        plane: &Plane,
        flattener: &mut Flattener,
    ) -> Result<Vec<Claim>, Stop> {
        let claimed = zero.iter().map(|zero| (self.words(claim), zero, false));
        let granted = plane.obligations.iter().map(|(id, zero)| {
            (
                format!("what {} takes for granted", self.hypothesis(*id)),
                zero,
                true,
            )
        });
        let mut claims = Vec::new();
        for (says, zero, granted) in claimed.chain(granted) {
            let polynomial = Rc::new(flattener.polynomial(zero)?);
            if !granted || !polynomial.is_zero() {
                claims.push(Claim {
                    says,
                    polynomial,
                    granted,
                });
            }
        }
        Ok(claims)
    }

    /// "AH ⊥ BC", or "D is the midpoint of BC".
    fn hypothesis(&self, source: Id) -> String {
        match self
            .name(source)
            .filter(|_| self.kind(source) != Kind::Relation)
        {
            Some(name) => format!("{name} is {}", self.definition(source)),
            None => self.definition(source),
        }
    }

    fn unknowns(&self, trace: &Trace, placement: &Placement) -> Vec<Unknown> {
        let tiers = FxHashMap::from_iter(placement.objects.iter().zip(0..));
        let variables = &trace.plane.variables;
        let unknown = |(index, name): (usize, String)| {
            let variable = &variables[index];
            let (owner, points) = (self.words(variable.owner), |ids: &[Id]| {
                String::from_iter(ids.iter().map(|&id| self.point_words(id)))
            });
            let about = match (trace.coordinate(index), &variable.purpose) {
                (Some((_, axis)), _) => format!("the {}-coordinate of {owner}", ['x', 'y'][axis]),
                (_, Purpose::Parameter) => format!("the place of {owner} on its curve"),
                (_, Purpose::Measure(ids)) if ids.len() == 2 => {
                    format!("the length {}", points(ids))
                }
                (_, Purpose::Measure(ids)) if ids.len() == 3 => {
                    format!("twice the area of {}", points(ids))
                }
                (_, Purpose::Coordinate(axis)) => format!(
                    "the {}-coordinate of a point that is needed for {owner}",
                    ['x', 'y'][*axis]
                ),
                _ => format!("a number that is needed for {owner}"),
            };
            Unknown {
                name,
                about,
                role: variable.role,
                drawn: Some(variable.drawn).filter(|drawn| drawn.is_finite()),
                tier: tiers[&variable.owner],
            }
        };
        textbook_names(variables.iter())
            .into_iter()
            .enumerate()
            .map(unknown)
            .collect()
    }
}

/// What is true of real figures beyond their equations.
fn enter_signs(
    plane: &Plane,
    problem: &mut Problem,
    flattener: &mut Flattener,
) -> Result<(), Stop> {
    for (number, wording) in &plane.nonnegative {
        let (polynomial, stage) = (flattener.polynomial(number)?, Inequation::CHOSEN);
        let sign = Inequation::new(polynomial, Standing::Chosen, wording.clone(), stage);
        problem.nonnegative.push(sign);
    }
    // What is never zero is the better premise for an argument about signs.
    sort_by_key(&mut problem.nonnegative, |sign| {
        sign.wording != Wording::Implied
    });
    for sum in &plane.angle_sums {
        let (degrees, terms) = sum.terms();
        let mut angles = Vec::new();
        for (k, Vector { x, y }) in terms {
            angles.push((k, [flattener.scaled(x)?, flattener.scaled(y)?]));
        }
        problem.angle_sums.push(AngleSum { degrees, angles });
    }
    Ok(())
}

/// The members of the chain that follow from a step's equations, which are the `facts`.
fn solve(
    step: &Step,
    facts: &[usize],
    says: &str,
    flattener: &mut Flattener,
    budget: &Budget,
) -> Result<Vec<Member>, Stop> {
    let require = |wording: &Wording| {
        let wording = wording.clone();
        move |ledger: &mut Ledger, initial: &IntPoly| {
            Ok(ledger.require(Inequation::new(
                initial.clone(),
                Standing::Needed,
                wording.clone(),
                step.source.0,
            )))
        }
    };
    match &step.equations {
        Equations::Root {
            variable,
            coefficients,
        } => Ok(vec![Member::new(
            &mut flattener.ledger,
            *variable,
            facts[0],
            coefficients.len() - 1,
            &mut require(&step.wording),
        )?]),
        Equations::Lines { point, .. } => Ok(Member::pair(
            &mut flattener.ledger,
            *point,
            [facts[0], facts[1]],
            &mut require(&step.wording),
            budget,
        )?
        .to_vec()),
        // The point is found from its place along the line, and that from a quadratic.
        Equations::Secant {
            point, line, along, ..
        } => {
            let place = Vector::new(unknown(point[0]), unknown(point[1]));
            let definition =
                flattener.polynomial(&(unknown(*along) - place.cross(&line.shared().normal)))?;
            let ledger = &mut flattener.ledger;
            let definition = ledger.record(
                definition,
                Reason::Given(format!("the place along the line, where {says}")),
            );
            let [x, y] = Member::pair(
                ledger,
                *point,
                [facts[0], definition],
                &mut require(&Wording::Implied),
                budget,
            )?;
            let mut quadratic = facts[1];
            for member in [&x, &y] {
                quadratic =
                    ledger.pseudo_remainder(quadratic, member.fact, member.variable, budget)?;
            }
            if let Some(divisor) = x.condition {
                quadratic = ledger.cancel(quadratic, divisor, budget)?;
            }
            let along = Member::new(ledger, *along, quadratic, 2, &mut require(&step.wording))?;
            Ok(vec![
                Member {
                    origins: facts.to_vec(),
                    ..along
                },
                x,
                y,
            ])
        }
        Equations::Constraint(_) => Ok(Vec::new()),
    }
}
