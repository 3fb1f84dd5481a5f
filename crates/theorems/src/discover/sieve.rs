//! Sifting a survey for what is not known yet. Each kind of fact has a method, here or in a file
//! beside this one, which proposes what is new and then takes it for known.

use porism_algebra::pairs;
use porism_geometry::{Figure, Id, Stroke};
use rustc_hash::FxHashSet;

use super::knowledge::{Knowledge, Segment};
use super::samples::Samples;
use super::survey::{Carrier, Survey};
use crate::term::{Term, call};

/// What a finding is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topic {
    Coinciding,
    Collinear,
    Concyclic,
    /// A point lies on a named curve.
    Incidence,
    Concurrent,
    Tangent,
    /// Parallels and perpendiculars.
    Directions,
    Lengths,
    Ratio,
    EqualAngles,
    FixedAngle,
}

/// How readily a candidate is listed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Rank {
    Major,
    /// Figures tend to have many such, so only the first few of its topic are.
    Minor,
    /// It follows from others by angle chasing, and only fills a short list.
    Plain,
}

/// A class of facts that hold in all the samples.
#[derive(Clone)]
pub(super) struct Candidate {
    pub topic: Topic,
    pub rank: Rank,
    /// Together they say it.
    pub relations: Vec<Term>,
    /// `None` if it has one relation, whose own notation will do.
    pub words: Option<String>,
    /// How unexpected it is, before the depth of its points is counted.
    pub surprise: usize,
    /// What to try in its place, unless it is proved of every figure.
    pub weaker: Option<Box<Candidate>>,
}

impl Candidate {
    pub(super) fn new(topic: Topic, surprise: usize, relations: Vec<Term>) -> Self {
        Self {
            topic,
            rank: Rank::Major,
            relations,
            words: None,
            surprise,
            weaker: None,
        }
    }

    pub(super) fn ranked(self, rank: Rank) -> Self {
        Self { rank, ..self }
    }

    pub(super) fn worded(self, words: String) -> Self {
        let words = Some(words);
        Self { words, ..self }
    }

    pub(super) fn subjects(&self) -> Vec<Id> {
        self.relations.iter().flat_map(Term::subjects).collect()
    }
}

/// The pairs of points that the sheet speaks of together, so that their line is likely to be seen.
pub(super) fn joined_pairs(figure: &Figure) -> FxHashSet<Segment> {
    let mut joined = FxHashSet::default();
    for id in figure.scope(&[], true) {
        let ids = figure.arguments(id);
        joined.extend(pairs(ids.len()).map(|(i, j)| [ids[i], ids[j]]));
        for stroke in figure.strokes(id) {
            if let Stroke::Aid(a, b) = stroke {
                joined.insert([a, b]);
            }
        }
    }
    joined.iter().flat_map(|&[a, b]| [[a, b], [b, a]]).collect()
}

pub(super) struct Sieve<'a> {
    pub figure: &'a Figure,
    pub survey: &'a Survey,
    /// Where two angles must be equal too, for them to be proposed as ordinary ones.
    pub everywhere: &'a Samples,
    pub joined: &'a FxHashSet<Segment>,
    /// If there is one, only facts about this point are proposed. It is the survey's first.
    pub focus: Option<Id>,
    pub known: &'a mut Knowledge,
    pub found: Vec<Candidate>,
}

impl Sieve<'_> {
    /// What comes earlier may hide what comes later, so the order is that of how much a fact says.
    pub(super) fn run(mut self) -> Vec<Candidate> {
        self.known.conclude(self.survey);
        self.coinciding_points();
        self.collinear_points();
        let circles = self.concyclic_points();
        self.points_on_conics();
        self.tangents();
        self.concurrent_lines();
        let directions = self.directions();
        let lengths = self.equal_lengths();
        self.ratios(&lengths);
        self.angles(&directions, &lengths, &circles);
        self.found
    }

    pub(super) fn concerns(&self, ids: &[Id]) -> bool {
        self.focus.is_none_or(|id| ids.contains(&id))
    }

    /// Says whether the candidate is of interest.
    pub(super) fn propose(&mut self, mut candidate: Candidate) -> bool {
        candidate
            .relations
            .retain(|it| self.concerns(&it.subjects()));
        let is_wanted = !candidate.relations.is_empty();
        self.found.extend(is_wanted.then_some(candidate));
        is_wanted
    }

    pub(super) fn is_named(&self, id: Id) -> bool {
        self.figure.name(id).is_some()
    }

    pub(super) fn is_visible(&self, line: &Carrier) -> bool {
        line.points.len() > 2 || !line.curves.is_empty() || self.joined.contains(&line.segment())
    }

    /// A line by two of its points, or else by its name.
    pub(super) fn line_term(&self, line: &Carrier) -> Option<Term> {
        match line.points[..] {
            [a, b, ..] => Some(call("line", &[a.min(b), a.max(b)])),
            _ => (line.curves.iter().copied())
                .find(|&id| self.is_named(id))
                .map(Term::Named),
        }
    }

    /// The names in a term, run together: "AB" for a line or a length.
    pub(super) fn letters(&self, term: &Term) -> String {
        (term.subjects().into_iter())
            .map(|id| self.figure.words(id))
            .collect()
    }
}

/// Pairs that connect all the members of a class, given the group of each. Within a group all is
/// known, so each pair joins two groups. There are none if there is only one.
pub(super) fn spanning_pairs<T: PartialEq>(groups: &[T], hub: Option<usize>) -> Vec<[usize; 2]> {
    let size = |i: &usize| groups.iter().filter(|it| **it == groups[*i]).count();
    let Some(hub) = hub.or((0..groups.len()).min_by_key(size)) else {
        return Vec::new();
    };
    let Some(outsider) = groups.iter().position(|it| *it != groups[hub]) else {
        return Vec::new();
    };
    let partner = |i: usize| {
        if groups[i] == groups[hub] {
            outsider
        } else {
            hub
        }
    };
    let others = (0..groups.len()).filter(|&i| i != hub);
    others
        .map(|i| [i.min(partner(i)), i.max(partner(i))])
        .collect()
}

/// How many of these differ from all before them.
pub(super) fn count_distinct<T: PartialEq>(items: &[T]) -> usize {
    (0..items.len())
        .filter(|&i| !items[..i].contains(&items[i]))
        .count()
}
