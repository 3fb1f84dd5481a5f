//! A chain solved exactly, on one component, as far as has been asked for.

use std::rc::Rc;

use porism_algebra::integral::IntPoly;
use porism_algebra::{Budget, Stop};
use rustc_hash::FxHashMap;

use super::Derivation;
use super::chain::{Chain, Member};
use crate::field::factored::Factored;
use crate::field::roots::Case;
use crate::field::tower::Tower;

#[derive(Clone, Debug)]
pub struct Solution {
    pub chain: Rc<Chain>,
    pub tower: Tower,
    names: FxHashMap<usize, Rc<Factored>>,
    sums: FxHashMap<Rc<IntPoly>, Rc<Factored>>,
}

impl Solution {
    pub(crate) fn new(chain: Rc<Chain>, budget: &Budget) -> Self {
        let tower = Tower::new(chain.free.len(), budget);
        let names = chain
            .free
            .iter()
            .enumerate()
            .map(|(index, &variable)| (variable, Rc::new(tower.variable(index))))
            .collect();
        Self {
            chain,
            tower,
            names,
            sums: FxHashMap::default(),
        }
    }

    /// The value of a name that has been evaluated.
    pub(crate) fn name(&self, name: usize) -> &Factored {
        &self.names[&name]
    }

    /// The value of a polynomial that has been evaluated.
    pub(crate) fn known(&self, polynomial: &IntPoly) -> Option<&Factored> {
        self.sums.get(polynomial).map(Rc::as_ref)
    }

    /// The value of a polynomial. The initials that it depends on must not vanish.
    pub fn evaluate(
        &mut self,
        derivation: &Derivation,
        polynomial: &Rc<IntPoly>,
    ) -> Result<Factored, Stop> {
        let chain = self.chain.clone();
        for name in chain.needs(derivation, polynomial, &|name| {
            self.names.contains_key(&name)
        }) {
            let value = match (derivation.definition(name), chain.member_for(name)) {
                (Some(definition), _) => self.add_up(definition)?,
                (_, Some(Member { coefficients, .. })) => {
                    debug_assert!(
                        coefficients.len() == 2,
                        "a member of higher degree is given its case first"
                    );
                    let (constant, initial) = (
                        self.add_up(&coefficients[0])?,
                        self.add_up(&coefficients[1])?,
                    );
                    assert!(
                        !initial.is_zero(),
                        "an initial is tested before it is divided by"
                    );
                    self.tower.quotient(&constant.negated(), &initial)?
                }
                _ => unreachable!("free variables have values from the start"),
            };
            self.names.insert(name, Rc::new(value));
        }
        self.add_up(polynomial)
    }

    /// The value of each term, once all its names have been evaluated.
    pub(crate) fn terms(&self, polynomial: &IntPoly) -> Result<Vec<Factored>, Stop> {
        let names = polynomial.variables();
        let term = |(exponents, coefficient): (&[u32], &porism_algebra::integral::Integer)| {
            let mut occurring = names.iter().filter(|&&name| exponents[name] > 0);
            occurring.try_fold(Factored::whole(coefficient.clone()), |product, &name| {
                Ok(product.times(&self.tower.power(self.name(name), exponents[name])?))
            })
        };
        polynomial.terms().map(term).collect()
    }

    fn add_up(&mut self, polynomial: &Rc<IntPoly>) -> Result<Factored, Stop> {
        if let Some(known) = self.known(polynomial) {
            return Ok(known.clone());
        }
        let value = self.tower.sum(&self.terms(polynomial)?)?;
        self.sums.insert(polynomial.clone(), Rc::new(value.clone()));
        Ok(value)
    }

    /// The factors of a member of higher degree.
    pub(crate) fn cases(
        &mut self,
        derivation: &Derivation,
        member: &Member,
    ) -> Result<Vec<Case>, Stop> {
        let coefficients = member
            .coefficients
            .iter()
            .map(|c| self.evaluate(derivation, c))
            .collect::<Result<Vec<_>, _>>()?;
        if coefficients.len() <= 3 {
            return self.tower.cases(member.variable, &coefficients);
        }
        // Factors that are plain to see now would be lost once r² had been replaced by its value.
        let mut cases = Vec::new();
        for (factor, times) in derivation
            .polynomial(member.fact)
            .factor(&self.tower.budget)?
            .factors
        {
            let coefficients = factor
                .coefficients(member.variable)
                .into_iter()
                .map(|c| self.evaluate(derivation, &Rc::new(c)))
                .collect::<Result<Vec<_>, _>>()?;
            let found = self.tower.cases(member.variable, &coefficients)?;
            cases.extend(found.into_iter().map(|case| case.repeated(times)));
        }
        Ok(cases)
    }

    /// Goes on in one of those cases.
    pub(crate) fn enter(&mut self, case: &Case) -> Result<(), Stop> {
        let root = if case.degree() == 1 {
            Factored::whole(0)
        } else {
            self.tower.adjoin(case.root.clone())?
        };
        let value = self
            .tower
            .sum(&[root, case.root.shift.negated()])?
            .over(&case.root.scale);
        self.names.insert(case.root.variable, Rc::new(value));
        Ok(())
    }

    /// A factor's polynomial in the problem's variables, which the roots follow from `first_root` on.
    pub(crate) fn in_variables(&self, polynomial: &IntPoly, first_root: usize) -> IntPoly {
        let free = &self.chain.free;
        polynomial.rename(|index| {
            free.get(index)
                .copied()
                .unwrap_or_else(|| first_root + index - free.len())
        })
    }
}
