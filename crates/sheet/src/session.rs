//! The front door: reads a sheet of either kind, and answers its questions.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use porism_algebra::Budget;
use porism_drawing::{Entry, parse_sheet};
use porism_geometry::{Figure, Id};
use porism_rings::{Failure, RingSheet, Settings};
use porism_syntax::{
    Diagnostic, Error, Lines, Problem, Sheet, SheetKind, Span, Statement, StatementKind, Typeset,
};
use porism_theorems::Claim;

use crate::discovery::discover;
use crate::loci::Locus;
use crate::report::{Answer, Outcome, ReadLine, ReadQuestion, Reading, Report};
use crate::verdict::Verdict;

/// Reads a sheet and answers its questions, all within one budget.
///
/// ```
/// use porism_sheet::{Budget, Outcome, Settings, run};
///
/// let report = run("groebner(x^2 - y, xy - 1)", Settings::default(), &Budget::unlimited())?;
/// let Outcome::Computed(basis) = &report.results[0].outcome else { panic!() };
/// assert_eq!(basis.value.to_string(), "[y^2 - x, x*y - 1, x^2 - y]");
/// # Ok::<(), porism_sheet::Diagnostic>(())
/// ```
pub fn run(text: &str, settings: Settings, budget: &Budget) -> Result<Report, Diagnostic> {
    Session::open(text)?.run(settings, budget)
}

/// Reads and checks a sheet, and says how it was read.
pub fn read(text: &str) -> Reading {
    let refused = |error: Error| Reading {
        error: Some(error.locate(text)),
        ..Reading::default()
    };
    let sheet = match parse_sheet(text) {
        Ok(sheet) => sheet,
        Err(error) => return refused(error),
    };
    let session = match Session::of(text, sheet.clone()) {
        // What is too large to work out is not worth typesetting.
        Err(error) if matches!(error.problem, Problem::Limit(_)) => return refused(error),
        session => session,
    };
    let lines = Lines::new(text);
    let mut reading = Reading {
        title: sheet.title().map(str::to_owned),
        is_ring: sheet.kind == SheetKind::Ring,
        introduction: sheet.introduction(),
        ..Reading::default()
    };
    for statement in sheet.statements.iter() {
        let (line, Some(latex)) = (lines.line(statement.span.start), statement.latex()) else {
            continue;
        };
        if is_question(statement) {
            let is_claim = matches!(statement.kind, StatementKind::Prove { .. });
            reading.questions.push(ReadQuestion {
                line,
                text: statement.heading(),
                latex: latex.clone(),
                is_claim,
            });
        }
        reading.lines.push(ReadLine { line, latex });
    }
    match session {
        Ok(session) => {
            reading.notes = session.empty_report().notes;
            reading.plain = sheet.to_string();
        }
        Err(error) => reading.error = Some(error.locate(text)),
    }
    reading
}

/// A sheet that has been read and checked, whose questions can be answered one at a time.
#[doc(hidden)]
pub struct Session<'a> {
    pub text: &'a str,
    pub sheet: Sheet,
    pub(crate) lines: Lines<'a>,
    pub model: Model,
    pub claims: Claims,
}

/// The claims of one sheet, by statement. Sessions that share these decide each claim once.
#[derive(Clone, Default)]
#[doc(hidden)]
pub struct Claims(Rc<RefCell<BTreeMap<usize, Rc<Claim>>>>);

impl Claims {
    /// Lets those that a limit cut short be decided again, and says whether there were any.
    pub fn retry(&self) -> bool {
        let mut claims = self.0.borrow_mut();
        let count = claims.len();
        claims.retain(|_, claim| !claim.was_cut_short());
        claims.len() < count
    }
}

/// What a sheet describes.
#[doc(hidden)]
pub enum Model {
    Ring(Box<RingSheet>),
    Figure(Box<porism_drawing::Model>),
}

