//! Confirms that some facts form a triangular chain.

use std::collections::BTreeMap;

use crate::format::{Member, Reduction};
use crate::polynomial::{Polynomial, Symbol};
use crate::scope::{Scope, look_up};
use crate::{Outcome, refuse};

/// The coefficients of a member, by the power of its variable.
type Coefficients = BTreeMap<i32, Polynomial>;

/// The member for each variable that is not free.
pub(super) type Chain = BTreeMap<Symbol, Coefficients>;

/// Each member must mention no later variable, and have a leading coefficient that is not zero.
pub(super) fn triangular(scope: &Scope, reduction: &Reduction) -> Outcome<Chain> {
    let ranks = ranks(scope, &reduction.chain)?;
    let mut chain = Chain::new();
    for member in &reduction.chain {
        let (name, variable) = (&member.variable, scope.symbols.find(&member.variable)?);
        let coefficients = look_up(&scope.facts, &member.fact)?
            .clone()
            .collect(variable);
        for coefficient in coefficients.values() {
            if rank(coefficient, &ranks, scope)? >= ranks[variable] {
                return refuse(format!(
                    "the member for `{name}` depends on a later variable"
                ));
            }
        }
        if !has_nonzero_initial(member, &coefficients, scope)? {
            return refuse(format!(
                "the leading coefficient for `{name}` is not the condition given"
            ));
        }
        chain.insert(variable, coefficients);
    }
    Ok(chain)
}

/// How many members it takes to fix each symbol. That is none for a free variable.
fn ranks(scope: &Scope, members: &[Member]) -> Outcome<Vec<usize>> {
    scope.allowance.spend(scope.symbols.count() as u64)?;
    let mut ranks = vec![0; scope.symbols.count()];
    for (rank, member) in (1..).zip(members) {
        let variable = scope.symbols.find(&member.variable)?;
        if ranks[variable] != 0 || scope.definitions.contains_key(&variable) {
            return refuse(format!("`{}` cannot be solved for again", member.variable));
        }
        ranks[variable] = rank;
    }
    for (&symbol, definition) in &scope.definitions {
        ranks[symbol] = rank(definition, &ranks, scope)?;
    }
    Ok(ranks)
}

/// The greatest rank of a symbol in the polynomial.
fn rank(polynomial: &Polynomial, ranks: &[usize], scope: &Scope) -> Outcome<usize> {
    scope.allowance.spend(1 + polynomial.0.len() as u64)?;
    let ranks = polynomial.powers().map(|(symbol, _)| ranks[symbol]);
    Ok(ranks.max().unwrap_or(0))
}

/// Whether the member has its variable, and leads with the condition that it names or a number.
fn has_nonzero_initial(
    member: &Member,
    coefficients: &Coefficients,
    scope: &Scope,
) -> Outcome<bool> {
    let Some((1.., initial)) = coefficients.last_key_value() else {
        return Ok(false);
    };
    Ok(match &member.initial {
        Some(condition) => initial == look_up(&scope.conditions, condition)?,
        None => initial.is_nonzero_number(),
    })
}
