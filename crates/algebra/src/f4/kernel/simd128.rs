//! The kernel for WebAssembly with 128-bit vectors: two sums to a register.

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
    let negated = [negate(field, a, b), negate(field, c, d)];
    if !v128_any_true(v128_or(negated[0], negated[1])) {
        return;
    }
    let bound = u64x2_splat(u64::from(field.p) << 32);
    for (&column, &coefficient) in columns.iter().zip(coefficients) {
        add(
            &mut sums[column as usize],
            negated,
            u32x4_splat(coefficient),
            bound,
        );
    }
}

/// The negatives of `Field::plain` of four sums.
#[inline]
fn negate(field: Field, a: v128, b: v128) -> v128 {
    let high_halves = |a, b| u32x4_shuffle::<1, 3, 5, 7>(a, b);
    let p = u32x4_splat(field.p);
    let quotients = u32x4_mul(
        u32x4_shuffle::<0, 2, 4, 6>(a, b),
        u32x4_splat(field.inverse),
    );
    let multiples = high_halves(
        u64x2_extmul_low_u32x4(quotients, p),
        u64x2_extmul_high_u32x4(quotients, p),
    );
    let difference = u32x4_sub(multiples, high_halves(a, b));
    u32x4_min(difference, u32x4_add(difference, p))
}

fn subtract_dense(field: Field, sums: &mut [Lanes], factor: u32, row: &[[u32; LANES]]) {
    let negated = u32x4_splat(field.neg(factor));
    let bound = u64x2_splat(u64::from(field.p) << 32);
    for (lanes, &values) in sums.iter_mut().zip(row) {
        // SAFETY: both types are 32 bytes of plain integers.
        add(
            lanes,
            unsafe { std::mem::transmute::<[u32; LANES], [v128; 2]>(values) },
            negated,
            bound,
        );
    }
}

/// `bound` is p·2³². Its low half is 0, so a 32-bit minimum does for the 64-bit one.
#[inline]
fn add(lanes: &mut Lanes, [low, high]: [v128; 2], factor: v128, bound: v128) {
    let products = [
        u64x2_extmul_low_u32x4(low, factor),
        u64x2_extmul_high_u32x4(low, factor),
        u64x2_extmul_low_u32x4(high, factor),
        u64x2_extmul_high_u32x4(high, factor),
    ];
    for (register, product) in registers(lanes).iter_mut().zip(products) {
        let sum = u64x2_add(*register, product);
        *register = u32x4_min(sum, u32x4_sub(sum, bound));
    }
}

#[inline]
fn registers(lanes: &mut Lanes) -> &mut [v128; 4] {
    // SAFETY: both types are 64 bytes of plain integers, and `Lanes` is the more strictly aligned.
    unsafe { &mut *std::ptr::from_mut(lanes).cast() }
}
