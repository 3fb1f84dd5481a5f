//! Every construction, measurement and relation of the language.
//!
//! One entry gives a construction its name in sheets, its tool on the page, its notation, its
//! drawing and its equations, and last, the school formula by which verdicts are checked. A name may have several entries, for different kinds of argument.

use num_rational::BigRational;

use crate::evaluation::{Inputs, Place, Real, curves};
use crate::figure::Id;
use crate::plane::angles::Angle;
use crate::plane::curves::{Curve, Line};
use crate::plane::maps::Map;
use crate::plane::number::Vector;
use crate::plane::quantities::Quantity;
use crate::plane::relations::Relation;
use crate::plane::{Misuse, Plane, Point, Value};

/// What an object is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    Point,
    Line,
    Circle,
    Conic,
    Quantity,
    Angle,
    Relation,
}

/// What an argument may be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slot {
    Point,
    Line,
    /// A line, a circle or a conic.
    Curve,
    /// A point or a curve.
    Shape,
    Quantity,
    Angle,
}

impl Slot {
    pub fn accepts(self, kind: Kind) -> bool {
        matches!(
            (self, kind),
            (Self::Point | Self::Shape, Kind::Point)
                | (Self::Line | Self::Curve | Self::Shape, Kind::Line)
                | (Self::Curve | Self::Shape, Kind::Circle | Kind::Conic)
                | (Self::Quantity, Kind::Quantity)
                | (Self::Angle, Kind::Angle)
        )
    }
}

/// Where a construction stands among the page's tools.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Group {
    Points,
    Lines,
    Curves,
    Maps,
    Measures,
    Relations,
    /// Typed between or before their arguments, and no tools.
    Operators,
}

type Build = fn(&mut Plane, &Arguments) -> Result<Value, Misuse>;
type Evaluate = fn(&Inputs) -> Real;

/// An entry of [`CONSTRUCTIONS`].
#[derive(Debug)]
pub struct Construction {
    /// As it is typed.
    pub name: &'static str,
    /// As its tool is labelled.
    pub title: &'static str,
    pub group: Group,
    pub slots: &'static [Slot],
    /// Whether the last slot may be filled any number of further times.
    pub repeats: bool,
    /// Whether `near` has a say in where the result is drawn.
    pub takes_near: bool,
    /// Whether the same object twice among the arguments is a mistake.
    pub(crate) distinct: bool,
    /// `{0}` stands for an argument, `{*}` for all, and `{yes|no}` for words that depend on
    /// whether the relation is asserted or denied.
    pub(crate) notation: &'static str,
    pub(crate) build: Build,
    pub(crate) evaluate: Evaluate,
}

impl Construction {
    const fn new(
        group: Group,
        name: &'static str,
        title: &'static str,
        slots: &'static [Slot],
        notation: &'static str,
        build: Build,
        evaluate: Evaluate,
    ) -> Self {
        Self {
            name,
            title,
            group,
            slots,
            repeats: false,
            takes_near: false,
            distinct: false,
            notation,
            build,
            evaluate,
        }
    }

    const fn repeating(self) -> Self {
        Self {
            repeats: true,
            ..self
        }
    }

    const fn near(self) -> Self {
        Self {
            takes_near: true,
            ..self
        }
    }

    const fn distinct(self) -> Self {
        Self {
            distinct: true,
            ..self
        }
    }

    /// What the argument at this position may be.
    pub fn slot(&self, position: usize) -> Option<Slot> {
        self.slots
            .get(position)
            .or(self.slots.last().filter(|_| self.repeats))
            .copied()
    }

    /// How many of the arguments fit, counting from the first.
    pub(crate) fn fitting(&self, kinds: &[Kind]) -> usize {
        kinds
            .iter()
            .enumerate()
            .take_while(|&(i, &kind)| self.slot(i).is_some_and(|slot| slot.accepts(kind)))
            .count()
    }
}

/// The arguments of a construction, already checked against its slots.
pub(crate) struct Arguments<'a> {
    pub ids: &'a [Id],
    pub values: Vec<&'a Value>,
}

