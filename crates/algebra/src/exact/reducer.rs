//! Division without fractions: the dividend is scaled until the divisor's lead goes into its own.

use std::collections::BinaryHeap;

use super::scalar::Scalar;
use crate::effort::{Effort, Halt};
use crate::packed::{Id, Packing, Table, Words};
use crate::{Polynomial, Stop, Term};

/// A polynomial up to a constant factor. Its monomials decrease.
#[derive(Clone)]
pub(super) struct Sparse<C> {
    pub(super) monomials: Vec<Id>,
    pub(super) coefficients: Vec<C>,
    pub(super) sugar: u64,
}

/// One dividend at a time, spread out over all the monomials met so far.
pub(super) struct Reducer<'a, C> {
    pub(super) table: Table,
    pub(super) effort: Effort<'a>,
    /// By monomial, the dividend's coefficient, if the monomial is in `waiting` or `settled`.
    values: Vec<Option<C>>,
    waiting: BinaryHeap<(Words, Id)>,
    /// The monomials of the remainder, greatest first.
    settled: Vec<Id>,
    sugar: u64,
    /// The dividend's common factor is taken out when its lead has grown to this size.
    tolerated: usize,
}

impl<'a, C: Scalar> Reducer<'a, C> {
    pub(super) fn new(packing: Packing, effort: Effort<'a>) -> Self {
        let (values, waiting, settled) = Default::default();
        Self {
            table: Table::new(packing),
            effort,
            values,
            waiting,
            settled,
            sugar: 0,
            tolerated: 0,
        }
    }

    pub(super) fn import(&mut self, f: &Polynomial) -> Result<Sparse<C>, Halt> {
        self.effort.spend(f.terms().len())?;
        let monomials = f
            .terms()
            .iter()
            .map(|term| self.table.intern_monomial(&term.monomial));
        let monomials = monomials.collect::<Result<_, _>>()?;
        Ok(Sparse {
            monomials,
            coefficients: C::numerators(f, self.effort.budget)?,
            sugar: f.total_degree(),
        })
    }

    /// The monic polynomial.
    pub(super) fn export(&mut self, f: &Sparse<C>) -> Result<Polynomial, Halt> {
        let term = |(&id, c): (&Id, &C)| {
            self.effort.budget.check()?;
            Ok(Term::new(
                c.fraction(&f.coefficients[0], self.effort.budget)?,
                self.table.monomial(id),
            ))
        };
        Ok(Polynomial::from_sorted(
            f.monomials
                .iter()
                .zip(&f.coefficients)
                .map(term)
                .collect::<Result<_, Halt>>()?,
        ))
    }

    /// Makes the multiple of `f` that leads with `lead` the dividend.
    pub(super) fn load(&mut self, f: &Sparse<C>, lead: Id) -> Result<(), Halt> {
        (self.sugar, self.tolerated) = (0, 2 * f.coefficients[0].size() + 8);
        self.add(f, lead, None)
    }

    /// Adds the multiple of `f` that leads with `lead`, or `factor` times its tail.
    fn add(&mut self, f: &Sparse<C>, lead: Id, factor: Option<&C>) -> Result<(), Halt> {
        let shift = self.table.quotient(lead, f.monomials[0]);
        self.sugar = self
            .sugar
            .max(f.sugar + self.table.packing().degree(&shift));
        for (&id, c) in f
            .monomials
            .iter()
            .zip(&f.coefficients)
            .skip(factor.iter().len())
        {
            self.effort
                .spend(4 + c.size() * factor.map_or(0, C::size))?;
            let id = self.table.intern_product(&shift, id)?;
            let value = factor.map_or_else(
                || Ok(c.clone()),
                |factor| c.times(factor, self.effort.budget),
            )?;
            self.values.resize(self.table.len(), None);
            match &mut self.values[id as usize] {
                Some(sum) => sum.add(value),
                vacant => {
                    *vacant = Some(value);
                    self.waiting
                        .push((self.table.packing().sort_words(self.table.get(id)), id));
                }
            }
        }
        Ok(())
    }

    /// The greatest monomial of the dividend that is not yet in the remainder.
    pub(super) fn lead(&mut self) -> Option<Id> {
        loop {
            let id = self.waiting.peek()?.1;
            if self.values[id as usize].take_if(|c| c.is_zero()).is_none() {
                return Some(id);
            }
            self.waiting.pop();
        }
    }

    /// Moves the leading term to the remainder.
    pub(super) fn settle(&mut self) {
        self.settled.extend(self.waiting.pop().map(|(_, id)| id));
    }

    /// Cancels the leading term by a multiple of `divisor`.
    pub(super) fn cancel(&mut self, divisor: &Sparse<C>) -> Result<(), Halt> {
        let budget = self.effort.budget;
        let lead = self.waiting.pop().expect("there is a leading term").1;
        let (own, other) = (
            self.values[lead as usize].take().unwrap_or(C::zero()),
            &divisor.coefficients[0],
        );
        self.effort.spend(8 * own.size() * other.size())?;
        let common = own.common_factor(other, budget)?;
        let scale = other.over(&common, budget)?;
        if !scale.is_one() {
            self.update(scale.size(), &|c| c.times(&scale, budget))?;
        }
        self.add(divisor, lead, Some(&own.over(&common, budget)?.negated()))?;
        if own.size() > self.tolerated {
            self.make_primitive()?;
        }
        Ok(())
    }

    fn live(&self) -> Vec<Id> {
        self.settled
            .iter()
            .copied()
            .chain(self.waiting.iter().map(|entry| entry.1))
            .collect()
    }

    fn update(&mut self, size: usize, change: &dyn Fn(&C) -> Result<C, Stop>) -> Result<(), Halt> {
        for id in self.live() {
            if let Some(c) = &mut self.values[id as usize] {
                self.effort.spend(size * c.size())?;
                *c = change(c)?;
            }
        }
        Ok(())
    }

    fn make_primitive(&mut self) -> Result<(), Halt> {
        let budget = self.effort.budget;
        let live = self.live();
        let values = || {
            live.iter()
                .filter_map(|&id| self.values[id as usize].as_ref())
                .filter(|c| !c.is_zero())
        };
        let Some(mut content) = values().min_by_key(|c| c.size()).cloned() else {
            return Ok(());
        };
        for c in values() {
            if !content.is_one() {
                self.effort.spend(4 * content.size() * c.size())?;
                content = content.common_factor(c, budget)?;
            }
        }
        if !content.is_one() {
            self.update(content.size(), &|c| c.over(&content, budget))?;
        }
        let sizes = live
            .iter()
            .filter_map(|&id| self.values[id as usize].as_ref())
            .map(C::size);
        self.tolerated = 2 * sizes.max().unwrap_or(0) + 8;
        Ok(())
    }

    /// Takes the remainder, primitive and leading positive, unless it is zero.
    pub(super) fn remainder(&mut self) -> Result<Option<Sparse<C>>, Halt> {
        self.make_primitive()?;
        let monomials = std::mem::take(&mut self.settled);
        let mut coefficients: Vec<C> = monomials
            .iter()
            .filter_map(|&id| self.values[id as usize].take())
            .collect();
        if coefficients.first().is_some_and(C::is_negative) {
            coefficients.iter_mut().for_each(|c| *c = c.negated());
        }
        Ok((!monomials.is_empty()).then_some(Sparse {
            monomials,
            coefficients,
            sugar: self.sugar,
        }))
    }
}
