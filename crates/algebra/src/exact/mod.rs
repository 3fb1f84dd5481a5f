//! Gröbner bases over Q and Q(u) that rest on exact arithmetic alone: found, or verified.

mod engine;
mod parametric;
mod reducer;
mod scalar;
mod verify;

pub(crate) use parametric::parametric_basis;
pub(crate) use verify::verified_basis;

use crate::effort::{Effort, Halt, attempted};
use crate::integral::{IntPoly, Integer};
use crate::packed::{Packing, widening};
use crate::{Budget, Polynomial, Ring, Stop};
use engine::Engine;
use scalar::Scalar;

/// The reduced basis, unless it takes more than `effort`.
pub(crate) fn basis(
    ring: &Ring,
    generators: &[Polynomial],
    effort: u64,
    budget: &Budget,
) -> Result<Option<Vec<Polynomial>>, Stop> {
    fn complete<C: Scalar>(
        mut engine: Engine<C>,
        generators: &[Polynomial],
    ) -> Result<Vec<Polynomial>, Halt> {
        engine.complete(generators)?;
        engine.into_reduced()
    }
    match ring.domain().parameters() {
        [] => run::<Integer, _>(ring, effort, budget, &|engine| complete(engine, generators)),
        _ => run::<IntPoly, _>(ring, effort, budget, &|engine| complete(engine, generators)),
    }
}

/// The reduced basis over Q, from a Gröbner basis without zeros.
fn interreduced(
    ring: &Ring,
    basis: Vec<Polynomial>,
    budget: &Budget,
) -> Result<Vec<Polynomial>, Stop> {
    let basis = ring.sorted_by_lead(basis);
    run_out(ring, budget, &|mut engine| {
        engine.adopt(&basis)?;
        engine.into_reduced()
    })
}

type Task<'a, C, T> = dyn Fn(Engine<C>) -> Result<T, Halt> + 'a;

/// Gives a task a new engine, and a wider one whenever an exponent overflows.
fn run<C: Scalar, T>(
    ring: &Ring,
    effort: u64,
    budget: &Budget,
    task: &Task<C, T>,
) -> Result<Option<T>, Stop> {
    attempted(widening(|bits| {
        let packing = Packing::new(ring.order(), ring.variables().len(), bits);
        task(Engine::new(packing, Effort::new(effort, budget)))
    }))
}

/// The same over Q, with no limit but the budget.
fn run_out<T>(ring: &Ring, budget: &Budget, task: &Task<Integer, T>) -> Result<T, Stop> {
    run(ring, Effort::UNLIMITED, budget, task)?.ok_or(Stop::Time)
}
