//! Relations of order and size, as conditions on the signs of numbers.

use porism_algebra::{Signs, triples};

use super::curves::{Circle, Curve, Line, Reach};
use super::number::{Num, Vector};
use super::quantities::Quantity;
use super::relations::Relation;
use super::{Plane, Point};

/// The number has one of these signs.
pub(crate) type Inequality = (Num, Signs);

/// Whether the drawing meets it. What looks like rounding error counts as zero.
pub(crate) fn is_met((number, signs): &Inequality) -> bool {
    let sign = match number.value().partial_cmp(&0.0) {
        None => return false,
        Some(_) if number.drawn.looks_zero() => Signs::ZERO,
        Some(ordering) => Signs::of(ordering),
    };
    sign.within(*signs)
}

fn turn([a, b, c]: [&Point; 3]) -> Num {
    a.to(b).cross(&a.to(c))
}

impl Line {
    /// What keeps a point of the line on the segment or ray that it is.
    fn limits(&self, at: &Vector) -> Vec<Inequality> {
        match self.reach {
            Reach::Line => Vec::new(),
            reach => reach.limits(
                (at - &self.point).dot(&self.direction),
                self.direction.norm(),
            ),
        }
    }

    /// Whether a place on the line is on that segment or ray.
    pub(super) fn reaches(&self, at: &Vector) -> bool {
        self.limits(at).iter().all(is_met)
    }
}

impl Reach {
    /// For a point that has gone `part` of the `whole` way from the first end to the second.
    pub(super) fn limits(self, part: Num, whole: Num) -> Vec<Inequality> {
        let margins = match self {
            Self::Line => Vec::new(),
            Self::Ray => vec![part],
            Self::Segment => vec![whole - &part, part],
        };
        Vec::from_iter(margins.into_iter().map(|it| (it, Signs::NOT_NEGATIVE)))
    }
}

impl Relation {
    pub(super) fn ordered(zero: Vec<Num>, order: Vec<Inequality>) -> Self {
        Self {
            exact: order.is_empty(),
            order,
            ..Self::of(zero)
        }
    }

    fn all_positive(zero: Vec<Num>, numbers: impl IntoIterator<Item = Num>) -> Self {
        let order = numbers.into_iter().map(|it| (it, Signs::POSITIVE));
        Self::ordered(zero, order.collect())
    }

    pub(crate) fn lies_on(point: &Point, curve: &Curve) -> Self {
        let limits = match curve {
            Curve::Line(line) => line.limits(&point.at),
            _ => Vec::new(),
        };
        Self::ordered(vec![curve.equation(&point.at)], limits)
    }

    pub(crate) fn between([a, p, b]: [&Point; 3]) -> Self {
        let ahead = [a.to(p), p.to(b)].map(|part| part.dot(&a.to(b)));
        Self::all_positive(vec![turn([a, p, b])], ahead)
    }

    /// The point is on the same side of each side as the opposite corner.
    pub(crate) fn inside_triangle([p, a, b, c]: [&Point; 4]) -> Self {
        let sides = [[p, b, c], [a, p, c], [a, b, p]];
        Self::all_positive(Vec::new(), sides.map(|it| turn(it) * turn([a, b, c])))
    }

    pub(crate) fn inside_circle(point: &Point, circle: &Circle) -> Self {
        let room = &circle.radius_squared - (&point.at - &circle.centre).norm();
        Self::all_positive(Vec::new(), [room])
    }

    pub(crate) fn same_side(p: &Point, q: &Point, line: &Curve) -> Self {
        Self::all_positive(Vec::new(), [line.equation(&p.at) * line.equation(&q.at)])
    }

    pub(crate) fn acute([a, b, c]: [&Point; 3]) -> Self {
        let corners = [[a, b, c], [b, c, a], [c, a, b]];
        Self::all_positive(Vec::new(), corners.map(|[a, b, c]| a.to(b).dot(&a.to(c))))
    }

    /// Each side makes with every other corner a triangle that turns the way the first one does.
    pub(crate) fn convex(corners: &[&Point]) -> Self {
        let has_side =
            |&[i, j, k]: &[usize; 3]| j == i + 1 || k == j + 1 || k - i + 1 == corners.len();
        let turn = |triple: [usize; 3]| turn(triple.map(|i| corners[i]));
        let first = turn([0, 1, 2]);
        // That the first is not flat follows, unless it is the only one.
        let others = triples(corners.len()).skip(usize::from(corners.len() > 3));
        Self::all_positive(
            Vec::new(),
            others.filter(has_side).map(|it| turn(it) * &first),
        )
    }
}

impl Plane {
    /// That a − b has one of these signs.
    pub(crate) fn compare(&mut self, a: &Quantity, b: &Quantity, signs: Signs) -> Relation {
        // Only the real translation wants variables for the roots in it.
        let gap = match self.setting.real {
            true => self.signed_gap(a, b),
            false => Self::default().signed_gap(a, b),
        };
        Relation::ordered(Vec::new(), vec![(gap, signs)])
    }

    /// The object in hand exists only where the point is on those of the curves that end.
    pub(super) fn confine(&mut self, point: &Point, curves: [&Curve; 2]) {
        for curve in curves {
            if let Curve::Line(line) = curve {
                self.limit(line.limits(&point.at));
            }
        }
    }

    /// The object in hand exists only where these hold.
    pub(super) fn limit(&mut self, limits: impl IntoIterator<Item = Inequality>) {
        let source = self.current;
        self.limits
            .extend(limits.into_iter().map(|it| (source, it)));
    }

    /// Notes what tells the latest variable from the other roots of its equation.
    pub(super) fn single_out(&mut self, number: Num, signs: Signs) {
        if self.setting.real {
            self.choices
                .push((self.variables.len() - 1, (number, signs)));
        }
    }
}
