//! Sheets that hold a figure: what they mean, how they look, how tools change them, and the
//! verdicts on their claims. Claims in a ring get their verdicts in the same words.

mod edit;
mod measure;
mod model;
mod plane;
mod refusal;
mod scene;
mod support;
#[cfg(test)]
mod tests;
mod tools;
mod translation;
mod verdict;

pub use edit::{Edited, FigureEdit, Refused, Spot, edit};
pub use measure::Measure;
pub(crate) use model::{Model, elaborate};
pub use scene::{
    ItemKind, ItemLabel, ItemRole, MarkSign, Outline, RowKind, Scene, SceneItem, SceneMark,
    SceneRow, preview, scene,
};
pub use support::{Support, degenerate, support};
pub use tools::{Slot, Tool, ToolGroup, ToolValue, tools};
pub use translation::{ShownPolynomial, Translation, translation};
pub use verdict::{Counterexample, Failing, Verdict, VerdictValue};
