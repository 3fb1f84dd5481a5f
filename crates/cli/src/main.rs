//! The `porism` command.

mod check;
mod diagnostics;
mod input;
mod monitor;
mod print;
mod run;
mod share;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};
use clap_complete::Shell;
use porism_sheet::Diagnostic;

/// Gröbner bases and geometry proofs, from a sheet.
#[derive(Parser)]
#[command(version, after_help = include_str!("help/porism.txt").trim_end())]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Answer the questions of a sheet
    #[command(after_help = include_str!("help/run.txt").trim_end())]
    Run(run::Arguments),
    /// Verify a certificate
    #[command(after_help = include_str!("help/check.txt").trim_end())]
    Check(check::Arguments),
    /// Print a link that opens a sheet in the playground
    Link(share::LinkArguments),
    /// Print a sheet as LaTeX, SVG, or a script for Singular or Sage
    Export(share::ExportArguments),
    /// Print a script that completes porism's commands in a shell
    #[command(after_help = include_str!("help/completions.txt").trim_end())]
    Completions {
        /// The shell
        shell: Shell,
    },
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

fn completions(shell: Shell, out: &mut impl Write) -> Result<Status, Failure> {
    // The generator panics if it cannot write, so it is not given the pipe.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "porism", &mut script);
    out.write_all(&script)?;
    Ok(Status::Success)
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
        Command::Completions { shell } => completions(shell, &mut out),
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
