//! A figure at several random positions, in floating point. These only suggest what to prove.

use num_complex::Complex64;
use porism_algebra::Budget;
use porism_geometry::{Figure, Id, Layout, Motion, Shape, extent};

use crate::decide::looks_degenerate;

/// Numbers of about the size 1 that differ by less than this are taken for equal.
pub(super) const TOLERANCE: f64 = 1e-8;
/// How many positions near the drawing are compared, and how many are sought far from it.
pub(super) const NEAR: usize = 3;
const FAR: u64 = 24;
/// By what shares of its size the drawing is shaken, until one of them gives enough positions.
const SHAKES: [f64; 4] = [0.01, 0.001, 0.1, 0.4];
/// The rounds of Newton's method that may go into one lot of positions.
const ROUNDS: u32 = 500;

/// How each object lies at one position, by id.
pub(super) type Position = Vec<Option<Shape>>;

/// A point, or a vector.
pub(super) type Place = Complex64;

/// A line: its point nearest to the origin, and a unit vector along it.
#[derive(Clone, Copy)]
pub(super) struct Line {
    pub foot: Place,
    pub along: Place,
}

#[derive(Clone, Copy)]
pub(super) struct Circle {
    pub centre: Place,
    pub radius: f64,
}

pub(super) fn cross(u: Place, v: Place) -> f64 {
    (u.conj() * v).im
}

pub(super) fn is_close(x: f64, y: f64) -> bool {
    (x - y).abs() <= TOLERANCE * (1.0 + x.abs())
}

impl Line {
    pub(super) fn new(through: Place, direction: Place) -> Self {
        let along = direction / direction.norm();
        let foot = along * Place::I * cross(along, through);
        Self { foot, along }
    }

    pub(super) fn distance(&self, point: Place) -> f64 {
        cross(self.along, point - self.foot).abs()
    }

    /// The same for both senses of the line.
    pub(super) fn bearing(&self) -> Place {
        self.along * self.along
    }

    pub(super) fn meet(&self, other: &Self) -> Option<Place> {
        let sine = cross(self.along, other.along);
        let offset = cross(other.foot - self.foot, other.along);
        (sine.abs() > 1e-6).then(|| self.foot + self.along * offset / sine)
    }
}

impl Circle {
    pub(super) fn through([a, b, c]: [Place; 3]) -> Option<Self> {
        let (u, v) = (b - a, c - a);
        let arm = (v * u.norm_sqr() - u * v.norm_sqr()) / (2.0 * Place::I * cross(u, v));
        (cross(u, v).abs() > 1e-6 * u.norm() * v.norm()).then(|| Self {
            centre: a + arm,
            radius: arm.norm(),
        })
    }
}

/// Positions of one figure, in coordinates in which it is about as large as the unit square.
#[derive(Clone)]
pub(super) struct Samples {
    positions: Vec<Position>,
    origin: Place,
    size: f64,
}

/// The figure's objects at each of these layouts, once it has been made to fit the hypotheses.
fn fitted(
    figure: &Figure,
    starts: &mut dyn Iterator<Item = Layout>,
    budget: &Budget,
) -> Vec<Position> {
    let (share, objects) = (budget.with_polls(ROUNDS), figure.scope(&[], true));
    let motion = Motion::new(figure).within(&share);
    let assumed = figure.scope(&[], false);
    let fit = |start: Layout| {
        let layout = motion.settle(&start);
        let shapes = figure.shapes(&objects, &layout);
        let is_met = |&(id, holds): &(Id, bool)| shapes[id.0] == Some(Shape::Relation(holds));
        let is_exact = |id| {
            let appraisal = figure.appraise(id, &assumed, &layout);
            appraisal.misfit < 1e-11 && !looks_degenerate(figure, &assumed, &layout)
        };
        let fits = figure.assumptions.iter().all(is_met) && figure.picked().take(1).all(is_exact);
        fits.then_some(shapes)
    };
    let starts = starts.take_while(|_| share.check().is_ok());
    starts.filter_map(fit).collect()
}

fn count_defined(position: &Position) -> usize {
    position.iter().flatten().count()
}

impl Samples {
    /// Positions of the drawn family, if a figure near the drawing fits the hypotheses.
    pub(super) fn near(figure: &Figure, budget: &Budget) -> Option<Self> {
        let drawing = figure.settled();
        let positions = SHAKES.iter().find_map(|&share| {
            let seeds = 0..2 * NEAR as u64;
            let mut starts = seeds.map(|seed| figure.jiggled(&drawing, share, seed));
            let mut positions = fitted(figure, &mut starts, budget);
            let most = positions.iter().map(count_defined).max()?;
            positions.retain(|position| count_defined(position) == most);
            positions.truncate(NEAR);
            (positions.len() == NEAR).then_some(positions)
        })?;
        let [x, y] = drawing.iter().flatten().next().copied().unwrap_or_default();
        Some(Self {
            positions,
            origin: Place::new(x, y),
            size: extent(&drawing),
        })
    }

