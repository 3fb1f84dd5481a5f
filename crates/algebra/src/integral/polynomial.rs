//! Sparse polynomials over Z: how they are stored, built and taken apart.

use std::fmt;

use super::Integer;

/// A polynomial over Z in the variables 0, 1, 2, …, of which 0 is the greatest in lex order.
///
/// ```
/// use porism_algebra::{Budget, integral::IntPoly};
/// let (x, y) = (IntPoly::variable(0), IntPoly::variable(1));
/// let found = (&x * &x - &y * &y).factor(&Budget::unlimited())?;
/// let factors: Vec<_> = found.factors.iter().map(|(f, _)| f.text(&["x", "y"])).collect();
/// assert_eq!(factors, ["x - y", "x + y"]);
/// # Ok::<(), porism_algebra::Stop>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct IntPoly {
    /// One more than the last variable that occurs.
    width: usize,
    /// Rows of `width` numbers: the degrees, then the exponents of each term, greatest first.
    rows: Vec<u32>,
    /// None is zero.
    pub(super) values: Vec<Integer>,
}

static ZERO: Integer = Integer::ZERO;

impl IntPoly {
    /// The polynomial 0.
    pub fn zero() -> Self {
        Self::default()
    }

    /// The polynomial 1.
    pub fn one() -> Self {
        Self::constant(1)
    }

    /// A constant.
    pub fn constant(value: impl Into<Integer>) -> Self {
        Self::term(&[], value.into())
    }

    /// The variable with this number.
    pub fn variable(variable: usize) -> Self {
        let mut exponents = vec![0; variable + 1];
        exponents[variable] = 1;
        Self::term(&exponents, Integer::ONE)
    }

    pub(super) fn term(exponents: &[u32], value: Integer) -> Self {
        let mut term = Builder::new(exponents.len(), 1);
        term.push(exponents, value);
        term.finish()
    }

    /// The sum of any terms, in any order. Missing exponents are 0.
    pub fn from_terms<E: AsRef<[u32]>>(terms: impl IntoIterator<Item = (E, Integer)>) -> Self {
        let terms: Vec<_> = terms.into_iter().collect();
        let width = terms.iter().map(|(e, _)| e.as_ref().len()).max();
        let mut sum = Builder::new(width.unwrap_or(0), terms.len());
        for (exponents, value) in terms {
            sum.push(exponents.as_ref(), value);
        }
        sum.sort()
    }

    /// The number of terms.
    #[expect(clippy::len_without_is_empty, reason = "it is called is_zero")]
    pub fn len(&self) -> usize {
        self.values.len()
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.values.is_empty()
    }

    /// Whether this is 1.
    pub fn is_one(&self) -> bool {
        self.as_constant().is_some_and(Integer::is_one)
    }

    /// Whether no variable occurs.
    pub fn is_constant(&self) -> bool {
        self.width == 0
    }

    /// The value, if no variable occurs.
    pub fn as_constant(&self) -> Option<&Integer> {
        self.is_constant().then(|| self.leading_coefficient())
    }

    /// The coefficient of the greatest term, or 0 if there is none.
    pub fn leading_coefficient(&self) -> &Integer {
        self.values.first().unwrap_or(&ZERO)
    }

    /// The terms, greatest first. Each has as many exponents as there are [`Self::degrees`].
    pub fn terms(
        &self,
    ) -> impl DoubleEndedIterator<Item = (&[u32], &Integer)> + ExactSizeIterator + Clone {
        self.values
            .iter()
            .enumerate()
            .map(|(i, c)| (self.exponents(i), c))
    }

    #[inline]
    pub(super) fn exponents(&self, term: usize) -> &[u32] {
        &self.rows[(term + 1) * self.width..][..self.width]
    }

    #[inline]
    pub(super) fn width(&self) -> usize {
        self.width
    }

    /// The degree in each variable, up to the last that occurs.
    pub fn degrees(&self) -> &[u32] {
        &self.rows[..self.width]
    }

    /// The degree in one variable; 0 for the zero polynomial.
    pub fn degree(&self, variable: usize) -> u32 {
        at(self.degrees(), variable)
    }

    /// The greatest sum of a term's exponents; 0 for the zero polynomial.
    pub fn total_degree(&self) -> u32 {
        self.terms().map(|(e, _)| total(e)).max().unwrap_or(0)
    }

