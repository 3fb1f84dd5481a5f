//! Says why a construction was refused, and points at the argument to blame.

use porism_geometry::{CONSTRUCTIONS, Construction, Figure, FigureError, Id, Kind, Slot};
use porism_syntax::{Error, Span, excerpt};

fn slot_name(slot: Slot) -> &'static str {
    match slot {
        Slot::Point => "point",
        Slot::Line => "line",
        Slot::Circle => "circle",
        Slot::Conic => "circle or conic",
        Slot::Curve => "curve",
        Slot::Shape => "point or curve",
        Slot::Quantity => "quantity",
        Slot::Angle => "angle",
    }
}

pub(super) fn kind_name(kind: Kind) -> &'static str {
    match kind {
        Kind::Point => "point",
        Kind::Line => "line",
        Kind::Circle => "circle",
        Kind::Conic => "conic",
        Kind::Quantity => "quantity",
        Kind::Angle => "angle",
        Kind::Relation => "relation",
    }
}

fn with_article(noun: &str) -> String {
    format!("{} {noun}", if noun.starts_with('a') { "an" } else { "a" })
}

fn signature(entry: &Construction) -> String {
    let slots: Vec<&str> = entry.slots.iter().map(|&slot| slot_name(slot)).collect();
    let more = if entry.repeats { ", …" } else { "" };
    format!("`{}({}{more})`", entry.name, slots.join(", "))
}

/// `error` came from applying `name`, written at `span`, to `arguments`.
pub(super) fn refusal(
    figure: &Figure,
    error: FigureError,
    name: &str,
    span: Span,
    arguments: &[(Id, Span)],
) -> Error {
    let quoted = |position: usize| excerpt(&figure.words(arguments[position].0));
    match error {
        FigureError::Count => {
            let forms: Vec<String> = CONSTRUCTIONS
                .iter()
                .filter(|entry| entry.name == name && entry.is_offered)
                .map(signature)
                .collect();
            let given = match arguments.len() {
                1 => "1 argument".to_owned(),
                count => format!("{count} arguments"),
            };
            Error::new(
                span,
                format!(
                    "`{name}` cannot take {given}. Write {}.",
                    forms.join(" or ")
                ),
            )
        }
        FigureError::Kind { position, expected } => {
            let (id, span) = arguments[position];
            let found = figure.kind(id);
            let wanted: Vec<String> = expected
                .iter()
                .map(|&slot| with_article(slot_name(slot)))
                .collect();
            let is_angle = |&(id, _): &(Id, Span)| figure.kind(id) == Kind::Angle;
            let hint = match (found, &expected[..]) {
                (Kind::Quantity, [Slot::Angle]) => " Write degrees with their sign, as in `60°`.",
                (Kind::Angle, [Slot::Quantity]) if !arguments.iter().all(is_angle) => {
                    " Write degrees with their sign, as in `60°`."
                }
                (Kind::Point, [Slot::Line | Slot::Curve]) => {
                    " The line through A and B is `AB` or `line(A, B)`."
                }
                _ => "",
            };
            let (wanted, found) = (wanted.join(" or "), with_article(kind_name(found)));
            Error::new(
                span,
                format!(
                    "`{name}` needs {wanted} here, but `{}` is {found}.{hint}",
                    quoted(position)
                ),
            )
        }
        FigureError::Repeated { position } => {
            let (id, span) = arguments[position];
            let kind = kind_name(figure.kind(id));
            Error::new(
                span,
                format!(
                    "`{name}` needs different {kind}s, but `{}` comes twice.",
                    quoted(position)
                ),
            )
        }
        other => Error::new(span, sentence(&other.to_string())),
    }
}

/// A clause as a sentence: with a capital and a full stop.
pub(super) fn sentence(clause: &str) -> String {
    let mut letters = clause.chars();
    let first = letters.next().map(|first| first.to_ascii_uppercase());
    first.into_iter().chain(letters).chain(['.']).collect()
}
