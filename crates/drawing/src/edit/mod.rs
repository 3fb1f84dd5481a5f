//! What the page's tools do. The text is the only state, so each tool is a change to the text.

mod claims;
mod define;
mod loci;
mod naming;
mod patch;
pub(crate) mod places;
mod shapes;
mod snap;

use std::collections::BTreeSet;

use porism_syntax::{Error, Expr, ExprKind, Sheet, SheetKind, Span, StatementKind};
use serde::{Deserialize, Serialize};

use crate::look::Look;
use crate::model::{Entry, Model, elaborate};
use crate::reading::parse_sheet;
use crate::scene::sketch::Part;
use crate::spot::Spot;
use patch::Patch;
use snap::Offer;

#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[serde(tag = "action", rename_all = "snake_case")]
pub enum FigureEdit {
    /// A new point: free, or sliding on the first curve of `on`, or where two of them cross.
    Place {
        at: [f64; 2],
        on: Vec<String>,
        decimals: usize,
    },
    /// Moves a point as far towards `to` as the assumptions allow, and others as they require.
    Drag {
        point: String,
        to: [f64; 2],
        decimals: usize,
        /// How near a special position must be for the point to snap to it.
        #[serde(default)]
        #[cfg_attr(feature = "ts", tsify(optional))]
        snap: Option<f64>,
    },
    /// A shape of this `form`, or a `polygon`, on some points. Its further corners are new.
    Shape {
        form: String,
        points: Vec<String>,
        /// How many a regular polygon has.
        corners: Option<usize>,
    },
    Rename {
        name: String,
        to: String,
    },
    /// Says how the item with this source is drawn.
    Style {
        source: String,
        look: Look,
    },
    /// Gives an expression a fresh name. `near` settles a choice, if there is one.
    Define {
        expression: String,
        near: Option<[f64; 2]>,
    },
    Assume {
        relation: String,
        negated: bool,
    },
    Claim {
        relation: String,
    },
    /// Puts these claims in the place of all that the sheet has.
    Reclaim {
        relations: Vec<String>,
    },
    /// Swaps a claim with a hypothesis. Both are given by their statements.
    Converse {
        claim: usize,
        hypothesis: usize,
    },
    /// Asks for the least and greatest values of a quantity.
    Bounds {
        quantity: String,
    },
    /// Asks for the locus or the envelope of the item with this source.
    Trace {
        source: String,
    },
    /// Puts the point of this `locus(P, relation)` at a place on it, and assumes the relation.
    Confine {
        statement: usize,
        at: [f64; 2],
    },
    /// Switches a hypothesis on or off.
    Switch {
        statement: usize,
        on: bool,
    },
    /// Removes a statement, with those that depend on it.
    Remove {
        statement: usize,
    },
    /// Removes a named object, with what depends on it. Of the source of a segment or a polygon,
    /// it removes the lines that only draw it.
    Delete {
        name: String,
    },
    /// Puts points in the given places, as for a counterexample.
    Arrange {
        spots: Vec<Spot>,
    },
}

#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
pub struct Edited {
    pub text: String,
    /// The name of what was made.
    pub name: Option<String>,
    /// What happened, if it might not be noticed.
    pub summary: Option<String>,
    /// The hypothesis that a dragged point has snapped to.
    pub offer: Option<Offer>,
}

/// Why an edit was not made, in a sentence.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Refused(String);

impl From<Error> for Refused {
    fn from(error: Error) -> Refused {
        Refused(error.to_string().replace('`', ""))
    }
}

impl From<&str> for Refused {
    fn from(reason: &str) -> Refused {
        Refused(reason.to_owned())
    }
}

impl From<String> for Edited {
    fn from(text: String) -> Edited {
        Edited {
            text,
            ..Edited::default()
        }
    }
}

/// A text and what it means. The model of a ring sheet is empty.
struct Document {
    text: String,
    sheet: Sheet,
    model: Model,
}

