//! From a question to the run that the player shows for it.

use std::rc::Rc;

use porism_algebra::Budget;
use porism_rings::Computation;
use porism_theorems::Claim;

use crate::NoSteps;
use crate::checkpoints::StepSource;
use crate::claim::Methods;
use crate::dividing::Dividing;
use crate::options::{Method, Options};
use crate::player::Player;
use crate::problem::{Goal, Named, Problem, element_name, free_stem};
use crate::route::RunRoute;
use crate::run::Run;
use crate::sentence::say;
use crate::signs::Telling;
use crate::stage::Stage;
use crate::{dividing, triangular};

/// A question that has steps. It can be played under any options, and what they share, such as a
/// claim's verdict, is worked out once.
pub struct Question {
    line: usize,
    topic: Topic,
}

enum Topic {
    Computations(Vec<Computation>),
    Claim(Box<Methods>),
}

/// What a question has steps of.
pub enum Subject {
    /// At least one.
    Computations(Vec<Computation>),
    /// With the line of the sheet that each object of its figure is written on.
    Claim(Rc<Claim>, Vec<usize>),
}

impl Question {
    pub fn new(line: usize, subject: Subject) -> Self {
        let topic = match subject {
            Subject::Computations(all) => Topic::Computations(all),
            Subject::Claim(claim, lines) => Topic::Claim(Methods::new(claim, lines).into()),
        };
        Self { line, topic }
    }

    /// The step that shows what `step` showed in the first release, which had no lessons and fewer
    /// ways to pose a claim. It is 0 if the run is another one now.
    pub fn renumbered(&self, step: usize, options: &Options, budget: &Budget) -> usize {
        match &self.topic {
            Topic::Claim(methods) if step > 0 && methods.goes_by_signs(options.method, budget) => 0,
            Topic::Claim(methods) if step > 0 => {
                let shift = methods.steps_inserted(options.method, budget);
                (shift.ok().flatten()).map_or(0, |shift| step.saturating_add(shift))
            }
            _ => step,
        }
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
            variables: Vec::new(),
        };
        let (problem, goal) = match &self.topic {
            Topic::Computations(all) => {
                route.parts = all.len();
                let computation = all.get(options.part).unwrap_or(&all[0]);
                (problem_of(computation), Some(&computation.goal))
            }
            Topic::Claim(methods) if methods.goes_by_signs(options.method, budget) => {
                let telling =
                    Telling::new(&methods.claim, methods.lines.clone(), self.line, budget)?;
                route.name = "Reasoning by signs".to_owned();
                route.variables = telling.legend();
                return Ok(Player::new(route, telling.source(), None));
            }
            Topic::Claim(methods) => {
                let Some(posing) = methods.choose(options.method, budget) else {
                    let claim = &methods.claim;
                    let proof = claim
                        .triangular(budget)?
                        .ok_or(NoSteps::NoTriangularProof)?;
                    route.method = Some(Method::Triangular);
                    route.name = "The triangular route".to_owned();
                    if claim.is_about_a_figure() {
                        route.variables = triangular::legend(&proof);
                    }
                    let source = triangular::source(proof, claim.decision(budget));
                    return Ok(Player::new(route, source, None));
                };
                route.method = Some(posing.method);
                (methods.problem(posing, budget)?, None)
            }
        };
        route.variables = problem.stage.legend();
        route.own_order = Some(problem.ring.order().to_string());
        let problem = Rc::new(match options.chosen_order() {
            Some(order) => problem.in_order(order),
            None => problem,
        });
        let source: Box<dyn StepSource> = match goal {
            Some(porism_rings::Goal::Divide(_)) => {
                route.name = "The division algorithm".to_owned();
                Box::new(Dividing::new(problem.clone()))
            }
            Some(porism_rings::Goal::SPolynomial) => {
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
        Ok(Player::new(route, source, exercise))
    }
}

fn problem_of(computation: &Computation) -> Problem {
    let (mut ring, mut polynomials) = (computation.ring.clone(), computation.generators.clone());
    let (goal, target) = match &computation.goal {
        porism_rings::Goal::Reduce(f) | porism_rings::Goal::Divide(f) => (Goal::Remainder, Some(f)),
        porism_rings::Goal::RadicalMember(f) => {
            (ring, polynomials) = ring.rabinowitsch(f, &polynomials);
            (Goal::RadicalMembership, None)
        }
        porism_rings::Goal::Criterion => (Goal::Criterion, None),
        porism_rings::Goal::Basis | porism_rings::Goal::SPolynomial => (Goal::Basis, None),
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
    let stage = match (&goal, &computation.goal) {
        (Goal::RadicalMembership, _) | (_, porism_rings::Goal::Divide(_)) => Stage::default(),
        _ => Stage::of_plane(&ring, &computation.generators),
    };
    Problem {
        stage,
        textbook: None,
        generators,
        targets: target.map(named).into_iter().collect(),
        goal,
        ring,
        verdict: None,
    }
}
