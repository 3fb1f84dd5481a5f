//! The real roots of an irreducible polynomial over Q, isolated and narrowed in exact arithmetic.

use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};

use super::closed_forms::{ClosedForm, closed_forms};
use super::work::Work;
use porism_algebra::integral::{IntPoly, Integer};
use porism_algebra::{Budget, Stop};

/// A real algebraic number.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RealNumber {
    /// Rational bounds on it, which agree to at least 64 bits, and are equal if it is rational.
    pub bounds: [BigRational; 2],
    /// An expression for it, where the degree allows.
    pub closed_form: Option<ClosedForm>,
    /// Its minimal polynomial in variable 0, and short bounds between which that has no other root.
    /// This is left out where finding it would take long.
    pub root_of: Option<(IntPoly, [BigRational; 2])>,
}

impl RealNumber {
    /// The number, rounded.
    pub fn to_f64(&self) -> f64 {
        self.bounds[0].to_f64().unwrap_or(f64::NAN)
    }
}

/// Coefficients from the constant term up.
pub(super) fn dense(f: &IntPoly) -> Vec<Integer> {
    f.coefficients(0)
        .iter()
        .map(|c| c.leading_coefficient().clone())
        .collect()
}

/// The interval from `low`/2^`scale` to (`low` + 1)/2^`scale`, which holds one irrational root.
#[derive(Clone, Debug)]
pub(super) struct Isolated {
    low: Integer,
    scale: i64,
}

/// The real roots, in increasing order, of a polynomial with no repeated and no rational roots.
///
/// By Descartes' rule, the sign changes of (1 + x)ⁿ·f(1/(1 + x)) bound the roots between 0 and 1,
/// and count them if there are fewer than two. Intervals are halved until that is so.
pub(super) fn isolate(f: &[Integer], budget: &Budget) -> Result<Vec<Isolated>, Stop> {
    let (degree, work) = (f.len() - 1, &Work::new(budget)?);
    // Fujiwara's bound: every root is below 2^`reach` in size.
    let excess = |i: usize| {
        (f[i].bits() + 1)
            .saturating_sub(f[degree].bits())
            .div_ceil((degree - i) as u64)
    };
    let reach = 1 + (0..degree).map(excess).max().unwrap_or(0);
    budget.reserve(
        usize::try_from(reach.saturating_mul((degree as u64).pow(2)) / 4).unwrap_or(usize::MAX),
    )?;
    let right: Vec<_> = f
        .iter()
        .zip(0..)
        .map(|(c, i)| c.shifted_left(reach * i))
        .collect();
    let left = shifted(right.clone(), true, work)?;
    let whole = |low: i64| Isolated {
        low: low.into(),
        scale: -(reach as i64),
    };
    let (mut roots, mut pending) = (Vec::new(), vec![(right, whole(0)), (left, whole(-1))]);
    while let Some((g, interval)) = pending.pop() {
        let test = shifted(g.iter().rev().cloned().collect(), false, work)?;
        let mut signs: Vec<_> = test
            .iter()
            .map(Integer::signum)
            .filter(|&sign| sign != 0)
            .collect();
        signs.dedup();
        if signs.len() == 2 {
            roots.push(interval);
        } else if signs.len() > 2 {
            let left: Vec<_> = g
                .iter()
                .zip((0..=degree as u64).rev())
                .map(|(c, i)| c.shifted_left(i))
                .collect();
            pending.push((shifted(left.clone(), false, work)?, interval.half(true)));
            pending.push((left, interval.half(false)));
        }
    }
    Ok(roots)
}

/// f(x + 1), or f(x − 1) if `backwards`.
fn shifted(mut f: Vec<Integer>, backwards: bool, work: &Work) -> Result<Vec<Integer>, Stop> {
    let bits = f.iter().map(Integer::bits).max().unwrap_or(0);
    for start in 1..f.len() {
        work.sums(f.len() + 4 - start, bits)?;
        for k in (start..f.len()).rev() {
            let (low, high) = f.split_at_mut(k);
            if backwards {
                low[k - 1] -= &high[0]
            } else {
                low[k - 1] += &high[0]
            }
        }
    }
    Ok(f)
}

impl Isolated {
    fn half(&self, upper: bool) -> Self {
        Self {
            low: &self.low + &self.low + Integer::from(i32::from(upper)),
            scale: self.scale + 1,
        }
    }

    /// The ends as whole numbers over 2 to a power.
    fn ends(&self) -> ([Integer; 2], u64) {
        let end = |n: Integer| n.shifted_left((-self.scale).max(0) as u64);
        (
            [end(self.low.clone()), end(&self.low + Integer::ONE)],
            self.scale.max(0) as u64,
        )
    }

    pub(super) fn bounds(&self) -> [BigRational; 2] {
        let (ends, scale) = self.ends();
        ends.map(|end| BigRational::new(end.into(), Integer::ONE.shifted_left(scale).into()))
    }

