//! What a curve is called, in terms of the named points that stay still. Every test is exact.

use porism_algebra::integral::IntPoly;
use porism_algebra::{Stop, pairs};
use porism_geometry::Id;

use super::eliminate::degree_in_plane;
use super::program::{Node, Number, conic_at};
use super::symbolic::Symbolic;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum CurveName {
    /// With up to two points that it passes through.
    Line(Vec<Id>),
    Bisector([Id; 2]),
    /// To the line through two points, and perhaps through a third.
    Parallel([Id; 2], Option<Id>),
    Perpendicular([Id; 2], Option<Id>),
    /// With up to three points that it passes through.
    Circle(Vec<Id>),
    /// A centre, and perhaps a point on it.
    About(Id, Option<Id>),
    Diameter([Id; 2]),
    /// Its focus, and two points of its directrix.
    Parabola(Option<Id>, Option<[Id; 2]>),
    /// With those of its foci that have names.
    Ellipse(Vec<Id>),
    Hyperbola {
        foci: Vec<Id>,
        is_rectangular: bool,
    },
    /// Two lines whose equations are irrational.
    LinePair,
    /// Two conjugate curves, each of this name.
    Conjugates(Box<CurveName>),
    Degree(u32),
}

type Place<'a> = [Number<'a>; 2];

struct Namer<'a, 's> {
    symbolic: &'s mut Symbolic<'a>,
    points: Vec<(Id, Place<'a>)>,
    /// The first limit that a test ran into.
    stop: Option<Stop>,
}

impl<'a> Symbolic<'a> {
    /// `shape` is in x, y and constants.
    pub fn name(
        &mut self,
        shape: &IntPoly,
        landmarks: &[(Id, [Node; 2])],
    ) -> Result<CurveName, Stop> {
        let degree = degree_in_plane(shape);
        if degree > 2 {
            return Ok(CurveName::Degree(degree));
        }
        let program = self.family.program;
        let rows = shape.coefficients(0);
        let conic = [(2, 0), (1, 1), (0, 2), (1, 0), (0, 1), (0, 0)].map(|(i, j)| {
            let c = rows
                .get(i)
                .and_then(|row| row.coefficients(1).into_iter().nth(j));
            self.number(&c.unwrap_or_else(IntPoly::zero))
        });
        let mut namer = Namer {
            symbolic: self,
            points: Vec::new(),
            stop: None,
        };
        for &(id, at) in landmarks {
            let [x, y] = at.map(|node| program.number(node));
            let is_apart = |(_, [u, v]): &(_, Place)| {
                (x.value() - u.value()).hypot(y.value() - v.value()) > 1e-9
            };
            if (x.value() + y.value()).is_finite() && namer.points.iter().all(is_apart) {
                namer.points.push((id, [x, y]));
            }
        }
        let name = namer.conic(conic);
        namer.stop.map_or(Ok(name), Err)
    }
}

impl<'a> Namer<'a, '_> {
    /// Whether the numbers are all zero. Floating point may only say that one is not.
    fn vanish<const N: usize>(&mut self, numbers: [Number; N]) -> bool {
        let looks_zero = |it: &Number| {
            it.program
                .at_rest(it.node)
                .is_some_and(|it| it.looks_zero())
        };
        numbers.iter().all(looks_zero)
            && numbers.iter().all(|it| match self.symbolic.value(it.node) {
                Ok(value) => value.is_zero(),
                Err(stop) => {
                    self.stop = Some(stop);
                    false
                }
            })
    }

    fn points_where<const N: usize>(
        &mut self,
        zero: impl Fn(Place<'a>) -> [Number<'a>; N],
    ) -> Vec<(Id, Place<'a>)> {
        let mut points = self.points.clone();
        points.retain(|&(_, at)| self.vanish(zero(at)));
        points
    }

