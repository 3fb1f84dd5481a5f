//! Sets of signs.

use serde::Deserialize;

/// The signs that a real number may have, as one bit each for −, 0 and +.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(try_from = "String")]
pub(crate) struct Signs(u8);

impl TryFrom<String> for Signs {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let spellings = ["", "-", "0", "-0", "+", "-+", "0+", "-0+"];
        let bits = spellings.iter().position(|&own| own == text);
        (bits.map(|bits| Self(bits as u8))).ok_or(format!("`{text}` is not a set of signs"))
    }
}

impl Signs {
    pub(crate) const NONE: Self = Self(0);
    pub(crate) const NEGATIVE: Self = Self(1);
    pub(crate) const ZERO: Self = Self(2);
    pub(crate) const POSITIVE: Self = Self(4);
    pub(crate) const ANY: Self = Self(7);

    /// The sign of a number.
    pub(crate) fn of(number: &impl num_traits::Signed) -> Self {
        match (number.is_negative(), number.is_positive()) {
            (true, _) => Self::NEGATIVE,
            (_, true) => Self::POSITIVE,
            _ => Self::ZERO,
        }
    }

    pub(crate) fn and(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    pub(crate) fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub(crate) fn opposite(self) -> Self {
        Self(7 - self.0)
    }

    pub(crate) fn within(self, other: Self) -> bool {
        self.and(other) == self
    }

    /// Each sign by itself.
    pub(crate) fn each(self) -> impl Iterator<Item = Self> {
        let all = [Self::NEGATIVE, Self::ZERO, Self::POSITIVE];
        all.into_iter().filter(move |sign| sign.within(self))
    }

    /// The signs that a sum may have.
    pub(crate) fn plus(self, other: Self) -> Self {
        self.pairwise(other, |a, b| match (a, b) {
            (Self::ZERO, sign) | (sign, Self::ZERO) => sign,
            _ if a == b => a,
            _ => Self::ANY,
        })
    }

    /// The signs that a product may have.
    pub(crate) fn times(self, other: Self) -> Self {
        self.pairwise(other, |a, b| match (a, b) {
            (Self::ZERO, _) | (_, Self::ZERO) => Self::ZERO,
            _ if a == b => Self::POSITIVE,
            _ => Self::NEGATIVE,
        })
    }

    /// The signs that a power may have.
    pub(crate) fn pow(self, exponent: u32) -> Self {
        match exponent {
            0 => Self::POSITIVE,
            n if n % 2 == 1 => self,
            _ => (self.each()).fold(Self::NONE, |all, sign| all.or(sign.times(sign))),
        }
    }

    fn pairwise(self, other: Self, single: impl Fn(Self, Self) -> Self) -> Self {
        let pairs = self.each().flat_map(|a| other.each().map(move |b| (a, b)));
        pairs.fold(Self::NONE, |all, (a, b)| all.or(single(a, b)))
    }

    /// What to write after a polynomial that has one of these signs.
    pub(crate) fn relation(self) -> &'static str {
        let (none, any) = (" has no sign", " has any sign");
        [none, " < 0", " = 0", " ≤ 0", " > 0", " ≠ 0", " ≥ 0", any][usize::from(self.0)]
    }
}
