//! From an expression to its value.

use std::collections::BTreeMap;

use num_traits::{Signed, ToPrimitive};
use porism_algebra::{Coefficient, Domain, Monomial, Order, Polynomial, Ring, Term};
use porism_syntax::{Comparison, Error, Expr, ExprKind, Factor, Limit, Sign, Span, excerpt};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::expand::Expander;
use crate::task::Task;
use crate::value::{Failure, Ideal, Kind, Value};

/// A ring and the names that have a value in it.
pub(crate) struct Environment {
    pub(super) expander: Expander,
    /// The index of each variable.
    variables: FxHashMap<String, usize>,
    /// The parameters and the defined names.
    pub(super) names: BTreeMap<String, Value>,
    /// Where exponents are worked out: in GF(7), `x^7` is not `x^0`.
    numbers: Option<Box<Environment>>,
}

impl Environment {
    pub(super) fn new(ring: Ring) -> Environment {
        let (mut variables, mut names) = (FxHashMap::default(), BTreeMap::new());
        for (index, name) in ring.variables().iter().enumerate() {
            variables.insert(name.clone(), index);
        }
        for (index, name) in ring.domain().parameters().iter().enumerate() {
            let parameter = ring.constant(ring.domain().parameter(index));
            names.insert(name.clone(), Value::Polynomial(parameter));
        }
        let numbers = (ring.domain().characteristic() > 0).then(|| {
            Box::new(Environment::new(Ring::new(
                Domain::Rationals,
                [""; 0],
                Order::Lex,
            )))
        });
        Environment {
            expander: Expander::new(ring),
            variables,
            names,
            numbers,
        }
    }

    pub fn ring(&self) -> &Ring {
        &self.expander.ring
    }

    /// Forgets the work done so far.
    pub(super) fn reset(&self) {
        self.expander.reset();
        self.numbers.iter().for_each(|numbers| numbers.reset());
    }

    /// The index of the variable that an expression is, if it is one.
    pub(super) fn variable(&self, expr: &Expr) -> Option<usize> {
        match &expr.kind {
            ExprKind::Name(name) => self.variables.get(name).copied(),
            _ => None,
        }
    }

    pub(super) fn define(&mut self, name: &str, written: &Expr, value: Value) {
        if let Some(numbers) = &mut self.numbers
            && let Ok(number) = numbers.value(written, None)
        {
            numbers.names.insert(name.to_owned(), number);
        }
        self.names.insert(name.to_owned(), value);
    }

    /// With no `task`, whatever would take a computation is deferred.
    pub(super) fn value(&self, expr: &Expr, task: Option<&Task>) -> Result<Value, Failure> {
        if let Some(term) = self.term(expr)? {
            return Ok(Value::Polynomial(term.into()));
        }
        let span = expr.span;
        Ok(match &expr.kind {
            ExprKind::Number(_) => unreachable!("a number is a term"),
            ExprKind::Name(name) => match self.names.get(name) {
                Some(Value::Polynomial(f)) => Value::Polynomial(self.expander.copy(f, span)?),
                Some(value) => value.clone(),
                None => return Err(Error::new(span, format!("`{name}` has no value here.")).into()),
            },
            ExprKind::Call {
                function,
                arguments,
            } => self.call(function, arguments, span, task)?,
            ExprKind::List(items) => self.ideal(items, task)?,
            ExprKind::Sum(terms) => {
                self.sum(terms.iter().map(|(sign, term)| (*sign, term)), span, task)?
            }
            ExprKind::Relation(left, Comparison::Equal, right) => {
                self.difference(left, right, task)?
            }
            ExprKind::Product(factors) => self.product(factors, span, task)?,
            ExprKind::Power(base, exponent) => self.power(base, exponent, span, task)?,
            ExprKind::Relation(..) => {
                return Err(Error::new(
                    span,
                    "An inequality can stand only after `assume` or `prove`.",
                )
                .into());
            }
            ExprKind::Segment(..) | ExprKind::Degrees(_) => {
                return Err(Error::new(span, "This belongs in a figure, not in a ring.").into());
            }
        })
    }

