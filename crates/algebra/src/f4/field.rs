//! GF(p) in Montgomery's representation, which needs no division.
//!
//! With R = 2³², the *stored* form of v is v·R mod p. A plain value times a stored one is again
//! congruent to a stored one, so sums of such products pile up in 64 bits, always below p·2³², and
//! [`Field::plain`] finally divides by R. In GF(2) the same formulas hold with R = 1.

use crate::integral::Integer;

#[derive(Clone, Copy)]
pub(crate) struct Field {
    pub(crate) p: u32,
    /// The inverse of p modulo 2³². For p = 2 it is 2³¹, which makes `plain` take the lowest bit.
    pub(super) inverse: u32,
    /// The stored forms of 1 and of R.
    pub(super) one: u32,
    pub(super) radix: u32,
}

impl Field {
    /// For a prime below 2³¹.
    pub(crate) fn new(p: u32) -> Self {
        if p == 2 {
            return Self {
                p,
                inverse: 1 << 31,
                one: 1,
                radix: 1,
            };
        }
        // Each step of Newton's iteration doubles the number of right bits, of which p has three.
        let inverse = (0..4).fold(p, |x, _| {
            x.wrapping_mul(2u32.wrapping_sub(p.wrapping_mul(x)))
        });
        let one = (1 << 32) % u64::from(p);
        Self {
            p,
            inverse,
            one: one as u32,
            radix: (one * one % u64::from(p)) as u32,
        }
    }

    /// The value of which `sum` is a stored form.
    #[inline(always)]
    pub(crate) fn plain(self, sum: u64) -> u32 {
        let multiple = u64::from((sum as u32).wrapping_mul(self.inverse)) * u64::from(self.p);
        let difference = ((sum >> 32) as u32).wrapping_sub((multiple >> 32) as u32);
        difference.min(difference.wrapping_add(self.p))
    }

    /// The plain residue of any integer, by Horner's rule in base R. The prime must be odd.
    pub(crate) fn residue(self, n: &Integer) -> u32 {
        if n.to_i64().is_some() {
            return n.residue(self.p);
        }
        let next = |stored: u32, digit: u32| {
            self.plain(self.accumulate(
                u64::from(digit) * u64::from(self.radix),
                stored,
                self.radix,
            ))
        };
        let magnitude = self.plain(n.as_big().iter_u32_digits().rev().fold(0, next).into());
        if n.is_negative() {
            self.neg(magnitude)
        } else {
            magnitude
        }
    }

    pub(crate) fn stored(self, plain: u32) -> u32 {
        self.mul(plain, self.radix)
    }

    /// The product over R: that of a stored value and another, in the form of the other.
    #[inline(always)]
    pub(crate) fn mul(self, a: u32, b: u32) -> u32 {
        self.plain(u64::from(a) * u64::from(b))
    }

    #[inline(always)]
    pub(super) fn neg(self, a: u32) -> u32 {
        if a == 0 { 0 } else { self.p - a }
    }

    /// Adds a product to a sum, and takes p·2³² off again if the sum has reached it.
    #[inline(always)]
    pub(super) fn accumulate(self, sum: u64, a: u32, b: u32) -> u64 {
        let sum = sum + u64::from(a) * u64::from(b);
        sum.min(sum.wrapping_sub(u64::from(self.p) << 32))
    }

    /// The stored form of the inverse of a nonzero plain value.
    pub(crate) fn reciprocal(self, plain: u32) -> u32 {
        let (mut r, mut t) = ((self.p, plain), (0i64, 1i64));
        while r.1 > 1 {
            t = (t.1, t.0 - i64::from(r.0 / r.1) * t.1);
            r = (r.1, r.0 % r.1);
        }
        self.stored(if t.1 < 0 {
            t.1 + i64::from(self.p)
        } else {
            t.1
        } as u32)
    }

    /// What to [`mul`](Self::mul) plain values by, to get them over `lead` and stored.
    pub(super) fn normaliser(self, lead: u32) -> u32 {
        self.stored(self.reciprocal(lead))
    }
}
