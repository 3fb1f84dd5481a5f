//! Free points, sliding points, and the centres of a triangle.

use std::f64::consts::PI;

use porism_algebra::{Role, Signs};

use super::conics::Conic;
use super::curves::{Circle, Curve, Line, Linear, Reach};
use super::number::{Approximation, Num, Vector};
use super::{Auxiliary, Equations, Frame, Plane, Point, Purpose};
use crate::nondegeneracy::Nondegeneracy;

/// Steps of this share of a range never come back to the same place, or close to it soon.
const GOLDEN: f64 = 0.618_033_988_749_895;

impl Plane {
    fn role(&self, axis: usize) -> Role {
        if self.setting.constrained.contains(&(self.current, axis)) {
            Role::Constrained
        } else {
            Role::Free
        }
    }

    pub(crate) fn free_point(&mut self) -> Point {
        let drawn = self.near.unwrap_or_default();
        self.free_points.push(self.current);
        match (self.setting.frame, self.free_points.len()) {
            (Frame::OnAxis | Frame::Unit, 1) => self.point(Vector::whole(0, 0)),
            (Frame::Unit, 2) => {
                self.require(
                    Nondegeneracy::apart(self.free_points[0], self.current),
                    vec![Num::whole(1)],
                );
                self.point(Vector::whole(1, 0))
            }
            (Frame::OnAxis, 2) => {
                let (_, x) = self.coordinate(self.role(0), 0, drawn[0]);
                self.nonnegative.push((
                    x.clone(),
                    Nondegeneracy::apart(self.free_points[0], self.current),
                ));
                self.point(Vector::new(x, Num::whole(0)))
            }
            _ => self.unknown_point([self.role(0), self.role(1)], drawn).1,
        }
    }

    pub(crate) fn sliding_point(&mut self, curve: &Curve) -> Point {
        self.sliders += 1;
        let spread = (self.sliders as f64 * GOLDEN).fract();
        let drawn = match curve {
            Curve::Line(line) => spot_on_line(line, self.near, spread),
            Curve::Circle(circle) => spot_on_circle(circle, self.near, spread),
            Curve::Conic(conic) => spot_on_conic(conic, self.near, spread),
        };
        let role = if [0, 1].iter().any(|&axis| self.role(axis) != Role::Free) {
            Role::Constrained
        } else {
            Role::Free
        };
        // A parameter misses one point of a conic, and an assumption might ask for just that one.
        let point = match (self.setting.parametric, curve, role) {
            (true, Curve::Line(line), _) => self.along_line(line, role, drawn),
            (_, Curve::Circle(circle), _) if self.setting.real => self.all_around(circle, drawn),
            (_, Curve::Conic(_), _) if self.setting.real => self.by_equation(curve, role, drawn),
            (true, Curve::Circle(circle), Role::Free) => self.around_circle(circle, drawn),
            (true, Curve::Conic(conic), Role::Free) if !conic.flatness.drawn.looks_zero() => {
                self.around_conic(conic, drawn)
            }
            _ => self.by_equation(curve, role, drawn),
        };
        self.note_on(&point, &[curve]);
        point
    }

    fn by_equation(&mut self, curve: &Curve, role: Role, drawn: [f64; 2]) -> Point {
        let [gx, gy] = curve.quadric().gradient(&sample(drawn)).drawn();
        let upright = gy.abs() < 1e-6 * gx.abs();
        let roles = if upright {
            [Role::Constrained, role]
        } else {
            [role, Role::Constrained]
        };
        let (_, point) = self.unknown_point(roles, drawn);
        self.record(
            Equations::Constraint(curve.equation(&point.at)),
            Nondegeneracy::Implied,
        );
        point
    }

    fn parameter(&mut self, role: Role, value: f64) -> Num {
        let value = value.clamp(-1e6, 1e6);
        self.variable(
            role,
            Purpose::Parameter,
            Approximation {
                value,
                scale: 1.0 + value.abs(),
            },
        )
        .1
    }

    fn along_line(&mut self, line: &Line, role: Role, drawn: [f64; 2]) -> Point {
        let share = (sample(drawn) - &line.point).dot(&line.direction).value()
            / line.direction.norm().value();
        let t = self.parameter(role, share);
        if self.setting.real {
            self.limit(line.reach.limits(t.clone(), Num::whole(1)));
        }
        self.point(&line.point + line.direction.scaled(&t))
    }

