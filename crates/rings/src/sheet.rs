//! A ring sheet that has been read, and the answering of its questions.

use std::collections::BTreeSet;
use std::rc::Rc;

use porism_algebra::{Budget, Domain, Notation, Order, Polynomial, RealStatement, Ring, Statement};
use porism_syntax::{
    Coefficients, Error, Expr, ExprKind, Lines, OrderName, Sheet, Span, StatementKind,
    parse_expression,
};

use crate::answer::{Computed, Verified};
use crate::computation::{Computation, Goal};
use crate::evaluate::Environment;
use crate::hypotheses::Says;
use crate::settings::Settings;
use crate::task::{Assumed, Task};
use crate::value::{Failure, Ideal, Kind, Value};

/// A ring sheet that has been read. Its methods take the index of a statement.
pub struct RingSheet {
    statements: Rc<[porism_syntax::Statement]>,
    /// The line on which each starts.
    lines: Vec<usize>,
    environment: Environment,
    /// Whether a definition so far rests on a basis that was checked only modulo primes.
    modular: bool,
    /// What the definitions so far assume about the parameters.
    assumed: Assumed,
    /// The last answer. Freeing a large one takes a while, which a command that exits can skip.
    spent: Vec<Polynomial>,
}

impl RingSheet {
    pub fn read(sheet: &Sheet, lines: &Lines) -> Result<RingSheet, Error> {
        let lines = sheet
            .statements
            .iter()
            .map(|statement| lines.line(statement.span.start));
        RingSheet::new(ring_of(sheet), sheet.statements.clone(), lines.collect())
    }

    /// Reads as many of the statements as `lines` has numbers for.
    fn new(
        ring: Ring,
        statements: Rc<[porism_syntax::Statement]>,
        lines: Vec<usize>,
    ) -> Result<RingSheet, Error> {
        let mut environment = Environment::new(ring);
        for statement in &statements[..lines.len()] {
            let read = match &statement.kind {
                StatementKind::Define { name, value, .. } => environment
                    .value(value, None)
                    .map(|read| environment.define(&name.text, value, read)),
                StatementKind::Assume {
                    relation, negated, ..
                } => environment.hypothesis(relation, *negated, None).map(drop),
                StatementKind::Prove { claim, .. } => environment.claim(claim, None).map(drop),
                StatementKind::Question(question) => environment.value(question, None).map(drop),
                _ => Ok(()),
            };
            if let Err(Failure::Refused(error)) = read {
                return Err(error);
            }
        }
        Ok(RingSheet {
            statements,
            lines,
            environment,
            modular: false,
            assumed: Assumed::default(),
            spent: Vec::new(),
        })
    }

    pub fn ring(&self) -> &Ring {
        self.environment.ring()
    }

    /// What an `assume` or `prove` line says, as far as reading shows it.
    pub fn relation(&self, index: usize) -> Option<(Says, Vec<Polynomial>)> {
        self.environment.reset();
        match &self.statements[index].kind {
            StatementKind::Assume {
                relation, negated, ..
            } => self.environment.hypothesis(relation, *negated, None).ok(),
            StatementKind::Prove { claim, .. } => {
                let inequality = self.environment.claim(claim, None).ok();
                match inequality.filter(|claimed| claimed.says != Says::Zero) {
                    Some(claimed) => Some((claimed.says, vec![claimed.polynomial])),
                    None => self.environment.hypothesis(claim, false, None).ok(),
                }
            }
            _ => None,
        }
    }

    /// The value of an expression, as far as reading shows it.
    fn reading(&self, expr: &Expr) -> Option<Value> {
        self.environment.reset();
        self.environment.value(expr, None).ok()
    }

    pub fn kind(&self, expr: &Expr) -> Kind {
        self.reading(expr).map_or(Kind::Final, |value| value.kind())
    }

    /// The value of an expression, if it is a polynomial that takes no computation.
    pub fn polynomial(&self, expr: &Expr) -> Option<Polynomial> {
        match self.reading(expr)? {
            Value::Polynomial(f) => Some(f),
            _ => None,
        }
    }

