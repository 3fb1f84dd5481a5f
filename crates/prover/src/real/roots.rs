//! Makes the square roots as few and as simple as they can be.

use std::collections::{BTreeMap, BTreeSet};

use porism_algebra::Signs;
use porism_algebra::integral::{IntPoly, Integer};

use super::evidence::is_strict;
use super::halt::{Halt, Outcome};
use super::inference::{Product, Shape};
use super::search::{Move, Search};
use super::system::{Condition, Definition, System, Weight};
use super::table::{Poly, Powers, lead};

/// A root is compared with the products of at most so many earlier ones.
const MOST_COMPARED: usize = 9;
/// A number times powers of irreducible polynomials.
#[derive(Clone)]
struct Factored(Integer, BTreeMap<Poly, u32>);

impl Factored {
    fn times(mut self, other: &Self) -> Self {
        self.0 *= &other.0;
        for (&factor, exponent) in &other.1 {
            *self.1.entry(factor).or_default() += exponent;
        }
        self
    }

    fn square_root(&self) -> Option<Product> {
        let half = |(&factor, &n): (&Poly, &u32)| (n % 2 == 0).then_some((factor, n / 2));
        Some(Product {
            powers: self.1.iter().map(half).collect::<Option<Powers>>()?,
            coefficient: Some(&self.0).filter(|c| !c.is_negative())?.sqrt_exact()?,
        })
    }
}

