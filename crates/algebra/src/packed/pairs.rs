//! Critical pairs, kept few by the criteria of Gebauer and Möller.

use super::{Id, Table, Words};
use crate::Stop;

/// A basis element as the criteria see it.
#[derive(Clone, Copy)]
pub(crate) struct Member {
    /// Its index among the caller's elements.
    pub(crate) element: usize,
    pub(crate) lead: Id,
    /// By how much its sugar exceeds the degree of its leading monomial.
    excess: u64,
}

pub(crate) struct Pair {
    pub(crate) members: [Member; 2],
    pub(crate) lcm: Id,
    pub(crate) sugar: u64,
}

#[derive(Default)]
pub(crate) struct Pairs {
    pub(crate) waiting: Vec<Pair>,
    /// The elements whose leading monomial no later one divides, oldest first.
    pub(crate) minimal: Vec<Member>,
}

/// A possible partner of a new element, with their least common multiple over the new lead.
struct Candidate {
    member: Member,
    colon: Words,
    is_coprime: bool,
}

impl Pairs {
    /// Takes in an element whose leading monomial no earlier one divides.
    pub(crate) fn insert(
        &mut self,
        table: &mut Table,
        element: usize,
        lead: Id,
        sugar: u64,
    ) -> Result<(), Stop> {
        let new = Member {
            element,
            lead,
            excess: sugar.saturating_sub(table.degree(lead)),
        };
        if table.degree(lead) == 0 {
            *self = Self {
                waiting: Vec::new(),
                minimal: vec![new],
            };
            return Ok(());
        }
        self.waiting
            .retain(|pair| !is_superseded(table, pair, lead));
        let monomial = table.monomial(lead);
        for Candidate { member, .. } in self
            .partners(table, lead)
            .into_iter()
            .filter(|c| !c.is_coprime)
        {
            let lcm = monomial.lcm(&table.monomial(member.lead));
            let sugar = lcm.degree() + member.excess.max(new.excess);
            self.waiting.push(Pair {
                members: [member, new],
                lcm: table.intern_monomial(&lcm)?,
                sugar,
            });
        }
        self.minimal
            .retain(|member| !table.divides(lead, member.lead));
        self.minimal.push(new);
        Ok(())
    }

    /// One partner for each least common multiple with `lead` that no other properly divides.
    fn partners(&self, table: &Table, lead: Id) -> Vec<Candidate> {
        let (packing, lead) = (table.packing(), table.get(lead));
        let mut kept: Vec<Candidate> = Vec::new();
        let mut colon = Words::from_slice(lead);
        for &member in &self.minimal {
            let own = table.get(member.lead);
            colon
                .iter_mut()
                .zip(packing.colon(own, lead))
                .for_each(|(word, new)| *word = new);
            if let Some(rival) = kept
                .iter_mut()
                .find(|rival| packing.divides(&rival.colon, &colon))
            {
                rival.is_coprime |=
                    packing.divides(&colon, &rival.colon) && packing.are_coprime(own, lead);
                continue;
            }
            kept.retain(|rival| !packing.divides(&colon, &rival.colon));
            kept.push(Candidate {
                member,
                colon: colon.clone(),
                is_coprime: packing.are_coprime(own, lead),
            });
        }
        kept
    }

    pub(crate) fn least_sugar(&self) -> Option<u64> {
        self.waiting.iter().map(|pair| pair.sugar).min()
    }

    /// Removes a pair of least sugar, and among those of least multiple.
    pub(crate) fn take_first(&mut self, table: &Table) -> Option<Pair> {
        let precedence = |p: &Pair, q: &Pair| {
            p.sugar
                .cmp(&q.sugar)
                .then_with(|| table.compare(p.lcm, q.lcm))
        };
        let (first, _) = self
            .waiting
            .iter()
            .enumerate()
            .min_by(|p, q| precedence(p.1, q.1))?;
        Some(self.waiting.swap_remove(first))
    }

    /// Removes the pairs of this sugar.
    pub(crate) fn take(&mut self, sugar: u64) -> Vec<Pair> {
        self.waiting
            .extract_if(.., |pair| pair.sugar == sugar)
            .collect()
    }
}

/// Whether the pairs of `lead` with both members have multiples that properly divide this pair's.
fn is_superseded(table: &Table, pair: &Pair, lead: Id) -> bool {
    let colon = |id| table.packing().colon(table.get(id), table.get(lead));
    table.divides(lead, pair.lcm)
        && pair
            .members
            .iter()
            .all(|m| colon(m.lead).ne(colon(pair.lcm)))
}
