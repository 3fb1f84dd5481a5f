//! Bases over Q from their images modulo many primes.
//!
//! One prime records a trace, which others replay until every coefficient can be reconstructed.
//! A witness prime, drawn from a hash of the input, stays outside the lifting: it confirms each
//! round of the recording, and then each coefficient. That makes an error very unlikely, but it
//! is not a proof; for one, see [`crate::exact::verified_basis`].

mod chinese;
mod primes;
mod reconstruct;
mod tail;
#[cfg(test)]
mod tests;

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::f4::{Field, Image, Outline, Problem, Recorder, Trace};
use crate::{Phase, Polynomial, Stop, parallel};
use chinese::Remaindering;
use tail::Tail;

/// Candidates for the reduced basis of a problem over Q, each from another witness. The first is
/// all but certainly right.
pub(crate) fn candidates<'a>(
    problem: &'a Problem,
) -> impl FnMut() -> Result<Vec<Polynomial>, Stop> + 'a {
    let mut drawn = primes::drawn(&problem.generators);
    // The first recording is made with the first lifting prime, and any later one with a drawn one.
    let mut first = primes::below(1 << 31).next();
    move || loop {
        problem.budget.check()?;
        let mut draw = || drawn.next().expect("the draw is endless");
        let (p, witness) = (first.take().unwrap_or_else(&mut draw), draw());
        if p != witness
            && let Some(basis) = attempt(problem, p, witness)?
        {
            return Ok(basis);
        }
    }
}

/// The basis, unless the recording prime `p` or the witness is unlucky.
fn attempt(problem: &Problem, p: u32, witness: u32) -> Result<Option<Vec<Polynomial>>, Stop> {
    let [Some(image), Some(witness)] = [p, witness].map(|p| Image::new(p, &problem.generators))
    else {
        return Ok(None);
    };
    let Some((
        outline,
        Recorder {
            image,
            witness: Some(mut witness),
            trace,
            ..
        },
    )) = problem.record(&image, Some(&witness))?
    else {
        return Ok(None);
    };
    let tail = |residues| Mutex::new(Tail::new(witness.field, residues));
    let tails = basis_residues(&outline, std::mem::take(&mut witness.tails))
        .into_iter()
        .map(tail)
        .collect();
    let mut lifting = Lifting {
        problem,
        outline: &outline,
        trace,
        fields: Vec::new(),
        tails,
    };
    lifting.add(image.field, basis_residues(&outline, image.tails));
    let mut primes = primes::below(1 << 31).filter(|&other| other != p);
    while !lifting.lift()? {
        // Growing by a fraction keeps both the surplus primes and the failed liftings few.
        let so_far = lifting.fields.len();
        let count = (so_far / 8 + 1).next_multiple_of(problem.budget.threads().min(so_far + 3));
        lifting.replay(&primes.by_ref().take(count).collect::<Vec<_>>())?;
    }
    let Lifting {
        mut tails, trace, ..
    } = lifting;
    drop(trace);
    let mut known = |index: usize, _: &_| std::mem::take(&mut unlocked(&mut tails[index]).known);
    outline.polynomials(&mut known, problem.budget).map(Some)
}

/// Of all the tails of an image, those of the basis.
fn basis_residues(outline: &Outline, mut tails: Vec<Vec<u32>>) -> Vec<Vec<u32>> {
    outline
        .elements
        .iter()
        .map(|f| std::mem::take(&mut tails[f.source]))
        .collect()
}

fn unlocked(tail: &mut Mutex<Tail>) -> &mut Tail {
    tail.get_mut().expect("no lifting panics")
}

struct Lifting<'a> {
    problem: &'a Problem<'a>,
    outline: &'a Outline,
    trace: Trace,
    /// The lucky primes so far.
    fields: Vec<Field>,
    tails: Vec<Mutex<Tail>>,
}

impl Lifting<'_> {
    fn add(&mut self, field: Field, residues: Vec<Vec<u32>>) {
        self.fields.push(field);
        for (tail, residues) in self.tails.iter_mut().zip(residues) {
            unlocked(tail).add_residues(residues);
        }
    }

    /// Replays the trace for each of these primes, side by side, and keeps the lucky ones.
    fn replay(&mut self, primes: &[u32]) -> Result<(), Stop> {
        let budget = self.problem.budget;
        let lifted = self
            .tails
            .iter_mut()
            .map(unlocked)
            .filter(|tail| tail.is_lifted())
            .count();
        let alone = budget.clone().with_threads(1);
        let images = parallel::each(budget.threads(), primes.len(), |index| {
            budget.check()?;
            budget.report(
                Phase::Lifting {
                    primes: self.fields.len() + index,
                },
                lifted,
                self.tails.len(),
            );
            let Some(mut image) = Image::new(primes[index], &self.problem.generators) else {
                return Ok(None);
            };
            let is_lucky = self.trace.replay(&mut image, &alone)?;
            Ok(is_lucky.then(|| (image.field, basis_residues(self.outline, image.tails))))
        })?;
        images
            .into_iter()
            .flatten()
            .for_each(|(field, residues)| self.add(field, residues));
        Ok(())
    }

    /// Lifts polynomials in turn until one needs more primes, and says whether none did.
    fn lift(&mut self) -> Result<bool, Stop> {
        let budget = self.problem.budget;
        let primes = Remaindering::new(&self.fields, budget)?;
        let is_stuck = AtomicBool::new(false);
        parallel::each(budget.threads(), self.tails.len(), |index| {
            let mut tail = self.tails[index].lock().expect("no lifting panics");
            if !tail.is_lifted() && !is_stuck.load(Ordering::Relaxed) {
                tail.lift(&primes, budget)?;
                is_stuck.fetch_or(!tail.is_lifted(), Ordering::Relaxed);
            }
            Ok(())
        })?;
        Ok(!is_stuck.into_inner())
    }
}
