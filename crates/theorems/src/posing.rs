//! A claim about a figure, as a problem for the prover.

use std::rc::Rc;

use porism_algebra::integral::IntPoly;
use porism_algebra::{Budget, Stop};
use porism_geometry::{
    Equations, Evaluation, Figure, Id, Kind, Layout, Nondegeneracy, Num, Placement, Plane,
    Relation, Step, Vector, textbook_names, unknown,
};
use porism_prover::{
    AngleSum, Claim, ConditionOrigin, Derivation, Inequation, Label, Member, Problem, Reason,
    Unknown,
};
use rustc_hash::FxHashMap;

use crate::inequations::{Writer, inequation_of, label_of, meaning_of, writer};

/// With a parametric placement, constructions come solved. Otherwise they are bare equations.
pub(crate) fn pose(
    figure: &Figure,
    claim: Id,
    placement: &Placement,
    layout: &Layout,
    budget: &Budget,
) -> Result<(Problem, Evaluation), Stop> {
    let mut evaluation = figure.evaluate_placed(placement, layout);
    // Without the claim, the question is whether there is any figure at all.
    let relation = match evaluation.has(claim) {
        true => evaluation.relation(claim).as_claim().clone(),
        false => Relation::of(vec![Num::whole(1)]),
    };
    evaluation.plane.current = claim;
    evaluation.specialise(placement);
    let zero = evaluation.plane.claim(&relation);
    let (plane, solved) = (&evaluation.plane, placement.setting.parametric);
    let mut flattener = writer(Derivation::new(plane.variables.len()), solved, budget);
    let mut problem = Problem {
        unknowns: unknowns(figure, &evaluation, placement),
        is_figure: true,
        is_special: !placement.cases.is_empty(),
        ..Problem::default()
    };
    enter_hypotheses(figure, plane, &mut problem, &mut flattener, budget)?;
    for (meaning, parts) in &relation.provisos {
        let label = label_of(figure, meaning);
        let proviso = inequation_of(
            &mut flattener,
            parts,
            ConditionOrigin::Proviso,
            label,
            claim,
        )?;
        flattener.names.require(proviso);
    }
    problem.claims = claims(figure, claim, &zero, plane, &mut flattener)?;
    enter_signs(figure, plane, &mut problem, &mut flattener)?;
    for id in figure
        .ids()
        .filter(|&id| figure.kind(id) == Kind::Point && evaluation.has(id))
    {
        let Vector { x, y } = &evaluation.point(id).at;
        let at = [flattener.scaled(x)?, flattener.scaled(y)?];
        problem
            .points
            .push((id.0, figure.name(id).map(str::to_owned), at));
    }
    problem.derivation = flattener.names;
    Ok((problem, evaluation))
}

fn enter_hypotheses(
    figure: &Figure,
    plane: &Plane,
    problem: &mut Problem,
    flattener: &mut Writer,
    budget: &Budget,
) -> Result<(), Stop> {
    let solved = plane.setting.parametric;
    // A solved construction enters what it divides by as it is solved.
    for needed in plane.requirements.iter().filter(|r| !(r.divides && solved)) {
        let origin = match figure.kind(needed.source) == Kind::Relation && !needed.divides {
            true => ConditionOrigin::Stated,
            false => ConditionOrigin::Needed,
        };
        let label = label_of(figure, &needed.meaning);
        let inequation = inequation_of(flattener, &needed.parts, origin, label, needed.source)?;
        flattener.names.require(inequation);
    }
    for step in &plane.steps {
        let says = match step.meaning {
            Nondegeneracy::Unnamed => {
                "the figure is of the special family that is proved".to_owned()
            }
            _ => figure.hypothesis(step.source),
        };
        let mut facts = Vec::new();
        for formula in step.equations.formulas() {
            let polynomial = flattener.polynomial(&formula)?;
            facts.push((flattener.names).record(polynomial, Reason::Given(says.clone())));
        }
        match &step.equations {
            Equations::Constraint(_) => problem.constraints.extend(facts),
            _ if !solved => problem.constraints.extend(facts),
            _ => (problem.members).extend(solve(figure, step, &facts, &says, flattener, budget)?),
        }
    }
    Ok(())
}

