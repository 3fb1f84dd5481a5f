//! Formulas as polynomials.

use std::rc::Rc;

use porism_algebra::integral::{IntPoly, Integer, Scaled};
use porism_algebra::{Budget, Stop};
use rustc_hash::FxHashMap;

use crate::plane::number::{Expr, Num};

/// The most pairs of terms in a product that is written out.
const LARGEST_PRODUCT: usize = 2_000_000;

/// Gives a polynomial a name among `N`, and returns that as a single term.
pub(crate) type Abbreviate<N> = fn(&mut N, &IntPoly) -> Result<IntPoly, Stop>;

pub struct Flattener<'a, N = ()> {
    /// Where factors and shared parts get their names.
    pub names: N,
    abbreviate: Option<Abbreviate<N>>,
    /// Holding each formula keeps its address from being used again.
    done: FxHashMap<*const Expr, (Rc<Expr>, Scaled)>,
    budget: &'a Budget,
}

impl<'a, N> Flattener<'a, N> {
    /// Without a way to abbreviate, all is multiplied out.
    pub fn new(names: N, abbreviate: Option<Abbreviate<N>>, budget: &'a Budget) -> Self {
        Self {
            names,
            abbreviate,
            done: FxHashMap::default(),
            budget,
        }
    }

    pub fn scaled(&mut self, number: &Num) -> Result<Scaled, Stop> {
        self.flatten(&number.expr)
    }

    /// A positive multiple of the number, with whole coefficients that have no common factor.
    pub fn polynomial(&mut self, number: &Num) -> Result<IntPoly, Stop> {
        let (content, primitive) = self.scaled(number)?.0.primitive();
        Ok(if content.is_negative() {
            -&primitive
        } else {
            primitive
        })
    }

    /// A polynomial that is zero, in a real figure, just when all the parts are.
    pub fn not_all_zero(&mut self, parts: &[Num]) -> Result<IntPoly, Stop> {
        match Vec::from_iter(parts.iter().filter(|part| !part.is_zero()))[..] {
            [only] => self.polynomial(only),
            ref parts => self.polynomial(
                &parts
                    .iter()
                    .fold(Num::whole(0), |sum, part| sum + part.square()),
            ),
        }
    }

    fn factor(&mut self, expr: &Rc<Expr>) -> Result<Scaled, Stop> {
        let (numerator, denominator) = self.flatten(expr)?;
        Ok(match self.abbreviate {
            Some(abbreviate) => (abbreviate(&mut self.names, &numerator)?, denominator),
            None => (numerator, denominator),
        })
    }

    pub(super) fn flatten(&mut self, expr: &Rc<Expr>) -> Result<Scaled, Stop> {
        if let Some((_, known)) = self.done.get(&Rc::as_ptr(expr)) {
            return Ok(known.clone());
        }
        self.budget.check()?;
        let flat = match &**expr {
            Expr::Constant(q) => {
                return Ok((
                    IntPoly::constant(q.numer().clone()),
                    q.denom().clone().into(),
                ));
            }
            Expr::Variable(index) => return Ok((IntPoly::variable(*index), Integer::ONE)),
            Expr::Shared(inner) => self.factor(inner)?,
            Expr::Sum(a, b) | Expr::Difference(a, b) => {
                let ((f, d), (g, e)) = (self.flatten(a)?, self.flatten(b)?);
                let common = d.lcm(&e);
                let (f, g) = (f.scale(&(&common / d)), g.scale(&(&common / e)));
                (
                    if matches!(**expr, Expr::Sum(..)) {
                        f + g
                    } else {
                        f - g
                    },
                    common,
                )
            }
            Expr::Product(a, b) => {
                let ((f, d), (g, e)) = (self.factor(a)?, self.factor(b)?);
                if f.len() * g.len() > LARGEST_PRODUCT {
                    return Err(Stop::Memory);
                }
                (f.mul_within(&g, self.budget)?, d * e)
            }
        };
        if Rc::strong_count(expr) > 1 {
            self.done
                .insert(Rc::as_ptr(expr), (expr.clone(), flat.clone()));
        }
        Ok(flat)
    }
}
