//! Whether a hypothesis only says the claim again, as ∠AMB = 90° does of AM ⊥ BC if M is on BC.
//!
//! Two relations are taken to say the same if they are about the same lines, lengths or points of
//! a figure in general position, whatever names they use for them.

use std::collections::BTreeSet;

use num_complex::Complex64;
use porism_algebra::{pairs, triples};
use porism_geometry::{Figure, Id, Kind, Layout, Shape, extent};

/// A line, a length or a point, rounded.
type Mark = Vec<i64>;

pub(super) struct Outlines<'a> {
    figure: &'a Figure,
    shapes: Vec<Option<Shape>>,
    /// The places of the named points.
    places: Vec<Complex64>,
    size: f64,
}

/// Whether a number is real, as far as rounding lets one tell.
fn is_real(z: Complex64) -> bool {
    z.im.abs() <= 1e-8 * z.norm()
}

fn rounded(numbers: &[f64]) -> Mark {
    numbers.iter().map(|x| (x * 1e6).round() as i64).collect()
}

/// Whether two outlines are of lines, each parallel or perpendicular to one of the other's.
pub(super) fn have_same_directions(first: &[Mark], second: &[Mark]) -> bool {
    let directions = |marks: &[Mark]| {
        let direction = |mark: &Mark| match mark[..] {
            [x, y, _, _] => Some([x, y].max([-x, -y])),
            _ => None,
        };
        marks.iter().map(direction).collect::<Option<BTreeSet<_>>>()
    };
    directions(first).is_some_and(|found| Some(found) == directions(second))
}

impl<'a> Outlines<'a> {
    pub(super) fn new(figure: &'a Figure, general: &Layout) -> Self {
        let mut layout = general.clone();
        layout.resize(figure.ids().count(), None);
        let mut outlines = Self {
            figure,
            shapes: figure.shapes(&Vec::from_iter(figure.ids()), &layout),
            places: Vec::new(),
            size: extent(general),
        };
        let named = figure.ids().filter(|&id| figure.name(id).is_some());
        outlines.places = named.filter_map(|id| outlines.place(id)).collect();
        outlines
    }

    fn place(&self, id: Id) -> Option<Complex64> {
        match self.shapes[id.index()]? {
            Shape::Point([x, y]) => Some(Complex64::new(x, y) / self.size),
            _ => None,
        }
    }

    /// What a relation is about.
    pub(super) fn of(&self, relation: Id) -> Vec<Mark> {
        let arguments = self.figure.arguments(relation);
        let own = Vec::from_iter(arguments.iter().filter_map(|&id| self.place(id)));
        let mut marks = match self.figure.construction(relation).map(|it| it.name) {
            Some("collinear") => self.points(&own, &|p| {
                pairs(own.len()).any(|(i, j)| is_real((p - own[i]) / (p - own[j])))
            }),
            Some("concyclic") => self.points(&own, &|p| {
                let cross_ratio = |[a, b, c]: [Complex64; 3]| (p - a) / (p - b) * (c - b) / (c - a);
                triples(own.len()).any(|t| is_real(cross_ratio(t.map(|i| own[i]))))
            }),
            Some("lies_on") => self.points(&own, &|p| self.is_on(p, arguments[1])),
            _ => arguments.iter().flat_map(|&id| self.marks(id)).collect(),
        };
        marks.sort_unstable();
        marks.dedup();
        marks
    }

    /// Some points, and the named ones that go with them.
    fn points(&self, own: &[Complex64], goes_with: &dyn Fn(Complex64) -> bool) -> Vec<Mark> {
        let all = own
            .iter()
            .chain(self.places.iter().filter(|&&p| goes_with(p)));
        all.map(|p| rounded(&[p.re, p.im])).collect()
    }

    fn is_on(&self, p: Complex64, curve: Id) -> bool {
        let from = |[x, y]: [f64; 2]| p * self.size - Complex64::new(x, y);
        let offset = match self.shapes[curve.index()] {
            Some(Shape::Line {
                point,
                direction: [x, y],
            }) => (from(point) * Complex64::new(x, -y)).im / x.hypot(y),
            Some(Shape::Circle { centre, radius }) => from(centre).norm() - radius,
            _ => return false,
        };
        offset.abs() < 1e-8 * self.size
    }

    fn marks(&self, id: Id) -> Vec<Mark> {
        let line = |through: Complex64, along: Complex64| {
            let bearing = along / along.conj();
            let foot = through - bearing * through.conj();
            rounded(&[bearing.re, bearing.im, foot.re, foot.im])
        };
        let arguments = self.figure.arguments(id);
        let places = Vec::from_iter(arguments.iter().filter_map(|&id| self.place(id)));
        match (self.figure.kind(id), self.shapes[id.index()], &places[..]) {
            (_, Some(Shape::Point([x, y])), _) => vec![rounded(&[x / self.size, y / self.size])],
            (
                _,
                Some(Shape::Line {
                    point: [x, y],
                    direction: [u, v],
                }),
                _,
            ) => {
                vec![line(Complex64::new(x, y) / self.size, Complex64::new(u, v))]
            }
            (Kind::Angle, _, &[a, b, c]) => vec![line(b, a - b), line(b, c - b)],
            (Kind::Quantity, Some(Shape::Quantity(x)), [_, ..]) => vec![rounded(&[x / self.size])],
            (Kind::Circle | Kind::Conic, ..) => vec![vec![id.index() as i64; 3]],
            _ => arguments.iter().flat_map(|&id| self.marks(id)).collect(),
        }
    }
}
