//! Gives the items of a scene the looks that the sheet asks for.

use std::f64::consts::FRAC_PI_2;

use super::{ItemLabel, Outline, SceneItem};
use crate::plane::{Xy, along, bearing, between, cross, distance, dot, heading, rounded, to};

/// Call it once the names have their places. `middle` is that of the figure.
pub(super) fn apply(items: &mut [SceneItem], middle: Xy) {
    for item in items {
        if let (Some(label), Some(side)) = (&mut item.label, item.look.side) {
            label.direction = FRAC_PI_2 * side as f64;
        }
        if item.look.measured {
            item.measure = measure(item, middle);
        }
    }
}

fn measure(item: &SceneItem, middle: Xy) -> Option<ItemLabel> {
    let number = |x: f64| rounded(x, 2);
    let (name, at, direction) = match *item.outline.as_ref()? {
        Outline::Point { at } => {
            let opposite = item
                .label
                .as_ref()
                .map_or(0.0, |label| label.direction + 2.0 * FRAC_PI_2);
            (
                format!("({}, {})", number(at[0]), number(at[1])),
                at,
                opposite,
            )
        }
        Outline::Line { .. } => {
            let [from, end] = item.ends?;
            let ([x, y], at) = (to(from, end), between(from, end, 0.5));
            let outward = if dot([-y, x], to(middle, at)) < 0.0 {
                [y, -x]
            } else {
                [-y, x]
            };
            (number(distance(from, end)), at, bearing(outward))
        }
        Outline::Circle { centre, radius } => (
            format!("r = {}", number(radius)),
            along(centre, heading(0.8), radius),
            0.8,
        ),
        Outline::Region { ref corners } => {
            let sides = corners.iter().zip(corners.iter().cycle().skip(1));
            let area = sides.map(|(&a, &b)| cross(a, b)).sum::<f64>().abs() / 2.0;
            let share = (corners.len() as f64).recip();
            let centre = corners
                .iter()
                .fold([0.0; 2], |sum, &at| along(sum, at, share));
            (format!("area {}", number(area)), centre, FRAC_PI_2)
        }
        Outline::Conic { .. } => return None,
    };
    Some(ItemLabel {
        name,
        at,
        direction,
    })
}
