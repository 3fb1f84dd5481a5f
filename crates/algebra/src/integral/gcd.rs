//! Greatest common divisors.
//!
//! One evaluation bounds the gcd's degree in every variable, which settles most cases: coprime
//! inputs, one dividing the other, or a gcd that lacks a variable and so divides each coefficient.
//! Otherwise the gcd or a cofactor, whichever looks smaller, is interpolated.

use super::modular::{Bivariate, Dense, Field, Stage};
use super::polynomial::at;
use super::shear::Shear;
use super::{Context, IntPoly};
use crate::{Budget, Stop};

impl IntPoly {
    /// The greatest common divisor over Z, with a positive leading coefficient.
    pub fn gcd(&self, other: &Self, budget: &Budget) -> Result<Self, Stop> {
        let gcd = Context::new(None, budget).gcd(self, other)?;
        let content = self.content().gcd(&other.content());
        Ok(if content.is_one() {
            gcd
        } else {
            gcd.scale(&content)
        })
    }
}

impl Context<'_> {
    /// The normalized gcd, which over Z leaves out the integer content.
    pub(crate) fn gcd(&self, f: &IntPoly, g: &IntPoly) -> Result<IntPoly, Stop> {
        if f.is_zero() || g.is_zero() {
            return Ok(self.normalized(if f.is_zero() { g } else { f }));
        }
        if f.is_constant() || g.is_constant() {
            return Ok(IntPoly::one());
        }
        let ((a, f), (b, g)) = (f.without_monomial(), g.without_monomial());
        let shared: Vec<u32> = a.iter().zip(&b).map(|(a, b)| *a.min(b)).collect();
        let (f, g) = if f.len() <= g.len() {
            (&*f, &*g)
        } else {
            (&*g, &*f)
        };
        let mut attempt = 0;
        let gcd = loop {
            match self.try_gcd(f, g, attempt)? {
                Some(gcd) => break gcd,
                None => attempt += 1,
            }
            self.spend(1 << 12)?;
        };
        if shared.iter().all(|&e| e == 0) {
            return Ok(gcd);
        }
        self.mul(&IntPoly::term(&shared, 1.into()), &gcd)
    }

    /// The normalized gcd of several polynomials, none of them zero.
    pub(super) fn gcd_of_all(&self, mut all: Vec<IntPoly>) -> Result<IntPoly, Stop> {
        all.sort_by_key(IntPoly::len);
        let mut gcd = self.normalized(&all[0]);
        for (i, f) in all.iter().enumerate().skip(1) {
            if gcd.is_constant() {
                break;
            }
            if i == 1 || self.div_exact(f, &gcd)?.is_none() {
                gcd = self.gcd(&gcd, f)?;
            }
        }
        Ok(gcd)
    }

    /// The gcd of polynomials without monomial factors, the shorter first, unless luck is bad.
    fn try_gcd(&self, f: &IntPoly, g: &IntPoly, attempt: usize) -> Result<Option<IntPoly>, Stop> {
        if f.is_constant() {
            return Ok(Some(IntPoly::one()));
        }
        if f == g {
            return Ok(Some(self.normalized(f)));
        }
        let bounds = self.field(attempt)?.gcd_degrees(f, g)?;
        if bounds.iter().all(|&d| d == 0) {
            return Ok(Some(IntPoly::one()));
        }
        for (divisor, multiple) in [(f, g), (g, f)] {
            if divisor.degrees() == &bounds[..divisor.width()] {
                let divisor = self.normalized(divisor);
                if self.div_exact(multiple, &divisor)?.is_some() {
                    return Ok(Some(divisor));
                }
            }
        }
        let absent = |f: &IntPoly| {
            f.variables()
                .into_iter()
                .filter(|&v| bounds[v] == 0)
                .collect::<Vec<_>>()
        };
        let (from_f, from_g) = (absent(f), absent(g));
        if !from_f.is_empty() || !from_g.is_empty() {
            let mut coefficients = f.collect(&from_f);
            coefficients.extend(g.collect(&from_g));
            return self.gcd_of_all(coefficients).map(Some);
        }
        self.interpolate_gcd(&self.normalized(f), &self.normalized(g), &bounds, attempt)
    }

    /// The result divides both and has the degree in y of a gcd of images, so it is the gcd.
    fn interpolate_gcd(
        &self,
        f: &IntPoly,
        g: &IntPoly,
        bounds: &[u32],
        attempt: usize,
    ) -> Result<Option<IntPoly>, Stop> {
        let shear = Shear::new(self, f, attempt)?;
        let inputs = [&shear.apply(self, f)?, &shear.apply(self, g)?];
        let degrees = |cofactor_of: Option<usize>| -> Vec<u32> {
            let degree =
                |&v: &usize| cofactor_of.map_or(bounds[v], |i| [f, g][i].degree(v) - bounds[v]);
            shear.order().iter().map(degree).collect()
        };
        let size = |target: &Option<usize>| {
            degrees(*target)
                .iter()
                .map(|&d| f64::from(d + 1))
                .product::<f64>()
        };
        let smaller = |best, other| {
            if size(&other) < size(&best) {
                other
            } else {
                best
            }
        };
        let cofactor_of = [Some(0), Some(1)].into_iter().fold(None, smaller);
        let problem = Problem {
            inputs,
            cofactor_of,
            degrees: degrees(cofactor_of),
        };
        let lead = match cofactor_of {
            Some(i) => inputs[i].leading_coefficient().clone(),
            None => inputs[0]
                .leading_coefficient()
                .gcd(inputs[1].leading_coefficient()),
        };
        let first = cofactor_of.unwrap_or(0);
        let Some((target, rest)) =
            self.reconstruct(inputs[first], &lead, attempt, &|field| problem.image(field))?
        else {
            return Ok(None);
        };
        let gcd = if cofactor_of.is_some() { rest } else { target };
        let divides = self.div_exact(inputs[1 - first], &gcd)?.is_some();
        Ok(divides.then(|| self.normalized(&shear.undo(&gcd))))
    }
}

