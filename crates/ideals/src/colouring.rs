//! Graph colouring. The colours are the k-th roots of unity, and an edge says that two differ.

use super::context::is_unit;
use super::{IdealContext, Purpose};
use porism_algebra::Staircase;
use porism_algebra::integral::{IntPoly, Integer};
use porism_algebra::{Domain, Monomial, Order, Ring, Stop, Term};

/// The proper colourings of a graph.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Colourings {
    pub count: Integer,
    /// A colour from 0 to k − 1 for each vertex, if that can be done.
    pub example: Option<Vec<u32>>,
}

impl IdealContext<'_> {
    /// The colourings with `k` ≥ 1 colours of a graph whose vertices have these distinct names.
    pub fn colourings(
        &mut self,
        k: u16,
        vertices: &[String],
        edges: &[[usize; 2]],
    ) -> Result<Colourings, Stop> {
        let k = u32::from(k.max(1));
        // The least prime field that has k different k-th roots of unity.
        let field = (1..).find_map(|m| Domain::prime_field(m * u64::from(k) + 1));
        let ring = Ring::new(
            field.expect("Dirichlet's theorem gives a prime"),
            vertices,
            Order::Grevlex,
        );
        let term = |[a, b]: [usize; 2], i: u32, j: u32| {
            let mut exponents = vec![0; vertices.len()];
            exponents[a] += i;
            exponents[b] += j;
            Term::new(1.into(), Monomial::new(&exponents))
        };
        let mut system: Vec<_> = (0..vertices.len())
            .map(|v| ring.sub(&term([v, v], k, 0).into(), &ring.one()))
            .collect();
        for &edge in edges {
            self.budget.check()?;
            // (xᵏ − yᵏ)/(x − y) vanishes at two roots of unity exactly when they differ.
            system.push(ring.polynomial((0..k).map(|i| term(edge, i, k - 1 - i))));
        }
        let mut basis = self.basis(Purpose::Survey, &ring, &system)?;
        // The ideal is radical, so each standard monomial counts one colouring.
        let count = Staircase::new(&ring, &basis)
            .count(self.budget)?
            .unwrap_or_default();
        if count.is_zero() {
            return Ok(Colourings {
                count,
                example: None,
            });
        }
        let p = ring.domain().characteristic();
        let is_root = |&c: &u32| IntPoly::variable(0).pow(k).residue_at(&[c], p) == 1;
        let colours: Vec<_> = (1..p)
            .filter(is_root)
            .map(|c| ring.integer(c.into()))
            .collect();
        let mut example = vec![0; vertices.len()];
        for (v, chosen) in example.iter_mut().enumerate().rev() {
            for (colour, root) in (0..).zip(&colours) {
                let choice = ring.sub(&ring.variable(v), root);
                let narrowed = ring
                    .groebner(&[&basis[..], &[choice]].concat(), self.budget)?
                    .polynomials;
                if !is_unit(&narrowed) {
                    (basis, *chosen) = (narrowed, colour);
                    break;
                }
            }
        }
        Ok(Colourings {
            count,
            example: Some(example),
        })
    }
}
