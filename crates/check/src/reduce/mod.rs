//! Reduction by a triangular chain.
//!
//! Each member of the chain brings in one variable, and its leading coefficient in that variable
//! is a condition. Inverting that coefficient and adjoining a root never creates a zero divisor
//! among the polynomials in the other, *free*, variables. So those are algebraically independent
//! on every component, and it is enough to argue at a point where they are: there, any nonzero
//! polynomial in them may be divided by.
//!
//! At that point, every symbol is given a value: a product of powers of the listed factors.

mod point;

use std::collections::BTreeMap;

use num_rational::BigRational;

use crate::format::{Case, End, Proof, Reduction, Value};
use crate::polynomial::{Polynomial, Symbol};
use crate::steps::{Scope, look_up};
use crate::{Outcome, Summary, refuse};
use point::{Point, Products};

/// For each variable of the chain, the coefficients of its member, by power.
type Chain = BTreeMap<Symbol, BTreeMap<i32, Polynomial>>;

struct Verifier<'a> {
    scope: &'a Scope<'a>,
    chain: Chain,
    targets: &'a [Polynomial],
    summary: &'a mut Summary,
    /// Whether the targets have been seen to vanish in some case.
    holds: bool,
}

pub(crate) fn verify(
    scope: &Scope,
    reduction: &Reduction,
    targets: &[Polynomial],
    summary: &mut Summary,
) -> Outcome<()> {
    let chain = triangular(scope, reduction)?;
    let free = (0..scope.symbols.count())
        .filter(|symbol| !chain.contains_key(symbol) && !scope.definitions.contains_key(symbol));
    let point = Point::new(scope, &reduction.factors, free.collect());
    let earlier = summary.exclusions.len();
    let mut verifier = Verifier {
        scope,
        chain,
        targets,
        summary,
        holds: false,
    };
    verifier.proof(&reduction.proof, point, &[])?;
    // Else the cases left out could be all that there are, and anything would pass.
    match verifier.summary.exclusions.len() > earlier {
        true if !verifier.holds => refuse("every case is left out"),
        true if earlier > 0 => refuse("only one step may leave cases out"),
        _ => Ok(()),
    }
}

fn triangular(scope: &Scope, reduction: &Reduction) -> Outcome<Chain> {
    // How many members it takes to fix each symbol.
    let mut ranks = vec![0; scope.symbols.count()];
    for (rank, member) in (1..).zip(&reduction.chain) {
        let variable = scope.symbols.find(&member.variable)?;
        if ranks[variable] != 0 || scope.definitions.contains_key(&variable) {
            return refuse(format!("`{}` cannot be solved for again", member.variable));
        }
        ranks[variable] = rank;
    }
    let rank = |ranks: &[usize], polynomial: &Polynomial| {
        scope.allowance.spend(1 + polynomial.0.len() as u64)?;
        Ok(polynomial
            .powers()
            .map(|(symbol, _)| ranks[symbol])
            .max()
            .unwrap_or(0))
    };
    scope.allowance.spend(ranks.len() as u64)?;
    for (&symbol, definition) in &scope.definitions {
        ranks[symbol] = rank(&ranks, definition)?;
    }
    let mut chain = Chain::new();
    for member in &reduction.chain {
        let variable = scope.symbols.find(&member.variable)?;
        let coefficients = look_up(&scope.facts, &member.fact)?
            .clone()
            .collect(variable);
        for coefficient in coefficients.values() {
            if rank(&ranks, coefficient)? >= ranks[variable] {
                return refuse(format!(
                    "the member for `{}` depends on a later variable",
                    member.variable
                ));
            }
        }
        let condition = member
            .initial
            .as_ref()
            .map(|name| look_up(&scope.conditions, name))
            .transpose()?;
        let is_sound = |(&degree, initial): (&i32, &Polynomial)| {
            degree > 0 && condition.map_or(initial.is_nonzero_number(), |c| c == initial)
        };
        if !coefficients.last_key_value().is_some_and(is_sound) {
            return refuse(format!(
                "the leading coefficient for `{}` is not the condition given",
                member.variable
            ));
        }
        chain.insert(variable, coefficients);
    }
    Ok(chain)
}

