//! Systems with finitely many solutions.
//!
//! Each minimal prime has a lex basis that is triangular, with one equation for each variable.
//! Over Q its solutions are the values of polynomials at the roots of one irreducible polynomial,
//! so isolating those roots tells exactly which solutions are real.

use super::rings::Rings;
use num_rational::BigRational;
use porism_algebra::Staircase;

use super::real_roots::{Isolated, dense, isolate, real_roots};
use super::{IdealContext, Purpose, RealNumber};
use porism_algebra::integral::{IntPoly, Integer};
use porism_algebra::{Coefficient, Domain, Order, Polynomial, Ring, Stop};

/// The zeros of an ideal, over the algebraic closure of its coefficients.
#[derive(Clone, Debug)]
pub enum Solutions {
    /// There are infinitely many, and these variables can be chosen freely on a largest component.
    Infinite { independent: Vec<usize> },
    Finite {
        /// The variables in lex order, over a field.
        ring: Ring,
        /// The number of solutions, counted with multiplicity.
        with_multiplicity: Integer,
        branches: Vec<Branch>,
    },
}

/// A set of conjugate solutions.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Branch {
    /// A triangular system: first an equation in the last variable, then one more variable each.
    pub equations: Vec<Polynomial>,
    /// The number of its solutions.
    pub degree: u32,
    /// The real ones, if the coefficients are numbers.
    pub real: Vec<Vec<RealNumber>>,
}

impl Branch {
    /// The solution, if there is just one; it then lies in the field of coefficients.
    pub fn rational(&self, ring: &Ring) -> Option<Vec<Coefficient>> {
        let values = self
            .equations
            .iter()
            .rev()
            .map(|f| ring.neg(&f.tail()).as_constant());
        values.collect::<Option<_>>().filter(|_| self.degree == 1)
    }
}

/// Up to this many conjugates, each coordinate's own minimal polynomial is worth finding.
const MINIMAL_POLYNOMIALS: u32 = 16;

/// With more solutions than this, it is better to decompose before changing the order.
const SHAPE_LIMIT: u32 = 300;

