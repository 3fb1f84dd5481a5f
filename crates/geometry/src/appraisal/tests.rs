//! The two formulas of each entry of the table, tried against each other.

use num_rational::BigRational;

use crate::drawing::Shape;
use crate::figure::Figure;
use crate::id::Id;
use crate::school::curves::Curve;
use crate::school::{Place, Real, cross};
use crate::table::CONSTRUCTIONS;

/// A figure with objects of every kind, and enough incidences for each relation to hold somewhere.
fn material() -> Figure {
    let mut figure = Figure::new();
    let places = [(0.0, 0.0), (6.0, 0.3), (2.0, 4.0), (5.0, 3.1), (-1.2, 1.7)];
    let [a, b, c, d, e] = places.map(|(x, y)| figure.point(x, y));
    figure.number(BigRational::new(3.into(), 2.into()));
    figure.number(BigRational::from_integer(2.into()));
    figure.degrees(BigRational::from_integer(30.into()));
    let mut apply = |name, arguments: &[Id]| figure.apply(name, arguments, None).unwrap();
    let (ab, _) = (apply("line", &[a, b]), apply("line", &[a, c]));
    apply("midpoint", &[a, b]);
    apply("perpendicular_line", &[a, ab]);
    apply("circle", &[b, a]);
    apply("circle", &[a, b, c]);
    apply("conic", &[a, b, c, d, e]);
    apply("distance", &[a, c]);
    apply("angle", &[a, b, c]);
    figure
}

fn agree(real: &Real, shape: Shape) -> bool {
    let place = |[x, y]: [f64; 2]| Place::new(x, y);
    let gap = match (real, shape) {
        (Real::Point(at), Shape::Point(drawn)) => (at - place(drawn)).norm(),
        (Real::Curve(Curve::Line(line)), Shape::Line { point, direction }) => {
            let turn = cross(line.along, place(direction)) / place(direction).norm();
            turn.hypot(cross(line.along, place(point) - line.through))
        }
        (Real::Curve(Curve::Circle(at, r)), Shape::Circle { centre, radius }) => {
            (at - place(centre)).norm().hypot(r.abs() - radius)
        }
        (Real::Curve(Curve::Conic(conic)), Shape::Conic(coefficients)) => {
            let at = |&Place { re: x, im: y }: &Place| {
                let terms = [x * x, x * y, y * y, x, y, 1.0]
                    .into_iter()
                    .zip(coefficients);
                let size: f64 = coefficients.iter().map(|c| c.abs()).sum();
                terms.map(|(monomial, c)| monomial * c).sum::<f64>().abs() / size
            };
            conic.points.iter().map(at).sum()
        }
        (Real::Quantity(amount), Shape::Quantity(value)) => amount.value - value,
        (Real::Angle(angle), Shape::Angle(degrees)) => match angle.is_directed {
            true => (angle.degrees - degrees).to_radians().sin(),
            false => angle.degrees - degrees,
        },
        (Real::Relation(error), Shape::Relation(holds)) => return (*error < 1e-7) == holds,
        _ => return false,
    };
    gap.abs() < 1e-7
}

#[test]
fn every_construction_means_the_same_by_both_formulas() {
    let (material, mut random) = (material(), fastrand::Rng::with_seed(12));
    for entry in CONSTRUCTIONS {
        let mut tried = 0;
        for _ in 0..200 {
            let mut figure = material.clone();
            let count = entry.slots.len() + usize::from(entry.repeats);
            let arguments = Vec::from_iter((0..count).map(|position| {
                let slot = entry.slot(position).unwrap();
                let fitting = figure.ids().filter(|&id| slot.accepts(figure.kind(id)));
                random.choice(Vec::from_iter(fitting)).unwrap()
            }));
            let Ok(id) = figure.apply(entry.name, &arguments, None) else {
                continue;
            };
            let (values, clearance, misfit) =
                figure.work_out(&figure.ancestry([id]), &figure.settled());
            if let Some(shape) = figure.draw().shape(id).filter(|_| clearance > 1e-3) {
                let (words, real) = (Vec::from_iter(arguments.iter().map(|a| a.0)), &values[&id]);
                let is_right = misfit < 1e-9 && agree(real, shape);
                assert!(is_right, "{} of {words:?}: {real:?}, {shape:?}", entry.name);
                tried += 1;
            }
        }
        assert!(tried >= 3, "{} was tried {tried} times", entry.title);
    }
}
