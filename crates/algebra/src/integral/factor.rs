//! Square-free parts and complete factoring, over Z and over GF(p).
//!
//! Cheap steps come first: contents split off the factors that lack a variable, and the degrees of
//! the factors of a few images usually prove what is left irreducible.

use super::modular::Field;
use super::polynomial::total;
use super::{Context, IntPoly, Integer};
use crate::{Budget, Stop};

/// A polynomial written as a constant times powers of coprime polynomials.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factors {
    /// The content, with the polynomial's sign.
    pub constant: Integer,
    /// Primitive polynomials with positive leading coefficients, and their multiplicities.
    pub factors: Vec<(IntPoly, u32)>,
}

type Powers = Vec<(IntPoly, u32)>;

impl IntPoly {
    /// The irreducible factors over Q, the lowest degree first.
    pub fn factor(&self, budget: &Budget) -> Result<Factors, Stop> {
        let factors = Context::integers(budget)?.factor(self)?;
        Ok(Factors {
            constant: self.content(),
            factors,
        })
    }

    /// For each multiplicity in increasing order, the product of the factors that have it.
    pub fn square_free(&self, budget: &Budget) -> Result<Factors, Stop> {
        let context = Context::integers(budget)?;
        let (constant, primitive) = self.primitive();
        let (mut parts, mut rest) = split_monomial(&primitive);
        while let Some(v) = lowest_variable(&rest) {
            let content = context.content_in(&rest, v)?;
            context.yun(&context.quotient(&rest, &content)?, v, &mut parts)?;
            rest = content;
        }
        let mut factors = Powers::new();
        parts.sort_by_key(|part| part.1);
        for (part, k) in parts {
            match factors.last_mut() {
                Some((product, last)) if *last == k => *product = context.mul(product, &part)?,
                _ => factors.push((part, k)),
            }
        }
        Ok(Factors { constant, factors })
    }

    /// The square root with a positive leading coefficient, if there is one over Z.
    pub fn sqrt_exact(&self, budget: &Budget) -> Result<Option<Self>, Stop> {
        if self.degrees().iter().any(|d| d % 2 == 1)
            || self.leading_coefficient().sqrt_exact().is_none()
        {
            return Ok(None);
        }
        let Factors { constant, factors } = self.square_free(budget)?;
        let Some(root) = constant
            .sqrt_exact()
            .filter(|_| factors.iter().all(|(_, k)| k % 2 == 0))
        else {
            return Ok(None);
        };
        let times = |root: Self, (f, k): &(Self, u32)| {
            root.mul_within(&f.pow_within(k / 2, budget)?, budget)
        };
        factors
            .iter()
            .try_fold(Self::constant(root), times)
            .map(Some)
    }
}

/// The variables that divide `f`, with their multiplicities, and the quotient by them.
fn split_monomial(f: &IntPoly) -> (Powers, IntPoly) {
    let (monomial, rest) = f.without_monomial();
    let powers = monomial.into_iter().enumerate().filter(|(_, e)| *e > 0);
    (
        powers.map(|(v, e)| (IntPoly::variable(v), e)).collect(),
        rest.into_owned(),
    )
}

fn lowest_variable(f: &IntPoly) -> Option<usize> {
    (0..f.width())
        .filter(|&v| f.degree(v) > 0)
        .min_by_key(|&v| f.degree(v))
}

