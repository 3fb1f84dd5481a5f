//! Edits that give a sheet another claim.

use porism_syntax::StatementKind;

use super::{Document, Edited, Refused};
use crate::model::Entry;

impl Document {
    /// Puts these claims in the place of all that the sheet has.
    pub(super) fn reclaim(&self, relations: &[String]) -> Result<Edited, Refused> {
        let (mut patch, mut summary) = (self.patch(), None);
        for (index, entry) in self.model.entries.iter().enumerate() {
            if matches!(entry, Entry::Prove { .. }) {
                patch.remove(index);
                summary = Some("This is now the claim. Undo brings back the old one.".to_owned());
            }
        }
        let mut text = patch.apply();
        for relation in relations {
            text = Document::read(text)?
                .state(&format!("prove {relation}"), true)?
                .text;
        }
        Ok(Edited {
            summary,
            ..text.into()
        })
    }

    /// Assumes a claim, and claims a hypothesis. Both are given by their statements.
    pub(super) fn converse(&self, claim: usize, hypothesis: usize) -> Result<Edited, Refused> {
        // The points stay where the hypothesis put them, as they do when it is switched off.
        let document = Document::read(self.settle())?;
        let statement = |index: usize| {
            document
                .sheet
                .statements
                .get(index)
                .ok_or("That line is gone.")
        };
        let StatementKind::Assume {
            relation: assumed,
            negated: false,
            ..
        } = &statement(hypothesis)?.kind
        else {
            return Err("Only a hypothesis that asserts something can be claimed.".into());
        };
        let claimed = match &statement(claim)?.kind {
            StatementKind::Prove { claim, .. } | StatementKind::Question(claim) => claim,
            _ => return Err("That line is no claim.".into()),
        };
        let mut patch = document.patch();
        let lines = format!("assume {claimed}{}prove {assumed}", patch.line_end());
        patch.replace(statement(claim)?.span, lines);
        patch.remove(hypothesis);
        Ok(Edited {
            summary: Some("This is the converse. Undo brings back the statement.".to_owned()),
            ..Document::read(patch.apply())?.settle().into()
        })
    }
}