    /// These positions and some that owe nothing to the drawing, with other choices of intersections.
    pub(super) fn with_far(&self, figure: &Figure, budget: &Budget) -> Self {
        let start = |seed: u64| {
            let (mut layout, mut random) =
                (figure.scattered(seed), fastrand::Rng::with_seed(!seed));
            for id in figure.ids().filter(|&id| figure.is_chosen(id)) {
                layout[id.0] = Some([0, 1].map(|_| 200.0 * random.f64() - 95.0));
            }
            let moved = |[x, y]: [f64; 2]| self.origin + Place::new(x, y) * self.size / 10.0;
            Vec::from_iter(layout.iter().map(|at| at.map(moved).map(|z| [z.re, z.im])))
        };
        let mut far = fitted(figure, &mut (0..FAR).map(start), budget);
        let is_tame = |shape: &Shape| match *shape {
            Shape::Point(at) => self.place(at).norm() < 50.0,
            _ => true,
        };
        far.retain(|position| {
            let mut objects = position.iter().zip(&self.positions[0]);
            objects.all(|(far, near)| near.is_none() || far.as_ref().is_some_and(is_tame))
        });
        self.of([self.positions.clone(), far].concat())
    }

    /// Other positions, in the same coordinates.
    pub(super) fn of(&self, positions: Vec<Position>) -> Self {
        Self { positions, ..*self }
    }

    pub(super) fn first(&self) -> &Position {
        &self.positions[0]
    }

    pub(super) fn count(&self) -> usize {
        self.positions.len()
    }

    pub(super) fn has(&self, id: Id) -> bool {
        self.positions.iter().all(|it| it[id.0].is_some())
    }

    fn place(&self, [x, y]: [f64; 2]) -> Place {
        (Place::new(x, y) - self.origin) / self.size
    }

    fn each<T>(&self, id: Id, read: impl Fn(Shape) -> Option<T>) -> Vec<T> {
        let shapes = self.positions.iter().filter_map(|position| position[id.0]);
        shapes.filter_map(read).collect()
    }

    /// The point at each position. Like the next two, it is empty for an object of another kind.
    pub(super) fn point(&self, id: Id) -> Vec<Place> {
        self.each(id, |shape| match shape {
            Shape::Point(at) => Some(self.place(at)),
            _ => None,
        })
    }

    pub(super) fn line(&self, id: Id) -> Vec<Line> {
        self.each(id, |shape| match shape {
            Shape::Line {
                point,
                direction: [x, y],
            } => Some(Line::new(self.place(point), Place::new(x, y))),
            _ => None,
        })
    }

    pub(super) fn circle(&self, id: Id) -> Vec<Circle> {
        self.each(id, |shape| match shape {
            Shape::Circle { centre, radius } => Some(Circle {
                centre: self.place(centre),
                radius: radius / self.size,
            }),
            _ => None,
        })
    }

    /// A conic's equation at each position, as a function of a place.
    pub(super) fn conic(&self, id: Id) -> Vec<impl Fn(Place) -> f64 + use<>> {
        let (origin, size) = (self.origin, self.size);
        self.each(id, |shape| {
            let Shape::Conic([a, b, c, d, e, f]) = shape else {
                return None;
            };
            let scale = (a.abs() + b.abs() + c.abs()) * size * size;
            Some(move |place: Place| {
                let Place { re: x, im: y } = origin + place * size;
                (a * x * x + b * x * y + c * y * y + d * x + e * y + f) / scale
            })
        })
    }
}

/// The indices of the keys, in classes of equal ones. This is hashing that allows for rounding: the
/// keys are sorted by each of their numbers in turn, and parted wherever there is a gap.
pub(super) fn classes(keys: &[Vec<f64>]) -> Vec<Vec<usize>> {
    let (mut found, mut pending) = (Vec::new(), vec![(Vec::from_iter(0..keys.len()), 0)]);
    while let Some((mut class, depth)) = pending.pop() {
        if class.len() < 2 || depth == keys[0].len() {
            class.sort_unstable();
            found.extend((!class.is_empty()).then_some(class));
            continue;
        }
        class.sort_by(|&i, &j| keys[i][depth].total_cmp(&keys[j][depth]));
        let parts = class.chunk_by(|&i, &j| is_close(keys[i][depth], keys[j][depth]));
        pending.extend(parts.map(|part| (part.to_vec(), depth + 1)));
    }
    found.sort_unstable();
    found
}

/// Places as the numbers of a key.
pub(super) fn key(places: impl IntoIterator<Item = Place>) -> Vec<f64> {
    places.into_iter().flat_map(|z| [z.re, z.im]).collect()
}

#[cfg(test)]
mod tests {
    use super::classes;

    #[test]
    fn keys_are_equal_only_if_all_their_numbers_nearly_are() {
        let keys = [[1.0, 2.0], [3.0, 2.0], [1.0 + 1e-12, 2.0], [1.0, 2.0001]].map(Vec::from);
        assert_eq!(classes(&keys), [vec![0, 2], vec![1], vec![3]]);
        assert!(classes(&[]).is_empty());
    }
}
