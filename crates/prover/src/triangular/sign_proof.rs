//! Arguments that the checker can follow, for the cases that were ruled out by their signs.
//!
//! [`super::signs`] only has to be convinced, and may read the sign of a number off the sample.
//! Here each sign comes from an identity T = Σ tᵢ: if the terms agree in sign, T agrees with them.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use num_traits::Signed;
use porism_algebra::integral::{IntPoly, Integer};
use porism_algebra::{Stop, pairs};

use super::signs::{MOST_FACTORS, MOST_TERMS, Premises};
use crate::derivation::cases::{End, Exclusion, Grounds, Node, Positive, Unreal};
use crate::derivation::solution::Solution;
use crate::field::factored::{Factor, Factored};
use crate::field::tower::Tower;
use crate::problem::Problem;

/// The most factors that are taken apart, in one case.
const MOST_EXAMINED: usize = 120;

/// The tree with an argument in place of each case that is left out, if there are such cases and
/// all have one. Nothing that is `vanishing` in a case that holds is taken to be positive.
pub(super) fn argued(problem: &Problem, tree: &Node, vanishing: &Premises) -> Option<Node> {
    let is_left_out = |leaf: &&Node| matches!(leaf.end, End::Excluded(_));
    let mut tree = tree
        .leaves()
        .iter()
        .any(is_left_out)
        .then(|| tree.clone())?;
    let mut pending = vec![&mut tree];
    while let Some(Node { solution, end }) = pending.pop() {
        match end {
            End::Split(_, cases) => pending.extend(cases.iter_mut().map(|(_, node)| node)),
            End::Excluded(Exclusion::Signs) => {
                *end = End::Unreal(argument(problem, solution, vanishing).ok()??)
            }
            End::Excluded(_) => return None,
            _ => {}
        }
    }
    Some(tree)
}

fn argument(
    problem: &Problem,
    solution: &Solution,
    vanishing: &Premises,
) -> Result<Option<Unreal>, Stop> {
    let mut argument = Argument::new(&solution.tower);
    for (position, number) in problem.nonnegative.iter().enumerate() {
        let value = solution.known(&number.polynomial).filter(|v| !v.is_zero());
        if let Some(value) = value.filter(|_| !vanishing.contains(&position)) {
            let grounds = Grounds::Stated(position, Rc::clone(&number.polynomial));
            argument.enter(value.clone(), grounds, BTreeSet::new());
        }
    }
    if argument.conclusion().is_none() {
        argument.relate_products()?;
    }
    let mut examined = BTreeSet::<Factor>::new();
    while argument.conclusion().is_none() && examined.len() < MOST_EXAMINED {
        let Some(&factor) = argument.met.iter().find(|&f| !examined.contains(f)) else {
            break;
        };
        examined.insert(factor);
        argument.take_apart(factor)?;
    }
    Ok(argument.conclusion())
}

/// The numbers of some positive products.
type Numbers = BTreeSet<usize>;

/// The factors of odd exponent in a product, with `None` for −1.
type Parity = BTreeSet<Option<Factor>>;

struct Argument<'a> {
    tower: &'a Tower,
    /// The products shown to be positive, each with the earlier ones that it rests on.
    positive: Vec<(Positive, Numbers)>,
    /// Products of those in echelon form over GF(2), each filed under its last factor.
    echelon: BTreeMap<Option<Factor>, (Parity, Numbers)>,
    /// The first positive product in which each factor occurs, which shows that it is not zero.
    nonzero: BTreeMap<Factor, usize>,
    /// Identities that have yet to be of use: a product, and terms whose sum it is.
    unused: Vec<(Factored, Vec<Factored>)>,
    /// The factors, in the order in which they came up.
    met: Vec<Factor>,
}

impl<'a> Argument<'a> {
    fn new(tower: &'a Tower) -> Self {
        let (positive, echelon, nonzero, unused, met) = Default::default();
        Self {
            tower,
            positive,
            echelon,
            nonzero,
            unused,
            met,
        }
    }

    /// What is left of a product's parity after multiplying by positive ones, and which those are.
    fn reduce(&self, product: &Factored) -> (Parity, Numbers) {
        let odd = product
            .factors()
            .filter(|(_, n)| n % 2 != 0)
            .map(|(f, _)| Some(f));
        let mut parity =
            Parity::from_iter(odd.chain(product.constant.is_negative().then_some(None)));
        let mut numbers = Numbers::new();
        while let Some(row) = parity.last().and_then(|last| self.echelon.get(last)) {
            (parity, numbers) = (&parity ^ &row.0, &numbers ^ &row.1);
        }
        (parity, numbers)
    }

    /// The positive products that show a product not to be negative.
    fn not_negative(&self, product: &Factored) -> Option<Numbers> {
        let (parity, numbers) = self.reduce(product);
        parity.is_empty().then_some(numbers)
    }

    /// Those that show it not to be zero. A factor in the free variables needs none.
    fn not_zero(&self, product: &Factored) -> Option<Numbers> {
        let irrational = product.factors().filter(|&(f, _)| self.tower.height(f) > 0);
        irrational
            .map(|(f, _)| self.nonzero.get(&f).copied())
            .collect()
    }

    fn meet(&mut self, product: &Factored) {
        for (factor, _) in product.factors() {
            if !self.met.contains(&factor) {
                self.met.push(factor);
            }
        }
    }

    fn enter(&mut self, product: Factored, grounds: Grounds, rests_on: Numbers) {
        let number = self.positive.len();
        let (parity, mut numbers) = self.reduce(&product);
        numbers.insert(number);
        if let Some(&last) = parity.last() {
            self.echelon.insert(last, (parity, numbers));
        }
        for (factor, _) in product.factors() {
            self.nonzero.entry(factor).or_insert(number);
        }
        self.meet(&product);
        self.positive
            .push((Positive { product, grounds }, rests_on));
    }

