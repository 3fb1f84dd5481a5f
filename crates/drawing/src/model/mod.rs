//! From the syntax tree of a figure sheet to a [`Figure`], remembering what each statement made.

mod expressions;
mod loci;
mod searches;
mod shapes;
mod shorthands;

use std::collections::BTreeMap;

use porism_geometry::{Figure, Id, Kind, Slot, Tracer};
use porism_syntax::{Error, Expr, ExprKind, Name, Sheet, Span, Statement, StatementKind};

use crate::look::Look;
use crate::measure::Measure;
use crate::plane::Xy;
use crate::refusal::refusal;
pub use shapes::Corners;
pub(crate) use shapes::free_corners;

/// Beyond this a drawing loses its accuracy.
pub(super) const FARTHEST: f64 = 1e9;

/// What a statement contributes to the figure.
#[derive(Clone, Debug)]
pub enum Entry {
    Nothing,
    Shape(Corners),
    /// What is drawn, and the words for how.
    Style(Value, Vec<Name>),
    Define(Value),
    Assume {
        relation: Id,
        holds: bool,
        off: bool,
    },
    Prove {
        claim: Id,
        strictly: bool,
    },
    /// The question of what is always true of the figure, or of one point.
    Discover(Option<Id>),
    /// The question of which further hypothesis would make a relation true.
    When(Id),
    Question(Id),
    /// The question of the least and greatest values of a quantity.
    Bounds(Id),
    /// The question of a locus or an envelope.
    Locus(Tracer),
}

impl Entry {
    pub(crate) fn is_construction(&self) -> bool {
        matches!(self, Self::Shape(_) | Self::Define(_))
    }

    /// The corners of the shape or polygon that the statement draws.
    pub(crate) fn corners(&self) -> Option<&[Id]> {
        match self {
            Self::Shape(Corners { ids, .. }) | Self::Define(Value::Polygon(ids)) => Some(ids),
            _ => None,
        }
    }

    /// The object that the statement is about.
    fn subject(&self) -> Option<Id> {
        match *self {
            Self::Shape(Corners { last: id, .. })
            | Self::Define(Value::Object(id))
            | Self::When(id)
            | Self::Question(id)
            | Self::Bounds(id) => Some(id),
            Self::Locus(it) => it.relation.or(Some(it.subject)),
            Self::Assume { relation: id, .. } | Self::Prove { claim: id, .. } => Some(id),
            _ => None,
        }
    }
}

/// What an expression stands for.
#[derive(Clone, Debug)]
pub enum Value {
    Object(Id),
    /// A line or a length, whichever is wanted. If it is written `segment(A, B)` and not `AB`, it
    /// has ends, and a point on it stays between them.
    Segment {
        ends: [Id; 2],
        is_bounded: bool,
    },
    /// Stands for its corners among arguments.
    Polygon(Vec<Id>),
}

/// A figure sheet that has been understood.
#[derive(Clone, Debug, Default)]
pub struct Model {
    pub figure: Figure,
    /// One for each statement.
    pub entries: Vec<Entry>,
    pub(super) names: BTreeMap<String, Value>,
    /// Where each object was first written, by id.
    pub(super) spans: Vec<Span>,
    /// The coordinates or the `near` that the text gives a point.
    pub(super) written: BTreeMap<Id, Xy>,
    depths: Vec<usize>,
    /// The names that stand for plain numbers, and so may be used in coordinates.
    constants: BTreeMap<String, f64>,
    /// How many shape statements there have been.
    shapes: u32,
}

/// Builds the figure that a sheet describes.
pub fn elaborate(sheet: &Sheet) -> Result<Model, Error> {
    let mut model = Model::default();
    for statement in sheet.statements.iter() {
        let entry = model.statement(statement)?;
        model.entries.push(entry);
    }
    model.check_loci(sheet)?;
    Ok(model)
}

impl Model {
    /// The claim of the statement with this index, and whether it is to be proved strictly.
    pub fn claim(&self, index: usize) -> Option<(Id, bool)> {
        match *self.entries.get(index)? {
            Entry::Prove { claim, strictly } => Some((claim, strictly)),
            _ => None,
        }
    }

    /// The quantity of the statement with this index, if it asks for bounds.
    pub fn bounded(&self, index: usize) -> Option<Id> {
        match *self.entries.get(index)? {
            Entry::Bounds(id) => Some(id),
            _ => None,
        }
    }

    /// The value in the drawing of the statement with this index, if it is only an expression.
    pub fn measure(&self, index: usize) -> Option<Measure> {
        match *self.entries.get(index)? {
            Entry::Question(id) => Some(Measure::of(self.figure.draw().shape(id))),
            _ => None,
        }
    }

    /// For each object, the index of the statement that it belongs to. Objects are numbered as they
    /// are written, so an unnamed one belongs to the first statement that goes beyond it.
    pub fn owners(&self) -> Vec<usize> {
        let mut owners = Vec::new();
        let subjects = (self.entries.iter().enumerate())
            .filter_map(|(index, entry)| Some((index, entry.subject()?.index())));
        for (index, id) in subjects {
            owners.resize(owners.len().max(id + 1), index);
        }
        owners.resize(self.figure.ids().count(), 0);
        owners
    }

    pub fn named(&self, name: &str) -> Option<Id> {
        match *self.names.get(name)? {
            Value::Object(id) => Some(id),
            _ => None,
        }
    }

