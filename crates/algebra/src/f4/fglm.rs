//! The change of order of Faugère, Gianni, Lazard and Mora, for finitely many solutions.
//!
//! The quotient ring is a vector space, with the standard monomials of the known basis for axes.
//! Monomials are visited in the new order, each as a variable times an earlier one. One whose
//! vector depends on those before it leads an element of the new basis; any other is standard.

use rustc_hash::FxHashMap;

use super::dependence::{Dependence, Product, Visit};
use super::rounds::reduce_tails;
use super::trace::Recorder;
use super::{Element, Halt, Image, Outline};
use crate::packed::{Divisors, Id, Packing, Table};
use crate::{Budget, Monomial, Order, Phase, Stop};

/// Beyond this many solutions, dense linear algebra is the slower way.
const MAX_DIMENSION: usize = 1 << 13;

/// What a change of order did, so that it can be done again modulo another prime.
pub(super) struct Conversion {
    /// For each variable, its product with each axis, where that was needed.
    products: Vec<Vec<Option<Product>>>,
    /// Each visit, and whether it found a dependence.
    visits: Vec<(Visit, bool)>,
}

impl Conversion {
    /// Adds the new basis to an image. It is false if the prime is unlucky.
    pub(super) fn replay(&self, image: &mut Image, budget: &Budget) -> Result<bool, Stop> {
        let mut space = Dependence::new(image.field, self.products[0].len(), budget)?;
        for &(visit, was_dependent) in &self.visits {
            budget.check()?;
            let products = &self.products[visit.variable];
            if !space.can_multiply(visit, products) {
                return Ok(false);
            }
            let relation = space.visit(visit, products, image);
            if relation.is_some() != was_dependent {
                return Ok(false);
            }
            image.tails.extend(relation);
        }
        Ok(true)
    }
}

/// A quotient ring of finite dimension.
pub(super) struct Quotient {
    /// The standard monomials, of which the first is 1.
    axes: Vec<Id>,
    position: FxHashMap<Id, u32>,
    /// For each variable, its product with each axis.
    neighbours: Vec<Vec<Id>>,
    divisors: Divisors,
}

impl Quotient {
    /// The quotient by a proper ideal with this reduced basis, unless it is too large or infinite.
    pub(super) fn new(basis: &mut Outline, budget: &Budget) -> Result<Option<Self>, Stop> {
        let (variables, table) = (basis.table.packing().variables(), &mut basis.table);
        let leads: Vec<_> = basis.elements.iter().map(|f| f.lead).collect();
        if leads
            .iter()
            .filter(|&&lead| table.monomial(lead).variables().count() == 1)
            .count()
            < variables
        {
            return Ok(None);
        }
        let divisors = Divisors::new(table, leads);
        let mut axes = vec![table.intern_monomial(&Monomial::one(variables))?];
        let mut position = FxHashMap::from_iter([(axes[0], 0)]);
        let mut neighbours = vec![Vec::new(); variables];
        while let Some(&axis) = axes.get(neighbours[0].len()) {
            budget.check()?;
            for (variable, list) in neighbours.iter_mut().enumerate() {
                let product = table.intern_monomial(&times(&table.monomial(axis), variable))?;
                list.push(product);
                if !position.contains_key(&product)
                    && divisors.find(table, table.get(product)).is_none()
                {
                    position.insert(product, axes.len() as u32);
                    axes.push(product);
                }
            }
            if axes.len() > MAX_DIMENSION {
                return Ok(None);
            }
        }
        Ok(Some(Self {
            axes,
            position,
            neighbours,
            divisors,
        }))
    }

