//! Text for pdfLaTeX, in nothing but its default fonts.

use porism_algebra::latex_name;
use porism_syntax::{greek_name, subscript, superscript, without_accent};

use crate::text::printable;

/// Signs that are set in mathematics mode.
const SIGNS: &str = r"⊥\perp ∥\parallel ≠\ne ≤\le ≥\ge ∠\angle △\triangle ∈\in ∉\notin ≅\cong ∼\sim ≈\approx
    √\surd ∩\cap ∪\cup ⊂\subset ⊆\subseteq →\to ↦\mapsto ⇒\Rightarrow ∞\infty ±\pm ×\times ·\cdot −- ⟨\langle
    ⟩\rangle °{}^\circ ′{}' ″{}'' ℚ\mathbb{Q} ℤ\mathbb{Z} ℝ\mathbb{R} ℂ\mathbb{C} ∂\partial ∇\nabla ½\frac12 …\dots";

/// Text that TeX will print and not obey.
pub(super) fn text(words: &str) -> String {
    let escape = |c: char| match c {
        '#' | '%' | '&' | '_' => format!("\\{c}"),
        '$' | '{' | '}' => format!("\\ensuremath{{\\{c}}}"),
        '<' | '>' | '|' => format!("\\ensuremath{{{c}}}"),
        '\\' | '^' | '~' | '"' | '`' => format!("\\texttt{{\\char{}}}", c as u32),
        // In braces, these form no ligature and open no optional argument.
        '-' | '[' | ']' | '*' => format!("{{{c}}}"),
        _ => c.to_string(),
    };
    printable(words).map(escape).collect()
}

/// Replaces each character of a document that pdfLaTeX would stop at.
pub(super) fn typesettable(document: &str) -> String {
    let mut out = String::with_capacity(document.len());
    for c in document.chars() {
        match c {
            _ if c.is_ascii() || without_accent(c) != c || "ßæÆœŒøØłŁ–—‘’“”\u{a0}".contains(c) => {
                out.push(c)
            }
            _ => {
                out += &mathematics(c).map_or_else(
                    || format!("\\mbox{{[U+{:04X}]}}", c as u32),
                    |sign| format!("\\ensuremath{{{sign}}}"),
                )
            }
        }
    }
    out
}

fn mathematics(c: char) -> Option<String> {
    let sign = SIGNS
        .split_whitespace()
        .find_map(|entry| entry.strip_prefix(c));
    let greek = || {
        greek_name(c)
            .map(|_| latex_name(&c.to_string()))
            .filter(|latex| latex.is_ascii())
    };
    (sign.map(str::to_owned).or_else(greek))
        .or_else(|| superscript(c).map(|plain| format!("{{}}^{plain}")))
        .or_else(|| subscript(c).map(|plain| format!("{{}}_{plain}")))
}