impl Field<'_> {
    /// Upper bounds on the degrees of the gcd, which are nearly always attained.
    fn gcd_degrees(&self, f: &IntPoly, g: &IntPoly) -> Result<Vec<u32>, Stop> {
        let point = self.random_point(f.width().max(g.width()));
        let mut bounds: Vec<u32> = (0..point.len())
            .map(|v| f.degree(v).min(g.degree(v)))
            .collect();
        if bounds.iter().all(|&d| d == 0) {
            return Ok(bounds);
        }
        let (f_values, g_values) = (self.term_values(f, &point)?, self.term_values(g, &point)?);
        for (v, bound) in bounds.iter_mut().enumerate().filter(|(_, d)| **d > 0) {
            let (a, b) = (
                self.axis_image(f, &f_values, v),
                self.axis_image(g, &g_values, v),
            );
            // While either keeps its degree, so does the gcd.
            if a.len() > f.degree(v) as usize || b.len() > g.degree(v) as usize {
                *bound = (*bound).min(self.gcd(a, b)?.len() as u32 - 1);
            }
        }
        Ok(bounds)
    }
}

/// The gcd of two polynomials, or a cofactor. The first has one term of top degree in y.
struct Problem<'a> {
    inputs: [&'a IntPoly; 2],
    cofactor_of: Option<usize>,
    /// The degrees of the polynomial sought.
    degrees: Vec<u32>,
}

