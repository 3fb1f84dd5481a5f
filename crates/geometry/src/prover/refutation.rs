//! Proof by refutation: with 1 − y·g, and 1 − w·d for each condition, Buchberger's algorithm
//! reaches a constant. Each new element on the way there is one identity of the certificate.

use std::collections::{BTreeMap, BTreeSet};

use porism_algebra::integral::IntPoly;
use porism_algebra::{
    Buchberger, Budget, Domain, Order, Polynomial, Reduction, Ring, Step, Stop, Strategy,
};

use super::ledger::{ConditionId, FactId, Identity, Ledger, Name, Reason};

/// A ring for some of the ledger's names, with others as its parameters.
pub(crate) struct View {
    pub ring: Ring,
    /// The name of each variable, then of each parameter.
    names: Vec<usize>,
}

impl View {
    pub(crate) fn new(variables: &[usize], parameters: &[usize], order: Order) -> Self {
        let labels = |names: &[usize]| Vec::from_iter(names.iter().map(|name| format!("v{name}")));
        let domain = if parameters.is_empty() {
            Domain::Rationals
        } else {
            Domain::Parameters(labels(parameters))
        };
        Self {
            ring: Ring::new(domain, labels(variables), order),
            names: [variables, parameters].concat(),
        }
    }

    pub(crate) fn inward(&self, polynomial: &IntPoly) -> Polynomial {
        let place = |name| {
            self.names
                .iter()
                .position(|&own| own == name)
                .expect("the view has every name of its polynomials")
        };
        self.ring.from_integral(&polynomial.rename(place))
    }

    /// The numerator and the denominator.
    pub(crate) fn outward(
        &self,
        polynomial: &Polynomial,
        budget: &Budget,
    ) -> Result<(IntPoly, IntPoly), Stop> {
        let (numerator, denominator) = self.ring.to_integral(polynomial, budget)?;
        Ok((
            numerator.rename(|place| self.names[place]),
            denominator.rename(|place| self.names[place]),
        ))
    }
}

/// How to go about a refutation.
pub(crate) struct Attempt<'a> {
    pub equations: &'a [FactId],
    pub conditions: &'a [ConditionId],
    /// What is divided by on the way becomes a condition.
    pub parameters: &'a [usize],
    pub most_steps: u64,
}

/// The fact that `claim` is zero, or `None` if the run ends or is cut off without reaching a constant.
pub(crate) fn refute(
    outer: &mut Ledger,
    claim: &IntPoly,
    attempt: &Attempt,
    budget: &Budget,
) -> Result<Option<FactId>, Stop> {
    let (mut ledger, first) = (outer.clone(), outer.facts.len());
    let mut facts = attempt.equations.to_vec();
    for condition in attempt.conditions.iter().copied().map(Some).chain([None]) {
        let name = ledger.names.len();
        ledger.names.push(Name::Inverse);
        let inverted = condition.map_or(claim, |id| &ledger.conditions[id].polynomial);
        facts.push(ledger.record(
            IntPoly::one() - IntPoly::variable(name) * inverted,
            Reason::Inverse(name, condition),
        ));
    }
    let occurring: BTreeSet<usize> = facts
        .iter()
        .flat_map(|&fact| ledger.polynomial(fact).variables())
        .collect();
    let (parameters, variables): (Vec<_>, Vec<_>) = occurring
        .into_iter()
        .rev()
        .partition(|name| attempt.parameters.contains(name));
    let view = View::new(&variables, &parameters, Order::Grevlex);
    let generators = Vec::from_iter(
        facts
            .iter()
            .map(|&fact| view.inward(ledger.polynomial(fact))),
    );

    let (mut run, mut added) = (
        Buchberger::new(&view.ring, &generators, Strategy::default()),
        BTreeMap::new(),
    );
    let mut unit = generators
        .iter()
        .position(|g| g.is_constant() && !g.is_zero());
    while unit.is_none() {
        match run
            .step(budget)?
            .filter(|_| run.counts().steps <= attempt.most_steps)
        {
            None | Some(Step::Complete) => return Ok(None),
            Some(Step::Added { index, reduction }) => {
                unit = reduction.remainder.is_constant().then_some(index);
                added.insert(index, reduction);
            }
            Some(_) => {}
        }
    }

    let mut used = BTreeSet::from_iter(unit);
    for (index, reduction) in added.iter().rev() {
        if used.contains(index) {
            used.extend(
                cofactors(&view.ring, reduction)
                    .into_iter()
                    .map(|(element, _)| element),
            );
        }
    }
    let mut fact_of = BTreeMap::from_iter(facts.into_iter().enumerate());
    let start = |index| vec![(index, view.ring.one())];
    for index in used
        .iter()
        .copied()
        .filter(|index| added.contains_key(index) || Some(*index) == unit)
    {
        let cofactors = added.get(&index).map_or_else(
            || start(index),
            |reduction| cofactors(&view.ring, reduction),
        );
        let terms = Vec::from_iter(
            cofactors
                .into_iter()
                .map(|(i, cofactor)| (cofactor, run.element(i), fact_of[&i])),
        );
        fact_of.insert(
            index,
            record(&mut ledger, &view, &terms, run.element(index), budget)?,
        );
    }
    let inner = first..ledger.facts.len();
    *outer = ledger;
    Ok(Some(outer.record(claim.clone(), Reason::Refuted(inner))))
}

