//! What a textbook would say beside its polynomials: what the variables are, and where each
//! equation comes from.

use std::rc::Rc;

use porism_algebra::Polynomial;

use crate::evaluation::Evaluation;
use crate::figure::Figure;
use crate::id::Id;
use crate::plane::Purpose;
use crate::plane::number::Expr;
use crate::table::entry::Kind;

/// A formula is shown as a sum of at most so many products.
const MOST_SUMMANDS: usize = 8;

/// Its lists run beside those of a [`Statement`](porism_algebra::Statement).
#[derive(Clone, Debug, Default)]
pub struct Gloss {
    pub claim: Option<Id>,
    /// The point at the origin, and the one on the x-axis.
    pub base: Vec<String>,
    pub variables: Vec<Meaning>,
    /// The definition of each point that has no variables of its own, such as a midpoint.
    pub points: Vec<Option<String>>,
    pub equations: Vec<Note>,
    pub inequations: Vec<Note>,
    pub claims: Vec<Note>,
}

/// What a variable stands for.
#[derive(Clone, Debug)]
pub struct Meaning {
    /// Such as "the length AB".
    pub words: String,
    /// The named points that it speaks of.
    pub points: Vec<String>,
    /// Its place among the [`Coordinates`](super::textbook::Coordinates) of any drawing.
    pub slot: usize,
    pub drawn: f64,
    /// For a coordinate of a point that has two variables: that point, and the slots of both.
    pub point: Option<(String, [usize; 2])>,
}

/// Where a polynomial comes from.
#[derive(Clone, Debug, Default)]
pub struct Note {
    /// The named points that a condition or an auxiliary variable speaks of.
    pub points: Vec<String>,
    /// A sentence such as "Both coordinates agree.", or nothing.
    pub reason: &'static str,
    /// A multiple of the polynomial, before it was multiplied out. It is empty if that is long.
    pub working: Vec<Summand>,
    /// Whether it comes from an object with no name, whose words are not a sentence.
    pub is_nameless: bool,
    /// The variable that it defines, if it says nothing about the figure.
    pub defines: Option<usize>,
}

/// A product that is added or subtracted.
#[derive(Clone, Debug)]
pub struct Summand<F = Polynomial> {
    pub is_subtracted: bool,
    pub factors: Vec<F>,
}

/// The outermost sum of products in a formula, such as the two halves of a determinant.
/// With `opens_all`, the sums that it was built from are opened too, if that leaves it short.
pub(super) fn summands(formula: &Rc<Expr>, opens_all: bool) -> Vec<Summand<Rc<Expr>>> {
    let (mut waiting, mut found) = (vec![(false, formula)], Vec::new());
    while let Some((is_subtracted, part)) = waiting.pop() {
        let factors = match &**part {
            _ if found.len() + waiting.len() >= MOST_SUMMANDS => {
                return if opens_all {
                    summands(formula, false)
                } else {
                    Vec::new()
                };
            }
            Expr::Shared(inner) if opens_all => {
                waiting.push((is_subtracted, inner));
                continue;
            }
            Expr::Sum(a, b) | Expr::Difference(a, b) => {
                let is_difference = matches!(**part, Expr::Difference(..));
                waiting.extend([(is_subtracted != is_difference, b), (is_subtracted, a)]);
                continue;
            }
            Expr::Product(a, b) => vec![a.clone(), b.clone()],
            _ => vec![part.clone()],
        };
        found.push(Summand {
            is_subtracted,
            factors,
        });
    }
    found
}

impl Figure {
    pub(super) fn meaning(&self, evaluation: &Evaluation, slot: usize) -> Meaning {
        let variable = &evaluation.plane.variables[slot];
        let is_coordinate = |slot: usize, axis: usize| {
            evaluation.plane.variables.get(slot).is_some_and(|other| {
                other.owner == variable.owner
                    && matches!(other.purpose, Purpose::Coordinate(own) if own == axis)
            })
        };
        // The two coordinates of a point are made one after the other.
        let firsts = [slot, slot.wrapping_sub(1)].into_iter();
        let mut firsts = firsts.filter(|&x| is_coordinate(x, 0) && is_coordinate(x + 1, 1));
        let point = |x: usize| (self.holder(evaluation, slot), [x, x + 1]);
        Meaning {
            words: self.variable_words(evaluation, slot),
            points: match &variable.purpose {
                Purpose::Measure(ends) => self.named_points(ends),
                _ => self.named_points(&[variable.owner]),
            },
            slot,
            drawn: variable.drawn,
            point: firsts.next().map(point),
        }
    }

    /// Each of these objects that is a named point, and for any other, those that it is built from.
    pub(super) fn named_points(&self, objects: &[Id]) -> Vec<String> {
        let mut wanted = std::collections::BTreeSet::from_iter(objects.iter().copied());
        let mut names = Vec::new();
        while let Some(id) = wanted.pop_last() {
            match self.name(id).filter(|_| self.kind(id) == Kind::Point) {
                Some(name) => names.insert(0, name.to_owned()),
                None => wanted.extend(self.arguments(id)),
            }
        }
        names
    }
}
