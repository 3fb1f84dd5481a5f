//! Counts work, so that the budget is polled about every tenth of a millisecond.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::rc::Rc;

use porism_algebra::integral::{Factors, IntPoly};
use porism_algebra::{Budget, Stop};

/// The work between two polls. The unit is about a nanosecond.
const BETWEEN_POLLS: u64 = 100_000;

/// A budget, with the costly results that the cases of one problem share.
pub(crate) struct Work<'a> {
    pub budget: &'a Budget,
    done: Cell<u64>,
    factors: RefCell<BTreeMap<IntPoly, Rc<Factors>>>,
    resultants: RefCell<BTreeMap<(IntPoly, IntPoly, usize), IntPoly>>,
}

impl<'a> Work<'a> {
    pub(crate) fn new(budget: &'a Budget) -> Result<Self, Stop> {
        budget.check()?;
        Ok(Self {
            budget,
            done: Cell::new(0),
            factors: RefCell::default(),
            resultants: RefCell::default(),
        })
    }

    fn spend(&self, work: u64) -> Result<(), Stop> {
        let done = self.done.get().saturating_add(work);
        self.done.set(done % BETWEEN_POLLS);
        (0..(done / BETWEEN_POLLS).min(1000)).try_for_each(|_| self.budget.check())
    }

    /// Pays for sums of numbers with so many bits.
    pub(crate) fn sums(&self, count: usize, bits: u64) -> Result<(), Stop> {
        self.spend(count as u64 * (20 + bits / 64))
    }

    /// Pays for products of numbers with so many bits.
    pub(crate) fn products(&self, count: usize, a: u64, b: u64) -> Result<(), Stop> {
        self.spend((count as u64).saturating_mul(100 + (1 + a / 64) * (1 + b / 64)))
    }

    pub(crate) fn mul(&self, f: &IntPoly, g: &IntPoly) -> Result<IntPoly, Stop> {
        let is_small = |f: &IntPoly| f.degrees().iter().all(|&degree| degree < 1 << 16);
        match f.len().saturating_mul(g.len()) {
            pairs @ ..2000 if is_small(f) && is_small(g) => {
                self.products(pairs + 3, f.height(), g.height())?;
                Ok(f * g)
            }
            _ => f.mul_within(g, self.budget),
        }
    }

    pub(crate) fn pow(&self, f: &IntPoly, exponent: usize) -> Result<IntPoly, Stop> {
        (0..exponent).try_fold(IntPoly::one(), |power, _| self.mul(&power, f))
    }

    /// The coefficients of the powers of a variable, unless there are absurdly many.
    pub(crate) fn coefficients(&self, f: &IntPoly, variable: usize) -> Result<Vec<IntPoly>, Stop> {
        self.admit(f)?;
        self.sums(4 * (f.len() + f.degree(variable) as usize), f.height())?;
        Ok(f.coefficients(variable))
    }

    /// Refuses a polynomial whose degree is too high for a table of powers.
    pub(crate) fn admit(&self, f: &IntPoly) -> Result<(), Stop> {
        match f.degrees().iter().all(|&degree| degree < 1 << 16) {
            true => Ok(()),
            false => Err(Stop::Memory),
        }
    }

    pub(crate) fn factor(&self, f: &IntPoly) -> Result<Rc<Factors>, Stop> {
        self.sums(10 + f.len(), f.height())?;
        if let Some(known) = self.factors.borrow().get(f) {
            return Ok(known.clone());
        }
        let found = Rc::new(match f.primitive() {
            (constant, _) if f.is_constant() => Factors {
                constant,
                factors: Vec::new(),
            },
            (constant, primitive) if f.total_degree() == 1 => Factors {
                constant,
                factors: vec![(primitive, 1)],
            },
            _ => f.factor(self.budget)?,
        });
        self.factors.borrow_mut().insert(f.clone(), found.clone());
        Ok(found)
    }

    /// The resultant, up to its sign.
    pub(crate) fn resultant(&self, f: &IntPoly, g: &IntPoly, v: usize) -> Result<IntPoly, Stop> {
        let key = (f.min(g).clone(), f.max(g).clone(), v);
        if let Some(known) = self.resultants.borrow().get(&key) {
            return Ok(known.clone());
        }
        let found = f.resultant(g, v, self.budget)?;
        self.resultants.borrow_mut().insert(key, found.clone());
        Ok(found)
    }
}
