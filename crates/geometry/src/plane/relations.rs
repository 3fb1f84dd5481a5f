//! Relations between points and curves, as polynomials that vanish.

use super::curves::{Curve, Line, Quadric};
use super::number::{Num, Reading};
use super::{Misuse, Point, margin, pairs, triples};
use crate::wording::Wording;

/// A number that is positive, and whose square is the product of the `squares`.
#[derive(Clone, Debug)]
pub(crate) struct Positive {
    pub number: Num,
    pub squares: Vec<Num>,
}

#[derive(Clone, Debug)]
pub(crate) struct Relation {
    pub zero: Vec<Num>,
    /// What the equations do not say: four points on a line satisfy the equation of `concyclic`.
    /// In each list, not every number is zero.
    pub provisos: Vec<(Wording, Vec<Num>)>,
    pub positive: Option<Positive>,
    /// False if the relation says more than its equations, as in a sum of five angles.
    pub exact: bool,
    /// How far the drawing is from it, where the equations are a poor measure.
    pub gap: Option<Reading>,
}

/// The first candidate whose numbers are not all zero in the drawing, or else the first.
/// Any of them would make a correct proviso; this one also holds in the student's figure.
fn as_drawn<T>(mut candidates: impl Iterator<Item = (T, Vec<Num>)>) -> (T, Vec<Num>) {
    let holds = |parts: &[Num]| margin(parts) > Reading::ROUNDING;
    let first = candidates
        .next()
        .expect("the table asks for enough arguments");
    if holds(&first.1) {
        first
    } else {
        candidates.find(|(_, parts)| holds(parts)).unwrap_or(first)
    }
}

fn others<T>(items: &[T], skipped: [usize; 3]) -> impl Iterator<Item = &T> {
    items
        .iter()
        .enumerate()
        .filter(move |(i, _)| !skipped.contains(i))
        .map(|(_, item)| item)
}

fn determinant([a, b, c]: [[&Num; 3]; 3]) -> Num {
    let minor = |i: usize, j: usize| b[i] * c[j] - b[j] * c[i];
    a[0] * minor(1, 2) - a[1] * minor(0, 2) + a[2] * minor(0, 1)
}

impl Relation {
    pub(crate) fn of(zero: Vec<Num>) -> Self {
        Self {
            zero,
            provisos: Vec::new(),
            positive: None,
            exact: true,
            gap: None,
        }
    }

    fn provided(mut self, wording: Wording, parts: Vec<Num>) -> Self {
        self.provisos.push((wording, parts));
        self
    }

    /// What must be brought to zero for the drawing to satisfy the equations.
    pub(crate) fn gaps(&self) -> Vec<Reading> {
        self.gap.map_or_else(
            || self.zero.iter().map(|zero| zero.drawn).collect(),
            |gap| vec![gap],
        )
    }

    pub(crate) fn holds_as_drawn(&self) -> bool {
        self.gaps().iter().all(|gap| gap.looks_zero())
            && self
                .provisos
                .iter()
                .all(|(_, parts)| margin(parts) > Reading::ROUNDING)
    }

    pub(crate) fn collinear(points: &[&Point]) -> Self {
        match points {
            [] | [_] | [_, _] => return Self::of(Vec::new()),
            [a, b, c] => return Self::of(vec![a.to(b).cross(&a.to(c))]),
            _ => {}
        }
        let ((i, j), parts) =
            as_drawn(pairs(points.len()).map(|(i, j)| ((i, j), points[i].to(points[j]).parts())));
        let (a, b) = (points[i], points[j]);
        let zero = others(points, [i, j, j]).map(|p| a.to(b).cross(&a.to(p)));
        Self::of(zero.collect()).provided(Wording::apart(a.id, b.id), parts)
    }

    /// The angles that AB makes at C and at any other point are equal, modulo 180°.
    pub(crate) fn concyclic(points: &[&Point]) -> Self {
        let area =
            |[i, j, k]: [usize; 3]| vec![points[i].to(points[j]).cross(&points[i].to(points[k]))];
        let (base, parts) = as_drawn(triples(points.len()).map(|triple| (triple, area(triple))));
        let [a, b, c] = base.map(|i| points[i]);
        let seen_from = |p: &Point| p.to(a).turn_to(&p.to(b));
        let zero = others(points, base).map(|p| seen_from(c).cross(&seen_from(p)));
        Self::of(zero.collect()).provided(Wording::triangle([a.id, b.id, c.id]), parts)
    }

    pub(crate) fn concurrent(lines: &[&Line]) -> Self {
        let crossing =
            |(i, j): (usize, usize)| ((i, j), vec![lines[i].direction.cross(&lines[j].direction)]);
        let ((i, j), parts) = as_drawn(pairs(lines.len()).map(crossing));
        let (l, m) = (lines[i].linear(), lines[j].linear());
        let zero = others(lines, [i, j, j]).map(|n| {
            determinant([
                n.linear().coefficients(),
                l.coefficients(),
                m.coefficients(),
            ])
        });
        Self::of(zero.collect()).provided(Wording::crossing(lines[i].id, lines[j].id), parts)
    }