    /// The other end of the chord from a known point K that is turned from OK as (s, t) is from the
    /// x-axis. No point is missed, since s = 0 gives K itself.
    fn all_around(&mut self, circle: &Circle, drawn: [f64; 2]) -> Point {
        let radius = self.radius(circle);
        let known = &circle.centre + &radius;
        let [cosine, sine] = radius.turn_to(&(&known - sample(drawn))).drawn();
        // Rounding must not give a direction to the chord from K to itself.
        let is_known = cosine.hypot(sine) <= 1e-12 * circle.radius_squared.value();
        let angle = if is_known {
            PI / 2.0
        } else {
            sine.atan2(cosine.abs())
        };
        let [s, t] = [angle.cos(), angle.sin()].map(|it| self.parameter(Role::Free, it));
        let turn = Vector::new(s.clone(), t);
        self.limit([
            (s.clone(), Signs::NOT_NEGATIVE),
            (turn.norm(), Signs::NONZERO),
        ]);
        let chord = (radius * &turn).scaled(&(Num::whole(-2) * s)).parts();
        let [x, y] = [&known.x, &known.y].map(|it| it * turn.norm());
        let [x, y] = [(0, x), (1, y)].map(|(axis, start)| {
            let coordinate = self.quotient_if(
                &(start + &chord[axis]),
                &turn.norm(),
                Nondegeneracy::Implied,
            );
            if let Some(variable) = self.variables.last_mut() {
                variable.purpose = Purpose::Coordinate(axis);
            }
            coordinate
        });
        self.point(Vector::new(x, y))
    }

    /// The other end of the chord from a known point K whose angle with KO has the tangent t.
    fn around_circle(&mut self, circle: &Circle, drawn: [f64; 2]) -> Point {
        let radius = self.radius(circle);
        let known = &circle.centre + &radius;
        if self.setting.missed.contains(&self.current) {
            return self.point(known);
        }
        let [cosine, sine] = radius.turn_to(&(sample(drawn) - &known)).drawn();
        let t = self.parameter(
            Role::Free,
            if sine == 0.0 && cosine.abs() < 1e-12 {
                1e6
            } else {
                sine / cosine
            },
        );
        let share = self.quotient(
            &Num::whole(-2),
            &(Num::whole(1) + t.square()),
            Auxiliary::Chord,
        );
        let chord = (&radius * Vector::new(Num::whole(1), t)).scaled(&share);
        self.require(
            Nondegeneracy::Parametrised {
                point: self.current,
                missed: circle.through,
            },
            vec![Num::whole(1)],
        );
        self.point(known + chord)
    }

    /// The other end of the chord from the conic's start A whose angle with its first chord has the cotangent t.
    /// Of a pair of lines, such chords would miss the whole line through A.
    fn around_conic(&mut self, conic: &Conic, drawn: [f64; 2]) -> Point {
        if !conic.is_focal() {
            self.require(Nondegeneracy::Proper(conic.id), vec![Num::whole(1)]);
        }
        let (side, end) = conic.first_chord();
        if self.setting.missed.contains(&self.current) {
            return self.point(end);
        }
        let [cosine, sine] = side.turn_to(&(sample(drawn) - &conic.start)).drawn();
        let direction =
            side * Vector::new(self.parameter(Role::Free, cosine / sine), Num::whole(1));
        self.require(
            Nondegeneracy::Parametrised {
                point: self.current,
                missed: conic.second,
            },
            vec![Num::whole(1)],
        );
        self.far_end(
            &conic.start,
            &direction,
            &conic.quadric,
            // No point of a proper conic has a chord that runs off to infinity.
            match conic.is_focal() {
                true => Nondegeneracy::Implied,
                false => Nondegeneracy::Defined(self.current),
            },
        )
    }

    pub(crate) fn mean(&mut self, points: &[&Point]) -> Point {
        let sum = points
            .iter()
            .fold(Vector::whole(0, 0), |sum, point| sum + &point.at);
        self.point(sum.scaled(&Num::fraction(1, points.len() as i64)))
    }

    pub(crate) fn foot(&mut self, point: &Vector, line: &Line) -> Point {
        let lines = [
            line.linear(),
            Linear::through(point, line.direction.clone()),
        ];
        let foot = self.meet(lines, Nondegeneracy::Implied);
        self.incidences.insert((foot.key, line.id));
        foot
    }

    pub(crate) fn orthocentre(&mut self, [a, b, c]: [&Point; 3]) -> Point {
        let altitudes = [
            Linear::through(&c.at, a.to(b)),
            Linear::through(&b.at, a.to(c)),
        ];
        self.meet(altitudes, Nondegeneracy::triangle([a.id, b.id, c.id]))
    }

    pub(crate) fn circumcentre(&mut self, [a, b, c]: [&Point; 3]) -> Point {
        let bisectors =
            [b, c].map(|p| Linear::through(&(&a.at + &p.at).scaled(&Num::fraction(1, 2)), a.to(p)));
        self.meet(bisectors, Nondegeneracy::triangle([a.id, b.id, c.id]))
    }

