//! Random statements with picked hypotheses.
//!
//! Claims taken at random are nearly all false. So a real figure is found first, and most claims are
//! picked among the relations that hold in it: as theorems, on its family only, or by accident.

use fastrand::Rng;

use crate::relation::{Kind, Relation};
use crate::search::{on_grid, scattered};
use crate::statement::{Construction, Figure, Point, Statement};

/// How many relations are tried in search of one that holds.
const CANDIDATES: usize = 200;

/// A statement, and a figure that fits it unless hypotheses were added to make it clash.
pub(crate) fn statement(random: &mut Rng) -> (Statement, Figure) {
    loop {
        if let Some(found) = attempt(random) {
            return found;
        }
    }
}

fn attempt(random: &mut Rng) -> Option<(Statement, Figure)> {
    let count = [3, 4, 4, 4, 4, 5, 5, 5, 6][random.usize(..9)];
    let mut statement = Statement {
        points: Vec::from_iter((0..count).map(|earlier| point(earlier, random))),
        has_triangle: random.bool(),
        hypotheses: Vec::new(),
        claim: Relation::new(Kind::Same, &[0, 1]),
    };
    let figure = match random.u8(0..3) {
        0 => pick_from_grid(&mut statement, random)?,
        _ => pick_at_random(&mut statement, random),
    };
    for index in 3..count {
        if random.u8(0..3) > 0 {
            restate(&mut statement, index);
        }
    }
    if !statement.fits(&figure) || !figure.has_distinct_points() {
        return None;
    }
    statement.claim = match random.u8(0..5) {
        0 => fresh(&statement, random, |_| true)?,
        _ => fresh(&statement, random, |claim| figure.satisfies(claim))?,
    };
    if random.u8(0..10) == 0 {
        let clash = clash(&statement, random)?;
        statement.hypotheses.push(clash);
    }
    is_worth_trying(&statement).then_some((statement, figure))
}

fn point(earlier: usize, random: &mut Rng) -> Point {
    use Construction::*;
    if earlier < 3 {
        return Point::FREE;
    }
    let (construction, parents) = match random.u8(0..20) {
        0 | 1 => (OnLine, 2),
        2 | 3 => (OnCircle, 2),
        4 | 5 => (Midpoint, 2),
        6 | 7 => (Foot, 3),
        8 => (Reflection, 3),
        9 => (Centroid, 3),
        10 => (Circumcentre, 3),
        11 => (Orthocentre, 3),
        12 => (Incentre, 3),
        13..16 if earlier > 3 => (Intersection, 4),
        _ => (Free, 0),
    };
    let mut from = Vec::from_iter(0..earlier);
    random.shuffle(&mut from);
    from.truncate(parents);
    Point { construction, from }
}

/// A relation that is wanted, and is not among the hypotheses.
fn fresh(
    statement: &Statement,
    random: &mut Rng,
    is_wanted: impl Fn(&Relation) -> bool,
) -> Option<Relation> {
    let is_new = |new: &Relation| !statement.hypotheses.iter().any(|old| old.resembles(new));
    (0..CANDIDATES)
        .filter_map(|_| Relation::random(Kind::random(random), statement.points.len(), random))
        .find(|relation| is_wanted(relation) && is_new(relation))
}

/// Draws a special figure, and assumes some of what is true of it. Such hypotheses often depend on
/// each other.
fn pick_from_grid(statement: &mut Statement, random: &mut Rng) -> Option<Figure> {
    let figure = statement.figure(on_grid(statement.points.len(), random));
    if !statement.fits(&figure) || !figure.has_distinct_points() {
        return None;
    }
    for _ in 0..random.u8(1..=4) {
        let hypothesis = fresh(statement, random, |relation| figure.satisfies(relation))?;
        statement.hypotheses.push(hypothesis);
    }
    Some(figure)
}

/// Assumes relations at random, and moves the points to meet them.
fn pick_at_random(statement: &mut Statement, random: &mut Rng) -> Figure {
    for _ in 0..random.u8(0..=3) {
        let hypothesis = fresh(statement, random, |_| true);
        statement.hypotheses.extend(hypothesis);
    }
    statement.settle(scattered(statement.points.len(), random))
}

/// Frees a constructed point, and assumes what its construction gave.
fn restate(statement: &mut Statement, p: usize) {
    use Kind::{Collinear, DirectedAngles, Equal, EqualAngles, Midpoint, Perpendicular};
    let (point, new) = (&statement.points[p], Relation::new);
    let hypotheses = match (point.construction, &point.from[..]) {
        (Construction::OnLine, &[a, b]) => vec![new(Collinear, &[a, b, p])],
        (Construction::OnCircle, &[o, a]) => vec![new(Equal, &[o, a, o, p])],
        (Construction::Midpoint, &[a, b]) if a < b => vec![new(Midpoint, &[p, a, b])],
        (Construction::Midpoint, &[a, b]) => {
            vec![new(Collinear, &[a, p, b]), new(Equal, &[p, a, p, b])]
        }
        (Construction::Reflection, &[a, b, c]) => {
            vec![new(Equal, &[b, a, b, p]), new(Equal, &[c, a, c, p])]
        }
        (Construction::Foot, &[a, b, c]) => vec![
            new(Collinear, &[b, c, p]),
            new(Perpendicular, &[a, p, b, c]),
        ],
        (Construction::Intersection, &[a, b, c, d]) => {
            vec![new(Collinear, &[a, b, p]), new(Collinear, &[c, d, p])]
        }
        (Construction::Circumcentre, &[a, b, c]) => {
            vec![new(Equal, &[p, a, p, b]), new(Equal, &[p, b, p, c])]
        }
        (Construction::Orthocentre, &[a, b, c]) => vec![
            new(Perpendicular, &[a, p, b, c]),
            new(Perpendicular, &[b, p, a, c]),
        ],
        (Construction::Incentre, &[a, b, c]) => {
            let kind = if a < b { EqualAngles } else { DirectedAngles };
            vec![
                new(kind, &[b, a, p, p, a, c]),
                new(kind, &[a, b, p, p, b, c]),
            ]
        }
        _ => return,
    };
    statement.hypotheses.extend(hypotheses);
    statement.points[p] = Point::FREE;
}

/// One more hypothesis about the points of another, which it often contradicts.
fn clash(statement: &Statement, random: &mut Rng) -> Option<Relation> {
    let other = random.choice(&statement.hypotheses)?;
    fresh(statement, random, |relation| {
        relation.points.iter().all(|p| other.points.contains(p))
    })
}

/// Whether it has a hypothesis, and uses every point. Porism ignores a point that nothing depends
/// on, so a counterexample need not place it.
pub(crate) fn is_worth_trying(statement: &Statement) -> bool {
    let relations = statement.hypotheses.iter().chain([&statement.claim]);
    let parents = statement.points.iter().flat_map(|point| &point.from);
    let used = Vec::from_iter(relations.flat_map(|r| &r.points).chain(parents));
    !statement.hypotheses.is_empty() && (0..statement.points.len()).all(|p| used.contains(&&p))
}
