//! A claim as a problem for Buchberger's algorithm, by either of the textbook's methods.

use std::rc::Rc;

use porism_algebra::{Budget, Domain, Labelled, Order, Polynomial, Ring, Statement, Stop};
use porism_prover::Route;
use porism_syntax::Typeset;
use porism_theorems::{Claim, Verdict};

use crate::checkpoints::StepSource;
use crate::no_steps::NoSteps;
use crate::options::{Method, Options};
use crate::problem::{Goal, Named, Problem, element_name, free_stem, numbered};
use crate::run::Run;
use crate::sentence::{say, words};
use crate::typesetter::{Medium, Name, Typesetter};

/// A class can follow a run of about this many steps.
const CLASS_STEPS: usize = 70;
/// Refuting ends in the clearer conclusion, so it is preferred up to this many steps.
const SHORT_STEPS: usize = 24;
/// A class can follow polynomials of about this many characters.
const CLASS_LENGTH: usize = 400;

/// The method to open with: one of Buchberger's if it is short and tells the verdict's story.
pub(super) fn best_method(claim: &Claim, budget: &Budget) -> Method {
    let decision = claim.decision(budget);
    let is_true = matches!(decision.verdict, Verdict::Proved | Verdict::Partly);
    let length = |method: Method| {
        let (steps, run) = short_run(problem(claim, method, budget).ok()?, budget)?;
        (run.proves() == is_true).then_some((steps.max(SHORT_STEPS), method))
    };
    let suited = [Method::Refute, Method::Divide]
        .into_iter()
        .filter_map(length);
    match suited.min_by_key(|&(steps, _)| steps) {
        Some((_, method)) => method,
        None if decision.route() == Some(Route::Triangular) => Method::Triangular,
        None if is_true => Method::Refute,
        None => Method::Divide,
    }
}

pub(super) fn triangular(claim: &Claim, budget: &Budget) -> Result<Box<dyn StepSource>, NoSteps> {
    let proof = claim
        .triangular(budget)?
        .ok_or(NoSteps::NoTriangularProof)?;
    Ok(crate::triangular::source(proof, claim.decision(budget)))
}

pub(super) fn problem(claim: &Claim, method: Method, budget: &Budget) -> Result<Problem, Stop> {
    let verdict = claim.decision(budget).verdict;
    Ok(match method {
        Method::Divide => divide(claim.as_stated(budget)?, verdict),
        _ => refute(claim.as_proved(budget)?, verdict),
    })
}

/// The finished run and its length, if a class can follow it. The test counts and does not time,
/// so that a link opens on the same route on every machine.
fn short_run(problem: Problem, budget: &Budget) -> Option<(usize, Run)> {
    let problem = Rc::new(problem);
    let is_small = |f: &Polynomial| problem.ring.text(f).len() <= CLASS_LENGTH;
    let mut given = problem.generators.iter().chain(&problem.targets);
    if !given.all(|named| is_small(&named.polynomial)) {
        return None;
    }
    let mut run = Run::new(problem.clone(), Options::default().strategy());
    let mut steps = 0;
    while !run.is_finished() {
        if run.work(budget).ok()? {
            steps += 1;
            if steps > CLASS_STEPS || !run.machine.elements().all(|(_, f)| is_small(f)) {
                return None;
            }
        } else if run.counts().division_steps > 4 * CLASS_STEPS {
            return None;
        }
    }
    Some((steps, run))
}

