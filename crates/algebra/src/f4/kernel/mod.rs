//! The two inner loops of the linear algebra, for each instruction set. All `unsafe` is here.
//!
//! Both work on [`Lanes`] of eight sums, as [`Field::accumulate`] does on one. The scalar kernel is
//! the reference, and every other must give the same bits.

#[cfg(target_arch = "x86_64")]
mod avx2;
mod scalar;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
mod simd128;

use super::Field;

pub(super) const LANES: usize = 8;

/// Eight sums below p·2³², in one cache line.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(C, align(64))]
pub(super) struct Lanes(pub(super) [u64; LANES]);

impl Lanes {
    #[inline(always)]
    pub(super) fn is_zero(&self) -> bool {
        let [a, b, c, d, e, f, g, h] = self.0;
        a | b | c | d | e | f | g | h == 0
    }
}

type SubtractSparse = fn(Field, &mut [Lanes], &Lanes, &[u32], &[u32]);
type SubtractDense = fn(Field, &mut [Lanes], u32, &[[u32; LANES]]);

#[derive(Clone, Copy)]
pub(super) struct Kernel {
    /// `(field, sums, factors, columns, coefficients)`: from each of eight rows, which lie side by
    /// side in the lanes of `sums`, subtracts its own multiple of one sparse row.
    pub(super) subtract_sparse: SubtractSparse,
    /// `(field, sums, factor, row)`: from one row, which fills the lanes of `sums` end to end,
    /// subtracts a plain multiple of a dense row.
    pub(super) subtract_dense: SubtractDense,
}

impl Kernel {
    /// The fastest that this machine can run.
    pub(super) fn best() -> Self {
        Self::vector().unwrap_or(scalar::KERNEL)
    }

    fn vector() -> Option<Self> {
        #[cfg(target_arch = "x86_64")]
        return avx2::kernel();
        #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
        return Some(simd128::KERNEL);
        #[allow(unreachable_code, reason = "other machines have no vector kernel")]
        None
    }
}

/// Runs this machine's vector kernel and the scalar one on the same seeded rows, and says whether
/// they agree to the bit. It is `None` without a vector kernel. WebAssembly has no test harness,
/// so this is an ordinary function.
#[doc(hidden)]
pub fn kernels_agree() -> Option<bool> {
    let vector = Kernel::vector()?;
    let primes = [2, 3, 251, 32003, 1_073_741_827, 2_147_483_647];
    Some(
        primes
            .into_iter()
            .all(|p| exercise(vector, Field::new(p)) == exercise(scalar::KERNEL, Field::new(p))),
    )
}

fn exercise(kernel: Kernel, field: Field) -> Vec<Lanes> {
    let mut random = fastrand::Rng::with_seed(field.p.into());
    // The extreme residues are those that would overflow or be skipped.
    let mut residue = || [0, field.p - 1, random.u32(..field.p)][random.u32(..3) as usize];
    let mut sums = vec![Lanes::default(); 16];
    for round in 0..500 {
        let row: Vec<[u32; LANES]> = (0..round % 17)
            .map(|_| [0; LANES].map(|_| residue()))
            .collect();
        (kernel.subtract_dense)(field, &mut sums, residue(), &row);
        let columns: Vec<u32> = (0..16)
            .filter(|column| (round >> (column % 7)) & 1 == 1)
            .collect();
        let coefficients: Vec<u32> = columns.iter().map(|_| residue()).collect();
        let factors = sums[round % 16];
        (kernel.subtract_sparse)(field, &mut sums, &factors, &columns, &coefficients);
    }
    sums
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_vector_kernel_agrees_with_the_scalar_one() {
        #[cfg(target_arch = "x86_64")]
        let is_expected = std::arch::is_x86_feature_detected!("avx2");
        #[cfg(not(target_arch = "x86_64"))]
        let is_expected = false;
        assert_eq!(kernels_agree(), is_expected.then_some(true));
    }

    #[test]
    fn the_scalar_kernel_agrees_with_plain_arithmetic() {
        for p in [2, 7, 2_147_483_647] {
            let (field, mut sums, mut expected) = (Field::new(p), [Lanes::default()], 0);
            for i in 0..100 {
                let (a, b) = (p - 1 - i % p, p - 1 - i * i % p);
                let factors = Lanes([field.stored(a).into(); LANES]);
                (scalar::KERNEL.subtract_sparse)(
                    field,
                    &mut sums,
                    &factors,
                    &[0],
                    &[field.stored(b)],
                );
                (scalar::KERNEL.subtract_dense)(field, &mut sums, a, &[[field.stored(b); LANES]]);
                expected = (expected - 2 * i64::from(a) * i64::from(b)).rem_euclid(p.into());
                assert_eq!(i64::from(field.plain(sums[0].0[5])), expected);
            }
        }
    }
}
