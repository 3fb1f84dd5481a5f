//! Carrying out a figure's constructions on a plane, in order.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::id::Id;
use crate::misuse::Misuse;
use crate::plane::angles::Angle;
use crate::plane::curves::Curve;
use crate::plane::number::Approximation;
use crate::plane::order::is_met;
use crate::plane::quantities::Quantity;
use crate::plane::relations::Relation;
use crate::plane::{Plane, Point, Value};
use crate::table::entry::{Arguments, Kind, Origin};

#[derive(Clone, Debug)]
pub struct Evaluation {
    pub plane: Plane,
    values: FxHashMap<Id, Rc<Value>>,
    /// The objects that the drawing cannot show.
    pub undefined: FxHashSet<Id>,
}

impl Evaluation {
    pub(crate) fn new(plane: Plane) -> Self {
        Self {
            plane,
            values: FxHashMap::default(),
            undefined: FxHashSet::default(),
        }
    }

    pub(crate) fn construct(
        &mut self,
        id: Id,
        origin: &Origin,
        arguments: &[Id],
        near: Option<[f64; 2]>,
    ) -> Result<Kind, Misuse> {
        let plane = &mut self.plane;
        (plane.current, plane.near) = (id, near);
        let (required, obliged) = (plane.requirements.len(), plane.obligations.len());
        let limited = plane.limits.len();
        let value = match origin {
            Origin::Free => Value::Point(plane.free_point()),
            Origin::Number(q) => Value::Quantity(Quantity::number(q.clone())),
            Origin::Degrees(q) => Value::Angle(Angle::fixed(q.clone())),
            Origin::Built(construction) => {
                let values = arguments.iter().map(|id| &*self.values[id]).collect();
                let exact = construction.exact.filter(|_| plane.setting.real);
                match exact.unwrap_or(construction.build)(
                    plane,
                    &Arguments {
                        ids: arguments,
                        values,
                    },
                )? {
                    Value::Quantity(quantity) => Value::Quantity(plane.quantity(quantity)?),
                    value => value,
                }
            }
        };
        let mut defined = arguments.iter().all(|id| !self.undefined.contains(id))
            && plane.requirements[required..]
                .iter()
                .all(|requirement| requirement.margin() > Approximation::ROUNDING)
            && plane.limits[limited..]
                .iter()
                .all(|(_, limit)| is_met(limit))
            && plane.obligations[obliged..]
                .iter()
                .all(|(_, zero)| zero.drawn.relative() < 1e-6);
        let kind = match &value {
            Value::Point(point) => {
                defined &= point.at.drawn().iter().all(|x| x.is_finite());
                Kind::Point
            }
            Value::Curve(Curve::Line(_)) => Kind::Line,
            Value::Curve(Curve::Circle(_)) => Kind::Circle,
            Value::Curve(Curve::Conic(_)) => Kind::Conic,
            Value::Quantity(_) => Kind::Quantity,
            Value::Angle(_) => Kind::Angle,
            Value::Relation(_) => Kind::Relation,
        };
        if !defined {
            self.undefined.insert(id);
        }
        self.values.insert(id, Rc::new(value));
        Ok(kind)
    }

    pub fn has(&self, id: Id) -> bool {
        self.values.contains_key(&id)
    }

    pub(crate) fn value(&self, id: Id) -> &Value {
        &self.values[&id]
    }

    pub(crate) fn values(&self) -> impl Iterator<Item = &Value> {
        self.values.values().map(Rc::as_ref)
    }

    pub fn point(&self, id: Id) -> &Point {
        match self.value(id) {
            Value::Point(point) => point,
            _ => unreachable!("the id is that of a point"),
        }
    }

    /// The point and the axis of which the variable is a coordinate, if it is one of an object.
    pub fn coordinate(&self, variable: usize) -> Option<(Id, usize)> {
        let owner = self.plane.variables[variable].owner;
        let Value::Point(point) = self.value(owner) else {
            return None;
        };
        Some((owner, point.at.axis_of(variable)?))
    }

    pub fn relation(&self, id: Id) -> &Relation {
        match self.value(id) {
            Value::Relation(relation) => relation,
            _ => unreachable!("the id is that of a relation"),
        }
    }
}
