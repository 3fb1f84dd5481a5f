//! Recognises a polynomial as a line or a circle that can be said in the figure's own points.
//!
//! A fact is named only if it is an identity of polynomials, and so true of every figure. The drawn
//! values merely spare us most of the products.

use porism_algebra::integral::IntPoly;
use porism_algebra::{Budget, Polynomial, Ring, Statement};
use porism_geometry::Meaning;

/// Nothing is said of longer polynomials, or of later points.
const MOST_TERMS: usize = 200;
const MOST_POINTS: usize = 30;

/// A polynomial, and its value in the drawing.
#[derive(Clone)]
struct Number {
    exact: Polynomial,
    drawn: f64,
}

struct Point {
    name: String,
    at: [Number; 2],
}

/// The named points of a figure.
pub(super) struct Points {
    ring: Ring,
    /// The drawn value of each variable.
    values: Vec<f64>,
    all: Vec<Point>,
}

/// The words for a curve, and the points that they name.
type Locus = (String, Vec<String>);

/// The curve k(x² + y²) + ax + by + c = 0, among the points that do not depend on x and y.
struct Curve<'a> {
    ring: &'a Ring,
    k: Number,
    normal: [Number; 2],
    c: Number,
    points: Vec<&'a Point>,
}

impl Points {
    pub(super) fn new(statement: &Statement, meanings: &[Meaning]) -> Self {
        let mut points = Self {
            ring: statement.ring.clone(),
            values: meanings.iter().map(|meaning| meaning.drawn).collect(),
            all: Vec::new(),
        };
        for (name, at) in statement.points.iter().take(MOST_POINTS) {
            if let [Some(x), Some(y)] = at.each_ref().map(|f| points.number(f.clone())) {
                points.all.push(Point {
                    name: name.clone(),
                    at: [x, y],
                });
            }
        }
        points
    }

    fn number(&self, exact: Polynomial) -> Option<Number> {
        (exact.terms().len() <= MOST_TERMS).then_some(())?;
        let (top, bottom) = self.ring.to_integral(&exact, &Budget::unlimited()).ok()?;
        let drawn = top.evaluate_f64(&self.values) / bottom.evaluate_f64(&self.values);
        Some(Number { exact, drawn })
    }

    /// Where f = 0 puts the point whose coordinates are the variables x and y.
    pub(super) fn locus(&self, f: &IntPoly, [x, y]: [usize; 2]) -> Option<Locus> {
        let ring = &self.ring;
        let f = (f.len() <= MOST_TERMS).then(|| ring.from_integral(f))?;
        let has = |i: u32, j: u32| {
            let is_it = |e: &[u32]| (e[x], e[y]) == (i, j);
            f.terms()
                .iter()
                .filter(|term| is_it(term.monomial.exponents()))
                .count()
        };
        let powers = [(2, 0), (0, 2), (1, 0), (0, 1), (0, 0)];
        (powers.iter().map(|&(i, j)| has(i, j)).sum::<usize>() == f.terms().len()).then_some(())?;
        let [k, same, a, b, c] = powers
            .map(|(i, j)| self.number(ring.coefficient_of(&ring.coefficient_of(&f, x, i), y, j)));
        let is_fixed = |point: &&Point| {
            point
                .at
                .iter()
                .all(|n| n.exact.degree(x) + n.exact.degree(y) == 0)
        };
        let curve = Curve {
            ring,
            k: k?,
            normal: [a?, b?],
            c: c?,
            points: self.all.iter().filter(is_fixed).collect(),
        };
        (curve.k.exact == same?.exact).then_some(())?;
        match curve.k.exact.is_zero() {
            true => curve.as_line(),
            false => curve.as_circle(),
        }
    }
}

/// Fills each `{}` with a point's name.
fn naming(template: &str, points: &[&Point]) -> Option<Locus> {
    let names = Vec::from_iter(points.iter().map(|point| point.name.clone()));
    let fill = |words: String, name: &String| words.replacen("{}", name, 1);
    Some((names.iter().fold(template.to_owned(), fill), names))
}

fn are_apart(p: &Point, q: &Point) -> bool {
    (0..2).any(|axis| (p.at[axis].drawn - q.at[axis].drawn).abs() > 1e-6)
}

impl<'a> Curve<'a> {
    /// Whether a sum of products, each with a whole factor, is the zero polynomial.
    fn vanishes(&self, sum: &[(i32, &[&Number])]) -> bool {
        let drawn = |&(factor, numbers): &(i32, &[&Number])| {
            numbers
                .iter()
                .fold(f64::from(factor), |product, n| product * n.drawn)
        };
        let exact = |&(factor, numbers): &(i32, &[&Number])| {
            let start = self.ring.integer(factor.into());
            numbers
                .iter()
                .fold(start, |product, n| self.ring.mul(&product, &n.exact))
        };
        let size: f64 = sum.iter().map(|product| drawn(product).abs()).sum();
        sum.iter().map(drawn).sum::<f64>().abs() <= 1e-7 * size + 1e-9
            && self.ring.sum(sum.iter().map(exact)).is_zero()
    }

