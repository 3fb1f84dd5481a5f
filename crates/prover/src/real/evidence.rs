//! Signs that can be seen without taking cases: from terms, from factors and from squares.

use porism_algebra::Signs;
use porism_algebra::integral::{IntPoly, Integer};

use super::halt::Outcome;
use super::inference::{Knowledge, Product, Shape, sign_of};
use super::numeric::Numeric;
use super::table::{Poly, Powers};

/// Squares are completed in polynomials of at most so many terms.
const MOST_TERMS: usize = 150;
/// A polynomial is tried at so many points before any square is completed.
const TRIALS: usize = 24;

pub(super) fn is_strict(signs: Signs) -> bool {
    signs == Signs::POSITIVE || signs == Signs::NEGATIVE
}

/// Whether both a positive and a negative value are possible.
pub(super) fn is_indefinite(signs: Signs) -> bool {
    Signs::NONZERO.within(signs)
}

impl Knowledge<'_> {
    /// The identity between a polynomial and a product that equals it.
    pub(super) fn factorisation(poly: Poly, powers: Powers) -> [Product; 2] {
        let product = |coefficient: i32, powers| Product {
            coefficient: Integer::from(coefficient),
            powers,
        };
        [product(1, vec![(poly, 1)]), product(-1, powers)]
    }

    /// The signs that a polynomial may have, after a look at its factors.
    pub(super) fn assess(&mut self, f: &IntPoly) -> Outcome<Signs> {
        let (content, poly) = self.table.enter(f);
        self.by_terms(poly)?;
        if self.signs(poly).each().count() > 1 {
            let factors = self.table.factors(poly, self.budget)?;
            for &(factor, _) in &factors {
                if !is_strict(self.signs(factor)) {
                    self.evidence(factor)?;
                }
            }
            if factors != [(poly, 1)] {
                self.by_identity(Shape::Factors, &Self::factorisation(poly, factors))?;
            }
        }
        Ok(sign_of(&content) * self.signs(poly))
    }

    /// The signs that an irreducible polynomial has by its form, to which it is narrowed.
    pub(super) fn evidence(&mut self, poly: Poly) -> Outcome<Signs> {
        let signs = self.by_terms(poly)?;
        if signs != Signs::ANY {
            return Ok(signs);
        }
        let Some(identity) = self.as_squares(poly)? else {
            return Ok(signs);
        };
        self.by_identity(Shape::Squares, &identity)?;
        Ok(self.allowed_by(&identity, poly))
    }

    /// An identity with squares that shows the polynomial never to change sign.
    pub(super) fn as_squares(&mut self, poly: Poly) -> Outcome<Option<Vec<Product>>> {
        let f = self.table[poly].clone();
        if f.len() > MOST_TERMS || f.total_degree() < 2 || self.is_seen_to_change_sign(&f) {
            return Ok(None);
        }
        let is_negative = self.signs_seen(&f).meets(Signs::NEGATIVE);
        let identity = self.by_means(if is_negative { -&*f } else { (*f).clone() })?;
        if let Some(identity) = identity.filter(|it| !is_indefinite(self.allowed_by(it, poly))) {
            return Ok(Some(identity));
        }
        let mut quadratic = f.variables();
        quadratic.retain(|&variable| f.degree(variable) == 2);
        for variable in quadratic.into_iter().rev().take(2) {
            let identity = self.completed_square(&f, variable)?;
            if let Some(identity) = identity.filter(|it| !is_indefinite(self.allowed_by(it, poly)))
            {
                return Ok(Some(identity));
            }
        }
        Ok(None)
    }

    /// 4a·f = (2ax + b)² + (4ac − b²), where f = ax² + bx + c and the sign of a is known.
    fn completed_square(&mut self, f: &IntPoly, variable: usize) -> Outcome<Option<Vec<Product>>> {
        let [c, b, a] = &f.coefficients(variable)[..] else {
            return Ok(None);
        };
        if !is_strict(self.assess(a)?) {
            return Ok(None);
        }
        let four_ac = self.table.times(a, c, self.budget)?.scale(&4.into());
        let rest = four_ac - self.table.times(b, b, self.budget)?;
        if self.is_seen_to_change_sign(&rest) {
            return Ok(None);
        }
        self.assess(&rest)?;
        let slope = f.derivative(variable);
        Ok(Some(vec![
            self.product(4, &[f, a]),
            self.product(-1, &[&slope, &slope]),
            self.product(-1, &[&rest]),
        ]))
    }

    /// Whether it takes both signs at some points whose coordinates have the signs known of them.
    /// This is floating point, and only spares hopeless work.
    pub(super) fn is_seen_to_change_sign(&self, f: &IntPoly) -> bool {
        is_indefinite(self.signs_seen(f))
    }

    fn signs_seen(&self, f: &IntPoly) -> Signs {
        let (mut random, mut seen) = (fastrand::Rng::with_seed(1), Signs::NONE);
        let numeric = Numeric::new(f);
        for _ in 0..TRIALS {
            let coordinate = |variable| {
                let signs = self.signs_of_variable(variable);
                let is_negative = match is_indefinite(signs) {
                    true => random.bool(),
                    false => signs.meets(Signs::NEGATIVE),
                };
                (4.0 * random.f64() - 2.0).exp() * if is_negative { -1.0 } else { 1.0 }
            };
            let point = Vec::from_iter((0..f.degrees().len()).map(coordinate));
            seen = seen | numeric.signs(&point, Signs::NONE);
            if is_indefinite(seen) {
                break;
            }
        }
        seen
    }
}
