//! Parallels and perpendiculars, equal lengths, and simple ratios.

use porism_algebra::pairs;

use super::knowledge::Segment;
use super::samples::{Line, classes, cross, is_close, key};
use super::sieve::{Candidate, Rank, Sieve, Topic, count_distinct, spanning_pairs};
use super::survey::Traced;
use crate::term::{Term, call, of_two};

/// A ratio is simple if neither of its terms is greater than this.
const SIMPLE: u32 = 9;

fn in_order([a, b]: Segment) -> Segment {
    [a.min(b), a.max(b)]
}

fn length(segment: Segment) -> Term {
    call("distance", &in_order(segment))
}

fn times(factor: u32, term: Term) -> Term {
    match factor {
        1 => term,
        _ => of_two("*", Term::Number(factor), term),
    }
}

/// A number as a simple ratio in lowest terms.
fn simple_ratio(x: f64) -> Option<[u32; 2]> {
    (1..=SIMPLE).find_map(|below| {
        let above = (x * f64::from(below)).round();
        let is_simple = (1.0..=f64::from(SIMPLE)).contains(&above);
        (is_simple && is_close(x, above / f64::from(below))).then_some([above as u32, below])
    })
}

impl Sieve<'_> {
    /// The member of a class that every relation should mention, if only one point is asked about.
    fn hub(&self, terms: &[Term]) -> Option<usize> {
        let focus = self.focus?;
        terms.iter().position(|it| it.subjects().contains(&focus))
    }

    /// Gives the classes of lines that are parallel or perpendicular, by their numbers in the survey.
    pub(super) fn directions(&mut self) -> Vec<Vec<usize>> {
        let lines = self.survey.lines.iter();
        let keys = lines.map(|line| key(line.track.iter().map(|it| it.bearing().powu(2))));
        let all = classes(&Vec::from_iter(keys));
        for class in all.iter().filter(|class| class.len() > 1) {
            self.one_direction(class);
        }
        all
    }

    fn one_direction(&mut self, class: &[usize]) {
        let mut lines = Vec::from_iter(class.iter().map(|&i| &self.survey.lines[i]));
        lines.sort_by_key(|line| in_order(line.carrier.segment()));
        let member = |&line: &&Traced<Line>| {
            let is_across = cross(line.track[0].along, lines[0].track[0].along).abs() > 0.5;
            Some((
                is_across,
                line.carrier.segment(),
                self.line_term(&line.carrier)?,
            ))
        };
        let mut members = Vec::from_iter(lines.iter().filter_map(member));
        members.sort_by_key(|&(is_across, ..)| is_across);
        let groups = Vec::from_iter(members.iter().map(|it| self.known.directions.class(it.1)));
        let terms = Vec::from_iter(members.iter().map(|it| it.2.clone()));
        let are_parallel = |i: usize, j: usize| members[i].0 == members[j].0;
        let relation = |[i, j]: [usize; 2]| {
            let name = if are_parallel(i, j) {
                "parallel"
            } else {
                "perpendicular"
            };
            of_two(name, terms[i].clone(), terms[j].clone())
        };
        let relations = spanning_pairs(&groups, self.hub(&terms))
            .into_iter()
            .map(relation);
        let mut words = String::new();
        for (i, term) in terms.iter().enumerate() {
            if i > 0 {
                words += if are_parallel(i - 1, i) {
                    " ∥ "
                } else {
                    " ⊥ "
                };
            }
            words += &self.letters(term);
        }
        let surprise = 4 + count_distinct(&groups).min(4);
        let candidate = Candidate::new(Topic::Directions, surprise, relations.collect());
        if self.propose(candidate.worded(words)) || self.focus.is_none() {
            let segments = Vec::from_iter(lines.iter().map(|it| it.carrier.segment()));
            self.known.directions.link(&segments);
        }
    }

    /// Gives all the segments, in classes of equal ones.
    pub(super) fn equal_lengths(&mut self) -> Vec<Vec<Segment>> {
        let (survey, points) = (self.survey, &self.survey.points);
        let ends = |(i, j): (usize, usize)| in_order([points[i], points[j]]);
        let mut segments = Vec::from_iter(pairs(points.len()).map(ends));
        segments.sort_unstable();
        let sizes = |&segment: &Segment| Vec::from_iter(survey.arrow(segment).map(|v| v.norm()));
        let members = |class: Vec<usize>| Vec::from_iter(class.iter().map(|&i| segments[i]));
        let keys = Vec::from_iter(segments.iter().map(sizes));
        let mut all = Vec::from_iter(classes(&keys).into_iter().map(members));
        // One class may give another, as the halves of equal segments. The larger is the one to list.
        all.sort_by_key(|class| std::cmp::Reverse(class.len()));
        for class in all.iter().filter(|class| class.len() > 1) {
            let groups = Vec::from_iter(class.iter().map(|&it| self.known.lengths.class(it)));
            let terms = Vec::from_iter(class.iter().copied().map(length));
            let relation = |[i, j]: [usize; 2]| of_two("=", terms[i].clone(), terms[j].clone());
            let relations = spanning_pairs(&groups, self.hub(&terms))
                .into_iter()
                .map(relation);
            let words = Vec::from_iter(terms.iter().map(|term| self.letters(term))).join(" = ");
            let surprise = 3 + count_distinct(&groups).min(5);
            if self.propose(
                Candidate::new(Topic::Lengths, surprise, relations.collect()).worded(words),
            ) {
                self.known.lengths.link(class);
                self.known.conclude(survey);
            }
        }
        // A circle's radius is as long as those of its segments.
        for circle in survey.circles.iter().filter(|_| self.focus.is_none()) {
            self.known
                .learn_circle(&circle.carrier, survey.centre_of(circle));
        }
        all
    }

    pub(super) fn ratios(&mut self, lengths: &[Vec<Segment>]) {
        let shown = |class: &Vec<Segment>| {
            let wanted = class.iter().find(|it| self.concerns(*it));
            *wanted.unwrap_or(&class[0])
        };
        let segments = Vec::from_iter(lengths.iter().map(shown));
        let size = |segment| self.survey.arrow(segment).map(|v| v.norm());
        let first = Vec::from_iter(segments.iter().filter_map(|&it| size(it).next()));
        let growth = |(&it, first): (_, &f64)| Vec::from_iter(size(it).map(|x| x / first));
        let keys = Vec::from_iter(segments.iter().zip(&first).map(growth));
        let mut found = Vec::new();
        for class in classes(&keys) {
            for (i, j) in pairs(class.len()).map(|(i, j)| (class[i], class[j])) {
                let (long, short) = if first[i] > first[j] { (i, j) } else { (j, i) };
                let ratio = simple_ratio(first[long] / first[short]);
                found.extend(ratio.map(|ratio| (ratio, [segments[long], segments[short]])));
            }
        }
        found.sort_by_key(|&([above, below], _)| above + below);
        for ([above, below], [long, short]) in found {
            if self.known.lengths.are_linked(long, short) {
                continue;
            }
            let side = |factor: u32, segment| match (factor, self.letters(&length(segment))) {
                (1, letters) => letters,
                (_, letters) => format!("{factor}·{letters}"),
            };
            let words = format!("{} = {}", side(below, long), side(above, short));
            let relation = of_two("=", times(below, length(long)), times(above, length(short)));
            let candidate = Candidate::new(Topic::Ratio, 4, vec![relation]).ranked(Rank::Minor);
            if self.propose(candidate.worded(words)) {
                self.known.lengths.link(&[long, short]);
                self.known.conclude(self.survey);
            }
        }
    }
}
