//! Every construction, measurement and relation of the language.
//!
//! One entry gives a construction its names in sheets, its tool on the page, its notation, its
//! equations, the school formula by which verdicts are reviewed, and what is drawn to explain it.
//! A name may have several entries, for different kinds of argument.

pub(crate) mod entry;

use porism_algebra::Signs;

use crate::id::Id;
use crate::misuse::Misuse;
use crate::plane::angles::Angle;
use crate::plane::conics::Conic;
use crate::plane::curves::{Curve, Line, Reach as Ends};
use crate::plane::maps::Map;
use crate::plane::number::Vector;
use crate::plane::quantities::Quantity;
use crate::plane::relations::Relation;
use crate::plane::trigonometry::Ratio;
use crate::plane::{Point, Value};
use crate::school::{Place, Real, curves};
use crate::strokes::{Straight, Stroke};
use entry::{Construction, Group, Slot};

use Construction as C;
use Group::{Curves, Lines, Maps, Measures, Operators, Order, Points, Relations, Shapes};
use Slot::{
    Angle as A, Circle as O, Conic as N, Curve as K, Line as L, Point as P, Quantity as Q,
    Shape as X,
};
use Straight::{Object, Through};
use Stroke::{
    Aid, Bisects, Collinear, Concyclic, Corner, Equal, EqualLengths, Incidence, Join, Length,
    Parallel, Perpendicular, Polygon, Reach, Sides, Turn,
};

type Built = Result<Value, Misuse>;

fn point(point: Point) -> Built {
    Ok(Value::Point(point))
}

fn line(line: Line) -> Built {
    Ok(Value::Curve(Curve::Line(line)))
}

fn curve(curve: Curve) -> Built {
    Ok(Value::Curve(curve))
}

fn conic(conic: Conic) -> Built {
    curve(Curve::Conic(Box::new(conic)))
}

fn quantity(quantity: Quantity) -> Built {
    Ok(Value::Quantity(quantity))
}

fn outline(_: Id, corners: &[Id]) -> Vec<Stroke> {
    vec![Sides(corners.to_vec())]
}

fn relation(relation: Relation) -> Built {
    Ok(Value::Relation(relation))
}

