//! Where the hypotheses of order let a point go while the others stay put.

use std::f64::consts::TAU;

use porism_geometry::{Confinement, Shape};
use porism_syntax::Diagnostic;
use serde::Serialize;

use crate::model::elaborate;
use crate::plane::{Xy, along, between, distance, dot, heading, to};
use crate::reading::parse_sheet;

/// The window is cut into so many cells each way.
const CELLS: usize = 40;
/// At how many places a curve is tried.
const STATIONS: usize = 720;

/// The places that a point may take.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
pub struct Room {
    /// For a free point: polygons that tile the region.
    pub tiles: Vec<Vec<[f64; 2]>>,
    /// For a point that slides on a line or a circle: polylines along that.
    pub arcs: Vec<Vec<[f64; 2]>>,
}

/// A place, with numbers of which none is negative if it is in the region.
type Sample = (Xy, Vec<f64>);

/// The room of the named point within a window: left, bottom, right, top. It is empty if no
/// hypothesis of order stops the point.
pub fn room(text: &str, name: &str, window: [f64; 4]) -> Result<Room, Diagnostic> {
    let model = parse_sheet(text).and_then(|sheet| elaborate(&sheet));
    let model = model.map_err(|error| error.locate(text))?;
    let (figure, mut room) = (&model.figure, Room::default());
    let Some(point) = model.named(name).filter(|&id| figure.is_confined(id)) else {
        return Ok(room);
    };
    let confinement = Confinement::new(figure, point);
    match *figure.arguments(point) {
        [curve] => {
            let stations = figure.draw().shape(curve).map(|it| stations(it, window));
            let places = stations.unwrap_or_default().into_iter();
            let places = Vec::from_iter(places.map(|at| confinement.allowed(at)));
            let runs = places.split(Option::is_none).filter(|run| run.len() > 1);
            room.arcs
                .extend(runs.map(|run| run.iter().flatten().copied().collect()));
        }
        _ => room.tiles = tiles(&confinement, window),
    }
    Ok(room)
}

/// Places along a line or a circle, in order.
fn stations(curve: Shape, [left, bottom, right, top]: [f64; 4]) -> Vec<Xy> {
    let shares = (0..=STATIONS).map(|i| i as f64 / STATIONS as f64);
    match curve {
        Shape::Circle { centre, radius } => shares
            .map(|share| along(centre, heading(TAU * share), radius))
            .collect(),
        Shape::Line { point, direction } => {
            let ends = [[left, bottom], [right, top]];
            let squared = dot(direction, direction);
            let middle = dot(to(point, between(ends[0], ends[1], 0.5)), direction) / squared;
            let span = distance(ends[0], ends[1]) / squared.sqrt();
            shares
                .map(|share| along(point, direction, middle + span * (share - 0.5)))
                .collect()
        }
        _ => Vec::new(),
    }
}

/// Each cell of a grid, cut down to the region. Across a cell, each number is taken to be linear,
/// so a region with straight sides keeps its corners, however thin it is.
fn tiles(confinement: &Confinement, [left, bottom, right, top]: [f64; 4]) -> Vec<Vec<Xy>> {
    let share = |i: usize| i as f64 / CELLS as f64;
    let sample = |i, j| {
        let at = [
            left + (right - left) * share(i),
            bottom + (top - bottom) * share(j),
        ];
        (at, confinement.slacks(at))
    };
    let grid =
        Vec::from_iter((0..=CELLS).map(|j| Vec::from_iter((0..=CELLS).map(|i| sample(i, j)))));
    let cells = (0..CELLS * CELLS).map(|cell| {
        let (i, j) = (cell % CELLS, cell / CELLS);
        [(i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1)].map(|(i, j)| grid[j][i].clone())
    });
    let is_defined =
        |cell: &[Sample; 4]| cell.iter().flat_map(|(_, it)| it).all(|it| it.is_finite());
    let cut = |cell: [Sample; 4]| (0..cell[0].1.len()).fold(cell.to_vec(), clipped);
    let tiles = cells
        .filter(is_defined)
        .map(cut)
        .filter(|tile| tile.len() > 2);
    tiles
        .map(|tile| tile.into_iter().map(|(at, _)| at).collect())
        .collect()
}

/// The part of a polygon in which one of the numbers is not negative (Sutherland and Hodgman).
fn clipped(corners: Vec<Sample>, number: usize) -> Vec<Sample> {
    let mut kept = Vec::new();
    for (from, end) in corners.iter().zip(corners.iter().cycle().skip(1)) {
        let (before, after) = (from.1[number], end.1[number]);
        if before >= 0.0 {
            kept.push(from.clone());
        }
        if (before >= 0.0) != (after >= 0.0) {
            let share = before / (before - after);
            let numbers = from.1.iter().zip(&end.1).map(|(a, b)| a + share * (b - a));
            kept.push((between(from.0, end.0, share), numbers.collect()));
        }
    }
    kept
}
