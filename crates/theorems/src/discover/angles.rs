//! Equal angles and fixed ones.
//!
//! Most equal angles in a figure come from its parallels, circles and isosceles triangles. With the
//! direction of each line as an unknown those are linear equations, so that what follows from them
//! can be told from what does not.

use porism_algebra::pairs;
use porism_geometry::Id;
use rustc_hash::FxHashMap;

use super::knowledge::Segment;
use super::samples::{Place, classes, is_close, key};
use super::sieve::{Candidate, Rank, Sieve, Topic};
use super::span::Span;
use crate::term::{Term, call, of_two};

/// A class of equal angles is shown by at most so many.
const MOST_EQUAL: usize = 3;

/// The directed angle from one line of the survey to another.
struct Turn {
    lines: [usize; 2],
    vertex: Option<Id>,
    /// How many of the two lines are not likely to be drawn.
    unseen: usize,
    /// Twice the angle, on the unit circle, in each sample. In the first it is above the real axis.
    doubled: Vec<Place>,
}

/// The unknowns of angle chasing, and what is known of them.
struct Chase {
    /// Lines that are parallel or perpendicular share an unknown.
    unknowns: FxHashMap<Segment, usize>,
    /// What the definitions and the findings say of angles.
    said: Span,
    /// That, and what all circles and isosceles triangles give.
    implied: Span,
}

impl Chase {
    /// `None` if one of the segments is not in the survey.
    fn sum(&self, terms: &[(Segment, i64)]) -> Option<Vec<(usize, i64)>> {
        let term = |&([a, b], times): &(Segment, i64)| {
            Some((*self.unknowns.get(&[a.min(b), a.max(b)])?, times))
        };
        terms.iter().map(term).collect()
    }

    fn learn(&mut self, sum: &[(usize, i64)], is_said: bool) {
        self.implied.insert(sum);
        if is_said {
            self.said.insert(sum);
        }
    }

    fn span(&self, rank: Rank) -> &Span {
        if rank == Rank::Plain {
            &self.said
        } else {
            &self.implied
        }
    }
}

