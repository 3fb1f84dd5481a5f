//! A claim as a problem for Buchberger's algorithm, by either of the textbook's methods.

use std::rc::Rc;

use porism_algebra::{Domain, Labelled, Order, Polynomial, Ring, Statement};
use porism_syntax::Typeset;
use porism_theorems::Verdict;

use crate::options::Method;
use crate::problem::{Goal, Named, Problem, claim_name, element_name, free_stem, numbered};
use crate::sentence::{say, words};
use crate::stage::Stage;
use crate::textbook::Textbook;
use crate::typesetter::{Medium, Name, Typesetter};

/// The inequations of `book` become generators, each with a variable for its inverse.
pub(super) fn pose(book: Textbook, method: Method, order: Order, verdict: Verdict) -> Problem {
    let mut problem = match method {
        Method::Divide => divide(&book.statement, order, verdict),
        _ => refute(&book.statement, order, verdict),
    };
    if book.is_about_a_figure() {
        let given = |named: &Named| {
            (
                named.name.clone(),
                named.polynomial.clone(),
                named.about.clone(),
            )
        };
        let book = Rc::new(book);
        let generators = problem.generators.iter().map(given).collect();
        problem.stage = Stage::of_figure(book.clone(), &problem.ring, generators);
        problem.textbook = Some(book);
    } else if method == Method::Divide && book.statement.inequations.is_empty() {
        problem.stage = Stage::of_plane(&problem.ring, &problem.polynomials());
    }
    problem
}

/// The hypotheses over Q(u), and the claim to divide by their basis.
fn divide(statement: &Statement, order: Order, verdict: Verdict) -> Problem {
    let free = &statement.free;
    let mut parameters = statement.ring.domain().parameters().to_vec();
    let mut unknowns = inverses(statement);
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
    let ring = Ring::new(domain, unknowns, order);
    let target = |(index, g): (usize, &Labelled)| {
        let name = claim_name(statement, index);
        Named::new(name, moved(statement, g, &ring), words(&g.words))
    };
    Problem {
        generators: generators(statement, &ring),
        targets: statement.claims.iter().enumerate().map(target).collect(),
        goal: Goal::Divide { generic },
        ring,
        verdict: Some(verdict),
        textbook: None,
        stage: Stage::default(),
    }
}

/// The hypotheses, 1 − w·d for each condition d ≠ 0, and 1 − y·g for the claim g = 0. A claim
/// of several equations fails if any does, which 1 − Σ yᵢ·gᵢ says.
fn refute(statement: &Statement, order: Order, verdict: Verdict) -> Problem {
    let (stem, count) = (
        free_stem(&statement.ring, &["y", "z", "t"]),
        statement.claims.len(),
    );
    let witnesses = Vec::from_iter((0..count).map(|i| numbered(&stem, i, count)));
    let added = [inverses(statement), witnesses.clone()].concat();
    let names = added.iter().chain(statement.ring.variables());
    let ring = Ring::new(statement.ring.domain().clone(), names, order);

    let typesetter = Typesetter {
        ring: &ring,
        medium: Medium::Paper,
    };
    let claims = Vec::from_iter(statement.claims.iter().map(|g| moved(statement, g, &ring)));
    let (denial, mut written) = (
        ring.not_all_zero(statement.inequations.len(), &claims),
        Vec::new(),
    );
    for (index, witness) in witnesses.into_iter().enumerate() {
        let [y, g] =
            [witness, claim_name(statement, index)].map(|name| typesetter.name(&Name::plain(name)));
        written.push(Typeset::of("{}·{}", &[&y, &g]));
    }
    let mut generators = generators(statement, &ring);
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
            conditions: statement
                .inequations
                .iter()
                .map(|d| d.words.clone())
                .collect(),
        },
        ring,
        verdict: Some(verdict),
        textbook: None,
        stage: Stage::default(),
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

fn moved(statement: &Statement, f: &Labelled, ring: &Ring) -> Polynomial {
    (ring.import(&statement.ring, &f.polynomial))
        .expect("the ring has every name, as a variable or a parameter")
}
