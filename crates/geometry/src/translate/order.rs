//! Turning picked hypotheses back into a construction.
//!
//! We look for an order of the placed points in which each is fixed by at most two simple equations
//! with earlier ones. It is found from the end: the last point takes every equation that it is in.
//! The result depends on the relations and the names alone, and not on how the sheet is ordered or
//! drawn, so neither does the problem that the prover is given.

use rustc_hash::FxHashSet;

use crate::figure::Figure;
use crate::id::{Id, Layout};
use crate::table::entry::Kind;

/// What it costs to solve an equation for a point: by its degree, up to "high".
const DEGREE_COSTS: [u32; 4] = [0, 0, 4, 12];
/// For each equation more than a point can meet, which elimination must pass on to earlier points.
const OVERLOAD_COST: u32 = 30;
/// For fixing a corner of a declared triangle, which the student thinks of as free.
const CORNER_COST: u32 = 2;
/// For solving for a point that the equation mentions only through another one.
const INDIRECT_COST: u32 = 1;
/// The degrees of an equation in more points than this are taken as high.
const MOST_PROBED: usize = 12;

/// An assumed relation. Points are numbered in the order of their names.
struct Equations {
    count: usize,
    /// The points that it depends on, each with the cost of solving for it.
    costs: Vec<(usize, u32)>,
}

/// The end of an order.
#[derive(Clone)]
struct Ending {
    cost: u32,
    /// The last point first.
    points: Vec<usize>,
    is_placed: Vec<bool>,
    is_used: Vec<bool>,
}

impl Figure {
    /// The assumptions, in the order of their words.
    pub(crate) fn sorted_assumptions(&self) -> Vec<(Id, bool)> {
        let worded = self
            .assumptions
            .iter()
            .map(|&(id, holds)| (self.definition(id), (id, holds)));
        let mut worded = Vec::from_iter(worded);
        worded.sort_by(|a, b| a.0.cmp(&b.0));
        worded
            .into_iter()
            .map(|(_, assumption)| assumption)
            .collect()
    }

    /// The assumed relations that have equations, and so constrain the points.
    pub fn picked(&self) -> impl Iterator<Item = Id> {
        let is_picked = |&&(id, holds): &&(Id, bool)| holds && self.equation_count(id) > 0;
        self.assumptions.iter().filter(is_picked).map(|&(id, _)| id)
    }

    fn by_name(&self, ids: impl IntoIterator<Item = Id>) -> Vec<Id> {
        let mut points = Vec::from_iter(ids.into_iter().filter(|&id| self.is_movable(id)));
        points.sort_by_key(|&id| (self.name(id).is_none(), self.name(id)));
        points
    }

    /// The movable points thrown at random into a square, with no regard for the hypotheses.
    pub fn scattered(&self, seed: u64) -> Layout {
        let (mut layout, mut random) = (
            vec![None; self.layout.len()],
            fastrand::Rng::with_seed(seed),
        );
        for id in self.by_name(self.ids()) {
            layout[id.0] = Some([0, 1].map(|_| 10.0 * random.f64()));
        }
        layout
    }

    /// The same objects in the order of the construction, each after those that it is built from.
    /// A figure with no picked equations is a construction as it stands.
    pub(crate) fn construction_order(&self, objects: Vec<Id>) -> Vec<Id> {
        if self.picked().next().is_none() {
            return objects;
        }
        let points = self.by_name(self.ancestry(self.picked()));
        let assumed = self.sorted_assumptions().into_iter().map(|(id, _)| id);
        let mut rest = objects.clone();
        rest.sort_by_key(|&id| (self.kind(id) != Kind::Relation, self.name(id)));
        let wanted = self.best_order(&points).into_iter().map(|i| points[i]);
        let wanted = wanted
            .chain(self.by_name(objects))
            .chain(assumed)
            .chain(rest);

        let (mut seen, mut order) = (FxHashSet::default(), Vec::new());
        let mut pending = Vec::from_iter(wanted.rev());
        while let Some(&id) = pending.last() {
            match self
                .arguments(id)
                .iter()
                .find(|&argument| !seen.contains(argument))
            {
                Some(&argument) => pending.push(argument),
                None => order.extend(pending.pop().filter(|&id| seen.insert(id))),
            }
        }
        order
    }