    pub fn exponent(&self, expr: &Expr) -> Option<i64> {
        let (negative, size) = self.environment.exponent(expr).ok()?;
        Some(if negative {
            -i64::from(size)
        } else {
            size.into()
        })
    }

    /// An expression as a numerator and a denominator, if that takes no computation.
    pub fn fraction(&self, expr: &Expr) -> Option<[Polynomial; 2]> {
        self.environment.reset();
        self.environment.fraction(expr, None).ok()
    }

    /// Computes the deferred definitions that a question depends on.
    fn prepare(&mut self, index: usize, task: &Task) -> Result<(), Failure> {
        self.environment.reset();
        let proof = matches!(self.statements[index].kind, StatementKind::Prove { .. });
        let (mut needed, mut definitions) = (BTreeSet::new(), Vec::new());
        let deferred =
            |name: &str| matches!(self.environment.names.get(name), Some(Value::Deferred(_)));
        for (at, statement) in self.statements[..=index].iter().enumerate().rev() {
            match &statement.kind {
                StatementKind::Question(expr) | StatementKind::Prove { claim: expr, .. }
                    if at == index =>
                {
                    names_in(expr, &mut needed)
                }
                StatementKind::Assume {
                    relation,
                    off: false,
                    ..
                } if proof => names_in(relation, &mut needed),
                StatementKind::Define { name, value, .. }
                    if needed.contains(name.text.as_str()) && deferred(&name.text) =>
                {
                    names_in(value, &mut needed);
                    definitions.push((name, value));
                }
                _ => {}
            }
            if !proof && at == index && !needed.iter().any(|name| deferred(name)) {
                break;
            }
        }
        for (name, written) in definitions.into_iter().rev() {
            let value = self.environment.value(written, Some(task))?;
            self.environment.names.insert(name.text.clone(), value);
            self.modular |= task.modular.get();
        }
        task.begin(&mut self.assumed);
        Ok(())
    }

    fn question(&self, index: usize) -> Result<&Expr, Error> {
        match &self.statements[index].kind {
            StatementKind::Question(question) => Ok(question),
            _ => Err(Error::new(
                self.statements[index].span,
                "This line is not a question.",
            )),
        }
    }

    pub fn answer(
        &mut self,
        index: usize,
        settings: Settings,
        budget: &Budget,
    ) -> Result<Computed, Failure> {
        budget.check()?;
        self.spent.clear();
        let task = Task::new(budget, settings);
        self.prepare(index, &task)?;
        let (ring, question) = (self.ring(), self.question(index)?);
        let value = with_bases(self.environment.value(question, Some(&task))?, ring, &task)?;
        let polynomials = value.all_polynomials();
        let write = |notation| {
            ring.written(&polynomials, notation, budget)
                .map(|texts| value.datum(&mut texts.into_iter()))
        };
        // Nobody reads megabytes of formulas, and the page shows the text in their place.
        let terms = polynomials.iter().flat_map(Polynomial::terms);
        let typeset = settings.typeset
            && terms
                .map(|term| 1 + term.coefficient.bits() / 64)
                .sum::<u64>()
                <= 20_000;
        let computed = Computed {
            function: match &question.kind {
                ExprKind::Call { function, .. } => Some(function.text.clone()),
                _ => None,
            },
            is_basis: matches!(value, Value::Ideal(_)),
            value: write(Notation::Text)?,
            latex: typeset.then(|| write(Notation::Latex)).transpose()?,
            verified: if self.modular || task.modular.get() {
                Verified::Modular
            } else {
                Verified::Exact
            },
            details: task.finish(ring, &value)?,
        };
        self.spent = polynomials;
        Ok(computed)
    }

    /// What the player can show for a question: its own computation, or else the auxiliary ones
    /// that answering it takes.
    pub fn computations(
        &mut self,
        index: usize,
        budget: &Budget,
    ) -> Result<Vec<Computation>, Failure> {
        let task = Task::new(budget, Settings::default());
        self.prepare(index, &task)?;
        let question = self.question(index)?;
        if let ExprKind::Call {
            function,
            arguments,
        } = &question.kind
            && let Some(computation) =
                self.environment
                    .plays(function, arguments, question.span, &task)?
        {
            return Ok(vec![computation]);
        }
        let value = self.environment.value(question, Some(&task))?;
        let mut computations = task.details.into_inner().computations;
        if let (Value::Ideal(ideal), true) = (value, computations.is_empty()) {
            let (ring, generators) = (self.ring().clone(), ideal.generators().to_vec());
            computations.push(Computation {
                ring,
                generators,
                goal: Goal::Basis,
            });
        }
        Ok(computations)
    }

