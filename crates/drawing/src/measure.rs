//! The answer to a line of a figure that is only an expression.

use porism_geometry::Shape;
use serde::Serialize;

use crate::plane::rounded;

/// A value read off the drawing. It is rounded, and says nothing about other positions.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
pub struct Measure {
    pub value: String,
}

impl Measure {
    pub(super) fn of(shape: Option<Shape>) -> Measure {
        let number = |x: f64| rounded(x, 4);
        let place = |[x, y]: [f64; 2]| format!("({}, {})", number(x), number(y));
        let value = match shape {
            None => "undefined".to_owned(),
            Some(Shape::Point(at)) => place(at),
            Some(Shape::Line { point, direction }) => format!(
                "the line through {} along {}",
                place(point),
                place(direction)
            ),
            Some(Shape::Circle { centre, radius }) => format!(
                "the circle about {} of radius {}",
                place(centre),
                number(radius)
            ),
            Some(Shape::Conic(_)) => "a conic".to_owned(),
            Some(Shape::Quantity(x)) => number(x),
            Some(Shape::Angle(degrees)) => format!("{}°", rounded(degrees, 2)),
            Some(Shape::Relation(holds)) => holds.to_string(),
        };
        Measure { value }
    }
}
