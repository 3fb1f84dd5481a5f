//! Shows that a case has no real point that meets the conditions on signs.
//!
//! Suppose that it has one, in general position. The variables are real there, and so is each root,
//! being scale·x + shift, and each factor. One product after another is shown to be positive, until
//! some of them multiply to minus a square.

use std::collections::BTreeSet;

use num_traits::Signed;

use super::Verifier;
use super::point::{Point, Products};
use crate::format::{Positive, Unreal};
use crate::scope::look_up;
use crate::{Outcome, refuse};

impl Verifier<'_> {
    pub(super) fn unreal(&mut self, unreal: &Unreal, mut point: Point) -> Outcome<()> {
        let mut known = Vec::new();
        for positive in &unreal.positive {
            let product = self.positive(positive, &known, &mut point)?;
            point.note_nonzero(&product)?;
            known.push(product);
        }
        match self.is_not_negative(&point.read("-1")?, &unreal.contradiction, &known)? {
            true => Ok(()),
            false => refuse("the signs reach no contradiction"),
        }
    }

    /// A product is positive if it is the value of something that is stated to be. It is also
    /// positive if it is a sum of terms that are not negative, and it or one of them is not zero.
    fn positive(
        &mut self,
        step: &Positive,
        known: &[Products],
        point: &mut Point,
    ) -> Outcome<Products> {
        let (product, allowance) = (point.read(&step.is)?, self.scope.allowance);
        let mut value = Products::default();
        match (&step.sign, &step.sum) {
            (Some(name), None) => value = point.evaluate(look_up(&self.scope.positive, name)?)?,
            (None, Some(sum)) => {
                let mut is_strict = point.is_nonzero(&product);
                for (text, by) in sum {
                    let term = point.read(text)?;
                    if !self.is_not_negative(&term, by, known)? {
                        return refuse(format!("`{text}` may be negative"));
                    }
                    is_strict |= point.is_nonzero(&term);
                    value = value.plus(term, allowance)?;
                }
                if !is_strict {
                    return refuse(format!("`{}` may be zero", step.is));
                }
            }
            _ => return refuse("a positive product needs either `sign` or `sum`"),
        }
        let difference = value.minus(product.clone(), allowance)?;
        self.zero(point, difference, &format!("`{}`", step.is))?;
        Ok(product)
    }

    /// Whether the term, times the known products of these numbers, is a square times a positive
    /// number. Those are positive, so the term is then not negative.
    fn is_not_negative(&self, term: &Products, by: &[usize], known: &[Products]) -> Outcome<bool> {
        let (mut odd, mut is_negative) = (BTreeSet::new(), false);
        for product in by
            .iter()
            .map(|&number| known.get(number))
            .chain([Some(term)])
        {
            let Some(product) = product else {
                return refuse("a product is used before it is known to be positive");
            };
            self.scope
                .allowance
                .spend(1 + product.powers().count() as u64)?;
            is_negative ^= product.0.values().any(Signed::is_negative);
            for (symbol, _) in product.powers().filter(|(_, n)| n % 2 != 0) {
                if !odd.remove(&symbol) {
                    odd.insert(symbol);
                }
            }
        }
        Ok(odd.is_empty() && !is_negative)
    }
}
