//! Shape statements. The first corners of a shape are free, and the others are built on them.

use porism_geometry::{Id, Kind};
use porism_syntax::{Error, Form, Span, Vertex};

use super::{Entry, Model, Value};
use crate::plane::{Xy, along, to};

/// The corners of a shape statement.
#[derive(Clone, Debug)]
pub struct Corners {
    pub form: Form,
    pub ids: Vec<Id>,
    /// Those that the statement made.
    pub made: Vec<Id>,
    /// The latest object that it made or assumed.
    pub(super) last: Id,
}

/// How many corners can go anywhere.
pub(crate) fn free_corners(form: Form) -> usize {
    match form {
        Form::Quadrilateral => 4,
        Form::Triangle | Form::Trapezium | Form::Parallelogram => 3,
        _ => 2,
    }
}

impl Model {
    pub(super) fn shape(
        &mut self,
        form: Form,
        vertices: &[Vertex],
        span: Span,
    ) -> Result<Entry, Error> {
        let known = Vec::from_iter(vertices.iter().map(|vertex| self.named(&vertex.name.text)));
        let count = vertices.len();
        // A shape is the same from any corner, and a trapezium from the opposite one. Starting
        // from corners that exist leaves the least to be assumed.
        let starts = (0..count).filter(|start| form != Form::Trapezium || start % 2 == 0);
        let pattern = |start: &usize| {
            Vec::from_iter((0..count).map(|i| known[(start + i) % count].is_none()))
        };
        let start = starts.min_by_key(pattern).unwrap_or_default();
        let order = Vec::from_iter((0..count).map(|i| (start + i) % count));
        let places = self.default_places(form, known[order[0]], known[order[1]]);

        let (mut ids, mut made) = (Vec::new(), Vec::new());
        for (position, &index) in order.iter().enumerate() {
            let Vertex { name, at } = &vertices[index];
            let at = match at {
                Some(at) => self.position(&at.kind)?,
                None => places[position.min(3)],
            };
            let id = match (known[index], position < free_corners(form)) {
                (Some(id), _) if self.figure.kind(id) != Kind::Point || ids.contains(&id) => {
                    let message =
                        format!("`{name}` is not a further point, so it cannot be a corner.");
                    return Err(Error::new(name.span, message));
                }
                (Some(id), true) => id,
                (None, true) => self.free_point(at, name.span)?,
                (known, false) => self.corner(form, count, &ids, known, (at, name.span))?,
            };
            if known[index].is_none() {
                self.bind(name, Value::Object(id));
                made.push(id);
            }
            ids.push(id);
        }
        let mut last = ids.iter().copied().max().unwrap_or_default();
        for (relation, corners) in exclusions(form) {
            let corners = Vec::from_iter(corners.iter().map(|&i| ids[i]));
            let has_them = |entry: &Entry| matches!(entry, Entry::Shape(it) if corners.iter().all(|id| it.ids.contains(id)));
            // Two corners of one shape differ already.
            if relation == "=" && self.entries.iter().any(has_them) {
                continue;
            }
            let excluded = self.apply_to(relation, span, &corners)?;
            self.assume(excluded, false, span)?;
            last = last.max(excluded);
        }
        ids.rotate_right(start);
        Ok(Entry::Shape(Corners {
            form,
            ids,
            made,
            last,
        }))
    }

    /// The corner that follows `earlier`. If it exists already, it is assumed to be in its place.
    fn corner(
        &mut self,
        form: Form,
        count: usize,
        earlier: &[Id],
        known: Option<Id>,
        (at, span): (Xy, Span),
    ) -> Result<Id, Error> {
        let angle = num_rational::BigRational::new((360 - 180 * count as i64).into(), count.into());
        let turn = match form {
            Form::Square | Form::Equilateral | Form::Regular => Some(self.figure.degrees(angle)),
            _ => None,
        };
        let turn = turn.map(|id| self.record(id, span)).transpose()?;
        let mut apply = |name: &str, ids: &[Id]| self.apply_to(name, span, ids);
        let place = match (form, earlier, turn) {
            (_, &[.., a, b], Some(turn)) => apply("rotate", &[a, b, turn])?,
            (Form::Rhombus, &[a, b], _) => apply("circle", &[b, a])?,
            (Form::Rectangle, &[a, b], _) => {
                let side = apply("line", &[a, b])?;
                apply("perpendicular_line", &[b, side])?
            }
            (Form::Trapezium, &[a, b, c], _) => {
                let side = apply("line", &[a, b])?;
                apply("parallel_line", &[c, side])?
            }
            _ => apply("translate", &earlier[..3])?,
        };
        match (known, self.figure.kind(place) == Kind::Point) {
            (None, true) => Ok(place),
            (None, false) => self.apply("on", span, &[(place, span)], Some((at, span))),
            (Some(id), is_point) => {
                let relation =
                    self.apply_to(if is_point { "=" } else { "lies_on" }, span, &[id, place])?;
                self.assume(relation, true, span)?;
                Ok(id)
            }
        }
    }

