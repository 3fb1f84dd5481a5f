//! Proof by refutation: with 1 − y·g, and 1 − w·d for each condition, Buchberger's algorithm
//! reaches a constant. Each new element on the way there is one identity of the certificate.
//!
//! The equation 1 − y·g is Rabinowitsch's trick, which Kapur made a method for geometry.

use std::collections::{BTreeMap, BTreeSet};

use porism_algebra::integral::IntPoly;
use porism_algebra::{
    Buchberger, Budget, Domain, Order, Polynomial, Reduction, Ring, Step, Stop, Strategy,
};

use crate::derivation::{ConditionId, Derivation, FactId, Identity, Name, Reason};

/// A ring for some of the derivation's names, with others as its parameters.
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
    outer: &mut Derivation,
    claim: &IntPoly,
    attempt: &Attempt,
    budget: &Budget,
) -> Result<Option<FactId>, Stop> {
    let (mut derivation, first) = (outer.clone(), outer.facts.len());
    let facts = suppose_failure(&mut derivation, claim, attempt);
    let view = view_of(&derivation, &facts, attempt.parameters);
    let generators = Vec::from_iter(
        facts
            .iter()
            .map(|&fact| view.inward(derivation.polynomial(fact))),
    );
    let Some(run) = Refutation::find(&view.ring, &generators, attempt.most_steps, budget)? else {
        return Ok(None);
    };
    run.write(&mut derivation, &view, facts, budget)?;
    let inner = first..derivation.facts.len();
    *outer = derivation;
    Ok(Some(outer.record(claim.clone(), Reason::Refuted(inner))))
}

/// The equations, and the facts that the conditions and the claim have inverses.
fn suppose_failure(derivation: &mut Derivation, claim: &IntPoly, attempt: &Attempt) -> Vec<FactId> {
    let mut facts = attempt.equations.to_vec();
    for condition in attempt.conditions.iter().copied().map(Some).chain([None]) {
        let name = derivation.names.len();
        derivation.names.push(Name::Inverse);
        let inverted = condition.map_or(claim, |id| &derivation.conditions[id].polynomial);
        facts.push(derivation.record(inverting(name, inverted), Reason::Inverse(name, condition)));
    }
    facts
}

/// 1 − w·d, for the name w.
pub(crate) fn inverting(name: usize, polynomial: &IntPoly) -> IntPoly {
    IntPoly::one() - IntPoly::variable(name) * polynomial
}

/// A ring for the names that occur in some facts.
fn view_of(derivation: &Derivation, facts: &[FactId], parameters: &[usize]) -> View {
    let occurring = facts
        .iter()
        .flat_map(|&fact| derivation.polynomial(fact).variables());
    let occurring = BTreeSet::from_iter(occurring).into_iter().rev();
    let (parameters, variables): (Vec<_>, Vec<_>) =
        occurring.partition(|name| parameters.contains(name));
    View::new(&variables, &parameters, Order::Grevlex)
}

/// A run of Buchberger's algorithm that has reached a constant.
struct Refutation {
    run: Buchberger,
    /// How each element came about that is no generator.
    added: BTreeMap<usize, Reduction>,
    /// The index of the constant.
    unit: usize,
}

impl Refutation {
    fn find(
        ring: &Ring,
        generators: &[Polynomial],
        most_steps: u64,
        budget: &Budget,
    ) -> Result<Option<Self>, Stop> {
        let mut run = Buchberger::new(ring, generators, Strategy::default());
        let mut unit = generators
            .iter()
            .position(|g| g.is_constant() && !g.is_zero());
        let mut added = BTreeMap::new();
        while unit.is_none() {
            match run
                .step(budget)?
                .filter(|_| run.counts().steps <= most_steps)
            {
                None | Some(Step::Complete) => break,
                Some(Step::Added { index, reduction }) => {
                    unit = reduction.remainder.is_constant().then_some(index);
                    added.insert(index, reduction);
                }
                Some(_) => {}
            }
        }
        Ok(unit.map(|unit| Self { run, added, unit }))
    }

    /// The constant and the new elements that it comes from, oldest first.
    fn ancestors(&self) -> BTreeSet<usize> {
        let mut used = BTreeSet::from([self.unit]);
        for (index, reduction) in self.added.iter().rev() {
            if used.contains(index) {
                used.extend(
                    cofactors(self.run.ring(), reduction)
                        .into_iter()
                        .map(|(i, _)| i),
                );
            }
        }
        used.retain(|index| self.added.contains_key(index) || *index == self.unit);
        used
    }

    /// Records one identity for each of those. `facts` are the generators.
    fn write(
        &self,
        derivation: &mut Derivation,
        view: &View,
        facts: Vec<FactId>,
        budget: &Budget,
    ) -> Result<(), Stop> {
        let mut fact_of = BTreeMap::from_iter(facts.into_iter().enumerate());
        for index in self.ancestors() {
            let cofactors = match self.added.get(&index) {
                Some(reduction) => cofactors(&view.ring, reduction),
                None => vec![(index, view.ring.one())],
            };
            let term = |(i, cofactor)| (cofactor, self.run.element(i), fact_of[&i]);
            let terms = Vec::from_iter(cofactors.into_iter().map(term));
            fact_of.insert(
                index,
                record(derivation, view, &terms, self.run.element(index), budget)?,
            );
        }
        Ok(())
    }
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
    derivation: &mut Derivation,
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
            view.inward(derivation.polynomial(*fact))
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
    let content = exact(&derivation.sum(&terms, budget)?, &primitive)?.factor(budget)?;
    let cancelled = content
        .factors
        .iter()
        .map(|(factor, n)| (derivation.choose_nonzero(factor), *n))
        .collect();
    Ok(derivation.record(
        primitive,
        Reason::Identity(Identity {
            terms,
            constant: content.constant,
            cancelled,
            power: 1,
        }),
    ))
}