/// The remainder as a combination of earlier elements.
fn cofactors(ring: &Ring, reduction: &Reduction) -> Vec<(usize, Polynomial)> {
    let [first, second] = reduction.multipliers.clone().map(Polynomial::from);
    let subtracted = [(reduction.pair.second, &second)]
        .into_iter()
        .chain(reduction.quotients.iter().map(|(i, q)| (*i, q)));
    subtracted
        .map(|(i, q)| (i, ring.neg(q)))
        .chain([(reduction.pair.first, first)])
        .collect()
}

/// Records result = Σ cofactor·element without denominators. Each element's fact is a multiple of it.
fn record(
    ledger: &mut Ledger,
    view: &View,
    terms: &[(Polynomial, &Polynomial, FactId)],
    result: &Polynomial,
    budget: &Budget,
) -> Result<FactId, Stop> {
    let exact = |f: &IntPoly, divisor: &IntPoly| {
        Ok(f.div_exact(divisor, budget)?
            .expect("the divisor was found as a factor"))
    };
    let (ring, mut fractions, mut common) = (&view.ring, Vec::new(), IntPoly::one());
    for (cofactor, element, fact) in terms {
        let leads = element.leading_coefficient().zip(
            view.inward(ledger.polynomial(*fact))
                .leading_coefficient()
                .cloned(),
        );
        let ratio = leads
            .and_then(|(own, of_fact)| ring.domain().div(own, &of_fact))
            .expect("no element that is used is zero");
        let (numerator, denominator) = view.outward(&ring.scale(cofactor, &ratio), budget)?;
        common = common.mul_within(
            &exact(&denominator, &common.gcd(&denominator, budget)?)?,
            budget,
        )?;
        fractions.push((numerator, denominator, *fact));
    }
    let cleared = |(numerator, denominator, fact): (IntPoly, IntPoly, FactId)| {
        Ok((
            numerator.mul_within(&exact(&common, &denominator)?, budget)?,
            fact,
        ))
    };
    let terms = fractions
        .into_iter()
        .map(cleared)
        .collect::<Result<Vec<_>, Stop>>()?;
    let (primitive, _) = view.outward(&ring.monic(result), budget)?;
    let content = exact(&ledger.sum(&terms, budget)?, &primitive)?.factor(budget)?;
    let cancelled = content
        .factors
        .iter()
        .map(|(factor, n)| (ledger.choose_nonzero(factor), *n))
        .collect();
    Ok(ledger.record(
        primitive,
        Reason::Identity(Identity {
            terms,
            constant: content.constant,
            cancelled,
            power: 1,
        }),
    ))
}
