//! Conics: through five points, by focus and directrix, and by two foci.

use porism_algebra::triples;

use super::curves::{Line, Linear, Quadric};
use super::number::{Num, Vector};
use super::quantities::Radical;
use super::{Plane, Point};
use crate::id::Id;
use crate::nondegeneracy::Nondegeneracy;

/// What fixes a conic. A similarity takes it to what fixes the image.
#[derive(Clone, Debug)]
pub enum Basis {
    Five([Vector; 5]),
    /// The focus, and its foot on the directrix.
    Parabola([Vector; 2]),
    /// The foci and a point; with 1 for an ellipse and −1 for a hyperbola.
    Central([Point; 3], i64),
}

#[derive(Clone, Debug)]
pub struct Conic {
    pub id: Id,
    pub basis: Basis,
    pub quadric: Quadric,
    /// A point on it, from which its chords are drawn.
    pub start: Vector,
    /// The object at the [end of the first chord](Conic::first_chord), if any is.
    pub second: Option<Id>,
    /// Zero just when it is a pair of lines.
    pub flatness: Num,
}

impl Conic {
    /// Whether it is given by foci, and so is no pair of lines wherever it exists.
    pub(crate) fn is_focal(&self) -> bool {
        !matches!(self.basis, Basis::Five(_))
    }

    /// The direction of one chord from the start, and its other end. It may be the tangent.
    pub(crate) fn first_chord(&self) -> (Vector, Vector) {
        match &self.basis {
            Basis::Five(points) => (&points[1] - &points[0], points[1].clone()),
            _ => (
                self.quadric.gradient(&self.start).normal(),
                self.start.clone(),
            ),
        }
    }
}

/// `scale` times the square of the distance from `centre`, less the square of `linear`, plus `constant`.
fn focal_quadric(scale: &Num, centre: &Vector, linear: &Linear, constant: Num) -> Quadric {
    let twice = centre.scaled(&Num::whole(-2));
    let round = [
        Num::whole(1),
        Num::whole(0),
        Num::whole(1),
        twice.x,
        twice.y,
        centre.norm(),
    ];
    let square = linear.times(linear).0;
    let mut quadric: [Num; 6] = std::array::from_fn(|i| scale * &round[i] - &square[i]);
    quadric[5] = &quadric[5] + constant;
    Quadric(quadric)
}

impl Plane {
    /// Of the conics through the first four points, spanned by two line pairs, the one through the fifth.
    pub(crate) fn conic(&mut self, points: [Vector; 5], second: Option<Id>) -> Conic {
        let side =
            |i: usize, j: usize| Linear::through(&points[i], (&points[j] - &points[i]).normal());
        let pairs = [(side(0, 1), side(2, 3)), (side(0, 2), side(1, 3))];
        let [s, t] = pairs
            .each_ref()
            .map(|(l, m)| l.at(&points[4]) * m.at(&points[4]));
        let [f, g] = pairs.each_ref().map(|(l, m)| l.times(m).0);
        let quadric = Quadric(std::array::from_fn(|i| {
            self.settle(&(&t * &f[i] - &s * &g[i]))
        }));
        self.require(
            Nondegeneracy::Defined(self.current),
            quadric.0[..3].to_vec(),
        );
        let area =
            |[i, j, k]: [usize; 3]| (&points[j] - &points[i]).cross(&(&points[k] - &points[i]));
        Conic {
            id: self.current,
            start: points[0].clone(),
            flatness: triples(5).fold(Num::whole(1), |product, triple| product * area(triple)),
            basis: Basis::Five(points),
            second,
            quadric,
        }
    }

    /// The equation of a central conic has lost the signs of a point's distances from the foci, so
    /// its definition gives them. With m = |PF| ± |PG|, on an ellipse |QF| = (m² + |QF|² − |QG|²)/2m,
    /// and on a hyperbola |QG| = (|QF|² + |QG|² − m²)/(2·|QF|).
    pub(super) fn note_focal_distances(&mut self, point: &Point, conic: &Conic) {
        let Basis::Central([f, g, p], sign) = &conic.basis else {
            return;
        };
        let axis = self.length(p, f) + Num::whole(*sign) * self.length(p, g);
        let [near, far] = [f, g].map(|focus| Radical::length(point, focus));
        if *sign > 0 {
            for (this, other) in [(&near, &far), (&far, &near)] {
                let numerator = axis.square() + &this.square - &other.square;
                self.define_root(this, (numerator, &axis + &axis, None));
            }
        } else if !self.has_formula(&near) {
            let numerator = &near.square + &far.square - axis.square();
            self.define_root(&far, (numerator, Num::whole(2), Some(near)));
        }
    }

    pub(crate) fn parabola(&mut self, focus: &Point, directrix: &Line) -> Conic {
        let meaning = Nondegeneracy::Off {
            point: focus.id,
            curve: directrix.id,
        };
        self.require(meaning, vec![directrix.linear().at(&focus.at)]);
        let foot = self.foot(&focus.at, directrix);
        self.parabola_over([focus.at.clone(), foot.at])
    }

    /// With n from the foot N to the focus F, it is |n|²·|X − F|² = (n·(X − N))².
    pub(super) fn parabola_over(&mut self, [focus, foot]: [Vector; 2]) -> Conic {
        let axis = self.settle_vector(&(&focus - &foot));
        let directrix = Linear::through(&foot, axis.clone());
        let quadric = focal_quadric(&axis.norm(), &focus, &directrix, Num::whole(0));
        Conic {
            id: self.current,
            quadric: Quadric(quadric.0.map(|c| self.settle(&c))),
            start: (&focus + &foot).scaled(&Num::fraction(1, 2)),
            second: None,
            flatness: axis.norm(),
            basis: Basis::Parabola([focus, foot]),
        }
    }

    /// With v from the centre to X, c from the centre to a focus, and 2a = |PF| ± |PG|, both the
    /// ellipse and the hyperbola are a²·|v|² − (c·v)² = a²·(a² − |c|²).
    pub(crate) fn central_conic(
        &mut self,
        [f, g, p]: [&Point; 3],
        sign: i64,
        second: Option<Id>,
    ) -> Conic {
        let half = Num::fraction(1, 2);
        let (centre, focal) = ((&f.at + &g.at).scaled(&half), f.to(g).scaled(&half));
        let product = Num::whole(2 * sign) * self.length(p, f) * self.length(p, g);
        let major =
            self.settle(&((p.to(f).norm() + p.to(g).norm() + product) * Num::fraction(1, 4)));
        let flatness = self.settle(&(&major * (&major - focal.norm())));
        self.require(Nondegeneracy::Proper(self.current), vec![flatness.clone()]);
        let quadric = focal_quadric(
            &major,
            &centre,
            &Linear::through(&centre, focal),
            -&flatness,
        );
        self.note_through(&[p]);
        Conic {
            id: self.current,
            quadric: Quadric(quadric.0.map(|c| self.settle(&c))),
            start: p.at.clone(),
            second,
            flatness,
            basis: Basis::Central([f, g, p].map(Point::clone), sign),
        }
    }
}
