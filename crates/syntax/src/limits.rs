//! The limits on input. Each is far above what a course needs, and keeps reading quick.

use std::fmt;

/// A bound on what a sheet may hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// Bytes in a sheet, whether it comes from a file or a link.
    SheetSize,
    /// Statements, not counting comments.
    Statements,
    /// Brackets, signs and powers inside each other.
    Nesting,
    /// Characters in a name.
    NameLength,
    /// Variables and parameters of a ring.
    Variables,
    /// The degree of a polynomial in one variable.
    Exponent,
    /// Digits in a number, written or computed while reading.
    Digits,
    /// Operations on terms while multiplying out a sheet's polynomials. Large terms count more.
    Expansion,
    /// Named points, curves and quantities in a figure.
    Points,
}

impl Limit {
    /// The most that is allowed.
    pub const fn most(self) -> usize {
        match self {
            Limit::SheetSize => 1_000_000,
            Limit::Statements => 20_000,
            // Node runs out of stack at about 160 levels of calls.
            Limit::Nesting => 120,
            Limit::NameLength => 64,
            Limit::Variables => 250,
            Limit::Exponent => 1_000_000,
            Limit::Digits => 10_000,
            Limit::Expansion => 2_000_000,
            Limit::Points => 500,
        }
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (problem, unit) = match self {
            Limit::SheetSize => ("The sheet is too long", " bytes"),
            Limit::Statements => ("The sheet has too many statements", ""),
            Limit::Nesting => ("This is nested too deeply", " levels"),
            Limit::NameLength => ("This name is too long", " characters"),
            Limit::Variables => ("The ring has too many variables", ""),
            Limit::Exponent => ("This exponent is too large", ""),
            Limit::Digits => ("This number is too long", " digits"),
            Limit::Expansion => ("This is too large to multiply out", " operations on terms"),
            Limit::Points => ("The figure has too many points and other named objects", ""),
        };
        write!(f, "{problem}: the limit is {}{unit}.", self.most())
    }
}
