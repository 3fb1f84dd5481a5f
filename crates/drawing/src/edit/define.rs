//! Adds definitions: finds a name, and the plainest way to write what was clicked.

use porism_geometry::{Id, Kind, Shape};

use super::places::{decimals_for, pair};
use super::{Document, Edited, Refused};
use crate::model::Entry;
use crate::plane::{Xy, distance};
use crate::scene::sketch::{Part, incidences};

/// Where three or more curves run together, so many are tried for a crossing.
const MOST_CURVES: usize = 4;

/// A definition that has been tried out.
struct Trial {
    document: Document,
    name: String,
    id: Id,
}

impl Trial {
    fn shape(&self) -> Option<Shape> {
        self.document.model.figure.draw().shape(self.id)
    }

    fn has_other_point_at(&self, at: Xy, within: f64) -> bool {
        let figure = &self.document.model.figure;
        let drawing = figure.draw();
        let mut others = figure
            .ids()
            .filter(|&id| id != self.id && figure.name(id).is_some());
        others.any(|id| matches!(drawing.shape(id), Some(Shape::Point(other)) if distance(other, at) < within))
    }
}

impl Document {
    /// The unused names: A, B, … for points, l, m, … for lines and k, c, … for curves.
    pub(super) fn fresh_names(&self, kind: Kind) -> impl Iterator<Item = String> {
        let letters = match kind {
            Kind::Point => "ABCDEFGHIJKLMNOPQRSTUVWXYZ",
            Kind::Line => "lmnpqrst",
            _ => "kcde",
        };
        let index = |round: usize| {
            if round == 0 {
                String::new()
            } else {
                round.to_string()
            }
        };
        let names = (0..).flat_map(move |round| {
            letters
                .chars()
                .map(move |letter| format!("{letter}{}", index(round)))
        });
        names.filter(|name| !self.model.names.contains_key(name))
    }

    fn attempt(&self, kind: Kind, definition: &str) -> Result<Trial, Refused> {
        let name = self.fresh_names(kind).next().unwrap_or_default();
        let document = self.with_line(&format!("{name} = {definition}"), Entry::is_construction)?;
        let id = document
            .model
            .named(&name)
            .ok_or("That is neither a point nor a curve.")?;
        Ok(Trial { document, name, id })
    }

    pub(super) fn place(&self, at: Xy, on: &[String], decimals: usize) -> Result<Edited, Refused> {
        let Some((first, others)) = on.split_first() else {
            let Trial { document, name, .. } =
                self.attempt(Kind::Point, &format!("point{}", pair(at, decimals)))?;
            return Ok(Edited {
                name: Some(name),
                ..document.text.into()
            });
        };
        // `decimals` tell pixels apart, so this is 40 pixels at most.
        let reach = 400.0 / 10f64.powi(decimals as i32);
        let crossing = |second: &String| {
            let trial = self
                .choose(&format!("intersect({first}, {second})"), Some(at))
                .ok()?;
            let is_new = |found| !trial.has_other_point_at(found, reach / 100.0);
            matches!(trial.shape()?, Shape::Point(found) if distance(found, at) < reach && is_new(found))
                .then_some(trial)
        };
        match others.iter().take(MOST_CURVES).find_map(crossing) {
            Some(trial) => Self::accept(trial),
            None => Self::accept(self.slide(first, at)?),
        }
    }

    /// A point on a curve. A line that has no name is drawn as a segment, so a point that is put
    /// between its ends stays there.
    fn slide(&self, curve: &str, at: Xy) -> Result<Trial, Refused> {
        let on_line = self.choose(&format!("on({curve})"), Some(at))?;
        let ends = curve.strip_prefix("line(");
        let on_segment =
            ends.and_then(|ends| self.choose(&format!("on(segment({ends})"), Some(at)).ok());
        Ok(on_segment
            .filter(|it| it.shape() == on_line.shape())
            .unwrap_or(on_line))
    }

    pub(super) fn define(&self, expression: &str, near: Option<Xy>) -> Result<Edited, Refused> {
        if expression.starts_with("segment(") {
            let name = self.fresh_names(Kind::Line).next().unwrap_or_default();
            return Ok(self
                .with_line(&format!("{name} = {expression}"), Entry::is_construction)?
                .text
                .into());
        }
        Self::accept(self.choose(expression, near)?)
    }

    /// Tries the expression under a name that suits it, and with `near` if it leaves a choice.
    fn choose(&self, expression: &str, near: Option<Xy>) -> Result<Trial, Refused> {
        let plain = self.attempt(Kind::Point, expression)?;
        let model = &plain.document.model;
        let figure = &model.figure;
        let (kind, placed) = (figure.kind(plain.id), model.placed_by(plain.id));
        let near = near.filter(|_| figure.is_movable(placed) || figure.is_chosen(placed));
        let Some(near) = near.filter(|_| !figure.is_free(placed)) else {
            return self.attempt(kind, expression);
        };
        let near = pair(near, decimals_for(&figure.draw()));
        let chosen = self.attempt(kind, &format!("{expression} near {near}"))?;
        // If the curves already share a point, saying "the other one" leaves no choice, and a
        // theorem about it is then true outright rather than in part.
        let on = incidences(model);
        let points = |curve: &Id| {
            on.get(&Part::of(model, *curve))
                .cloned()
                .unwrap_or_default()
        };
        if let ([k, l], Some(curves)) = (
            figure.arguments(plain.id),
            expression.strip_prefix("intersect("),
        ) {
            let shared = points(k)
                .into_iter()
                .filter(|id| *id != plain.id && points(l).contains(id));
            for name in shared.filter_map(|id| figure.name(id)).take(1) {
                let definition = format!(
                    "other_intersection({}, {name})",
                    curves.strip_suffix(')').unwrap_or(curves)
                );
                if let Ok(other) = self.attempt(Kind::Point, &definition)
                    && other.shape().is_some()
                {
                    return Ok(other);
                }
            }
        }
        Ok(chosen)
    }

    fn accept(trial: Trial) -> Result<Edited, Refused> {
        let Trial { document, name, id } = &trial;
        let model = &document.model;
        let same = |other: &&String| {
            *other != name
                && model
                    .named(other)
                    .is_some_and(|other| Part::of(model, other) == Part::of(model, *id))
        };
        if let Some(earlier) = model.names.keys().find(same) {
            return Err(Refused(format!(
                "That is in the figure already, as {earlier}."
            )));
        }
        if trial.shape().is_none() {
            return Err(
                "That does not exist in this drawing. Move the points, and try again.".into(),
            );
        }
        Ok(Edited {
            name: Some(name.clone()),
            ..document.settle().into()
        })
    }
}
