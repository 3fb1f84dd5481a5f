//! Races loci against Singular's `eliminate` on the same figures' ideals. docs/loci.md has the method.
//!
//!     cargo run --release -p porism-theorems --example loci -- tests/cases/loci.jsonl

use std::error::Error;
use std::io::Write;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use porism_algebra::Budget;
use porism_drawing::{elaborate, parse_sheet};
use porism_theorems::{LocusIdeal, ideal, locus};

/// Each side repeats its work for at least so many milliseconds.
const SPELL: u64 = 300;

/// The mean time of `eliminate` in milliseconds, by Singular's own clock.
fn singular(LocusIdeal { ring, generators }: &LocusIdeal) -> Result<f64, Box<dyn Error>> {
    let names = ring.variables();
    let hidden = String::from_iter(names[..names.len() - 2].iter().map(|it| format!("*{it}")));
    let generators = Vec::from_iter(generators.iter().map(|f| ring.text(f)));
    let script = format!(
        "ring r = 0, ({}), dp; ideal I = {}; ideal J; int n; int t = rtimer;
        while (rtimer - t < {SPELL}) {{ J = eliminate(I, 1{hidden}); n++; }}
        rtimer - t; n; quit;\n",
        names.join(", "),
        generators.join(", "),
    );
    let mut command = Command::new("Singular");
    command.args(["-q", "--no-rc", "--ticks-per-sec=1000"]);
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()?;
    (child.stdin.take().ok_or("no input")?).write_all(script.as_bytes())?;
    let printed = String::from_utf8(child.wait_with_output()?.stdout)?;
    let (time, count) = printed.trim().split_once('\n').ok_or(printed.clone())?;
    Ok(time.parse::<f64>()? / count.parse::<f64>()?)
}

/// The mean time of some work of our own, in milliseconds.
fn timed<T, E>(work: impl Fn() -> Result<T, E>) -> Result<f64, E> {
    let (start, mut count) = (Instant::now(), 0.0);
    while start.elapsed() < Duration::from_millis(SPELL) {
        work()?;
        count += 1.0;
    }
    Ok(1e3 * start.elapsed().as_secs_f64() / count)
}

fn print_row(times: [f64; 3], name: &str) {
    let columns = String::from_iter(times.map(|time| format!("{time:9.3} ms")));
    println!("{columns}  {name}");
}

fn main() -> Result<(), Box<dyn Error>> {
    let path = std::env::args().nth(1).ok_or("usage: loci CASES.jsonl")?;
    let (budget, mut totals) = (Budget::unlimited(), [0.0; 3]);
    println!("{:>12}{:>12}{:>12}", "Locus", "Basis", "Singular");
    for line in std::fs::read_to_string(path)?.lines() {
        let case: serde_json::Value = serde_json::from_str(line)?;
        let model = elaborate(&parse_sheet(case["sheet"].as_str().ok_or("no sheet")?)?)?;
        for tracer in (0..model.entries.len()).filter_map(|index| model.tracer(index)) {
            let Some(ideal) = ideal(&model.figure, tracer, &budget)? else {
                continue;
            };
            let times = [
                timed(|| locus(&model.figure, tracer, &budget))?,
                timed(|| ideal.ring.groebner(&ideal.generators, &budget))?,
                singular(&ideal)?,
            ];
            totals = [0, 1, 2].map(|i| totals[i] + times[i]);
            print_row(times, case["name"].as_str().unwrap_or_default());
        }
    }
    print_row(totals, "in all");
    Ok(())
}