    /// Where the first four corners are drawn if the sheet does not say, given the first two.
    fn default_places(&mut self, form: Form, first: Option<Id>, second: Option<Id>) -> [Xy; 4] {
        // Each further shape stands to the right of the last, and has other proportions.
        let shift = f64::from(self.shapes);
        self.shapes += 1;
        let [dx, dy] = [(1.7 * shift) % 3.1, -((0.6 * shift) % 1.3)];
        let (width, third) = match form {
            Form::Triangle => (6.0, [2.0 + dx, 4.0 + dy]),
            Form::Quadrilateral | Form::Trapezium => (6.0, [5.0 + dx / 4.0, 3.5 + dy]),
            Form::Parallelogram | Form::Rectangle => (6.0, [7.5, 3.5 + dy]),
            _ => (4.0, [5.6, 3.7]),
        };
        let places = [[0.0, 0.0], [width, 0.0], third, [1.5, 4.4 + dy]];
        let Some(first) = first else {
            return places.map(|[x, y]| [x + 8.0 * shift, y]);
        };
        let drawing = self.figure.draw();
        let place = |id: Id| drawing.point(id);
        let origin = place(first).unwrap_or_default();
        // With one corner given, the shape points away from those that are there already.
        let [x, y] = second
            .and_then(place)
            .map_or([-0.8, -0.45], |at| to(origin, at).map(|x| x / width));
        places.map(|[u, v]| along(along(origin, [x, y], u), [-y, x], v))
    }

    /// The angle at a corner of the one shape or polygon that has it.
    pub(super) fn neighbours(&self, corner: Id, span: Span) -> Result<[Id; 2], Error> {
        let mut found: Vec<[Id; 2]> = Vec::new();
        for ids in self.entries.iter().filter_map(Entry::corners) {
            if let Some(at) = ids.iter().position(|&id| id == corner) {
                let [a, b] = [ids.len() - 1, 1].map(|step| ids[(at + step) % ids.len()]);
                found.extend(
                    (!found.contains(&[a, b]) && !found.contains(&[b, a])).then_some([a, b]),
                );
            }
        }
        let words = |id: Id| self.figure.point_words(id);
        let written = |[a, b]: [Id; 2]| format!("`∠{}{}{}`", words(a), words(corner), words(b));
        match found[..] {
            [arms] => Ok(arms),
            [] => Err(Error::new(
                span,
                format!(
                    "`{}` is no corner of a triangle or polygon, so its angle needs three points, as in `∠ABC`.",
                    words(corner)
                ),
            )),
            [one, other, ..] => Err(Error::new(
                span,
                format!(
                    "The angle at `{}` could be {} or {}. Write it with three points.",
                    words(corner),
                    written(one),
                    written(other)
                ),
            )),
        }
    }
}

/// The relations that a shape rules out among its corners.
fn exclusions(form: Form) -> Vec<(&'static str, Vec<usize>)> {
    let flat = |corners: [usize; 3]| ("collinear", corners.to_vec());
    match form {
        Form::Quadrilateral => porism_algebra::triples(4).map(flat).collect(),
        Form::Trapezium => vec![flat([0, 1, 2]), ("=", vec![2, 3])],
        Form::Square | Form::Equilateral | Form::Regular => vec![("=", vec![0, 1])],
        _ => vec![flat([0, 1, 2])],
    }
}
