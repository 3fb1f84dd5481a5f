//! The equations of the curves that a pen draws, by resultants.
//!
//! A resultant vanishes wherever its two polynomials do, so one of its factors vanishes along each
//! arc. Only that factor is carried on, which keeps degrees low and extraneous curves out. The
//! polynomials are exact. A sample only says which factor its arc is on.

use porism_algebra::integral::{IntPoly, Integer};
use porism_algebra::{Stop, pairs};

use super::program::Node;
use super::sampling::Sample;
use super::symbolic::{FIRST, Symbolic, factors};

/// A sample, with the values of the variables there.
type Witness<'a> = (&'a Sample, Vec<f64>);

/// An irreducible polynomial, and the samples that are on it.
pub(super) struct Curve<'a> {
    /// In x and y.
    pub equation: IntPoly,
    /// The same, or if the figure has irrational constants, a factor that is written in those.
    pub shape: IntPoly,
    pub samples: Vec<&'a Sample>,
}

/// Irreducible polynomials that are all zero at some witnesses.
#[derive(Clone)]
struct System<'a> {
    polynomials: Vec<IntPoly>,
    witnesses: Vec<&'a Witness<'a>>,
}

/// Why there is no equation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum NoEquation {
    #[error(transparent)]
    Stopped(#[from] Stop),
    #[error("the resultants gave no equation in x and y")]
    Lost,
}

impl Symbolic<'_> {
    /// The curves on which the samples lie, each of which must be on an arc.
    pub fn curves<'s>(
        &mut self,
        pen: [Node; 2],
        samples: &'s [Sample],
    ) -> Result<Vec<Curve<'s>>, NoEquation> {
        if samples.is_empty() {
            return Ok(Vec::new());
        }
        let mut equations = Vec::new();
        for (axis, node) in pen.into_iter().enumerate() {
            let value = self.value(node)?;
            equations.push(IntPoly::variable(axis) * value.denominator() - value.numerator());
        }
        self.add_definitions(&mut equations, true);
        let point = |it: &Sample| self.point(it.at, &|node| it.values[node].value);
        let witnesses = Vec::from_iter(samples.iter().map(|it| (it, point(it))));
        let start = System {
            polynomials: Vec::new(),
            witnesses: witnesses.iter().collect(),
        };
        // The pen's own equations are in lowest terms and linear in x or y, and so irreducible.
        let definitions = equations.split_off(2);
        let start = System {
            polynomials: equations,
            ..start
        };
        let shapes = match self.eliminated(start.clone(), definitions.clone(), false, false) {
            Err(NoEquation::Lost) => self.eliminated(start, definitions, false, true),
            found => found,
        };
        let mut curves = Vec::new();
        for (shape, witnesses) in shapes? {
            let mut definitions = vec![shape.clone()];
            self.add_definitions(&mut definitions, false);
            let start = System {
                polynomials: vec![definitions.remove(0)],
                witnesses,
            };
            for (equation, witnesses) in self.eliminated(start, definitions, true, true)? {
                let is_lower = degree_in_plane(&shape) < equation.total_degree();
                // The samples outlive the witnesses that were made of them.
                let is_on = |it: &&Sample| witnesses.iter().any(|on| std::ptr::eq(on.0, *it));
                curves.push(Curve {
                    shape: if is_lower { &shape } else { &equation }.clone(),
                    equation,
                    samples: samples.iter().filter(is_on).collect(),
                });
            }
        }
        Ok(curves)
    }

    /// Adds the equations of the roots that the polynomials rest on: those that move, or the others.
    fn add_definitions(&self, polynomials: &mut Vec<IntPoly>, moving: bool) {
        for symbol in self.symbols.iter().rev().filter(|it| it.moves == moving) {
            if polynomials.iter().any(|f| f.degree(symbol.variable) > 0) {
                polynomials.extend(symbol.equation.clone());
            }
        }
    }

    /// Takes in the `pending` polynomials, and eliminates all that moves, or `wholly`, all but x and
    /// y. To be `thorough` is to take the resultant of every pair, and not only those with a pivot.
    fn eliminated<'a>(
        &self,
        start: System<'a>,
        pending: Vec<IntPoly>,
        wholly: bool,
        thorough: bool,
    ) -> Result<Vec<(IntPoly, Vec<&'a Witness<'a>>)>, NoEquation> {
        let goes = |v: &usize| *v >= FIRST && (wholly || !self.is_constant(*v));
        let (mut cases, mut found) = (vec![(start, pending)], Vec::new());
        while let Some((system, mut pending)) = cases.pop() {
            self.budget.check()?;
            let is_answer =
                |f: &&IntPoly| degree_in_plane(f) > 0 && !f.variables().iter().any(goes);
            if let Some(answer) = system.polynomials.iter().find(is_answer) {
                found.push((answer.clone(), system.witnesses));
            } else if let Some(f) = pending.pop() {
                let parts = self.split(system, &f)?;
                cases.extend(parts.into_iter().map(|part| (part, pending.clone())));
            } else {
                let (v, pivot) = cheapest(&system.polynomials, &goes).ok_or(NoEquation::Lost)?;
                let mut polynomials = system.polynomials;
                polynomials.swap(0, pivot);
                let (above, polynomials): (Vec<_>, _) =
                    polynomials.into_iter().partition(|f| f.degree(v) > 0);
                for (i, j) in pairs(above.len()).filter(|pair| thorough || pair.0 == 0) {
                    let resultant = above[i].resultant(&above[j], v, &self.budget)?;
                    pending.extend(self.reduced([resultant], &|it| !it.moves && !wholly)?);
                }
                cases.push((
                    System {
                        polynomials,
                        ..system
                    },
                    pending,
                ));
            }
        }
        Ok(found)
    }

    /// The system with one factor of `f` more, for each factor that some witness is on.
    fn split<'a>(&self, system: System<'a>, f: &IntPoly) -> Result<Vec<System<'a>>, Stop> {
        let factors = factors(f, &self.budget)?;
        if factors.is_empty() {
            return Ok(vec![system]);
        }
        let mut shares = vec![Vec::new(); factors.len()];
        for witness in system.witnesses {
            shares[vanishing(&factors, &witness.1)].push(witness);
        }
        let cases = factors
            .into_iter()
            .zip(shares)
            .filter(|it| !it.1.is_empty());
        let with = |(factor, witnesses)| {
            let mut polynomials = system.polynomials.clone();
            if !polynomials.contains(&factor) {
                polynomials.push(factor);
            }
            System {
                polynomials,
                witnesses,
            }
        };
        Ok(cases.map(with).collect())
    }
}