    /// The variables that occur, in increasing order.
    pub fn variables(&self) -> Vec<usize> {
        (0..self.width).filter(|&v| self.degree(v) > 0).collect()
    }

    /// The number of bits in the largest coefficient.
    pub fn height(&self) -> u64 {
        self.values.iter().map(Integer::bits).max().unwrap_or(0)
    }

    /// The coefficients of the powers 0, 1, …, degree of `variable`; none for the zero polynomial.
    pub fn coefficients(&self, variable: usize) -> Vec<Self> {
        let count = self.degree(variable) as usize + usize::from(!self.is_zero());
        let mut parts: Vec<_> = (0..count).map(|_| Builder::new(self.width, 0)).collect();
        for (exponents, c) in self.terms() {
            let row = parts[at(exponents, variable) as usize].push(exponents, c.clone());
            if let Some(e) = row.get_mut(variable) {
                *e = 0;
            }
        }
        parts.into_iter().map(Builder::finish).collect()
    }

    /// The sum of `coefficients[k]` · `variable`ᵏ.
    pub fn from_coefficients(variable: usize, coefficients: &[Self]) -> Self {
        let width = coefficients
            .iter()
            .map(Self::width)
            .fold(variable + 1, usize::max);
        let mut sum = Builder::new(width, coefficients.iter().map(Self::len).sum());
        for (k, coefficient) in coefficients.iter().enumerate().rev() {
            for (exponents, c) in coefficient.terms() {
                sum.push(exponents, c.clone())[variable] += k as u32;
            }
        }
        sum.sort()
    }

    /// The nonzero coefficients of the monomials in `variables`, which must be below the width.
    pub(super) fn collect(&self, variables: &[usize]) -> Vec<Self> {
        let key = |i: usize| variables.iter().map(move |&v| self.exponents(i)[v]);
        let mut order: Vec<usize> = (0..self.len()).collect();
        order.sort_by(|&i, &j| key(i).cmp(key(j)));
        let part = |terms: &[usize]| {
            let mut part = Builder::new(self.width, terms.len());
            for &i in terms {
                let row = part.push(self.exponents(i), self.values[i].clone());
                variables.iter().for_each(|&v| row[v] = 0);
            }
            part.finish()
        };
        order
            .chunk_by(|&i, &j| key(i).eq(key(j)))
            .map(part)
            .collect()
    }

    /// Puts the variable `new(v)` in place of each variable v.
    pub fn rename(&self, new: impl Fn(usize) -> usize) -> Self {
        let moves: Vec<_> = self.variables().into_iter().map(|v| (v, new(v))).collect();
        let width = moves.iter().map(|&(_, to)| to + 1).max().unwrap_or(0);
        self.rewrite(width, &|old, new| {
            moves.iter().for_each(|&(v, to)| new[to] += old[v])
        })
    }

    /// Gives each term the exponents that `write` puts in a row of `width` zeros.
    pub(super) fn rewrite(&self, width: usize, write: &dyn Fn(&[u32], &mut [u32])) -> Self {
        let mut image = Builder::new(width, self.len());
        for (exponents, c) in self.terms() {
            write(exponents, image.push(&[], c.clone()));
        }
        image.sort()
    }

    /// Applies `change` to each coefficient.
    pub(super) fn map(&self, change: impl FnMut(&Integer) -> Integer) -> Self {
        let values: Vec<_> = self.values.iter().map(change).collect();
        if !values.iter().any(Integer::is_zero) {
            return Self {
                width: self.width,
                rows: self.rows.clone(),
                values,
            };
        }
        let mut image = Builder::new(self.width, self.len());
        for (i, c) in values.into_iter().enumerate() {
            image.push(self.exponents(i), c);
        }
        image.finish()
    }

    /// The polynomial as `x^2*y - 3*z`. A variable without a name prints as `x7`.
    pub fn text(&self, names: &[impl AsRef<str>]) -> String {
        self.text_with(&|v| {
            names
                .get(v)
                .map_or_else(|| format!("x{v}"), |n| n.as_ref().into())
        })
    }

