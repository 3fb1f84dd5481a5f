//! The rules by which one more polynomial is known to vanish.

use std::collections::BTreeMap;
use std::rc::Rc;

use crate::format::{Certificate, Step};
use crate::polynomial::{Allowance, Polynomial, Symbol};
use crate::symbols::Symbols;
use crate::{Outcome, Summary, reduce, refuse};

type Named = BTreeMap<String, Rc<Polynomial>>;

/// What is known between two steps.
#[derive(Clone)]
pub(crate) struct Scope<'a> {
    pub symbols: Symbols,
    /// Symbols that are short for polynomials in earlier symbols.
    pub definitions: BTreeMap<Symbol, Rc<Polynomial>>,
    pub conditions: Named,
    pub facts: Named,
    /// Within a refutation, what is supposed not to be zero.
    supposed: Option<Polynomial>,
    pub allowance: &'a Allowance,
}

pub(crate) fn look_up<'a>(named: &'a Named, name: &str) -> Outcome<&'a Polynomial> {
    named.get(name).map_or_else(
        || refuse(format!("nothing of the right kind is called `{name}`")),
        |found| Ok(&**found),
    )
}

fn enter(named: &mut Named, name: &str, polynomial: Polynomial) -> Outcome<()> {
    named
        .insert(name.to_owned(), Rc::new(polynomial))
        .map_or(Ok(()), |_| refuse(format!("`{name}` is used twice")))
}

impl<'a> Scope<'a> {
    pub(crate) fn new(certificate: &Certificate, allowance: &'a Allowance) -> Outcome<Self> {
        let (mut symbols, mut definitions, mut conditions, mut facts) =
            <(Symbols, BTreeMap<_, _>, Named, Named)>::default();
        for variable in &certificate.variables {
            symbols.declare(&variable.name)?;
        }
        for definition in &certificate.definitions {
            let polynomial = Rc::new(symbols.polynomial(&definition.is)?);
            definitions.insert(symbols.declare(&definition.name)?, polynomial);
        }
        for condition in &certificate.conditions {
            enter(
                &mut conditions,
                &condition.name,
                symbols.polynomial(&condition.nonzero)?,
            )?;
        }
        for hypothesis in &certificate.hypotheses {
            enter(
                &mut facts,
                &hypothesis.name,
                symbols.polynomial(&hypothesis.zero)?,
            )?;
        }
        Ok(Self {
            symbols,
            definitions,
            conditions,
            facts,
            supposed: None,
            allowance,
        })
    }

    pub(crate) fn step(&mut self, step: &Step, summary: &mut Summary) -> Outcome<()> {
        let name = match step {
            Step::Combine { name, .. } | Step::Invert { name, .. } | Step::Refute { name, .. } => {
                name
            }
            Step::Reduce(reduction) => reduction.proves.first().map_or("", |target| &target.name),
        };
        let proved = self
            .prove(step, name, summary)
            .map_err(|refusal| refusal.in_step(name))?;
        proved
            .into_iter()
            .try_for_each(|(name, polynomial)| enter(&mut self.facts, name, polynomial))
    }

    fn prove<'s>(
        &mut self,
        step: &'s Step,
        name: &'s str,
        summary: &mut Summary,
    ) -> Outcome<Vec<(&'s str, Polynomial)>> {
        let allowance = self.allowance;
        let proved = match step {
            Step::Combine {
                zero,
                sum,
                constant,
                cancel,
                power,
                ..
            } => {
                let (zero, mut product) = (
                    self.symbols.polynomial(zero)?,
                    self.symbols.polynomial(constant)?,
                );
                if !product.is_nonzero_number() {
                    return refuse("the constant is not a nonzero number");
                }
                for (condition, exponent) in cancel {
                    product = product.times(
                        &look_up(&self.conditions, condition)?.pow(*exponent, allowance)?,
                        allowance,
                    )?;
                }
                let mut difference = product.times(&zero.pow(*power, allowance)?, allowance)?;
                for (cofactor, fact) in sum {
                    difference = difference.minus(
                        self.symbols
                            .polynomial(cofactor)?
                            .times(look_up(&self.facts, fact)?, allowance)?,
                    );
                }
                if !difference.is_zero() {
                    return refuse("the two sides differ");
                }
                summary.identities += 1;
                zero
            }
            Step::Invert {
                variable,
                condition,
                ..
            } => {
                let inverted = match (condition, &self.supposed) {
                    (Some(condition), _) => look_up(&self.conditions, condition)?,
                    (None, Some(supposed)) => supposed,
                    (None, None) => return refuse("nothing is being refuted"),
                };
                Polynomial::one().minus(
                    Polynomial::symbol(self.symbols.declare(variable)?)
                        .times(inverted, allowance)?,
                )
            }
            // What is found under the supposition is forgotten with it.
            Step::Refute { zero, steps, .. } => {
                let zero = self.symbols.polynomial(zero)?;
                allowance.spend(
                    (self.symbols.count() + self.facts.len() + self.conditions.len()) as u64,
                )?;
                let mut inner = Self {
                    supposed: Some(zero.clone()),
                    ..self.clone()
                };
                steps
                    .iter()
                    .try_for_each(|step| inner.step(step, summary))?;
                if !inner.facts.values().any(|fact| fact.is_nonzero_number()) {
                    return refuse("the refutation reaches no contradiction");
                }
                zero
            }
            Step::Reduce(reduction) => {
                let targets = reduction
                    .proves
                    .iter()
                    .map(|target| self.symbols.polynomial(&target.zero))
                    .collect::<Outcome<Vec<_>>>()?;
                reduce::verify(self, reduction, &targets, summary)?;
                return Ok(reduction
                    .proves
                    .iter()
                    .map(|target| target.name.as_str())
                    .zip(targets)
                    .collect());
            }
        };
        Ok(vec![(name, proved)])
    }
}
