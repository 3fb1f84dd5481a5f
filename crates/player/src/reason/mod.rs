//! Why a claim holds: the identity c·g = Σ aᵢ·hᵢ, read backwards off the steps of its run.
//!
//! The last division writes g in the reduced basis. Each earlier step says how one element came
//! from others, so undoing the steps in turn leaves g written in the generators.

mod wording;

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use porism_algebra::integral::IntPoly;
use porism_algebra::{Budget, Domain, Order, Polynomial, Ring, Step, Stop};
use porism_drawing::Lit;

use crate::problem::Problem;

/// A run that changes its basis more often than this gets no reason.
const MOST_CHANGES: usize = 200;
/// The search for an identity is given up when a multiplier's coefficients are larger than this
/// together, or after so many polls of its budget.
const MOST_BITS: u64 = 60_000;
const POLLS: u32 = 20_000;

/// A sum of multiples of elements, by their indices.
type Combination = BTreeMap<usize, Polynomial>;

/// The steps that made or changed an element, and the divisions of the targets, with their numbers.
#[derive(Clone)]
pub(crate) struct History {
    is_kept: bool,
    changes: Vec<(usize, Rc<Step>)>,
    targets: Vec<(usize, Rc<Combination>)>,
    /// The number of the step that announces the reduced basis.
    finished: Option<usize>,
}

pub(crate) struct Reason {
    /// The generators that the claim rests on.
    used: BTreeSet<usize>,
    /// The steps of the algorithm that lead to the claim.
    pub(crate) steps: Vec<usize>,
    /// The conditions that make the identities' factors nonzero.
    pub(crate) lit: Lit,
    /// The run's ring, with its parameters as variables.
    ring: Ring,
    /// One for each target, or for the 1 that refutes. There are none if they are too long.
    identities: Vec<Identity>,
}

/// c·g = Σ aᵢ·hᵢ, with no denominators.
struct Identity {
    c: Factored,
    multipliers: Vec<(usize, Factored)>,
    /// The words of each condition that keeps a factor of c from being zero.
    conditions: Vec<String>,
    /// The factors of c for which there is no such condition.
    unnamed: Vec<Polynomial>,
}

/// A number, and then irreducible polynomials with their powers.
type Factored = Vec<(Polynomial, u32)>;

impl History {
    pub(crate) fn new(is_kept: bool) -> Self {
        Self {
            is_kept,
            changes: Vec::new(),
            targets: Vec::new(),
            finished: None,
        }
    }

    pub(crate) fn note(&mut self, number: usize, step: &Step) {
        match step {
            _ if !self.is_kept => {}
            _ if self.changes.len() > MOST_CHANGES => *self = Self::new(false),
            Step::Added { .. } | Step::Scaled { .. } | Step::Reduced { .. } => {
                self.changes.push((number, Rc::new(step.clone())));
            }
            Step::Finished => self.finished = Some(number),
            _ => {}
        }
    }

    pub(crate) fn note_target(&mut self, number: usize, quotients: &[Polynomial]) {
        if self.is_kept {
            let nonzero = quotients
                .iter()
                .cloned()
                .enumerate()
                .filter(|(_, q)| !q.is_zero());
            self.targets.push((number, Rc::new(nonzero.collect())));
        }
    }

    /// The reason of a run that has proved its claim. `one` is the element 1 of a refutation.
    pub(crate) fn reason(
        &self,
        problem: &Problem,
        one: Option<usize>,
        budget: &Budget,
    ) -> Option<Reason> {
        let ring = &problem.ring;
        let ends: Vec<Combination> = match one {
            Some(index) => vec![[(index, ring.one())].into()],
            None => self
                .targets
                .iter()
                .map(|(_, sum)| (**sum).clone())
                .collect(),
        };
        let mut used = BTreeSet::from_iter(ends.iter().flat_map(Combination::keys).copied());
        let mut steps = vec![self.finished.filter(|_| !used.is_empty())?];
        steps.extend(self.targets.iter().map(|(number, _)| number));
        for (number, step) in self.changes.iter().rev() {
            let (index, sum) = origin(ring, step)?;
            if used.remove(&index) {
                used.extend(sum.iter().map(|(index, _)| index));
                if matches!(**step, Step::Added { .. }) {
                    // The S-polynomial was formed in the step before.
                    steps.extend([number - 1, *number]);
                }
            }
        }
        steps.sort_unstable();

        let names = ring.variables().iter().chain(ring.domain().parameters());
        let mut reason = Reason {
            used,
            steps,
            lit: Lit::default(),
            ring: Ring::new(Domain::Rationals, names, Order::Lex),
            identities: Vec::new(),
        };
        let budget = budget.with_polls(POLLS);
        let sums = ends.into_iter().map(|end| self.unwind(ring, end, &budget));
        if let Some(sums) =
            Option::<Vec<_>>::from_iter(sums).filter(|_| ring.domain().characteristic() == 0)
        {
            // Multiples of a generator can cancel, so the identities may need fewer.
            reason.used = sums.iter().flat_map(Combination::keys).copied().collect();
            let identities =
                Result::from_iter(sums.iter().map(|sum| reason.cleared(problem, sum, &budget)));
            reason.identities = identities.unwrap_or_default();
        }
        Some(reason)
    }

