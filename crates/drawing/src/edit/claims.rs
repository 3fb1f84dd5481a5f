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
        let span = statement(claim)?.span;
        let swapped = |claimed: &str, assumed: &str| {
            let mut patch = document.patch();
            patch.replace(
                span,
                format!("assume {claimed}{}prove {assumed}", patch.line_end()),
            );
            patch.remove(hypothesis);
            Document::read(patch.apply())
        };
        // The two stay as they were typed, unless that reads differently in their new places.
        let plain = swapped(&claimed.to_string(), &assumed.to_string())?;
        let typed = swapped(
            claimed.span.of(&document.text),
            assumed.span.of(&document.text),
        );
        let typed = typed
            .ok()
            .filter(|it| it.sheet.to_string() == plain.sheet.to_string());
        Ok(Edited {
            summary: Some("This is the converse. Undo brings back the statement.".to_owned()),
            ..typed.unwrap_or(plain).settle().into()
        })
    }
}
