//! Strong bases over Z when nobody is watching.
//!
//! The pairs and criteria are the machine's. But over Z an outdated element is a source of ever
//! longer coefficients, so here the basis is kept reduced: each new element reduces the tails of
//! the others, and sends those whose leading term it reduces back to be divided again.

use super::elements::Elements;
use super::queue::Queue;
use super::{Selection, Strategy};
use crate::{Budget, Phase, Polynomial, Ring, Stop};

/// The reduced strong basis.
pub(crate) fn strong_basis(
    ring: &Ring,
    generators: &[Polynomial],
    budget: &Budget,
) -> Result<Vec<Polynomial>, Stop> {
    let mut elements = Elements::default();
    let mut queue = Queue::new(Strategy {
        selection: Selection::Normal,
        ..Strategy::default()
    });
    let mut pending: Vec<_> = generators.iter().rev().cloned().collect();
    for done in 0.. {
        budget.check()?;
        let Some(f) = pending.pop() else {
            let Some(pair) = queue.pop() else { break };
            budget.report(
                Phase::Pairs {
                    degree: pair.lcm.degree(),
                },
                done,
                done + queue.len() + 1,
            );
            if queue.criterion(ring, &elements, &pair).is_none() {
                pending.push(elements.combine(ring, &pair, budget)?.1);
            }
            continue;
        };
        let new = ring.monic(&remainder(ring, &f, &elements, budget)?);
        let Some(lead) = new.leading_term().cloned() else {
            continue;
        };
        for index in elements.indices().collect::<Vec<_>>() {
            if ring.term_goes_into(&lead, elements.lead(index)) {
                pending.push(elements.get(index).clone());
                elements.remove(index);
                queue.forget(index);
            }
        }
        let sugar = new.total_degree();
        let index = elements.push(new, sugar);
        queue.admit(ring, &elements, index);
        for index in elements.indices().collect::<Vec<_>>() {
            let g = elements.get(index);
            if index + 1 == elements.count()
                || g.terms()[1..]
                    .iter()
                    .any(|term| ring.term_goes_into(&lead, term))
            {
                let tail = remainder(ring, &g.tail(), &elements, budget)?;
                elements.replace(index, ring.add(&elements.lead(index).clone().into(), &tail));
            }
        }
    }
    Ok(ring.sorted_by_lead(elements.iter().map(|(_, g)| g.clone()).collect()))
}

/// Divides by the elements, those with the least leading coefficient first.
fn remainder(
    ring: &Ring,
    f: &Polynomial,
    elements: &Elements,
    budget: &Budget,
) -> Result<Polynomial, Stop> {
    let mut divisors: Vec<_> = elements.iter().map(|(_, g)| g.clone()).collect();
    divisors.sort_by_key(|g| (g.terms()[0].coefficient.bits(), g.terms().len()));
    ring.normal_form(f, &divisors, budget)
}
