//! Puts the parts of a sketch where the drawing has them, and cuts each line to the stretch that matters.

use std::collections::BTreeMap;

use porism_geometry::{Drawing, Id, Kind, Shape, Stroke};

use super::sketch::{Part, Sketch, incidences};
use super::{ItemKind, ItemLabel, ItemRole, Outline, SceneItem};
use crate::contours::Implicit;
use crate::look::Look;
use crate::model::{Entry, Model, Value};
use crate::plane;
use crate::plane::{Xy, along, between, cross, distance, dot, to};
use crate::refusal::kind_name;

/// What an empty figure shows.
const BLANK: [f64; 4] = [-1.0, -0.5, 7.0, 4.5];

/// A line, and the values of t for which `point + t·direction` must be drawn.
#[derive(Clone, Copy)]
pub(super) struct Stretch {
    point: Xy,
    /// Of length 1.
    pub direction: Xy,
    range: Option<[f64; 2]>,
}

impl Stretch {
    fn new(point: Xy, direction: Xy) -> Option<Stretch> {
        let direction = along(
            [0.0; 2],
            direction,
            dot(direction, direction).sqrt().recip(),
        );
        direction.iter().all(|x| x.is_finite()).then_some(Stretch {
            point,
            direction,
            range: None,
        })
    }

    pub fn reach(&mut self, at: Xy) {
        let t = dot(to(self.point, at), self.direction);
        self.range = Some(
            self.range
                .map_or([t, t], |[low, high]| [low.min(t), high.max(t)]),
        );
    }

    pub fn crossing(&self, other: &Stretch) -> Option<Xy> {
        let sine = cross(self.direction, other.direction);
        let t = cross(to(self.point, other.point), other.direction) / sine;
        (sine.abs() > 1e-6).then(|| along(self.point, self.direction, t))
    }
}

pub(super) struct Layout<'a> {
    model: &'a Model,
    pub drawing: &'a Drawing,
    sketch: &'a Sketch<'a>,
    pub lines: BTreeMap<Part, Stretch>,
    /// The middle of the movable points.
    pub middle: Xy,
    /// The larger side of the box around them.
    pub size: f64,
}

impl<'a> Layout<'a> {
    pub fn new(model: &'a Model, drawing: &'a Drawing, sketch: &'a Sketch) -> Self {
        let [left, bottom, right, top] =
            plane::bounds(drawing.positions.iter().map(|&(_, at)| at)).unwrap_or(BLANK);
        let size = Some((right - left).max(top - bottom))
            .filter(|size| *size > 0.0)
            .unwrap_or(6.0);
        let middle = between([left, bottom], [right, top], 0.5);
        let mut layout = Layout {
            model,
            drawing,
            sketch,
            lines: BTreeMap::new(),
            middle,
            size,
        };
        let on = incidences(model);
        for part in sketch.parts.keys() {
            layout
                .lines
                .extend(layout.line(part).map(|line| (part.clone(), line)));
        }
        let built = on
            .iter()
            .flat_map(|(part, points)| points.iter().map(move |point| (part, point)));
        for (part, &point) in built.chain(sketch.reaches.iter().map(|(part, point)| (part, point)))
        {
            if let (Some(at), Some(line)) = (layout.point(point), layout.lines.get_mut(part)) {
                line.reach(at);
            }
        }
        layout
    }

    pub fn point(&self, id: Id) -> Option<Xy> {
        self.drawing.point(id)
    }

    fn line(&self, part: &Part) -> Option<Stretch> {
        match *part {
            Part::Join([a, b]) => {
                let (a, b) = (self.point(a)?, self.point(b)?);
                Some(Stretch {
                    range: Some([0.0, distance(a, b)]),
                    ..Stretch::new(a, to(a, b))?
                })
            }
            Part::Object(id) => match self.drawing.shape(id)? {
                Shape::Line { point, direction } => Stretch::new(point, direction),
                _ => None,
            },
            _ => None,
        }
    }

    fn is_ray(&self, part: &Part) -> bool {
        matches!(*part, Part::Object(id) if matches!(self.model.figure.strokes(id)[..], [Stroke::Ray(..), ..]))
    }

    /// The ends of a line as it is drawn. One that no two points fix is given a fair length.
    pub fn ends(&self, part: &Part) -> Option<[Xy; 2]> {
        let line = self.lines.get(part)?;
        let nearest = dot(to(line.point, self.middle), line.direction);
        let [low, high] = line.range.unwrap_or([nearest; 2]);
        let range = match part {
            Part::Join(_) => [low, high],
            _ if self.is_ray(part) => [0.0, high],
            _ if high - low > 0.2 * self.size => [low, high],
            _ => [
                low.min(nearest - 0.35 * self.size),
                high.max(nearest + 0.35 * self.size),
            ],
        };
        Some(range.map(|t| along(line.point, line.direction, t)))
    }

