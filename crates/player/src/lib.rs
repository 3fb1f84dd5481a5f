//! A computation as steps that a class can follow.
//!
//! Steps are computed when they are asked for, and are the steps of the real computation.
//!
//! | Modules | Job |
//! |---|---|
//! | `question`, `claim`, `textbook`, `problem`, `options`, `route`, `no_steps` | What is to be run, and by which method |
//! | `run`, `long_division` | Buchberger's algorithm, and the words for each step |
//! | `lessons`, `reason` | How a proof begins, with coordinates, and ends, with an identity |
//! | `stage` | What a polynomial looks like in the figure, and what it says |
//! | `dividing`, `triangular`, `signs`, `slides` | The other computations |
//! | `player`, `checkpoints`, `folds` | Any step of a run, in bounded memory, and which are minor |
//! | `frame`, `region`, `sentence`, `typesetter` | What one step shows |
//! | `practice` | Marks a student's own moves |
//!
//! This crate is internal to Porism, and may change in any release.

mod checkpoints;
mod claim;
mod dividing;
mod folds;
mod frame;
mod lessons;
mod long_division;
mod no_steps;
mod options;
mod player;
mod practice;
mod problem;
mod question;
mod reason;
mod region;
mod route;
mod run;
mod sentence;
mod signs;
mod slides;
mod stage;
mod textbook;
mod triangular;
mod typesetter;

pub use checkpoints::RunExtent;
pub use folds::Fold;
pub use frame::{BasisEntry, DisplayedLine, Frame, Passage};
pub use no_steps::NoSteps;
pub use options::{Method, MonomialOrder, Options, Selection};
pub use player::{Handout, Player, Printed};
pub use practice::{PracticeMove, PracticeState};
pub use question::{Question, Subject};
pub use route::RunRoute;
pub use sentence::{Phrase, plain};
