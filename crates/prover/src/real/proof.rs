//! A finished proof: the inferences that its contradiction rests on.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use porism_algebra::RealStatement;
use porism_algebra::integral::IntPoly;

use super::halt::Fact;
use super::inference::{Inference, Knowledge, Relation, Rule, support};
use super::table::Poly;

/// A proof by signs, that the hypotheses and the opposite of the claim have no common real point.
#[derive(Clone, Debug)]
pub struct RealProof {
    pub(super) statement: Rc<RealStatement>,
    pub(super) relations: Vec<Relation>,
    pub(super) inferences: Rc<BTreeMap<Fact, Inference>>,
    pub(super) polynomials: Rc<BTreeMap<Poly, Rc<IntPoly>>>,
}

impl Inference {
    /// The polynomials that it speaks of.
    fn polys(&self) -> Vec<Poly> {
        let mut polys = vec![self.poly];
        match &self.rule {
            Rule::Identity(_, products) => polys.extend(
                products
                    .iter()
                    .flat_map(|product| &product.powers)
                    .map(|power| power.0),
            ),
            Rule::Remainder { of, by, .. } => polys.extend([*of, *by]),
            _ => {}
        }
        polys
    }
}

impl RealProof {
    pub(super) fn new(statement: &RealStatement, known: &Knowledge, contradiction: Fact) -> Self {
        let facts = support(&known.inferences, 0, contradiction).into_iter();
        let inferences =
            BTreeMap::from_iter(facts.map(|fact| (fact, known.inferences[fact].clone())));
        let atoms = known
            .relations
            .iter()
            .flat_map(|relation| relation.atoms.clone());
        let polys = inferences.values().flat_map(Inference::polys).chain(atoms);
        Self {
            statement: Rc::new(statement.clone()),
            relations: known.relations.clone(),
            polynomials: Rc::new(
                polys
                    .map(|poly| (poly, known.table[poly].clone()))
                    .collect(),
            ),
            inferences: Rc::new(inferences),
        }
    }

    /// Whether some case was settled by cylindrical decomposition, which is exact but leaves
    /// nothing for the checker.
    pub fn rests_on_cells(&self) -> bool {
        (self.inferences.values()).any(|inference| matches!(inference.rule, Rule::Cells))
    }

    /// The numbers of the hypotheses that it uses.
    pub fn hypotheses(&self) -> Vec<usize> {
        let used = self
            .inferences
            .values()
            .filter_map(|inference| match inference.rule {
                Rule::Use(number) if number < self.statement.hypotheses.len() => Some(number),
                _ => None,
            });
        BTreeSet::from_iter(used).into_iter().collect()
    }
}
