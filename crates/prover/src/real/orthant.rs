//! Changes of variable that make the region an orthant, where every variable is positive and a
//! polynomial's sign can often be read off its coefficients.

use std::collections::BTreeSet;

use porism_algebra::Signs;
use porism_algebra::integral::IntPoly;

use super::evidence::{is_indefinite, is_strict};
use super::halt::Outcome;

use super::search::{Move, Search};
use super::system::{Condition, System, Weight};
use super::table::Poly;

/// A longer condition is not used to change a variable, as that would swell all the others.
const LONGEST_BOUND: usize = 24;

/// What a condition that is linear in a variable says of it. The first kind is the best to use.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Bound {
    /// It has no sign yet, or the bound is beyond zero: x = bound ± t.
    Only,
    /// It lies between zero and the bound: x = bound·t/(1 + t).
    Far,
}

impl Search<'_> {
    /// The inequalities, each as what it says is not negative.
    fn inequalities(&self, system: &System) -> Vec<(Condition, IntPoly)> {
        let oriented = |condition: Condition| {
            let (f, signs) = (
                &*self.known.table[condition.poly],
                self.known.signs(condition.poly),
            );
            let is_inequality = !is_indefinite(signs) && signs != Signs::ZERO;
            let is_short = f.len() <= LONGEST_BOUND;
            (is_inequality && is_short).then(|| match signs.meets(Signs::POSITIVE) {
                true => (condition, f.clone()),
                false => (condition, -f),
            })
        };
        self.known
            .active(system)
            .into_iter()
            .rev()
            .filter_map(oriented)
            .collect()
    }

    /// Makes new variables of n linear forms in the same n variables. For the three triangle
    /// inequalities, with each form halved, this is Ravi's substitution: a = y + z, and so on.
    pub(super) fn straighten_cone(&mut self, system: &mut System) -> Outcome<Option<Move>> {
        let mut forms = self.inequalities(system);
        forms.retain(|(_, f)| {
            f.total_degree() == 1 && f.len() == f.variables().len() && !system.has_roots(f)
        });
        let alike = |f: &IntPoly| {
            Vec::from_iter(forms.iter().filter(|(_, g)| g.variables() == f.variables()))
        };
        let mut cones = forms.iter().map(|(_, f)| alike(f));
        let Some(cone) = cones.find(|cone| cone.len() > 2 && cone.len() == cone[0].1.len()) else {
            return Ok(None);
        };
        let mut old = BTreeSet::from_iter(cone[0].1.variables());
        let mut cone = Vec::from_iter(cone.into_iter().cloned());
        // The variable that is taken away in a form gives it its place: x stands opposite a.
        let subtracted = |f: &IntPoly| {
            let is_subtracted = |&v: &usize| f.derivative(v).leading_coefficient().is_negative();
            Some(
                self.known.variables[f.variables().into_iter().find(is_subtracted)?]
                    .1
                    .clone(),
            )
        };
        cone.sort_by_key(|(_, f)| subtracted(f).map(|name| (name.len(), name)));
        let mut equations = Vec::new();
        for (_, f) in &cone {
            equations.push(
                self.known
                    .introduce(&["x", "y", "z"], f, &IntPoly::constant(2))?
                    .1,
            );
        }
        for equation in equations {
            let equation = self.known.rewrite(system, equation)?;
            let is_left = |&v: &usize| self.known.table[equation].degree(v) > 0;
            match old.iter().copied().find(is_left) {
                Some(variable) => {
                    old.remove(&variable);
                    self.known.substitute(system, equation, variable);
                }
                None => system.add(equation, cone[0].0.weight),
            }
        }
        Ok(Some(Move::Made))
    }

    /// Makes a new variable of the room that one inequality leaves a variable.
    pub(super) fn straighten_bound(&mut self, system: &mut System) -> Outcome<Option<Move>> {
        let mut found = Vec::new();
        for (condition, f) in self.inequalities(system) {
            // Roots are squared away from the claim, and not spread through everything else.
            if condition.weight == Weight::Claim && system.has_roots(&f) {
                continue;
            }
            for variable in f.variables() {
                if let Some((bound, slope)) = self.bound(system, condition.poly, &f, variable)? {
                    let rank = (
                        condition.weight,
                        bound,
                        f.len(),
                        slope.len(),
                        std::cmp::Reverse(variable),
                    );
                    found.push((rank, condition, f.clone(), slope));
                }
            }
        }
        let best = found.into_iter().min_by_key(|(rank, ..)| *rank);
        let Some(((_, bound, .., std::cmp::Reverse(variable)), condition, f, slope)) = best else {
            return Ok(None);
        };
        let (_, equation) = match bound {
            Bound::Only => self.known.introduce(&[], &f, &slope)?,
            Bound::Far if !is_strict(self.known.signs(condition.poly)) => {
                return Ok(Some(Move::Split(condition, Signs::ZERO)));
            }
            Bound::Far => {
                let mut size = &slope * IntPoly::variable(variable);
                if self.known.assess(&size)?.meets(Signs::NEGATIVE) {
                    size = -size;
                }
                self.known.introduce(&[], &size, &f)?
            }
        };
        if !self.known.has_nonzero_lead(equation, variable)? {
            return Ok(None);
        }
        self.known.substitute(system, equation, variable);
        Ok(Some(Move::Made))
    }

    /// How `f`, which is not negative, bounds a variable, and the size of its slope in that.
    fn bound(
        &mut self,
        system: &System,
        poly: Poly,
        f: &IntPoly,
        variable: usize,
    ) -> Outcome<Option<(Bound, IntPoly)>> {
        if f.degree(variable) != 1 || f.len() == 1 || !self.known.can_define(system, poly, variable)
        {
            return Ok(None);
        }
        let [rest, slope] = &f.coefficients(variable)[..] else {
            return Ok(None);
        };
        // A cell stays a simplex only under the linear cuts that subdivision makes.
        if system.cuts > 0 && f.len() > 2 {
            return Ok(None);
        }
        let (rising, own) = (
            self.known.assess(slope)?,
            self.known.signs_of_variable(variable),
        );
        if !is_strict(rising) {
            return Ok(None);
        }
        let size = if rising == Signs::POSITIVE {
            slope.clone()
        } else {
            -slope
        };
        let bound = match own * rising {
            signs if is_indefinite(signs) => Some(Bound::Only),
            signs if signs.meets(Signs::NEGATIVE) => Some(Bound::Far),
            _ => (!self.known.assess(rest)?.meets(Signs::POSITIVE)).then_some(Bound::Only),
        };
        Ok(bound.map(|bound| (bound, size)))
    }
}
