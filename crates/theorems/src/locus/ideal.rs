//! The ideal from which a textbook would eliminate: one to watch, and to hand to other systems.
//!
//! It is written from the figure's plain equations, and shares nothing with the program that finds
//! the answer. Its elimination ideal vanishes on every component, and may vanish on more.

use num_rational::BigRational;
use porism_algebra::integral::{IntPoly, Integer};
use porism_algebra::{Budget, Domain, Order, Polynomial, Ring, Role, Stop};
use porism_geometry::{Evaluation, Figure, Flattener, Id, Mechanism, Num, Tracer, Vector, unknown};

use super::symbolic::factors;
use super::written::{COORDINATE, written};

/// In a ring whose order eliminates all but its last two variables, x and y.
#[derive(Clone, Debug)]
pub struct LocusIdeal {
    pub ring: Ring,
    pub generators: Vec<Polynomial>,
}

/// Polynomials in the variables of an evaluation, and then x and y.
struct System<'a> {
    figure: &'a Figure,
    evaluation: &'a Evaluation,
    equations: Vec<IntPoly>,
    /// What is not zero in a figure that is not degenerate.
    nonzero: Vec<IntPoly>,
    /// The equation of a moving curve.
    curve: Vec<IntPoly>,
    budget: &'a Budget,
}

/// There is none where a sliding point is held, or for an envelope of more than one parameter.
pub fn ideal(figure: &Figure, tracer: Tracer, budget: &Budget) -> Result<Option<LocusIdeal>, Stop> {
    let mechanism = figure.mechanism(tracer);
    let is_held = |id: &Id| figure.is_movable(*id) && !mechanism.movers.contains(id);
    if (mechanism.objects.iter()).any(|id| is_held(id) && !figure.is_free(*id)) {
        return Ok(None);
    }
    let evaluation = figure.sketch(&mechanism.objects, &figure.held_layout());
    let mut system = System::of(figure, &evaluation, &mechanism, tracer.subject, budget)?;
    for (v, variable) in evaluation.plane.variables.iter().enumerate() {
        if is_held(&variable.owner) {
            let at: BigRational = written(variable.drawn, COORDINATE);
            system.put(
                v,
                &IntPoly::constant(at.numer().clone()),
                &at.denom().clone().into(),
            );
        }
    }
    system.simplify(&mechanism)?;
    if let Some(curve) = system.curve.pop() {
        let Some(jacobian) = system.jacobian(&curve)? else {
            return Ok(None);
        };
        system.equations.extend([curve, jacobian]);
    }
    system.saturate()?;
    Ok(Some(system.in_ring(&system.equations)))
}

impl<'a> System<'a> {
    fn of(
        figure: &'a Figure,
        evaluation: &'a Evaluation,
        mechanism: &Mechanism,
        subject: Id,
        budget: &'a Budget,
    ) -> Result<Self, Stop> {
        let plane = &evaluation.plane;
        let [x, y] = [0, 1].map(|axis| unknown(plane.variables.len() + axis));
        let mut flattener = Flattener::new((), None, budget);
        let mut zero = Vec::from_iter(plane.steps.iter().flat_map(|it| it.equations.formulas()));
        let mut nonzero = Vec::from_iter(plane.requirements.iter().map(|it| it.parts.clone()));
        for &(id, holds) in &mechanism.relations {
            match (holds, evaluation.relation(id)) {
                (true, relation) => zero.extend(relation.zero.iter().cloned()),
                (false, relation) if relation.exact => nonzero.push(relation.zero.clone()),
                _ => {}
            }
        }
        let mut curve = Vec::new();
        if let Some([a, b, c, d, e, f]) = evaluation.coefficients(subject) {
            curve.push((a * &x + b * &y + d) * &x + (c * &y + e) * &y + f);
        } else {
            let Vector { x: u, y: v } = &evaluation.point(subject).at;
            zero.extend([x - u, y - v]);
        }
        let mut flat = |all: &[Num]| -> Result<Vec<_>, Stop> {
            all.iter().map(|it| flattener.polynomial(it)).collect()
        };
        let (equations, curve) = (flat(&zero)?, flat(&curve)?);
        let nonzero = nonzero.iter().map(|parts| flattener.not_all_zero(parts));
        Ok(Self {
            figure,
            evaluation,
            equations,
            nonzero: nonzero.collect::<Result<_, _>>()?,
            curve,
            budget,
        })
    }

    /// The variable x, which y follows. The next is for saturating.
    fn x(&self) -> usize {
        self.evaluation.plane.variables.len()
    }

    /// Puts a fraction in place of a variable everywhere, and clears denominators.
    fn put(&mut self, v: usize, numerator: &IntPoly, denominator: &Integer) {
        let all = (self.equations.iter_mut())
            .chain(&mut self.nonzero)
            .chain(&mut self.curve);
        for f in all.filter(|f| f.degree(v) > 0) {
            let mut sum = IntPoly::zero();
            for (c, power) in f.coefficients(v).iter().rev().zip(0..) {
                sum = sum * numerator + c.scale(&denominator.pow(power));
            }
            *f = sum.primitive().1;
        }
        self.equations.retain(|f| !f.is_zero());
    }