impl IdealContext<'_> {
    /// Solves a system. Over Z it is solved over Q, and the integer solutions are among the rational.
    pub fn solve(&mut self, source: &Ring, ideal: &[Polynomial]) -> Result<Solutions, Stop> {
        self.solve_with(source, ideal, MINIMAL_POLYNOMIALS)
    }

    /// As [`Self::solve`], but quicker for leaving out the closed forms.
    pub fn solve_numerically(
        &mut self,
        source: &Ring,
        ideal: &[Polynomial],
    ) -> Result<Solutions, Stop> {
        self.solve_with(source, ideal, 0)
    }

    fn solve_with(
        &mut self,
        source: &Ring,
        ideal: &[Polynomial],
        described: u32,
    ) -> Result<Solutions, Stop> {
        let field = if source.domain().is_field() {
            source.domain().clone()
        } else {
            Domain::Rationals
        };
        let graded = Ring::new(field, source.variables(), Order::Grevlex);
        let basis = self.basis_in(Purpose::Survey, &graded, source, ideal)?;
        let staircase = Staircase::new(&graded, &basis);
        let Some(with_multiplicity) = staircase.count(self.budget)? else {
            let independent = staircase.independent_set(self.budget)?.unwrap_or_default();
            return Ok(Solutions::Infinite { independent });
        };
        let (ring, mut branches) = (graded.with_order(Order::Lex), Vec::new());
        let mut primes = Vec::new();
        if with_multiplicity <= SHAPE_LIMIT.into() {
            let whole = self.basis_in(Purpose::Triangular, &ring, &graded, &basis)?;
            primes.extend(
                self.split_shape(&ring, &whole)?
                    .into_iter()
                    .map(|prime| (prime, Vec::new())),
            );
        }
        if primes.is_empty() {
            for prime in self.minimal_primes(&graded, basis, &graded.import_all(source, ideal))? {
                let generators = ring.import_all(&graded, &prime);
                primes.push((
                    self.basis(Purpose::Triangular, &ring, &generators)?,
                    generators,
                ));
            }
        }
        for (equations, generators) in primes {
            let degree = equations
                .iter()
                .map(|f| f.terms()[0].monomial.degree() as u32)
                .product();
            let mut branch = Branch {
                equations,
                degree,
                real: Vec::new(),
            };
            if *source.domain() == Domain::Rationals {
                branch.real = self.real_solutions(&ring, &branch, &generators, described)?;
            }
            branches.push(branch);
        }
        branches.sort_by_key(|branch| branch.degree);
        Ok(Solutions::Finite {
            ring,
            with_multiplicity,
            branches,
        })
    }

    /// The primes of a lex basis that gives each variable as a polynomial in the last, as most do:
    /// one for each factor of its first element. For any other basis there are none.
    fn split_shape(&self, ring: &Ring, basis: &[Polynomial]) -> Result<Vec<Vec<Polynomial>>, Stop> {
        let linear = |f: &Polynomial| f.terms()[0].monomial.degree() == 1;
        let Some((first, others)) = basis
            .split_first()
            .filter(|(_, others)| others.iter().all(linear))
        else {
            return Ok(Vec::new());
        };
        let mut primes = Vec::new();
        for (factor, _) in ring.factor(first, self.budget)?.factors {
            let mut prime = vec![ring.monic(&factor)];
            for f in others {
                prime.push(ring.normal_form(f, &prime[..1], self.budget)?);
            }
            primes.push(prime);
        }
        Ok(primes)
    }

    /// The real solutions of a branch. Unless it is in shape, `prime` gives it by shorter generators.
    fn real_solutions(
        &mut self,
        ring: &Ring,
        branch: &Branch,
        prime: &[Polynomial],
        described: u32,
    ) -> Result<Vec<Vec<RealNumber>>, Stop> {
        if branch.equations.is_empty() {
            return Ok(vec![Vec::new()]);
        }
        let (shaped, shape) = self.shape(ring, branch, prime)?;
        let t = shaped.variables().len() - 1;
        let line = Ring::new(Domain::Rationals, [&shaped.variables()[t]], Order::Lex);
        let minimal = line.import_one(&shaped, &shape[0]);
        let f = line.numerator(&minimal, self.budget)?;
        let mut roots = if branch.degree > 1 {
            isolate(&dense(&f), self.budget)?
        } else {
            Vec::new()
        };
        let mut points = vec![Vec::new(); if branch.degree > 1 { roots.len() } else { 1 }];
        if points.is_empty() {
            return Ok(points);
        }
        for v in 0..ring.variables().len() {
            let g = line.import_one(
                &shaped,
                &shaped.normal_form(&shaped.variable(v), &shape, self.budget)?,
            );
            let values = if g.is_constant() {
                let linear = line.numerator(&line.sub(&line.variable(0), &g), self.budget)?;
                vec![real_roots(&linear, self.budget)?.remove(0); points.len()]
            } else {
                let describe = branch.degree <= described || (v == t && described > 0);
                self.values_at_roots(&line, &f, &g, &mut roots, describe)?
            };
            points
                .iter_mut()
                .zip(values)
                .for_each(|(point, value)| point.push(value));
        }
        Ok(points)
    }

    /// A lex basis of the prime in which all variables are polynomials in the last, which may be new.
    fn shape(
        &mut self,
        ring: &Ring,
        branch: &Branch,
        prime: &[Polynomial],
    ) -> Result<(Ring, Vec<Polynomial>), Stop> {
        let t = ring.variables().len();
        if branch.equations[0].degree(t - 1) == branch.degree {
            return Ok((ring.clone(), branch.equations.clone()));
        }
        let wider = ring.with_variable("t", t).with_order(Order::Lex);
        // Only finitely many of the forms x₁ + k·x₂ + k²·x₃ + … fail to tell two solutions apart.
        let mut k = 0;
        loop {
            k += 1;
            let step = |form, v| {
                wider.add(
                    &wider.scale(&form, &Coefficient::from(k)),
                    &wider.variable(v),
                )
            };
            let mut system = wider.import_all(ring, prime);
            system.push(wider.sub(
                &wider.variable(t),
                &(0..t).rev().fold(Polynomial::zero(), step),
            ));
            let basis = self.basis(Purpose::Eliminant, &wider, &system)?;
            if basis[0].degree(t) == branch.degree {
                return Ok((wider, basis));
            }
        }
    }

    /// The values of `g`, which is not constant and has lower degree, at the real roots of `f`.
    fn values_at_roots(
        &self,
        line: &Ring,
        f: &IntPoly,
        g: &Polynomial,
        roots: &mut [Isolated],
        describe: bool,
    ) -> Result<Vec<RealNumber>, Stop> {
        let context = line.context(self.budget);
        let (mut top, mut bottom) = line.to_integral(g, self.budget)?;
        if g.total_degree() > 1 {
            // As (g·f′ mod f)/f′, it has far smaller coefficients, and needs as much less precision.
            let (derivative, mut scale) = (f.derivative(0), bottom.leading_coefficient().clone());
            top = context.mul(&top, &derivative)?;
            while top.degree(0) >= f.degree(0) {
                let lead = IntPoly::from_terms([(
                    [top.degree(0) - f.degree(0)],
                    top.leading_coefficient().clone(),
                )]);
                top = top.scale(f.leading_coefficient()) - context.mul(&lead, f)?;
                scale *= f.leading_coefficient();
            }
            let common = top.content().gcd(&scale);
            (top, bottom) = (
                context.quotient(&top, &IntPoly::constant(common.clone()))?,
                derivative.scale(&(scale / common)),
            );
        }
        let mut conjugates = Vec::new();
        if describe && *g == line.variable(0) {
            return real_roots(f, self.budget);
        } else if describe {
            // The resultant is a power of the minimal polynomial of the values.
            let graph = context.mul(&IntPoly::variable(1), &bottom)? - &top;
            let power = context.resultant(f, &graph, 0)?.rename(|_| 0);
            conjugates = real_roots(&power.square_free(self.budget)?.factors[0].0, self.budget)?;
        }
        let mut values = Vec::new();
        for root in roots {
            let bounds = root.enclose(&dense(f), [&dense(&top), &dense(&bottom)], self.budget)?;
            let overlapping: Vec<_> = conjugates
                .iter()
                .filter(|c| overlap(&c.bounds, &bounds))
                .collect();
            values.push(match overlapping[..] {
                [only] => only.clone(),
                _ => RealNumber {
                    bounds,
                    closed_form: None,
                    root_of: None,
                },
            });
        }
        Ok(values)
    }
}

fn overlap(a: &[BigRational; 2], b: &[BigRational; 2]) -> bool {
    a[0] <= b[1] && b[0] <= a[1]
}
