//! A picture as SVG. It uses no styles, so that it can stand inside a page with a strict policy.

use crate::picture::{Pen, Picture, Shape};
use crate::text::printable;

/// What the picture is drawn for.
struct Look {
    ink: &'static str,
    accent: &'static str,
    /// By how much strokes and dots are thickened.
    weight: f64,
    labels: bool,
}

/// The page's hues, as they are on a light ground.
const HUES: [&str; 8] = [
    "#1d559b", "#a4410c", "#1d6b3c", "#7d3a9c", "#0a6875", "#a82763", "#6b5c00", "#4b4bb8",
];

/// A file of its own.
pub(super) fn file(picture: &Picture, title: &str) -> String {
    draw(
        picture,
        title,
        &Look {
            ink: "#20232a",
            accent: "#1d559b",
            weight: 1.0,
            labels: true,
        },
    )
}

/// A small picture in the colours of the page around it.
pub(super) fn thumbnail(picture: &Picture, title: &str) -> String {
    draw(
        picture,
        title,
        &Look {
            ink: "currentColor",
            accent: "var(--accent)",
            weight: 1.5,
            labels: false,
        },
    )
}

fn escaped(text: &str) -> String {
    let escape = |c: char| match c {
        '&' | '<' | '>' | '"' | '\'' => format!("&#{};", c as u32),
        _ => c.to_string(),
    };
    printable(text).map(escape).collect()
}

impl Look {
    fn stroke(&self, pen: Pen) -> String {
        let (colour, width, more) = match pen {
            Pen::Shade(Some(hue)) => {
                return format!(r#"fill="{}" fill-opacity="0.15""#, HUES[hue % HUES.len()]);
            }
            Pen::Styled(hue, is_dashed) => (
                hue.map_or(self.ink, |hue| HUES[hue % HUES.len()]),
                1.2,
                if is_dashed {
                    r#" stroke-dasharray="6 4""#
                } else {
                    ""
                },
            ),
            Pen::Shade(None) => return format!(r#"fill="{}" fill-opacity="0.07""#, self.accent),
            Pen::Given => (self.ink, 1.2, ""),
            Pen::Faint => (self.ink, 0.7, r#" stroke-opacity="0.45""#),
            Pen::Claimed => (self.accent, 1.4, r#" stroke-dasharray="6 4""#),
            Pen::Result | Pen::Curve(..) => (self.accent, 1.6, ""),
            Pen::Mark => (self.ink, 0.8, ""),
            Pen::ClaimedMark => (self.accent, 0.8, ""),
        };
        format!(
            r#"stroke="{colour}" stroke-width="{:.1}"{more}"#,
            width * self.weight
        )
    }
}

fn draw(picture: &Picture, title: &str, look: &Look) -> String {
    let [width, height] = picture.size;
    let mut lines = vec![
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="img" fill="none" stroke-linecap="round" stroke-linejoin="round" font-family="serif" font-size="15" text-anchor="middle">"#
        ),
        format!("<title>{}</title>", escaped(title)),
    ];
    let circle = |[x, y]: [f64; 2], radius: f64, paint: String| {
        format!(
            r#"<circle cx="{x:.1}" cy="{:.1}" r="{radius:.1}" {paint}/>"#,
            height - y
        )
    };
    for shape in &picture.shapes {
        lines.push(match shape {
            Shape::Path(pen, corners) => {
                let points: Vec<String> = corners
                    .iter()
                    .map(|[x, y]| format!("{x:.1},{:.1}", height - y))
                    .collect();
                format!(
                    r#"<polyline points="{}" {}/>"#,
                    points.join(" "),
                    look.stroke(*pen)
                )
            }
            Shape::Circle(pen, centre, radius) => circle(*centre, *radius, look.stroke(*pen)),
            Shape::Dot(at, free, hue) => circle(
                *at,
                2.6 * look.weight,
                format!(
                    r#"fill="{}""#,
                    hue.map_or(if *free { look.accent } else { look.ink }, |hue| HUES
                        [hue % HUES.len()])
                ),
            ),
            Shape::Label([x, y], name) if look.labels => format!(
                r#"<text x="{x:.1}" y="{:.1}" fill="{}" font-style="italic">{}</text>"#,
                height - y + 5.0,
                look.ink,
                label(name)
            ),
            Shape::Caption([x, y], words) if look.labels => format!(
                r#"<text x="{x:.1}" y="{:.1}" fill="{}" font-size="11">{}</text>"#,
                height - y + 4.0,
                look.ink,
                escaped(words)
            ),
            Shape::Label(..) | Shape::Caption(..) => continue,
        });
    }
    lines.join("\n  ") + "\n</svg>\n"
}

/// A name with its subscript lowered and its primes set.
fn label(name: &str) -> String {
    let bare = name.trim_end_matches('\'');
    let digits = bare.trim_end_matches(|c: char| c.is_ascii_digit()).len();
    let (stem, subscript) = bare.split_once('_').unwrap_or(bare.split_at(digits));
    let stem = escaped(stem) + &"′".repeat(name.len() - bare.len());
    match subscript {
        "" => stem,
        _ => format!(
            r#"{stem}<tspan dy="3.5" font-size="10.5" font-style="normal">{}</tspan>"#,
            escaped(subscript)
        ),
    }
}
