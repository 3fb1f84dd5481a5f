//! Calls that leave out an argument which the figure can supply.

use porism_geometry::{Id, Kind};
use porism_syntax::{Error, Span};

use super::Model;
use crate::plane::Xy;

impl Model {
    /// Applies a construction, after filling in what its arguments leave out.
    pub(super) fn apply_in_full(
        &mut self,
        name: &str,
        span: Span,
        mut arguments: Vec<(Id, Span)>,
        mut near: Option<(Xy, Span)>,
    ) -> Result<Id, Error> {
        use Kind::{Circle, Conic, Line, Point};
        let kinds = Vec::from_iter(arguments.iter().map(|&(id, _)| self.figure.kind(id)));
        let ids = Vec::from_iter(arguments.iter().map(|&(id, _)| id));
        match (name, &kinds[..]) {
            // The distance from a point to a line is that to its foot.
            ("distance", [Point, Line] | [Line, Point]) => {
                arguments.sort_by_key(|&(id, _)| self.figure.kind(id) == Line);
                arguments[1] = (self.apply("foot", Span::default(), &arguments, None)?, span);
            }
            ("angle", [Point]) => {
                let [before, after] = self.neighbours(ids[0], span)?;
                arguments = [before, ids[0], after].map(|id| (id, span)).to_vec();
            }
            ("sin" | "cos" | "tan", [Point]) => {
                arguments = vec![(self.apply_in_full("angle", span, arguments, None)?, span)];
            }
            ("tangent_line", [Point, Circle | Conic]) => {
                let near = near.take();
                if !self.figure.is_known_on(ids[0], ids[1]) {
                    let contact = self.apply("point_of_contact", span, &arguments, near)?;
                    arguments.push((contact, span));
                }
            }
            // A line through the centre is its own inverse, and a circle through it becomes a line.
            ("invert", [kind @ (Line | Circle), Circle]) => {
                let centre = self.figure.centre_of(ids[1]);
                match centre.filter(|&centre| self.figure.is_known_on(centre, ids[0])) {
                    Some(_) if *kind == Line => return Ok(ids[0]),
                    centre => arguments.extend(centre.map(|centre| (centre, span))),
                }
            }
            _ => {}
        }
        self.apply(name, span, &arguments, near)
    }

    /// The point whose place the `near` of a definition gives.
    pub(crate) fn placed_by(&self, id: Id) -> Id {
        match (self.made_by(id), self.figure.arguments(id)) {
            ("tangent_line", &[_, _, contact]) if self.figure.name(contact).is_none() => contact,
            _ => id,
        }
    }
}
