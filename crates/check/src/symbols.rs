//! Names, and polynomials written with them.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use crate::polynomial::{Polynomial, Symbol, multiply};
use crate::{Outcome, refuse};

/// The most digits in a number. Reading one takes time as the square of its length.
const MOST_DIGITS: usize = 100_000;

/// The names that may be used at some point of a certificate.
#[derive(Clone, Default)]
pub(crate) struct Symbols(BTreeMap<String, Symbol>);

impl Symbols {
    /// Symbols are numbered from 0 in the order in which they are declared.
    pub(crate) fn declare(&mut self, name: &str) -> Outcome<Symbol> {
        if !is_plain(name) {
            return refuse(format!("`{name}` is not a plain name"));
        }
        if self.0.contains_key(name) {
            return refuse(format!("`{name}` is not a new name"));
        }
        self.0.insert(name.to_owned(), self.0.len());
        Ok(self.0.len() - 1)
    }

    /// Takes back a name. All that were declared after it must go too, before any more are.
    pub(crate) fn forget(&mut self, name: &str) {
        self.0.remove(name);
    }

    pub(crate) fn count(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn find(&self, name: &str) -> Outcome<Symbol> {
        self.0.get(name).map_or_else(
            || refuse(format!("`{name}` has not been declared")),
            |&symbol| Ok(symbol),
        )
    }

    /// One term, such as `-3/2*x^2*y^-1`.
    pub(crate) fn product(&self, text: &str) -> Outcome<Polynomial<BigRational>> {
        let (negative, text) = text
            .strip_prefix('-')
            .map_or((false, text), |rest| (true, rest));
        let (mut coefficient, mut monomial) = (BigRational::one(), Vec::new());
        for (position, factor) in text.split('*').enumerate() {
            if position == 0 && factor.starts_with(|c: char| c.is_ascii_digit()) {
                coefficient = number(factor)?;
                continue;
            }
            let (name, exponent) = factor.split_once('^').unwrap_or((factor, "1"));
            let Some(exponent) = exponent
                .parse::<i32>()
                .ok()
                .filter(|n| (1..1 << 20).contains(&n.unsigned_abs()))
            else {
                return refuse(format!("`{exponent}` is not an exponent"));
            };
            monomial = multiply(&monomial, &[(self.find(name)?, exponent)])?;
        }
        Ok(Polynomial::term(
            if negative { -coefficient } else { coefficient },
            monomial,
        ))
    }

    /// Terms with whole coefficients and positive exponents, joined by ` + ` and ` - `.
    pub(crate) fn polynomial(&self, text: &str) -> Outcome<Polynomial> {
        let mut terms = Vec::new();
        for term in text.replace(" - ", " + -").split(" + ") {
            // The text decides, since `x*x^-1` comes to 1 and yet means nothing where x is zero.
            if term.contains('/') || term.contains("^-") {
                return refuse(format!("`{term}` has a denominator"));
            }
            terms.extend(self.product(term)?.0);
        }
        let whole = |(monomial, c): (_, BigRational)| (monomial, c.to_integer());
        Ok(terms.into_iter().map(whole).collect())
    }
}

/// A letter of any alphabet, and then letters, digits, underscores, primes and combining accents.
///
/// Such a name cannot be read as a number, a bracket or an operator.
fn is_plain(name: &str) -> bool {
    let may_follow = |c| matches!(c, '0'..='9' | '_' | '\'' | '\u{300}'..='\u{36f}');
    name.starts_with(char::is_alphabetic)
        && name.chars().all(|c| c.is_alphabetic() || may_follow(c))
}

fn number(text: &str) -> Outcome<BigRational> {
    let whole = |digits: &str| {
        (digits.len() <= MOST_DIGITS && digits.bytes().all(|b| b.is_ascii_digit()))
            .then(|| digits.parse::<BigInt>().ok())?
    };
    match text
        .split_once('/')
        .map_or((whole(text), None), |(above, below)| {
            (whole(above), Some(whole(below)))
        }) {
        (Some(above), None) => Ok(above.into()),
        (Some(above), Some(Some(below))) if !below.is_zero() => Ok(BigRational::new(above, below)),
        _ => refuse(format!("`{text}` is not a number")),
    }
}