impl<'a> Session<'a> {
    /// Reads a sheet, or refuses it at its first mistake.
    pub fn open(text: &'a str) -> Result<Session<'a>, Diagnostic> {
        let session = parse_sheet(text).and_then(|sheet| Session::of(text, sheet));
        session.map_err(|error| error.locate(text))
    }

    fn of(text: &'a str, sheet: Sheet) -> Result<Session<'a>, Error> {
        let lines = Lines::new(text);
        let model = match sheet.kind {
            SheetKind::Ring => Model::Ring(Box::new(RingSheet::read(&sheet, &lines)?)),
            SheetKind::Figure => Model::Figure(Box::new(porism_drawing::elaborate(&sheet)?)),
        };
        Ok(Session {
            text,
            sheet,
            lines,
            model,
            claims: Claims::default(),
        })
    }

    /// The same session, with the claims of an earlier one on the same text.
    pub fn sharing(self, claims: &Claims) -> Self {
        let claims = claims.clone();
        Self { claims, ..self }
    }

    /// Answers every question.
    pub fn run(&mut self, settings: Settings, budget: &Budget) -> Result<Report, Diagnostic> {
        let mut report = self.empty_report();
        for index in self.questions() {
            report.results.push(self.answer(index, settings, budget)?);
        }
        Ok(report)
    }

    /// Whether a statement is a `prove` line.
    pub fn is_claim(&self, index: usize) -> bool {
        let kind = &self.sheet.statements[index].kind;
        matches!(kind, StatementKind::Prove { .. })
    }

    /// The indices of the statements that are questions.
    pub fn questions(&self) -> Vec<usize> {
        let indices = 0..self.sheet.statements.len();
        indices
            .filter(|&index| is_question(&self.sheet.statements[index]))
            .collect()
    }

    /// The line on which a statement starts.
    pub fn line(&self, index: usize) -> usize {
        self.lines.line(self.sheet.statements[index].span.start)
    }

    /// A statement as it was read, short enough for a line.
    pub fn heading(&self, index: usize) -> String {
        self.sheet.statements[index].heading()
    }

    /// The index of the question on a line, or else of the first question.
    pub fn question_on(&self, line: Option<usize>) -> Option<usize> {
        let questions = self.questions();
        let found = questions
            .iter()
            .find(|&&index| Some(self.line(index)) == line);
        found.or(questions.first()).copied()
    }

    /// A report with all but the results.
    pub fn empty_report(&self) -> Report {
        let note = |span, message| self.lines.diagnostic(span, message);
        let mut notes: Vec<_> = self
            .sheet
            .notes
            .iter()
            .map(|n| note(n.span, n.message.clone()))
            .collect();
        let ring = match &self.model {
            Model::Ring(sheet) => Some(sheet.ring().to_string()),
            Model::Figure(_) => None,
        };
        if let Some(ring) = ring.as_ref().filter(|_| !self.sheet.letters.is_empty()) {
            notes.insert(
                0,
                note(
                    Span::default(),
                    format!("There is no `ring` line, so the ring is `{ring}`."),
                ),
            );
        }
        Report {
            title: self.sheet.title().map(str::to_owned),
            ring,
            notes,
            results: Vec::new(),
        }
    }

    /// Answers one of the [`Session::questions`]. Some mistakes show only now.
    pub fn answer(
        &mut self,
        index: usize,
        settings: Settings,
        budget: &Budget,
    ) -> Result<Answer, Diagnostic> {
        let outcome = match self.outcome(index, settings, budget) {
            Ok(outcome) => outcome,
            Err(Failure::Stopped(stop)) => stop.into(),
            Err(Failure::Refused(error)) => return Err(error.locate(self.text)),
        };
        Ok(Answer {
            line: self.line(index),
            question: self.heading(index),
            outcome,
            steps: None,
            certificate: None,
        })
    }

    fn outcome(
        &mut self,
        index: usize,
        settings: Settings,
        budget: &Budget,
    ) -> Result<Outcome, Failure> {
        let is_claim = self.is_claim(index);
        match &mut self.model {
            Model::Ring(sheet) if !is_claim => {
                return sheet
                    .answer(index, settings, budget)
                    .map(Box::new)
                    .map(Outcome::Computed);
            }
            Model::Figure(model) => {
                match model.entries[index] {
                    Entry::Discover(focus) => {
                        return Ok(match discover(model, focus, budget) {
                            Ok(found) => Outcome::Discovery(Box::new(found)),
                            Err(why) => Outcome::stopped(&why),
                        });
                    }
                    Entry::When(id) => return Ok(when(&model.figure, id, settings, budget)),
                    _ => {}
                }
                if let Some(measure) = model.measure(index) {
                    return Ok(Outcome::Measured(measure));
                }
                if let Some(tracer) = model.tracer(index) {
                    return Ok(
                        match porism_theorems::locus(&model.figure, tracer, budget) {
                            Ok(it) => Outcome::Locus(Locus::new(&model.figure, tracer, &it).into()),
                            Err(why) => Outcome::stopped(&why),
                        },
                    );
                }
                if let Some(quantity) = model.bounded(index) {
                    let range = porism_theorems::bounds(&model.figure, quantity, budget);
                    let latex = argument_latex(&self.sheet.statements[index]);
                    let words = Typeset::new(model.figure.words(quantity), latex);
                    return Ok(Outcome::of_range(&words, range, settings));
                }
            }
            Model::Ring(_) => {}
        }
        let claim = self.claim(index, budget)?;
        Ok(Outcome::Verdict(Verdict::new(
            claim.decision(budget),
            claim.is_about_a_figure(),
            settings,
        )))
    }

    /// The claim that a statement makes.
    pub fn claim(&self, index: usize, budget: &Budget) -> Result<Rc<Claim>, Failure> {
        if let Some(known) = self.claims.0.borrow().get(&index) {
            return Ok(known.clone());
        }
        let claim = Rc::new(match &self.model {
            Model::Ring(sheet) => {
                let (statement, real) = sheet.statement(index, budget)?;
                Claim::in_ring(statement, real)
            }
            Model::Figure(model) => {
                let span = self.sheet.statements[index].span;
                let no_claim = || Error::new(span, "This line is not a claim.");
                let (relation, strictly) = model.claim(index).ok_or_else(no_claim)?;
                Claim::about(model.figure.clone(), relation, strictly)
            }
        });
        self.claims.0.borrow_mut().insert(index, claim.clone());
        Ok(claim)
    }
}

fn is_question(statement: &Statement) -> bool {
    matches!(
        statement.kind,
        StatementKind::Question(_) | StatementKind::Prove { .. }
    )
}

/// What stands in the brackets of a question.
fn argument_latex(statement: &Statement) -> String {
    match &statement.kind {
        StatementKind::Question(call) => call.children().iter().map(|it| it.latex()).collect(),
        _ => String::new(),
    }
}

/// The answer to `when`. That no figure fits is a verdict, as it is for a claim.
pub(crate) fn when(figure: &Figure, relation: Id, settings: Settings, budget: &Budget) -> Outcome {
    match porism_theorems::when(figure, relation, budget) {
        Ok(found) => Outcome::When(Box::new(found.into())),
        Err(decision) => Outcome::of_no_figure(&decision, settings),
    }
}