impl Problem<'_> {
    fn image(&self, field: &Field) -> Result<Option<IntPoly>, Stop> {
        let mut grid: Option<Grid> = None;
        let mut oracle = |stage: Stage| {
            let z = stage.variable;
            let grid = match &mut grid {
                Some(grid) if grid.variable == z => grid,
                // The images are the target times a monomial that divides the leading one.
                other => {
                    let most = self.degrees[z] + at(self.inputs[0].exponents(0), z);
                    match Grid::new(field, &stage, 0, most)? {
                        Some(fresh) => other.insert(fresh),
                        None => return Ok(None),
                    }
                }
            };
            let Some(image) = self.bivariate(field, &stage, grid)? else {
                return Ok(None);
            };
            let least = image.iter().position(|row| !row.is_empty()).unwrap_or(0) as u32;
            if least + self.degrees[z] + 1 < grid.least + grid.basis.len() as u32
                || least > grid.least
            {
                *grid = Grid::new(field, &stage, least, least + self.degrees[z])?
                    .unwrap_or(grid.clone());
            }
            Ok(Some(image))
        };
        let point = field.random_point(self.degrees.len());
        let start = |images: &[Dense]| self.univariate(field, images);
        field.interpolate(&self.inputs, &point, &start, &mut oracle)
    }

    /// The target's image, scaled so that all images belong to one polynomial.
    fn univariate(&self, field: &Field, images: &[Dense]) -> Result<Option<Dense>, Stop> {
        if images[0].len() <= self.inputs[0].degree(0) as usize || images[1].is_empty() {
            return Ok(None);
        }
        let gcd = field.monic(field.gcd(images[0].clone(), images[1].clone())?);
        Ok(match self.cofactor_of {
            // A cofactor whose leading coefficient vanished would hide the degree of the gcd.
            Some(i) if images[i].len() <= self.inputs[i].degree(0) as usize => None,
            Some(i) => Some(field.div_rem(images[i].clone(), &gcd)?.0),
            None => Some(field.scaled(gcd, images[0][images[0].len() - 1])),
        })
    }

    fn bivariate(
        &self,
        field: &Field,
        stage: &Stage,
        grid: &Grid,
    ) -> Result<Option<Bivariate>, Stop> {
        let mut samples = vec![stage.seed.to_vec()];
        for powers in &grid.powers {
            let images = [
                field.combination(powers, &stage.inputs[0])?,
                field.combination(powers, &stage.inputs[1])?,
            ];
            match self.univariate(field, &images)? {
                Some(sample) if sample.len() == stage.seed.len() => samples.push(sample),
                _ => return Ok(None),
            }
        }
        let mut image = vec![Vec::new(); grid.least as usize];
        for weights in &grid.basis {
            image.push(field.combination(weights, &samples)?);
        }
        Ok(Some(image))
    }
}

/// Values of z at which to sample a polynomial whose exponents lie in a known range.
#[derive(Clone)]
struct Grid {
    variable: usize,
    least: u32,
    /// The powers of each value but the first, which is the stage's base.
    powers: Vec<Dense>,
    /// For each exponent from `least` up, the weights of the samples in its coefficient.
    basis: Vec<Dense>,
}

impl Grid {
    /// It is `None` if the field is too small.
    fn new(field: &Field, stage: &Stage, least: u32, most: u32) -> Result<Option<Self>, Stop> {
        let count = (most - least) as usize + 1;
        if count > field.order as usize / 2 {
            return Ok(None);
        }
        let depth = stage.inputs.iter().map(Vec::len).max().unwrap_or(1);
        field.context.reserve(count, count + depth)?;
        let mut nodes = vec![stage.base];
        while nodes.len() < count {
            nodes.extend(Some(field.random()).filter(|node| !nodes.contains(node)));
        }
        let master = field.with_roots(&nodes)?;
        let mut basis = vec![Vec::new(); count];
        for &node in &nodes {
            let lagrange = field.lagrange(&master, node, field.pow(node, least));
            basis
                .iter_mut()
                .zip(lagrange)
                .for_each(|(weights, c)| weights.push(c));
        }
        let powers = nodes[1..]
            .iter()
            .map(|&node| field.powers(node, depth as u32).collect())
            .collect();
        Ok(Some(Self {
            variable: stage.variable,
            least,
            powers,
            basis,
        }))
    }
}
