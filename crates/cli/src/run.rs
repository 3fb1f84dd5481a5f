//! `porism run`: answers a sheet, for a reader or as JSON.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::{fs, io};

use porism_sheet::internal::Session;
use porism_sheet::{Answer, Outcome, Settings, VerdictValue};

use crate::input::Source;
use crate::{Failure, Status, diagnostics, monitor, print};

#[derive(clap::Args)]
pub struct Arguments {
    /// The sheet, or - for standard input
    file: PathBuf,
    /// Print one JSON object
    #[arg(long)]
    pub json: bool,
    /// Print each step of the computation
    #[arg(long)]
    steps: bool,
    /// Verify every basis in exact arithmetic, not only modulo further primes
    #[arg(long)]
    exact: bool,
    /// Write a certificate for each proof into this folder
    #[arg(long, value_name = "DIR", value_hint = clap::ValueHint::DirPath)]
    certificates: Option<PathBuf>,
    #[command(flatten)]
    limits: monitor::Limits,
}

pub fn run(arguments: &Arguments, out: &mut impl Write) -> Result<Status, Failure> {
    let source = Source::read(&arguments.file)?;
    let budget = arguments.limits.budget();
    let mut session = Session::open(&source.text).map_err(|error| source.refusal(error))?;
    let mut report = session.empty_report();
    let mut settings = Settings::default();
    settings.exact = arguments.exact;
    settings.typeset = arguments.steps && !arguments.json;
    settings.certificates = arguments.certificates.is_some();
    if !arguments.json {
        report
            .notes
            .iter()
            .for_each(|note| diagnostics::note(&source, note));
    }
    let mut status = Status::Success;
    for index in session.questions() {
        let (line, mut shown) = (session.line(index), Vec::new());
        if !arguments.json {
            writeln!(out, "{line}: {}", session.heading(index))?;
            out.flush()?;
        }
        let answer = |session: &mut Session| {
            monitor::with_bar(line, &budget, |budget| {
                session.answer(index, settings, budget)
            })
        };
        // The steps of a claim tell of its decision, so that comes first.
        let decided = session.is_claim(index).then(|| answer(&mut session));
        if arguments.steps {
            // Any other answer takes a faster route, and must not be starved by the steps.
            let left = budget.remaining().filter(|_| decided.is_none());
            let half = left.map(|left| budget.at_most(left / 2));
            let mut steps = session.steps(index, half.as_ref().unwrap_or(&budget));
            match arguments.json {
                true => shown.extend(steps),
                false => steps.try_for_each(|step| print::step(&step, out))?,
            }
        }
        let answer = decided.unwrap_or_else(|| answer(&mut session));
        let mut answer = answer.map_err(|error| source.refusal(error))?;
        answer.steps = arguments.steps.then_some(shown);
        if let Some(folder) = &arguments.certificates {
            let earlier = report
                .results
                .iter()
                .filter(|other| other.line == line)
                .count();
            answer.certificate = write_certificate(&mut answer, earlier, &arguments.file, folder)?;
        }
        status = status.max(status_of(&answer.outcome));
        if !arguments.json {
            print::answer(&answer, out)?;
            out.flush()?;
        }
        report.results.push(answer);
    }
    if arguments.json {
        serde_json::to_writer(&mut *out, &report).map_err(io::Error::from)?;
        writeln!(out)?;
    }
    // The process is about to end, which frees a large basis at once.
    std::mem::forget(session);
    Ok(status)
}

/// Returns the path that it wrote, if the answer has a certificate. `earlier` questions stand on
/// the same line.
fn write_certificate(
    answer: &mut Answer,
    earlier: usize,
    sheet: &Path,
    folder: &Path,
) -> Result<Option<String>, Failure> {
    let Outcome::Verdict(verdict) = &mut answer.outcome else {
        return Ok(None);
    };
    let Some(certificate) = verdict.certificate.take() else {
        return Ok(None);
    };
    let stem = sheet
        .file_stem()
        .filter(|&stem| stem != "-")
        .unwrap_or("sheet".as_ref());
    let place = if earlier == 0 {
        String::new()
    } else {
        format!("-{}", earlier + 1)
    };
    let path = folder.join(format!(
        "{}-line-{}{place}.json",
        stem.display(),
        answer.line
    ));
    let written = fs::create_dir_all(folder).and_then(|()| fs::write(&path, certificate));
    written.map_err(|error| Failure::File(format!("Cannot write {}: {error}.", path.display())))?;
    Ok(Some(path.display().to_string()))
}

fn status_of(outcome: &Outcome) -> Status {
    match outcome {
        Outcome::Stopped { .. } => Status::Limit,
        Outcome::Discovery(found) if found.limit.is_some() => Status::Limit,
        Outcome::When(found) if found.limit.is_some() => Status::Limit,
        Outcome::Verdict(verdict) => match verdict.value {
            VerdictValue::Proved => Status::Success,
            VerdictValue::Unknown => Status::Limit,
            _ => Status::NotProved,
        },
        _ => Status::Success,
    }
}
