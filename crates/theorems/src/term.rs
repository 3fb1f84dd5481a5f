//! Relations that Porism thinks of itself. Each can be added to a figure, and written into a sheet.

use num_rational::BigRational;
use porism_geometry::{Figure, Id};

/// An expression of the sheet language.
#[derive(Clone, PartialEq)]
pub(crate) enum Term {
    Named(Id),
    Number(u32),
    Degrees(u32),
    Call(&'static str, Vec<Term>),
}

/// An entry of the table of constructions, applied to named objects.
pub(crate) fn call(name: &'static str, objects: &[Id]) -> Term {
    Term::Call(name, objects.iter().copied().map(Term::Named).collect())
}

pub(crate) fn of_two(name: &'static str, left: Term, right: Term) -> Term {
    Term::Call(name, vec![left, right])
}

impl Term {
    /// An object by its name, or by how it is built from named ones if nothing was chosen on the way.
    pub(crate) fn of(figure: &Figure, id: Id) -> Option<Self> {
        let entry = figure.construction(id);
        // A line through two points is named after them, and a sheet could read that as a length.
        if figure.name(id).is_some() && entry.is_none_or(|entry| entry.name != "line") {
            return Some(Self::Named(id));
        }
        let entry = entry.filter(|_| !figure.is_movable(id) && !figure.is_chosen(id))?;
        if !entry.is_offered || !entry.name.starts_with(char::is_alphabetic) {
            return None;
        }
        let arguments = figure.arguments(id).iter().map(|&id| Self::of(figure, id));
        Some(Self::Call(entry.name, arguments.collect::<Option<_>>()?))
    }

    pub(crate) fn build(&self, figure: &mut Figure) -> Option<Id> {
        let whole = |n: u32| BigRational::from_integer(n.into());
        match self {
            Self::Named(id) => Some(*id),
            Self::Number(n) => Some(figure.number(whole(*n))),
            Self::Degrees(n) => Some(figure.degrees(whole(*n))),
            Self::Call(name, arguments) => {
                let arguments = arguments.iter().map(|argument| argument.build(figure));
                let arguments = arguments.collect::<Option<Vec<_>>>()?;
                figure.apply(name, &arguments, None).ok()
            }
        }
    }

    /// As a sheet spells it. An operator gets no brackets, so one may stand only in a weaker one.
    pub(crate) fn text(&self, figure: &Figure) -> String {
        match self {
            Self::Named(id) => figure.words(*id),
            Self::Number(n) => n.to_string(),
            Self::Degrees(n) => format!("{n}°"),
            Self::Call(name, arguments) => {
                let arguments = Vec::from_iter(arguments.iter().map(|term| term.text(figure)));
                match name.starts_with(char::is_alphabetic) {
                    true => format!("{name}({})", arguments.join(", ")),
                    false => arguments.join(&format!(" {name} ")),
                }
            }
        }
    }

    /// The named objects in it, as often as they occur.
    pub(crate) fn subjects(&self) -> Vec<Id> {
        match self {
            Self::Named(id) => vec![*id],
            Self::Number(_) | Self::Degrees(_) => Vec::new(),
            Self::Call(_, arguments) => arguments.iter().flat_map(Self::subjects).collect(),
        }
    }
}
