//! The inequality of the means, as a student would use it: a form in positive variables is written
//! as Σ Sᵢⱼ·(xᵢ − xⱼ)² plus a rest, where no Sᵢⱼ and no rest has a negative coefficient.
//!
//! Finding the coefficients is a small linear program. It is solved in floating point, and the
//! identity that comes of it is exact whatever the rounding was.

use std::collections::BTreeMap;

use num_integer::Integer as _;
use num_traits::One;
use porism_algebra::integral::{IntPoly, Integer};
use porism_algebra::{Signs, pairs};

use super::halt::Outcome;
use super::inference::{Knowledge, Product};
use super::numeric::convergent;

/// The most unknown coefficients in the linear program.
const MOST_COLUMNS: usize = 130;

/// The monomials of one degree in some variables.
fn monomials(variables: &[usize], degree: u32) -> Vec<IntPoly> {
    let mut all = vec![IntPoly::one()];
    for _ in 0..degree {
        let products = all
            .iter()
            .flat_map(|m| variables.iter().map(move |&v| m * IntPoly::variable(v)));
        all = products.take(8 * MOST_COLUMNS).collect();
        all.sort();
        all.dedup();
    }
    all
}

impl Knowledge<'_> {
    /// Such an identity for a form that is thought never to be negative.
    pub(super) fn by_means(&mut self, f: IntPoly) -> Outcome<Option<Vec<Product>>> {
        let (variables, degree) = (f.variables(), f.total_degree());
        let is_form = f
            .terms()
            .all(|(exponents, _)| exponents.iter().sum::<u32>() == degree);
        let is_positive = |&v: &usize| self.signs_of_variable(v).within(Signs::NOT_NEGATIVE);
        if !is_form
            || !variables.iter().all(is_positive)
            || !(2..=10).contains(&degree)
            || variables.len() > 5
        {
            return Ok(None);
        }
        let difference = |(i, j)| IntPoly::variable(variables[i]) - IntPoly::variable(variables[j]);
        let differences = Vec::from_iter(pairs(variables.len()).map(difference));
        let multipliers = monomials(&variables, degree - 2);
        if differences.len() * multipliers.len() > MOST_COLUMNS {
            return Ok(None);
        }
        self.table
            .afford(20 * (differences.len() * multipliers.len()) as u64)?;
        let columns = differences
            .iter()
            .flat_map(|d| multipliers.iter().map(move |m| m * d * d));
        let Some(weights) = weights(&f, &Vec::from_iter(columns)) else {
            return Ok(None);
        };
        let weights = Vec::from_iter(weights.into_iter().map(|weight| convergent(weight, 1e-7)));
        let common = weights
            .iter()
            .fold(One::one(), |lcm, weight| weight.denom().lcm(&lcm));
        let mut weights = weights
            .iter()
            .map(|weight| Integer::from((weight * &common).to_integer()));
        let common = Integer::from(common.clone());
        let (mut rest, mut identity) = (f.scale(&common), vec![self.product(common, &[&f])]);
        for difference in &differences {
            let terms = multipliers
                .iter()
                .zip(&mut weights)
                .map(|(m, weight)| m.scale(&weight));
            let factor = terms.fold(IntPoly::zero(), |sum, term| sum + term);
            rest = rest - &factor * difference * difference;
            identity.extend(
                (!factor.is_zero()).then(|| self.product(-1, &[&factor, difference, difference])),
            );
            self.assess(&factor)?;
        }
        self.assess(&rest)?;
        identity.push(self.product(-1, &[&rest]));
        Ok(Some(identity))
    }
}

/// The least weights, none negative, such that `f` less the weighted columns has no negative
/// coefficient. This is Lemke's dual simplex method.
fn weights(f: &IntPoly, columns: &[IntPoly]) -> Option<Vec<f64>> {
    const ZERO: f64 = 1e-9;
    let count = columns.len();
    // Each row says: slack + Σ row[j]·column j = row[count].
    let mut rows = BTreeMap::<IntPoly, Vec<f64>>::new();
    for (j, column) in columns.iter().chain([f]).enumerate() {
        for (exponents, c) in column.terms() {
            let monomial = IntPoly::from_terms([(exponents, Integer::ONE)]);
            rows.entry(monomial).or_insert_with(|| vec![0.0; count + 1])[j] = c.to_f64();
        }
    }
    let mut rows = Vec::from_iter(rows.into_values());
    let (mut costs, mut basic) = (vec![1.0; count + 1], vec![None; rows.len()]);
    let mut others = Vec::from_iter((0..count).map(Some));
    for _ in 0..4 * rows.len() {
        let worst = (0..rows.len()).min_by(|&i, &j| rows[i][count].total_cmp(&rows[j][count]))?;
        if rows[worst][count] > -ZERO {
            let weight = |j| {
                basic
                    .iter()
                    .position(|&own| own == Some(j))
                    .map_or(0.0, |i| rows[i][count])
            };
            return Some((0..count).map(weight).collect());
        }
        let ratio = |&j: &usize| costs[j] / -rows[worst][j];
        let candidates = (0..count).filter(|&j| rows[worst][j] < -ZERO);
        let entering = candidates.min_by(|i, j| ratio(i).total_cmp(&ratio(j)))?;
        let pivot = std::mem::replace(&mut rows[worst][entering], 1.0);
        let solved = Vec::from_iter(rows[worst].iter().map(|x| x / pivot));
        for row in rows.iter_mut().chain([&mut costs]) {
            let factor = std::mem::take(&mut row[entering]);
            row.iter_mut()
                .zip(&solved)
                .for_each(|(x, y)| *x -= factor * y);
        }
        rows[worst] = solved;
        std::mem::swap(&mut basic[worst], &mut others[entering]);
    }
    None
}
