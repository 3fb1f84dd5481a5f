//! What lies on what: coinciding, collinear and concyclic points, concurrent lines, and tangents.

use porism_algebra::pairs;
use porism_geometry::Id;

use super::samples::{Circle, Line, Place, classes, is_close, key};
use super::sieve::{Candidate, Rank, Sieve, Topic};
use super::survey::{Carrier, Traced};
use crate::term::{Term, call, of_two};

fn of_all(name: &'static str, points: &[Id]) -> Vec<Term> {
    let mut points = points.to_vec();
    points.sort_unstable();
    vec![call(name, &points)]
}

fn circles_touch(k: &Circle, l: &Circle) -> bool {
    let apart = (k.centre - l.centre).norm();
    is_close(apart, k.radius + l.radius) || is_close(apart, (k.radius - l.radius).abs())
}

impl Sieve<'_> {
    pub(super) fn coinciding_points(&mut self) {
        for class in self.survey.coinciding.iter().filter(|it| it.len() > 1) {
            let is_new = |&&id: &&Id| {
                let mut earlier = class.iter().take_while(|&&it| it != id);
                !earlier.any(|&it| self.known.pairs.contains(&[it.min(id), it.max(id)]))
            };
            let new = class[1..].iter().filter(is_new);
            let relations = new.map(|&id| call("=", &[class[0], id])).collect();
            let names = Vec::from_iter(class.iter().map(|&id| self.figure.words(id)));
            let words = format!("{} are the same point", names.join(", "));
            self.propose(Candidate::new(Topic::Coinciding, 12, relations).worded(words));
            (self.known.pairs).extend(pairs(class.len()).map(|(i, j)| [class[i], class[j]]));
        }
    }

    pub(super) fn collinear_points(&mut self) {
        for Traced { carrier, .. } in &self.survey.lines {
            let news = self.known.news_on_line(carrier);
            if news > 0 {
                let relations = of_all("collinear", &carrier.points);
                self.propose(Candidate::new(Topic::Collinear, 8 + 2 * news, relations));
            }
            self.points_on_named(carrier, news > 0);
            self.known.learn_line(carrier);
        }
        self.known.conclude(self.survey);
    }

    /// Says of each circle of the survey whether it was proposed.
    pub(super) fn concyclic_points(&mut self) -> Vec<bool> {
        let mut proposed = Vec::new();
        for circle in &self.survey.circles {
            let carrier = &circle.carrier;
            let news = self.known.news_on_circle(carrier);
            // Two right angles on one diameter are the commonest reason for four points on a circle.
            let is_common = carrier.points.len() == 4 && self.has_diameter(circle);
            let surprise = if is_common { 3 } else { 6 + 2 * news };
            let relations = of_all("concyclic", &carrier.points);
            let candidate = Candidate::new(Topic::Concyclic, surprise, relations);
            proposed.push(news > 0 && self.propose(candidate));
            self.points_on_named(carrier, news > 0);
            self.known.learn_circle(carrier, None);
        }
        self.known.conclude(self.survey);
        proposed
    }

    fn has_diameter(&self, Traced { carrier, track }: &Traced<Circle>) -> bool {
        pairs(carrier.points.len()).any(|(i, j)| {
            let chords = self.survey.arrow([carrier.points[i], carrier.points[j]]);
            (chords.zip(track)).all(|(chord, it)| is_close(chord.norm(), 2.0 * it.radius))
        })
    }

    /// If the points have been proposed together, only a curve that none is known to be on is news.
    fn points_on_named(&mut self, Carrier { points, curves }: &Carrier, is_proposed: bool) {
        for &curve in curves {
            let new = points.iter().filter(|&&id| !self.known.is_on(id, curve));
            let new = Vec::from_iter(new.copied().filter(|&id| self.concerns(&[id])));
            let is_covered = is_proposed && new.len() < points.len();
            if self.is_named(curve) && !new.is_empty() && !is_covered {
                let relations = new
                    .iter()
                    .map(|&id| call("lies_on", &[id, curve]))
                    .collect();
                let names = Vec::from_iter(new.iter().map(|&id| self.figure.words(id))).join(", ");
                let verb = if new.len() == 1 { "lies" } else { "lie" };
                let words = format!("{names} {verb} on {}", self.figure.words(curve));
                self.propose(Candidate::new(Topic::Incidence, 8, relations).worded(words));
            }
        }
    }

    pub(super) fn points_on_conics(&mut self) {
        for &conic in &self.survey.conics {
            let equations = self.survey.samples.conic(conic);
            let points = self.survey.points_on(|i, place| equations[i](place));
            let curves = vec![conic];
            let carrier = Carrier { points, curves };
            self.points_on_named(&carrier, false);
            let known = Vec::from_iter(
                carrier
                    .points
                    .iter()
                    .map(|&id| [self.known.alias(id), conic]),
            );
            self.known.pairs.extend(known);
        }
    }

    /// Three or more lines through a place where the figure has no point.
    pub(super) fn concurrent_lines(&mut self) {
        let lines = self.survey.lines.iter();
        let lines = Vec::from_iter(lines.filter_map(|it| Some((it, self.line_term(&it.carrier)?))));
        let crossing = |(i, j): (usize, usize)| {
            let (l, m): (&Traced<Line>, &Traced<Line>) = (lines[i].0, lines[j].0);
            if !l.carrier.shared_points(&m.carrier).is_empty() {
                return None;
            }
            let places = l.track.iter().zip(&m.track).map(|(l, m)| l.meet(m));
            Some(([i, j], key(places.collect::<Option<Vec<_>>>()?)))
        };
        let (crossings, keys): (Vec<_>, Vec<_>) = pairs(lines.len()).filter_map(crossing).unzip();
        for class in classes(&keys).into_iter().filter(|it| it.len() > 2) {
            let mut members = Vec::from_iter(class.iter().flat_map(|&i| crossings[i]));
            members.sort_unstable();
            members.dedup();
            let seen = members
                .iter()
                .filter(|&&i| self.is_visible(&lines[i].0.carrier));
            let (rank, surprise) = match seen.count() {
                count @ 0..3 => (Rank::Minor, count),
                _ => (Rank::Major, 8),
            };
            let terms = members.iter().map(|&i| lines[i].1.clone()).collect();
            let relations = vec![Term::Call("concurrent", terms)];
            self.propose(Candidate::new(Topic::Concurrent, surprise, relations).ranked(rank));
        }
    }

    /// A circle as the sheet has it, or else by three of its points.
    fn circle_term(&self, Carrier { points, curves }: &Carrier) -> Option<Term> {
        let named = curves.iter().find(|&&id| self.is_named(id));
        let mut given = named.into_iter().chain(curves);
        (given.find_map(|&id| Term::of(self.figure, id)))
            .or_else(|| Some(call("circle", points.get(..3)?)))
    }

    pub(super) fn tangents(&mut self) {
        let survey = self.survey;
        let lines = Vec::from_iter(
            survey
                .lines
                .iter()
                .filter(|it| self.is_visible(&it.carrier)),
        );
        for (index, circle) in survey.circles.iter().enumerate() {
            for line in &lines {
                let mut both = line.track.iter().zip(&circle.track);
                if both.all(|(l, k)| is_close(k.radius, l.distance(k.centre)))
                    && !self.is_square_to_radius(&line.carrier, circle)
                {
                    let terms = self
                        .line_term(&line.carrier)
                        .zip(self.circle_term(&circle.carrier));
                    self.touching([&line.carrier, &circle.carrier], terms);
                }
            }
            for other in &survey.circles[..index] {
                if (other.track.iter().zip(&circle.track)).all(|(k, l)| circles_touch(k, l)) {
                    let terms = self
                        .circle_term(&other.carrier)
                        .zip(self.circle_term(&circle.carrier));
                    self.touching([&other.carrier, &circle.carrier], terms);
                }
            }
        }
        for &conic in &survey.conics {
            let equations = survey.samples.conic(conic);
            let (points, curves) = (Vec::new(), vec![conic]);
            let carrier = Carrier { points, curves };
            for line in &lines {
                if (line.track.iter().zip(&equations)).all(|(l, f)| has_double_root(l, f)) {
                    let terms = self
                        .line_term(&line.carrier)
                        .zip(Term::of(self.figure, conic));
                    self.touching([&line.carrier, &carrier], terms);
                }
            }
        }
    }

    fn is_square_to_radius(&self, line: &Carrier, circle: &Traced<Circle>) -> bool {
        let contact = line.shared_points(&circle.carrier).pop();
        (self.survey.centre_of(circle).zip(contact)).is_some_and(|radius| {
            self.known
                .directions
                .are_linked(radius.into(), line.segment())
        })
    }

    fn touching(&mut self, curves: [&Carrier; 2], terms: Option<(Term, Term)>) {
        let [first, second] = curves.map(|it| self.known.aliased(it));
        let is_it = |[k, l]: &[Carrier; 2]| {
            first.covers(k) && second.covers(l) || first.covers(l) && second.covers(k)
        };
        if let Some((k, l)) = terms.filter(|_| !self.known.tangents.iter().any(is_it)) {
            // A circle that is only found, and not drawn, is likely to touch something for a plain reason.
            let is_drawn = !second.curves.is_empty() || second.points.len() > 4;
            let (rank, surprise) = if is_drawn {
                (Rank::Major, 9)
            } else {
                (Rank::Minor, 2)
            };
            let relations = vec![of_two("tangent", k, l)];
            self.propose(Candidate::new(Topic::Tangent, surprise, relations).ranked(rank));
        }
        self.known.tangents.push([first, second]);
    }
}

/// Whether a quadratic function has a double root on a line.
fn has_double_root(line: &Line, f: &impl Fn(Place) -> f64) -> bool {
    let [before, c, after] = [-1.0, 0.0, 1.0].map(|t| f(line.foot + line.along * t));
    let (a, b) = ((after + before) / 2.0 - c, (after - before) / 2.0);
    !is_close(a, 0.0) && is_close(b * b, 4.0 * a * c)
}
