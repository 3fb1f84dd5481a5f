//! The cases of tests/cases and the sheets of the gallery. Every proof goes through the checker.

use crate::judge::Judge;
use crate::{Case, cases, check_all, gallery, porism, scratch};

fn passes(case: &Case) -> Result<(), String> {
    let folder = scratch(&format!("certificates/{}", case.name));
    let ran = porism(
        &[
            "run",
            "--json",
            "--timeout",
            if case.may_stop { "2" } else { "120" },
            "--certificates",
            folder.to_str().unwrap(),
            "-",
        ],
        &case.sheet,
    );
    let said = ran.json();
    let wrong = || Err(format!("exit {}: {:.400}", ran.status, ran.out));
    if case.expect[0]["kind"] == "error" {
        let right = ran.status == 2 && said["error"]["line"] == case.expect[0]["value"];
        return if right { Ok(()) } else { wrong() };
    }
    // The prover and a real figure must never disagree, even where the claim may stay undecided.
    if case.may_stop && ran.status == 3 && !ran.out.contains("disagree") {
        return Ok(());
    }
    let results = said["results"].as_array().cloned().unwrap_or_default();
    let judge = Judge::of(&case.sheet);
    let unproved = results
        .iter()
        .any(|result| result["kind"] == "verdict" && result["value"] != "proved");
    if results.len() != case.expect.len()
        || ran.status != i32::from(unproved)
        || !case
            .expect
            .iter()
            .zip(&results)
            .all(|(expected, result)| judge.agrees(expected, result))
    {
        return wrong();
    }
    let has_proof = |result: &&serde_json::Value| {
        let is_true_part = result["value"] == "partly" && result["drawn"] == true;
        (result["value"] == "proved" || is_true_part) && result["rests_on_cells"] != true
    };
    for result in results.iter().filter(has_proof) {
        let path = result["certificate"]
            .as_str()
            .ok_or("a proof has no certificate")?;
        let checked = porism(&["check", path], "");
        if checked.status != 0 {
            return Err(checked.out + &checked.err);
        }
        if checked.out.contains("Left out") && result["unchecked"].is_null() {
            return Err("the report hides what the certificate leaves out".to_owned());
        }
    }
    Ok(())
}

macro_rules! groups {
    ($($group:ident),*) => {$(
        #[test]
        fn $group() {
            check_all(&cases(concat!(stringify!($group), "/")), passes);
        }
    )*};
}

groups!(
    basics, first, statements, classics, ideals, typed, refused, trust, real, bounds, loci
);

#[test]
fn every_gallery_sheet_gives_its_answers() {
    check_all(&gallery(), passes);
}

#[test]
fn every_gallery_sheet_has_a_title_and_a_note_and_is_read_without_doubt() {
    for Case { name, sheet, .. } in gallery() {
        let reading = porism_sheet::internal::read(&sheet);
        assert!(
            reading.title.is_some() && reading.introduction.len() > 80,
            "{name}"
        );
        assert!(
            reading.notes.iter().all(|note| note.quote.is_empty()),
            "{name}: {:?}",
            reading.notes
        );
    }
}
