//! The `free`, `assume` and `prove` lines of a ring sheet, as polynomials.

use porism_algebra::{Labelled, Polynomial, Ring, Statement};
use porism_syntax::{Comparison, Error, Expr, ExprKind, StatementKind};

use crate::evaluate::Environment;
use crate::task::Task;
use crate::value::{Failure, Kind, Value};

/// What a hypothesis says about its polynomial.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Says {
    Zero,
    Nonzero,
    NotNegative,
    Positive,
}

impl Environment {
    /// A hypothesis as polynomials, of which there are several if it is a list or an ideal.
    pub(super) fn hypothesis(
        &self,
        relation: &Expr,
        negated: bool,
        task: Option<&Task>,
    ) -> Result<(Says, Vec<Polynomial>), Failure> {
        use Comparison::{AtLeast, AtMost, Equal, Greater, Less, NotEqual};
        let (says, value) = match &relation.kind {
            ExprKind::Relation(left, comparison, right) => {
                let (says, swapped) = match (comparison, negated) {
                    (Equal, false) | (NotEqual, true) => (Says::Zero, false),
                    (Equal, true) | (NotEqual, false) => (Says::Nonzero, false),
                    (AtLeast, false) | (Less, true) => (Says::NotNegative, false),
                    (AtMost, false) | (Greater, true) => (Says::NotNegative, true),
                    (Greater, false) | (AtMost, true) => (Says::Positive, false),
                    (Less, false) | (AtLeast, true) => (Says::Positive, true),
                };
                let (left, right) = if swapped {
                    (right, left)
                } else {
                    (left, right)
                };
                (says, self.difference(left, right, task)?)
            }
            _ if negated => return Err(Error::new(relation.span, "Write this as `f != g`.").into()),
            _ => (Says::Zero, self.operand(relation, None, task)?),
        };
        Ok((
            says,
            match value {
                Value::Polynomial(f) => vec![f],
                Value::Ideal(ideal) => self.generators(&ideal, relation.span)?,
                _ => Vec::new(),
            },
        ))
    }

    /// The polynomial that a claim says is zero.
    pub(super) fn claim(&self, claim: &Expr, task: Option<&Task>) -> Result<Polynomial, Failure> {
        if matches!(claim.kind, ExprKind::Relation(_, comparison, _) if comparison != Comparison::Equal)
        {
            return Err(Error::new(claim.span, "Only an equation `f = g` can be proved.").into());
        }
        let domain = self.ring().domain();
        if !domain.is_field() || domain.characteristic() > 0 {
            let message = format!(
                "`prove` is not available over `{domain}`. Use `member` or `radical_member`."
            );
            return Err(Error::new(claim.span, message).into());
        }
        Ok(match self.operand(claim, Some(Kind::Polynomial), task)? {
            Value::Polynomial(f) => f,
            _ => Polynomial::zero(),
        })
    }

    /// A claim under the hypotheses among the statements `before` it.
    pub(super) fn statement(
        &self,
        before: &[porism_syntax::Statement],
        lines: &[usize],
        claim: &Expr,
        strictly: bool,
        task: &Task,
    ) -> Result<Statement, Failure> {
        let (mut free, mut hypotheses) = (Vec::new(), Vec::new());
        for (statement, line) in before.iter().zip(lines) {
            match &statement.kind {
                StatementKind::Free(names) => free.extend(
                    names
                        .iter()
                        .filter_map(|name| self.ring().index_of(&name.text)),
                ),
                StatementKind::Assume {
                    relation,
                    negated,
                    off: false,
                } => {
                    let (says, polynomials) = self.hypothesis(relation, *negated, Some(task))?;
                    hypotheses.extend(polynomials.into_iter().map(|f| (says, line, f)));
                }
                _ => {}
            }
        }
        free.sort_unstable();
        free.dedup();
        let signs = hypotheses
            .iter()
            .filter(|(says, ..)| matches!(says, Says::NotNegative | Says::Positive));
        let ring = signs.fold(self.ring().clone(), |ring, _| with_unknown(&ring));
        let import = |f: &Polynomial| {
            ring.rename(f, &Some)
                .expect("the ring has only gained variables")
        };
        let (mut equations, mut inequations) = (Vec::new(), Vec::new());
        let mut unknown = self.ring().variables().len();
        for (says, line, f) in &hypotheses {
            let (label, f) = (format!("line {line}"), import(f));
            if matches!(says, Says::NotNegative | Says::Positive) {
                let square = ring.pow(&ring.variable(unknown), 2);
                equations.push(Labelled::new(ring.sub(&f, &square), label.clone()));
                unknown += 1;
            }
            match says {
                Says::Zero => equations.push(Labelled::new(f, label)),
                Says::Nonzero | Says::Positive => inequations.push(f),
                Says::NotNegative => {}
            }
        }
        let claim = import(&self.claim(claim, Some(task))?);
        let mut statement = Statement {
            ring,
            free: if strictly { Vec::new() } else { free },
            equations,
            inequations: Vec::new(),
            claims: vec![Labelled::new(claim, "the claim".to_owned())],
            points: Vec::new(),
        };
        inequations.into_iter().for_each(|f| statement.require(f));
        Ok(statement)
    }
}

/// The ring with one more variable, the s of f = s², as its last.
fn with_unknown(ring: &Ring) -> Ring {
    let mut variables = ring.variables().to_vec();
    variables.push(ring.fresh_name("s"));
    Ring::new(ring.domain().clone(), variables, ring.order().clone())
}