    /// A beam search. Among orders of equal cost, the names decide.
    fn best_order(&self, points: &[Id]) -> Vec<usize> {
        let layout = self.scattered(1);
        let equations = Vec::from_iter(self.picked().map(|id| self.equations(id, points, &layout)));
        let mut mentions = vec![Vec::new(); points.len()];
        for (number, equation) in equations.iter().enumerate() {
            (equation.costs.iter()).for_each(|&(point, cost)| mentions[point].push((number, cost)));
        }
        // A sliding point comes after the points that its curve is built from.
        let mut followers = vec![Vec::new(); points.len()];
        for (slider, &id) in points
            .iter()
            .enumerate()
            .filter(|(_, id)| !self.is_free(**id))
        {
            let earlier = self.ancestry(self.arguments(id).iter().copied());
            for point in (0..points.len()).filter(|&i| earlier.binary_search(&points[i]).is_ok()) {
                followers[point].push(slider);
            }
        }
        let cost = |ending: &Ending, point: usize| {
            let open = mentions[point]
                .iter()
                .filter(|(number, _)| !ending.is_used[*number]);
            let count: usize = open
                .clone()
                .map(|&(number, _)| equations[number].count)
                .sum();
            let freedom = if self.is_free(points[point]) { 2 } else { 1 };
            let overload = count.saturating_sub(freedom) as u32 * OVERLOAD_COST;
            ending.cost + overload + open.map(|(_, cost)| cost).sum::<u32>()
        };
        let width = (40_000 / points.len().pow(2).max(1)).max(1);
        let mut endings = vec![Ending {
            cost: 0,
            points: Vec::new(),
            is_placed: vec![false; points.len()],
            is_used: vec![false; equations.len()],
        }];
        for _ in points {
            let mut steps = Vec::new();
            for ending in &endings {
                let is_last = |&point: &usize| {
                    !ending.is_placed[point]
                        && followers[point].iter().all(|&s| ending.is_placed[s])
                };
                let choices = (0..points.len()).rev().filter(is_last);
                steps.extend(choices.map(|point| (cost(ending, point), ending, point)));
            }
            steps.sort_by(|a, b| a.0.cmp(&b.0).then(b.1.points.cmp(&a.1.points)));
            let mut seen = FxHashSet::default();
            let next = steps.into_iter().map(|(cost, ending, point)| {
                let mut next = Ending {
                    cost,
                    ..ending.clone()
                };
                next.points.push(point);
                next.is_placed[point] = true;
                (mentions[point].iter()).for_each(|&(number, _)| next.is_used[number] = true);
                next
            });
            endings = (next
                .filter(|next| seen.insert(next.is_placed.clone()))
                .take(width))
            .collect();
        }
        endings.swap_remove(0).points.into_iter().rev().collect()
    }

    fn equations(&self, relation: Id, points: &[Id], layout: &Layout) -> Equations {
        let objects = self.ancestry([relation]);
        let is_own = |&i: &usize| objects.binary_search(&points[i]).is_ok();
        let own = Vec::from_iter((0..points.len()).filter(is_own));
        let near = self.support(relation);
        let cost = |&i: &usize| {
            let point = points[i];
            let degree = match own.len() <= MOST_PROBED {
                true => self.degree(relation, &objects, layout, point),
                false => DEGREE_COSTS.len() - 1,
            };
            let has_it = |id: &Id| self.arguments(*id).contains(&point);
            let is_corner = self
                .assumptions
                .iter()
                .any(|(id, holds)| !holds && has_it(id));
            let extra = u32::from(is_corner) * CORNER_COST
                + u32::from(!near.iter().any(has_it)) * INDIRECT_COST;
            (i, DEGREE_COSTS[degree] + extra)
        };
        Equations {
            count: self.equation_count(relation),
            costs: own.iter().map(cost).collect(),
        }
    }

    /// The degree of a relation's equations in a point, from their differences as it walks along a
    /// line. Anything above two, or no polynomial at all, is three.
    fn degree(&self, relation: Id, objects: &[Id], layout: &Layout, point: Id) -> usize {
        let mut moved = layout.clone();
        let mut rows = Vec::from_iter((0..4).map(|_| {
            let [x, y] = moved[point.0].unwrap_or_default();
            moved[point.0] = Some([x + 0.031, y + 0.053]);
            let evaluation = self.sketch(objects, &moved);
            Vec::from_iter(
                evaluation
                    .relation(relation)
                    .zero
                    .iter()
                    .map(|zero| zero.drawn),
            )
        }));
        for degree in 0..DEGREE_COSTS.len() - 1 {
            for k in 1..rows.len() {
                for i in 0..rows[0].len().min(rows[k].len()) {
                    rows[k - 1][i].value -= rows[k][i].value;
                }
            }
            rows.pop();
            if rows.iter().flatten().all(|gap| gap.relative() < 1e-13) {
                return degree;
            }
        }
        DEGREE_COSTS.len() - 1
    }
}
