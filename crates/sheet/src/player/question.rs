//! From a line of a sheet to the run that the player shows for it.

use std::rc::Rc;

use porism_algebra::sort::sort_by_key;
use porism_algebra::{Budget, Stop};
use porism_geometry::Claim;
use serde::Serialize;

use super::Player;
use super::claim;
use super::dividing::{self, Dividing};
use super::formula::say;
use super::options::{Method, Options};
use super::problem::{Goal, Named, Problem, element_name, free_stem};
use super::run::Run;
use super::tape::Script;
use crate::error::Diagnostic;
use crate::ring::{self, Computation, Failure};
use crate::session::{Model, Session};

/// When no line is named, this many questions are tried for one that has steps.
const QUESTIONS_TRIED: usize = 20;

/// Why there is nothing to play.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NoSteps {
    #[error("The sheet has an error on {0}")]
    Refused(Diagnostic),
    #[error("There is no claim or question yet, so there are no steps.")]
    NoQuestion,
    #[error("This answer takes no Gröbner basis and no division, so there are no steps.")]
    NoComputation,
    #[error("The triangular route gave no proof of this claim. Choose another method.")]
    NoTriangularProof,
    #[error("Practice needs a run of Buchberger's algorithm over a field.")]
    NoPractice,
    #[error("The steps could not be worked out: {0}.")]
    Stopped(#[from] Stop),
}

/// What is being played, and which options bear on it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct RunRoute {
    /// Such as "Buchberger's algorithm".
    pub name: String,
    /// The line of the question.
    pub line: usize,
    /// For a claim, the method in use. It is never `Auto`.
    pub method: Option<Method>,
    /// The order that [`MonomialOrder::Auto`](super::MonomialOrder::Auto) stands for, if the
    /// order can be chosen.
    pub own_order: Option<String>,
    /// Whether the selection and the criteria bear on it.
    pub has_pairs: bool,
    pub can_practise: bool,
    /// How many computations the question takes.
    pub parts: usize,
}

/// A question that has steps. It can be played under any options, and what they share, such as a
/// claim's verdict, is worked out once.
pub struct Question {
    line: usize,
    subject: Subject,
}

enum Subject {
    Computations(Vec<Computation>),
    Claim(Rc<Claim>),
}

impl Question {
    /// The question on `line`. Without one, the first claim, or else the first that has steps.
    pub fn new(text: &str, line: Option<usize>, budget: &Budget) -> Result<Self, NoSteps> {
        let mut session = Session::open(text).map_err(NoSteps::Refused)?;
        Self::of(&mut session, line, budget)
    }

    /// The same for a sheet that has been read.
    pub fn of(
        session: &mut Session,
        line: Option<usize>,
        budget: &Budget,
    ) -> Result<Self, NoSteps> {
        let mut candidates = session.questions();
        if let Some(&named) = candidates
            .iter()
            .find(|&&index| Some(session.line(index)) == line)
        {
            candidates = vec![named];
        }
        sort_by_key(&mut candidates, |&index| !session.is_claim(index));
        for &index in candidates.iter().take(QUESTIONS_TRIED) {
            match Self::at(session, index, budget) {
                Err(NoSteps::NoComputation) => {}
                found => return found,
            }
        }
        Err(if candidates.is_empty() {
            NoSteps::NoQuestion
        } else {
            NoSteps::NoComputation
        })
    }

    /// The question that a statement asks.
    pub(crate) fn at(
        session: &mut Session,
        index: usize,
        budget: &Budget,
    ) -> Result<Self, NoSteps> {
        let subject = subject(session, index, budget).map_err(|failure| match failure {
            Failure::Refused(error) => NoSteps::Refused(error.locate(session.text)),
            Failure::Stopped(stop) => stop.into(),
        })?;
        Ok(Self {
            line: session.line(index),
            subject: subject.ok_or(NoSteps::NoComputation)?,
        })
    }

    /// A player that stands at step 0.
    pub fn player(&self, options: &Options, budget: &Budget) -> Result<Player, NoSteps> {
        let mut route = RunRoute {
            name: "Buchberger’s algorithm".to_owned(),
            line: self.line,
            method: None,
            own_order: None,
            has_pairs: false,
            can_practise: false,
            parts: 1,
        };
        let (problem, goal) = match &self.subject {
            Subject::Computations(all) => {
                route.parts = all.len();
                let computation = all.get(options.part).unwrap_or(&all[0]);
                (problem_of(computation), Some(&computation.goal))
            }
            Subject::Claim(claim) => {
                let method = match options.method {
                    Method::Auto | Method::Split => claim::best_method(claim, budget),
                    chosen => chosen,
                };
                route.method = Some(method);
                if method == Method::Triangular {
                    route.name = "The triangular route".to_owned();
                    return Ok(Player::new(route, claim::triangular(claim, budget)?, None));
                }
                (claim::problem(claim, method, budget)?, None)
            }
        };
        route.own_order = Some(problem.ring.order().to_string());
        let problem = Rc::new(match options.chosen_order() {
            Some(order) => problem.in_order(order),
            None => problem,
        });
        let script: Box<dyn Script> = match goal {
            Some(ring::Goal::Divide(_)) => {
                route.name = "The division algorithm".to_owned();
                Box::new(Dividing::new(problem.clone()))
            }
            Some(ring::Goal::SPolynomial) => {
                route.name = "An S-polynomial".to_owned();
                dividing::s_polynomial(problem.clone()).ok_or(NoSteps::NoComputation)?
            }
            _ => {
                route.has_pairs = true;
                route.can_practise = problem.ring.domain().is_field();
                Box::new(Run::new(problem.clone(), options.strategy()))
            }
        };
        let exercise = route.can_practise.then_some(problem);
        Ok(Player::new(route, script, exercise))
    }
}

fn subject(
    session: &mut Session,
    index: usize,
    budget: &Budget,
) -> Result<Option<Subject>, Failure> {
    if session.is_claim(index) {
        return Ok(Some(Subject::Claim(session.claim(index, budget)?)));
    }
    let Model::Ring(sheet) = &mut session.model else {
        return Ok(None);
    };
    let all = sheet.computations(index, budget)?;
    Ok((!all.is_empty()).then_some(Subject::Computations(all)))
}

fn problem_of(computation: &Computation) -> Problem {
    let (mut ring, mut polynomials) = (computation.ring.clone(), computation.generators.clone());
    let (goal, target) = match &computation.goal {
        ring::Goal::Reduce(f) | ring::Goal::Divide(f) => (Goal::Remainder, Some(f)),
        ring::Goal::RadicalMember(f) => {
            (ring, polynomials) = ring.rabinowitsch(f, &polynomials);
            (Goal::RadicalMembership, None)
        }
        ring::Goal::Criterion => (Goal::Criterion, None),
        ring::Goal::Basis | ring::Goal::SPolynomial => (Goal::Basis, None),
    };
    let mut generators: Vec<_> = (polynomials.into_iter().enumerate())
        .map(|(index, f)| Named::new(element_name(&ring, index), f, Vec::new()))
        .collect();
    if let (Goal::RadicalMembership, Some(added)) = (&goal, generators.last_mut()) {
        added.about = say("the polynomial is not $0$", &[]);
    }
    let named = |f: &porism_algebra::Polynomial| {
        Named::new(free_stem(&ring, &["f", "g"]), f.clone(), Vec::new())
    };
    Problem {
        generators,
        targets: target.map(named).into_iter().collect(),
        goal,
        ring,
        verdict: None,
    }
}
