//! Substitution and division without fractions.

use num_rational::BigRational;
use porism_algebra::Stop;
use porism_algebra::integral::IntPoly;

use crate::work::Work;

/// `f` with `above`/`below` for the variable, times `below` to the degree of `f`.
pub(super) fn substituted(
    f: &IntPoly,
    variable: usize,
    [above, below]: [&IntPoly; 2],
    work: &Work,
) -> Result<IntPoly, Stop> {
    let (mut sum, mut power) = (IntPoly::zero(), IntPoly::one());
    for c in work.coefficients(f, variable)?.iter().rev() {
        sum = work.mul(&sum, above)? + work.mul(c, &power)?;
        power = work.mul(&power, below)?;
    }
    Ok(sum)
}

/// A positive multiple of `f` with a value for the variable.
pub(super) fn at_rational(
    f: &IntPoly,
    variable: usize,
    value: &BigRational,
    work: &Work,
) -> Result<IntPoly, Stop> {
    let [above, below] = [value.numer(), value.denom()].map(|n| IntPoly::constant(n.clone()));
    substituted(f, variable, [&above, &below], work)
}

/// The remainder by `g` of `f` times a divisor of a power of the leading coefficient of `g`.
pub(super) fn reduced(
    f: &IntPoly,
    g: &IntPoly,
    variable: usize,
    work: &Work,
) -> Result<IntPoly, Stop> {
    let [f, g] = [f, g].map(|f| work.coefficients(f, variable));
    let remainder = pseudo_remainder(f?, &g?, true, work)?;
    Ok(IntPoly::from_coefficients(variable, &remainder))
}

/// Each round multiplies by the leading coefficient of `b`. If `sparing`, a round in which that
/// divides exactly does not.
fn pseudo_remainder(
    mut a: Vec<IntPoly>,
    b: &[IntPoly],
    sparing: bool,
    work: &Work,
) -> Result<Vec<IntPoly>, Stop> {
    let (lead, tail) = b.split_last().expect("the divisor is not zero");
    while a.len() >= b.len() {
        let mut top = a.pop().expect("the dividend is no shorter");
        if sparing && top.is_zero() {
            continue;
        }
        let divides = |c: &_| top.content().div_exact(c).is_some();
        if sparing && lead.as_constant().is_some_and(divides) {
            let divide = |(e, c)| (e, c / lead.leading_coefficient());
            top = IntPoly::from_terms(top.terms().map(divide));
        } else {
            for c in &mut a {
                *c = work.mul(c, lead)?;
            }
        }
        for (c, d) in a.iter_mut().rev().zip(tail.iter().rev()) {
            *c = &*c - work.mul(&top, d)?;
        }
    }
    while a.last().is_some_and(IntPoly::is_zero) {
        a.pop();
    }
    Ok(a)
}

/// The subresultants that have their full degree, as lists of coefficients, the longest first.
/// `g` is not zero and has a lower degree than `f`.
///
/// At a point where the leading coefficients of `f` and `g` do not vanish, their greatest common
/// divisor is the last of these whose own does not (Brown and Traub, 1971).
pub(super) fn subresultants(
    f: &IntPoly,
    g: &IntPoly,
    variable: usize,
    work: &Work,
) -> Result<Vec<Vec<IntPoly>>, Stop> {
    let scaled = |f: &[IntPoly], above: &IntPoly, below: &IntPoly| {
        let scale = |c| match work.mul(c, above)? {
            product if below.is_one() => Ok(product),
            product => {
                Ok((product.div_exact(below, work.budget)?).expect("subresultants are whole"))
            }
        };
        f.iter().map(scale).collect::<Result<Vec<_>, Stop>>()
    };
    let (mut a, mut b) = (
        work.coefficients(f, variable)?,
        work.coefficients(g, variable)?,
    );
    let (mut lead, mut scale, mut chain) = (IntPoly::one(), IntPoly::one(), Vec::new());
    while let Some(top) = b.last().cloned() {
        let gap = a.len() - b.len();
        let full = scaled(&b, &work.pow(&top, gap - 1)?, &work.pow(&scale, gap - 1)?)?;
        let next_scale = full[full.len() - 1].clone();
        chain.push(full);
        if b.len() == 1 {
            break;
        }
        let divisor = work.mul(&lead, &work.pow(&scale, gap)?)?;
        let remainder = pseudo_remainder(a, &b, false, work)?;
        (a, b) = (b, scaled(&remainder, &IntPoly::one(), &divisor)?);
        (lead, scale) = (top, next_scale);
    }
    Ok(chain)
}