macro_rules! getter {
    ($name:ident: $Type:ty, $pattern:pat => $inner:ident) => {
        fn $name(&self, position: usize) -> &$Type {
            match self.values[position] {
                $pattern => $inner,
                _ => unreachable!("arguments are checked against their slots"),
            }
        }
    };
}

impl Arguments<'_> {
    getter!(point: Point, Value::Point(it) => it);
    getter!(line: Line, Value::Curve(Curve::Line(it)) => it);
    getter!(curve: Curve, Value::Curve(it) => it);
    getter!(quantity: Quantity, Value::Quantity(it) => it);
    getter!(angle: Angle, Value::Angle(it) => it);

    fn triple(&self, first: usize) -> [&Point; 3] {
        [0, 1, 2].map(|i| self.point(first + i))
    }

    fn points(&self) -> Vec<&Point> {
        (0..self.ids.len()).map(|i| self.point(i)).collect()
    }

    fn lines(&self) -> Vec<&Line> {
        (0..self.ids.len()).map(|i| self.line(i)).collect()
    }

    fn factor(&self, position: usize) -> Result<BigRational, Misuse> {
        self.quantity(position)
            .as_number()
            .ok_or("an angle can only be multiplied by a number")
    }
}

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

fn relation(relation: Relation) -> Built {
    Ok(Value::Relation(relation))
}

use Construction as C;
use Group::{Curves, Lines, Maps, Measures, Operators, Points, Relations};
use Slot::{Angle as A, Curve as K, Line as L, Point as P, Quantity as Q, Shape as X};