    /// The name of the object's construction, or nothing for a free point or a number.
    pub(super) fn made_by(&self, id: Id) -> &'static str {
        self.figure.construction(id).map_or("", |entry| entry.name)
    }

    fn statement(&mut self, statement: &Statement) -> Result<Entry, Error> {
        Ok(match &statement.kind {
            StatementKind::Comment(_) | StatementKind::Title(_) => Entry::Nothing,
            StatementKind::Ring(_) | StatementKind::Free(_) => {
                return Err(Error::new(statement.span, "This belongs in a ring sheet."));
            }
            StatementKind::Shape { form, vertices } => {
                self.shape(*form, vertices, statement.span)?
            }
            StatementKind::Polygon(polygon) => match self.value(polygon)? {
                corners @ Value::Polygon(_) => Entry::Define(corners),
                _ => return Err(Error::new(polygon.span, "This is no polygon.")),
            },
            StatementKind::Style { subject, words } => {
                Look::default().with(words)?;
                match self.value(subject)? {
                    Value::Object(id) if !Slot::Shape.accepts(self.figure.kind(id)) => {
                        let message = "Only a point, a curve or a polygon has a style.";
                        return Err(Error::new(subject.span, message));
                    }
                    value => Entry::Style(value, words.clone()),
                }
            }
            StatementKind::Define { name, value, near } => {
                let near = match near {
                    Some(at) => Some((self.position(&at.kind)?, at.span)),
                    None => None,
                };
                Entry::Define(self.define(name, value, near)?)
            }
            &StatementKind::Assume {
                ref relation,
                negated,
                off,
            } => {
                let (id, holds) = (self.relation(relation, "assume")?, !negated);
                if !off {
                    self.assume(id, holds, relation.span)?;
                }
                Entry::Assume {
                    relation: id,
                    holds,
                    off,
                }
            }
            &StatementKind::Prove {
                ref claim,
                strictly,
            } => Entry::Prove {
                claim: self.relation(claim, "prove")?,
                strictly,
            },
            StatementKind::Question(Expr {
                kind:
                    ExprKind::Call {
                        function,
                        arguments,
                    },
                span,
            }) if function.text == "bounds" => self.bounds(arguments, *span)?,
            StatementKind::Question(Expr {
                kind:
                    ExprKind::Call {
                        function,
                        arguments,
                    },
                span,
            }) if matches!(&*function.text, "locus" | "envelope") => {
                self.locus(&function.text, arguments, *span)?
            }
            StatementKind::Question(question) => {
                if let Some(search) = self.search(question) {
                    return search;
                }
                let id = self.object(question, "+", 0)?;
                match self.figure.kind(id) {
                    Kind::Relation => Entry::Prove {
                        claim: id,
                        strictly: false,
                    },
                    _ => Entry::Question(id),
                }
            }
        })
    }

    fn bounds(&mut self, arguments: &[Expr], span: Span) -> Result<Entry, Error> {
        let usage = "`bounds` takes one quantity, as in `bounds((AC + BC)/AB)`.";
        let [quantity] = arguments else {
            return Err(Error::new(span, usage));
        };
        let id = self.object(quantity, "+", 0)?;
        let message = match self.figure.kind(id) {
            Kind::Quantity => return Ok(Entry::Bounds(id)),
            Kind::Angle => {
                "`bounds` takes no angle. Ask for those of its cosine, as in `bounds(cos(∠ABC))`."
            }
            _ => usage,
        };
        Err(Error::new(quantity.span, message))
    }

    fn assume(&mut self, relation: Id, holds: bool, span: Span) -> Result<(), Error> {
        let assumed = self.figure.assume(relation, holds);
        assumed.map_err(|error| refusal(&self.figure, error, "assume", span, &[]))
    }

    fn define(
        &mut self,
        name: &Name,
        value: &Expr,
        near: Option<(Xy, Span)>,
    ) -> Result<Value, Error> {
        let defined = match (&value.kind, near) {
            (
                ExprKind::Call {
                    function,
                    arguments,
                },
                Some((at, span)),
            ) if function.text != "point" => {
                self.call(function, arguments, value.span, Some((at, span)))?
            }
            (_, Some((_, span))) => {
                return Err(Error::new(
                    span,
                    "`near` only applies to a point on a curve or to an intersection.",
                ));
            }
            (_, None) => self.value(value)?,
        };
        if let Ok(constant) = self.constant(value) {
            self.constants.insert(name.text.clone(), constant);
        }
        self.bind(name, defined.clone());
        Ok(defined)
    }

    fn bind(&mut self, name: &Name, value: Value) {
        if let Value::Object(id) = value {
            // A number stays a number, and "AB" says more than any other name for that line.
            match self.made_by(id) {
                "" if !self.figure.is_free(id) => {}
                "line" => self.figure.set_name(id, &self.figure.definition(id)),
                _ => self.figure.set_name(id, &name.text),
            }
            self.depths[id.index()] = 0;
        }
        self.names.insert(name.text.clone(), value);
    }

    fn relation(&mut self, expr: &Expr, keyword: &str) -> Result<Id, Error> {
        match self.value(expr)? {
            Value::Object(id) if self.figure.kind(id) == Kind::Relation => Ok(id),
            _ => {
                let examples = "`AB ⊥ CD`, `collinear(A, B, C)` or `|AB| = |CD|`";
                Err(Error::new(
                    expr.span,
                    format!("`{keyword}` needs a relation, such as {examples}."),
                ))
            }
        }
    }
}