impl Search<'_> {
    /// For a root with l·r² = d, the square of l·r, which is l·d.
    fn radicand(&mut self, root: Definition) -> Outcome<Factored> {
        let mut product = Factored((-1).into(), BTreeMap::new());
        let coefficients = self.known.table[root.equation].coefficients(root.variable);
        for part in coefficients.iter().step_by(2) {
            let (content, poly) = self.known.table.enter(part);
            let factors = match poly {
                Poly::ZERO => return Ok(Factored(Integer::ZERO, BTreeMap::new())),
                _ => self.known.table.factors(poly, self.known.budget)?,
            };
            product = product.times(&Factored(content, factors.into_iter().collect()));
        }
        Ok(product)
    }

    /// If the product of some roots has a square for its square, the last of them is no new number.
    /// So an altitude is twice the area over its side, up to sign.
    pub(super) fn merge_roots(&mut self, system: &mut System) -> Outcome<Option<Move>> {
        let mut products: Vec<(Vec<Definition>, Factored)> =
            vec![(Vec::new(), Factored(Integer::ONE, BTreeMap::new()))];
        for root in system.roots.clone() {
            let radicand = self.radicand(root)?;
            self.spend(products.len() as u64)?;
            let with_it = |(roots, product): &(Vec<Definition>, Factored)| {
                (
                    [&roots[..], &[root]].concat(),
                    product.clone().times(&radicand),
                )
            };
            let longer = Vec::from_iter(products.iter().map(with_it));
            for (roots, product) in &longer {
                if let Some(value) = product.square_root() {
                    return self.merge(system, roots, value).map(Some);
                }
            }
            let is_nonzero = !self
                .known
                .signs_of_variable(root.variable)
                .meets(Signs::ZERO);
            if is_nonzero && products.len() < 1 << MOST_COMPARED {
                products.extend(longer);
            }
        }
        Ok(None)
    }

    /// The product of each l·r is plus or minus a value. Whichever it is gives the last root.
    fn merge(
        &mut self,
        system: &mut System,
        roots: &[Definition],
        value: Product,
    ) -> Outcome<Move> {
        let (known, mut parts) = (&mut self.known, Vec::new());
        for root in roots {
            parts.push(lead(&known.table[root.equation], root.variable));
            parts.push(IntPoly::variable(root.variable));
        }
        let product = known.product(1, &Vec::from_iter(&parts));
        let mut sides = Vec::new();
        for side in [&product, &value] {
            for &(factor, _) in &side.powers {
                known.assess(&known.table[factor].clone())?;
            }
            let poly = known.table.product(&side.powers, known.budget)?;
            sides.push(known.table[poly].scale(&side.coefficient));
        }
        let choices = [&sides[0] + &sides[1], &sides[0] - &sides[1]];
        for (choice, sign) in choices.iter().zip([1, -1]) {
            let mut value = value.clone();
            value.coefficient *= &Integer::from(sign);
            let identity = [known.product(-1, &[choice]), product.clone(), value];
            known.by_identity(Shape::Sum, &identity)?;
        }
        let both = known.table.times(&choices[0], &choices[1], known.budget)?;
        let identity = [
            known.product(1, &[&both]),
            known.product(-1, &[&choices[0], &choices[1]]),
        ];
        self.show_zero(system, &both)?;
        self.known.by_identity(Shape::Conjugate, &identity)?;
        let choices = choices.map(|choice| self.known.table.enter(&choice).1);
        let zero = choices
            .into_iter()
            .find(|&choice| self.known.signs(choice) == Signs::ZERO);
        let (Some(equation), Some(last)) = (zero, roots.last()) else {
            let (poly, weight) = (choices[0], Weight::Aside);
            return Ok(Move::Split(Condition { poly, weight }, Signs::NONZERO));
        };
        system.take_root(last.variable);
        system
            .definitions
            .push_back(Definition { equation, ..*last });
        Ok(Move::Made)
    }

    /// Takes the squares of positive factors out from under a root: √(f²·d) = f·√d.
    pub(super) fn take_out_squares(&mut self, system: &mut System) -> Outcome<Option<Move>> {
        for root in system.roots.clone() {
            let Factored(number, factors) = self.radicand(root)?;
            let (mut outside, known) = (IntPoly::one(), &mut self.known);
            for (factor, exponent) in factors {
                let f = known.table[factor].clone();
                if exponent > 1 && is_strict(known.assess(&f)?) {
                    let size = if known.signs(factor) == Signs::POSITIVE {
                        (*f).clone()
                    } else {
                        -&*f
                    };
                    outside = known
                        .table
                        .times(&outside, &size.pow(exponent / 2), known.budget)?;
                }
            }
            if outside.is_constant() {
                continue;
            }
            let divides = |n: &i32| number.div_exact(&Integer::from(n * n)).is_some();
            let outside = outside.scale(&(1..=64).rev().find(divides).unwrap_or(1).into());
            let mut leading = lead(&known.table[root.equation], root.variable);
            if known.assess(&leading)? == Signs::NEGATIVE {
                leading = -leading;
            }
            let scaled = leading * IntPoly::variable(root.variable);
            known.assess(&outside)?;
            known.assess(&scaled)?;
            let (variable, equation) = known.introduce(&["k"], &scaled, &outside)?;
            system.take_root(root.variable);
            system.definitions.push_back(Definition {
                variable: root.variable,
                equation,
                is_total: true,
            });
            system
                .definitions
                .push_back(Definition { variable, ..root });

            return Ok(Some(Move::Made));
        }
        Ok(None)
    }

    /// Where a root such as √3 only ever goes with some variables, as it does with the heights in a
    /// figure of equilateral triangles, each of those becomes √3 times a new one. Then it is gone.
    pub(super) fn absorb_constant(&mut self, system: &mut System) -> Outcome<Option<Move>> {
        let table = &self.known.table;
        for root in system
            .roots
            .iter()
            .filter(|root| table[root.equation].variables().len() == 1)
        {
            let others = system
                .roots
                .iter()
                .filter(|other| other.variable != root.variable);
            let conditions = self.known.active(system).into_iter().map(|own| own.poly);
            let polys = Vec::from_iter(conditions.chain(others.map(|other| other.equation)));
            let mut free =
                BTreeSet::from_iter(polys.iter().flat_map(|&poly| table[poly].variables()));
            if !free.contains(&root.variable) {
                continue;
            }
            free.retain(|&variable| !system.is_root(variable));
            let free = Vec::from_iter(free.into_iter().rev().take(MOST_COMPARED));
            let subset = |bits: usize| {
                Vec::from_iter(
                    (0..free.len())
                        .filter(|i| bits >> i & 1 == 1)
                        .map(|i| free[i]),
                )
            };
            let goes_with = |variables: &Vec<usize>| {
                polys.iter().all(|&poly| {
                    let parity = |(m, _): (&[u32], _)| {
                        variables
                            .iter()
                            .chain([&root.variable])
                            .filter_map(|&v| m.get(v))
                            .sum::<u32>()
                            % 2
                    };
                    let mut parities = table[poly].terms().map(parity);
                    let first = parities.next();
                    parities.all(|parity| Some(parity) == first)
                })
            };
            let Some(variables) = (1..1 << free.len())
                .map(subset)
                .filter(goes_with)
                .min_by_key(Vec::len)
            else {
                continue;
            };
            let constant = IntPoly::variable(root.variable);
            for variable in variables {
                let equation = self
                    .known
                    .introduce(&[], &IntPoly::variable(variable), &constant)?
                    .1;
                self.known.substitute(system, equation, variable);
            }
            return Ok(Some(Move::Made));
        }
        Ok(None)
    }

    /// Shows that a polynomial is zero, given that it rewrites to nothing.
    fn show_zero(&mut self, system: &System, f: &IntPoly) -> Outcome {
        let poly = self.known.table.enter(f).1;
        match self.known.signs(poly) {
            Signs::ZERO => return Ok(()),
            signs if !signs.meets(Signs::ZERO) => {
                return self.known.rewrite(system, poly).map(drop);
            }
            _ => {}
        }
        let mark = self.known.suppose(poly, Signs::NONZERO);
        match self.known.rewrite(system, poly) {
            Err(Halt::Refuted(contradiction)) => self.known.close(mark, contradiction),
            other => Err(other.err().unwrap_or(Halt::Stuck)),
        }
    }
}
