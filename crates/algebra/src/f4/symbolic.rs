//! Symbolic preprocessing: from the rows to be reduced to a matrix with every reducer they need.

use super::matrix::{Matrix, Row};
use super::{Element, Halt};
use crate::Stop;
use crate::effort::Effort;
use crate::packed::{Divisors, Id, Pair, Table, Words};

/// A matrix under construction. Until it is finished, its columns are ids in its own table.
pub(super) struct Builder<'a> {
    table: &'a Table,
    columns: Table,
    entries: Vec<u32>,
    reducers: Vec<Row>,
    rows: Vec<Row>,
}

/// The monomials of a finished matrix's columns.
pub(super) struct Columns {
    table: Table,
    /// For each column, its id in that table, and in the basis's table once it is needed there.
    ids: Vec<(Id, Option<Id>)>,
}

impl Columns {
    pub(super) fn intern(&mut self, table: &mut Table, column: u32) -> Id {
        let (own, known) = &mut self.ids[column as usize];
        *known.get_or_insert_with(|| table.intern(self.table.get(*own)))
    }

    pub(super) fn intern_all(&mut self, table: &mut Table, mut columns: Vec<u32>) -> Vec<Id> {
        columns
            .iter_mut()
            .for_each(|column| *column = self.intern(table, *column));
        columns
    }
}

impl<'a> Builder<'a> {
    /// For polynomials whose monomials are in `table`.
    pub(super) fn new(table: &'a Table) -> Self {
        let columns = Table::new(table.packing().clone());
        Self {
            table,
            columns,
            entries: Vec::new(),
            reducers: Vec::new(),
            rows: Vec::new(),
        }
    }

    /// Adds both halves of each pair. Of the rows that lead with one monomial, the shortest
    /// becomes the reducer of the others.
    pub(super) fn add_pairs(
        &mut self,
        effort: &mut Effort,
        pairs: &[Pair],
        elements: &[Element],
    ) -> Result<(), Halt> {
        let halves = pairs
            .iter()
            .flat_map(|pair| pair.members.map(|member| (pair.lcm, member.element)));
        let mut halves: Vec<_> = halves.collect();
        halves.sort_unstable_by(|a, b| {
            let rank = |element: usize| (elements[element].tail.len(), element);
            self.table.compare(a.0, b.0).then(rank(a.1).cmp(&rank(b.1)))
        });
        halves.dedup();
        for group in halves.chunk_by(|a, b| a.0 == b.0) {
            for (position, &(lcm, element)) in group.iter().enumerate() {
                let row = self.multiple(&elements[element], self.table.get(lcm))?;
                effort.spend(row.tail.len())?;
                if position == 0 {
                    &mut self.reducers
                } else {
                    &mut self.rows
                }
                .push(row);
            }
        }
        Ok(())
    }

    /// Adds a polynomial as it is.
    pub(super) fn add(&mut self, element: &Element) -> Result<(), Stop> {
        let row = self.multiple(element, self.table.get(element.lead))?;
        self.rows.push(row);
        Ok(())
    }

    /// Adds the tail of the multiple of a polynomial that leads with `lead`.
    pub(super) fn add_tail(&mut self, element: &Element, lead: Id) -> Result<(), Stop> {
        let row = self.tail(element, self.table.get(lead))?;
        self.rows.push(row);
        Ok(())
    }

    fn multiple(&mut self, element: &Element, lead: &[u64]) -> Result<Row, Stop> {
        Ok(Row {
            lead: Some(self.columns.intern(lead)),
            ..self.tail(element, lead)?
        })
    }

    fn tail(&mut self, element: &Element, lead: &[u64]) -> Result<Row, Stop> {
        let factor = self
            .table
            .packing()
            .quotient(lead, self.table.get(element.lead));
        let start = self.entries.len();
        self.columns
            .intern_products(&factor, self.table, &element.tail, &mut self.entries)?;
        Ok(Row {
            source: element.source,
            lead: None,
            tail: start..self.entries.len(),
        })
    }

    /// Gives a reducer to each column that the lead of one of `basis` divides, by the first such.
    pub(super) fn finish(
        mut self,
        effort: &mut Effort,
        basis: &[&Element],
    ) -> Result<(Matrix, Columns), Halt> {
        let divisors = Divisors::new(
            self.table,
            basis.iter().map(|element| element.lead).collect(),
        );
        let mut has_reducer = vec![false; self.columns.len()];
        self.reducers
            .iter()
            .filter_map(|row| row.lead)
            .for_each(|lead| has_reducer[lead as usize] = true);
        let (mut free, mut column) = (Vec::new(), 0);
        while (column as usize) < self.columns.len() {
            if has_reducer.get(column as usize) != Some(&true) {
                let words = Words::from_slice(self.columns.get(column));
                if let Some(divisor) = divisors.find(self.table, &words) {
                    let row = Row {
                        lead: Some(column),
                        ..self.tail(basis[divisor], &words)?
                    };
                    effort.spend(row.tail.len() + 16)?;
                    self.reducers.push(row);
                } else {
                    free.push(column);
                }
            }
            column += 1;
        }
        Ok(self.number_columns(free))
    }

    fn number_columns(self, free: Vec<Id>) -> (Matrix, Columns) {
        let Self {
            columns: table,
            mut entries,
            mut reducers,
            mut rows,
            ..
        } = self;
        let mut order = decreasing(&table, reducers.iter().filter_map(|row| row.lead).collect());
        order.extend(decreasing(&table, free));
        let mut number = vec![0; order.len()];
        for (column, &id) in (0..).zip(&order) {
            number[id as usize] = column;
        }
        let leads = reducers
            .iter_mut()
            .chain(&mut rows)
            .filter_map(|row| row.lead.as_mut());
        leads.for_each(|id| *id = number[*id as usize]);
        entries.iter_mut().for_each(|id| *id = number[*id as usize]);
        for column in 0..reducers.len() {
            while let Some(home) = reducers[column]
                .lead
                .filter(|&lead| lead as usize != column)
            {
                reducers.swap(column, home as usize);
            }
        }
        let ids = order.iter().map(|&id| (id, None)).collect();
        (
            Matrix {
                reducers,
                rows,
                entries,
                width: order.len(),
            },
            Columns { table, ids },
        )
    }
}

fn decreasing(table: &Table, ids: Vec<Id>) -> Vec<Id> {
    let keyed = ids
        .into_iter()
        .map(|id| (table.packing().sort_key(table.get(id)), id));
    let mut keyed: Vec<_> = keyed.collect();
    keyed.sort_unstable_by(|a, b| b.0.cmp(&a.0).then_with(|| table.compare(b.1, a.1)));
    keyed.into_iter().map(|(_, id)| id).collect()
}
