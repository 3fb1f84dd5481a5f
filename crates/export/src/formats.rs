//! The formats, and the writer for each.
//!
//! Whatever a user wrote is only ever text in these files. Each writer has one function through
//! which such text passes.

use porism_algebra::Budget;
use porism_sheet::internal::{Session, View};
use porism_syntax::{Diagnostic, Error, Span};
use serde::Deserialize;

use crate::script::{sage, singular};
use crate::{latex, picture, script, svg};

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
/// use porism_export::{ExportFormat, export};
/// use porism_sheet::{Budget, internal::View};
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
            script::write(&singular::SINGULAR, &mut session, budget).map_err(located)
        }
        ExportFormat::Sage => script::write(&sage::SAGE, &mut session, budget).map_err(located),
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
