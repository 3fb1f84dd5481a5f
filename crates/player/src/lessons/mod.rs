//! The first steps of a proof about a figure: where the axes go, and how each hypothesis, each
//! condition and the claim become polynomials.

mod working;

use std::ops::Range;

use porism_algebra::{Labelled, Polynomial, Statement};
use porism_drawing::Lit;
use porism_geometry::Note;
use porism_syntax::Typeset;

use crate::frame::Passage;
use crate::problem::{Goal, Problem, claim_name, setting};
use crate::sentence::{Phrase, say, words};
use crate::textbook::Textbook;
use crate::typesetter::{Mark, Name, Typesetter};

/// A step lists at most so many points, variables or conditions.
const LISTED: usize = 40;

#[derive(Clone, PartialEq, Eq)]
pub(crate) enum Lesson {
    Axes,
    /// The equations that one line of the sheet gives.
    Hypothesis(Range<usize>),
    /// The generators that come from inequations.
    Conditions(Range<usize>),
    Claim,
}

/// The lessons that come before the run of a problem. A ring sheet needs none.
pub(crate) fn of(problem: &Problem) -> Vec<Lesson> {
    let Some(book) = &problem.textbook else {
        return Vec::new();
    };
    let (mut lessons, mut start) = (vec![Lesson::Axes], 0);
    for group in book
        .statement
        .equations
        .chunk_by(|a, b| a.source == b.source)
    {
        lessons.push(Lesson::Hypothesis(start..start + group.len()));
        start += group.len();
    }
    let count = book.statement.inequations.len();
    lessons.extend((count > 0).then_some(Lesson::Conditions(start..start + count)));
    lessons.push(Lesson::Claim);
    lessons
}

impl Lesson {
    /// The generators that it brings in.
    pub(crate) fn generators(&self, problem: &Problem) -> Range<usize> {
        let count = problem.generators.len();
        match self {
            Self::Hypothesis(range) | Self::Conditions(range) => range.clone(),
            Self::Claim if matches!(problem.goal, Goal::Refute { .. }) => count - 1..count,
            _ => 0..0,
        }
    }

    /// What it lights up, besides what its generators do.
    pub(crate) fn lit(&self, problem: &Problem) -> Lit {
        match (self, &problem.textbook) {
            (Self::Axes, Some(book)) => Lit {
                points: book.gloss.base.clone(),
                ..Lit::default()
            },
            (Self::Claim, Some(book)) => book.claim_lit(),
            _ => Lit::default(),
        }
    }

    pub(crate) fn passage(&self, problem: &Problem, typesetter: Typesetter) -> Passage {
        let book = (problem.textbook.as_ref()).expect("only a problem with a textbook has lessons");
        let teacher = Teacher {
            problem,
            book,
            run: typesetter,
            stated: Typesetter {
                ring: &book.statement.ring,
                ..typesetter
            },
        };
        match self {
            Self::Axes => teacher.axes(),
            Self::Hypothesis(range) => teacher.hypothesis(range.clone()),
            Self::Conditions(range) => teacher.conditions(range.clone()),
            Self::Claim => teacher.claim(),
        }
    }
}

struct Teacher<'a> {
    problem: &'a Problem,
    book: &'a Textbook,
    /// For the ring of the run.
    run: Typesetter<'a>,
    /// For the ring of the statement.
    stated: Typesetter<'a>,
}

/// Text from a sheet or a table, as a sentence of its own that others may follow.
fn sentence(text: &str) -> Vec<Phrase> {
    match text.trim_end_matches('.') {
        "" => Vec::new(),
        text => words(&format!("{text}. ")),
    }
}

