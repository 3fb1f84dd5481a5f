//! The region of two parameters, with the cases that it has been cut into.

use std::collections::BTreeMap;
use std::fmt::Write;

use porism_algebra::Signs;
use porism_prover::{Picture, Shade};
use serde::Serialize;

/// A picture in a square of side `size`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
pub struct RegionPicture {
    pub size: usize,
    pub areas: Vec<RegionArea>,
    /// The variable at each corner of a triangle: left, right and top. Or that along each axis.
    pub labels: Vec<String>,
    pub caption: String,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
pub struct RegionArea {
    pub role: AreaRole,
    /// Neighbours of one role differ in this.
    pub is_odd: bool,
    /// For SVG.
    pub path: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum AreaRole {
    Outside,
    Settled,
    Waiting,
    Present,
}

impl RegionPicture {
    pub(super) fn new(picture: &Picture) -> Self {
        let mut paths = BTreeMap::<Shade, String>::new();
        for (y, row) in picture.rows.iter().enumerate() {
            let mut x = 0;
            for run in row.chunk_by(PartialEq::eq) {
                if let Some(shade) = run[0] {
                    let _ = write!(
                        paths.entry(shade).or_default(),
                        "M{x} {y}h{0}v1h-{0}z",
                        run.len()
                    );
                }
                x += run.len();
            }
        }
        let area = |(shade, path)| {
            let (role, is_odd) = match shade {
                Shade::Outside => (AreaRole::Outside, false),
                Shade::Settled(is_odd) => (AreaRole::Settled, is_odd),
                Shade::Waiting(is_odd) => (AreaRole::Waiting, is_odd),
                Shade::Present(is_odd) => (AreaRole::Present, is_odd),
            };
            RegionArea { role, is_odd, path }
        };
        let range =
            |signs: Signs| match (signs.meets(Signs::NEGATIVE), signs.meets(Signs::POSITIVE)) {
                (true, true) => "−∞ to ∞",
                (true, false) => "−∞ to 0",
                _ => "0 to ∞",
            };
        let plane = match &picture.variables[..] {
            [(x, across), (y, up)] => format!(
                "{x} runs from {}, and {y} from {}.",
                range(*across),
                range(*up)
            ),
            _ => {
                "Each point is one ratio of the three. At a corner, the other two are 0.".to_owned()
            }
        };
        Self {
            size: picture.rows.len(),
            areas: paths.into_iter().map(area).collect(),
            labels: picture
                .variables
                .iter()
                .map(|(name, _)| name.clone())
                .collect(),
            caption: format!("{plane} This case is blue, and those settled are green."),
        }
    }
}
