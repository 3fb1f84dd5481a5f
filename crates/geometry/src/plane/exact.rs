//! Just what a relation says of a real figure, however special that is.

use porism_algebra::{Predicate, Signs, pairs, triples};

use super::Point;
use super::curves::Line;
use super::number::Num;
use super::relations::{Relation, determinant};
use crate::nondegeneracy::Nondegeneracy;

/// That not all these numbers are zero.
pub(crate) fn not_all_zero(parts: &[Num]) -> Predicate<Num> {
    let nonzero = |number: Num| Predicate::sign(number, Signs::NONZERO);
    match &Vec::from_iter(parts.iter().filter(|part| !part.is_zero()))[..] {
        [x, y] => nonzero(x.square() + y.square()),
        parts => Predicate::any(parts.iter().map(|&part| nonzero(part.clone()))),
    }
}

/// Twice the signed area of each triangle that has the first point for a corner.
fn fan(points: &[&Point]) -> Vec<Num> {
    let arrow = |i: usize| points[0].to(points[i + 1]);
    Vec::from_iter(pairs(points.len() - 1).map(|(i, j)| arrow(i).cross(&arrow(j))))
}

impl Relation {
    /// What it says when it is asserted, or else denied. It must have been made for the real
    /// translation. `None` for contact of two conics and for very long sums of angles.
    pub(crate) fn predicate(&self, holds: bool) -> Option<Predicate<Num>> {
        if self.stronger.is_some() || self.angle_sum.is_some() {
            return None;
        }
        let is_equations =
            self.provisos.is_empty() && self.order.is_empty() && self.cases.is_none();
        if !holds && (is_equations || self.denies_equations) {
            return Some(not_all_zero(&self.zero));
        }
        let zero = self.zero.iter().map(|zero| (zero.clone(), Signs::ZERO));
        let signs = zero.chain(self.order.iter().cloned());
        let parts = (signs.map(|(number, signs)| Predicate::sign(number, signs)))
            .chain(self.provisos.iter().map(|(_, parts)| not_all_zero(parts)))
            .chain(self.cases.clone());
        let all = Predicate::all(parts);
        Some(if holds { all } else { !all })
    }

    pub(crate) fn exactly_collinear(points: &[&Point]) -> Self {
        Self::of(fan(points))
    }

    /// Seen from the first point, the rows (x, y, x² + y²) of the others have rank 2.
    pub(crate) fn exactly_concyclic(points: &[&Point]) -> Self {
        let arrows = points[1..].iter().map(|point| points[0].to(point));
        let rows = Vec::from_iter(arrows.map(|it| [it.x.clone(), it.y.clone(), it.norm()]));
        let minors = triples(rows.len()).map(|it| determinant(it.map(|i| rows[i].each_ref())));
        Self::of_rank_two(minors.collect(), fan(points))
    }

    /// The coefficients of the lines' equations have rank 2.
    pub(crate) fn exactly_concurrent(lines: &[&Line]) -> Self {
        let rows = Vec::from_iter(lines.iter().map(|line| line.linear()));
        let minor = |(i, j)| determinant([0, i + 1, j + 1].map(|k| rows[k].coefficients()));
        let sines = lines[1..]
            .iter()
            .map(|it| lines[0].direction.cross(&it.direction));
        Self::of_rank_two(pairs(rows.len() - 1).map(minor).collect(), sines.collect())
    }

    fn of_rank_two(minors: Vec<Num>, smaller_minors: Vec<Num>) -> Self {
        Self {
            denies_equations: true,
            ..Self::of(minors).provided(Nondegeneracy::Implied, smaller_minors)
        }
    }
}
