//! The primes of a lifting, all between 2³⁰ and 2³¹.

use std::hash::{DefaultHasher, Hash, Hasher};

use crate::Polynomial;
use crate::random::Random;

/// The primes below a bound, greatest first.
pub(super) fn below(bound: u32) -> impl Iterator<Item = u32> {
    (1 << 30..bound).rev().filter(|&n| is_prime(n))
}

/// Primes that depend on the generators through a hash, so that the run is repeatable and yet no
/// input can be built from them. They are below 2³¹ − 2²⁸, which [`below`] 2³¹ never reaches.
pub(super) fn drawn(generators: &[&Polynomial]) -> impl Iterator<Item = u32> + use<> {
    let mut hasher = DefaultHasher::new();
    generators.hash(&mut hasher);
    let mut random = Random::new(hasher.finish());
    std::iter::repeat_with(move || (1 << 30) + random.below(3 << 28)).filter(|&n| is_prime(n))
}

/// Miller and Rabin's test, which these three bases make certain for 61 < n < 2³².
fn is_prime(n: u32) -> bool {
    let (n, twos) = (u64::from(n), (n - 1).trailing_zeros());
    let passes = |base: u64| {
        let square_and_multiply =
            |x: u64, bit: u32| x * x % n * base.pow(((n - 1) >> bit) as u32 & 1) % n;
        let power = (twos..32).rev().fold(1, square_and_multiply);
        let mut squares = std::iter::successors(Some(power), |x| Some(x * x % n));
        power == 1 || squares.by_ref().take(twos as usize).any(|x| x == n - 1)
    };
    [2, 3, 5, 7, 11, 13].iter().all(|small| n % small != 0) && [2, 7, 61].into_iter().all(passes)
}

#[cfg(test)]
mod tests {
    use crate::Domain;

    #[test]
    fn the_quick_test_agrees_with_trial_division() {
        let by_division = (0..1 << 31)
            .rev()
            .filter(|&n: &u32| Domain::prime_field(n.into()).is_some());
        assert!(super::below(1 << 31).take(50).eq(by_division.take(50)));
    }
}
