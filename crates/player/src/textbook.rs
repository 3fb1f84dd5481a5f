//! A claim's polynomials, with what there is to say about each and where it stands in the sheet.

use std::rc::Rc;

use porism_algebra::{Labelled, Polynomial, Statement};
use porism_drawing::Lit;
use porism_geometry::{Gloss, Note};
use porism_theorems::Condition;

/// Distances are tried among so many points.
const MOST_POINTS: usize = 12;

#[derive(Clone)]
pub(super) struct Textbook {
    pub(super) statement: Statement,
    /// It is empty for a ring sheet.
    pub(super) gloss: Gloss,
    /// The conditions that the sheet or the verdict states, even where the run does without them.
    pub(super) conditions: Vec<(Labelled, Lit)>,
    /// The line of the sheet for each object of the figure.
    lines: Rc<[usize]>,
}

impl Textbook {
    pub(super) fn new(
        statement: Statement,
        gloss: Option<Gloss>,
        verdict: &[Condition],
        lines: Rc<[usize]>,
    ) -> Self {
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
        let is_said =
            |d: &Labelled| d.source.is_some() || verdict.iter().any(|c| c.words == d.words);
        book.conditions = noted
            .filter(|(d, _)| is_said(d))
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

    /// What can be said not to vanish: the conditions, and then the distances between points.
    pub(super) fn nonzero(&self) -> impl Iterator<Item = (Labelled, Lit)> {
        let Statement { ring, points, .. } = &self.statement;
        let is_short =
            |(_, at): &&(String, [Polynomial; 2])| at.iter().all(|f| f.terms().len() <= 4);
        let points = points.iter().filter(is_short).take(MOST_POINTS);
        let earlier = points.clone();
        let pairs = (points.enumerate())
            .flat_map(move |(index, q)| earlier.clone().take(index).map(move |p| (p, q)));
        let distances = pairs.map(|((p, from), (q, to))| {
            let square =
                ring.sum((0..2).map(|axis| ring.pow(&ring.sub(&to[axis], &from[axis]), 2)));
            let lit = Lit {
                points: vec![p.clone(), q.clone()],
                ..Lit::default()
            };
            (Labelled::new(square, format!("{p} ≠ {q}")), lit)
        });
        self.conditions.iter().cloned().chain(distances)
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
