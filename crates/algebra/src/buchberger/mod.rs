//! The classroom route: Buchberger's algorithm as a machine that takes one step at a time.
//!
//! It follows Cox, Little and O'Shea, chapter 2, §7 and §10:
//!
//! ```text
//! while a pair (f, g) is waiting:                                  select
//!     unless a criterion rules it out:
//!         form S(f, g)                                             combine
//!         divide it by the basis                                   divide
//!         if the remainder is not 0, add it, and queue its pairs   conclude
//! drop each element whose leading term another's divides           minimise
//! make each monic, and replace it by its remainder by the others   reduce
//! ```
//!
//! Over Z, some pairs also give a gcd combination, and the result is a strong basis.

mod elements;
mod membership;
mod queue;
mod step;
mod strong;

pub use step::{Counts, Criterion, Pair, PairKind, Reduction, Selection, Step, Strategy};
pub(crate) use strong::strong_basis;

use crate::budget::unlimited;
use crate::{Budget, Division, Phase, Polynomial, Ring, Stop, Term};
use elements::Elements;
use queue::Queue;

/// A run of Buchberger's algorithm that can be paused, cloned and resumed.
///
/// The generators are the elements 0, 1, …, and each new element takes the next index. An element
/// keeps its index for good. A zero generator has one too, but is never in the basis.
///
/// # Watching a run
///
/// Each call of [`step`](Self::step) does one thing that one would write down by hand, and says
/// what. Here the S-polynomial of xy − 1 and x − y leaves the one new element:
///
/// ```
/// use porism_algebra::{Buchberger, Budget, Domain, Order, Ring, Step, Strategy};
///
/// let ring = Ring::new(Domain::Rationals, ["x", "y"], Order::Lex);
/// let (x, y) = (ring.variable(0), ring.variable(1));
/// let generators = [ring.sub(&ring.mul(&x, &y), &ring.one()), ring.sub(&x, &y)];
/// let mut run = Buchberger::new(&ring, &generators, Strategy::default());
/// while let Some(step) = run.step(&Budget::unlimited())? {
///     if let Step::Added { index, .. } = step {
///         assert_eq!(ring.text(run.element(index)), "y^2 - 1");
///     }
/// }
/// assert_eq!(run.basis().len(), 2);
/// # Ok::<(), porism_algebra::Stop>(())
/// ```
///
/// # Comparing strategies
///
/// A [`Strategy`] changes the work and never the result. Without the criteria, no pair is skipped:
///
/// ```
/// # use porism_algebra::{Buchberger, Budget, Domain, Order, Ring, Strategy};
/// # let ring = Ring::new(Domain::Rationals, ["x", "y"], Order::Lex);
/// # let (x, y) = (ring.variable(0), ring.variable(1));
/// # let generators = [ring.sub(&ring.mul(&x, &y), &ring.one()), ring.sub(&x, &y)];
/// let plain = Strategy { coprime: false, chain: false, ..Strategy::default() };
/// let [mut slow, mut quick] =
///     [plain, Strategy::default()].map(|strategy| Buchberger::new(&ring, &generators, strategy));
/// let budget = Budget::unlimited();
/// assert_eq!(slow.finish(&budget)?, quick.finish(&budget)?);
/// assert!(quick.counts().combined < slow.counts().combined);
/// # Ok::<(), porism_algebra::Stop>(())
/// ```
///
/// # Choosing by hand
///
/// [`pairs`](Self::pairs) lists what is waiting, and [`choose`](Self::choose) brings one pair to
/// the front. To try a choice and go back, clone the run.
#[derive(Clone, Debug)]
pub struct Buchberger {
    ring: Ring,
    elements: Elements,
    queue: Queue,
    next: Task,
    /// The long division under way, if there is one.
    division: Option<Division>,
    counts: Counts,
}

#[derive(Clone, Debug)]
enum Task {
    Select,
    Combine(Pair),
    Divide(Pair, [Term; 2]),
    Minimise,
    /// Look for an element to reduce, from this index on.
    Reduce(usize),
    DivideElement(usize),
    /// An exponent overflowed, which no other budget would mend.
    Fail(Stop),
    Nothing,
}

impl Buchberger {
    /// A run that has queued the pairs of these generators, and taken no step.
    pub fn new(ring: &Ring, generators: &[Polynomial], strategy: Strategy) -> Self {
        let mut run = Self {
            ring: ring.clone(),
            elements: Elements::default(),
            queue: Queue::new(strategy),
            next: Task::Select,
            division: None,
            counts: Counts::default(),
        };
        for f in generators {
            run.elements.push(f.clone(), f.total_degree());
        }
        run.queue.admit(ring, &run.elements, 0);
        run
    }

    /// Takes one step, or none after [`Step::Finished`]. A run that the budget stopped has lost
    /// nothing, and goes on when it is given another.
    pub fn step(&mut self, budget: &Budget) -> Result<Option<Step>, Stop> {
        budget.check()?;
        let step = match self.next {
            Task::Select => self.select(budget),
            Task::Combine(ref pair) => self.combine(pair.clone(), budget)?,
            Task::Divide(..) => self
                .divide(None, budget)?
                .unwrap_or_else(|| self.conclude()),
            Task::Minimise => self.minimise(),
            Task::Reduce(start) => self.reduce(start),
            Task::DivideElement(index) => self
                .divide(Some(index), budget)?
                .unwrap_or_else(|| self.replace(index)),
            Task::Fail(stop) => return Err(stop),
            Task::Nothing => return Ok(None),
        };
        self.counts.record(&step);
        Ok(Some(step))
    }

