//! A statement, the sheets that say it, and how it fares in a real figure.

use fastrand::Rng;

use crate::relation::{Kind, NAMES, Relation, Xy, cross, dot, fill, height, length, sine};

/// Below this share of a figure's size, a length is rounding error.
pub(crate) const NOTHING: f64 = 1e-12;
/// Above this share, a length is plainly not zero.
pub(crate) const CLEAR: f64 = 0.02;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Construction {
    Free,
    OnLine,
    OnCircle,
    Midpoint,
    Reflection,
    Foot,
    Intersection,
    Centroid,
    Circumcentre,
    Orthocentre,
    Incentre,
}

use Construction::*;

/// A point, and the earlier points that it is made from.
#[derive(Clone, Debug)]
pub(crate) struct Point {
    pub construction: Construction,
    pub from: Vec<usize>,
}

fn foot(p: Xy, a: Xy, b: Xy) -> Xy {
    a + (b - a) * (dot(p - a, b - a) / dot(b - a, b - a))
}

fn circumcentre(a: Xy, b: Xy, c: Xy) -> Xy {
    let (u, v) = (b - a, c - a);
    a + Xy::I * (u * dot(v, v) - v * dot(u, u)) / (2.0 * cross(u, v))
}

impl Point {
    pub(crate) const FREE: Point = Point {
        construction: Free,
        from: Vec::new(),
    };

    pub(crate) fn is_movable(&self) -> bool {
        matches!(self.construction, Free | OnLine | OnCircle)
    }

    fn parents(&self, at: &[Xy]) -> [Xy; 4] {
        let mut parents = [Xy::ZERO; 4];
        for (place, &point) in parents.iter_mut().zip(&self.from) {
            *place = at[point];
        }
        parents
    }

    /// Where it is. A point that can move goes as near to `wish` as it can.
    fn place(&self, wish: Xy, at: &[Xy]) -> Xy {
        let [a, b, c, d] = self.parents(at);
        match self.construction {
            Free => wish,
            OnLine => foot(wish, a, b),
            OnCircle => a + (wish - a) * (length(b - a) / length(wish - a)),
            Midpoint => (a + b) / 2.0,
            Reflection => foot(a, b, c) * 2.0 - a,
            Foot => foot(a, b, c),
            Intersection => a + (b - a) * (cross(c - a, d - c) / cross(b - a, d - c)),
            Centroid => (a + b + c) / 3.0,
            Circumcentre => circumcentre(a, b, c),
            Orthocentre => a + b + c - circumcentre(a, b, c) * 2.0,
            Incentre => {
                let [x, y, z] = [b - c, c - a, a - b].map(length);
                (a * x + b * y + c * z) / (x + y + z)
            }
        }
    }

    /// How far it is from not existing.
    fn clearance(&self, at: &[Xy], size: f64) -> f64 {
        let [a, b, c, d] = self.parents(at);
        match self.construction {
            Free | Midpoint | Centroid => 1.0,
            OnLine | OnCircle => length(b - a) / size,
            Reflection | Foot => length(c - b) / size,
            Intersection => (length(b - a).min(length(d - c)) / size).min(sine(b - a, d - c).abs()),
            Circumcentre | Orthocentre | Incentre => height(a, b, c).abs() / size,
        }
    }

    fn text(&self, at: Xy) -> String {
        let pattern = match self.construction {
            Free => return format!("point{}", coordinates(at)),
            OnLine => "on({ab})",
            OnCircle => "on(circle({a}, {b}))",
            Midpoint => "midpoint({a}, {b})",
            Reflection => "reflect({a}, {bc})",
            Foot => "foot({a}, {bc})",
            Intersection => "intersect({ab}, {cd})",
            Centroid => "centroid({a}, {b}, {c})",
            Circumcentre => "circumcenter({a}, {b}, {c})",
            Orthocentre => "orthocenter({a}, {b}, {c})",
            Incentre => "incenter({a}, {b}, {c})",
        };
        match fill(pattern, &self.from) {
            text if self.is_movable() => format!("{text} near {}", coordinates(at)),
            text => text,
        }
    }
}

fn coordinates(at: Xy) -> String {
    let [x, y] = [at.re, at.im].map(|x| (x * 1e12).round() / 1e12 + 0.0);
    format!("({x}, {y})")
}

/// A place for each point.
#[derive(Clone, Debug)]
pub(crate) struct Figure {
    pub at: Vec<Xy>,
    /// The greatest distance between two points.
    pub size: f64,
}

impl Figure {
    fn gaps(at: &[Xy]) -> impl Iterator<Item = f64> {
        (0..at.len()).flat_map(move |j| (0..j).map(move |i| length(at[j] - at[i])))
    }

    pub(crate) fn has_distinct_points(&self) -> bool {
        Figure::gaps(&self.at).all(|gap| gap > CLEAR * self.size)
    }

