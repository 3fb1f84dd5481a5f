//! Which conditions follow from which, in real figures.
//!
//! A condition's value is a product of factors. If it holds, and its denominator is known not to
//! vanish, then no factor of its numerator vanishes; and if none does, it holds.

use std::collections::BTreeSet;
use std::rc::Rc;

use porism_algebra::integral::IntPoly;

use crate::figure::{Figure, Id};
use crate::prover::ledger::{Inequation, Ledger};
use crate::prover::solution::Solution;
use crate::prover::value::{Factor, Value};
use crate::wording::Wording;

/// With more cases than this, conditions are compared by their words alone.
const MOST_CASES: usize = 8;
/// No multiplication of more pairs of terms is done just to drop a condition.
const LARGEST_PRODUCT: usize = 20_000;

/// A condition's values in one case of the proof, where they were cheap to find.
#[derive(Default)]
struct Values {
    whole: Option<Value>,
    parts: Vec<Value>,
}

pub(super) struct Entry {
    inequation: Inequation,
    /// Whether the conditions shown must imply it.
    required: bool,
    /// Whether it is among the user's own hypotheses.
    given: bool,
    /// Whether it may be shown.
    eligible: bool,
    values: Vec<Values>,
}

impl Entry {
    pub fn new(inequation: Inequation, required: bool, given: bool) -> Self {
        let eligible = required && inequation.wording != Wording::Implied;
        Self {
            inequation,
            required,
            given,
            eligible,
            values: Vec::new(),
        }
    }
}

pub(super) struct Cover<'a> {
    figure: &'a Figure,
    cases: Vec<Solution>,
    entries: Vec<Entry>,
    /// The factors of the required conditions, in the first case.
    needed: BTreeSet<Factor>,
}

fn numerator(value: &Value) -> impl Iterator<Item = Factor> {
    value
        .factors()
        .filter(|&(_, n)| n > 0)
        .map(|(factor, _)| factor)
}

impl<'a> Cover<'a> {
    pub fn new(figure: &'a Figure, mut cases: Vec<Solution>) -> Self {
        if cases.len() > MOST_CASES {
            cases.clear();
        }
        cases
            .iter_mut()
            .for_each(|case| case.tower.largest = LARGEST_PRODUCT);
        Self {
            figure,
            cases,
            entries: Vec::new(),
            needed: BTreeSet::new(),
        }
    }

    fn evaluate(&mut self, inequation: &Inequation, ledger: &Ledger) -> Vec<Values> {
        let in_case = |case: &mut Solution| {
            let mut value = |polynomial: &Rc<IntPoly>| {
                case.evaluate(ledger, polynomial)
                    .ok()
                    .filter(|value| !value.is_zero())
            };
            Values {
                parts: inequation.parts.iter().filter_map(&mut value).collect(),
                whole: value(&inequation.polynomial),
            }
        };
        self.cases.iter_mut().map(in_case).collect()
    }

    pub fn add(&mut self, mut entry: Entry, ledger: &Ledger) {
        if entry.required || entry.given {
            entry.values = self.evaluate(&entry.inequation, ledger);
            let first = entry
                .values
                .first()
                .and_then(|values| values.whole.as_ref());
            self.needed.extend(first.into_iter().flat_map(numerator));
            for (case, values) in self.cases.iter_mut().zip(&entry.values) {
                // Finding an inverse files away a multiple of the factor that has no root in it.
                values
                    .whole
                    .iter()
                    .flat_map(|whole| whole.powers.keys())
                    .for_each(|&factor| drop(case.tower.inverse(factor)));
            }
            self.entries.push(entry);
        }
    }

    /// Offers a statement as a name for some factors. It may be shown if it asks for no others.
    pub fn offer(&mut self, inequation: Inequation, ledger: &Ledger) {
        let values = self.evaluate(&inequation, ledger);
        let Some((case, whole)) = self
            .cases
            .first()
            .zip(values.first().and_then(|values| values.whole.as_ref()))
        else {
            return;
        };
        let asked = Vec::from_iter(
            numerator(whole).filter(|&factor| !is_nonzero(case, factor, &BTreeSet::new())),
        );
        if !asked.is_empty() && values.iter().all(|values| values.whole.is_some()) {
            let eligible = asked.iter().all(|factor| self.needed.contains(factor));
            self.entries.push(Entry {
                inequation,
                required: false,
                given: false,
                eligible,
                values,
            });
        }
    }

    /// Eligible conditions that imply all the required ones, and of which none can be spared.
    pub fn shown(&self) -> Vec<&Inequation> {
        let entries = &self.entries;
        let mut shown: BTreeSet<usize> = (0..entries.len())
            .filter(|&i| entries[i].eligible)
            .collect();
        let plainness = |i: usize| match entries[i].inequation.wording {
            _ if entries[i].given => 0,
            Wording::Triangle(points) if points.iter().all(|&id| self.figure.is_movable(id)) => 1,
            Wording::Apart(points) if points.iter().all(|&id| self.figure.is_movable(id)) => 2,
            Wording::Parametrised { .. } => 2,
            Wording::NotRight(_) | Wording::NotIsosceles(_) => 4,
            Wording::Unnamed => 5,
            _ => 3,
        };
        let mut order = Vec::from_iter(shown.iter().copied());
        order.sort_by_key(|&i| (plainness(i), !entries[i].required));
        for &i in order.iter().rev().filter(|&&i| !entries[i].given) {
            shown.remove(&i);
            if !(0..self.cases.len().max(1)).all(|case| self.suffice(&shown, case)) {
                shown.insert(i);
            }
        }
        order
            .into_iter()
            .filter(|i| shown.contains(i))
            .map(|i| &entries[i].inequation)
            .collect()
    }

    fn suffice(&self, shown: &BTreeSet<usize>, case: usize) -> bool {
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
            (wording, _) => said.contains(&wording),
        };
        let mut holds = Vec::from_iter(entries.iter().enumerate().map(by_words));
        let (mut nonzero, mut changed) = (BTreeSet::new(), true);
        while std::mem::take(&mut changed) {
            let first_open = (0..entries.len())
                .filter(|&i| !holds[i] && entries[i].eligible && entries[i].required)
                .map(|i| entries[i].inequation.stage)
                .min();
            for (entry, holds) in entries.iter().zip(&mut holds) {
                let values = entry.values.get(case);
                let is_known = |factor| is_nonzero(&self.cases[case], factor, &nonzero);
                let follows = match entry.inequation.wording {
                    _ if *holds => false,
                    Wording::Implied => {
                        first_open.is_none_or(|stage| stage > entry.inequation.stage)
                    }
                    // The coordinates were chosen on the strength of these, and cannot show them.
                    _ if entry.inequation.polynomial.is_constant() => false,
                    _ => values.is_some_and(|values| {
                        values
                            .parts
                            .iter()
                            .chain(&values.whole)
                            .any(|value| value.powers.keys().copied().all(is_known))
                    }),
                };
                (*holds, changed) = (*holds || follows, changed || follows);
                let whole = values
                    .and_then(|values| values.whole.as_ref())
                    .filter(|_| *holds);
                if let Some(whole) = whole
                    .filter(|whole| whole.factors().all(|(factor, n)| n > 0 || is_known(factor)))
                {
                    numerator(whole).for_each(|factor| changed |= nonzero.insert(factor));
                }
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