    /// The value of a product of numbers and powers of variables, if the expression is one. Nearly
    /// all of a long sheet is, and this makes no polynomial of each factor.
    fn term(&self, expr: &Expr) -> Result<Option<Term>, Error> {
        let lone = [(Factor::Times, expr)];
        let (mut several, mut lone) = (None, lone.into_iter());
        let factors: &mut dyn Iterator<Item = (Factor, &Expr)> = match &expr.kind {
            ExprKind::Product(factors) => several.insert(factors.iter().map(|(how, f)| (*how, f))),
            ExprKind::Number(_) | ExprKind::Name(_) | ExprKind::Power(..) => &mut lone,
            _ => return Ok(None),
        };
        let mut coefficient = Coefficient::ONE;
        let mut exponents = vec![0; self.ring().variables().len()];
        for (operation, factor) in factors {
            let (variable, exponent) = match (&factor.kind, operation) {
                (ExprKind::Number(number), _) => {
                    coefficient =
                        self.expander
                            .scale(&coefficient, operation, number, factor.span)?;
                    continue;
                }
                (_, Factor::Over) => return Ok(None),
                (ExprKind::Power(base, exponent), _) => (self.variable(base), small(exponent)),
                _ => (self.variable(factor), Some(1)),
            };
            let (Some(variable), Some(exponent)) = (variable, exponent) else {
                return Ok(None);
            };
            exponents[variable] += exponent;
            Limit::Exponent.check(exponents[variable] as usize, expr.span)?;
        }
        self.expander.charge(1, 0, expr.span)?;
        Ok(Some(Term::new(coefficient, Monomial::new(&exponents))))
    }

    /// The value, which must be a polynomial or an ideal, and of the `kind` given, if one is.
    pub(super) fn operand(
        &self,
        expr: &Expr,
        kind: Option<Kind>,
        task: Option<&Task>,
    ) -> Result<Value, Failure> {
        let value = self.value(expr, task)?;
        let problem = match (value.kind(), kind) {
            (Kind::Final, _) => "is an answer, which cannot be used as a polynomial or an ideal",
            (Kind::Ideal, Some(Kind::Polynomial)) => {
                "is a list or an ideal, where a polynomial is needed"
            }
            (Kind::Polynomial, Some(Kind::Ideal)) => {
                "is a polynomial, where an ideal is needed. Put it in `ideal(…)`"
            }
            _ => return Ok(value),
        };
        Err(Error::new(
            expr.span,
            format!("`{}` {problem}.", excerpt(&expr.to_string())),
        )
        .into())
    }

    /// The ideal that polynomials, lists and ideals generate together.
    pub(super) fn ideal(&self, items: &[Expr], task: Option<&Task>) -> Result<Value, Failure> {
        let (mut generators, mut deferred) = (Vec::new(), false);
        for item in items {
            match self.operand(item, None, task)? {
                Value::Polynomial(f) => generators.push(f),
                // An ideal on its own keeps the basis that is known for it.
                Value::Ideal(ideal) if items.len() == 1 => return Ok(Value::Ideal(ideal)),
                Value::Ideal(ideal) => generators.extend(self.generators(&ideal, item.span)?),
                _ => deferred = true,
            }
        }
        Ok(if deferred {
            Value::Deferred(Kind::Ideal)
        } else {
            Value::Ideal(Ideal::new(generators))
        })
    }

    pub(super) fn generators(&self, ideal: &Ideal, span: Span) -> Result<Vec<Polynomial>, Error> {
        self.expander
            .charge(ideal.generators().len() as u64, 0, span)?;
        ideal
            .generators()
            .iter()
            .map(|f| self.expander.copy(f, span))
            .collect()
    }

    pub(super) fn difference(
        &self,
        left: &Expr,
        right: &Expr,
        task: Option<&Task>,
    ) -> Result<Value, Failure> {
        self.sum(
            [(Sign::Plus, left), (Sign::Minus, right)].into_iter(),
            left.span.to(right.span),
            task,
        )
    }

    fn sum<'e>(
        &self,
        terms: impl Iterator<Item = (Sign, &'e Expr)>,
        span: Span,
        task: Option<&Task>,
    ) -> Result<Value, Failure> {
        let (mut sum, mut generators) = (self.expander.sum(), Vec::new());
        let (mut kind, mut deferred) = (None, false);
        for (sign, term) in terms {
            if kind != Some(Kind::Ideal)
                && let Some(plain) = self.term(term)?
            {
                kind = Some(Kind::Polynomial);
                sum.add_signed(sign, plain, term.span)?;
                continue;
            }
            let value = self.operand(term, kind, task)?;
            kind = Some(value.kind());
            match (value, sign) {
                (_, Sign::Minus) if kind == Some(Kind::Ideal) => {
                    let message = "Ideals have no difference. To compare two, use `equal(I, J)`.";
                    return Err(Error::new(span, message).into());
                }
                (Value::Polynomial(f), _) => sum.add(sign, &f, term.span)?,
                (Value::Ideal(ideal), _) => generators.extend(self.generators(&ideal, term.span)?),
                _ => deferred = true,
            }
        }
        Ok(match kind {
            Some(kind) if deferred => Value::Deferred(kind),
            Some(Kind::Ideal) => Value::Ideal(Ideal::new(generators)),
            _ => Value::Polynomial(sum.total()),
        })
    }

