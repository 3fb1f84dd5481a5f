//! A claim as a problem for Buchberger's algorithm, by either of the textbook's methods.

use std::cell::OnceCell;
use std::rc::Rc;

use porism_algebra::{Budget, Domain, Order, Polynomial, Ring, Stop};
use porism_geometry::{Condition, Decision, Figure, Id, Statement, Verdict};

use super::formula::{Formula, say, words};
use super::options::{Method, Options};
use super::pen::{Medium, Name, Pen};
use super::problem::{Goal, Named, Problem, element_name, free_stem, numbered};
use super::run::Run;
use super::tape::Script;
use super::{NoSteps, renaming, triangular};

/// A class can follow a run of about this many steps.
const CLASS_STEPS: usize = 70;
/// Refuting ends in the clearer conclusion, so it is preferred up to this many steps.
const SHORT_STEPS: usize = 24;
/// A class can follow polynomials of about this many characters.
const CLASS_LENGTH: usize = 400;

pub(super) enum Source {
    Figure {
        figure: Box<Figure>,
        claim: Id,
        strictly: bool,
    },
    Ring(Statement),
}

pub(super) struct Claim {
    source: Source,
    decision: OnceCell<Decision>,
}

/// A claim in polynomials, each with what it says.
struct System {
    ring: Ring,
    free: Vec<usize>,
    hypotheses: Vec<(String, Polynomial)>,
    inequations: Vec<(String, Polynomial)>,
    claim: Vec<Polynomial>,
    about: String,
    strictly: bool,
}

impl Claim {
    pub(super) fn new(source: Source) -> Self {
        let decision = OnceCell::new();
        Self { source, decision }
    }

    fn decision(&self, budget: &Budget) -> &Decision {
        self.decision.get_or_init(|| match &self.source {
            Source::Figure {
                figure,
                claim,
                strictly,
            } => figure.decide(*claim, *strictly, budget),
            Source::Ring(statement) => statement.decide(budget),
        })
    }

    /// The method to open with: one of Buchberger's if it is short and tells the verdict's story.
    pub(super) fn best_method(&self, budget: &Budget) -> Method {
        let decision = self.decision(budget);
        let is_true = matches!(decision.verdict, Verdict::Proved | Verdict::Partly);
        let length = |method: Method| {
            let (steps, run) = short_run(self.problem(method, budget).ok()?, budget)?;
            (run.proves() == is_true).then_some((steps.max(SHORT_STEPS), method))
        };
        let suited = [Method::Refute, Method::Divide]
            .into_iter()
            .filter_map(length);
        match suited.min_by_key(|&(steps, _)| steps) {
            Some((_, method)) => method,
            None if decision.route() == Some(porism_geometry::Route::Triangular) => {
                Method::Triangular
            }
            None if is_true => Method::Refute,
            None => Method::Divide,
        }
    }

    pub(super) fn triangular(&self, budget: &Budget) -> Result<Box<dyn Script>, NoSteps> {
        let decision = self.decision(budget);
        let mut proof = decision.triangular().ok_or(NoSteps::NoTriangularProof)?;
        if let Source::Figure { figure, claim, .. } = &self.source {
            let textbook = figure.textbook(Some(*claim), &[], budget)?;
            proof.ring = renaming::as_in_statement(&proof, figure, &textbook);
        }
        let conditions = decision
            .conditions
            .iter()
            .map(|c| c.words.clone())
            .collect();
        Ok(triangular::script(
            proof,
            conditions,
            decision.verdict == Verdict::Partly,
        ))
    }

    pub(super) fn problem(&self, method: Method, budget: &Budget) -> Result<Problem, Stop> {
        if method == Method::Divide {
            return Ok(self.system(&[], budget)?.divide());
        }
        let decision = self.decision(budget);
        // A claim that is to hold strictly may not be helped by conditions that it does not state.
        let (Source::Figure { strictly, .. } | Source::Ring(Statement { strictly, .. })) =
            self.source;
        let conditions = if strictly {
            &[]
        } else {
            &decision.conditions[..]
        };
        let system = self.system(conditions, budget)?;
        Ok(system.refute(decision.verdict == Verdict::Contradictory))
    }

