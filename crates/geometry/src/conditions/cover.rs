//! Which conditions follow from which, in real figures.
//!
//! A condition's value is a product of factors. If it holds, and its denominator is known not to
//! vanish, then no factor of its numerator vanishes; and if none does, it holds.
//!
//! Values in the construction are those of every figure. Values in a case of the proof are those
//! of a figure only once the conditions that lead to that case are known to hold, so these must
//! never be dropped on the strength of them.

use std::collections::BTreeSet;
use std::rc::Rc;

use porism_algebra::Budget;
use porism_algebra::integral::IntPoly;
use porism_algebra::sort::sort_by_key;

use crate::figure::{Figure, Id};
use crate::prover::Proof;
use crate::prover::ledger::{Inequation, Ledger, Standing};
use crate::prover::solution::Solution;
use crate::prover::value::{Factor, Value};
use crate::wording::Wording;

/// With more cases than this, conditions are not compared by their values in them.
const MOST_CASES: usize = 8;
/// No multiplication of more pairs of terms is done just to drop a condition.
const LARGEST_PRODUCT: usize = 20_000;

/// A condition's values in one view, where they were cheap to find.
#[derive(Default)]
struct Values {
    whole: Option<Value>,
    parts: Vec<Value>,
}

/// The most that may be called on to show that a condition follows from others.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Grounds {
    Words,
    Construction,
    Cases,
}

pub(super) struct Entry {
    inequation: Inequation,
    /// Whether the conditions shown must imply it.
    required: bool,
    /// Whether it is among the user's own hypotheses.
    given: bool,
    /// Whether it may be shown.
    eligible: bool,
    grounds: Grounds,
    /// See [`Proof::level`].
    level: usize,
    /// One for each view.
    values: Vec<Values>,
}

impl Entry {
    pub(crate) fn new(
        inequation: Inequation,
        required: bool,
        given: bool,
        grounds: Grounds,
    ) -> Self {
        let eligible = required && inequation.wording != Wording::Implied;
        Self {
            inequation,
            required,
            given,
            eligible,
            grounds,
            level: 0,
            values: Vec::new(),
        }
    }
}

/// The construction, or a case of the proof.
struct View {
    solution: Solution,
    grounds: Grounds,
    /// The factors of the required conditions.
    needed: BTreeSet<Factor>,
}

pub(super) struct Cover<'a> {
    figure: &'a Figure,
    proof: &'a Proof,
    views: Vec<View>,
    entries: Vec<Entry>,
}

fn numerator(value: &Value) -> impl Iterator<Item = Factor> {
    value
        .factors()
        .filter(|&(_, n)| n > 0)
        .map(|(factor, _)| factor)
}

impl<'a> Cover<'a> {
    pub(crate) fn new(figure: &'a Figure, proof: &'a Proof, budget: &Budget) -> Self {
        let cases = Some(proof.solutions())
            .filter(|cases| cases.len() <= MOST_CASES)
            .unwrap_or_default();
        // With no assumptions, it would show little that the cases do not.
        let construction = (!proof.problem.constraints.is_empty())
            .then(|| (proof.construction(budget), Grounds::Construction));
        let view = |(mut solution, grounds): (Solution, Grounds)| {
            solution.tower.largest = LARGEST_PRODUCT;
            View {
                solution,
                grounds,
                needed: BTreeSet::new(),
            }
        };
        let cases = cases.into_iter().map(|case| (case, Grounds::Cases));
        Self {
            figure,
            proof,
            views: construction.into_iter().chain(cases).map(view).collect(),
            entries: Vec::new(),
        }
    }

    fn evaluate(&mut self, entry: &mut Entry, ledger: &Ledger) {
        let Inequation {
            parts, polynomial, ..
        } = &entry.inequation;
        let in_view = |view: &mut View| {
            let mut value = |polynomial: &Rc<IntPoly>| {
                view.solution
                    .evaluate(ledger, polynomial)
                    .ok()
                    .filter(|value| !value.is_zero())
            };
            Values {
                parts: parts.iter().filter_map(&mut value).collect(),
                whole: value(polynomial),
            }
        };
        entry.values = self.views.iter_mut().map(in_view).collect();
        entry.level = self.proof.level(ledger, polynomial);
    }

