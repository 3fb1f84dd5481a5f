//! Pictures of the answers of ring sheets: curves, solutions, families and linkages.
//!
//! Parameters take the values of their sliders, and systems are solved afresh at those values, so a
//! picture is right at special values too. Points are found exactly and then rounded.

pub(crate) mod canvas;
mod space;

use porism_syntax::Typeset;
use serde::{Deserialize, Serialize};

/// How a picture is wanted. What is left out is chosen to suit it.
#[derive(Clone, Debug, Default, Deserialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
pub struct PlotRequest {
    /// The value of each slider.
    #[cfg_attr(feature = "ts", tsify(optional))]
    pub values: Option<Vec<f64>>,
    /// The least x and y, then the greatest.
    #[cfg_attr(feature = "ts", tsify(optional))]
    pub bounds: Option<[f64; 4]>,
}

/// A picture, to be drawn with equal scales on both axes.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
pub struct Plot {
    /// The names of the axes; none for a view of a shape in space.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub axes: Option<[String; 2]>,
    pub bounds: [f64; 4],
    pub curves: Vec<PlotCurve>,
    pub points: Vec<[f64; 2]>,
    /// The joints of a linkage, once for each real solution.
    pub linkages: Vec<Vec<[f64; 2]>>,
    pub sliders: Vec<PlotSlider>,
    /// The two sliders that are the coordinates of a joint, which can therefore be dragged.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub handle: Option<[usize; 2]>,
    /// The picture in words.
    pub description: String,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
pub struct PlotCurve {
    pub role: PlotRole,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub label: Option<Typeset>,
    pub paths: Vec<Vec<[f64; 2]>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum PlotRole {
    Given,
    Result,
    /// One of many, to be drawn faintly.
    Family,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
pub struct PlotSlider {
    pub name: String,
    pub value: f64,
    pub min: f64,
    pub max: f64,
}
