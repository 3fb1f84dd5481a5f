//! What goes without saying: what single definitions give, what has been found already, and what
//! follows from those in one step. It only shortens the list, and proves nothing.

use porism_algebra::{pairs, triples};
use porism_geometry::Id;
use rustc_hash::FxHashMap;

use super::survey::{Carrier, Survey};

/// The segment between two points. A curve twice stands for its direction, or for its radius.
pub(super) type Segment = [Id; 2];

/// Segments in classes, as a union-find structure.
#[derive(Default)]
pub(super) struct Partition {
    parents: FxHashMap<Segment, Segment>,
    /// For each point, the one that stands for all that coincide with it.
    aliases: FxHashMap<Id, Id>,
}

impl Partition {
    fn alias(&self, id: Id) -> Id {
        self.aliases.get(&id).copied().unwrap_or(id)
    }

    pub(super) fn class(&self, segment: Segment) -> Segment {
        let [a, b] = segment.map(|id| self.alias(id));
        let mut root = [a.min(b), a.max(b)];
        while let Some(&parent) = self.parents.get(&root) {
            root = parent;
        }
        root
    }

    pub(super) fn are_linked(&self, first: Segment, second: Segment) -> bool {
        self.class(first) == self.class(second)
    }

    pub(super) fn link(&mut self, segments: &[Segment]) {
        let roots = Vec::from_iter(segments.iter().map(|&segment| self.class(segment)));
        if let Some(&least) = roots.iter().min() {
            let others = roots.into_iter().filter(|&root| root != least);
            self.parents.extend(others.map(|root| (root, least)));
        }
    }
}

/// That the directions of some segments, taken so many times each, add up to a fixed angle.
pub(super) type AngleSum = Vec<(Segment, i64)>;

#[derive(Default)]
pub(super) struct Knowledge {
    /// Lines are linked if they are known to be parallel or perpendicular.
    pub directions: Partition,
    /// Segments are linked if the ratio of their lengths is known.
    pub lengths: Partition,
    pub angles: Vec<AngleSum>,
    /// Points that coincide, points with their conics, and pairs of curves that touch.
    pub pairs: Vec<[Id; 2]>,
    pub tangents: Vec<[Carrier; 2]>,
    lines: Vec<Carrier>,
    circles: Vec<Carrier>,
}

impl Carrier {
    /// The first of its [`Self::segments`].
    pub(super) fn segment(&self) -> Segment {
        match self.points[..] {
            [a, b, ..] => [a, b],
            _ => [self.curves[0]; 2],
        }
    }

    /// All that has the direction of this line.
    pub(super) fn segments(&self) -> Vec<Segment> {
        let joins = pairs(self.points.len()).map(|(i, j)| [self.points[i], self.points[j]]);
        joins.chain(self.curves.iter().map(|&id| [id; 2])).collect()
    }

    /// All that is a radius of this circle.
    fn radii(&self, centre: Id) -> Vec<Segment> {
        let spokes = self.points.iter().map(|&id| [centre, id]);
        spokes
            .chain(self.curves.iter().map(|&id| [id; 2]))
            .collect()
    }
}

/// Adds a carrier to the known ones, merged with those that share a curve or `fixing` points with it.
fn absorb(known: &mut Vec<Carrier>, mut new: Carrier, fixing: usize) -> Carrier {
    let is_same = |a: &Carrier, b: &Carrier| {
        a.shared_points(b).len() >= fixing || a.curves.iter().any(|id| b.curves.contains(id))
    };
    loop {
        for ids in [&mut new.points, &mut new.curves] {
            ids.sort_unstable();
            ids.dedup();
        }
        let Some(index) = known.iter().position(|old| is_same(old, &new)) else {
            known.push(new.clone());
            return new;
        };
        let old = known.swap_remove(index);
        new.points.extend(old.points);
        new.curves.extend(old.curves);
    }
}

/// The known carrier that has most of this one's points.
fn best_part<'a>(known: &'a [Carrier], whole: &Carrier) -> Option<&'a Carrier> {
    known.iter().max_by_key(|it| it.shared_points(whole).len())
}

