//! The `porism` command.

mod check;
mod diagnostics;
mod input;
mod monitor;
mod print;
mod run;
mod share;
mod steps;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::{Parser, Subcommand};
use porism_sheet::Diagnostic;

/// Gröbner bases and geometry proofs, from a sheet.
#[derive(Parser)]
#[command(
    version,
    after_help = "Exit status: 0 all answered and every claim proved, 1 a claim is not proved, \
                  2 bad input, 3 a limit was reached."
)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Answer the questions of a sheet
    Run(run::Arguments),
    /// Verify a certificate
    Check(check::Arguments),
    /// Print a link that opens a sheet in the playground
    Link(share::LinkArguments),
    /// Print a sheet as LaTeX, SVG, or a script for Singular or Sage
    Export(share::ExportArguments),
}

/// How a command ended. Of several, the greatest is the exit status.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Success = 0,
    NotProved = 1,
    BadInput = 2,
    Limit = 3,
}

/// What ends a command early.
enum Failure {
    /// A mistake in the sheet.
    Sheet(input::Source, Box<Diagnostic>),
    /// A file that cannot be read or written, and why.
    File(String),
    Output(io::Error),
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Failure {
        Failure::Output(error)
    }
}

fn main() -> ExitCode {
    let command = Arguments::parse().command;
    let json = matches!(&command, Command::Run(arguments) if arguments.json);
    let mut out = io::BufWriter::with_capacity(1 << 16, io::stdout().lock());
    let result = match command {
        Command::Run(arguments) => run::run(&arguments, &mut out),
        Command::Check(arguments) => check::check(&arguments, &mut out),
        Command::Link(arguments) => share::link(&arguments, &mut out),
        Command::Export(arguments) => share::export(&arguments, &mut out),
    };
    let flushed = result.and_then(|status| Ok(out.flush().map(|()| status)?));
    let status = flushed.unwrap_or_else(|failure| match failure {
        // The reader, such as `head`, has seen all that it wants.
        Failure::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => Status::Success,
        failure => {
            diagnostics::explain(&failure, json.then_some(&mut out));
            Status::BadInput
        }
    });
    ExitCode::from(status as u8)
}
