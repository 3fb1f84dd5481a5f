//! A picture as TikZ.

use porism_algebra::latex_name;

use crate::picture::{Pen, Picture, Shape, Xy};

const STYLES: &str = r"\begin{tikzpicture}[x=1pt, y=1pt, line cap=round, line join=round,
  given/.style={draw, semithick}, faint/.style={draw=black!40, thin},
  claimed/.style={draw=blue!60!black, thick, dashed}, sign/.style={draw, thin},
  claimed sign/.style={draw=blue!60!black, thin},
  result/.style={draw=blue!60!black, thick}, region/.style={fill=blue!6}]";

/// The page's hues for names, as near as xcolor's basic colours come.
const HUES: [&str; 8] = [
    "blue!70!black",
    "orange!70!black",
    "green!45!black",
    "violet",
    "teal",
    "purple",
    "olive",
    "blue!60",
];

fn colour(hue: Option<usize>) -> &'static str {
    hue.map_or("black", |hue| HUES[hue % HUES.len()])
}

fn style(pen: Pen) -> String {
    let name = match pen {
        Pen::Curve(hue, is_new) => {
            let colour = colour(hue);
            return format!(
                "draw={colour}, {}",
                if is_new { "very thick" } else { "semithick" }
            );
        }
        Pen::Styled(hue, is_dashed) => {
            return format!(
                "draw={}, semithick{}",
                colour(hue),
                if is_dashed { ", dashed" } else { "" }
            );
        }
        Pen::Shade(hue @ Some(_)) => return format!("fill={}, fill opacity=0.15", colour(hue)),
        Pen::Given => "given",
        Pen::Faint => "faint",
        Pen::Claimed => "claimed",
        Pen::Result => "result",
        Pen::Mark => "sign",
        Pen::ClaimedMark => "claimed sign",
        Pen::Shade(None) => "region",
    };
    name.to_owned()
}

fn point([x, y]: Xy) -> String {
    format!("({x:.1}, {y:.1})")
}

pub(super) fn draw(picture: &Picture) -> String {
    let mut lines = vec![STYLES.to_owned()];
    lines.extend(picture.shapes.iter().map(|shape| match shape {
        Shape::Path(pen, corners) => {
            let row = |corners: &[Xy]| {
                corners
                    .iter()
                    .copied()
                    .map(point)
                    .collect::<Vec<_>>()
                    .join(" -- ")
            };
            let rows: Vec<String> = corners.chunks(4).map(row).collect();
            format!("\\path[{}] {};", style(*pen), rows.join("\n    -- "))
        }
        Shape::Circle(pen, centre, radius) => format!(
            "\\path[{}] {} circle ({radius:.1});",
            style(*pen),
            point(*centre)
        ),
        Shape::Dot(at, _, hue) => format!("\\fill[{}] {} circle (1.7);", colour(*hue), point(*at)),
        Shape::Caption(at, words) => format!(
            "\\node at {} {{\\footnotesize {}}};",
            point(*at),
            crate::tex_text::text(words)
        ),
        Shape::Label(at, name) => format!("\\node at {} {{${}$}};", point(*at), latex_name(name)),
    }));
    lines.join("\n  ") + "\n\\end{tikzpicture}"
}
