//! Arithmetic in Q(u)(r₁)(r₂)…, where each root has a monic equation over what came before.
//!
//! Those equations are a lex Gröbner basis as they stand, so a sum is zero just when its normal
//! form is. Only sums are ever multiplied out, and only after their common factors are set aside.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use num_bigint::BigInt;
use num_integer::Integer as _;
use num_rational::BigRational;
use num_traits::One;
use porism_algebra::integral::{IntPoly, Integer};
use porism_algebra::{Budget, Stop};
use rustc_hash::FxHashMap;

use super::factored::{Factor, Factored, Pool};

/// A denominator with more roots than this keeps them: its conjugates would be too many.
const MOST_CONJUGATED: usize = 2;
/// Exponents and degrees stay below this, so that none can overflow.
const HIGHEST: i32 = 1 << 14;

/// r = scale·x + shift, for a variable x of the chain, and rᵈ + Σ minimalᵢ·rⁱ = 0.
#[derive(Clone, Debug)]
pub struct Root {
    pub variable: usize,
    pub scale: Factored,
    pub shift: Factored,
    pub minimal: Vec<Factored>,
}

#[derive(Clone, Debug)]
pub struct Tower {
    /// Shared by all the cases of a proof.
    pool: Rc<RefCell<Pool>>,
    /// The polynomials' variables are so many free ones, then the roots.
    pub free: usize,
    pub roots: Vec<Rc<Root>>,
    /// The same equations, multiplied out.
    equations: Vec<Rc<[IntPoly]>>,
    inverses: FxHashMap<Factor, Option<Factored>>,
    /// False once an equation might be reducible. Zero is still zero then, but a normal form that
    /// is not might vanish on one component.
    pub is_field: bool,
    pub budget: Budget,
    /// The most pairs of terms that one multiplication may take.
    pub largest: usize,
}

impl Tower {
    pub(crate) fn new(free: usize, budget: &Budget) -> Self {
        let (roots, equations, inverses) = Default::default();
        Self {
            pool: Rc::default(),
            free,
            roots,
            equations,
            inverses,
            is_field: true,
            budget: budget.clone(),
            largest: usize::MAX,
        }
    }

    pub fn polynomial(&self, factor: Factor) -> Rc<IntPoly> {
        self.pool.borrow().get(factor)
    }

    pub fn variable(&self, index: usize) -> Factored {
        Factored::of([(self.pool.borrow_mut().intern(IntPoly::variable(index)), 1)])
    }

    /// One more than the number of the last root in the factor; 0 if it has none.
    pub(crate) fn height(&self, factor: Factor) -> usize {
        self.polynomial(factor)
            .degrees()
            .len()
            .saturating_sub(self.free)
    }

    /// Whether a factor is a number, like 1 + √3.
    pub fn is_constant(&self, factor: Factor) -> bool {
        let is_number = |index: usize| {
            index >= self.free
                && self.roots[index - self.free]
                    .minimal
                    .iter()
                    .flat_map(Factored::factors)
                    .all(|(f, _)| self.is_constant(f))
        };
        self.polynomial(factor)
            .variables()
            .into_iter()
            .all(is_number)
    }

    /// Adds a root, and gives it as a value.
    pub(crate) fn adjoin(&mut self, root: Root) -> Result<Factored, Stop> {
        let equation = root
            .minimal
            .iter()
            .map(|coefficient| self.expand(coefficient))
            .collect::<Result<_, _>>()?;
        self.equations.push(equation);
        self.roots.push(Rc::new(root));
        Ok(self.variable(self.free + self.roots.len() - 1))
    }

    /// The equation of the root at this level.
    pub(crate) fn equation(&self, level: usize) -> IntPoly {
        IntPoly::from_coefficients(
            self.free + level,
            &[&self.equations[level][..], &[IntPoly::one()]].concat(),
        )
    }

    fn normal_form(&self, mut polynomial: IntPoly) -> Result<IntPoly, Stop> {
        for (level, equation) in self.equations.iter().enumerate().rev() {
            let (root, degree) = (self.free + level, equation.len());
            if (polynomial.degree(root) as usize) < degree {
                continue;
            }
            let mut coefficients = polynomial.coefficients(root);
            while coefficients.len() > degree {
                let top = coefficients.pop().unwrap_or_default();
                let start = coefficients.len() - degree;
                for (lower, minimal) in coefficients[start..]
                    .iter_mut()
                    .zip(equation.iter())
                    .filter(|(_, m)| !m.is_zero())
                {
                    *lower = &*lower - top.mul_within(minimal, &self.budget)?;
                }
            }
            polynomial = IntPoly::from_coefficients(root, &coefficients);
        }
        Ok(polynomial)
    }

