//! The kernel for WebAssembly with 128-bit vectors: two sums to a register.
//!
//! The page's module is optimised for size, which unrolls nothing and inlines little. So the work
//! on a column is written out here, and the loops use no iterator adaptors.

use std::arch::wasm32::*;

use super::{Field, Kernel, LANES, Lanes};

pub(super) const KERNEL: Kernel = Kernel {
    subtract_sparse,
    subtract_dense,
};

fn subtract_sparse(
    field: Field,
    sums: &mut [Lanes],
    factors: &Lanes,
    columns: &[u32],
    coefficients: &[u32],
) {
    let [a, b, c, d] = *registers(&mut { *factors });
    let (low, high) = (negate(field, a, b), negate(field, c, d));
    if !v128_any_true(v128_or(low, high)) {
        return;
    }
    let bound = u64x2_splat(u64::from(field.p) << 32);
    let length = columns.len().min(coefficients.len());
    let mut at = 0;
    while at < length {
        let (lanes, factor) = (
            &mut sums[columns[at] as usize],
            u32x4_splat(coefficients[at]),
        );
        add(lanes, opaque(&low), opaque(&high), opaque(&factor), bound);
        at += 1;
    }
}

/// The negatives of `Field::plain` of four sums.
#[inline(always)]
fn negate(field: Field, a: v128, b: v128) -> v128 {
    let p = opaque(&u32x4_splat(field.p));
    let quotients = u32x4_mul(
        u32x4_shuffle::<0, 2, 4, 6>(a, b),
        u32x4_splat(field.inverse),
    );
    let multiples = u32x4_shuffle::<1, 3, 5, 7>(
        u64x2_extmul_low_u32x4(quotients, p),
        u64x2_extmul_high_u32x4(quotients, p),
    );
    let difference = u32x4_sub(multiples, u32x4_shuffle::<1, 3, 5, 7>(a, b));
    u32x4_min(difference, u32x4_add(difference, p))
}

fn subtract_dense(field: Field, mut sums: &mut [Lanes], factor: u32, mut row: &[[u32; LANES]]) {
    let negated = u32x4_splat(field.neg(factor));
    let bound = u64x2_splat(u64::from(field.p) << 32);
    while let ([lanes, later @ ..], [values, rest @ ..]) = (sums, row) {
        // SAFETY: both types are 32 bytes of plain integers.
        let [low, high] = unsafe { std::mem::transmute::<[u32; LANES], [v128; 2]>(*values) };
        add(lanes, low, high, opaque(&negated), bound);
        (sums, row) = (later, rest);
    }
}

#[inline(always)]
fn add(lanes: &mut Lanes, low: v128, high: v128, factor: v128, bound: v128) {
    let [a, b, c, d] = registers(lanes);
    accumulate(a, u64x2_extmul_low_u32x4(low, factor), bound);
    accumulate(b, u64x2_extmul_high_u32x4(low, factor), bound);
    accumulate(c, u64x2_extmul_low_u32x4(high, factor), bound);
    accumulate(d, u64x2_extmul_high_u32x4(high, factor), bound);
}

/// A load that the compiler cannot see through. Left to itself, it widens a constant or repeated
/// operand apart from its product, and the 64-bit product that remains is several times slower.
#[inline(always)]
fn opaque(vector: &v128) -> v128 {
    // SAFETY: a reference is valid for reading.
    unsafe { std::ptr::read_volatile(vector) }
}

/// `bound` is p·2³². Its low half is 0, so a 32-bit minimum does for the 64-bit one.
#[inline(always)]
fn accumulate(register: &mut v128, product: v128, bound: v128) {
    let sum = u64x2_add(*register, product);
    *register = u32x4_min(sum, u32x4_sub(sum, bound));
}

#[inline(always)]
fn registers(lanes: &mut Lanes) -> &mut [v128; 4] {
    // SAFETY: both types are 64 bytes of plain integers, and `Lanes` is the more strictly aligned.
    unsafe { &mut *std::ptr::from_mut(lanes).cast() }
}
