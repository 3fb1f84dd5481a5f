//! Squares the roots away, minding the signs.

use porism_algebra::Signs;
use porism_algebra::integral::IntPoly;

use super::evidence::{is_indefinite, is_strict};
use super::halt::{Halt, Outcome};
use super::inference::Shape;
use super::search::{Ending, Move, Search};
use super::system::{Condition, Definition, System, Weight};
use super::table::Poly;

/// An equation of more terms is not squared just to see what comes of it.
const LONGEST_SQUARED: usize = 300;

impl Search<'_> {
    /// The last root in a polynomial.
    fn last_root(&self, system: &System, poly: Poly) -> Option<Definition> {
        let occurs = |root: &&Definition| self.known.table[poly].degree(root.variable) > 0;
        system.roots.iter().rev().find(occurs).copied()
    }

    /// Relates A + B·r to its conjugate and to their product, which it gives.
    fn conjugate(&mut self, poly: Poly, root: Definition) -> Outcome<Poly> {
        let known = &mut self.known;
        let (f, r) = (known.table[poly].clone(), IntPoly::variable(root.variable));
        let [a, b] = &f.coefficients(root.variable)[..] else {
            return Err(Halt::Stuck);
        };
        let conjugate = a - b * &r;
        let norm = known.table.times(&f, &conjugate, known.budget)?;
        let parts = [
            known.product(1, &[&conjugate]),
            known.product(-1, &[a]),
            known.product(1, &[&(b * &r)]),
        ];
        known.by_identity(Shape::Sum, &parts)?;
        let identity = [
            known.product(1, &[&norm]),
            known.product(-1, &[&f, &conjugate]),
        ];
        known.by_identity(Shape::Conjugate, &identity)?;
        Ok(known.table.enter(&norm).1)
    }

    /// An equation A + B·r = 0 gives A² = B²·r², whatever the signs are.
    pub(super) fn square_equation(&mut self, system: &mut System) -> Outcome<Option<Move>> {
        for Condition { poly, weight } in self.known.equations(system) {
            let Some(root) = self.last_root(system, poly) else {
                continue;
            };
            let inferences = self.known.inferences.len();
            if self.known.table[poly].len() <= LONGEST_SQUARED {
                let norm = self.conjugate(poly, root)?;
                if self.known.inferences[inferences..]
                    .iter()
                    .any(|new| new.poly == norm)
                {
                    system.add(norm, weight);
                    return Ok(Some(Move::Made));
                }
            }
        }
        Ok(None)
    }

    /// The weightiest condition that has a root, and its last root. If there is none, the roots
    /// have done their work and are set aside.
    pub(super) fn next_root(&mut self, system: &mut System) -> Option<(Condition, Definition)> {
        let mut active = self.known.active(system).into_iter();
        let next = active.find_map(|own| Some((own, self.last_root(system, own.poly)?)));
        if next.is_none() {
            system.eliminated.extend(system.roots.drain(..).rev());
        }
        next
    }

    /// Replaces a condition on A + B·r by conditions without r. If the two parts have one sign,
    /// that is the sign of the sum. Otherwise the part with the larger square prevails.
    pub(super) fn eliminate_root(
        &mut self,
        mut system: System,
        on: Condition,
        root: Definition,
    ) -> Ending {
        let known = &mut self.known;
        let (f, r) = (
            known.table[on.poly].clone(),
            IntPoly::variable(root.variable),
        );
        let [a, b] = &f.coefficients(root.variable)[..] else {
            return Err(Halt::Stuck);
        };
        let second = b * &r;
        known.assess(a)?;
        known.assess(b)?;
        let product = [known.product(1, &[&second]), known.product(-1, &[b, &r])];
        let sum = [
            known.product(1, &[&f]),
            known.product(-1, &[a]),
            known.product(-1, &[&second]),
        ];
        known.by_identity(Shape::Factors, &product)?;
        let mut narrowed = known.by_identity(Shape::Sum, &sum)?;
        narrowed.extend(known.by_identity(Shape::Factors, &product)?);
        narrowed
            .into_iter()
            .for_each(|poly| system.add(poly, on.weight));
        let (first_signs, second_signs) = (known.assess(a)?, known.assess(&second)?);
        let along = second_signs & Signs::NONZERO;
        let undecided = match () {
            _ if (first_signs + second_signs).within(known.signs(on.poly)) => None,
            _ if is_indefinite(known.assess(b)?) => Some((b, Signs::NOT_NEGATIVE)),
            _ if is_indefinite(second_signs) => Some((&r, Signs::NOT_NEGATIVE)),
            _ if is_strict(first_signs + -second_signs) => {
                system.add(self.conjugate(on.poly, root)?, on.weight);
                None
            }
            _ if first_signs.meets(-along) => Some((a, !-along)),
            _ => Some((a, Signs::ZERO)),
        };
        let Some((part, signs)) = undecided else {
            let weight = if a.is_zero() {
                on.weight
            } else {
                Weight::Aside
            };
            self.known.relate_root(&mut system, root, weight)?;
            system.retire(on.poly);
            return self.refute(system);
        };
        let (poly, signs) = self.oriented(part, signs);
        self.either((poly, signs), true, &|search| {
            let mut system = system.clone();
            system.add(poly, on.weight);
            search.eliminate_root(system, on, root)
        })
    }
}