    /// The reduced basis in `order`, least lead first.
    pub(super) fn convert(
        &self,
        recorder: &mut Recorder,
        mut basis: Outline,
        order: &Order,
        bits: u32,
    ) -> Result<Outline, Halt> {
        let (budget, variables) = (recorder.effort.budget, self.neighbours.len());
        let mut products = self.known_products(&basis.elements);
        let mut space = Dependence::new(recorder.image.field, self.axes.len(), budget)?;
        let mut table = Table::new(Packing::new(order, variables, bits));
        let (mut standard, mut candidates) = (Vec::new(), Vec::new());
        let (mut elements, mut relations, mut visits) =
            (Vec::<Element>::new(), Vec::new(), Vec::new());
        let one = table.intern_monomial(&Monomial::one(variables))?;
        admit(&mut table, one, &mut standard, &mut candidates)?;
        while let Some((lead, visit)) = candidates.pop() {
            if elements.iter().any(|f| table.divides(f.lead, lead)) {
                continue;
            }
            budget.check()?;
            budget.report(Phase::Converting, standard.len(), self.axes.len());
            let products = &mut products[visit.variable];
            if !space.can_multiply(visit, products) {
                self.find_products(recorder, &mut basis, visit.variable, products)?;
            }
            let relation = space.visit(visit, products, &recorder.image);
            visits.push((visit, relation.is_some()));
            if let Some(relation) = relation {
                elements.push(Element {
                    source: 0,
                    lead,
                    tail: standard.iter().rev().copied().collect(),
                });
                relations.push(relation);
            } else {
                admit(&mut table, lead, &mut standard, &mut candidates)?;
            }
        }
        for (element, relation) in elements.iter_mut().zip(relations) {
            element.source = recorder.image.push(relation);
        }
        drop(space);
        recorder.record_conversion(Conversion { products, visits })?;
        Ok(Outline { table, elements })
    }

    /// The products that are standard or lead an element, and so need no reduction.
    fn known_products(&self, basis: &[Element]) -> Vec<Vec<Option<Product>>> {
        let led_by: FxHashMap<Id, u32> =
            (0..).zip(basis).map(|(index, f)| (f.lead, index)).collect();
        let known = |id: &Id| match self.position.get(id) {
            Some(&axis) => Some(Product::Axis(axis)),
            None => led_by
                .get(id)
                .map(|&index| self.rewriting(&basis[index as usize])),
        };
        self.neighbours
            .iter()
            .map(|list| list.iter().map(known).collect())
            .collect()
    }

    /// Finds the normal forms of all remaining products with one variable, in one matrix.
    fn find_products(
        &self,
        recorder: &mut Recorder,
        basis: &mut Outline,
        variable: usize,
        products: &mut [Option<Product>],
    ) -> Result<(), Halt> {
        let Outline { table, elements } = basis;
        let unknown = self.neighbours[variable]
            .iter()
            .zip(&*products)
            .filter(|(_, known)| known.is_none());
        let multiple = |(&id, _): (&Id, _)| {
            let divisor = self
                .divisors
                .find(table, table.get(id))
                .expect("it is not standard");
            (&elements[divisor], id)
        };
        let multiples: Vec<_> = unknown.map(multiple).collect();
        let reduced = reduce_tails(recorder, table, elements, &multiples)?;
        for (slot, f) in products
            .iter_mut()
            .filter(|known| known.is_none())
            .zip(&reduced)
        {
            *slot = Some(self.rewriting(f));
        }
        Ok(())
    }

    fn rewriting(&self, f: &Element) -> Product {
        Product::Rewritten {
            source: f.source,
            axes: f.tail.iter().map(|id| self.position[id]).collect(),
        }
    }
}

/// Makes `id` standard, and its multiples by each variable candidates. The least is kept last.
fn admit(
    table: &mut Table,
    id: Id,
    standard: &mut Vec<Id>,
    candidates: &mut Vec<(Id, Visit)>,
) -> Result<(), Stop> {
    let monomial = table.monomial(id);
    for variable in 0..monomial.exponents().len() {
        let product = table.intern_monomial(&times(&monomial, variable))?;
        let candidate = (
            product,
            Visit {
                parent: standard.len(),
                variable,
            },
        );
        match candidates.binary_search_by(|&(other, _)| table.compare(product, other)) {
            // A later variable has more of its products known.
            Ok(place) if candidates[place].1.variable < variable => candidates[place] = candidate,
            Ok(_) => {}
            Err(place) => candidates.insert(place, candidate),
        }
    }
    standard.push(id);
    Ok(())
}

fn times(monomial: &Monomial, variable: usize) -> Monomial {
    monomial.with_exponent(variable, monomial.exponents()[variable] + 1)
}
