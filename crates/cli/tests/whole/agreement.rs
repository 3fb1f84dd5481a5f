//! The verdict, the last step and the exported Singular script say the same of a claim.

use std::cell::Cell;
use std::process::Command;

use crate::exports::export;
use crate::{Case, cases, check_all, porism, run};

/// A statement in more variables than this may keep Singular busy for hours.
const MOST_VARIABLES: usize = 8;

const STRICT: [&str; 3] = [
    "A = (0, 0); B = (6, 0); C = (2, 4); F = foot(C, AB); prove strictly |CF|^2 + |FA|^2 = |CA|^2",
    "A = (0, 0); B = (6, 0); C = (2, 4); D = (8, 4); assume AB ∥ CD; assume AC ∥ BD
     prove strictly midpoint(A, D) = midpoint(B, C)",
    "ring QQ[u, x]; free u; assume u*x = 0; prove strictly x = 0",
];

/// The verdicts that a reader of the last step could come away with.
fn told(step: &str) -> &'static [&'static str] {
    let says = |phrases: &[&str]| phrases.iter().any(|phrase| step.contains(phrase));
    match () {
        _ if says(&["partly true"]) => &["partly"],
        _ if says(&["says nothing about", "does not prove"]) => {
            &["partly", "false", "contradictory"]
        }
        _ if says(&[
            "cannot fail",
            "holds whenever",
            "holds wherever the",
            "follows from",
            "has proved",
        ]) =>
        {
            &["proved"]
        }
        _ => &[],
    }
}

fn is_small(script: &str) -> bool {
    let ring = script.lines().rfind(|line| line.starts_with("ring claim"));
    ring.is_some_and(|ring| ring.matches(", ").count() <= MOST_VARIABLES + 3)
}

#[test]
fn the_verdict_the_last_step_and_singular_agree() {
    let strict = STRICT.map(|sheet| Case {
        name: sheet.to_owned(),
        sheet: sheet.to_owned(),
        expect: vec![serde_json::json!({ "kind": "verdict" })],
        may_stop: false,
    });
    let mut all = ["first/", "statements/", "classics/", "trust/"]
        .map(cases)
        .concat();
    all.retain(|case| {
        !case.may_stop && case.expect.len() == 1 && case.expect[0]["kind"] == "verdict"
    });
    all.extend(strict);
    let (compared, qualified) = (Cell::new(0), Cell::new(0));
    check_all(&all, |case| {
        let script = export("singular", &case.sheet);
        if !is_small(&script) {
            return Ok(());
        }
        let report = porism(
            &["run", "--json", "--steps", "--timeout", "2", "-"],
            &case.sheet,
        )
        .json();
        let verdict = report["results"][0]["value"].as_str().unwrap();
        let step = report["results"][0]["steps"]
            .as_array()
            .unwrap()
            .last()
            .unwrap();
        let mut singular = Command::new("timeout");
        let ran = run(
            singular.args(["3", "Singular", "-q", "--no-rc"]),
            script.as_bytes(),
        );
        let printed = ran
            .out
            .split_once(":\n")
            .map_or("", |(_, rest)| rest.trim());
        if step["limit"].is_null() && !told(step["text"].as_str().unwrap()).contains(&verdict) {
            return Err(format!("{verdict}, but the last step is {}", step["text"]));
        }
        let count = match printed {
            _ if ran.status == 124 => return Ok(()),
            _ if printed == verdict => &compared,
            // Singular knows nothing of signs, and the script says where that matters.
            _ if printed.ends_with(&format!("and says: {verdict}")) => &qualified,
            _ => return Err(format!("{verdict}, but Singular prints {printed}")),
        };
        count.set(count.get() + 1);
        Ok(())
    });
    let (compared, qualified) = (compared.get(), qualified.get());
    println!("{compared} agree outright, and {qualified} apart from signs");
    assert!(compared >= 30 && 3 * qualified < compared);
}
