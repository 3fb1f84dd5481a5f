//! Angle chasing as linear algebra: an equation between directions follows from others if it is in
//! their span. The constants are left out, since the samples have shown them to be right.

use std::collections::BTreeMap;

/// The coefficients are small, so arithmetic modulo a large prime stands in for fractions.
const PRIME: i64 = (1 << 31) - 1;

/// The coefficient of each variable, where that is not zero.
pub(super) type Form = BTreeMap<usize, i64>;

/// Linear forms in echelon form, each under its greatest variable, whose coefficient is 1.
#[derive(Clone, Default)]
pub(super) struct Span(BTreeMap<usize, Form>);

fn add_term(form: &mut Form, variable: usize, coefficient: i64) {
    let sum = (form.remove(&variable).unwrap_or(0) + coefficient).rem_euclid(PRIME);
    if sum != 0 {
        form.insert(variable, sum);
    }
}

/// By Fermat's little theorem.
fn inverse(x: i64) -> i64 {
    (0..31).rev().fold(1, |power, bit| {
        let factor = if (PRIME - 2) >> bit & 1 == 1 { x } else { 1 };
        power * power % PRIME * factor % PRIME
    })
}

impl Span {
    /// Two sums have the same remainder just when they differ by an element of the span.
    pub(super) fn remainder(&self, terms: &[(usize, i64)]) -> Form {
        let (mut form, mut remainder) = (Form::new(), Form::new());
        terms.iter().for_each(|&(x, c)| add_term(&mut form, x, c));
        while let Some((&variable, &coefficient)) = form.last_key_value() {
            match self.0.get(&variable) {
                Some(row) => {
                    (row.iter()).for_each(|(&x, c)| add_term(&mut form, x, -coefficient * c))
                }
                None => remainder.extend(form.pop_last()),
            }
        }
        remainder
    }

    pub(super) fn insert(&mut self, terms: &[(usize, i64)]) {
        let mut row = self.remainder(terms);
        if let Some((&variable, &leading)) = row.last_key_value() {
            let factor = inverse(leading);
            row.values_mut().for_each(|c| *c = *c * factor % PRIME);
            self.0.insert(variable, row);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Span;

    #[test]
    fn a_sum_follows_just_when_it_is_a_combination() {
        let mut span = Span::default();
        span.insert(&[(0, 1), (1, 1), (2, -2)]);
        span.insert(&[(1, 3), (3, -1)]);
        assert!(span.remainder(&[(0, 3), (3, 1), (2, -6)]).is_empty());
        assert!(!span.remainder(&[(0, 3), (3, 1), (2, -5)]).is_empty());
    }
}
