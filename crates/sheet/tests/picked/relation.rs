//! The relations that a statement can assume or claim, and what they measure in a real figure.
//!
//! The formulas follow the language's manual and call nothing in Porism, so that a mistake in its
//! translation cannot be repeated here.

use std::f64::consts::PI;

use fastrand::Rng;

pub(crate) type Xy = num_complex::Complex64;

/// Points are numbered, and named by these letters.
pub(crate) const NAMES: [char; 6] = ['A', 'B', 'C', 'D', 'E', 'F'];

pub(crate) fn cross(u: Xy, v: Xy) -> f64 {
    u.re * v.im - u.im * v.re
}

pub(crate) fn dot(u: Xy, v: Xy) -> f64 {
    u.re * v.re + u.im * v.im
}

pub(crate) fn length(u: Xy) -> f64 {
    dot(u, u).sqrt()
}

pub(crate) fn sine(u: Xy, v: Xy) -> f64 {
    cross(u, v) / (dot(u, u) * dot(v, v)).sqrt()
}

pub(crate) fn cosine(u: Xy, v: Xy) -> f64 {
    dot(u, v) / (dot(u, u) * dot(v, v)).sqrt()
}

/// The ordinary angle at `b`.
pub(crate) fn angle(a: Xy, b: Xy, c: Xy) -> f64 {
    cross(a - b, c - b).abs().atan2(dot(a - b, c - b))
}

/// A triangle's least height, with the sign of its orientation.
pub(crate) fn height(a: Xy, b: Xy, c: Xy) -> f64 {
    let longest = length(b - a).max(length(c - b)).max(length(a - c));
    cross(b - a, c - a) / longest.max(f64::MIN_POSITIVE)
}

/// Writes the points' names in place of `a`, `b`, … in braces.
pub(crate) fn fill(pattern: &str, points: &[usize]) -> String {
    let name = |letter: u8| NAMES[points[usize::from(letter - b'a')]];
    let pieces = pattern.split(['{', '}']).enumerate();
    let piece = |(i, text): (usize, &str)| match i % 2 {
        0 => text.to_owned(),
        _ => text.bytes().map(name).collect(),
    };
    pieces.map(piece).collect()
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Same,
    Midpoint,
    Collinear,
    Concyclic,
    Parallel,
    Perpendicular,
    Equal,
    Double,
    Between,
    Degrees(u8),
    EqualAngles,
    DoubleAngle,
    DirectedAngles,
}

use Kind::*;

