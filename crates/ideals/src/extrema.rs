//! The equations of constrained extrema.

use super::rings::Rings;
use super::{IdealContext, Purpose};
use porism_algebra::{Order, Polynomial, Ring, Stop};

/// Where a function can have an extremum on a variety, as ideals of a ring of its own.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Lagrange {
    /// The variables that occur in the problem, and last one for the function's value.
    pub ring: Ring,
    /// The points where ∇f = Σ λᵢ∇gᵢ for some multipliers λᵢ.
    pub critical: Vec<Polynomial>,
    /// The points where the ∇gᵢ are dependent, about which multipliers say nothing.
    pub singular: Vec<Polynomial>,
}

impl IdealContext<'_> {
    /// The candidates for extrema of `f` where all `constraints` vanish.
    pub fn lagrange(
        &mut self,
        source: &Ring,
        f: &Polynomial,
        constraints: &[Polynomial],
    ) -> Result<Lagrange, Stop> {
        let occurs = |&v: &usize| constraints.iter().chain([f]).any(|g| g.degree(v) > 0);
        let unknowns: Vec<_> = source.others(&[]).into_iter().filter(occurs).collect();
        let names = unknowns
            .iter()
            .map(|&v| source.variables()[v].clone())
            .chain([source.fresh_name("f")]);
        let ring = Ring::new(source.domain().clone(), names, Order::Grevlex);
        let count = constraints.len();
        let stem = |i: usize| {
            if count == 1 {
                "λ".to_owned()
            } else {
                format!("λ{}", i + 1)
            }
        };
        let wider = (0..count).fold(ring.clone(), |ring, i| ring.with_variable(&stem(i), i));
        let (f, mut common) = (
            wider.import_one(source, f),
            wider.import_all(source, constraints),
        );
        let multipliers: Vec<_> = (0..count).map(|i| wider.variable(i)).collect();
        let combination = wider.combination(&multipliers, &common, self.budget)?;
        common.push(wider.sub(&wider.variable(count + unknowns.len()), &f));
        let dropped: Vec<_> = (0..count).collect();
        let mut stationary = |lagrangian: &Polynomial, extra: &[Polynomial]| {
            let gradient: Vec<_> = (0..unknowns.len())
                .map(|v| wider.derivative(lagrangian, count + v))
                .collect();
            self.project(
                Purpose::Elimination,
                &wider,
                &[&gradient, extra, &common].concat(),
                &dropped,
                &ring,
            )
        };
        let critical = stationary(&wider.sub(&f, &combination), &[])?;
        let mut parts = Vec::new();
        for i in 0..count {
            // A dependence whose first nonzero weight is the i-th, and is scaled to 1.
            let weights = [
                &multipliers[..i],
                &[wider.sub(&multipliers[i], &wider.one())],
            ]
            .concat();
            parts.push(stationary(&combination, &weights)?);
        }
        let singular = self.intersect_all(&ring, parts)?;
        Ok(Lagrange {
            ring,
            critical,
            singular,
        })
    }
}
