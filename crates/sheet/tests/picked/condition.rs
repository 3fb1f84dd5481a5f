//! Reads a proof's conditions from the words that a student is shown.

use std::f64::consts::PI;

use crate::relation::{NAMES, Xy, angle, cosine, cross, height, length, sine};
use crate::statement::Figure;

/// The words with `_` for each point's name, and the places of those points.
fn parse(words: &str, at: &[Xy]) -> (String, Vec<Xy>) {
    let place = |letter| at.get(NAMES.iter().position(|&name| name == letter)?);
    let places = words.chars().filter_map(place).copied().collect();
    (words.replace(NAMES, "_"), places)
}

/// How far the figure is from breaking a condition, or `None` if the words do not say exactly.
/// It is not a number where the condition speaks of a line that does not exist.
pub(crate) fn margin(words: &str, figure: &Figure) -> Option<f64> {
    if let Some((polynomial, axes)) = words.split_once(" ≠ 0 (where ") {
        return polynomial_margin(polynomial, axes, figure);
    }
    let ((pattern, places), size) = (parse(words, &figure.at), figure.size);
    // A direction means little unless its two points are well apart.
    let between = |measure: fn(Xy, Xy) -> f64, u: Xy, v: Xy| {
        (length(u).min(length(v)) / size).min(measure(u, v).abs())
    };
    Some(match (&*pattern, &places[..]) {
        ("_ ≠ _" | "|__| ≠ 0", &[a, b]) => length(b - a) / size,
        ("_, _, _ are not collinear", &[a, b, c]) => height(a, b, c).abs() / size,
        ("lines __ and __ are not parallel", &[a, b, c, d]) => between(sine, b - a, d - c),
        ("__ is not perpendicular to __", &[a, b, c, d]) => between(cosine, b - a, d - c),
        ("∠___ is not a right angle", &[a, b, c]) => between(cosine, a - b, c - b),
        ("∠___ is not a straight angle", &[a, b, c]) => {
            between(|u, v| PI - angle(u, Xy::ZERO, v), a - b, c - b)
        }
        ("|__| ≠ |__|", &[a, b, c, d]) => (length(b - a) - length(d - c)).abs() / size,
        _ => return None,
    })
}

/// For a polynomial in coordinates, lengths and ratios, with two points at (0, 0) and (1, 0).
/// No statement here gives a length by number, so any point of the x-axis may be taken as (1, 0).
fn polynomial_margin(polynomial: &str, axes: &str, figure: &Figure) -> Option<f64> {
    let (pattern, places) = parse(axes, &figure.at);
    let ("_ is (0, 0), _ is (1, 0))" | "_ is (0, 0), _ is on the x-axis)", &[origin, unit]) =
        (&*pattern, &places[..])
    else {
        return None;
    };
    let at = Vec::from_iter(figure.at.iter().map(|p| (p - origin) / (unit - origin)));
    let (mut sum, mut scale) = (0.0, 1.0);
    for term in polynomial.replace(" - ", " + -").split(" + ") {
        let mut product = if term.starts_with('-') { -1.0 } else { 1.0 };
        for factor in term.trim_start_matches('-').split('*') {
            let (base, exponent) = factor.split_once('^').unwrap_or((factor, "1"));
            product *= quantity(base, &at)?.powi(exponent.parse().ok()?);
        }
        sum += product;
        scale += f64::abs(product);
    }
    Some((length(unit - origin) / figure.size).min(f64::abs(sum) / scale))
}

fn quantity(words: &str, at: &[Xy]) -> Option<f64> {
    let (pattern, places) = parse(words, at);
    Some(match (&*pattern, &places[..]) {
        ("x__", &[a]) => a.re,
        ("y__", &[a]) => a.im,
        ("|__|", &[a, b]) => length(b - a),
        ("(2[___])", &[a, b, c]) => cross(b - a, c - a).abs(),
        ("(__ : __)", &[a, b, c, d]) => ((b - a) / (d - c)).re,
        _ => words.trim_end_matches('…').parse().ok()?,
    })
}
