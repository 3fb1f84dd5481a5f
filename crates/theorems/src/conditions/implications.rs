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

use num_traits::Signed;
use porism_algebra::integral::{IntPoly, Integer};
use porism_algebra::{Budget, Role};
use porism_geometry::{Figure, Id, Nondegeneracy};
use porism_prover::{ConditionOrigin, Derivation, Factor, Factored, Inequation, Proof, Solution};

use crate::decision::Necessity;

/// With more cases than this, conditions are not compared by their values in them.
const MOST_CASES: usize = 8;
/// No multiplication of more pairs of terms is done just to drop a condition.
const LARGEST_PRODUCT: usize = 20_000;

/// A condition's values in one view, where they were cheap to find.
#[derive(Default)]
struct Values {
    whole: Option<Factored>,
    parts: Vec<Factored>,
}

/// The most that may be called on to show that a condition follows from others.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Evidence {
    Words,
    Construction,
    Cases,
}

pub(super) struct Entry {
    pub inequation: Inequation,
    pub meaning: Nondegeneracy,
    /// Whether the conditions shown must imply it.
    required: bool,
    necessity: Necessity,
    /// Whether it may be shown.
    eligible: bool,
    evidence: Evidence,
    /// See [`Proof::level`].
    level: usize,
    /// One for each view.
    values: Vec<Values>,
}

impl Entry {
    pub(crate) fn new(
        inequation: Inequation,
        meaning: Nondegeneracy,
        required: bool,
        necessity: Necessity,
        evidence: Evidence,
    ) -> Self {
        let eligible = required && meaning != Nondegeneracy::Implied;
        Self {
            inequation,
            meaning,
            required,
            necessity,
            eligible,
            evidence,
            level: 0,
            values: Vec::new(),
        }
    }

    fn is_given(&self) -> bool {
        self.necessity == Necessity::Stated
    }
}

/// The construction, or a case of the proof.
struct View {
    solution: Solution,
    evidence: Evidence,
    /// The factors of the required conditions.
    needed: BTreeSet<Factor>,
}

pub(super) struct Implications<'a> {
    figure: &'a Figure,
    proof: &'a Proof,
    views: Vec<View>,
    entries: Vec<Entry>,
}

fn numerator(value: &Factored) -> impl Iterator<Item = Factor> {
    value
        .factors()
        .filter(|&(_, n)| n > 0)
        .map(|(factor, _)| factor)
}

impl<'a> Implications<'a> {
    pub(crate) fn new(figure: &'a Figure, proof: &'a Proof, budget: &Budget) -> Self {
        let cases = Some(proof.solutions())
            .filter(|cases| cases.len() <= MOST_CASES)
            .unwrap_or_default();
        // With no assumptions, it would show little that the cases do not.
        let construction = (!proof.problem.constraints.is_empty())
            .then(|| (proof.construction(budget), Evidence::Construction));
        let view = |(mut solution, evidence): (Solution, Evidence)| {
            solution.tower.largest = LARGEST_PRODUCT;
            View {
                solution,
                evidence,
                needed: BTreeSet::new(),
            }
        };
        let cases = cases.into_iter().map(|case| (case, Evidence::Cases));
        Self {
            figure,
            proof,
            views: construction.into_iter().chain(cases).map(view).collect(),
            entries: Vec::new(),
        }
    }

    fn evaluate(&mut self, entry: &mut Entry, derivation: &Derivation) {
        let Inequation {
            parts, polynomial, ..
        } = &entry.inequation;
        let in_view = |view: &mut View| {
            let mut value = |polynomial: &Rc<IntPoly>| {
                view.solution
                    .evaluate(derivation, polynomial)
                    .ok()
                    .filter(|value| !value.is_zero())
            };
            Values {
                parts: parts.iter().filter_map(&mut value).collect(),
                whole: value(polynomial),
            }
        };
        entry.values = self.views.iter_mut().map(in_view).collect();
        entry.level = self.proof.level(derivation, polynomial);
    }

