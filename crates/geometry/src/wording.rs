//! School notation for objects and relations, and words for conditions.

use crate::figure::{Figure, Id, Origin};
use crate::table::{Construction, Group, Kind};

/// What a condition says, in the figure's terms.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Wording {
    Apart([Id; 2]),
    Triangle([Id; 3]),
    /// Two lines are not parallel.
    Crossing([Id; 2]),
    /// The segment between the first two points is unlike that between the last two.
    Unlike(Likeness, [Id; 4]),
    NotStraight([Id; 3]),
    NotConcentric(Id, Id),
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
    /// A factor of the proof's condition of this number.
    FactorOf(usize),
    /// A product of the proof's conditions of these numbers.
    Product(Vec<usize>),
    /// The inequation of this number in a ring sheet.
    Numbered(usize),
    /// No name fits, and the polynomial is all there is.
    Unnamed,
}

/// What two segments may be.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Likeness {
    Parallel,
    Perpendicular,
    Equal,
}

fn sorted<const N: usize>(mut ids: [Id; N]) -> [Id; N] {
    ids.sort_unstable();
    ids
}

impl Wording {
    pub(crate) fn apart(a: Id, b: Id) -> Self {
        Self::Apart(sorted([a, b]))
    }

    pub(crate) fn triangle(points: [Id; 3]) -> Self {
        Self::Triangle(sorted(points))
    }

    pub(crate) fn crossing(l: Id, m: Id) -> Self {
        Self::Crossing(sorted([l, m]))
    }

    /// The two points that it says are different, in order, if that is all it says.
    pub(crate) fn pair(&self) -> Option<[Id; 2]> {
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
                | Self::NoAsymptote { .. }
        )
    }

    /// The objects that it speaks of.
    pub(crate) fn subjects(&self) -> Vec<Id> {
        match *self {
            Self::Apart(ids) | Self::Crossing(ids) => ids.to_vec(),
            Self::Triangle(ids) | Self::NotStraight(ids) => ids.to_vec(),
            Self::Unlike(_, ids) => ids.to_vec(),
            Self::NotConcentric(a, b)
            | Self::NoCommonAsymptote(a, b)
            | Self::OneContact(a, b)
            | Self::NoAsymptote { line: a, conic: b } => vec![a, b],
            Self::NonZero(id) | Self::Defined(id) | Self::Proper(id) | Self::Stated(id) => vec![id],
            Self::Parametrised { point, missed } => missed.into_iter().chain([point]).collect(),
            Self::Implied
            | Self::FactorOf(_)
            | Self::Product(_)
            | Self::Numbered(_)
            | Self::Unnamed => Vec::new(),
        }
    }
}

/// How tightly the notation of an operator binds.
fn precedence(construction: &Construction) -> u8 {
    match (construction.group, construction.name) {
        (Group::Operators, "+" | "-") => 1,
        (Group::Operators, "*" | "/") => 2,
        (Group::Operators, _) => 3,
        _ => 4,
    }
}

impl Figure {
    /// The object's name, or else its [definition](Self::definition).
    pub fn words(&self, id: Id) -> String {
        self.name(id)
            .map_or_else(|| self.definition(id), str::to_owned)
    }

    /// The object in school notation: "AH ⊥ BC", "the midpoint of BC".
    pub fn definition(&self, id: Id) -> String {
        self.notation(id, true)
    }

    /// The opposite of a relation in school notation: "A, B, C are not collinear".
    pub fn denial(&self, relation: Id) -> String {
        self.notation(relation, false)
    }

    fn notation(&self, id: Id, holds: bool) -> String {
        let construction = match &self.objects[id.0].origin {
            Origin::Free => return "a free point".to_owned(),
            Origin::Number(q) => return q.to_string().replace('-', "−"),
            Origin::Degrees(q) => return format!("{q}°").replace('-', "−"),
            Origin::Built(construction) => construction,
        };
        let arguments: Vec<String> = (0..self.arguments(id).len())
            .map(|position| self.operand(id, construction, position))
            .collect();
        if construction.name == "^" && arguments[1] == "2" {
            return format!("{}²", arguments[0]);
        }
        let mut pieces = construction.notation.split(['{', '}']);
        let mut text = pieces.next().unwrap_or_default().to_owned();
        while let (Some(field), Some(after)) = (pieces.next(), pieces.next()) {
            match (field.split_once('|'), field.parse::<usize>()) {
                (Some((yes, no)), _) => text += if holds { yes } else { no },
                (_, Ok(position)) => text += &arguments[position],
                _ => text += &arguments.join(", "),
            }
            text += after;
        }
        text
    }