    fn product(
        &self,
        factors: &[(Factor, Expr)],
        span: Span,
        task: Option<&Task>,
    ) -> Result<Value, Failure> {
        let mut product = self.operand(&factors[0].1, None, task)?;
        let kind = product.kind();
        for (operation, factor) in &factors[1..] {
            if (kind, *operation) == (Kind::Ideal, Factor::Over) {
                let message = "An ideal cannot be divided. For I : J, use `quotient(I, J)`.";
                return Err(Error::new(span, message).into());
            }
            product = match (product, operation, self.operand(factor, Some(kind), task)?) {
                (Value::Polynomial(f), Factor::Times, Value::Polynomial(g)) => {
                    Value::Polynomial(self.expander.mul(&f, &g, span)?)
                }
                (Value::Polynomial(f), Factor::Over, Value::Polynomial(g)) => {
                    Value::Polynomial(self.expander.div(&f, &g, factor.span)?)
                }
                (Value::Ideal(i), _, Value::Ideal(j)) => {
                    Value::Ideal(self.ideal_product(&i, &j, span)?)
                }
                _ => Value::Deferred(kind),
            };
        }
        Ok(product)
    }

    fn ideal_product(&self, i: &Ideal, j: &Ideal, span: Span) -> Result<Ideal, Error> {
        let (i, j) = (i.generators(), j.generators());
        self.expander
            .charge(1 + 4 * i.len() as u64 * j.len() as u64, 0, span)?;
        let (mut products, mut seen) = (Vec::new(), FxHashSet::default());
        for (f, g) in i.iter().flat_map(|f| j.iter().map(move |g| (f, g))) {
            let product = self.expander.mul(f, g, span)?;
            if seen.insert(product.clone()) {
                products.push(product);
            }
        }
        Ok(Ideal::new(products))
    }

    /// An exponent, as whether it is negative and its size.
    pub(super) fn exponent(&self, expr: &Expr) -> Result<(bool, u32), Failure> {
        let number = match &expr.kind {
            ExprKind::Number(number) => Some(number.clone()),
            _ => match self.numbers.as_deref().unwrap_or(self).value(expr, None)? {
                Value::Polynomial(f) => f.as_constant().and_then(|c| c.to_rational()),
                _ => None,
            },
        };
        let Some(number) = number.filter(|number| number.is_integer()) else {
            return Err(Error::new(expr.span, "An exponent must be a whole number.").into());
        };
        let size = number.numer().abs().to_usize().unwrap_or(usize::MAX);
        Limit::Exponent.check(size, expr.span)?;
        Ok((number.is_negative(), size as u32))
    }

    fn power(
        &self,
        base: &Expr,
        exponent: &Expr,
        span: Span,
        task: Option<&Task>,
    ) -> Result<Value, Failure> {
        let value = self.operand(base, None, task)?;
        let (negative, size) = self.exponent(exponent)?;
        let one = self.ring().one();
        Ok(match value {
            Value::Polynomial(f) if !negative => {
                Value::Polynomial(self.expander.pow(&f, size, span)?)
            }
            Value::Polynomial(f) if f.is_constant() => Value::Polynomial(self.expander.div(
                &one,
                &self.expander.pow(&f, size, span)?,
                span,
            )?),
            _ if negative => {
                return Err(Error::new(span, "A negative power is not a polynomial.").into());
            }
            Value::Ideal(ideal) => {
                let mut factors = 0..size;
                Value::Ideal(factors.try_fold(Ideal::new(vec![one]), |power, _| {
                    self.ideal_product(&power, &ideal, span)
                })?)
            }
            deferred => deferred,
        })
    }
}

/// The value of a whole number that is written out, if it is within the limit on exponents.
fn small(expr: &Expr) -> Option<u32> {
    match &expr.kind {
        ExprKind::Number(n) if n.is_integer() => n
            .numer()
            .to_u32()
            .filter(|&n| n as usize <= Limit::Exponent.most()),
        _ => None,
    }
}
