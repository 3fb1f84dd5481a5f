//! Elimination, and the curves and surfaces that it finds.

use porism_algebra::{Order, Polynomial};
use porism_ideals::{IdealContext, Purpose, extensions, singular_ideal};
use porism_syntax::{Comparison, Error, Expr, ExprKind, Typeset, names, shortened};

use super::{Question, Takes};
use crate::call::Call;
use crate::computation::{Computation, Goal};
use crate::plot_source::PlotSource;
use crate::value::{Failure, Ideal, Kind, Value};

pub(super) const QUESTIONS: &[Question] = &[
    Question::new(
        "eliminate(I, x, …)",
        "The part of I that is free of these variables",
        &[Takes::Ideal, Takes::Variables],
        Kind::Ideal,
        eliminate,
    ),
    Question::new(
        "implicitize(x = p/q, …, relation, …)",
        "The equations of a parametrised curve or surface",
        &[Takes::Written],
        Kind::Ideal,
        implicitize,
    ),
    Question::new(
        "envelope(f, t)",
        "The envelope of a family of curves",
        &[Takes::Polynomial, Takes::Written],
        Kind::Ideal,
        envelope,
    ),
    Question::new(
        "singular_points(f)",
        "Where f and all its derivatives vanish",
        &[Takes::Polynomial],
        Kind::Ideal,
        singular_points,
    ),
];

fn eliminate(call: &Call) -> Result<Value, Failure> {
    let (ring, ideal, variables) = (call.ring, call.generators(0), call.variables(1));
    let rest = call.ideal_from(|context| context.eliminate(ring, ideal, variables))?;
    let is_left = |v: &usize| !variables.contains(v) && ideal.iter().any(|f| f.degree(*v) > 0);
    call.draw(|_| {
        PlotSource::plane(
            ring,
            &(0..ring.variables().len())
                .filter(is_left)
                .collect::<Vec<_>>(),
        )
    });
    let leading = (0..).take_while(|v| variables.contains(v)).count();
    if *ring.order() == Order::Lex && variables.iter().all(|&v| v < leading) {
        // The whole lex basis can cost far more than the answer, and is not worth a long wait.
        match IdealContext::new(&call.task.aside()).basis(Purpose::Result, ring, ideal) {
            Ok(basis) => call.extension_theorem(&basis, leading),
            Err(_) => call.say(
                "To see where partial solutions extend, ask for the lex basis of the whole ideal.",
                &Vec::new,
            ),
        }
    }
    Ok(rest)
}

impl Call<'_> {
    /// Tells, from a lex basis, where partial solutions may fail to extend.
    pub(super) fn extension_theorem(&self, basis: &[Polynomial], eliminated: usize) {
        let (ring, count) = (self.ring, self.ring.variables().len());
        if *ring.order() != Order::Lex
            || !ring.domain().is_field()
            || basis.iter().any(Polynomial::is_constant)
        {
            return;
        }
        let mut steps = extensions(ring, basis);
        steps.retain(|step| {
            step.variable < eliminated && step.variable + 1 < count && !step.leading.is_empty()
        });
        if steps.len() > 1
            && steps
                .iter()
                .all(|step| step.leading.iter().all(Polynomial::is_constant))
        {
            return self.say(
                "By the extension theorem every partial solution extends, over an \
                 algebraically closed field: each element's leading coefficient in its \
                 first variable is a constant.",
                &Vec::new,
            );
        }
        for step in steps {
            let (known, next) = (
                names(ring, step.variable + 1..count),
                &ring.variables()[step.variable],
            );
            let leading = || vec![Typeset::list(ring, &step.leading)];
            let outcome = if step.leading.iter().any(Polynomial::is_constant) {
                "One is a constant, so every partial solution extends"
            } else {
                let equations =
                    shortened(&Typeset::list(ring, &step.leading).text.replace(", ", " = "));
                self.remark(format!(
                    "A partial solution in {known} may fail to extend to {next} where \
                     {equations} = 0."
                ));
                "A partial solution extends unless they all vanish at it"
            };
            self.say(
                format!(
                    "Extension theorem, over an algebraically closed field: to pass from \
                     {known} to {next}, look at the leading coefficients in {next}. {outcome}."
                ),
                &leading,
            );
        }
    }
}