/// The text after an edit. Whatever the edit does not concern stays as it was typed.
///
/// ```
/// use porism_drawing::{FigureEdit, edit};
///
/// let midpoint = FigureEdit::Define { expression: "midpoint(A, B)".into(), near: None };
/// let edited = edit("triangle ABC  # any\n", &midpoint).unwrap();
/// assert_eq!(edited.text, "triangle ABC  # any\nD = midpoint(A, B)\n");
/// ```
pub fn edit(text: &str, edit: &FigureEdit) -> Result<Edited, Refused> {
    let unreadable = |error: Error| {
        Refused(format!(
            "First mend the error on line {} of the Sheet tab.",
            error.locate(text).line
        ))
    };
    let document = Document::read(text.to_owned()).map_err(unreadable)?;
    if document.sheet.kind == SheetKind::Ring
        && !matches!(edit, FigureEdit::Switch { .. } | FigureEdit::Remove { .. })
    {
        return Err("A ring sheet has no figure.".into());
    }
    match *edit {
        FigureEdit::Place {
            at,
            ref on,
            decimals,
        } => document.place(at, on, decimals),
        FigureEdit::Drag {
            ref point,
            to,
            decimals,
            snap,
        } => document.drag(point, to, decimals, snap.unwrap_or_default()),
        FigureEdit::Shape {
            ref form,
            ref points,
            corners,
        } => document.add_shape(form, points, corners),
        FigureEdit::Rename { ref name, ref to } => document.rename(name, to.trim()),
        FigureEdit::Style { ref source, look } => document.restyle(source, look),
        FigureEdit::Define {
            ref expression,
            near,
        } => document.define(expression, near),
        FigureEdit::Assume {
            ref relation,
            negated,
        } => document.state(
            &format!("assume {}{relation}", if negated { "not " } else { "" }),
            false,
        ),
        FigureEdit::Claim { ref relation } => document.state(&format!("prove {relation}"), true),
        FigureEdit::Reclaim { ref relations } => document.reclaim(relations),
        FigureEdit::Converse { claim, hypothesis } => document.converse(claim, hypothesis),
        FigureEdit::Bounds { ref quantity } => document.state(&format!("bounds({quantity})"), true),
        FigureEdit::Trace { ref source } => document.trace(source),
        FigureEdit::Confine { statement, at } => document.confine(statement, at),
        FigureEdit::Switch { statement, on } => document.switch(statement, on).map(Edited::from),
        FigureEdit::Remove { statement } => Ok(document.remove(Some(statement), BTreeSet::new())),
        FigureEdit::Delete { ref name } if !document.model.names.contains_key(name) => {
            document.erase(name)
        }
        FigureEdit::Delete { ref name } => {
            Ok(document.remove(None, BTreeSet::from([name.as_str()])))
        }
        FigureEdit::Arrange { ref spots } => Ok(document.arrange(spots).into()),
    }
}

impl Document {
    fn read(text: String) -> Result<Document, Error> {
        let sheet = parse_sheet(&text)?;
        let model = if sheet.kind == SheetKind::Figure {
            elaborate(&sheet)?
        } else {
            Model::default()
        };
        Ok(Document { text, sheet, model })
    }

