//! Decides what to draw, from the figure's structure alone: the objects that the sheet builds, the
//! segments that it implies, such as the one that a midpoint halves, and what deserves a mark.

use std::collections::{BTreeMap, BTreeSet};

use porism_geometry::{Group, Id, Kind, Straight, Stroke};
use porism_syntax::Form;

use super::ItemRole;
use crate::model::{Corners, Entry, Model, Value};

/// Something to draw. `line(A, B)`, `line(B, A)` and the segment of `|AB|` are one part.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Part {
    Region(Vec<Id>),
    Join([Id; 2]),
    /// The circle that concyclic points lie on.
    Ring([Id; 3]),
    Object(Id),
}

impl Part {
    fn join(a: Id, b: Id) -> Part {
        Part::Join([a.min(b), a.max(b)])
    }

    pub fn of(model: &Model, id: Id) -> Part {
        match model.figure.strokes(id)[..] {
            [Stroke::Join(a, b), ..] => Part::join(a, b),
            _ => Part::Object(id),
        }
    }

    pub fn of_value(model: &Model, value: &Value) -> Part {
        match *value {
            Value::Object(id) => Part::of(model, id),
            Value::Segment { ends: [a, b], .. } => Part::join(a, b),
            Value::Polygon(ref corners) => Part::Region(corners.clone()),
        }
    }
}

/// An angle to mark.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Opening {
    /// At the middle point.
    Corner([Id; 3]),
    Turn([Part; 2]),
    /// Between a side of the corner and the line that bisects it.
    Half([Id; 2], Id),
}

/// A fact that has a usual mark.
#[derive(Clone, Debug)]
pub(super) enum Fact {
    Perpendicular([Part; 2]),
    Parallel([Part; 2]),
    EqualLengths([[Id; 2]; 2]),
    EqualAngles(Vec<Opening>),
}

pub(super) struct Note {
    pub fact: Fact,
    /// The object that states it.
    pub source: Id,
    pub line: usize,
    pub claimed: bool,
}

pub(crate) struct Use {
    pub role: ItemRole,
    pub lines: Vec<usize>,
}

pub(crate) struct Sketch<'a> {
    model: &'a Model,
    pub parts: BTreeMap<Part, Use>,
    /// Further points that a line should reach, though they are not built on it.
    pub reaches: Vec<(Part, Id)>,
    pub(super) notes: Vec<Note>,
    /// The statement in hand: its line, the role of what it draws, and whether it may mark.
    line: usize,
    role: ItemRole,
    marking: bool,
}

/// The points that lie on each curve by construction.
pub(crate) fn incidences(model: &Model) -> BTreeMap<Part, Vec<Id>> {
    let mut on: BTreeMap<Part, Vec<Id>> = BTreeMap::new();
    for stroke in model.figure.ids().flat_map(|id| model.figure.strokes(id)) {
        if let Stroke::Incidence(curve, points) = stroke {
            on.entry(Part::of(model, curve)).or_default().extend(points);
        }
    }
    on
}

impl<'a> Sketch<'a> {
    /// `lines` has the line number of each statement.
    pub fn of(model: &'a Model, lines: &[usize]) -> Self {
        let (parts, reaches, notes) = Default::default();
        let mut sketch = Sketch {
            model,
            parts,
            reaches,
            notes,
            line: 0,
            role: ItemRole::Given,
            marking: true,
        };
        for (entry, &line) in model.entries.iter().zip(lines) {
            (sketch.line, sketch.role, sketch.marking) = (line, ItemRole::Given, true);
            match *entry {
                Entry::Nothing | Entry::Discover(_) => {}
                Entry::Style(ref value, _) => sketch.show(value),
                Entry::Shape(ref corners) => sketch.shape(corners),
                Entry::Define(Value::Polygon(ref corners)) => sketch.polygon(corners, true),
                Entry::Define(Value::Segment { ends, .. }) => sketch.polygon(&ends, false),
                Entry::Define(Value::Object(id)) | Entry::Question(id) | Entry::Bounds(id) => {
                    sketch.visit(id, true)
                }
                Entry::Locus(tracer) => {
                    sketch.marking = false;
                    sketch.visit(tracer.relation.unwrap_or(tracer.subject), true)
                }
                Entry::Assume {
                    relation,
                    holds,
                    off,
                } => {
                    sketch.marking = holds && !off;
                    sketch.visit(relation, holds);
                }
                Entry::Prove { claim, .. } | Entry::When(claim) => {
                    sketch.role = ItemRole::Claimed;
                    sketch.visit(claim, true);
                }
            }
        }
        sketch
    }

