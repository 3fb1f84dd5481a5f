//! Square roots: finding those that others give, making them free, and squaring them away.

use std::collections::{BTreeMap, BTreeSet};

use porism_algebra::integral::{IntPoly, Integer};
use porism_algebra::{Signs, pairs};

use super::evidence::{is_indefinite, is_strict};
use super::halt::{Halt, Outcome};
use super::inference::{Product, Shape};
use super::search::{Ending, Move, Opening, Search};
use super::system::{Condition, Definition, System, Weight};
use super::table::{Poly, Powers, lead};

/// A root is compared with the products of at most so many earlier ones.
const MOST_COMPARED: usize = 9;
/// An equation of more terms is not squared just to see what comes of it.
const LONGEST_SQUARED: usize = 300;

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
        self.redefine_users(system, last.variable);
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
            let (variable, equation) = known.introduce(&["r"], &scaled, &outside)?;
            system.take_root(root.variable);
            system.definitions.push_back(Definition {
                variable: root.variable,
                equation,
                is_total: true,
            });
            system
                .definitions
                .push_back(Definition { variable, ..root });
            self.redefine_users(system, root.variable);
            return Ok(Some(Move::Made));
        }
        Ok(None)
    }

    /// The roots that are built on a variable must wait until it has been defined anew.
    fn redefine_users(&self, system: &mut System, variable: usize) {
        let is_user = |root: &Definition| self.known.table[root.equation].degree(variable) > 0;
        if let Some(first) = system.roots.iter().position(is_user) {
            system.definitions.extend(system.roots.drain(first..));
        }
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

    /// Two distances from one point, b² = u² + v² and a² = (u − c)² + v², differ by what is linear
    /// in u. So a and b can be the free variables, with u a fraction and v a square root. For a
    /// triangle, what comes under that root is Heron's product.
    pub(super) fn free_two_roots(&mut self, system: &mut System) -> Outcome<Option<Move>> {
        if self.opening != Opening::Lengths || system.has_lengths {
            return Ok(None);
        }
        let mut best = None;
        for (i, j) in pairs(system.roots.len()) {
            let found = self.exchange(system, [system.roots[i], system.roots[j]]);
            best = best.into_iter().chain(found).min_by_key(|(rank, _)| *rank);
        }
        let Some((_, exchange)) = best else {
            return Ok(None);
        };
        let Exchange {
            roots,
            difference,
            linear,
            square,
        } = exchange;
        let [f, g] = roots.map(|root| self.known.table[root.equation].clone());
        let equation = self.known.table.enter(&difference).1;
        if !self.known.has_nonzero_lead(equation, linear)? {
            let (poly, weight) = (self.known.lead(equation, linear).1, Weight::Hypothesis);
            return Ok(Some(Move::Split(Condition { poly, weight }, Signs::ZERO)));
        }
        let identity = [
            self.known.product(1, &[&difference]),
            self.known.product(-1, &[&lead(&g, square), &f]),
            self.known.product(1, &[&lead(&f, square), &g]),
        ];
        self.known.by_identity(Shape::Sum, &identity)?;
        for root in roots {
            system.take_root(root.variable);
        }
        system.definitions.extend(system.roots.drain(..));
        self.known.substitute(system, equation, linear);
        system.definitions.push_front(Definition {
            variable: square,
            equation: roots[0].equation,
            is_total: false,
        });
        (self.has_opened, system.has_lengths) = (true, true);
        Ok(Some(Move::Made))
    }

    /// How two roots could be made free, and how plain that would be.
    fn exchange(
        &self,
        system: &System,
        roots: [Definition; 2],
    ) -> Option<((usize, u64, usize), Exchange)> {
        let [f, g] = roots.map(|root| &*self.known.table[root.equation]);
        let is_plain = |(f, root): (&IntPoly, Definition)| {
            let is_other_root = |&v: &usize| v != root.variable && system.is_root(v);
            root.is_total && f.total_degree() == 2 && !f.variables().iter().any(is_other_root)
        };
        if ![f, g].into_iter().zip(roots).all(is_plain) {
            return None;
        }
        let is_square = |&v: &usize| {
            let is_pure = |f: &IntPoly| f.degree(v) == 2 && f.coefficients(v)[1].is_zero();
            is_pure(f) && is_pure(g)
        };
        let squares = f.variables().into_iter().rev().filter(is_square);
        squares.into_iter().find_map(|square| {
            let difference = lead(g, square) * f - lead(f, square) * g;
            let is_linear = |&v: &usize| difference.degree(v) == 1;
            let linear = difference.variables().into_iter().rev().find(is_linear)?;
            let rank = (square, f.height() + g.height(), f.len() + g.len());
            Some((
                rank,
                Exchange {
                    roots,
                    difference,
                    linear,
                    square,
                },
            ))
        })
    }

    /// The last root in a polynomial.
    fn last_root(&self, system: &System, poly: Poly) -> Option<Definition> {
        let occurs = |root: &&Definition| self.known.table[poly].degree(root.variable) > 0;
        system.roots.iter().rev().find(occurs).copied()
    }

    /// Relates A + B·r to its conjugate and to their product, which it gives.
    fn conjugate(&mut self, poly: Poly, root: Definition) -> Outcome<Poly> {
        let known = &mut self.known;
        let (f, r) = (known.table[poly].clone(), IntPoly::variable(root.variable));
        let [a, b] = &f.coefficients(root.variable)[..] else {
            return Err(Halt::Stuck);
        };
        let conjugate = a - b * &r;
        let norm = known.table.times(&f, &conjugate, known.budget)?;
        let parts = [
            known.product(1, &[&conjugate]),
            known.product(-1, &[a]),
            known.product(1, &[&(b * &r)]),
        ];
        known.by_identity(Shape::Sum, &parts)?;
        let identity = [
            known.product(1, &[&norm]),
            known.product(-1, &[&f, &conjugate]),
        ];
        known.by_identity(Shape::Conjugate, &identity)?;
        Ok(known.table.enter(&norm).1)
    }

    /// An equation A + B·r = 0 gives A² = B²·r², whatever the signs are.
    pub(super) fn square_equation(&mut self, system: &mut System) -> Outcome<Option<Move>> {
        for Condition { poly, weight } in self.known.equations(system) {
            let Some(root) = self.last_root(system, poly) else {
                continue;
            };
            let inferences = self.known.inferences.len();
            if self.known.table[poly].len() <= LONGEST_SQUARED {
                let norm = self.conjugate(poly, root)?;
                if self.known.inferences[inferences..]
                    .iter()
                    .any(|new| new.poly == norm)
                {
                    system.add(norm, weight);
                    return Ok(Some(Move::Made));
                }
            }
        }
        Ok(None)
    }

    /// The weightiest condition that has a root, and its last root. If there is none, the roots
    /// have done their work and are set aside.
    pub(super) fn next_root(&mut self, system: &mut System) -> Option<(Condition, Definition)> {
        let mut active = self.known.active(system).into_iter();
        let next = active.find_map(|own| Some((own, self.last_root(system, own.poly)?)));
        if next.is_none() {
            system.eliminated.extend(system.roots.drain(..).rev());
        }
        next
    }

    /// Replaces a condition on A + B·r by conditions without r. If the two parts have one sign,
    /// that is the sign of the sum. Otherwise the part with the larger square prevails.
    pub(super) fn eliminate_root(
        &mut self,
        mut system: System,
        on: Condition,
        root: Definition,
    ) -> Ending {
        let known = &mut self.known;
        let (f, r) = (
            known.table[on.poly].clone(),
            IntPoly::variable(root.variable),
        );
        let [a, b] = &f.coefficients(root.variable)[..] else {
            return Err(Halt::Stuck);
        };
        let second = b * &r;
        known.assess(a)?;
        known.assess(b)?;
        let product = [known.product(1, &[&second]), known.product(-1, &[b, &r])];
        let sum = [
            known.product(1, &[&f]),
            known.product(-1, &[a]),
            known.product(-1, &[&second]),
        ];
        known.by_identity(Shape::Factors, &product)?;
        let mut narrowed = known.by_identity(Shape::Sum, &sum)?;
        narrowed.extend(known.by_identity(Shape::Factors, &product)?);
        narrowed
            .into_iter()
            .for_each(|poly| system.add(poly, on.weight));
        let (first_signs, second_signs) = (known.assess(a)?, known.assess(&second)?);
        let along = second_signs & Signs::NONZERO;
        let undecided = match () {
            _ if (first_signs + second_signs).within(known.signs(on.poly)) => None,
            _ if is_indefinite(known.assess(b)?) => Some((b, Signs::NOT_NEGATIVE)),
            _ if is_indefinite(second_signs) => Some((&r, Signs::NOT_NEGATIVE)),
            _ if is_strict(first_signs + -second_signs) => {
                system.add(self.conjugate(on.poly, root)?, on.weight);
                None
            }
            _ if first_signs.meets(-along) => Some((a, !-along)),
            _ => Some((a, Signs::ZERO)),
        };
        let Some((part, signs)) = undecided else {
            let weight = if a.is_zero() {
                on.weight
            } else {
                Weight::Aside
            };
            self.known.relate_root(&mut system, root, weight)?;
            system.retire(on.poly);
            return self.refute(system);
        };
        let (poly, signs) = self.oriented(part, signs);
        self.either((poly, signs), true, &|search| {
            let mut system = system.clone();
            system.add(poly, on.weight);
            search.eliminate_root(system, on, root)
        })
    }
}

/// Two roots, and a combination of their equations that has lost the variable `square`.
struct Exchange {
    roots: [Definition; 2],
    difference: IntPoly,
    linear: usize,
    square: usize,
}
