//! Components that no real figure reaches, since a length would be negative on them.
//!
//! Only signs matter, so a value is the set of its factors of odd exponent, with −1 as one more
//! factor, and products are sums of vectors over GF(2). A component is ruled out when some
//! product of things that are never negative is minus a square.

use std::collections::{BTreeMap, BTreeSet};

use num_traits::Signed;
use porism_algebra::Stop;

use super::Problem;
use super::sample::Sample;
use super::solution::Solution;
use super::value::{Factor, Value};
use crate::plane::Role;

/// A factor, or `None` for −1, which sorts first.
type Signs = BTreeSet<Option<Factor>>;

fn signs(value: &Value) -> Signs {
    let odd = value
        .factors()
        .filter(|(_, n)| n % 2 != 0)
        .map(|(factor, _)| Some(factor));
    odd.chain(value.constant.is_negative().then_some(None))
        .collect()
}

/// Products known to be positive, each filed under its last factor.
#[derive(Default)]
struct Positives(BTreeMap<Option<Factor>, Signs>);

impl Positives {
    fn reduce(&self, mut product: Signs) -> Signs {
        while let Some(known) = product.last().and_then(|last| self.0.get(last)) {
            product = &product ^ known;
        }
        product
    }

    fn insert(&mut self, product: Signs) {
        let product = self.reduce(product);
        self.0
            .extend(product.last().copied().map(|last| (last, product)));
    }

    /// 1 or −1, if the sign of the value follows from what is known.
    fn sign(&self, value: &Value) -> Option<i32> {
        let rest = self.reduce(signs(value));
        rest.iter()
            .all(Option::is_none)
            .then_some(if rest.is_empty() { 1 } else { -1 })
    }
}

/// The most factors with roots, and terms in each, among which relations are looked for.
const MOST_FACTORS: usize = 16;
const MOST_TERMS: usize = 40;

/// Whether the signs of the members solved so far contradict one another.
pub(crate) fn contradict(
    problem: &Problem,
    solution: &mut Solution,
    sample: &Sample,
) -> Result<bool, Stop> {
    let (mut positives, mut factors) = (Positives::default(), BTreeSet::new());
    for polynomial in &problem.nonnegative {
        if solution.chain.rank(&problem.ledger, polynomial) <= sample.solved {
            let value = solution.evaluate(&problem.ledger, polynomial)?;
            factors.extend(value.powers.keys().copied());
            positives.insert(signs(&value));
        }
    }
    // With roots, factoring is not unique: (a + b + c)(a + b − c) may be some other product too.
    let tower = &solution.tower;
    let is_small = |&factor: &Factor| {
        tower.height(factor) > 0 && (2..=MOST_TERMS).contains(&tower.polynomial(factor).len())
    };
    let small = Vec::from_iter(factors.iter().copied().filter(is_small).take(MOST_FACTORS));
    for (i, &f) in small.iter().enumerate() {
        for &g in &small[..i] {
            let product = Value::of([(f, 1), (g, 1)]);
            let other = tower.merged(&product)?;
            if !other.is_zero()
                && other
                    .factors()
                    .all(|(h, _)| !is_small(&h) || small.contains(&h))
            {
                factors.extend(other.powers.keys().copied());
                positives.insert(&signs(&product) ^ &signs(&other));
            }
        }
    }
    for factor in factors {
        let value = Value::of([(factor, 1)]);
        let by_number = || {
            is_number(problem, solution, &value)
                .then(|| solution.at_sample(&value, sample).sign())
                .flatten()
        };
        if let Some(sign) = common_sign(solution, &positives, factor).or_else(by_number) {
            positives.insert(signs(&value.times(&Value::whole(sign))));
        }
    }
    Ok(positives.0.contains_key(&None))
}

/// The sign that all the terms of a factor are known to have.
fn common_sign(solution: &Solution, positives: &Positives, factor: Factor) -> Option<i32> {
    let polynomial = solution.tower.polynomial(factor);
    let mut terms = polynomial.terms().map(|(exponents, coefficient)| {
        let odd = (0..exponents.len()).filter(|&index| exponents[index] % 2 == 1);
        positives.sign(
            &odd.fold(Value::whole(coefficient.signum()), |term, index| {
                term.times(&solution.tower.variable(index))
            }),
        )
    });
    let first = terms.next()??;
    terms.all(|sign| sign == Some(first)).then_some(first)
}

/// Whether the value is the same real number in every figure, like √3 or cos 20°.
fn is_number(problem: &Problem, solution: &Solution, value: &Value) -> bool {
    let tower = &solution.tower;
    value
        .factors()
        .flat_map(|(factor, _)| tower.polynomial(factor).variables())
        .all(|index| {
            index.checked_sub(tower.free).is_some_and(|level| {
                let root = &tower.roots[level];
                problem.unknowns[root.variable].role == Role::Pinned
                    && root
                        .minimal
                        .iter()
                        .chain([&root.scale, &root.shift])
                        .all(|part| is_number(problem, solution, part))
            })
        })
}
