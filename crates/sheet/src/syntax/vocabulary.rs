//! The words of the language, and the other spellings that people and programs give them.

use super::characters::without_accent;
use super::tree::{OrderName, SheetKind};

pub(super) const KEYWORDS: [&str; 7] = [
    "title", "ring", "triangle", "free", "assume", "off", "prove",
];

/// What a defined name stands for, as far as the notation depends on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sort {
    Point,
    Line,
    Curve,
    Quantity,
    Ideal,
    Other,
}

/// Each function of a figure, followed by its synonyms, most of which are GeoGebra's.
const FIGURE_FUNCTIONS: &[(Sort, &[&str])] = &[
    (
        Sort::Point,
        &[
            "point",
            "on pointon",
            "midpoint",
            "foot",
            "intersect intersection",
            "other_intersection",
            "centroid",
            "orthocenter",
            "circumcenter",
            "incenter",
            "excenter",
            "closest_point",
            "triangle_center",
        ],
    ),
    (
        Sort::Line,
        &[
            "line",
            "segment",
            "parallel_line",
            "perpendicular_line orthogonalline",
            "perpendicular_bisector linebisector",
            "angle_bisector angularbisector",
            "angle_trisector",
        ],
    ),
    (Sort::Curve, &["circle circumcircle", "conic"]),
    (
        Sort::Quantity,
        &["distance length", "area", "ratio", "angle", "sqrt"],
    ),
    (
        Sort::Other,
        &[
            "reflect mirror",
            "rotate",
            "translate",
            "dilate",
            "collinear arecollinear",
            "concyclic areconcyclic",
            "concurrent areconcurrent",
            "distinct",
            "lies_on",
            "parallel areparallel",
            "perpendicular areperpendicular",
            "tangent istangent",
            "similar",
            "congruent arecongruent",
            "are_equal",
            "triangle polygon",
            "vector",
        ],
    ),
];

/// Each function of a ring, followed by its synonyms, most of which are Sage's and Singular's.
const RING_FUNCTIONS: &[&str] = &[
    "ideal",
    "groebner grobner groebnerbasis grobnerbasis std slimgb stdfglm gb",
    "leading_term lt lead",
    "diff derivative",
    "s_polynomial spoly spol",
    "normal_form reduce nf",
    "gcd",
    "resultant",
    "discriminant",
    "divide",
    "intersect intersection",
    "quotient",
    "saturate saturation sat",
    "radical",
    "eliminate eliminationideal",
    "homogenize homogenise",
    "implicitize implicitise",
    "envelope",
    "singular_points",
    "components minimalassociatedprimes minassgtz",
    "factor factorize factorise",
    "member",
    "radical_member",
    "equal",
    "is_groebner isgrobner",
    "dimension dim",
    "standard_monomials normalbasis kbase",
    "solve variety",
    "least_power",
    "linkage",
    "extrema",
    "colourings colorings",
];

/// Functions that are no polynomials. Without this list, `cos(x)` could be read as c·o·s·x.
const TRANSCENDENTAL: &str = "sin cos tan cot sec csc arcsin arccos arctan sinh cosh tanh exp log \
    ln sqrt abs max min floor ceil";

/// A word without what keywords and function names ignore: case, accents and underscores.
pub(super) fn key(word: &str) -> String {
    let letters = word.chars().filter(|&c| c != '_').map(without_accent);
    let key: String = letters.map(|c| c.to_ascii_lowercase()).collect();
    key.replace("centre", "center")
}

fn find(entries: &[&'static str], key: &str) -> Option<&'static str> {
    let spells = |name: &str| name.bytes().filter(|&b| b != b'_').eq(key.bytes());
    let entry = entries.iter().find(|entry| entry.split(' ').any(spells))?;
    entry.split(' ').next()
}

/// The function that `word` names in a sheet of this kind.
pub(super) fn function(word: &str, kind: SheetKind) -> Option<&'static str> {
    let key = key(word);
    match kind {
        SheetKind::Figure => FIGURE_FUNCTIONS
            .iter()
            .find_map(|(_, names)| find(names, &key)),
        SheetKind::Ring if word == "S" => Some("s_polynomial"),
        SheetKind::Ring => find(RING_FUNCTIONS, &key),
    }
}

/// The sort of what a function of a figure gives.
pub(super) fn sort_of(function: &str) -> Sort {
    let key = key(function);
    let mut rows = FIGURE_FUNCTIONS.iter();
    rows.find(|(_, names)| find(names, &key).is_some())
        .map_or(Sort::Other, |&(sort, _)| sort)
}

pub(super) fn is_transcendental(word: &str) -> bool {
    TRANSCENDENTAL
        .split(' ')
        .any(|name| name.eq_ignore_ascii_case(word))
}

/// The monomial order that `word` names.
pub(super) fn order(word: &str) -> Option<OrderName> {
    // Singular tells two orders apart by a capital.
    if word == "Dp" {
        return Some(OrderName::Grlex);
    }
    match key(word).as_str() {
        "lex" | "lp" | "plex" | "lexicographic" => Some(OrderName::Lex),
        "grlex" | "deglex" | "glex" | "gradedlex" => Some(OrderName::Grlex),
        "grevlex" | "degrevlex" | "dp" | "drl" | "tdeg" => Some(OrderName::Grevlex),
        _ => None,
    }
}