    pub(crate) fn add(&mut self, mut entry: Entry, derivation: &Derivation) {
        self.evaluate(&mut entry, derivation);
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
    pub(crate) fn offer(
        &mut self,
        inequation: Inequation,
        meaning: Nondegeneracy,
        derivation: &Derivation,
    ) {
        let mut entry = Entry::new(
            inequation,
            meaning,
            false,
            Necessity::Doubtful,
            Evidence::Cases,
        );
        self.evaluate(&mut entry, derivation);
        for (view, values) in self.views.iter().zip(&entry.values) {
            let Some(whole) = &values.whole else {
                match view.evidence {
                    Evidence::Cases => return,
                    _ => continue,
                }
            };
            let is_open =
                |&factor: &Factor| !self.is_nonzero(&view.solution, factor, &BTreeSet::new());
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
    pub(crate) fn shown(&self) -> Vec<(&Entry, Necessity)> {
        let entries = &self.entries;
        let mut shown: BTreeSet<usize> = (0..entries.len())
            .filter(|&i| entries[i].eligible)
            .collect();
        let plainness = |i: usize| match entries[i].meaning {
            _ if entries[i].is_given() => 0,
            Nondegeneracy::Triangle(points)
                if points.iter().all(|&id| self.figure.is_movable(id)) =>
            {
                1
            }
            Nondegeneracy::Apart(points) if points.iter().all(|&id| self.figure.is_movable(id)) => {
                2
            }
            Nondegeneracy::Parametrised { .. } => 2,
            Nondegeneracy::Unlike(_, [a, _, c, _]) => 4 + u8::from(a != c),
            Nondegeneracy::Unnamed => 6,
            _ => 3,
        };
        let mut order = Vec::from_iter(shown.iter().copied());
        order.sort_by_key(|&i| (plainness(i), !entries[i].required));
        let first = self
            .views
            .partition_point(|view| view.evidence != Evidence::Cases);
        // What is required and would not follow from these.
        let lacking = |shown: &BTreeSet<usize>| {
            let cases = first..self.views.len().max(first + 1);
            Vec::from_iter(cases.flat_map(|case| self.lacking(shown, case)))
        };
        for &i in order.iter().rev().filter(|&&i| !entries[i].is_given()) {
            shown.remove(&i);
            if !lacking(&shown).is_empty() {
                shown.insert(i);
            }
        }
        let necessity = |i: usize| {
            let mut others = shown.clone();
            others.remove(&i);
            let exists = |entry: &&Entry| {
                entry.necessity == Necessity::Existence && entry.meaning != Nondegeneracy::Implied
            };
            match entries[i].necessity {
                Necessity::Doubtful if lacking(&others).iter().any(exists) => Necessity::Existence,
                own => own,
            }
        };
        let listed = order.into_iter().filter(|i| shown.contains(i));
        listed.map(|i| (&entries[i], necessity(i))).collect()
    }

    /// Which conditions the shown and the given ones say in so many words.
    fn said(&self, shown: &BTreeSet<usize>) -> Vec<bool> {
        let entries = &self.entries;
        let said = shown
            .iter()
            .map(|&i| &entries[i])
            .chain(entries.iter().filter(|entry| entry.is_given()));
        let said = Vec::from_iter(said.map(|entry| &entry.meaning));
        let apart: BTreeSet<[Id; 2]> = said
            .iter()
            .flat_map(|meaning| self.figure.pairs_apart(meaning))
            .collect();
        let by_words = |(i, entry): (usize, &Entry)| match (&entry.meaning, entry.meaning.pair()) {
            (_, Some(pair)) => apart.contains(&pair),
            (Nondegeneracy::Unnamed, _) => shown.contains(&i) || entry.is_given(),
            (meaning @ Nondegeneracy::NotStraight(points), _) => {
                said.contains(&meaning) || said.contains(&&Nondegeneracy::triangle(*points))
            }
            (meaning @ &Nondegeneracy::Defined(id), _) => {
                said.contains(&meaning) || said.contains(&&Nondegeneracy::Proper(id))
            }
            (meaning, _) => said.contains(&meaning),
        };
        entries.iter().enumerate().map(by_words).collect()
    }

    /// The required conditions that the shown ones do not imply, going by the construction and by
    /// the view `case`, as far as there are such.
    fn lacking(&self, shown: &BTreeSet<usize>, case: usize) -> Vec<&Entry> {
        let (entries, mut holds) = (&self.entries, self.said(shown));
        let views = self
            .views
            .iter()
            .enumerate()
            .filter(|(i, view)| *i == case || view.evidence != Evidence::Cases);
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
                    entry.inequation.origin,
                    ConditionOrigin::Chosen | ConditionOrigin::Stated | ConditionOrigin::Presumed
                )
            };
            let level = |entry: &&Entry| {
                if entry.evidence == Evidence::Cases {
                    entry.level
                } else {
                    0
                }
            };
            let reached = open.iter().filter(leads_to_case).map(level).min();
            for (entry, holds) in entries.iter().zip(&mut holds) {
                let is_implied = entry.meaning == Nondegeneracy::Implied;
                let mut follows =
                    is_implied && first_open.is_none_or(|stage| stage > entry.inequation.stage);
                for (i, view, nonzero) in &mut views {
                    if view.evidence == Evidence::Cases
                        && reached.is_some_and(|level| level < entry.level)
                    {
                        continue;
                    }
                    let Values { whole, parts } = &entry.values[*i];
                    let is_known = |factor| self.is_nonzero(&view.solution, factor, nonzero);
                    follows |= !*holds
                        && !is_implied
                        && view.evidence <= entry.evidence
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
        let open = entries
            .iter()
            .zip(holds)
            .filter(|(entry, holds)| entry.required && !holds);
        open.map(|(entry, _)| entry).collect()
    }

    /// Whether a factor is among those known not to vanish, or is a sum of terms that are never
    /// negative, one of which is not zero.
    fn is_nonzero(&self, case: &Solution, factor: Factor, known: &BTreeSet<Factor>) -> bool {
        let tower = &case.tower;
        let is_known =
            |index| (tower.variable(index).powers.keys()).all(|factor| known.contains(factor));
        // A root r = scale·x + shift is real, and not negative if it is a multiple of a length.
        let root = |index: usize| Some(&tower.roots[index.checked_sub(tower.free)?]);
        let is_length = |index| {
            let variable = root(index).map_or_else(|| case.chain.free[index], |root| root.variable);
            self.proof.problem.unknowns[variable].role == Role::Radical
                && root(index).is_none_or(|root| {
                    root.shift.is_zero()
                        && root.scale.powers.is_empty()
                        && root.scale.constant.is_positive()
                })
        };
        let is_positive = || {
            let polynomial = tower.polynomial(factor);
            let is_never_negative = |(exponents, c): (&[u32], &Integer)| {
                !c.is_negative()
                    && (0..exponents.len()).all(|i| exponents[i] % 2 == 0 || is_length(i))
            };
            polynomial.terms().all(is_never_negative)
                && polynomial.terms().any(|(exponents, _)| {
                    (0..exponents.len()).all(|index| exponents[index] == 0 || is_known(index))
                })
        };
        let has_nonzero_norm = || {
            let norm = tower.norm(factor);
            norm.is_some_and(|norm| norm.powers.keys().all(|&f| self.is_nonzero(case, f, known)))
        };
        known.contains(&factor)
            || is_positive()
            || has_nonzero_norm()
            || tower.is_field && tower.is_constant(factor)
    }
}
