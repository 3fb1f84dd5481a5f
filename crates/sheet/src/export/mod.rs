//! A sheet as a file for another program: a LaTeX document, an SVG figure, or a script.
//!
//! Whatever a user wrote is only ever text in these files. Each writer has one function through
//! which such text passes.

mod card;
mod latex;
mod picture;
mod script;
mod svg;
mod tex_text;
mod tikz;

use porism_algebra::Budget;
use serde::Deserialize;

pub use self::card::{Card, card};
use crate::error::{Diagnostic, Error, Span};
use crate::link::View;
use crate::session::Session;

/// What a sheet can be exported as.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum ExportFormat {
    /// The worked proof, as a document for pdfLaTeX.
    Latex,
    /// The figure, or the plot of an answer.
    Svg,
    /// A script that repeats the computation in Singular.
    Singular,
    /// The same for SageMath.
    Sage,
}

/// Writes the file. What the budget leaves undone is said so in it.
///
/// ```
/// use porism_sheet::export::{ExportFormat, export};
/// use porism_sheet::{Budget, link::View};
///
/// let view = View::new("groebner(x^2 - y, xy - 1)");
/// let script = export(&view, ExportFormat::Singular, &Budget::unlimited())?;
/// assert!(script.contains("ring base = 0, (x, y), dp;"));
/// # Ok::<(), porism_sheet::Diagnostic>(())
/// ```
pub fn export(view: &View, format: ExportFormat, budget: &Budget) -> Result<String, Diagnostic> {
    export_from(Session::open(&view.text)?, view, format, budget)
}

/// The same, given the view's sheet as it has been read.
pub fn export_from(
    mut session: Session,
    view: &View,
    format: ExportFormat,
    budget: &Budget,
) -> Result<String, Diagnostic> {
    let located = |error: Error| error.locate(&view.text);
    match format {
        ExportFormat::Latex => latex::document(&mut session, view, budget),
        ExportFormat::Singular => {
            script::write(&script::SINGULAR, &mut session, budget).map_err(located)
        }
        ExportFormat::Sage => script::write(&script::SAGE, &mut session, budget).map_err(located),
        ExportFormat::Svg => {
            match picture::Picture::of(&mut session, view.question, [480.0, 400.0], budget)? {
                Some(picture) => Ok(svg::file(
                    &picture,
                    session.sheet.title().unwrap_or("A figure"),
                )),
                None => Err(located(Error::new(
                    Span::default(),
                    "This sheet has no figure or plot to export.",
                ))),
            }
        }
    }
}

/// Text on one line, without the characters that a file might not hold or a terminal might obey.
fn printable(text: &str) -> impl Iterator<Item = char> + '_ {
    let unfit = |c: char| {
        c.is_control()
            || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
    };
    text.chars().map(move |c| if unfit(c) { ' ' } else { c })
}
