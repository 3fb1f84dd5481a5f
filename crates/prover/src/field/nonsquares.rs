//! A quick proof that a value is not a square in a tower of square roots.
//!
//! At a point modulo p where the roots exist and are not zero, a square is a square. So one
//! non-residue settles it, and spares norms that double in degree at every level.

use num_bigint::BigInt;
use porism_algebra::integral::Integer;
use porism_algebra::modular_power;

use super::factored::Factored;
use super::tower::Tower;

/// How many points are tried, and how many of them must give a residue before the search ends.
const MOST_POINTS: usize = 2_000;
const ENOUGH: usize = 12;

impl Tower {
    /// True only if the value is certainly no square in the first `height` levels.
    pub(crate) fn is_plainly_no_square(&self, value: &Factored, height: usize) -> bool {
        // For such primes a square root is a power. Some constant may need a different one.
        let primes = (0..)
            .map(|k| 1_000_003 + 4 * k)
            .filter(|&p: &u32| porism_algebra::is_prime(p));
        let mut random = fastrand::Rng::with_seed(5);
        let points = primes
            .take(MOST_POINTS / 8)
            .flat_map(|p| [p; 8])
            .filter_map(|p| {
                let mut point: Vec<u32> = (0..self.free).map(|_| random.u32(..p)).collect();
                for root in &self.roots[..height] {
                    let square = p - self.residue(&root.minimal[0], &point, p)?;
                    let root = Some(modular_power(square, (p + 1) / 4, p))
                        .filter(|&root| modular_power(root, 2, p) == square)?;
                    point.push(if random.bool() { root } else { p - root });
                }
                Some(modular_power(
                    self.residue(value, &point, p)?,
                    (p - 1) / 2,
                    p,
                ))
            });
        self.roots[..height]
            .iter()
            .all(|root| root.minimal.len() == 2)
            && points.take(ENOUGH).any(|symbol| symbol != 1)
    }

    /// The value at a point, unless it is zero there or has a pole.
    fn residue(&self, value: &Factored, point: &[u32], p: u32) -> Option<u32> {
        let number = |n: &BigInt| Integer::from(n.clone()).residue(p);
        let factors = value
            .factors()
            .map(|(factor, n)| (self.polynomial(factor).residue_at(point, p), n));
        let mut all = [
            (number(value.constant.numer()), 1),
            (number(value.constant.denom()), -1),
        ]
        .into_iter()
        .chain(factors);
        all.try_fold(1, |product, (base, n)| {
            let power = modular_power(base, n.rem_euclid(p as i32 - 1) as u32, p);
            (base != 0).then(|| (u64::from(product) * u64::from(power) % u64::from(p)) as u32)
        })
    }
}
