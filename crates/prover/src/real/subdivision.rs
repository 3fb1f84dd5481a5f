//! Cuts the orthant into cells, until in each the coefficients of some condition show it to fail.
//!
//! A cut asks which of two variables is the larger, and their difference then takes its place. This
//! is Yang Lu's successive difference substitution, taken one pair at a time. A zero with rational
//! coordinates becomes a corner after finitely many cuts, so sharp inequalities are within reach.

use porism_algebra::Signs;
use porism_algebra::integral::{IntPoly, Integer};
use rustc_hash::FxHashMap;

use super::evidence::is_indefinite;
use super::halt::{Halt, Outcome};
use super::inference::sign_of;
use super::numeric::Gradings;
use super::search::{Ending, Search};
use super::system::{Condition, Definition, System, Weight};

/// The cut between a variable and a power of another, or 1.
#[derive(Clone, Copy)]
struct Cut {
    variable: usize,
    against: Option<(usize, u32)>,
}

impl Cut {
    fn difference(self) -> IntPoly {
        let against = |(other, power)| IntPoly::variable(other).pow(power);
        IntPoly::variable(self.variable) - self.against.map_or_else(IntPoly::one, against)
    }

    /// How much it promises. A term of the wrong sign can be absorbed if it lies between two terms
    /// of the right one in the direction of the cut, as −xy lies between x² and y².
    fn promise(self, f: &IntPoly, right: Signs) -> f64 {
        let mut lines: FxHashMap<Vec<u32>, Vec<(u32, bool)>> = FxHashMap::default();
        for (exponents, c) in f.terms() {
            let (mut line, along) = (exponents.to_vec(), exponents[self.variable]);
            line[self.variable] = 0;
            if let Some((other, power)) = self.against {
                line[other] += power * along;
            }
            lines
                .entry(line)
                .or_default()
                .push((along, sign_of(c) == right));
        }
        let promise = |line: &Vec<(u32, bool)>| {
            let good = || {
                line.iter()
                    .filter(|(_, is_right)| *is_right)
                    .map(|(along, _)| along)
            };
            let worth = |(along, _): &(u32, bool)| match (
                good().any(|own| own < along),
                good().any(|own| own > along),
            ) {
                (true, true) => 1.0,
                (false, false) => 0.0,
                _ => 0.125,
            };
            line.iter()
                .filter(|(_, is_right)| !is_right)
                .map(worth)
                .sum::<f64>()
        };
        lines.values().map(promise).sum()
    }
}

