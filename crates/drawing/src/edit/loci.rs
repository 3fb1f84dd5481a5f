//! The edits that ask for a locus, and that put a point on one.

use porism_geometry::{Kind, Tracer};
use porism_syntax::StatementKind;

use super::{Document, Edited, Refused};
use crate::model::Entry;
use crate::plane::Xy;

impl Document {
    /// Asks for the locus of a point or the envelope of a curve. Of a free point, it asks where the
    /// last claim that depends on it holds.
    pub(super) fn trace(&self, source: &str) -> Result<Edited, Refused> {
        let (model, figure) = (&self.model, &self.model.figure);
        let point = model
            .named(source)
            .filter(|&id| figure.kind(id) == Kind::Point);
        let claim = |(index, statement): (usize, &porism_syntax::Statement)| {
            let (StatementKind::Prove { claim, .. } | StatementKind::Question(claim)) =
                &statement.kind
            else {
                return None;
            };
            let ancestry = figure.ancestry([model.claim(index)?.0]);
            (ancestry.contains(&point.filter(|&id| figure.is_free(id))?)).then(|| claim.to_string())
        };
        let question = match self
            .sheet
            .statements
            .iter()
            .enumerate()
            .rev()
            .find_map(claim)
        {
            Some(claim) => format!("locus({source}, {claim})"),
            None if point.is_some() => format!("locus({source})"),
            None => format!("envelope({source})"),
        };
        let follows = |entry: &Entry| !matches!(entry, Entry::Nothing | Entry::Style(..));
        let document = self.with_line(&question, follows)?;
        let mut asked =
            Vec::from_iter((0..=model.entries.len()).filter_map(|it| document.model.tracer(it)));
        let last = asked.pop();
        match asked.into_iter().any(|it| Some(it) == last) {
            true => Err("That is traced already.".into()),
            false => Ok(document.text.into()),
        }
    }

    /// Moves the point of `locus(P, relation)` to a place on that locus, and assumes the relation.
    pub(super) fn confine(&self, index: usize, at: Xy) -> Result<Edited, Refused> {
        let (figure, statement) = (&self.model.figure, self.sheet.statements.get(index));
        let (
            Some(Tracer {
                subject,
                relation: Some(relation),
            }),
            Some(StatementKind::Question(call)),
        ) = (self.model.tracer(index), statement.map(|it| &it.kind))
        else {
            return Err("That locus is gone.".into());
        };
        // A later point would give way to the rounding, and the locus would change.
        let is_last = figure
            .ancestry([relation])
            .into_iter()
            .rfind(|&id| figure.is_movable(id))
            == Some(subject);
        let moved = self.drag(
            &figure.words(subject),
            at,
            if is_last { 3 } else { 10 },
            0.0,
        )?;
        if figure.assumptions.contains(&(relation, true)) {
            return Ok(moved);
        }
        let hypothesis = format!("assume {}", call.children()[1]);
        Ok(Edited {
            summary: Some(format!("Now {} is assumed.", figure.definition(relation))),
            ..Document::read(moved.text)?.state(&hypothesis, false)?
        })
    }
}
