//! The assumptions of order that stop one point.

use super::floors::slacks;
use crate::evaluation::Evaluation;
use crate::figure::Figure;
use crate::id::{Id, Layout};

/// Tries a movable point in other places, with the rest of the figure at rest.
pub struct Confinement<'a> {
    figure: &'a Figure,
    point: Id,
    orders: Vec<(Id, bool)>,
    objects: Vec<Id>,
    layout: Layout,
}

impl Figure {
    /// The assumptions of order of which this is the last movable point, so that no other gives way.
    fn confining(&self, point: Id) -> impl Iterator<Item = (Id, bool)> {
        let last = |id| {
            self.ancestry([id])
                .into_iter()
                .rfind(|&id| self.is_movable(id))
        };
        let assumptions = self.assumptions.iter().copied();
        assumptions.filter(move |&(id, _)| self.is_order(id) && last(id) == Some(point))
    }

    /// Whether assumptions of order keep a point to a region, or to a part of the curve that it
    /// slides on. A free point that an equation holds as well has no region.
    pub fn is_confined(&self, point: Id) -> bool {
        let is_held = || self.picked().any(|id| self.ancestry([id]).contains(&point));
        self.confining(point).next().is_some() && !(self.is_free(point) && is_held())
    }
}

impl<'a> Confinement<'a> {
    pub fn new(figure: &'a Figure, point: Id) -> Self {
        let orders = Vec::from_iter(figure.confining(point));
        Self {
            objects: figure.ancestry(orders.iter().map(|&(id, _)| id).chain([point])),
            layout: figure.settled(),
            figure,
            point,
            orders,
        }
    }

    fn sketch(&self, at: [f64; 2]) -> Evaluation {
        let mut layout = self.layout.clone();
        layout[self.point.0] = Some(at);
        self.figure.sketch(&self.objects, &layout)
    }

    /// Numbers that change continuously with the place, and are all positive where it is allowed.
    pub fn slacks(&self, at: [f64; 2]) -> Vec<f64> {
        let sketch = self.sketch(at);
        let all =
            (self.orders.iter()).flat_map(|&(id, holds)| slacks(sketch.relation(id), holds, 0.0));
        all.map(|slack| slack.value).collect()
    }

    /// Where the point comes to lie when it is put in a place, if the assumptions hold there.
    pub fn allowed(&self, at: [f64; 2]) -> Option<[f64; 2]> {
        let sketch = self.sketch(at);
        let is_met = |&(id, holds): &(Id, bool)| sketch.relation(id).holds_as_drawn() == holds;
        self.orders
            .iter()
            .all(is_met)
            .then(|| sketch.point(self.point).at.drawn())
    }
}
