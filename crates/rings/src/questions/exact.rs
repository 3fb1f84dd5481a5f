//! Solutions in writing: exact forms, and back-substitution step by step.

use num_rational::BigRational;
use num_traits::ToPrimitive;
use porism_algebra::{Budget, Notation, Polynomial, Ring, Stop, latex_name};
use porism_ideals::{Branch, RealNumber};
use porism_syntax::{Typeset, counted, decimal};

use crate::call::Call;

/// The most partial solutions shown at one step.
const SHOWN: usize = 8;

/// A coordinate by radicals; or else in terms of the later ones; or else as an isolated root.
pub(super) fn exact_form(
    ring: &Ring,
    variable: usize,
    x: &RealNumber,
    equation: &Polynomial,
) -> Typeset {
    if let Some(form) = &x.closed_form {
        return Typeset::new(form.written(Notation::Text), form.written(Notation::Latex));
    }
    match &x.root_of {
        Some((minimal, bounds)) => {
            let minimal = ring.from_integral(&minimal.rename(|_| variable));
            let bounds = Typeset::join(bounds.iter().map(|q| number(ring, q)), ", ", ", ");
            let parts = [
                root_of("the", ring, &minimal),
                bounds.between(["(", ")"], ["(", ")"]),
            ];
            Typeset::join(parts, " in ", "\\allowbreak\\text{ in }")
        }
        None if equation.degree(variable) == 1 => {
            Typeset::abridged(ring, &ring.neg(&equation.tail()))
        }
        None => root_of("a", ring, equation),
    }
}

fn number(ring: &Ring, q: &BigRational) -> Typeset {
    Typeset::polynomial(ring, &ring.constant(q.clone().into()))
}

fn root_of(article: &str, ring: &Ring, f: &Polynomial) -> Typeset {
    Typeset::abridged(ring, f).between(
        [&format!("{article} root of "), ""],
        [&format!("\\text{{{article} root of }}"), ""],
    )
}

/// The solutions for `variable` of a monic equation of a triangular system.
pub(super) fn formula(
    ring: &Ring,
    variable: usize,
    equation: &Polynomial,
    budget: &Budget,
) -> Result<Typeset, Stop> {
    let half = ring.domain().inverse(&ring.domain().integer(-2));
    let [c, b] = [0, 1].map(|exponent| ring.coefficient_of(equation, variable, exponent));
    Ok(match (equation.degree(variable), half) {
        (1, _) => Typeset::polynomial(ring, &ring.neg(&c)),
        (2, Some(half)) => {
            let mean = ring.scale(&b, &half);
            let radicand =
                Typeset::polynomial(ring, &ring.sub(&ring.mul_within(&mean, &mean, budget)?, &c));
            let mean = Some(Typeset::polynomial(ring, &mean).between(["", " "], ["", " "]))
                .filter(|_| !mean.is_zero());
            let space = if mean.is_some() {
                "± sqrt("
            } else {
                "±sqrt("
            };
            Typeset::join(
                mean.into_iter()
                    .chain([radicand.between([space, ")"], ["\\pm\\sqrt{", "}"])]),
                "",
                "",
            )
        }
        _ => root_of("a", ring, equation),
    })
}

/// Adds to the method the solving of a triangular system, one variable at a time.
pub(super) fn back_substitution(
    call: &Call,
    ring: &Ring,
    branch: &Branch,
    real: bool,
) -> Result<(), Stop> {
    let zero = |f: &Polynomial| Typeset::abridged(ring, f).equals(Typeset::plain(0));
    let among = if real {
        format!(", {} real", branch.real.len())
    } else {
        String::new()
    };
    let words = format!(
        "This triangular system has {}{among}.",
        counted(branch.degree, "solution")
    );
    call.say(words, &|| branch.equations.iter().map(zero).collect());
    if branch.degree == 1 || (real && branch.real.is_empty()) {
        return Ok(());
    }
    for (equation, variable) in branch
        .equations
        .iter()
        .zip((0..ring.variables().len()).rev())
    {
        let name = &ring.variables()[variable];
        let mut lines = Vec::new();
        if equation.degree(variable) <= 2
            && equation
                .terms()
                .iter()
                .all(|term| term.coefficient.bits() < 500)
        {
            lines.push(Typeset::name(name).equals(formula(ring, variable, equation, call.budget)?));
        }
        for point in branch.real.iter().take(SHOWN) {
            let line = partial_solution(ring, variable, equation, point);
            lines.extend(Some(line).filter(|line| !lines.contains(line)));
        }
        let words = match (equation.variables().len(), equation.degree(variable)) {
            (1, 2..) if real => format!(
                "Solve the equation in {name} alone. Descartes' rule of signs isolates its \
                 real roots exactly."
            ),
            (1, _) => format!("Solve the equation in {name} alone."),
            _ => {
                format!("Put the values found so far into the next equation, and solve for {name}.")
            }
        };
        call.say(words, &|| {
            if lines.is_empty() {
                vec![zero(equation)]
            } else {
                lines.clone()
            }
        });
    }
    Ok(())
}

/// The value of `variable` at a point, after those of the other variables of its equation.
fn partial_solution(
    ring: &Ring,
    variable: usize,
    equation: &Polynomial,
    point: &[RealNumber],
) -> Typeset {
    let value = |v: usize| {
        let (name, x) = (&ring.variables()[v], decimal(point[v].to_f64()));
        let whole = point[v].bounds[0].is_integer() && point[v].bounds[0].to_i32().is_some();
        let [sign, latex] = if whole {
            ["=", "="]
        } else {
            ["≈", "\\approx"]
        };
        let power = x
            .split_once('e')
            .map(|(digits, power)| format!("{digits} \\cdot 10^{{{power}}}"));
        Typeset::new(
            format!("{name} {sign} {x}"),
            format!("{} {latex} {}", latex_name(name), power.unwrap_or(x)),
        )
    };
    let known = &equation.variables()[1..];
    match &point[variable].root_of {
        Some((minimal, [low, high])) if known.is_empty() && minimal.degree(0) > 1 => {
            let isolated = Typeset::join(
                [
                    number(ring, low),
                    Typeset::name(&ring.variables()[variable]),
                    number(ring, high),
                ],
                " < ",
                " < ",
            );
            Typeset::join([isolated, value(variable)], ": ", ":\\quad ")
        }
        _ if known.is_empty() => value(variable),
        _ => {
            let known = Typeset::join(known.iter().rev().map(|&v| value(v)), ", ", ",\\; ");
            Typeset::join([known, value(variable)], " gives ", "\\;\\Rightarrow\\; ")
        }
    }
}
