//! Hensel lifting: from a factor of f(y, a) to the factor of f(y, z) that it is the image of.

use super::{Bivariate, Dense, Field, trimmed};
use crate::Stop;

impl Field<'_> {
    /// The factor of `f` that is a multiple of `seed` at z = `a`, scaled to have the same leading
    /// coefficient in y as `f`. It is `None` if `seed` is not a factor there, coprime to its cofactor.
    ///
    /// With `confirm`, it is also `None` if `f` has no such factor; without, one must exist.
    pub(crate) fn lift(
        &self,
        f: &Bivariate,
        a: u32,
        seed: &[u32],
        confirm: bool,
    ) -> Result<Option<Bivariate>, Stop> {
        let height = f.iter().map(Vec::len).max().unwrap_or(0);
        let f = self.shifted(f.clone(), a)?;
        if f[0].len() < height.max(seed.len()) {
            return Ok(None);
        }
        let lead = trimmed(
            f.iter()
                .map(|row| row.get(height - 1).copied().unwrap_or(0))
                .collect(),
        );
        let precision = f.len() + if confirm { lead.len() - 1 } else { 0 };
        let monic = self.series_quotient(f, &lead, precision)?;
        let Some([g, h]) = self.lift_monic(&monic, self.monic(seed.to_vec()))? else {
            return Ok(None);
        };
        let g = self.series_product(&g, &lead)?;
        // Below this degree, the congruence g·h ≡ lead·f is an equation.
        if confirm && g.len() + self.series_product(&h, &lead)?.len() > precision + 1 {
            return Ok(None);
        }
        self.shifted(g, self.neg(a)).map(Some)
    }

    /// Monic power series g and h with g·h = `f`, one power of z at a time.
    fn lift_monic(&self, f: &Bivariate, g0: Dense) -> Result<Option<[Bivariate; 2]>, Stop> {
        let (h0, remainder) = self.div_rem(f[0].clone(), &g0)?;
        let Some(inverse) = self.inverse_mod(&h0, &g0)?.filter(|_| remainder.is_empty()) else {
            return Ok(None);
        };
        let (mut g, mut h) = (vec![g0], vec![h0]);
        for k in 1..f.len() {
            let mut excess = self.scaled(f[k].clone(), self.neg(1));
            for i in 1..k {
                self.add_product(&mut excess, &g[i], &h[k - i])?;
            }
            let step = self.mul_mod(&self.div_rem(excess.clone(), &g[0])?.1, &inverse, &g[0])?;
            g.push(self.scaled(step, self.neg(1)));
            self.add_product(&mut excess, &g[k], &h[0])?;
            h.push(self.scaled(self.div_rem(excess, &g[0])?.0, self.neg(1)));
        }
        Ok(Some([g, h]))
    }

    /// f(y, z + `a`).
    fn shifted(&self, mut f: Bivariate, a: u32) -> Result<Bivariate, Stop> {
        for start in 1..f.len() {
            for k in (start..f.len()).rev() {
                let (low, high) = f.split_at_mut(k);
                self.context.spend(high[0].len() + 8)?;
                self.add_multiple(&mut low[k - 1], a, &high[0]);
            }
        }
        Ok(f)
    }

    /// `f` over a polynomial in z, as a power series of `precision` terms.
    fn series_quotient(
        &self,
        mut f: Bivariate,
        divisor: &[u32],
        precision: usize,
    ) -> Result<Bivariate, Stop> {
        let scale = self.inverse(divisor[0]);
        f.resize(precision, Vec::new());
        for k in 0..precision {
            let mut row = std::mem::take(&mut f[k]);
            for (&c, earlier) in divisor[1..].iter().zip(f[..k].iter().rev()) {
                self.context.spend(earlier.len())?;
                self.add_multiple(&mut row, self.neg(c), earlier);
            }
            f[k] = self.scaled(row, scale);
        }
        Ok(f)
    }

    /// `f` times a polynomial in z, to the precision of `f`, without its vanishing last terms.
    fn series_product(&self, f: &Bivariate, factor: &[u32]) -> Result<Bivariate, Stop> {
        let mut product = vec![Vec::new(); f.len()];
        for (k, row) in product.iter_mut().enumerate() {
            for (&c, earlier) in factor.iter().zip(f[..=k].iter().rev()) {
                self.context.spend(earlier.len())?;
                self.add_multiple(row, c, earlier);
            }
        }
        while product.last().is_some_and(Vec::is_empty) {
            product.pop();
        }
        Ok(product)
    }
}
