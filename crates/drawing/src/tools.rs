//! The page's tools. They follow from the table of constructions, so a new entry there is a new
//! button; only shapes and the ready-made equations are listed here.

use porism_geometry::{CONSTRUCTIONS, Construction, Figure, Group, Id};
use porism_syntax::Form;
use serde::Serialize;

use crate::model::free_corners;

/// What a tool asks to be clicked.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
pub enum Slot {
    Point,
    Line,
    Circle,
    /// A circle or another conic.
    Conic,
    Curve,
    /// A point or a curve.
    Shape,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
pub enum ToolGroup {
    Construction,
    /// Its pattern is the `form` of a [shape](crate::FigureEdit::Shape).
    Shape,
    Measure,
    Relation,
}

/// A number or an angle that a tool needs besides its clicks.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
pub struct ToolValue {
    pub label: &'static str,
    pub start: &'static str,
    /// What a bare number is taken to be followed by.
    pub unit: &'static str,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
pub struct Tool {
    pub title: &'static str,
    pub group: ToolGroup,
    pub heading: &'static str,
    pub slots: Vec<Slot>,
    /// Whether the last slot may be filled again and again.
    pub repeats: bool,
    pub value: Option<ToolValue>,
    /// What it writes, with `{0}` for the first click, `{all}` for all, and `{value}`.
    pub pattern: String,
    /// The same in school notation.
    pub notation: String,
    /// The notation with letters in the order of the clicks.
    pub example: String,
}

const FACTOR: ToolValue = ToolValue {
    label: "Factor",
    start: "2",
    unit: "",
};
const ANGLE: ToolValue = ToolValue {
    label: "Angle",
    start: "60°",
    unit: "°",
};
const CORNERS: ToolValue = ToolValue {
    label: "Corners",
    start: "5",
    unit: "",
};

/// Equations and inequalities in school notation, with one letter for each click: capitals for points, and small
/// letters for lines. `#` is the tool's value.
const EQUATIONS: &[(&str, &str, &str)] = &[
    (LENGTHS, "Equal lengths", "|AB| = |CD|"),
    (LENGTHS, "Multiple of a length", "|AB| = #·|CD|"),
    (LENGTHS, "Sum of lengths", "|AB| = |CD| + |EF|"),
    (LENGTHS, "Sum of squares", "|AB|² = |CD|² + |EF|²"),
    (LENGTHS, "Equal products", "|AB|·|CD| = |EF|·|GH|"),
    (LENGTHS, "Equal quotients", "|AB|/|CD| = |EF|/|GH|"),
    (LENGTHS, "Ratio on a line", "(ABC) = #"),
    (LENGTHS, "Equal signed ratios", "(ABC) = (DEF)"),
    (LENGTHS, "Equal areas", "[ABC] = [DEF]"),
    (LENGTHS, "Multiple of an area", "[ABC] = #·[DEF]"),
    (ANGLES, "Equal angles", "∠ABC = ∠DEF"),
    (ANGLES, "Angle of a given size", "∠ABC = #"),
    (ANGLES, "Multiple of an angle", "∠ABC = #·∠DEF"),
    (ANGLES, "Equal directed angles", "∠ab = ∠cd"),
    (ANGLES, "Directed angle of a given size", "∠ab = #"),
    (ORDER, "Shorter", "|AB| < |CD|"),
    (ORDER, "No longer", "|AB| ≤ |CD|"),
    (ORDER, "No shorter", "|AB| ≥ |CD|"),
    (ORDER, "Shorter than a sum", "|AB| < |CD| + |EF|"),
    (ORDER, "Smaller area", "[ABC] < [DEF]"),
    (ORDER, "Smaller angle", "∠ABC < ∠DEF"),
    (ORDER, "Angle under a given size", "∠ABC < #"),
    (ORDER, "Angle over a given size", "∠ABC > #"),
];
const LENGTHS: &str = "Lengths, ratios and areas";
const ANGLES: &str = "Angles";
const ORDER: &str = "Order and size";

/// Every tool, in the order in which they are offered.
pub fn tools() -> Vec<Tool> {
    let mut tools = vec![
        on_points(
            "Segment",
            ToolGroup::Construction,
            "Shapes",
            2,
            "segment({0}, {1})",
            "the segment {0}{1}",
        ),
        Tool {
            repeats: true,
            ..on_points(
                "Polygon",
                ToolGroup::Shape,
                "Shapes",
                3,
                "polygon",
                "the polygon {0}{1}{2}",
            )
        },
    ];
    tools.extend(Form::ALL.map(from_form));
    tools.extend(
        CONSTRUCTIONS
            .iter()
            .filter(|entry| entry.is_offered)
            .filter_map(from_table),
    );
    let (pattern, notation) = ("{0} = midpoint({1}, {2})", "{0} is the midpoint of {1}{2}");
    let place = tools
        .iter()
        .position(|tool| tool.group == ToolGroup::Relation)
        .unwrap_or_default();
    tools.insert(
        place + 2,
        on_points(
            "Is the midpoint of",
            ToolGroup::Relation,
            "Position",
            3,
            pattern,
            notation,
        ),
    );
    tools.extend(
        EQUATIONS
            .iter()
            .map(|&(heading, title, equation)| from_equation(heading, title, equation)),
    );
    tools
}

/// A tool that takes so many points.
fn on_points(
    title: &'static str,
    group: ToolGroup,
    heading: &'static str,
    count: usize,
    pattern: &str,
    notation: &str,
) -> Tool {
    let slots = vec![Slot::Point; count];
    Tool {
        title,
        group,
        heading,
        repeats: false,
        value: None,
        pattern: pattern.to_owned(),
        notation: notation.to_owned(),
        example: example(notation, &slots, None),
        slots,
    }
}

/// The tool takes the corners that can go anywhere.
fn from_form(form: Form) -> Tool {
    let relation = CONSTRUCTIONS.iter().find(|entry| entry.name == form.word());
    let (title, count) = (
        relation.map_or("Triangle", |entry| entry.title),
        free_corners(form),
    );
    let corners = String::from_iter((0..count).map(|index| format!("{{{index}}}")));
    let notation = format!("{} on {corners}", form.noun());
    Tool {
        value: (form == Form::Regular).then_some(CORNERS),
        ..on_points(
            title,
            ToolGroup::Shape,
            "Shapes",
            count,
            form.word(),
            &notation,
        )
    }
}

/// A figure of placeholders, on which a construction is tried to learn its notation.
#[derive(Default)]
struct Rehearsal {
    figure: Figure,
    slots: Vec<Slot>,
    value: Option<ToolValue>,
}

impl Rehearsal {
    fn point(&mut self) -> Id {
        let t = self.figure.ids().count() as f64;
        self.figure.point(t, t * t * t)
    }

