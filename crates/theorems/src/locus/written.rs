//! The exact number behind a coordinate.

use num_rational::BigRational;

/// The number that was written, of which `x` is the nearest floating-point number: a decimal, or
/// else the first convergent of its continued fraction that is within this share of it.
pub(super) fn written(x: f64, tolerance: f64) -> BigRational {
    let fraction = |p: f64, q: f64| BigRational::new((p as i64).into(), (q as i64).into());
    let mut scales = (0..10).map(|decimals| 10f64.powi(decimals));
    if let Some(scale) =
        scales.find(|scale| (x * scale).abs() < 1e13 && (x * scale).round() / scale == x)
    {
        return fraction((x * scale).round(), scale);
    }
    let (mut rest, [mut p, mut q], mut before) = (x, [1.0, 0.0], [0.0, 1.0]);
    while q < 1e15 && rest.is_finite() {
        let whole = rest.floor();
        (before, [p, q]) = ([p, q], [whole * p + before[0], whole * q + before[1]]);
        if (p / q - x).abs() <= tolerance * x.abs().max(1.0) {
            break;
        }
        rest = 1.0 / (rest - whole);
    }
    fraction(p, q.max(1.0))
}

/// How near a fraction must be to a written coordinate, and to a held point's parameter.
pub(super) const COORDINATE: f64 = 1e-14;
pub(super) const PARAMETER: f64 = 1e-7;