    pub(crate) fn error(&self, relation: &Relation) -> f64 {
        length(relation.residual(&self.at, self.size))
    }

    pub(crate) fn satisfies(&self, relation: &Relation) -> bool {
        self.error(relation) < 1e-9 && relation.proviso(&self.at) > CLEAR * self.size
    }

    pub(crate) fn text(&self) -> String {
        let point = |(name, &at): (&char, &Xy)| format!("{name}{}", coordinates(at));
        Vec::from_iter(NAMES.iter().zip(&self.at).map(point)).join(" ")
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Statement {
    pub points: Vec<Point>,
    /// Whether the first three points are declared as a `triangle`.
    pub has_triangle: bool,
    pub hypotheses: Vec<Relation>,
    pub claim: Relation,
}

/// One way of writing a statement.
pub(crate) struct Sheet {
    pub text: String,
    /// The points, in the order in which the text brings them in.
    pub order: Vec<usize>,
}

impl Statement {
    /// Carries out the constructions, in place.
    pub(crate) fn construct(&self, at: &mut [Xy]) {
        for (i, point) in self.points.iter().enumerate() {
            if point.construction != Free {
                at[i] = point.place(at[i], at);
            }
        }
    }

    pub(crate) fn figure(&self, mut at: Vec<Xy>) -> Figure {
        self.construct(&mut at);
        let size = Figure::gaps(&at).fold(0.0, f64::max);
        Figure { at, size }
    }

    /// How far the figure is from one in which something named does not exist, or a hypothesis
    /// holds for the wrong reason.
    pub(crate) fn clearance(&self, Figure { at, size }: &Figure) -> f64 {
        if !(1e-6..1e9).contains(size) || !at.iter().all(|p| p.is_finite()) {
            return 0.0;
        }
        let relations = self.hypotheses.iter().chain([&self.claim]);
        let triangle = self.has_triangle.then(|| height(at[0], at[1], at[2]).abs());
        let lengths = (relations.map(|relation| relation.shortest_arm(at)))
            .chain(self.hypotheses.iter().map(|relation| relation.proviso(at)))
            .chain(triangle);
        let points = self.points.iter().map(|point| point.clearance(at, *size));
        (lengths.map(|length| length / size).chain(points)).fold(1.0, f64::min)
    }

    /// The error of the hypothesis that is furthest from holding.
    pub(crate) fn misfit(&self, figure: &Figure) -> f64 {
        let errors = self.hypotheses.iter().map(|h| figure.error(h));
        errors.max_by(f64::total_cmp).unwrap_or(0.0)
    }

    pub(crate) fn fits(&self, figure: &Figure) -> bool {
        self.clearance(figure) > CLEAR && self.misfit(figure) < NOTHING
    }

    /// How far the claim is from holding.
    pub(crate) fn failure(&self, figure: &Figure) -> f64 {
        match self.claim.proviso(&figure.at) < 1e-9 * figure.size {
            true => 1.0,
            false => figure.error(&self.claim),
        }
    }

    /// Whether the claim is of four points of a line that partly coincide. Circles do pass through
    /// two points, so it can be read as true or as false.
    pub(crate) fn is_ambiguous(&self, figure: &Figure) -> bool {
        let places = Vec::from_iter(self.claim.points.iter().map(|&p| figure.at[p]));
        self.claim.kind == Kind::Concyclic
            && self.claim.proviso(&figure.at) < CLEAR * figure.size
            && Figure::gaps(&places).any(|gap| gap < CLEAR * figure.size)
    }

    /// The statement with its points drawn as given, and its lines in a random order.
    pub(crate) fn sheet(&self, drawn: &[Xy], random: &mut Rng) -> Sheet {
        let (mut lines, mut order) = (Vec::new(), Vec::new());
        while order.len() < self.points.len() {
            let next = random.usize(..self.points.len());
            let point = &self.points[next];
            if order.contains(&next) || !point.from.iter().all(|p| order.contains(p)) {
                continue;
            }
            if self.has_triangle && next < 3 {
                let mut corners = [0, 1, 2];
                random.shuffle(&mut corners);
                let written = corners.map(|i| format!("{}{}", NAMES[i], coordinates(drawn[i])));
                lines.push(format!("triangle {}", written.join(" ")));
                order.extend(corners);
            } else {
                lines.push(format!("{} = {}", NAMES[next], point.text(drawn[next])));
                order.push(next);
            }
        }
        let definitions = lines.len();
        lines.extend((self.hypotheses.iter()).map(|h| format!("assume {}", h.text())));
        random.shuffle(&mut lines[definitions..]);
        lines.push(format!("prove {}\n", self.claim.text()));
        let text = lines.join("\n");
        Sheet { text, order }
    }
}
