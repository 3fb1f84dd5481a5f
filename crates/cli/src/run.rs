//! `porism run`: answers a sheet, for a reader or as JSON.

use std::io::{self, Write};
use std::path::PathBuf;

use porism_sheet::figure::VerdictValue;
use porism_sheet::{Answer, Computed, Datum, Outcome, Session, Settings, Verified};

use crate::input::Source;
use crate::{Failure, Status, diagnostics, monitor};

#[derive(clap::Args)]
pub struct Arguments {
    /// The sheet, or - for standard input
    file: PathBuf,
    /// Print one JSON object
    #[arg(long)]
    pub json: bool,
    /// Verify every basis in exact arithmetic, not only modulo further primes
    #[arg(long)]
    exact: bool,
    #[command(flatten)]
    limits: monitor::Limits,
}

pub fn run(arguments: &Arguments, out: &mut impl Write) -> Result<Status, Failure> {
    let source = Source::read(&arguments.file)?;
    let budget = arguments.limits.budget();
    let mut session = Session::open(&source.text).map_err(|error| source.refusal(error))?;
    let mut report = session.empty_report();
    if !arguments.json {
        report
            .notes
            .iter()
            .for_each(|note| diagnostics::note(&source, note));
    }
    let mut settings = Settings::default();
    settings.exact = arguments.exact;
    let mut status = Status::Success;
    for index in session.questions() {
        let answer = monitor::with_bar(session.line(index), &budget, |budget| {
            session.answer(index, settings, budget)
        });
        let answer = answer.map_err(|error| source.refusal(error))?;
        status = status.max(status_of(&answer));
        if arguments.json {
            report.results.push(answer);
        } else {
            writeln!(out, "{}: {}", answer.line, answer.question)?;
            print_outcome(&answer.outcome, out)?;
            out.flush()?;
        }
    }
    if arguments.json {
        serde_json::to_writer(&mut *out, &report).map_err(io::Error::from)?;
        writeln!(out)?;
    }
    Ok(status)
}

fn status_of(answer: &Answer) -> Status {
    match &answer.outcome {
        Outcome::Computed(_) | Outcome::Measured(_) => Status::Success,
        Outcome::Stopped { .. } => Status::Limit,
        Outcome::Verdict(verdict) => match verdict.value {
            VerdictValue::Proved => Status::Success,
            VerdictValue::Unknown => Status::Limit,
            _ => Status::NotProved,
        },
        _ => Status::NotProved,
    }
}

fn print_outcome(outcome: &Outcome, out: &mut impl Write) -> io::Result<()> {
    match outcome {
        Outcome::Computed(computed) => print_computed(computed, out),
        Outcome::Stopped { limit, .. } => writeln!(out, "  Undecided: {limit}."),
        Outcome::Verdict(verdict) => verdict
            .to_string()
            .lines()
            .try_for_each(|line| writeln!(out, "  {line}")),
        Outcome::Measured(measure) => writeln!(out, "  {} in this drawing", measure.value),
        _ => Ok(()),
    }
}

fn print_computed(computed: &Computed, out: &mut impl Write) -> io::Result<()> {
    match (&computed.value, computed.function.as_deref()) {
        (Datum::List(items), _) if items.is_empty() => {
            writeln!(
                out,
                "  {}",
                if computed.is_basis {
                    "(the zero ideal)"
                } else {
                    "(none)"
                }
            )?;
        }
        (Datum::List(items), Some("divide")) => {
            for (index, item) in (1..).zip(items) {
                match index < items.len() {
                    true => writeln!(out, "  q{index} = {item}")?,
                    false => writeln!(out, "  r = {item}")?,
                }
            }
        }
        (Datum::List(items), _) => items
            .iter()
            .try_for_each(|item| writeln!(out, "  {item}"))?,
        (value, _) => writeln!(out, "  {value}")?,
    }
    computed
        .details
        .remarks
        .iter()
        .try_for_each(|remark| writeln!(out, "  {remark}"))?;
    if computed.verified == Verified::Modular {
        writeln!(
            out,
            "  (checked modulo further primes; --exact verifies it)"
        )?;
    }
    Ok(())
}
