//! The rules by which a set of signs is narrowed. Each speaks of a point as in [`State`].

use std::collections::BTreeMap;

use num_traits::Zero;

use super::format::{Let, Remainder, Step};
use super::relations::Relations;
use super::state::State;
use crate::allowance::Allowance;
use crate::polynomial::{Coefficient, Polynomial, Symbol};
use crate::signs::Signs;
use crate::{Outcome, refuse};

pub(super) fn follow(step: &Step, relations: &Relations, state: &mut State) -> Outcome<()> {
    match step {
        // Nothing is said of it yet.
        Step::Name { name, is } => state.declare(name, state.read(is)?).map(drop),
        Step::Use { relation, narrows } => use_relation(relation, narrows, relations, state),
        Step::Terms { narrows } => terms(narrows, state),
        Step::Identity { zero, narrows } => identity(zero, narrows, state),
        Step::Remainder(step) => remainder(step, state),
        Step::Let(step) => introduce(step, state),
        Step::Suppose { of, signs } => {
            state.open_case(state.symbols.find(of)?, *signs);
            Ok(())
        }
        Step::Close {} => close(state),
    }
}

/// Keeps each sign of one polynomial that passes a test. The test is given the sets as they would
/// be if the polynomial had that sign.
fn keep(
    name: &str,
    state: &mut State,
    is_possible: impl Fn(&dyn Fn(Symbol) -> Signs) -> bool,
) -> Outcome<()> {
    let own = state.symbols.find(name)?;
    let passes = |&sign: &Signs| {
        is_possible(&|other| {
            if other == own {
                sign
            } else {
                state.signs(other)
            }
        })
    };
    let kept = state
        .signs(own)
        .each()
        .filter(passes)
        .fold(Signs::NONE, Signs::or);
    state.narrow(own, kept);
    Ok(())
}

/// A hypothesis is true and the claim is false. So no sign occurs that would make it otherwise.
fn use_relation(
    name: &str,
    narrows: &str,
    relations: &Relations,
    state: &mut State,
) -> Outcome<()> {
    let relation = relations.names.find(name)?;
    let (is_true, is_false) = (
        relations.hypotheses.contains(&relation),
        relation == relations.claim,
    );
    if !is_true && !is_false {
        return refuse(format!("`{name}` is neither a hypothesis nor the claim"));
    }
    let parts = relations.beneath(relation, state.allowance)?;
    keep(narrows, state, |signs| {
        is_true != is_false && relations.truth(&parts, signs) != Some(is_false)
    })
}

/// The signs that the sum of a polynomial's terms may have, given those of its symbols.
fn sum_of_terms(polynomial: &Polynomial, signs: &dyn Fn(Symbol) -> Signs) -> Signs {
    polynomial.0.iter().fold(Signs::ZERO, |sum, (monomial, c)| {
        let powers = monomial
            .iter()
            .map(|&(symbol, n)| signs(symbol).pow(n.unsigned_abs()));
        sum.plus(powers.fold(Signs::of(c), Signs::times))
    })
}

/// A polynomial is the sum of its terms.
fn terms(narrows: &str, state: &mut State) -> Outcome<()> {
    let own = state.symbols.find(narrows)?;
    state.allowance.spend(state.polynomial(own).size() / 50)?;
    let signs = sum_of_terms(state.polynomial(own), &|variable| state.signs(variable));
    state.narrow(own, signs);
    Ok(())
}

/// The terms add up to 0 at every point. So no sign occurs under which they could not.
fn identity(zero: &str, narrows: &str, state: &mut State) -> Outcome<()> {
    let (zero, allowance) = (state.symbols.polynomial(zero)?, state.allowance);
    let mut sum = Polynomial::default();
    for (monomial, coefficient) in &zero.0 {
        let mut product = Polynomial::term(coefficient.clone(), Vec::new());
        for &(symbol, n) in monomial {
            let power = state.polynomial(symbol).pow(n.unsigned_abs(), allowance)?;
            product = product.times(&power, allowance)?;
        }
        sum = sum.plus(product, allowance)?;
    }
    if !sum.is_zero() {
        return refuse("the identity is false");
    }
    keep(narrows, state, |signs| {
        Signs::ZERO.within(sum_of_terms(&zero, signs))
    })
}

/// A polynomial's coefficients, by the power of one variable. None is zero.
type Coefficients = BTreeMap<i32, Polynomial>;

fn coefficients(of: Symbol, variable: Symbol, state: &State) -> Outcome<Coefficients> {
    state.allowance.spend(state.polynomial(of).size() / 10)?;
    Ok(state.polynomial(of).clone().collect(variable))
}

/// Takes off the leading coefficient, which `lead` must name. Returns the degree, which is not 0.
fn take_lead(coefficients: &mut Coefficients, lead: Symbol, state: &State) -> Outcome<i32> {
    match coefficients.pop_last() {
        Some((degree @ 1.., own)) if own == *state.polynomial(lead) => Ok(degree),
        Some((1.., _)) => refuse("the leading coefficient is not the one named"),
        _ => refuse("the variable does not occur"),
    }
}

