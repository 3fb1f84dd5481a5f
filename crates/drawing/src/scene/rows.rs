//! The statements of a sheet in words.

use porism_geometry::{Drawing, Id, Kind, Shape};
use porism_syntax::{Comparison, Expr, ExprKind, Lines, Sheet, Statement, StatementKind};

use super::{RowKind, SceneRow};
use crate::measure::Measure;
use crate::model::{Corners, Entry, Model, Value};

pub(crate) fn line_numbers(text: &str, sheet: &Sheet) -> Vec<usize> {
    let lines = Lines::new(text);
    sheet
        .statements
        .iter()
        .map(|statement| lines.line(statement.span.start))
        .collect()
}

/// "M is the midpoint of AB", "N = AD ∩ BC".
fn definition(model: &Model, id: Id) -> String {
    let figure = &model.figure;
    let (name, words) = (figure.words(id), figure.definition(id));
    let parts: Vec<String> = figure
        .arguments(id)
        .iter()
        .map(|&id| figure.words(id))
        .collect();
    let wordy = parts.iter().any(|part| part.contains(' '));
    match (model.made_by(id), &parts[..]) {
        ("on", [curve]) => format!("{name} lies on {curve}"),
        ("intersect", [k, l]) if wordy => format!("{name} is where {k} meets {l}"),
        ("other_intersection", [k, l, p]) => format!("{name} is where {k} meets {l}, besides {p}"),
        (made_by, _)
            if made_by == "intersect"
                || matches!(figure.kind(id), Kind::Quantity | Kind::Angle) =>
        {
            format!("{name} = {words}")
        }
        _ if figure.kind(id) == Kind::Relation => format!("{name} says that {words}"),
        _ => format!("{name} is {words}"),
    }
}

pub(super) fn of_figure(model: &Model, drawing: &Drawing, lines: &[usize]) -> Vec<SceneRow> {
    let figure = &model.figure;
    let row = |(statement, entry): (usize, &Entry)| {
        let undefined = |id| {
            drawing
                .shape(id)
                .is_none()
                .then(|| "undefined in this drawing".to_owned())
        };
        let (kind, words, remark) = match *entry {
            Entry::Shape(Corners { form, ref ids, .. }) => {
                let corners = String::from_iter(ids.iter().map(|&id| figure.point_words(id)));
                (
                    RowKind::Construction,
                    format!("{corners} is {}", form.noun()),
                    None,
                )
            }
            Entry::Define(Value::Object(id)) if !matches!(model.made_by(id), "" | "line") => {
                (RowKind::Construction, definition(model, id), undefined(id))
            }
            Entry::Nothing | Entry::Define(_) | Entry::Style(..) => return None,
            Entry::Assume {
                relation,
                holds,
                off,
            } => {
                let words = if holds {
                    figure.definition(relation)
                } else {
                    figure.denial(relation)
                };
                let broken = drawing.shape(relation) != Some(Shape::Relation(holds));
                let remark = if off {
                    Some("switched off")
                } else {
                    broken.then_some("fails in this drawing")
                };
                (RowKind::Hypothesis, words, remark.map(str::to_owned))
            }
            Entry::Prove { claim, strictly } => {
                let words = figure.definition(claim) + if strictly { ", strictly" } else { "" };
                let fails = drawing.shape(claim) == Some(Shape::Relation(false));
                (
                    RowKind::Claim,
                    words,
                    fails.then(|| "fails in this drawing".to_owned()),
                )
            }
            Entry::Discover(point) => {
                let of = point.map_or("the figure".to_owned(), |id| figure.words(id));
                (RowKind::Claim, format!("what is always true of {of}"), None)
            }
            Entry::When(id) => {
                let words = format!("when is it true that {}?", figure.definition(id));
                (RowKind::Claim, words, None)
            }
            Entry::Locus(tracer) => {
                let subject = figure.words(tracer.subject);
                let words = match tracer.relation {
                    Some(it) => format!("the locus of {subject} where {}", figure.definition(it)),
                    None if figure.kind(tracer.subject) == porism_geometry::Kind::Point => {
                        format!("the locus of {subject}")
                    }
                    None => format!("the envelope of {subject}"),
                };
                (RowKind::Claim, words, None)
            }
            Entry::Bounds(id) => (
                RowKind::Claim,
                format!("the bounds of {}", figure.words(id)),
                Some(format!(
                    "{} in this drawing",
                    Measure::of(drawing.shape(id)).value
                )),
            ),
            Entry::Question(id) => (
                RowKind::Measure,
                figure.words(id),
                Some(Measure::of(drawing.shape(id)).value),
            ),
        };
        let enabled = !matches!(entry, Entry::Assume { off: true, .. });
        Some(SceneRow {
            statement,
            line: lines[statement],
            kind,
            words,
            latex: None,
            enabled,
            remark,
        })
    };
    model.entries.iter().enumerate().filter_map(row).collect()
}

pub(super) fn of_ring(text: &str, sheet: &Sheet) -> Vec<SceneRow> {
    let lines = line_numbers(text, sheet);
    let row = |(index, statement): (usize, &Statement)| {
        let (kind, enabled) = match statement.kind {
            StatementKind::Comment(_) | StatementKind::Title(_) => return None,
            StatementKind::Assume { off, .. } => (RowKind::Hypothesis, !off),
            StatementKind::Prove { .. } => (RowKind::Claim, true),
            _ => (RowKind::Given, true),
        };
        let words = statement.to_string();
        let words = ["off ", "assume ", "prove "]
            .iter()
            .fold(&*words, |words, keyword| words.trim_start_matches(keyword));
        let latex = match &statement.kind {
            StatementKind::Assume {
                relation,
                negated: false,
                ..
            }
            | StatementKind::Prove {
                claim: relation,
                strictly: false,
            } => Some(relation.latex()),
            StatementKind::Assume {
                relation:
                    Expr {
                        kind: ExprKind::Relation(left, Comparison::Equal, right),
                        ..
                    },
                ..
            } => Some(format!("{} \\ne {}", left.latex(), right.latex())),
            _ => statement.latex(),
        };
        let remark = (!enabled).then(|| "switched off".to_owned());
        Some(SceneRow {
            statement: index,
            line: lines[index],
            kind,
            words: words.to_owned(),
            latex,
            enabled,
            remark,
        })
    };
    sheet
        .statements
        .iter()
        .enumerate()
        .filter_map(row)
        .collect()
}

pub(super) fn warning(model: &Model, drawing: &Drawing) -> Option<String> {
    let figure = &model.figure;
    let mut undefined = figure
        .ids()
        .filter(|&id| drawing.shape(id).is_none())
        .filter_map(|id| figure.name(id));
    match (undefined.next(), undefined.count(), drawing.broken.len()) {
        (Some(name), 0, _) => Some(format!("{name} is undefined in this position.")),
        (Some(name), more, _) => Some(format!(
            "{name} and {more} more are undefined in this position."
        )),
        (None, _, 0) => None,
        (None, _, _) => Some("No drawing near this one fits all the hypotheses.".to_owned()),
    }
}
