//! Resultants, by the subresultant remainder sequence of Collins and Brown.

use super::{Context, IntPoly};
use crate::{Budget, Stop};

impl IntPoly {
    /// The determinant of the Sylvester matrix of this and `other` in `variable`.
    pub fn resultant(&self, other: &Self, variable: usize, budget: &Budget) -> Result<Self, Stop> {
        Context::integers(budget)?.resultant(self, other, variable)
    }
}

impl Context<'_> {
    pub fn resultant(&self, f: &IntPoly, g: &IntPoly, variable: usize) -> Result<IntPoly, Stop> {
        if f.is_zero() || g.is_zero() {
            return Ok(IntPoly::zero());
        }
        self.reserve(f.degree(variable).max(g.degree(variable)) as usize, 32)?;
        let (mut a, mut b) = (f.coefficients(variable), g.coefficients(variable));
        let both_odd = |a: &[IntPoly], b: &[IntPoly]| (a.len() | b.len()).is_multiple_of(2);
        let mut negative = false;
        if a.len() < b.len() {
            negative = both_odd(&a, &b);
            (a, b) = (b, a);
        }
        // `lead` is the leading coefficient of `a`, and `scale` that of its subresultant.
        let (mut lead, mut scale) = (IntPoly::one(), IntPoly::one());
        while b.len() > 1 {
            negative ^= both_odd(&a, &b);
            let gap = (a.len() - b.len()) as u32;
            let divisor = self.mul(&lead, &self.pow(&scale, gap)?)?;
            let remainder = self.pseudo_remainder(a, &b)?;
            a = b;
            b = remainder
                .iter()
                .map(|c| self.quotient(c, &divisor))
                .collect::<Result<_, _>>()?;
            lead = a[a.len() - 1].clone();
            scale = self.next_scale(&lead, scale, gap)?;
        }
        let Some(last) = b.first() else {
            return Ok(IntPoly::zero());
        };
        let resultant = self.next_scale(last, scale, a.len() as u32 - 1)?;
        Ok(self.reduced(if negative { -resultant } else { resultant }))
    }

    /// `lead`^`gap` / `scale`^(`gap` − 1), dividing as it goes.
    fn next_scale(&self, lead: &IntPoly, scale: IntPoly, gap: u32) -> Result<IntPoly, Stop> {
        if gap == 0 {
            return Ok(scale);
        }
        (1..gap).try_fold(lead.clone(), |power, _| {
            self.quotient(&self.mul(&power, lead)?, &scale)
        })
    }

    /// The remainder by `b` of `a` times the power of the leading coefficient that avoids fractions.
    fn pseudo_remainder(&self, mut a: Vec<IntPoly>, b: &[IntPoly]) -> Result<Vec<IntPoly>, Stop> {
        let (lead, tail) = b.split_last().expect("the divisor is not zero");
        while a.len() >= b.len() {
            let top = a.pop().expect("the dividend is no shorter");
            self.spend(a.len())?;
            if !lead.is_one() {
                a = a
                    .iter()
                    .map(|c| self.mul(c, lead))
                    .collect::<Result<_, _>>()?;
            }
            for (c, d) in a.iter_mut().rev().zip(tail.iter().rev()) {
                *c = self.reduced(&*c - self.mul(&top, d)?);
            }
        }
        while a.last().is_some_and(IntPoly::is_zero) {
            a.pop();
        }
        Ok(a)
    }
}