    /// A combination of the last elements, as one of the generators.
    fn unwind(&self, ring: &Ring, mut sum: Combination, budget: &Budget) -> Option<Combination> {
        for (_, step) in self.changes.iter().rev() {
            let (index, parts) = origin(ring, step)?;
            let Some(outer) = sum.remove(&index) else {
                continue;
            };
            for (index, inner) in parts {
                let old = sum.remove(&index).unwrap_or_default();
                let new = ring.add(&old, &ring.mul_within(&outer, &inner, budget).ok()?);
                let size: u64 = new.terms().iter().map(|term| term.coefficient.bits()).sum();
                (size <= MOST_BITS).then_some(())?;
                sum.extend((!new.is_zero()).then_some((index, new)));
            }
        }
        Some(sum)
    }
}

/// The element that a step made or changed, as multiples of those that stood before it.
fn origin(ring: &Ring, step: &Step) -> Option<(usize, Vec<(usize, Polynomial)>)> {
    let (index, mut parts, quotients) = match step {
        Step::Scaled { index, factor } => (
            index,
            vec![(*index, ring.constant(factor.clone()))],
            &[][..],
        ),
        Step::Reduced { index, quotients } => (index, vec![(*index, ring.one())], &quotients[..]),
        Step::Added { index, reduction } => {
            let ([a, b], pair) = (
                reduction.multipliers.clone().map(Polynomial::from),
                &reduction.pair,
            );
            (
                index,
                vec![(pair.first, a), (pair.second, ring.neg(&b))],
                &reduction.quotients[..],
            )
        }
        _ => return None,
    };
    parts.extend(quotients.iter().map(|(index, q)| (*index, ring.neg(q))));
    Some((*index, parts))
}

impl Reason {
    pub(crate) fn uses(&self, generator: usize) -> bool {
        self.used.contains(&generator)
    }

    pub(crate) fn has_identity(&self) -> bool {
        !self.identities.is_empty()
    }

    /// Multiplies a combination by the least c that clears its denominators.
    fn cleared(
        &mut self,
        problem: &Problem,
        sum: &Combination,
        budget: &Budget,
    ) -> Result<Identity, Stop> {
        let over = |f: &IntPoly, divisor: &IntPoly| {
            Ok::<_, Stop>(f.div_exact(divisor, budget)?.expect("it is a factor"))
        };
        let fractions = sum.values().map(|a| problem.ring.to_integral(a, budget));
        let (fractions, mut c) = (
            Result::<Vec<_>, Stop>::from_iter(fractions)?,
            IntPoly::one(),
        );
        for (_, bottom) in &fractions {
            c = c.mul_within(&over(bottom, &c.gcd(bottom, budget)?)?, budget)?;
        }
        let mut identity = Identity {
            c: self.factored(&c, budget)?,
            multipliers: Vec::new(),
            conditions: Vec::new(),
            unnamed: Vec::new(),
        };
        for (&index, (top, bottom)) in sum.keys().zip(&fractions) {
            let a = top.mul_within(&over(&c, bottom)?, budget)?;
            identity
                .multipliers
                .push((index, self.factored(&a, budget)?));
        }
        for (factor, _) in identity.c.iter().filter(|(f, _)| !f.is_constant()) {
            match self.condition_for(problem, factor, budget) {
                Some((words, _)) if identity.conditions.contains(&words) => {}
                Some((words, lit)) => {
                    identity.conditions.push(words);
                    self.lit.add(&lit);
                }
                None => identity.unnamed.push(factor.clone()),
            }
        }
        Ok(identity)
    }

    fn factored(&self, f: &IntPoly, budget: &Budget) -> Result<Factored, Stop> {
        let found = f.factor(budget)?;
        let number = (IntPoly::constant(found.constant), 1);
        let all = Some(number).filter(|(n, _)| !n.is_one() || found.factors.is_empty());
        let all = all.into_iter().chain(found.factors);
        Ok(all
            .map(|(f, power)| (self.ring.from_integral(&f), power))
            .collect())
    }

    /// A condition of the claim whose polynomial is a multiple of `factor`.
    fn condition_for(
        &self,
        problem: &Problem,
        factor: &Polynomial,
        budget: &Budget,
    ) -> Option<(String, Lit)> {
        let book = problem.textbook.as_ref()?;
        book.nonzero().find_map(|(d, lit)| {
            let multiple = self.ring.import(&book.statement.ring, &d.polynomial)?;
            let rest = self
                .ring
                .normal_form(&multiple, std::slice::from_ref(factor), budget)
                .ok()?;
            (rest.is_zero() && !multiple.is_zero()).then_some((d.words, lit))
        })
    }
}