    /// The points on the curve, of which no two are drawn together.
    fn points_on(&self) -> Vec<&'a Point> {
        let (k, [a, b], mut found) = (&self.k, &self.normal, Vec::new());
        for &point in &self.points {
            let [x, y] = &point.at;
            let value = [
                (1, &[k, x, x][..]),
                (1, &[k, y, y]),
                (1, &[a, x]),
                (1, &[b, y]),
                (1, &[&self.c]),
            ];
            if found.iter().all(|&other| are_apart(point, other)) && self.vanishes(&value) {
                found.push(point);
            }
        }
        found
    }

    /// The first two points that pass a test, the latest pairs last.
    fn pair(&self, test: impl Fn(&[Number; 2], &[Number; 2]) -> bool) -> Option<[&'a Point; 2]> {
        let with_earlier =
            |(index, &q): (usize, &&'a Point)| self.points[..index].iter().map(move |&p| [p, q]);
        let mut pairs = self.points.iter().enumerate().flat_map(with_earlier);
        pairs.find(|[p, q]| are_apart(p, q) && test(&p.at, &q.at))
    }

    fn as_line(&self) -> Option<Locus> {
        let ([a, b], on) = (&self.normal, self.points_on());
        if let [p, q, ..] = on[..] {
            return naming("the line {}{}", &[p, q]);
        }
        let is_across = |[px, py]: &[Number; 2], [qx, qy]: &[Number; 2]| {
            self.vanishes(&[(1, &[a, qy]), (-1, &[a, py]), (-1, &[b, qx]), (1, &[b, px])])
        };
        let is_along = |[px, py]: &[Number; 2], [qx, qy]: &[Number; 2]| {
            self.vanishes(&[(1, &[a, qx]), (-1, &[a, px]), (1, &[b, qy]), (-1, &[b, py])])
        };
        let halves = |[px, py]: &[Number; 2], [qx, qy]: &[Number; 2]| {
            self.vanishes(&[
                (1, &[a, px]),
                (1, &[a, qx]),
                (1, &[b, py]),
                (1, &[b, qy]),
                (2, &[&self.c]),
            ])
        };
        if let Some(ends) = self.pair(|p, q| halves(p, q) && is_across(p, q)) {
            return naming("the perpendicular bisector of {}{}", &ends);
        }
        let upright = [(b, "vertical"), (a, "horizontal")].into_iter();
        let upright = upright
            .filter(|(n, _)| n.exact.is_zero())
            .map(|(_, word)| word)
            .next();
        match (
            on.first(),
            self.pair(is_across),
            self.pair(is_along),
            upright,
        ) {
            (Some(r), Some([p, q]), ..) => {
                naming("the perpendicular to {}{} through {}", &[p, q, r])
            }
            (Some(r), _, Some([p, q]), _) => naming("the parallel to {}{} through {}", &[p, q, r]),
            (Some(r), .., Some(word)) => naming(&format!("the {word} through {{}}"), &[r]),
            (None, .., Some(word)) => naming(&format!("this {word} line"), &[]),
            (None, _, Some(ends), _) => naming("this parallel to {}{}", &ends),
            (None, Some(ends), ..) => naming("this perpendicular to {}{}", &ends),
            (Some(r), ..) => naming("this line through {}", &[r]),
            _ => None,
        }
    }

    fn as_circle(&self) -> Option<Locus> {
        let (k, on) = (&self.k, self.points_on());
        // The centre is the normal over −2k.
        let has_middle = |p: &Point, q: &Point| {
            (0..2).all(|i| {
                self.vanishes(&[
                    (1, &[k, &p.at[i]]),
                    (1, &[k, &q.at[i]]),
                    (1, &[&self.normal[i]]),
                ])
            })
        };
        let centre = self.points.iter().find(|point| has_middle(point, point));
        match (centre, &on[..]) {
            (Some(centre), [p, ..]) => naming("the circle about {} through {}", &[centre, p]),
            (Some(centre), []) => naming("this circle about {}", &[centre]),
            (None, [p, q, ..]) if has_middle(p, q) => {
                naming("the circle with diameter {}{}", &[p, q])
            }
            (None, [p, q, r, ..]) => naming("the circle {}{}{}", &[p, q, r]),
            (None, [p, q]) => naming("this circle through {} and {}", &[p, q]),
            _ => None,
        }
    }
}
