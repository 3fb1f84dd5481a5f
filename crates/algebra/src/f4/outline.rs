//! The monomials of some polynomials, apart from their coefficients.

use crate::packed::{Id, Packing, Table};
use crate::{Budget, Coefficient, Monomial, Polynomial, Stop, Term};

/// A polynomial in which `lead` has the coefficient 1. In a basis that monomial is the greatest,
/// and the tail decreases. A generator's monomials may be in any order.
#[derive(Default)]
pub(crate) struct Element {
    /// Which list of an [`Image`](super::Image) has the coefficients of the tail.
    pub(crate) source: usize,
    pub(super) lead: Id,
    pub(super) tail: Vec<Id>,
}

impl Element {
    pub(super) fn degree(&self, table: &Table) -> u64 {
        self.tail
            .iter()
            .map(|&id| table.degree(id))
            .fold(table.degree(self.lead), u64::max)
    }
}

pub(crate) struct Outline {
    pub(super) table: Table,
    pub(crate) elements: Vec<Element>,
}

impl Outline {
    pub(super) fn new(generators: &[&Polynomial], packing: Packing) -> Result<Self, Stop> {
        let mut outline = Self {
            table: Table::new(packing),
            elements: Vec::new(),
        };
        for (source, f) in generators.iter().enumerate() {
            outline.push(
                source,
                &mut f.terms().iter().map(|term| term.monomial.clone()),
            )?;
        }
        Ok(outline)
    }

    fn push(
        &mut self,
        source: usize,
        monomials: &mut dyn Iterator<Item = Monomial>,
    ) -> Result<(), Stop> {
        let ids = monomials.map(|monomial| self.table.intern_monomial(&monomial));
        let mut tail = ids.collect::<Result<Vec<_>, _>>()?;
        self.elements.push(Element {
            source,
            lead: tail.remove(0),
            tail,
        });
        Ok(())
    }

    /// The same coefficients with each monomial changed, in view of the lead of its polynomial.
    pub(super) fn mapped(
        &self,
        packing: Packing,
        change: &dyn Fn(Monomial, &Monomial) -> Monomial,
        budget: &Budget,
    ) -> Result<Self, Stop> {
        let mut outline = Self {
            table: Table::new(packing),
            elements: Vec::new(),
        };
        for f in &self.elements {
            budget.check()?;
            let (lead, ids) = (
                self.table.monomial(f.lead),
                [&f.lead].into_iter().chain(&f.tail),
            );
            outline.push(
                f.source,
                &mut ids.map(|&id| change(self.table.monomial(id), &lead)),
            )?;
        }
        Ok(outline)
    }

    pub(super) fn leads(&self) -> Vec<Monomial> {
        self.elements
            .iter()
            .map(|f| self.table.monomial(f.lead))
            .collect()
    }

    /// Joins each element of a basis with the coefficients of its tail, which may be zero.
    pub(crate) fn polynomials(
        self,
        tails: &mut dyn FnMut(usize, &Element) -> Vec<Coefficient>,
        budget: &Budget,
    ) -> Result<Vec<Polynomial>, Stop> {
        let mut unpacked = vec![None; self.table.len()];
        let mut term = |c, id: Id| {
            Term::new(
                c,
                unpacked[id as usize]
                    .get_or_insert_with(|| self.table.monomial(id))
                    .clone(),
            )
        };
        let polynomial = |(index, f): (usize, Element)| {
            budget.check()?;
            let tail = tails(index, &f);
            let mut terms = Vec::with_capacity(1 + tail.iter().filter(|c| !c.is_zero()).count());
            terms.push(term(Coefficient::ONE, f.lead));
            terms.extend(
                tail.into_iter()
                    .zip(f.tail)
                    .filter(|(c, _)| !c.is_zero())
                    .map(|(c, id)| term(c, id)),
            );
            Ok(Polynomial::from_sorted(terms))
        };
        self.elements
            .into_iter()
            .enumerate()
            .map(polynomial)
            .collect()
    }
}
