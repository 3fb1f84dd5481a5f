//! A claim of either kind of sheet. It is decided once, and all else is read off that decision.

use std::cell::OnceCell;

use porism_algebra::{Budget, Statement, Stop};
use porism_geometry::{Figure, Gloss, Id, Positions, Textbook};
use porism_prover::{Obstacle, Triangular};

use crate::conditions::meaning::{degenerate_figure, presuppositions};
use crate::decide::decide_relation;
use crate::decision::{Condition, Decision, Verdict};
use crate::renaming;
use crate::ring::decide_statement;
use crate::undecided::Undecided;

enum Subject {
    Figure {
        figure: Box<Figure>,
        relation: Id,
        strictly: bool,
    },
    Ring(Statement),
}

/// A claim with its hypotheses, and its decision once that has been asked for.
pub struct Claim {
    subject: Subject,
    decision: OnceCell<Decision>,
}

impl From<Statement> for Claim {
    fn from(statement: Statement) -> Self {
        Self::new(Subject::Ring(statement))
    }
}

impl Claim {
    fn new(subject: Subject) -> Self {
        let decision = OnceCell::new();
        Self { subject, decision }
    }

    /// That a relation holds in a figure. See [`decide_relation`].
    pub fn about(figure: Figure, relation: Id, strictly: bool) -> Self {
        Self::new(Subject::Figure {
            figure: Box::new(figure),
            relation,
            strictly,
        })
    }

    pub fn is_about_a_figure(&self) -> bool {
        matches!(self.subject, Subject::Figure { .. })
    }

    /// Only the first call spends its budget.
    pub fn decision(&self, budget: &Budget) -> &Decision {
        self.decision.get_or_init(|| match &self.subject {
            Subject::Figure {
                figure,
                relation,
                strictly,
            } => decide_relation(figure, *relation, *strictly, budget),
            Subject::Ring(statement) => decide_statement(statement, budget),
        })
    }

    /// Whether a limit ended its decision, so that a larger budget might do better.
    pub fn was_cut_short(&self) -> bool {
        let obstacle = self.decision.get().and_then(|d| d.obstacle.as_ref());
        matches!(obstacle, Some(Undecided::Prover(Obstacle::Limit(_))))
    }

    /// The claim as it was stated. This takes no decision.
    pub fn as_stated(&self, budget: &Budget) -> Result<Statement, Stop> {
        self.statement(&[], budget)
    }

    /// The statement of which the verdict is true. It has the conditions of a proof and what the
    /// figure presupposes. Where no one choice of free variables shows every family, none is free.
    pub fn as_decided(&self, budget: &Budget) -> Result<Statement, Stop> {
        let decision = self.decision(budget);
        let mut conditions = decision.conditions.clone();
        conditions.retain(|_| decision.verdict == Verdict::Proved);
        let mut statement = self.statement(&conditions, budget)?;
        if let Subject::Figure {
            figure, relation, ..
        } = &self.subject
        {
            let presupposed = self.statement(&presuppositions(figure, *relation), budget)?;
            if presupposed.ring.variables() == statement.ring.variables() {
                (presupposed.inequations.into_iter()).for_each(|d| statement.require(d.polynomial));
            }
        }
        if decision.has_rival_families {
            statement.free.clear();
        }
        Ok(statement)
    }

    fn statement(&self, conditions: &[Condition], budget: &Budget) -> Result<Statement, Stop> {
        Ok(self.glossed(conditions, budget)?.0)
    }

    /// The statement with some conditions, and for a figure, what there is to say beside it.
    pub fn glossed(
        &self,
        conditions: &[Condition],
        budget: &Budget,
    ) -> Result<(Statement, Option<Gloss>), Stop> {
        match &self.subject {
            Subject::Figure {
                figure,
                relation,
                strictly,
            } => {
                let cases =
                    Vec::from_iter(conditions.iter().map(|c| (c.words.clone(), c.special())));
                let Textbook {
                    mut statement,
                    gloss,
                    ..
                } = figure.textbook(Some(*relation), &cases, budget)?;
                if *strictly {
                    statement.free.clear();
                }
                Ok((statement, Some(gloss)))
            }
            Subject::Ring(statement) => {
                let mut statement = statement.clone();
                for polynomial in conditions.iter().flat_map(|c| &c.polynomial) {
                    statement.require(polynomial.clone());
                }
                Ok((statement, None))
            }
        }
    }

    /// The steps of the proof, if it took the triangular route, under the statement's own names.
    pub fn triangular(&self, budget: &Budget) -> Result<Option<Triangular>, Stop> {
        let mut proof = self.decision(budget).triangular();
        if let Some(proof) = proof.as_mut().filter(|_| self.is_about_a_figure()) {
            proof.ring = renaming::as_in_statement(proof, &self.as_stated(budget)?);
        }
        Ok(proof)
    }

    /// A figure near the drawing that breaks the condition with this number, if one is found.
    pub fn degenerate(&self, condition: usize, budget: &Budget) -> Option<Positions> {
        let Subject::Figure {
            figure, relation, ..
        } = &self.subject
        else {
            return None;
        };
        let condition = self.decision(budget).conditions.get(condition)?;
        degenerate_figure(figure, *relation, condition, budget)
    }
}
