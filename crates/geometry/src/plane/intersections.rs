//! Where two curves meet.

use std::f64::consts::PI;

use porism_algebra::Role;

use super::curves::{Circle, Curve, Line, Linear, Quadric};
use super::number::{Approximation, Num, Vector};
use super::points::{CHORDS, bisect, chord_end, distance, sample};
use super::{Auxiliary, Equations, Plane, Point, Purpose};
use crate::misuse::Misuse;
use crate::nondegeneracy::Nondegeneracy;

const NOWHERE: [f64; 2] = [f64::NAN; 2];

impl Plane {
    pub(crate) fn intersection(&mut self, first: &Curve, second: &Curve) -> Point {
        let point = match (first, second) {
            (Curve::Line(l), Curve::Line(m)) => self.meet(
                [l.linear(), m.linear()],
                Nondegeneracy::crossing(l.id, m.id),
            ),
            (Curve::Line(line), curve) | (curve, Curve::Line(line)) => {
                let meaning = self.asymptote(line, curve);
                self.secant(line.linear(), curve.quadric(), meaning, Some(line))
            }
            (Curve::Circle(k), Curve::Circle(l)) => {
                let radical_axis = self.equal_powers(k, l);
                self.secant(radical_axis, first.quadric(), Nondegeneracy::Implied, None)
            }
            _ => self.on_two_conics(first, second, None),
        };
        self.confine(&point, [first, second]);
        self.note_on(&point, &[first, second]);
        point
    }

    pub(crate) fn other_intersection(
        &mut self,
        first: &Curve,
        second: &Curve,
        known: &Point,
    ) -> Result<Point, Misuse> {
        let point = match (first, second) {
            (Curve::Line(_), Curve::Line(_)) => return Err(Misuse::SecondCrossing),
            (Curve::Line(line), curve) | (curve, Curve::Line(line)) => self.far_end(
                &known.at,
                &line.direction,
                &curve.quadric(),
                self.asymptote(line, curve),
            ),
            (Curve::Circle(k), Curve::Circle(l)) => {
                let chord = self.line_of_centres(k, l).normal();
                self.far_end(&known.at, &chord, &first.quadric(), Nondegeneracy::Implied)
            }
            _ => self.on_two_conics(first, second, Some(known)),
        };
        self.confine(&point, [first, second]);
        self.oblige_on(known, first);
        self.oblige_on(known, second);
        self.note_on(&point, &[first, second]);
        Ok(point)
    }

    fn asymptote(&self, line: &Line, curve: &Curve) -> Nondegeneracy {
        match curve {
            Curve::Conic(conic) => Nondegeneracy::NoAsymptote {
                line: line.id,
                conic: conic.id,
            },
            _ => Nondegeneracy::Implied,
        }
    }

    /// The radical axis: the difference of the two circles' equations.
    pub(super) fn equal_powers(&mut self, k: &Circle, l: &Circle) -> Linear {
        let [[.., d, e, f], [.., g, h, i]] =
            [k, l].map(|circle| Curve::Circle(circle.clone()).quadric().0);
        self.line_of_centres(k, l);
        Linear {
            normal: Vector::new(d - g, e - h),
            constant: f - i,
        }
    }

    fn line_of_centres(&mut self, k: &Circle, l: &Circle) -> Vector {
        let arrow = &l.centre - &k.centre;
        self.require(Nondegeneracy::NotConcentric(k.id, l.id), arrow.parts());
        arrow
    }

    pub(super) fn meet(&mut self, lines: [Linear; 2], meaning: Nondegeneracy) -> Point {
        let determinant = lines[0].normal.cross(&lines[1].normal);
        let [[a, b, c], [d, e, f]] = lines
            .each_ref()
            .map(|line| line.coefficients().map(Num::value));
        let drawn = [b * f - c * e, c * d - a * f].map(|minor| minor / determinant.value());
        self.require_divisor(meaning.clone(), &determinant);
        let (variables, point) = self.unknown_point([Role::Solved; 2], drawn);
        self.record(
            Equations::Lines {
                point: variables,
                lines,
            },
            meaning,
        );
        point
    }

