//! The front door: reads a sheet of either kind, and answers its questions.

use porism_algebra::Budget;

use crate::error::{Diagnostic, Error, Lines, Span};
use crate::report::{Answer, Outcome, ReadLine, ReadQuestion, Reading, Report, Settings};
use crate::ring::{Failure, RingSheet};
use crate::syntax::{self, Sheet, SheetKind, Statement, StatementKind};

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
    let mut session = Session::open(text)?;
    let mut report = session.empty_report();
    for index in session.questions() {
        report
            .results
            .push(session.answer(index, settings, budget)?);
    }
    Ok(report)
}

/// Reads and checks a sheet, and says how it was read.
pub fn read(text: &str) -> Reading {
    let sheet = match syntax::parse(text) {
        Ok(sheet) => sheet,
        Err(error) => {
            return Reading {
                error: Some(error.locate(text)),
                ..Reading::default()
            };
        }
    };
    let lines = Lines::new(text);
    let mut reading = Reading {
        title: sheet.title().map(str::to_owned),
        is_ring: sheet.kind == SheetKind::Ring,
        introduction: sheet.introduction(),
        plain: sheet.to_string(),
        ..Reading::default()
    };
    for statement in &sheet.statements {
        let (line, Some(latex)) = (lines.line(statement.span.start), statement.latex()) else {
            continue;
        };
        if is_question(statement) {
            let is_claim = matches!(statement.kind, StatementKind::Prove { .. });
            reading.questions.push(ReadQuestion {
                line,
                text: heading(statement),
                latex: latex.clone(),
                is_claim,
            });
        }
        reading.lines.push(ReadLine { line, latex });
    }
    match Session::of(text, sheet) {
        Ok(session) => reading.notes = session.empty_report().notes,
        Err(error) => reading.error = Some(error.locate(text)),
    }
    reading
}

/// A sheet that has been read and checked, whose questions can be answered one at a time.
pub struct Session<'a> {
    pub(crate) text: &'a str,
    pub(crate) sheet: Sheet,
    pub(crate) lines: Lines<'a>,
    pub(crate) model: Model,
}

/// What a sheet describes.
pub(crate) enum Model {
    Ring(RingSheet),
}

impl<'a> Session<'a> {
    pub fn open(text: &'a str) -> Result<Session<'a>, Diagnostic> {
        let session = syntax::parse(text).and_then(|sheet| Session::of(text, sheet));
        session.map_err(|error| error.locate(text))
    }

    fn of(text: &'a str, sheet: Sheet) -> Result<Session<'a>, Error> {
        let lines = Lines::new(text);
        let model = Model::Ring(RingSheet::read(&sheet, &lines)?);
        Ok(Session {
            text,
            sheet,
            lines,
            model,
        })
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
        let Model::Ring(sheet) = &self.model;
        let ring = Some(sheet.ring().to_string());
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
            question: heading(&self.sheet.statements[index]),
            outcome,
        })
    }

    fn outcome(
        &mut self,
        index: usize,
        settings: Settings,
        budget: &Budget,
    ) -> Result<Outcome, Failure> {
        let Model::Ring(sheet) = &mut self.model;
        sheet.answer(index, settings, budget).map(Outcome::Computed)
    }
}

fn is_question(statement: &Statement) -> bool {
    matches!(
        statement.kind,
        StatementKind::Question(_) | StatementKind::Prove { .. }
    )
}

/// A statement as text that fits on a line.
fn heading(statement: &Statement) -> String {
    let text = statement.to_string();
    match text.char_indices().nth(100) {
        Some((cut, _)) => format!("{}…", &text[..cut]),
        None => text,
    }
}