    fn system(&self, conditions: &[Condition], budget: &Budget) -> Result<System, Stop> {
        match &self.source {
            Source::Figure {
                figure,
                claim,
                strictly,
            } => {
                let textbook = figure.textbook(Some(*claim), conditions, budget)?;
                let hypotheses = textbook.hypotheses.into_iter();
                let inequations = textbook.inequations.into_iter();
                Ok(System {
                    ring: textbook.ring,
                    free: textbook.free,
                    hypotheses: hypotheses
                        .map(|(id, f)| (figure.definition(id), f))
                        .collect(),
                    inequations: inequations.map(|(_, words, f)| (words, f)).collect(),
                    claim: textbook.claim,
                    about: figure.words(*claim),
                    strictly: *strictly,
                })
            }
            Source::Ring(statement) => {
                let ring = &statement.ring;
                let stated = statement.inequations.iter().map(|(_, f)| f);
                let mut inequations: Vec<(String, Polynomial)> = Vec::new();
                for f in stated.chain(conditions.iter().flat_map(|c| &c.polynomial)) {
                    if inequations
                        .iter()
                        .all(|(_, g)| ring.monic(f) != ring.monic(g))
                    {
                        inequations.push((format!("{} ≠ 0", ring.text(f)), f.clone()));
                    }
                }
                Ok(System {
                    ring: ring.clone(),
                    free: statement.free.clone().unwrap_or_default(),
                    hypotheses: statement.equations.clone(),
                    inequations,
                    claim: vec![statement.claim.clone()],
                    about: "the claim".to_owned(),
                    strictly: statement.strictly,
                })
            }
        }
    }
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

impl System {
    /// The hypotheses over Q(u), and the claim to divide by their basis. A claim that is to hold
    /// strictly keeps its free variables, since dividing by them would exclude figures.
    fn divide(mut self) -> Problem {
        if self.strictly {
            self.free.clear();
        }
        // What is in the free variables alone is invertible already.
        let is_constant =
            |f: &Polynomial| !f.is_zero() && f.variables().iter().all(|v| self.free.contains(v));
        self.inequations.retain(|(_, f)| !is_constant(f));

        let (mut parameters, mut unknowns) =
            (self.ring.domain().parameters().to_vec(), self.inverses());
        for (index, name) in self.ring.variables().iter().enumerate() {
            let names = if self.free.contains(&index) {
                &mut parameters
            } else {
                &mut unknowns
            };
            names.push(name.clone());
        }
        let generic = !parameters.is_empty();
        let domain = if generic {
            Domain::Parameters(parameters)
        } else {
            Domain::Rationals
        };
        let ring = Ring::new(domain, unknowns, Order::Lex);
        let target = |(index, g)| {
            Named::new(
                self.claim_name(index),
                self.moved(g, &ring),
                words(&self.about),
            )
        };
        Problem {
            generators: self.generators(&ring),
            targets: self.claim.iter().enumerate().map(target).collect(),
            goal: Goal::Divide { generic },
            ring,
        }
    }

    /// The hypotheses, 1 − w·d for each condition d ≠ 0, and 1 − y·g for the claim g = 0. A claim
    /// of several equations fails if any does, which 1 − Σ yᵢ·gᵢ says.
    fn refute(self, vacuous: bool) -> Problem {
        let stem = free_stem(&self.ring, &["y", "z", "t"]);
        let witnesses: Vec<_> = (0..self.claim.len())
            .map(|i| numbered(&stem, i, self.claim.len()))
            .collect();
        let added = [self.inverses(), witnesses.clone()].concat();
        let names = added.iter().chain(self.ring.variables());
        let ring = Ring::new(self.ring.domain().clone(), names, Order::Grevlex);

        let pen = Pen {
            ring: &ring,
            medium: Medium::Paper,
        };
        let (mut denial, mut written) = (ring.one(), Vec::new());
        for (index, (g, witness)) in self.claim.iter().zip(&witnesses).enumerate() {
            let y = ring.variable(self.inequations.len() + index);
            denial = ring.sub(&denial, &ring.mul(&y, &self.moved(g, &ring)));
            let [y, g] =
                [witness.clone(), self.claim_name(index)].map(|name| pen.name(&Name::plain(name)));
            written.push(Formula::of("{}·{}", &[&y, &g]));
        }
        let mut generators = self.generators(&ring);
        let name = element_name(&ring, generators.len());
        let about = say(
            "the claim fails: $1 − {}$",
            &[&Formula::join(&written, " − ")],
        );
        generators.push(Named::new(name, denial, about));
        Problem {
            generators,
            targets: Vec::new(),
            goal: Goal::Refute {
                free: self.free.iter().map(|index| index + added.len()).collect(),
                conditions: self
                    .inequations
                    .into_iter()
                    .map(|(words, _)| words)
                    .collect(),
                vacuous,
            },
            ring,
        }
    }

    /// A new variable for each inequation, to be its inverse.
    fn inverses(&self) -> Vec<String> {
        let (stem, count) = (
            free_stem(&self.ring, &["w", "v", "k"]),
            self.inequations.len(),
        );
        (0..count)
            .map(|index| numbered(&stem, index, count))
            .collect()
    }

    /// The hypotheses and the inequations, in a ring whose first variables are the inverses.
    fn generators(&self, ring: &Ring) -> Vec<Named> {
        let h = free_stem(ring, &["h", "e"]);
        let mut generators = Vec::new();
        for (about, polynomial) in &self.hypotheses {
            let name = format!("{h}{}", generators.len() + 1);
            generators.push(Named::new(name, self.moved(polynomial, ring), words(about)));
        }
        for (index, (about, d)) in self.inequations.iter().enumerate() {
            let name = element_name(ring, generators.len());
            let product = ring.mul(&ring.variable(index), &self.moved(d, ring));
            generators.push(Named::new(
                name,
                ring.sub(&ring.one(), &product),
                words(about),
            ));
        }
        generators
    }

    fn claim_name(&self, index: usize) -> String {
        numbered(&free_stem(&self.ring, &["g", "c"]), index, self.claim.len())
    }

    fn moved(&self, f: &Polynomial, ring: &Ring) -> Polynomial {
        (ring.import(&self.ring, f)).expect("the ring has every name, as a variable or a parameter")
    }
}
