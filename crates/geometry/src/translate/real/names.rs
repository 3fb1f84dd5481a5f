//! The names of a real statement's unknowns, and the words for its parts.

use porism_algebra::{RealUnknown, Role};

use super::Goal;
use super::hypotheses::Translator;
use crate::figure::Figure;
use crate::id::Id;
use crate::plane::Purpose;

fn is_plain(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}

impl Figure {
    pub(super) fn assumption_words(&self, relation: Id, holds: bool) -> String {
        match (holds, self.arguments(relation)) {
            (true, _) => self.definition(relation),
            (false, corners @ [_, _, _]) if self.is_made_by(relation, &["collinear"]) => {
                format!("{} is a triangle", self.joined(corners))
            }
            (false, _) => self.denial(relation),
        }
    }

    pub(super) fn existence_words(&self, id: Id) -> String {
        format!("{} exists", self.words(id))
    }

    pub(super) fn goal_words(&self, goal: Goal) -> String {
        match goal {
            Goal::Claim(id) => self.definition(id),
            Goal::NoFigure => "there is no such figure".to_owned(),
            Goal::Measure(id) => self.words(id),
        }
    }

    /// What the sheet calls the distance between two points, and then their names together.
    fn length_names(&self, ends: [Id; 2]) -> Vec<String> {
        let has_ends = |id: &Id| {
            self.is_made_by(*id, &["distance"])
                && ends.iter().all(|end| self.arguments(*id).contains(end))
        };
        let named = self.ids().filter(has_ends).filter_map(|id| self.name(id));
        named
            .map(str::to_owned)
            .chain([self.joined(&ends)])
            .collect()
    }
}

impl Translator<'_> {
    /// For the conditions that single out one root of a variable's equation.
    pub fn choice_words(&self, variable: usize) -> String {
        let about = self.figure.variable_words(self.evaluation, variable);
        match self.evaluation.plane.variables[variable].role {
            Role::Radical => format!("{about} is not negative"),
            _ => format!("this root is {about}"),
        }
    }

    /// An unknown for each of these variables. The sheet's own names come first.
    pub fn unknowns(&self, kept: &[usize], measured: Option<usize>) -> Vec<RealUnknown> {
        let (figure, variables) = (self.figure, &self.evaluation.plane.variables);
        let mut names: Vec<Option<String>> = Vec::new();
        for &index in kept {
            let wishes = match &variables[index].purpose {
                _ if measured == Some(index) => {
                    vec![figure.words(variables[index].owner), "q".to_owned()]
                }
                Purpose::Measure(ends) if ends.len() == 2 => {
                    figure.length_names([ends[0], ends[1]])
                }
                _ => Vec::new(),
            };
            let is_usable =
                |name: &String| is_plain(name) && !names.iter().flatten().any(|it| it == name);
            names.push(wishes.into_iter().find(is_usable));
        }
        let mut spare = ['u', 'x'].map(|letter| {
            let numbered = (1..).map(move |number| Some(format!("{letter}{number}")));
            numbered.filter(|name| !names.contains(name)).flatten()
        });
        let unknown = |(&index, name): (&usize, &Option<String>)| {
            let variable = &variables[index];
            let spare = &mut spare[usize::from(variable.role != Role::Free)];
            RealUnknown {
                name: name.clone().or_else(|| spare.next()).unwrap_or_default(),
                about: match measured == Some(index) {
                    true => figure.definition(variable.owner),
                    false => figure.variable_words(self.evaluation, index),
                },
                drawn: Some(variable.drawn).filter(|it| it.is_finite()),
            }
        };
        kept.iter().zip(&names).map(unknown).collect()
    }
}

/// Numbers all the unknowns, unless their names are plain and distinct.
pub(super) fn make_plain(unknowns: &mut [RealUnknown]) {
    let is_usable = |(i, it): (usize, &RealUnknown)| {
        is_plain(&it.name) && unknowns[..i].iter().all(|other| other.name != it.name)
    };
    if !unknowns.iter().enumerate().all(is_usable) {
        for (number, unknown) in (1..).zip(unknowns) {
            unknown.name = format!("x{number}");
        }
    }
}
