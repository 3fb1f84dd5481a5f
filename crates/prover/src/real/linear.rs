//! Linear arithmetic, by Fourier–Motzkin elimination, and the lemmas that may feed it.

use std::collections::BTreeSet;

use porism_algebra::Signs;
use porism_algebra::integral::IntPoly;

use super::halt::{Halt, Outcome};
use super::inference::{Product, Shape};
use super::search::{Move, Opening, Search};
use super::system::{System, Weight};
use super::table::{Poly, lead};

/// The most sums that one elimination may form.
const MOST_SUMS: usize = 300;

impl Search<'_> {
    /// Proves each of the statement's lemmas from the definitions alone, and adds those that it can.
    pub(super) fn prove_lemmas(&mut self, system: &mut System) -> Outcome<Option<Move>> {
        if self.opening != Opening::Lemmas || self.is_relaxed || system.has_lemmas {
            return Ok(None);
        }
        system.has_lemmas = true;
        let stated = Vec::from_iter(self.known.active(system).iter().map(|own| own.poly));
        let mut bare = system.clone();
        bare.open.clear();
        (bare.conditions.iter_mut()).for_each(|condition| condition.weight = Weight::Aside);
        for (lemma, _) in &self.statement.lemmas {
            let (poly, negative) = self.oriented(lemma, Signs::NEGATIVE);
            let own = self.known.signs(poly);
            if own.within(negative) || !own.meets(negative) {
                continue;
            }
            let (mark, mut opposite) = (self.known.suppose(poly, negative), bare.clone());
            opposite.add(poly, Weight::Claim);
            match self.without_some_hypotheses(|search| search.refute(opposite)) {
                Ok(()) => self.known.abandon(mark),
                Err(Halt::Refuted(contradiction)) => {
                    self.known.close(mark, contradiction)?;
                    system.add(poly, Weight::Hypothesis);
                }
                Err(halt) => return Err(halt),
            }
        }
        self.known.settle(system)?;
        self.add_up(system, true)?;
        // The lemmas follow from the rest, and have done their work unless they became equations.
        for condition in &mut system.conditions {
            let is_new = !stated.contains(&condition.poly)
                && self.known.signs(condition.poly) != Signs::ZERO;
            if is_new {
                condition.weight = Weight::Aside;
            }
        }
        Ok(Some(Move::Made))
    }

    pub(super) fn add_linear_conditions(&mut self, system: &mut System) -> Outcome<Option<Move>> {
        self.add_up(system, false)
    }

    /// Adds up multiples of the linear conditions so that each variable cancels in turn. If they
    /// add up to a false inequality there is no solution, and if to 0 ≥ 0, each is an equation.
    fn add_up(&mut self, system: &System, with_roots: bool) -> Outcome<Option<Move>> {
        let mut linear = self.known.active(system);
        linear.retain(|condition| {
            let f = &self.known.table[condition.poly];
            f.total_degree() == 1 && (with_roots || !system.has_roots(f))
        });
        if system.cuts > 0 || linear.len() < 2 {
            return Ok(None);
        }
        let table = &self.known.table;
        let mut variables =
            BTreeSet::from_iter(linear.iter().flat_map(|own| table[own.poly].variables()));
        let mut given = Vec::from_iter(linear.iter().map(|condition| condition.poly));
        given.extend(
            variables
                .iter()
                .map(|&variable| self.known.variables[variable].0),
        );
        let before = Vec::from_iter(given.iter().map(|&poly| self.known.signs(poly)));
        let (mut rows, mut identities) = (BTreeSet::from_iter(given.iter().copied()), Vec::new());
        while let Some(variable) =
            (variables.iter().copied()).min_by_key(|&variable| self.opposed(&rows, variable).len())
        {
            variables.remove(&variable);
            let pairs = self.opposed(&rows, variable);
            rows.retain(|&row| self.known.table[row].degree(variable) == 0);
            for [f, g] in pairs
                .into_iter()
                .take(MOST_SUMS.saturating_sub(identities.len()))
            {
                let (sum, identity) = self.cancelling_sum(&f, &g, variable);
                self.known.by_identity(Shape::Sum, &identity)?;
                rows.insert(sum);
                identities.push(identity);
            }
        }
        self.spend(50 * identities.len() as u64)?;
        for identity in identities.iter().rev() {
            self.known.by_identity(Shape::Sum, identity)?;
        }
        let after = given.iter().map(|&poly| self.known.signs(poly));
        Ok(after.ne(before).then_some(Move::Made))
    }

    /// The pairs of rows that are not negative, and in which a variable has opposite signs.
    fn opposed(&self, rows: &BTreeSet<Poly>, variable: usize) -> Vec<[IntPoly; 2]> {
        let (mut rising, mut falling) = (Vec::new(), Vec::new());
        for &row in rows
            .iter()
            .filter(|&&row| self.known.table[row].degree(variable) > 0)
        {
            let (f, signs) = (&*self.known.table[row], self.known.signs(row));
            for (f, signs) in [(f.clone(), signs), (-f, -signs)] {
                let is_falling = lead(&f, variable).leading_coefficient().is_negative();
                let side = if is_falling {
                    &mut falling
                } else {
                    &mut rising
                };
                side.extend(signs.within(Signs::NOT_NEGATIVE).then_some((row, f)));
            }
        }
        let pairs = rising
            .iter()
            .flat_map(|f| falling.iter().map(move |g| (f, g)));
        pairs
            .filter(|(f, g)| f.0 != g.0)
            .map(|(f, g)| [f.1.clone(), g.1.clone()])
            .collect()
    }

    fn cancelling_sum(
        &mut self,
        f: &IntPoly,
        g: &IntPoly,
        variable: usize,
    ) -> (Poly, [Product; 3]) {
        let (p, q) = (-lead(g, variable), lead(f, variable));
        let (sum, known) = (&p * f + &q * g, &mut self.known);
        let identity = [
            known.product(1, &[&sum]),
            known.product(-1, &[&p, f]),
            known.product(-1, &[&q, g]),
        ];
        (known.table.enter(&sum).1, identity)
    }
}
