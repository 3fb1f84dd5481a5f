//! Random statements with picked hypotheses, held against an evaluator of their own.
//!
//! - Reordering a sheet's lines and redrawing its points leaves the verdict as it is, or undecided.
//! - A proved claim holds in general and special real figures that meet its printed conditions.
//! - A counterexample is real, meets the hypotheses as they were stated, and breaks the claim.
//! - A non-degenerate figure that fits forbids "Contradictory".
//! - Porism's own review of a verdict never finds it wrong.
//!
//! | Variable | Meaning | Default |
//! |---|---|---|
//! | `PICKED_FIRST` | The seed of the first statement | 0 |
//! | `PICKED_COUNT` | How many statements | 60 |
//! | `PICKED_SHEETS` | In how many ways each is written | 2 |
//! | `PICKED_FIGURES` | How many searches are made for figures that fit it | 24 |
//! | `PICKED_POLLS` | The limit on the work for one sheet, in polls of its budget | 20000 |
//!
//! Every failing sheet is shrunk and printed, and then the counts. For a long run:
//!
//! ```text
//! PICKED_COUNT=100000 PICKED_FIGURES=12 PICKED_POLLS=3000 \
//!     cargo test --release -p porism-sheet --test picked -- --nocapture
//! ```

mod condition;
mod counts;
mod generate;
mod judge;
mod relation;
mod search;
mod statement;
mod trial;

use std::time::{Duration, Instant};

use counts::Counts;
use trial::Trial;

/// How many statements are tried by default, and the fewest that make a fair sample.
const COUNT: usize = 60;

/// How hard each statement is tried.
struct Plan {
    sheets: usize,
    figures: usize,
    limit: Duration,
}

fn setting(name: &str, default: usize) -> usize {
    std::env::var(name).map_or(default, |text| {
        (text.parse()).unwrap_or_else(|_| panic!("{name} must be a whole number"))
    })
}

#[test]
fn verdicts_agree_with_each_other_and_with_real_figures() {
    let (first, count) = (setting("PICKED_FIRST", 0), setting("PICKED_COUNT", COUNT));
    let plan = Plan {
        sheets: setting("PICKED_SHEETS", 2),
        figures: setting("PICKED_FIGURES", 24),
        limit: Duration::from_micros(setting("PICKED_POLLS", 20_000) as u64),
    };
    let (mut counts, start) = (Counts::default(), Instant::now());
    for seed in first..first + count {
        let trial = Trial::new(seed as u64);
        let faults = trial.faults(&plan, &mut counts);
        counts.add("statements", 1);
        counts.add("statements with faults", faults.len().min(1));
        for fault in faults {
            let fault = trial.shrink(fault, &plan);
            println!("## Seed {seed}: {}\n{}\n", fault.property, fault.evidence);
            counts.add(&format!("fault: {}", fault.property), 1);
        }
    }
    counts.add("microseconds in all", start.elapsed().as_micros() as usize);
    for (what, count) in &counts.0 {
        println!("{count:>12}  {what}");
    }
    assert_eq!(counts.get("statements with faults"), 0);
    // A few statements, as when one seed is looked into, are no fair sample.
    if count >= COUNT {
        assert_thorough(&counts, count, &plan);
    }
}

/// The properties would also hold of a prover that decides nothing, or a search that finds nothing.
fn assert_thorough(counts: &Counts, statements: usize, plan: &Plan) {
    let sheets = statements * plan.sheets;
    let searches = counts.get("verdicts: Proved") * plan.figures;
    let compared = if plan.sheets > 1 { statements } else { 0 };
    for (what, least) in [
        ("statements compared", compared / 2),
        ("verdicts: Proved", sheets / 5),
        ("verdicts: False", sheets / 10),
        ("verdicts: Partly", sheets.div_ceil(200)),
        ("verdicts: Contradictory", sheets.div_ceil(2000)),
        ("counterexamples tried", sheets / 8),
        ("general figures tried on proofs", searches / 10),
        ("special figures tried on proofs", searches / 10),
    ] {
        let count = counts.get(what);
        assert!(count >= least, "{what}: {count}, and not {least} or more");
    }
}
