//! What the editor can offer while a sheet is being typed. It comes from the tables of the language.

use porism_drawing::parse_sheet;
use porism_geometry::CONSTRUCTIONS;
use porism_rings::QUESTIONS;
use porism_syntax::{Form, Sheet, SheetKind, StatementKind, is_line_end};
use serde::Serialize;

/// The reader is given so many tries at a sheet with mistakes, each without one more line.
const TRIES: usize = 4;

/// The words that are in no table, with the kind of sheet that they are kept to.
const KEYWORDS: &[(Option<SheetKind>, &str, &str)] = &[
    (None, "title text", "Names the sheet"),
    (None, "assume relation", "States a hypothesis"),
    (None, "prove relation", "States a claim"),
    (
        Some(SheetKind::Figure),
        "point(x, y)",
        "A free point, drawn there at first",
    ),
    (
        Some(SheetKind::Figure),
        "polygon(A, B, C, …)",
        "A polygon, drawn and filled",
    ),
    (
        Some(SheetKind::Figure),
        "style object: red, dashed",
        "Says how something is drawn",
    ),
    (
        Some(SheetKind::Ring),
        "free u, v",
        "Names the variables that can be chosen at will",
    ),
    (
        Some(SheetKind::Figure),
        "discover()",
        "Finds what is always true of the figure",
    ),
    (
        Some(SheetKind::Figure),
        "when(relation)",
        "Finds a hypothesis that would make it true",
    ),
    (Some(SheetKind::Figure), "segment(A, B)", "The segment AB"),
    (
        Some(SheetKind::Figure),
        "locus(P)",
        "Where P goes as the figure moves",
    ),
    (
        Some(SheetKind::Figure),
        "envelope(l)",
        "The curve that a moving line or circle touches",
    ),
    (
        Some(SheetKind::Figure),
        "bounds(q)",
        "The least and greatest values of a quantity",
    ),
    (
        Some(SheetKind::Figure),
        "circumcircle(A, B, C)",
        "The circle ABC",
    ),
    (
        Some(SheetKind::Figure),
        "near (x, y)",
        "After a definition, places a sliding point or makes a choice",
    ),
];

#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
pub struct Completions {
    /// A word may come several times, once for each way to use it.
    pub words: Vec<Usage>,
    /// The sheet's own.
    pub names: Vec<String>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
pub struct Usage {
    pub word: String,
    /// Such as `midpoint(point, point)`, or `square A B C D`.
    pub usage: String,
    /// One line on what it is.
    pub help: String,
}

/// The sheet, without the lines that cannot be read.
fn readable(text: &str) -> Option<Sheet> {
    let mut text = text.to_owned();
    for _ in 0..TRIES {
        let at = match parse_sheet(&text) {
            Ok(sheet) => return Some(sheet),
            Err(error) => error.span.start.min(text.trim_end().len()),
        };
        let start = text[..at].trim_end_matches(|c| !is_line_end(c)).len();
        let end = text[at..]
            .find(is_line_end)
            .map_or(text.len(), |length| at + length);
        text.replace_range(start..end, "");
    }
    None
}

/// The words that suit a sheet, which may have mistakes. Until it shows its kind, all words do.
pub fn completions(text: &str) -> Completions {
    let (sheet, mut found) = (readable(text), Completions::default());
    for statement in sheet.iter().flat_map(|sheet| sheet.statements.iter()) {
        let names = match &statement.kind {
            StatementKind::Define { name, .. } => vec![name],
            StatementKind::Shape { vertices, .. } => vertices.iter().map(|v| &v.name).collect(),
            StatementKind::Ring(ring) => ring.variables.iter().collect(),
            _ => Vec::new(),
        };
        found
            .names
            .extend(names.into_iter().map(|name| name.text.clone()));
    }
    found.names.sort();
    found.names.dedup();
    let kind = sheet
        .filter(|_| !found.names.is_empty())
        .map(|sheet| sheet.kind);
    let suits = |wanted: Option<SheetKind>| kind.is_none() || wanted.is_none() || kind == wanted;
    let mut offer = |usage: &str, help: &str| {
        found.words.push(Usage {
            word: usage
                .split(['(', ' '])
                .next()
                .unwrap_or_default()
                .to_owned(),
            usage: usage.to_owned(),
            help: help.to_owned(),
        });
    };
    for (_, usage, help) in KEYWORDS.iter().filter(|it| suits(it.0)) {
        offer(usage, help);
    }
    if kind.is_none() {
        offer("ring QQ[x, y] lex", "Makes this a ring sheet");
    }
    if suits(Some(SheetKind::Figure)) {
        for form in Form::ALL {
            let corners = &"A B C D E"[..2 * (*form.corners().end()).min(5) - 1];
            offer(
                &format!("{} {corners}", form.word()),
                &format!("Draws {}", form.noun()),
            );
        }
        let is_word = |name: &str| name.starts_with(char::is_alphabetic);
        for entry in CONSTRUCTIONS
            .iter()
            .filter(|entry| entry.is_offered && is_word(entry.name))
        {
            let (usage, help) = entry.usage();
            offer(&usage, &help);
        }
    }
    if suits(Some(SheetKind::Ring)) {
        QUESTIONS
            .iter()
            .copied()
            .flatten()
            .for_each(|question| offer(question.usage, question.help));
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;

    fn usages(text: &str, word: &str) -> Vec<(String, String)> {
        let words = completions(text)
            .words
            .into_iter()
            .filter(|it| it.word == word);
        words.map(|it| (it.usage, it.help)).collect()
    }

    #[test]
    fn a_half_typed_line_does_not_hide_the_names_or_the_kind_of_sheet() {
        let text = "triangle A B C\nM = midpo\nk = circle(A, B)\nprove lies_on(";
        assert_eq!(completions(text).names, ["A", "B", "C", "k"]);
        assert_eq!(
            usages(text, "foot"),
            [("foot(A, l)".into(), "The foot of A on l".into())]
        );
        assert!(usages(text, "groebner").is_empty());
        assert_eq!(usages("ring QQ[x, y]\ngroe", "groebner").len(), 1);
        assert_eq!(usages("tri", "triangle").len(), 1);
    }
}
