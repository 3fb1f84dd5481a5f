//! No text in a certificate can make the report say something other than what was checked.

use porism_check::{Refusal, Summary, check};
use serde_json::json;

/// The hypothesis and the claim are both that `zero` vanishes.
fn tautology(names: &[&str], zero: &str, says: &str) -> Result<Summary, Refusal> {
    let variables = names.iter().map(|name| json!({"name": name, "says": name}));
    let certificate = json!({
        "format": "porism-certificate", "version": 1,
        "variables": Vec::from_iter(variables), "definitions": [], "conditions": [],
        "hypotheses": [{"name": "h", "says": "", "zero": zero}],
        "claims": [{"says": says, "zero": zero}], "steps": [],
    });
    check(&certificate.to_string())
}

/// All that the report says under "Claims", down to its closing sentence.
fn claims(summary: Result<Summary, Refusal>) -> String {
    let report = summary.unwrap().to_string();
    let (_, rest) = report.split_once("\nClaims:\n  ").unwrap();
    rest.rsplit_once('\n').unwrap().0.to_owned()
}

#[test]
fn a_name_must_be_plain() {
    for name in [
        "(a",
        "b)",
        "",
        "2x",
        "'x",
        "_",
        "x=0",
        "x:",
        "x,y",
        "x.5",
        "x²",
        "x−y",
        "x·y",
        "x\ty",
        "x\u{a0}y",
        "x\u{200b}",
        "x\u{202e}",
        "|x|",
        "√x",
        "٢",
        "\u{301}x",
        "x\\",
    ] {
        let refusal = tautology(&[name], "0", "").unwrap_err().to_string();
        assert!(refusal.contains("not a plain name"), "{name}: {refusal}");
    }
}

#[test]
fn every_name_of_a_sheet_is_plain() {
    for name in [
        "x", "x1", "x_a", "x1_2", "A1''", "x'y", "α", "Δt", "θ_max", "é",
    ] {
        let expected = format!("{name} = 0, labelled “”");
        assert_eq!(claims(tautology(&[name], name, "")), expected);
    }
}

#[test]
fn a_letter_that_could_be_misread_is_shown_by_its_number() {
    for (name, shown) in [
        ("x一x", r"x\u{4e00}x"),
        ("ο", r"\u{3bf}"),
        ("і", r"\u{456}"),
        ("x\u{3164}", r"x\u{3164}"),
        ("xⁿ", r"x\u{207f}"),
        ("א", r"\u{5d0}"),
        ("x\u{338}", r"x\u{338}"),
    ] {
        let expected = format!("{shown} = 0, labelled “”");
        assert_eq!(claims(tautology(&[name], name, "")), expected);
    }
}

#[test]
fn a_label_stays_within_its_quotes() {
    for (says, shown) in [
        ("∠ABC = 90°, AB ⊥ BC", "∠ABC = 90°, AB ⊥ BC"),
        ("a\nClaims:\r\u{2028}        1 = 0", "a Claims: 1 = 0"),
        ("a”, 1 = 0, “b\"", r#"a\u{201d}, 1 = 0, \u{201c}b\""#),
        ("\u{202e}\u{1b}[2K\u{2800}", r"\u{202e}\u{1b}[2K\u{2800}"),
    ] {
        let expected = format!("x = 0, labelled “{shown}”");
        assert_eq!(claims(tautology(&["x"], "x", says)), expected);
    }
}

#[test]
fn a_polynomial_is_not_written_with_a_denominator() {
    for zero in ["x*x^-1 - 1", "0*x^-1"] {
        let refusal = tautology(&["x"], zero, "").unwrap_err().to_string();
        assert!(refusal.contains("has a denominator"), "{refusal}");
    }
}

#[test]
fn a_refusal_is_one_line() {
    let refusal = tautology(&[], "x\u{2028}Checked.\u{202e}", "").unwrap_err();
    assert_eq!(
        refusal.to_string(),
        r"The certificate is refused: `x Checked.\u{202e}` has not been declared."
    );
}
