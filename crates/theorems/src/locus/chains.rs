//! Splits the solutions of a machine's equations into families.
//!
//! Roots are eliminated first, then parameters, the last first. Each factor of a pivot is a case of
//! its own, as in Wu's zero decomposition. Resultants only lose information, so a family may have
//! positions that are no figures. The machine's checks find those out.

use porism_algebra::Stop;
use porism_algebra::integral::IntPoly;

use super::family::Family;
use super::program::{Branch, Node};
use super::symbolic::{FIRST, Symbol, Symbolic, factors};

/// The most families that are followed up.
const MOST_FAMILIES: usize = 256;

/// For some parameters, the irreducible equation that ties each to earlier ones.
pub(super) type Chain = Vec<(usize, IntPoly)>;

impl<'a> Symbolic<'a> {
    /// Chains whose zeros include all the common zeros of these numbers.
    pub fn chains(&mut self, equations: &[Node]) -> Result<Vec<Chain>, Stop> {
        let mut system = Vec::new();
        for &node in equations {
            system.push(self.value(node)?.numerator().clone());
        }
        let mut symbols = Vec::from_iter(self.symbols.iter().filter(|it| it.moves).cloned());
        symbols.sort_by_key(|it| it.equation.is_some());
        let mut found = Vec::new();
        self.descend(&symbols, system, Chain::new(), &mut found)?;
        Ok(found)
    }

    fn descend(
        &self,
        symbols: &[Symbol],
        mut system: Vec<IntPoly>,
        chain: Chain,
        found: &mut Vec<Chain>,
    ) -> Result<(), Stop> {
        self.budget.check()?;
        system.retain(|f| !f.is_zero());
        if system.iter().any(|f| self.is_nonzero_constant(f)) {
            return Ok(());
        }
        let Some((symbol, earlier)) = symbols.split_last() else {
            if !found.contains(&chain) {
                found.push(chain);
            }
            return (found.len() <= MOST_FAMILIES)
                .then_some(())
                .ok_or(Stop::Memory);
        };
        let v = symbol.variable;
        let holders = (0..system.len()).filter(|&i| system[i].degree(v) > 0);
        let Some(lowest) = holders.min_by_key(|&i| (system[i].degree(v), system[i].len())) else {
            return self.descend(earlier, system, chain, found);
        };
        let pivot = (symbol.equation.clone()).unwrap_or_else(|| system.swap_remove(lowest));
        for factor in factors(&pivot, &self.budget)? {
            let (mut rest, mut chain) = (system.clone(), chain.clone());
            if factor.degree(v) == 0 {
                rest.push(factor);
                self.descend(symbols, rest, chain, found)?;
                continue;
            }
            for f in rest.iter_mut().filter(|f| f.degree(v) > 0) {
                [*f] = self.reduced([f.resultant(&factor, v, &self.budget)?], &|it| !it.moves)?;
            }
            if symbol.equation.is_none() {
                chain.push((v, factor));
            }
            self.descend(earlier, rest, chain, found)?;
        }
        Ok(())
    }

    fn is_nonzero_constant(&self, f: &IntPoly) -> bool {
        f.variables().into_iter().all(|v| self.is_constant(v))
            && (self.family.program.at_rest(self.number(f).node)).is_none_or(|it| !it.looks_zero())
    }

    /// The family in which each parameter of the chain is a root of its equation.
    pub fn along(&self, chain: &Chain) -> Family<'a> {
        let mut family = self.family.clone();
        for (v, f) in chain {
            let program = family.program;
            let coefficients = f.coefficients(*v);
            let mut numbers = Vec::from_iter(coefficients.iter().map(|c| self.number(c)));
            // Every real root counts, even if the equation is at rest.
            numbers[0] = program.alias(numbers[0]);
            let root = program.root(&numbers, Branch::Any, 0.0);
            family.bind(self.symbols[v - FIRST].node, root);
        }
        family
    }
}
