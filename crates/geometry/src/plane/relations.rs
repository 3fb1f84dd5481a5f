//! Relations between points and curves, as polynomials that vanish.

use porism_algebra::{Predicate, pairs, triples};

use super::angles::Angle;
use super::curves::Line;
use super::number::{Approximation, Num};
use super::order::{Inequality, is_met};
use super::{Point, margin};
use crate::nondegeneracy::Nondegeneracy;

/// A number that is positive, and whose square is the product of the `squares`.
#[derive(Clone, Debug)]
pub struct Positive {
    pub number: Num,
    pub squares: Vec<Num>,
}

/// Not every one of these numbers is zero.
pub(crate) type Proviso = (Nondegeneracy, Vec<Num>);

/// What a relation entails is not written down if it takes so many numbers.
const MOST_ENTAILED: usize = 32;

#[derive(Clone, Debug)]
pub struct Relation {
    pub zero: Vec<Num>,
    /// What the equations do not say: four points on a line satisfy the equation of `concyclic`.
    pub provisos: Vec<Proviso>,
    /// The provisos may be more than the relation needs: any three of its points would do for
    /// `concyclic`. If so, these are what it does entail.
    pub entailed: Option<Vec<Proviso>>,
    /// What to prove in its place, if the equations are too weak for a claim.
    pub stronger: Option<Box<Relation>>,
    pub positive: Option<Positive>,
    /// False if the relation says more than its equations, as in a sum of five angles.
    pub exact: bool,
    /// For an equation of ordinary angles, the difference of its sides.
    pub angle_sum: Option<Angle>,
    /// What it says of order and size. Outside the real translation, only the drawn values count.
    pub(crate) order: Vec<Inequality>,
    /// For the real translation: what else it says, where that takes a distinction of cases.
    pub(crate) cases: Option<Predicate<Num>>,
    /// Whether denying it denies its equations, as in "on no circle or line".
    pub(crate) denies_equations: bool,
}

/// The first candidate whose numbers are not all zero in the drawing, or else the first.
/// Any of them would make a correct proviso; this one also holds in the student's figure.
fn as_drawn<T>(mut candidates: impl Iterator<Item = (T, Vec<Num>)>) -> (T, Vec<Num>) {
    let holds = |parts: &[Num]| margin(parts) > Approximation::ROUNDING;
    let first = candidates
        .next()
        .expect("the table asks for enough arguments");
    if holds(&first.1) {
        first
    } else {
        candidates.find(|(_, parts)| holds(parts)).unwrap_or(first)
    }
}

fn others<T>(items: &[T], skipped: [usize; 3]) -> impl Iterator<Item = &T> {
    items
        .iter()
        .enumerate()
        .filter(move |(i, _)| !skipped.contains(i))
        .map(|(_, item)| item)
}

pub(super) fn determinant([a, b, c]: [[&Num; 3]; 3]) -> Num {
    let minor = |i: usize, j: usize| b[i] * c[j] - b[j] * c[i];
    a[0] * minor(1, 2) - a[1] * minor(0, 2) + a[2] * minor(0, 1)
}

impl Relation {
    pub fn of(zero: Vec<Num>) -> Self {
        Self {
            zero,
            provisos: Vec::new(),
            positive: None,
            exact: true,
            angle_sum: None,
            entailed: None,
            stronger: None,
            order: Vec::new(),
            cases: None,
            denies_equations: false,
        }
    }

    pub(super) fn provided(mut self, meaning: Nondegeneracy, parts: Vec<Num>) -> Self {
        self.provisos.push((meaning, parts));
        self
    }

    /// The same with a proviso that was chosen among others. It entails that not all the `parts` are zero.
    fn choosing(self, (meaning, chosen): Proviso, parts: impl Iterator<Item = Num>) -> Self {
        let parts = Vec::from_iter(parts.take(MOST_ENTAILED));
        let is_whole = (1..MOST_ENTAILED).contains(&parts.len());
        Self {
            entailed: Some(Vec::from_iter(
                is_whole.then_some((Nondegeneracy::Implied, parts)),
            )),
            ..self.provided(meaning, chosen)
        }
    }

    pub fn as_claim(&self) -> &Self {
        self.stronger.as_deref().unwrap_or(self)
    }

