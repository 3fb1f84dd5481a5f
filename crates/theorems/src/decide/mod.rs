//! Deciding a claim about a figure by its equations.
//!
//! The prover decides one polynomial problem at a time. A verdict on a figure may take several:
//!
//! | Module | Job |
//! |---|---|
//! | [`example`] | Finds a figure in general position, from which the translation takes its cues |
//! | [`attempt`] | Puts one problem to the prover |
//! | [`families`] | Finds the families that the first problem misses, and weighs them all |
//! | [`special`] | Proves the special cases that conditions exclude, and so serves `strictly` too |
//! | [`review`] | Evaluates real figures, and withholds any verdict that they do not bear out |
//! | [`counterexample`] | Finds a failure that the eye can see |

mod attempt;
mod counterexample;
mod example;
mod families;
mod review;
mod special;

use porism_algebra::Budget;
use porism_geometry::{Figure, Id, Layout};

use crate::decision::{Decision, Verdict};
use example::example_of;
pub(crate) use example::looks_degenerate;

/// How many special cases may lie within one another.
const DEEPEST: usize = 8;

/// A claim about some of a figure's objects, while it is being decided.
#[derive(Clone, Copy)]
pub(crate) struct Inquiry<'a> {
    pub figure: &'a Figure,
    pub claim: Id,
    pub objects: &'a [Id],
    /// The figure as the student sees it.
    pub drawing: &'a Layout,
    /// A figure in general position that fits the hypotheses, if one was found.
    pub example: &'a Layout,
    pub budget: &'a Budget,
}

/// A decision that has not been reviewed, with real figures that the prover met on the way.
#[derive(Clone)]
struct Draft {
    decision: Decision,
    /// That of the families which it is about.
    dimension: usize,
    /// The figures in which the claim certainly fails.
    failures: Vec<Layout>,
    /// Whether it fails by too little for floating point to see, so that only exact arithmetic can tell.
    is_near_miss: bool,
    others: Vec<Layout>,
}

impl From<Decision> for Draft {
    fn from(decision: Decision) -> Self {
        Self {
            decision,
            dimension: 0,
            failures: Vec::new(),
            is_near_miss: false,
            others: Vec::new(),
        }
    }
}

/// A claim with the figures from which any inquiry into it starts.
pub(crate) struct Outset<'a> {
    pub figure: &'a Figure,
    pub claim: Id,
    /// The objects that the claim and the hypotheses are built from.
    pub needed: Vec<Id>,
    /// Those, and all the points and curves that the sheet names.
    pub whole: Vec<Id>,
    drawing: Layout,
    example: Layout,
    /// Whether the example is of the drawn figure's family.
    is_drawn: bool,
}

impl<'a> Outset<'a> {
    pub(crate) fn new(figure: &'a Figure, claim: Id, budget: &Budget) -> Self {
        let (needed, drawing) = (figure.scope(&[claim], false), figure.settled());
        let (example, is_drawn) = example_of(figure, claim, &needed, &drawing, budget);
        Self {
            figure,
            claim,
            needed,
            whole: figure.scope(&[claim], true),
            drawing,
            example,
            is_drawn,
        }
    }

    pub(crate) fn inquiry(&'a self, objects: &'a [Id], budget: &'a Budget) -> Inquiry<'a> {
        Inquiry {
            figure: self.figure,
            claim: self.claim,
            objects,
            drawing: &self.drawing,
            example: &self.example,
            budget,
        }
    }

    /// Whether the example lacks something that the sheet names and the claim does not need.
    pub(crate) fn lacks_an_object(&self) -> bool {
        let sketch = || self.figure.sketch(&self.whole, &self.example);
        self.whole != self.needed && !sketch().undefined.is_empty()
    }

    /// Whether the equations prove the claim at the first attempt. No work goes into its conditions.
    pub(crate) fn is_readily_proved(&self, budget: &Budget) -> bool {
        let inquiry = self.inquiry(&self.needed, budget);
        let (_, draft) = inquiry.in_general();
        draft.decision.verdict == Verdict::Proved
            && !self.lacks_an_object()
            && inquiry.review(draft).is_ok()
    }

    /// The verdict on the families of figures that the equations describe.
    pub(crate) fn by_equations(&self, strictly: bool, budget: &Budget) -> Decision {
        let mut decision = self.inquiry(&self.needed, budget).decide(strictly);

        // What the claim does not depend on can only rule families out, so it was left aside.
        let matters = match decision.verdict {
            Verdict::Partly => !strictly && self.whole != self.needed,
            Verdict::Proved | Verdict::False => self.lacks_an_object(),
            Verdict::Contradictory | Verdict::Unknown => false,
        };
        if matters {
            decision = Some(self.inquiry(&self.whole, budget).decide(strictly))
                .filter(|full| full.verdict != Verdict::Unknown)
                .unwrap_or(decision);
        }
        decision.drawn = decision.drawn.filter(|_| self.is_drawn);
        decision
    }
}

impl Inquiry<'_> {
    fn decide(&self, strictly: bool) -> Decision {
        let draft = |inquiry: &Inquiry| {
            let (placement, general) = inquiry.in_general();
            match strictly {
                true => inquiry.strictly(&placement, general),
                false => inquiry.with_fewer_conditions(&placement, general),
            }
        };
        // A real figure that the prover overlooked, or misread, is a better one to start from.
        self.review(draft(self)).unwrap_or_else(|objection| {
            let Some(example) = &objection.better_example else {
                return objection.decision;
            };
            let inquiry = Inquiry { example, ..*self };
            let second = inquiry.review(draft(&inquiry));
            let decision = second.unwrap_or(objection.decision);
            Decision {
                drawn: None,
                ..decision
            }
        })
    }

    /// Adds what the verdict means for the figure that is drawn.
    pub(crate) fn relate_to_drawing(&self, mut decision: Decision) -> Decision {
        decision.is_undrawn = !self.appraise(self.drawing).fits();
        for condition in decision
            .conditions
            .iter_mut()
            .filter(|_| !decision.is_undrawn)
        {
            let margin = condition.margin(self.figure, self.drawing);
            condition.fails_as_drawn = margin.is_some_and(|margin| margin < 1e-9);
        }
        // Several conditions that have no words of their own may share a sentence.
        let mut said = std::collections::BTreeSet::new();
        (decision.conditions).retain(|condition| said.insert(condition.words.clone()));

        if decision.verdict == Verdict::Unknown {
            decision.evidence = self.looks_true(self.drawing);
        }
        let is_excluded = decision.conditions.iter().any(|c| c.fails_as_drawn);
        decision.drawn = Some(match decision.verdict {
            Verdict::Proved => !is_excluded || self.looks_true(self.drawing).unwrap_or(true),
            Verdict::False | Verdict::Contradictory => false,
            Verdict::Partly => {
                (decision.drawn.or_else(|| self.looks_true(self.drawing))).unwrap_or(false)
            }
            Verdict::Unknown => decision.evidence.unwrap_or(false),
        });
        decision
    }
}
