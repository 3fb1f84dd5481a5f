//! Adds shapes on points that were clicked.

use porism_geometry::Kind;
use porism_syntax::Form;

use super::{Document, Edited, Refused};
use crate::model::Entry;
use crate::plane::{cross, to};

impl Document {
    /// A shape statement whose first corners are `points`, and whose others are new.
    pub(super) fn add_shape(
        &self,
        word: &str,
        points: &[String],
        corners: Option<usize>,
    ) -> Result<Edited, Refused> {
        let has_them = |corners: &[_]| {
            let is_corner = |name: &String| {
                self.model
                    .named(name)
                    .is_some_and(|id| corners.contains(&id))
            };
            corners.len() == points.len()
                && ["polygon", "triangle", "quadrilateral"].contains(&word)
                && points.iter().all(is_corner)
        };
        if self
            .model
            .entries
            .iter()
            .filter_map(Entry::corners)
            .any(has_them)
        {
            return Err("That is in the figure already.".into());
        }
        let Some(form) = Form::named(word) else {
            let line = format!("polygon({})", points.join(", "));
            return Ok(self
                .with_line(&line, Entry::is_construction)?
                .settle()
                .into());
        };
        let (count, range) = (corners.unwrap_or(*form.corners().start()), form.corners());
        if !range.contains(&count) {
            return Err(Refused(format!(
                "A regular polygon can have from 3 to {} corners.",
                range.end()
            )));
        }
        let mut names = points.to_vec();
        if names.len() == 2 && self.has_polygon_to_the_left(points) {
            names.reverse();
        }
        names.extend(
            self.fresh_names(Kind::Point)
                .take(count.saturating_sub(points.len())),
        );
        let line = format!("{} {}", form.word(), names.join(" "));
        Ok(self
            .with_line(&line, Entry::is_construction)?
            .settle()
            .into())
    }

    /// Whether a shape built anticlockwise on two points would cover one that has them as a side.
    fn has_polygon_to_the_left(&self, ends: &[String]) -> bool {
        let drawing = self.model.figure.draw();
        let ends = [&ends[0], &ends[1]].map(|name| self.model.named(name));
        let is_left = |corners: &[_]| {
            let [a, b] = ends.map(|end| drawing.point(end.filter(|end| corners.contains(end))?));
            let area = |&id| Some(cross(to(a?, b?), to(a?, drawing.point(id)?)));
            Some(corners.iter().map(area).sum::<Option<f64>>()? > 0.0)
        };
        self.model
            .entries
            .iter()
            .filter_map(Entry::corners)
            .find_map(is_left)
            == Some(true)
    }
}
