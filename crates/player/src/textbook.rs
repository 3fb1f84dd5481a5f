//! A claim's polynomials, with what there is to say about each and where it stands in the sheet.

use std::rc::Rc;

use porism_algebra::{Labelled, Statement};
use porism_drawing::Lit;
use porism_geometry::{Gloss, Note};

#[derive(Clone)]
pub(super) struct Textbook {
    pub(super) statement: Statement,
    /// It is empty for a ring sheet.
    pub(super) gloss: Gloss,
    /// Every condition that has a name, whether or not it is among the statement's inequations.
    pub(super) conditions: Vec<(Labelled, Lit)>,
    /// The line of the sheet for each object of the figure.
    lines: Rc<[usize]>,
}

impl Textbook {
    pub(super) fn new(statement: Statement, gloss: Option<Gloss>, lines: Rc<[usize]>) -> Self {
        let mut book = Self {
            statement,
            gloss: gloss.unwrap_or_default(),
            conditions: Vec::new(),
            lines,
        };
        let noted = book
            .statement
            .inequations
            .iter()
            .zip(&book.gloss.inequations);
        book.conditions = noted
            .map(|(d, note)| (d.clone(), book.lit(d, note)))
            .collect();
        book
    }

    pub(super) fn is_about_a_figure(&self) -> bool {
        self.gloss.claim.is_some()
    }

    /// The same with only some of its inequations.
    pub(super) fn keeping(&self, is_kept: impl Fn(&Labelled) -> bool) -> Self {
        let mut book = self.clone();
        let mut kept = self.statement.inequations.iter().map(&is_kept);
        book.gloss.inequations.retain(|_| kept.next() == Some(true));
        book.statement.inequations.retain(is_kept);
        book
    }

    /// What a polynomial of the statement lights up.
    pub(super) fn lit(&self, f: &Labelled, note: &Note) -> Lit {
        // An equation that only defines a variable must not seem to assume the line that needs it.
        let source = f.source.filter(|_| note.defines.is_none());
        Lit {
            lines: Vec::from_iter(source.and_then(|source| self.lines.get(source).copied())),
            points: note.points.clone(),
        }
    }

    /// What the generator of this index lights up. The equations come first, then the
    /// inequations, and last the denial of the claim.
    pub(super) fn generator_lit(&self, index: usize) -> Lit {
        let (statement, gloss) = (&self.statement, &self.gloss);
        let equations = statement.equations.iter().zip(&gloss.equations);
        let mut all = equations.chain(statement.inequations.iter().zip(&gloss.inequations));
        (all.nth(index)).map_or_else(|| self.claim_lit(), |(f, note)| self.lit(f, note))
    }

    pub(super) fn claim_lit(&self) -> Lit {
        let line = self
            .gloss
            .claim
            .and_then(|claim| self.lines.get(claim.index()));
        Lit {
            lines: Vec::from_iter(line.copied()),
            ..Lit::default()
        }
    }
}
