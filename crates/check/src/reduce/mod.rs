//! Reduction by a triangular chain.
//!
//! Each member of the chain brings in one variable, and its leading coefficient in that variable
//! is a condition. Inverting that coefficient and adjoining a root never creates a zero divisor
//! among the polynomials in the other, *free*, variables. So those are algebraically independent
//! on every component, and it is enough to argue at a point where they are: there, any nonzero
//! polynomial in them may be divided by.
//!
//! At that point, every symbol is given a value: a product of powers of the listed factors.
//!
//! Signs do not pass from such a point to the rest of its component. So a reduction that argues by
//! signs speaks only of real points at which the variables that the certificate calls free are
//! independent, and treats no others as free.

mod chain;
mod point;
mod unreal;

use std::collections::BTreeMap;

use crate::format::{Case, End, Proof, Reduction, Root, Value};
use crate::polynomial::{Polynomial, Symbol};
use crate::scope::{Scope, look_up};
use crate::{Outcome, Summary, refuse};
use chain::{Chain, triangular};
use point::{Point, Products};

/// One case of a split on a variable.
struct Branch<'a> {
    /// A monic polynomial in the variable.
    factor: Products,
    /// What the variable is where the factor vanishes.
    value: Products,
    point: Point<'a>,
}

struct Verifier<'a> {
    scope: &'a Scope<'a>,
    chain: Chain,
    targets: &'a [Polynomial],
    summary: &'a mut Summary,
    /// Whether the targets have been seen to vanish in some case.
    holds: bool,
}

/// Confirms that the targets vanish in every case but those that it notes as left out.
pub(crate) fn verify(
    scope: &Scope,
    reduction: &Reduction,
    targets: &[Polynomial],
    summary: &mut Summary,
) -> Outcome<()> {
    let chain = triangular(scope, reduction)?;
    let uses_signs = reduction.proof.uses_signs();
    let independent = scope.independent.as_ref().filter(|_| uses_signs);
    if uses_signs && independent.is_none() {
        return refuse("it argues by signs, but is about complex numbers");
    }
    let free = (0..scope.symbols.count())
        .filter(|symbol| !chain.contains_key(symbol) && !scope.definitions.contains_key(symbol))
        .filter(|symbol| independent.is_none_or(|independent| independent.contains(symbol)));
    let point = Point::new(scope, &reduction.factors, free.collect());
    let earlier = summary.exclusions().len();
    let mut verifier = Verifier {
        scope,
        chain,
        targets,
        summary,
        holds: false,
    };
    verifier.proof(&reduction.proof, point, &[])?;
    // Else the cases left out could be all that there are, and anything would pass.
    match verifier.summary.exclusions().len() > earlier {
        true if !verifier.holds => refuse("every case is left out"),
        true if earlier > 0 => refuse("only one step may leave cases out"),
        _ if uses_signs && !verifier.holds => refuse("no case has a real point"),
        _ => Ok(()),
    }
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
                &format!("`{condition}`"),
            ),
            End::Excluded(why) => {
                self.summary.leave_out(&path.join(", "), why);
                Ok(())
            }
            End::Unreal(unreal) => self.unreal(unreal, point),
            End::Split { variable, cases } => self.split(variable, cases, point, path),
        }
    }

    /// Confirms one identity.
    fn zero(&mut self, point: &Point, sum: Products, what: &str) -> Outcome<()> {
        self.summary.identities += 1;
        if point.vanishes(sum)? {
            Ok(())
        } else {
            refuse(format!("the identity for {what} is false"))
        }
    }

    /// Confirms the value of a polynomial or a variable, and remembers it.
    fn value(&mut self, value: &Value, point: &mut Point) -> Outcome<()> {
        match (&value.of, &value.solve) {
            (Some(text), None) => {
                let (polynomial, product) =
                    (self.scope.symbols.polynomial(text)?, point.read(&value.is)?);
                self.zero(
                    point,
                    point
                        .evaluate(&polynomial)?
                        .minus(product.clone(), self.scope.allowance)?,
                    &format!("`{text}`"),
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

    /// The variable's member, with `x` in place of the variable.
    fn member_at(&self, variable: Symbol, x: &Products, point: &Point) -> Outcome<Products> {
        let (allowance, mut sum) = (self.scope.allowance, Products::default());
        for (&exponent, coefficient) in &self.chain[&variable] {
            let power = x.pow(exponent.unsigned_abs(), allowance)?;
            let term = point.evaluate(coefficient)?.times(&power, allowance)?;
            sum = sum.plus(term, allowance)?;
        }
        Ok(sum)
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
            let mut branch = match &case.root {
                None => self.linear_case(&x, &case.is, &mut point)?,
                Some(root) => self.root_case(&x, &case.is, root, &mut point)?,
            };
            let factor = branch.factor.pow(case.multiplicity, allowance)?;
            product = product.times(&factor, allowance)?;
            branch
                .point
                .learn(Polynomial::symbol(variable), branch.value);
            let here = (cases.len() > 1).then(|| format!("case {number} of {name}"));
            let path = Vec::from_iter(path.iter().cloned().chain(here));
            self.proof(&case.proof, branch.point, &path)?;
        }
        let difference = self
            .member_at(variable, &x, &point)?
            .minus(product, allowance)?;
        self.zero(&point, difference, &format!("the cases of {name}"))
    }

    /// The case of the factor x − `is`.
    fn linear_case<'p>(
        &self,
        x: &Products,
        is: &str,
        point: &mut Point<'p>,
    ) -> Outcome<Branch<'p>> {
        let value = point.read(is)?;
        Ok(Branch {
            factor: x.clone().minus(value.clone(), self.scope.allowance)?,
            value,
            point: point.branch()?,
        })
    }

    /// The case in which r = scale·x + shift is a root of its minimal polynomial m. Its factor is
    /// m(scale·x + shift) / scaleᵈ, and `is` must give x in terms of r.
    fn root_case<'p>(
        &mut self,
        x: &Products,
        is: &str,
        root: &Root,
        point: &mut Point<'p>,
    ) -> Outcome<Branch<'p>> {
        let allowance = self.scope.allowance;
        let (scale, shift) = (point.read(&root.scale)?, point.read(&root.shift)?);
        let inverse = point.invert(&scale)?;
        let r_at = |x| scale.times(x, allowance)?.plus(shift.clone(), allowance);
        let minimal = root.minimal.iter().map(|text| point.read(text));
        let minimal = minimal.collect::<Outcome<Vec<_>>>()?;

        // Horner's rule.
        let (r, mut factor) = (r_at(x)?, Products::one());
        for coefficient in minimal.iter().rev() {
            factor = factor
                .times(&r, allowance)?
                .plus(coefficient.clone(), allowance)?;
        }
        factor = factor.times(&inverse.pow(minimal.len() as u32, allowance)?, allowance)?;

        let mut point = point.branch()?;
        let symbol = point.adjoin(&root.name, &minimal)?;
        let value = point.read(is)?;
        let difference = r_at(&value)?.minus(Products::symbol(symbol), allowance)?;
        self.zero(&point, difference, &root.name)?;
        Ok(Branch {
            factor,
            value,
            point,
        })
    }
}