impl Teacher<'_> {
    fn axes(&self) -> Passage {
        let (
            Statement {
                ring, points, free, ..
            },
            gloss,
        ) = (&self.book.statement, &self.book.gloss);
        let mut text = match &gloss.base[..] {
            [] => Vec::new(),
            [origin] => sentence(&format!(
                "Sliding a figure changes nothing about it, so we put {origin} at the origin"
            )),
            [origin, other, ..] => sentence(&format!(
                "Sliding or turning a figure changes nothing about it, so we put {origin} at the \
                 origin and {other} on the x-axis"
            )),
        };
        let template = match (free.len(), ring.variables().len() - free.len()) {
            (0, _) => "Each other coordinate is a variable.",
            (_, 0) => {
                "Every variable $u$ is free: we can give it any value, and still complete the figure."
            }
            _ => {
                "A variable $u$ is free: we can give it any value, and still complete the figure. \
                 A variable $x$ is dependent: the hypotheses then fix it."
            }
        };
        text.extend(say(template, &[]));
        let mut passage = Passage::new("Coordinates", text);
        let mut met = Vec::new();
        for ((name, at), definition) in points.iter().zip(&gloss.points).take(LISTED) {
            let mut own = Vec::from_iter(at.iter().flat_map(Polynomial::variables));
            own.retain(|v| !met.contains(v) && gloss.variables[*v].points == [name.as_str()]);
            own.dedup();
            met.extend(
                at.iter()
                    .filter_map(|f| own.iter().find(|&&v| ring.variable(v) == *f)),
            );
            let label = match (
                own.iter().filter(|v| free.contains(v)).count(),
                own.len(),
                definition,
            ) {
                (_, _, Some(definition)) => definition,
                (_, 0, _) if at.iter().all(Polynomial::is_zero) => "the origin",
                (_, 0, _) => "fixed by the other points",
                (1, 1, _) if at[1].is_zero() => "free to slide along the x-axis",
                (0, ..) if free.is_empty() => "",
                (0, ..) => "fixed by its hypotheses",
                (1, ..) => "free to slide along a curve",
                _ => "free to go anywhere",
            };
            let [x, y] = at.each_ref().map(|f| self.stated.polynomial(f, Mark::None));
            let place = Typeset::of("{} = ({}, {})", &[&Typeset::name(name), &x, &y]);
            passage = passage.with_labelled(words(label), place);
        }
        let mut others = Vec::from_iter((0..gloss.variables.len()).filter(|v| !met.contains(v)));
        others.sort_by_key(|&v| gloss.variables[v].slot);
        for v in others.into_iter().take(LISTED) {
            let name = Typeset::name(&ring.variables()[v]);
            passage = passage.with_labelled(words(&gloss.variables[v].words), name);
        }
        passage
    }

    fn hypothesis(&self, range: Range<usize>) -> Passage {
        let (equations, notes) = (&self.book.statement.equations, &self.book.gloss.equations);
        let real = range.clone().find(|&index| notes[index].defines.is_none());
        let mut passage = match real {
            Some(index) if notes[index].is_nameless => Passage::new(
                "A construction",
                [
                    sentence(&format!("We need {}", equations[index].words)),
                    words(notes[index].reason),
                ]
                .concat(),
            ),
            Some(index) => Passage::new(
                "A hypothesis",
                [
                    sentence(&equations[index].words),
                    words(notes[index].reason),
                ]
                .concat(),
            ),
            None => Passage::new(
                if range.len() == 1 {
                    "An auxiliary variable"
                } else {
                    "Auxiliary variables"
                },
                words(
                    "A polynomial has no roots or fractions in it, so such a number gets a variable \
                     of its own. Its equation only says what the variable is, and assumes nothing \
                     about the figure.",
                ),
            ),
        };
        for index in range {
            let (name, h) = (self.problem.name(index), &self.problem.generators[index]);
            let portrait = self
                .problem
                .stage
                .portrait(self.run.ring, &name.text, &h.polynomial);
            if index == 0 {
                passage
                    .sentence
                    .extend(portrait.curve_remark(&self.run.name(&name)));
            }
            let first = passage.lines.len();
            passage = self.worked(passage, &equations[index], &notes[index]);
            let formula = self.run.definition(&name, &h.polynomial);
            passage = passage.with_labelled(words("multiplied out"), formula);
            passage.lines[first].label = match notes[index].defines {
                Some(_) => h.about.clone(),
                None => portrait.fact,
            };
        }
        passage
    }

    fn conditions(&self, range: Range<usize>) -> Passage {
        let text = "A condition says that some polynomial $d$ is not $0$, and that is no equation. \
                    But a number is not $0$ exactly when it has an inverse. So we take a new \
                    variable $w$ for the inverse, and write $1 − w·d = 0$.";
        let title = if range.len() == 1 {
            "A condition"
        } else {
            "The conditions"
        };
        range
            .take(LISTED)
            .fold(Passage::new(title, say(text, &[])), |passage, index| {
                let named = &self.problem.generators[index];
                let formula = self
                    .run
                    .definition(&self.problem.name(index), &named.polynomial);
                passage.with_labelled(named.about.clone(), formula)
            })
    }

    fn claim(&self) -> Passage {
        let (statement, notes) = (&self.book.statement, &self.book.gloss.claims);
        let mut text = Vec::new();
        if let Some((g, note)) = statement.claims.iter().zip(notes).next() {
            text = [sentence(&g.words), sentence(note.reason)].concat();
        }
        if statement.claims.iter().all(|g| g.polynomial.is_zero()) {
            text.extend(words("With the coordinates put in, everything cancels."));
        } else if self.problem.targets.is_empty() {
            text.extend(say("So the claim is $g = 0$.", &[]));
        } else {
            text.extend(words(
                "We do not assume it: it has to follow from the hypotheses.",
            ));
        }
        let denial = Lesson::Claim.generators(self.problem).next();
        if denial.is_some() {
            let remark = " Suppose that it fails. Then $g$ has an inverse $y$, and $1 − y·g = 0$.";
            text.extend(say(remark, &[]));
        }
        if !self.problem.is_settled_by_substitution() {
            text.extend(setting(self.run));
        }
        let mut passage = Passage::new("The claim", text);
        for (index, (g, note)) in statement.claims.iter().zip(notes).enumerate().take(LISTED) {
            passage = self.worked(passage, g, note);
            let name = Name::plain(claim_name(statement, index));
            passage = passage.with(match self.problem.targets.get(index) {
                Some(target) => self.run.definition(&name, &target.polynomial),
                None => self.stated.definition(&name, &g.polynomial),
            });
        }
        denial.into_iter().fold(passage, |passage, index| {
            let named = &self.problem.generators[index];
            let formula = self
                .run
                .definition(&self.problem.name(index), &named.polynomial);
            passage.with_labelled(named.about.clone(), formula)
        })
    }

    fn worked(&self, passage: Passage, f: &Labelled, note: &Note) -> Passage {
        let lines = working::lines(self.stated, &note.working, &f.polynomial);
        lines.into_iter().fold(passage, Passage::with)
    }
}
