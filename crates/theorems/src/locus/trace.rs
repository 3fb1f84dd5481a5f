//! What a moving point or curve leaves on the page. This is floating point, and only draws.

use std::f64::consts::{FRAC_PI_2, PI};

use porism_algebra::{Budget, Stop};
use porism_geometry::{Figure, Id, Shape, Tracer};

use super::compile::{Machine, Subject, compile};
use super::family::Family;
use super::program::{Node, Program};
use super::sampling::Sweeper;
use super::symbolic::Symbolic;

type Point = [f64; 2];
type Path = Vec<Point>;
/// The least x and y, then the greatest.
type Window = [f64; 4];

/// A sweep starts with so many stops, and a step between two is halved at most so often.
const STOPS: usize = 48;
const DEEPEST: u32 = 22;
/// A sweep takes at most so many positions.
const MOST_RUNS: usize = 6000;
/// So many positions of a moving line or circle are shown.
const MEMBERS: usize = 48;

#[derive(Clone, Debug, Default)]
pub struct Trace {
    /// The arcs that are really drawn. A region is hatched with them.
    pub arcs: Vec<Path>,
    /// Some positions of a moving line or circle.
    pub members: Vec<Shape>,
}

/// The trace within a window, in steps no longer than `step`.
pub fn trace(
    figure: &Figure,
    tracer: Tracer,
    (window, step): (Window, f64),
    budget: &Budget,
) -> Result<Trace, Stop> {
    let program = Program::default();
    let machine = compile(figure, tracer, &program)?;
    let mut trace = Trace::default();
    for family in super::families(&machine, &program, budget)? {
        let pen = family.pen(machine.subject);
        (trace.arcs).extend(arcs(&machine, &family, pen, (window, step), budget)?);
        trace.members.extend(members(&machine, &family, budget)?);
    }
    trace.arcs = joined(trace.arcs, step / 2.0);
    Ok(trace)
}

/// A sliding point that drives the motion, and the stretches of its curve that it can travel.
pub fn travel(
    figure: &Figure,
    tracer: Tracer,
    (window, step): (Window, f64),
    budget: &Budget,
) -> Result<Option<(Id, Vec<Path>)>, Stop> {
    let program = Program::default();
    let machine = compile(figure, tracer, &program)?;
    let Some(&(point, pen)) = machine.movers.first() else {
        return Ok(None);
    };
    let mut paths = Vec::new();
    for family in super::families(&machine, &program, budget)? {
        paths.extend(arcs(&machine, &family, pen, (window, step), budget)?);
    }
    Ok(Some((point, joined(paths, step / 2.0))))
}

fn distance([x, y]: Point, [u, v]: Point) -> f64 {
    (x - u).hypot(y - v)
}

/// Where the pen is on each branch, at one angle of the first driver.
#[derive(Clone)]
struct Stage {
    angle: f64,
    points: Vec<(u64, Point)>,
}

struct Plotter<'a, 's> {
    sweeper: &'s mut Sweeper<'a>,
    pen: [Node; 2],
    window: Window,
    step: f64,
    runs: usize,
    /// The path that each branch is on, and those that have ended.
    open: Vec<(u64, Path)>,
    done: Vec<Path>,
}

fn arcs(
    machine: &Machine,
    family: &Family,
    pen: [Node; 2],
    (window, step): (Window, f64),
    budget: &Budget,
) -> Result<Vec<Path>, Stop> {
    let mut symbolic = Symbolic::new(family, budget);
    let mut sweeper = Sweeper::new(&mut symbolic, &pen, &machine.checks)?;
    let mut paths = Vec::new();
    for angles in sweeper.sweeps().into_iter().filter(|it| !it.is_empty()) {
        budget.check()?;
        sweeper.set(&angles);
        let stops = sweeper.stops(&symbolic, STOPS);
        let mut plotter = Plotter {
            sweeper: &mut sweeper,
            pen,
            window,
            // Hatching can be coarse.
            step: step * angles.len().pow(2) as f64,
            runs: MOST_RUNS / angles.len().pow(3),
            open: Vec::new(),
            done: Vec::new(),
        };
        let mut last = plotter.stage(1e-5 - FRAC_PI_2);
        plotter.draw(&last);
        for angle in stops.into_iter().chain([FRAC_PI_2 - 1e-5]) {
            let next = plotter.stage(angle);
            plotter.advance(&last, &next, 0);
            last = next;
        }
        paths.extend(plotter.done);
        paths.extend(plotter.open.into_iter().map(|it| it.1));
    }
    paths.retain(|path| path.iter().any(|&at| distance(at, path[0]) > 1e-3 * step));
    Ok(paths)
}

