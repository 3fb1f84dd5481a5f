//! What each variable stands for, in words that a student can read.

use crate::evaluation::Evaluation;
use crate::figure::Figure;
use crate::id::Id;
use crate::plane::curves::Curve;
use crate::plane::{Auxiliary, Purpose, Value};
use crate::table::entry::Kind;

impl Figure {
    /// "AH ⊥ BC", or "D is the midpoint of BC".
    pub fn hypothesis(&self, source: Id) -> String {
        match (self.name(source)).filter(|_| self.kind(source) != Kind::Relation) {
            Some(name) => format!("{name} is {}", self.definition(source)),
            None => self.definition(source),
        }
    }

    /// "the x-coordinate of H", or "the length AB".
    pub fn variable_words(&self, evaluation: &Evaluation, index: usize) -> String {
        let variable = &evaluation.plane.variables[index];
        let owner = self.words(variable.owner);
        match variable.purpose {
            Purpose::Coordinate(axis) => {
                let point = self.holder(evaluation, index);
                format!("the {}-coordinate of {point}", ['x', 'y'][axis])
            }
            Purpose::Parameter => format!("the place of {owner} on its curve"),
            Purpose::Measure(ref ids) => match ids.len() {
                2 => format!("the length {}", self.joined(ids)),
                3.. => format!("twice the area of {}", self.joined(ids)),
                _ => format!("the square root in {owner}"),
            },
            Purpose::Number => format!("the square root {:.4}…", variable.drawn),
            Purpose::Auxiliary(what) => self.auxiliary(what, &owner),
        }
    }

    /// The point of which a variable is a coordinate.
    pub(crate) fn holder(&self, evaluation: &Evaluation, index: usize) -> String {
        let owner = evaluation.plane.variables[index].owner;
        let words = self.words(owner);
        match evaluation.value(owner) {
            Value::Point(point) if point.at.axis_of(index).is_some() => words,
            Value::Curve(Curve::Circle(circle)) if circle.centre.axis_of(index).is_some() => {
                format!("the centre of {words}")
            }
            _ => format!("a point on the way to {words}"),
        }
    }

    pub(crate) fn joined(&self, points: &[Id]) -> String {
        points.iter().map(|&id| self.point_words(id)).collect()
    }

    fn auxiliary(&self, what: Auxiliary, owner: &str) -> String {
        let degrees = |parts: i64| match 360 % parts {
            0 => format!("{}°", 360 / parts),
            _ => format!("360°/{parts}"),
        };
        match what {
            Auxiliary::Abbreviation => format!("short for a long formula in {owner}"),
            Auxiliary::SquareRoot => format!("the square root in {owner}"),
            Auxiliary::Fraction => format!("the value of the fraction in {owner}"),
            Auxiliary::Along => format!("the place of {owner} along its line"),
            Auxiliary::Chord => {
                format!("−2/(1 + t²), where t is the place of {owner} on its circle")
            }
            Auxiliary::Arms { inverted } => format!(
                "{}the product of the lengths of the angles’ arms",
                if inverted { "1 over " } else { "" }
            ),
            Auxiliary::Third(corner) => {
                format!("the cotangent of a third of ∠{}", self.joined(&corner))
            }
            Auxiliary::TangentOfSixty => "±√3, the tangent of ±60°".to_owned(),
            Auxiliary::Cosine(parts) => format!("the cosine of {}", degrees(parts)),
            Auxiliary::Sine(parts) => format!("the sine of {}", degrees(parts)),
        }
    }
}
