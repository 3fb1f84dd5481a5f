//! Reads a Porism sheet, runs it and reports the results.

mod error;
pub mod export;
pub mod figure;
mod limits;
pub mod link;
pub mod player;
mod report;
mod ring;
#[cfg(test)]
mod round_trips;
mod session;
mod split;
mod syntax;

pub use error::Diagnostic;
pub use limits::Limit;
pub use porism_algebra::{Budget, Progress, Stop};
pub use report::*;
pub use ring::{
    Colouring, Details, MethodStep, Plot, PlotCurve, PlotRequest, PlotRole, PlotSlider, PlotSource,
    SolutionRow, SolutionTable, Typeset, plot,
};
pub use session::{Session, read, run};
pub use split::{Split, SplitComponent, split};
pub use syntax::decode;
