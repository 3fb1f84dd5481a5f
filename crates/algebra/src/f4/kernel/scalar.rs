//! The reference kernel, one sum at a time.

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
    let negated = factors.0.map(|factor| field.neg(field.plain(factor)));
    if negated == [0; LANES] {
        return;
    }
    for (&column, &coefficient) in columns.iter().zip(coefficients) {
        add(field, &mut sums[column as usize], &negated, coefficient);
    }
}

fn subtract_dense(field: Field, sums: &mut [Lanes], factor: u32, row: &[[u32; LANES]]) {
    for (lanes, values) in sums.iter_mut().zip(row) {
        add(field, lanes, values, field.neg(factor));
    }
}

#[inline]
fn add(field: Field, lanes: &mut Lanes, values: &[u32; LANES], factor: u32) {
    for (sum, &value) in lanes.0.iter_mut().zip(values) {
        *sum = field.accumulate(*sum, value, factor);
    }
}