    fn outline(&self, part: &Part, endless: bool) -> Option<Outline> {
        if let Some([from, to]) = self.ends(part) {
            let starts = self.is_ray(part);
            return Some(Outline::Line {
                from,
                to,
                endless: endless || starts,
                starts,
            });
        }
        let shape = match *part {
            Part::Region(ref corners) => {
                return Some(Outline::Region {
                    corners: corners
                        .iter()
                        .map(|&id| self.point(id))
                        .collect::<Option<_>>()?,
                });
            }
            Part::Join(_) => return None,
            Part::Ring([a, b, c]) => {
                circle_through([self.point(a)?, self.point(b)?, self.point(c)?])
            }
            Part::Object(id) => self.drawing.shape(id)?,
        };
        match shape {
            Shape::Point(at) => Some(Outline::Point { at }),
            Shape::Circle { centre, radius } if radius < 1e5 * self.size => {
                Some(Outline::Circle { centre, radius })
            }
            Shape::Conic([a, b, c, d, e, f]) => {
                let ([x, y], reach) = (self.middle, 2.5 * self.size);
                let window = [x - reach, y - reach, x + reach, y + reach];
                let conic = Implicit(vec![vec![f, e, c], vec![d, b], vec![a]]);
                let branches = conic.trace(window, 240);
                Some(Outline::Conic { branches })
            }
            _ => None,
        }
    }

    /// How the sheet can refer to each object, by id. Writing out an unnamed free point again
    /// would make a second one, so neither it nor what is built on it can be referred to.
    fn sources(&self, text: &str, names: &BTreeMap<Part, &str>) -> Vec<Option<String>> {
        let figure = &self.model.figure;
        let mut sources: Vec<Option<String>> = Vec::new();
        for id in figure.ids() {
            let arguments: Option<Vec<&str>> = figure
                .arguments(id)
                .iter()
                .map(|id| sources[id.index()].as_deref())
                .collect();
            let source = match (names.get(&Part::of(self.model, id)), figure.kind(id)) {
                (Some(name), _) => Some((*name).to_owned()),
                _ if figure.is_movable(id) => None,
                (_, Kind::Quantity | Kind::Angle | Kind::Relation)
                    if self.model.made_by(id).len() < 2 =>
                {
                    arguments.map(|arguments| match (self.model.made_by(id), &arguments[..]) {
                        (operator, [left, right]) => format!("({left} {operator} {right})"),
                        (operator, [only]) => format!("({operator}{only})"),
                        _ => self.model.spans[id.index()].of(text).to_owned(),
                    })
                }
                _ => arguments.map(|arguments| {
                    format!("{}({})", self.model.made_by(id), arguments.join(", "))
                }),
            };
            sources.push(source.filter(|source| source.len() < 1000));
        }
        sources
    }

