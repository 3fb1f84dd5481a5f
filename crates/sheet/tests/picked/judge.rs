//! Holds one verdict against real figures.

use std::cell::LazyCell;

use fastrand::Rng;
use porism_sheet::{Verdict, VerdictValue};

use crate::condition;
use crate::counts::Counts;
use crate::relation::Xy;
use crate::statement::{CLEAR, Figure, Sheet, Statement};

/// A claim that is out by this much is false. Where hypotheses have a multiple root, a figure is
/// only as exact as a root of its residual, so this is far above rounding error.
const PLAINLY: f64 = 5e-3;
/// How exact a counterexample must be, and how much more its claim must be out.
const EXACTLY: f64 = 1e-6;

/// A property that is broken, and the evidence.
#[derive(Debug)]
pub(crate) struct Fault {
    pub property: &'static str,
    pub evidence: String,
}

fn fault(property: &'static str, evidence: impl Into<String>) -> Result<(), Fault> {
    let evidence = evidence.into();
    Err(Fault { property, evidence })
}

/// Real figures that meet the hypotheses.
pub(crate) struct Figures {
    general: Vec<Figure>,
    special: Vec<Figure>,
}

impl Figures {
    pub(crate) fn find(
        statement: &Statement,
        drawn: &Figure,
        tries: usize,
        mut random: Rng,
    ) -> Figures {
        let general = (0..tries / 3).filter_map(|_| statement.general_figure(&mut random));
        let general = general.collect();
        let special = (tries / 3..tries).filter_map(|_| statement.special_figure(&mut random));
        let drawn = statement.fits(drawn).then(|| drawn.clone());
        let special = drawn.into_iter().chain(special).collect();
        Figures { general, special }
    }
}

/// Whether the verdict on a sheet keeps its promise.
pub(crate) fn judge(
    statement: &Statement,
    sheet: &Sheet,
    verdict: &Verdict,
    figures: &LazyCell<Figures, impl FnOnce() -> Figures>,
    counts: &mut Counts,
) -> Result<(), Fault> {
    match verdict.value {
        VerdictValue::Proved => proof_holds(statement, verdict, figures, counts),
        VerdictValue::Partly | VerdictValue::False => {
            counterexample_holds(statement, sheet, verdict, counts)
        }
        VerdictValue::Contradictory => nothing_fits(figures),
        VerdictValue::Unknown if verdict.to_string().contains("disagree") => {
            fault("Porism disagrees with itself", "")
        }
        VerdictValue::Unknown => {
            counts.add(&format!("why: {}", verdict.headline), 1);
            Ok(())
        }
    }
}

/// The claim must hold in every figure that plainly meets the conditions.
fn proof_holds(
    statement: &Statement,
    verdict: &Verdict,
    figures: &Figures,
    counts: &mut Counts,
) -> Result<(), Fault> {
    let fails = |figure: &Figure| statement.failure(figure) > PLAINLY;
    let mut under_vague_conditions = Vec::new();
    for (kind, figures) in [("general", &figures.general), ("special", &figures.special)] {
        for figure in figures.iter().filter(|f| !statement.is_ambiguous(f)) {
            let margin = |words: &String| condition::margin(words, figure);
            let margins = Vec::from_iter(verdict.conditions.iter().map(margin));
            if !margins.iter().flatten().all(|&margin| margin > CLEAR) {
                continue;
            }
            if margins.contains(&None) {
                counts.add("figures skipped for conditions that cannot be read", 1);
                under_vague_conditions.extend((kind == "general").then_some(figure));
                continue;
            }
            counts.add(&format!("{kind} figures tried on proofs"), 1);
            if fails(figure) {
                return fault("a proved claim fails", format!("in {}", figure.text()));
            }
        }
    }
    // "In general position" may excuse any one figure, but hardly all of several random ones.
    let several = under_vague_conditions;
    if several.len() > 2 && several.iter().all(|f| f.has_distinct_points() && fails(f)) {
        let evidence = format!("in {}", several[0].text());
        return fault("a proved claim fails in general position", evidence);
    }
    Ok(())
}

