//! The primes of a lifting, all between 2³⁰ and 2³¹.

use std::hash::{DefaultHasher, Hash, Hasher};

use crate::Polynomial;
use crate::primality::is_prime;

/// The primes below a bound, greatest first.
pub(super) fn below(bound: u32) -> impl Iterator<Item = u32> {
    (1 << 30..bound).rev().filter(|&n| is_prime(n))
}

/// Primes that depend on the generators through a hash, so that the run is repeatable and yet no
/// input can be built from them. They are below 2³¹ − 2²⁸, which [`below`] 2³¹ never reaches.
pub(super) fn drawn(generators: &[&Polynomial]) -> impl Iterator<Item = u32> + use<> {
    let mut hasher = DefaultHasher::new();
    generators.hash(&mut hasher);
    let mut random = fastrand::Rng::with_seed(hasher.finish());
    std::iter::repeat_with(move || (1 << 30) + random.u32(..3 << 28)).filter(|&n| is_prime(n))
}
