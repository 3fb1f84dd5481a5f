//! Components that no real figure reaches, since a length would be negative on them.
//!
//! Only signs matter, so a value is the set of its factors of odd exponent, with −1 as one more
//! factor, and products are sums of vectors over GF(2). A component is ruled out when some
//! product of things that are never negative is minus a square. That leaves the real figures in
//! which one of those things is zero, so each deduction remembers which it used.

use std::collections::{BTreeMap, BTreeSet};

use num_traits::Signed;
use porism_algebra::{Role, Stop, pairs};

use crate::derivation::Inequation;
use crate::derivation::label::Label;
use crate::derivation::solution::Solution;
use crate::field::factored::{Factor, Factored};
use crate::problem::Problem;
use crate::sampling::Sample;

/// Positions in [`Problem::nonnegative`].
pub(crate) type Premises = BTreeSet<usize>;

/// A product that is positive wherever its premises are.
#[derive(Clone)]
struct Positive {
    /// `None` is −1, and sorts first.
    factors: BTreeSet<Option<Factor>>,
    premises: Premises,
}

impl Positive {
    fn new(value: &Factored, premises: Premises) -> Self {
        let odd = value
            .factors()
            .filter(|(_, n)| n % 2 != 0)
            .map(|(factor, _)| Some(factor));
        let factors = odd
            .chain(value.constant.is_negative().then_some(None))
            .collect();
        Self { factors, premises }
    }
}

/// Each is filed under its last factor.
#[derive(Default)]
struct Positives(BTreeMap<Option<Factor>, Positive>);

impl Positives {
    fn reduce(&self, mut product: Positive) -> Positive {
        while let Some(known) = product.factors.last().and_then(|last| self.0.get(last)) {
            product.factors = &product.factors ^ &known.factors;
            product.premises.extend(&known.premises);
        }
        product
    }

    fn insert(&mut self, value: &Factored, premises: Premises) {
        let product = self.reduce(Positive::new(value, premises));
        self.0
            .extend(product.factors.last().copied().map(|last| (last, product)));
    }

    /// 1 or −1, if the sign of the value follows from what is known. Adds what that takes to `premises`.
    fn sign(&self, value: &Factored, premises: &mut Premises) -> Option<i32> {
        let rest = self.reduce(Positive::new(value, Premises::new()));
        premises.extend(rest.premises);
        rest.factors
            .iter()
            .all(Option::is_none)
            .then_some(if rest.factors.is_empty() { 1 } else { -1 })
    }

    fn contradiction(&self) -> Option<Premises> {
        Some(self.0.get(&None)?.premises.clone())
    }
}

/// The most factors with roots, and terms in each, among which relations are looked for.
pub(super) const MOST_FACTORS: usize = 16;
pub(super) const MOST_TERMS: usize = 40;

/// Things that are never negative and yet cannot all be positive, given the members solved so far.
pub(crate) fn contradiction(
    problem: &Problem,
    solution: &mut Solution,
    sample: &Sample,
) -> Result<Option<Premises>, Stop> {
    // Each factor, with what keeps it from being zero.
    let (mut positives, mut factors) = (Positives::default(), BTreeMap::new());
    for (
        position,
        Inequation {
            polynomial, label, ..
        },
    ) in problem.nonnegative.iter().enumerate()
    {
        if solution.chain.rank(&problem.derivation, polynomial) <= sample.solved {
            let value = solution.evaluate(&problem.derivation, polynomial)?;
            let is_strict = *label == Label::Implied
                || sign_of_number(problem, solution, &value, sample).is_some();
            let premises = Premises::from_iter((!is_strict).then_some(position));
            for (factor, _) in value.factors() {
                factors.entry(factor).or_insert_with(|| premises.clone());
            }
            positives.insert(&value, premises);
        }
    }
    if let Some(premises) = positives.contradiction() {
        return Ok(Some(premises));
    }

    // With roots, factoring is not unique: (a + b + c)(a + b − c) may be some other product too,
    // 3b + a√3 hides the factor √3, and what was divided by is seen only in its reciprocal.
    let tower = &solution.tower;
    for (factor, inverse) in tower.inverses() {
        let one = inverse.times(&Factored::of([(factor, 1)]));
        factors.entry(factor).or_default();
        positives.insert(&one, Premises::new());
    }
    let irrational = Vec::from_iter(
        factors
            .keys()
            .copied()
            .filter(|&factor| tower.height(factor) > 0),
    );
    let terms = |factor| tower.polynomial(factor).len();
    let small = Vec::from_iter(
        irrational
            .iter()
            .copied()
            .filter(|&factor| (2..=MOST_TERMS).contains(&terms(factor)))
            .take(MOST_FACTORS),
    );
    let mut products = Vec::from_iter(pairs(small.len()).map(|(i, j)| [small[i], small[j]]));
    for &root in irrational.iter().filter(|&&root| terms(root) == 1) {
        products.extend(small.iter().map(|&factor| [root, factor]));
    }
    for [f, g] in products {
        let product = Factored::of([(f, 1), (g, 1)]);
        let other = tower.merged(&product)?;
        if !other.is_zero() {
            let premises = &factors[&f] | &factors[&g];
            for (factor, _) in other.factors() {
                factors.entry(factor).or_insert_with(|| premises.clone());
            }
            positives.insert(&product.times(&other), premises);
        }
    }
    for (factor, mut premises) in factors {
        let value = Factored::of([(factor, 1)]);
        if let Some(sign) = sign_of_number(problem, solution, &value, sample) {
            positives.insert(&value.times(&Factored::whole(sign)), Premises::new());
        } else if let Some(sign) = common_sign(solution, &positives, factor, &mut premises) {
            positives.insert(&value.times(&Factored::whole(sign)), premises);
        }
    }
    Ok(positives.contradiction())
}

fn sign_of_number(
    problem: &Problem,
    solution: &Solution,
    value: &Factored,
    sample: &Sample,
) -> Option<i32> {
    is_number(problem, solution, value).then(|| solution.at_sample(value, sample).sign())?
}

/// The sign that all the terms of a factor are known to have.
fn common_sign(
    solution: &Solution,
    positives: &Positives,
    factor: Factor,
    premises: &mut Premises,
) -> Option<i32> {
    let polynomial = solution.tower.polynomial(factor);
    let mut terms = polynomial.terms().map(|(exponents, coefficient)| {
        let odd = (0..exponents.len()).filter(|&index| exponents[index] % 2 == 1);
        positives.sign(
            &odd.fold(Factored::whole(coefficient.signum()), |term, index| {
                term.times(&solution.tower.variable(index))
            }),
            premises,
        )
    });
    let first = terms.next()??;
    terms.all(|sign| sign == Some(first)).then_some(first)
}

/// Whether the value is the same real number in every figure, like √3 or cos 20°, so that the
/// sample shows its sign. A length that some other equation than x² = c fixes is not, since
/// several of that equation's roots may be positive.
fn is_number(problem: &Problem, solution: &Solution, value: &Factored) -> bool {
    let tower = &solution.tower;
    value
        .factors()
        .flat_map(|(factor, _)| tower.polynomial(factor).variables())
        .all(|index| {
            index.checked_sub(tower.free).is_some_and(|level| {
                let root = &tower.roots[level];
                let is_meant = match problem.unknowns[root.variable].role {
                    Role::Constant => true,
                    Role::Radical => root.minimal.len() == 2 && root.shift.is_zero(),
                    _ => false,
                };
                is_meant
                    && root
                        .minimal
                        .iter()
                        .chain([&root.scale, &root.shift])
                        .all(|part| is_number(problem, solution, part))
            })
        })
}
