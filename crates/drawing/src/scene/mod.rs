//! What a sheet looks like: the shapes, names and marks of its figure, and its statement in rows.
//!
//! A scene is plain data in the sheet's coordinates. The page, the SVG export and the TikZ export
//! each only turn it into strokes.

mod curves;
mod labels;
mod layout;
mod loci;
mod looks;
mod marks;
mod rows;
pub(crate) mod sketch;

use porism_geometry::{Coordinates, Drawing, Kind};
use porism_syntax::{Diagnostic, Sheet, SheetKind};
use serde::Serialize;

use crate::look::Look;
use crate::model::{Model, elaborate};
use crate::overlay::{CurveRole, Ground, Overlay};
use crate::reading::parse_sheet;
pub use loci::{SceneLocus, nearest_path};

#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
pub struct Scene {
    /// False for a ring sheet, which has only rows, unless a step in two variables is shown.
    pub drawn: bool,
    pub items: Vec<SceneItem>,
    pub marks: Vec<SceneMark>,
    /// The axes and curves of a step, if one is shown.
    pub curves: Vec<SceneCurve>,
    pub loci: Vec<SceneLocus>,
    pub rows: Vec<SceneRow>,
    /// The box worth showing: left, bottom, right, top.
    pub bounds: [f64; 4],
    /// What the drawing cannot show, if anything.
    pub warning: Option<String>,
}

/// Something drawn.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
pub struct SceneItem {
    /// Its name or an expression for it, and in any case unlike that of every other item.
    pub source: String,
    /// Whether `source` is a name.
    pub named: bool,
    /// Whether `source` can be used in a new statement.
    pub pickable: bool,
    pub movable: bool,
    /// Whether it is a point that has only so much [room](crate::room).
    pub confined: bool,
    /// For those who cannot see it: "point A", "line AB".
    pub words: String,
    pub kind: ItemKind,
    pub role: ItemRole,
    /// Missing while it is undefined, like the intersection of parallel lines.
    pub outline: Option<Outline>,
    pub label: Option<ItemLabel>,
    /// The lines of the sheet that speak of it.
    pub lit_by: Vec<usize>,
    /// Whether the step that is shown lights it up.
    pub shown: bool,
    /// Whether a `style` line can speak of it, by its source.
    pub stylable: bool,
    pub look: Look,
    /// Its length, area, radius or coordinates as plain text, if its look asks for that.
    pub measure: Option<ItemLabel>,
    /// The two points that a line joins.
    #[serde(skip)]
    ends: Option<[[f64; 2]; 2]>,
}

