//! The words of the language, and the other spellings that people and programs give them.

use std::borrow::Cow;
use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use crate::characters::without_accent;
use crate::tree::{OrderName, SheetKind};

pub(super) const KEYWORDS: [&str; 7] = [
    "title", "ring", "triangle", "free", "assume", "off", "prove",
];

/// What a defined name stands for, as far as the notation depends on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    Point,
    Line,
    Curve,
    Quantity,
    Ideal,
    /// Of a function: whatever its first argument is.
    Image,
    Other,
}

/// What reads like a function of a figure, and is rewritten by the parser. Most are GeoGebra's.
const NOTATIONS: &[(Sort, &str, &str)] = &[
    (Sort::Point, "point", ""),
    (Sort::Point, "closest_point", ""),
    (Sort::Point, "triangle_center", "trianglecentre"),
    (Sort::Other, "bounds", ""),
    (Sort::Other, "locus", "locusequation"),
    (Sort::Other, "envelope", ""),
    (Sort::Other, "discover", ""),
    (Sort::Other, "when", ""),
    (Sort::Other, "are_equal", ""),
    (Sort::Other, "triangle", ""),
    (Sort::Other, "polygon", ""),
    (Sort::Other, "vector", ""),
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
    "plot",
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

/// Short words that stand among formulas, and that nobody means as a product of their letters.
const PROSE: &str = "and or of is if let the for mod with over then find show where given pi";

/// Functions of other systems that are short enough to pass for products.
const FOREIGN: &str = "deg lm lc lcm";

/// A table of words, in which the row of each can be looked up. Underscores are left out of them.
pub(super) struct Glossary(FxHashMap<String, usize>);

impl Glossary {
    /// Each row is words with spaces between them.
    pub fn new(rows: &mut dyn Iterator<Item = &str>) -> Glossary {
        let mut words = FxHashMap::default();
        for (index, row) in rows.enumerate() {
            for word in row.split(' ') {
                words.insert(word.replace('_', ""), index);
            }
        }
        Glossary(words)
    }

    pub fn row(&self, word: &str) -> Option<usize> {
        self.0.get(word).copied()
    }
}

static IN_RINGS: LazyLock<Glossary> =
    LazyLock::new(|| Glossary::new(&mut RING_FUNCTIONS.iter().copied()));
static NO_PRODUCTS: LazyLock<Glossary> =
    LazyLock::new(|| Glossary::new(&mut [TRANSCENDENTAL, PROSE, FOREIGN].iter().copied()));

/// A word without what keywords and function names ignore: case, accents and underscores.
pub(super) fn key(word: &str) -> Cow<'_, str> {
    if word.bytes().all(|byte| byte.is_ascii_lowercase()) {
        return word.into();
    }
    let letters = word.chars().filter(|&c| c != '_').map(without_accent);
    letters.map(|c| c.to_ascii_lowercase()).collect()
}

/// The functions of a figure. The reader knows none by itself, and is told them.
pub struct Vocabulary(FxHashMap<String, (&'static str, Sort)>);

impl Vocabulary {
    /// Each function with the sort of what it gives, its name, and synonyms between spaces.
    pub fn new(functions: impl IntoIterator<Item = (Sort, &'static str, &'static str)>) -> Self {
        let mut words = FxHashMap::default();
        for (sort, name, synonyms) in NOTATIONS.iter().copied().chain(functions) {
            for word in synonyms.split_whitespace().chain([name]) {
                words.insert(key(word).into_owned(), (name, sort));
            }
        }
        Self(words)
    }

    /// The function that `word` names in a sheet of this kind.
    pub(super) fn function(&self, word: &str, kind: SheetKind) -> Option<&'static str> {
        match kind {
            SheetKind::Figure => Some(self.0.get(&*key(word))?.0),
            SheetKind::Ring if word == "S" => Some("s_polynomial"),
            SheetKind::Ring => RING_FUNCTIONS[IN_RINGS.row(&key(word))?].split(' ').next(),
        }
    }

    /// The sort of what a function of a figure gives.
    pub(super) fn sort_of(&self, function: &str) -> Sort {
        self.0
            .get(&*key(function))
            .map_or(Sort::Other, |&(_, sort)| sort)
    }
}

pub(super) fn is_transcendental(word: &str) -> bool {
    NO_PRODUCTS.row(&key(word)) == Some(0)
}

pub(super) fn is_foreign_function(word: &str) -> bool {
    NO_PRODUCTS.row(&key(word)) == Some(2)
}

pub(super) fn is_prose(word: &str) -> bool {
    NO_PRODUCTS.row(&key(word)) == Some(1)
}

/// Whether `word` is how books name a field, or the integers.
pub(super) fn is_field(word: &str) -> bool {
    matches!(
        word,
        "Q" | "QQ" | "Z" | "ZZ" | "R" | "RR" | "C" | "CC" | "k" | "K"
    )
}

/// The monomial order that `word` names.
pub(super) fn order(word: &str) -> Option<OrderName> {
    // Singular tells two orders apart by a capital.
    if word == "Dp" {
        return Some(OrderName::Grlex);
    }
    match &*key(word) {
        "lex" | "lp" | "plex" | "lexicographic" => Some(OrderName::Lex),
        "grlex" | "deglex" | "glex" | "gradedlex" => Some(OrderName::Grlex),
        "grevlex" | "degrevlex" | "dp" | "drl" | "tdeg" => Some(OrderName::Grevlex),
        _ => None,
    }
}