impl Search<'_> {
    /// Goes on with conditions that have no square roots.
    pub(super) fn subdivide(&mut self, mut system: System) -> Ending {
        let active = self.known.active(&system);
        let polys = Vec::from_iter(active.iter().map(|own| self.known.table[own.poly].clone()));
        let Some((target, right)) = self.target(&system, &active)? else {
            self.try_centre(&system)?;
            return Err(Halt::Stuck);
        };
        let f = self.known.table[target.poly].clone();
        let is_even = |&variable: &usize| {
            let mut terms = polys.iter().flat_map(|f| f.terms());
            terms.all(|(exponents, _)| exponents.get(variable).is_none_or(|n| n % 2 == 0))
        };
        if system.cuts == 0
            && let Some(variable) = f.variables().into_iter().find(is_even)
        {
            let square = IntPoly::variable(variable).pow(2);
            // The new variable takes its sign from this.
            self.known.assess(&square)?;
            let equation = self.known.introduce(&[], &square, &IntPoly::one())?.1;
            system.eliminated.push(Definition {
                variable,
                equation,
                is_total: false,
            });
            return self.refute(system);
        }
        for variable in f.variables() {
            let (x, signs) = (
                IntPoly::variable(variable),
                self.known.signs_of_variable(variable),
            );
            if is_indefinite(signs) {
                let (poly, weight) = (self.known.variables[variable].0, Weight::Hypothesis);
                system.cuts += 1;
                return self.split(&system, Condition { poly, weight }, Signs::NOT_NEGATIVE);
            }
            if signs.meets(Signs::NEGATIVE) {
                let equation = self.known.introduce(&[], &-x, &IntPoly::one())?.1;
                self.known.substitute(&mut system, equation, variable);
                system.cuts += 1;
                return self.refute(system);
            }
        }
        let cuts = Self::cuts(&f, &Gradings::of([&*f].into_iter()));
        self.spend((cuts.len() * f.len()) as u64)?;
        // Among equals, each takes its turn.
        let turn = system.cuts as usize % cuts.len().max(1);
        let promises = cuts[turn..]
            .iter()
            .chain(&cuts[..turn])
            .map(|&cut| (cut.promise(&f, right), cut));
        let best = promises.max_by(|(p, _), (q, _)| p.total_cmp(q));
        let Some((_, cut)) = best.filter(|_| system.cuts < self.effort.cuts) else {
            return Err(Halt::Stuck);
        };
        system.cuts += 1;
        let (poly, signs) = self.oriented(&cut.difference(), Signs::NOT_NEGATIVE);
        let weight = Weight::Hypothesis;
        self.split(&system, Condition { poly, weight }, signs)
    }

    /// Of the conditions that fail at the centre of the cell, the one that is nearest to failing
    /// all over it, and the sign that its coefficients would then have.
    fn target(
        &mut self,
        system: &System,
        active: &[Condition],
    ) -> Outcome<Option<(Condition, Signs)>> {
        let centre = Vec::from_iter(self.centre().into_iter().map(Integer::from));
        let mut best = None;
        for &condition in active {
            let (f, allowed) = (
                self.known.table[condition.poly].clone(),
                self.known.signs(condition.poly),
            );
            self.spend(f.len() as u64)?;
            let at_centre = sign_of(&f.evaluate(&centre));
            let right = match (at_centre, allowed) {
                (Signs::ZERO, Signs::ZERO | Signs::NONZERO) => sign_of(f.leading_coefficient()),
                (Signs::ZERO, _) => -allowed & Signs::NONZERO,
                _ => at_centre,
            };
            let is_wrong =
                |(m, c): &(&[u32], &Integer)| self.known.signs_of_term(m, c).meets(-right);
            let wrong = f.terms().filter(is_wrong).count() as f64 / f.len() as f64;
            // An equation that holds at the centre may still hold nowhere else.
            let is_candidate = !at_centre.within(allowed) || allowed == Signs::ZERO;
            if is_candidate && !system.has_roots(&f) && best.is_none_or(|(least, _)| wrong < least)
            {
                best = Some((wrong, (condition, right)));
            }
        }
        Ok(best.map(|(_, target)| target))
    }

    /// Every variable is 1, or −1 if it cannot be positive.
    pub(super) fn centre(&self) -> Vec<i64> {
        let is_positive = |v| self.known.signs_of_variable(v).meets(Signs::POSITIVE);
        (0..self.known.variables.len())
            .map(|v| if is_positive(v) { 1 } else { -1 })
            .collect()
    }

    /// The cuts that respect the polynomial's symmetries under scaling.
    fn cuts(f: &IntPoly, gradings: &Gradings) -> Vec<Cut> {
        let (mut cuts, mut variables) = (Vec::new(), f.variables());
        variables.retain(|&v| f.terms().any(|(m, _)| m[v] != f.degree(v)));
        for &variable in &variables {
            let weights = gradings.weights(variable);
            let is_pure = weights.iter().all(|&weight| weight == 0);
            cuts.extend(is_pure.then_some(Cut {
                variable,
                against: None,
            }));
            for (&other, power) in variables.iter().flat_map(|other| [(other, 1), (other, 2)]) {
                let scaled = gradings
                    .weights(other)
                    .into_iter()
                    .map(|weight| weight * i64::from(power));
                if scaled.eq(weights.iter().copied())
                    && if power == 1 {
                        other < variable
                    } else {
                        !is_pure
                    }
                {
                    let against = Some((other, power));
                    cuts.push(Cut { variable, against });
                }
            }
        }
        cuts
    }
}