    pub(crate) fn add(&mut self, mut entry: Entry, ledger: &Ledger) {
        self.evaluate(&mut entry, ledger);
        for (view, values) in self.views.iter_mut().zip(&entry.values) {
            let Some(whole) = &values.whole else { continue };
            view.needed.extend(numerator(whole));
            for (factor, _) in whole.factors() {
                // Finding an inverse files away a multiple of the factor that has no root in it.
                drop(view.solution.tower.inverse(factor));
            }
        }
        self.entries.push(entry);
    }

    /// Offers a statement as a name for some factors. It may be shown if it asks for no others.
    pub(crate) fn offer(&mut self, inequation: Inequation, ledger: &Ledger) {
        let mut entry = Entry::new(inequation, false, false, Grounds::Cases);
        self.evaluate(&mut entry, ledger);
        for (view, values) in self.views.iter().zip(&entry.values) {
            let Some(whole) = &values.whole else {
                match view.grounds {
                    Grounds::Cases => return,
                    _ => continue,
                }
            };
            let is_open = |&factor: &Factor| !is_nonzero(&view.solution, factor, &BTreeSet::new());
            let asked = Vec::from_iter(numerator(whole).filter(is_open));
            entry.eligible |=
                !asked.is_empty() && asked.iter().all(|factor| view.needed.contains(factor));
        }
        // That two points differ may follow from other words, and then tells of more factors.
        if entry.eligible || entry.inequation.parts.len() > 1 {
            self.entries.push(entry);
        }
    }

    /// Eligible conditions that imply all the required ones, and of which none can be spared.
    pub(crate) fn shown(&self) -> Vec<&Inequation> {
        let entries = &self.entries;
        let mut shown: BTreeSet<usize> = (0..entries.len())
            .filter(|&i| entries[i].eligible)
            .collect();
        let plainness = |i: usize| match entries[i].inequation.wording {
            _ if entries[i].given => 0,
            Wording::Triangle(points) if points.iter().all(|&id| self.figure.is_movable(id)) => 1,
            Wording::Apart(points) if points.iter().all(|&id| self.figure.is_movable(id)) => 2,
            Wording::Parametrised { .. } => 2,
            Wording::Unlike(_, [a, _, c, _]) => 4 + u8::from(a != c),
            Wording::Unnamed => 6,
            _ => 3,
        };
        let mut order = Vec::from_iter(shown.iter().copied());
        sort_by_key(&mut order, |&i| (plainness(i), !entries[i].required));
        let first = self
            .views
            .partition_point(|view| view.grounds != Grounds::Cases);
        for &i in order.iter().rev().filter(|&&i| !entries[i].given) {
            shown.remove(&i);
            if !(first..self.views.len().max(first + 1)).all(|case| self.suffice(&shown, case)) {
                shown.insert(i);
            }
        }
        order
            .into_iter()
            .filter(|i| shown.contains(i))
            .map(|i| &entries[i].inequation)
            .collect()
    }

    /// Which conditions the shown and the given ones say in so many words.
    fn said(&self, shown: &BTreeSet<usize>) -> Vec<bool> {
        let entries = &self.entries;
        let said = shown
            .iter()
            .map(|&i| &entries[i])
            .chain(entries.iter().filter(|entry| entry.given));
        let said = Vec::from_iter(said.map(|entry| &entry.inequation.wording));
        let apart: BTreeSet<[Id; 2]> = said
            .iter()
            .flat_map(|wording| self.pairs_apart(wording))
            .collect();
        let by_words = |(i, entry): (usize, &Entry)| match (
            &entry.inequation.wording,
            entry.inequation.wording.pair(),
        ) {
            (_, Some(pair)) => apart.contains(&pair),
            (Wording::Unnamed, _) => shown.contains(&i),
            (wording @ Wording::NotStraight(points), _) => {
                said.contains(&wording) || said.contains(&&Wording::triangle(*points))
            }
            (wording @ &Wording::Defined(id), _) => {
                said.contains(&wording) || said.contains(&&Wording::Proper(id))
            }
            (wording, _) => said.contains(&wording),
        };
        entries.iter().enumerate().map(by_words).collect()
    }