impl Context<'_> {
    /// The normalized irreducible factors with their multiplicities, the lowest degree first.
    pub(crate) fn factor(&self, f: &IntPoly) -> Result<Powers, Stop> {
        let (mut found, rest) = split_monomial(&self.normalized(f));
        self.factor_into(rest, 1, &mut found)?;
        let size = |f: &IntPoly| (f.total_degree(), f.len());
        let monomials =
            |f: &IntPoly, g: &IntPoly| g.terms().map(|t| t.0).cmp(f.terms().map(|t| t.0));
        found.sort_by(|(f, _), (g, _)| {
            size(f)
                .cmp(&size(g))
                .then_with(|| monomials(f, g))
                .then_with(|| f.cmp(g))
        });
        Ok(found)
    }

    /// Adds the factors of `f`^`power` to `found`; `f` is normalized, with no monomial factor.
    fn factor_into(&self, mut f: IntPoly, power: u32, found: &mut Powers) -> Result<(), Stop> {
        while let Some(v) = lowest_variable(&f) {
            let content = self.content_in(&f, v)?;
            let primitive = if content.is_one() {
                f
            } else {
                self.quotient(&f, &content)?
            };
            self.factor_primitive(primitive, v, power, found)?;
            f = content;
        }
        Ok(())
    }

    /// As `factor_into`, when every factor of `f` involves the variable `v`.
    fn factor_primitive(
        &self,
        f: IntPoly,
        v: usize,
        power: u32,
        found: &mut Powers,
    ) -> Result<(), Stop> {
        self.reserve(f.degree(v) as usize, 4)?;
        let mut degrees = FactorDegrees::new(f.degree(v) as usize);
        if degrees.prove_irreducible(self, &f, v, 0..2)? {
            found.push((f, power));
            return Ok(());
        }
        let variables = f.variables();
        for &other in variables.iter().filter(|&&other| other != v) {
            let content = self.content_in(&f, other)?;
            if !content.is_one() {
                self.factor_into(self.quotient(&f, &content)?, power, found)?;
                return self.factor_into(content, power, found);
            }
        }
        if !degrees.square_free && self.factor_repeated(&f, power, found)? {
            return Ok(());
        }
        if variables.len() == 1 {
            let factors = self.factor_univariate(&f.rename(|_| 0))?;
            found.extend(
                factors
                    .into_iter()
                    .map(|factor| (factor.rename(|_| v), power)),
            );
        } else if f.terms().all(|(e, _)| total(e) == total(f.exponents(0))) {
            self.factor_homogeneous(&f, variables[variables.len() - 1], power, found)?;
        } else if degrees.prove_irreducible(self, &f, v, 2..8)? {
            found.push((f, power));
        } else {
            let (factor, rest) = self.split(&f)?;
            found.push((factor, power));
            self.factor_into(rest, power, found)?;
        }
        Ok(())
    }

    /// Sets the last variable `v` to 1, factors, and makes the factors homogeneous again.
    fn factor_homogeneous(
        &self,
        f: &IntPoly,
        v: usize,
        power: u32,
        found: &mut Powers,
    ) -> Result<(), Stop> {
        let start = found.len();
        self.factor_into(
            f.rewrite(v, &|old, new| new.copy_from_slice(&old[..v])),
            power,
            found,
        )?;
        for (factor, _) in &mut found[start..] {
            let degree = factor.total_degree();
            *factor = factor.rewrite(v + 1, &|old, new| {
                new[..old.len()].copy_from_slice(old);
                new[v] = degree - total(old);
            });
        }
        Ok(())
    }

    /// Factors `f` if it shares a factor with a derivative, and tells whether it does.
    fn factor_repeated(&self, f: &IntPoly, power: u32, found: &mut Powers) -> Result<bool, Stop> {
        let mut derivatives = f
            .variables()
            .into_iter()
            .map(|v| self.reduced(f.derivative(v)));
        let Some(derivative) = derivatives.find(|d| !d.is_zero()) else {
            let p = self.modulus.expect("only p-th powers have no derivative");
            let root = f.rewrite(f.width(), &|old, new| {
                new.iter_mut().zip(old).for_each(|(n, e)| *n = e / p)
            });
            return self.factor_into(root, power * p, found).map(|()| true);
        };
        let mut repeated = self.gcd(f, &derivative)?;
        if repeated.is_one() {
            return Ok(false);
        }
        let start = found.len();
        self.factor_into(self.quotient(f, &repeated)?, power, found)?;
        for (factor, multiplicity) in &mut found[start..] {
            while let Some(rest) = self.div_exact(&repeated, factor)? {
                repeated = rest;
                *multiplicity += power;
            }
        }
        self.factor_into(repeated, power, found).map(|()| true)
    }

    /// The factors of a square-free polynomial in variable 0.
    fn factor_univariate(&self, f: &IntPoly) -> Result<Vec<IntPoly>, Stop> {
        let Some(p) = self.modulus else {
            return self.zassenhaus(f);
        };
        let field = Field::prime(self, p);
        Ok(field
            .irreducibles(&field.dense(f))?
            .iter()
            .map(|g| IntPoly::from_dense(g))
            .collect())
    }

    /// The gcd of the coefficients of the powers of `v`, when `f` has no monomial factor.
    fn content_in(&self, f: &IntPoly, v: usize) -> Result<IntPoly, Stop> {
        self.reserve(f.degree(v) as usize, 4)?;
        let mut counts = vec![0u32; f.degree(v) as usize + 1];
        f.terms().for_each(|(e, _)| counts[e[v] as usize] += 1);
        if counts.contains(&1) {
            return Ok(IntPoly::one());
        }
        self.gcd_of_all(f.collect(&[v]))
    }

    /// Yun's algorithm, for a polynomial over Z whose factors all involve `v`.
    fn yun(&self, f: &IntPoly, v: usize, parts: &mut Powers) -> Result<(), Stop> {
        let (mut rest, mut derivative) = (f.clone(), f.derivative(v));
        for multiplicity in 0.. {
            if rest.is_constant() {
                break;
            }
            let part = self.gcd(&rest, &derivative)?;
            rest = self.quotient(&rest, &part)?;
            derivative = self.quotient(&derivative, &part)? - rest.derivative(v);
            if multiplicity > 0 && !part.is_constant() {
                parts.push((part, multiplicity));
            }
        }
        Ok(())
    }
}