impl Plotter<'_, '_> {
    fn stage(&mut self, angle: f64) -> Stage {
        let (mut points, pen) = (Vec::new(), self.pen);
        self.runs = self.runs.saturating_sub(1);
        self.sweeper.set(&[angle]);
        self.sweeper.runner.run(&mut |it| {
            let at = pen.map(|node| it.values[node].value);
            if it.flaw.is_none() && at.iter().all(|x| x.is_finite()) {
                points.push((it.branch, at));
            }
        });
        Stage { angle, points }
    }

    /// Whether both points are beyond the same side of the window.
    fn is_beyond(&self, p: Point, q: Point) -> bool {
        (0..2).any(|i| p[i].max(q[i]) < self.window[i] || p[i].min(q[i]) > self.window[i + 2])
    }

    /// Draws up to `to`, halving the step wherever a branch ends or the pen moves far.
    fn advance(&mut self, from: &Stage, to: &Stage, depth: u32) {
        let is_smooth =
            |(&(a, p), &(b, q))| a == b && (distance(p, q) < self.step || self.is_beyond(p, q));
        let is_fine = from.points.len() == to.points.len()
            && from.points.iter().zip(&to.points).all(is_smooth);
        if is_fine || depth == DEEPEST || self.runs == 0 {
            return self.draw(to);
        }
        let middle = self.stage((from.angle + to.angle) / 2.0);
        self.advance(from, &middle, depth + 1);
        self.advance(&middle, to, depth + 1);
    }

    fn draw(&mut self, stage: &Stage) {
        let mut before = std::mem::take(&mut self.open);
        for &(branch, at) in &stage.points {
            if self.is_beyond(at, at) {
                continue;
            }
            let leads_here = |(own, path): &(u64, Path)| {
                *own == branch && distance(path[path.len() - 1], at) < 8.0 * self.step
            };
            let found = before.iter().position(leads_here);
            let mut path = found.map_or_else(Path::new, |i| before.swap_remove(i).1);
            // Near the end of an arc the points crowd, and only the last matters.
            if matches!(path[..], [.., earlier, _] if distance(earlier, at) < self.step / 8.0) {
                path.pop();
            }
            path.push(at);
            self.open.push((branch, path));
        }
        self.done.extend(before.into_iter().map(|it| it.1));
    }
}

/// The paths, with those made into one whose ends are within `reach`.
fn joined(mut paths: Vec<Path>, reach: f64) -> Vec<Path> {
    let mut whole = Vec::new();
    while let Some(mut path) = paths.pop() {
        for _ in 0..2 {
            while let Some((i, at_start)) = (paths.iter().enumerate()).find_map(|(i, other)| {
                let meets = |end: Point| distance(end, path[path.len() - 1]) < reach;
                (meets(other[0]) || meets(other[other.len() - 1])).then(|| (i, meets(other[0])))
            }) {
                let mut other = paths.swap_remove(i);
                if !at_start {
                    other.reverse();
                }
                path.extend(other);
            }
            path.reverse();
        }
        if distance(path[0], path[path.len() - 1]) < reach {
            path.push(path[0]);
        }
        whole.push(path);
    }
    whole
}

fn members(machine: &Machine, family: &Family, budget: &Budget) -> Result<Vec<Shape>, Stop> {
    let (Subject::Line(curve) | Subject::Circle(curve), 1) =
        (machine.subject, family.drivers.len())
    else {
        return Ok(Vec::new());
    };
    let mut sweeper = Sweeper::new(&mut Symbolic::new(family, budget), &curve, &machine.checks)?;
    let mut shapes = Vec::new();
    for i in 0..MEMBERS {
        sweeper.set(&[PI * ((i as f64 + 0.5) / MEMBERS as f64 - 0.5)]);
        sweeper.runner.run(&mut |it| {
            let [.., a, b, c] = curve.map(|node| it.values[node].value);
            let norm = a * a + b * b;
            shapes.extend(it.flaw.is_none().then(|| match machine.subject {
                Subject::Line(_) => Shape::Line {
                    point: [-a * c / norm, -b * c / norm],
                    direction: [b, -a].map(|it| it / norm.sqrt()),
                },
                _ => Shape::Circle {
                    centre: [-a / 2.0, -b / 2.0],
                    radius: (norm / 4.0 - c).max(0.0).sqrt(),
                },
            }));
        });
    }
    Ok(shapes)
}
