//! Quick proofs, from images over finite fields, that an ideal is prime or radical.
//!
//! Numbers are put for the coefficients of a fibre. Where no leading coefficient vanishes, its basis
//! stays a basis. If the image has no repeated point then nor has the fibre, and the degree of each
//! of the fibre's primes is a sum of degrees of the image's.

use super::generic::Fibre;
use super::rings::Rings;
use porism_algebra::Staircase;
use porism_algebra::integral::{Context, FactorDegrees, IntPoly, Integer};
use porism_algebra::{Budget, Domain, Order, Ring, Stop};

const PRIMES: [u32; 8] = [32003, 32009, 32027, 32029, 32051, 32057, 32059, 32063];
/// Larger fibres are not worth the attempt.
const MOST_POINTS: i64 = 2000;

impl Fibre {
    /// Whether the fibre is shown to be a field.
    pub(super) fn is_prime_by_images(&self, budget: &Budget) -> Result<bool, Stop> {
        let Some(points) = self.points(budget)? else {
            return Ok(false);
        };
        let (mut degrees, context) = (FactorDegrees::new(points), self.ring.context(budget));
        for p in PRIMES {
            if degrees.are_trivial() {
                break;
            }
            // After one failure the fibre is most likely not reduced, and no image will be.
            let Some(found) = self.image_degrees(points, p, &context, budget)? else {
                break;
            };
            degrees.restrict(&found);
        }
        Ok(degrees.are_trivial())
    }

    /// Whether the fibre is shown to have no repeated point.
    pub(super) fn is_radical_by_images(&self, budget: &Budget) -> Result<bool, Stop> {
        let Some(points) = self.points(budget)? else {
            return Ok(false);
        };
        Ok(self
            .image_degrees(points, PRIMES[0], &self.ring.context(budget), budget)?
            .is_some())
    }

    fn points(&self, budget: &Budget) -> Result<Option<usize>, Stop> {
        let count = self
            .staircase
            .count(budget)?
            .as_ref()
            .and_then(Integer::to_i64);
        Ok(count
            .filter(|count| (1..=MOST_POINTS).contains(count))
            .map(|count| count as usize))
    }

    /// The degrees of the primes of a random image, if a linear form takes different values at all
    /// its `points`. The image is over GF(`p`), unless the ring has a characteristic of its own.
    fn image_degrees(
        &self,
        points: usize,
        p: u32,
        context: &Context,
        budget: &Budget,
    ) -> Result<Option<Vec<usize>>, Stop> {
        let (ring, count) = (&self.ring, self.unknowns());
        let p = Some(ring.domain().characteristic())
            .filter(|&p| p > 0)
            .unwrap_or(p);
        let names = ring.variables()[..count]
            .iter()
            .cloned()
            .chain([ring.fresh_name("t")]);
        let image = Ring::new(Domain::Prime(p), names, Order::Grevlex);
        let width = ring.variables().len() + ring.domain().parameters().len();
        let point: Vec<_> = (0..width).map(|_| context.random(p)).collect();
        let mut system = Vec::new();
        for f in &self.basis {
            system.push(
                image.from_integral(&ring.numerator(f, budget)?.specialized(count, &point, p)),
            );
        }
        if Staircase::within(&system, 0..count).corners() != self.staircase.corners() {
            return Ok(None);
        }
        let weighted = |v| IntPoly::variable(v).scale(&context.random(p).into());
        system.push(
            image.from_integral(
                &(0..count)
                    .map(weighted)
                    .fold(IntPoly::variable(count), |sum, f| sum + f),
            ),
        );
        let lex = image.with_order(Order::Lex);
        let least = lex
            .groebner(&lex.import_all(&image, &system), budget)?
            .polynomials
            .remove(0);
        let factors = lex.factor(&least, budget)?.factors;
        let degrees: Vec<_> = factors
            .iter()
            .map(|(f, _)| f.degree(count) as usize)
            .collect();
        Ok((degrees.iter().sum::<usize>() == points).then_some(degrees))
    }
}
