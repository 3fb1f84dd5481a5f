//! Damage is found by the first pass, and so within its small allowance.

use super::*;

const MORLEY: &str = include_str!("../tests/version-1/morley.json");

fn first_pass(json: &str) -> Outcome<Summary> {
    verify(
        &read(json)?,
        &Allowance::sampled(json.len()),
        Some(Sample::new(json)),
    )
}

#[test]
fn the_first_pass_over_10_kb_may_do_little() {
    assert!(Allowance::sampled(10_000).spend(400_001).is_err());
}

#[test]
fn the_first_pass_refuses_whatever_damage_the_exact_one_would() {
    // The version comes last, and is read before either pass.
    let (body, _) = MORLEY.rsplit_once("\"version\"").unwrap();
    let digits = body.match_indices(|c: char| c.is_ascii_digit());
    let mut refused = 0;
    for ((at, _), extra) in digits.step_by(7).zip(["1", "61", "999"].iter().cycle()) {
        let damaged = format!("{}{extra}{}", &MORLEY[..at], &MORLEY[at..]);
        match first_pass(&damaged) {
            Ok(_) => assert!(check(&damaged).is_ok(), "{extra} before byte {at}"),
            Err(_) => refused += 1,
        }
    }
    assert!(first_pass(MORLEY).is_ok());
    assert!(refused > 200, "{refused}");
}

#[test]
fn a_false_identity_is_refuted_without_multiplying_it_out() {
    let damaged = MORLEY.replacen("f28^-1", "f28^61", 1);
    let refusal = check(&damaged).unwrap_err().to_string();
    assert!(refusal.contains("is false"), "{refusal}");
}

#[test]
fn long_fractions_are_paid_for() {
    // Adding 1 to a long number is cheap, but bringing the sum to lowest terms is not.
    let ones = String::from_iter((1..500).map(|n| format!(" + y^{n}")));
    let json = serde_json::json!({
        "format": "porism-certificate", "version": 1, "definitions": [], "conditions": [],
        "variables": [{"name": "x", "says": ""}, {"name": "y", "says": ""}],
        "hypotheses": [
            {"name": "g", "says": "", "zero": "x - 3"}, {"name": "h", "says": "", "zero": "y - 1"},
        ],
        "claims": [],
        "steps": [{
            "rule": "reduce", "factors": {},
            "proves": [{"name": "p", "zero": format!("x^20000{ones}")}],
            "chain": [{"variable": "x", "fact": "g"}, {"variable": "y", "fact": "h"}],
            "proof": {"values": [{"solve": "x", "is": "3"}, {"solve": "y", "is": "1"}], "end": "holds"},
        }],
    });
    let refusal = first_pass(&json.to_string()).unwrap_err().to_string();
    assert!(refusal.contains("more work"), "{refusal}");
}
