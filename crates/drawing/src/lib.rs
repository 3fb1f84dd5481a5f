//! From a sheet's syntax tree to its figure and its scene, and from edits back to the text.
//!
//! | Modules | Job |
//! |---|---|
//! | `reading` | Reads a sheet, with the words of the table of constructions |
//! | `model`, `refusal` | Builds the figure that the tree describes, or says why not |
//! | `scene`, `look`, `measure` | What is drawn, marked and listed, and how |
//! | `room` | Where the hypotheses of order let a point go |
//! | `overlay` | What a step of a computation draws over the figure |
//! | `tools`, `edit`, `spot` | What the page's tools offer, and the text that they write |
//! | `contours`, `plane` | Curves as polylines, and vectors in floating point |
//!
//! This crate is internal to Porism, and may change in any release.

mod contours;
mod edit;
mod look;
mod measure;
mod model;
mod overlay;
mod plane;
mod reading;
mod refusal;
mod room;
mod scene;
mod spot;
mod tools;

pub use contours::{Bounds, Implicit, Path, Point, enclosing};
pub use edit::{Edited, FigureEdit, edit};
pub use look::Look;
pub use measure::Measure;
pub use model::{Entry, Model, Value, elaborate};
pub use overlay::{CurveEquation, CurveRole, Ground, Lit, Overlay, OverlayCurve};
pub use plane::{distance, rounded};
pub use reading::parse_sheet;
pub use room::{Room, room};
pub use scene::{
    ItemRole, MarkSign, Outline, RowKind, Scene, SceneCurve, SceneItem, SceneLocus, SceneMark,
    SceneRow, nearest_path, preview, scene,
};
pub use spot::Spot;
pub use tools::{Slot, Tool, ToolGroup, tools};
