//! `porism check`: verifies a certificate.

use std::io::Write;
use std::path::PathBuf;

use crate::{Failure, Status, input};

/// Far more than the largest proof that a run can find.
const MOST_BYTES: u64 = 1 << 30;

#[derive(clap::Args)]
pub struct Arguments {
    /// The certificate, or - for standard input
    file: PathBuf,
}

pub fn check(arguments: &Arguments, out: &mut impl Write) -> Result<Status, Failure> {
    let text = porism_sheet::decode(&input::read_bytes(&arguments.file, MOST_BYTES)?);
    match porism_check::check(&text) {
        Ok(summary) => writeln!(out, "{summary}")
            .map(|()| Status::Success)
            .map_err(Failure::from),
        Err(refusal) if refusal.is_unreadable() => {
            Err(Failure::File(format!("Refused: {refusal}")))
        }
        Err(refusal) => writeln!(out, "Refused: {refusal}")
            .map(|()| Status::NotProved)
            .map_err(Failure::from),
    }
}
