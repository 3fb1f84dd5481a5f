//! Chooses how to pose a claim, so that its run is one that a class can follow.
//!
//! Each way is tried by running it. Trials count and do not time, so that a link opens on the same
//! run on every machine.

mod posing;
mod trial;

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use porism_algebra::{Budget, Labelled, Order, Stop};
use porism_prover::Route;
use porism_theorems::{Claim, Verdict};

use crate::lessons;
use crate::options::Method;
use crate::problem::Problem;
use crate::textbook::Textbook;
use trial::{CLASS, Limits, PLAIN, Trial};

/// A run of at most this effort is taken without a look at the other ways.
const COMFORTABLE: usize = 30;
/// In a ring, refuting ends in the clearer conclusion, so it is preferred up to this many steps.
const SHORT: usize = 24;

/// Which inequations become generators.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Inequations {
    None,
    Stated,
    /// Those, and the conditions of the verdict.
    Proved,
}

/// One way to put a claim to Buchberger's algorithm.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Posing {
    pub(super) method: Method,
    inequations: Inequations,
    is_lex: bool,
}

const fn divide(inequations: Inequations, is_lex: bool) -> Posing {
    Posing {
        method: Method::Divide,
        inequations,
        is_lex,
    }
}

const DIVIDE: Posing = divide(Inequations::Stated, true);
const REFUTE: Posing = Posing {
    method: Method::Refute,
    inequations: Inequations::Proved,
    is_lex: false,
};

/// The ways to pose a claim about a figure, the clearest first. Dividing keeps every element a
/// curve of the figure, and lex order solves for one coordinate at a time.
const POSINGS: [Posing; 7] = [
    divide(Inequations::None, true),
    divide(Inequations::None, false),
    DIVIDE,
    divide(Inequations::Stated, false),
    divide(Inequations::Proved, true),
    divide(Inequations::Proved, false),
    REFUTE,
];

/// A claim, and what has been found out about the ways to play it.
pub(super) struct Methods {
    pub(super) claim: Rc<Claim>,
    pub(super) lines: Rc<[usize]>,
    /// The claim as stated, and as proved.
    books: OnceCell<[Textbook; 2]>,
    chosen: RefCell<Vec<(Method, Option<Posing>)>>,
}

impl Methods {
    pub(super) fn new(claim: Rc<Claim>, lines: Vec<usize>) -> Self {
        Self {
            claim,
            lines: lines.into(),
            books: OnceCell::new(),
            chosen: RefCell::default(),
        }
    }

    /// Whether the proof to show is one by signs. A claim about order or size has no other.
    pub(super) fn goes_by_signs(&self, method: Method, budget: &Budget) -> bool {
        self.claim.is_real()
            || matches!(method, Method::Auto | Method::Split) && {
                let decision = self.claim.decision(budget);
                decision.is_over_the_reals && decision.real_proof().is_some()
            }
    }

    /// The posing that a method stands for, or `None` for the triangular route.
    pub(super) fn choose(&self, method: Method, budget: &Budget) -> Option<Posing> {
        if let Some(&(_, known)) = self.chosen.borrow().iter().find(|(own, _)| *own == method) {
            return known;
        }
        let posing = match method {
            Method::Triangular => None,
            Method::Refute => Some(REFUTE),
            _ if !self.claim.is_about_a_figure() => self.plain_choice(method, budget),
            Method::Divide => Some(self.easiest(&POSINGS[..6], budget).unwrap_or(DIVIDE)),
            _ => self
                .easiest(&POSINGS, budget)
                .or_else(|| self.last_resort(budget)),
        };
        // A choice that the clock cut short might be made otherwise with more time.
        if budget.check().is_ok() {
            self.chosen.borrow_mut().push((method, posing));
        }
        posing
    }

    pub(super) fn problem(&self, posing: Posing, budget: &Budget) -> Result<Problem, Stop> {
        let order = if posing.is_lex {
            Order::Lex
        } else {
            Order::Grevlex
        };
        let verdict = self.claim.decision(budget).verdict;
        Ok(posing::pose(
            self.book(posing, budget)?,
            posing.method,
            order,
            verdict,
        ))
    }

    /// How many steps now come before those of the first release's run, if that is still the run.
    pub(super) fn steps_inserted(
        &self,
        method: Method,
        budget: &Budget,
    ) -> Result<Option<usize>, Stop> {
        Ok(
            match (
                self.plain_choice(method, budget),
                self.choose(method, budget),
            ) {
                (None, None) => Some(0),
                (Some(old), Some(new)) if self.are_alike(old, new, budget) => {
                    let problem = self.problem(new, budget)?;
                    (!problem.is_settled_by_substitution()).then(|| lessons::of(&problem).len())
                }
                _ => None,
            },
        )
    }