/// The variable and the value of an argument `x = value`.
fn assignment<'e>(call: &Call, argument: &'e Expr) -> Option<(usize, &'e Expr)> {
    let ExprKind::Relation(left, Comparison::Equal, right) = &argument.kind else {
        return None;
    };
    Some((call.variable_of(left).ok()?, right))
}

fn implicitize(call: &Call) -> Result<Value, Failure> {
    let ring = call.ring;
    let (mut map, mut relations) = (Vec::new(), Vec::new());
    for argument in call.written(0) {
        match assignment(call, argument) {
            Some((variable, value)) => map.push((variable, call.fraction_of(value)?)),
            None => relations.extend_from_slice(call.ideal_of(argument)?.generators()),
        }
    }
    // A variable that a value depends on is a parameter, and an equation for it is a relation.
    let is_parameter = |v: usize| {
        map.iter()
            .flat_map(|(_, value)| value)
            .any(|f| f.degree(v) > 0)
    };
    let is_target = |&v: &usize| map.iter().any(|(set, _)| *set == v) && !is_parameter(v);
    let targets: Vec<_> = (0..ring.variables().len()).filter(is_target).collect();
    if targets.is_empty() {
        return Err(call.refuse(
            "Give each coordinate in terms of other variables, as in `implicitize(x = \
             t^2, y = t^3)`.",
        ));
    }
    call.say(
        format!(
            "Clear the denominators, keep them from vanishing by an equation 1 − t·q = \
             0 if there are any, and eliminate all but {}.",
            names(ring, targets.clone())
        ),
        &Vec::new,
    );
    let image = call.ideal_from(|context| context.implicitize(ring, &map, &relations, &targets))?;
    call.draw(|_| match targets[..] {
        [x, y] => PlotSource::plane(ring, &[x, y]),
        _ => PlotSource::of_map(ring, &map).filter(|_| relations.is_empty()),
    });
    Ok(image)
}

fn envelope(call: &Call) -> Result<Value, Failure> {
    let (ring, f) = (call.ring, call.polynomial(0));
    let (parameters, constraint) = match call.written(1) {
        [t] => (vec![call.variable_of(t)?], None),
        [s, t, g] => (
            vec![call.variable_of(s)?, call.variable_of(t)?],
            Some(call.polynomial_of(g)?),
        ),
        other => {
            let message =
                "Write `envelope(f, t)`, or `envelope(f, s, t, g)` for two parameters with g = 0.";
            return Err(Error::new(other[other.len() - 1].span, message).into());
        }
    };
    let mut system = vec![f.clone(), ring.derivative(f, parameters[0])];
    if let Some(g) = &constraint {
        let along = |i: usize| {
            ring.mul_within(
                &ring.derivative(f, parameters[i]),
                &ring.derivative(g, parameters[1 - i]),
                call.budget,
            )
        };
        system = vec![f.clone(), ring.sub(&along(0)?, &along(1)?), g.clone()];
    }
    call.say(
        "On the envelope, f vanishes together with its derivative along the family.",
        &|| vec![Typeset::ideal(ring, &system)],
    );
    let curve = call.ideal_from(|context| context.eliminate(ring, &system, &parameters))?;
    call.draw(|_| PlotSource::of_family(ring, f, &parameters, constraint.as_ref()));
    Ok(curve)
}

fn singular_points(call: &Call) -> Result<Value, Failure> {
    let system: Vec<Polynomial> = singular_ideal(call.ring, call.polynomial(0));
    let formulas = || vec![Typeset::ideal(call.ring, &system)];
    let computation = Computation {
        ring: call.ring.clone(),
        generators: system.clone(),
        goal: Goal::Basis,
    };
    call.offer(
        "At a singular point, f vanishes together with all its partial derivatives.",
        &formulas,
        computation,
    );
    call.draw(|_| PlotSource::of_curves(call.ring, &system[..1]));
    Ok(Value::Ideal(Ideal::new(system)))
}