impl Verifier<'_> {
    /// `path` says which case of each split this is.
    fn proof(&mut self, proof: &Proof, mut point: Point, path: &[String]) -> Outcome<()> {
        for value in &proof.values {
            self.value(value, &mut point)?;
        }
        match &proof.end {
            End::Holds => {
                self.holds = true;
                self.targets.iter().try_for_each(|target| {
                    self.zero(&point, point.evaluate(target)?, "what is to be proved")
                })
            }
            End::Degenerate(condition) => self.zero(
                &point,
                point.evaluate(look_up(&self.scope.conditions, condition)?)?,
                condition,
            ),
            End::Excluded(why) => {
                self.summary
                    .exclusions
                    .push(format!("{}: {why}", path.join(", ")));
                Ok(())
            }
            End::Split { variable, cases } => self.split(variable, cases, point, path),
        }
    }

    fn zero(&mut self, point: &Point, sum: Products, what: &str) -> Outcome<()> {
        self.summary.identities += 1;
        if point.vanishes(sum)? {
            Ok(())
        } else {
            refuse(format!("the identity for {what} is false"))
        }
    }

    fn value(&mut self, value: &Value, point: &mut Point) -> Outcome<()> {
        match (&value.of, &value.solve) {
            (Some(text), None) => {
                let (polynomial, product) =
                    (self.scope.symbols.polynomial(text)?, point.read(&value.is)?);
                self.zero(
                    point,
                    point.evaluate(&polynomial)?.minus(product.clone()),
                    text,
                )?;
                point.learn(polynomial, product);
            }
            // a·x + b = 0 and a·v + b = 0, where a is not zero.
            (None, Some(name)) => {
                let (variable, degree, _) = self.member(name, point)?;
                if degree != 1 {
                    return refuse(format!("the member for `{name}` is not linear"));
                }
                let product = point.read(&value.is)?;
                self.zero(point, self.member_at(variable, &product, point)?, name)?;
                point.learn(Polynomial::symbol(variable), product);
            }
            _ => return refuse("a value needs either `of` or `solve`"),
        }
        Ok(())
    }

    /// A variable, the degree of its member, and its leading coefficient, whose factors are not zero.
    fn member(&self, name: &str, point: &mut Point) -> Outcome<(Symbol, i32, Products)> {
        let variable = self.scope.symbols.find(name)?;
        let Some((&degree, initial)) = self.chain.get(&variable).and_then(BTreeMap::last_key_value)
        else {
            return refuse(format!("`{name}` has no member in the chain"));
        };
        let initial = point.evaluate(initial)?;
        point.note_nonzero(&initial)?;
        Ok((variable, degree, initial))
    }

    fn member_at(&self, variable: Symbol, x: &Products, point: &Point) -> Outcome<Products> {
        let allowance = self.scope.allowance;
        self.chain[&variable]
            .iter()
            .try_fold(Products::default(), |sum, (&power, coefficient)| {
                Ok(sum.plus(
                    point
                        .evaluate(coefficient)?
                        .times(&x.pow(power.unsigned_abs(), allowance)?, allowance)?,
                ))
            })
    }

    /// The member is its leading coefficient times one monic factor for each case, so one of
    /// those vanishes.
    fn split(
        &mut self,
        name: &str,
        cases: &[Case],
        mut point: Point,
        path: &[String],
    ) -> Outcome<()> {
        let allowance = self.scope.allowance;
        let (variable, _, mut product) = self.member(name, &mut point)?;
        let x = Products::symbol(variable);
        for (number, case) in (1..).zip(cases) {
            if case.multiplicity == 0 {
                return refuse(format!("case {number} of `{name}` is no factor"));
            }
            let mut inner = point.branch()?;
            let (factor, value) = match &case.root {
                None => (
                    x.clone().minus(point.read(&case.is)?),
                    inner.read(&case.is)?,
                ),
                Some(root) => {
                    let (scale, shift) = (point.read(&root.scale)?, point.read(&root.shift)?);
                    let inverse = point.invert(&scale)?;
                    let r = scale.times(&x, allowance)?.plus(shift.clone());
                    let minimal = root
                        .minimal
                        .iter()
                        .map(|text| point.read(text))
                        .collect::<Outcome<Vec<_>>>()?;
                    let at_r = minimal.iter().rev().try_fold(Products::one(), |sum, c| {
                        Ok(sum.times(&r, allowance)?.plus(c.clone()))
                    })?;
                    let factor =
                        at_r.times(&inverse.pow(minimal.len() as u32, allowance)?, allowance)?;

                    inner = point.branch()?;
                    let (symbol, value) =
                        (inner.adjoin(&root.name, &minimal)?, inner.read(&case.is)?);
                    self.zero(
                        &inner,
                        scale
                            .times(&value, allowance)?
                            .plus(shift)
                            .minus(Polynomial::<BigRational>::symbol(symbol)),
                        &root.name,
                    )?;
                    (factor, value)
                }
            };
            product = product.times(&factor.pow(case.multiplicity, allowance)?, allowance)?;
            inner.learn(Polynomial::symbol(variable), value);
            let here = (cases.len() > 1).then(|| format!("case {number} of {name}"));
            self.proof(
                &case.proof,
                inner,
                &Vec::from_iter(path.iter().cloned().chain(here)),
            )?;
        }
        self.zero(
            &point,
            self.member_at(variable, &x, &point)?.minus(product),
            &format!("the cases of {name}"),
        )
    }
}
