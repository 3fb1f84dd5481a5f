//! What the leading monomials of a basis over a field tell: dimension and standard monomials.

use std::ops::Range;

use crate::integral::Integer;
use crate::{Budget, Monomial, Polynomial, Ring, Stop};

/// The monomials that no leading monomial of a Gröbner basis divides.
#[derive(Clone, Debug)]
pub struct Staircase {
    corners: Vec<Vec<u32>>,
    variables: usize,
}

impl Staircase {
    /// The staircase under a Gröbner basis of `ring`.
    pub fn new(ring: &Ring, basis: &[Polynomial]) -> Self {
        Self::within(basis, 0..ring.variables().len())
    }

    /// The same in some of the variables, with the others taken as coefficients.
    pub fn within(basis: &[Polynomial], variables: Range<usize>) -> Self {
        let leads = basis.iter().filter_map(Polynomial::leading_monomial);
        let corners = leads
            .map(|m| m.exponents()[variables.clone()].to_vec())
            .collect();
        Self {
            corners,
            variables: variables.len(),
        }
    }

    pub fn corners(&self) -> &[Vec<u32>] {
        &self.corners
    }

    /// A largest set of variables, late ones for choice, in which no leading monomial lies. Its size
    /// is the dimension. It is `None` for the whole ring, which has no zeros.
    pub fn independent_set(&self, budget: &Budget) -> Result<Option<Vec<usize>>, Stop> {
        let support = |corner: &Vec<u32>| (0..self.variables).filter(|&v| corner[v] > 0).collect();
        let supports: Vec<Vec<usize>> = self.corners.iter().map(support).collect();
        let mut best = None;
        cover(&supports, &mut Vec::new(), &mut best, budget)?;
        Ok(best.map(|cover| (0..self.variables).filter(|v| !cover.contains(v)).collect()))
    }

    /// Whether there are finitely many standard monomials, and so finitely many zeros.
    pub fn is_finite(&self) -> bool {
        let bounds =
            |v: usize, corner: &[u32]| corner.iter().enumerate().all(|(i, &e)| i == v || e == 0);
        (0..self.variables).all(|v| self.corners.iter().any(|corner| bounds(v, corner)))
    }

    /// The number of standard monomials, if finite: that of the zeros, with multiplicity.
    pub fn count(&self, budget: &Budget) -> Result<Option<Integer>, Stop> {
        let corners: Vec<_> = self.corners.iter().map(Vec::as_slice).collect();
        self.is_finite()
            .then(|| count(&corners, self.variables, budget))
            .transpose()
    }

    /// The first `limit` standard monomials that a search by increasing degree meets.
    pub fn monomials(&self, limit: usize, budget: &Budget) -> Result<Vec<Monomial>, Stop> {
        let standard = |e: &Vec<u32>| {
            !self
                .corners
                .iter()
                .any(|c| c.iter().zip(e).all(|(c, e)| c <= e))
        };
        let mut found: Vec<_> = [vec![0; self.variables]]
            .into_iter()
            .filter(standard)
            .collect();
        let mut next = 0;
        while next < found.len() && found.len() < limit {
            budget.check()?;
            // Raising only the last variable that occurs, or a later one, reaches each monomial once.
            for v in found[next].iter().rposition(|&e| e > 0).unwrap_or(0)..self.variables {
                let mut above = found[next].clone();
                above[v] += 1;
                found.extend(Some(above).filter(standard));
            }
            next += 1;
        }
        Ok(found.iter().take(limit).map(|e| Monomial::new(e)).collect())
    }
}

/// Improves `best`, a set of variables that meets every support, by extensions of `chosen`.
fn cover(
    supports: &[Vec<usize>],
    chosen: &mut Vec<usize>,
    best: &mut Option<Vec<usize>>,
    budget: &Budget,
) -> Result<(), Stop> {
    budget.check()?;
    // Disjoint supports each need a variable of their own.
    let (mut used, mut needed) = (Vec::<usize>::new(), chosen.len());
    for support in supports {
        if !support.iter().any(|v| used.contains(v)) {
            used.extend(support);
            needed += 1;
        }
    }
    if best.as_ref().is_some_and(|best| best.len() <= needed) {
        return Ok(());
    }
    let Some(shortest) = supports.iter().min_by_key(|support| support.len()) else {
        *best = Some(chosen.clone());
        return Ok(());
    };
    for (i, v) in shortest.iter().enumerate() {
        // The earlier branches have dealt with every cover that holds one of their variables.
        let untried = |support: &Vec<usize>| {
            support
                .iter()
                .filter(|v| !shortest[..i].contains(v))
                .copied()
                .collect()
        };
        let rest: Vec<_> = supports
            .iter()
            .filter(|support| !support.contains(v))
            .map(untried)
            .collect();
        chosen.push(*v);
        cover(&rest, chosen, best, budget)?;
        chosen.pop();
    }
    Ok(())
}

/// The size of a finite staircase in the first `variables` variables, slab by slab of the last.
fn count(corners: &[&[u32]], variables: usize, budget: &Budget) -> Result<Integer, Stop> {
    if corners
        .iter()
        .any(|corner| corner[..variables].iter().all(|&e| e == 0))
    {
        return Ok(Integer::ZERO);
    }
    let Some(last) = variables.checked_sub(1) else {
        return Ok(Integer::ONE);
    };
    budget.check()?;
    let mut corners = corners.to_vec();
    corners.sort_by_key(|corner| corner[last]);
    let (mut total, mut floor) = (Integer::ZERO, 0);
    for (below, corner) in corners.iter().enumerate() {
        if corner[last] > floor {
            total +=
                &(count(&corners[..below], last, budget)? * Integer::from(corner[last] - floor));
            floor = corner[last];
        }
    }
    Ok(total)
}
