//! Finds room for each name.

use std::f64::consts::TAU;

use super::{Outline, SceneItem, SceneMark};
use crate::plane;
use crate::plane::{Xy, along, bearing, between, distance, distance_to_segment, dot, heading, to};

const DIRECTIONS: u32 = 32;
/// In a crowd, only so many neighbours are avoided.
const MOST_NEIGHBOURS: usize = 24;

fn clearance(p: Xy, outline: &Outline) -> f64 {
    match *outline {
        Outline::Point { at } => distance(p, at),
        Outline::Line {
            from, to, endless, ..
        } => {
            // Beyond its stretch a line is faint, and so less in the way.
            let beyond = distance_to_segment(p, between(from, to, -1e3), between(from, to, 1e3));
            distance_to_segment(p, from, to).min(if endless { 2.0 * beyond } else { f64::INFINITY })
        }
        Outline::Circle { centre, radius } => (distance(p, centre) - radius).abs(),
        Outline::Conic { ref branches } => {
            let pieces = branches.iter().flat_map(|branch| branch.windows(2));
            pieces
                .map(|ends| distance_to_segment(p, ends[0], ends[1]))
                .fold(f64::INFINITY, f64::min)
        }
        Outline::Region { .. } => f64::INFINITY,
    }
}

/// The place on an outline that its name stands beside.
fn anchor(outline: &Outline, middle: Xy, size: f64) -> Option<Xy> {
    match *outline {
        Outline::Point { at } => Some(at),
        Outline::Line { from, to, .. } => {
            let is_outer = distance(from, middle) > distance(to, middle);
            let [inner, outer] = if is_outer { [to, from] } else { [from, to] };
            // A line often ends at a point, which has a name of its own.
            Some(between(
                outer,
                inner,
                (0.14 * size / distance(from, to)).min(0.4),
            ))
        }
        Outline::Circle { centre, radius } if radius > 1.3 * size => {
            Some(between(centre, middle, radius / distance(centre, middle)))
        }
        Outline::Circle { centre, radius } => Some(along(centre, heading(2.1), radius)),
        Outline::Conic { ref branches } => {
            let corner = along(middle, [-0.4, 0.4], size);
            branches
                .iter()
                .flatten()
                .copied()
                .min_by(|p, q| distance(*p, corner).total_cmp(&distance(*q, corner)))
        }
        Outline::Region { .. } => None,
    }
}

/// Each name goes where it is farthest from strokes, marks, points and earlier names, and among equally
/// good places, away from the middle of the figure.
pub(super) fn place(items: &mut [SceneItem], marks: &[SceneMark], size: f64) {
    let mut obstacles: Vec<Outline> = items
        .iter()
        .filter_map(|item| item.outline.clone())
        .collect();
    let points = obstacles.iter().filter_map(|outline| match *outline {
        Outline::Point { at } => Some(at),
        _ => None,
    });
    let [left, bottom, right, top] = plane::bounds(points).unwrap_or_default();
    let middle = between([left, bottom], [right, top], 0.5);
    let reach = 0.05 * (right - left).max(top - bottom).clamp(size, 3.0 * size);
    // A name stands about one em from its point, and marks are measured in ems.
    obstacles.extend(marks.iter().map(|mark| {
        let placed =
            |stroke: &Vec<Xy>| stroke.iter().map(|&at| along(mark.at, at, reach)).collect();
        Outline::Conic {
            branches: mark.strokes.iter().map(placed).collect(),
        }
    }));
    for item in items {
        let at = item
            .outline
            .as_ref()
            .and_then(|outline| anchor(outline, middle, size));
        item.label = item.label.take().filter(|_| at.is_some());
        let (Some(label), Some(at)) = (&mut item.label, at) else {
            continue;
        };
        let near = obstacles
            .iter()
            .filter(|outline| clearance(at, outline) < 2.0 * reach);
        let near: Vec<&Outline> = near.take(MOST_NEIGHBOURS).collect();
        let outwards = heading(bearing(to(middle, at)));
        let room = |direction: f64| {
            let spot = along(at, heading(direction), reach);
            let nearest = near
                .iter()
                .map(|outline| clearance(spot, outline))
                .fold(reach, f64::min);
            nearest / reach + 0.06 * dot(heading(direction), outwards)
        };
        let directions = (0..DIRECTIONS).map(|step| TAU * f64::from(step) / f64::from(DIRECTIONS));
        let best = directions
            .map(|direction| (room(direction), direction))
            .max_by(|a, b| a.0.total_cmp(&b.0));
        (label.at, label.direction) = (at, best.unwrap_or_default().1);
        obstacles.push(Outline::Point {
            at: along(at, heading(label.direction), reach),
        });
    }
}
