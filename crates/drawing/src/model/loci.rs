//! The questions `locus` and `envelope`.

use porism_geometry::{Kind, Tracer};
use porism_syntax::{Error, Expr, Sheet, Span};

use super::{Entry, Model};

const LOCUS: &str =
    "`locus` takes a point, or a free point and a relation, as in `locus(P, PA ⊥ PB)`.";
const ENVELOPE: &str = "`envelope` takes one line or circle. For the path of a point, use `locus`.";

impl Model {
    /// What the statement with this index traces, if it asks for a locus or an envelope.
    pub fn tracer(&self, index: usize) -> Option<Tracer> {
        match *self.entries.get(index)? {
            Entry::Locus(tracer) => Some(tracer),
            _ => None,
        }
    }

    pub(super) fn locus(
        &mut self,
        word: &str,
        arguments: &[Expr],
        span: Span,
    ) -> Result<Entry, Error> {
        let (usage, kinds, most) = match word {
            "locus" => (LOCUS, &[Kind::Point][..], 2),
            _ => (ENVELOPE, &[Kind::Line, Kind::Circle][..], 1),
        };
        if !(1..=most).contains(&arguments.len()) {
            return Err(Error::new(span, usage));
        }
        let subject = self.object(&arguments[0], "on", 0)?;
        if !kinds.contains(&self.figure.kind(subject)) {
            return Err(Error::new(arguments[0].span, usage));
        }
        let relation = arguments
            .get(1)
            .map(|it| self.relation(it, word))
            .transpose()?;
        if let Some(relation) = relation {
            let name = self.figure.words(subject);
            if !self.figure.is_free(subject) {
                let message =
                    format!("With a relation, `locus` needs a free point, and {name} is not free.");
                return Err(Error::new(arguments[0].span, message));
            }
            if !self.figure.ancestry([relation]).contains(&subject) {
                let message = format!("This relation does not depend on {name}.");
                return Err(Error::new(arguments[1].span, message));
            }
        }
        Ok(Entry::Locus(Tracer { subject, relation }))
    }

    /// Refuses a locus of what cannot move. That can rest on hypotheses further down the sheet.
    pub(super) fn check_loci(&self, sheet: &Sheet) -> Result<(), Error> {
        for (index, statement) in sheet.statements.iter().enumerate() {
            let Some(tracer) = self.tracer(index) else {
                continue;
            };
            let (mechanism, name) = (
                self.figure.mechanism(tracer),
                self.figure.words(tracer.subject),
            );
            let message = if mechanism.movers.is_empty() {
                format!(
                    "Nothing moves {name}: it depends on no point that slides on a line or a curve."
                )
            } else if self.figure.is_free(tracer.subject)
                && !mechanism.relations.iter().any(|it| it.1)
            {
                format!(
                    "{name} can go anywhere. Say what must hold, as in `locus({name}, …)` with a relation or a claim."
                )
            } else {
                continue;
            };
            return Err(Error::new(statement.span, message));
        }
        Ok(())
    }
}
