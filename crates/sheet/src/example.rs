//! Figures and solutions that are shown with an answer, in words and as JSON.

use porism_drawing::{Spot, rounded};
use porism_theorems::Side;
use serde::Serialize;

/// A side of a claim that takes more characters than this is called the left or the right.
const LONGEST_SIDE: usize = 24;

/// A solution of the hypotheses. Its numbers are rounded.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Example {
    /// `A = (0, 1.5)` for each point, or `x = 1` for each variable.
    pub values: Vec<String>,
    /// What to load into the figure, if there is one.
    pub spots: Vec<Spot>,
}

/// A solution of the hypotheses at which the claim fails. Its numbers are rounded.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Counterexample {
    pub failing: Failing,
    /// `A = (0, 1.5)` for each point, or `x = 1 + 2i` for each variable.
    pub values: Vec<String>,
    /// What to load into the figure, if it can be drawn.
    pub spots: Vec<Spot>,
    /// The values of the claim's two sides there, if it has two. Angles are in degrees.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sides: Option<[f64; 2]>,
    /// The same in words: "|AB| = 6 and |AC| = 4.472".
    #[serde(skip_serializing_if = "Option::is_none")]
    pub comparison: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
pub enum Failing {
    Real,
    /// Its coordinates are complex, so it does not refute the real statement.
    Complex,
    /// It takes a length as negative, or another root than the figure means.
    OtherRoot,
}

fn complex([re, im]: [f64; 2]) -> String {
    let decimals = |x: f64| {
        if x.abs() > 1e-9 {
            (2.0 - x.abs().log10()).ceil().max(3.0) as usize
        } else {
            0
        }
    };
    let [real, imaginary] = [re, im.abs()].map(|x| rounded(x, decimals(x)));
    let times = if imaginary == "1" { "" } else { &imaginary };
    match (&*real, &*imaginary, im < 0.0) {
        (_, "0", _) => real,
        ("0", _, negative) => format!("{}{times}i", if negative { "-" } else { "" }),
        (_, _, negative) => format!("{real} {} {times}i", if negative { '-' } else { '+' }),
    }
}

impl Example {
    pub(crate) fn new(found: &porism_theorems::Example) -> Example {
        let value = |(name, numbers): &(String, Vec<num_complex::Complex64>)| {
            let numbers = Vec::from_iter(numbers.iter().map(|z| complex([z.re, z.im])));
            match &numbers[..] {
                [only] => format!("{name} = {only}"),
                _ => format!("{name} = ({})", numbers.join(", ")),
            }
        };
        Example {
            values: found.values.iter().map(value).collect(),
            spots: Spot::list(&found.positions),
        }
    }
}

impl Counterexample {
    pub(crate) fn new(found: &porism_theorems::Counterexample) -> Counterexample {
        let Example { values, spots } = Example::new(&found.example);
        let sides = found.sides.as_ref();
        Counterexample {
            failing: match found.failure {
                porism_prover::Failure::Real => Failing::Real,
                porism_prover::Failure::Complex => Failing::Complex,
                porism_prover::Failure::OtherRoot => Failing::OtherRoot,
            },
            values,
            spots,
            sides: sides.map(|sides| sides.each_ref().map(|side| side.value)),
            comparison: sides.and_then(comparison),
        }
    }
}

/// Two numbers to four significant digits, or to as many as tell them apart, up to thirteen.
fn told_apart(values: [f64; 2]) -> [String; 2] {
    let size = values[0].abs().max(values[1].abs()).max(1e-6);
    let whole = size.log10().floor() as i32 + 1;
    let to = |digits: i32| values.map(|x| rounded(x, (digits - whole).max(0) as usize));
    let is_apart = (values[0] - values[1]).abs() > 1e-12 * size;
    let apart = (4..=13).map(to).find(|[left, right]| left != right);
    apart.filter(|_| is_apart).unwrap_or_else(|| to(4))
}

/// A side that is only a number goes without saying.
fn comparison(sides: &[Side; 2]) -> Option<String> {
    let unit = if sides[0].is_angle { "°" } else { "" };
    let values = told_apart(sides.each_ref().map(|side| side.value));
    let [left, right] = values.map(|value| value.replace('-', "−") + unit);
    if left == right {
        return Some(format!("both sides are {left}"));
    }
    let is_long = |words: &String| words.chars().count() > LONGEST_SIDE;
    if sides.iter().flat_map(|side| &side.words).any(is_long) {
        return Some(format!(
            "the left side is {left} and the right side is {right}"
        ));
    }
    let said = |(side, value): (&Side, String)| Some(format!("{} = {value}", side.words.as_ref()?));
    let both = Vec::from_iter(sides.iter().zip([left, right]).filter_map(said));
    (!both.is_empty()).then(|| both.join(" and "))
}

#[cfg(test)]
mod tests {
    #[test]
    fn complex_numbers_read_as_in_school() {
        let written = [
            [1.5, 0.0],
            [0.0, -1.0],
            [0.5, 0.866_025],
            [-2.0, -3.0],
            [1e-17, 1e-15],
            [1.234e-5, 0.0],
        ]
        .map(super::complex);
        assert_eq!(
            written,
            ["1.5", "-i", "0.5 + 0.866i", "-2 - 3i", "0", "0.0000123"]
        );
    }

    #[test]
    fn two_sides_get_the_digits_that_tell_them_apart() {
        for (values, written) in [
            ([6.0, 4.472_135], ["6", "4.472"]),
            ([62.353_829, 62.353_831], ["62.353829", "62.353831"]),
            ([1.0, 1.0 + 1e-9], ["1", "1.000000001"]),
            (
                [3.464_101_615_137_755, 3.464_101_615_137_754],
                ["3.464", "3.464"],
            ),
            ([123_456.7, 0.0], ["123457", "0"]),
        ] {
            assert_eq!(super::told_apart(values), written);
        }
    }
}