    fn pair_where<const N: usize>(
        &mut self,
        points: &[(Id, Place<'a>)],
        zero: impl Fn(Place<'a>, Place<'a>) -> [Number<'a>; N],
    ) -> Option<[Id; 2]> {
        let (i, j) =
            pairs(points.len()).find(|&(i, j)| self.vanish(zero(points[i].1, points[j].1)))?;
        Some([points[i].0, points[j].0])
    }

    fn conic(&mut self, conic @ [a, b, c, d, e, f]: [Number<'a>; 6]) -> CurveName {
        if self.vanish([a, b, c]) {
            return self.line([d, e, f]);
        }
        if self.vanish([a - c, b]) {
            return self.circle(conic);
        }
        let discriminant = b * b - a * c * 4;
        if self.vanish([discriminant * f + a * e * e + c * d * d - b * d * e]) {
            return CurveName::LinePair;
        }
        let gradient = |[x, y]: Place<'a>| [a * x * 2 + b * y + d, b * x + c * y * 2 + e];
        // The tangents from a focus go through the circular points at infinity (Plücker).
        let foci = self.points_where(|at| {
            let ([u, v], value) = (gradient(at), conic_at(conic, at));
            [u * u - v * v - value * (a - c) * 4, u * v - value * b * 2]
        });
        if self.vanish([discriminant]) {
            // The directrix is the polar of the focus.
            let directrix = foci.first().and_then(|&(_, focus @ [p, q])| {
                let ([u, v], value) = (gradient(focus), conic_at(conic, focus));
                let on = self.points_where(|[x, y]| [u * (x - p) + v * (y - q) + value * 2]);
                ids(&on, 2).try_into().ok()
            });
            return CurveName::Parabola(foci.first().map(|it| it.0), directrix);
        }
        match discriminant.value() < 0.0 {
            true => CurveName::Ellipse(ids(&foci, 2)),
            false => CurveName::Hyperbola {
                foci: ids(&foci, 2),
                is_rectangular: self.vanish([a + c]),
            },
        }
    }

    fn line(&mut self, [a, b, c]: [Number<'a>; 3]) -> CurveName {
        let height = |[x, y]: Place<'a>| a * x + b * y + c;
        let across = |[x, y]: Place<'a>, [u, v]: Place<'a>| a * (y - v) - b * (x - u);
        let (on, all) = (
            ids(&self.points_where(|at| [height(at)]), 2),
            self.points.clone(),
        );
        if on.len() == 2 {
            CurveName::Line(on)
        } else if let Some(ends) =
            self.pair_where(&all, |p, q| [height(p) + height(q), across(p, q)])
        {
            CurveName::Bisector(ends)
        } else if let Some(ends) = self.pair_where(&all, |p, q| [height(p) - height(q)]) {
            CurveName::Parallel(ends, on.first().copied())
        } else if let Some(ends) = self.pair_where(&all, |p, q| [across(p, q)]) {
            CurveName::Perpendicular(ends, on.first().copied())
        } else {
            CurveName::Line(on)
        }
    }

    fn circle(&mut self, conic @ [a, _, _, d, e, _]: [Number<'a>; 6]) -> CurveName {
        let on = self.points_where(|at| [conic_at(conic, at)]);
        let centres = self.points_where(|[x, y]| [a * x * 2 + d, a * y * 2 + e]);
        let opposite = |[x, y]: Place<'a>, [u, v]: Place<'a>| [a * (x + u) + d, a * (y + v) + e];
        match (centres.first(), self.pair_where(&on, opposite)) {
            (Some(&(centre, _)), _) => CurveName::About(centre, on.first().map(|it| it.0)),
            (None, Some(ends)) => CurveName::Diameter(ends),
            (None, None) => CurveName::Circle(ids(&on, 3)),
        }
    }
}

fn ids(points: &[(Id, Place)], most: usize) -> Vec<Id> {
    points.iter().take(most).map(|it| it.0).collect()
}