    /// Draws what a `style` line speaks of, if nothing else has.
    fn show(&mut self, value: &Value) {
        let part = Part::of_value(self.model, value);
        match value {
            _ if self.parts.contains_key(&part) => {}
            Value::Polygon(corners) => self.polygon(corners, true),
            _ => self.draw(part, ItemRole::Given),
        }
    }

    /// A shape, with the marks that tell its kind.
    fn shape(&mut self, Corners { form, ids, .. }: &Corners) {
        self.polygon(ids, true);
        let side = |i: usize| [ids[i % ids.len()], ids[(i + 1) % ids.len()]];
        let lines = |sides: [usize; 2]| sides.map(side).map(|[a, b]| Part::join(a, b));
        let equal =
            || Vec::from_iter((1..ids.len()).map(|i| Fact::EqualLengths([side(0), side(i)])));
        let facts = match form {
            Form::Trapezium => vec![Fact::Parallel(lines([0, 2]))],
            Form::Parallelogram => {
                vec![Fact::Parallel(lines([0, 2])), Fact::Parallel(lines([1, 3]))]
            }
            Form::Rectangle | Form::Square => vec![Fact::Perpendicular(lines([0, 1]))],
            Form::Rhombus | Form::Equilateral => equal(),
            _ => Vec::new(),
        };
        facts.into_iter().for_each(|fact| self.note(ids[0], fact));
    }

    /// Draws an object and the unnamed ones that it is built from, and lights up the named ones.
    fn visit(&mut self, root: Id, explain_root: bool) {
        let figure = &self.model.figure;
        let (mut seen, mut pending) = (BTreeSet::new(), vec![root]);
        while let Some(id) = pending.pop() {
            if !seen.insert(id) {
                continue;
            }
            let shape = matches!(
                figure.kind(id),
                Kind::Point | Kind::Line | Kind::Circle | Kind::Conic
            );
            if shape {
                self.draw(Part::of(self.model, id), self.role);
            }
            if id == root || !shape || figure.name(id).is_none() {
                pending.extend(figure.arguments(id));
                if id != root || explain_root {
                    // The sides of a bisected angle are given, even if only a claim bisects it.
                    let role = self.role;
                    if shape {
                        self.role = ItemRole::Given;
                    }
                    self.explain(id);
                    self.role = role;
                }
            }
        }
    }

    fn draw(&mut self, part: Part, role: ItemRole) {
        if matches!(part, Part::Join([a, b]) if a == b) {
            return;
        }
        let role = role.max(self.role);
        let used = self.parts.entry(part).or_insert(Use {
            role,
            lines: Vec::new(),
        });
        used.role = used.role.min(role);
        if used.lines.last() != Some(&self.line) {
            used.lines.push(self.line);
        }
    }

    fn polygon(&mut self, corners: &[Id], filled: bool) {
        for (&a, &b) in corners.iter().zip(corners.iter().cycle().skip(1)) {
            self.draw(Part::Object(a), self.role);
            self.draw(Part::join(a, b), self.role);
        }
        if filled {
            self.draw(Part::Region(corners.to_vec()), self.role);
        }
    }

    fn aid(&mut self, a: Id, b: Id) {
        self.draw(Part::join(a, b), ItemRole::Aid);
    }

