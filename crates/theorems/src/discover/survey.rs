//! The points, lines and circles of some samples, with all that coincides in each of them merged.

use porism_algebra::{pairs, triples};
use porism_geometry::Id;
use rustc_hash::FxHashMap;

use super::samples::{Circle, Line, Place, Samples, classes, is_close, key};

/// The points on one line or circle, and the curves of the figure that are it.
#[derive(Clone, Default)]
pub(super) struct Carrier {
    pub points: Vec<Id>,
    pub curves: Vec<Id>,
}

impl Carrier {
    pub(super) fn covers(&self, other: &Self) -> bool {
        other.points.iter().all(|id| self.points.contains(id))
            && other.curves.iter().all(|id| self.curves.contains(id))
    }

    pub(super) fn shared_points(&self, other: &Self) -> Vec<Id> {
        let points = self.points.iter().copied();
        points.filter(|id| other.points.contains(id)).collect()
    }
}

/// A line or a circle, with its place in each sample.
pub(super) struct Traced<T> {
    pub carrier: Carrier,
    pub track: Vec<T>,
}

pub(super) struct Survey {
    pub samples: Samples,
    /// Classes of points that coincide. The first of each stands for the others from here on.
    pub coinciding: Vec<Vec<Id>>,
    pub points: Vec<Id>,
    tracks: FxHashMap<Id, Vec<Place>>,
    /// Each line that joins two points, or is a curve of the figure.
    pub lines: Vec<Traced<Line>>,
    /// Each circle that has four points, or is a curve of the figure.
    pub circles: Vec<Traced<Circle>>,
    pub conics: Vec<Id>,
}

impl Survey {
    /// Whatever is listed here keeps the order of `points`.
    pub(super) fn new(samples: Samples, points: &[Id], curves: &[Id]) -> Self {
        let tracks = FxHashMap::from_iter(points.iter().map(|&id| (id, samples.point(id))));
        let keys = Vec::from_iter(points.iter().map(|id| key(tracks[id].clone())));
        let members = |class: Vec<usize>| Vec::from_iter(class.iter().map(|&i| points[i]));
        let coinciding = Vec::from_iter(classes(&keys).into_iter().map(members));
        let conics = curves.iter().copied();
        let mut survey = Self {
            points: coinciding.iter().map(|class| class[0]).collect(),
            conics: conics.filter(|&id| !samples.conic(id).is_empty()).collect(),
            samples,
            coinciding,
            tracks,
            lines: Vec::new(),
            circles: Vec::new(),
        };
        survey.lines = survey.find_lines(curves);
        survey.circles = survey.find_circles(curves);
        survey
    }

    pub(super) fn track(&self, point: Id) -> &[Place] {
        &self.tracks[&point]
    }

    /// The point of the survey that is at these places, if there is one.
    pub(super) fn point_at(&self, places: &[Place]) -> Option<Id> {
        let is_there = |id: &Id| {
            let mut both = self.track(*id).iter().zip(places);
            both.all(|(p, q)| is_close(p.re, q.re) && is_close(p.im, q.im))
        };
        self.points.iter().copied().find(is_there)
    }

    pub(super) fn centre_of(&self, circle: &Traced<Circle>) -> Option<Id> {
        self.point_at(&Vec::from_iter(circle.track.iter().map(|it| it.centre)))
    }

    /// The vector from one point to another, in each sample.
    pub(super) fn arrow(&self, [a, b]: [Id; 2]) -> impl Iterator<Item = Place> + '_ {
        self.track(a).iter().zip(self.track(b)).map(|(p, q)| q - p)
    }

    fn find_lines(&self, curves: &[Id]) -> Vec<Traced<Line>> {
        let join = |(i, j): (usize, usize)| {
            let ends = [self.points[i], self.points[j]];
            let both = self.track(ends[0]).iter().zip(self.arrow(ends));
            (ends.to_vec(), both.map(|(&p, v)| Line::new(p, v)).collect())
        };
        let joins = pairs(self.points.len()).map(join);
        let given = curves.iter().map(|&id| (vec![id], self.samples.line(id)));
        let mut lines = self.merged(joins.chain(given).collect(), |line| {
            [line.bearing(), line.foot]
        });
        // A point of a line that has no second point is on no join.
        for line in lines.iter_mut().filter(|it| it.carrier.points.is_empty()) {
            line.carrier.points = self.points_on(|i, p| line.track[i].distance(p));
        }
        lines
    }

    fn find_circles(&self, curves: &[Id]) -> Vec<Traced<Circle>> {
        let through = |triple: [usize; 3]| {
            let corners = triple.map(|i| self.points[i]);
            let tracks = corners.map(|id| self.track(id));
            let at = |i: usize| Circle::through(tracks.map(|track| track[i]));
            (
                corners.to_vec(),
                (0..tracks[0].len()).map_while(at).collect(),
            )
        };
        let found = triples(self.points.len()).map(through);
        let given = curves.iter().map(|&id| (vec![id], self.samples.circle(id)));
        let mut circles = self.merged(found.chain(given).collect(), |circle| {
            [circle.centre, circle.radius.into()]
        });
        circles.retain(|it| it.carrier.points.len() > 3 || !it.carrier.curves.is_empty());
        for Traced { carrier, track } in &mut circles {
            if carrier.points.is_empty() {
                carrier.points =
                    self.points_on(|i, p| (p - track[i].centre).norm() - track[i].radius);
            }
        }
        circles
    }

    /// The points at which a function of the sample's number and a place is always zero.
    pub(super) fn points_on(&self, offset: impl Fn(usize, Place) -> f64) -> Vec<Id> {
        let is_on = |id: &Id| {
            let mut places = self.track(*id).iter().enumerate();
            places.all(|(i, &p)| is_close(0.0, offset(i, p)))
        };
        self.points.iter().copied().filter(is_on).collect()
    }

    /// Each item is a curve or some points, with its track. One that some sample lacks is dropped.
    fn merged<T: Copy>(
        &self,
        mut items: Vec<(Vec<Id>, Vec<T>)>,
        numbers: fn(&T) -> [Place; 2],
    ) -> Vec<Traced<T>> {
        items.retain(|(_, track)| track.len() == self.samples.count());
        let keys = items.iter().map(|(_, it)| key(it.iter().flat_map(numbers)));
        let merge = |class: Vec<usize>| {
            let mut ids = Vec::from_iter(class.iter().flat_map(|&i| items[i].0.clone()));
            let points = self.points.iter().copied().filter(|id| ids.contains(id));
            let points = Vec::from_iter(points);
            ids.retain(|id| !points.contains(id));
            Traced {
                carrier: Carrier {
                    points,
                    curves: ids,
                },
                track: items[class[0]].1.clone(),
            }
        };
        Vec::from_iter(classes(&Vec::from_iter(keys)).into_iter().map(merge))
    }
}
