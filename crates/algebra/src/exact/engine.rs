//! Buchberger's algorithm in exact arithmetic, built for speed and not for show.

use super::reducer::{Reducer, Sparse};
use super::scalar::Scalar;
use crate::effort::{Effort, Halt};
use crate::packed::{Id, Member, Packing, Pair, Pairs};
use crate::{Phase, Polynomial};

pub(super) struct Engine<'a, C> {
    reducer: Reducer<'a, C>,
    elements: Vec<Sparse<C>>,
    /// Each element's size, lead and index, smallest first: the order in which they are tried.
    divisors: Vec<(usize, Id, usize)>,
    pairs: Pairs,
}

impl<'a, C: Scalar> Engine<'a, C> {
    pub(super) fn new(packing: Packing, effort: Effort<'a>) -> Self {
        let (elements, divisors, pairs) = Default::default();
        Self {
            reducer: Reducer::new(packing, effort),
            elements,
            divisors,
            pairs,
        }
    }

    /// Makes the elements a Gröbner basis of an ideal that holds these polynomials too.
    pub(super) fn complete(&mut self, generators: &[Polynomial]) -> Result<(), Halt> {
        let mut pending = self.import(generators)?;
        pending.sort_by(|f, g| {
            g.sugar
                .cmp(&f.sugar)
                .then(self.reducer.table.compare(g.monomials[0], f.monomials[0]))
        });
        for done in 0.. {
            let (sugar, left) = (self.pairs.least_sugar(), self.pairs.waiting.len());
            self.reducer.effort.spend(left / 4)?;
            if let Some(f) = pending.pop_if(|f| sugar.is_none_or(|sugar| f.sugar <= sugar)) {
                self.reducer.load(&f, f.monomials[0])?;
            } else if let Some(pair) = self.pairs.take_first(&self.reducer.table) {
                self.reducer.effort.budget.report(
                    Phase::Pairs { degree: pair.sugar },
                    done,
                    done + left,
                );
                self.load_pair(&pair)?;
            } else {
                break;
            }
            if let Some(remainder) = self.divide()? {
                self.insert(remainder)?;
            }
        }
        Ok(())
    }

    /// Takes polynomials as they are, least lead first, but for those with a redundant lead.
    pub(super) fn adopt(&mut self, basis: &[Polynomial]) -> Result<(), Halt> {
        for f in self.import(basis)? {
            if self.divisor(f.monomials[0]).is_none() {
                self.insert(f)?;
            }
        }
        Ok(())
    }

    /// Whether every pair of the elements reduces to zero.
    pub(super) fn is_complete(&mut self) -> Result<bool, Halt> {
        let pairs = std::mem::take(&mut self.pairs.waiting);
        for (done, pair) in pairs.iter().enumerate() {
            self.reducer
                .effort
                .budget
                .report(Phase::Verifying, done, pairs.len());
            self.load_pair(pair)?;
            if self.divide()?.is_some() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether all of these reduce to zero.
    pub(super) fn contains(&mut self, polynomials: &[Polynomial]) -> Result<bool, Halt> {
        for (done, f) in self.import(polynomials)?.iter().enumerate() {
            self.reducer
                .effort
                .budget
                .report(Phase::Verifying, done, polynomials.len());
            self.reducer.load(f, f.monomials[0])?;
            if self.divide()?.is_some() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The reduced basis, least lead first, once the elements are a Gröbner basis.
    pub(super) fn into_reduced(mut self) -> Result<Vec<Polynomial>, Halt> {
        let mut minimal = std::mem::take(&mut self.pairs.minimal);
        minimal.sort_by(|f, g| self.reducer.table.compare(f.lead, g.lead));
        let elements = std::mem::take(&mut self.elements);
        self.divisors.clear();
        let reduced = |member: &Member| {
            self.reducer.load(&elements[member.element], member.lead)?;
            let f = self
                .divide()?
                .expect("no lesser lead divides a minimal one");
            let exported = self.reducer.export(&f);
            self.add_divisor(f);
            exported
        };
        minimal.iter().map(reduced).collect()
    }

    fn import(&mut self, polynomials: &[Polynomial]) -> Result<Vec<Sparse<C>>, Halt> {
        polynomials
            .iter()
            .filter(|f| !f.is_zero())
            .map(|f| self.reducer.import(f))
            .collect()
    }

    fn insert(&mut self, f: Sparse<C>) -> Result<(), Halt> {
        self.reducer.effort.spend(64 + self.pairs.minimal.len())?;
        self.pairs.insert(
            &mut self.reducer.table,
            self.elements.len(),
            f.monomials[0],
            f.sugar,
        )?;
        self.add_divisor(f);
        Ok(())
    }

    fn add_divisor(&mut self, f: Sparse<C>) {
        let entry = (
            f.coefficients.iter().map(C::size).sum(),
            f.monomials[0],
            self.elements.len(),
        );
        self.divisors.insert(
            self.divisors.partition_point(|other| other.0 <= entry.0),
            entry,
        );
        self.elements.push(f);
    }

    fn divisor(&self, monomial: Id) -> Option<usize> {
        let fitting = self
            .divisors
            .iter()
            .find(|entry| self.reducer.table.divides(entry.1, monomial));
        fitting.map(|entry| entry.2)
    }

    fn load_pair(&mut self, pair: &Pair) -> Result<(), Halt> {
        let [f, g] = pair.members.map(|member| &self.elements[member.element]);
        self.reducer.load(f, pair.lcm)?;
        self.reducer.cancel(g)
    }

    fn divide(&mut self) -> Result<Option<Sparse<C>>, Halt> {
        while let Some(lead) = self.reducer.lead() {
            self.reducer.effort.spend(8 + self.divisors.len() / 4)?;
            match self.divisor(lead) {
                Some(element) => self.reducer.cancel(&self.elements[element])?,
                None => self.reducer.settle(),
            }
        }
        self.reducer.remainder()
    }
}