/// The degree in x and y together.
pub(super) fn degree_in_plane(f: &IntPoly) -> u32 {
    let degrees = f
        .terms()
        .map(|(exponents, _)| exponents.iter().take(FIRST).sum());
    degrees.max().unwrap_or(0)
}

/// The variable and the pivot whose resultants with the others promise to be smallest.
fn cheapest(polynomials: &[IntPoly], goes: &dyn Fn(&usize) -> bool) -> Option<(usize, usize)> {
    let cost = |&(v, pivot): &(usize, usize)| -> u32 {
        let f = &polynomials[pivot];
        let others = polynomials.iter().enumerate();
        let others = others.filter(|&(i, g)| i != pivot && g.degree(v) > 0);
        let rest = |f: &IntPoly| {
            f.coefficients(v)
                .iter()
                .map(IntPoly::total_degree)
                .max()
                .unwrap_or(0)
        };
        let degree = |(_, g): (_, &IntPoly)| f.degree(v) * rest(g) + g.degree(v) * rest(f);
        f.degree(v) * others.map(degree).sum::<u32>()
    };
    let choices = polynomials.iter().enumerate().flat_map(|(pivot, f)| {
        let variables = f.variables().into_iter().rev().filter(goes);
        variables.map(move |v| (v, pivot))
    });
    choices.min_by_key(cost)
}

/// Which of some polynomials is zero at a point, given that one is.
fn vanishing(factors: &[IntPoly], point: &[f64]) -> usize {
    let is_clear = |f: &IntPoly| f.evaluate_f64(point).abs() > 1e-7 * f.size_of_terms(point);
    let mut suspects = Vec::from_iter((0..factors.len()).filter(|&i| !is_clear(&factors[i])));
    if let [only] = suspects[..] {
        return only;
    }
    if suspects.is_empty() {
        suspects.extend(0..factors.len());
    }
    // Far from the origin, terms cancel beyond the reach of floating point. So work exactly, and
    // take the factor that grows most on a small step aside.
    let step = |(x, i): (&f64, i32)| x + 1e-7 * (1.0 + x.abs()) * f64::from(i).sqrt();
    let aside = Vec::from_iter(point.iter().zip(2..).map(step));
    let growth = |&i: &usize| size_at(&factors[i], &aside) - size_at(&factors[i], point);
    suspects.into_iter().max_by_key(growth).unwrap_or(0)
}

/// The binary logarithm of |f| at a point, up to a constant that depends only on f.
fn size_at(f: &IntPoly, point: &[f64]) -> i64 {
    const BITS: u32 = 60;
    let whole = |x: &f64| Integer::from((x * f64::from(BITS).exp2()) as i128);
    let (point, degree) = (Vec::from_iter(point.iter().map(whole)), f.total_degree());
    let mut sum = Integer::ZERO;
    for (exponents, c) in f.terms() {
        let missing = degree - exponents.iter().sum::<u32>();
        let powers = point.iter().zip(exponents.iter()).map(|(x, &n)| x.pow(n));
        sum = sum + powers.fold(c.shifted_left(u64::from(BITS * missing)), |a, b| a * b);
    }
    sum.bits() as i64
}