    pub fn items(&self, text: &str) -> Vec<SceneItem> {
        let figure = &self.model.figure;
        let mut names = BTreeMap::new();
        for (name, value) in &self.model.names {
            // Of two names for one thing, the figure's own wins.
            let is_its_own = match *value {
                Value::Object(id) => {
                    figure.name(id) == Some(name) || self.model.made_by(id) == "line"
                }
                Value::Polygon(_) => true,
                Value::Segment { .. } => false,
            };
            if is_its_own {
                names.insert(Part::of_value(self.model, value), name.as_str());
            }
        }
        let mut looks: BTreeMap<Part, Look> = BTreeMap::new();
        for entry in &self.model.entries {
            if let Entry::Style(value, words) = entry {
                let look = looks.entry(Part::of_value(self.model, value)).or_default();
                *look = look.with(words).unwrap_or_default();
            }
        }
        let sources = self.sources(text, &names);
        let call = |function: &str, ids: &[Id]| {
            let arguments: Option<Vec<&str>> = ids
                .iter()
                .map(|id| sources[id.index()].as_deref())
                .collect();
            arguments.map(|arguments| format!("{function}({})", arguments.join(", ")))
        };
        let together = |ids: &[Id]| -> String { ids.iter().map(|&id| figure.words(id)).collect() };
        let mut items = Vec::new();
        for (part, used) in &self.sketch.parts {
            let name = names.get(part).map(|&name| name.to_owned());
            let (kind, source, words) = match *part {
                Part::Region(ref corners) => (
                    ItemKind::Region,
                    name.clone().or(call("polygon", corners)),
                    format!("polygon {}", together(corners)),
                ),
                Part::Join(ends) => (
                    ItemKind::Line,
                    name.clone().or(call("line", &ends)),
                    format!("line {}", together(&ends)),
                ),
                Part::Ring(points) => (
                    ItemKind::Circle,
                    call("circle", &points),
                    format!("circle {}", together(&points)),
                ),
                Part::Object(id) => {
                    let words = name.as_ref().map_or_else(
                        || figure.words(id),
                        |name| format!("{} {name}", kind_name(figure.kind(id))),
                    );
                    (
                        item_kind(figure.kind(id)),
                        sources[id.index()].clone(),
                        words,
                    )
                }
            };
            let movable =
                name.is_some() && matches!(*part, Part::Object(id) if figure.is_movable(id));
            let sliding = matches!(*part, Part::Object(id) if movable && !figure.is_free(id));
            let labelled = name.clone().filter(|_| matches!(part, Part::Object(_)));
            items.push(SceneItem {
                named: name.is_some(),
                pickable: source.is_some() && kind != ItemKind::Region,
                stylable: source.is_some(),
                source: source.unwrap_or_else(|| format!("#{}", items.len())),
                role: if sliding {
                    ItemRole::Sliding
                } else {
                    used.role
                },
                outline: self.outline(part, name.is_some()),
                label: labelled.map(|name| ItemLabel {
                    name,
                    at: self.middle,
                    direction: 0.0,
                }),
                lit_by: used.lines.clone(),
                shown: false,
                look: looks.get(part).copied().unwrap_or_default(),
                measure: None,
                ends: match *part {
                    Part::Join([a, b]) => self.point(a).zip(self.point(b)).map(Into::into),
                    _ => None,
                },
                confined: matches!(*part, Part::Object(id) if movable && figure.is_confined(id)),
                movable,
                words,
                kind,
            });
        }
        items
    }

    /// Dashes on top of a solid stroke only muddy it, so such a line is drawn solid.
    pub fn undash_covered(&self, items: &mut [SceneItem]) {
        let ends = |item: &SceneItem| match item.outline {
            Some(Outline::Line { from, to, .. }) => Some([from, to]),
            _ => None,
        };
        let given = items.iter().filter(|item| item.role == ItemRole::Given);
        let solid: Vec<[Xy; 2]> = given.filter_map(ends).collect();
        for item in items
            .iter_mut()
            .filter(|item| item.role == ItemRole::Claimed)
        {
            let Some(dashed) = ends(item) else { continue };
            let covers = |&[from, to]: &[Xy; 2]| {
                dashed
                    .iter()
                    .all(|&end| plane::distance_to_segment(end, from, to) < 1e-6 * self.size)
            };
            if solid.iter().any(covers) {
                item.role = ItemRole::Given;
            }
        }
    }

    /// The box around the figure, less what has shot off towards infinity.
    pub fn bounds(&self, items: &[SceneItem]) -> [f64; 4] {
        let near = |at: &Xy, reach: f64| distance(*at, self.middle) < reach * self.size;
        let mut points = Vec::new();
        for outline in items.iter().filter_map(|item| item.outline.as_ref()) {
            match *outline {
                Outline::Point { at } => points.push(at),
                Outline::Line { from, to, .. } => points.extend([from, to]),
                Outline::Circle { centre, radius } if radius < 1.3 * self.size => {
                    points.extend([-radius, radius].map(|t| along(centre, [1.0, 1.0], t)));
                }
                Outline::Conic { ref branches } => {
                    points.extend(branches.iter().flatten().filter(|at| near(at, 0.8)))
                }
                _ => {}
            }
        }
        let spread = |&[left, bottom, right, top]: &[f64; 4]| right > left || top > bottom;
        let [x, y] = self.middle;
        let bounds = plane::bounds(points.into_iter().filter(|at| near(at, 5.0)));
        bounds
            .filter(spread)
            .unwrap_or([x - 4.0, y - 2.5, x + 4.0, y + 2.5])
    }
}

fn item_kind(kind: Kind) -> ItemKind {
    match kind {
        Kind::Line => ItemKind::Line,
        Kind::Circle => ItemKind::Circle,
        Kind::Conic => ItemKind::Conic,
        _ => ItemKind::Point,
    }
}

/// Its radius is not finite if the points are collinear.
fn circle_through([a, b, c]: [Xy; 3]) -> Shape {
    let (u, v) = (to(a, b), to(a, c));
    let centre = along(
        between(a, b, 0.5),
        [-u[1], u[0]],
        dot(to(b, c), v) / (2.0 * cross(u, v)),
    );
    Shape::Circle {
        centre,
        radius: distance(centre, a),
    }
}
