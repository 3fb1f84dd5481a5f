//! An expression as a quotient of polynomials, for the questions that take rational maps.

use porism_algebra::Polynomial;
use porism_syntax::{Error, Expr, ExprKind, Factor, Sign};

use crate::evaluate::Environment;
use crate::task::Task;
use crate::value::{Failure, Kind, Value};

impl Environment {
    /// A numerator and a nonzero denominator, which may share a factor.
    pub(super) fn fraction(
        &self,
        expr: &Expr,
        task: Option<&Task>,
    ) -> Result<[Polynomial; 2], Failure> {
        // Adding fractions one by one is slow, and a plain polynomial has no need of it.
        if let (ExprKind::Sum(_), false) = (&expr.kind, divides(expr))
            && let Value::Polynomial(f) = self.operand(expr, Some(Kind::Polynomial), task)?
        {
            return Ok([f, self.ring().one()]);
        }
        let (expander, span) = (&self.expander, expr.span);
        let mul = |f: &Polynomial, g: &Polynomial| expander.mul(f, g, span);
        let inverse = |[top, bottom]: [Polynomial; 2]| match top.is_zero() {
            true => Err(Error::new(span, "This is a division by zero.")),
            false => Ok([bottom, top]),
        };
        let [mut top, mut bottom] = [self.ring().one(), self.ring().one()];
        match &expr.kind {
            ExprKind::Sum(terms) => {
                top = Polynomial::zero();
                for (sign, term) in terms {
                    let [mut p, q] = self.fraction(term, task)?;
                    if q != bottom {
                        (top, p, bottom) = (mul(&top, &q)?, mul(&p, &bottom)?, mul(&bottom, &q)?);
                    }
                    expander.charge((top.terms().len() + p.terms().len()) as u64, 0, span)?;
                    top = if *sign == Sign::Plus {
                        self.ring().add(&top, &p)
                    } else {
                        self.ring().sub(&top, &p)
                    };
                }
            }
            ExprKind::Product(factors) => {
                for (operation, factor) in factors {
                    let factor = self.fraction(factor, task)?;
                    let [p, q] = if *operation == Factor::Over {
                        inverse(factor)?
                    } else {
                        factor
                    };
                    (top, bottom) = (mul(&top, &p)?, mul(&bottom, &q)?);
                }
            }
            ExprKind::Power(base, exponent) => {
                let (base, (negative, size)) =
                    (self.fraction(base, task)?, self.exponent(exponent)?);
                let [p, q] = if negative { inverse(base)? } else { base };
                (top, bottom) = (expander.pow(&p, size, span)?, expander.pow(&q, size, span)?);
            }
            _ => match self.operand(expr, Some(Kind::Polynomial), task)? {
                Value::Polynomial(f) => top = f,
                _ => return Err(Error::new(span, "This takes a computation.").into()),
            },
        }
        Ok([top, bottom])
    }

    /// The numerators of all that an expression divides by, apart from constants.
    pub(super) fn divisors(
        &self,
        expr: &Expr,
        task: Option<&Task>,
    ) -> Result<Vec<Polynomial>, Failure> {
        let below: Vec<&Expr> = match &expr.kind {
            ExprKind::Call { .. } => return Ok(Vec::new()),
            ExprKind::Product(factors) => {
                let below = factors.iter().filter(|(how, _)| *how == Factor::Over);
                below.map(|(_, factor)| factor).collect()
            }
            ExprKind::Power(base, exponent) if self.exponent(exponent)?.0 => vec![base],
            _ => Vec::new(),
        };
        let mut divisors = Vec::new();
        for divisor in below {
            let [top, _] = self.fraction(divisor, task)?;
            divisors.extend(Some(top).filter(|f| !f.is_constant()));
        }
        for child in expr.children() {
            divisors.extend(self.divisors(child, task)?);
        }
        Ok(divisors)
    }
}

/// Whether an expression has a division, or an exponent that is not written out as a number.
fn divides(expr: &Expr) -> bool {
    let here = match &expr.kind {
        ExprKind::Product(factors) => factors.iter().any(|(how, _)| *how == Factor::Over),
        ExprKind::Power(_, exponent) => !matches!(exponent.kind, ExprKind::Number(_)),
        _ => false,
    };
    here || expr.children().into_iter().any(divides)
}
