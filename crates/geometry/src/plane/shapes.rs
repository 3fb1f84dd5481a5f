//! That some points, in order, are the corners of a named shape.

use num_rational::BigRational;
use porism_algebra::triples;

use super::number::{Num, Vector};
use super::relations::Relation;
use super::{Plane, Point};
use crate::misuse::Misuse;
use crate::nondegeneracy::Nondegeneracy;

impl Relation {
    fn not_flat(self, [a, b, c]: [&Point; 3]) -> Self {
        let meaning = Nondegeneracy::triangle([a.id, b.id, c.id]);
        self.provided(meaning, vec![a.to(b).cross(&a.to(c))])
    }

    fn apart(self, a: &Point, b: &Point) -> Self {
        self.provided(Nondegeneracy::apart(a.id, b.id), a.to(b).parts())
    }

    pub(crate) fn quadrilateral(corners: [&Point; 4]) -> Self {
        let corners = triples(4).map(|triple| triple.map(|index| corners[index]));
        corners.fold(Self::of(Vec::new()), Self::not_flat)
    }

    pub(crate) fn trapezium([a, b, c, d]: [&Point; 4]) -> Self {
        let parallel = Self::of(vec![a.to(b).cross(&d.to(c))]);
        parallel.not_flat([a, b, c]).apart(c, d)
    }

    /// A parallelogram whose two sides at the second corner make `more` zero.
    pub(crate) fn parallelogram(
        [a, b, c, d]: [&Point; 4],
        more: fn(&Vector, &Vector) -> Option<Num>,
    ) -> Self {
        let mut zero = (a.to(b) - d.to(c)).parts();
        zero.extend(more(&b.to(a), &b.to(c)));
        Self::of(zero).not_flat([a, b, c])
    }
}

impl Plane {
    /// The first two sides are equal and turn by θ = 360°/n, either way. Each later side then turns
    /// as the last did if it and the last but one add up to 2·cos θ times the last.
    pub(crate) fn regular(&mut self, corners: &[&Point]) -> Result<Relation, Misuse> {
        let cosine = match corners.len() {
            3 => Num::fraction(-1, 2),
            6 => Num::fraction(1, 2),
            n => self.fixed_angle(&BigRational::new(360.into(), n.into()))?.x,
        };
        let sides = Vec::from_iter(corners.windows(2).map(|ends| ends[0].to(ends[1])));
        let (first, second) = (&sides[0], &sides[1]);
        let mut zero = vec![
            first.norm() - second.norm(),
            first.dot(second) - &cosine * first.norm(),
        ];
        for three in sides.windows(3) {
            zero.extend((&three[0] + &three[2] - three[1].scaled(&(&cosine + &cosine))).parts());
        }
        Ok(Relation::of(zero).apart(corners[0], corners[1]))
    }
}