    /// Works out what is at rest, and calls the subject's own coordinates x and y.
    fn simplify(&mut self, mechanism: &Mechanism) -> Result<(), Stop> {
        let (variables, x) = (&self.evaluation.plane.variables, self.x());
        let rests = Vec::from_iter(variables.iter().map(|variable| {
            let ancestry = self.figure.ancestry([variable.owner]);
            !mechanism.movers.iter().any(|id| ancestry.contains(id))
        }));
        let drawn = Vec::from_iter(variables.iter().map(|it| it.drawn));
        loop {
            self.budget.check()?;
            for f in &mut self.equations {
                if let [v] = f.variables()[..]
                    && v < x
                    && (rests[v] || variables[v].role == Role::Radical)
                {
                    let size = |f: &IntPoly| {
                        f.evaluate_f64(&drawn).abs() / f.size_of_terms(&drawn).max(1.0)
                    };
                    let parts = factors(f, self.budget)?.into_iter();
                    *f = parts
                        .min_by(|f, g| size(f).total_cmp(&size(g)))
                        .unwrap_or_else(|| f.clone());
                }
            }
            let solved = self.equations.iter().find_map(|f| {
                let used = f.variables();
                let is_at_rest = used.iter().all(|&v| v < x && rests[v]);
                let is_renaming = f.len() == 2 && f.total_degree() == 1 && used.last() >= Some(&x);
                let is_plain = used.len() == 1 || is_at_rest || is_renaming;
                let is_linear =
                    |v: &usize| *v < x && f.degree(*v) == 1 && f.derivative(*v).is_constant();
                let v = used
                    .into_iter()
                    .rev()
                    .find(is_linear)
                    .filter(|_| is_plain)?;
                Some((v, f.coefficients(v)))
            });
            let Some((v, coefficients)) = solved else {
                return Ok(());
            };
            self.put(v, &-&coefficients[0], coefficients[1].leading_coefficient());
        }
    }

    /// The variables of some polynomials, other than x and y.
    fn hidden<'f>(&self, all: impl Iterator<Item = &'f IntPoly>) -> Vec<usize> {
        let mut used = Vec::from_iter(all.flat_map(IntPoly::variables));
        used.retain(|v| !(self.x()..self.x() + 2).contains(v));
        used.sort_unstable();
        used.dedup();
        used
    }

    /// Zero where the curve is stationary as the figure moves. Bareiss's elimination finds it.
    fn jacobian(&self, curve: &IntPoly) -> Result<Option<IntPoly>, Stop> {
        let all = || self.equations.iter().chain([curve]);
        let variables = self.hidden(all());
        let row = |f: &IntPoly| Vec::from_iter(variables.iter().map(|&v| f.derivative(v)));
        let (mut rows, mut last) = (Vec::from_iter(all().map(row)), IntPoly::one());
        if rows.len() != variables.len() {
            return Ok(None);
        }
        for column in 0..variables.len() {
            let Some(found) = rows.iter().position(|row| !row[column].is_zero()) else {
                return Ok(None);
            };
            let pivot = rows.remove(found);
            for row in &mut rows {
                for i in column + 1..variables.len() {
                    let minor = row[i].mul_within(&pivot[column], self.budget)?
                        - pivot[i].mul_within(&row[column], self.budget)?;
                    row[i] = minor.div_exact(&last, self.budget)?.unwrap_or(minor);
                }
            }
            last = pivot[column].clone();
        }
        Ok(Some(last.primitive().1))
    }

    /// Adds 1 − z·h (Rabinowitsch), where h has each factor that the equations let be zero.
    fn saturate(&mut self) -> Result<(), Stop> {
        let (mut seen, mut product) = (Vec::new(), IntPoly::one());
        for f in &self.nonzero {
            for factor in factors(f, self.budget)? {
                if seen.contains(&factor) {
                    continue;
                }
                seen.push(factor.clone());
                let both = [&self.equations[..], std::slice::from_ref(&factor)].concat();
                let LocusIdeal { ring, generators } = self.in_ring(&both);
                let plain = ring.with_order(Order::Grevlex);
                let generators =
                    Vec::from_iter(generators.iter().filter_map(|f| plain.import(&ring, f)));
                let basis = plain.groebner(&generators, self.budget)?.polynomials;
                if !basis.first().is_some_and(Polynomial::is_one) {
                    product = product.mul_within(&factor, self.budget)?;
                }
            }
        }
        if !product.is_one() {
            (self.equations).push(IntPoly::variable(self.x() + 2) * product - IntPoly::one());
        }
        Ok(())
    }

    fn in_ring(&self, polynomials: &[IntPoly]) -> LocusIdeal {
        let mut variables = self.hidden(polynomials.iter());
        variables.reverse();
        let mut count = 0;
        let mut names = Vec::from_iter(variables.iter().map(|&v| {
            if v > self.x() {
                return "z".to_owned();
            }
            self.coordinate_name(v).unwrap_or_else(|| {
                count += 1;
                format!("w{count}")
            })
        }));
        names.extend(["x", "y"].map(str::to_owned));
        variables.extend([self.x(), self.x() + 1]);
        let order = Order::elimination(names.len() - 2, names.len());
        let ring = Ring::new(Domain::Rationals, names, order);
        let place = |v| variables.iter().position(|&own| own == v).unwrap_or(0);
        let generators = polynomials
            .iter()
            .map(|f| ring.from_integral(&f.rename(place)));
        LocusIdeal {
            generators: generators.collect(),
            ring,
        }
    }

    fn coordinate_name(&self, v: usize) -> Option<String> {
        let (point, axis) = self.evaluation.coordinate(v)?;
        let is_plain = |name: &&str| name.chars().all(|c| c.is_ascii_alphanumeric());
        let name = self.figure.name(point).filter(is_plain)?;
        Some(format!("{}_{name}", ['x', 'y'][axis]))
    }
}