impl Knowledge {
    /// Nothing is known yet of the figure of this survey.
    pub(super) fn new(survey: &Survey) -> Self {
        let mut knowledge = Self::default();
        for class in &survey.coinciding {
            let aliases = class.iter().map(|&id| (id, class[0]));
            knowledge.directions.aliases.extend(aliases.clone());
            knowledge.lengths.aliases.extend(aliases);
        }
        knowledge
    }

    /// The point that stands for this one in the whole figure.
    pub(super) fn alias(&self, id: Id) -> Id {
        self.lengths.alias(id)
    }

    pub(super) fn aliased(&self, carrier: &Carrier) -> Carrier {
        Carrier {
            points: carrier.points.iter().map(|&id| self.alias(id)).collect(),
            curves: carrier.curves.clone(),
        }
    }

    pub(super) fn learn_line(&mut self, line: &Carrier) {
        if line.points.len() > 2 || !line.curves.is_empty() {
            let line = self.aliased(line);
            let whole = absorb(&mut self.lines, line, 2);
            self.directions.link(&whole.segments());
        }
    }

    pub(super) fn learn_circle(&mut self, circle: &Carrier, centre: Option<Id>) {
        let circle = self.aliased(circle);
        let whole = absorb(&mut self.circles, circle, 3);
        if let Some(centre) = centre {
            self.lengths.link(&whole.radii(centre));
        }
    }

    /// How many more points a line has than any line that is known.
    pub(super) fn news_on_line(&self, line: &Carrier) -> usize {
        let known = best_part(&self.lines, line).map_or(0, |it| it.shared_points(line).len());
        line.points.len().saturating_sub(known.max(2))
    }

    pub(super) fn news_on_circle(&self, circle: &Carrier) -> usize {
        let known = best_part(&self.circles, circle).map_or(0, |it| it.shared_points(circle).len());
        circle.points.len().saturating_sub(known.max(3))
    }

    pub(super) fn is_on(&self, point: Id, curve: Id) -> bool {
        let mut carriers = self.lines.iter().chain(&self.circles);
        carriers.any(|it| it.points.contains(&point) && it.curves.contains(&curve))
            || self.pairs.contains(&[point, curve])
    }

    /// Takes the one-step conclusions on each line and circle of the survey.
    pub(super) fn conclude(&mut self, survey: &Survey) {
        for line in &survey.lines {
            self.conclude_on_line(&line.carrier);
        }
        for circle in &survey.circles {
            if let Some(centre) = survey.centre_of(circle) {
                self.conclude_on_circle(&circle.carrier, centre);
            }
        }
    }

    /// Parallels through one point are one line. One ratio among three points on it gives the others.
    fn conclude_on_line(&mut self, Carrier { points, curves }: &Carrier) {
        for [a, b, c] in triples(points.len()).map(|t| t.map(|i| points[i])) {
            let sides = [[a, b], [b, c], [c, a]];
            let links = |partition: &Partition| {
                (0..3)
                    .filter(|&i| partition.are_linked(sides[i], sides[(i + 1) % 3]))
                    .count()
            };
            let is_whole = |it: &Carrier| [a, b, c].iter().all(|id| it.points.contains(id));
            if links(&self.directions) > 0 && !self.lines.iter().any(is_whole) {
                let (points, curves) = (vec![a, b, c], Vec::new());
                self.learn_line(&Carrier { points, curves });
            }
            if links(&self.lengths) == 1 {
                self.lengths.link(&sides);
            }
        }
        for &curve in curves {
            for ends in pairs(points.len()).map(|(i, j)| [points[i], points[j]]) {
                if self.directions.are_linked(ends, [curve; 2])
                    && self.is_on(ends[0], curve) != self.is_on(ends[1], curve)
                {
                    let (points, curves) = (ends.to_vec(), vec![curve]);
                    self.learn_line(&Carrier { points, curves });
                }
            }
        }
    }

    /// Points at one distance from the centre are on one circle, and the other way round.
    fn conclude_on_circle(&mut self, circle: &Carrier, centre: Id) {
        for radius in circle.radii(centre) {
            let mut part = circle.clone();
            (part.points).retain(|&id| self.lengths.are_linked([centre, id], radius));
            (part.curves).retain(|&id| self.lengths.are_linked([id; 2], radius));
            let needed = if part.curves.is_empty() { 3 } else { 1 };
            if part.points.len() >= needed {
                self.learn_circle(&part, Some(centre));
            }
        }
    }
}