    fn patch(&self) -> Patch<'_> {
        Patch::new(&self.text, &self.sheet)
    }

    /// The document with one more line, below the last statement that it `follows`, or failing
    /// that, below the title and comments at the top.
    fn with_line(&self, line: &str, follows: fn(&Entry) -> bool) -> Result<Document, Refused> {
        let entries = &self.model.entries;
        let heading = entries
            .iter()
            .take_while(|entry| matches!(entry, Entry::Nothing))
            .count();
        let mut patch = self.patch();
        patch.add_line(
            entries.iter().rposition(follows).or(heading.checked_sub(1)),
            line,
        );
        let document = Document::read(patch.apply())?;
        if document.model.entries.len() != entries.len() + 1 {
            return Err("That is not one statement.".into());
        }
        Ok(document)
    }

    /// Adds a hypothesis, or else a claim or a question of bounds.
    fn state(&self, line: &str, claim: bool) -> Result<Edited, Refused> {
        let follows: fn(&Entry) -> bool = match claim {
            true => |entry| !matches!(entry, Entry::Nothing | Entry::Style(..)),
            false => |entry| {
                matches!(
                    entry,
                    Entry::Shape(_) | Entry::Define(_) | Entry::Assume { .. }
                )
            },
        };
        let document = self.with_line(line, follows)?;
        let stated = |entry: &Entry| match *entry {
            Entry::Assume {
                relation, holds, ..
            } if !claim => Some((relation, holds)),
            Entry::Prove {
                claim: relation, ..
            }
            | Entry::Bounds(relation)
                if claim =>
            {
                Some((relation, true))
            }
            _ => None,
        };
        let distinct = |document: &Document| {
            BTreeSet::from_iter(document.model.entries.iter().filter_map(stated)).len()
        };
        if distinct(&document) == distinct(self) {
            return Err("The statement says that already.".into());
        }
        Ok(document.settle().into())
    }

    fn switch(&self, index: usize, on: bool) -> Result<String, Refused> {
        // The points stay where the hypothesis put them, rather than jump back to where they were typed.
        let document = Document::read(self.settle())?;
        let statement = document
            .sheet
            .statements
            .get(index)
            .ok_or("That hypothesis is gone.")?;
        let (mut patch, start) = (document.patch(), statement.span.start);
        match statement.kind {
            StatementKind::Assume { off: false, .. } if !on => {
                patch.insert(start, "off ".to_owned())
            }
            StatementKind::Assume { off: true, .. } if on => {
                let rest = statement
                    .span
                    .of(&document.text)
                    .trim_start_matches(char::is_alphabetic)
                    .trim_start();
                patch.replace(
                    Span::new(start, statement.span.end - rest.len()),
                    String::new(),
                );
            }
            StatementKind::Assume { .. } => {}
            _ => return Err("Only a hypothesis can be switched off.".into()),
        }
        Ok(Document::read(patch.apply())?.settle())
    }

    /// Removes the statement that draws a segment or a polygon which has no name.
    fn erase(&self, source: &str) -> Result<Edited, Refused> {
        let plain = Document::read(self.restyle(source, Look::default())?.text)?;
        let marked = plain.with_line(&format!("style {source}: hidden"), |_| true)?;
        let Some(Entry::Style(value, _)) = marked.model.entries.last() else {
            return Err("That is not something that is drawn.".into());
        };
        let part = Part::of_value(&marked.model, value);
        let draws_it = |entry: &Entry| match entry {
            Entry::Define(value) => Part::of_value(&plain.model, value) == part,
            _ => entry
                .corners()
                .is_some_and(|corners| Part::Region(corners.to_vec()) == part),
        };
        let index = plain.model.entries.iter().position(draws_it);
        let index = index
            .ok_or("That is drawn for another statement. Hide it, or remove that statement.")?;
        Ok(plain.remove(Some(index), BTreeSet::new()))
    }

    /// Removes a statement or some names, and then every statement that uses a name that is gone.
    fn remove<'a>(&'a self, chosen: Option<usize>, mut gone: BTreeSet<&'a str>) -> Edited {
        let mut patch = self.patch();
        let mut removed = 0;
        for (index, statement) in self.sheet.statements.iter().enumerate() {
            let chosen = chosen == Some(index);
            match &statement.kind {
                StatementKind::Shape { vertices, .. }
                    if chosen
                        || vertices
                            .iter()
                            .any(|vertex| gone.contains(&*vertex.name.text)) =>
                {
                    // The other corners that it made stay, as free points.
                    let is_own =
                        |name: &&str| match (&self.model.entries[index], self.model.named(name)) {
                            (Entry::Shape(corners), Some(id)) => {
                                corners.made.contains(&id) && !gone.contains(name)
                            }
                            _ => false,
                        };
                    let kept = self.free_points(
                        vertices
                            .iter()
                            .map(|vertex| &*vertex.name.text)
                            .filter(is_own),
                    );
                    match kept.is_empty() {
                        true => patch.remove(index),
                        false => patch.replace(statement.span, kept.join(patch.line_end())),
                    }
                    removed += 1;
                    continue;
                }
                StatementKind::Style { subject, .. } if uses(subject, &gone) => {
                    patch.remove(index);
                    continue;
                }
                StatementKind::Define { name, value, .. }
                    if chosen || gone.contains(&*name.text) || uses(value, &gone) =>
                {
                    gone.insert(&name.text);
                }
                StatementKind::Assume { relation: expr, .. }
                | StatementKind::Prove { claim: expr, .. }
                | StatementKind::Polygon(expr)
                | StatementKind::Question(expr)
                    if chosen || uses(expr, &gone) => {}
                _ => continue,
            }
            patch.remove(index);
            removed += 1;
        }
        let summary = match removed {
            0 | 1 => None,
            2 => Some(
                "One statement that depended on it went too. Undo brings both back.".to_owned(),
            ),
            _ => Some(format!(
                "{} statements that depended on it went too. Undo brings them back.",
                removed - 1
            )),
        };
        Edited {
            summary,
            ..patch.apply().into()
        }
    }
}

fn uses(expr: &Expr, names: &BTreeSet<&str>) -> bool {
    match &expr.kind {
        ExprKind::Name(name) => names.contains(name.as_str()),
        ExprKind::Segment(a, b) => names.contains(&*a.text) || names.contains(&*b.text),
        _ => expr.children().into_iter().any(|child| uses(child, names)),
    }
}