/// The claim's own equations, and what the constructions take for granted.
fn claims(
    figure: &Figure,
    claim: Id,
    zero: &[Num],
    plane: &Plane,
    flattener: &mut Writer,
) -> Result<Vec<Claim>, Stop> {
    let claimed = zero.iter().map(|zero| (figure.words(claim), zero, false));
    let granted = plane.obligations.iter().map(|(id, zero)| {
        (
            format!("what {} takes for granted", figure.hypothesis(*id)),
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

fn unknowns(figure: &Figure, evaluation: &Evaluation, placement: &Placement) -> Vec<Unknown> {
    let tiers = FxHashMap::from_iter(placement.objects.iter().zip(0..));
    let variables = &evaluation.plane.variables;
    let unknown = |(index, name): (usize, String)| {
        let variable = &variables[index];
        let about = figure.variable_words(evaluation, index);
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

/// What is true of real figures beyond their equations.
fn enter_signs(
    figure: &Figure,
    plane: &Plane,
    problem: &mut Problem,
    flattener: &mut Writer,
) -> Result<(), Stop> {
    for (number, meaning) in &plane.nonnegative {
        let (polynomial, stage) = (flattener.polynomial(number)?, Inequation::CHOSEN);
        let sign = Inequation::new(
            polynomial,
            ConditionOrigin::Chosen,
            label_of(figure, meaning),
            stage,
        );
        problem.nonnegative.push(sign);
    }
    // What is never zero is the better premise for an argument about signs.
    problem
        .nonnegative
        .sort_by_key(|sign| sign.label != Label::Implied);
    let is_radicand = |&i: &usize| {
        matches!(
            meaning_of(&problem.nonnegative[i]),
            Nondegeneracy::NonZero(_)
        )
    };
    problem.radicands = (0..problem.nonnegative.len()).filter(is_radicand).collect();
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
    figure: &Figure,
    step: &Step,
    facts: &[usize],
    says: &str,
    flattener: &mut Writer,
    budget: &Budget,
) -> Result<Vec<Member>, Stop> {
    let require = |meaning: &Nondegeneracy| {
        let label = label_of(figure, meaning);
        move |derivation: &mut Derivation, initial: &IntPoly| {
            Ok(derivation.require(Inequation::new(
                initial.clone(),
                ConditionOrigin::Needed,
                label.clone(),
                step.source.0,
            )))
        }
    };
    match &step.equations {
        Equations::Root {
            variable,
            coefficients,
        } => Ok(vec![Member::new(
            &mut flattener.names,
            *variable,
            facts[0],
            coefficients.len() - 1,
            &mut require(&step.meaning),
        )?]),
        Equations::Lines { point, .. } => Ok(Member::pair(
            &mut flattener.names,
            *point,
            [facts[0], facts[1]],
            &mut require(&step.meaning),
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
            let derivation = &mut flattener.names;
            let definition = derivation.record(
                definition,
                Reason::Given(format!("the place along the line, where {says}")),
            );
            let [x, y] = Member::pair(
                derivation,
                *point,
                [facts[0], definition],
                &mut require(&Nondegeneracy::Implied),
                budget,
            )?;
            let mut quadratic = facts[1];
            for member in [&x, &y] {
                quadratic =
                    derivation.pseudo_remainder(quadratic, member.fact, member.variable, budget)?;
            }
            if let Some(divisor) = x.condition {
                quadratic = derivation.cancel(quadratic, divisor, budget)?;
            }
            let along = Member::new(
                derivation,
                *along,
                quadratic,
                2,
                &mut require(&step.meaning),
            )?;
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
