//! How far each relation is from holding.

use super::curves::{Conic, Curve};
use super::{Inputs, Place, Real, cross, dot};

/// Below this, a length or a sine is taken for rounding error.
const NOTHING: f64 = 1e-10;
/// At how many places a conic is looked at for a point of contact.
const STATIONS: u32 = 720;

fn greatest(errors: impl IntoIterator<Item = f64>) -> f64 {
    errors.into_iter().fold(0.0, f64::max)
}

/// The two items of the greatest weight.
fn best_pair<T: Copy>(items: &[T], weight: impl Fn(T, T) -> f64) -> (T, T) {
    let pairs = items
        .iter()
        .flat_map(|&a| items.iter().map(move |&b| (a, b)));
    let best = pairs.max_by(|&(a, b), &(c, d)| weight(a, b).total_cmp(&weight(c, d)));
    best.expect("a relation has arguments")
}

impl Inputs<'_> {
    /// Whether a margin that a relation needs is missing. If it is merely slight, who can tell.
    pub(super) fn lacks(&self, margin: f64) -> bool {
        if margin >= NOTHING {
            self.needs(margin);
        }
        margin < NOTHING
    }

    pub(super) fn off_by(&self, length: f64) -> Real {
        Real::Relation(length.abs() / self.size)
    }

    pub(crate) fn perpendicular(&self) -> Real {
        Real::Relation(dot(self.line(0).along, self.line(1).along).abs())
    }

    pub(crate) fn parallel(&self) -> Real {
        Real::Relation(cross(self.line(0).along, self.line(1).along).abs())
    }

    /// The two points that are furthest apart, and the one furthest from their line.
    fn widest_triangle(&self) -> [Place; 3] {
        let points = self.points();
        let (a, b) = best_pair(&points, |a, b| (b - a).norm());
        let (c, _) = best_pair(&points, |c, _| cross(b - a, c - a).abs());
        [a, b, c]
    }

    pub(crate) fn collinear(&self) -> Real {
        Real::Relation(self.flatness(self.widest_triangle()))
    }

    pub(crate) fn concyclic(&self) -> Real {
        let [a, b, c] = self.widest_triangle();
        if self.lacks(self.flatness([a, b, c])) {
            return Real::Relation(1.0);
        }
        let (u, v) = (b - a, c - a);
        let radius = (v * u.norm_sqr() - u * v.norm_sqr()) / (2.0 * Place::I * cross(u, v));
        let circle = Curve::Circle(a + radius, radius.norm());
        self.off_by(greatest(
            self.points().into_iter().map(|p| circle.distance(p)),
        ))
    }

    pub(crate) fn concurrent(&self) -> Real {
        let lines = Vec::from_iter((0..self.values.len()).map(|i| self.line(i)));
        let (l, m) = best_pair(&lines, |l, m| cross(l.along, m.along));
        let sine = cross(l.along, m.along);
        if self.lacks(sine) {
            return Real::Relation(1.0);
        }
        let common = l.through + l.along * cross(m.through - l.through, m.along) / sine;
        self.off_by(greatest(
            lines.iter().map(|&n| Curve::Line(n).distance(common)),
        ))
    }

    pub(crate) fn distinct(&self) -> Real {
        let points = self.points();
        let mut gaps = (0..points.len()).flat_map(|j| points[..j].iter().map(move |&p| (p, j)));
        let clash = gaps.any(|(p, j)| self.lacks((points[j] - p).norm() / self.size));
        Real::Relation(f64::from(clash))
    }

    pub(crate) fn lies_on(&self) -> Real {
        let (point, curve) = (self.point(0), self.curve(1));
        self.off_by(curve.distance(point).hypot(curve.overshoot(point)))
    }

    pub(crate) fn same_point(&self) -> Real {
        self.off_by((self.point(1) - self.point(0)).norm())
    }

    pub(crate) fn tangent(&self) -> Real {
        match (self.curve(0), self.curve(1)) {
            (Curve::Conic(conic), other) | (other, Curve::Conic(conic)) => {
                Real::Relation(self.nearest_contact(&conic, &other))
            }
            (Curve::Circle(p, r), Curve::Circle(q, s)) => match (q - p).norm() {
                apart if self.lacks(apart / self.size) => Real::Relation(1.0),
                apart => self.off_by((apart - r - s).abs().min((apart - (r - s).abs()).abs())),
            },
            (Curve::Circle(centre, radius), line) | (line, Curve::Circle(centre, radius)) => {
                self.off_by(line.distance(centre) - radius)
            }
            _ => unreachable!("two lines are refused as they are added"),
        }
    }

    /// How near a point of the conic comes to being on the other curve, with the same direction.
    fn nearest_contact(&self, conic: &Conic, other: &Curve) -> f64 {
        // A pair of lines has no direction where they cross.
        for curve in [&Curve::Conic(*conic), other] {
            if let Curve::Conic(Conic { points: p, .. }) = curve {
                for [i, j, k] in porism_algebra::triples(5) {
                    self.needs(self.flatness([p[i], p[j], p[k]]));
                }
            }
        }
        let miss = |share: f64| {
            let point = conic.trace(share);
            let reach = self.size + (point - conic.points[0]).norm();
            let askew = cross(Curve::Conic(*conic).normal(point), other.normal(point));
            let miss = askew.abs() + other.distance(point) / reach;
            if reach < 1e3 * self.size {
                miss.min(1.0)
            } else {
                1.0
            }
        };
        let step = 1.0 / f64::from(STATIONS);
        let stations = (0..STATIONS).map(|i| f64::from(i) * step);
        let dips = stations.filter(|&t| miss(t) < miss(t - step) && miss(t) <= miss(t + step));
        let bottom = |t: f64| {
            let (mut low, mut high) = (t - step, t + step);
            for _ in 0..80 {
                let third = (high - low) / 3.0;
                match miss(low + third) < miss(high - third) {
                    true => high -= third,
                    false => low += third,
                }
            }
            miss(low)
        };
        dips.map(bottom).fold(1.0, f64::min)
    }

    /// With `any_size`, whether the two triangles are similar, and otherwise congruent.
    pub(crate) fn alike(&self, any_size: bool) -> Real {
        let sides = |[a, b, c]: [Place; 3]| [b - a, c - b, a - c].map(Place::norm);
        let (first, second) = (sides(self.triple(0)), sides(self.triple(3)));
        if any_size && self.lacks(first[0].min(second[0]) / self.size) {
            return Real::Relation(1.0);
        }
        let scale = if any_size {
            greatest(first) / greatest(second)
        } else {
            1.0
        };
        self.off_by(greatest(
            (0..3).map(|i| (first[i] - scale * second[i]).abs()),
        ))
    }

    pub(crate) fn equal_quantities(&self) -> Real {
        Real::Relation(self.quantity(0).plus(-1.0, self.quantity(1)).share())
    }

    pub(crate) fn equal_angles(&self) -> Real {
        let gap = self.angle(0).plus(-1.0, self.angle(1));
        let turns = gap.degrees / 180.0;
        Real::Relation((turns - if gap.is_directed { turns.round() } else { 0.0 }).abs())
    }
}
