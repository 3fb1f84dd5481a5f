//! Floating-point vectors, for laying out pictures.

pub(crate) type Xy = [f64; 2];

pub(crate) fn to(from: Xy, end: Xy) -> Xy {
    [end[0] - from[0], end[1] - from[1]]
}

pub(crate) fn along(from: Xy, direction: Xy, t: f64) -> Xy {
    [from[0] + t * direction[0], from[1] + t * direction[1]]
}

pub(crate) fn between(from: Xy, end: Xy, t: f64) -> Xy {
    along(from, to(from, end), t)
}

pub(crate) fn dot(u: Xy, v: Xy) -> f64 {
    u[0] * v[0] + u[1] * v[1]
}

pub(crate) fn cross(u: Xy, v: Xy) -> f64 {
    u[0] * v[1] - u[1] * v[0]
}

pub fn distance(p: Xy, q: Xy) -> f64 {
    dot(to(p, q), to(p, q)).sqrt()
}

/// The angle from the x-axis, in radians.
pub(crate) fn bearing(direction: Xy) -> f64 {
    direction[1].atan2(direction[0])
}

pub(crate) fn heading(bearing: f64) -> Xy {
    [bearing.cos(), bearing.sin()]
}

pub(crate) fn distance_to_segment(p: Xy, from: Xy, end: Xy) -> f64 {
    let direction = to(from, end);
    let t = dot(to(from, p), direction) / dot(direction, direction);
    distance(
        p,
        along(
            from,
            direction,
            if t.is_nan() { 0.0 } else { t.clamp(0.0, 1.0) },
        ),
    )
}

/// The least and greatest x and y, as `[left, bottom, right, top]`.
pub(crate) fn bounds(points: impl IntoIterator<Item = Xy>) -> Option<[f64; 4]> {
    let boxes = points.into_iter().map(|[x, y]| [x, y, x, y]);
    boxes.reduce(|a, b| {
        [
            a[0].min(b[0]),
            a[1].min(b[1]),
            a[2].max(b[2]),
            a[3].max(b[3]),
        ]
    })
}

/// A number with at most so many decimals, and no more than it needs.
pub fn rounded(x: f64, decimals: usize) -> String {
    let text = format!("{x:.decimals$}");
    let text = if decimals > 0 {
        text.trim_end_matches('0').trim_end_matches('.')
    } else {
        &text
    };
    if text == "-0" { "0" } else { text }.to_owned()
}
