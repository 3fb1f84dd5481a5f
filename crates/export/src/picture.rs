//! A figure or a plot as strokes, dots and labels on a page, so that SVG and TikZ draw the same thing.
//!
//! Lengths are in points, with the origin at the bottom left. Everything is cut to the page, since
//! TeX cannot hold large numbers.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, TAU};

use porism_algebra::Budget;
use porism_drawing::{CurveRole, ItemRole, Outline, Scene, SceneCurve, SceneLocus, SceneMark};
use porism_rings::{Details, PlotRequest, PlotRole, Settings};
use porism_sheet::Outcome;
use porism_sheet::internal::Session;
use porism_syntax::{Diagnostic, StatementKind};

pub(super) type Xy = [f64; 2];

const MARGIN: f64 = 20.0;
/// How far a label's centre is from what it names.
const LABEL_DISTANCE: f64 = 11.0;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Pen {
    Given,
    /// A construction line, or where a line goes on beyond the stretch that matters.
    Faint,
    /// What only the claim speaks of.
    Claimed,
    /// A curve that is the answer to a question.
    Result,
    Mark,
    ClaimedMark,
    /// What the sheet gives a hue, or dashes.
    Styled(Option<usize>, bool),
    /// A filled region, and its hue.
    Shade(Option<usize>),
    /// The curve of a polynomial, with its hue, and whether it is new in the step.
    Curve(Option<usize>, bool),
}

pub(super) enum Shape {
    Path(Pen, Vec<Xy>),
    Circle(Pen, Xy, f64),
    /// A point, whether it is free to move, and its hue.
    Dot(Xy, bool, Option<usize>),
    /// Plain text.
    Caption(Xy, String),
    Label(Xy, String),
}

pub(super) struct Picture {
    pub size: Xy,
    /// In the order of drawing.
    pub shapes: Vec<Shape>,
    origin: Xy,
    scale: f64,
}

fn step([x, y]: Xy, direction: f64, length: f64) -> Xy {
    [x + length * direction.cos(), y + length * direction.sin()]
}

impl Picture {
    /// An empty picture of the box left, bottom, right, top, as large as fits in `most`.
    fn new([left, bottom, right, top]: [f64; 4], most: Xy) -> Picture {
        let extent = [right - left, top - bottom].map(|side| {
            if side.is_finite() {
                side.max(1e-9)
            } else {
                1.0
            }
        });
        let scale =
            ((most[0] - 2.0 * MARGIN) / extent[0]).min((most[1] - 2.0 * MARGIN) / extent[1]);
        let size = extent.map(|side| (side * scale + 2.0 * MARGIN).round());
        Picture {
            size,
            shapes: Vec::new(),
            origin: [left, bottom],
            scale,
        }
    }

    /// A sheet's figure, or the plot of the answer on `line`, or else of the first that has one.
    pub fn of(
        session: &mut Session,
        line: Option<usize>,
        most: Xy,
        budget: &Budget,
    ) -> Result<Option<Picture>, Diagnostic> {
        let mut scene = porism_drawing::scene(session.text)?;
        if !scene.loci.is_empty() {
            let half = budget.remaining().map(|left| budget.at_most(left / 2));
            session.draw_loci(&mut scene, half.as_ref().unwrap_or(budget));
        }
        if scene.drawn {
            return Ok((!scene.items.is_empty()).then(|| Picture::of_scene(&scene, most)));
        }
        let mut questions = session.questions();
        questions.retain(|&index| {
            matches!(
                session.sheet.statements[index].kind,
                StatementKind::Question(_)
            )
        });
        questions.sort_by_key(|&index| Some(session.line(index)) != line);
        let settings = Settings::typeset();
        for index in questions {
            if let Outcome::Computed(computed) = session.answer(index, settings, budget)?.outcome
                && let Some(picture) = Picture::of_details(&computed.details, most, budget)
            {
                return Ok(Some(picture));
            }
        }
        Ok(None)
    }