    /// An object for the next click, and what the pattern calls it.
    fn click(&mut self, slot: Slot) -> Option<(Id, String)> {
        let points = [self.point(), self.point()];
        let id = match slot {
            Slot::Point | Slot::Shape => points[0],
            Slot::Line => self.figure.apply("line", &points, None).ok()?,
            Slot::Circle | Slot::Conic | Slot::Curve => {
                self.figure.apply("circle", &points, None).ok()?
            }
        };
        let placeholder = format!("{{{}}}", self.slots.len());
        self.figure.set_name(id, &placeholder);
        self.slots.push(slot);
        Some((id, placeholder))
    }

    fn typed(&mut self, id: Id, value: ToolValue) -> Option<(Id, String)> {
        self.figure.set_name(id, "{value}");
        self.value = Some(value);
        Some((id, "{value}".to_owned()))
    }

    fn argument(&mut self, slot: porism_geometry::Slot, group: Group) -> Option<(Id, String)> {
        use porism_geometry::Slot as Wanted;
        let whole = |n: i32| num_rational::BigRational::from_integer(n.into());
        match (slot, group) {
            (Wanted::Point, _) => self.click(Slot::Point),
            (Wanted::Line, _) => self.click(Slot::Line),
            (Wanted::Circle, _) => self.click(Slot::Circle),
            (Wanted::Conic, _) => self.click(Slot::Conic),
            (Wanted::Curve, _) => self.click(Slot::Curve),
            (Wanted::Shape, _) => self.click(Slot::Shape),
            // These are the ready-made equations.
            (_, Group::Relations | Group::Order) => None,
            (Wanted::Quantity, Group::Curves) => {
                let ((a, from), (b, to)) = (self.click(Slot::Point)?, self.click(Slot::Point)?);
                Some((
                    self.figure.apply("distance", &[a, b], None).ok()?,
                    format!("distance({from}, {to})"),
                ))
            }
            (Wanted::Quantity, _) => {
                let id = self.figure.number(whole(2));
                self.typed(id, FACTOR)
            }
            (Wanted::Angle, _) => {
                let id = self.figure.degrees(whole(60));
                self.typed(id, ANGLE)
            }
        }
    }
}

fn from_table(entry: &Construction) -> Option<Tool> {
    let (group, heading) = match entry.group {
        Group::Points => (ToolGroup::Construction, "Points"),
        Group::Lines => (ToolGroup::Construction, "Lines"),
        Group::Curves => (ToolGroup::Construction, "Curves"),
        Group::Maps => (ToolGroup::Construction, "Maps"),
        Group::Measures => (ToolGroup::Measure, "Measures"),
        Group::Relations => (ToolGroup::Relation, "Position"),
        Group::Order => (ToolGroup::Relation, ORDER),
        Group::Shapes => (ToolGroup::Relation, "Shapes"),
        Group::Operators => return None,
    };
    // Any two points are collinear, so such a tool waits for one more than the table does.
    let count = entry.slots.len()
        + usize::from(
            entry.repeats
                && matches!(entry.group, Group::Relations | Group::Order)
                && entry.name != "distinct",
        );
    let mut rehearsal = Rehearsal::default();
    let arguments =
        (0..count).map(|position| rehearsal.argument(entry.slot(position)?, entry.group));
    let (ids, written): (Vec<Id>, Vec<String>) = arguments.collect::<Option<_>>()?;
    let result = rehearsal.figure.apply(entry.name, &ids, None).ok()?;
    let pattern = match entry.name {
        "=" => written.join(" = "),
        name if entry.repeats => format!("{name}({{all}})"),
        name => format!("{name}({})", written.join(", ")),
    };
    let notation = rehearsal.figure.definition(result);
    let Rehearsal { slots, value, .. } = rehearsal;
    let example = example(&notation, &slots, value.as_ref());
    Some(Tool {
        title: entry.title,
        group,
        heading,
        slots,
        repeats: entry.repeats,
        value,
        pattern,
        notation,
        example,
    })
}

fn from_equation(heading: &'static str, title: &'static str, equation: &str) -> Tool {
    let (mut slots, mut pattern, mut notation) = (Vec::new(), String::new(), String::new());
    let mut signs = equation.chars().peekable();
    while let Some(sign) = signs.next() {
        let mut clicks = Vec::new();
        while let Some(letter) = signs.next_if(char::is_ascii_alphabetic) {
            clicks.push(format!("{{{}}}", slots.len()));
            slots.push(if letter.is_ascii_uppercase() {
                Slot::Point
            } else {
                Slot::Line
            });
        }
        let (listed, together) = (clicks.join(", "), clicks.concat());
        let (written, shown) = match (sign, &clicks[..]) {
            ('|', [_, _]) => (format!("distance({listed})"), format!("|{together}|")),
            ('[', _) => (format!("area({listed})"), format!("[{together}]")),
            ('(', [a, p, b]) => (format!("ratio({listed})"), format!("({a}{p} : {p}{b})")),
            ('∠', [_, _]) => (format!("angle({listed})"), format!("∠({listed})")),
            ('∠', _) => (format!("angle({listed})"), format!("∠{together}")),
            ('|' | ']' | ')', _) => continue,
            ('#', _) => ("{value}".to_owned(), "{value}".to_owned()),
            ('·', _) => ("*".to_owned(), sign.to_string()),
            ('≤', _) => ("<=".to_owned(), sign.to_string()),
            ('≥', _) => (">=".to_owned(), sign.to_string()),
            ('²', _) => ("^2".to_owned(), sign.to_string()),
            _ => (sign.to_string(), sign.to_string()),
        };
        pattern += &written;
        notation += &shown;
    }
    let value =
        equation
            .contains('#')
            .then_some(if equation.starts_with('∠') && equation.ends_with('#') {
                ANGLE
            } else {
                FACTOR
            });
    let example = example(&notation, &slots, value.as_ref());
    Tool {
        title,
        group: ToolGroup::Relation,
        heading,
        slots,
        repeats: false,
        value,
        pattern,
        notation,
        example,
    }
}

fn example(notation: &str, slots: &[Slot], value: Option<&ToolValue>) -> String {
    let (mut points, mut lines, mut curves) = ('A'..='Z', 'l'..='z', 'c'..='k');
    let mut example = notation.replace("{value}", value.map_or("", |value| value.start));
    for (index, slot) in slots.iter().enumerate() {
        let letter = match slot {
            Slot::Point | Slot::Shape => points.next(),
            Slot::Line => lines.next(),
            Slot::Circle | Slot::Conic | Slot::Curve => curves.next(),
        };
        example = example.replace(&format!("{{{index}}}"), &String::from_iter(letter));
    }
    example
}
