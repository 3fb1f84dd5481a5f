//! Renames objects, and writes how they look.

use porism_syntax::{Expr, ExprKind, Name, Sheet, Span, Statement, StatementKind};

use super::{Document, Edited, Refused};
use crate::look::Look;
use crate::model::Entry;
use crate::scene::sketch::Part;

/// Calls `found` with each name in an expression, and where it stands.
fn visit(expr: &mut Expr, found: &mut dyn FnMut(&mut String, Span)) {
    match &mut expr.kind {
        ExprKind::Name(name) => found(name, expr.span),
        ExprKind::Segment(a, b) => [a, b]
            .into_iter()
            .for_each(|end| found(&mut end.text, end.span)),
        _ => expr
            .children_mut()
            .into_iter()
            .for_each(|child| visit(child, found)),
    }
}

/// The statement with another name for one, and the places where that name stood.
fn renamed(statement: &Statement, old: &str, new: &str) -> (Statement, Vec<Span>) {
    let (mut statement, mut spans) = (statement.clone(), Vec::new());
    let mut found = |name: &mut String, span: Span| {
        if name == old {
            new.clone_into(name);
            spans.push(span);
        }
    };
    let (names, exprs): (Vec<&mut Name>, Vec<&mut Expr>) = match &mut statement.kind {
        StatementKind::Shape { vertices, .. } => (
            vertices.iter_mut().map(|v| &mut v.name).collect(),
            Vec::new(),
        ),
        StatementKind::Define { name, value, .. } => (vec![name], vec![value]),
        StatementKind::Assume { relation: expr, .. }
        | StatementKind::Prove { claim: expr, .. }
        | StatementKind::Style { subject: expr, .. }
        | StatementKind::Polygon(expr)
        | StatementKind::Question(expr) => (Vec::new(), vec![expr]),
        _ => Default::default(),
    };
    names
        .into_iter()
        .for_each(|name| found(&mut name.text, name.span));
    exprs.into_iter().for_each(|expr| visit(expr, &mut found));
    (statement, spans)
}

fn says(sheet: &Sheet, statements: &[(Statement, Vec<Span>)]) -> bool {
    sheet
        .statements
        .iter()
        .eq(statements.iter().map(|(statement, _)| statement))
}

impl Document {
    pub(super) fn rename(&self, old: &str, new: &str) -> Result<Edited, Refused> {
        let unusable = || {
            Refused(format!(
                "“{new}” cannot be a name here. Try a letter, such as P, P1 or P′."
            ))
        };
        // The reader knows what a name is, and its one spelling.
        let trial = Document::read(format!("{new} = point(0, 0)")).map_err(|_| unusable())?;
        let (new, 1) = (
            trial.model.names.keys().next().ok_or_else(unusable)?,
            trial.sheet.statements.len(),
        ) else {
            return Err(unusable());
        };
        if new != old && self.model.names.contains_key(new) {
            return Err(Refused(format!("The name {new} is in use already.")));
        }
        let wanted = Vec::from_iter(
            self.sheet
                .statements
                .iter()
                .map(|statement| renamed(statement, old, new)),
        );
        // In place, the new name may run into its neighbours. Then those lines are written anew.
        for is_in_place in [true, false] {
            let mut patch = self.patch();
            for (statement, spans) in wanted.iter().filter(|(_, spans)| !spans.is_empty()) {
                match is_in_place {
                    true => spans
                        .iter()
                        .for_each(|&span| patch.replace(span, new.clone())),
                    false => patch.replace(statement.span, statement.to_string()),
                }
            }
            if let Ok(document) = Document::read(patch.apply())
                && says(&document.sheet, &wanted)
            {
                return Ok(Edited {
                    name: Some(new.clone()),
                    ..document.text.into()
                });
            }
        }
        Err(Refused(format!(
            "With the name {new}, some line would read differently. Choose another."
        )))
    }

    /// Gives an object one `style` line, or none if it looks as usual.
    pub(super) fn restyle(&self, source: &str, look: Look) -> Result<Edited, Refused> {
        let follows = |entry: &Entry| !matches!(entry, Entry::Nothing);
        let (words, is_plain) = (look.words().join(", "), look.words().is_empty());
        let line = format!(
            "style {source}: {}",
            if is_plain { "hidden" } else { &words }
        );
        let document = self.with_line(&line, follows)?;
        let subject = |(index, entry): (usize, &Entry)| match entry {
            Entry::Style(value, _) => Some((index, Part::of_value(&document.model, value))),
            _ => None,
        };
        let mut styles = Vec::from_iter(
            document
                .model
                .entries
                .iter()
                .enumerate()
                .filter_map(subject),
        );
        let (added, part) = styles.pop().ok_or("That is not something that is drawn.")?;
        let mut patch = document.patch();
        let earlier = styles.into_iter().filter(|(_, other)| *other == part);
        earlier
            .map(|(index, _)| index)
            .chain(is_plain.then_some(added))
            .for_each(|index| patch.remove(index));
        Ok(patch.apply().into())
    }
}