    /// The vertices weighted by the opposite sides; a `sign` of −1 gives the excentre facing the first.
    pub(crate) fn incentre(&mut self, [a, b, c]: [&Point; 3], sign: i64) -> Point {
        let meaning = self.require_triangle([a, b, c]);
        let (bc, ca, ab) = (self.length(b, c), self.length(c, a), self.length(a, b));
        let total = Num::whole(sign) * bc + &ca + &ab;
        let offset = a.to(b).scaled(&ca) + a.to(c).scaled(&ab);
        let lines = [
            (Vector::new(total.clone(), Num::whole(0)), offset.x),
            (Vector::new(Num::whole(0), total), offset.y),
        ];
        self.meet(
            lines.map(|(normal, shift)| Linear {
                constant: -&(normal.dot(&a.at) + shift),
                normal,
            }),
            meaning,
        )
    }
}

/// A place in the drawing, to put into a formula of which only the drawn value is wanted.
pub(super) fn sample(at: [f64; 2]) -> Vector {
    let [x, y] = at.map(|value| {
        Num::variable(
            usize::MAX,
            Approximation {
                value,
                scale: value.abs(),
            },
        )
    });
    Vector::new(x, y)
}

pub(crate) fn distance([x, y]: [f64; 2], [u, v]: [f64; 2]) -> f64 {
    (x - u).hypot(y - v)
}

fn spot_on_line(line: &Line, near: Option<[f64; 2]>, spread: f64) -> [f64; 2] {
    let ([x, y], [dx, dy]) = (line.point.drawn(), line.direction.drawn());
    let t = near.map_or(0.15 + 0.7 * spread, |[u, v]| {
        ((u - x) * dx + (v - y) * dy) / (dx * dx + dy * dy)
    });
    let t = match line.reach {
        Reach::Line => t,
        Reach::Ray => t.max(0.0),
        Reach::Segment => t.clamp(0.0, 1.0),
    };
    [x + t * dx, y + t * dy]
}

fn spot_on_circle(circle: &Circle, near: Option<[f64; 2]>, spread: f64) -> [f64; 2] {
    let ([x, y], radius) = (circle.centre.drawn(), circle.radius_squared.value().sqrt());
    let angle = near.map_or(2.0 * PI * spread, |[u, v]| (v - y).atan2(u - x));
    [x + radius * angle.cos(), y + radius * angle.sin()]
}

/// Traces a curve of degree two, as drawn, by the angle of a chord from a point on it.
pub(super) fn chord_end(curve: [f64; 6], [x, y]: [f64; 2], angle: f64) -> [f64; 2] {
    let [a, b, c, d, e, _] = curve;
    let (dy, dx) = angle.sin_cos();
    let slope = (2.0 * a * x + b * y + d) * dx + (b * x + 2.0 * c * y + e) * dy;
    let length = -slope / (a * dx * dx + b * dx * dy + c * dy * dy);
    [x + length * dx, y + length * dy]
}

/// How many chords are tried when searching along a conic.
pub(super) const CHORDS: u32 = 360;

/// Narrows an interval at whose ends `f` has opposite signs down to a point.
pub(super) fn bisect(f: impl Fn(f64) -> f64, mut low: f64, mut high: f64) -> f64 {
    let negative = f(low) < 0.0;
    for _ in 0..50 {
        let middle = (low + high) / 2.0;
        *(if (f(middle) < 0.0) == negative {
            &mut low
        } else {
            &mut high
        }) = middle;
    }
    low
}

fn spot_on_conic(conic: &Conic, near: Option<[f64; 2]>, spread: f64) -> [f64; 2] {
    let curve = conic.quadric.0.each_ref().map(Num::value);
    let end = |angle| chord_end(curve, conic.start.drawn(), angle);
    let Some(near) = near else {
        return end(PI * spread);
    };
    let (step, away) = (PI / f64::from(CHORDS), |angle| distance(end(angle), near));
    let angles = (0..CHORDS)
        .map(|i| f64::from(i) * step)
        .filter(|&angle| away(angle).is_finite());
    let best = angles
        .min_by(|&s, &t| away(s).total_cmp(&away(t)))
        .unwrap_or(0.0);
    // At the nearest spot, the way to `near` is along the gradient.
    let askew = |angle| {
        let ([x, y], [a, b, c, d, e, _]) = (end(angle), curve);
        (near[0] - x) * (b * x + 2.0 * c * y + e) - (near[1] - y) * (2.0 * a * x + b * y + d)
    };
    let refined = bisect(askew, best - step, best + step);
    end(if away(refined) <= away(best) {
        refined
    } else {
        best
    })
}
