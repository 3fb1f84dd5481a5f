//! Which machine words are prime.

/// `base`^`exponent` modulo `p`.
pub fn power(base: u32, mut exponent: u32, p: u32) -> u32 {
    let (mut base, mut power, p) = (u64::from(base), 1, u64::from(p));
    while exponent > 0 {
        if exponent & 1 == 1 {
            power = power * base % p;
        }
        exponent >>= 1;
        base = base * base % p;
    }
    power as u32
}

/// The test of Miller and Rabin, which the bases 2, 7 and 61 make certain below 2³².
pub fn is_prime(n: u32) -> bool {
    if let Some(small) = [2, 3, 5, 7, 11, 13, 61]
        .into_iter()
        .find(|&p| n.is_multiple_of(p))
    {
        return n == small;
    }
    let (minus_one, square) = (n - 1, |&x: &u32| Some(power(x, 2, n)));
    let passes = |base| {
        let twos = minus_one.trailing_zeros();
        let first = power(base, minus_one >> twos, n);
        let mut squares = std::iter::successors(Some(first), square).take(twos as usize);
        first == 1 || squares.any(|x| x == minus_one)
    };
    n > 1 && [2, 7, 61].into_iter().all(passes)
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_test_agrees_with_trial_division() {
        let by_division = |n: u32| n > 1 && (2..=n.isqrt()).all(|d| !n.is_multiple_of(d));
        // The last passes for a prime to each of the bases 2, 3, 5 and 7.
        for n in (0..5000)
            .chain((1 << 31) - 500..1 << 31)
            .chain([3_215_031_751])
        {
            assert_eq!(super::is_prime(n), by_division(n), "{n}");
        }
    }
}