/// over·name = lead^power·of − quotient·by, and `by` is 0. So `name` has the sign of
/// over·lead^power·of. That holds even where `lead` is 0.
fn remainder(step: &Remainder, state: &mut State) -> Outcome<()> {
    let [of, by, variable, lead] =
        [&step.of, &step.by, &step.variable, &step.lead].map(|name| state.symbols.find(name));
    let (of, by, variable, lead) = (of?, by?, variable?, lead?);
    if !state.signs(by).within(Signs::ZERO) {
        return refuse(format!("`{}` is not known to be zero", step.by));
    }
    let mut tail = coefficients(by, variable, state)?;
    let degree = take_lead(&mut tail, lead, state)?;
    let (mut rest, allowance) = (coefficients(of, variable, state)?, state.allowance);
    let mut rounds_left = step.power;
    while let Some((high, top)) = rest
        .last_entry()
        .filter(|e| *e.key() >= degree)
        .map(|e| e.remove_entry())
    {
        let Some(left) = rounds_left.checked_sub(1) else {
            return refuse("the division takes more rounds than its power");
        };
        rounds_left = left;
        scale(&mut rest, state.polynomial(lead), allowance)?;
        for (exponent, c) in &tail {
            let at = high - degree + exponent;
            let difference = (rest.remove(&at).unwrap_or_default())
                .minus(top.times(c, allowance)?, allowance)?;
            rest.extend((!difference.is_zero()).then_some((at, difference)));
        }
    }
    if !rest.is_empty() {
        scale(
            &mut rest,
            &state.polynomial(lead).pow(rounds_left, allowance)?,
            allowance,
        )?;
    }
    let (found, sign) = divided(rest, variable, &step.over, state)?;
    let signs = sign
        .times(state.signs(lead).pow(step.power))
        .times(state.signs(of));
    let name = match state.symbols.find(&step.name) {
        Ok(name) if *state.polynomial(name) == found => name,
        Ok(_) => return refuse(format!("`{}` is not the remainder", step.name)),
        Err(_) => state.declare(&step.name, found)?,
    };
    state.narrow(name, signs);
    Ok(())
}

fn scale(
    coefficients: &mut Coefficients,
    factor: &Polynomial,
    allowance: &Allowance,
) -> Outcome<()> {
    if *factor != Polynomial::one() {
        for c in coefficients.values_mut() {
            *c = c.times(factor, allowance)?;
        }
    }
    Ok(())
}

/// The polynomial with these coefficients over a whole number, and the sign of that number.
fn divided(
    coefficients: Coefficients,
    variable: Symbol,
    over: &str,
    state: &State,
) -> Outcome<(Polynomial, Signs)> {
    let number = state.symbols.polynomial(over)?;
    let Some(divisor) = number
        .0
        .values()
        .next()
        .filter(|_| number.is_nonzero_number())
    else {
        return refuse(format!("`{over}` is not a nonzero number"));
    };
    let mut terms = Vec::new();
    for (exponent, coefficient) in coefficients {
        state
            .allowance
            .spend(coefficient.size() * (8 + divisor.words()) / 100)?;
        for (mut monomial, c) in coefficient.0 {
            if !(&c % divisor).is_zero() {
                return refuse(format!("`{over}` does not divide the remainder"));
            }
            monomial.extend((exponent > 0).then_some((variable, exponent)));
            monomial.sort_unstable();
            terms.push((monomial, c / divisor));
        }
    }
    Ok((terms.into_iter().collect(), Signs::of(divisor)))
}

/// `is` = lead·variable + b, where `lead` is not 0. Nothing has been said of the variable, so it
/// can be given the value −b/lead.
fn introduce(step: &Let, state: &mut State) -> Outcome<()> {
    let lead = state.symbols.find(&step.lead)?;
    if Signs::ZERO.within(state.signs(lead)) {
        return refuse(format!("`{}` may be zero", step.lead));
    }
    let variable = state.declare_variable(&step.variable)?;
    let name = state.declare(&step.name, state.read(&step.is)?)?;
    if take_lead(&mut coefficients(name, variable, state)?, lead, state)? != 1 {
        return refuse(format!(
            "`{}` is not linear in `{}`",
            step.name, step.variable
        ));
    }
    state.narrow(name, Signs::ZERO);
    Ok(())
}

/// There is no point at which the polynomial has a supposed sign, so it has one of the others.
fn close(state: &mut State) -> Outcome<()> {
    if !state.is_contradictory() {
        return refuse("the case reaches no contradiction");
    }
    let (of, supposed) = state.leave_case()?;
    state.narrow(of, supposed.opposite());
    Ok(())
}
