//! The `free`, `assume` and `prove` lines of a ring sheet, as polynomials.

use porism_algebra::{
    Budget, Labelled, Polynomial, Predicate, RealHypothesis, RealStatement, RealUnknown, Ring,
    Signs, Statement, Stop,
};
use porism_syntax::{Comparison, Error, Expr, ExprKind, StatementKind, shortened};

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

impl Says {
    pub fn signs(self) -> Signs {
        match self {
            Self::Zero => Signs::ZERO,
            Self::Nonzero => Signs::NONZERO,
            Self::NotNegative => Signs::NOT_NEGATIVE,
            Self::Positive => Signs::POSITIVE,
        }
    }
}

/// What a comparison says of the first of its sides minus the second, and those sides.
fn oriented(
    comparison: Comparison,
    negated: bool,
    [left, right]: [&Expr; 2],
) -> (Says, [&Expr; 2]) {
    use Comparison::{AtLeast, AtMost, Equal, Greater, Less, NotEqual};
    match (comparison, negated) {
        (Equal, false) | (NotEqual, true) => (Says::Zero, [left, right]),
        (Equal, true) | (NotEqual, false) => (Says::Nonzero, [left, right]),
        (AtLeast, false) | (Less, true) => (Says::NotNegative, [left, right]),
        (AtMost, false) | (Greater, true) => (Says::NotNegative, [right, left]),
        (Greater, false) | (AtMost, true) => (Says::Positive, [left, right]),
        (Less, false) | (AtLeast, true) => (Says::Positive, [right, left]),
    }
}

/// A `prove` line: what it says of a polynomial, wherever some others are not zero.
pub(super) struct Claimed {
    pub says: Says,
    pub polynomial: Polynomial,
    /// What an inequality divides by.
    divisors: Vec<Polynomial>,
}

impl Environment {
    /// A hypothesis as polynomials, of which there are several if it is a list or an ideal.
    pub(super) fn hypothesis(
        &self,
        relation: &Expr,
        negated: bool,
        task: Option<&Task>,
    ) -> Result<(Says, Vec<Polynomial>), Failure> {
        let (says, value) = match &relation.kind {
            ExprKind::Relation(left, comparison, right) => {
                let (says, [left, right]) = oriented(*comparison, negated, [left, right]);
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

    pub(super) fn claim(&self, claim: &Expr, task: Option<&Task>) -> Result<Claimed, Failure> {
        let domain = self.ring().domain();
        if !domain.is_field() || domain.characteristic() > 0 {
            let message = format!(
                "`prove` is not available over `{domain}`. Use `member` or `radical_member`."
            );
            return Err(Error::new(claim.span, message).into());
        }
        let (says, value) = match &claim.kind {
            ExprKind::Relation(left, comparison, right) if *comparison != Comparison::Equal => {
                let (says, [left, right]) = oriented(*comparison, false, [left, right]);
                if !self.divisors(claim, task)?.is_empty() {
                    return self.claim_of_fractions(claim, says, [left, right], task);
                }
                (says, self.difference(left, right, task)?)
            }
            _ => (
                Says::Zero,
                self.operand(claim, Some(Kind::Polynomial), task)?,
            ),
        };
        let polynomial = match value {
            Value::Polynomial(f) => f,
            _ => Polynomial::zero(),
        };
        Ok(Claimed {
            says,
            polynomial,
            divisors: Vec::new(),
        })
    }

    /// p/q − r/s has the sign of (ps − rq)·qs.
    fn claim_of_fractions(
        &self,
        claim: &Expr,
        says: Says,
        [left, right]: [&Expr; 2],
        task: Option<&Task>,
    ) -> Result<Claimed, Failure> {
        let mul = |f: &Polynomial, g: &Polynomial| self.expander.mul(f, g, claim.span);
        let ([p, q], [r, s]) = (self.fraction(left, task)?, self.fraction(right, task)?);
        let top = self.ring().sub(&mul(&p, &s)?, &mul(&r, &q)?);
        Ok(Claimed {
            says,
            polynomial: mul(&top, &mul(&q, &s)?)?,
            divisors: self.divisors(claim, task)?,
        })
    }

    /// A claim under the hypotheses among the statements `before` it, as a statement about complex
    /// numbers and as one about real numbers. Only the second can say that the claim is an inequality.
    pub(super) fn statement(
        &self,
        before: &[porism_syntax::Statement],
        lines: &[usize],
        claim: &Expr,
        strictly: bool,
        task: &Task,
    ) -> Result<(Statement, RealStatement), Failure> {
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
                    hypotheses.extend(polynomials.into_iter().map(|f| (says, *line, f)));
                }
                _ => {}
            }
        }
        free.sort_unstable();
        free.dedup();
        let claimed = self.claim(claim, Some(task))?;
        let real = real_statement(self.ring(), &hypotheses, &claimed, task.budget)?;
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
        let claim = import(&claimed.polynomial);
        let mut statement = Statement {
            ring,
            free: if strictly { Vec::new() } else { free },
            equations,
            inequations: Vec::new(),
            claims: vec![Labelled::new(claim, "the claim".to_owned())],
            points: Vec::new(),
        };
        inequations.into_iter().for_each(|f| statement.require(f));
        Ok((statement, real))
    }
}

/// Parameters are unknowns like the variables, and are taken not to make a denominator zero.
fn real_statement(
    ring: &Ring,
    hypotheses: &[(Says, usize, Polynomial)],
    claimed: &Claimed,
    budget: &Budget,
) -> Result<RealStatement, Stop> {
    let names = Vec::from_iter(ring.variables().iter().chain(ring.domain().parameters()));
    let hypothesis = |predicate, words, source| RealHypothesis {
        predicate,
        words,
        source,
        defines: None,
    };
    let (mut stated, mut nonzero) = (Vec::new(), Vec::new());
    let mut sign = |f: &Polynomial, says: Says| {
        let (numerator, denominator) = ring.to_integral(f, budget)?;
        let f = match denominator.as_constant() {
            Some(number) if number.signum() > 0 => numerator,
            _ => numerator.mul_within(&denominator, budget)?,
        };
        nonzero.extend(Some(denominator).filter(|d| !d.is_constant()));
        Ok::<_, Stop>(Predicate::sign(f, says.signs()))
    };
    let words = |f, says: Says| format!("{} {} 0", shortened(&ring.text(f)), says.signs().symbol());
    for (says, line, f) in hypotheses {
        stated.push(hypothesis(sign(f, *says)?, words(f, *says), Some(*line)));
    }
    for f in &claimed.divisors {
        stated.push(hypothesis(
            sign(f, Says::Nonzero)?,
            words(f, Says::Nonzero),
            None,
        ));
    }
    let claim = sign(&claimed.polynomial, claimed.says)?;
    for d in nonzero {
        let words = format!("{} ≠ 0", d.text(&names));
        stated.push(hypothesis(Predicate::sign(d, Signs::NONZERO), words, None));
    }
    let unknown = |name: &&String| RealUnknown {
        name: name.to_string(),
        about: name.to_string(),
        drawn: None,
    };
    Ok(RealStatement {
        unknowns: names.iter().map(unknown).collect(),
        hypotheses: stated,
        claim,
        words: words(&claimed.polynomial, claimed.says),
        lemmas: Vec::new(),
    })
}

/// The ring with one more variable, the s of f = s², as its last.
fn with_unknown(ring: &Ring) -> Ring {
    let mut variables = ring.variables().to_vec();
    variables.push(ring.fresh_name("s"));
    Ring::new(ring.domain().clone(), variables, ring.order().clone())
}
