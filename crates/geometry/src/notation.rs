//! School notation for objects and relations, and words for conditions.

use crate::figure::Figure;
use crate::id::Id;
use crate::nondegeneracy::{Likeness, Nondegeneracy};
use crate::table::entry::{Construction, Group, Kind, Origin, Slot};

/// How tightly the notation of an operator binds.
fn precedence(construction: &Construction) -> u8 {
    match (construction.group, construction.name) {
        (Group::Operators, "+" | "-") => 1,
        (Group::Operators, "*" | "/") => 2,
        (Group::Operators, "^" | "sqrt") => 3,
        _ => 4,
    }
}

impl Construction {
    /// Its notation, with these words for its arguments.
    fn spelt(&self, arguments: &[String], holds: bool) -> String {
        let mut pieces = self.notation.split(['{', '}']);
        let mut text = pieces.next().unwrap_or_default().to_owned();
        while let (Some(field), Some(after)) = (pieces.next(), pieces.next()) {
            match (field.split_once('|'), field.parse::<usize>()) {
                (Some((yes, no)), _) => text += if holds { yes } else { no },
                (_, Ok(position)) => text += &arguments[position],
                _ => text += &arguments.join(if field == "*" { ", " } else { "" }),
            }
            text += after;
        }
        text
    }

    /// A call with letters for its arguments, such as `foot(A, l)`, and one line on what that is.
    pub fn usage(&self) -> (String, String) {
        let mut letters = ["ABCDEFG", "lmn", "km", "cd", "X", "qr", "αβ"].map(str::chars);
        let count = self.slots.len()
            + usize::from(self.repeats && matches!(self.group, Group::Relations | Group::Order));
        let letter = |slot| {
            let kind = match slot {
                Slot::Point => 0,
                Slot::Line => 1,
                Slot::Circle => 2,
                Slot::Curve | Slot::Conic => 3,
                Slot::Shape => 4,
                Slot::Quantity => 5,
                Slot::Angle => 6,
            };
            String::from_iter(letters[kind].next())
        };
        let arguments = Vec::from_iter(
            (0..count)
                .filter_map(|position| self.slot(position))
                .map(letter),
        );
        let words = self.spelt(&arguments, true);
        let help = match words.strip_prefix("the ") {
            Some(rest) => format!("The {rest}"),
            None if words.starts_with(self.name) => {
                format!(
                    "The {} of {}",
                    self.title.to_lowercase(),
                    arguments.concat()
                )
            }
            None => format!("{}: {words}", self.title),
        };
        let more = if self.repeats { ", …" } else { "" };
        (
            format!("{}({}{more})", self.name, arguments.join(", ")),
            help,
        )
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
        construction.spelt(&arguments, holds)
    }

    /// An argument, in brackets if it could be misread without them.
    fn operand(&self, id: Id, parent: &Construction, position: usize) -> String {
        let argument = self.arguments(id)[position];
        let words = self.words(argument);
        let bracketed = self.name(argument).is_none()
            && match (self.kind(argument), self.construction(argument)) {
                (Kind::Point, _) => true,
                _ if precedence(parent) == 4 => false,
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
    pub fn point_words(&self, id: Id) -> String {
        self.name(id)
            .map_or_else(|| format!("({})", self.definition(id)), str::to_owned)
    }

    /// The sentence for a condition, or `None` if only its polynomial can say it.
    pub fn sentence(&self, meaning: &Nondegeneracy) -> Option<String> {
        let (words, point) = (|id| self.words(id), |id| self.point_words(id));
        Some(match *meaning {
            Nondegeneracy::Apart([a, b])
            | Nondegeneracy::Parametrised {
                missed: Some(a),
                point: b,
            } => format!("{} ≠ {}", point(a), point(b)),
            Nondegeneracy::Triangle(points) => {
                format!("{} are not collinear", points.map(point).join(", "))
            }
            Nondegeneracy::Crossing(lines) => {
                let [l, m] = lines.map(words);
                let noun = if l.contains(' ') || m.contains(' ') {
                    ""
                } else {
                    "lines "
                };
                format!("{noun}{l} and {m} are not parallel")
            }
            Nondegeneracy::NotStraight(points) => {
                format!("∠{} is not a straight angle", points.map(point).concat())
            }
            Nondegeneracy::Unlike(likeness, points) => {
                let [a, b, c, d] = points.map(point);
                match likeness {
                    Likeness::Parallel => format!("lines {a}{b} and {c}{d} are not parallel"),
                    Likeness::Perpendicular if a == c => format!("∠{b}{a}{d} is not a right angle"),
                    Likeness::Perpendicular => format!("{a}{b} is not perpendicular to {c}{d}"),
                    Likeness::Equal => format!("|{a}{b}| ≠ |{c}{d}|"),
                }
            }
            Nondegeneracy::Proper(conic) => format!("{} is not a pair of lines", words(conic)),
            Nondegeneracy::NotConcentric(k, l) => {
                format!("{} and {} have different centres", words(k), words(l))
            }
            Nondegeneracy::Off { point: id, curve } => {
                format!("{} is not on {}", point(id), words(curve))
            }
            Nondegeneracy::OffCentre { point: id, curve } => {
                format!("{} is not the centre of {}", point(id), words(curve))
            }
            Nondegeneracy::MissesCentre { curve, circle } => {
                format!("{} misses the centre of {}", words(curve), words(circle))
            }
            Nondegeneracy::NoAsymptote { line, conic } => {
                format!("{} does not meet {} at infinity", words(line), words(conic))
            }
            Nondegeneracy::NoCommonAsymptote(k, l) => {
                format!("{} and {} do not touch at infinity", words(k), words(l))
            }
            Nondegeneracy::OneContact(k, l) => {
                format!("{} and {} do not touch twice", words(k), words(l))
            }
            Nondegeneracy::NonZero(id) => format!("{} ≠ 0", words(id)),
            Nondegeneracy::Defined(id) if self.kind(id) == Kind::Conic => {
                format!("the five points of {} fix one conic", words(id))
            }
            Nondegeneracy::Defined(id) if self.kind(id) == Kind::Quantity => {
                format!("{} is defined", words(id))
            }
            Nondegeneracy::Defined(id) => format!("{} is not at infinity", point(id)),
            Nondegeneracy::Parametrised {
                point: id,
                missed: None,
            } => format!("{} is in general position on its curve", point(id)),
            Nondegeneracy::Stated(relation) => self.denial(relation),
            Nondegeneracy::Implied | Nondegeneracy::Unnamed => return None,
        })
    }
}
