//! A proof by signs as steps for a reader.
//!
//! A proof has an inference for every division and every factor. The outline keeps its shape, and
//! shows of each stretch what was substituted, and those signs that the rest goes on to use.

mod chart;
mod stretch;

use std::collections::BTreeSet;
use std::rc::Rc;

use porism_algebra::Signs;
use porism_algebra::integral::{IntPoly, Integer};

use super::halt::Fact;
use super::inference::Rule;
use super::proof::RealProof;
use chart::Chart;
pub use chart::{Picture, Shade};

/// A polynomial has one of these signs.
#[derive(Clone, Debug)]
pub struct Sign {
    pub polynomial: IntPoly,
    pub signs: Signs,
}

/// A variable, or its square, is a fraction.
#[derive(Clone, Debug)]
pub struct Fraction {
    pub variable: usize,
    pub above: IntPoly,
    pub below: IntPoly,
}

/// A number times powers of polynomials.
pub type Summand = (Integer, Vec<(IntPoly, u32)>);

/// A sign, with the reason for it.
#[derive(Clone, Debug)]
pub struct Deduction {
    pub sign: Sign,
    pub grounds: Grounds,
    /// Whether it comes from supposing the claim false.
    pub is_from_claim: bool,
}

/// Where a condition comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    Hypothesis(usize),
    /// The opposite of the claim.
    Denial,
    /// A case, or an earlier deduction.
    Earlier,
}

#[derive(Clone, Debug)]
pub enum Grounds {
    Given(Origin),
    /// A condition has become this, by substitution and by cancelling factors of known sign.
    Rewritten(Origin),
    /// Each term has that sign.
    Terms,
    /// The two sums are equal, and the signs of the other polynomials in them are known.
    Identity {
        left: Vec<Summand>,
        right: Vec<Summand>,
        has_squares: bool,
    },
    /// It is the product of A + B·r and A − B·r, whose signs are these.
    Conjugates(Vec<Sign>),
}

#[derive(Clone, Debug)]
pub enum SignStepKind {
    /// Hypotheses, or the opposite of the claim, are taken up.
    Given(Vec<Deduction>),
    Substitution {
        new: Vec<Fraction>,
        solved: Vec<Fraction>,
        squares: Vec<Fraction>,
    },
    Deductions(Vec<Deduction>),
    Case(Sign),
    /// The opposite case has come to nothing, without any use of the claim.
    Known(Sign),
    /// The deduction leaves its polynomial no sign, given what was known of it.
    Contradiction(Deduction, Option<Sign>),
    /// A cylindrical decomposition finds no cell on which these all hold.
    Cells(Vec<Sign>),
}

#[derive(Clone, Debug)]
pub struct SignStep {
    pub kind: SignStepKind,
    /// The names of the variables, and the signs that are known of them after this step.
    pub variables: Rc<[(String, Signs)]>,
    /// The cases that it lies within, outermost first: each a 1 or a 2, and what it supposes.
    pub cases: Vec<(u8, Sign)>,
    /// Whether it is part of showing that something is known.
    pub is_aside: bool,
    chart: Option<Chart>,
}

impl SignStep {
    /// The region and its cells, if two parameters are all that is left.
    pub fn picture(&self) -> Option<Picture> {
        Some(self.chart.as_ref()?.picture(&self.kind))
    }
}

/// Inferences one after another, which end in a contradiction or in two cases.
struct Branch {
    facts: Vec<Fact>,
    /// The inference that opens each case, and what follows.
    cases: Option<Box<[(Fact, Branch); 2]>>,
}

impl Branch {
    fn all_facts(&self) -> Vec<Fact> {
        let cases = self.cases.iter().flat_map(|cases| cases.iter());
        let inner =
            cases.flat_map(|(opening, branch)| [*opening].into_iter().chain(branch.all_facts()));
        self.facts.iter().copied().chain(inner).collect()
    }
}

