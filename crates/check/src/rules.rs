//! The rules by which one more polynomial is known to vanish.

use crate::format::{Combination, Inversion, Reduction, Refutation, Step};
use crate::polynomial::Polynomial;
use crate::scope::{Scope, enter, look_up};
use crate::{Outcome, Summary, reduce, refuse};

/// Checks each step, and adds what it proves to the facts.
pub(crate) fn follow(steps: &[Step], scope: &mut Scope, summary: &mut Summary) -> Outcome<()> {
    for step in steps {
        let outcome = match step {
            Step::Combine(step) => combine(step, scope, summary),
            Step::Invert(step) => invert(step, scope),
            Step::Refute(step) => refute(step, scope, summary),
            Step::Reduce(step) => reduce(step, scope, summary),
        };
        outcome.map_err(|refusal| refusal.in_step(step.name()))?;
    }
    Ok(())
}

/// Σ cofactor·fact = constant · Π conditionᵏ · zero^power.
///
/// The left side vanishes. The constant and the conditions do not, so `zero` does.
fn combine(step: &Combination, scope: &mut Scope, summary: &mut Summary) -> Outcome<()> {
    let zero = scope.symbols.polynomial(&step.zero)?;
    let right = product_side(step, &zero, scope)?;
    let difference = sum_side(step, scope)?.minus(right, scope.allowance)?;
    if !operand(&difference, scope)?.is_zero() {
        return refuse("the two sides differ");
    }
    summary.identities += 1;
    enter(&mut scope.facts, &step.name, zero)
}

/// Σ cofactor·fact.
fn sum_side(step: &Combination, scope: &Scope) -> Outcome<Polynomial> {
    let (allowance, mut sum) = (scope.allowance, Polynomial::default());
    for (cofactor, fact) in &step.sum {
        let cofactor = operand(&scope.symbols.polynomial(cofactor)?, scope)?;
        let fact = operand(look_up(&scope.facts, fact)?, scope)?;
        sum = sum.plus(cofactor.times(&fact, allowance)?, allowance)?;
    }
    Ok(sum)
}

/// constant · Π conditionᵏ · zero^power.
fn product_side(step: &Combination, zero: &Polynomial, scope: &Scope) -> Outcome<Polynomial> {
    let (allowance, mut product) = (scope.allowance, scope.symbols.polynomial(&step.constant)?);
    if !product.is_nonzero_number() {
        return refuse("the constant is not a nonzero number");
    }
    for (condition, exponent) in &step.cancel {
        let condition = operand(look_up(&scope.conditions, condition)?, scope)?;
        product = product.times(&condition.pow(*exponent, allowance)?, allowance)?;
    }
    product.times(
        &operand(zero, scope)?.pow(step.power, allowance)?,
        allowance,
    )
}

/// The polynomial itself in the exact pass, and a number in the first.
fn operand(polynomial: &Polynomial, scope: &Scope) -> Outcome<Polynomial> {
    scope.specialise(polynomial.clone(), |_| false)
}

/// 1 − w·c, for a new variable w and a polynomial c that is not zero (Rabinowitsch's trick).
///
/// Nothing has been said of w, so it can be given the value 1/c.
fn invert(step: &Inversion, scope: &mut Scope) -> Outcome<()> {
    let nonzero = match (&step.condition, &scope.supposed) {
        (Some(condition), _) => look_up(&scope.conditions, condition)?,
        (None, Some(supposed)) => supposed,
        (None, None) => return refuse("nothing is being refuted"),
    };
    let inverse = Polynomial::symbol(scope.symbols.declare(&step.variable)?);
    let product = inverse.times(nonzero, scope.allowance)?;
    let fact = Polynomial::one().minus(product, scope.allowance)?;
    enter(&mut scope.facts, &step.name, fact)
}

/// If `zero` did not vanish, then by the inner steps a nonzero number would.
///
/// Those steps work on a copy of the scope, so what they find is forgotten with the supposition.
fn refute(step: &Refutation, scope: &mut Scope, summary: &mut Summary) -> Outcome<()> {
    let zero = scope.symbols.polynomial(&step.zero)?;
    let mut inner = scope.supposing(zero.clone())?;
    follow(&step.steps, &mut inner, summary)?;
    if !inner.facts.values().any(|fact| fact.is_nonzero_number()) {
        return refuse("the refutation reaches no contradiction");
    }
    enter(&mut scope.facts, &step.name, zero)
}

/// The targets vanish at each solution of a triangular chain of facts: see [`mod@reduce`].
fn reduce(step: &Reduction, scope: &mut Scope, summary: &mut Summary) -> Outcome<()> {
    let targets = step
        .proves
        .iter()
        .map(|target| scope.symbols.polynomial(&target.zero));
    let targets = targets.collect::<Outcome<Vec<_>>>()?;
    reduce::verify(scope, step, &targets, summary)?;
    for (target, polynomial) in step.proves.iter().zip(targets) {
        enter(&mut scope.facts, &target.name, polynomial)?;
    }
    Ok(())
}