    /// A `prove` line with its hypotheses. Since a proof may rest on them, they are exact.
    pub fn statement(
        &self,
        index: usize,
        budget: &Budget,
    ) -> Result<(Statement, RealStatement), Failure> {
        let StatementKind::Prove { claim, strictly } = &self.statements[index].kind else {
            return Err(
                Error::new(self.statements[index].span, "This line is not a claim.").into(),
            );
        };
        budget.check()?;
        // Bases that other questions left behind may have been checked only modulo primes.
        let mut fresh = RingSheet::new(
            self.ring().clone(),
            self.statements.clone(),
            self.lines[..=index].to_vec(),
        )?;
        let task = Task::new(
            budget,
            Settings {
                exact: true,
                ..Settings::default()
            },
        );
        fresh.prepare(index, &task)?;
        fresh.environment.statement(
            &self.statements[..index],
            &self.lines,
            claim,
            *strictly,
            &task,
        )
    }
}

/// Reads one polynomial of `ring`, typed in any of the ways that a sheet allows.
pub fn parse_polynomial(text: &str, ring: &Ring) -> Result<Polynomial, Error> {
    let names = ring.variables().iter().chain(ring.domain().parameters());
    let expr = parse_expression(text, names.map(String::as_str))?;
    match Environment::new(ring.clone()).value(&expr, None) {
        Ok(Value::Polynomial(f)) => Ok(f),
        Err(Failure::Refused(error)) => Err(error),
        _ => Err(Error::new(
            Span::new(0, text.len()),
            "Write one polynomial, with no functions.",
        )),
    }
}

fn ring_of(sheet: &Sheet) -> Ring {
    let line = sheet
        .statements
        .iter()
        .find_map(|statement| match &statement.kind {
            StatementKind::Ring(line) => Some(line),
            _ => None,
        });
    let Some(line) = line else {
        return Ring::new(Domain::Rationals, &sheet.letters, Order::Grevlex);
    };
    let texts = |names: &[porism_syntax::Name]| {
        names
            .iter()
            .map(|name| name.text.clone())
            .collect::<Vec<_>>()
    };
    let domain = match &line.coefficients {
        Coefficients::Rationals => Domain::Rationals,
        Coefficients::Integers => Domain::Integers,
        Coefficients::Modular(p) => Domain::Prime(*p),
        Coefficients::Parameters(names) => Domain::Parameters(texts(names)),
    };
    let order = |name| match name {
        OrderName::Lex => Order::Lex,
        OrderName::Grlex => Order::Grlex,
        OrderName::Grevlex => Order::Grevlex,
    };
    let order = match line.order.as_slice() {
        &[(name, _)] => order(name),
        blocks => Order::Blocks(
            blocks
                .iter()
                .map(|&(name, size)| (order(name), size))
                .collect(),
        ),
    };
    Ring::new(domain, texts(&line.variables), order)
}

fn names_in<'e>(expr: &'e Expr, names: &mut BTreeSet<&'e str>) {
    if let ExprKind::Name(name) = &expr.kind {
        names.insert(name);
    }
    expr.children()
        .into_iter()
        .for_each(|child| names_in(child, names));
}

/// The value with each ideal given by its reduced basis.
fn with_bases(value: Value, ring: &Ring, task: &Task) -> Result<Value, Failure> {
    Ok(match value {
        Value::Ideal(ideal) => {
            let basis = task.basis(ring, &ideal)?;
            let reduced = basis.polynomials == ideal.generators();
            Value::Ideal(if reduced {
                ideal.clone()
            } else {
                Ideal::from_basis(basis.clone())
            })
        }
        Value::List(items) => Value::List(
            items
                .into_iter()
                .map(|item| with_bases(item, ring, task))
                .collect::<Result<_, _>>()?,
        ),
        other => other,
    })
}
