//! Moving points as little as possible so that equations and inequalities hold in the drawing.

pub(crate) mod confinement;
mod floors;
mod newton;

use std::rc::Rc;

use porism_algebra::Budget;
use rustc_hash::FxHashSet;

use crate::evaluation::Evaluation;
use crate::figure::Figure;
use crate::id::{Id, Layout, extent};
use crate::plane::margin;
use crate::plane::number::Approximation;
use newton::dot;

/// Moving must leave every requirement at least this far from failing.
const SAFE_MARGIN: f64 = 1e-5;

/// A movable point and an axis.
pub(crate) type Coordinate = (Id, usize);

type Measure<'a> = Rc<dyn Fn(&Evaluation) -> Vec<Approximation> + 'a>;

/// Numbers to bring to zero.
#[derive(Clone)]
struct Target<'a> {
    /// All that must be constructed to measure them, in order.
    objects: Vec<Id>,
    measure: Measure<'a>,
    /// Whether they may as well be above zero.
    is_floor: bool,
}

#[derive(Clone)]
pub struct Motion<'a> {
    figure: &'a Figure,
    targets: Vec<Target<'a>>,
    /// The assumptions of order. Each becomes a target only when it is broken.
    orders: Vec<(Id, bool)>,
    budget: Option<&'a Budget>,
}

impl<'a> Motion<'a> {
    /// Towards the figure's assumptions.
    pub fn new(figure: &'a Figure) -> Self {
        let mut start = Self::unconstrained(figure);
        start.orders.extend(
            figure
                .assumptions
                .iter()
                .filter(|(id, _)| figure.is_order(*id)),
        );
        let asserted = figure.assumptions.iter().filter(|&&(id, holds)| {
            holds && !(figure.is_order(id) && figure.equation_count(id) == 0)
        });
        asserted.fold(start, |motion, &(id, _)| {
            motion.and(figure.ancestry([id]), move |evaluation| {
                evaluation.relation(id).gaps()
            })
        })
    }

    pub fn unconstrained(figure: &'a Figure) -> Self {
        Self {
            figure,
            targets: Vec::new(),
            orders: Vec::new(),
            budget: None,
        }
    }

    pub fn and(
        mut self,
        objects: Vec<Id>,
        measure: impl Fn(&Evaluation) -> Vec<Approximation> + 'a,
    ) -> Self {
        self.targets.push(Target {
            objects,
            measure: Rc::new(measure),
            is_floor: false,
        });
        self
    }

    /// Once the budget is spent, no target is met.
    pub fn within(self, budget: &'a Budget) -> Self {
        Self {
            budget: Some(budget),
            ..self
        }
    }

    /// The last few movable points of each target.
    fn movers(&self, each: usize, allowed: &dyn Fn(Id) -> bool) -> Vec<Id> {
        let movable = |id: &Id| self.figure.is_movable(*id) && allowed(*id);
        let last = self.targets.iter().flat_map(|target| {
            target
                .objects
                .iter()
                .rev()
                .copied()
                .filter(movable)
                .take(each)
        });
        let mut movers: Vec<Id> = last.collect();
        movers.sort_unstable();
        movers.dedup();
        movers
    }

    /// The layout with the targets met, or as it was if they cannot be.
    pub fn settle(&self, layout: &Layout) -> Layout {
        let layout = self.anchored(layout);
        self.mend(&layout, &|_| true).unwrap_or(layout)
    }

    /// Later points give way first. Then the dragged point slides along what is left to it, and
    /// if nothing is, earlier points follow.
    pub(crate) fn drag(&self, settled: &Layout, point: Id, to: [f64; 2]) -> Layout {
        let mut layout = settled.clone();
        layout[point.0] = Some(to);
        let layout = self.anchored(&layout);
        let slide = || {
            let order = Vec::from_iter(self.figure.ids());
            let fixed = self.constrained(settled, &order, &|(id, _)| id >= point);
            let freedom = if self.figure.is_free(point) { 2 } else { 1 };
            let can_slide = fixed.iter().filter(|(id, _)| *id == point).count() < freedom;
            can_slide
                .then(|| self.mend(&layout, &|id| id >= point))
                .flatten()
        };
        let moved = self
            .mend(&layout, &|id| id > point)
            .or_else(slide)
            .or_else(|| self.mend(&layout, &|id| id != point));
        let was_sound = || {
            self.read(settled, None)
                .iter()
                .all(|(_, gap)| gap.looks_zero())
                && self.broken_orders(settled).is_empty()
        };
        moved
            .or_else(|| self.mend(&layout, &|_| true))
            .unwrap_or_else(|| {
                if was_sound() {
                    settled.clone()
                } else {
                    layout.clone()
                }
            })
    }

    /// Puts each sliding point's place on its curve, where Newton's method can start from it.
    fn anchored(&self, layout: &Layout) -> Layout {
        let sliders = Vec::from_iter(
            self.figure
                .ids()
                .filter(|&id| self.figure.is_movable(id) && !self.figure.is_free(id)),
        );
        let evaluation = self
            .figure
            .sketch(&self.figure.ancestry(sliders.iter().copied()), layout);
        let mut anchored = layout.clone();
        for id in sliders {
            let drawn =
                (!evaluation.undefined.contains(&id)).then(|| evaluation.point(id).at.drawn());
            anchored[id.0] = drawn.or(layout[id.0]).or(Some([0.0; 2]));
        }
        anchored
    }