/// The hypotheses over Q(u), and the claim to divide by their basis.
fn divide(mut statement: Statement, verdict: Verdict) -> Problem {
    // What is in the free variables alone is invertible already.
    let free = statement.free.clone();
    let is_constant =
        |f: &Polynomial| !f.is_zero() && f.variables().iter().all(|v| free.contains(v));
    (statement.inequations).retain(|d| !is_constant(&d.polynomial));

    let mut parameters = statement.ring.domain().parameters().to_vec();
    let mut unknowns = inverses(&statement);
    for (index, name) in statement.ring.variables().iter().enumerate() {
        match free.contains(&index) {
            true => parameters.push(name.clone()),
            false => unknowns.push(name.clone()),
        }
    }
    let generic = !parameters.is_empty();
    let domain = match generic {
        true => Domain::Parameters(parameters),
        false => Domain::Rationals,
    };
    let ring = Ring::new(domain, unknowns, Order::Lex);
    let target = |(index, g): (usize, &Labelled)| {
        let name = claim_name(&statement, index);
        Named::new(name, moved(&statement, g, &ring), words(&g.words))
    };
    Problem {
        generators: generators(&statement, &ring),
        targets: statement.claims.iter().enumerate().map(target).collect(),
        goal: Goal::Divide { generic },
        ring,
        verdict: Some(verdict),
    }
}

/// The hypotheses, 1 − w·d for each condition d ≠ 0, and 1 − y·g for the claim g = 0. A claim
/// of several equations fails if any does, which 1 − Σ yᵢ·gᵢ says.
fn refute(statement: Statement, verdict: Verdict) -> Problem {
    let (stem, count) = (
        free_stem(&statement.ring, &["y", "z", "t"]),
        statement.claims.len(),
    );
    let witnesses = Vec::from_iter((0..count).map(|i| numbered(&stem, i, count)));
    let added = [inverses(&statement), witnesses.clone()].concat();
    let names = added.iter().chain(statement.ring.variables());
    let ring = Ring::new(statement.ring.domain().clone(), names, Order::Grevlex);

    let typesetter = Typesetter {
        ring: &ring,
        medium: Medium::Paper,
    };
    let claims = Vec::from_iter(statement.claims.iter().map(|g| moved(&statement, g, &ring)));
    let (denial, mut written) = (
        ring.not_all_zero(statement.inequations.len(), &claims),
        Vec::new(),
    );
    for (index, witness) in witnesses.into_iter().enumerate() {
        let [y, g] = [witness, claim_name(&statement, index)]
            .map(|name| typesetter.name(&Name::plain(name)));
        written.push(Typeset::of("{}·{}", &[&y, &g]));
    }
    let mut generators = generators(&statement, &ring);
    let name = element_name(&ring, generators.len());
    let about = say(
        "the claim fails: $1 − {}$",
        &[&Typeset::listed(&written, " − ")],
    );
    generators.push(Named::new(name, denial, about));
    Problem {
        generators,
        targets: Vec::new(),
        goal: Goal::Refute {
            free: statement
                .free
                .iter()
                .map(|index| index + added.len())
                .collect(),
            conditions: statement.inequations.into_iter().map(|d| d.words).collect(),
        },
        ring,
        verdict: Some(verdict),
    }
}

/// A new variable for each inequation, to be its inverse.
fn inverses(statement: &Statement) -> Vec<String> {
    let stem = free_stem(&statement.ring, &["w", "v", "k"]);
    let count = statement.inequations.len();
    (0..count).map(|i| numbered(&stem, i, count)).collect()
}

/// The hypotheses and the inequations, in a ring whose first variables are the inverses.
fn generators(statement: &Statement, ring: &Ring) -> Vec<Named> {
    let (stem, mut generators) = (free_stem(ring, &["h", "e"]), Vec::new());
    for h in &statement.equations {
        let name = format!("{stem}{}", generators.len() + 1);
        generators.push(Named::new(name, moved(statement, h, ring), words(&h.words)));
    }
    for (index, d) in statement.inequations.iter().enumerate() {
        let name = element_name(ring, generators.len());
        let inverting = ring.not_all_zero(index, &[moved(statement, d, ring)]);
        generators.push(Named::new(name, inverting, words(&d.words)));
    }
    generators
}

fn claim_name(statement: &Statement, index: usize) -> String {
    let stem = free_stem(&statement.ring, &["g", "c"]);
    numbered(&stem, index, statement.claims.len())
}

fn moved(statement: &Statement, f: &Labelled, ring: &Ring) -> Polynomial {
    (ring.import(&statement.ring, &f.polynomial))
        .expect("the ring has every name, as a variable or a parameter")
}
