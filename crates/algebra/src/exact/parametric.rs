//! Bases over Q(u), where no prime can stand in for the coefficients.
//!
//! Coefficients swell far less in grevlex, so with finitely many solutions another order is reached
//! from there, by FGLM without fractions.

use std::collections::BTreeMap;

use super::basis;
use super::scalar::Scalar;
use crate::conversion::clear_denominators;
use crate::effort::Effort;
use crate::integral::IntPoly;
use crate::staircase::Staircase;
use crate::{Budget, Coefficient, Monomial, Order, Phase, Polynomial, Ring, Stop, Term};

/// The reduced basis over Q(u).
pub(crate) fn parametric_basis(
    ring: &Ring,
    generators: &[Polynomial],
    budget: &Budget,
) -> Result<Vec<Polynomial>, Stop> {
    let graded = ring.with_order(Order::Grevlex);
    let moved: Vec<_> = generators
        .iter()
        .map(|f| graded.polynomial(f.terms().to_vec()))
        .collect();
    // Generators that are nearly a basis already can be hard in grevlex, so the two take turns.
    for effort in [1 << 20, 1 << 23, 1 << 26, 1 << 29]
        .into_iter()
        .filter(|_| *ring != graded)
    {
        if let Some(found) = basis(ring, generators, effort, budget)? {
            return Ok(found);
        }
        match basis(&graded, &moved, 4 * effort, budget)? {
            Some(known) if Staircase::new(&graded, &known).is_finite() => {
                return convert(&graded, &known, ring, budget);
            }
            Some(_) => break,
            None => {}
        }
    }
    basis(ring, generators, Effort::UNLIMITED, budget)?.ok_or(Stop::Time)
}

/// A place in a row, which says that a normal form equals a combination of visited monomials.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Slot {
    Normal(Monomial),
    Visited(Monomial),
}

type Row = BTreeMap<Slot, IntPoly>;

/// The reduced basis in the order of `target`, from one in `source` with finitely many solutions.
pub(super) fn convert(
    source: &Ring,
    known: &[Polynomial],
    target: &Ring,
    budget: &Budget,
) -> Result<Vec<Polynomial>, Stop> {
    let variables = source.variables().len();
    let (mut found, mut echelon) = (Vec::<Polynomial>::new(), Vec::<(Slot, Row)>::new());
    // Each candidate comes with a polynomial that has its normal form. The least is kept last.
    let mut candidates = vec![(Monomial::one(variables), source.one())];
    while let Some((monomial, equivalent)) = candidates.pop() {
        if found
            .iter()
            .any(|f| f.terms()[0].monomial.divides(&monomial))
        {
            continue;
        }
        budget.report(
            Phase::Converting,
            echelon.len(),
            echelon.len() + candidates.len() + 1,
        );
        let normal = source.normal_form(&equivalent, known, budget)?;
        let (numerators, denominator) = clear_denominators(&normal, budget)?;
        let slots = normal
            .terms()
            .iter()
            .map(|term| Slot::Normal(term.monomial.clone()));
        let mut row: Row = slots.zip(numerators).collect();
        row.insert(Slot::Visited(monomial.clone()), denominator);
        for (slot, pivot) in &echelon {
            eliminate(&mut row, slot, pivot, budget)?;
        }
        let left = row
            .iter()
            .filter(|(slot, _)| matches!(slot, Slot::Normal(_)));
        let Some((slot, _)) = left.min_by_key(|(_, entry)| entry.size()) else {
            let lead = &row[&Slot::Visited(monomial)];
            let term = |(Slot::Visited(m) | Slot::Normal(m), entry): (&Slot, &IntPoly)| {
                Ok(Term::new(entry.fraction(lead, budget)?, m.clone()))
            };
            found.push(target.polynomial(row.iter().map(term).collect::<Result<Vec<_>, _>>()?));
            continue;
        };
        echelon.push((slot.clone(), row));
        for variable in 0..variables {
            let factor = Term::new(
                Coefficient::ONE,
                Monomial::one(variables).with_exponent(variable, 1),
            );
            let product = monomial.checked_mul(&factor.monomial)?;
            if let Err(place) =
                candidates.binary_search_by(|(other, _)| target.compare(&product, other))
            {
                candidates.insert(place, (product, source.mul_term(&normal, &factor)?));
            }
        }
    }
    Ok(found)
}

/// Clears one slot of `row` by a multiple of `pivot`, and takes out the common factor.
fn eliminate(row: &mut Row, slot: &Slot, pivot: &Row, budget: &Budget) -> Result<(), Stop> {
    let Some(own) = row.get(slot) else {
        return Ok(());
    };
    let common = own.gcd(&pivot[slot], budget)?;
    let (scale, factor) = (
        pivot[slot].over(&common, budget)?,
        -own.over(&common, budget)?,
    );
    for entry in row.values_mut() {
        *entry = entry.times(&scale, budget)?;
    }
    for (slot, entry) in pivot {
        row.entry(slot.clone())
            .or_insert_with(IntPoly::zero)
            .add(entry.times(&factor, budget)?);
    }
    row.retain(|_, entry| !entry.is_zero());
    let mut content = row
        .values()
        .min_by_key(|entry| entry.size())
        .cloned()
        .unwrap_or_else(IntPoly::one);
    for entry in row.values() {
        budget.check()?;
        if entry.div_exact(&content, budget)?.is_none() {
            content = content.gcd(entry, budget)?;
        }
    }
    for entry in row.values_mut() {
        *entry = entry.over(&content, budget)?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cases::cases;
    use crate::{Buchberger, Domain, Strategy};

    #[test]
    fn a_converted_basis_is_the_classroom_one() {
        let (budget, mut converted) = (Budget::unlimited(), 0);
        for case in cases(&[Domain::Parameters(vec!["a".into(), "b".into()])], 12) {
            let graded = case.ring.with_order(Order::Grevlex);
            let moved: Vec<_> = case
                .generators
                .iter()
                .filter_map(|f| graded.import(&case.ring, f))
                .collect();
            let known = graded.groebner_exact(&moved, &budget).unwrap();
            if Staircase::new(&graded, &known).is_finite() {
                let expected = Buchberger::new(&case.ring, &case.generators, Strategy::default())
                    .finish(&budget);
                assert_eq!(
                    convert(&graded, &known, &case.ring, &budget),
                    expected,
                    "{case}"
                );
                converted += 1;
            }
        }
        assert!(converted > 10);
    }
}
