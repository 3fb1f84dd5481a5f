//! What the gallery shows of a sheet.

use porism_algebra::Budget;
use porism_sheet::internal::{Session, read};
use serde::Serialize;

use crate::picture::Picture;
use crate::svg;

/// A sheet in brief.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Card {
    pub title: String,
    pub introduction: String,
    /// A thumbnail, if there is something to draw.
    pub svg: Option<String>,
    /// The first few statements in LaTeX, to stand in for one.
    pub formulas: Vec<String>,
}

/// The card of a sheet. The budget is for the answers that its plot needs.
pub fn card(text: &str, budget: &Budget) -> Card {
    let reading = read(text);
    let title = reading.title.unwrap_or_default();
    let picture = Session::open(text)
        .and_then(|mut session| Picture::of(&mut session, None, [230.0, 200.0], budget));
    let picture = picture.ok().flatten();
    Card {
        svg: picture.map(|picture| svg::thumbnail(&picture, &title)),
        formulas: reading
            .lines
            .into_iter()
            .take(4)
            .map(|line| line.latex)
            .collect(),
        introduction: reading.introduction,
        title,
    }
}