    /// The plot or the graph that goes with an answer.
    pub fn of_details(details: &Details, most: Xy, budget: &Budget) -> Option<Picture> {
        if let Some(graph) = &details.colouring {
            let mut picture = Picture::new([0.0, 0.0, 1.0, 1.0], most);
            graph
                .edges
                .iter()
                .for_each(|ends| picture.path(Pen::Given, &ends.map(|end| graph.positions[end])));
            for (index, (name, &at)) in graph.vertices.iter().zip(&graph.positions).enumerate() {
                picture.dot(at, graph.colours.get(index) == Some(&0), None);
                let outwards = (at[1] - 0.5).atan2(at[0] - 0.5);
                picture.shapes.push(Shape::Label(
                    step(picture.place(at), outwards, LABEL_DISTANCE),
                    name.clone(),
                ));
            }
            return Some(picture);
        }
        let plot =
            porism_rings::plot(details.plot.as_ref()?, &PlotRequest::default(), budget).ok()?;
        let mut picture = Picture::new(plot.bounds, most);
        let [left, bottom, right, top] = plot.bounds;
        if plot.axes.is_some() {
            picture.path(Pen::Faint, &[[left, 0.0], [right, 0.0]]);
            picture.path(Pen::Faint, &[[0.0, bottom], [0.0, top]]);
        }
        for curve in &plot.curves {
            let pen = match curve.role {
                PlotRole::Given => Pen::Given,
                PlotRole::Result => Pen::Result,
                PlotRole::Family => Pen::Faint,
            };
            curve.paths.iter().for_each(|path| picture.path(pen, path));
        }
        plot.linkages
            .iter()
            .for_each(|joints| picture.path(Pen::Result, joints));
        plot.points
            .iter()
            .chain(plot.linkages.iter().flatten())
            .for_each(|&at| picture.dot(at, true, None));
        Some(picture)
    }

    pub fn of_scene(scene: &Scene, most: Xy) -> Picture {
        let mut picture = Picture::new(scene.bounds, most);
        for item in scene.items.iter().filter(|item| !item.look.hidden) {
            let pen = match item.role {
                _ if !scene.curves.is_empty() && !item.shown => Pen::Faint,
                _ if item.look.hue.is_some() || item.look.dashed => {
                    Pen::Styled(item.look.hue, item.look.dashed)
                }
                ItemRole::Aid => Pen::Faint,
                ItemRole::Claimed => Pen::Claimed,
                _ => Pen::Given,
            };
            match &item.outline {
                Some(Outline::Point { at }) => picture.dot(*at, item.movable, item.look.hue),
                Some(Outline::Region { corners }) => {
                    let corners: Vec<Xy> = corners
                        .iter()
                        .map(|&corner| picture.place(corner))
                        .collect();
                    if corners.iter().all(|&corner| picture.holds(corner)) {
                        picture
                            .shapes
                            .push(Shape::Path(Pen::Shade(item.look.hue), corners));
                    }
                }
                Some(outline) => picture.outline(pen, outline),
                None => continue,
            }
            if let Some(measure) = item
                .measure
                .as_ref()
                .filter(|it| picture.holds(picture.place(it.at)))
            {
                let room = LABEL_DISTANCE
                    + 2.0 * measure.name.len() as f64 * measure.direction.cos().abs();
                let at = step(picture.place(measure.at), measure.direction, room);
                picture
                    .shapes
                    .push(Shape::Caption(at, measure.name.clone()));
            }
            if let Some(label) = item
                .label
                .as_ref()
                .filter(|label| picture.holds(picture.place(label.at)))
            {
                let at = step(picture.place(label.at), label.direction, LABEL_DISTANCE);
                picture.shapes.push(Shape::Label(at, label.name.clone()));
            }
        }
        scene.loci.iter().for_each(|locus| picture.locus(locus));
        scene.curves.iter().for_each(|curve| picture.curve(curve));
        scene.marks.iter().for_each(|mark| picture.mark(mark));
        picture.shapes.sort_by_key(|shape| match shape {
            Shape::Path(Pen::Shade(_), _) => 0,
            Shape::Path(Pen::Faint, _) | Shape::Circle(Pen::Faint, ..) => 1,
            Shape::Path(..) | Shape::Circle(..) => 2,
            Shape::Dot(..) | Shape::Label(..) | Shape::Caption(..) => 3,
        });
        picture
    }

    fn locus(&mut self, locus: &SceneLocus) {
        for outline in locus.members.iter().chain(&locus.curves) {
            self.outline(Pen::Faint, outline);
        }
        let pen = if locus.is_region {
            Pen::Faint
        } else {
            Pen::Result
        };
        locus.arcs.iter().for_each(|arc| self.path(pen, arc));
        locus
            .points
            .iter()
            .for_each(|&at| self.dot(at, false, None));
    }

    fn curve(&mut self, curve: &SceneCurve) {
        let pen = match curve.role {
            CurveRole::Axis | CurveRole::Idle => Pen::Faint,
            role => Pen::Curve(curve.hue, role == CurveRole::New),
        };
        self.outline(pen, &curve.outline);
        let at = step(self.place(curve.label_at), FRAC_PI_4, LABEL_DISTANCE);
        if self.holds(at) {
            self.shapes.push(Shape::Label(at, curve.name.clone()));
        }
    }