    fn book(&self, posing: Posing, budget: &Budget) -> Result<Textbook, Stop> {
        let [stated, proved] = match self.books.get() {
            Some(books) => books,
            None => {
                let read = |conditions| -> Result<Textbook, Stop> {
                    let (statement, gloss) = self.claim.glossed(conditions, budget)?;
                    Ok(Textbook::new(
                        statement,
                        gloss,
                        conditions,
                        self.lines.clone(),
                    ))
                };
                let (mut stated, proved) =
                    (read(&[])?, read(&self.claim.decision(budget).conditions)?);
                if stated.statement.ring.variables() == proved.statement.ring.variables() {
                    stated.conditions.clone_from(&proved.conditions);
                }
                self.books.get_or_init(|| [stated, proved])
            }
        };
        let book = if posing.inequations == Inequations::Proved {
            proved
        } else {
            stated
        };
        // Over Q(u), what is in the free variables alone is invertible already.
        let is_invertible = |Labelled { polynomial: d, .. }: &Labelled| {
            !d.is_zero()
                && d.variables()
                    .iter()
                    .all(|v| book.statement.free.contains(v))
        };
        Ok(book.keeping(|d| match posing.method {
            Method::Divide => posing.inequations != Inequations::None && !is_invertible(d),
            _ => true,
        }))
    }

    /// Whether two posings come to the same run.
    fn are_alike(&self, a: Posing, b: Posing, budget: &Budget) -> bool {
        let inequations = |posing| {
            let book = self.book(posing, budget).ok()?;
            Some(porism_algebra::unlabelled(&book.statement.inequations))
        };
        (a.method, a.is_lex) == (b.method, b.is_lex) && inequations(a) == inequations(b)
    }

    fn is_true(&self, budget: &Budget) -> bool {
        matches!(
            self.claim.decision(budget).verdict,
            Verdict::Proved | Verdict::Partly
        )
    }

    /// A trial of the run, if it keeps to the limits and tells the verdict's story.
    fn trial(&self, posing: Posing, limits: &Limits, budget: &Budget) -> Option<Trial> {
        let trial = trial::run(self.problem(posing, budget).ok()?, limits, budget)?;
        (trial.proves == self.is_true(budget)).then_some(trial)
    }

    /// The first of these whose run is comfortable, or else the easiest that a class can follow.
    fn easiest(&self, posings: &[Posing], budget: &Budget) -> Option<Posing> {
        // A run that fails for want of a stated hypothesis would say nothing about the claim.
        let is_fair =
            |posing: &Posing| posing.inequations != Inequations::None || self.is_true(budget);
        let posings = Vec::from_iter(posings.iter().copied().filter(is_fair));
        let mut best: Option<(usize, Posing)> = None;
        for (index, &posing) in posings.iter().enumerate() {
            let is_new = !posings[..index]
                .iter()
                .any(|&old| self.are_alike(old, posing, budget));
            if is_new
                && best.is_none_or(|(effort, _)| effort > COMFORTABLE)
                && let Some(trial) = self.trial(posing, &CLASS, budget)
                && best.is_none_or(|(effort, _)| trial.effort() < effort)
            {
                best = Some((trial.effort(), posing));
            }
        }
        best.map(|(_, posing)| posing)
    }

    /// The choice between the two methods as a book gives them, in the orders that it gives.
    fn plain_choice(&self, method: Method, budget: &Budget) -> Option<Posing> {
        match method {
            Method::Triangular => None,
            Method::Refute => Some(REFUTE),
            Method::Divide => Some(DIVIDE),
            Method::Auto | Method::Split => {
                let rank =
                    |posing| Some((self.trial(posing, &PLAIN, budget)?.steps.max(SHORT), posing));
                let ranked = [REFUTE, DIVIDE].into_iter().filter_map(rank);
                let best = ranked.min_by_key(|&(steps, _)| steps);
                best.map(|(_, posing)| posing)
                    .or_else(|| self.last_resort(budget))
            }
        }
    }

    fn last_resort(&self, budget: &Budget) -> Option<Posing> {
        let is_triangular = self.claim.decision(budget).route() == Some(Route::Triangular);
        (!is_triangular).then(|| if self.is_true(budget) { REFUTE } else { DIVIDE })
    }
}
