//! Zippel's sparse interpolation, which serves both gcds and factors.
//!
//! The target is a polynomial in y (variable 0) and x₁, …, xₙ that depends on some inputs. It is
//! known at first with every xᵢ fixed at a random point. Stage j frees z = xⱼ: terms in y, x₁, …, xⱼ₋₁
//! that are absent so far are taken to be absent for every z, so t images in y and z suffice when no
//! power of y has more than t terms. Those are taken at the powers of one point, which makes each
//! evaluation one multiplication a term, and the linear systems Vandermonde's.

use super::{Dense, Field, trimmed};
use crate::Stop;
use crate::integral::IntPoly;
use crate::integral::polynomial::{Builder, at};

/// A polynomial in y for each power of z, from the constant up.
pub(crate) type Bivariate = Vec<Dense>;

/// One request for an image of the target.
pub(crate) struct Stage<'a> {
    /// The variable that is z.
    pub(crate) variable: usize,
    /// The images of the inputs.
    pub(crate) inputs: &'a [Bivariate],
    /// The value that z had so far, and the target's image there.
    pub(crate) base: u32,
    pub(crate) seed: &'a [u32],
}

/// Makes the first image of the target from those of the inputs.
type Start<'a> = &'a dyn Fn(&[Dense]) -> Result<Option<Dense>, Stop>;

/// Answers a request, or gives `None` at an unlucky point.
type Oracle<'a> = &'a mut dyn FnMut(Stage) -> Result<Option<Bivariate>, Stop>;

/// Terms over the field in lex order, greatest first.
struct Sparse {
    degrees: Vec<u32>,
    rows: Vec<u32>,
    values: Vec<u32>,
}

impl Sparse {
    fn new(degrees: Vec<u32>) -> Self {
        Self {
            degrees,
            rows: Vec::new(),
            values: Vec::new(),
        }
    }

    fn row(&self, term: usize) -> &[u32] {
        &self.rows[term * self.degrees.len()..][..self.degrees.len()]
    }

    /// The images of `f` with 1, 2, …, all variables free, and the others as at `point`.
    fn restrictions(field: &Field, f: &IntPoly, point: &[u32]) -> Result<Vec<Self>, Stop> {
        let mut whole = Self::new((0..point.len()).map(|v| f.degree(v)).collect());
        for (exponents, c) in f.terms() {
            whole
                .rows
                .extend((0..point.len()).map(|v| at(exponents, v)));
            whole.values.push(field.element(c));
        }
        let mut images = vec![whole];
        for last in (1..point.len()).rev() {
            let wide = &images[images.len() - 1];
            field.context.spend(wide.rows.len())?;
            let powers: Vec<_> = field.powers(point[last], f.degree(last)).collect();
            let mut narrow = Self::new(wide.degrees[..last].to_vec());
            for (i, &c) in wide.values.iter().enumerate() {
                let row = wide.row(i);
                if i == 0 || row[..last] != wide.row(i - 1)[..last] {
                    narrow.rows.extend_from_slice(&row[..last]);
                    narrow.values.push(0);
                }
                let sum = narrow.values.last_mut().expect("a term was pushed");
                *sum = field.mul_add(c, powers[row[last] as usize], *sum);
            }
            images.push(narrow);
        }
        images.reverse();
        Ok(images)
    }

    /// The images in y and `z` at the powers of `step`, whose length is `z`.
    fn progression(&self, field: &Field, step: &[u32]) -> Result<Progression, Stop> {
        let (z, height) = (step.len(), self.degrees[0] + 1);
        let rows = at(&self.degrees, z) as usize + 1;
        field.context.reserve(rows, height as usize)?;
        let mut ratios = vec![1; self.values.len()];
        field.scale_by_monomials(&mut ratios, |i| self.row(i), &self.degrees, step)?;
        let cell = |i| at(self.row(i), z) * height + self.row(i)[0];
        let cells = (0..ratios.len()).map(cell).collect();
        Ok(Progression {
            height: height as usize,
            rows,
            cells,
            ratios,
            values: self.values.clone(),
        })
    }
}

struct Progression {
    height: usize,
    rows: usize,
    cells: Vec<u32>,
    ratios: Vec<u32>,
    values: Vec<u32>,
}

impl Progression {
    fn next(&mut self, field: &Field) -> Result<Bivariate, Stop> {
        field
            .context
            .spend(self.values.len() + self.height * self.rows)?;
        let mut image = vec![0; self.height * self.rows];
        for ((value, &ratio), &cell) in self.values.iter_mut().zip(&self.ratios).zip(&self.cells) {
            *value = field.mul(*value, ratio);
            image[cell as usize] = field.add(image[cell as usize], *value);
        }
        Ok(image
            .chunks(self.height)
            .map(|row| trimmed(row.to_vec()))
            .collect())
    }
}