/// An axis, or where a polynomial of a computation is zero.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
pub struct SceneCurve {
    pub name: String,
    /// The colour of that name in formulas.
    pub hue: Option<usize>,
    pub role: CurveRole,
    /// The point that it passes through.
    pub point: Option<String>,
    /// A line, a circle, or the branches of any other curve.
    pub outline: Outline,
    /// A place on it with room for its name.
    pub label_at: [f64; 2],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
pub enum ItemKind {
    Point,
    Line,
    Circle,
    Conic,
    Region,
}

/// Why an item is there. One with several reasons has the first of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
pub enum ItemRole {
    Sliding,
    Given,
    /// It only shows how something else was made, and is drawn lightly.
    Aid,
    /// Only a claim speaks of it, so it is dashed.
    Claimed,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum Outline {
    Point {
        at: [f64; 2],
    },
    /// The stretch that matters. An `endless` line goes on faintly beyond it: both ways, or if it
    /// `starts` at `from`, as a ray does, only one.
    Line {
        from: [f64; 2],
        to: [f64; 2],
        endless: bool,
        starts: bool,
    },
    Circle {
        centre: [f64; 2],
        radius: f64,
    },
    Conic {
        branches: Vec<Vec<[f64; 2]>>,
    },
    Region {
        corners: Vec<[f64; 2]>,
    },
}

/// A name, to be set about one letter's height from `at`.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
pub struct ItemLabel {
    pub name: String,
    pub at: [f64; 2],
    /// Where there is most room, in radians from the x-axis.
    pub direction: f64,
}

/// A mark of school geometry. Its size is that of the type, whatever the scale.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
pub struct SceneMark {
    pub sign: MarkSign,
    pub at: [f64; 2],
    /// The number of ticks, arrows or arcs. Equal things have equally many.
    pub count: usize,
    /// Its polylines, in ems from `at`, with y upwards.
    pub strokes: Vec<Vec<[f64; 2]>>,
    /// The line of the sheet that it stands for.
    pub line: usize,
    pub claimed: bool,
    /// Whether the step that is shown lights it up.
    pub shown: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
pub enum MarkSign {
    /// A right angle.
    Right,
    /// Equal lengths.
    Ticks,
    /// Parallel lines.
    Arrows,
    /// Equal angles.
    Arcs,
}

/// A statement, as the page lists it.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
pub struct SceneRow {
    /// Its index in the sheet, by which an edit finds it.
    pub statement: usize,
    pub line: usize,
    pub kind: RowKind,
    pub words: String,
    /// In a ring sheet, what to show in place of the words.
    pub latex: Option<String>,
    /// False for a hypothesis that is switched off.
    pub enabled: bool,
    /// What the drawing says about it.
    pub remark: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
pub enum RowKind {
    /// A ring, or a definition or question in one.
    Given,
    Construction,
    Hypothesis,
    Claim,
    Measure,
}

/// The scene of a sheet.
///
/// ```
/// let scene = porism_drawing::scene("triangle ABC\nassume CA ⊥ CB").unwrap();
/// assert_eq!(scene.rows[1].words, "CA ⊥ CB");
/// assert_eq!(scene.marks.len(), 1);
/// ```
pub fn scene(text: &str) -> Result<Scene, Diagnostic> {
    preview(text, &[], &Overlay::default())
}

/// The scene that the sheet would have with some of its points elsewhere, and a step drawn over it.
pub fn preview(
    text: &str,
    spots: &[crate::spot::Spot],
    overlay: &Overlay,
) -> Result<Scene, Diagnostic> {
    let sheet = parse_sheet(text).map_err(|error| error.locate(text))?;
    if sheet.kind == SheetKind::Ring {
        return Ok(Scene {
            rows: rows::of_ring(text, &sheet),
            ..plane_of(overlay)
        });
    }
    let model = elaborate(&sheet).map_err(|error| error.locate(text))?;
    let (figure, positions) = (&model.figure, model.positions(spots));
    let drawing = figure.draw_at(&positions);
    let mut scene = compose(text, &sheet, &model, &drawing);
    curves::light(&mut scene, &overlay.lit);
    if let Ground::Figure { claim } = overlay.ground
        && let Some(claim) = figure
            .ids()
            .nth(claim)
            .filter(|&id| figure.kind(id) == Kind::Relation)
    {
        let frame = figure.coordinates(claim, &drawing.positions);
        curves::add(&mut scene, &frame, ["x", "y"], &overlay.curves);
    }
    Ok(scene)
}

/// A step of a ring sheet, which has a picture if there are two variables.
fn plane_of(overlay: &Overlay) -> Scene {
    let Ground::Plane {
        axes,
        bounds,
        zeros,
    } = &overlay.ground
    else {
        return Scene::default();
    };
    let mut scene = Scene {
        drawn: true,
        bounds: *bounds,
        items: zeros.iter().enumerate().map(curves::zero).collect(),
        ..Scene::default()
    };
    let frame = Coordinates {
        origin: [0.0, 0.0],
        direction: [1.0, 0.0],
        values: Vec::new(),
    };
    curves::add(&mut scene, &frame, [&axes[0], &axes[1]], &overlay.curves);
    scene
}

fn compose(text: &str, sheet: &Sheet, model: &Model, drawing: &Drawing) -> Scene {
    let lines = rows::line_numbers(text, sheet);
    let sketch = sketch::Sketch::of(model, &lines);
    let mut layout = layout::Layout::new(model, drawing, &sketch);
    let marks = marks::place(&mut layout, &sketch.notes);
    let mut items = layout.items(text);
    layout.undash_covered(&mut items);
    labels::place(&mut items, &marks, layout.size);
    looks::apply(&mut items, layout.middle);
    Scene {
        drawn: true,
        bounds: layout.bounds(&items),
        rows: rows::of_figure(model, drawing, &lines),
        warning: rows::warning(model, drawing),
        items,
        marks,
        curves: Vec::new(),
        loci: loci::blanks(model, &lines),
    }
}
