//! The cases of a proof by the triangular route, as a tree.

use std::collections::BTreeSet;
use std::ops::Range;
use std::rc::Rc;

use porism_algebra::integral::IntPoly;

use super::chain::{Chain, Member};
use super::solution::Solution;
use super::{ConditionId, Derivation, FactId};
use crate::field::factored::Factored;
use crate::field::roots::Case;

/// Why a case is left out of a proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exclusion {
    Signs,
    /// The claim is true in part only, and this is another part.
    OtherPart,
}

impl Exclusion {
    /// What follows "3 cases".
    pub(crate) fn summary(self) -> &'static str {
        match self {
            Self::Signs => "with no real figure, as where a length would be negative",
            Self::OtherPart => "outside the family that is proved",
        }
    }

    pub(crate) fn words(self) -> &'static str {
        match self {
            Self::Signs => {
                "no real figure in general position takes this root: it is complex, or a length or an area would be negative, or an angle out of its range"
            }
            Self::OtherPart => {
                "this is another family of figures than the one that the proof is about"
            }
        }
    }
}

/// Why a case has no real figure in general position: some positive products multiply to minus a
/// square. Products are known by their place in the list.
#[derive(Clone, Debug)]
pub struct Unreal {
    pub positive: Vec<Positive>,
    pub contradiction: BTreeSet<usize>,
}

#[derive(Clone, Debug)]
pub struct Positive {
    pub product: Factored,
    pub grounds: Grounds,
}

#[derive(Clone, Debug)]
pub enum Grounds {
    /// It is the value of this polynomial, which has this place among those that are never negative.
    Stated(usize, Rc<IntPoly>),
    /// It is the sum of these terms. Each is a square when it is multiplied by some earlier products.
    Sum(Vec<(Factored, BTreeSet<usize>)>),
}

impl Unreal {
    /// The signs that it takes as given.
    pub(crate) fn stated(&self) -> impl Iterator<Item = (usize, &Rc<IntPoly>)> {
        self.positive.iter().filter_map(|step| match &step.grounds {
            Grounds::Stated(position, polynomial) => Some((*position, polynomial)),
            Grounds::Sum(_) => None,
        })
    }
}

#[derive(Clone, Debug)]
pub enum End {
    Holds,
    Degenerate(ConditionId),
    Excluded(Exclusion),
    Unreal(Unreal),
    /// The member for this variable factors.
    Split(usize, Vec<(Case, Node)>),
}

/// A case, with all that had been evaluated when it ended or split.
#[derive(Clone, Debug)]
pub struct Node {
    pub solution: Solution,
    pub end: End,
}

impl Node {
    /// The cases that split no further.
    pub(crate) fn leaves(&self) -> Vec<&Node> {
        match &self.end {
            End::Split(_, cases) => cases.iter().flat_map(|(_, node)| node.leaves()).collect(),
            _ => vec![self],
        }
    }

    /// The height of the highest tower in any case.
    pub(crate) fn most_roots(&self) -> usize {
        self.leaves()
            .iter()
            .map(|leaf| leaf.solution.tower.roots.len())
            .max()
            .unwrap_or(0)
    }

    /// The conditions that vanish in the degenerate cases.
    pub(crate) fn broken(&self) -> Vec<ConditionId> {
        let condition = |leaf: &Node| {
            if let End::Degenerate(condition) = leaf.end {
                Some(condition)
            } else {
                None
            }
        };
        self.leaves().into_iter().filter_map(condition).collect()
    }

    /// The polynomials whose values its end needs, in a proof of these facts.
    pub(crate) fn rests_on<'a>(
        &'a self,
        derivation: &'a Derivation,
        facts: Range<FactId>,
    ) -> Vec<&'a Rc<IntPoly>> {
        match &self.end {
            End::Holds => facts.map(|fact| derivation.polynomial(fact)).collect(),
            End::Degenerate(condition) => vec![&derivation.conditions[*condition].polynomial],
            End::Excluded(_) => Vec::new(),
            End::Unreal(unreal) => unreal.stated().map(|(_, polynomial)| polynomial).collect(),
            End::Split(variable, _) => self
                .solution
                .chain
                .member_for(*variable)
                .into_iter()
                .flat_map(|member| &member.coefficients)
                .collect(),
        }
    }

    fn has_proof(&self) -> bool {
        self.leaves()
            .iter()
            .any(|leaf| matches!(leaf.end, End::Holds))
    }

    /// Leaves out everything but the first case that holds.
    pub(crate) fn keep_first_proof(&mut self) {
        let End::Split(_, cases) = &mut self.end else {
            return;
        };
        let first = cases.iter().position(|(_, node)| node.has_proof());
        for (index, (_, node)) in cases.iter_mut().enumerate() {
            match node.end {
                _ if Some(index) == first => node.keep_first_proof(),
                End::Holds | End::Split(..) => node.end = End::Excluded(Exclusion::OtherPart),
                _ => {}
            }
        }
    }
}

/// A proof that some polynomials vanish wherever a chain does.
#[derive(Debug)]
pub struct Reduction {
    pub chain: Rc<Chain>,
    /// The facts that it proves.
    pub facts: Range<FactId>,
    pub tree: Node,
}

impl Reduction {
    /// The members that the proof needs, in order.
    pub(crate) fn members(&self, derivation: &Derivation) -> Vec<&Member> {
        let (mut nodes, mut needed) = (vec![&self.tree], BTreeSet::new());
        while let Some(node) = nodes.pop() {
            for polynomial in node.rests_on(derivation, self.facts.clone()) {
                needed.extend(
                    self.chain
                        .needs(derivation, polynomial, &|name| needed.contains(&name)),
                );
            }
            if let End::Split(variable, cases) = &node.end {
                needed.insert(*variable);
                nodes.extend(cases.iter().map(|(_, node)| node));
            }
        }
        self.chain
            .members
            .iter()
            .filter(|member| needed.contains(&member.variable))
            .collect()
    }
}