    /// The sign of `f` at the lower end.
    fn sign(&self, f: &[Integer]) -> i32 {
        let ([low, _], scale) = self.ends();
        let terms = f.iter().rev().zip(0..);
        terms
            .fold(Integer::ZERO, |sum, (c, i)| {
                sum * &low + c.shifted_left(scale * i)
            })
            .signum()
    }

    /// Halves the interval around the root of `f` this many times.
    fn narrow(&mut self, f: &[Integer], times: i64, budget: &Budget) -> Result<(), Stop> {
        let (below, work) = (self.sign(f), Work::new(budget)?);
        for _ in 0..times {
            let scale = self.scale.unsigned_abs();
            work.products(2 * f.len(), scale * f.len() as u64 / 2, scale)?;
            *self = self.half(self.half(true).sign(f) == below);
        }
        Ok(())
    }

    /// Bounds on the values of `g` here, times 2^(scale·`degree`).
    fn range(&self, g: &[Integer], degree: usize) -> [Integer; 2] {
        let (ends, scale) = self.ends();
        (0..=degree)
            .rev()
            .zip(0..)
            .fold([Integer::ZERO, Integer::ZERO], |range, (e, i)| {
                let products = [0, 1, 2, 3].map(|k| &range[k / 2] * &ends[k % 2]);
                let c = g
                    .get(e)
                    .map_or(Integer::ZERO, |c| c.shifted_left(scale * i));
                [products.iter().min(), products.iter().max()]
                    .map(|end| end.map_or(Integer::ZERO, |end| end + &c))
            })
    }

    /// Close bounds on `top`/`bottom` at this root of `f`, where neither vanishes.
    pub(super) fn enclose(
        &mut self,
        f: &[Integer],
        [top, bottom]: [&[Integer]; 2],
        budget: &Budget,
    ) -> Result<[BigRational; 2], Stop> {
        let degree = top.len().max(bottom.len()) - 1;
        loop {
            let ranges = [self.range(top, degree), self.range(bottom, degree)];
            let accuracy = |[low, high]: &[Integer; 2]| {
                low.bits().min(high.bits()) as i64 - (high - low).bits() as i64
            };
            let accuracy = accuracy(&ranges[0]).min(accuracy(&ranges[1]));
            if accuracy < 68 {
                self.narrow(f, 70 - accuracy.max(0), budget)?;
                continue;
            }
            // Each range is within 2⁻⁶⁷ of its lower end, so the quotient is within 2⁻⁶⁵ of theirs.
            let [[top, _], [bottom, _]] = ranges;
            let shift = (80 + bottom.bits()).saturating_sub(top.bits());
            let middle = BigRational::new(
                (top.shifted_left(shift) / bottom).into(),
                Integer::ONE.shifted_left(shift).into(),
            );
            let error = middle.abs() / num_bigint::BigInt::from(1u128 << 65);
            return Ok([&middle - &error, middle + error]);
        }
    }
}

/// The real roots of an irreducible polynomial in variable 0, in increasing order.
pub(super) fn real_roots(f: &IntPoly, budget: &Budget) -> Result<Vec<RealNumber>, Stop> {
    let coefficients = dense(f);
    let mut roots = Vec::new();
    let mut push = |bounds, isolating| {
        roots.push(RealNumber {
            bounds,
            closed_form: None,
            root_of: Some((f.clone(), isolating)),
        })
    };
    if let [constant, slope] = &coefficients[..] {
        let root = BigRational::new((-constant).into(), slope.clone().into());
        push([root.clone(), root.clone()], [root.clone(), root]);
    } else {
        for mut root in isolate(&coefficients, budget)? {
            root.narrow(&coefficients, -root.scale, budget)?;
            let isolating = root.bounds();
            push(
                root.enclose(
                    &coefficients,
                    [&[Integer::ZERO, Integer::ONE], &[Integer::ONE]],
                    budget,
                )?,
                isolating,
            );
        }
    }
    attach_closed_forms(f, &mut roots, budget)?;
    Ok(roots)
}

/// Gives each of the real `roots` of an irreducible polynomial its formula, if it has one.
///
/// The formulas give roots exactly. Floating point only tells which root each one is, and a root
/// goes without a formula where that is not clear.
fn attach_closed_forms(f: &IntPoly, roots: &mut [RealNumber], budget: &Budget) -> Result<(), Stop> {
    // Beyond this a formula is unreadable.
    if f.degree(0) > 1 && f.height() > 200 || roots.is_empty() {
        return Ok(());
    }
    let forms = closed_forms(f, budget)?;
    if let ([root], [form]) = (&mut *roots, &forms[..])
        && f.degree(0) == 1
    {
        root.closed_form = Some(form.clone());
        return Ok(());
    }
    for form in forms {
        let near = |root: &RealNumber, tolerance: f64| {
            (root.to_f64() - form.value()).abs() <= tolerance * root.to_f64().abs()
        };
        if roots.iter().filter(|root| near(root, 1e-4)).count() == 1
            && let Some(root) = roots.iter_mut().find(|root| near(root, 1e-7))
        {
            root.closed_form = Some(form);
        }
    }
    Ok(())
}
