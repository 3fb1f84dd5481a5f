//! Puts a step's axes and curves into a scene, and finds room for their names.

use std::f64::consts::TAU;

use porism_geometry::Coordinates;

use super::{ItemKind, ItemRole, Outline, Scene, SceneCurve, SceneItem};
use crate::contours::{Bounds, Implicit};
use crate::overlay::{CurveRole, Lit, OverlayCurve};
use crate::plane::{Xy, along, between, cross, distance, dot, heading, to};

/// A curve that is no line or circle is traced on a grid with so many cells along a side.
const CELLS: usize = 160;
/// So many places along a line or a circle are tried for its name.
const PLACES: u32 = 24;

pub(super) fn light(scene: &mut Scene, lit: &Lit) {
    for item in &mut scene.items {
        item.shown = lit.points.contains(&item.source)
            || item.lit_by.iter().any(|line| lit.lines.contains(line));
    }
    for mark in &mut scene.marks {
        mark.shown = lit.lines.contains(&mark.line);
    }
}

/// A common zero in the plane of a ring.
pub(super) fn zero((index, &at): (usize, &Xy)) -> SceneItem {
    SceneItem {
        source: format!("zero {index}"),
        named: false,
        pickable: false,
        movable: false,
        confined: false,
        words: "a common zero".to_owned(),
        kind: ItemKind::Point,
        role: ItemRole::Given,
        outline: Some(Outline::Point { at }),
        label: None,
        lit_by: Vec::new(),
        shown: false,
        stylable: false,
        look: Default::default(),
        measure: None,
        ends: None,
    }
}

/// Adds the axes, under these names, and each of the curves that passes through its point.
pub(super) fn add(
    scene: &mut Scene,
    frame: &Coordinates,
    axes: [&str; 2],
    curves: &[OverlayCurve],
) {
    let paper = Paper {
        frame,
        bounds: scene.bounds,
    };
    let point = |item: &SceneItem| match item.outline {
        Some(Outline::Point { at }) => Some(at),
        _ => None,
    };
    let mut taken = Vec::from_iter(scene.items.iter().filter_map(point));
    for (name, direction) in axes.into_iter().zip([[1.0, 0.0], [0.0, 1.0]]) {
        let [from, to] = paper.line([0.0, 0.0], direction);
        taken.push(to);
        scene.curves.push(SceneCurve {
            name: name.to_owned(),
            hue: None,
            role: CurveRole::Axis,
            point: None,
            outline: Outline::Line {
                from,
                to,
                endless: true,
                starts: false,
            },
            label_at: to,
        });
    }
    for curve in curves {
        let fits = curve.point.is_none() || curve.equation.fits(&frame.values);
        let Some(implicit) = curve.equation.held_at(&frame.values).filter(|_| fits) else {
            continue;
        };
        let Some(outline) = paper.outline(&implicit) else {
            continue;
        };
        let label_at = paper.room_on(&outline, &taken);
        taken.push(label_at);
        scene.curves.push(SceneCurve {
            name: curve.name.clone(),
            hue: curve.hue,
            role: curve.role,
            point: curve.point.clone(),
            outline,
            label_at,
        });
    }
}

/// A curve in the drawing's own coordinates, near a box.
pub(super) fn outline(bounds: Bounds, curve: &Implicit) -> Option<Outline> {
    let frame = &Coordinates {
        origin: [0.0, 0.0],
        direction: [1.0, 0.0],
        values: Vec::new(),
    };
    Paper { frame, bounds }.outline(curve)
}

/// The box of a scene, with the algebra's coordinates laid on it.
struct Paper<'a> {
    frame: &'a Coordinates,
    bounds: Bounds,
}

