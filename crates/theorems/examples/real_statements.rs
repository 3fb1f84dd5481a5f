//! Puts each claim of a figure to the real prover, and prints the same question for z3.
//!
//! `npm run bench:z3` runs this. It reads a sheet from standard input, takes the time limit in
//! seconds as its argument, and prints a line of JSON for each claim.

#[path = "../../prover/tests/real/smt.rs"]
mod smt;
#[allow(dead_code)]
#[path = "../../ideals/tests/cells/z3.rs"]
mod z3;

use std::error::Error;
use std::time::{Duration, Instant};

use porism_algebra::Budget;
use porism_drawing::{elaborate, parse_sheet};
use porism_geometry::Goal;
use porism_prover::{RealFinding, decide_real};
use serde_json::json;

fn main() -> Result<(), Box<dyn Error>> {
    let seconds = std::env::args().nth(1).ok_or("give a time limit")?;
    let limit = Duration::try_from_secs_f64(seconds.parse()?)?;
    let budget = || Budget::unlimited().at_most(limit);
    let sheet = std::io::read_to_string(std::io::stdin())?;
    let model = parse_sheet(&sheet).ok().and_then(|it| elaborate(&it).ok());
    let model = model.ok_or("the sheet is not a figure")?;
    for (claim, _) in (0..model.entries.len()).filter_map(|index| model.claim(index)) {
        let objects = model.figure.scope(&[claim], false);
        let translation = (model.figure).real_translation(&objects, Goal::Claim(claim), &budget());
        let (statement, start) = (translation?.statement, Instant::now());
        let answer = match decide_real(&statement, &budget()) {
            RealFinding::Proved(_) => "unsat",
            RealFinding::Fails(_) => "sat",
            RealFinding::Unknown(_) => "unknown",
        };
        let ms = start.elapsed().as_secs_f64() * 1e3;
        let smt = smt::counterexamples(&statement);
        println!("{}", json!({"answer": answer, "ms": ms, "smt": smt}));
    }
    Ok(())
}
