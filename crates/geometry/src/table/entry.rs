//! What an entry of the table holds.

use num_rational::BigRational;

use crate::id::Id;
use crate::misuse::Misuse;
use crate::plane::angles::Angle;
use crate::plane::curves::{Circle, Curve, Line};
use crate::plane::quantities::Quantity;
use crate::plane::{Plane, Point, Value};
use crate::school::{Inputs, Real};
use crate::strokes::Stroke;

/// What an object is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    Point,
    Line,
    Circle,
    Conic,
    Quantity,
    Angle,
    Relation,
}

/// What an argument may be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slot {
    Point,
    Line,
    Circle,
    /// A circle or another conic.
    Conic,
    /// A line, a circle or a conic.
    Curve,
    /// A point or a curve.
    Shape,
    Quantity,
    Angle,
}

impl Slot {
    pub fn accepts(self, kind: Kind) -> bool {
        matches!(
            (self, kind),
            (Self::Point | Self::Shape, Kind::Point)
                | (Self::Line | Self::Curve | Self::Shape, Kind::Line)
                | (Self::Curve | Self::Shape, Kind::Circle | Kind::Conic)
                | (Self::Circle | Self::Conic, Kind::Circle)
                | (Self::Conic, Kind::Conic)
                | (Self::Quantity, Kind::Quantity)
                | (Self::Angle, Kind::Angle)
        )
    }
}

/// Where a construction stands among the page's tools.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Group {
    Points,
    Lines,
    Curves,
    Maps,
    Measures,
    Relations,
    /// Relations of order and size, which no equations can state.
    Order,
    /// Relations which say that points are the corners of a shape.
    Shapes,
    /// Typed between or before their arguments, and no tools.
    Operators,
}

type Build = fn(&mut Plane, &Arguments) -> Result<Value, Misuse>;
type School = fn(&Inputs) -> Real;

/// An entry of the table.
#[derive(Debug)]
pub struct Construction {
    /// As it is typed.
    pub name: &'static str,
    /// As its tool is labelled.
    pub title: &'static str,
    pub group: Group,
    pub slots: &'static [Slot],
    /// Whether the last slot may be filled any number of further times.
    pub repeats: bool,
    /// Whether `near` has a say in where the result is drawn.
    pub takes_near: bool,
    /// False for a form that a shorter call is filled out to, which needs no tool and no help.
    pub is_offered: bool,
    /// Whether the same object twice among the arguments is a mistake.
    pub(crate) distinct: bool,
    /// `{0}` stands for an argument, `{*}` for a list of all, `{+}` for all together, and
    /// `{yes|no}` for words that depend on whether the relation is asserted or denied.
    pub(crate) notation: &'static str,
    pub(crate) build: Build,
    /// What the real translation does instead, where `build` says too little or looks at the drawing.
    pub(crate) exact: Option<Build>,
    pub(crate) school: School,
    /// Its other spellings, with spaces between them. Most are GeoGebra's.
    pub synonyms: &'static str,
    /// What shows its meaning, given the object and its arguments.
    pub strokes: fn(Id, &[Id]) -> Vec<Stroke>,
    /// Why its equations are what they are, if it has any.
    pub(crate) reason: &'static str,
}

impl Construction {
    pub(super) const fn new(
        group: Group,
        name: &'static str,
        title: &'static str,
        slots: &'static [Slot],
        notation: &'static str,
        build: Build,
        school: School,
    ) -> Self {
        Self {
            name,
            title,
            group,
            slots,
            repeats: false,
            takes_near: false,
            is_offered: true,
            distinct: false,
            notation,
            build,
            exact: None,
            school,
            synonyms: "",
            strokes: |_, _| Vec::new(),
            reason: "",
        }
    }

    pub(super) const fn exactly(self, build: Build) -> Self {
        Self {
            exact: Some(build),
            ..self
        }
    }

    pub(super) const fn also(self, synonyms: &'static str) -> Self {
        Self { synonyms, ..self }
    }

    pub(super) const fn shown(self, strokes: fn(Id, &[Id]) -> Vec<Stroke>) -> Self {
        Self { strokes, ..self }
    }

    pub(super) const fn because(self, reason: &'static str) -> Self {
        Self { reason, ..self }
    }

    pub(super) const fn repeating(self) -> Self {
        Self {
            repeats: true,
            ..self
        }
    }

    pub(super) const fn near(self) -> Self {
        Self {
            takes_near: true,
            ..self
        }
    }

    pub(super) const fn in_full(self) -> Self {
        Self {
            is_offered: false,
            ..self
        }
    }

    pub(super) const fn distinct(self) -> Self {
        Self {
            distinct: true,
            ..self
        }
    }

    /// What the argument at this position may be.
    pub fn slot(&self, position: usize) -> Option<Slot> {
        self.slots
            .get(position)
            .or(self.slots.last().filter(|_| self.repeats))
            .copied()
    }

    /// How many of the arguments fit, counting from the first.
    pub(crate) fn fitting(&self, kinds: &[Kind]) -> usize {
        kinds
            .iter()
            .enumerate()
            .take_while(|&(i, &kind)| self.slot(i).is_some_and(|slot| slot.accepts(kind)))
            .count()
    }
}

/// How an object comes about.
#[derive(Clone, Debug)]
pub(crate) enum Origin {
    Free,
    Number(BigRational),
    Degrees(BigRational),
    Built(&'static Construction),
}

/// The arguments of a construction, already checked against its slots.
pub(crate) struct Arguments<'a> {
    pub ids: &'a [Id],
    pub values: Vec<&'a Value>,
}

macro_rules! getter {
    ($name:ident: $Type:ty, $pattern:pat => $inner:ident) => {
        pub(super) fn $name(&self, position: usize) -> &$Type {
            match self.values[position] {
                $pattern => $inner,
                _ => unreachable!("arguments are checked against their slots"),
            }
        }
    };
}

impl Arguments<'_> {
    getter!(point: Point, Value::Point(it) => it);
    getter!(line: Line, Value::Curve(Curve::Line(it)) => it);
    getter!(circle: Circle, Value::Curve(Curve::Circle(it)) => it);
    getter!(curve: Curve, Value::Curve(it) => it);
    getter!(quantity: Quantity, Value::Quantity(it) => it);
    getter!(angle: Angle, Value::Angle(it) => it);

    pub(super) fn triple(&self, first: usize) -> [&Point; 3] {
        [0, 1, 2].map(|i| self.point(first + i))
    }

    pub(super) fn four(&self) -> [&Point; 4] {
        [0, 1, 2, 3].map(|i| self.point(i))
    }

    pub(super) fn points(&self) -> Vec<&Point> {
        (0..self.ids.len()).map(|i| self.point(i)).collect()
    }

    pub(super) fn lines(&self) -> Vec<&Line> {
        (0..self.ids.len()).map(|i| self.line(i)).collect()
    }

    pub(super) fn factor(&self, position: usize) -> Result<BigRational, Misuse> {
        self.quantity(position)
            .as_number()
            .ok_or(Misuse::VariableMultiple)
    }
}
