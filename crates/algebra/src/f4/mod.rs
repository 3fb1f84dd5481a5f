//! The fast route modulo a prime: F4 in grevlex, then a change of order.
//!
//! Monomials ([`Outline`]) are kept apart from coefficients ([`Image`]). The symbolic work is done
//! once, and hands matrix patterns to a [`Recorder`], which does the arithmetic and can note it
//! down for other primes.

mod block;
mod dependence;
mod fglm;
mod field;
mod hilbert;
mod image;
#[allow(unsafe_code)]
mod kernel;
mod linear;
mod matrix;
mod outline;
mod rounds;
mod symbolic;
#[cfg(test)]
mod tests;
mod trace;

pub(crate) use field::Field;
pub(crate) use image::Image;
pub use kernel::kernels_agree;
pub(crate) use outline::{Element, Outline};
pub(crate) use trace::{Recorder, Trace};

use crate::effort::{Effort, Halt};
use crate::packed::{Packing, widening};
use crate::{Budget, Monomial, Order, Polynomial, Ring, Stop};
use fglm::Quotient;
use hilbert::Shortfall;
use rounds::{complete, interreduce};

/// The ways to a basis in an order other than grevlex.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Route {
    /// F4 in that order. It wins when the generators are nearly a basis, and else can be hopeless.
    Direct,
    /// F4 in grevlex, then FGLM or a Hilbert-driven F4.
    Converted,
}

/// The routes to try in turn, each with the effort that it is allowed. No test tells which is the
/// better, so they alternate, and the converted one gets the greater share.
pub(crate) fn schedule(order: &Order) -> Vec<(Route, u64)> {
    let turns = [(14, 22), (20, 27), (24, 31), (27, 35)]
        .into_iter()
        .filter(|_| *order != Order::Grevlex);
    let turns = turns.flat_map(|(direct, converted)| {
        [
            (Route::Direct, 1 << direct),
            (Route::Converted, 1 << converted),
        ]
    });
    turns
        .chain([(Route::Converted, Effort::UNLIMITED)])
        .collect()
}

/// Nonzero generators of an ideal, and the routes by which to seek its basis.
pub(crate) struct Problem<'a> {
    pub(crate) ring: &'a Ring,
    pub(crate) generators: Vec<&'a Polynomial>,
    pub(crate) routes: Vec<(Route, u64)>,
    pub(crate) budget: &'a Budget,
}

impl<'a> Problem<'a> {
    pub(crate) fn new(ring: &'a Ring, generators: &'a [Polynomial], budget: &'a Budget) -> Self {
        let generators = generators.iter().filter(|f| !f.is_zero()).collect();
        Self {
            ring,
            generators,
            routes: schedule(ring.order()),
            budget,
        }
    }

    /// The same problem once for each route alone.
    #[cfg(test)]
    pub(crate) fn each_route(
        ring: &'a Ring,
        generators: &'a [Polynomial],
        budget: &'a Budget,
    ) -> [Self; 2] {
        [Route::Direct, Route::Converted].map(|route| Self {
            routes: vec![(route, Effort::UNLIMITED)],
            ..Self::new(ring, generators, budget)
        })
    }

    /// The reduced basis, for a ring over GF(p).
    pub(crate) fn solve_modulo(&self, p: u32) -> Result<Vec<Polynomial>, Stop> {
        let image = Image::new(p, &self.generators).expect("nonzero residues are invertible");
        let (outline, recorder) = self.record(&image, None)?.expect("no witness disagrees");
        let Image { field, tails } = recorder.image;
        let plain = |&stored: &u32| i64::from(field.plain(stored.into())).into();
        outline.polynomials(
            &mut |_, f| tails[f.source].iter().map(plain).collect(),
            self.budget,
        )
    }

    /// The reduced basis of an image of the generators, unless the witness disagrees.
    pub(crate) fn record(
        &self,
        image: &Image,
        witness: Option<&Image>,
    ) -> Result<Option<(Outline, Recorder<'a>)>, Stop> {
        for &(route, effort) in &self.routes {
            let attempt = widening(|bits| {
                let mut recorder = Recorder::new(
                    image.clone(),
                    witness.cloned(),
                    Effort::new(effort, self.budget),
                );
                let basis = match route {
                    Route::Direct => self.direct(&mut recorder, self.ring.order(), bits),
                    Route::Converted => self.converted(&mut recorder, bits),
                };
                basis.map(|basis| (basis, recorder))
            });
            match attempt {
                Ok(recording) => return Ok(Some(recording)),
                Err(Halt::Unlucky) => return Ok(None),
                Err(Halt::Stop(stop)) => return Err(stop),
                Err(Halt::Exhausted) => {}
            }
        }
        unreachable!("the last route has no limit")
    }

    fn direct(&self, recorder: &mut Recorder, order: &Order, bits: u32) -> Result<Outline, Halt> {
        let packing = Packing::new(order, self.ring.variables().len(), bits);
        let minimal = complete(recorder, Outline::new(&self.generators, packing)?, None)?;
        interreduce(recorder, minimal)
    }

    fn converted(&self, recorder: &mut Recorder, bits: u32) -> Result<Outline, Halt> {
        let mut basis = self.direct(recorder, &Order::Grevlex, bits)?;
        let (order, variables) = (self.ring.order(), self.ring.variables().len());
        if *order == Order::Grevlex || basis.leads().iter().all(Monomial::is_one) {
            return Ok(basis);
        }
        if let Some(quotient) = Quotient::new(&mut basis, self.budget)? {
            return quotient.convert(recorder, basis, order, bits);
        }
        // Made homogeneous, a grevlex basis is still one, so its leads give the Hilbert series. In
        // an order that looks at the new variable last, setting that to 1 keeps a basis a basis.
        let shortfall = Shortfall::new(basis.leads(), self.budget)?;
        let extended = Order::Blocks(vec![(order.clone(), variables), (Order::Lex, 1)]);
        let homogenise = |m: Monomial, lead: &Monomial| {
            m.exponents()
                .iter()
                .copied()
                .chain([(lead.degree() - m.degree()) as u32])
                .collect()
        };
        let generators = basis.mapped(
            Packing::new(&extended, variables + 1, bits),
            &homogenise,
            self.budget,
        )?;
        let homogeneous = complete(recorder, generators, Some(shortfall))?;
        let dehomogenise = |m: Monomial, _: &Monomial| Monomial::new(&m.exponents()[..variables]);
        interreduce(
            recorder,
            homogeneous.mapped(
                Packing::new(order, variables, bits),
                &dehomogenise,
                self.budget,
            )?,
        )
    }
}