    pub(crate) fn multiply(&self, f: &IntPoly, g: &IntPoly) -> Result<IntPoly, Stop> {
        if f.len().saturating_mul(g.len()) > self.largest {
            return Err(Stop::Memory);
        }
        self.normal_form(f.mul_within(g, &self.budget)?)
    }

    /// Multiplies out a value that has no denominator.
    pub(crate) fn expand(&self, value: &Factored) -> Result<IntPoly, Stop> {
        debug_assert!(value.constant.is_integer() && value.factors().all(|(_, n)| n > 0));
        let mut factors: Vec<(Rc<IntPoly>, i32)> = value
            .factors()
            .map(|(factor, n)| (self.polynomial(factor), n))
            .collect();
        factors.sort_by_key(|(polynomial, _)| polynomial.len());
        let mut product = IntPoly::constant(value.constant.to_integer());
        for (polynomial, n) in factors {
            for _ in 0..n {
                product = self.multiply(&product, &polynomial)?;
            }
        }
        Ok(product)
    }

    /// A normal form as a value.
    pub(crate) fn factor(&self, polynomial: &IntPoly) -> Result<Factored, Stop> {
        if let Some(constant) = polynomial.as_constant() {
            return Ok(Factored::whole(constant.clone()));
        }
        if polynomial.total_degree() > HIGHEST as u32 {
            return Err(Stop::ExponentOverflow);
        }
        let (content, primitive) = polynomial.primitive();
        let known = self.pool.borrow().find(&primitive);
        let product = match known {
            Some(factor) => Factored::of([(factor, 1)]),
            None => {
                let factors = primitive.factor(&self.budget)?.factors;
                Factored::of(
                    factors
                        .into_iter()
                        .map(|(factor, n)| (self.pool.borrow_mut().intern(factor), n as i32)),
                )
            }
        };
        Ok(product.times(&Factored::whole(content)))
    }

    /// A power whose exponents and number are checked to stay within bounds.
    pub(crate) fn power(&self, value: &Factored, exponent: u32) -> Result<Factored, Stop> {
        let highest = value
            .factors()
            .map(|(_, n)| n.unsigned_abs())
            .max()
            .unwrap_or(1);
        let bits = value
            .constant
            .numer()
            .bits()
            .max(value.constant.denom().bits());
        if u64::from(highest) * u64::from(exponent) > HIGHEST as u64
            || bits * u64::from(exponent) > 1 << 22
        {
            return Err(Stop::ExponentOverflow);
        }
        Ok(value.pow(exponent as i32))
    }

    pub(crate) fn sum(&self, terms: &[Factored]) -> Result<Factored, Stop> {
        let terms: Vec<&Factored> = terms.iter().filter(|term| !term.is_zero()).collect();
        if let [only] = terms[..] {
            return Ok(only.clone());
        }
        let least = |factor: Factor| {
            terms
                .iter()
                .map(|term| term.exponent(factor))
                .min()
                .unwrap_or(0)
        };
        let factors: std::collections::BTreeSet<Factor> = terms
            .iter()
            .flat_map(|term| term.powers.keys().copied())
            .collect();
        let denominator = terms
            .iter()
            .fold(BigInt::one(), |lcm, term| lcm.lcm(term.constant.denom()));
        let common = Factored {
            constant: BigRational::from(denominator).recip(),
            ..Factored::of(factors.into_iter().map(|factor| (factor, least(factor))))
        };

        // Terms that differ only by a monomial share one multiplication.
        let mut groups: BTreeMap<_, Vec<(Vec<u32>, Integer)>> = BTreeMap::new();
        for term in terms {
            let rest = term.over(&common);
            let (mut key, mut monomial) = (Vec::new(), vec![0; self.free + self.roots.len()]);
            for (factor, n) in rest.factors() {
                match self.polynomial(factor) {
                    variable if variable.len() == 1 => {
                        monomial[variable.degrees().len() - 1] = n as u32
                    }
                    _ => key.push((factor, n)),
                }
            }
            groups
                .entry(key)
                .or_default()
                .push((monomial, rest.constant.to_integer().into()));
        }
        let mut sum = IntPoly::zero();
        for (key, monomials) in groups {
            sum = sum
                + self.multiply(
                    &self.expand(&Factored::of(key))?,
                    &IntPoly::from_terms(monomials),
                )?;
        }
        Ok(self.factor(&sum)?.times(&common))
    }

