//! The ways in which a figure is not degenerate.

use crate::id::Id;

/// What a condition says, in the figure's terms.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Nondegeneracy {
    Apart([Id; 2]),
    Triangle([Id; 3]),
    /// Two lines are not parallel.
    Crossing([Id; 2]),
    /// The segment between the first two points is unlike that between the last two.
    Unlike(Likeness, [Id; 4]),
    NotStraight([Id; 3]),
    NotConcentric(Id, Id),
    /// A point is not on a curve.
    Off {
        point: Id,
        curve: Id,
    },
    /// A point is not the centre of a circle or a conic.
    OffCentre {
        point: Id,
        curve: Id,
    },
    /// A curve does not pass through the centre of a circle.
    MissesCentre {
        curve: Id,
        circle: Id,
    },
    NoAsymptote {
        line: Id,
        conic: Id,
    },
    NoCommonAsymptote(Id, Id),
    /// Two conics do not touch in two places.
    OneContact(Id, Id),
    NonZero(Id),
    Defined(Id),
    /// A conic is no pair of lines.
    Proper(Id),
    /// A sliding point is not at the one place that its parameter misses.
    Parametrised {
        point: Id,
        missed: Option<Id>,
    },
    /// An `assume not`.
    Stated(Id),
    /// True in every real figure in which the earlier conditions are.
    Implied,
    /// No name fits, and the polynomial is all there is.
    Unnamed,
}

/// What two segments may be.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Likeness {
    Parallel,
    Perpendicular,
    Equal,
}

fn sorted<const N: usize>(mut ids: [Id; N]) -> [Id; N] {
    ids.sort_unstable();
    ids
}

impl Nondegeneracy {
    pub fn apart(a: Id, b: Id) -> Self {
        Self::Apart(sorted([a, b]))
    }

    pub fn triangle(points: [Id; 3]) -> Self {
        Self::Triangle(sorted(points))
    }

    pub(crate) fn crossing(l: Id, m: Id) -> Self {
        Self::Crossing(sorted([l, m]))
    }

    /// The two points that it says are different, in order, if that is all it says.
    pub fn pair(&self) -> Option<[Id; 2]> {
        match *self {
            Self::Apart(pair) => Some(pair),
            Self::Parametrised { point, missed } => Some(sorted([point, missed?])),
            _ => None,
        }
    }

    /// Whether it fails just where one list of numbers is zero, and so is the opposite of a relation.
    pub(crate) fn is_one_relation(&self) -> bool {
        matches!(
            self,
            Self::Apart(_)
                | Self::Triangle(_)
                | Self::Crossing(_)
                | Self::Unlike(..)
                | Self::NotConcentric(..)
                | Self::Off { .. }
                | Self::OffCentre { .. }
                | Self::MissesCentre { .. }
                | Self::NoAsymptote { .. }
        )
    }

    /// The objects that it speaks of.
    pub fn subjects(&self) -> Vec<Id> {
        match *self {
            Self::Apart(ids) | Self::Crossing(ids) => ids.to_vec(),
            Self::Triangle(ids) | Self::NotStraight(ids) => ids.to_vec(),
            Self::Unlike(_, ids) => ids.to_vec(),
            Self::NotConcentric(a, b)
            | Self::NoCommonAsymptote(a, b)
            | Self::OneContact(a, b)
            | Self::Off { point: a, curve: b }
            | Self::OffCentre { point: a, curve: b }
            | Self::MissesCentre {
                curve: a,
                circle: b,
            }
            | Self::NoAsymptote { line: a, conic: b } => vec![a, b],
            Self::NonZero(id) | Self::Defined(id) | Self::Proper(id) | Self::Stated(id) => vec![id],
            Self::Parametrised { point, missed } => missed.into_iter().chain([point]).collect(),
            Self::Implied | Self::Unnamed => Vec::new(),
        }
    }
}
