//! What is known between two steps.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use crate::allowance::Allowance;
use crate::format::Certificate;
use crate::polynomial::{Polynomial, Symbol};
use crate::sample::Sample;
use crate::symbols::Symbols;
use crate::{Outcome, refuse};

type Named = BTreeMap<String, Rc<Polynomial>>;

/// Wherever the hypotheses and conditions hold, and what is supposed is not zero, the variables
/// that steps have brought in have values at which every fact vanishes. Each rule keeps that true.
///
/// With conditions on signs, that is said only of real points that meet them, and at which the
/// `independent` variables are algebraically independent.
#[derive(Clone)]
pub(crate) struct Scope<'a> {
    pub symbols: Symbols,
    /// Symbols that are short for polynomials in earlier symbols.
    pub definitions: BTreeMap<Symbol, Rc<Polynomial>>,
    pub conditions: Named,
    pub positive: Rc<Named>,
    /// There is no such set unless the certificate has conditions on signs.
    pub independent: Option<Rc<BTreeSet<Symbol>>>,
    pub facts: Named,
    /// Within a refutation, what is supposed not to be zero.
    pub supposed: Option<Rc<Polynomial>>,
    pub allowance: &'a Allowance,
    sample: Option<Sample>,
}

pub(crate) fn look_up<'a>(named: &'a Named, name: &str) -> Outcome<&'a Polynomial> {
    match named.get(name) {
        Some(found) => Ok(found),
        None => refuse(format!("nothing of the right kind is called `{name}`")),
    }
}

pub(crate) fn enter(named: &mut Named, name: &str, polynomial: Polynomial) -> Outcome<()> {
    match named.insert(name.to_owned(), Rc::new(polynomial)) {
        Some(_) => refuse(format!("`{name}` is used twice")),
        None => Ok(()),
    }
}

impl<'a> Scope<'a> {
    /// Before the first step, the facts are the hypotheses.
    pub(crate) fn new(
        certificate: &Certificate,
        allowance: &'a Allowance,
        sample: Option<Sample>,
    ) -> Outcome<Self> {
        let (mut symbols, mut definitions) = (Symbols::default(), BTreeMap::new());
        for variable in &certificate.variables {
            symbols.declare(&variable.name)?;
        }
        let free = certificate.signs.as_ref().map(|signs| &signs.free);
        let independent: Option<Outcome<BTreeSet<_>>> =
            free.map(|free| free.iter().map(|name| symbols.find(name)).collect());
        let independent = independent.transpose()?.map(Rc::new);
        for definition in &certificate.definitions {
            let polynomial = Rc::new(symbols.polynomial(&definition.is)?);
            definitions.insert(symbols.declare(&definition.name)?, polynomial);
        }
        let (mut conditions, mut facts) = (Named::new(), Named::new());
        for condition in &certificate.conditions {
            let polynomial = symbols.polynomial(&condition.nonzero)?;
            enter(&mut conditions, &condition.name, polynomial)?;
        }
        let mut positive = Named::new();
        for sign in certificate.signs.iter().flat_map(|signs| &signs.conditions) {
            enter(
                &mut positive,
                &sign.name,
                symbols.polynomial(&sign.positive)?,
            )?;
        }
        for hypothesis in &certificate.hypotheses {
            let polynomial = symbols.polynomial(&hypothesis.zero)?;
            enter(&mut facts, &hypothesis.name, polynomial)?;
        }
        Ok(Self {
            symbols,
            definitions,
            conditions,
            positive: Rc::new(positive),
            independent,
            facts,
            supposed: None,
            allowance,
            sample,
        })
    }

    /// A copy in which the polynomial is supposed not to be zero.
    pub(crate) fn supposing(&self, nonzero: Polynomial) -> Outcome<Self> {
        let size = self.symbols.count() + self.facts.len() + self.conditions.len();
        self.allowance.spend(size as u64)?;
        Ok(Self {
            supposed: Some(Rc::new(nonzero)),
            ..self.clone()
        })
    }

    /// In the exact pass, which alone can accept a certificate, this is the polynomial itself.
    /// In the first pass, each symbol that is not kept takes its value at the sample.
    pub(crate) fn specialise(
        &self,
        polynomial: Polynomial,
        is_kept: impl Fn(Symbol) -> bool,
    ) -> Outcome<Polynomial> {
        match self.sample {
            None => Ok(polynomial),
            Some(sample) => sample.substitute(polynomial, is_kept, self.allowance),
        }
    }
}
