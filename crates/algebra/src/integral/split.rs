//! Finding one irreducible factor of a square-free polynomial in several variables.
//!
//! After a shear, all variables but y are fixed and the image is factored. A true factor's image is
//! a product of these pieces that lifts to a polynomial along every axis, so the smallest such
//! product belongs to an irreducible factor, which sparse interpolation then recovers.

use super::modular::{Bivariate, Dense, Field, Stage, trimmed};
use super::shear::Shear;
use super::zassenhaus::next_subset;
use super::{Context, IntPoly, Integer};
use crate::Stop;

impl Context<'_> {
    /// An irreducible factor of `f` and its cofactor, both normalized.
    pub(super) fn split(&self, f: &IntPoly) -> Result<(IntPoly, IntPoly), Stop> {
        let mut attempt = 0;
        loop {
            let shear = Shear::new(self, f, attempt)?;
            if let Some((factor, rest)) = self.try_split(&shear.apply(self, f)?, attempt)? {
                return Ok((
                    self.normalized(&shear.undo(&factor)),
                    self.normalized(&shear.undo(&rest)),
                ));
            }
            self.spend(1 << 12)?;
            attempt += 1;
        }
    }

    fn try_split(&self, f: &IntPoly, attempt: usize) -> Result<Option<(IntPoly, IntPoly)>, Stop> {
        let field = self.field(attempt)?;
        let range = if self.modulus.is_some() {
            field.order - 1
        } else {
            1 << (10 + 4 * attempt).min(30)
        };
        let mut point: Vec<u32> = (0..f.width()).map(|_| 1 + self.random(range)).collect();
        point[0] = 1;
        let values = field.term_values(f, &point)?;
        let image = field.axis_image(f, &values, 0);
        if image.len() <= f.degree(0) as usize || !field.is_square_free(&image)? {
            return Ok(None);
        }
        let pieces = if self.modulus.is_some() {
            field
                .irreducibles(&image)?
                .iter()
                .map(|piece| IntPoly::from_dense(piece))
                .collect()
        } else {
            let point: Vec<Integer> = point.iter().map(|&c| c.into()).collect();
            let values: Vec<_> = f
                .coefficients(0)
                .iter()
                .map(|c| IntPoly::constant(c.evaluate(&point)))
                .collect();
            self.zassenhaus(&IntPoly::from_coefficients(0, &values).primitive().1)?
        };
        let seed = |field: &Field, subset: &[usize]| {
            subset.iter().try_fold(vec![1], |product, &i| {
                field.product(&product, &field.dense(&pieces[i]))
            })
        };
        let planes = (1..f.width())
            .map(|z| plane_image(&field, f, &values, z))
            .collect::<Result<Vec<_>, _>>()?;
        let mut subset = Vec::new();
        'subsets: while next_subset(&mut subset, pieces.len()) {
            let candidate = seed(&field, &subset)?;
            for plane in &planes {
                if field.lift(plane, 1, &candidate, true)?.is_none() {
                    continue 'subsets;
                }
            }
            let image = |field: &Field| lift_factor(field, f, &point, seed(field, &subset)?);
            return self.reconstruct(f, f.leading_coefficient(), attempt, &image);
        }
        Ok(Some((f.clone(), IntPoly::one())))
    }
}

/// From the values of its terms at a point a, the image f(y, a₁, …, aᵥ·z, …).
fn plane_image(field: &Field, f: &IntPoly, values: &[u32], v: usize) -> Result<Bivariate, Stop> {
    let (rows, height) = (f.degree(v) as usize + 1, f.degree(0) as usize + 1);
    field.context.reserve(8 * rows, height)?;
    let mut image = vec![vec![0; height]; rows];
    for ((exponents, _), &value) in f.terms().zip(values) {
        let cell = &mut image[exponents[v] as usize][exponents[0] as usize];
        *cell = field.add(*cell, value);
    }
    Ok(image.into_iter().map(trimmed).collect())
}

/// The factor of `f` whose image at `point` is a multiple of `seed`.
fn lift_factor(
    field: &Field,
    f: &IntPoly,
    point: &[u32],
    seed: Dense,
) -> Result<Option<IntPoly>, Stop> {
    let start = |images: &[Dense]| {
        let lead = images[0].get(f.degree(0) as usize);
        Ok(lead.map(|&lead| field.scaled(field.monic(seed.clone()), lead)))
    };
    let mut oracle = |stage: Stage| field.lift(&stage.inputs[0], stage.base, stage.seed, false);
    field.interpolate(&[f], point, &start, &mut oracle)
}
