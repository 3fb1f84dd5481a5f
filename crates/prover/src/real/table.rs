//! The polynomials of one search, each stored once with what has been worked out about it.

use std::ops::Index;
use std::rc::Rc;

use porism_algebra::Budget;
use porism_algebra::integral::{IntPoly, Integer};
use rustc_hash::FxHashMap;

use super::halt::{Halt, Outcome};

/// A polynomial of the table. It is primitive, and its leading coefficient is positive.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Poly(pub usize);

impl Poly {
    pub(super) const ZERO: Self = Self(0);
    pub(super) const ONE: Self = Self(1);
}

/// A nonzero number times a polynomial of the table.
pub(super) type Multiple = (Integer, Poly);

/// A product of powers.
pub(super) type Powers = Vec<(Poly, u32)>;

/// The table may hold so many exponents in all, which is some 200 MB.
const MOST_EXPONENTS: usize = 40_000_000;

#[derive(Debug)]
pub(super) struct Table {
    list: Vec<Rc<IntPoly>>,
    numbers: FxHashMap<Rc<IntPoly>, Poly>,
    factors: FxHashMap<Poly, Powers>,
    remainders: FxHashMap<(Poly, Poly, usize, bool), (Multiple, u32)>,
    quotients: FxHashMap<(Poly, Poly), Option<Poly>>,
    exponents: usize,
    /// The arithmetic done so far, in operations on terms. What is looked up costs nothing.
    pub work: u64,
    /// The work at which the attempt in hand is given up.
    pub limit: u64,
}

impl Index<Poly> for Table {
    type Output = Rc<IntPoly>;
    fn index(&self, poly: Poly) -> &Rc<IntPoly> {
        &self.list[poly.0]
    }
}

/// The coefficient of the highest power of a variable.
pub(super) fn lead(f: &IntPoly, variable: usize) -> IntPoly {
    f.coefficients(variable).pop().unwrap_or_default()
}

impl Table {
    pub(super) fn new() -> Self {
        let list = vec![Rc::new(IntPoly::zero()), Rc::new(IntPoly::one())];
        Self {
            numbers: list.iter().cloned().zip((0..).map(Poly)).collect(),
            list,
            factors: FxHashMap::default(),
            remainders: FxHashMap::default(),
            quotients: FxHashMap::default(),
            exponents: 0,
            work: 0,
            limit: u64::MAX,
        }
    }

    /// Whether it has used up much of its room.
    pub(super) fn is_crowded(&self) -> bool {
        self.exponents > MOST_EXPONENTS / 4
    }

    /// Counts some work that is about to be done, or refuses it.
    pub(super) fn afford(&mut self, work: u64) -> Outcome {
        if self.work.saturating_add(work) > self.limit || self.exponents > MOST_EXPONENTS {
            return Err(Halt::Stuck);
        }
        self.work += work;
        Ok(())
    }

    pub(super) fn enter(&mut self, f: &IntPoly) -> Multiple {
        if f.is_zero() {
            return (Integer::ONE, Poly::ZERO);
        }
        self.work += f.len() as u64;
        let (content, primitive) = f.primitive();
        if let Some(&known) = self.numbers.get(&primitive) {
            return (content, known);
        }
        let (poly, primitive) = (Poly(self.list.len()), Rc::new(primitive));
        self.exponents += f.len() * (f.degrees().len() + 8);
        self.numbers.insert(primitive.clone(), poly);
        self.list.push(primitive);
        (content, poly)
    }

    pub(super) fn variable(&mut self, variable: usize) -> Poly {
        self.enter(&IntPoly::variable(variable)).1
    }

    pub(super) fn times(&mut self, f: &IntPoly, g: &IntPoly, budget: &Budget) -> Outcome<IntPoly> {
        self.afford(f.len() as u64 * g.len() as u64 / 4)?;
        Ok(f.mul_within(g, budget)?)
    }

    pub(super) fn product(&mut self, powers: &[(Poly, u32)], budget: &Budget) -> Outcome<Poly> {
        if let [(only, 1)] = *powers {
            return Ok(only);
        }
        let mut product = IntPoly::one();
        for &(poly, exponent) in powers {
            for _ in 0..exponent {
                product = self.times(&product, &self[poly].clone(), budget)?;
            }
        }
        Ok(self.enter(&product).1)
    }

    /// The irreducible factors, whose product it is.
    pub(super) fn factors(&mut self, poly: Poly, budget: &Budget) -> Outcome<Powers> {
        if let Some(known) = self.factors.get(&poly) {
            return Ok(known.clone());
        }
        let f = self[poly].clone();
        if poly == Poly::ONE {
            return Ok(Vec::new());
        }
        if f.total_degree() <= 1 {
            return Ok(vec![(poly, 1)]);
        }
        self.afford(f.len() as u64 * u64::from(f.total_degree()) * 2)?;
        let found = f.factor(budget)?.factors.into_iter();
        let powers: Powers = found.map(|(g, n)| (self.enter(&g).1, n)).collect();
        for &(factor, _) in &powers {
            self.factors.insert(factor, vec![(factor, 1)]);
        }
        self.factors.insert(poly, powers.clone());
        Ok(powers)
    }

    pub(super) fn quotient(
        &mut self,
        poly: Poly,
        divisor: Poly,
        budget: &Budget,
    ) -> Outcome<Option<Poly>> {
        if let Some(&known) = self.quotients.get(&(poly, divisor)) {
            return Ok(known);
        }
        self.work += self[poly].len() as u64;
        let quotient = self[poly].div_exact(&self[divisor], budget)?;
        let quotient = quotient.map(|quotient| self.enter(&quotient).1);
        self.quotients.insert((poly, divisor), quotient);
        Ok(quotient)
    }

    /// The pseudo-remainder of `of` by `by` in a variable, and the power of `by`'s leading
    /// coefficient that `of` was multiplied by. That power is made `even` on request.
    pub(super) fn remainder(
        &mut self,
        (of, by, variable): (Poly, Poly, usize),
        even: bool,
        budget: &Budget,
    ) -> Outcome<(Multiple, u32)> {
        if let Some(known) = self.remainders.get(&(of, by, variable, even)) {
            return Ok(known.clone());
        }
        let mut tail = self[by].coefficients(variable);
        let lead = tail.pop().unwrap_or_default();
        let mut rest = self[of].coefficients(variable);
        // Each coefficient is multiplied by the power that it has missed only when it is needed.
        let mut done = vec![0; rest.len()];
        let (mut leads, mut power) = (vec![IntPoly::one()], 0);
        while rest.len() > tail.len() {
            let top = rest.pop().unwrap_or_default();
            if top.is_zero() {
                continue;
            }
            let top = self.times(&top, &leads[power - done[rest.len()]], budget)?;
            let next = self.times(&leads[power], &lead, budget)?;
            leads.push(next);
            power += 1;
            for (i, c) in (rest.len() - tail.len()..).zip(&tail) {
                let kept = self.times(&rest[i], &leads[power - done[i]], budget)?;
                (rest[i], done[i]) = (kept - self.times(&top, c, budget)?, power);
            }
        }
        if even && power % 2 == 1 {
            let next = self.times(&leads[power], &lead, budget)?;
            leads.push(next);
            power += 1;
        }
        for (c, done) in rest.iter_mut().zip(done) {
            *c = self.times(c, &leads[power - done], budget)?;
        }
        let found = self.enter(&IntPoly::from_coefficients(variable, &rest));
        let result = (found, power as u32);
        self.remainders
            .insert((of, by, variable, even), result.clone());
        Ok(result)
    }
}
