//! Monomial orders. In all of them the first variable is the greatest.

use std::cmp::Ordering;
use std::fmt;

use crate::Monomial;

/// A monomial order. It displays as a sheet spells it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Order {
    /// The first exponent that differs decides.
    Lex,
    /// By degree, and then as [`Order::Lex`].
    Grlex,
    /// By degree, and then the lesser last exponent that differs makes the greater monomial.
    Grevlex,
    /// Consecutive groups of variables, each with its order and size. An earlier group decides.
    Blocks(Vec<(Order, usize)>),
}

impl Order {
    /// An order on `variables` variables that eliminates the first `eliminated` of them.
    #[doc(hidden)]
    pub fn elimination(eliminated: usize, variables: usize) -> Self {
        Self::Blocks(vec![
            (Self::Grevlex, eliminated),
            (Self::Grevlex, variables - eliminated),
        ])
    }

    #[doc(hidden)]
    pub fn compare(&self, a: &Monomial, b: &Monomial) -> Ordering {
        self.compare_exponents(a.exponents(), b.exponents())
    }

    /// The order as a flat list of non-empty blocks that covers exactly `variables` variables.
    /// Those that no block names form a last block in grevlex.
    #[doc(hidden)]
    pub fn blocks(&self, variables: usize) -> Vec<(Order, usize)> {
        let mut flat = Vec::new();
        let mut left = variables;
        if let Self::Blocks(blocks) = self {
            for (order, size) in blocks {
                flat.extend(order.blocks(left.min(*size)));
                left = left.saturating_sub(*size);
            }
            flat.extend(Self::Grevlex.blocks(left));
        } else if variables > 0 {
            flat.push((self.clone(), variables));
        }
        flat
    }

    /// The same order in the form that a ring keeps: flat, complete, and never a lone block.
    pub(crate) fn fitted(self, variables: usize) -> Self {
        let mut blocks = self.blocks(variables);
        match blocks.len() {
            0 if matches!(self, Self::Blocks(_)) => Self::Grevlex,
            0 => self,
            1 => blocks.remove(0).0,
            _ => Self::Blocks(blocks),
        }
    }

    pub(crate) fn compare_exponents(&self, a: &[u32], b: &[u32]) -> Ordering {
        let degree = |exponents: &[u32]| exponents.iter().map(|&e| u64::from(e)).sum::<u64>();
        let by_degree = || degree(a).cmp(&degree(b));
        match self {
            Self::Lex => a.cmp(b),
            Self::Grlex => by_degree().then_with(|| a.cmp(b)),
            Self::Grevlex => by_degree().then_with(|| b.iter().rev().cmp(a.iter().rev())),
            Self::Blocks(blocks) => {
                let mut start = 0;
                for (order, size) in blocks {
                    let end = a.len().min(start + size);
                    match order.compare_exponents(&a[start..end], &b[start..end]) {
                        Ordering::Equal => start = end,
                        decided => return decided,
                    }
                }
                Self::Grevlex.compare_exponents(&a[start..], &b[start..])
            }
        }
    }
}

impl fmt::Display for Order {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Lex => f.write_str("lex"),
            Self::Grlex => f.write_str("grlex"),
            Self::Grevlex => f.write_str("grevlex"),
            Self::Blocks(blocks) => blocks
                .iter()
                .enumerate()
                .try_for_each(|(i, (order, size))| {
                    write!(f, "{}{order}({size})", if i > 0 { " " } else { "" })
                }),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_orders_differ_where_the_textbook_says() {
        let (a, b, c) = ([1, 0, 2], [0, 2, 1], [0, 4, 0]);
        assert!(Order::Lex.compare_exponents(&a, &c).is_gt());
        assert!(Order::Grlex.compare_exponents(&a, &c).is_lt());
        assert!(Order::Grlex.compare_exponents(&a, &b).is_gt());
        assert!(Order::Grevlex.compare_exponents(&a, &b).is_lt());
        assert!(Order::elimination(1, 3).compare_exponents(&a, &c).is_gt());
    }

    #[test]
    fn blocks_are_flattened_and_completed() {
        let nested = Order::Blocks(vec![(Order::Lex, 1), (Order::elimination(0, 2), 2)]);
        assert_eq!(nested.fitted(4).to_string(), "lex(1) grevlex(2) grevlex(1)");
        assert_eq!(Order::elimination(0, 3).fitted(3), Order::Grevlex);
    }
}
