//! The tokens of a sheet, and the symbols and LaTeX commands that spell them.

use super::tree::{Comparison, Spanned};

pub(super) type Token = Spanned<TokenKind>;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum TokenKind {
    /// Digits, perhaps with a decimal point. An exponent such as `e-3` is not part of it, since
    /// only the parser knows whether `e` is a variable.
    Number(String),
    /// A character such as `½`.
    Fraction(u32, u32),
    Superscript(String),
    Word(Word),
    /// A declared name, which the parser has split off a word such as `xy`.
    Declared(String),
    Comment(String),
    Open(Bracket),
    Close(Bracket),
    Compare(Comparison),
    Symbol(Symbol),
    /// A character or LaTeX command that means nothing here.
    Stray,
    LineEnd,
    End,
}

/// A run of letters, digits, subscripts and primes, in its one spelling.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Word {
    pub text: String,
    /// For each byte of `text`, where in the sheet the character that gave it starts.
    pub origins: Vec<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Bracket {
    Round,
    Square,
    Curly,
    Angle,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Symbol {
    Plus,
    Minus,
    Times,
    Over,
    Caret,
    Comma,
    Semicolon,
    Colon,
    Dot,
    Ellipsis,
    Quote,
    Bar,
    Degree,
    Perpendicular,
    Parallel,
    Similar,
    Congruent,
    Angle,
    Triangle,
    In,
    Cap,
    Not,
    Frac,
    Root,
}

use Comparison::{AtLeast, AtMost, Equal, Greater, Less, NotEqual};
use TokenKind::{Close, Compare, Open, Symbol as S};

/// Each token with its spellings. The longest spelling that fits is taken.
pub(super) const SPELLINGS: &[(TokenKind, &[&str])] = &[
    (S(Symbol::Plus), &["+"]),
    (S(Symbol::Minus), &["-"]),
    (S(Symbol::Times), &["*", r"\cdot", r"\times", r"\ast"]),
    (S(Symbol::Over), &["/", r"\div"]),
    (S(Symbol::Caret), &["^", "**"]),
    (S(Symbol::Comma), &[","]),
    (S(Symbol::Semicolon), &[";"]),
    (S(Symbol::Colon), &[":"]),
    (S(Symbol::Dot), &["."]),
    (
        S(Symbol::Ellipsis),
        &["..", "...", "…", "⋯", r"\dots", r"\ldots", r"\cdots"],
    ),
    (S(Symbol::Quote), &["'", "\""]),
    (S(Symbol::Bar), &["|", r"\vert", r"\lvert", r"\rvert"]),
    (
        S(Symbol::Degree),
        &["°", "◦", "^°", r"^\circ", r"^{\circ}", r"\degree"],
    ),
    (
        S(Symbol::Perpendicular),
        &["⊥", "⟂", "_|_", r"\perp", r"\bot"],
    ),
    (S(Symbol::Parallel), &["∥", "‖", "//", r"\parallel", r"\|"]),
    (S(Symbol::Similar), &["~", "∽", r"\sim"]),
    (S(Symbol::Congruent), &["≅", "≡", r"\cong", r"\equiv"]),
    (S(Symbol::Angle), &["∠", "∢", r"\angle", r"\widehat"]),
    (
        S(Symbol::Triangle),
        &["△", "∆", "▵", r"\triangle", r"\bigtriangleup"],
    ),
    (S(Symbol::In), &["∈", r"\in"]),
    (S(Symbol::Cap), &["∩", r"\cap"]),
    (S(Symbol::Not), &["¬", "!", r"\neg", r"\lnot"]),
    (S(Symbol::Frac), &[r"\frac", r"\dfrac", r"\tfrac"]),
    (S(Symbol::Root), &["√", r"\sqrt"]),
    (Open(Bracket::Round), &["("]),
    (Close(Bracket::Round), &[")"]),
    (Open(Bracket::Square), &["["]),
    (Close(Bracket::Square), &["]"]),
    (Open(Bracket::Curly), &["{", r"\{"]),
    (Close(Bracket::Curly), &["}", r"\}"]),
    (Open(Bracket::Angle), &["⟨", r"\langle"]),
    (Close(Bracket::Angle), &["⟩", r"\rangle"]),
    (Compare(Equal), &["=", "==", ":=", "≔", "≟", r"\coloneqq"]),
    (
        Compare(NotEqual),
        &["!=", "<>", "≠", "=\u{338}", r"\ne", r"\neq", r"\not="],
    ),
    (
        Compare(AtLeast),
        &[">=", "≥", "⩾", r"\ge", r"\geq", r"\geqslant"],
    ),
    (
        Compare(AtMost),
        &["<=", "≤", "⩽", r"\le", r"\leq", r"\leqslant"],
    ),
    (Compare(Greater), &[">"]),
    (Compare(Less), &["<"]),
    (TokenKind::LineEnd, &[r"\\"]),
];

/// LaTeX that only affects the layout.
pub(super) const LAYOUT: &[&str] = &[
    r"\left",
    r"\right",
    r"\big",
    r"\Big",
    r"\bigl",
    r"\bigr",
    r"\Bigl",
    r"\Bigr",
    r"\bigg",
    r"\biggl",
    r"\biggr",
    r"\,",
    r"\;",
    r"\:",
    r"\!",
    r"\ ",
    r"\quad",
    r"\qquad",
    r"\(",
    r"\)",
    r"\[",
    r"\]",
    r"\displaystyle",
    r"\nonumber",
    "$",
    "&",
];

/// LaTeX commands whose argument means the same without them.
pub(super) const FONTS: &[&str] = &[
    r"\mathbb",
    r"\Bold",
    r"\mathbf",
    r"\mathrm",
    r"\mathit",
    r"\mathcal",
    r"\mathfrak",
    r"\text",
    r"\operatorname",
    r"\overline",
];