/// The table. Free points, numbers and degrees have no arguments, and come from
/// [`Figure`](crate::Figure) itself. The operators are `+ - * / ^ = < <= > >=`, and `-` with one argument.
#[rustfmt::skip]
pub static CONSTRUCTIONS: &[Construction] = &[
    C::new(Points, "on", "Point on a curve", &[K], "a point on {0}",
        |p, a| point(p.sliding_point(a.curve(0))),
        |e| e.confined(e.placed(1))).near().also("pointon")
        .shown(|it, a| vec![Incidence(a[0], vec![it])])
        .because("Its coordinates satisfy the equation of the curve."),
    C::new(Points, "midpoint", "Midpoint", &[P, P], "the midpoint of {0}{1}",
        |p, a| point(p.mean(&a.points())),
        |e| e.mean())
        .shown(|it, a| vec![Sides(a.to_vec()), EqualLengths([[a[0], it], [it, a[1]]])]),
    C::new(Points, "foot", "Foot of a perpendicular", &[P, L], "the foot of {0} on {1}",
        |p, a| point(p.foot(&a.point(0).at, a.line(1))),
        |e| e.foot())
        .shown(|it, a| vec![Incidence(a[1], vec![it]), Aid(a[0], it), Perpendicular([Through(a[0], it), Object(a[1])])])
        .because("It is on the line, and on the perpendicular to it. Each gives a linear equation."),
    C::new(Points, "intersect", "Intersection", &[K, K], "{0} ∩ {1}",
        |p, a| point(p.intersection(a.curve(0), a.curve(1))),
        |e| e.confined(e.intersection())).near().distinct().also("intersection")
        .shown(|it, a| vec![Incidence(a[0], vec![it]), Incidence(a[1], vec![it])])
        .because("It is on both curves, so its coordinates satisfy an equation for each."),
    C::new(Points, "other_intersection", "Other intersection", &[K, K, P], "{0} ∩ {1}, other than {2}",
        |p, a| point(p.other_intersection(a.curve(0), a.curve(1), a.point(2))?),
        |e| e.confined(e.other_intersection())).near().distinct()
        .shown(|it, a| vec![Incidence(a[0], vec![it, a[2]]), Incidence(a[1], vec![it, a[2]])])
        .because("It is the far end of a chord whose near end is known. That takes two linear equations: one for the chord’s line, and one for its length."),
    C::new(Points, "centroid", "Centroid", &[P, P, P], "the centroid of {0}{1}{2}",
        |p, a| point(p.mean(&a.points())),
        |e| e.mean())
        .shown(outline),
    C::new(Points, "orthocenter", "Orthocentre", &[P, P, P], "the orthocentre of {0}{1}{2}",
        |p, a| point(p.orthocentre(a.triple(0))),
        |e| e.orthocentre()).distinct().also("orthocentre")
        .shown(outline)
        .because("It is on two altitudes. Each gives a linear equation."),
    C::new(Points, "circumcenter", "Circumcentre", &[P, P, P], "the circumcentre of {0}{1}{2}",
        |p, a| point(p.circumcentre(a.triple(0))),
        |e| e.circumcentre_point()).distinct().also("circumcentre")
        .shown(outline)
        .because("It is on the perpendicular bisectors of two sides. Each gives a linear equation."),
    C::new(Points, "incenter", "Incentre", &[P, P, P], "the incentre of {0}{1}{2}",
        |p, a| point(p.incentre(a.triple(0), 1)),
        |e| e.incentre(1.0)).distinct().also("incentre")
        .shown(outline)
        .because("It is the mean of the corners, each weighted by the length of the opposite side."),
    C::new(Points, "excenter", "Excentre", &[P, P, P], "the excentre of {0}{1}{2} facing {0}",
        |p, a| point(p.incentre(a.triple(0), -1)),
        |e| e.incentre(-1.0)).distinct().also("excentre")
        .shown(outline)
        .because("It is the mean of the corners, each weighted by the length of the opposite side, with one weight negative."),
    C::new(Points, "center", "Centre", &[N], "the centre of {0}",
        |p, a| point(p.centre(a.curve(0))),
        |e| e.middle()).also("centre")
        .because("At the centre, both partial derivatives of the curve’s equation are 0."),
    C::new(Points, "point_of_contact", "Point of contact", &[P, N], "a point where a tangent from {0} touches {1}",
        |p, a| point(p.point_of_contact(a.point(0), a.curve(1))),
        |e| e.point_of_contact()).near()
        .shown(|it, a| vec![Incidence(a[1], vec![it]), Aid(a[0], it)])
        .because("It is on the curve, and on the polar of the point that the tangent comes from."),

    C::new(Lines, "line", "Line", &[P, P], "{0}{1}",
        |p, a| line(p.join(a.point(0), a.point(1))),
        |e| e.join()).distinct()
        .shown(|it, a| vec![Join(a[0], a[1]), Incidence(it, a.to_vec())]),
    C::new(Lines, "segment", "Segment", &[P, P], "the segment {0}{1}",
        |p, a| line(Line { reach: Ends::Segment, ..p.join(a.point(0), a.point(1)) }),
        |e| e.stretch(1.0)).distinct().in_full()
        .shown(|it, a| vec![Join(a[0], a[1]), Incidence(it, a.to_vec())]),
    C::new(Lines, "ray", "Ray", &[P, P], "the ray {0}{1}",
        |p, a| line(Line { reach: Ends::Ray, ..p.join(a.point(0), a.point(1)) }),
        |e| e.stretch(f64::INFINITY)).distinct()
        .shown(|it, a| vec![Stroke::Ray(a[0], a[1]), Incidence(it, a.to_vec())]),
    C::new(Lines, "parallel_line", "Parallel line", &[P, L], "the parallel to {1} through {0}",
        |p, a| line(p.line(&a.point(0).at, &a.line(1).direction)),
        |e| curves::line(e.point(0), e.line(1).along))
        .shown(|it, a| vec![Incidence(it, vec![a[0]]), Parallel([Object(it), Object(a[1])])]),
    C::new(Lines, "perpendicular_line", "Perpendicular line", &[P, L], "the perpendicular to {1} through {0}",
        |p, a| line(p.line(&a.point(0).at, &a.line(1).direction.normal())),
        |e| curves::line(e.point(0), e.line(1).along * Place::I)).also("orthogonalline")
        .shown(|it, a| vec![Incidence(it, vec![a[0]]), Perpendicular([Object(it), Object(a[1])])]),
    C::new(Lines, "perpendicular_bisector", "Perpendicular bisector", &[P, P], "the perpendicular bisector of {0}{1}",
        |p, a| line(p.perpendicular_bisector(a.point(0), a.point(1))),
        |e| e.perpendicular_bisector()).distinct().also("linebisector")
        .shown(|it, a| vec![Sides(a.to_vec()), Perpendicular([Object(it), Through(a[0], a[1])])]),
    C::new(Lines, "angle_bisector", "Angle bisector", &[P, P, P], "the bisector of ∠{0}{1}{2}",
        |p, a| line(p.angle_bisector(a.triple(0))),
        |e| e.angle_divider(2)).distinct().also("angularbisector")
        .shown(|it, a| [Stroke::arms(a), vec![Incidence(it, vec![a[1]]), Bisects([a[0], a[1], a[2]])]].concat()),
    C::new(Lines, "angle_trisector", "Angle trisector", &[P, P, P], "the trisector of ∠{0}{1}{2} next to {1}{0}",
        |p, a| line(p.angle_trisector(a.triple(0))),
        |e| e.angle_divider(3)).distinct()
        .shown(|it, a| [Stroke::arms(a), vec![Incidence(it, vec![a[1]])]].concat()),
    C::new(Lines, "tangent_line", "Tangent", &[P, N], "the tangent to {1} at {0}",
        |p, a| line(p.tangent_at(a.point(0), a.curve(1))),
        |e| e.tangent_at(e.point(0)))
        .shown(|it, a| vec![Incidence(it, vec![a[0]])]),
    C::new(Lines, "tangent_line", "Tangent from a point", &[P, N, P], "a tangent from {0} to {1}",
        |p, a| line(p.tangent_from(a.point(0), a.curve(1), a.point(2))),
        |e| e.tangent_at(e.point(2))).in_full()
        .shown(|it, a| vec![Incidence(it, vec![a[0], a[2]])]),
    C::new(Lines, "polar", "Polar", &[P, N], "the polar of {0} in {1}",
        |p, a| line(p.polar(a.point(0), a.curve(1))),
        |e| e.polar_of(e.point(0)))
        .because("We fix the line by its point nearest to the pole, which is on it and on the perpendicular to it."),
    C::new(Lines, "radical_axis", "Radical axis", &[O, O], "the radical axis of {0} and {1}",
        |p, a| line(p.radical_axis(a.circle(0), a.circle(1))),
        |e| e.radical_axis()).distinct()
        .because("Its equation is the difference of the circles’. We fix it by the point where it meets the line of centres."),

    C::new(Curves, "circle", "Circle about a centre", &[P, P], "the circle about {0} through {1}",
        |p, a| curve(Curve::Circle(p.circle_about(a.point(0), a.point(1)))),
        |e| e.circle(e.point(0), (e.point(1) - e.point(0)).norm())).distinct()
        .shown(|it, a| vec![Incidence(it, vec![a[1]])]),
    C::new(Curves, "circle", "Circle with a radius", &[P, Q], "the circle about {0} of radius {1}",
        |p, a| curve(Curve::Circle(p.circle_of_length(a.point(0), a.quantity(1), a.ids[1]))),
        |e| e.circle(e.point(0), e.quantity(1).value)),
    C::new(Curves, "circle", "Circle through three points", &[P, P, P], "the circle {0}{1}{2}",
        |p, a| curve(Curve::Circle(p.circumcircle(a.triple(0)))),
        |e| e.circumcircle()).distinct().also("circumcircle")
        .shown(|it, a| vec![Incidence(it, a.to_vec())])
        .because("Its centre is on the perpendicular bisectors of two chords. Each gives a linear equation."),
    C::new(Curves, "incircle", "Incircle", &[P, P, P], "the incircle of {0}{1}{2}",
        |p, a| curve(Curve::Circle(p.incircle(a.triple(0), 1))),
        |e| e.incircle(1.0)).distinct().shown(outline)
        .because("Its centre is the mean of the corners, each weighted by the opposite side. Its radius reaches the foot of that on the first side."),
    C::new(Curves, "excircle", "Excircle", &[P, P, P], "the excircle of {0}{1}{2} facing {0}",
        |p, a| curve(Curve::Circle(p.incircle(a.triple(0), -1))),
        |e| e.incircle(-1.0)).distinct().shown(outline)
        .because("Its centre is the mean of the corners, each weighted by the opposite side, with one weight negative. Its radius reaches the foot of that on the first side."),
    C::new(Curves, "parabola", "Parabola", &[P, L], "the parabola with focus {0} and directrix {1}",
        |p, a| conic(p.parabola(a.point(0), a.line(1))),
        |e| e.parabola())
        .because("Its equation needs the foot of the focus on the directrix, which is on two lines."),
    C::new(Curves, "ellipse", "Ellipse", &[P, P, P], "the ellipse with foci {0} and {1} through {2}",
        |p, a| conic(p.central_conic(a.triple(0), 1, Some(a.ids[2]))),
        |e| e.ellipse(1.0)).distinct()
        .shown(|it, a| vec![Incidence(it, vec![a[2]])]),
    C::new(Curves, "hyperbola", "Hyperbola", &[P, P, P], "the hyperbola with foci {0} and {1} through {2}",
        |p, a| conic(p.central_conic(a.triple(0), -1, Some(a.ids[2]))),
        |e| e.ellipse(-1.0)).distinct()
        .shown(|it, a| vec![Incidence(it, vec![a[2]])]),
    C::new(Curves, "conic", "Conic through five points", &[P, P, P, P, P], "the conic {0}{1}{2}{3}{4}",
        |p, a| {
            p.note_through(&a.points());
            conic(p.conic(std::array::from_fn(|i| a.point(i).at.clone()), Some(a.ids[1])))
        },
        |e| e.conic()).distinct()
        .shown(|it, a| vec![Incidence(it, a.to_vec())]),

    C::new(Maps, "reflect", "Reflect in a point", &[X, P], "the reflection of {0} in {1}",
        |p, a| Ok(p.map(a.values[0], &Map::Spiral { centre: a.point(1), factor: Vector::whole(-1, 0) })),
        |e| e.spiral((-1.0).into()))
        .shown(|it, a| vec![Aid(a[0], it)]),
    C::new(Maps, "reflect", "Reflect in a line", &[X, L], "the reflection of {0} in {1}",
        |p, a| Ok(p.map(a.values[0], &Map::Mirror(a.line(1)))),
        |e| e.reflection()).also("mirror")
        .shown(|it, a| vec![Aid(a[0], it)])
        .because("The foot of the perpendicular to the mirror is halfway to the image. It is on two lines, and each gives a linear equation."),
    C::new(Maps, "rotate", "Rotate", &[X, P, A], "{0} turned about {1} by {2}",
        |p, a| p.rotate(a.values[0], a.point(1), a.angle(2)),
        |e| e.rotation())
        .shown(|it, a| vec![Aid(a[1], a[0]), Aid(a[1], it)]),
    C::new(Maps, "translate", "Translate", &[X, P, P], "{0} moved by the vector {1}{2}",
        |p, a| Ok(p.map(a.values[0], &Map::Shift(a.point(1).to(a.point(2))))),
        |e| e.image(|point| point + e.point(2) - e.point(1)))
        .shown(|it, a| vec![Aid(a[0], it), Aid(a[1], a[2])]),
    C::new(Maps, "dilate", "Dilate", &[X, P, Q], "{0} dilated from {1} by {2}",
        |p, a| Ok(p.dilate(a.values[0], a.point(1), a.quantity(2), a.ids[2])),
        |e| e.spiral(e.quantity(2).value.into()))
        .shown(|it, a| vec![Aid(a[1], a[0]), Aid(a[1], it)]),
    C::new(Maps, "invert", "Invert a point", &[P, O], "the inverse of {0} in {1}",
        |p, a| point(p.invert_point(a.point(0), a.circle(1))),
        |e| e.inversion())
        .shown(|it, a| vec![Aid(a[0], it)])
        .because("It is on the ray from the centre, and the two distances from there have the product r². Each gives a linear equation."),
    C::new(Maps, "invert", "Invert a line", &[L, O], "the inverse of {0} in {1}",
        |p, a| curve(Curve::Circle(p.invert_curve(a.curve(0), a.circle(1)))),
        |e| e.inversion())
        .because("It is the circle whose diameter runs from the centre to the inverse of the line’s nearest point."),
    C::new(Maps, "invert", "Invert a circle", &[O, O], "the inverse of {0} in {1}",
        |p, a| curve(Curve::Circle(p.invert_curve(a.curve(0), a.circle(1)))),
        |e| e.inversion()),
    C::new(Maps, "invert", "Invert a circle through the centre", &[O, O, P], "the inverse of {0} in {1}",
        |p, a| line(p.invert_through_centre(a.circle(0), a.circle(1), a.point(2))),
        |e| e.inversion_through_centre()).in_full()
        .because("It is a line, through the inverse of the circle’s farthest point."),

    C::new(Measures, "distance", "Length", &[P, P], "|{0}{1}|",
        |_, a| Ok(Value::Quantity(Quantity::distance(a.point(0), a.point(1)))),
        |e| e.distance()).also("length dist")
        .shown(|_, a| vec![Length(a[0], a[1]), Sides(a.to_vec())]),
    C::new(Measures, "area", "Area", &[P, P, P], "[{+}]",
        |_, a| quantity(Quantity::area(&a.points())),
        |e| e.area()).repeating()
        .shown(|_, a| vec![Polygon(a.to_vec())]),
    C::new(Measures, "perimeter", "Perimeter", &[P, P, P], "perimeter({+})",
        |p, a| quantity(p.perimeter(&a.points())),
        |e| e.perimeter()).repeating().shown(outline),
    C::new(Measures, "radius", "Radius", &[O], "radius({0})",
        |p, a| quantity(p.radius_of(a.circle(0))),
        |e| e.radius_of(e.values[0])),
    C::new(Measures, "circumradius", "Circumradius", &[P, P, P], "circumradius({+})",
        |p, a| quantity(p.circumradius(a.triple(0))),
        |e| e.radius_of(&e.circumcircle())).distinct().shown(outline),
    C::new(Measures, "inradius", "Inradius", &[P, P, P], "inradius({+})",
        |p, a| quantity(p.inradius(a.triple(0), 1)),
        |e| e.radius_of(&e.incircle(1.0))).distinct().shown(outline),
    C::new(Measures, "ratio", "Signed ratio", &[P, P, P], "({0}{1} : {1}{2})",
        |p, a| Ok(Value::Quantity(p.ratio(a.triple(0)))),
        |e| e.ratio())
        .shown(|_, a| vec![Collinear(vec![a[0], a[2], a[1]])]),
    C::new(Measures, "angle", "Angle at a point", &[P, P, P], "∠{0}{1}{2}",
        |p, a| Ok(Value::Angle(p.corner(a.triple(0)))),
        |e| e.corner()).distinct()
        .shown(|_, a| [vec![Corner([a[0], a[1], a[2]])], Stroke::arms(a)].concat()),
    C::new(Measures, "angle", "Angle between lines", &[L, L], "∠({0}, {1})",
        |_, a| Ok(Value::Angle(Angle::between(a.line(0), a.line(1)))),
        |e| e.turn())
        .shown(|_, a| vec![Turn([a[0], a[1]])]),

    C::new(Relations, "perpendicular", "Perpendicular", &[L, L], "{0} {⊥|is not perpendicular to} {1}",
        |_, a| relation(Relation::of(vec![a.line(0).direction.dot(&a.line(1).direction)])),
        |e| e.perpendicular()).also("areperpendicular")
        .shown(|_, a| vec![Perpendicular([Object(a[0]), Object(a[1])])])
        .because("Two directions (a, b) and (c, d) are perpendicular when their dot product ac + bd is 0."),
    C::new(Relations, "parallel", "Parallel", &[L, L], "{0} {∥|∦} {1}",
        |_, a| relation(Relation::of(vec![a.line(0).direction.cross(&a.line(1).direction)])),
        |e| e.parallel()).also("areparallel")
        .shown(|_, a| vec![Parallel([Object(a[0]), Object(a[1])])])
        .because("Two directions (a, b) and (c, d) are parallel when their determinant ad − bc is 0."),
    C::new(Relations, "collinear", "Collinear", &[P, P], "{*} are {|not }collinear",
        |_, a| relation(Relation::collinear(&a.points())),
        |e| e.collinear()).repeating().also("arecollinear")
        .exactly(|_, a| relation(Relation::exactly_collinear(&a.points())))
        .shown(|_, a| vec![Collinear(a.to_vec())])
        .because("Three points are collinear when the vectors from one to the other two have determinant 0."),
    C::new(Relations, "concyclic", "On one circle", &[P, P, P], "{*} {are concyclic|lie on no circle or line}",
        |_, a| relation(Relation::concyclic(&a.points())),
        |e| e.concyclic()).repeating().also("areconcyclic")
        .exactly(|_, a| relation(Relation::exactly_concyclic(&a.points())))
        .shown(|_, a| vec![Concyclic([a[0], a[1], a[2]])])
        .because("Two of the points are seen from each of the others under the same angle. So the tangents of those angles are equal, and each is a determinant over a dot product."),
    C::new(Relations, "concurrent", "Through one point", &[L, L], "{*} are {concurrent|neither concurrent nor all parallel}",
        |_, a| relation(Relation::concurrent(&a.lines())),
        |e| e.concurrent()).repeating().also("areconcurrent")
        .exactly(|_, a| relation(Relation::exactly_concurrent(&a.lines())))
        .because("Three lines pass through one point when the coefficients of their equations have determinant 0."),
    C::new(Relations, "distinct", "Distinct", &[P, P], "{*} are {|not }distinct",
        |_, a| relation(Relation::distinct(&a.points())),
        |e| e.distinct()).repeating(),
    C::new(Relations, "lies_on", "Lies on", &[P, K], "{0} {lies|does not lie} on {1}",
        |_, a| relation(Relation::lies_on(a.point(0), a.curve(1))),
        |e| e.lies_on())
        .shown(|_, a| vec![Reach(a[1], a[0])])
        .because("We put the point’s coordinates into the equation of the curve."),
    C::new(Relations, "tangent", "Tangent", &[K, K], "{0} {touches|does not touch} {1}",
        |_, a| relation(Relation::tangent(a.curve(0), a.curve(1))?),
        |e| e.tangent()).distinct().also("istangent")
        .because("Two curves touch when two of their common points fall together, which makes a discriminant 0."),
    C::new(Relations, "similar", "Similar triangles", &[P, P, P, P, P, P], "△{0}{1}{2} {∼|≁} △{3}{4}{5}",
        |_, a| relation(Relation::similar(a.triple(0), a.triple(3))),
        |e| e.alike(true))
        .shown(|_, a| vec![Polygon(a[..3].to_vec()), Polygon(a[3..].to_vec())])
        .because("The squares of corresponding sides are in one ratio."),
    C::new(Relations, "congruent", "Congruent triangles", &[P, P, P, P, P, P], "△{0}{1}{2} {≅|≇} △{3}{4}{5}",
        |_, a| relation(Relation::congruent(a.triple(0), a.triple(3))),
        |e| e.alike(false)).also("arecongruent")
        .shown(|_, a| vec![Polygon(a[..3].to_vec()), Polygon(a[3..].to_vec())])
        .because("Corresponding sides have equal squares."),
    C::new(Relations, "=", "Equal quantities", &[Q, Q], "{0} {=|≠} {1}",
        |p, a| relation(p.equal_quantities(a.quantity(0), a.quantity(1))),
        |e| e.equal_quantities())
        .shown(|_, a| vec![Equal([a[0], a[1]])])
        .because("We take one side from the other. Where a length is a square root, we use its square if we can."),
    C::new(Relations, "=", "Equal angles", &[A, A], "{0} {=|≠} {1}",
        |p, a| relation(p.equal_angles(a.angle(0), a.angle(1))?),
        |e| e.equal_angles())
        .exactly(|p, a| relation(p.exactly_equal_angles(a.angle(0), a.angle(1))?))
        .shown(|_, a| vec![Equal([a[0], a[1]])])
        .because("The sine of their difference is 0. Up to lengths, the sine of an angle is the determinant of its arms, and the cosine their dot product."),
    C::new(Relations, "=", "The same point", &[P, P], "{0} {=|≠} {1}",
        |_, a| relation(Relation::of(a.point(0).to(a.point(1)).parts())),
        |e| e.same_point())
        .because("Both coordinates agree."),

    C::new(Order, "between", "Between", &[P, P, P], "{1} is {|not }between {0} and {2}",
        |_, a| relation(Relation::between(a.triple(0))),
        |e| e.between()).distinct()
        .shown(|_, a| vec![Collinear(vec![a[0], a[2], a[1]])])
        .because("A point between two others is in line with them, so a determinant is 0."),
    C::new(Order, "inside", "Inside a triangle", &[P, P, P, P], "{0} is {|not }inside {1}{2}{3}",
        |_, a| relation(Relation::inside_triangle(a.four())),
        |e| e.inside_triangle()).distinct()
        .shown(|_, a| vec![Sides(a[1..].to_vec())]),
    C::new(Order, "inside", "Inside a circle", &[P, O], "{0} is {|not }inside {1}",
        |_, a| relation(Relation::inside_circle(a.point(0), a.circle(1))),
        |e| e.inside_circle()),
    C::new(Order, "same_side", "On the same side", &[P, P, L], "{0} and {1} are {|not }on the same side of {2}",
        |_, a| relation(Relation::same_side(a.point(0), a.point(1), a.curve(2))),
        |e| e.same_side()),
    C::new(Order, "acute", "Acute triangle", &[P, P, P], "{+} is {|not }acute",
        |_, a| relation(Relation::acute(a.triple(0))),
        |e| e.acute()).distinct().shown(outline),
    C::new(Order, "convex", "Convex polygon", &[P, P, P], "{+} is {|not }convex",
        |_, a| relation(Relation::convex(&a.points())),
        |e| e.convex()).repeating().distinct().shown(outline),
    C::new(Order, "<", "Less", &[Q, Q], "{0} {<|≥} {1}",
        |p, a| relation(p.compare(a.quantity(0), a.quantity(1), Signs::NEGATIVE)),
        |e| e.greater(-1.0)),
    C::new(Order, "<", "Less", &[A, A], "{0} {<|≥} {1}",
        |p, a| relation(p.compare_angles(a.angle(0), a.angle(1), Signs::NEGATIVE)?),
        |e| e.greater(-1.0)),
    C::new(Order, "<=", "At most", &[Q, Q], "{0} {≤|>} {1}",
        |p, a| relation(p.compare(a.quantity(0), a.quantity(1), Signs::NOT_POSITIVE)),
        |e| e.at_least(-1.0)),
    C::new(Order, "<=", "At most", &[A, A], "{0} {≤|>} {1}",
        |p, a| relation(p.compare_angles(a.angle(0), a.angle(1), Signs::NOT_POSITIVE)?),
        |e| e.at_least(-1.0)),
    C::new(Order, ">", "Greater", &[Q, Q], "{0} {>|≤} {1}",
        |p, a| relation(p.compare(a.quantity(0), a.quantity(1), Signs::POSITIVE)),
        |e| e.greater(1.0)),
    C::new(Order, ">", "Greater", &[A, A], "{0} {>|≤} {1}",
        |p, a| relation(p.compare_angles(a.angle(0), a.angle(1), Signs::POSITIVE)?),
        |e| e.greater(1.0)),
    C::new(Order, ">=", "At least", &[Q, Q], "{0} {≥|<} {1}",
        |p, a| relation(p.compare(a.quantity(0), a.quantity(1), Signs::NOT_NEGATIVE)),
        |e| e.at_least(1.0)),
    C::new(Order, ">=", "At least", &[A, A], "{0} {≥|<} {1}",
        |p, a| relation(p.compare_angles(a.angle(0), a.angle(1), Signs::NOT_NEGATIVE)?),
        |e| e.at_least(1.0)),

    C::new(Shapes, "quadrilateral", "Quadrilateral", &[P, P, P, P], "{+} is {|not }a quadrilateral",
        |_, a| relation(Relation::quadrilateral(a.four())),
        |e| e.quadrilateral()).distinct().shown(outline),
    C::new(Shapes, "trapezium", "Trapezium", &[P, P, P, P], "{+} is {|not }a trapezium",
        |_, a| relation(Relation::trapezium(a.four())),
        |e| e.trapezium()).distinct().also("trapezoid").shown(outline)
        .because("Its first and third sides are parallel, so their determinant is 0."),
    C::new(Shapes, "parallelogram", "Parallelogram", &[P, P, P, P], "{+} is {|not }a parallelogram",
        |_, a| relation(Relation::parallelogram(a.four(), |_, _| None)),
        |e| e.parallelogram(|_, _| 0.0)).distinct().shown(outline)
        .because("Two opposite sides are the same vector, which takes an equation for each coordinate."),
    C::new(Shapes, "rectangle", "Rectangle", &[P, P, P, P], "{+} is {|not }a rectangle",
        |_, a| relation(Relation::parallelogram(a.four(), |u, v| Some(u.dot(v)))),
        |e| e.parallelogram(|p, q| p.norm() - q.norm())).distinct().shown(outline)
        .because("Two opposite sides are the same vector, and two neighbouring sides have dot product 0."),
    C::new(Shapes, "rhombus", "Rhombus", &[P, P, P, P], "{+} is {|not }a rhombus",
        |_, a| relation(Relation::parallelogram(a.four(), |u, v| Some(u.norm() - v.norm()))),
        |e| e.parallelogram(|p, q| (p.conj() * q).re / (p.norm() + q.norm()))).distinct().shown(outline)
        .because("Two opposite sides are the same vector, and two neighbouring sides have equal squares."),
    C::new(Shapes, "square", "Square", &[P, P, P, P], "{+} is {|not }a square",
        |p, a| relation(p.regular(&a.points())?),
        |e| e.regular()).distinct().shown(outline)
        .because("The first two sides are equal and perpendicular, and the third is the first reversed."),
    C::new(Shapes, "equilateral", "Equilateral triangle", &[P, P, P], "{+} is {|not }equilateral",
        |p, a| relation(p.regular(&a.points())?),
        |e| e.regular()).distinct().shown(outline)
        .because("Two sides are equal, and their dot product shows the angle between them to be 60°."),
    C::new(Shapes, "regular", "Regular polygon", &[P, P, P], "{+} is {|not }regular",
        |p, a| relation(p.regular(&a.points())?),
        |e| e.regular()).repeating().distinct().shown(outline)
        .because("The first two sides are equal and meet at the angle that so many corners need, and each later side turns as the last one did."),

    C::new(Operators, "sin", "Sine", &[A], "sin({0})",
        |p, a| quantity(p.trigonometric(Ratio::Sine, a.angle(0))?),
        |e| e.trigonometric(f64::sin)),
    C::new(Operators, "cos", "Cosine", &[A], "cos({0})",
        |p, a| quantity(p.trigonometric(Ratio::Cosine, a.angle(0))?),
        |e| e.trigonometric(f64::cos)),
    C::new(Operators, "tan", "Tangent", &[A], "tan({0})",
        |p, a| quantity(p.trigonometric(Ratio::Tangent, a.angle(0))?),
        |e| e.tangent_of_angle()),
    C::new(Operators, "+", "Sum", &[Q, Q], "{0} + {1}",
        |p, a| Ok(Value::Quantity(p.sum(a.quantity(0), a.quantity(1)))),
        |e| e.sum(1.0)),
    C::new(Operators, "-", "Difference", &[Q, Q], "{0} − {1}",
        |p, a| Ok(Value::Quantity(p.sum(a.quantity(0), &a.quantity(1).negated()))),
        |e| e.sum(-1.0)),
    C::new(Operators, "-", "Negative", &[Q], "−{0}",
        |_, a| Ok(Value::Quantity(a.quantity(0).negated())),
        |e| e.sum(-1.0)),
    C::new(Operators, "*", "Product", &[Q, Q], "{0}·{1}",
        |_, a| Ok(Value::Quantity(a.quantity(0).times(a.quantity(1)))),
        |e| e.product()),
    C::new(Operators, "/", "Quotient", &[Q, Q], "{0}/{1}",
        |p, a| Ok(Value::Quantity(a.quantity(0).times(&p.reciprocal(a.quantity(1), a.ids[1])?))),
        |e| e.quotient()),
    C::new(Operators, "^", "Power", &[Q, Q], "{0}^{1}",
        |p, a| p.power(a.quantity(0), a.ids[0], a.quantity(1)).map(Value::Quantity),
        |e| e.power()),
    C::new(Operators, "sqrt", "Square root", &[Q], "√{0}",
        |p, a| p.square_root_of(a.quantity(0), a.ids[0]).map(Value::Quantity),
        |e| e.square_root()),
    C::new(Operators, "+", "Sum", &[A, A], "{0} + {1}",
        |_, a| a.angle(0).plus(a.angle(1)).map(Value::Angle),
        |e| Real::Angle(e.angle(0).plus(1.0, e.angle(1)))),
    C::new(Operators, "-", "Difference", &[A, A], "{0} − {1}",
        |_, a| a.angle(0).minus(a.angle(1)).map(Value::Angle),
        |e| Real::Angle(e.angle(0).plus(-1.0, e.angle(1)))),
    C::new(Operators, "-", "Negative", &[A], "−{0}",
        |_, a| Angle::default().minus(a.angle(0)).map(Value::Angle),
        |e| e.angle(0).times(-1.0)),
    C::new(Operators, "*", "Multiple", &[Q, A], "{0}·{1}",
        |_, a| a.angle(1).times(&a.factor(0)?).map(Value::Angle),
        |e| e.angle(1).times(e.quantity(0).value)),
    C::new(Operators, "*", "Multiple", &[A, Q], "{0}·{1}",
        |_, a| a.angle(0).times(&a.factor(1)?).map(Value::Angle),
        |e| e.angle(0).times(e.quantity(1).value)),
    C::new(Operators, "/", "Part", &[A, Q], "{0}/{1}", |p, a| {
        a.factor(1)?;
        let part = p.reciprocal(a.quantity(1), a.ids[1])?.as_number().unwrap_or_default();
        a.angle(0).times(&part).map(Value::Angle)
    }, |e| e.angle(0).times(e.quantity(1).value.recip())),
];
