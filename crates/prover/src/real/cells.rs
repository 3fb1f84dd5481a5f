//! The last resort: a cylindrical algebraic decomposition of what is left.

use std::collections::BTreeSet;

use num_rational::BigRational;
use num_traits::One;
use porism_algebra::Signs;
use porism_algebra::integral::IntPoly;
use porism_ideals::{AlgebraicPoint, find_solution};

use super::halt::Halt;

use super::numeric::Gradings;
use super::search::{Ending, Search};
use super::system::System;
use super::table::Poly;

/// With more variables than this, a decomposition is hopeless.
const MOST_VARIABLES: usize = 4;

/// Conditions with as few variables as scaling allows.
pub(super) struct Scaled {
    /// The polynomials that they come from.
    pub premises: Vec<Poly>,
    pub conditions: Vec<(IntPoly, Signs)>,
    /// The variables that have been set to 1, and those that are left.
    pub units: Vec<usize>,
    pub variables: Vec<usize>,
}

impl Search<'_> {
    /// Some conditions with the signs of their variables. The variable `kept` is never scaled.
    pub(super) fn scaled(&self, mut premises: Vec<Poly>, kept: Option<usize>) -> Scaled {
        let (known, table) = (&self.known, &self.known.table);
        let mut variables =
            BTreeSet::from_iter(premises.iter().flat_map(|&poly| table[poly].variables()));
        let signed = variables.iter().map(|&v| known.variables[v].0);
        premises.extend(signed.filter(|&poly| known.signs(poly) != Signs::ANY));
        let anchor = kept.map(|variable| IntPoly::variable(variable) + IntPoly::one());
        let positive = variables
            .iter()
            .copied()
            .filter(|&v| known.signs_of_variable(v) == Signs::POSITIVE);
        let units =
            Gradings::of(premises.iter().map(|&poly| &*table[poly]).chain(&anchor)).units(positive);
        variables.retain(|variable| !units.contains(variable));
        let at_one = |&poly: &Poly| {
            let f = (units.iter()).fold((*table[poly]).clone(), |f, &v| {
                f.substitute(v, &IntPoly::one())
            });
            (f, known.signs(poly))
        };
        Scaled {
            conditions: premises.iter().map(at_one).collect(),
            variables: variables.into_iter().collect(),
            premises,
            units,
        }
    }

    /// Decides conditions that have no square roots. Those that are aside are left out at first,
    /// and brought in if the solution that is found breaks one.
    pub(super) fn decompose(&mut self, system: &System) -> Ending {
        let active = Vec::from_iter(self.known.active(system).iter().map(|own| own.poly));
        let mut all = Vec::from_iter(system.conditions.iter().map(|own| own.poly));
        all.retain(|&poly| {
            !self.known.table[poly]
                .variables()
                .into_iter()
                .any(|v| system.is_eliminated(v))
        });
        let is_wider = all.len() > active.len();
        for premises in [active].into_iter().chain(is_wider.then_some(all)) {
            let scaled = self.scaled(premises, None);
            if scaled.variables.len() > MOST_VARIABLES || self.effort.cells == 0 || self.is_relaxed
            {
                break;
            }
            let found = find_solution(
                &scaled.conditions,
                &self.known.budget.with_polls(self.effort.cells),
            );
            match found {
                Ok(None) => return Err(self.known.by_cells(&scaled.premises)),
                Ok(Some(point)) => {
                    let with_unit = |point: AlgebraicPoint, &v: &usize| {
                        point.with_rational(v, BigRational::one())
                    };
                    let mut given = [&scaled.units[..], &scaled.variables].concat();
                    let point = scaled.units.iter().fold(point, with_unit);
                    given.retain(|&variable| point.to_f64(variable).is_some());
                    self.try_point(system, point, &given)?;
                }
                Err(_) => {
                    self.spend_polls(self.effort.cells)?;
                    break;
                }
            }
        }
        Err(Halt::Stuck)
    }
}
