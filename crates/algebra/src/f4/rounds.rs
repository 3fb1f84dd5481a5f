//! Faugère's F4: all pairs of the least degree are reduced at once, as the rows of one matrix.

use super::hilbert::Shortfall;
use super::symbolic::Builder;
use super::trace::Recorder;
use super::{Element, Halt, Outline};
use crate::Phase;
use crate::packed::{Id, Pairs, Table};

/// A minimal Gröbner basis of what `generators` generate. For a homogeneous ideal whose Hilbert
/// series is known, `shortfall` says how many elements each degree lacks.
pub(super) fn complete(
    recorder: &mut Recorder,
    generators: Outline,
    mut shortfall: Option<Shortfall>,
) -> Result<Outline, Halt> {
    let Outline {
        mut table,
        elements: generators,
    } = generators;
    // A generator waits, like a pair, for the round of its degree.
    let mut pending: Vec<_> = generators
        .into_iter()
        .map(|f| (f.degree(&table), f))
        .collect();
    let (mut elements, mut pairs, mut done) = (Vec::<Element>::new(), Pairs::default(), 0);
    while let Some(degree) = pending
        .iter()
        .map(|(degree, _)| *degree)
        .chain(pairs.least_sugar())
        .min()
    {
        let selected = pairs.take(degree);
        let entering: Vec<_> = pending.extract_if(.., |(own, _)| *own == degree).collect();
        let rank = match &shortfall {
            Some(shortfall) if shortfall.is_zero() => break,
            Some(shortfall) => shortfall.in_degree(degree),
            None => usize::MAX,
        };
        if rank == 0 {
            continue;
        }

        let mut basis: Vec<_> = pairs
            .minimal
            .iter()
            .map(|member| &elements[member.element])
            .collect();
        // Preferring the least lead gives smaller matrices than the newest or the greatest does.
        basis.sort_by(|f, g| table.compare(f.lead, g.lead));
        let (matrix, mut columns) = recorder.confirm_during(|effort| {
            let mut builder = Builder::new(&table);
            builder.add_pairs(effort, &selected, &elements)?;
            entering.iter().try_for_each(|(_, f)| builder.add(f))?;
            builder.finish(effort, &basis)
        })?;

        let (budget, total) = (
            recorder.effort.budget,
            done + matrix.rows.len() + pairs.waiting.len(),
        );
        let report = move |rows| budget.report(Phase::Pairs { degree }, done + rows, total);
        done += matrix.rows.len();
        let new = recorder.echelon(matrix, rank, &report)?;

        // The greatest lead comes first, so none is divisible by an earlier one.
        for made in new {
            let lead = columns.intern(&mut table, made.lead);
            let sugar = if table.packing().is_graded() {
                0
            } else {
                degree
            };
            recorder
                .effort
                .spend(pairs.minimal.len() + pairs.waiting.len() / 4)?;
            pairs.insert(&mut table, elements.len(), lead, sugar)?;
            elements.push(Element {
                source: made.source,
                lead,
                tail: columns.intern_all(&mut table, made.tail),
            });
            if let Some(shortfall) = &mut shortfall {
                shortfall.add(table.monomial(lead), budget)?;
            }
            if table.degree(lead) == 0 {
                pending.clear();
            }
        }
        release_unused(recorder, &pairs, &mut elements);
    }
    recorder.confirm_during(|_| Ok(()))?;
    let minimal = pairs
        .minimal
        .iter()
        .map(|member| std::mem::take(&mut elements[member.element]));
    Ok(Outline {
        elements: minimal.collect(),
        table,
    })
}

/// Frees the elements that are no longer minimal and have no pair waiting.
fn release_unused(recorder: &mut Recorder, pairs: &Pairs, elements: &mut [Element]) {
    let mut is_used = vec![false; elements.len()];
    let paired = pairs.waiting.iter().flat_map(|pair| &pair.members);
    for member in paired.chain(&pairs.minimal) {
        is_used[member.element] = true;
    }
    for (f, _) in elements.iter_mut().zip(is_used).filter(|(_, used)| !used) {
        f.tail = Vec::new();
        recorder.release(f.source);
    }
}

/// The reduced basis, least lead first, from any Gröbner basis.
pub(super) fn interreduce(recorder: &mut Recorder, basis: Outline) -> Result<Outline, Halt> {
    let Outline {
        mut table,
        elements: mut all,
    } = basis;
    all.sort_by(|f, g| table.compare(f.lead, g.lead));
    let mut elements: Vec<Element> = Vec::new();
    for f in all {
        recorder.effort.spend(elements.len() / 4)?;
        if !elements.iter().any(|g| table.divides(g.lead, f.lead)) {
            elements.push(f);
        }
    }
    // Unless the order is graded, a tail can be of far higher degree than its normal form, and so
    // each element is reduced before it is used on the next.
    let batch = if table.packing().is_graded() {
        elements.len().max(1)
    } else {
        1
    };
    for start in (0..elements.len()).step_by(batch) {
        let basis = &elements[..start + batch];
        let multiples: Vec<_> = basis[start..].iter().map(|f| (f, f.lead)).collect();
        let reduced = reduce_tails(recorder, &mut table, basis, &multiples)?;
        elements.splice(start..start + batch, reduced);
    }
    Ok(Outline { table, elements })
}

/// For each polynomial and monomial, the multiple that leads with it, its tail in normal form.
pub(super) fn reduce_tails(
    recorder: &mut Recorder,
    table: &mut Table,
    basis: &[Element],
    multiples: &[(&Element, Id)],
) -> Result<Vec<Element>, Halt> {
    let mut builder = Builder::new(table);
    for &(f, lead) in multiples {
        recorder.effort.spend(f.tail.len())?;
        builder.add_tail(f, lead)?;
    }
    let (matrix, mut columns) =
        builder.finish(&mut recorder.effort, &basis.iter().collect::<Vec<_>>())?;
    let reduced =
        recorder
            .remainders(matrix)?
            .into_iter()
            .zip(multiples)
            .map(|(made, &(_, lead))| Element {
                source: made.source,
                lead,
                tail: columns.intern_all(table, made.tail),
            });
    Ok(reduced.collect())
}