    /// What must be brought to zero for the drawing to satisfy the equations.
    pub(crate) fn gaps(&self) -> Vec<Approximation> {
        match &self.angle_sum {
            Some(gap) => vec![Approximation {
                value: gap.drawn(),
                scale: 180.0,
            }],
            None => self.zero.iter().map(|zero| zero.drawn).collect(),
        }
    }

    pub fn holds_as_drawn(&self) -> bool {
        let contact = self
            .stronger
            .as_ref()
            .and_then(|claim| claim.positive.as_ref());
        self.gaps().iter().all(|gap| gap.looks_zero())
            && self.order.iter().all(is_met)
            && contact.is_none_or(|it| it.number.value() > 0.0 || it.number.drawn.looks_zero())
            && self
                .provisos
                .iter()
                .all(|(_, parts)| margin(parts) > Approximation::ROUNDING)
    }

    pub(crate) fn collinear(points: &[&Point]) -> Self {
        match points {
            [] | [_] | [_, _] => return Self::of(Vec::new()),
            [a, b, c] => return Self::of(vec![a.to(b).cross(&a.to(c))]),
            _ => {}
        }
        let ((i, j), parts) =
            as_drawn(pairs(points.len()).map(|(i, j)| ((i, j), points[i].to(points[j]).parts())));
        let (a, b) = (points[i], points[j]);
        let zero = others(points, [i, j, j]).map(|p| a.to(b).cross(&a.to(p)));
        Self::of(zero.collect()).choosing(
            (Nondegeneracy::apart(a.id, b.id), parts),
            std::iter::empty(),
        )
    }

    /// The angles that AB makes at C and at any other point are equal, modulo 180°.
    pub(crate) fn concyclic(points: &[&Point]) -> Self {
        let area =
            |[i, j, k]: [usize; 3]| vec![points[i].to(points[j]).cross(&points[i].to(points[k]))];
        let (base, parts) = as_drawn(triples(points.len()).map(|triple| (triple, area(triple))));
        let [a, b, c] = base.map(|i| points[i]);
        let seen_from = |p: &Point| p.to(a).turn_to(&p.to(b));
        let zero = others(points, base).map(|p| seen_from(c).cross(&seen_from(p)));
        let areas = pairs(points.len() - 1).flat_map(|(i, j)| area([0, i + 1, j + 1]));
        Self::of(zero.collect())
            .choosing((Nondegeneracy::triangle([a.id, b.id, c.id]), parts), areas)
    }

    pub(crate) fn concurrent(lines: &[&Line]) -> Self {
        let crossing =
            |(i, j): (usize, usize)| ((i, j), vec![lines[i].direction.cross(&lines[j].direction)]);
        let ((i, j), parts) = as_drawn(pairs(lines.len()).map(crossing));
        let (l, m) = (lines[i].linear(), lines[j].linear());
        let zero = others(lines, [i, j, j]).map(|n| {
            determinant([
                n.linear().coefficients(),
                l.coefficients(),
                m.coefficients(),
            ])
        });
        let sines = (1..lines.len()).flat_map(|k| crossing((0, k)).1);
        Self::of(zero.collect()).choosing(
            (Nondegeneracy::crossing(lines[i].id, lines[j].id), parts),
            sines,
        )
    }

    pub(crate) fn distinct(points: &[&Point]) -> Self {
        pairs(points.len())
            .map(|(i, j)| (points[i], points[j]))
            .fold(Self::of(Vec::new()), |relation, (a, b)| {
                relation.provided(Nondegeneracy::apart(a.id, b.id), a.to(b).parts())
            })
    }

    pub(crate) fn congruent(first: [&Point; 3], second: [&Point; 3]) -> Self {
        Self::of(
            sides(first)
                .iter()
                .zip(sides(second))
                .map(|(s, t)| s - t)
                .collect(),
        )
    }

    pub(crate) fn similar(first: [&Point; 3], second: [&Point; 3]) -> Self {
        let (s, t) = (sides(first), sides(second));
        let zero = [1, 2].map(|i| &s[0] * &t[i] - &s[i] * &t[0]);
        [first, second]
            .iter()
            .fold(Self::of(zero.to_vec()), |relation, [a, b, _]| {
                relation.provided(Nondegeneracy::apart(a.id, b.id), a.to(b).parts())
            })
    }
}

fn sides([a, b, c]: [&Point; 3]) -> [Num; 3] {
    [a.to(b).norm(), b.to(c).norm(), c.to(a).norm()]
}