impl Paper<'_> {
    fn outward(&self, [x, y]: Xy) -> Xy {
        let [dx, dy] = self.frame.direction;
        along(along(self.frame.origin, [dx, dy], x), [-dy, dx], y)
    }

    /// The middle of the box, and the length of its diagonal.
    fn reach(&self) -> (Xy, f64) {
        let [left, bottom, right, top] = self.bounds;
        let corners = ([left, bottom], [right, top]);
        (
            between(corners.0, corners.1, 0.5),
            distance(corners.0, corners.1),
        )
    }

    /// The stretch of a line that is in the box, or if none is, the stretch nearest to it.
    fn line(&self, point: Xy, direction: Xy) -> [Xy; 2] {
        let (start, (middle, size)) = (self.outward(point), self.reach());
        let direction = to(start, self.outward(along(point, direction, 1.0)));
        let foot = along(start, direction, dot(to(start, middle), direction));
        let (mut enter, mut leave) = (-size, size);
        for axis in 0..2 {
            let [a, b] = [axis, axis + 2].map(|i| (self.bounds[i] - foot[axis]) / direction[axis]);
            if direction[axis].abs() > 1e-9 {
                (enter, leave) = (enter.max(a.min(b)), leave.min(a.max(b)));
            }
        }
        let ends = if leave - enter > 1e-3 * size {
            [enter, leave]
        } else {
            [-size / 2.0, size / 2.0]
        };
        ends.map(|t| along(foot, direction, t))
    }

    /// It is `None` for a curve with no real arc near the box.
    fn outline(&self, curve: &Implicit) -> Option<Outline> {
        let [a, b, c, d, e, f] =
            [(2, 0), (1, 1), (0, 2), (1, 0), (0, 1), (0, 0)].map(|(i, j)| curve.coefficient(i, j));
        if curve.degree() == 1 {
            let length = d.hypot(e);
            let normal = [d / length, e / length];
            let nearest = along([0.0, 0.0], normal, -f / length);
            let [from, to] = self.line(nearest, [normal[1], -normal[0]]);
            return Some(Outline::Line {
                from,
                to,
                endless: true,
                starts: false,
            });
        }
        if curve.degree() == 2 && b == 0.0 && (a - c).abs() <= 1e-9 * a.abs() {
            let centre = [-d / (2.0 * a), -e / (2.0 * a)];
            let radius = (dot(centre, centre) - f / a).sqrt();
            let centre = self.outward(centre);
            return (radius > 0.0).then_some(Outline::Circle { centre, radius });
        }
        let (middle, size) = self.reach();
        let offset = to(self.frame.origin, middle);
        let [x, y] = [
            dot(self.frame.direction, offset),
            cross(self.frame.direction, offset),
        ];
        let mut branches = curve.trace([x - size, y - size, x + size, y + size], CELLS);
        (branches.iter_mut().flatten()).for_each(|at| *at = self.outward(*at));
        (!branches.is_empty()).then_some(Outline::Conic { branches })
    }

    /// The place on a curve, in the box if it can be, that is farthest from those `taken`.
    fn room_on(&self, outline: &Outline, taken: &[Xy]) -> Xy {
        let shares = (1..PLACES).map(|i| f64::from(i) / f64::from(PLACES));
        let places: Vec<Xy> = match *outline {
            Outline::Line { from, to, .. } => shares.map(|t| between(from, to, t)).collect(),
            Outline::Circle { centre, radius } => shares
                .map(|t| along(centre, heading(TAU * t), radius))
                .collect(),
            Outline::Conic { ref branches } => {
                let spacing = self.reach().1 / f64::from(PLACES);
                let mut places = Vec::new();
                for ends in branches.iter().flat_map(|branch| branch.windows(2)) {
                    let count = (distance(ends[0], ends[1]) / spacing)
                        .ceil()
                        .clamp(1.0, 100.0);
                    let share = |i: u32| (f64::from(i) + 0.5) / count;
                    places.extend((0..count as u32).map(|i| between(ends[0], ends[1], share(i))));
                }
                places
            }
            _ => Vec::new(),
        };
        let room = |at: Xy| {
            let inside =
                |axis: usize| (at[axis] - self.bounds[axis]).min(self.bounds[axis + 2] - at[axis]);
            let edge = 4.0 * inside(0).min(inside(1));
            taken
                .iter()
                .map(|&other| distance(at, other))
                .fold(edge, f64::min)
        };
        let best = places
            .into_iter()
            .map(|at| (room(at), at))
            .max_by(|a, b| a.0.total_cmp(&b.0));
        best.unwrap_or_default().1
    }
}
