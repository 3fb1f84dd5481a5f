//! Finding what is always true of a figure.
//!
//! The figure is worked out at random positions, and what coincides in all of them is a candidate.
//! Those that are not obvious go to the prover, and only what it proves is reported.
//!
//! | Modules | Job |
//! |---|---|
//! | [`samples`], [`survey`] | The random positions, and their points, lines and circles |
//! | [`knowledge`], [`span`] | What goes without saying |
//! | [`sieve`], [`incidences`], [`measures`], [`angles`] | The candidates of each kind |
//! | [`plan`] | Their order, and which are left out |

mod angles;
mod incidences;
mod knowledge;
mod measures;
mod plan;
mod samples;
mod sieve;
mod span;
mod survey;

use std::collections::VecDeque;

use porism_algebra::{Budget, Stop};
use porism_geometry::{Figure, Id};
use rustc_hash::FxHashMap;

use crate::screening::{Reach, screen};
use crate::term::Term;
use crate::undecided::Undecided;
use plan::{MOST_CANDIDATES, MOST_POINTS, Plan};
use sieve::Candidate;
pub use sieve::Topic;

/// A class of facts, each of which has been proved.
#[derive(Clone, Debug)]
pub struct Discovered {
    pub topic: Topic,
    /// "AB ∥ CD ⊥ EF".
    pub words: String,
    /// The same as a sheet would claim it.
    pub relations: Vec<String>,
    /// If not, it is partly true, and holds on the family of the drawn figure.
    pub is_general: bool,
}

/// A search that can be left after any step, with what it has found so far.
pub struct Search {
    /// It gains each relation that is tried.
    figure: Figure,
    plan: Plan,
    pending: VecDeque<Candidate>,
    /// The candidates that were not proved of every figure. Parts of them may still be.
    doubtful: Vec<Candidate>,
    has_looked_further: bool,
    screened: FxHashMap<Id, Reach>,
    /// The surprising come first.
    pub findings: Vec<Discovered>,
    /// How many candidates were neither proved nor refuted.
    pub undecided: usize,
    /// How many were not tried, since the list was long enough.
    pub left_out: usize,
}

impl Search {
    /// Lists the candidates, or with a `focus`, those about that point. `owners` gives for each
    /// object the statement that made it: what one statement gives by itself is no finding.
    pub fn new(
        figure: &Figure,
        owners: &[usize],
        focus: Option<Id>,
        budget: &Budget,
    ) -> Result<Self, Undecided> {
        let plan = Plan::new(figure, owners, focus, budget);
        budget.check()?;
        let plan = plan.ok_or(Undecided::NoFigure)?;
        let mut pending = plan.candidates(figure, &plan.near);
        let left_out = pending.len().saturating_sub(MOST_CANDIDATES);
        pending.truncate(MOST_CANDIDATES);
        Ok(Self {
            figure: figure.clone(),
            plan,
            pending: pending.into(),
            doubtful: Vec::new(),
            has_looked_further: false,
            screened: FxHashMap::default(),
            findings: Vec::new(),
            undecided: 0,
            left_out,
        })
    }

    /// How many candidates are waiting. The search is over when there are none.
    pub fn remaining(&self) -> usize {
        self.pending.len()
    }

    /// If the figure has more named points than were looked at, how many were.
    pub fn point_limit(&self) -> Option<usize> {
        self.plan.has_more_points.then_some(MOST_POINTS)
    }

    /// Decides the next candidate. If the budget runs out, it is still waiting.
    pub fn step(&mut self, budget: &Budget) -> Result<(), Stop> {
        let Some(candidate) = self.pending.front().cloned() else {
            return Ok(());
        };
        let mut reaches = Vec::new();
        for relation in &candidate.relations {
            reaches.push(self.reach(relation, budget)?);
            if candidate.weaker.is_some() && reaches.last() != Some(&Reach::Always) {
                break;
            }
        }
        self.pending.pop_front();
        self.settle(
            candidate,
            reaches.into_iter().min().unwrap_or(Reach::Refuted),
        );
        if self.pending.is_empty() && !self.has_looked_further && !self.doubtful.is_empty() {
            self.look_further();
        }
        Ok(())
    }

    fn reach(&mut self, relation: &Term, budget: &Budget) -> Result<Reach, Stop> {
        let Some(id) = relation.build(&mut self.figure) else {
            return Ok(Reach::Undecided);
        };
        if let Some(&reach) = self.screened.get(&id) {
            return Ok(reach);
        }
        let reach = screen(&self.figure, id, budget);
        budget.check()?;
        self.screened.insert(id, reach);
        Ok(reach)
    }

    /// `reach` is the least among the candidate's relations.
    fn settle(&mut self, mut candidate: Candidate, reach: Reach) {
        if let Some(weaker) = candidate.weaker.take().filter(|_| reach != Reach::Always) {
            return self.pending.push_front(*weaker);
        }
        if reach >= Reach::AsDrawn {
            self.report(&candidate, reach == Reach::Always);
        } else if candidate.relations.len() > 1 {
            // One relation that is not proved need not cost the others.
            for relation in candidate.relations.iter().rev() {
                let single = Candidate::new(candidate.topic, 0, vec![relation.clone()]);
                self.pending.push_front(single);
            }
            return;
        } else {
            self.undecided += usize::from(reach == Reach::Undecided);
        }
        if reach != Reach::Always {
            self.doubtful.push(candidate);
        }
    }

    fn report(&mut self, candidate: &Candidate, is_general: bool) {
        let relations = candidate.relations.iter().map(|it| it.text(&self.figure));
        let relations = Vec::from_iter(relations);
        let notation = candidate.relations[0]
            .build(&mut self.figure)
            .map(|id| self.figure.definition(id));
        if self.findings.iter().all(|it| it.relations != relations) {
            self.findings.push(Discovered {
                topic: candidate.topic,
                words: candidate.words.clone().or(notation).unwrap_or_default(),
                relations,
                is_general,
            });
        }
    }

    /// Of five points that are on a circle only in figures like the drawn one, four may be in all.
    /// Samples from every family show such parts.
    fn look_further(&mut self) {
        self.has_looked_further = true;
        let is_part = |part: &Candidate, whole: &Candidate| {
            let subjects = whole.subjects();
            part.topic == whole.topic
                && part.relations != whole.relations
                && part.subjects().iter().all(|id| subjects.contains(id))
        };
        let found = self.plan.candidates(&self.figure, &self.plan.everywhere);
        let parts = (found.into_iter())
            .filter(|part| self.doubtful.iter().any(|whole| is_part(part, whole)));
        self.pending = parts.take(MOST_CANDIDATES).collect();
    }
}
