//! Elimination, the extension theorem, and the equations of images and singular points.

use super::rings::Rings;
use super::{IdealContext, Purpose};
use porism_algebra::{Polynomial, Ring, Stop};

/// What the extension theorem says about one variable of a lex basis.
///
/// A solution in the later variables extends to this one, over an algebraically closed field,
/// unless all of `leading` vanish at it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Extension {
    pub variable: usize,
    /// For each element in which it is the first variable, the coefficient of its highest power.
    pub leading: Vec<Polynomial>,
}

/// The steps by which solutions extend through a lex basis, from the last variable to the first.
pub fn extensions(ring: &Ring, basis: &[Polynomial]) -> Vec<Extension> {
    let step = |variable| {
        let elements = basis
            .iter()
            .filter(|f| f.variables().first() == Some(&variable));
        let leading = elements.map(|f| ring.coefficient_of(f, variable, f.degree(variable)));
        Extension {
            variable,
            leading: leading.collect(),
        }
    };
    (0..ring.variables().len()).rev().map(step).collect()
}

/// `f` and its partial derivatives, which vanish together at the singular points of V(f).
pub fn singular_ideal(ring: &Ring, f: &Polynomial) -> Vec<Polynomial> {
    let derivatives = f.variables().into_iter().map(|v| ring.derivative(f, v));
    [f.clone()].into_iter().chain(derivatives).collect()
}

impl IdealContext<'_> {
    /// The elements of an ideal that are free of `variables`.
    pub fn eliminate(
        &mut self,
        ring: &Ring,
        ideal: &[Polynomial],
        variables: &[usize],
    ) -> Result<Vec<Polynomial>, Stop> {
        let rest = self.project(Purpose::Elimination, ring, ideal, variables, ring)?;
        self.basis(Purpose::Result, ring, &rest)
    }

    /// Generators in `target` of what is left without `variables`. They are a reduced basis if
    /// `target` has the other variables in grevlex.
    pub(super) fn project(
        &mut self,
        purpose: Purpose,
        ring: &Ring,
        ideal: &[Polynomial],
        variables: &[usize],
        target: &Ring,
    ) -> Result<Vec<Polynomial>, Stop> {
        let kept = ring.others(variables);
        let dropped = ring.others(&kept);
        let blocks = ring.with_blocks(&[&dropped, &kept]);
        let mut basis = self.basis_in(purpose, &blocks, ring, ideal)?;
        basis.retain(|f| (0..dropped.len()).all(|v| f.degree(v) == 0));
        Ok(target.import_all(&blocks, &basis))
    }

    /// The equations of the closure of the image of a map, which also generate the kernel of the
    /// ring map behind it. Each entry of `map` sets a variable to a numerator over a denominator;
    /// the variables that are not `targets` are parameters, bound by `relations`.
    pub fn implicitize(
        &mut self,
        ring: &Ring,
        map: &[(usize, [Polynomial; 2])],
        relations: &[Polynomial],
        targets: &[usize],
    ) -> Result<Vec<Polynomial>, Stop> {
        let (mut graph, mut poles) = (relations.to_vec(), Vec::new());
        for (variable, [top, bottom]) in map {
            graph.push(ring.sub(
                &ring.mul_within(bottom, &ring.variable(*variable), self.budget)?,
                top,
            ));
            if !bottom.is_one()
                && (!bottom.is_constant() || !ring.domain().is_field())
                && !poles.contains(bottom)
            {
                poles.push(bottom.clone());
            }
        }
        let mut parameters = ring.others(targets);
        parameters.retain(|&v| graph.iter().any(|f| f.degree(v) > 0));
        if poles.is_empty() {
            return self.eliminate(ring, &graph, &parameters);
        }
        let poles = poles
            .iter()
            .try_fold(ring.one(), |f, g| ring.mul_within(&f, g, self.budget))?;
        let (wider, graph) = self.inverting(ring, &graph, &poles)?;
        let dropped: Vec<_> = [0]
            .into_iter()
            .chain(parameters.iter().map(|v| v + 1))
            .collect();
        let image = self.project(Purpose::Elimination, &wider, &graph, &dropped, ring)?;
        self.basis(Purpose::Result, ring, &image)
    }
}