    /// Meets the targets by moving as few of the latest points as will do, without spoiling the figure.
    pub fn mend(&self, layout: &Layout, allowed: &dyn Fn(Id) -> bool) -> Option<Layout> {
        self.attempts(layout, allowed)
            .find(|moved| moved == layout || self.faults(moved) <= self.faults(layout))
    }

    /// Layouts that meet the targets, moving ever more points.
    pub fn attempts(
        &self,
        layout: &Layout,
        allowed: &dyn Fn(Id) -> bool,
    ) -> impl Iterator<Item = Layout> {
        let whole = self.with_floors(&self.orders, 0.0);
        let mut choices = vec![1, 2, 3, usize::MAX];
        choices.dedup_by_key(|each| whole.movers(*each, allowed));
        choices
            .into_iter()
            .filter_map(move |each| self.solve(layout, each, allowed))
    }

    /// How many requirements and inequations the layout breaks, or nearly.
    pub(crate) fn faults(&self, layout: &Layout) -> usize {
        let assumptions = &self.figure.assumptions;
        let evaluation = self.figure.sketch(
            &self.figure.ancestry(assumptions.iter().map(|&(id, _)| id)),
            layout,
        );
        let mut margins: Vec<f64> = evaluation
            .plane
            .requirements
            .iter()
            .map(|requirement| requirement.margin())
            .collect();
        for &(id, holds) in assumptions {
            let relation = evaluation.relation(id);
            match holds {
                true => margins.extend(relation.provisos.iter().map(|(_, parts)| margin(parts))),
                false if self.figure.is_order(id) => {}
                false => margins.push(
                    relation
                        .gaps()
                        .iter()
                        .map(|gap| gap.relative())
                        .fold(0.0, f64::max),
                ),
            }
        }
        margins
            .iter()
            .filter(|margin| margin.is_nan() || **margin < SAFE_MARGIN)
            .count()
    }

    /// The gaps of all targets, or of those that depend on one point, each with its target's number.
    fn read(&self, layout: &Layout, depending_on: Option<Id>) -> Vec<(usize, Approximation)> {
        let concerns = |target: &Target| {
            depending_on.is_none_or(|id| target.objects.binary_search(&id).is_ok())
        };
        let targets = self
            .targets
            .iter()
            .enumerate()
            .filter(|(_, target)| concerns(target));
        let mut objects: Vec<Id> = targets
            .clone()
            .flat_map(|(_, target)| target.objects.iter().copied())
            .collect();
        objects.sort_unstable();
        objects.dedup();
        let evaluation = self.figure.sketch(&objects, layout);
        targets
            .flat_map(|(i, target)| {
                (target.measure)(&evaluation)
                    .into_iter()
                    .map(move |gap| (i, gap))
            })
            .collect()
    }

    /// The coordinates that the targets fix near this layout, the last points of `order` first.
    pub(crate) fn constrained(
        &self,
        layout: &Layout,
        order: &[Id],
        allowed: &dyn Fn(Coordinate) -> bool,
    ) -> FxHashSet<Coordinate> {
        // A little off the solution, so that an equation with a double root has a gradient.
        let layout = self.figure.jiggled(layout, 1e-5, 0);
        let movers = self.movers(usize::MAX, &|_| true);
        let coordinates: Vec<Coordinate> = order
            .iter()
            .rev()
            .filter(|id| movers.binary_search(id).is_ok())
            .flat_map(|&id| [(id, 1), (id, 0)])
            .filter(|&c| allowed(c))
            .collect();
        let rows = self.linearise(&layout, &self.read(&layout, None), &coordinates);
        let (mut basis, mut fixed) = (Vec::<Vec<f64>>::new(), FxHashSet::default());
        for (index, &coordinate) in coordinates.iter().enumerate() {
            let mut column: Vec<f64> = rows.iter().map(|(row, _)| row[index]).collect();
            for earlier in &basis {
                let share = dot(&column, earlier);
                column
                    .iter_mut()
                    .zip(earlier)
                    .for_each(|(entry, e)| *entry -= share * e);
            }
            let length = dot(&column, &column).sqrt();
            if length > 2e-3 {
                basis.push(column.iter().map(|entry| entry / length).collect());
                fixed.insert(coordinate);
            }
        }
        fixed
    }
}

impl Figure {
    /// The layout with each movable point shifted at random by up to a share of its size.
    pub fn jiggled(&self, layout: &Layout, share: f64, seed: u64) -> Layout {
        let (reach, mut random) = (share * extent(layout), fastrand::Rng::with_seed(seed));
        let mut shift = |at: [f64; 2]| at.map(|x| x + reach * (2.0 * random.f64() - 1.0));
        self.ids()
            .zip(layout)
            .map(|(id, at)| {
                if self.is_movable(id) {
                    at.map(&mut shift)
                } else {
                    *at
                }
            })
            .collect()
    }
}
