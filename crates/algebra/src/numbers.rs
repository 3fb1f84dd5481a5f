//! Small helpers on numbers and indices.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;

/// The root that is not negative, if it is rational.
pub fn rational_square_root(q: &BigRational) -> Option<BigRational> {
    let root = |n: &BigInt| Some(n.sqrt()).filter(|root| &(root * root) == n);
    if q.is_negative() {
        None
    } else {
        Some(BigRational::new(root(q.numer())?, root(q.denom())?))
    }
}

/// Each i < j below `n`, the earliest first.
pub fn pairs(n: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..n).flat_map(|j| (0..j).map(move |i| (i, j)))
}

pub fn triples(n: usize) -> impl Iterator<Item = [usize; 3]> {
    (0..n).flat_map(|k| pairs(k).map(move |(i, j)| [i, j, k]))
}
