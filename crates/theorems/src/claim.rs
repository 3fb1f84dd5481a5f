//! A claim of either kind of sheet. It is decided once, and all else is read off that decision.

use std::cell::OnceCell;

use porism_algebra::integral::Scaled;
use porism_algebra::{Budget, RealStatement, Statement, Stop};
use porism_geometry::{Figure, Gloss, Id, Positions, Textbook};
use porism_prover::{Obstacle, Triangular};

use crate::conditions::meaning::{degenerate_figure, presuppositions};
use crate::decision::{Condition, Decision, Verdict};
use crate::renaming;
use crate::ring::{decide_statement, is_inequality};
use crate::routes::decide_relation;
use crate::undecided::Undecided;

enum Subject {
    Figure {
        figure: Box<Figure>,
        relation: Id,
        strictly: bool,
    },
    Ring(Statement, Box<RealStatement>),
}

/// A claim with its hypotheses, and its decision once that has been asked for.
pub struct Claim {
    subject: Subject,
    decision: OnceCell<Decision>,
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

    /// A claim in a ring, as a statement about complex numbers and as one about real numbers.
    pub fn in_ring(statement: Statement, real: RealStatement) -> Self {
        Self::new(Subject::Ring(statement, Box::new(real)))
    }

    /// Whether it compares sizes or speaks of order. Then it is about real numbers, and the
    /// equations of its [`Statement`] do not say all that it means.
    pub fn is_real(&self) -> bool {
        match &self.subject {
            Subject::Figure {
                figure, relation, ..
            } => figure.speaks_of_order(&figure.scope(&[*relation], false)),
            Subject::Ring(_, real) => is_inequality(real),
        }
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
            Subject::Ring(statement, real) => decide_statement(statement, real, budget),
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
            Subject::Ring(statement, _) => {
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

    /// The named points of a figure, in the unknowns of the decision's statement about real numbers.
    pub fn real_points(&self, budget: &Budget) -> Vec<(String, [Scaled; 2])> {
        let Subject::Figure { figure, .. } = &self.subject else {
            return Vec::new();
        };
        let points = self.decision(budget).real_points().iter();
        points
            .filter_map(|(id, at)| Some((figure.name(*id)?.to_owned(), at.clone())))
            .collect()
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
