//! What is drawn to show the meaning of a construction or a relation.

use crate::id::Id;

/// A straight line: that through two points, or an object of the figure.
#[derive(Clone, Copy, Debug)]
pub enum Straight {
    Through(Id, Id),
    Object(Id),
}

/// One thing to draw or to note. An entry of the table lists those of its construction.
#[derive(Clone, Debug)]
pub enum Stroke {
    /// The object is the line through two points.
    Join(Id, Id),
    /// The object is the ray from the first point through the second.
    Ray(Id, Id),
    /// The object is the length of this segment.
    Length(Id, Id),
    /// The object is this angle, at the middle point.
    Corner([Id; 3]),
    /// The object is the angle between two lines.
    Turn([Id; 2]),
    /// A curve, and points that lie on it by construction.
    Incidence(Id, Vec<Id>),
    /// The sides of a polygon, or a segment.
    Sides(Vec<Id>),
    /// The same, filled.
    Polygon(Vec<Id>),
    /// A faint segment, if both objects are points.
    Aid(Id, Id),
    /// The line through the first two points, long enough to pass the others.
    Collinear(Vec<Id>),
    /// The circle through three points.
    Concyclic([Id; 3]),
    /// A curve that should be drawn as far as a point.
    Reach(Id, Id),
    Perpendicular([Straight; 2]),
    Parallel([Straight; 2]),
    EqualLengths([[Id; 2]; 2]),
    /// The object halves this angle.
    Bisects([Id; 3]),
    /// Two quantities or angles are equal. What is marked depends on what they are.
    Equal([Id; 2]),
}

impl Stroke {
    /// The two arms of an angle.
    pub(crate) fn arms(corner: &[Id]) -> Vec<Self> {
        [0, 2]
            .map(|end| Self::Sides(vec![corner[1], corner[end]]))
            .to_vec()
    }
}