impl Sieve<'_> {
    /// `proposed` says which of the survey's circles are among the findings.
    pub(super) fn angles(
        &mut self,
        directions: &[Vec<usize>],
        lengths: &[Vec<Segment>],
        proposed: &[bool],
    ) {
        let mut chase = self.chase(directions, lengths, proposed);
        let mut turns = self.turns();
        turns.sort_by_key(|turn| (turn.vertex.is_none(), turn.unseen));
        let (fixed, mut others): (Vec<_>, Vec<_>) =
            turns.into_iter().partition(|it| degrees(it).is_some());
        others.retain(|turn| turn.vertex.is_some());
        let equal = classes(&Vec::from_iter(
            others.iter().map(|it| key(it.doubled.clone())),
        ));
        for rank in [Rank::Minor, Rank::Plain] {
            for turn in &fixed {
                self.fixed_angle(turn, rank, &mut chase);
            }
            for class in equal.iter().filter(|class| class.len() > 1) {
                self.equal_angles(
                    class.iter().map(|&i| &others[i]).collect(),
                    rank,
                    &mut chase,
                );
            }
        }
    }

    fn chase(
        &self,
        directions: &[Vec<usize>],
        lengths: &[Vec<Segment>],
        proposed: &[bool],
    ) -> Chase {
        let mut unknowns = FxHashMap::default();
        for (unknown, class) in directions.iter().enumerate() {
            let segments = class
                .iter()
                .flat_map(|&i| self.survey.lines[i].carrier.segments());
            unknowns.extend(segments.map(|[a, b]| ([a.min(b), a.max(b)], unknown)));
        }
        let (said, implied) = Default::default();
        let mut chase = Chase {
            unknowns,
            said,
            implied,
        };
        for sum in &self.known.angles {
            let aliased = sum
                .iter()
                .map(|(it, times)| (it.map(|id| self.known.alias(id)), *times));
            if let Some(sum) = chase.sum(&Vec::from_iter(aliased)) {
                chase.learn(&sum, true);
            }
        }
        // A chord is square to the bisector of its two radii. Those get unknowns of their own.
        let mut radii = directions.len();
        for (circle, &is_proposed) in self.survey.circles.iter().zip(proposed) {
            let points = &circle.carrier.points;
            for (i, j) in pairs(points.len()) {
                if let Some(chord) = chase.sum(&[([points[i], points[j]], 2)]) {
                    chase.learn(&[chord[0], (radii + i, -1), (radii + j, -1)], is_proposed);
                }
            }
            radii += points.len();
        }
        for (first, second) in lengths
            .iter()
            .flat_map(|it| pairs(it.len()).map(|(i, j)| (it[i], it[j])))
        {
            let mut base = first
                .iter()
                .chain(&second)
                .filter(|id| !(first.contains(id) && second.contains(id)));
            if let (Some(&a), Some(&b), None) = (base.next(), base.next(), base.next())
                && let Some(sum) = chase.sum(&[([a, b], 2), (first, -1), (second, -1)])
            {
                chase.learn(&sum, false);
            }
        }
        chase
    }

    /// All but right angles and those between parallels, where the lines meet at a point or are seen.
    fn turns(&self) -> Vec<Turn> {
        let lines = &self.survey.lines;
        let turn = |(i, j): (usize, usize)| {
            let carriers = [&lines[i].carrier, &lines[j].carrier];
            let vertex = carriers[0].shared_points(carriers[1]).pop();
            let unseen = carriers.iter().filter(|it| !self.is_visible(it)).count();
            let is_spelt = |&it: &&_| self.line_term(it).is_some();
            if vertex.is_none() && unseen == 2 && self.survey.points.len() > 8
                || !carriers.iter().all(is_spelt)
            {
                return None;
            }
            let both = lines[i].track.iter().zip(&lines[j].track);
            let mut doubled = Vec::from_iter(both.map(|(l, m)| m.bearing() / l.bearing()));
            let is_backwards = doubled[0].im < 0.0;
            if is_backwards {
                doubled.iter_mut().for_each(|z| *z = z.conj());
            }
            let lines = if is_backwards { [j, i] } else { [i, j] };
            (!is_close(doubled[0].im, 0.0)).then_some(Turn {
                lines,
                vertex,
                unseen,
                doubled,
            })
        };
        pairs(lines.len()).filter_map(turn).collect()
    }

    fn signed(&self, turn: &Turn, sign: i64) -> Vec<(Segment, i64)> {
        let [from, to] = turn.lines.map(|i| self.survey.lines[i].carrier.segment());
        vec![(to, sign), (from, -sign)]
    }

    fn directed(&self, turn: &Turn) -> (Term, String) {
        let lines = turn
            .lines
            .iter()
            .filter_map(|&i| self.line_term(&self.survey.lines[i].carrier));
        let lines = Vec::from_iter(lines);
        let words = format!(
            "∠({}, {})",
            self.letters(&lines[0]),
            self.letters(&lines[1])
        );
        (Term::Call("angle", lines), words)
    }

    /// The ordinary angles between the two lines, each with its cosine in figures of every kind.
    fn ordinary(&self, turn: &Turn) -> Vec<((Term, String), Vec<f64>)> {
        let Some(vertex) = turn.vertex else {
            return Vec::new();
        };
        let arm = |id| {
            let both = self
                .everywhere
                .point(id)
                .into_iter()
                .zip(self.everywhere.point(vertex));
            Vec::from_iter(both.map(|(end, from)| (end - from) / (end - from).norm()))
        };
        let [starts, ends] = turn.lines.map(|i| {
            let points = self.survey.lines[i].carrier.points.iter();
            Vec::from_iter(points.filter(|&&id| id != vertex).map(|&id| (id, arm(id))))
        });
        let mut angles = Vec::new();
        for ((a, u), (c, v)) in starts.iter().flat_map(|a| ends.iter().map(move |c| (a, c))) {
            let term = call("angle", &[*a.min(c), vertex, *a.max(c)]);
            let cosines = u.iter().zip(v).map(|(u, v)| (u.conj() * v).re).collect();
            let words = format!("∠{}", self.letters(&term));
            angles.push(((term, words), cosines));
        }
        angles
    }

    /// Proposes that some angles are equal: as ordinary ones if they seem to be, or else as directed.
    fn propose_equal(
        &mut self,
        (topic, rank, surprise): (Topic, Rank, usize),
        ordinary: Option<Vec<(Term, String)>>,
        directed: Vec<(Term, String)>,
    ) -> bool {
        let candidate = |sides: Vec<(Term, String)>| {
            let (terms, words): (Vec<_>, Vec<_>) = sides.into_iter().unzip();
            let equal = |other: &Term| of_two("=", terms[0].clone(), other.clone());
            let relations = terms[1..].iter().map(equal).collect();
            Candidate::new(topic, surprise, relations)
                .ranked(rank)
                .worded(words.join(" = "))
        };
        let directed = candidate(directed);
        let weaker = Some(Box::new(directed.clone()));
        let ordinary = ordinary.map(|sides| Candidate {
            weaker,
            ..candidate(sides)
        });
        self.propose(ordinary.unwrap_or(directed))
    }

    fn learn_angles(&mut self, sum: Vec<(Segment, i64)>, chase: &mut Chase) {
        chase.learn(&chase.sum(&sum).unwrap_or_default(), true);
        self.known.angles.push(sum);
    }

    fn fixed_angle(&mut self, turn: &Turn, rank: Rank, chase: &mut Chase) {
        let sum = self.signed(turn, 1);
        let is_new = |sum: Vec<_>| !chase.span(rank).remainder(&sum).is_empty();
        let Some(size) = degrees(turn).filter(|_| chase.sum(&sum).is_some_and(is_new)) else {
            return;
        };
        let fixed = |size: u32| (Term::Degrees(size), format!("{size}°"));
        let ordinary = self
            .ordinary(turn)
            .into_iter()
            .find_map(|(angle, cosines)| {
                let size = if cosines[0] > 0.0 { size } else { 180 - size };
                (cosines.iter().all(|&it| is_close(it, cosines[0])))
                    .then(|| vec![angle, fixed(size)])
            });
        let surprise = if rank == Rank::Plain { 2 } else { 7 } - turn.unseen;
        let directed = vec![self.directed(turn), fixed(size)];
        if self.propose_equal((Topic::FixedAngle, rank, surprise), ordinary, directed) {
            self.learn_angles(sum, chase);
        }
    }

    fn equal_angles(&mut self, mut class: Vec<&Turn>, rank: Rank, chase: &mut Chase) {
        let has_focus = |turn: &&Turn| self.concerns(&self.directed(turn).0.subjects());
        class.sort_by_key(|turn| !has_focus(turn));
        let mut seen = Vec::new();
        class.retain(|turn| {
            let sum = chase.sum(&self.signed(turn, 1)).unwrap_or_default();
            let remainder = chase.span(rank).remainder(&sum);
            let is_new = seen.len() < MOST_EQUAL && !seen.contains(&remainder);
            seen.extend(is_new.then_some(remainder));
            is_new
        });
        if class.len() < 2 {
            return;
        }
        let choices = Vec::from_iter(class.iter().map(|turn| self.ordinary(turn)));
        let ordinary = choices[0].iter().find_map(|(_, wanted)| {
            let is_equal =
                |it: &&(_, Vec<f64>)| it.1.iter().zip(wanted).all(|(x, y)| is_close(*x, *y));
            choices
                .iter()
                .map(|angles| Some(angles.iter().find(is_equal)?.0.clone()))
                .collect()
        });
        let surprise = if rank == Rank::Plain { 2 } else { 5_usize };
        let surprise = surprise.saturating_sub(class[0].unseen + class[1].unseen);
        let directed = class.iter().map(|turn| self.directed(turn)).collect();
        if self.propose_equal((Topic::EqualAngles, rank, surprise), ordinary, directed) {
            for other in &class[1..] {
                self.learn_angles(
                    [self.signed(class[0], 1), self.signed(other, -1)].concat(),
                    chase,
                );
            }
        }
    }
}

/// The size of an angle that is always the same whole number of degrees. It is acute.
fn degrees(Turn { doubled, .. }: &Turn) -> Option<u32> {
    let size = doubled[0].arg().to_degrees() / 2.0;
    let is_fixed = doubled
        .iter()
        .all(|z| is_close((z - doubled[0]).norm(), 0.0));
    (is_fixed && is_close(size, size.round())).then_some(size.round() as u32)
}
