//! Answers as text for a reader.

use std::io::{self, Write};

use porism_sheet::{Answer, Computed, Datum, Outcome, Step, Verified};

/// Writes each line of `text` under the heading of its question.
fn indented(text: &str, out: &mut impl Write) -> io::Result<()> {
    text.lines().try_for_each(|line| writeln!(out, "  {line}"))
}

pub fn step(step: &Step, out: &mut impl Write) -> io::Result<()> {
    if step.limit.is_some() {
        return indented(&step.text, out);
    }
    if step.number == 0 {
        writeln!(out, "  {}:", step.route)?;
    }
    indented(&format!("{}. {}", step.number, step.text), out)
}

pub fn answer(answer: &Answer, out: &mut impl Write) -> io::Result<()> {
    match &answer.outcome {
        Outcome::Computed(result) => computed(result, out)?,
        Outcome::Verdict(verdict) => indented(&verdict.to_string(), out)?,
        Outcome::Discovery(discovery) => indented(&discovery.to_string(), out)?,
        Outcome::When(missing) => indented(&missing.headline, out)?,
        Outcome::Measured(measure) => writeln!(out, "  {} in this drawing", measure.value)?,
        Outcome::Bounds(bounds) => indented(&bounds.to_string(), out)?,
        Outcome::Locus(locus) => indented(&locus.to_string(), out)?,
        Outcome::Stopped { limit, .. } => writeln!(out, "  Undecided: {limit}.")?,
        _ => {}
    }
    answer
        .certificate
        .iter()
        .try_for_each(|path| writeln!(out, "  Certificate: {path}"))
}

fn computed(result: &Computed, out: &mut impl Write) -> io::Result<()> {
    match &result.value {
        _ if result.details.show_the_value() => {}
        Datum::List(items) if items.is_empty() && result.is_basis => {
            writeln!(out, "  (the zero ideal)")?
        }
        Datum::List(items) if items.is_empty() => writeln!(out, "  (none)")?,
        Datum::List(items) => {
            for (index, item) in (1..).zip(items) {
                match result.function.as_deref() {
                    Some("divide") if index < items.len() => writeln!(out, "  q{index} = {item}")?,
                    Some("divide") => writeln!(out, "  r = {item}")?,
                    _ => writeln!(out, "  {item}")?,
                }
            }
        }
        value => writeln!(out, "  {value}")?,
    }
    indented(&result.details.to_string(), out)?;
    if result.verified == Verified::Modular {
        writeln!(
            out,
            "  (checked modulo further primes; --exact verifies it)"
        )?;
    }
    Ok(())
}