    fn select(&mut self, budget: &Budget) -> Step {
        if let Some(index) = self
            .elements
            .unit(&self.ring)
            .filter(|_| self.queue.len() > 0)
        {
            return Step::UnitFound {
                index,
                discarded: self.queue.clear(),
            };
        }
        let Some(pair) = self.queue.pop() else {
            self.next = Task::Minimise;
            return Step::Complete;
        };
        let done = self.counts.combined as usize;
        budget.report(
            Phase::Pairs {
                degree: pair.lcm.degree(),
            },
            done,
            done + self.queue.len() + 1,
        );
        if let Some(criterion) = self.queue.criterion(&self.ring, &self.elements, &pair) {
            return Step::Skipped { pair, criterion };
        }
        self.next = Task::Combine(pair.clone());
        Step::Chosen { pair }
    }

    fn combine(&mut self, pair: Pair, budget: &Budget) -> Result<Step, Stop> {
        let (multipliers, polynomial) = self.elements.combine(&self.ring, &pair, budget)?;
        self.division = Some(Division::new(polynomial.clone(), self.elements.count()));
        self.next = Task::Divide(pair.clone(), multipliers.clone());
        Ok(Step::Combined {
            pair,
            multipliers,
            polynomial,
        })
    }

    /// The next line of the division by all elements but `except`, if it has one.
    fn divide(&mut self, except: Option<usize>, budget: &Budget) -> Result<Option<Step>, Stop> {
        let division = self.division.as_mut().expect("a division is under way");
        let mut divisors = self
            .elements
            .iter()
            .filter(|&(index, _)| Some(index) != except);
        // Rational functions can be slow enough to need stopping halfway through a line, which
        // then must not count. With other coefficients a line always runs to its end.
        let line = if self.ring.domain().parameters().is_empty() {
            let line = division.step_among(&self.ring, &mut divisors, unlimited());
            line.inspect_err(|&stop| self.next = Task::Fail(stop))?
        } else {
            let mut attempt = division.clone();
            let line = attempt.step_among(&self.ring, &mut divisors, budget)?;
            *division = attempt;
            line
        };
        Ok(line.map(Step::Divided))
    }

    fn conclude(&mut self) -> Step {
        let Task::Divide(pair, multipliers) = std::mem::replace(&mut self.next, Task::Select)
        else {
            unreachable!("only the division of a pair is concluded")
        };
        let (quotients, remainder) = self.end_division();
        let reduction = Reduction {
            pair,
            multipliers,
            quotients,
            remainder,
        };
        if reduction.remainder.is_zero() {
            return Step::Vanished(reduction);
        }
        let sugar = (reduction.quotients.iter())
            .map(|(divisor, quotient)| quotient.total_degree() + self.elements.sugar(*divisor))
            .fold(reduction.pair.sugar, u64::max);
        let index = self.elements.push(reduction.remainder.clone(), sugar);
        self.queue.admit(&self.ring, &self.elements, index);
        Step::Added { index, reduction }
    }

    fn minimise(&mut self) -> Step {
        let (ring, elements) = (&self.ring, &mut self.elements);
        if let Some((index, by)) = elements.redundant(ring) {
            elements.remove(index);
            Step::Dropped { index, by }
        } else if let Some((index, factor)) = elements.unscaled(ring) {
            elements.replace(index, ring.monic(elements.get(index)));
            Step::Scaled { index, factor }
        } else {
            self.reduce(0)
        }
    }

    /// Begins to divide the first element from `start` on that the others can reduce.
    fn reduce(&mut self, start: usize) -> Step {
        let Some(index) = self.elements.reducible(&self.ring, start) else {
            self.next = Task::Nothing;
            return Step::Finished;
        };
        let dividend = self.elements.get(index).clone();
        self.division = Some(Division::new(dividend, self.elements.count()));
        self.next = Task::DivideElement(index);
        Step::Reducing { index }
    }

    fn replace(&mut self, index: usize) -> Step {
        let (quotients, remainder) = self.end_division();
        self.elements.replace(index, remainder);
        self.next = Task::Reduce(index + 1);
        Step::Reduced { index, quotients }
    }

    fn end_division(&mut self) -> (Vec<(usize, Polynomial)>, Polynomial) {
        let division = self.division.take().expect("a division is under way");
        let quotients = division.quotients.into_iter().enumerate();
        (
            quotients
                .filter(|(_, quotient)| !quotient.is_zero())
                .collect(),
            division.remainder,
        )
    }

    /// Takes all remaining steps, and gives the reduced basis.
    pub fn finish(&mut self, budget: &Budget) -> Result<Vec<Polynomial>, Stop> {
        while self.step(budget)?.is_some() {}
        Ok(self.basis())
    }

    /// Moves the pair of these two elements to the front of the queue, if it is waiting.
    pub fn choose(&mut self, i: usize, j: usize) -> bool {
        self.queue.promote(i.min(j), i.max(j))
    }

    /// The ring of its elements.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The element of this index, even if it has been dropped.
    pub fn element(&self, index: usize) -> &Polynomial {
        self.elements.get(index)
    }

    /// The elements now in the basis, with their indices, oldest first.
    pub fn elements(&self) -> impl Iterator<Item = (usize, &Polynomial)> {
        self.elements.iter()
    }

    /// The elements now in the basis, least leading monomial first.
    pub fn basis(&self) -> Vec<Polynomial> {
        self.ring
            .sorted_by_lead(self.elements().map(|(_, g)| g.clone()).collect())
    }

    /// The waiting pairs, in the order in which they would be taken.
    pub fn pairs(&self) -> impl ExactSizeIterator<Item = &Pair> {
        self.queue.iter()
    }

    /// The long division under way. Its quotients are indexed as the elements are.
    pub fn division(&self) -> Option<&Division> {
        self.division.as_ref()
    }

    /// The work done so far.
    pub fn counts(&self) -> Counts {
        self.counts
    }
}