    pub(crate) fn distinct(points: &[&Point]) -> Self {
        pairs(points.len())
            .map(|(i, j)| (points[i], points[j]))
            .fold(Self::of(Vec::new()), |relation, (a, b)| {
                relation.provided(Wording::apart(a.id, b.id), a.to(b).parts())
            })
    }

    pub(crate) fn congruent(first: [&Point; 3], second: [&Point; 3]) -> Self {
        Self::of(
            sides(first)
                .iter()
                .zip(sides(second))
                .map(|(s, t)| s - t)
                .collect(),
        )
    }

    pub(crate) fn similar(first: [&Point; 3], second: [&Point; 3]) -> Self {
        let (s, t) = (sides(first), sides(second));
        let zero = [1, 2].map(|i| &s[0] * &t[i] - &s[i] * &t[0]);
        [first, second]
            .iter()
            .fold(Self::of(zero.to_vec()), |relation, [a, b, _]| {
                relation.provided(Wording::apart(a.id, b.id), a.to(b).parts())
            })
    }

    /// The equation for the curves' common points has a double root.
    pub(crate) fn tangent(first: &Curve, second: &Curve) -> Result<Self, Misuse> {
        let four = Num::whole(4);
        Ok(match (first, second) {
            (Curve::Line(_), Curve::Line(_)) => return Err("two lines cannot be tangent"),
            (Curve::Line(line), Curve::Circle(circle))
            | (Curve::Circle(circle), Curve::Line(line)) => {
                let offset = line.direction.cross(&(&circle.centre - &line.point));
                Self::of(vec![
                    offset.square() - &circle.radius_squared * line.direction.norm(),
                ])
            }
            (Curve::Line(line), Curve::Conic(conic)) | (Curve::Conic(conic), Curve::Line(line)) => {
                let (
                    q,
                    Line {
                        point,
                        direction,
                        id,
                    },
                ) = (&conic.quadric, line);
                let discriminant = q.gradient(point).dot(direction).square()
                    - four * q.leading(direction) * q.at(point);
                Self::of(vec![discriminant]).provided(
                    Wording::NoAsymptote {
                        line: *id,
                        conic: conic.id,
                    },
                    vec![q.leading(direction)],
                )
            }
            (Curve::Circle(k), Curve::Circle(l)) => {
                let (centres, r, s) = (&l.centre - &k.centre, &k.radius_squared, &l.radius_squared);
                Self::of(vec![(centres.norm() - r - s).square() - four * r * s])
                    .provided(Wording::NotConcentric(k.id, l.id), centres.parts())
            }
            _ => {
                let (p, q) = (first.quadric(), second.quadric());
                Self::of(vec![pencil_discriminant(&p, &q)]).provided(
                    Wording::NoCommonAsymptote(first.id(), second.id()),
                    apart_at_infinity(&p, &q),
                )
            }
        })
    }
}

fn sides([a, b, c]: [&Point; 3]) -> [Num; 3] {
    [a.to(b).norm(), b.to(c).norm(), c.to(a).norm()]
}

/// Two conics touch when two of the three line pairs in their pencil coincide.
fn pencil_discriminant(p: &Quadric, q: &Quadric) -> Num {
    let matrix = |Quadric([a, b, c, d, e, f]): &Quadric| {
        [
            [a + a, b.clone(), d.clone()],
            [b.clone(), c + c, e.clone()],
            [d.clone(), e.clone(), f + f],
        ]
    };
    let matrices = [matrix(p), matrix(q)];
    // The coefficient of λᵏ in det(P + λ·Q) takes k of its rows from Q.
    let mut cubic = [0; 4].map(Num::whole);
    for choice in 0..8usize {
        let term = determinant([0, 1, 2].map(|row| matrices[choice >> row & 1][row].each_ref()));
        let k = choice.count_ones() as usize;
        cubic[k] = &cubic[k] + term;
    }
    let [a, b, c, d] = &cubic;
    let (three, four, nine) = (Num::whole(3), Num::whole(4), Num::whole(9));
    four * (b.square() - &three * a * c) * (c.square() - &three * b * d)
        - (b * c - nine * a * d).square()
}

/// Resultants that all vanish if two conics touch at infinity, where nobody would call it touching.
/// Such a direction is a root of both leading forms, and of the minors of the two gradients.
fn apart_at_infinity(
    Quadric([a, b, c, d, e, _]): &Quadric,
    Quadric([f, g, h, i, j, _]): &Quadric,
) -> Vec<Num> {
    let resultant =
        |[f, g, h]: [Num; 3]| (a * &h - c * &f).square() - (a * &g - b * &f) * (b * &h - c * &g);
    let minor = |p: Num, q: Num, r: Num, s: Num| {
        [
            &p * i - &r * d,
            p * j + &q * i - r * e - &s * d,
            q * j - s * e,
        ]
    };
    let forms = [
        [f, g, h].map(Num::clone),
        minor(a + a, b.clone(), f + f, g.clone()),
        minor(b.clone(), c + c, g.clone(), h + h),
    ];
    forms.map(resultant).to_vec()
}
