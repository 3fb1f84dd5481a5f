//! Makes two square roots the free variables, as the sides of a triangle are for its shape.

use porism_algebra::integral::IntPoly;
use porism_algebra::{Signs, pairs};

use super::halt::Outcome;
use super::inference::Shape;
use super::search::{Move, Opening, Search};
use super::system::{Condition, Definition, System, Weight};
use super::table::lead;

/// Two roots, and a combination of their equations that has lost the variable `square`.
struct Exchange {
    roots: [Definition; 2],
    difference: IntPoly,
    linear: usize,
    square: usize,
}

impl Search<'_> {
    /// Two distances from one point, b² = u² + v² and a² = (u − c)² + v², differ by what is linear
    /// in u. So a and b can be the free variables, with u a fraction and v a square root. For a
    /// triangle, what comes under that root is Heron's product.
    pub(super) fn free_two_roots(&mut self, system: &mut System) -> Outcome<Option<Move>> {
        if self.opening != Opening::Lengths || system.has_lengths {
            return Ok(None);
        }
        let mut best = None;
        for (i, j) in pairs(system.roots.len()) {
            let found = self.exchange(system, [system.roots[i], system.roots[j]]);
            best = best.into_iter().chain(found).min_by_key(|(rank, _)| *rank);
        }
        let Some((_, exchange)) = best else {
            return Ok(None);
        };
        let Exchange {
            roots,
            difference,
            linear,
            square,
        } = exchange;
        let [f, g] = roots.map(|root| self.known.table[root.equation].clone());
        let equation = self.known.table.enter(&difference).1;
        if !self.known.has_nonzero_lead(equation, linear)? {
            let (poly, weight) = (self.known.lead(equation, linear).1, Weight::Hypothesis);
            return Ok(Some(Move::Split(Condition { poly, weight }, Signs::ZERO)));
        }
        let identity = [
            self.known.product(1, &[&difference]),
            self.known.product(-1, &[&lead(&g, square), &f]),
            self.known.product(1, &[&lead(&f, square), &g]),
        ];
        self.known.by_identity(Shape::Sum, &identity)?;
        for root in roots {
            system.take_root(root.variable);
        }
        system.definitions.extend(system.roots.drain(..));
        self.known.substitute(system, equation, linear);
        system.definitions.push_front(Definition {
            variable: square,
            equation: roots[0].equation,
            is_total: false,
        });
        (self.has_opened, system.has_lengths) = (true, true);
        Ok(Some(Move::Made))
    }

    /// How two roots could be made free, and how plain that would be.
    fn exchange(
        &self,
        system: &System,
        roots: [Definition; 2],
    ) -> Option<((usize, u64, usize), Exchange)> {
        let [f, g] = roots.map(|root| &*self.known.table[root.equation]);
        let is_plain = |(f, root): (&IntPoly, Definition)| {
            let is_other_root = |&v: &usize| v != root.variable && system.is_root(v);
            root.is_total && f.total_degree() == 2 && !f.variables().iter().any(is_other_root)
        };
        if ![f, g].into_iter().zip(roots).all(is_plain) {
            return None;
        }
        let is_square = |&v: &usize| {
            let is_pure = |f: &IntPoly| f.degree(v) == 2 && f.coefficients(v)[1].is_zero();
            is_pure(f) && is_pure(g)
        };
        let squares = f.variables().into_iter().rev().filter(is_square);
        squares.into_iter().find_map(|square| {
            let difference = lead(g, square) * f - lead(f, square) * g;
            let is_linear = |&v: &usize| difference.degree(v) == 1;
            let linear = difference.variables().into_iter().rev().find(is_linear)?;
            let rank = (square, f.height() + g.height(), f.len() + g.len());
            Some((
                rank,
                Exchange {
                    roots,
                    difference,
                    linear,
                    square,
                },
            ))
        })
    }
}
