//! A sheet as a file for another program: a LaTeX document, an SVG figure, or a script.
//!
//! | Modules | Job |
//! |---|---|
//! | `formats` | Chooses a writer |
//! | `latex`, `tex_text`, `tikz` | The worked proof |
//! | `picture`, `svg`, `card` | Figures, plots and the gallery's thumbnails |
//! | `script` | Singular and Sage |
//! | `text` | Keeps what a user wrote from being anything but text |
//!
//! This crate is internal to Porism, and may change in any release.

mod card;
mod formats;
mod latex;
mod picture;
mod script;
mod svg;
mod tex_text;
mod text;
mod tikz;

pub use card::{Card, card};
pub use formats::{ExportFormat, export, export_from};
