//! Errors and notes on standard error, each under the line that it is about.

use std::io::{self, IsTerminal, Write};

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use porism_sheet::Diagnostic;
use serde_json::json;

use crate::Failure;
use crate::input::Source;

/// Says why a command failed: on standard error, or as JSON if there is somewhere to write that.
pub fn explain(failure: &Failure, json: Option<&mut impl Write>) {
    let message = match failure {
        Failure::Sheet(_, diagnostic) => diagnostic.message.clone(),
        Failure::File(message) => message.clone(),
        Failure::Output(error) => format!("Cannot write the output: {error}."),
    };
    let error = match failure {
        Failure::Sheet(_, diagnostic) => json!(diagnostic),
        _ => json!({ "line": 0, "column": 0, "message": message }),
    };
    let written =
        json.map(|out| writeln!(out, "{}", json!({ "error": error })).and_then(|()| out.flush()));
    match (written, failure) {
        (Some(Ok(())), _) => {}
        (_, Failure::Sheet(source, diagnostic)) => show(Level::ERROR, source, diagnostic),
        _ => say(&format!("error: {message}")),
    }
}

pub fn note(source: &Source, note: &Diagnostic) {
    show(Level::NOTE, source, note);
}

fn show(level: Level, source: &Source, diagnostic: &Diagnostic) {
    let title = level.primary_title(&diagnostic.message);
    let renderer = match io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none() {
        true => Renderer::styled(),
        false => Renderer::plain(),
    };
    let bytes = offset(&source.text, diagnostic.from)..offset(&source.text, diagnostic.to);
    let group = match bytes.is_empty() {
        true => annotate_snippets::Group::with_title(title),
        false => title.element(
            Snippet::source(&source.text)
                .path(&source.name)
                .annotation(AnnotationKind::Primary.span(bytes)),
        ),
    };
    say(&renderer.render(&[group]));
}

/// The offset in bytes of one in UTF-16 units.
fn offset(text: &str, mut units: usize) -> usize {
    let past = |c: char| {
        units
            .checked_sub(c.len_utf16())
            .map(|left| units = left)
            .is_none()
    };
    text.find(past).unwrap_or(text.len())
}

pub fn say(text: &str) {
    // With standard error closed there is nowhere left to complain.
    let _ = writeln!(io::stderr(), "{text}");
}