impl Kind {
    fn pattern(self) -> &'static str {
        match self {
            Same => "{a} = {b}",
            Midpoint => "{a} = midpoint({b}, {c})",
            Collinear => "collinear({a}, {b}, {c})",
            Concyclic => "concyclic({a}, {b}, {c}, {d})",
            Parallel => "{ab} ∥ {cd}",
            Perpendicular => "{ab} ⊥ {cd}",
            Equal => "|{ab}| = |{cd}|",
            Double => "|{ab}| = 2*|{cd}|",
            Between => "|{ab}| + |{bc}| = |{ac}|",
            Degrees(_) => "∠{abc} = ",
            EqualAngles => "∠{abc} = ∠{def}",
            DoubleAngle => "∠{abc} = 2*∠{def}",
            DirectedAngles => "angle({ba}, {bc}) = angle({ed}, {ef})",
        }
    }

    /// It is about so many groups of so many different points.
    fn shape(self) -> (usize, usize) {
        match self {
            Same => (1, 2),
            Midpoint | Collinear | Between | Degrees(_) => (1, 3),
            Concyclic => (1, 4),
            Parallel | Perpendicular | Equal | Double => (2, 2),
            EqualAngles | DoubleAngle | DirectedAngles => (2, 3),
        }
    }

    /// The relations of school geometry come up most often.
    pub(crate) fn random(random: &mut Rng) -> Kind {
        match random.u8(0..40) {
            0..3 => Midpoint,
            3..7 => Collinear,
            7..11 => Concyclic,
            11..16 => Parallel,
            16..22 => Perpendicular,
            22..30 => Equal,
            30 => Double,
            31 => Between,
            32..35 => Degrees([30, 45, 60, 60, 90, 90, 120, 135][random.usize(0..8)]),
            35..37 => EqualAngles,
            37 if random.bool() => DoubleAngle,
            _ => DirectedAngles,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Relation {
    pub kind: Kind,
    pub points: Vec<usize>,
}

impl Relation {
    pub(crate) fn new(kind: Kind, points: &[usize]) -> Relation {
        let points = points.to_vec();
        Relation { kind, points }
    }

    /// One among the first `count` points, unless they are too few or it would be a tautology.
    pub(crate) fn random(kind: Kind, count: usize, random: &mut Rng) -> Option<Relation> {
        let (groups, size) = kind.shape();
        let (mut all, mut points) = ([0, 1, 2, 3, 4, 5], Vec::new());
        for _ in 0..groups {
            random.shuffle(&mut all[..count]);
            points.extend_from_slice(all[..count].get(..size)?);
        }
        let (first, second) = points.split_at(size);
        let repeats = first == second || first.iter().eq(second.iter().rev());
        (!repeats).then_some(Relation { kind, points })
    }

    /// Whether the two are likely to say the same in other words.
    pub(crate) fn resembles(&self, other: &Relation) -> bool {
        let groups = |relation: &Relation| {
            let groups = relation.points.chunks(relation.kind.shape().1);
            let mut sets = Vec::from_iter(groups.map(|g| g.iter().map(|p| 1 << p).sum::<u8>()));
            sets.sort_unstable();
            sets
        };
        self.kind == other.kind && groups(self) == groups(other)
    }

    pub(crate) fn text(&self) -> String {
        let text = fill(self.kind.pattern(), &self.points);
        match self.kind {
            Degrees(degrees) => format!("{text}{degrees}°"),
            _ => text,
        }
    }

    fn places(&self, at: &[Xy]) -> [Xy; 6] {
        let mut places = [Xy::ZERO; 6];
        for (place, &point) in places.iter_mut().zip(&self.points) {
            *place = at[point];
        }
        places
    }

    /// Two numbers, as real and imaginary part, that vanish when it holds. Lengths are in units
    /// of `size`.
    pub(crate) fn residual(&self, at: &[Xy], size: f64) -> Xy {
        let [a, b, c, d, e, f] = self.places(at);
        Xy::from(match self.kind {
            Same => return (a - b) / size,
            Midpoint => return (a - (b + c) / 2.0) / size,
            Collinear => height(a, b, c) / size,
            Concyclic => {
                let (u, v, w) = (a - d, b - d, c - d);
                let longest = length(u).max(length(v)).max(length(w));
                let determinant =
                    dot(u, u) * cross(v, w) + dot(v, v) * cross(w, u) + dot(w, w) * cross(u, v);
                determinant / (longest.powi(3) * size).max(f64::MIN_POSITIVE)
            }
            Parallel => sine(b - a, d - c),
            Perpendicular => cosine(b - a, d - c),
            Equal => (length(b - a) - length(d - c)) / size,
            Double => (length(b - a) - 2.0 * length(d - c)) / size,
            // The sum of lengths is too flat near its zeros to measure by. This is the way from
            // b to the nearest point of the segment.
            Between => {
                let share = dot(b - a, c - a) / dot(c - a, c - a).max(f64::MIN_POSITIVE);
                return (a + (c - a) * share.clamp(0.0, 1.0) - b) / size;
            }
            Degrees(degrees) => angle(a, b, c) - f64::from(degrees) * PI / 180.0,
            EqualAngles => angle(a, b, c) - angle(d, e, f),
            DoubleAngle => angle(a, b, c) - 2.0 * angle(d, e, f),
            DirectedAngles => sine((c - b) * (d - e), (f - e) * (a - b)),
        })
    }

    /// The shortest length that must not be zero, if its lines and angles are to exist.
    pub(crate) fn shortest_arm(&self, at: &[Xy]) -> f64 {
        let [a, b, c, d, e, f] = self.places(at);
        let arms = |a, b, c| length(a - b).min(length(c - b));
        match self.kind {
            Parallel | Perpendicular => length(b - a).min(length(d - c)),
            Degrees(_) => arms(a, b, c),
            EqualAngles | DoubleAngle | DirectedAngles => arms(a, b, c).min(arms(d, e, f)),
            _ => f64::INFINITY,
        }
    }

    /// A length that must not be zero for it to hold: four points on a line are not concyclic.
    pub(crate) fn proviso(&self, at: &[Xy]) -> f64 {
        if self.kind != Concyclic {
            return f64::INFINITY;
        }
        let [a, b, c, d, ..] = self.places(at);
        let triangles = [[a, b, c], [a, b, d], [a, c, d], [b, c, d]];
        (triangles.iter()).fold(0.0, |most, &[a, b, c]| height(a, b, c).abs().max(most))
    }
}