    fn text_with(&self, name: &dyn Fn(usize) -> String) -> String {
        let mut text = String::new();
        for (exponents, c) in self.terms() {
            text += match (text.is_empty(), c.is_negative()) {
                (true, true) => "-",
                (true, false) => "",
                (false, true) => " - ",
                (false, false) => " + ",
            };
            let powers = exponents.iter().enumerate().filter(|(_, e)| **e > 0);
            let mut parts: Vec<_> = powers
                .map(|(v, &e)| {
                    if e == 1 {
                        name(v)
                    } else {
                        format!("{}^{e}", name(v))
                    }
                })
                .collect();
            if parts.is_empty() || !c.abs().is_one() {
                parts.insert(0, c.abs().to_string());
            }
            text += &parts.join("*");
        }
        if text.is_empty() { "0".into() } else { text }
    }
}

impl fmt::Debug for IntPoly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text_with(&|v| format!("x{v}")))
    }
}

/// An exponent, which is 0 beyond the end of its row.
#[inline]
pub(super) fn at(exponents: &[u32], variable: usize) -> u32 {
    exponents.get(variable).copied().unwrap_or(0)
}

/// The degree of a monomial.
pub(super) fn total(exponents: &[u32]) -> u32 {
    exponents.iter().fold(0, |sum, &e| sum.saturating_add(e))
}

/// Collects terms into a polynomial. Until it is finished, the invariants need not hold.
pub(super) struct Builder(IntPoly);

impl Builder {
    pub(super) fn new(width: usize, terms: usize) -> Self {
        let mut rows = Vec::with_capacity((terms + 1) * width);
        rows.resize(width, 0);
        Self(IntPoly {
            width,
            rows,
            values: Vec::with_capacity(terms),
        })
    }

    /// Adds a term, and lends its exponents for adjustment.
    #[inline]
    pub(super) fn push(&mut self, exponents: &[u32], value: Integer) -> &mut [u32] {
        let IntPoly {
            width,
            rows,
            values,
        } = &mut self.0;
        let start = rows.len();
        rows.extend_from_slice(exponents);
        rows.resize(start + *width, 0);
        values.push(value);
        &mut rows[start..]
    }

    /// The polynomial of terms that were pushed in strictly decreasing order.
    pub(super) fn finish(self) -> IntPoly {
        let IntPoly {
            width,
            mut rows,
            mut values,
        } = self.0;
        if let Some(first) = values.iter().position(Integer::is_zero) {
            let mut kept = first;
            for i in (first..values.len()).filter(|&i| !values[i].is_zero()) {
                kept += 1;
                rows.copy_within((i + 1) * width..(i + 2) * width, kept * width);
            }
            rows.truncate((kept + 1) * width);
            values.retain(|c| !c.is_zero());
        }
        let (degrees, terms) = rows.split_at_mut(width);
        for exponents in terms.chunks_exact(width.max(1)) {
            degrees
                .iter_mut()
                .zip(exponents)
                .for_each(|(d, e)| *d = (*d).max(*e));
        }
        let used = degrees.iter().rposition(|&d| d > 0).map_or(0, |v| v + 1);
        if used < width {
            for i in 1..=values.len() {
                rows.copy_within(i * width..i * width + used, i * used);
            }
            rows.truncate((values.len() + 1) * used);
        }
        IntPoly {
            width: used,
            rows,
            values,
        }
    }

    /// The sum of terms that were pushed in any order.
    pub(super) fn sort(mut self) -> IntPoly {
        let f = &self.0;
        if (1..f.len()).all(|i| f.exponents(i - 1) > f.exponents(i)) {
            return self.finish();
        }
        let mut order: Vec<usize> = (0..f.len()).collect();
        order.sort_by(|&i, &j| f.exponents(j).cmp(f.exponents(i)));
        let mut values = std::mem::take(&mut self.0.values);
        let mut sum = Self::new(self.0.width, values.len());
        for like in order.chunk_by(|&i, &j| self.0.exponents(i) == self.0.exponents(j)) {
            let mut total = std::mem::take(&mut values[like[0]]);
            like[1..].iter().for_each(|&i| total += &values[i]);
            sum.push(self.0.exponents(like[0]), total);
        }
        sum.finish()
    }
}

/// A polynomial over Q, as a numerator and the number that divides it.
pub type Scaled = (IntPoly, Integer);

impl IntPoly {
    /// How large it would be near a point if none of its terms cancelled.
    pub fn size_of_terms(&self, point: &[f64]) -> f64 {
        let positive = Self::from_terms(self.terms().map(|(exponents, c)| (exponents, c.abs())));
        positive.evaluate_f64(&Vec::from_iter(point.iter().map(|x| x.abs().max(0.5))))
    }
}