    /// Takes note that `total` = Σ `terms`. Times the first term, that starts with a square.
    fn relate(&mut self, total: &Factored, terms: &[Factored]) {
        if total.is_zero() || terms.iter().any(Factored::is_zero) {
            return;
        }
        terms
            .iter()
            .chain([total])
            .for_each(|product| self.meet(product));
        let scaled = |product: &Factored| product.times(&terms[0]);
        (self.unused).push((scaled(total), terms.iter().map(scaled).collect()));
        while let Some((index, (grounds, rests_on))) = (self.unused.iter().enumerate())
            .find_map(|(index, (total, terms))| Some((index, self.grounds(total, terms)?)))
        {
            let (total, _) = self.unused.remove(index);
            if self
                .not_negative(&total)
                .and(self.not_zero(&total))
                .is_none()
            {
                self.enter(total, grounds, rests_on);
            }
        }
    }

    fn relate_equal(&mut self, a: Factored, b: Factored) {
        self.relate(&a, std::slice::from_ref(&b));
        self.relate(&b, &[a]);
    }

    /// Why the sum is positive, if that can be said yet, and what it rests on.
    fn grounds(&self, total: &Factored, terms: &[Factored]) -> Option<(Grounds, Numbers)> {
        let term = |term: &Factored| Some((term.clone(), self.not_negative(term)?));
        let sum = terms.iter().map(term).collect::<Option<Vec<_>>>()?;
        let mut rests_on = terms.iter().chain([total]).find_map(|p| self.not_zero(p))?;
        rests_on.extend(sum.iter().flat_map(|(_, numbers)| numbers));
        for product in terms.iter().chain([total]) {
            rests_on.extend(self.not_zero(&product.denominator())?);
        }
        Some((Grounds::Sum(sum), rests_on))
    }

    /// With roots, factoring is not unique: a product of two factors may be some other product too.
    fn relate_products(&mut self) -> Result<(), Stop> {
        let tower = self.tower;
        let roots = (0..tower.roots.len()).map(|level| tower.variable(tower.free + level));
        let is_small = |&f: &Factor| {
            tower.height(f) > 0 && (2..=MOST_TERMS).contains(&tower.polynomial(f).len())
        };
        let small = self.met.iter().copied().filter(is_small).take(MOST_FACTORS);
        let all = Vec::from_iter(roots.chain(small.map(|f| Factored::of([(f, 1)]))));
        for (factor, inverse) in BTreeMap::from_iter(tower.inverses()) {
            self.relate_equal(
                inverse.times(&Factored::of([(factor, 1)])),
                Factored::whole(1),
            );
        }
        for (i, j) in (0..tower.roots.len())
            .map(|i| (i, i))
            .chain(pairs(all.len()))
        {
            if self.conclusion().is_some() {
                break;
            }
            let product = all[i].times(&all[j]);
            self.relate_equal(tower.merged(&product)?, product);
        }
        Ok(())
    }

    /// A factor is the sum of its terms. If it is f = a + b·r for a square root r, with the
    /// conjugate g = a − b·r, then f·g has no r, 2a = f + g, and 2b·r = f − g.
    fn take_apart(&mut self, factor: Factor) -> Result<(), Stop> {
        let (tower, f) = (self.tower, Factored::of([(factor, 1)]));
        let polynomial = tower.polynomial(factor);
        if !(2..=MOST_TERMS).contains(&polynomial.len()) {
            return Ok(());
        }
        let monomial = |(exponents, c): (&[u32], &_)| {
            let powers = exponents
                .iter()
                .enumerate()
                .map(|(v, &n)| tower.variable(v).pow(n as i32));
            powers.fold(Factored::whole(Integer::clone(c)), |term, power| {
                term.times(&power)
            })
        };
        self.relate(&f, &Vec::from_iter(polynomial.terms().map(monomial)));
        let is_square_root =
            |&level: &usize| matches!(&tower.roots[level].minimal[..], [_, b] if b.is_zero());
        let Some(level) = tower.height(factor).checked_sub(1).filter(is_square_root) else {
            return Ok(());
        };
        let a: IntPoly = polynomial.coefficients(tower.free + level).swap_remove(0);
        let br = &*polynomial - &a;
        let (g, a, br) = (
            tower.factor(&(&a - &br))?,
            tower.factor(&a)?,
            tower.factor(&br)?,
        );
        let two = Factored::whole(2);
        self.relate(&f, &[a.clone(), br.clone()]);
        self.relate(&a.times(&two), &[f.clone(), g.clone()]);
        self.relate(&br.times(&two), &[f.clone(), g.negated()]);
        self.relate_equal(tower.merged(&f.times(&g))?, f.times(&g));
        Ok(())
    }

    /// If −1 has been shown not to be negative, just the steps that it took.
    fn conclusion(&self) -> Option<Unreal> {
        let contradiction = self.not_negative(&Factored::whole(-1))?;
        let mut needed = contradiction.clone();
        for (number, (_, rests_on)) in self.positive.iter().enumerate().rev() {
            if needed.contains(&number) {
                needed.extend(rests_on);
            }
        }
        let renumber =
            |numbers: &Numbers| numbers.iter().map(|&n| needed.range(..n).count()).collect();
        let step = |&number: &usize| {
            let mut step = self.positive[number].0.clone();
            if let Grounds::Sum(sum) = &mut step.grounds {
                sum.iter_mut().for_each(|(_, by)| *by = renumber(by));
            }
            step
        };
        Some(Unreal {
            positive: needed.iter().map(step).collect(),
            contradiction: renumber(&contradiction),
        })
    }
}
