//! Reflections, rotations, translations and dilations, of points and of curves.

use super::angles::Angle;
use super::conics::Basis;
use super::curves::{Curve, Line};
use super::number::{Num, Vector};
use super::quantities::Quantity;
use super::{Plane, Point, Value};
use crate::id::Id;
use crate::misuse::Misuse;

pub(crate) enum Map<'a> {
    Mirror(&'a Line),
    /// Multiplies by a complex number about a centre.
    Spiral {
        centre: &'a Point,
        factor: Vector,
    },
    Shift(Vector),
}

impl Plane {
    pub(crate) fn rotate(
        &mut self,
        shape: &Value,
        centre: &Point,
        angle: &Angle,
    ) -> Result<Value, Misuse> {
        match shape {
            // A turn is known modulo 180° only, which is enough for a line through the centre.
            Value::Curve(curve @ Curve::Line(line)) if angle.is_turn() => {
                self.oblige_on(centre, curve);
                let direction = &line.direction * self.direction(angle)?;
                Ok(Value::Curve(Curve::Line(self.line(&centre.at, &direction))))
            }
            _ if angle.is_turn() => Err(Misuse::TurnOfAnotherShape),
            _ => {
                let factor = self.unit_vector(angle)?;
                Ok(self.map(shape, &Map::Spiral { centre, factor }))
            }
        }
    }

    pub(crate) fn dilate(
        &mut self,
        shape: &Value,
        centre: &Point,
        factor: &Quantity,
        id: Id,
    ) -> Value {
        self.expect_degree(factor, 0);
        if matches!(shape, Value::Curve(_)) {
            self.require_nonzero(factor, id);
        }
        let factor = Vector::new(self.evaluate(factor), Num::whole(0));
        self.map(shape, &Map::Spiral { centre, factor })
    }

    pub(crate) fn map(&mut self, shape: &Value, map: &Map) -> Value {
        let curve = match shape {
            Value::Point(point) => {
                let image = self.image(&point.at, map);
                return Value::Point(self.point(image));
            }
            Value::Curve(curve) => curve,
            _ => unreachable!("the table lets only points and curves be mapped"),
        };
        Value::Curve(match curve {
            Curve::Line(line) => {
                let (point, direction) =
                    (self.image(&line.point, map), turned(&line.direction, map));
                Curve::Line(self.line(&point, &direction))
            }
            Curve::Circle(circle) => {
                let rim = &circle.centre + self.radius(circle);
                let (centre, rim) = (self.image(&circle.centre, map), self.image(&rim, map));
                Curve::Circle(self.circle_with_radius(&centre, &(rim - &centre), None))
            }
            Curve::Conic(conic) => Curve::Conic(Box::new(match &conic.basis {
                Basis::Five(points) => {
                    let points = points.each_ref().map(|point| self.image(point, map));
                    self.conic(points, None)
                }
                Basis::Parabola(points) => {
                    let points = points.each_ref().map(|point| self.image(point, map));
                    self.parabola_over(points)
                }
                Basis::Central(points, sign) => {
                    let places = points.each_ref().map(|point| self.image(&point.at, map));
                    let points = places.map(|at| self.point(at));
                    self.central_conic(points.each_ref(), *sign, None)
                }
            })),
        })
    }

    fn image(&mut self, point: &Vector, map: &Map) -> Vector {
        let image = match map {
            Map::Mirror(line) => self.foot(point, line).at.scaled(&Num::whole(2)) - point,
            Map::Spiral { centre, factor } => &centre.at + (point - &centre.at) * factor,
            Map::Shift(arrow) => point + arrow,
        };
        self.settle_vector(&image)
    }
}

/// The image of a direction, up to its length.
fn turned(direction: &Vector, map: &Map) -> Vector {
    match map {
        Map::Mirror(line) => direction.turn_to(&line.direction) * &line.direction,
        Map::Spiral { factor, .. } => direction * factor,
        Map::Shift(_) => direction.clone(),
    }
}
