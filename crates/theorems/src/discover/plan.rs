//! Which candidates are put to the prover, and in what order.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use porism_algebra::Budget;
use porism_geometry::{Figure, Id, Kind};
use rustc_hash::FxHashSet;

use super::knowledge::{Knowledge, Segment};
use super::samples::{NEAR, Samples};
use super::sieve::{Candidate, Rank, Sieve, joined_pairs};
use super::survey::Survey;

/// Only so many of the named points are looked at, and so many curves.
pub(super) const MOST_POINTS: usize = 30;
const MOST_CURVES: usize = 60;
/// The list takes so many minor candidates of each topic, and plain ones until it is so long.
const MOST_MINOR: usize = 3;
const SHORT: usize = 4;
pub(super) const MOST_CANDIDATES: usize = 60;
/// The rounds of Newton's method that may go into the samples of one statement.
const ROUNDS: u32 = 120;

/// The samples of a figure, and of each of its statements alone.
pub(super) struct Plan {
    points: Vec<Id>,
    curves: Vec<Id>,
    focus: Option<Id>,
    joined: FxHashSet<Segment>,
    statements: Vec<Survey>,
    pub near: Samples,
    pub everywhere: Samples,
    /// Whether some named points were not looked at.
    pub has_more_points: bool,
}

/// Whether an object is a curve that says more than two named points do.
fn is_own_curve(figure: &Figure, id: Id) -> bool {
    let joins = |name| ["line", "segment", "ray"].contains(&name);
    let is_join = figure
        .construction(id)
        .is_some_and(|entry| joins(entry.name))
        && figure
            .arguments(id)
            .iter()
            .all(|&end| figure.name(end).is_some());
    matches!(figure.kind(id), Kind::Line | Kind::Circle | Kind::Conic) && !is_join
}

impl Plan {
    /// `None` if no figure near the drawing fits the hypotheses. See [`super::Search::new`].
    pub(super) fn new(
        figure: &Figure,
        owners: &[usize],
        focus: Option<Id>,
        budget: &Budget,
    ) -> Option<Self> {
        let near = Samples::near(figure, budget)?;
        let mut objects = figure.scope(&[], true);
        objects.retain(|&id| near.has(id));
        let is_point = |&id: &Id| figure.kind(id) == Kind::Point && figure.name(id).is_some();
        let mut points = Vec::from_iter(objects.iter().copied().filter(is_point));
        points.sort_by_key(|&id| Some(id) != focus);
        let has_more_points = points.len() > MOST_POINTS;
        points.truncate(MOST_POINTS);
        let curves = objects
            .iter()
            .copied()
            .filter(|&id| is_own_curve(figure, id));
        let mut plan = Self {
            points,
            curves: curves.take(MOST_CURVES).collect(),
            focus,
            joined: joined_pairs(figure),
            statements: Vec::new(),
            everywhere: near.with_far(figure, budget),
            near,
            has_more_points,
        };
        let mut statements: BTreeMap<usize, Vec<Id>> = BTreeMap::new();
        let named = plan.points.iter().chain(&plan.curves).copied();
        for id in named
            .filter(|&id| !figure.is_free(id))
            .chain(figure.picked())
        {
            statements.entry(owners[id.index()]).or_default().push(id);
        }
        let statements = statements.values().take_while(|_| budget.check().is_ok());
        plan.statements = statements
            .filter_map(|own| plan.alone(figure, own, budget))
            .collect();
        Some(plan)
    }

    /// The survey of one statement, with the points that it starts from set free.
    fn alone(&self, figure: &Figure, own: &[Id], budget: &Budget) -> Option<Survey> {
        let (isolated, share) = (
            figure.isolate(own, self.near.first())?,
            budget.with_polls(ROUNDS),
        );
        let positions = (0..2 * NEAR as u64).filter_map(|seed| isolated.sample(seed, &share));
        let positions = Vec::from_iter(positions.take(NEAR));
        let [points, curves] = [&self.points, &self.curves].map(|ids| {
            let ids = isolated
                .objects
                .iter()
                .copied()
                .filter(|id| ids.contains(id));
            Vec::from_iter(ids)
        });
        (positions.len() == NEAR).then(|| Survey::new(self.near.of(positions), &points, &curves))
    }

    /// All that holds in these samples and is not known from one statement, the surprising first.
    pub(super) fn candidates(&self, figure: &Figure, samples: &Samples) -> Vec<Candidate> {
        let whole = Survey::new(samples.clone(), &self.points, &self.curves);
        let mut known = Knowledge::new(&whole);
        let mut sift = |survey: &Survey, everywhere: &Samples, focus: Option<Id>| {
            let (joined, known, found) = (&self.joined, &mut known, Vec::new());
            Sieve {
                figure,
                survey,
                everywhere,
                joined,
                focus,
                known,
                found,
            }
            .run()
        };
        for statement in &self.statements {
            sift(statement, &statement.samples, None);
        }
        let mut found = sift(&whole, &self.everywhere, self.focus);
        for candidate in &mut found {
            candidate.surprise += depth(figure, candidate);
            if let Some(weaker) = &mut candidate.weaker {
                weaker.surprise = candidate.surprise;
            }
        }
        found.sort_by_key(|it| (it.rank == Rank::Plain, Reverse(it.surprise)));
        shortlist(found)
    }
}

/// A fact is the less obvious, the more constructions lie behind its simplest instance.
fn depth(figure: &Figure, candidate: &Candidate) -> usize {
    let is_built = |&id: &Id| figure.kind(id) == Kind::Point && !figure.is_free(id);
    let count = |ids| figure.ancestry(ids).into_iter().filter(is_built).count();
    let depths = candidate.relations.iter().map(|it| count(it.subjects()));
    depths.min().unwrap_or(0).min(6)
}

fn shortlist(candidates: Vec<Candidate>) -> Vec<Candidate> {
    let mut list: Vec<Candidate> = Vec::new();
    for candidate in candidates {
        let is_alike = |it: &&Candidate| it.rank == Rank::Minor && it.topic == candidate.topic;
        let has_room = match candidate.rank {
            Rank::Major => true,
            Rank::Minor => list.iter().filter(is_alike).count() < MOST_MINOR,
            Rank::Plain => list.len() < SHORT,
        };
        list.extend(has_room.then_some(candidate));
    }
    list
}