/// The table. Free points, numbers and degrees have no arguments, and come from
/// [`Figure`](crate::Figure) itself. The operators are `+ - * / ^ =`, and `-` with one argument.
#[rustfmt::skip]
pub static CONSTRUCTIONS: &[Construction] = &[
    C::new(Points, "on", "Point on a curve", &[K], "a point on {0}",
        |p, a| point(p.sliding_point(a.curve(0))),
        |e| e.placed(1)).near(),
    C::new(Points, "midpoint", "Midpoint", &[P, P], "the midpoint of {0}{1}",
        |p, a| point(p.mean(&a.points())),
        |e| e.mean()),
    C::new(Points, "foot", "Foot of a perpendicular", &[P, L], "the foot of {0} on {1}",
        |p, a| point(p.foot(&a.point(0).at, a.line(1))),
        |e| e.foot()),
    C::new(Points, "intersect", "Intersection", &[K, K], "{0} ∩ {1}",
        |p, a| point(p.intersection(a.curve(0), a.curve(1))),
        |e| e.intersection()).near().distinct(),
    C::new(Points, "other_intersection", "Other intersection", &[K, K, P], "{0} ∩ {1}, other than {2}",
        |p, a| point(p.other_intersection(a.curve(0), a.curve(1), a.point(2))?),
        |e| e.other_intersection()).near().distinct(),
    C::new(Points, "centroid", "Centroid", &[P, P, P], "the centroid of {0}{1}{2}",
        |p, a| point(p.mean(&a.points())),
        |e| e.mean()),
    C::new(Points, "orthocenter", "Orthocentre", &[P, P, P], "the orthocentre of {0}{1}{2}",
        |p, a| point(p.orthocentre(a.triple(0))),
        |e| e.orthocentre()).distinct(),
    C::new(Points, "circumcenter", "Circumcentre", &[P, P, P], "the circumcentre of {0}{1}{2}",
        |p, a| point(p.circumcentre(a.triple(0))),
        |e| e.circumcentre_point()).distinct(),
    C::new(Points, "incenter", "Incentre", &[P, P, P], "the incentre of {0}{1}{2}",
        |p, a| point(p.incentre(a.triple(0), 1)),
        |e| e.incentre(1.0)).distinct(),
    C::new(Points, "excenter", "Excentre", &[P, P, P], "the excentre of {0}{1}{2} facing {0}",
        |p, a| point(p.incentre(a.triple(0), -1)),
        |e| e.incentre(-1.0)).distinct(),

    C::new(Lines, "line", "Line", &[P, P], "{0}{1}",
        |p, a| line(p.join(a.point(0), a.point(1))),
        |e| e.join()).distinct(),
    C::new(Lines, "parallel_line", "Parallel line", &[P, L], "the parallel to {1} through {0}",
        |p, a| line(p.line(&a.point(0).at, &a.line(1).direction)),
        |e| curves::line(e.point(0), e.line(1).along)),
    C::new(Lines, "perpendicular_line", "Perpendicular line", &[P, L], "the perpendicular to {1} through {0}",
        |p, a| line(p.line(&a.point(0).at, &a.line(1).direction.normal())),
        |e| curves::line(e.point(0), e.line(1).along * Place::I)),
    C::new(Lines, "perpendicular_bisector", "Perpendicular bisector", &[P, P], "the perpendicular bisector of {0}{1}",
        |p, a| line(p.perpendicular_bisector(a.point(0), a.point(1))),
        |e| e.perpendicular_bisector()).distinct(),
    C::new(Lines, "angle_bisector", "Angle bisector", &[P, P, P], "the bisector of ∠{0}{1}{2}",
        |p, a| line(p.angle_bisector(a.triple(0))),
        |e| e.angle_divider(2)).distinct(),
    C::new(Lines, "angle_trisector", "Angle trisector", &[P, P, P], "the trisector of ∠{0}{1}{2} next to {1}{0}",
        |p, a| line(p.angle_trisector(a.triple(0))),
        |e| e.angle_divider(3)).distinct(),

    C::new(Curves, "circle", "Circle about a centre", &[P, P], "the circle about {0} through {1}",
        |p, a| curve(Curve::Circle(p.circle_about(a.point(0), a.point(1)))),
        |e| e.circle(e.point(0), (e.point(1) - e.point(0)).norm())).distinct(),
    C::new(Curves, "circle", "Circle with a radius", &[P, Q], "the circle about {0} of radius {1}",
        |p, a| curve(Curve::Circle(p.circle_of_length(a.point(0), a.quantity(1), a.ids[1]))),
        |e| e.circle(e.point(0), e.quantity(1).value)),
    C::new(Curves, "circle", "Circle through three points", &[P, P, P], "the circle {0}{1}{2}",
        |p, a| curve(Curve::Circle(p.circumcircle(a.triple(0)))),
        |e| e.circumcircle()).distinct(),
    C::new(Curves, "conic", "Conic through five points", &[P, P, P, P, P], "the conic {0}{1}{2}{3}{4}",
        |p, a| curve(Curve::Conic(Box::new(p.conic(std::array::from_fn(|i| a.point(i).at.clone()), Some(a.ids[1]))))),
        |e| e.conic()).distinct(),

    C::new(Maps, "reflect", "Reflect in a point", &[X, P], "the reflection of {0} in {1}",
        |p, a| Ok(p.map(a.values[0], &Map::Spiral { centre: a.point(1), factor: Vector::whole(-1, 0) })),
        |e| e.spiral((-1.0).into())),
    C::new(Maps, "reflect", "Reflect in a line", &[X, L], "the reflection of {0} in {1}",
        |p, a| Ok(p.map(a.values[0], &Map::Mirror(a.line(1)))),
        |e| e.reflection()),
    C::new(Maps, "rotate", "Rotate", &[X, P, A], "{0} turned about {1} by {2}",
        |p, a| p.rotate(a.values[0], a.point(1), a.angle(2)),
        |e| e.rotation()),
    C::new(Maps, "translate", "Translate", &[X, P, P], "{0} moved by the vector {1}{2}",
        |p, a| Ok(p.map(a.values[0], &Map::Shift(a.point(1).to(a.point(2))))),
        |e| e.image(|point| point + e.point(2) - e.point(1))),
    C::new(Maps, "dilate", "Dilate", &[X, P, Q], "{0} dilated from {1} by {2}",
        |p, a| Ok(p.dilate(a.values[0], a.point(1), a.quantity(2), a.ids[2])),
        |e| e.spiral(e.quantity(2).value.into())),

    C::new(Measures, "distance", "Length", &[P, P], "|{0}{1}|",
        |_, a| Ok(Value::Quantity(Quantity::distance(a.point(0), a.point(1)))),
        |e| e.distance()),
    C::new(Measures, "area", "Area", &[P, P, P], "[{0}{1}{2}]",
        |_, a| Ok(Value::Quantity(Quantity::area(a.triple(0)))),
        |e| e.area()),
    C::new(Measures, "ratio", "Signed ratio", &[P, P, P], "({0}{1} : {1}{2})",
        |p, a| Ok(Value::Quantity(p.ratio(a.triple(0)))),
        |e| e.ratio()),
    C::new(Measures, "angle", "Angle at a point", &[P, P, P], "∠{0}{1}{2}",
        |p, a| Ok(Value::Angle(p.corner(a.triple(0)))),
        |e| e.corner()).distinct(),
    C::new(Measures, "angle", "Angle between lines", &[L, L], "∠({0}, {1})",
        |_, a| Ok(Value::Angle(Angle::between(a.line(0), a.line(1)))),
        |e| e.turn()),

    C::new(Relations, "perpendicular", "Perpendicular", &[L, L], "{0} {⊥|is not perpendicular to} {1}",
        |_, a| relation(Relation::of(vec![a.line(0).direction.dot(&a.line(1).direction)])),
        |e| e.perpendicular()),
    C::new(Relations, "parallel", "Parallel", &[L, L], "{0} {∥|∦} {1}",
        |_, a| relation(Relation::of(vec![a.line(0).direction.cross(&a.line(1).direction)])),
        |e| e.parallel()),
    C::new(Relations, "collinear", "Collinear", &[P, P], "{*} are {|not }collinear",
        |_, a| relation(Relation::collinear(&a.points())),
        |e| e.collinear()).repeating(),
    C::new(Relations, "concyclic", "On one circle", &[P, P, P], "{*} {are concyclic|lie on no circle or line}",
        |_, a| relation(Relation::concyclic(&a.points())),
        |e| e.concyclic()).repeating(),
    C::new(Relations, "concurrent", "Through one point", &[L, L], "{*} are {concurrent|neither concurrent nor all parallel}",
        |_, a| relation(Relation::concurrent(&a.lines())),
        |e| e.concurrent()).repeating(),
    C::new(Relations, "distinct", "Distinct", &[P, P], "{*} are {|not }distinct",
        |_, a| relation(Relation::distinct(&a.points())),
        |e| e.distinct()).repeating(),
    C::new(Relations, "lies_on", "Lies on", &[P, K], "{0} {lies|does not lie} on {1}",
        |_, a| relation(Relation::of(vec![a.curve(1).equation(&a.point(0).at)])),
        |e| e.lies_on()),
    C::new(Relations, "tangent", "Tangent", &[K, K], "{0} {touches|does not touch} {1}",
        |_, a| relation(Relation::tangent(a.curve(0), a.curve(1))?),
        |e| e.tangent()).distinct(),
    C::new(Relations, "similar", "Similar triangles", &[P, P, P, P, P, P], "△{0}{1}{2} {∼|≁} △{3}{4}{5}",
        |_, a| relation(Relation::similar(a.triple(0), a.triple(3))),
        |e| e.alike(true)),
    C::new(Relations, "congruent", "Congruent triangles", &[P, P, P, P, P, P], "△{0}{1}{2} {≅|≇} △{3}{4}{5}",
        |_, a| relation(Relation::congruent(a.triple(0), a.triple(3))),
        |e| e.alike(false)),
    C::new(Relations, "=", "Equal quantities", &[Q, Q], "{0} {=|≠} {1}",
        |p, a| relation(p.equal_quantities(a.quantity(0), a.quantity(1))),
        |e| e.equal_quantities()),
    C::new(Relations, "=", "Equal angles", &[A, A], "{0} {=|≠} {1}",
        |p, a| relation(p.equal_angles(a.angle(0), a.angle(1))?),
        |e| e.equal_angles()),
    C::new(Relations, "=", "The same point", &[P, P], "{0} {=|≠} {1}",
        |_, a| relation(Relation::of(a.point(0).to(a.point(1)).parts())),
        |e| e.same_point()),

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
