//! `porism link` and `porism export`: a sheet in a form to pass on.

use std::io::Write;
use std::path::PathBuf;

use porism_export::ExportFormat;
use porism_sheet::internal::{SAFE_LENGTH, Session, View};

use crate::input::Source;
use crate::{Failure, Status, diagnostics, monitor};

#[derive(clap::Args)]
pub struct LinkArguments {
    /// The sheet, or - for standard input
    file: PathBuf,
    /// The address of the playground
    #[arg(long, value_name = "URL")]
    base: String,
    /// Open the player on the question on this line
    #[arg(long)]
    line: Option<usize>,
    /// Open the player at this step, counting from 0
    #[arg(long, default_value_t = 0)]
    step: usize,
}

pub fn link(arguments: &LinkArguments, out: &mut impl Write) -> Result<Status, Failure> {
    let source = Source::read(&arguments.file)?;
    Session::open(&source.text).map_err(|error| source.refusal(error))?;
    let mut view = View::new(source.text);
    (view.question, view.step) = (arguments.line, arguments.step);
    let fragment = view
        .fragment()
        .map_err(|error| Failure::File(error.to_string()))?;
    let link = format!(
        "{}#{fragment}",
        arguments.base.split('#').next().unwrap_or_default()
    );
    if link.len() > SAFE_LENGTH {
        let length = link.len();
        diagnostics::say(&format!(
            "warning: This link has {length} characters. Chat programs may cut links longer than {SAFE_LENGTH}."
        ));
    }
    writeln!(out, "{link}")?;
    Ok(Status::Success)
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// A script that repeats the computation in Singular
    Singular,
    /// The same for SageMath
    Sage,
    /// The worked proof, as a document for pdflatex
    Latex,
    /// The figure
    Svg,
}

#[derive(clap::Args)]
pub struct ExportArguments {
    /// The sheet, or - for standard input
    file: PathBuf,
    /// What to write
    #[arg(long, value_name = "FORMAT")]
    to: Format,
    #[command(flatten)]
    limits: monitor::Limits,
}

pub fn export(arguments: &ExportArguments, out: &mut impl Write) -> Result<Status, Failure> {
    let source = Source::read(&arguments.file)?;
    let format = match arguments.to {
        Format::Singular => ExportFormat::Singular,
        Format::Sage => ExportFormat::Sage,
        Format::Latex => ExportFormat::Latex,
        Format::Svg => ExportFormat::Svg,
    };
    let budget = arguments.limits.budget();
    let file = porism_export::export(&View::new(&source.text), format, &budget);
    out.write_all(file.map_err(|error| source.refusal(error))?.as_bytes())?;
    Ok(if budget.check().is_ok() {
        Status::Success
    } else {
        Status::Limit
    })
}
