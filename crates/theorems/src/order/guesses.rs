//! The simple relations among a figure's points, from which a description is chosen.
//!
//! They are listed with no regard to the claim. Figures in floating point sift them, and whichever
//! is shown has been proved to say what it is shown to say.

use porism_algebra::{pairs, triples};
use porism_geometry::{Figure, Id, Kind, Layout};

use super::ask::layout_for;
use crate::term::{Term, call, of_two};

/// Relations are sought among only so many points, the placed ones first.
const MOST_POINTS: usize = 6;

/// The named points among some objects.
pub(super) fn named_points(figure: &Figure, objects: &[Id]) -> Vec<Id> {
    let is_named = |&id: &Id| figure.kind(id) == Kind::Point && figure.name(id).is_some();
    let mut points = Vec::from_iter(objects.iter().copied().filter(is_named));
    points.sort_by_key(|&id| !figure.is_movable(id));
    points.truncate(MOST_POINTS);
    points.sort_unstable();
    points
}

fn triangles(points: &[Id]) -> Vec<[Id; 3]> {
    Vec::from_iter(triples(points.len()).map(|t| t.map(|i| points[i])))
}

/// Each three points, with each of them in the middle.
pub(crate) fn corners(points: &[Id]) -> Vec<[Id; 3]> {
    let turns = |[a, b, c]: [Id; 3]| [[b, a, c], [a, b, c], [a, c, b]];
    triangles(points).into_iter().flat_map(turns).collect()
}

/// Each triangle, after each other point.
fn points_and_triangles(points: &[Id]) -> Vec<[Id; 4]> {
    let with_others = |[a, b, c]: [Id; 3]| {
        let others = points.iter().filter(move |p| ![a, b, c].contains(p));
        others.map(move |&p| [p, a, b, c])
    };
    triangles(points)
        .into_iter()
        .flat_map(with_others)
        .collect()
}

/// Each four points, in their three cyclic orders.
fn quadrilaterals(points: &[Id]) -> Vec<[Id; 4]> {
    let rising = points_and_triangles(points).into_iter();
    let orders = |[a, b, c, d]: [Id; 4]| [[a, b, c, d], [a, b, d, c], [a, c, b, d]];
    rising.filter(|[p, a, ..]| p < a).flat_map(orders).collect()
}

fn lengths(name: &'static str, [a, b, c, d]: [Id; 4]) -> Term {
    of_two(name, call("distance", &[a, b]), call("distance", &[c, d]))
}

/// Hypotheses of order, the plainest kinds first.
pub(crate) fn of_order(figure: &Figure, objects: &[Id]) -> Vec<Term> {
    let points = &named_points(figure, objects);
    let is_disc = |&&id: &&Id| figure.kind(id) == Kind::Circle && figure.name(id).is_some();
    let mut terms = Vec::new();
    terms.extend(corners(points).iter().map(|p| call("between", p)));
    terms.extend((points_and_triangles(points).iter()).map(|p| call("inside", p)));
    terms.extend(triangles(points).iter().map(|p| call("acute", p)));
    terms.extend(quadrilaterals(points).iter().map(|p| call("convex", p)));
    for &circle in objects.iter().filter(is_disc).take(MOST_POINTS) {
        terms.extend(points.iter().map(|&p| call("inside", &[p, circle])));
    }
    for [p, a, b, c] in points_and_triangles(points) {
        for [q, a, b] in [[a, b, c], [b, a, c], [c, a, b]] {
            let arguments = vec![Term::Named(q), Term::Named(p), call("line", &[a, b])];
            terms.extend((q < p).then_some(Term::Call("same_side", arguments)));
        }
    }
    for [a, b, c] in corners(points) {
        let angle = |name| of_two(name, call("angle", &[a, b, c]), Term::Degrees(90));
        terms.extend([">", "<"].map(angle));
        terms.extend([">", "<"].map(|name| lengths(name, [b, a, b, c])));
    }
    terms
}

/// The ways in which a figure may be special, the strongest kinds first.
pub(crate) fn of_special_figures(points: &[Id]) -> Vec<Term> {
    let (fours, threes) = (quadrilaterals(points), corners(points));
    let is_at = |point: Id, place: Term| of_two("=", Term::Named(point), place);
    let mut terms = Vec::new();
    terms.extend(fours.iter().map(|p| call("square", p)));
    terms.extend(triangles(points).iter().map(|p| call("equilateral", p)));
    terms.extend(pairs(points.len()).map(|(i, j)| call("=", &[points[i], points[j]])));
    terms.extend((threes.iter()).map(|&[a, m, b]| is_at(m, call("midpoint", &[a, b]))));
    for centre in ["centroid", "circumcenter", "incenter", "orthocenter"] {
        let all = points_and_triangles(points).into_iter();
        terms.extend(all.map(|[p, corners @ ..]| is_at(p, call(centre, &corners))));
    }
    if points.len() == 6 {
        terms.extend(["congruent", "similar"].map(|name| call(name, points)));
    }
    for shape in ["rectangle", "rhombus", "parallelogram"] {
        terms.extend(fours.iter().map(|p| call(shape, p)));
    }
    terms.extend(threes.iter().map(|p| call("between", p)));
    terms.extend(threes.iter().map(|&[a, b, c]| lengths("=", [b, a, b, c])));
    terms.extend((threes.iter()).map(|p| of_two("=", call("angle", p), Term::Degrees(90))));
    terms.extend(triangles(points).iter().map(|p| call("collinear", p)));
    terms.extend(fours.iter().step_by(3).map(|p| call("concyclic", p)));
    for &[a, b, c, d] in &fours {
        let diagonals = |name| of_two(name, call("line", &[a, c]), call("line", &[b, d]));
        terms.extend(["perpendicular", "parallel"].map(diagonals));
        terms.push(lengths("=", [a, c, b, d]));
    }
    terms.extend(fours.iter().map(|p| call("convex", p)));
    terms
}

/// Whether each relation looks true in a figure. One that names what does not exist does not.
pub(crate) fn truths(figure: &Figure, relations: &[Id], layout: &Layout) -> Vec<bool> {
    let objects = figure.ancestry(relations.iter().copied());
    let sketch = figure.sketch(&objects, &layout_for(figure, layout));
    let holds = |&id: &Id| !sketch.undefined.contains(&id) && sketch.relation(id).holds_as_drawn();
    relations.iter().map(holds).collect()
}

/// Those of the relations that look true in a figure, or with `holds` false, those that do not.
pub(super) fn sifted(figure: &Figure, relations: &[Id], layout: &Layout, holds: bool) -> Vec<Id> {
    let marked = relations.iter().zip(truths(figure, relations, layout));
    Vec::from_iter(marked.filter_map(|(&id, truth)| (truth == holds).then_some(id)))
}

/// A relation as part of a sentence.
pub(crate) fn phrase(figure: &Figure, relation: Id) -> String {
    match *figure.arguments(relation) {
        [point, place] if figure.kind(place) == Kind::Point && figure.name(place).is_none() => {
            format!("{} is {}", figure.words(point), figure.definition(place))
        }
        // The sheet may have a name for one side and not for the other.
        [left, right] if figure.sides(relation).is_some() => {
            let sign = figure.construction(relation).map_or("", |entry| entry.name);
            format!(
                "{} {sign} {}",
                figure.definition(left),
                figure.definition(right)
            )
        }
        _ => figure.definition(relation),
    }
}