/// The degrees that a divisor could have: in each image, it is a product of the image's factors.
pub struct FactorDegrees {
    pub(super) possible: Vec<bool>,
    /// Whether some image was square-free.
    square_free: bool,
}

impl FactorDegrees {
    pub fn new(degree: usize) -> Self {
        Self {
            possible: vec![true; degree + 1],
            square_free: false,
        }
    }

    /// Takes in the degrees of the factors of a square-free image.
    pub fn restrict(&mut self, degrees: &[usize]) {
        let mut sums = vec![false; self.possible.len()];
        sums[0] = true;
        for &d in degrees {
            (d..sums.len())
                .rev()
                .for_each(|sum| sums[sum] |= sums[sum - d]);
        }
        self.possible
            .iter_mut()
            .zip(sums)
            .for_each(|(possible, sum)| *possible &= sum);
        self.square_free = true;
    }

    pub fn are_trivial(&self) -> bool {
        !self.possible[1..self.possible.len() - 1].contains(&true)
    }

    /// Looks at more images in `v`, until they leave no room for a proper factor.
    fn prove_irreducible(
        &mut self,
        context: &Context,
        f: &IntPoly,
        v: usize,
        trials: std::ops::Range<usize>,
    ) -> Result<bool, Stop> {
        // Small primes make the images quick to factor. These vary in which small numbers are squares.
        for &p in &[163, 173, 191, 197, 211, 227, 233, 241][trials] {
            if self.are_trivial() {
                break;
            }
            let field = Field::prime(context, context.modulus.unwrap_or(p));
            let image =
                field.axis_image(f, &field.term_values(f, &field.random_point(f.width()))?, v);
            if image.len() == self.possible.len()
                && let Some(degrees) = field.factor_degrees(&image)?
            {
                self.restrict(&degrees);
            }
        }
        Ok(self.are_trivial())
    }
}
