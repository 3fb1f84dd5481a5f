//! Sets of signs, and statements about the signs of numbers.

use std::fmt;
use std::ops::{Add, BitAnd, BitOr, Mul, Neg, Not};
use std::rc::Rc;

use rustc_hash::FxHashMap;

/// The signs that a real number may have: a subset of {−, 0, +}.
///
/// `+`, `*` and `-` give the signs that a sum, a product and a negative may have. `&`, `|` and `!`
/// are the operations on sets.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Signs(u8);

impl Signs {
    pub const NONE: Self = Self(0);
    pub const NEGATIVE: Self = Self(1);
    pub const ZERO: Self = Self(2);
    pub const NOT_POSITIVE: Self = Self(3);
    pub const POSITIVE: Self = Self(4);
    pub const NONZERO: Self = Self(5);
    pub const NOT_NEGATIVE: Self = Self(6);
    pub const ANY: Self = Self(7);

    /// The sign of a number that compares so with zero.
    pub fn of(ordering: std::cmp::Ordering) -> Self {
        Self(1 << (ordering as i8 + 1))
    }

    /// Whether each of these signs is among the others.
    pub fn within(self, other: Self) -> bool {
        self & other == self
    }

    /// Whether the two sets share a sign.
    pub fn meets(self, other: Self) -> bool {
        self & other != Self::NONE
    }

    /// Each sign by itself.
    pub fn each(self) -> impl Iterator<Item = Self> {
        [Self::NEGATIVE, Self::ZERO, Self::POSITIVE]
            .into_iter()
            .filter(move |sign| sign.within(self))
    }

    /// The signs of a power.
    pub fn pow(self, exponent: u32) -> Self {
        match exponent {
            0 => Self::POSITIVE,
            n if n % 2 == 1 => self,
            _ => self
                .each()
                .fold(Self::NONE, |all, sign| all | (sign * sign)),
        }
    }

    /// The relation to 0 that these signs amount to, such as "≥".
    pub fn symbol(self) -> &'static str {
        ["∉", "<", "=", "≤", ">", "≠", "≥", "⋛"][usize::from(self.0)]
    }

    fn combined(self, other: Self, single: impl Fn(Self, Self) -> Self) -> Self {
        let pairs = self.each().flat_map(|a| other.each().map(move |b| (a, b)));
        pairs.fold(Self::NONE, |all, (a, b)| all | single(a, b))
    }
}

impl Add for Signs {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        self.combined(other, |a, b| match (a, b) {
            (Self::ZERO, sign) | (sign, Self::ZERO) => sign,
            _ if a == b => a,
            _ => Self::ANY,
        })
    }
}

impl Mul for Signs {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        self.combined(other, |a, b| match (a, b) {
            (Self::ZERO, _) | (_, Self::ZERO) => Self::ZERO,
            _ if a == b => Self::POSITIVE,
            _ => Self::NEGATIVE,
        })
    }
}

impl Neg for Signs {
    type Output = Self;
    fn neg(self) -> Self {
        self * Self::NEGATIVE
    }
}

impl BitAnd for Signs {
    type Output = Self;
    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl BitOr for Signs {
    type Output = Self;
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl Not for Signs {
    type Output = Self;
    fn not(self) -> Self {
        Self(7 - self.0)
    }
}

/// As a certificate writes them: some of `-`, `0` and `+`, in this order.
impl fmt::Debug for Signs {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut signs = self.each();
        signs.try_for_each(|sign| f.write_str(["-", "0", "+"][usize::from(sign.0 / 2)]))
    }
}

/// Conditions on the signs of some numbers, joined by *and*, *or* and *not*.
///
/// Clones share their parts, and every method visits a shared part once. So a predicate with
/// exponentially many paths is cheap as long as it has few parts.
#[derive(Debug)]
pub struct Predicate<T>(Rc<Connective<T>>);

/// The outermost part of a [`Predicate`].
#[derive(Debug)]
pub enum Connective<T> {
    /// The number has one of these signs.
    Sign(T, Signs),
    /// With no parts, it is true.
    All(Vec<Predicate<T>>),
    /// With no parts, it is false.
    Any(Vec<Predicate<T>>),
    Not(Predicate<T>),
}

/// The same, with each part replaced by what [`Predicate::fold`] made of it.
pub enum Folded<'a, T, R> {
    Sign(&'a T, Signs),
    All(Vec<R>),
    Any(Vec<R>),
    Not(R),
}

impl<T> Clone for Predicate<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T> Not for Predicate<T> {
    type Output = Self;
    fn not(self) -> Self {
        Self(Rc::new(Connective::Not(self)))
    }
}

impl<T> Predicate<T> {
    pub fn sign(number: T, signs: Signs) -> Self {
        Self(Rc::new(Connective::Sign(number, signs)))
    }

