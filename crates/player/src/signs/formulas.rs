//! The formulas of a proof by signs.

use porism_algebra::integral::{IntPoly, Integer};
use porism_algebra::{Budget, Domain, Order, Ring, Signs};
use porism_prover::{Fraction, Sign, Summand};
use porism_syntax::Typeset;

use crate::typesetter::{Mark, Medium, Typesetter};

/// A longer polynomial is written as it is, and so is one that takes more polls to factor.
const LONGEST_FACTORED: usize = 60;
const FACTOR_POLLS: u32 = 200;

/// Writes polynomials in the variables that one step has.
pub(super) struct Formulas {
    ring: Ring,
    medium: Medium,
}

impl Formulas {
    pub(super) fn new<'a>(names: impl Iterator<Item = &'a String>, medium: Medium) -> Self {
        // A variable that the proof made and then did without has no name.
        let named = |(index, name): (usize, &String)| match name.is_empty() {
            true => format!("unused_{index}"),
            false => name.clone(),
        };
        let ring = Ring::new(
            Domain::Rationals,
            Vec::from_iter(names.enumerate().map(named)),
            Order::Grlex,
        );
        Self { ring, medium }
    }

    pub(super) fn polynomial(&self, f: &IntPoly) -> Typeset {
        let typesetter = Typesetter {
            ring: &self.ring,
            medium: self.medium,
        };
        typesetter.polynomial(&self.ring.from_integral(f), Mark::None)
    }

    /// Such as "x, y > 0".
    pub(super) fn compared(&self, left: &Typeset, signs: Signs) -> Typeset {
        let (text, latex) = match signs {
            Signs::NOT_NEGATIVE => (">=", "\\ge"),
            Signs::NOT_POSITIVE => ("<=", "\\le"),
            Signs::NONZERO => ("!=", "\\ne"),
            _ => (signs.symbol(), signs.symbol()),
        };
        Typeset::of("{} {} 0", &[left, &Typeset::new(text, latex)])
    }

    pub(super) fn sign(&self, sign: &Sign) -> Typeset {
        self.compared(
            &self.factored(&Integer::ONE, &[(sign.polynomial.clone(), 1)]),
            sign.signs,
        )
    }

    /// The same with nothing factored.
    pub(super) fn sign_by_terms(&self, sign: &Sign) -> Typeset {
        self.compared(&self.polynomial(&sign.polynomial), sign.signs)
    }

    /// A product with its factors taken apart, each turned so that most of its terms are added.
    fn factored(&self, number: &Integer, factors: &[(IntPoly, u32)]) -> Typeset {
        let (mut number, mut parts) = (number.clone(), Vec::new());
        for (f, power) in factors {
            let found = (2..=LONGEST_FACTORED)
                .contains(&f.len())
                .then(|| f.factor(&Budget::unlimited().with_polls(FACTOR_POLLS)).ok())
                .flatten();
            match found.filter(|found| found.factors.iter().map(|(_, n)| n).sum::<u32>() > 1) {
                Some(found) => {
                    number *= &found.constant.pow(*power);
                    parts.extend(found.factors.into_iter().map(|(g, n)| (g, n * power)));
                }
                None => parts.push((f.clone(), *power)),
            }
        }
        let is_product = parts.len() > 1;
        for (f, power) in parts.iter_mut().filter(|_| is_product) {
            if 2 * f.terms().filter(|(_, c)| c.is_negative()).count() > f.len() {
                (*f, number) = (-&*f, &number * Integer::from(-1).pow(*power));
            }
        }
        if number.is_negative()
            && let Some((f, _)) = parts
                .iter_mut()
                .rfind(|(f, power)| *power == 1 && f.terms().any(|(_, c)| c.is_negative()))
        {
            (*f, number) = (-&*f, -number);
        }
        self.product(&number, &parts)
    }

    pub(super) fn quotient(&self, above: &IntPoly, below: &IntPoly) -> Typeset {
        let factored = |f: &IntPoly| self.factored(&Integer::ONE, &[(f.clone(), 1)]);
        match below.is_one() {
            true => factored(above),
            false => Typeset::fraction(&factored(above), &factored(below)),
        }
    }

    /// A power of a variable, and its value.
    pub(super) fn fraction(&self, fraction: &Fraction, power: u32) -> Typeset {
        let variable = self.polynomial(&IntPoly::variable(fraction.variable).pow(power));
        Typeset::of(
            "{} = {}",
            &[&variable, &self.quotient(&fraction.above, &fraction.below)],
        )
    }

    /// A product with its single terms multiplied together in front, and brackets round the rest.
    pub(super) fn product(&self, number: &Integer, factors: &[(IntPoly, u32)]) -> Typeset {
        let (single, long): (Vec<_>, Vec<_>) = factors.iter().partition(|(f, _)| f.len() == 1);
        let front = single
            .iter()
            .fold(IntPoly::constant(number.clone()), |front, (f, n)| {
                front * f.pow(*n)
            });
        let front = (!front.is_one() || long.is_empty()).then_some((front, 1));
        let factors = Vec::from_iter(
            front
                .iter()
                .chain(long)
                .map(|(f, n)| (self.ring.from_integral(f), *n)),
        );
        let typesetter = Typesetter {
            ring: &self.ring,
            medium: self.medium,
        };
        typesetter.product(&Vec::from_iter(factors.iter().map(|(f, n)| (f, *n))))
    }

    pub(super) fn sum(&self, summands: &[Summand]) -> Typeset {
        let mut sum = Typeset::default();
        for (place, (number, factors)) in summands.iter().enumerate() {
            let product = self.factored(&number.abs(), factors);
            let is_bare = !product.text.contains('(') && product.text.contains(' ');
            let product = match is_bare && (summands.len() > 1 || number.is_negative())
                || product.text.starts_with('-') && summands.len() > 1
            {
                true => Typeset::of("({})", &[&product]),
                false => product,
            };
            let template = match (place, number.is_negative()) {
                (0, false) => "{}",
                (0, true) => "−{}",
                (_, false) => " + {}",
                (_, true) => " − {}",
            };
            sum.push(&Typeset::of(template, &[&product]));
        }
        if summands.is_empty() {
            Typeset::plain(0)
        } else {
            sum
        }
    }
}