    /// Whether the shown conditions imply the required ones, going by the construction and by
    /// the view `case`, as far as there are such.
    fn suffice(&self, shown: &BTreeSet<usize>, case: usize) -> bool {
        let (entries, mut holds) = (&self.entries, self.said(shown));
        let views = self
            .views
            .iter()
            .enumerate()
            .filter(|(i, view)| *i == case || view.grounds != Grounds::Cases);
        let mut views = Vec::from_iter(views.map(|(i, view)| (i, view, BTreeSet::new())));
        let mut changed = true;
        while std::mem::take(&mut changed) {
            let open = Vec::from_iter(
                entries
                    .iter()
                    .zip(&holds)
                    .filter(|&(entry, holds)| !holds && entry.eligible && entry.required)
                    .map(|(entry, _)| entry),
            );
            let first_open = open.iter().map(|entry| entry.inequation.stage).min();
            // What a construction needs holds in whatever is a figure at all.
            let leads_to_case = |entry: &&&Entry| {
                matches!(
                    entry.inequation.standing,
                    Standing::Chosen | Standing::Stated
                )
            };
            let level = |entry: &&Entry| {
                if entry.grounds == Grounds::Cases {
                    entry.level
                } else {
                    0
                }
            };
            let reached = open.iter().filter(leads_to_case).map(level).min();
            for (entry, holds) in entries.iter().zip(&mut holds) {
                let is_implied = entry.inequation.wording == Wording::Implied;
                let mut follows =
                    is_implied && first_open.is_none_or(|stage| stage > entry.inequation.stage);
                for (i, view, nonzero) in &mut views {
                    if view.grounds == Grounds::Cases
                        && reached.is_some_and(|level| level < entry.level)
                    {
                        continue;
                    }
                    let Values { whole, parts } = &entry.values[*i];
                    let is_known = |factor| is_nonzero(&view.solution, factor, nonzero);
                    follows |= !*holds
                        && !is_implied
                        && view.grounds <= entry.grounds
                        && parts
                            .iter()
                            .chain(whole)
                            .any(|value| value.powers.keys().copied().all(is_known));
                    if let Some(whole) = whole
                        && *holds
                        && whole.factors().all(|(factor, n)| n > 0 || is_known(factor))
                    {
                        numerator(whole).for_each(|factor| changed |= nonzero.insert(factor));
                    }
                }
                (*holds, changed) = (*holds || follows, changed || follows && !*holds);
            }
        }
        entries
            .iter()
            .zip(holds)
            .all(|(entry, holds)| holds || !entry.required)
    }

    /// The pairs of points that a condition says, or takes for granted, to differ.
    fn pairs_apart(&self, wording: &Wording) -> Vec<[Id; 2]> {
        let through_two = |id: &Id| {
            self.figure
                .construction(*id)
                .is_some_and(|entry| ["line", "perpendicular_bisector"].contains(&entry.name))
        };
        match *wording {
            Wording::Triangle([a, b, c]) => vec![[a, b], [a, c], [b, c]],
            Wording::Crossing(lines) => {
                let joins = lines
                    .into_iter()
                    .flat_map(|line| self.figure.support(line))
                    .filter(through_two);
                joins
                    .filter_map(|line| {
                        Wording::apart(
                            self.figure.arguments(line)[0],
                            self.figure.arguments(line)[1],
                        )
                        .pair()
                    })
                    .collect()
            }
            _ => Vec::from_iter(wording.pair()),
        }
    }
}

/// Whether a factor is among those known not to vanish, or is a sum of squares of which one is.
fn is_nonzero(case: &Solution, factor: Factor, known: &BTreeSet<Factor>) -> bool {
    let tower = &case.tower;
    let is_known = |index| {
        tower
            .variable(index)
            .powers
            .keys()
            .all(|factor| known.contains(factor))
    };
    let is_sum_of_squares = || {
        let polynomial = tower.polynomial(factor);
        tower.height(factor) == 0
            && polynomial
                .terms()
                .all(|(exponents, c)| !c.is_negative() && exponents.iter().all(|n| n % 2 == 0))
            && polynomial.terms().any(|(exponents, _)| {
                (0..exponents.len()).all(|index| exponents[index] == 0 || is_known(index))
            })
    };
    let has_nonzero_norm = || {
        tower.norm(factor).is_some_and(|norm| {
            norm.powers
                .keys()
                .all(|&factor| is_nonzero(case, factor, known))
        })
    };
    known.contains(&factor)
        || is_sum_of_squares()
        || has_nonzero_norm()
        || tower.is_field && tower.is_constant(factor)
}