    pub fn all(parts: impl IntoIterator<Item = Self>) -> Self {
        Self(Rc::new(Connective::All(parts.into_iter().collect())))
    }

    pub fn any(parts: impl IntoIterator<Item = Self>) -> Self {
        Self(Rc::new(Connective::Any(parts.into_iter().collect())))
    }

    /// The predicate that is always true, or always false.
    pub fn constant(truth: bool) -> Self {
        if truth { Self::all([]) } else { Self::any([]) }
    }

    pub fn connective(&self) -> &Connective<T> {
        &self.0
    }

    /// Works up from the signs to the whole.
    pub fn fold<R: Clone>(&self, combine: &mut dyn FnMut(Folded<T, R>) -> R) -> R {
        self.fold_once(combine, &mut FxHashMap::default())
    }

    fn fold_once<R: Clone>(
        &self,
        combine: &mut dyn FnMut(Folded<T, R>) -> R,
        done: &mut FxHashMap<*const Connective<T>, R>,
    ) -> R {
        if let Some(known) = done.get(&Rc::as_ptr(&self.0)) {
            return known.clone();
        }
        let mut inner = |part: &Self| part.fold_once(combine, done);
        let folded = match &*self.0 {
            Connective::Sign(number, signs) => Folded::Sign(number, *signs),
            Connective::All(parts) => Folded::All(parts.iter().map(inner).collect()),
            Connective::Any(parts) => Folded::Any(parts.iter().map(inner).collect()),
            Connective::Not(part) => Folded::Not(inner(part)),
        };
        let result = combine(folded);
        done.insert(Rc::as_ptr(&self.0), result.clone());
        result
    }

    /// The same predicate with each condition on a sign replaced.
    pub fn try_map<U, E: Clone>(
        &self,
        mut replace: impl FnMut(&T, Signs) -> Result<Predicate<U>, E>,
    ) -> Result<Predicate<U>, E> {
        let parts = |parts: Vec<_>| parts.into_iter().collect::<Result<Vec<_>, E>>();
        self.fold(&mut |folded| match folded {
            Folded::Sign(number, signs) => replace(number, signs),
            Folded::All(all) => parts(all).map(Predicate::all),
            Folded::Any(any) => parts(any).map(Predicate::any),
            Folded::Not(part) => part.map(Not::not),
        })
    }

    /// Whether it holds, if the signs that each number may have settle that (Kleene's logic).
    pub fn truth(&self, mut possible: impl FnMut(&T) -> Signs) -> Option<bool> {
        let settled_by = |parts: Vec<Option<bool>>, truth: bool| match parts.contains(&Some(truth))
        {
            true => Some(truth),
            false => (!parts.contains(&None)).then_some(!truth),
        };
        self.fold(&mut |folded| match folded {
            Folded::Sign(number, signs) => match possible(number) {
                own if own.within(signs) => Some(true),
                own => (!own.meets(signs)).then_some(false),
            },
            Folded::All(parts) => settled_by(parts, false),
            Folded::Any(parts) => settled_by(parts, true),
            Folded::Not(part) => part.map(Not::not),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn signs_of_sums_products_and_powers_are_just_those_that_numbers_have() {
        let sign = |n: i32| Signs::of(n.cmp(&0));
        let numbers = |signs: Signs| (-2..=2).filter(move |&n| sign(n).within(signs));
        let gather = |all: &mut dyn Iterator<Item = i32>| all.fold(Signs::NONE, |s, n| s | sign(n));
        for (a, b) in (0..64).map(|i| (Signs(i / 8), Signs(i % 8))) {
            let pairs = || numbers(a).flat_map(|m| numbers(b).map(move |n| (m, n)));
            assert_eq!(a + b, gather(&mut pairs().map(|(m, n)| m + n)));
            assert_eq!(a * b, gather(&mut pairs().map(|(m, n)| m * n)));
            assert_eq!(a.pow(2), gather(&mut numbers(a).map(|n| n * n)));
        }
    }
}
