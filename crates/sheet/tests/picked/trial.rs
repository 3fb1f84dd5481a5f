//! Puts one statement to Porism in several ways, and gathers what is wrong with the answers.

use std::cell::LazyCell;
use std::time::{Duration, Instant};

use fastrand::Rng;
use porism_sheet::{Budget, Outcome, Settings, Verdict, VerdictValue, run};

use crate::counts::Counts;
use crate::judge::{Fault, Figures, judge};
use crate::relation::Xy;
use crate::search::scattered;
use crate::statement::{Figure, Statement};
use crate::{Plan, generate};

/// A statement, a figure to draw it by, and the source of every further choice.
#[derive(Clone)]
pub(crate) struct Trial {
    statement: Statement,
    drawn: Figure,
    random: Rng,
}

impl Trial {
    pub(crate) fn new(seed: u64) -> Trial {
        let mut random = Rng::with_seed(seed);
        let (statement, drawn) = generate::statement(&mut random);
        Trial {
            statement,
            drawn,
            random,
        }
    }

    /// One fault for each property that is broken.
    pub(crate) fn faults(&self, plan: &Plan, counts: &mut Counts) -> Vec<Fault> {
        let Trial {
            statement,
            drawn,
            mut random,
        } = self.clone();
        // Only some verdicts need figures, and the search for them is slow.
        let search = random.fork();
        let figures = LazyCell::new(|| Figures::find(&statement, &drawn, plan.figures, search));
        let (mut faults, mut decided) = (Vec::new(), Vec::new());
        for number in (random.usize(..3)..).take(plan.sheets) {
            let sheet = statement.sheet(&drawing(&drawn, number, &mut random), &mut random);
            let verdict = match decide(&sheet.text, plan.limit, counts) {
                Ok(verdict) => verdict,
                Err(fault) => {
                    faults.push(fault);
                    continue;
                }
            };
            counts.add(&format!("verdicts: {:?}", verdict.value), 1);
            let transcript = format!("{}=> {verdict}\n", sheet.text);
            if let Err(mut fault) = judge(&statement, &sheet, &verdict, &figures, counts) {
                fault.evidence.insert_str(0, &transcript);
                faults.push(fault);
            }
            if verdict.value != VerdictValue::Unknown {
                decided.push((verdict.value, transcript));
            }
        }
        counts.add("statements compared", usize::from(decided.len() > 1));
        if let Some([first, second]) = decided.windows(2).find(|pair| pair[0].0 != pair[1].0) {
            faults.push(Fault {
                property: "two verdicts on one statement",
                evidence: format!("{}\n{}", first.1, second.1),
            });
        }
        faults.sort_by_key(|fault| fault.property);
        faults.dedup_by_key(|fault| fault.property);
        faults
    }

    /// Drops one hypothesis after another, for as long as the same property is broken.
    pub(crate) fn shrink(&self, mut fault: Fault, plan: &Plan) -> Fault {
        let mut smallest = self.clone();
        for index in (0..self.statement.hypotheses.len()).rev() {
            let mut smaller = smallest.clone();
            smaller.statement.hypotheses.remove(index);
            if !generate::is_worth_trying(&smaller.statement) {
                continue;
            }
            let mut faults = smaller.faults(plan, &mut Counts::default()).into_iter();
            if let Some(same) = faults.find(|other| other.property == fault.property) {
                (smallest, fault) = (smaller, same);
            }
        }
        fault
    }
}

/// In turn: the figure that fits, points anywhere, and a rough sketch of the figure's mirror image.
fn drawing(figure: &Figure, number: usize, random: &mut Rng) -> Vec<Xy> {
    let anywhere = scattered(figure.at.len(), random);
    let sketch = |(exact, noise): (&Xy, &Xy)| {
        let rough = (exact.conj() + noise * 0.01 * figure.size) * 1000.0;
        Xy::new(rough.re.round(), rough.im.round()) / 1000.0
    };
    match number % 3 {
        0 => figure.at.clone(),
        1 => anywhere,
        _ => figure.at.iter().zip(&anywhere).map(sketch).collect(),
    }
}

pub(crate) fn decide(text: &str, limit: Duration, counts: &mut Counts) -> Result<Verdict, Fault> {
    let start = Instant::now();
    let report = std::panic::catch_unwind(|| {
        run(
            text,
            Settings::default(),
            &Budget::unlimited().with_clock(polls).at_most(limit),
        )
    });
    counts.add(
        "microseconds in Porism",
        start.elapsed().as_micros() as usize,
    );
    let (property, why) = match report.map(|report| Ok(report?.results.remove(0).outcome)) {
        Ok(Ok(Outcome::Verdict(verdict))) => return Ok(verdict),
        Ok(Ok(other)) => ("no verdict", format!("{other:?}")),
        Ok(Err::<_, porism_sheet::Diagnostic>(refusal)) => ("refused", format!("{refusal:?}")),
        Err(_) => ("panicked", String::new()),
    };
    let evidence = format!("{text}{why}");
    Err(Fault { property, evidence })
}

/// A clock that moves on by a microsecond whenever it is read, so that a limit is the same on
/// every machine.
fn polls() -> Duration {
    thread_local!(static POLLS: std::cell::Cell<u64> = const { std::cell::Cell::new(0) });
    POLLS.set(POLLS.get() + 1);
    Duration::from_micros(POLLS.get())
}