    /// Adds a line, a circle or a conic.
    fn outline(&mut self, pen: Pen, outline: &Outline) {
        match outline {
            &Outline::Line {
                from, to, starts, ..
            } => {
                self.path(pen, &[from, to]);
                if starts {
                    // A ray runs off the page.
                    let direction = (to[1] - from[1]).atan2(to[0] - from[0]);
                    let far = (self.size[0] + self.size[1]) / self.scale;
                    self.path(Pen::Faint, &[to, step(to, direction, far)]);
                }
            }
            Outline::Circle { centre, radius } => self.circle(pen, *centre, *radius),
            Outline::Conic { branches } => {
                branches.iter().for_each(|branch| self.path(pen, branch))
            }
            Outline::Point { .. } | Outline::Region { .. } => {}
        }
    }

    fn place(&self, at: Xy) -> Xy {
        [0, 1].map(|axis| MARGIN + (at[axis] - self.origin[axis]) * self.scale)
    }

    fn holds(&self, at: Xy) -> bool {
        (0..2).all(|axis| (0.0..=self.size[axis]).contains(&at[axis]))
    }

    fn dot(&mut self, at: Xy, free: bool, hue: Option<usize>) {
        if self.holds(self.place(at)) {
            self.shapes.push(Shape::Dot(self.place(at), free, hue));
        }
    }

    /// Adds the parts of a broken line that lie on the page.
    fn path(&mut self, pen: Pen, corners: &[Xy]) {
        let mut paths: Vec<Vec<Xy>> = Vec::new();
        for pair in corners.windows(2) {
            let Some([from, to]) = self.cut(self.place(pair[0]), self.place(pair[1])) else {
                continue;
            };
            let joins = |path: &&mut Vec<Xy>| {
                path.last()
                    .is_some_and(|end| (end[0] - from[0]).hypot(end[1] - from[1]) < 1e-6)
            };
            match paths.last_mut().filter(joins) {
                Some(path) => path.push(to),
                None => paths.push(vec![from, to]),
            }
        }
        self.shapes
            .extend(paths.into_iter().map(|path| Shape::Path(pen, path)));
    }

    /// The part of a segment that lies on the page (Liang and Barsky).
    fn cut(&self, from: Xy, to: Xy) -> Option<[Xy; 2]> {
        let (mut enter, mut leave) = (0.0_f64, 1.0_f64);
        for axis in 0..2 {
            let [a, b] =
                [0.0, self.size[axis]].map(|edge| (edge - from[axis]) / (to[axis] - from[axis]));
            (enter, leave) = (enter.max(a.min(b)), leave.min(a.max(b)));
        }
        let ends =
            [enter, leave].map(|t| [0, 1].map(|axis| from[axis] + t * (to[axis] - from[axis])));
        (enter < leave && ends.as_flattened().iter().all(|x| x.abs() < 2000.0)).then_some(ends)
    }

    fn circle(&mut self, pen: Pen, centre: Xy, radius: f64) {
        let (on_page, size) = (self.place(centre), radius * self.scale);
        if [-size, size]
            .iter()
            .all(|side| self.holds(on_page.map(|x| x + side)))
        {
            self.shapes.push(Shape::Circle(pen, on_page, size));
            return;
        }
        // Of a huge circle, only the arc that faces the page is worth sampling.
        let [dx, dy] = [0, 1].map(|axis| self.size[axis] / 2.0 - on_page[axis]);
        let sweep = (2.0 * self.size[0].hypot(self.size[1]) / size).min(TAU);
        let sweep = if sweep > 2.0 { TAU } else { sweep };
        let corner = |i: i32| step(centre, dy.atan2(dx) + sweep * f64::from(i) / 180.0, radius);
        self.path(pen, &(-90..=90).map(corner).collect::<Vec<_>>());
    }

    fn mark(&mut self, mark: &SceneMark) {
        /// The size of the type, in points.
        const EM: f64 = 11.5;
        let at = self.place(mark.at);
        let pen = if mark.claimed {
            Pen::ClaimedMark
        } else {
            Pen::Mark
        };
        if self.holds(at) {
            let placed = |&[x, y]: &Xy| step(step(at, 0.0, EM * x), FRAC_PI_2, EM * y);
            let path = |stroke: &Vec<Xy>| Shape::Path(pen, stroke.iter().map(placed).collect());
            self.shapes.extend(mark.strokes.iter().map(path));
        }
    }
}
