//! The kernel for x86-64 processors with AVX2: four sums to a register.

use std::arch::x86_64::*;

use super::{Field, Kernel, LANES, Lanes};

pub(super) fn kernel() -> Option<Kernel> {
    // SAFETY: the closures are handed out only if the processor has AVX2.
    is_x86_feature_detected!("avx2").then_some(Kernel {
        subtract_sparse: |field, sums, factors, columns, coefficients| unsafe {
            subtract_sparse(field, sums, factors, columns, coefficients)
        },
        subtract_dense: |field, sums, factor, row| unsafe {
            subtract_dense(field, sums, factor, row)
        },
    })
}

#[target_feature(enable = "avx2")]
fn subtract_sparse(
    field: Field,
    sums: &mut [Lanes],
    factors: &Lanes,
    columns: &[u32],
    coefficients: &[u32],
) {
    let p = _mm256_set1_epi64x(field.p.into());
    // The negative of `Field::plain`, in the low half of each lane.
    let negate = |sum| {
        let multiple = _mm256_mul_epu32(
            _mm256_mul_epu32(sum, _mm256_set1_epi32(field.inverse as i32)),
            p,
        );
        let difference = _mm256_srli_epi64::<32>(_mm256_sub_epi32(multiple, sum));
        _mm256_min_epu32(difference, _mm256_add_epi32(difference, p))
    };
    let [low, high] = *registers(&mut { *factors });
    let negated = [negate(low), negate(high)];
    let union = _mm256_or_si256(negated[0], negated[1]);
    if _mm256_testz_si256(union, union) == 1 {
        return;
    }
    let bound = _mm256_slli_epi64::<32>(p);
    for (&column, &coefficient) in columns.iter().zip(coefficients) {
        add(
            &mut sums[column as usize],
            negated,
            _mm256_set1_epi32(coefficient as i32),
            bound,
        );
    }
}

#[target_feature(enable = "avx2")]
fn subtract_dense(field: Field, sums: &mut [Lanes], factor: u32, row: &[[u32; LANES]]) {
    let negated = _mm256_set1_epi32(field.neg(factor) as i32);
    let bound = _mm256_set1_epi64x(i64::from(field.p) << 32);
    for (lanes, &values) in sums.iter_mut().zip(row) {
        // SAFETY: both types are 32 bytes of plain integers.
        let [low, high] = unsafe { std::mem::transmute::<[u32; LANES], [__m128i; 2]>(values) };
        add(
            lanes,
            [_mm256_cvtepu32_epi64(low), _mm256_cvtepu32_epi64(high)],
            negated,
            bound,
        );
    }
}

/// `bound` is p·2³². Its low half is 0, so a 32-bit minimum does for the 64-bit one.
#[inline]
#[target_feature(enable = "avx2")]
fn add(lanes: &mut Lanes, values: [__m256i; 2], factor: __m256i, bound: __m256i) {
    for (register, values) in registers(lanes).iter_mut().zip(values) {
        let sum = _mm256_add_epi64(*register, _mm256_mul_epu32(values, factor));
        *register = _mm256_min_epu32(sum, _mm256_sub_epi32(sum, bound));
    }
}

#[inline]
fn registers(lanes: &mut Lanes) -> &mut [__m256i; 2] {
    // SAFETY: both types are 64 bytes of plain integers, and `Lanes` is the more strictly aligned.
    unsafe { &mut *std::ptr::from_mut(lanes).cast() }
}