    /// An argument, in brackets if it could be misread without them.
    fn operand(&self, id: Id, parent: &Construction, position: usize) -> String {
        let argument = self.arguments(id)[position];
        let words = self.words(argument);
        let bracketed = self.name(argument).is_none()
            && match (self.kind(argument), self.construction(argument)) {
                (Kind::Point, _) => true,
                _ if parent.group != Group::Operators => false,
                (_, Some(inner)) => {
                    let groups_left =
                        position == 0 && parent.slots.len() == 2 && parent.name != "^"
                            || ["+", "*"].contains(&parent.name);
                    precedence(inner) + u8::from(groups_left) <= precedence(parent)
                }
                (_, None) => words.contains(['/', '−']) && (position > 0 || precedence(parent) > 1),
            };
        if bracketed {
            format!("({words})")
        } else {
            words
        }
    }

    /// A point, in brackets unless it has a name.
    pub(crate) fn point_words(&self, id: Id) -> String {
        self.name(id)
            .map_or_else(|| format!("({})", self.definition(id)), str::to_owned)
    }

    /// The sentence for a condition, or `None` if only its polynomial can say it.
    pub(crate) fn sentence(&self, wording: &Wording) -> Option<String> {
        let (words, point) = (|id| self.words(id), |id| self.point_words(id));
        Some(match *wording {
            Wording::Apart([a, b])
            | Wording::Parametrised {
                missed: Some(a),
                point: b,
            } => format!("{} ≠ {}", point(a), point(b)),
            Wording::Triangle(points) => {
                format!("{} are not collinear", points.map(point).join(", "))
            }
            Wording::Crossing(lines) => {
                let [l, m] = lines.map(words);
                let noun = if l.contains(' ') || m.contains(' ') {
                    ""
                } else {
                    "lines "
                };
                format!("{noun}{l} and {m} are not parallel")
            }
            Wording::NotStraight(points) => {
                format!("∠{} is not a straight angle", points.map(point).concat())
            }
            Wording::Unlike(likeness, points) => {
                let [a, b, c, d] = points.map(point);
                match likeness {
                    Likeness::Parallel => format!("lines {a}{b} and {c}{d} are not parallel"),
                    Likeness::Perpendicular if a == c => format!("∠{b}{a}{d} is not a right angle"),
                    Likeness::Perpendicular => format!("{a}{b} is not perpendicular to {c}{d}"),
                    Likeness::Equal => format!("|{a}{b}| ≠ |{c}{d}|"),
                }
            }
            Wording::Proper(conic) => format!("{} is not a pair of lines", words(conic)),
            Wording::NotConcentric(k, l) => {
                format!("{} and {} have different centres", words(k), words(l))
            }
            Wording::NoAsymptote { line, conic } => {
                format!("{} does not meet {} at infinity", words(line), words(conic))
            }
            Wording::NoCommonAsymptote(k, l) => {
                format!("{} and {} do not touch at infinity", words(k), words(l))
            }
            Wording::OneContact(k, l) => {
                format!("{} and {} do not touch twice", words(k), words(l))
            }
            Wording::NonZero(id) => format!("{} ≠ 0", words(id)),
            Wording::Defined(id) if self.kind(id) == Kind::Conic => {
                format!("the five points of {} fix one conic", words(id))
            }
            Wording::Defined(id) => format!("{} is not at infinity", point(id)),
            Wording::Parametrised {
                point: id,
                missed: None,
            } => format!("{} is in general position on its curve", point(id)),
            Wording::Stated(relation) => self.denial(relation),
            Wording::Implied
            | Wording::FactorOf(_)
            | Wording::Product(_)
            | Wording::Numbered(_)
            | Wording::Unnamed => return None,
        })
    }
}
