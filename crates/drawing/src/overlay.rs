//! What a step of a computation draws over the figure, in a form that outlasts a drag.
//!
//! With all other variables held at their drawn values, a polynomial in the two coordinates of one
//! point is a curve. This is floating point, and only draws.

use porism_algebra::integral::IntPoly;
use serde::{Deserialize, Serialize};

use crate::contours::Implicit;

/// Rounding would swamp a polynomial that is larger than this.
const MOST_TERMS: usize = 2000;
const HIGHEST_DEGREE: u32 = 60;
const MOST_BITS: u64 = 600;

/// Lines of the sheet and points of the figure that are lit up.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
pub struct Lit {
    pub lines: Vec<usize>,
    pub points: Vec<String>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
pub struct Overlay {
    pub lit: Lit,
    pub ground: Ground,
    pub curves: Vec<OverlayCurve>,
}

/// The coordinates in which curves are drawn.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum Ground {
    /// There are none, and so no axes and no curves.
    #[default]
    None,
    /// The textbook's, for the claim that is the object of this index.
    Figure { claim: usize },
    /// The plane of a ring in two variables, with the common real zeros of the generators.
    Plane {
        axes: [String; 2],
        bounds: [f64; 4],
        zeros: Vec<[f64; 2]>,
    },
}

/// The part that a curve plays in a step.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
pub enum CurveRole {
    Axis,
    Idle,
    Used,
    New,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
pub struct OverlayCurve {
    pub name: String,
    pub hue: Option<usize>,
    pub role: CurveRole,
    /// The point of the figure that it passes through.
    pub point: Option<String>,
    pub equation: CurveEquation,
}

/// A polynomial whose variables are slots in a list of values.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
pub struct CurveEquation {
    /// The slots that run along the x-axis and the y-axis.
    unknowns: [usize; 2],
    /// Each coefficient, with the slot of each factor of its monomial.
    terms: Vec<(f64, Vec<usize>)>,
}

impl Lit {
    pub fn add(&mut self, other: &Self) {
        self.lines.extend(&other.lines);
        self.lines.sort_unstable();
        self.lines.dedup();
        for point in &other.points {
            if !self.points.contains(point) {
                self.points.push(point.clone());
            }
        }
    }
}

impl CurveEquation {
    /// `slots` has the slot of each variable of `f`. It is `None` if `f` is too large to draw.
    pub fn new(f: &IntPoly, slots: &[usize], unknowns: [usize; 2]) -> Option<Self> {
        if f.len() > MOST_TERMS || f.total_degree() > HIGHEST_DEGREE || f.height() > MOST_BITS {
            return None;
        }
        let terms = f.terms().map(|(exponents, coefficient)| {
            let powers = slots.iter().zip(exponents);
            let factors = powers.flat_map(|(&slot, &n)| std::iter::repeat_n(slot, n as usize));
            let coefficient = IntPoly::constant(coefficient.clone()).evaluate_f64(&[]);
            (coefficient, factors.collect())
        });
        let terms = terms.collect();
        Some(Self { unknowns, terms })
    }

    /// Whether it is a curve at these values, and passes through its point. That fails for a false
    /// claim, for what follows from supposing a true one false, and in a broken drawing.
    pub fn fits(&self, values: &[f64]) -> bool {
        let (mut sum, mut size) = (0.0, 0.0);
        for (coefficient, slots) in &self.terms {
            let (value, bound) = product(*coefficient, slots.iter().copied(), values);
            (sum, size) = (sum + value, size + bound);
        }
        sum.abs() <= 1e-8 * size && self.held_at(values).is_some()
    }

    /// The curve with all other variables held at these values, unless the unknowns drop out.
    pub(crate) fn held_at(&self, values: &[f64]) -> Option<Implicit> {
        let mut grid: Vec<Vec<(f64, f64)>> = Vec::new();
        for (coefficient, slots) in &self.terms {
            let [i, j] = self
                .unknowns
                .map(|x| slots.iter().filter(|&&slot| slot == x).count());
            let held = slots
                .iter()
                .copied()
                .filter(|slot| !self.unknowns.contains(slot));
            let (value, bound) = product(*coefficient, held, values);
            grid.resize(grid.len().max(i + 1), Vec::new());
            let row = &mut grid[i];
            row.resize(row.len().max(j + 1), (0.0, 0.0));
            row[j] = (row[j].0 + value, row[j].1 + bound);
        }
        let cleaned = |(value, size): (f64, f64)| {
            if value.abs() <= 1e-11 * size {
                0.0
            } else {
                value
            }
        };
        let row = |row: Vec<_>| row.into_iter().map(cleaned).collect();
        let curve = Implicit(grid.into_iter().map(row).collect());
        (curve.degree() > 0 && curve.0.iter().flatten().all(|c| c.is_finite())).then_some(curve)
    }
}

/// The value of a term, and the size against which its rounding is measured.
fn product(coefficient: f64, slots: impl Iterator<Item = usize>, values: &[f64]) -> (f64, f64) {
    /// A value that should be zero comes out as a rounding error of the figure's size.
    const LEAST_SIZE: f64 = 1e-2;
    slots.fold((coefficient, coefficient.abs()), |(value, size), slot| {
        let factor = values.get(slot).copied().unwrap_or(f64::NAN);
        (value * factor, size * factor.abs().max(LEAST_SIZE))
    })
}