    /// The other end of a chord. It needs no root: the gradient halfway along a chord is normal to it.
    pub(super) fn far_end(
        &mut self,
        known: &Vector,
        direction: &Vector,
        conic: &Quadric,
        meaning: Nondegeneracy,
    ) -> Point {
        let mut halving =
            Linear::through(known, conic.stretch(direction).scaled(&Num::fraction(1, 2)));
        halving.constant = &halving.constant + conic.gradient(known).dot(direction);
        self.meet(
            [Linear::through(known, direction.normal()), halving],
            meaning,
        )
    }

    /// If the line is a segment or ray, that is `part`, and an end that is on it is preferred.
    pub(super) fn secant(
        &mut self,
        line: Linear,
        conic: Quadric,
        meaning: Nondegeneracy,
        part: Option<&Line>,
    ) -> Point {
        let direction = line.normal.normal();
        let (share, [dx, dy]) = (
            -line.constant.value() / line.normal.norm().value(),
            direction.drawn(),
        );
        let [x, y] = line.normal.drawn().map(|n| n * share);
        let start = sample([x, y]);
        let (a, b, c) = (
            conic.leading(&direction),
            conic.gradient(&start).dot(&direction),
            conic.at(&start),
        );
        let discriminant = b.square() - Num::whole(4) * &a * c;
        // Rounding must not part two curves that touch.
        let touching = discriminant.drawn.relative() < 1e-13
            || discriminant.value() < 0.0 && discriminant.drawn.looks_zero();
        let root = if touching {
            0.0
        } else {
            discriminant.value().sqrt()
        };
        let ends = [root, -root]
            .map(|root| (root - b.value()) / (2.0 * a.value()))
            .map(|t| [x + t * dx, y + t * dy]);
        let drawn = match ends.map(|end| part.is_none_or(|part| part.reaches(&sample(end)))) {
            [true, false] => ends[0],
            [false, true] => ends[1],
            _ => self.nearest(ends),
        };
        self.require_divisor(meaning.clone(), &a);
        let (along, _) = self.variable(
            Role::Solved,
            Purpose::Auxiliary(Auxiliary::Along),
            Approximation {
                value: -dx * drawn[0] - dy * drawn[1],
                scale: 0.0,
            },
        );
        let (variables, point) = self.unknown_point([Role::Solved; 2], drawn);
        self.record(
            Equations::Secant {
                point: variables,
                line,
                conic,
                along,
            },
            meaning,
        );
        point
    }

    /// The candidate nearest to where the point was asked for, or else the first.
    fn nearest(&self, candidates: impl IntoIterator<Item = [f64; 2]>) -> [f64; 2] {
        let away = |&p: &[f64; 2]| self.near.map_or(0.0, |near| distance(p, near));
        candidates
            .into_iter()
            .min_by(|p, q| away(p).total_cmp(&away(q)))
            .unwrap_or(NOWHERE)
    }

    /// Two conics meet in a quartic, which is left to elimination.
    fn on_two_conics(&mut self, first: &Curve, second: &Curve, known: Option<&Point>) -> Point {
        let (traced, other) = if matches!(first, Curve::Conic(_)) {
            (first, second)
        } else {
            (second, first)
        };
        let Curve::Conic(conic) = traced else {
            unreachable!("lines and pairs of circles are met elsewhere")
        };
        let (curve, [a, b, c, d, e, f]) = (
            conic.quadric.0.each_ref().map(Num::value),
            other.quadric().0.each_ref().map(Num::value),
        );
        let end = |angle| chord_end(curve, conic.start.drawn(), angle);
        let side = |angle| {
            let [x, y] = end(angle);
            a * x * x + b * x * y + c * y * y + d * x + e * y + f
        };
        let angle = |i| PI * f64::from(i) / f64::from(CHORDS);
        let crossings = (0..CHORDS)
            .filter(|&i| (side(angle(i)) < 0.0) != (side(angle(i + 1)) < 0.0))
            .map(|i| end(bisect(side, angle(i), angle(i + 1))))
            .filter(|&p| {
                known.is_none_or(|known| distance(p, known.at.drawn()) > 1e-6 * self.extent)
            });
        let (_, point) = self.unknown_point([Role::Constrained; 2], self.nearest(crossings));
        for curve in [first, second] {
            self.record(
                Equations::Constraint(curve.equation(&point.at)),
                Nondegeneracy::Implied,
            );
        }
        if let Some(known) = known {
            self.arrow(known, &point);
        }
        point
    }
}
