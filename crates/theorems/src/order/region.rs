//! One further hypothesis under which a claim is true, as Viviani's theorem is when P is inside ABC.

use std::cmp::Reverse;
use std::rc::Rc;

use porism_geometry::{Figure, Goal, Id, Kind, Layout};

use super::ask::{Reply, SIDE_POLLS, ask_further, assuming, layout_for, widened};
use super::guesses::{of_order, phrase, sifted, truths};
use crate::decide::Inquiry;
use crate::decision::{RealRecord, Region};

/// How many figures are drawn to sift the hypotheses.
pub(super) const SAMPLES: u64 = 96;
/// How many hypotheses are put to the prover.
const MOST_TRIES: usize = 4;
/// A claim that is further than this from holding fails, and one that is nearer than that holds.
const FAILS: f64 = 1e-6;
const HOLDS: f64 = 1e-10;

impl Inquiry<'_> {
    /// The hypothesis, and the proof of the claim under it. There is none for a claim that hardly
    /// ever fails: a hypothesis that only avoided a case of equality would hide what is wrong.
    pub(super) fn region(
        &self,
        samples: &[Layout],
        failure: &Layout,
    ) -> Option<(Region, Rc<RealRecord>)> {
        let errors = Vec::from_iter(samples.iter().map(|layout| self.appraise(layout).error));
        let those = |is_wanted: fn(f64) -> bool| {
            let marked = samples.iter().zip(&errors);
            Vec::from_iter(marked.filter_map(|(layout, &e)| is_wanted(e).then_some(layout)))
        };
        let (holding, failing) = (those(|e| e < HOLDS), those(|e| e > FAILS));
        if holding.is_empty() || failing.len() < 2 {
            return None;
        }
        let (mut figure, terms) = (self.figure.clone(), of_order(self.figure, self.objects));
        let built = Vec::from_iter(terms.iter().map(|term| term.build(&mut figure)));
        let mut left = Vec::from_iter(built.iter().flatten().copied());
        for layout in failing.into_iter().chain([failure]) {
            left = sifted(&figure, &left, layout, false);
        }
        left.retain(|&id| !restates(&figure, id, self.claim));
        left = self.ranked(&figure, &left, &holding);

        let share = self.budget.with_polls(SIDE_POLLS);
        for _ in 0..MOST_TRIES {
            let relation = (!left.is_empty()).then(|| left.remove(0))?;
            let narrowed = assuming(&figure, [(relation, true)])?;
            if !self.is_met(&narrowed, &holding) {
                continue;
            }
            match ask_further(&narrowed, self.objects, Goal::Claim(self.claim), &share) {
                Reply::Proved(record) => {
                    let term = &terms[built.iter().position(|&id| id == Some(relation))?];
                    let region = Region {
                        words: phrase(&figure, relation),
                        relation: term.text(&figure),
                    };
                    return Some((region, record));
                }
                Reply::Fails(layout, _) => left = sifted(&figure, &left, &layout, false),
                Reply::Unknown(..) => {}
            }
        }
        None
    }

    /// Those that the drawing meets, and then those that hold in at least half the figures where
    /// the claim does. Among either, the weakest come first, and then those about placed points.
    fn ranked(&self, figure: &Figure, relations: &[Id], holding: &[&Layout]) -> Vec<Id> {
        let mut counts = vec![0; relations.len()];
        for layout in holding {
            let marked = counts.iter_mut().zip(truths(figure, relations, layout));
            marked.for_each(|(count, truth)| *count += usize::from(truth));
        }
        let drawn = truths(figure, relations, self.drawing);
        let built_points = |relation: Id| {
            let objects = figure.ancestry([relation]).into_iter();
            let points = objects.filter(|&id| figure.kind(id) == Kind::Point);
            points.filter(|&id| !figure.is_movable(id)).count()
        };
        let is_wide = |&i: &usize| counts[i] > 0 && (drawn[i] || 2 * counts[i] >= holding.len());
        let mut order = Vec::from_iter((0..relations.len()).filter(is_wide));
        order.sort_by_cached_key(|&i| (!drawn[i], Reverse(counts[i]), built_points(relations[i])));
        order.into_iter().map(|i| relations[i]).collect()
    }

    /// Whether some figure meets the hypotheses with the new one among them.
    fn is_met(&self, narrowed: &Figure, holding: &[&Layout]) -> bool {
        let objects = &widened(narrowed, self.objects, None);
        let fits = |layout: &Layout| {
            narrowed
                .appraise(self.claim, objects, layout)
                .clearly_fits()
        };
        let mut layouts = holding.iter().map(|layout| layout_for(narrowed, layout));
        layouts.find(fits).is_some_and(|example| {
            let inquiry = Inquiry {
                figure: narrowed,
                objects,
                drawing: &example,
                example: &example,
                ..*self
            };
            inquiry.surely_has_figure()
        })
    }
}

/// Whether a hypothesis only says the claim again: the same kind of thing, of the same objects.
fn restates(figure: &Figure, hypothesis: Id, claim: Id) -> bool {
    let outline = |relation: Id| {
        let parts = figure.support(relation).into_iter();
        let mut points = Vec::from_iter(parts.flat_map(|id| figure.arguments(id).to_vec()));
        points.retain(|&id| figure.kind(id) == Kind::Point);
        points.sort_unstable();
        let kind = match figure.sides(relation) {
            Some(sides) => sides.map(|id| figure.construction(id).map_or("", |c| c.name)),
            None => [figure.construction(relation).map_or("", |c| c.name); 2],
        };
        (kind[0].min(kind[1]), kind[0].max(kind[1]), points)
    };
    outline(hypothesis) == outline(claim)
}