impl Field<'_> {
    /// Interpolates a target and drops its monomial factor. The result is `None` after bad luck,
    /// and may be wrong after worse.
    ///
    /// The first image is at `point`, whose coordinate for y is not used.
    pub(crate) fn interpolate(
        &self,
        inputs: &[&IntPoly],
        point: &[u32],
        start: Start,
        oracle: Oracle,
    ) -> Result<Option<IntPoly>, Stop> {
        let (mut levels, mut images) = (Vec::new(), Vec::new());
        for f in inputs {
            let restrictions = Sparse::restrictions(self, f, point)?;
            images.push(
                restrictions[0]
                    .progression(self, &[1])?
                    .next(self)?
                    .remove(0),
            );
            levels.push(restrictions);
        }
        let Some(first) = start(&images)? else {
            return Ok(None);
        };
        let mut target = Sparse::new(vec![first.len() as u32 - 1]);
        for (e, &c) in first.iter().enumerate().rev().filter(|(_, c)| **c != 0) {
            target.rows.push(e as u32);
            target.values.push(c);
        }
        for (z, &base) in point.iter().enumerate().skip(1) {
            let inputs: Vec<_> = levels.iter().map(|levels| &levels[z]).collect();
            match self.free_next(&target, &inputs, base, oracle)? {
                Some(wider) if !wider.values.is_empty() => target = wider,
                _ => return Ok(None),
            }
        }
        let mut f = Builder::new(point.len(), target.values.len());
        for (i, &c) in target.values.iter().enumerate() {
            f.push(target.row(i), c.into());
        }
        let f = f.finish();
        // A factor y means that a coefficient vanished. To drop it would falsify the degree in y.
        let (monomial, f) = f.without_monomial();
        Ok((at(&monomial, 0) == 0).then(|| f.into_owned()))
    }

    /// One stage: the target with one more variable free.
    fn free_next(
        &self,
        target: &Sparse,
        inputs: &[&Sparse],
        base: u32,
        oracle: Oracle,
    ) -> Result<Option<Sparse>, Stop> {
        let variable = target.degrees.len();
        let terms: Vec<usize> = (0..target.values.len()).collect();
        let groups: Vec<_> = terms
            .chunk_by(|&i, &j| target.row(i)[0] == target.row(j)[0])
            .collect();
        let Some((step, mut seeds)) = self.separating_step(target, &groups)? else {
            return Ok(None);
        };
        let mut sources = inputs
            .iter()
            .map(|f| f.progression(self, &step))
            .collect::<Result<Vec<_>, _>>()?;
        // A spare image catches a missed term early. The first stage cannot miss one.
        let count = groups.iter().map(|g| g.len()).max().unwrap_or(0);
        let spare = variable > 1 && (count > 8 || self.order < 1 << 30);
        let mut images = Vec::new();
        for _ in 0..count + usize::from(spare) {
            let inputs = sources
                .iter_mut()
                .map(|f| f.next(self))
                .collect::<Result<Vec<_>, _>>()?;
            let seed = &seeds.next(self)?[0];
            match oracle(Stage {
                variable,
                inputs: &inputs,
                base,
                seed,
            })? {
                Some(image) => images.push(image),
                None => return Ok(None),
            }
        }
        let depth = images.iter().map(Vec::len).max().unwrap_or(0);
        let mut wider = Sparse::new([&target.degrees[..], &[depth as u32]].concat());
        for group in groups {
            let y = target.row(group[0])[0] as usize;
            let samples = |image: &Bivariate| {
                (0..depth)
                    .map(|e| image.get(e).map_or(0, |row| at(row, y)))
                    .collect()
            };
            let samples: Vec<Dense> = images.iter().take(group.len() + 1).map(samples).collect();
            let nodes = &seeds.ratios[group[0]..][..group.len()];
            let master = self.with_roots(nodes)?;
            if samples.len() > group.len() && !self.combination(&master, &samples)?.is_empty() {
                return Ok(None);
            }
            for (&i, &node) in group.iter().zip(nodes) {
                let solution = self.combination(&self.lagrange(&master, node, node), &samples)?;
                for (e, &c) in solution.iter().enumerate().rev().filter(|(_, c)| **c != 0) {
                    wider.rows.extend_from_slice(target.row(i));
                    wider.rows.push(e as u32);
                    wider.values.push(c);
                }
            }
        }
        Ok(Some(wider))
    }

    /// A point at which the monomials of each group have distinct values.
    fn separating_step(
        &self,
        target: &Sparse,
        groups: &[&[usize]],
    ) -> Result<Option<(Vec<u32>, Progression)>, Stop> {
        for _ in 0..6 {
            let mut step = self.random_point(target.degrees.len());
            step[0] = 1;
            let seeds = target.progression(self, &step)?;
            let distinct = |group: &&[usize]| {
                let mut values = Vec::from_iter(group.iter().map(|&i| seeds.ratios[i]));
                values.sort_unstable();
                values.windows(2).all(|pair| pair[0] != pair[1])
            };
            if groups.iter().filter(|group| group.len() > 1).all(distinct) {
                return Ok(Some((step, seeds)));
            }
        }
        Ok(None)
    }

    /// The monic polynomial with these roots.
    pub(crate) fn with_roots(&self, roots: &[u32]) -> Result<Dense, Stop> {
        roots
            .iter()
            .try_fold(vec![1], |f, &root| self.product(&[self.neg(root), 1], &f))
    }

    /// The polynomial that is 1/`weight` at `node`, and 0 at the other roots of `master`.
    pub(crate) fn lagrange(&self, master: &[u32], node: u32, weight: u32) -> Dense {
        let (mut quotient, mut carry, mut value) = (master[1..].to_vec(), 0, 0);
        for c in quotient.iter_mut().rev() {
            carry = self.mul_add(carry, node, *c);
            value = self.mul_add(value, node, carry);
            *c = carry;
        }
        self.scaled(quotient, self.inverse(self.mul(value, weight)))
    }

    /// The sum of `weights[k]`·`rows[k]`.
    pub(crate) fn combination(&self, weights: &[u32], rows: &[Dense]) -> Result<Dense, Stop> {
        let mut sum = vec![0; rows.iter().map(Vec::len).max().unwrap_or(0)];
        self.context.spend(weights.len() * (sum.len() + 4))?;
        weights
            .iter()
            .zip(rows)
            .for_each(|(&c, row)| self.axpy(&mut sum, c, row));
        Ok(trimmed(sum))
    }
}
