//! Meeting the assumptions of order, by an active set: those that a layout breaks become floors
//! for Newton's method, and the others are left alone, however narrowly they hold.

use std::rc::Rc;

use porism_algebra::Signs;

use super::{Motion, Target};
use crate::id::{Id, Layout};
use crate::plane::number::Approximation;
use crate::plane::order::Inequality;
use crate::plane::relations::Relation;

/// How much to spare a strict inequality is given: a few pixels' worth, or else next to nothing.
const ROOMS: [f64; 2] = [1e-3, 2e-6];

/// By how much an inequality holds, less the room that it is given if it is strict.
fn slack((number, signs): &Inequality, holds: bool, room: f64) -> Approximation {
    let signs = if holds { *signs } else { !*signs };
    let Approximation { value, scale } = number.drawn;
    let value = if signs.meets(Signs::POSITIVE) {
        value
    } else {
        -value
    };
    let room = if signs.meets(Signs::ZERO) { 0.0 } else { room };
    Approximation {
        value: value - room * scale,
        scale,
    }
}

/// Numbers that are not negative when the relation holds, or else fails, with room to spare.
pub(super) fn slacks(relation: &Relation, holds: bool, room: f64) -> Vec<Approximation> {
    let all = relation.order.iter().map(|it| slack(it, holds, room));
    // To deny it, we break the inequality that is nearest to failing.
    let share = |slack: &Approximation| slack.relative().copysign(slack.value);
    match holds {
        true => all.collect(),
        false => Vec::from_iter(all.max_by(|a, b| share(a).total_cmp(&share(b)))),
    }
}

impl Motion<'_> {
    pub(super) fn broken_orders(&self, layout: &Layout) -> Vec<(Id, bool)> {
        if self.orders.is_empty() {
            return Vec::new();
        }
        let objects = self.figure.ancestry(self.orders.iter().map(|&(id, _)| id));
        let sketch = self.figure.sketch(&objects, layout);
        let is_broken = |&(id, holds): &(Id, bool)| sketch.relation(id).holds_as_drawn() != holds;
        self.orders.iter().copied().filter(is_broken).collect()
    }

    pub(super) fn with_floors(&self, orders: &[(Id, bool)], room: f64) -> Self {
        let mut motion = self.clone();
        motion
            .targets
            .extend(orders.iter().map(|&(id, holds)| Target {
                objects: self.figure.ancestry([id]),
                measure: Rc::new(move |sketch| slacks(sketch.relation(id), holds, room)),
                is_floor: true,
            }));
        motion
    }

    /// Meets the targets and the assumptions of order, by moving the last few points of each.
    pub(super) fn solve(
        &self,
        start: &Layout,
        each: usize,
        allowed: &dyn Fn(Id) -> bool,
    ) -> Option<Layout> {
        let mut layout = self.newton(start.clone(), &self.movers(each, allowed))?;
        let mut active = Vec::new();
        loop {
            let broken = self.broken_orders(&layout);
            if broken.is_empty() {
                return Some(layout);
            }
            if broken.iter().any(|order| active.contains(order)) {
                return None;
            }
            active.extend(broken);
            layout = ROOMS.iter().find_map(|&room| {
                let motion = self.with_floors(&active, room);
                motion.newton(layout.clone(), &motion.movers(each, allowed))
            })?;
        }
    }
}