    /// The strokes and marks that show what a construction or a relation means.
    fn explain(&mut self, id: Id) {
        let (model, figure) = (self.model, &self.model.figure);
        let line = |line| match line {
            Straight::Through(a, b) => Part::join(a, b),
            Straight::Object(id) => Part::of(model, id),
        };
        // An angle in a sum, or under a sine, is marked by itself.
        if self.marking
            && figure
                .construction(id)
                .is_some_and(|entry| entry.group == Group::Operators)
        {
            for operand in figure.arguments(id) {
                if let [Stroke::Corner([a, b, c]), ..] = figure.strokes(*operand)[..] {
                    self.note(
                        id,
                        Fact::EqualAngles(vec![Opening::Corner([a.min(c), b, a.max(c)])]),
                    );
                }
            }
        }
        for stroke in figure.strokes(id) {
            match stroke {
                Stroke::Sides(corners) => self.polygon(&corners, false),
                Stroke::Polygon(corners) => self.polygon(&corners, true),
                Stroke::Aid(a, b)
                    if [a, b, id].iter().all(|&id| figure.kind(id) == Kind::Point) =>
                {
                    self.aid(a, b)
                }
                Stroke::Collinear(points) => self.through(&points),
                Stroke::Concyclic(points) => self.draw(Part::Ring(points), self.role),
                Stroke::Reach(curve, _) if model.made_by(curve) == "segment" => {}
                Stroke::Reach(curve, point) => self.reaches.push((Part::of(model, curve), point)),
                Stroke::Perpendicular(lines) => self.note(id, Fact::Perpendicular(lines.map(line))),
                Stroke::Parallel(lines) => self.note(id, Fact::Parallel(lines.map(line))),
                Stroke::EqualLengths(segments) => self.note(id, Fact::EqualLengths(segments)),
                Stroke::Bisects([a, b, c]) => {
                    let halves = [a, c].map(|end| Opening::Half([end, b], id));
                    self.note(id, Fact::EqualAngles(halves.to_vec()));
                }
                Stroke::Equal(sides) => self.equation(id, sides),
                _ => {}
            }
        }
    }

    /// The line through the first two points, long enough to pass the others.
    fn through(&mut self, points: &[Id]) {
        let line = Part::join(points[0], points[1]);
        self.draw(line.clone(), self.role);
        self.reaches
            .extend(points[2..].iter().map(|&point| (line.clone(), point)));
    }

    fn equation(&mut self, id: Id, sides: [Id; 2]) {
        let model = self.model;
        let [left, right] = sides.map(|side| model.figure.strokes(side).into_iter().next());
        if let (&Some(Stroke::Length(a, b)), &Some(Stroke::Length(c, d))) = (&left, &right) {
            return self.note(id, Fact::EqualLengths([[a, b], [c, d]]));
        }
        let opening = |side| match side? {
            Stroke::Corner([a, b, c]) => Some(Opening::Corner([a.min(c), b, a.max(c)])),
            Stroke::Turn(lines) => Some(Opening::Turn(lines.map(|line| Part::of(model, line)))),
            _ => None,
        };
        let openings: Vec<Opening> = [left, right].into_iter().filter_map(opening).collect();
        let right_angle = num_rational::BigRational::from_integer(90.into());
        let square = sides
            .iter()
            .any(|&side| model.figure.as_degrees(side) == Some(&right_angle));
        match openings.as_slice() {
            [] => {}
            &[Opening::Corner([a, b, c])] if square => self.note(
                id,
                Fact::Perpendicular([Part::join(a, b), Part::join(b, c)]),
            ),
            _ => self.note(id, Fact::EqualAngles(openings)),
        }
    }

    fn note(&mut self, source: Id, fact: Fact) {
        let stated = self.model.figure.kind(source) == Kind::Relation;
        if self.marking || !stated {
            let claimed = stated && self.role == ItemRole::Claimed;
            self.notes.push(Note {
                fact,
                source,
                line: self.line,
                claimed,
            });
        }
    }
}