/// What the reader has been told, on the way to some branch.
#[derive(Clone)]
struct Context {
    variables: Vec<(String, Signs)>,
    cases: Vec<(u8, Sign)>,
    is_aside: bool,
    /// The equations that have been used to substitute.
    substituted: BTreeSet<super::table::Poly>,
    chart: Option<Chart>,
}

struct Outliner<'a> {
    proof: &'a RealProof,
    /// The facts that rest on the opposite of the claim, other than through a closed case.
    from_claim: BTreeSet<Fact>,
    steps: Vec<SignStep>,
}

impl RealProof {
    /// The proof as steps.
    pub fn outline(&self) -> Vec<SignStep> {
        let mut from_claim = BTreeSet::new();
        for (&fact, inference) in self.inferences.iter() {
            let is_from_claim = match inference.rule {
                Rule::Use(number) if !self.relations[number].holds => true,
                Rule::Close(_) => false,
                _ => inference
                    .premises
                    .iter()
                    .any(|premise| from_claim.contains(premise)),
            };
            from_claim.extend(is_from_claim.then_some(fact));
        }
        let unknowns = self.statement.unknowns.iter();
        let context = Context {
            variables: unknowns
                .map(|unknown| (unknown.name.clone(), Signs::ANY))
                .collect(),
            cases: Vec::new(),
            is_aside: false,
            substituted: BTreeSet::new(),
            chart: None,
        };
        let mut outliner = Outliner {
            proof: self,
            from_claim,
            steps: Vec::new(),
        };
        let tree = self.branch(&Vec::from_iter(self.inferences.keys().copied()));
        outliner.tell(&tree, context);
        outliner.steps
    }

    fn branch(&self, facts: &[Fact]) -> Branch {
        let opening = facts
            .iter()
            .position(|fact| matches!(self.inferences[fact].rule, Rule::Suppose));
        let closes = |opening: usize| {
            let is_close = |fact: &Fact| matches!(self.inferences[fact].rule, Rule::Close(own) if own == facts[opening]);
            Some((opening, facts.iter().position(is_close)?))
        };
        let Some((opening, close)) = opening.and_then(closes) else {
            return Branch {
                facts: facts.to_vec(),
                cases: None,
            };
        };
        let first = (facts[opening], self.branch(&facts[opening + 1..close]));
        let second = (facts[close], self.branch(&facts[close + 1..]));
        Branch {
            facts: facts[..opening].to_vec(),
            cases: Some(Box::new([first, second])),
        }
    }
}

impl Outliner<'_> {
    fn push(&mut self, kind: SignStepKind, context: &Context) {
        self.steps.push(SignStep {
            kind,
            variables: context.variables.clone().into(),
            cases: context.cases.clone(),
            is_aside: context.is_aside,
            chart: context.chart.clone(),
        });
    }

    fn uses_claim(&self, branch: &Branch) -> bool {
        branch
            .all_facts()
            .iter()
            .any(|fact| self.from_claim.contains(fact))
    }

    fn tell(&mut self, branch: &Branch, mut context: Context) {
        self.tell_stretch(branch, &mut context);
        let Some([first, second]) = branch.cases.as_deref() else {
            return;
        };
        // Where only one case needs the claim, the other is a lemma about the figure.
        let (cases, is_lemma) = match [first, second].map(|(_, branch)| self.uses_claim(branch)) {
            [true, false] => ([second, first], true),
            [false, true] => ([first, second], true),
            _ => ([first, second], false),
        };
        if context.chart.is_none() && !is_lemma && !context.is_aside {
            context.chart = self.chart(&branch.all_facts()[branch.facts.len()..], &context);
        }
        for (number, (opening, branch)) in (1..).zip(cases) {
            let (mut context, sign) = (context.clone(), self.sign(*opening));
            self.note(*opening, &mut context);
            if let Some(chart) = &mut context.chart {
                chart.enter(sign.clone(), number == 2);
            }
            if is_lemma && number == 2 {
                self.push(SignStepKind::Known(sign), &context);
            } else {
                context.is_aside |= is_lemma;
                context.cases.push((number, sign.clone()));
                self.push(SignStepKind::Case(sign), &context);
            }
            self.tell(branch, context);
        }
    }
}