    /// The same value with the factors that hold roots multiplied together, where more may cancel.
    pub(crate) fn merged(&self, value: &Factored) -> Result<Factored, Stop> {
        let irrational =
            value.select(|factor, n| if self.height(factor) > 0 { n.max(0) } else { 0 });
        if irrational.factors().map(|(_, n)| n).sum::<i32>() < 2 {
            return Ok(value.clone());
        }
        Ok(value
            .over(&irrational)
            .times(&self.factor(&self.expand(&irrational)?)?))
    }

    /// The same value with no root in its denominator. In a tower that is no field, some may stay.
    pub(crate) fn rationalised(&mut self, value: &Factored) -> Result<Factored, Stop> {
        let mut result = value.clone();
        for (factor, n) in value.factors().filter(|&(_, n)| n < 0) {
            if let Some(inverse) = self.inverse(factor)? {
                result = result.times(&inverse.times(&Factored::of([(factor, 1)])).pow(-n));
            }
        }
        self.merged(&result)
    }

    /// The factors whose reciprocals have been found, with those.
    pub(crate) fn inverses(&self) -> impl Iterator<Item = (Factor, &Factored)> {
        self.inverses
            .iter()
            .filter_map(|(&factor, inverse)| Some((factor, inverse.as_ref()?)))
    }

    /// A multiple of the factor that is free of roots, if its inverse has been found.
    pub fn norm(&self, factor: Factor) -> Option<Factored> {
        Some(self.inverses.get(&factor)?.as_ref()?.denominator())
    }

    /// The reciprocal of a factor that holds a root, with a denominator that holds none.
    pub fn inverse(&mut self, factor: Factor) -> Result<Option<Factored>, Stop> {
        let Some(level) = self.height(factor).checked_sub(1) else {
            return Ok(None);
        };
        if let Some(known) = self.inverses.get(&factor) {
            return Ok(known.clone());
        }
        let (adjugate, norm) = self.adjugate(&self.polynomial(factor), level)?;
        let inverse = match norm.is_zero() {
            true => None,
            false => Some(self.rationalised(&self.factor(&adjugate)?.over(&self.factor(&norm)?))?),
        };
        let inverse = inverse.filter(|inverse| {
            inverse
                .factors()
                .all(|(factor, n)| n > 0 || self.height(factor) == 0)
        });
        self.inverses.insert(factor, inverse.clone());
        Ok(inverse)
    }

    /// b and f·b, which is free of the root at this level, by the Faddeev–LeVerrier recurrence.
    pub(crate) fn adjugate(&self, f: &IntPoly, level: usize) -> Result<(IntPoly, IntPoly), Stop> {
        let (root, equation) = (self.free + level, &self.equations[level]);
        let degree = equation.len();
        // The traces of the root's powers, by Newton's identities.
        let mut traces = vec![IntPoly::constant(degree)];
        for k in 1..degree {
            let mut sum = equation[degree - k].scale(&k.into());
            for i in 1..k {
                sum = sum + self.multiply(&equation[degree - i], &traces[k - i])?;
            }
            traces.push(-&sum);
        }
        let (mut adjugate, mut product) = (IntPoly::one(), f.clone());
        for k in 1..degree {
            let mut trace = IntPoly::zero();
            for (coefficient, power_trace) in product.coefficients(root).iter().zip(&traces) {
                trace = trace + self.multiply(coefficient, power_trace)?;
            }
            let share = trace.div_exact(&IntPoly::constant(k), &self.budget)?;
            adjugate =
                product - share.expect("the characteristic polynomial has integer coefficients");
            product = self.multiply(f, &adjugate)?;
        }
        Ok((adjugate, product))
    }

    /// a/b, where b is not zero.
    pub(crate) fn quotient(&mut self, a: &Factored, b: &Factored) -> Result<Factored, Stop> {
        let quotient = a.over(b);
        let mut roots = std::collections::BTreeSet::new();
        for (factor, _) in quotient.factors().filter(|&(_, n)| n < 0) {
            roots.extend(
                self.polynomial(factor)
                    .variables()
                    .into_iter()
                    .filter(|&v| v >= self.free),
            );
        }

        if roots.len() <= MOST_CONJUGATED {
            self.rationalised(&quotient)
        } else {
            Ok(quotient)
        }
    }
}