/// "False" needs a real counterexample, and any that is called real must be one.
fn counterexample_holds(
    statement: &Statement,
    sheet: &Sheet,
    verdict: &Verdict,
    counts: &mut Counts,
) -> Result<(), Fault> {
    let json = serde_json::to_value(verdict).expect("a verdict is JSON");
    let example = &json["counterexample"];
    if example["failing"] != "real" {
        return match verdict.value {
            VerdictValue::False => fault("false without a real counterexample", ""),
            _ => Ok(()),
        };
    }
    let Some(at) = places(statement, sheet, &example["spots"]) else {
        return fault("a counterexample cannot be loaded", example.to_string());
    };
    counts.add("counterexamples tried", 1);
    let figure = statement.figure(at);
    let evidence = format!("in {}", figure.text());
    if statement.clearance(&figure) < EXACTLY {
        return fault("a counterexample is degenerate", evidence);
    }
    if statement.misfit(&figure) > EXACTLY {
        return fault("a counterexample breaks a hypothesis", evidence);
    }
    // A claim may fail only because the hypotheses are met loosely, so meet them as well as can be.
    if statement.failure(&statement.settle(figure.at)) < EXACTLY {
        return fault("a counterexample meets the claim", evidence);
    }
    Ok(())
}

/// A counterexample has a spot for each point that can move, numbered in the order of the sheet.
fn places(statement: &Statement, sheet: &Sheet, spots: &serde_json::Value) -> Option<Vec<Xy>> {
    let mut spots = Vec::from_iter(spots.as_array()?);
    spots.sort_by_key(|spot| spot["object"].as_u64());
    let (mut spots, mut at) = (spots.into_iter(), vec![Xy::ZERO; sheet.order.len()]);
    for &point in &sheet.order {
        if statement.points[point].is_movable() {
            let place = &spots.next()?["at"];
            at[point] = Xy::new(place[0].as_f64()?, place[1].as_f64()?);
        }
    }
    spots.next().is_none().then_some(at)
}

fn nothing_fits(figures: &Figures) -> Result<(), Fault> {
    let mut all = figures.special.iter().chain(&figures.general);
    all.find(|figure| figure.has_distinct_points())
        .map_or(Ok(()), |figure| {
            fault("contradictory, though a figure fits", figure.text())
        })
}

#[test]
fn wrong_verdicts_are_caught() {
    use crate::relation::Kind::{Degrees, Equal, Perpendicular};
    use crate::relation::Relation;
    use crate::statement::Point;

    let (mut random, mut counts) = (Rng::with_seed(0), Counts::default());
    let (isosceles, right) = (
        Relation::new(Equal, &[0, 1, 0, 2]),
        Relation::new(Perpendicular, &[0, 1, 0, 2]),
    );
    let triangle = |hypothesis: &Relation, claim: &Relation| Statement {
        points: vec![Point::FREE; 3],
        has_triangle: true,
        hypotheses: vec![hypothesis.clone()],
        claim: claim.clone(),
    };
    let statement = triangle(&isosceles, &right);
    let drawn = statement.figure(vec![Xy::ZERO, Xy::new(5.0, 0.0), Xy::new(3.0, 4.0)]);
    let sheet = statement.sheet(&drawn.at, &mut random);
    let figures = LazyCell::new(|| Figures::find(&statement, &drawn, 12, random));
    let limit = std::time::Duration::from_secs(60);
    let verdict = crate::trial::decide(&sheet.text, limit, &mut counts).unwrap();
    let mut found = |statement: &Statement, value| {
        let mut verdict = verdict.clone();
        verdict.value = value;
        let outcome = judge(statement, &sheet, &verdict, &figures, &mut counts);
        outcome.err().map_or("nothing", |fault| fault.property)
    };
    assert_eq!(found(&statement, verdict.value), "nothing");
    assert_eq!(
        found(&statement, VerdictValue::Proved),
        "a proved claim fails"
    );
    assert_eq!(
        found(&statement, VerdictValue::Contradictory),
        "contradictory, though a figure fits"
    );
    let other_hypothesis = triangle(&Relation::new(Degrees(90), &[1, 0, 2]), &right);
    assert_eq!(
        found(&other_hypothesis, VerdictValue::False),
        "a counterexample breaks a hypothesis"
    );
    let true_claim = triangle(&isosceles, &isosceles);
    assert_eq!(
        found(&true_claim, VerdictValue::False),
        "a counterexample meets the claim"
    );
}
